"""The numba twins of the loops in `colour`, for RGB bytes. Their sums are exact, as numpy's are."""

from __future__ import annotations

import numpy as np

from ..common.jit import kernel


@kernel
def mix(samples: np.ndarray, weights: np.ndarray, out: np.ndarray) -> None:
    red, green, blue = weights[0], weights[1], weights[2]
    for i in range(out.size):
        out[i] = red * samples[3 * i] + green * samples[3 * i + 1] + blue * samples[3 * i + 2]


@kernel
def mix_blocks(
    samples: np.ndarray, weights: np.ndarray, offsets: np.ndarray, out: np.ndarray
) -> None:
    height, length = samples.shape
    pairs, sums = np.empty(length + 3, np.float32), np.empty((3, out.shape[2]), np.float32)
    for row in range(out.shape[1]):
        upper, lower = samples[2 * row], samples[min(2 * row + 1, height - 1)]
        for i in range(length):
            pairs[i] = np.float32(upper[i]) + np.float32(lower[i])
        for channel in range(3):
            pairs[length + channel] = pairs[length - 3 + channel]
            for column in range(out.shape[2]):
                at = 6 * column + channel
                sums[channel, column] = pairs[np.uint64(at)] + pairs[np.uint64(at + 3)]
        for plane in range(len(out)):
            a, b, c = weights[0, plane], weights[1, plane], weights[2, plane]
            offset = offsets[plane]
            for i in range(out.shape[2]):
                out[plane, row, i] = a * sums[0, i] + b * sums[1, i] + c * sums[2, i] + offset
