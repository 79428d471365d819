"""Recovering the ground under vehicles so long or slow that they sank into the background.

A pixel that a lorry covers for much of a window has two levels, and the background follows the
lorry's. The true one is the level at which the pixel blends into the ground around it.
"""

from __future__ import annotations

import math

import numpy as np
from scipy import ndimage

from .scores import spread_over

__all__ = ["Ground"]

# In standard deviations of the noise.
OTHER_LEVEL = 6.0
SAME_LEVEL = 3.0
STEP = 2.0  # an edge, as opposed to noise

LEVEL_FRAMES = 24
COMPARED_FRAMES = 7
LEAST_SHARE = 0.08  # of the frames, in which the ground must show
HIDDEN_SHARE = 0.3  # of the frames: under vehicles for so long, a pixel's noise cannot be told
WIDEST_PX = 15
SWEPT_SHARE = 0.35  # of an island's area, what must be swept beside it
MOST_CROSSINGS = 3  # one, and a flicker of noise
BUMPY_SHARE = 0.1  # of the ground round an island, the most that may stand as high as its shore
SHORT_FRAMES = 60  # in so few frames, a lorry in traffic may move less than its length
SHORE_PX = 3  # takes in an island's blurred rim
ISLAND_WIDTHS_PX = (WIDEST_PX, 7)  # on uneven ground, only the narrow one finds a lorry
GAP_PX = 11
# As shares of the vehicle's contrast.
ISLAND_SHORE = 0.3
ISLAND_HEIGHTS = (0.6, 1.4)

BLOCK_PX = 4
WINDOW_PX = 20  # the neighbourhood whose edges decide a pixel's level
REMOVED = 0.5  # of the edges that a level changes, the share that must vanish


class Ground:
    """A tile's D − B and B, with the vehicles taken out of B. The stacks are never changed."""

    def __init__(
        self, difference: np.ndarray, background: np.ndarray, sampled: np.ndarray, noise: float
    ) -> None:
        self._difference, self._background = difference, background
        compared = spread_over(sampled, COMPARED_FRAMES)
        backgrounds = background[compared].astype(np.float32, copy=False)
        usual = backgrounds.mean(axis=0)
        self._gain, self._offset = _exposures(background, usual)
        backgrounds -= self._offset[compared, None, None]
        backgrounds /= self._gain[compared, None, None]

        sampled = spread_over(sampled, LEVEL_FRAMES)
        rank = int(LEAST_SHARE * len(sampled))
        elsewhere = np.zeros(usual.shape, np.uint8)
        for frame in sampled:
            elsewhere += np.abs(difference[frame]) > OTHER_LEVEL * noise
        suspect = _broad((elsewhere > rank) | (np.ptp(backgrounds, axis=0) > OTHER_LEVEL * noise))
        short = len(difference) <= SHORT_FRAMES
        if short:
            suspect = _closed(suspect)
        history = self._history(sampled, np.flatnonzero(suspect))
        values = np.sort(history, axis=1)
        middle, low, high = _levels(values, rank, noise)
        limit = OTHER_LEVEL * noise
        for width in ISLAND_WIDTHS_PX if short else ():
            low = _without_islands(low, history, suspect, usual, limit, width)
            high = -_without_islands(-high, -history, suspect, -usual, limit, width)
        level = _true_level([middle, low, high], suspect, usual, backgrounds, noise)

        self._level = np.full(usual.shape, np.nan, np.float32)
        self._level[suspect] = level
        self._pixels = np.flatnonzero(np.isfinite(self._level))
        self.hidden = np.zeros(usual.shape, bool)
        """Where vehicles cover the ground for so long that its noise cannot be measured."""
        self.hidden[suspect] = _mostly_to_one_side(values - level[:, None], limit)

    def difference(self, frame: int) -> np.ndarray:
        """A copy of one frame's D − B."""
        image = np.array(self._difference[frame], np.float32, order="C")
        ground = self._gain[frame] * self._level.take(self._pixels) + self._offset[frame]
        image.ravel()[self._pixels] += self._background[frame].take(self._pixels) - ground
        return image

    def at(
        self, frame: np.ndarray, row: np.ndarray, col: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """D − B and B at some pixels; both NaN outside the tile."""
        height, width = self._level.shape
        inside = (row >= 0) & (row < height) & (col >= 0) & (col < width)
        row, col = row * inside, col * inside
        background = np.where(inside, self._background[frame, row, col], np.nan)
        ground = self._gain[frame] * self._level[row, col] + self._offset[frame]
        ground = np.where(np.isnan(ground) | ~inside, background, ground)
        return self._difference[frame, row, col] + (background - ground), ground

    def unrestored(self, frame: np.ndarray, row: np.ndarray, col: np.ndarray) -> np.ndarray:
        """The solver's own D − B at some pixels."""
        return self._difference[frame, row, col]

    def _history(self, frames: np.ndarray, pixels: np.ndarray) -> np.ndarray:
        """D at one exposure, with a row for each pixel."""
        values = [
            self._difference[i].take(pixels) + self._background[i].take(pixels) for i in frames
        ]
        return (np.column_stack(values) - self._offset[frames]) / self._gain[frames]


def _levels(values: np.ndarray, rank: int, noise: float) -> list[np.ndarray]:
    """The middle, low and high level of sorted rows: the mean of the values near each."""
    last = np.maximum(np.isfinite(values).sum(axis=1, keepdims=True) - 1, 0)
    finite = np.nan_to_num(values)
    levels = []
    for index in (last // 2, np.minimum(rank, last), np.maximum(last - rank, 0)):
        alike = np.abs(values - np.take_along_axis(values, index, axis=1)) <= SAME_LEVEL * noise
        weight = alike.astype(np.float32)
        count = np.einsum("ij->i", weight)
        levels.append(np.einsum("ij,ij->i", weight, finite) / np.where(count, count, np.nan))
    return levels


def _true_level(
    levels: list[np.ndarray],
    suspect: np.ndarray,
    usual: np.ndarray,
    backgrounds: np.ndarray,
    noise: float,
) -> np.ndarray:
    """For each suspect pixel the smoothest level that takes a vehicle away, or NaN if none does."""
    steps = _Steps(suspect)
    before = steps.of(backgrounds)
    sizes = np.abs(before)
    chosen, best = np.full(len(levels[0]), np.nan, np.float32), np.full(len(levels[0]), np.inf)
    for level in levels:
        candidate = usual.copy()
        candidate[suspect] = np.where(np.isnan(level), usual[suspect], level)
        after = steps.of(candidate)
        remaining = steps.around(np.abs(after))
        # Taking a vehicle away removes edges. Moving a roof's edge only puts it elsewhere.
        change = np.abs(before - after)
        surplus = (sizes - np.abs(after) - REMOVED * change) * (change > STEP * noise)
        better = (steps.around(surplus.mean(axis=0)) > 1e-3 * noise) & (remaining < 0.9 * best)
        chosen[better], best[better] = level[better], remaining[better]
    return chosen


def _mostly_to_one_side(changes: np.ndarray, limit: float) -> np.ndarray:
    """Vehicles move a pixel one way from the ground's level; waves move it both ways."""
    up, down = (changes > limit).mean(axis=1), (changes < -limit).mean(axis=1)
    return np.abs(up - down) > HIDDEN_SHARE


def _without_islands(
    low: np.ndarray,
    history: np.ndarray,
    suspect: np.ndarray,
    usual: np.ndarray,
    limit: float,
    width: int,
) -> np.ndarray:
    """The low level of the suspect pixels, guessed from round about where it never shows.

    A bright vehicle that moves less than its length leaves an island in the low level,
    among the pixels that its two ends swept.
    """
    swept = np.zeros(usual.shape, bool)
    covered = history > low[:, None] + limit
    # Such an end crosses a pixel once. Traffic on a busy lane comes and goes.
    crossings = np.count_nonzero(covered[:, 1:] != covered[:, :-1], axis=1)
    swept[suspect] = (covered.mean(axis=1) > HIDDEN_SHARE) & (crossings <= MOST_CROSSINGS)
    if not swept.any():
        return low
    image = usual.copy()
    image[suspect] = low
    image[np.isnan(image)] = np.nanmin(image)
    # An opening follows the lowest ground near by, which noise would drag down.
    beneath = ndimage.grey_opening(ndimage.uniform_filter(image, 3), width)
    swing = np.zeros(usual.shape, np.float32)
    swing[suspect] = np.nan_to_num(np.fmax.reduce(history, axis=1) - low)
    height = (image - beneath) / np.maximum(ndimage.maximum_filter(swing, WIDEST_PX), limit)
    labels, count = ndimage.label((image - beneath > limit) & (height > ISLAND_SHORE))
    land = labels > 0

    def total(per_pixel: np.ndarray) -> np.ndarray:
        return np.bincount(labels[land], per_pixel[land], count + 1)

    area = total(land)
    needed = SWEPT_SHARE * np.minimum(area, 2 * WIDEST_PX)
    accompanied = total(_counts(swept & ~land, WIDEST_PX)) > area * needed
    # Uneven ground is lower than the vehicle; what a flickering edge borders is higher.
    lowest, highest = ISLAND_HEIGHTS
    fits = (total(height > lowest) > 0) & (total((height > highest) | ~suspect) == 0)
    # Where the ground round about has such bumps anyway, one more says nothing.
    bumps, around = (total(_counts(mask & ~suspect, WIDEST_PX)) for mask in (land, ~suspect))
    fits &= bumps <= BUMPY_SHARE * around
    removed = _counts((accompanied & fits)[labels], SHORE_PX) > 0
    return np.where(removed[suspect], np.fmin(beneath[suspect], low), low)


def _exposures(background: np.ndarray, usual: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each frame's gain and offset against the usual background."""
    known = np.isfinite(usual[::6, ::6])
    frames = background[:, ::6, ::6][:, known].astype(float)
    reference = usual[::6, ::6][known].astype(float)
    gain, offset = np.ones(len(frames)), np.zeros(len(frames))
    if len(reference):
        centred = reference - reference.mean()
        if centred.any():
            gain = frames @ centred / (centred @ centred)
            gain[~(gain > 0.1)] = 1
        offset = frames.mean(axis=1) - gain * reference.mean()
    return gain.astype(np.float32), offset.astype(np.float32)


def _broad(mask: np.ndarray) -> np.ndarray:
    """The mask without its specks, grown by a pixel to take in blurred rims."""
    crowded = _counts(mask, 3) >= 6
    return _counts(crowded, 5) > 0


def _closed(mask: np.ndarray) -> np.ndarray:
    """The mask with its narrow gaps filled, such as the middle of a lorry that never shows."""
    # Shrinking by less than it grew keeps slanting gaps filled too.
    return _counts(_counts(mask, GAP_PX) == 0, GAP_PX - 4) == 0


def _counts(mask: np.ndarray, size: int) -> np.ndarray:
    """How many pixels are set in the square round each."""
    counts = np.pad(mask, size // 2).astype(np.uint8)
    for length in mask.shape:
        counts = np.add.reduce([counts[i : i + length] for i in range(size)], dtype=np.uint8).T
    return counts


class _Steps:
    """The steps between neighbouring pixels, in a mask and across its border."""

    def __init__(self, mask: np.ndarray) -> None:
        index = np.arange(mask.size).reshape(mask.shape)
        down, across = mask[1:] | mask[:-1], mask[:, 1:] | mask[:, :-1]
        self._from = np.concatenate([index[:-1][down], index[:, :-1][across]])
        self._to = np.concatenate([index[1:][down], index[:, 1:][across]])
        self._blocks = (mask.shape[0] // BLOCK_PX + 1, mask.shape[1] // BLOCK_PX + 1)
        self._block_of_step = self._block(self._from, mask.shape[1])
        self._block_of_pixel = self._block(index[mask], mask.shape[1])

    def of(self, images: np.ndarray) -> np.ndarray:
        """The steps in an image, or in each of a stack."""
        flat = images.reshape(*images.shape[:-2], -1)
        steps = flat.take(self._to, axis=-1) - flat.take(self._from, axis=-1)
        steps[np.isnan(steps)] = 0
        return steps

    def around(self, per_step: np.ndarray) -> np.ndarray:
        """For each pixel of the mask, the mean over the steps round it."""
        image = np.bincount(self._block_of_step, per_step, math.prod(self._blocks)).astype(float)
        means = ndimage.uniform_filter(image.reshape(self._blocks), WINDOW_PX // BLOCK_PX)
        return means.take(self._block_of_pixel) / BLOCK_PX**2

    def _block(self, pixels: np.ndarray, width: int) -> np.ndarray:
        return pixels // width // BLOCK_PX * self._blocks[1] + pixels % width // BLOCK_PX
