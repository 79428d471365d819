"""The numba twin of `smoothing.smoothed`. scipy's banded solver would hold Python's lock."""

from __future__ import annotations

import numpy as np

from ...common.jit import kernel


@kernel
def smoothed(
    points: np.ndarray,
    weight: np.ndarray,
    time: np.ndarray,
    track: np.ndarray,
    acceleration: np.ndarray,
) -> np.ndarray:
    """By L·D·Lᵀ. The system has its diagonal and two bands below it, and two spare columns."""
    count = len(points)
    own, first, second = np.zeros(count + 2), np.zeros(count + 2), np.zeros(count + 2)
    path = np.zeros(count + 2, np.complex128)
    for at in range(count):
        own[at] += weight[at]
        path[at] += weight[at] * points[at]
        if at + 2 < count and track[at] == track[at + 2]:
            before = 1 / (time[at + 1] - time[at]) / acceleration[at + 1]
            after = 1 / (time[at + 2] - time[at + 1]) / acceleration[at + 1]
            middle = -before - after
            own[at] += before * before
            own[at + 1] += middle * middle
            own[at + 2] += after * after
            first[at] += before * middle
            first[at + 1] += middle * after
            second[at] += before * after
        # This column is now whole, and is eliminated from the next two rows.
        near, far = first[at] / own[at], second[at] / own[at]
        own[at + 1] -= near * first[at]
        first[at + 1] -= near * second[at]
        own[at + 2] -= far * second[at]
        path[at + 1] -= near * path[at]
        path[at + 2] -= far * path[at]
    for at in range(count - 1, -1, -1):
        rest = path[at] - first[at] * path[at + 1] - second[at] * path[at + 2]
        path[at] = rest * (1 / own[at])
    return path[:count]
