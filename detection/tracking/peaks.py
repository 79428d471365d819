"""The tracker's input: spots that may be movers, and how common such spots are by chance.

Densities are natural logarithms of peaks in a pixel in one frame.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import ndimage

from .. import constants as c

__all__ = ["Cells", "Peaks", "densities", "rarity", "stray_density"]


class Peaks(NamedTuple):
    """One entry a peak, in order of step.

    Attributes:
        step: The index of its frame among those searched.
        position: x + iy, in pixels of a grid on which a car is about `WORKING_LENGTH_PX` long.
        contrast: Signed, in the frames' units.
        score: The size of the contrast in multiples of the noise of its own pixel.
        score_beside: The same for the noise round about, if the mover may add to its pixel's.
    """

    step: np.ndarray
    position: np.ndarray
    contrast: np.ndarray
    score: np.ndarray
    score_beside: np.ndarray


def densities(peaks: Peaks, cells: Cells, steps: int) -> tuple[np.ndarray, np.ndarray]:
    """Round each peak, the density of all peaks, and of those that are at least as strong."""
    counts = cells.counts(np.s_[:], None)
    local, mean = _around(counts)[cells.place], counts.mean()
    density = np.log(np.maximum(local, mean) / steps)
    # Scores are ranked in steps of 1%, which is much quicker than sorting them.
    rank = (100 * np.log(peaks.score.max() / peaks.score)).astype(np.intp)
    stronger = np.cumsum(np.bincount(rank))[rank] / len(rank)
    return density, density + np.log(stronger)


def rarity(score: np.ndarray, least: np.ndarray | float) -> np.ndarray:
    """−log of the share of chance peaks above `least` that reach `score`."""
    # However strong a peak is, it may be a glint.
    score = np.minimum(score, 2 * c.NOISIEST * c.PEAK_SCORE)
    return c.CLUTTER_TAIL * (np.log(score) ** 2 - np.log(least) ** 2)


def stray_density(peaks: Peaks, cells: Cells, travel: np.ndarray, steps: int) -> np.ndarray:
    """Round each peak, the density of peaks about as strong that go nowhere.

    Waves and glints make far more strong peaks than `rarity` expects. So does traffic, whose cabs
    and shadows are not always followed: each peak that goes far excuses two that do not.
    `travel` is the length of each peak's path, and 0 for a peak on none.
    """
    density = np.full(len(travel), -np.inf)
    octave = np.floor(np.log2(peaks.score / c.PEAK_SCORE))
    weight = (travel == 0) - 2.0 * (travel > c.CLUTTER_REACH * c.WORKING_LENGTH_PX)
    strong = np.flatnonzero(octave > 0)
    for same_sign in (strong[peaks.contrast[strong] > 0], strong[peaks.contrast[strong] < 0]):
        for own in np.unique(octave[same_sign][travel[same_sign] > 0]):
            counted = same_sign[octave[same_sign] >= own]
            asked = counted[octave[counted] == own]
            local = _around(cells.counts(counted, weight[counted]))[cells.place[asked]]
            density[asked] = np.log(np.maximum(local / steps, 1e-300))
    return density


class Cells(NamedTuple):
    """The grid on which peaks are counted: each peak's flat index in it, and a cell's side."""

    place: np.ndarray
    shape: tuple[int, int]
    side: float

    @classmethod
    def of(cls, peaks: Peaks) -> Cells:
        """The grid that just holds these peaks."""
        x, y = (along - along.min() for along in (peaks.position.real, peaks.position.imag))
        # Foreign detections may lie far apart, and the grid must stay small.
        side = max(c.CLUTTER_REACH * c.WORKING_LENGTH_PX, x.max() / 1000, y.max() / 1000)
        row, col = (y / side).astype(np.intp), (x / side).astype(np.intp)
        rows, cols = row.max() + 1, col.max() + 1
        return cls(row * cols + col, (rows, cols), side)

    def counts(self, which: np.ndarray | slice, weight: np.ndarray | None) -> np.ndarray:
        """The weight of these peaks that a pixel of each cell holds, over the whole time."""
        total = np.bincount(self.place[which], weight, self.shape[0] * self.shape[1])
        return total.reshape(self.shape) / self.side**2


def _around(counts: np.ndarray) -> np.ndarray:
    """Each cell blended with its neighbours, as a flat array."""
    return (counts + ndimage.uniform_filter(counts, 3, mode="nearest")).ravel() / 2
