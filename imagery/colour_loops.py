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
    (height, length), width = samples.shape, out.shape[2]
    pairs, sums = np.empty(length + 3, np.uint16), np.empty(6 * width, np.uint16)
    red, green, blue = (
        np.empty(width, np.float32),
        np.empty(width, np.float32),
        np.empty(width, np.float32),
    )
    for row in range(out.shape[1]):
        upper, lower = samples[2 * row], samples[min(2 * row + 1, height - 1)]
        for i in range(length):
            pairs[i] = upper[i] + lower[i]
        for channel in range(3):
            pairs[length + channel] = pairs[length - 3 + channel]
        for i in range(6 * width - 3):
            sums[i] = pairs[i] + pairs[i + 3]
        for i in range(width):
            red[i], green[i], blue[i] = sums[6 * i], sums[6 * i + 1], sums[6 * i + 2]
        for plane in range(len(out)):
            a, b, c = weights[0, plane], weights[1, plane], weights[2, plane]
            offset, into = offsets[plane], out[plane, row]
            for i in range(width):
                into[i] = a * red[i] + b * green[i] + c * blue[i] + offset
