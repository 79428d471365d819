"""The smooth shifts that relief leaves once the frame as a whole is aligned."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import ndimage

from .motion_fit import lengths
from .patches import Patches

_MEDIAN_SIDE = 5  # Patches: a mover must fill half of this square to sway it.
_SMOOTHING = 4  # Surveys: the standard deviation of the weights in time
_AGREEMENT_PX = 2.0


class LocalCorrection:
    """Follows the offsets of patches, but only as whole neighbourhoods and only gradually."""

    def __init__(self, patches: Patches) -> None:
        self._patches = patches
        self._field = np.zeros((*patches.shape, 2))
        self._history = [self._field.astype(np.float32)]

    @property
    def at_patches(self) -> np.ndarray:
        return self._field.reshape(-1, 2)

    def update(self, offsets: np.ndarray, trusted: np.ndarray) -> None:
        """Take in one frame's offsets of the patches from the homography."""
        shape = self._patches.shape
        offsets, trusted = offsets.reshape(*shape, 2), trusted.reshape(shape)
        low, typical, high, votes = _neighbourhood_quartiles(offsets, trusted)
        # Buildings lean one way from the ground, where the roads are. So where the neighbours
        # disagree, as among towers, only what three quarters of them need is corrected.
        nearest = np.clip(0, low, high)
        agreement = 1 / (1 + (lengths(high - low) / _AGREEMENT_PX) ** 4)
        typical = nearest + agreement[..., None] * (typical - nearest)
        measured = (votes >= 6)[..., None]
        # Elsewhere, as on water or under cloud, the field spreads in from around and fades.
        target = np.where(measured, typical, 0.98 * _smoothed(self._field))
        target = _smoothed(target)
        # The median flattens hills. Patches that differ from it only a little restore them.
        for _ in range(2):
            surplus = offsets - target
            likeness = 1 / (1 + (lengths(surplus) / (0.5 + 0.25 * lengths(target))) ** 2) ** 2
            weights = measured * (trusted * likeness)[..., None]
            target += _smoothed(weights * surplus) / (_smoothed(weights) + 0.15)

        self._field = target
        self._history.append(target.astype(np.float32))

    def over_time(self, surveys: Sequence[int], count: int) -> Iterator[np.ndarray]:
        """The field in frames 1 to `count` − 1, given the frames of 0 and of each `update`.

        Parallax grows steadily, so a straight line through the nearest surveys follows it without
        lag or jitter.
        """
        times = np.array(surveys, float)
        lines = [self._line_at(number, times) for number in range(len(times))]
        for frame in range(1, count):
            after = min(int(np.searchsorted(times, frame)), len(times) - 1)
            share = min((frame - times[after - 1]) / (times[after] - times[after - 1]), 1)
            # What is left at the key frame is the noise of its templates.
            yield lines[after - 1] + share * (lines[after] - lines[after - 1]) - lines[0]

    def _line_at(self, number: int, times: np.ndarray) -> np.ndarray:
        near = np.arange(len(times))[max(number - 3 * _SMOOTHING, 0) : number + 3 * _SMOOTHING + 1]
        weights = np.exp(-0.5 * ((near - number) / _SMOOTHING) ** 2)
        lag = times[near] - times[number]
        weights *= weights @ lag**2 - lag * (weights @ lag) + 1e-9
        weights /= weights.sum()
        return np.einsum("i,i...", weights, [self._history[each] for each in near])


def _smoothed(field: np.ndarray) -> np.ndarray:
    for axis in range(2):
        field = ndimage.correlate1d(field, [0.25, 0.5, 0.25], axis, mode="nearest")
    return field


def _neighbourhood_quartiles(offsets: np.ndarray, trusted: np.ndarray) -> tuple[np.ndarray, ...]:
    rows, columns = trusted.shape
    reach = _MEDIAN_SIDE // 2
    padded = np.full((rows + 2 * reach, columns + 2 * reach, 2), np.inf)
    padded[reach:-reach, reach:-reach][trusted] = offsets[trusted]
    around = sliding_window_view(padded, (_MEDIAN_SIDE, _MEDIAN_SIDE, 1))
    ranked = np.sort(around.reshape(rows, columns, 2, -1))
    votes = np.isfinite(ranked[:, :, 0]).sum(2)
    first = np.arange(0, ranked.size, _MEDIAN_SIDE**2).reshape(rows, columns, 2)
    last = np.maximum(votes - 1, 0)[..., None]
    ranked[votes == 0] = 0
    low, middle, high = (ranked.take(first + k) for k in (last // 4, last // 2, last - last // 4))
    return low, middle, high, votes
