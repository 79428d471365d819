"""Where the grid's pixels lie on the map."""

from __future__ import annotations

import base64
import json
import zlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from osgeo import gdal

from ..common.errors import InputError
from ..common.translation import tr
from .geodesy import Globe, is_on_earth, spatial_reference
from .map_models import Polynomial, Projective, Relief, fit_affine, fit_polynomial, lattice
from .window import Window

FORMAT_VERSION = 1
_PIXELS_AS_DRAWN = (0.0, 1.0, 0.0, 0.0, 0.0, -1.0)
# A raster gets a geotransform, which every program reads, where one is this close.
_AFFINE_TOLERANCE_PX = 0.1
_REFIT_TOLERANCE_PX = 0.05
# Points go through in batches that stay in the processor's cache.
_BATCH = 16_384


@dataclass(frozen=True, eq=False)
class Georeference:
    """A map between grid pixels and a CRS. `centre` is the pixel at which scale is measured.

    >>> place = Georeference.from_geotransform((500_000, 0.5, 0, 4_000_000, 0, -0.5), "")
    >>> place.to_map(np.array([[10, 20]])).tolist()
    [[500005.0, 3999990.0]]
    """

    model: Projective | Polynomial
    crs_wkt: str = ""
    description: str = ""
    centre: tuple[float, float] = (0.0, 0.0)
    relief: Relief | None = None
    files: tuple[str, ...] = ()

    @classmethod
    def unknown(cls) -> Georeference:
        """Pixels where QGIS draws a raster that has no georeferencing: at (x, −y)."""
        return cls.from_geotransform(_PIXELS_AS_DRAWN, "")

    @classmethod
    def from_geotransform(cls, geotransform: Sequence[float], wkt: str) -> Georeference:
        """From GDAL's six numbers and a CRS. Raises InputError if they give pixels no area."""
        x, a, b, y, c, d = (float(value) for value in geotransform)
        if not np.isfinite([x, a, b, y, c, d]).all() or a * d == b * c:
            raise InputError(tr("The geotransform gives pixels no area. Correct or remove it."))
        matrix = np.array([[a, b, 0], [c, d, 0], [0, 0, 1]])
        return cls(Projective(np.array([x, y]), matrix), wkt or "", "geotransform")

    @property
    def geotransform(self) -> tuple[float, ...] | None:
        """GDAL's six numbers, if they say all there is to say."""
        if self.relief or not (isinstance(self.model, Projective) and self.model.is_affine):
            return None
        return _geotransform(self.model)

    @property
    def is_known(self) -> bool:
        """False for frames that have no place on the map."""
        return bool(self.crs_wkt) or self.geotransform != _PIXELS_AS_DRAWN

    def to_map(self, points: np.ndarray) -> np.ndarray:
        """Grid pixels (n, 2), as column and row from the top-left corner, in map units."""
        steps = [self.relief.forward] if self.relief else []
        return _in_batches(points, [*steps, self.model.forward])

    def to_grid(self, points: np.ndarray) -> np.ndarray:
        """Map points (n, 2) as grid pixels: the inverse of `to_map`."""
        steps = [self.relief.inverse] if self.relief else []
        return _in_batches(points, [self.model.inverse, *steps])

    def through(
        self, to_own: Callable[[np.ndarray], np.ndarray], size: tuple[int, int]
    ) -> Georeference:
        """Georeference another picture, of `size`, whose pixels `to_own` takes to these."""
        pixels = lattice(*size, 13, 13)
        own = to_own(pixels)
        if np.abs(own - pixels).max() < _REFIT_TOLERANCE_PX:
            return self
        on_map = self.to_map(own)
        model: Projective | Polynomial = fit_affine(pixels, on_map)
        if np.abs(model.inverse(on_map) - pixels).max() > _REFIT_TOLERANCE_PX:
            model = fit_polynomial(pixels, on_map, size, order=3)
        return replace(self, model=model, relief=None, centre=(size[0] / 2, size[1] / 2))

    @cached_property
    def pixel_size(self) -> float:
        """The side of a square with a pixel's area, in map units."""
        corners = self.central_pixel()
        return float(np.sqrt(abs(np.linalg.det(corners[1:] - corners[0]))))

    @cached_property
    def pixel_size_m(self) -> float | None:
        """The same in true metres on the ground, or None without a CRS."""
        if not is_on_earth(self.crs_wkt):
            return None
        corner, right, below = Globe(self.crs_wkt).positions(self.central_pixel())
        size = float(np.sqrt(np.linalg.norm(np.cross(right - corner, below - corner))))
        return size if size > 0 else None

    def central_pixel(self) -> np.ndarray:
        """`centre` on the map, then the points one pixel to its right and one below it."""
        return self.model.forward(np.add(self.centre, [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]]))

    def apply_to(self, dataset: Any, window: Window) -> None:
        """Georeference a GDAL dataset that holds `window` of the grid, leaving its pixels alone."""
        pixels = lattice(window.width, window.height, 7, 7)
        offset = np.array([window.col, window.row], dtype=np.float64)
        on_map = self.to_map(pixels + offset)
        if self.geotransform:
            _, a, b, _, c, d = self.geotransform
            dataset.SetGeoTransform((on_map[0, 0], a, b, on_map[0, 1], c, d))
        else:
            plane = fit_affine(pixels, on_map)
            if np.hypot(*(plane.inverse(on_map) - pixels).T).max() > _AFFINE_TOLERANCE_PX:
                pairs = zip(on_map.tolist(), pixels.tolist())
                dataset.SetGCPs([gdal.GCP(*at, 0.0, *pixel) for at, pixel in pairs], self.crs_wkt)
                return
            dataset.SetGeoTransform(_geotransform(plane))
        if self.crs_wkt:
            dataset.SetSpatialRef(spatial_reference(self.crs_wkt))

    def to_json(self) -> str:
        """Text from which `from_json` gives the same transform, bit for bit, with no other file."""
        stored: dict[str, Any] = {
            "version": FORMAT_VERSION,
            "crs": self.crs_wkt,
            "description": self.description,
            "centre": self.centre,
            "model": {name: array.tolist() for name, array in vars(self.model).items()},
        }
        if self.relief:
            packed = zlib.compress(self.relief.shifts.astype("<f4").tobytes())
            stored["relief"] = {
                "size": self.relief.size.tolist(),
                "shape": self.relief.shifts.shape,
                "shifts": base64.b64encode(packed).decode("ascii"),
            }
        return json.dumps(stored)

    @classmethod
    def from_json(cls, text: str) -> Georeference:
        """Restore what `to_json` gave. Raises InputError if it is damaged, or a newer E-LSD's."""
        try:
            stored = json.loads(text)
            if stored["version"] > FORMAT_VERSION:
                raise InputError(
                    tr("The georeferencing was written by a newer E-LSD. Update the plugin.")
                )
            arrays = {name: np.array(value, float) for name, value in stored["model"].items()}
            model = Projective(**arrays) if "matrix" in arrays else Polynomial(**arrays)
            relief = _stored_relief(stored["relief"]) if "relief" in stored else None
            x, y = stored["centre"]
            result = cls(model, str(stored["crs"]), str(stored["description"]), (x, y), relief)
            if not result.pixel_size > 0:
                raise ValueError(text)
        except (ValueError, LookupError, TypeError, AttributeError, zlib.error) as error:
            raise InputError(
                tr("The stored georeferencing is damaged. Build the stack again.")
            ) from error
        return result


def _stored_relief(stored: dict[str, Any]) -> Relief:
    packed = zlib.decompressobj().decompress(base64.b64decode(stored["shifts"]), 2**26)
    shifts = np.frombuffer(packed, "<f4").reshape(stored["shape"])
    return Relief(np.array(stored["size"], float), shifts)


def _geotransform(affine: Projective) -> tuple[float, ...]:
    (a, b, x), (c, d, y), _ = affine.matrix.tolist()
    return x + float(affine.origin[0]), a, b, y + float(affine.origin[1]), c, d


def _in_batches(
    points: np.ndarray, steps: Sequence[Callable[[np.ndarray], np.ndarray]]
) -> np.ndarray:
    points = np.asarray(points, dtype=np.float64).reshape(-1, 2)
    moved = np.empty(points.shape)
    for start in range(0, len(points), _BATCH):
        batch = points[start : start + _BATCH]
        for step in steps:
            batch = step(batch)
        moved[start : start + _BATCH] = batch
    return moved
