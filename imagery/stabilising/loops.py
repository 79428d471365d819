"""The numba twins of the loops in `spline` and in `patch_sums`."""

from __future__ import annotations

import numpy as np

from ...common.jit import kernel

# Not "nnan": NaN marks missing data, and must spread through the sums.
_FAST = {"contract", "reassoc", "nsz", "arcp"}


@kernel(fastmath=_FAST)
def prefilter(padded: np.ndarray, taps: tuple[float, ...], out: np.ndarray) -> None:
    reach = len(taps)
    line = np.empty(padded.shape[1], np.float32)
    for row in range(out.shape[0]):
        middle = row + reach
        for column in range(line.size):
            centre = padded[middle, column]
            total = np.float32(0)
            for k in range(reach):
                pair = padded[middle - k - 1, column] + padded[middle + k + 1, column]
                total += taps[k] * (pair - centre - centre)
            line[column] = centre + total
        for column in range(out.shape[1]):
            centre = line[column + reach]
            total = np.float32(0)
            for k in range(reach):
                pair = line[column + reach - k - 1] + line[column + reach + k + 1]
                total += taps[k] * (pair - centre - centre)
            out[row, column] = centre + total


@kernel(fastmath=_FAST, inline="always")
def _weights(t: np.float32) -> tuple[np.float32, ...]:
    sixth, half, two_thirds = np.float32(1 / 6), np.float32(1 / 2), np.float32(2 / 3)
    s = np.float32(1) - t
    return (
        sixth * s * s * s,
        two_thirds + t * t * (half * t - np.float32(1)),
        two_thirds + s * s * (half * s - np.float32(1)),
        sixth * t * t * t,
    )


@kernel(fastmath=_FAST, inline="always")
def _blend(values: np.ndarray, start: int, width: int, x: np.float32, y: np.float32) -> np.float32:
    a, b, c, d = _weights(x)
    # Unsigned indices spare numba its test for negative ones, which stops vectorising.
    at, total = np.uint64(start), np.float32(0)
    for weight in _weights(y):
        near = a * values[at] + b * values[at + np.uint64(1)]
        total += weight * (near + c * values[at + np.uint64(2)] + d * values[at + np.uint64(3)])
        at += np.uint64(width)
    return total


@kernel(fastmath=_FAST)
def _along_mesh_row(
    mesh: np.ndarray, row: int, step: int, top: np.ndarray, fall: np.ndarray
) -> None:
    """Each sample's position on this row of nodes, and its change down to the next."""
    for axis in range(2):
        for cell in range(mesh.shape[2] - 1):
            a, b = mesh[axis, row, cell], mesh[axis, row, cell + 1]
            c, d = mesh[axis, row + 1, cell] - a, mesh[axis, row + 1, cell + 1] - b
            for i in range(step):
                across = np.float32(i) / np.float32(step)
                top[axis, np.uint64(cell * step + i)] = a + across * (b - a)
                fall[axis, np.uint64(cell * step + i)] = c + across * (d - c)


@kernel(fastmath=_FAST)
def evaluate(
    image: np.ndarray, meshes: np.ndarray, step: int, border: float, out: np.ndarray
) -> None:
    height, width = image.shape
    values, results, count = image.reshape(-1), out.reshape(-1), out.shape[2]
    top, fall = np.empty((2, count), np.float32), np.empty((2, count), np.float32)
    xs, ys = np.empty(count, np.float32), np.empty(count, np.float32)
    starts = np.empty(count, np.int64)
    low = np.float32(border)
    right, bottom = np.float32(width - 1 - border), np.float32(height - 1 - border)
    for index in range(out.shape[0]):
        for row in range(out.shape[1]):
            if row % step == 0:
                _along_mesh_row(meshes[index], row // step, step, top, fall)
            down = np.float32(row % step) / np.float32(step)
            for i in range(count):
                xs[i] = top[0, i] + down * fall[0, i]
            for i in range(count):
                ys[i] = top[1, i] + down * fall[1, i]
            for i in range(count):
                inside = (xs[i] >= low) & (xs[i] <= right) & (ys[i] >= low) & (ys[i] <= bottom)
                x, y = (xs[i] if inside else low), (ys[i] if inside else low)
                left, above = np.floor(x), np.floor(y)
                starts[i] = (np.int32(above) - 1) * width + np.int32(left) - 1
                xs[i], ys[i] = (x - left if inside else np.float32(np.nan)), y - above

            base = (index * out.shape[1] + row) * count
            if count < 64:
                for i in range(count):
                    results[np.uint64(base + i)] = _blend(values, starts[i], width, xs[i], ys[i])
                continue
            # In a warp near the identity, runs of samples read runs of pixels, as vectors.
            first = 0
            while first < count:
                start, end = starts[first], first + 1
                while end < count and starts[np.uint64(end)] == start + end - first:
                    end += 1
                for i in range(end - first):
                    x, y = xs[np.uint64(first + i)], ys[np.uint64(first + i)]
                    results[np.uint64(base + first + i)] = _blend(values, start + i, width, x, y)
                first = end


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
