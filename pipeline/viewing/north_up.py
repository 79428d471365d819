"""A north-up raster for a window of the grid, however the grid lies on the map.

QGIS draws any other raster by warping all its bands for every block, which takes minutes for the
thousands of bands of a video. So a video is resampled once, when it is written.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cached_property

import numpy as np

from ...geo.alignment import Alignment, LocalShifts
from ...geo.georeference import Georeference
from ...geo.map_models import fit_affine, lattice, project
from ...geo.window import Window
from ...imagery.stabilising.warp import corners, cut, warp

_CLOSE_ENOUGH_PX = 0.1
_MESH_CELLS = 32
# A frame turned by 45° needs twice its area. A long thin one gets coarser pixels past this.
_MOST_GROWTH = 6


class NorthUp:
    """Carries pictures between `window` of a grid and the raster that covers it on the map.

    Attributes:
        raster: All of the raster's pixels.
        geotransform: GDAL's six numbers for it. Its pixels are as large as the grid's.
        is_copy: Whether its pixels are those of `window`.
    """

    def __init__(
        self,
        window: Window,
        georeference: Georeference,
        geotransform: tuple[float, ...],
        raster: Window,
    ) -> None:
        self.window, self._grid = window, georeference
        self.geotransform, self.raster = geotransform, raster
        self._map = Georeference.from_geotransform(geotransform, "")
        own = lattice(window.width, window.height, 9, 9)
        error = self._map.to_grid(georeference.to_map(own + corners(window)[0])) - own
        self.is_copy = raster.shape == window.shape and np.abs(error).max() < _CLOSE_ENOUGH_PX

    @classmethod
    def covering(cls, window: Window, georeference: Georeference) -> NorthUp:
        """The smallest such raster."""
        pixels = lattice(window.width, window.height, 9, 9) + corners(window)[0]
        on_map = georeference.to_map(pixels)
        (left, bottom), (right, top) = on_map.min(axis=0), on_map.max(axis=0)
        # How far x and y change in one pixel. In degrees the two differ.
        steps = np.hypot(*fit_affine(pixels, on_map).matrix[:2, :2].T)
        sides = np.ptp(on_map, axis=0) / steps
        sides /= math.sqrt(max(sides.prod() / (_MOST_GROWTH * window.width * window.height), 1))
        width, height = (max(round(side), 1) for side in sides.tolist())
        geotransform = (left, (right - left) / width, 0, top, 0, (bottom - top) / height)
        return cls(
            window, georeference, tuple(map(float, geotransform)), Window(0, 0, width, height)
        )

    def footprint(self) -> np.ndarray | None:
        """Which of the raster's pixels `window` covers; None if it covers them all."""
        covered = np.isfinite(self.to_raster(np.zeros(self.window.shape, np.float32)))
        return None if covered.all() else covered

    def to_raster(self, pixels: np.ndarray) -> np.ndarray:
        """The raster's pixels from those of `window`: float32, with NaN where there are none."""
        return pixels if self.is_copy else warp(pixels, self.window, self._to_grid, self.raster)

    def to_grid(self, pixels: np.ndarray, window: Window) -> np.ndarray:
        """Any window of the grid from the raster's pixels, likewise."""
        if self.is_copy:
            return cut(pixels, self.window, window)
        return cut(warp(pixels, self.raster, self._to_raster, self.window), self.window, window)

    @cached_property
    def _to_grid(self) -> Alignment:
        return _as_alignment(lambda at: self._grid.to_grid(self._map.to_map(at)), self.raster)

    @cached_property
    def _to_raster(self) -> Alignment:
        return _as_alignment(lambda at: self._map.to_grid(self._grid.to_map(at)), self.window)


def _as_alignment(move: Callable[[np.ndarray], np.ndarray], window: Window) -> Alignment:
    """`move` over `window`: an affine fit, with what is left as local shifts."""
    spacing = max(window.shape) / _MESH_CELLS
    steps = spacing * np.arange(_MESH_CELLS + 1)
    nodes = np.stack(np.meshgrid(window.col + steps, window.row + steps), axis=-1)
    nodes = nodes[: math.ceil(window.height / spacing) + 1, : math.ceil(window.width / spacing) + 1]
    moved = move(nodes.reshape(-1, 2))
    known = np.isfinite(moved).all(axis=1)
    fit = fit_affine(nodes.reshape(-1, 2)[known], moved[known])
    matrix = fit.matrix.copy()
    matrix[:2, 2] += fit.origin
    shifts = np.nan_to_num(project(np.linalg.inv(matrix), moved).reshape(nodes.shape) - nodes)
    if np.abs(shifts).max() < _CLOSE_ENOUGH_PX:
        return Alignment(matrix)
    return Alignment(matrix, LocalShifts.rounded((window.col, window.row), spacing, shifts))
