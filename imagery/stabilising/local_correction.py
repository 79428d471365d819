"""The smooth shifts that relief leaves once the frame as a whole is aligned."""

from __future__ import annotations

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import ndimage

from ...geo.alignment import LocalShifts
from .motion_fit import lengths
from .patches import Patches

_MEDIAN_SIDE = 5  # Patches: a mover must fill half of this square to sway it.
_ONSET_PX = 0.25
_GAIN = 0.15
_AGREEMENT_PX = 2.0


class LocalCorrection:
    """Follows the offsets of patches, but only as whole neighbourhoods and only gradually.

    Parallax grows steadily, so a filter with a velocity follows it without lag or jitter.
    """

    def __init__(self, patches: Patches) -> None:
        self._patches = patches
        self._field = np.zeros((*patches.shape, 2))
        self._velocity = np.zeros_like(self._field)
        self._strength = 0.0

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

        self._field += self._velocity
        surprise = target - self._field
        self._field += _GAIN * surprise
        self._velocity = (self._velocity + _GAIN**2 / 2 * surprise) * np.where(measured, 1, 0.8)
        # It fades in once several patches need it, so a flat scene keeps to its homography.
        needed = np.sort(lengths(self.at_patches))[-6:][0]
        self._strength = min(max(self._strength, needed / _ONSET_PX - 1), 1.0)

    def shifts(self, wobble: np.ndarray) -> LocalShifts | None:
        """The correction to apply, or None while it is too small to tell from noise."""
        if not self._strength and not wobble.any():
            return None
        field = self._strength * self._field
        x, y = self._patches.centres[0].tolist()
        return LocalShifts.rounded(
            (x, y), self._patches.spacing, field + wobble.reshape(field.shape)
        )


def _smoothed(field: np.ndarray) -> np.ndarray:
    for axis in range(2):
        field = ndimage.correlate1d(field, [0.25, 0.5, 0.25], axis, mode="nearest")
    return field


def _neighbourhood_quartiles(offsets: np.ndarray, trusted: np.ndarray) -> tuple[np.ndarray, ...]:
    rows, columns = trusted.shape
    reach = _MEDIAN_SIDE // 2
    padded = np.full((rows + 2 * reach, columns + 2 * reach, 2), np.inf)
    padded[reach:-reach, reach:-reach][trusted] = offsets[trusted]
    windows = sliding_window_view(padded, (_MEDIAN_SIDE, _MEDIAN_SIDE, 1))
    ranked = np.sort(windows.reshape(rows, columns, 2, -1))
    votes = np.isfinite(ranked[:, :, 0]).sum(2)
    first = np.arange(0, ranked.size, _MEDIAN_SIDE**2).reshape(rows, columns, 2)
    last = np.maximum(votes - 1, 0)[..., None]
    ranked[votes == 0] = 0
    low, middle, high = (ranked.take(first + k) for k in (last // 4, last // 2, last - last // 4))
    return low, middle, high, votes
