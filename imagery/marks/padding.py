"""A plain border round the picture that the file does not declare as missing.

Letterboxing leaves one, and so does a vendor's stabilising or map projection, where it changes from
frame to frame. The picture is convex, so the border is a run of pixels at either end of each row.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import ndimage
from scipy.spatial import ConvexHull

# Resampling and a codec mix the border into so many pixels of the picture.
_FRINGE_PX = 2
# A frame's rows bear on the border in other rows up to so far away.
PADDING_REACH_PX = _FRINGE_PX + 1
_LEAST_RIM_SHARE = 0.1
_LEAST_PICTURE_SHARE = 0.1
# A codec rings in the border. Up to this share of the way to the picture's darkest tenth is that.
_TOLERANCE = 0.4
# Dark water and shadows have noise, and a coast is ragged.
_LEAST_FLAT_SHARE, _LEAST_CONVEXITY = 0.5, 0.98
_LEAST_OUTSIDE_SHARE = 2 / 3


class Padding(NamedTuple):
    """The border's value, and how far its pixels may be from that."""

    value: float
    tolerance: float

    def hide(self, pixels: np.ndarray) -> None:
        """Set the border and its fringe to NaN, in whole rows of a frame."""
        width = pixels.shape[1]
        left, right = (
            ndimage.maximum_filter1d(run + _FRINGE_PX * (run > 0), 2 * _FRINGE_PX + 1)
            for run in self.runs(pixels)
        )
        pixels[_at_the_ends(left, right, width)] = np.nan

    def runs(self, pixels: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """How many pixels of each row lie before the picture, and how many after it."""
        picture = np.abs(pixels - np.float32(self.value)) > self.tolerance
        # The picture begins with a solid square of 3×3, which ringing does not make.
        for lines in (picture, picture.T):
            lines[1:] &= lines[:-1]
            lines[:-1] &= lines[1:]
        is_blank = ~picture.any(axis=1)
        left, right = (
            np.where(is_blank, pixels.shape[1], rows.argmax(axis=1))
            for rows in (picture, picture[:, ::-1])
        )
        return left, right


def padding_of(pixels: np.ndarray) -> Padding | None:
    """The border of one frame, if it has one."""
    rim = np.concatenate([pixels[0], pixels[-1], pixels[:, 0], pixels[:, -1]])
    values, counts = np.unique(rim[np.isfinite(rim)], return_counts=True)
    if counts.max(initial=0) < _LEAST_RIM_SHARE * len(rim):
        return None
    value, sample = float(values[counts.argmax()]), pixels.ravel()[:: pixels.size // 20_000 | 1]
    rest = sample[np.isfinite(sample) & (sample != value)]
    if len(rest) < _LEAST_PICTURE_SHARE * len(sample):
        return None
    low, high = np.percentile(rest, (10, 90))
    padding = Padding(value, _TOLERANCE * float(max(low - value, value - high)))
    if padding.tolerance <= 0:
        return None
    left, right = padding.runs(pixels)
    border, is_plain = _at_the_ends(left - 1, right - 1, pixels.shape[1]), pixels == value
    plain = np.count_nonzero(is_plain & border)
    is_flat = plain > _LEAST_FLAT_SHARE * np.count_nonzero(np.isfinite(pixels) & border)
    # An overexposed picture is white at its rim too, but just as much inside.
    is_apart = plain > _LEAST_OUTSIDE_SHARE * np.count_nonzero(is_plain)
    return padding if is_flat and is_apart and _is_convex(left, pixels.shape[1] - right) else None


def common_padding(found: Sequence[Padding | None]) -> Padding | None:
    """The clip's border, from those of its samples. The first frames may fill the view."""
    paddings = sorted(filter(None, found))
    alike = [each for each in paddings if each.value == paddings[len(paddings) // 2].value]
    return alike[len(alike) // 2] if 4 * len(alike) >= max(len(found), 1) else None


def _at_the_ends(left: np.ndarray, right: np.ndarray, width: int) -> np.ndarray:
    """A mask of so many pixels at the start and at the end of each row."""
    columns = np.arange(width, dtype=np.int32)
    start, stop = (ends.astype(np.int32)[:, None] for ends in (left, width - right))
    return (columns < start) | (columns >= stop)


def _is_convex(start: np.ndarray, stop: np.ndarray) -> bool:
    """Whether the rows, which span these columns, fill their convex hull."""
    rows = np.flatnonzero(stop > start)
    if len(rows) < 2:
        return False
    ends = np.concatenate([np.column_stack([end[rows], rows]) for end in (start, stop)])
    return bool((stop - start)[rows].sum() > _LEAST_CONVEXITY * ConvexHull(ends).volume)
