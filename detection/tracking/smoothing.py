"""Smooth positions and velocities, for many tracks that lie end to end in one array."""

from __future__ import annotations

from types import ModuleType

import numpy as np
from scipy.linalg import solveh_banded

from ...common.jit import Kernels, plain
from .kalman import smoothing_acceleration

__all__ = ["kernels", "rates", "smoothed", "smoothed_track"]


def _load() -> ModuleType:
    from . import smoothing_loops

    smoothing_loops.smoothed(np.zeros(0, complex), *np.zeros((4, 0)))
    return smoothing_loops


kernels = Kernels(_load)


def smoothed_track(
    points: np.ndarray, weight: np.ndarray, time: np.ndarray, speed: np.ndarray | float
) -> tuple[np.ndarray, np.ndarray]:
    """The smooth positions and velocities of one track, which goes at about `speed`."""
    acceleration = smoothing_acceleration(np.broadcast_to(speed, len(time)))
    position = smoothed(points, weight, time, np.zeros(len(time)), acceleration)
    return position, rates(position, time, np.array([0, len(time)]))


def smoothed(
    points: np.ndarray,
    weight: np.ndarray,
    time: np.ndarray,
    track: np.ndarray,
    acceleration: np.ndarray,
) -> np.ndarray:
    """Whittaker's smoother (Eilers, doi:10.1021/ac034173t), as one banded system.

    It minimises Σ weight·|path − point|² + Σ |change of velocity|² / acceleration². Points are
    x + iy, and each track needs two of them with weight.
    """
    if loops := kernels():
        columns = (plain(column, float) for column in (weight, time, track, acceleration))
        return loops.smoothed(plain(points, complex), *columns)
    within = track[2:] == track[:-2]
    before, after = (
        1 / np.where(within, gap, 1) for gap in (time[1:-1] - time[:-2], time[2:] - time[1:-1])
    )
    stencil = np.array([before, -before - after, after]) * within / acceleration[1:-1]
    bands = np.zeros((3, len(points)))
    bands[0] = weight
    for offset in range(3):
        for column in range(3 - offset):
            bands[offset, column : len(points) - 2 + column] += (
                stencil[column] * stencil[column + offset]
            )
    known = np.column_stack([points.real, points.imag]) * weight[:, None]
    x, y = solveh_banded(bands, known, lower=True, check_finite=False).T
    return x + 1j * y


def rates(position: np.ndarray, time: np.ndarray, offsets: np.ndarray) -> np.ndarray:
    """Central differences within each track, and one-sided ones at its ends."""
    before, after = np.arange(len(time)) - 1, np.arange(len(time)) + 1
    before[offsets[:-1]] += 1
    after[offsets[1:] - 1] -= 1
    return (position[after] - position[before]) / (time[after] - time[before])
