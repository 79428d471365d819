"""Groups of pixels, held as sorted lists so that the work follows their number."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ... import constants as c
from ...objects import offsets_of, roots

__all__ = ["Blobs", "hills"]


@dataclass(frozen=True)
class Blobs:
    """Pixels sorted by blob. Blob i has those from `offsets[i]` to `offsets[i + 1]`."""

    frame: np.ndarray
    row: np.ndarray
    col: np.ndarray
    value: np.ndarray
    score: np.ndarray
    offsets: np.ndarray

    @classmethod
    def grouped(
        cls,
        label: np.ndarray,
        frame: np.ndarray,
        row: np.ndarray,
        col: np.ndarray,
        value: np.ndarray,
        score: np.ndarray,
    ) -> Blobs:
        """Blobs in the order of `label`, without the pixels whose label is negative."""
        kept = np.flatnonzero(label >= 0)
        order = kept[np.argsort(label[kept], kind="stable")]
        counts = np.bincount(label[order])
        offsets = offsets_of(counts[counts > 0])
        return cls(frame[order], row[order], col[order], value[order], score[order], offsets)

    def __len__(self) -> int:
        return len(self.offsets) - 1

    def regrouped(self, label: np.ndarray) -> Blobs:
        """The same pixels under new labels."""
        return Blobs.grouped(label, self.frame, self.row, self.col, self.value, self.score)

    def only(self, kept: np.ndarray) -> Blobs:
        """The blobs that the mask selects."""
        return self.only_pixels(self.spread(kept))

    def only_pixels(self, kept: np.ndarray) -> Blobs:
        """The blobs with only the pixels that the mask selects."""
        return self.regrouped(np.where(kept, self.spread(np.arange(len(self))), -1))

    def spread(self, per_blob: np.ndarray) -> np.ndarray:
        """Each blob's value at each of its pixels."""
        return np.repeat(per_blob, np.diff(self.offsets))

    def first(self, per_pixel: np.ndarray) -> np.ndarray:
        """The value at each blob's first pixel."""
        return per_pixel[self.offsets[:-1]]

    def sum(self, per_pixel: np.ndarray) -> np.ndarray:
        """Each blob's sum."""
        return np.add.reduceat(per_pixel, self.offsets[:-1])

    def max(self, per_pixel: np.ndarray) -> np.ndarray:
        """Each blob's largest value."""
        return np.maximum.reduceat(per_pixel, self.offsets[:-1])


def hills(pixels: Blobs) -> np.ndarray:
    """A label for each pixel: one for each hill of |value| that a valley sets apart.

    The pixels come in order of frame, row and column.
    """
    height = np.abs(pixels.value)
    uphill, highest = np.arange(len(height)), height.copy()
    contacts = list(_contacts(pixels))
    for one, other in contacts:
        for low, high in ((one, other), (other, one)):
            higher = np.flatnonzero(height[high] > highest[low])
            low, high = low[higher], high[higher]
            uphill[low], highest[low] = high, height[high]
    summit = roots(uphill)

    one, other = (np.concatenate(side) for side in zip(*contacts))
    between = summit[one] != summit[other]
    one, other = one[between], other[between]
    saddle = np.minimum(height[one], height[other]) + height[one] / pixels.score[one] / 2
    order = np.argsort(-saddle, kind="stable")
    one, other, saddle = one[order], other[order], saddle[order]
    while True:
        one, other = np.sort([summit[one], summit[other]], axis=0)
        low, high = np.where(height[one] > height[other], (other, one), (one, other))
        shallow = (low != high) & (saddle >= c.SHALLOW_VALLEY * height[low])
        if not shallow.any():
            return summit
        one, other, saddle = low[shallow], high[shallow], saddle[shallow]
        # One neighbour at a time, or a bump between two vehicles would join them both.
        joining, highest_pass = np.unique(one, return_index=True)
        summit[joining] = other[highest_pass]
        summit = roots(summit)


def _contacts(pixels: Blobs) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Pairs of touching pixels of one sign, for each of four directions."""
    width, height = pixels.col.max() + 2, pixels.row.max() + 2
    place = (pixels.frame * height + pixels.row) * width + pixels.col
    bright = pixels.value > 0
    other = np.arange(1, len(place) + 1)
    padded = np.append(place, -1)
    for step in (1, width - 1, width, width + 1):
        if step == width - 1:
            other = np.searchsorted(place, place + step)
        found = padded[other] == place + step
        one = np.flatnonzero(found)
        one = one[bright[one] == bright[other[one]]]
        yield one, other[one]
        other = other + found
