"""A small picture of the whole background, for a report to draw the tracks on."""

from __future__ import annotations

import math

import numpy as np

from ..geo.georeference import Georeference
from ..geo.window import Window

_LONGEST_SIDE = 1600


class Overview:
    """Means over square blocks of `window`. It is filled a part at a time, in bounded memory.

    Attributes:
        step: A block's side, in pixels of the grid.
        pixel_size_m: A block's side on the ground, if the size of the grid's pixels is known.
    """

    def __init__(
        self, window: Window, georeference: Georeference, pixel_size_m: float | None
    ) -> None:
        self._window, self._georeference = window, georeference
        self.step = max(math.ceil(max(window.shape) / _LONGEST_SIDE), 1)
        self.pixel_size_m = pixel_size_m and pixel_size_m * self.step
        shape = tuple(math.ceil(side / self.step) for side in window.shape)
        self._sums, self._counts = np.zeros((2, *shape), np.float32)

    def add(self, part: Window, pixels: np.ndarray) -> None:
        """Take the background of `part`, which lies in the window. NaN is missing."""
        inside = part.relative_to(self._window)
        blocks = [np.arange(each.start, each.stop) // self.step for each in inside.slices]
        rows, columns = (np.flatnonzero(np.diff(each, prepend=-1)) for each in blocks)
        target = np.ix_(blocks[0][rows], blocks[1][columns])
        for total, values in (
            (self._sums, np.nan_to_num(pixels)),
            (self._counts, ~np.isnan(pixels)),
        ):
            strips = np.add.reduceat(values, rows, axis=0, dtype=np.float32)
            total[target] += np.add.reduceat(strips, columns, axis=1)

    @property
    def image(self) -> np.ndarray:
        """The picture, NaN where nothing was seen."""
        return self._sums / np.where(self._counts > 0, self._counts, np.nan)

    def to_image(self, points: np.ndarray) -> np.ndarray:
        """Map points, (n, 2), in the picture's pixels from its top-left corner."""
        corner = self._window.col, self._window.row
        return (self._georeference.to_grid(points) - corner) / self.step
