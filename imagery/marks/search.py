"""Telling marks from ground: which explains a candidate better, staying or moving with the rest?"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache, lru_cache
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
    calm,
    find_candidates,
    ink_with_its_inside,
    lasting_edges,
    ridges,
    ruled_lines,
    steepest_step,
    strokes,
)
from .mask import Marks
from .samples import LEAST, read_samples

Box = tuple[slice, slice]
Register = Callable[[np.ndarray, np.ndarray], Optional[np.ndarray]]

_LEAST_SIDE_PX = 48
_MATCHED_SIDE_PX, _BLOCK_PX = 512, 2048
# With less motion a mark cannot be told from the ground, and is harmless in the background.
_LEAST_MOTION_PX = 0.5
# With more than this, not even a tower's parallax keeps it in one place of the frame.
_CLEAR_MOTION_PX = 40.0
# A mark differs this many times more from the ground's other frame than from its own.
_CONTRAST, _TRANSLUCENT_CONTRAST = 2.5, 1.4
_LEAST_DIFFERENCE_LEVELS, _STREAMING_DIFFERENCE_LEVELS = 5, 15
# Smaller groups keep their place by chance.
_LEAST_GROUP_PIXELS = 40
_SLOW_THIN_SHARE = 0.4
# Of a caption's strokes: the share with one ink, and the share that the ground does not explain.
_ONE_INK_SHARE, _UNEXPLAINED_SHARE = 0.27, 0.04
_ONE_INK_LEVELS = 25  # Smoothed letters reach their ink in few pixels.
# A sharp edge is this high, and takes this share of its height in one pixel. So many must be.
_LETTER_STEP_LEVELS, _SHARPNESS, _SHARP_SHARE = 60, 0.7, 0.45
_CAPTION_BAND, _LINE_PX = 0.2, 8
_FIXED_LETTER_SHARE = 0.01


def find_marks(
    clip: Clip, window: Window, register: Register | None, feedback: Feedback
) -> Marks | None:
    """The marks in `window` of a clip's frames, or None if there are none.

    `register` gives the homography from one image to another, or None. Without it the ground is
    taken to stand still, so that only a border can be found.
    """
    if min(window.shape) < _LEAST_SIDE_PX:
        return None
    samples, missing, padding = read_samples(clip, window, feedback)
    mask = np.zeros(window.shape, bool)
    if register and len(samples) >= LEAST:
        mask = _fixed_pixels(samples, missing, register, feedback)
    return Marks.of(window, mask, padding) if padding or mask.any() else None


def _fixed_pixels(
    samples: Sequence[np.ndarray], missing: np.ndarray, register: Register, feedback: Feedback
) -> np.ndarray:
    whole = Window(0, 0, missing.shape[1], missing.shape[0])
    middle = Window(whole.width // 2, whole.height // 2, 0, 0).grow(_MATCHED_SIDE_PX // 2)
    middle = middle.intersect(whole) or whole

    @lru_cache(1)
    def candidates(part: Window) -> Candidates:
        return find_candidates(
            [each[part.slices] for each in samples], missing[part.slices], feedback
        )

    @cache
    def moved_pair() -> _Pair | None:
        part = whole if len(blocks) == 1 else middle
        found = candidates(part)
        hidden = (ruled_lines(found.thin) | found.ink)[middle.relative_to(part).slices]
        return _moved_pair(samples, middle, hidden | missing[middle.slices], register, feedback)

    blocks, mask = _blocks(whole), np.zeros(whole.shape, bool)
    for block in blocks:
        found, parts = candidates(block), [each[block.slices] for each in samples]
        lines = ruled_lines(found.thin)
        drawn = _drawn(parts[len(parts) // 2], found.captions, lines)
        is_streaming = found.thin_share < _SLOW_THIN_SHARE
        pair = moved_pair() if found.ink.any() or lines.any() or drawn or is_streaming else None
        # In a still view a row of cars could pass for a caption, and a caption goes nowhere.
        if pair is None or pair.motion_px < _LEAST_MOTION_PX:
            continue
        pair, marked = pair.within(block), mask[block.slices]
        if pair.is_clear:
            marked |= _against_streaming_ground(found, parts, missing[block.slices], pair, feedback)
            lines |= ruled_lines(marked)
        else:
            marked |= _against_creeping_ground(found, lines, pair)
        captions = []
        for box in found.captions:
            height = (block.row + (box[0].start + box[0].stop) / 2) / whole.height
            is_likely = box in drawn and (pair.is_clear or abs(height - 0.5) > 0.5 - _CAPTION_BAND)
            has_fixed_letters = (marked[box] & ~lines[box]).mean() >= _FIXED_LETTER_SHARE
            if has_fixed_letters or (is_likely and pair.is_unexplained(box, lines)):
                captions.append(box)
        for caption in captions:
            marked[_with_its_line(caption, found.captions)] = True
    return mask


def _blocks(whole: Window) -> list[Window]:
    """A large frame is searched in parts, which bounds the memory."""
    rows, columns = (
        np.linspace(0, side, -(-side // _BLOCK_PX) + 1, dtype=int).tolist() for side in whole.shape
    )
    return [
        Window(left, top, right - left, bottom - top)
        for top, bottom in zip(rows, rows[1:])
        for left, right in zip(columns, columns[1:])
    ]


class _Pair:
    """Two samples, and the motion of the ground from the first to the second."""

    def __init__(self, first: np.ndarray, second: np.ndarray, matrix: np.ndarray) -> None:
        self.images, self._matrix = (first, second), matrix
        points = lattice(first.shape[1], first.shape[0], 3, 3)
        self.motion_px = float(np.hypot(*(project(matrix, points) - points).T).mean())
        self.is_clear = self.motion_px >= _CLEAR_MOTION_PX
        """Whether the ground streams past in the course of the samples."""

    def staying(
        self,
        labels: np.ndarray,
        images: Sequence[np.ndarray],
        contrast: float = _CONTRAST,
        least: float = _LEAST_DIFFERENCE_LEVELS,
    ) -> np.ndarray:
        """The labelled groups of pixels that stay in their place while the ground moves."""
        rows, columns = np.nonzero(labels)
        here, groups = images[0][rows, columns].astype(np.float32), labels[rows, columns]
        moved = np.abs(here - self._followed(images[1], rows, columns))
        stayed, seen = np.abs(here - images[1][rows, columns]), ~np.isnan(moved)
        moved_sum, stayed_sum, count = (
            np.bincount(groups[seen], values[seen], labels.max() + 1)
            for values in (moved, stayed, seen)
        )
        return (moved_sum > np.maximum(contrast * stayed_sum, least * count))[labels]

    def is_unexplained(self, box: Box, ignored: np.ndarray) -> bool:
        """Whether the strokes in a box change, or fail to move with the ground."""
        first, second = self.images
        rows, columns = np.nonzero(strokes(first[box]) & ~ignored[box])
        rows, columns = rows + box[0].start, columns + box[1].start
        here = first[rows, columns].astype(np.float32)
        moved = np.abs(here - self._followed(second, rows, columns))
        stayed, seen = np.abs(here - second[rows, columns]), ~np.isnan(moved)
        # A row of parked cars or of dormers is sharp too, but it mostly goes with the ground.
        if not len(rows) or _TRANSLUCENT_CONTRAST * moved[seen].sum() < stayed[seen].sum():
            return False
        return bool((~(moved < STROKE_LEVELS)).mean() >= _UNEXPLAINED_SHARE)

    def within(self, part: Window) -> _Pair:
        first, second = (image[part.slices] for image in self.images)
        shift = translation(part.col, part.row)
        pair = _Pair(first, second, np.linalg.solve(shift, self._matrix @ shift))
        pair.is_clear = self.is_clear
        return pair

    def reversed(self) -> _Pair:
        return _Pair(self.images[1], self.images[0], np.linalg.inv(self._matrix))

    def _followed(self, image: np.ndarray, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """The second image where the ground at these pixels of the first has gone."""
        x, y = project(self._matrix, np.column_stack([columns, rows]) + 0.5).T - 0.5
        return ndimage.map_coordinates(image, [y, x], np.float32, order=1, cval=np.nan)


def _against_creeping_ground(found: Candidates, lines: np.ndarray, pair: _Pair) -> np.ndarray:
    """Much ground keeps its place too, so only opaque ink and ruled lines can be told from it."""
    # The pixels beside a rim tell a mark from a saturated roof.
    rims = found.ink & pair.staying(_groups(ndimage.maximum_filter(found.ink, 3)), pair.images)
    rims |= pair.staying(_groups(found.spikes), pair.images)
    mask = ink_with_its_inside(rims, found) if rims.any() else rims
    return mask | _staying_lines(lines, pair)


def _against_streaming_ground(
    found: Candidates,
    samples: Sequence[np.ndarray],
    missing: np.ndarray,
    pair: _Pair,
    feedback: Feedback,
) -> np.ndarray:
    """All that keeps its place is a mark, but for ground that is long in the view's direction."""
    known = ~ndimage.maximum_filter(missing, 7) if missing.any() else ~missing
    ink = found.ink | (_groups(calm(found.spread) & known, _LEAST_GROUP_PIXELS) > 0)
    lines = ruled_lines(found.thin | ink)
    mask = np.zeros(ink.shape, bool)
    # Ground that the second sample no longer shows is judged the other way round.
    pairs = pair, pair.reversed()
    for each in pairs:
        feedback.check()
        rims = each.staying(_groups(ink), each.images, least=_STREAMING_DIFFERENCE_LEVELS)
        mask |= ink_with_its_inside(rims, found) if rims.any() else rims
        mask |= _staying_lines(lines, each)
    edges = lasting_edges(samples, feedback) & known & ~ndimage.maximum_filter(mask, 3)
    if edges.any():
        labels = _groups(edges, _LEAST_GROUP_PIXELS)
        steps = [steepest_step(image) for image in pair.images]
        kept = [
            each.staying(labels, images, _TRANSLUCENT_CONTRAST, _STREAMING_DIFFERENCE_LEVELS)
            for each, images in zip(pairs, (steps, steps[::-1]))
        ]
        # Closed over the inside of thick letters.
        mask |= ndimage.minimum_filter(ndimage.maximum_filter(kept[0] | kept[1], 9), 7)
    return mask


def _staying_lines(lines: np.ndarray, pair: _Pair) -> np.ndarray:
    mask = np.zeros(lines.shape, bool)
    if lines.any():
        detail = [np.subtract(*ridges(image, 2), dtype=np.int16) for image in pair.images]
        for axis in range(2):
            ruled = lines.all(axis, keepdims=True)
            numbers = np.broadcast_to(ruled * ruled.cumsum(1 - axis, np.int32), lines.shape)
            mask |= pair.staying(numbers, detail, _TRANSLUCENT_CONTRAST)
    return mask


def _with_its_line(box: Box, others: Sequence[Box]) -> Box:
    """A caption, and the strokes that go on level with it beyond some ground that hides them."""
    down, across = box
    level = [
        columns
        for rows, columns in others
        if abs(rows.start - down.start) <= _LINE_PX
        and abs(rows.stop - down.stop) <= _LINE_PX
        and max(columns.start - across.stop, across.start - columns.stop) <= 8 * _LINE_PX
    ]
    return down, slice(min(each.start for each in level), max(each.stop for each in level))


def _groups(mask: np.ndarray, least_pixels: int = 1) -> np.ndarray:
    """A label for each connected group of pixels that is large enough, and 0 elsewhere."""
    labels = ndimage.label(mask, np.ones((3, 3)))[0]
    own = labels[mask]
    labels[mask] = own * (np.bincount(own)[own] >= least_pixels)
    return labels


def _drawn(image: np.ndarray, boxes: Sequence[Box], ignored: np.ndarray) -> list[Box]:
    """The boxes whose strokes are sharp and of one ink. The lens blurs what is on the ground."""
    if not boxes:
        return []
    heights, steps = np.maximum(*ridges(image, 3)), steepest_step(image)
    inked = (heights >= STROKE_LEVELS) & ~ignored
    is_sharp = (steps >= _LETTER_STEP_LEVELS) & (steps >= np.float32(_SHARPNESS) * heights)

    def is_drawn(box: Box) -> bool:
        counts = np.bincount(image[box][inked[box]], minlength=256)
        has_one_ink = (
            np.convolve(counts, np.ones(_ONE_INK_LEVELS)).max() > _ONE_INK_SHARE * counts.sum()
        )
        return bool(has_one_ink and is_sharp[box][inked[box]].mean() >= _SHARP_SHARE)

    return list(filter(is_drawn, boxes))


def _moved_pair(
    samples: Sequence[np.ndarray],
    part: Window,
    hidden: np.ndarray,
    register: Register,
    feedback: Feedback,
) -> _Pair | None:
    """The first sample with the nearest that has clearly moved, or else the last that matches.

    They are matched in `part`, less its `hidden` pixels.
    """
    to_part = translation(-part.col, -part.row)

    def bare(sample: np.ndarray) -> np.ndarray:
        return np.where(hidden, np.float32(np.nan), sample[part.slices])

    pair, first = None, bare(samples[0])
    for sample in (samples[1], samples[len(samples) // 2], samples[-1]):
        feedback.check()
        matrix = register(first, bare(sample))
        if matrix is None:
            if pair:  # At that pace, the view has left the first sample behind.
                pair.is_clear = pair.motion_px >= _CLEAR_MOTION_PX / 4
            break
        pair = _Pair(samples[0], sample, np.linalg.solve(to_part, matrix @ to_part))
        if pair.is_clear:
            break
    return pair
