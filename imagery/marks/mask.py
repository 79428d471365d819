"""The pixels of a frame that marks cover."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...geo.window import Window


@dataclass(frozen=True, eq=False)
class Marks:
    """A mask over `window` of every frame, with eight pixels of a row to a byte."""

    window: Window
    bits: np.ndarray

    @classmethod
    def of(cls, window: Window, mask: np.ndarray) -> Marks:
        return cls(window, np.packbits(mask, axis=1))

    @property
    def count(self) -> int:
        return sum(int(np.unpackbits(row).sum()) for row in self.bits)

    def hide(self, held: Window, pixels: np.ndarray) -> None:
        """Set the marks to NaN in `pixels`, which are the part `held` of a frame."""
        common = held.intersect(self.window)
        if common:
            rows, columns = common.relative_to(self.window).slices
            mask = np.unpackbits(self.bits[rows], axis=1)[:, columns].view(bool)
            np.copyto(pixels[common.relative_to(held).slices], np.nan, where=mask)
