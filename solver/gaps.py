"""Missing data: takes it out of the way of the methods, and puts it back in their result."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..common.workers import Workers, spans
from .noise import fit_exposures
from .result import Decomposition

_BLOCK_VALUES = 1 << 18


@dataclass(frozen=True, eq=False)
class Coverage:
    """Where a stack has data, and the extremes of that data."""

    usable: np.ndarray
    """The positions of the frames that are not blank."""
    counts: np.ndarray
    """For each pixel, flat, the number of frames that show it."""
    lowest: float
    highest: float
    has_infinities: bool

    @property
    def has_holes(self) -> bool:
        """Whether a usable frame lacks any pixel."""
        return bool(self.counts.min() < len(self.usable))


def survey(frames: np.ndarray, workers: Workers) -> Coverage:
    """Find the data in a stack. Infinite values count as missing."""
    missing = np.zeros(frames[0].size, np.int32)
    usable, lowest, highest, has_infinities = [], np.inf, -np.inf, False
    for position, frame in enumerate(frames.reshape(len(frames), -1)):
        workers.feedback.check()
        low, high = np.fmin.reduce(frame), np.fmax.reduce(frame)
        known, infinite = np.isfinite(frame), bool(np.isinf(low) or np.isinf(high))
        has_infinities |= infinite
        if not known.any():
            continue
        if infinite:
            low, high = frame[known].min(), frame[known].max()
        missing[np.flatnonzero(~known)] += 1
        usable.append(position)
        lowest, highest = min(lowest, float(low)), max(highest, float(high))
    counts = len(usable) - missing
    return Coverage(np.array(usable, np.intp), counts, lowest, highest, has_infinities)


def is_still(frames: np.ndarray, coverage: Coverage) -> bool:
    """Whether no pixel ever changes."""
    seen = np.full(frames.shape[1:], np.nan, np.float32)
    for position in coverage.usable:
        frame = np.where(np.isfinite(frames[position]), frames[position], seen)
        if ((frame != seen) & ~np.isnan(seen)).any():
            return False
        seen = frame
    return True


def fill(
    frames: np.ndarray, coverage: Coverage, sample: np.ndarray, workers: Workers
) -> np.ndarray:
    """The usable frames, with each missing value at its pixel's median in that frame's exposure.

    Leaving the values free would not do: the nuclear norm then darkens a pixel by more the less
    it is seen. Pixels that no frame shows become zero, which affects no other pixel.
    """
    count = len(coverage.usable)
    if count == len(frames) and not coverage.has_holes:
        return frames
    filled = np.empty((count, *frames.shape[1:]), np.float32)
    matrix, unseen = filled.reshape(count, -1), np.flatnonzero(coverage.counts == 0)

    def copy_frame(position: int) -> None:
        filled[position] = frames[coverage.usable[position]]
        matrix[position, unseen] = 0

    workers.run(copy_frame, range(count))
    partial = np.flatnonzero((coverage.counts > 0) & (coverage.counts < count))
    if not len(partial):
        return filled
    exposures = Exposures(sample)

    def fill_pixels(part: slice) -> None:
        values = matrix.take(partial[part], axis=1)
        matrix[:, partial[part]] = np.where(np.isfinite(values), values, exposures.typical(values))

    workers.run(fill_pixels, spans(len(partial), max(_BLOCK_VALUES // count, 1)))
    return filled


class Exposures:
    """Each frame's gain and offset against the median frame, from a (frame, pixel) sample."""

    def __init__(self, sample: np.ndarray) -> None:
        sample = sample[:, :: max(sample.shape[1] // 512, 1)]
        reference = _median_of_known(sample)
        self._gains, self._offsets = np.array(fit_exposures(sample, reference), np.float32)

    def typical(self, values: np.ndarray) -> np.ndarray:
        """For (frame, pixel) values: each pixel's median, at each frame's exposure."""
        median = _median_of_known((values - self._offsets) / self._gains)
        return self._gains * median + self._offsets


def _median_of_known(values: np.ndarray) -> np.ndarray:
    """np.nanmedian along the frames, several times quicker, and with no warning."""
    known = np.isfinite(values)
    ordered = np.where(known, values, np.inf).T.copy()
    ordered.sort()
    counts, pixels = known.sum(axis=0), np.arange(values.shape[1])
    middle = (ordered[pixels, (counts - 1) // 2] + ordered[pixels, counts // 2]) / 2
    return np.where(counts > 0, middle, np.nan).astype(values.dtype)


def restore(result: Decomposition, frames: np.ndarray, coverage: Coverage) -> Decomposition:
    """The result for the filled frames, as one for `frames`. It reuses the result's arrays."""
    background, foreground = result.background, result.foreground
    if not len(coverage.usable):
        background.fill(np.nan)
        return result
    if coverage.has_holes:
        unseen = (coverage.counts == 0).reshape(frames.shape[1:])
        for position, source in enumerate(coverage.usable):
            np.copyto(foreground[position], 0, where=~np.isfinite(frames[source]))
            np.copyto(background[position], np.nan, where=unseen)
    if len(coverage.usable) < len(frames):
        # A blank frame takes the background of the next frame with data, or of the last.
        following = np.searchsorted(coverage.usable, np.arange(len(frames)))
        background = background[np.minimum(following, len(background) - 1)]
        foreground = np.zeros(frames.shape, np.float32)
        foreground[coverage.usable] = result.foreground
    return replace(result, frames=frames, background=background, foreground=foreground)
