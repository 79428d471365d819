"""The numba twin of `Patches.match` and of `patch_sums`, as one call. They explain each step.

numba's cache does not notice edits to `spline`: touch this file too.
"""

from __future__ import annotations

import numpy as np

from ....common.jit import kernel
from ....common.lanes import LANES
from .spline import FAST, evaluate


@kernel(fastmath=FAST)
def _standardise(
    samples: np.ndarray, present: np.ndarray, count: np.float32, haze: np.ndarray
) -> None:
    size = samples.size
    rounding = np.float32(2e-6) * abs(samples[size // 2])
    total = np.float32(0)
    for i in range(size):
        total += samples[i] * present[i]
    for i in range(size):
        samples[i] = (samples[i] - total / count) * present[i]
    for term in range(len(haze)):
        share = np.float32(0)
        for i in range(size):
            share += samples[i] * haze[term, i]
        for i in range(size):
            samples[i] -= share * haze[term, i]
    scale = np.float32(0)
    for i in range(size):
        scale += abs(samples[i]) * present[i]
    factor = count / scale if scale > rounding * count else np.float32(0)
    for i in range(size):
        samples[i] *= factor * present[i]


@kernel(fastmath=FAST)
def _weighted_products(
    samples: np.ndarray,
    templates: np.ndarray,
    which: np.ndarray,
    slack: np.ndarray,
    haze: np.ndarray,
    products: np.ndarray,
    counts: np.ndarray,
    give: np.ndarray,
) -> None:
    size = samples.shape[1]
    zero, one = np.float32(0), np.float32(1)
    rows = np.empty((5, size), np.float32)
    template, present, values = rows[2], rows[3], rows[4]
    weights = np.empty(size, np.float32)
    for index in range(len(which)):
        stored, sampled = templates[which[index]], samples[index]
        for term in range(3):
            for i in range(size):
                rows[term, i] = stored[term, i]
        count = zero
        for i in range(size):
            known = abs(sampled[i]) < np.float32(np.inf)
            values[i] = sampled[i] if known else zero
            present[i] = one if known & (stored[3, i] > 0) else zero
            count += present[i]
        counts[index] = count = max(count, one)
        _standardise(values, present, count, haze)
        _standardise(template, present, count, haze)

        rough = typical = zero
        for i in range(size):
            rough += abs(values[i] - template[i])
        cap = np.float32(2) * rough / count
        for i in range(size):
            error = abs(values[i] - template[i])
            typical += error if error < cap else cap
        allowed = slack[index] + (np.float32(4) * typical / count) ** 2 + np.float32(1e-6)
        doubt = zero
        for i in range(size):
            weight = allowed / (allowed + (values[i] - template[i]) ** 2)
            weights[i] = weight * weight * present[i] * stored[3, i]
            doubt += weights[i] * (one - weight) * (rows[0, i] ** 2 + rows[1, i] ** 2)
        give[index] = doubt
        for first in range(5):
            for second in range(first + 1):
                total = zero
                for i in range(size):
                    total += weights[i] * rows[first, i] * rows[second, i]
                products[index, first, second] = products[index, second, first] = total


@kernel
def _sample(view: tuple, points: np.ndarray, side: int, stride: float, border: float) -> np.ndarray:
    (pixels, matrix, least_depth), meshes = view, np.empty((len(points), 2, 2, 2), np.float32)
    for patch in range(len(points)):
        for row in range(2):
            for col in range(2):
                x = points[patch, 0] + (col * side - (side - 1) / 2) * stride
                y = points[patch, 1] + (row * side - (side - 1) / 2) * stride
                depth = max(matrix[2, 0] * x + matrix[2, 1] * y + matrix[2, 2], least_depth)
                for axis in range(2):
                    moved = matrix[axis, 0] * x + matrix[axis, 1] * y + matrix[axis, 2]
                    meshes[patch, axis, row, col] = moved / depth - 0.5
    size = len(points) * side**2
    out = np.empty((1, size + LANES), np.float32)
    evaluate(pixels, meshes, side, border, out)
    return out[0, :size].reshape(len(points), side**2)


@kernel
def _step(sums: np.ndarray, give: float, shift: np.ndarray, information: np.ndarray) -> tuple:
    """Fills in one patch's shift and information, and returns its correlation and its noise."""
    for term in range(4):
        sums[term, term] += 1e-4
    total, squares, solution = sums[3, 3], sums[4, 4], np.empty(4)
    variance = max(squares - sums[3, 4] ** 2 / total, 1e-9) / total
    before, slopes = (squares - 2 * sums[2, 4] + sums[2, 2]) / total, sums[0, 0] + sums[1, 1]
    # Gaussian elimination, from the offset back to the gradients.
    for last in range(3, -1, -1):
        for row in range(last):
            share = sums[row, last] / sums[last, last]
            for col in range(last):
                sums[row, col] -= share * sums[last, col]
                if last == 2:
                    information[row, col] = sums[row, col]
            sums[row, 4] -= share * sums[last, 4]
    for row in range(4):
        rest = sums[row, 4]
        for col in range(row):
            rest -= sums[row, col] * solution[col]
        solution[row] = rest / sums[row, row]
        squares -= solution[row] * sums[4, row]
    noise, gain = max(squares / total, 1e-4 * variance), max(solution[2], 0.1)
    correlation = max(1 - noise / variance, 0.0) ** 0.5 * (solution[2] > 0.1)
    noise /= gain**2
    stiffness = 1 - min(noise / max(before, 1e-9), 1.0) * min(4 * give / slopes, 0.33)
    for row in range(2):
        shift[row] = -solution[row] / (gain * stiffness)
        for col in range(2):
            information[row, col] /= 2 * noise
    return correlation, noise


@kernel
def match(
    view: tuple,
    points: np.ndarray,
    sampling: tuple,
    templates: np.ndarray,
    which: np.ndarray,
    slack: np.ndarray,
    haze: np.ndarray,
) -> tuple:
    count, (side, stride, border) = len(which), sampling
    products, counts = np.empty((count, 5, 5)), np.empty(count, np.float32)
    samples, give = _sample(view, points, side, stride, border), np.empty(count, np.float32)
    _weighted_products(samples, templates, which, slack, haze, products, counts, give)
    shifts, information = np.empty((count, 2)), np.empty((count, 2, 2))
    correlation, noise = np.empty(count), np.empty(count)
    for at in range(count):
        correlation[at], noise[at] = _step(products[at], give[at], shifts[at], information[at])
    return shifts, information, correlation, noise, counts
