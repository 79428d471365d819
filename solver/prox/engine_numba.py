"""The structured-sparsity operator on compiled kernels. `flow` explains the method."""

from __future__ import annotations

from typing import Callable

import numpy as np

from ...common.feedback import Feedback
from ...common.jit import read_only
from ...common.lanes import LANES
from . import flow, kernels

PIECE_PIXELS = 1 << 16


def shrink(
    frames: np.ndarray, threshold: float, accuracy: float, feedback: Feedback
) -> flow.Shrunk:
    """The proximal operator of threshold·Ω on contiguous float32 frames."""
    count, height, width = frames.shape
    steps, margin = flow.screening_plan(accuracy)
    # At least one column of padding, because a group's row is moved as four values.
    rows, stride = count * height, (width // LANES + 1) * LANES
    budgets = _aligned(stride, np.zeros)
    budgets[1 : width - 1] = threshold
    rings = _aligned(8 * steps * (stride + LANES), np.zeros)
    left = _aligned((rows + 3) * stride, np.empty)
    left[rows * stride :] = 0
    candidates, touched = np.zeros((2, rows, stride // kernels.WORD + 1), np.int64)
    kernels.screen(frames, budgets, steps, margin, rings, left, candidates)
    feedback.check()

    corners = np.empty(frames.size + 9 * LANES, np.int64)
    groups = kernels.list_groups(candidates, height, width, stride, touched, corners)
    state = _Flow(left, stride, corners[:groups], threshold)
    norm, gap = flow.settle(state, frames.size, threshold, accuracy, feedback)

    most = min(9 * groups, frames.size)
    indices, values = np.empty(most, np.intp), np.empty(most, np.float32)
    found = kernels.collect(frames.reshape(-1), width, left, stride, candidates, indices, values)
    return flow.Shrunk(indices[:found], values[:found], norm, gap)


def blend(
    data: np.ndarray,
    mean: np.ndarray,
    rest: np.ndarray,
    point: np.ndarray,
    factors: tuple[float, ...],
) -> np.ndarray:
    """As `engine_numpy.blend`."""
    out = np.empty_like(point)
    kernels.blend(read_only(data), mean, rest, point, tuple(np.array(factors, np.float32)), out)
    return out


def clip_rest(values: np.ndarray, first: int, fitted: np.ndarray, limit: float) -> None:
    """As `engine_numpy.clip_rest`."""
    kernels.clip_rest(read_only(values), first, fitted, np.float32(limit))


subtract_at = kernels.subtract_at


def _aligned(size: int, allocate: Callable[..., np.ndarray]) -> np.ndarray:
    """float32 values that start on a cache line, so that no vector straddles two."""
    spare = allocate(size + LANES, np.float32)
    start = -spare.ctypes.data // spare.itemsize % LANES
    return spare[start : start + size]


class _Flow:
    def __init__(
        self, left: np.ndarray, stride: int, corners: np.ndarray, threshold: float
    ) -> None:
        absorbed = _aligned(9 * len(corners), np.zeros)
        self._state = (left, stride, corners, absorbed, float(threshold))

    def sweep(self, count: int) -> None:
        kernels.sweep(*self._state, count)

    def measure(self) -> tuple[float, float]:
        return kernels.measure(*self._state)
