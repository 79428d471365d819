"""What keeps its place in the frame. Where the camera hardly moves, that includes much ground.

Levels are those of `samples`.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from ...common.feedback import Feedback

_RIDGE_LEVELS, _EDGE_LEVELS = 18, 10
_CALM_SIDE_PX = 7
_INK_STEP_LEVELS = 35
_INK_SPREAD_LEVELS = 2
_SPECK_PIXELS = 16
STROKE_LEVELS = 45
_CELL_PX, _CAPTION_CELLS = 8, 6
_STROKE_SHARE = 0.05
_SIDES = [(0, 1), (0, -1), (1, 0), (-1, 0)]


class Candidates(NamedTuple):
    """Masks of a frame, and boxes in it."""

    ink: np.ndarray
    """The rims of areas that never change, beside areas that do: opaque marks, dead pixels."""
    spikes: np.ndarray
    """Single pixels of ink."""
    thin: np.ndarray
    """Lines and spots that stand out in nearly every frame, as translucent marks do too."""
    thin_share: float
    """Of all that stands out in one frame. It is small once the ground has moved."""
    captions: list[tuple[slice, slice]]
    """Wide boxes that are full of strokes in nearly every frame, even if not the same strokes."""
    spread: np.ndarray
    """How much each pixel changes."""
    level: np.ndarray


def find_candidates(
    samples: Sequence[np.ndarray], missing: np.ndarray, feedback: Feedback
) -> Candidates:
    low, high = _trimmed_range(samples)
    spread = high - low
    over, under = np.zeros((2, *low.shape), np.uint8)
    for side in _SIDES:
        feedback.check()
        changes = _beside(spread, *side) > spread
        over += changes & (_less(low, _beside(high, *side)) >= _INK_STEP_LEVELS)
        under += changes & (_less(_beside(low, *side), high) >= _INK_STEP_LEVELS)
    sides = np.maximum(over, under)
    ink = (sides > 0) & (spread <= _INK_SPREAD_LEVELS)
    if ink.any():
        # A speck that is not sharp nearly all round is part of an edge, or of something saturated.
        labels, _ = ndimage.label(ink, np.ones((3, 3)))
        sizes = np.bincount(labels[ink])
        ink[ink] = (sizes[labels[ink]] >= _SPECK_PIXELS) | (sides[ink] >= 3)

    bright, dark = np.zeros((2, *low.shape), np.uint8)
    for sample in samples:
        feedback.check()
        above, below = ridges(sample, 2)
        bright += above >= _RIDGE_LEVELS
        dark += below >= _RIDGE_LEVELS
    thin = np.maximum(bright, dark) >= 0.75 * len(samples)
    usual = (int(bright.sum(dtype=np.int64)) + int(dark.sum(dtype=np.int64))) / len(samples)
    if missing.any():
        near = ndimage.maximum_filter(missing, 7)
        ink, thin = ink & ~near, thin & ~near
    captions = _captions(samples, ruled_lines(thin) | missing, feedback)
    return Candidates(
        ink,
        ink & (sides == len(_SIDES)),
        thin,
        np.count_nonzero(thin) / max(usual, 1),
        captions,
        spread,
        low,
    )


def calm(spread: np.ndarray) -> np.ndarray:
    """While the ground streams past: what changes far less than all around it, whatever its ink."""
    around = ndimage.grey_closing(spread, _CALM_SIDE_PX)
    return (around >= _RIDGE_LEVELS) & (spread <= around // 4)


def lasting_edges(samples: Sequence[np.ndarray], feedback: Feedback) -> np.ndarray:
    """While the ground streams past: the outlines of marks, even of wide and translucent ones."""
    times = np.zeros((len(_SIDES), *samples[0].shape), np.uint8)
    for sample in samples:
        feedback.check()
        for count, (down, across) in zip(times, _SIDES):
            count += (
                _less(_beside(sample, down, across), _beside(sample, -down, -across))
                >= _EDGE_LEVELS
            )
    return times.max(axis=0) >= len(samples) - 1


def ruled_lines(thin: np.ndarray) -> np.ndarray:
    """The whole rows and columns of which `thin` holds half."""
    rows, columns = (2 * np.count_nonzero(thin, axis) >= thin.shape[axis] for axis in (1, 0))
    return rows[:, None] | columns


def ridges(image: np.ndarray, reach: int) -> tuple[np.ndarray, np.ndarray]:
    """How far each pixel is above, and how far below, both pixels `reach` away across a line."""
    left, right, up, down = (_beside(image, reach * y, reach * x) for y, x in _SIDES)
    above = _less(image, np.minimum(np.maximum(left, right), np.maximum(up, down)))
    below = _less(np.maximum(np.minimum(left, right), np.minimum(up, down)), image)
    return above, below


def strokes(image: np.ndarray) -> np.ndarray:
    """Which pixels could be part of a letter."""
    return np.maximum(*ridges(image, 3)) >= STROKE_LEVELS


def steepest_step(image: np.ndarray) -> np.ndarray:
    """Each pixel's largest difference from a pixel beside it."""
    around = [_beside(image, *side) for side in _SIDES]
    return np.maximum(_less(image, np.min(around, axis=0)), _less(np.max(around, axis=0), image))


def ink_with_its_inside(rims: np.ndarray, candidates: Candidates) -> np.ndarray:
    """`rims`, and all that joins them, never changes, and has the level of some of their ink."""
    counts = np.bincount(candidates.level[rims], minlength=256)
    inks = ndimage.maximum_filter1d(counts > 0.02 * counts.sum(), 2 * _INK_SPREAD_LEVELS + 1)
    alike = rims | (inks[candidates.level] & (candidates.spread <= _INK_SPREAD_LEVELS))
    labels, count = ndimage.label(alike)
    return (np.bincount(labels[rims], minlength=count + 1) > 0)[labels]


def _captions(
    samples: Sequence[np.ndarray], ignored: np.ndarray, feedback: Feedback
) -> list[tuple[slice, slice]]:
    rows, columns = (side // _CELL_PX for side in ignored.shape)
    if rows < 4 or columns < 4:
        return []
    times, wanted = np.zeros((rows, columns), np.uint8), ~ignored
    for sample in samples:
        feedback.check()
        found = (strokes(sample) & wanted)[: rows * _CELL_PX, : columns * _CELL_PX]
        counts = found.reshape(rows, _CELL_PX, -1).sum(1, np.uint8).reshape(rows, columns, -1)
        share = ndimage.uniform_filter(counts.sum(2, np.float32), (1, 3)) / _CELL_PX**2
        times += share >= _STROKE_SHARE
    # Closed sideways, over the spaces between words.
    cells = ndimage.maximum_filter(times >= len(samples) - 1, (1, 3))
    # A line of text goes on where bright ground sometimes hides it.
    along = np.array([[0, 0, 0], [1, 1, 1], [0, 0, 0]], bool)
    cells = ndimage.binary_propagation(cells, along, cells | (2 * times >= len(samples)))
    boxes = []
    for down, across in ndimage.find_objects(ndimage.label(cells)[0]):
        if across.stop - across.start >= max(2 * (down.stop - down.start) + 2, _CAPTION_CELLS):
            top, bottom = max(down.start * _CELL_PX - 4, 0), down.stop * _CELL_PX + 4
            boxes.append(
                (slice(top, bottom), slice(across.start * _CELL_PX, across.stop * _CELL_PX))
            )
    return boxes


def _trimmed_range(samples: Sequence[np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
    """Each pixel's second lowest and second highest level."""
    lowest, low = np.full((2, *samples[0].shape), 255, np.uint8)
    highest, high = np.zeros((2, *samples[0].shape), np.uint8)
    for sample in samples:
        np.minimum(low, np.maximum(lowest, sample), out=low)
        np.minimum(lowest, sample, out=lowest)
        np.maximum(high, np.minimum(highest, sample), out=high)
        np.maximum(highest, sample, out=highest)
    return low, high


def _less(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """`first` − `second` for bytes, stopping at 0."""
    return first - np.minimum(first, second)


def _beside(image: np.ndarray, down: int, across: int) -> np.ndarray:
    """Each pixel's neighbour at that offset, or the pixel itself at the frame's edge."""
    out, (height, width) = image.copy(), image.shape
    out[max(-down, 0) : height - max(down, 0), max(-across, 0) : width - max(across, 0)] = image[
        max(down, 0) : height + min(down, 0), max(across, 0) : width + min(across, 0)
    ]
    return out
