"""The ripple down a frame that a rolling shutter makes of the satellite's vibration."""

from __future__ import annotations

import numpy as np
from scipy import ndimage

from .motion_fit import lengths, median

_UNSEEN_PX = 0.01
_MIN_ROWS = 8
_MIN_LIKENESS = 0.25
_MEMORY = 0.9


class Wobble:
    """One shift per row of patches and frame, in clips that are seen to wobble.

    Vibration moves neighbouring rows alike. Noise does not, and nor does the traffic of a road.
    """

    def __init__(self, shape: tuple[int, int]) -> None:
        self._shape = shape
        self._shared = self._total = self._pairs = 0.0

    def measure(self, shifts: np.ndarray, weights: np.ndarray) -> np.ndarray:
        """The part of each patch's shift that is wobble, given weights from 0 to 1."""
        shifts, weights = shifts.reshape(*self._shape, 2), weights.reshape(self._shape)
        means = np.zeros((len(shifts), 2))
        for tolerance in (1.0, 0.5, 0.2):
            errors = lengths(shifts - means[:, None])
            robust = weights / (1 + (errors / tolerance) ** 2) ** 2
            support = robust.sum(1)
            means = (robust[:, None] @ shifts)[:, 0] / np.maximum(support, 1e-3)[:, None]
        wide = support >= 4
        paired = wide[1:] & wide[:-1]
        if paired.sum() < _MIN_ROWS:
            return np.zeros((weights.size, 2))
        # Vibration shakes every row, so a few that stand out hold a queue on a wide road.
        size = median(lengths(means[wide]))
        means *= np.minimum(3 * size / np.maximum(lengths(means), 1e-9), 1)[:, None]
        plain = size > max(2 * median(errors[weights > 0]), 0.05)
        if self._likeness(means[:-1][paired], means[1:][paired], plain) < _MIN_LIKENESS:
            return np.zeros((weights.size, 2))
        sums, support = (
            ndimage.correlate1d(values, [0.1, 0.8, 0.1], 0, mode="nearest")
            for values in (means * support[:, None], support[:, None])
        )
        return np.repeat(sums / (support + 0.5), self._shape[1], axis=0)

    def _likeness(self, above: np.ndarray, below: np.ndarray, plain: bool) -> float:
        """The recent correlation of neighbouring rows, less what chance could give."""
        self._shared = _MEMORY * self._shared + float((above * below).sum())
        self._total = _MEMORY * self._total + float((above**2 + below**2).sum() / 2)
        self._pairs = _MEMORY * self._pairs + len(above)
        chance = 0.0 if plain else 1.5 / self._pairs**0.5
        return self._shared / (self._total + self._pairs * _UNSEEN_PX**2) - chance
