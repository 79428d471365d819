"""The frames of a NetCDF file: which variable, and its time axis."""

from __future__ import annotations

import re
from datetime import datetime
from typing import Any

from ...common.errors import InputError
from ...common.feedback import Feedback
from ...common.translation import tr
from .frame_names import is_auxiliary
from .metadata_times import cf_time

_MOST_COLOURS = 4


def choose_variable(dataset: Any, name: str, band: int | None) -> tuple[str, int | None]:
    """The GDAL name of the one stack in a container, and the band still to be applied."""
    stacks = [
        path
        for path, description in dataset.GetSubDatasets()
        if re.match(r"\[\d+x\d+x\d+(x\d+)?\]", description)
    ]
    stacks = [path for path in stacks if not is_auxiliary(_variable(path))] or stacks
    if len(stacks) == 1:
        return stacks[0], band
    if band is not None and band <= len(stacks):
        return stacks[band - 1], None
    if not stacks:
        raise _no_time_axis(name)
    listed = ", ".join(f"{number} {_variable(path)}" for number, path in enumerate(stacks, 1))
    raise InputError(
        tr("{name} has several variables. Set the band to the number of one: {variables}.").format(
            name=name, variables=listed
        )
    )


def netcdf_frames(
    dataset: Any, name: str, feedback: Feedback
) -> tuple[list[list[int]], list[datetime | None]]:
    """The bands and the time of each step of the time axis; empty for a raster without axes."""
    metadata = dataset.GetMetadata()
    is_netcdf = dataset.GetDriver().ShortName == "netCDF"
    axes = [axis for axis in metadata.get("NETCDF_DIM_EXTRA", "").strip("{}").split(",") if axis]
    timed = [axis for axis in axes if " since " in metadata.get(f"{axis}#units", "")]
    timed = timed or [axis for axis in axes if axis.lower() in ("t", "time", "frame")]
    time_is_last = not timed and " since " in metadata.get("time#units", "")
    if is_netcdf and axes and (time_is_last or dataset.RasterXSize <= _MOST_COLOURS):
        raise _no_time_axis(name)
    if is_netcdf and not dataset.GetGeoTransform(can_return_null=True):
        feedback.info(
            tr("{name} has no map coordinates. Its rows are read as QGIS draws them.").format(
                name=name
            )
        )
    if not timed:
        if len(axes) > 1:
            raise _no_time_axis(name)
        return [], []
    steps = [
        dataset.GetRasterBand(number).GetMetadataItem(f"NETCDF_DIM_{timed[0]}") or ""
        for number in range(1, dataset.RasterCount + 1)
    ]
    groups: dict[object, list[int]] = {}
    for number, step in enumerate(steps, 1):
        groups.setdefault(step if len(axes) > 1 else number, []).append(number)
    frames = list(groups.values())
    units = metadata.get(f"{timed[0]}#units", "")
    return frames, [cf_time(steps[bands[0] - 1], units) for bands in frames]


def _variable(path: str) -> str:
    return path.rsplit(":", 1)[-1]


def _no_time_axis(name: str) -> InputError:
    return InputError(
        tr("{name} has no variable whose dimensions are time, y and x, in that order.").format(
            name=name
        )
    )
