"""The pixels of a frame that marks cover."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...geo.window import Window
from .padding import PADDING_REACH_PX, Padding


@dataclass(frozen=True, eq=False)
class Marks:
    """A mask over `window` of every frame, with eight pixels of a row to a byte.

    `padding` is the frames' border, if they have one.
    """

    window: Window
    bits: np.ndarray
    padding: Padding | None = None

    @classmethod
    def of(cls, window: Window, mask: np.ndarray, padding: Padding | None = None) -> Marks:
        return cls(window, np.packbits(mask, axis=1), padding)

    @property
    def count(self) -> int:
        return sum(int(np.unpackbits(row).sum()) for row in self.bits)

    def needed_for(self, wanted: Window) -> Window:
        """The part of a frame that `hide` needs, to be right within `wanted`."""
        if not (self.padding and wanted.area):
            return wanted
        rows = Window(self.window.col, wanted.row, self.window.width, wanted.height).union(wanted)
        reach = PADDING_REACH_PX
        return Window(rows.col, rows.row - reach, rows.width, rows.height + 2 * reach)

    def hide(self, held: Window, pixels: np.ndarray) -> None:
        """Set the marks to NaN in `pixels`, which are the part `held` of a frame."""
        if self.padding and held.area:
            self.padding.hide(pixels)
        common = held.intersect(self.window)
        if common:
            rows, columns = common.relative_to(self.window).slices
            mask = np.unpackbits(self.bits[rows], axis=1)[:, columns].view(bool)
            np.copyto(pixels[common.relative_to(held).slices], np.nan, where=mask)
