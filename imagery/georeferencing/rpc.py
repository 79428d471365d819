"""Georeferencing from rational polynomial coefficients (RPCs), on level ground or on a DEM.

They are read from text: `KEY: value unit` lines, or an .RPB file.
GDAL inverts the RPCs at a lattice of pixels, and a cubic through the lattice serves the rest:
one frame spans so narrow an angle that the cubic is good to a small part of a pixel.
"""

from __future__ import annotations

import os
import re
from contextlib import suppress
from dataclasses import replace

import numpy as np
from osgeo import gdal

from ...common.errors import ParameterError
from ...common.feedback import Feedback
from ...common.numbers import parse_numbers
from ...common.textfile import Row, error_at
from ...common.translation import tr
from ...geo.gdal_errors import captured
from ...geo.geodesy import unwrap_longitudes, wgs84
from ...geo.georeference import Georeference
from ...geo.map_models import Polynomial, fit_polynomial, lattice
from .terrain import HIGHEST_M, LOWEST_M, terrain_relief

# A height range wider than this is the vendor's range for any place, and not this scene's.
_SCENE_HEIGHT_SCALE_M = 3000.0
_FOOTPRINT_TOLERANCE_PX = 5.0
_FIT_TOLERANCE_PX = 1.0

SIDECAR_ENDINGS = ("_RPC.txt", ".rpc", ".rpb", ".rpc.txt")

# GDAL's names, and what an .RPB file calls them.
_NAMES = {
    "LINE_OFF": "lineOffset",
    "SAMP_OFF": "sampOffset",
    "LAT_OFF": "latOffset",
    "LONG_OFF": "longOffset",
    "HEIGHT_OFF": "heightOffset",
    "LINE_SCALE": "lineScale",
    "SAMP_SCALE": "sampScale",
    "LAT_SCALE": "latScale",
    "LONG_SCALE": "longScale",
    "HEIGHT_SCALE": "heightScale",
    "LINE_NUM_COEFF": "lineNumCoef",
    "LINE_DEN_COEFF": "lineDenCoef",
    "SAMP_NUM_COEFF": "sampNumCoef",
    "SAMP_DEN_COEFF": "sampDenCoef",
}
_SPELLINGS = {spelling.upper(): name for name, rpb in _NAMES.items() for spelling in (name, rpb)}
_ENTRY = re.compile(
    rf"""^[^\S\n]*"?(?P<name>{"|".join(_SPELLINGS)})(?:_(?P<term>\d\d?))?\b"""
    r"""(?:[":=;,]|[^\S\n])*(?:\((?P<list>[^()]*)\)|(?P<value>.*))""",
    re.IGNORECASE | re.MULTILINE,
)
_TERMS = 20


def is_rpc_text(text: str) -> bool:
    """Whether `text` holds any RPC entry."""
    return _ENTRY.search(text) is not None


def parse_rpc(text: str, source: str) -> dict[str, str]:
    """The coefficients as GDAL's RPC metadata, all present and all plain numbers."""
    entries = _entries(text, source)
    keys = {
        name: [f"{name}_{term + 1}" for term in range(_TERMS)] if "COEFF" in name else [name]
        for name in _NAMES
    }
    wanted = [key for group in keys.values() for key in group]
    for key in wanted:
        if key not in entries:
            problem = tr("The RPCs lack {key}. The file may be cut short: get a fresh copy.")
            raise error_at(source, None, problem.format(key=key))
    numbers = parse_numbers([entries[key] for key in wanted], [0], source)[:, 0].tolist()
    values = dict(zip(wanted, numbers))
    return {name: " ".join(repr(values[key]) for key in group) for name, group in keys.items()}


def _entries(text: str, source: str) -> dict[str, Row]:
    entries: dict[str, Row] = {}
    line, counted = 1, 0
    for match in _ENTRY.finditer(text):
        line, counted = line + text.count("\n", counted, match.start()), match.start()
        name = _SPELLINGS[match["name"].upper()]
        if "COEFF" in name and not match["term"]:
            listed = (match["list"] or match["value"] or "").strip(' \n\t;"')
            terms = re.split(r",?\s+|,(?=[^,\s]*\.)", listed)
            found = {f"{name}_{term}": value for term, value in enumerate(terms, 1)}
        else:
            value = re.sub(r"(?i)(?:pixel|degree|met(?:er|re))s?|#.*", "", match["value"] or "")
            key = f"{name}_{int(match['term'])}" if match["term"] else name
            found = {key: value.strip(' \t\u00a0;,"')}
        for key, value in found.items():
            earlier = entries.setdefault(key, Row(line, [value]))
            if earlier.cells != [value]:
                problem = tr("{name} is also on line {line}, with other values. Remove one row.")
                raise error_at(source, line, problem.format(name=key, line=earlier.line))
    return entries


class Camera:
    """The RPCs of a frame of `size`, read from the file named `source`."""

    def __init__(self, metadata: dict[str, str], size: tuple[int, int], source: str) -> None:
        self.size, self.source, self._metadata = size, source, metadata

    def at_height(self, height_m: float) -> Polynomial:
        """From pixels to longitude and latitude, on level ground."""
        pixels = lattice(*self.size, 13, 13)
        on_map = self._to_map(pixels, height_m)
        if on_map is not None:
            model = fit_polynomial(pixels, on_map, self.size, order=3)
            if np.linalg.det(model.coefficients[1:3]) and (
                np.abs(model.inverse(on_map) - pixels).max() < _FIT_TOLERANCE_PX
            ):
                return model
        problem = tr("The RPCs do not place this frame. Check that they belong to it.")
        raise error_at(self.source, None, problem)

    def _to_map(self, pixels: np.ndarray, height_m: float) -> np.ndarray | None:
        holder = gdal.GetDriverByName("MEM").Create("", 1, 1)
        holder.SetMetadata(self._metadata, "RPC")
        options = [
            "METHOD=RPC",
            f"RPC_HEIGHT={float(height_m)!r}",
            "RPC_PIXEL_ERROR_THRESHOLD=0.0001",
            "RPC_MAX_ITERATIONS=100",
        ]
        on_map, placed = np.empty((0, 2)), [False]
        # A transformer that GDAL could not make raises TypeError on use.
        with captured(), suppress(TypeError, AttributeError):
            transformer = gdal.Transformer(holder, None, options)
            points, placed = transformer.TransformPoints(0, pixels.tolist())
            on_map = np.array(points)[:, :2]
        if not all(placed) or not (np.abs(on_map) <= (540, 90)).all():
            return None
        return unwrap_longitudes(on_map)

    def stated_height(self) -> float:
        """The middle of the RPCs' height range if that describes the scene, or else 0."""
        if abs(float(self._metadata["HEIGHT_SCALE"])) > _SCENE_HEIGHT_SCALE_M:
            return 0.0
        return float(self._metadata["HEIGHT_OFF"])

    def height_of(self, footprint: np.ndarray) -> float | None:
        """The height at which the frame covers `footprint`, if there is one."""
        corners, height = lattice(*self.size, 2, 2), self.stated_height()
        for _ in range(3):
            here = self.at_height(height)
            on_map = unwrap_longitudes(np.vstack([here.coefficients[0], footprint]))[1:]
            miss = (here.inverse(on_map) - corners).mean(axis=0)
            above = here.inverse(self.at_height(height + 1).forward(corners))
            lean = (above - corners).mean(axis=0)
            height += float(miss @ lean / max(lean @ lean, 1e-12))
            if not LOWEST_M <= height <= HIGHEST_M:
                return None
        return height if np.hypot(*miss) < _FOOTPRINT_TOLERANCE_PX else None


def georeference_from_rpc(
    camera: Camera,
    height_m: float | None,
    dem: str | None,
    footprint: np.ndarray | None,
    feedback: Feedback,
) -> Georeference:
    """The ground is the DEM, the given height, the footprint's height or the RPCs' own."""
    if height_m is not None and not LOWEST_M <= height_m <= HIGHEST_M:
        raise ParameterError(
            tr("The ground height must be from {low:g} to {high:g} metres.").format(
                low=LOWEST_M, high=HIGHEST_M
            )
        )
    relief, name = None, os.path.basename(camera.source)
    if dem:
        height_m, relief = terrain_relief(camera.at_height, camera.size, dem, height_m, feedback)
        description = tr("the RPCs in {file}, on the DEM {dem}").format(file=name, dem=dem)
    else:
        if height_m is None and footprint is not None:
            height_m = camera.height_of(footprint)
        if height_m is None:
            height_m = camera.stated_height()
            feedback.warn(
                tr(
                    "The ground is taken to be {height:.0f} m high. Give its height or a DEM: "
                    "a wrong height shifts every position, though not the speeds."
                ).format(height=height_m)
            )
        description = tr("the RPCs in {file}, at a height of {height:.0f} m").format(
            file=name, height=round(height_m)
        )
    centre = (camera.size[0] / 2, camera.size[1] / 2)
    result = Georeference(camera.at_height(height_m), wgs84(), description, centre, relief)
    return replace(result, files=(dem,)) if dem else result
