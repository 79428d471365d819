"""Whether a car is still there: a frame against the ground as other frames show it."""

from __future__ import annotations

from types import ModuleType
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from ...common.jit import Kernels, plain
from .. import constants as c
from .evidence import MAD_TO_SIGMA
from .images import smooth, third_lowest

__all__ = ["kernels", "presence"]


class _Constants(NamedTuple):
    """Those that the kernel needs."""

    blur: float = c.BLUR_PX
    peak_score: float = c.PEAK_SCORE
    detection_chance: float = c.DETECTION_CHANCE
    lost_odds: float = c.LOST_ODDS
    mad_to_sigma: float = MAD_TO_SIGMA


def _load() -> ModuleType:
    from . import presence_loops

    frames, contrast = np.zeros((0, 0, 0), np.float32), np.zeros(0, np.float32)
    shown, centre, variance = np.zeros((0, 0), np.intp), np.zeros(0, complex), np.zeros(0)
    presence_loops.presence(frames, shown, contrast, centre, variance, 0.0, _Constants())
    return presence_loops


kernels = Kernels(_load)


def presence(
    frames: np.ndarray,
    shown: np.ndarray,
    contrast: np.ndarray,
    centre: np.ndarray,
    variance: np.ndarray,
    car: float,
) -> tuple[np.ndarray, np.ndarray]:
    """The log odds that each car is near its predicted place, and where it is if so.

    Args:
        frames: D, as contiguous float32.
        shown: A column for each car: the frame in question, then some frames from before the car
            came, then as many from after.
        contrast: Each car's own, as float32.
        centre: Each car's predicted place, as x + iy.
        variance: That of the prediction, along each axis.
        car: A car's length in pixels.
    """
    if loops := kernels():
        cars = plain(shown.T, np.intp), contrast, plain(centre, complex), plain(variance, float)
        return loops.presence(frames, *cars, float(car), _Constants())
    patches, points = _patches(frames, shown, centre, round(car))
    return _weighed(patches / contrast[:, None, None], points, centre, variance, car)


def _patches(
    frames: np.ndarray, shown: np.ndarray, centre: np.ndarray, reach: int
) -> tuple[np.ndarray, np.ndarray]:
    """D round each centre as (frame, car, row, column), and the places of those pixels."""
    _, rows, cols = frames.shape
    steps = np.arange(-reach, reach + 1)
    row = np.floor(centre.imag).astype(int)[:, None, None] + steps[:, None]
    col = np.floor(centre.real).astype(int)[:, None, None] + steps
    outside = (row < 0) | (row >= rows) | (col < 0) | (col >= cols)
    index = shown[..., None, None] * (rows * cols) + np.where(outside, 0, row * cols + col)
    values = frames.reshape(-1).take(index)
    values[:, outside] = np.nan
    return values, col + 0.5 + 1j * (row + 0.5)


def _weighed(
    patches: np.ndarray, points: np.ndarray, centre: np.ndarray, variance: np.ndarray, car: float
) -> tuple[np.ndarray, np.ndarray]:
    """`presence`, given the patches in units of each car's contrast."""
    pixels = (1, 2)
    # Other vehicles have passed there too, so the ground is taken from the side away from them.
    ways = patches[1:].reshape(2, -1, *patches.shape[1:]).swapaxes(0, 1)
    before, after = third_lowest(ways)
    change = patches[0] - np.fmin(before, after + 0.5)
    squared = np.abs(points - centre[:, None, None]) ** 2
    on_car, missing = squared < (car / 2) ** 2, np.isnan(change)
    change[missing] = 0
    change = smooth(np.where(missing, 0, change - _median(change)))  # light may have changed
    # What is far stronger than the car is something else, and so is the blur round that.
    if (is_other := np.abs(change) > c.PEAK_SCORE).any():
        change[ndimage.maximum_filter(is_other, (1, 5, 5))] = 0
    change = change / np.maximum((change * on_car).max(axis=pixels, keepdims=True), 1)
    clarity = 1 / ((MAD_TO_SIGMA * _median(np.abs(change))) ** 2 + c.PEAK_SCORE**-2)

    spread = 2 * variance[:, None, None]
    prior = np.exp(-squared / (spread + c.BLUR_PX**2)) + 1e-30
    ratio = (
        1
        - c.DETECTION_CHANCE
        + c.DETECTION_CHANCE * np.exp(clarity * (np.minimum(change, 1) - 0.5))
    )
    gain = np.log((prior * ratio).sum(axis=pixels) / prior.sum(axis=pixels))
    gain[2 * (missing & on_car).sum(axis=pixels) > on_car.sum(axis=pixels)] = -c.LOST_ODDS
    mass = np.maximum(change - 0.5, 0) * np.exp(-squared / (spread + car**2 / 2)) + 1e-6 * prior
    return gain, (mass * points).sum(axis=pixels) / mass.sum(axis=pixels)


def _median(patches: np.ndarray) -> np.ndarray:
    values = patches.reshape(len(patches), -1)
    middle = values.shape[1] // 2
    return np.partition(values, middle)[:, middle, None, None]
