"""The tracker's input: spots that may be movers, and how common such spots are by chance.

Densities are natural logarithms of peaks in a pixel in one frame.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import ndimage

from .. import constants as c

__all__ = ["Peaks", "densities", "rarity", "stray_density"]


class Peaks(NamedTuple):
    """One entry a peak, in order of step.

    Attributes:
        step: The index of its frame among those searched.
        position: x + iy, in pixels of a grid on which a car is about `WORKING_LENGTH_PX` long.
        contrast: Signed, in the frames' units.
        score: The size of the contrast in multiples of the noise of its own pixel.
        score_beside: The same for the noise round about, to which it adds nothing itself.
    """

    step: np.ndarray
    position: np.ndarray
    contrast: np.ndarray
    score: np.ndarray
    score_beside: np.ndarray


def densities(peaks: Peaks, steps: int) -> tuple[np.ndarray, np.ndarray]:
    """Round each peak, the density of all peaks, and of those that are at least as strong."""
    local, mean = _counted(peaks, np.ones(len(peaks.step)))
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


def stray_density(peaks: Peaks, travel: np.ndarray, steps: int) -> np.ndarray:
    """Round each peak, the density of peaks about as strong that go nowhere.

    Waves and glints make far more strong peaks than `rarity` expects. So does traffic, whose cabs
    and shadows are not always followed: each peak that goes far excuses two that do not.
    `travel` is the length of each peak's path, and 0 for a peak on none.
    """
    density = np.zeros(len(travel))
    weight = (travel == 0) - 2.0 * (travel > c.CLUTTER_REACH * c.WORKING_LENGTH_PX)
    octave = np.floor(np.log2(peaks.score / c.PEAK_SCORE))
    for sign in (peaks.contrast > 0, peaks.contrast < 0):
        for own in np.unique(octave[sign & (travel > 0) & (octave > 0)]):
            asked = sign & (octave == own)
            density[asked] = _counted(peaks, weight * (sign & (octave >= own)))[0][asked] / steps
    return np.log(np.maximum(density, 1e-300))


def _counted(peaks: Peaks, weight: np.ndarray) -> tuple[np.ndarray, float]:
    """The weight that a pixel holds over the whole time: round each peak, and on average."""
    x, y = peaks.position.real, peaks.position.imag
    # Foreign detections may lie far apart, and the grid of counts must stay small.
    cell = max(c.CLUTTER_REACH * c.WORKING_LENGTH_PX, np.ptp(x) / 1000, np.ptp(y) / 1000)
    row, col = (((along - along.min()) / cell).astype(np.intp) for along in (y, x))
    rows, cols = row.max() + 1, col.max() + 1
    counts = np.bincount(row * cols + col, weight, rows * cols).reshape(rows, cols) / cell**2
    around = ndimage.uniform_filter(counts, 3, mode="nearest")
    return (counts + around)[row, col] / 2, float(counts.mean())
