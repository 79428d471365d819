"""The numba twins of the loops in `spline` and in `patch_sums`."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...common.jit import kernel
from ...common.lanes import (
    LANES,
    bits_where_less,
    floor,
    keep_lanes,
    load,
    load_quads,
    spread,
    store,
    store_offsets,
)

# Not "nnan": NaN marks missing data, and must spread through the sums.
_FAST = {"contract", "reassoc", "nsz", "arcp"}
_ALL_LANES = (1 << LANES) - 1


@kernel(fastmath=_FAST)
def prefilter(padded: np.ndarray, taps: tuple[float, ...], out: np.ndarray) -> None:
    reach = len(taps) - 1
    line = np.empty(padded.shape[1], np.float32)
    for row in range(out.shape[0]):
        middle = row + reach
        for column in range(line.size):
            total = taps[0] * padded[middle, column]
            for k in range(1, reach + 1):
                total += taps[k] * (padded[middle - k, column] + padded[middle + k, column])
            line[column] = total
        for column in range(out.shape[1]):
            total = taps[0] * line[column + reach]
            for k in range(1, reach + 1):
                total += taps[k] * (line[column + reach - k] + line[column + reach + k])
            out[row, column] = total


@kernel(inline="always")
def _weights(t: Any) -> tuple[Any, ...]:
    s, sixth = spread(1.0) - t, spread(1 / 6)
    first, last = (s * s) * (s * sixth), (t * t) * (t * sixth)
    lean = first - last
    return first, s - first - lean, t - last + lean, last


@kernel
def _along_nodes(nodes: np.ndarray, step: int, counting: np.ndarray, out: np.ndarray) -> None:
    """The position of each sample on a row of nodes. What overruns a cell is written over."""
    for cell in range(len(nodes) - 1):
        start, pace = spread(nodes[cell]), spread((nodes[cell + 1] - nodes[cell]) / step)
        for first in range(0, step, LANES):
            store(out, cell * step + first, start + load(counting, first) * pace)


@kernel
def evaluate(
    images: np.ndarray, meshes: np.ndarray, step: int, border: float, out: np.ndarray
) -> None:
    """`out` is (image, sample), with `LANES` spare values after the samples."""
    (_, height, width), count = images.shape, max(meshes.shape[3] - 1, 0) * step
    size = count + LANES
    above, below = np.zeros(2 * size, np.float32), np.zeros(2 * size, np.float32)
    counting, starts = np.arange(step + LANES).astype(np.float32), np.empty(LANES, np.int32)
    low, right, bottom = spread(border), spread(width - 1 - border), spread(height - 1 - border)
    one, done = spread(1.0), 0
    for mesh in range(len(meshes)):
        for node in range(meshes.shape[2]):
            above, below = below, above
            for axis in range(2):
                _along_nodes(meshes[mesh, axis, node], step, counting, below[axis * size :])
            for row in range(step if node else 0):
                down = spread(row / step)
                for first in range(0, count, LANES):
                    x, y = load(above, first), load(above, size + first)
                    x = x + down * (load(below, first) - x)
                    y = y + down * (load(below, size + first) - y)
                    inside = bits_where_less(low, x) & bits_where_less(x, right)
                    inside &= bits_where_less(low, y) & bits_where_less(y, bottom)
                    left, top = floor(x), floor(y)
                    a, b, c, d = _weights(x - left)
                    weights = _weights(y - top)
                    left, top, blank = left - one, top - one, spread(0.0)
                    if inside != _ALL_LANES:
                        left, top = keep_lanes(left, inside), keep_lanes(top, inside)
                        blank = keep_lanes(spread(np.nan), ~inside)
                    is_run = store_offsets(starts, top, left, width)
                    for image in range(len(images)):
                        total, offset = blank, image * height * width
                        for weight in weights:
                            if is_run:  # As most are, in a warp near the identity
                                at = offset + starts[0]
                                e, f = load(images, at), load(images, at + 1)
                                g, h = load(images, at + 2), load(images, at + 3)
                            else:
                                e, f, g, h = load_quads(images, offset, starts, 0)
                            total = total + weight * ((a * e + b * f) + (c * g + d * h))
                            offset += width
                        store(out, image * out.shape[1] + done + first, total)
                done += count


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
