"""Where each pixel's line of sight meets a DEM."""

from __future__ import annotations

from typing import Any, Callable

import numpy as np
from osgeo import gdal

from ...common.errors import InputError
from ...common.feedback import Feedback
from ...common.translation import tr
from ...geo.gdal_errors import checked, open_raster, unreadable
from ...geo.map_models import Polynomial, Relief, lattice

# The Dead Sea's shore and Everest, with room for the geoid.
LOWEST_M, HIGHEST_M = -600.0, 9000.0
_MAX_NODES = 40_000
_MIN_SPACING_PX = 4.0
_PATCH_CELLS = 1024
_DESCENT_STEPS = 32
_HALVINGS = 16


class _Patch:
    """The part of a DEM around some points, on a grid of longitude and latitude."""

    def __init__(self, dem: str, around: np.ndarray) -> None:
        margin = np.ptp(around, axis=0) * 0.02
        self._low, self._high = around.min(axis=0) - margin, around.max(axis=0) + margin
        self.heights = _warped(dem, (*self._low, *self._high))
        # Voids that are not marked as such hold −32768 or −9999.
        self.heights[(self.heights < LOWEST_M) | (self.heights > HIGHEST_M)] = np.nan
        if np.isnan(self.heights).all():
            raise _not_covered(dem)

    def at(self, points: np.ndarray) -> np.ndarray:
        from scipy.ndimage import map_coordinates

        east, north = ((points - self._low) / (self._high - self._low)).T
        cells = np.array([1 - north, east]) * _PATCH_CELLS - 0.5
        return map_coordinates(self.heights, cells, order=1, mode="nearest")


def _not_covered(dem: str) -> InputError:
    return InputError(
        tr("The DEM {file} does not cover the frames. Give another, or a height.").format(file=dem)
    )


def _warped(dem: str, bounds: tuple[float, ...]) -> np.ndarray:
    source, heights = open_raster(dem), None
    with checked(lambda cause: unreadable(dem, cause)):
        heights = _warp(source, bounds) if source.GetSpatialRef() else None
    if heights is None:
        raise InputError(
            tr("The DEM {file} has no CRS. Give it one, or give a height.").format(file=dem)
        )
    return heights


def _warp(source: Any, bounds: tuple[float, ...]) -> np.ndarray | None:
    patch = gdal.Warp(
        "",
        source,
        format="MEM",
        # With a vertical datum on both sides, GDAL turns geoid heights into ellipsoidal ones.
        dstSRS="EPSG:4979" if source.GetSpatialRef().IsCompound() else "EPSG:4326",
        outputBounds=bounds,
        width=_PATCH_CELLS,
        height=_PATCH_CELLS,
        resampleAlg="bilinear",
        outputType=gdal.GDT_Float32,
        dstNodata=float("nan"),
        errorThreshold=0.01,
    )
    if patch is None:
        return None
    band = source.GetRasterBand(1)
    return patch.GetRasterBand(1).ReadAsArray() * (band.GetScale() or 1) + (band.GetOffset() or 0)


def terrain_relief(
    at_height: Callable[[float], Polynomial],
    size: tuple[int, int],
    dem: str,
    void_height_m: float | None,
    feedback: Feedback,
) -> tuple[float, Relief]:
    """A middle height, and the displacement of each pixel from level ground at that height."""
    width, height = size
    spacing = max(_MIN_SPACING_PX, np.sqrt(width * height / _MAX_NODES))
    columns, rows = int(width / spacing) + 2, int(height / spacing) + 2
    nodes = lattice(width, height, columns, rows)
    low, high = LOWEST_M, HIGHEST_M
    for _ in range(2):  # the first patch narrows the range of heights, and so the second
        feedback.check()
        ends = at_height(low).forward(nodes), at_height(high).forward(nodes)
        patch = _Patch(dem, np.vstack(ends))
        low, high = float(np.nanmin(patch.heights)) - 20, float(np.nanmax(patch.heights)) + 20
    bottom, middle, top = (at_height(h).forward(nodes) for h in (low, (low + high) / 2, high))

    def sight(heights: np.ndarray) -> np.ndarray:
        t = (2 * (heights - low) / (high - low) - 1)[:, None]
        return middle + t * (top - bottom) / 2 + t * t * ((top + bottom) / 2 - middle)

    fill = float(np.nanmedian(patch.heights)) if void_height_m is None else void_height_m
    heights = _first_contact(
        lambda h: np.nan_to_num(patch.at(sight(h)), nan=fill) >= h,
        np.full(len(nodes), max(high, fill + 1)),
        min(low, fill - 1),
    )
    void = float(np.isnan(patch.at(sight(heights))).mean())
    if void == 1:
        raise _not_covered(dem)
    if void > 0.01:
        feedback.warn(
            tr("The DEM lacks {share:.0%} of the frame, taken to be {height:.0f} m high.").format(
                share=void, height=fill
            )
        )
    level = float(np.median(heights))
    shifts = at_height(level).inverse(sight(heights)) - nodes
    # Rounded, so that they pack small into a stack's metadata.
    shifts = (np.round(shifts * 128) / 128).astype(np.float32).reshape(rows, columns, 2)
    return level, Relief(np.array(size, dtype=np.float64), shifts)


def _first_contact(
    is_underground: Callable[[np.ndarray], np.ndarray], above: np.ndarray, floor: float
) -> np.ndarray:
    """Descend each line of sight in steps, so that the nearer of two slopes hides the farther."""
    step = (above[0] - floor) / _DESCENT_STEPS
    for _ in range(_DESCENT_STEPS):
        above = np.where(is_underground(above - step), above, above - step)
    for _ in range(_HALVINGS):
        step /= 2
        above = np.where(is_underground(above - step), above, above - step)
    return above
