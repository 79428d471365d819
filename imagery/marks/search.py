"""Telling marks from ground: which explains a candidate better, staying or moving with the rest?"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Optional

import numpy as np
from scipy import ndimage

from ...common.feedback import Feedback
from ...geo.alignment import translation
from ...geo.map_models import lattice, project
from ...geo.window import Window
from ..clip import Clip
from .candidates import (
    STROKE_LEVELS,
    Candidates,
    find_candidates,
    ink_with_its_inside,
    ridges,
    ruled_lines,
    steepest_step,
    strokes,
)
from .mask import Marks
from .samples import LEAST, read_samples

Register = Callable[[np.ndarray, np.ndarray], Optional[np.ndarray]]

_LEAST_SIDE_PX = 48
_MATCHED_SIDE_PX = 768
# With less motion a mark cannot be told from the ground, and is harmless in the background.
_LEAST_MOTION_PX = 0.5
# With more than this, not even a tower's parallax keeps it in one place of the frame.
_CLEAR_MOTION_PX = 12.0
# A mark differs this many times more from the ground's other frame than from its own.
_CONTRAST = 2.5
_LEAST_DIFFERENCE_LEVELS = 5
_SLOW_THIN_SHARE = 0.4
# Of a caption's strokes: the share with one ink, and the share that the ground does not explain.
_ONE_INK_SHARE, _UNEXPLAINED_SHARE = 0.3, 0.04
# Their edges are this high, and take this share of their height in one pixel.
_LETTER_STEP_LEVELS, _SHARPNESS = 60, 0.7
_CAPTION_BAND = 0.2


def find_marks(clip: Clip, window: Window, register: Register, feedback: Feedback) -> Marks | None:
    """The marks in `window` of a clip's frames, or None if there are none.

    `register` gives the homography from one image to another, or None.
    """
    if min(window.shape) < _LEAST_SIDE_PX:
        return None
    samples, missing = read_samples(clip, window, feedback)
    if len(samples) < LEAST:
        return None
    found = find_candidates(samples, missing, feedback)
    lines = ruled_lines(found.thin)
    captions = [box for box in found.captions if _is_drawn(samples, box, lines)]
    has_thin = found.thin.any() and found.thin_share < _SLOW_THIN_SHARE
    if not (found.ink.any() or lines.any() or captions or has_thin):
        return None
    pair = _moved_pair(samples, missing | lines | found.ink, register, feedback)
    if pair is None:
        return None
    mask = np.zeros(window.shape, bool)
    if pair.motion_px >= _LEAST_MOTION_PX:
        mask = _fixed(found, lines, pair)
    for box in captions:
        middle = (box[0].start + box[0].stop) / 2 / window.height
        is_at_edge = not _CAPTION_BAND < middle < 1 - _CAPTION_BAND
        if (is_at_edge or pair.motion_px >= _CLEAR_MOTION_PX) and pair.is_unexplained(box, lines):
            mask[box] = True
    return Marks.of(window, mask) if mask.any() else None


class _Pair:
    """Two samples, and the motion of the ground from the first to the second."""

    def __init__(self, first: np.ndarray, second: np.ndarray, matrix: np.ndarray) -> None:
        self.images, self._matrix = (first, second), matrix
        points = lattice(first.shape[1], first.shape[0], 3, 3)
        self.motion_px = float(np.hypot(*(project(matrix, points) - points).T).mean())

    def staying(self, labels: np.ndarray, images: Sequence[np.ndarray]) -> np.ndarray:
        """The labelled groups of pixels that stay in their place while the ground moves."""
        rows, columns = np.nonzero(labels)
        here, groups = images[0][rows, columns].astype(np.float32), labels[rows, columns]
        moved = np.abs(here - self._followed(images[1], rows, columns))
        stayed, seen = np.abs(here - images[1][rows, columns]), ~np.isnan(moved)
        moved_sum, stayed_sum, count = (
            np.bincount(groups[seen], values[seen], labels.max() + 1)
            for values in (moved, stayed, seen)
        )
        return (moved_sum > np.maximum(_CONTRAST * stayed_sum, _LEAST_DIFFERENCE_LEVELS * count))[
            labels
        ]

    def is_unexplained(self, box: tuple[slice, slice], ignored: np.ndarray) -> bool:
        """Whether the strokes in a box change, or fail to move with the ground."""
        first, second = self.images
        rows, columns = np.nonzero(strokes(first[box]) & ~ignored[box])
        rows, columns = rows + box[0].start, columns + box[1].start
        change = np.abs(first[rows, columns] - self._followed(second, rows, columns))
        return bool(len(rows) and (~(change < STROKE_LEVELS)).mean() >= _UNEXPLAINED_SHARE)

    def reversed(self) -> _Pair:
        return _Pair(self.images[1], self.images[0], np.linalg.inv(self._matrix))

    def _followed(self, image: np.ndarray, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """The second image where the ground at these pixels of the first has gone."""
        x, y = project(self._matrix, np.column_stack([columns, rows]) + 0.5).T - 0.5
        return ndimage.map_coordinates(image, [y, x], np.float32, order=1, cval=np.nan)


def _fixed(found: Candidates, lines: np.ndarray, pair: _Pair) -> np.ndarray:
    # Ground that the second sample no longer shows is judged the other way round.
    is_clear = pair.motion_px >= _CLEAR_MOTION_PX
    mask = np.zeros(lines.shape, bool)
    for each in (pair, pair.reversed()) if is_clear else (pair,):
        # After a slight motion, the pixels beside a rim tell a mark from a saturated roof.
        around = found.ink if is_clear else ndimage.maximum_filter(found.ink, 3)
        rims = found.ink & each.staying(_groups(around), each.images)
        if rims.any():
            mask |= ink_with_its_inside(rims, found)
        if lines.any() or is_clear:
            detail = [np.subtract(*ridges(image, 2), dtype=np.int16) for image in each.images]
            for axis in range(2):
                ruled = lines.all(axis, keepdims=True)
                numbers = np.broadcast_to(ruled * ruled.cumsum(1 - axis, np.int32), lines.shape)
                mask |= each.staying(numbers, detail)
            if is_clear:
                mask |= each.staying(_groups(found.thin), detail)
    return mask


def _groups(mask: np.ndarray) -> np.ndarray:
    return ndimage.label(mask, np.ones((3, 3)))[0]


def _is_drawn(samples: Sequence[np.ndarray], box: tuple[slice, slice], ignored: np.ndarray) -> bool:
    """Letters are drawn in one colour, while the lens blurs what is on the ground."""
    parts = [sample[box] for sample in samples[::3]]
    inked = np.array([strokes(part) & ~ignored[box] for part in parts])
    counts = np.bincount(np.array(parts)[inked], minlength=256)
    if np.convolve(counts, np.ones(7)).max() <= _ONE_INK_SHARE * counts.sum():
        return False
    heights = np.array([np.maximum(*ridges(part, 3)) for part in parts])[inked]
    steps = np.array([steepest_step(part) for part in parts])[inked]
    return bool(
        np.median(steps) >= _LETTER_STEP_LEVELS and np.median(steps / heights) >= _SHARPNESS
    )


def _moved_pair(
    samples: Sequence[np.ndarray], hidden: np.ndarray, register: Register, feedback: Feedback
) -> _Pair | None:
    """The first sample with the nearest that has clearly moved, or else the last that matches."""
    height, width = hidden.shape
    middle = Window(width // 2, height // 2, 0, 0).grow(_MATCHED_SIDE_PX // 2)
    part = middle.intersect(Window(0, 0, width, height)) or middle
    to_part = translation(-part.col, -part.row)

    def bare(sample: np.ndarray) -> np.ndarray:
        return np.where(hidden[part.slices], np.float32(np.nan), sample[part.slices])

    pair, first = None, bare(samples[0])
    for sample in (samples[1], samples[len(samples) // 2], samples[-1]):
        feedback.check()
        matrix = register(first, bare(sample))
        if matrix is None:
            break
        pair = _Pair(samples[0], sample, np.linalg.solve(to_part, matrix @ to_part))
        if pair.motion_px >= _CLEAR_MOTION_PX:
            break
    return pair
