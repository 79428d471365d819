"""The numba twin of `presence`, one car at a time. That module explains each step.

The constants are passed in as `c`, since numba's cache would not notice a change to them.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ...common.jit import kernel
from .loops import quantile, smooth


@kernel(inline="always")
def _third_lowest(frames: np.ndarray, shown: np.ndarray, row: int, col: int, level: float) -> float:
    one = two = three = np.inf
    for frame in shown:
        value = frames[frame, row, col] / level
        if value < three:
            three, two = max(two, value), min(two, value)
            two, one = max(one, two), min(one, two)
    return three


@kernel
def _change(
    frames: np.ndarray, shown: np.ndarray, level: float, top: int, left: int, out: np.ndarray
) -> None:
    """Fill `out` with the first frame less the ground. Where either is missing, it is NaN."""
    half = len(shown) // 2 + 1
    for down in range(len(out)):
        for right in range(len(out)):
            row, col, change = top + down, left + right, np.nan
            if 0 <= row < frames.shape[1] and 0 <= col < frames.shape[2]:
                before = _third_lowest(frames, shown[1:half], row, col, level)
                after = _third_lowest(frames, shown[half:], row, col, level)
                change = frames[shown[0], row, col] / level - min(before, after + 0.5)
            out[down, right] = change if abs(change) < np.inf else np.nan


@kernel
def _cleaned(raw: np.ndarray, strongest: float) -> np.ndarray:
    """Less its median, smoothed, and 0 round what is far stronger than the car."""
    side, values = len(raw), raw.reshape(-1)
    filled = np.empty(len(values))
    for at in range(len(values)):
        filled[at] = values[at] if values[at] == values[at] else 0
    median, level = quantile(filled, 0.5), np.empty_like(raw)
    for at in range(len(values)):
        level[at // side, at % side] = values[at] - median if values[at] == values[at] else 0
    smoothed = np.empty_like(raw)
    smooth(level, smoothed)
    out = smoothed.copy()
    for row in range(side):
        for col in range(side):
            if abs(smoothed[row, col]) > strongest:
                out[max(row - 2, 0) : row + 3, max(col - 2, 0) : col + 3] = 0
    return out


@kernel
def presence(
    frames: np.ndarray,
    shown: np.ndarray,
    contrast: np.ndarray,
    centres: np.ndarray,
    variance: np.ndarray,
    car: float,
    c: Any,
) -> tuple[np.ndarray, np.ndarray]:
    """`shown` has a row for each car."""
    gain, place = np.empty(len(centres)), np.empty(len(centres), np.complex128)
    reach = round(car)
    side = 2 * reach + 1
    raw, squared = np.empty((side, side), np.float32), np.empty((side, side))
    sizes = np.empty(side * side)
    for index in range(len(centres)):
        centre, spread = centres[index], 2 * variance[index]
        top, left = math.floor(centre.imag) - reach, math.floor(centre.real) - reach
        _change(frames, shown[index], contrast[index], top, left, raw)
        change, highest, unseen = _cleaned(raw, c.peak_score), 1.0, 0
        for row in range(side):
            for col in range(side):
                x, y = left + col + 0.5 - centre.real, top + row + 0.5 - centre.imag
                squared[row, col], sizes[row * side + col] = x * x + y * y, abs(change[row, col])
                if squared[row, col] < (car / 2) ** 2:
                    highest = max(highest, change[row, col])
                    unseen += 1 if raw[row, col] != raw[row, col] else -1
        noise = c.mad_to_sigma * quantile(sizes, 0.5) / highest
        clarity = 1 / (noise**2 + 1 / c.peak_score**2)
        priors, likelihood, masses, moment = 0.0, 0.0, 0.0, 0j
        for row in range(side):
            for col in range(side):
                value = change[row, col] / highest
                prior = math.exp(-squared[row, col] / (spread + c.blur**2)) + 1e-30
                ratio = math.exp(clarity * (min(value, 1) - 0.5))
                priors += prior
                likelihood += prior * (1 - c.detection_chance + c.detection_chance * ratio)
                mass = 1e-6 * prior
                if value > 0.5:
                    mass += (value - 0.5) * math.exp(-squared[row, col] / (spread + car**2 / 2))
                masses += mass
                moment += mass * complex(left + col + 0.5, top + row + 0.5)
        gain[index] = -c.lost_odds if unseen > 0 else math.log(likelihood / priors)
        place[index] = moment * (1 / masses)
    return gain, place
