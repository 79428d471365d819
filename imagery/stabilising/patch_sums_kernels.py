"""The numba twin of `patch_sums.weighted_products`."""

from __future__ import annotations

import numpy as np

from ...common.jit import kernel

_FAST = {"contract", "reassoc", "nsz", "arcp"}


@kernel(fastmath=_FAST)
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


@kernel(fastmath=_FAST)
def weighted_products(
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
