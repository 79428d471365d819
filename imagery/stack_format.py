"""What a stack of ours records beside its pixels. docs/inputs.md describes the format."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass
from datetime import datetime
from typing import Any

import numpy as np

from ..common.errors import InputError
from ..common.feedback import Feedback
from ..common.translation import tr
from ..geo.alignment import Alignment
from ..geo.gdal_errors import unreadable
from ..geo.georeference import Georeference
from ..geo.window import Window
from .frame_info import FrameInfo

FORMAT_VERSION = 1
# A domain of its own keeps megabytes of JSON out of QGIS's layer properties.
DOMAIN = "ELSD"
# In the default domain of every raster we write, so that none is taken for a frame.
OUTPUT_TAG = "ELSD_OUTPUT"
# That tag's value in the compact layer for playing, which may have three bands a frame.
VIDEO = "video"
_MOVED_PX = 0.01


@dataclass(frozen=True)
class StackRecord:
    """What makes a stack's bands the original frames again. `window` is the part of the grid."""

    frames: list[FrameInfo]
    alignments: list[Alignment] | None
    window: Window
    georeference: Georeference
    metadata: dict[str, Any]


def write_record(dataset: Any, record: StackRecord) -> None:
    """Call once the dataset has its georeferencing."""
    frames, depth = [], dataset.RasterCount // len(record.frames)
    for index, frame in enumerate(record.frames):
        band = depth * index + 1
        time = frame.time.isoformat(timespec="microseconds") if frame.time else None
        frames.append({
            "number": frame.number, "name": frame.name, "time": time, "seconds": frame.seconds,
            "alignment": record.alignments[index].to_json() if record.alignments else None,
        })  # fmt: skip
        # These two outlive the record, in other software and in copies.
        label = frame.name.encode("utf-8", "replace").decode()
        dataset.GetRasterBand(band).SetDescription(label)
        if time:
            dataset.GetRasterBand(band).SetMetadataItem("ACQUISITIONDATETIME", time)
    content = {
        "window": asdict(record.window),
        "geotransform": dataset.GetGeoTransform(can_return_null=True),
        "georeference": record.georeference.to_json(),
        "frames": frames,
        "metadata": record.metadata,
    }
    text = json.dumps(content, separators=(",", ":"), default=lambda value: value.tolist())
    dataset.SetMetadata({"FORMAT_VERSION": str(FORMAT_VERSION), "STACK": text}, DOMAIN)


def read_record(
    dataset: Any, name: str, feedback: Feedback, *, to_show: bool = False
) -> StackRecord | None:
    """None for any other raster, and for a stack that was cropped or warped since.

    A compact video layer is refused unless it is read `to_show`.
    """
    if dataset.GetMetadataItem(OUTPUT_TAG) == VIDEO and not to_show:
        raise InputError(
            tr(
                "{name} is a compressed video for playing, and has lost faint detail. Choose the "
                "clip that it was made from."
            ).format(name=name)
        )
    version = dataset.GetMetadataItem("FORMAT_VERSION", DOMAIN)
    if version is None:
        if dataset.GetMetadataItem(OUTPUT_TAG) == "stack":
            _warn_changed(name, feedback)
        return None
    if version != str(FORMAT_VERSION):
        raise InputError(
            tr(
                "{name} is in stack format {version}, and this E-LSD reads format {known}. "
                "Update the plugin, or build the stack again."
            ).format(name=name, version=version, known=FORMAT_VERSION)
        )
    try:
        content = json.loads(dataset.GetMetadataItem("STACK", DOMAIN))
        record = _parse(content)
        intact = _still_describes(record, content["geotransform"], dataset)
    except (KeyError, TypeError, ValueError, AttributeError, IndexError) as error:
        raise unreadable(name, tr("its record of the frames is damaged")) from error
    if not intact:
        _warn_changed(name, feedback)
    return record if intact else None


def _parse(content: dict[str, Any]) -> StackRecord:
    window = Window(**content["window"])
    frames = [
        FrameInfo(
            int(frame["number"]),
            str(frame["name"]),
            datetime.fromisoformat(frame["time"]) if frame["time"] else None,
            None if frame["seconds"] is None else float(frame["seconds"]),
            window.width,
            window.height,
        )
        for frame in content["frames"]
    ]
    stored = [frame["alignment"] for frame in content["frames"]]
    alignments = [Alignment.from_json(each) for each in stored] if any(stored) else None
    georeference = Georeference.from_json(content["georeference"])
    return StackRecord(frames, alignments, window, georeference, dict(content["metadata"]))


def _still_describes(record: StackRecord, written: list[float] | None, dataset: Any) -> bool:
    depths = (1, 3) if dataset.GetMetadataItem(OUTPUT_TAG) == VIDEO else (1,)
    shape = (dataset.RasterCount, dataset.RasterYSize, dataset.RasterXSize)
    if shape not in [(depth * len(record.frames), *record.window.shape) for depth in depths]:
        return False
    found = dataset.GetGeoTransform(can_return_null=True)
    if not (found and written):
        return not found
    corner = np.array([1, record.window.width, record.window.height])
    moved = np.abs(np.subtract(found, written)).reshape(2, 3) @ corner
    return bool(moved.max() <= _MOVED_PX * np.hypot(written[1], written[4]))


def _warn_changed(name: str, feedback: Feedback) -> None:
    feedback.warn(
        tr(
            "{name} was changed or converted after E-LSD wrote it. It is read as a plain stack: "
            "frame numbers and pixel positions are its own, not the original frames'."
        ).format(name=name)
    )
