"""The compiled stages of the structured-sparsity operator. `flow` explains the method.

`left` holds what is not yet absorbed: the rows of all frames, padded with zeros to `stride`,
then three spare rows of zeros. Sets of pixels are bits, 48 a word, so that bit k of every word
has the same colour.

The arithmetic is on the vectors of `common/lanes.py`.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from ...common.jit import kernel
from ...common.lanes import (
    LANES,
    bits_where_less,
    keep_lanes,
    larger,
    load,
    load_quads,
    lowest_bit,
    smaller,
    spread,
    store,
    store_quads,
    total,
    with_neighbours,
)
from .flow import CANDIDATE_WEIGHT, IDLE_WEIGHT, MAX_WEIGHT, OVERBID

WORD = 48
_EVERY_THIRD_BIT = 0x249249249249


@kernel
def screen(
    frames: Any, budgets: Any, steps: int, margin: float, rings: Any, left: Any, candidates: Any
) -> None:
    """Set the bits of `candidates`, and `left` to their |values|.

    Each stage of the scaling runs a row behind the one before and keeps just four rows, in
    `rings`, so all of it stays in the cache. `budgets` is one row of group budgets.
    """
    count, height, width = frames.shape
    stride, rows, last = len(budgets), count * height, 2 * steps
    ring_stride = stride + LANES
    zero, tiny, idle = spread(0.0), spread(1e-30), spread(IDLE_WEIGHT)
    needed, asked = spread(margin), spread(margin + OVERBID)
    for front in range(rows + last):
        for stage in range(max(front - rows + 1, 0), min(front, last) + 1):
            row = front - stage
            at, out = row * stride, (4 * stage + (row & 3)) * ring_stride
            y = row % height
            if stage == 0:
                _copy_sizes(frames, row * width, width, left, at, stride)
                for x in range(0, stride, LANES):
                    store(rings, out + x, load(left, at + x))
                continue
            if stage & 1 and (y == 0 or y == height - 1):
                for x in range(0, stride, LANES):
                    store(rings, out + x, zero)
                continue
            ring = 4 * (stage - 1)
            # Above the first row and below the last, that row's own zeros stand in.
            above = (ring + (max(row - 1, 0) & 3)) * ring_stride
            level = (ring + (row & 3)) * ring_stride
            below = (ring + (min(row + 1, rows - 1) & 3)) * ring_stride
            middle, after = zero, load(rings, above) + load(rings, level) + load(rings, below)
            for x in range(0, stride, LANES):
                before, middle, on = middle, after, x + LANES
                after = load(rings, above + on) + load(rings, level + on) + load(rings, below + on)
                box = with_neighbours(before, middle, after)
                if stage & 1:
                    store(rings, out + x, load(budgets, x) / (box + idle))
                elif stage < last:
                    weight = load(left, at + x) * asked / (box + tiny)
                    store(rings, out + x, smaller(weight, spread(MAX_WEIGHT)))
                else:
                    weight, demand = load(rings, level - 4 * ring_stride + x), load(left, at + x)
                    bits = bits_where_less(weight * box, demand * needed)
                    bits |= bits_where_less(spread(CANDIDATE_WEIGHT), weight)
                    store(left, at + x, keep_lanes(demand, bits))
                    candidates[row, x // WORD] |= bits << (x % WORD)


@kernel(inline="always")
def _copy_sizes(frames: Any, start: int, width: int, left: Any, at: int, stride: int) -> None:
    whole = width - width % LANES
    for x in range(0, whole, LANES):
        value = load(frames, start + x)
        store(left, at + x, larger(value, spread(0.0) - value))
    for x in range(whole, stride):
        left[at + x] = abs(frames.flat[start + x]) if x < width else 0


@kernel
def list_groups(
    candidates: Any, height: int, width: int, stride: int, touched: Any, corners: Any
) -> int:
    """Write the top-left corners of the groups that touch a candidate, and return how many.

    Each colour is in rising order, and filled up to whole vectors with a spare group.
    """
    rows, words = touched.shape
    for row in range(rows):
        if row % height >= height - 2:
            continue
        following = 0
        for word in range(words - 1, -1, -1):
            here = candidates[row, word] | candidates[row + 1, word] | candidates[row + 2, word]
            both = here | following << WORD
            inside = (1 << min(max(width - 2 - word * WORD, 0), WORD)) - 1
            touched[row, word] = (both | both >> 1 | both >> 2) & inside
            following = here & 3
    count = 0
    for colour in range(9):
        for row in range(colour // 3, rows, 3):
            for word in range(words):
                bits = touched[row, word] & _EVERY_THIRD_BIT << colour % 3
                while bits:
                    corners[count] = row * stride + word * WORD + lowest_bit(bits)
                    count += 1
                    bits &= bits - 1
        while count % LANES:
            corners[count] = rows * stride
            count += 1
    return count


@kernel
def _sort_three(a: Any, b: Any, c: Any) -> Any:
    high, low = larger(a, b), smaller(a, b)
    middle = larger(low, c)
    return larger(high, middle), smaller(high, middle), smaller(low, c)


@kernel
def _water_level(values: Any, budget: Any) -> Any:
    """The level above which nine values sum to `budget`, or zero."""
    a, b, c, d, e, f, g, h, i = values
    a, b, c = _sort_three(a, b, c)
    d, e, f = _sort_three(d, e, f)
    g, h, i = _sort_three(g, h, i)
    a, d, g = _sort_three(a, d, g)
    b, e, h = _sort_three(b, e, h)
    c, f, i = _sort_three(c, f, i)
    b, d = larger(b, d), smaller(b, d)
    f, h = larger(f, h), smaller(f, h)
    c, e, g = _sort_three(c, g, e)
    c, d = larger(c, d), smaller(c, d)
    f, g = larger(f, g), smaller(f, g)
    excess = a - budget
    level, count = larger(excess, spread(0.0)), 1.0
    for value in (b, c, d, e, f, g, h, i):
        excess, count = excess + value, count + 1
        level = larger(level, excess * spread(1 / count))
    return level


@kernel
def _exchange(absorbed: Any, at: int, value: Any, level: Any) -> Any:
    stays = smaller(value, level)
    store(absorbed, at, value - stays)
    return stays


@kernel
def sweep(
    left: Any, stride: int, corners: Any, absorbed: Any, threshold: float, count: int
) -> None:
    """Let each group take its best share, `count` times. `absorbed` has nine values a group."""
    for _ in range(count):
        for first in range(0, len(corners), LANES):
            at = 9 * first
            a, b, c, after_c = load_quads(left, 0, corners, first)
            d, e, f, after_f = load_quads(left, stride, corners, first)
            g, h, i, after_i = load_quads(left, 2 * stride, corners, first)
            a, b = a + load(absorbed, at), b + load(absorbed, at + LANES)
            c, d = c + load(absorbed, at + 2 * LANES), d + load(absorbed, at + 3 * LANES)
            e, f = e + load(absorbed, at + 4 * LANES), f + load(absorbed, at + 5 * LANES)
            g, h = g + load(absorbed, at + 6 * LANES), h + load(absorbed, at + 7 * LANES)
            i = i + load(absorbed, at + 8 * LANES)
            level = _water_level((a, b, c, d, e, f, g, h, i), spread(threshold))
            a = _exchange(absorbed, at, a, level)
            b = _exchange(absorbed, at + LANES, b, level)
            c = _exchange(absorbed, at + 2 * LANES, c, level)
            d = _exchange(absorbed, at + 3 * LANES, d, level)
            e = _exchange(absorbed, at + 4 * LANES, e, level)
            f = _exchange(absorbed, at + 5 * LANES, f, level)
            g = _exchange(absorbed, at + 6 * LANES, g, level)
            h = _exchange(absorbed, at + 7 * LANES, h, level)
            i = _exchange(absorbed, at + 8 * LANES, i, level)
            # The fourth value goes back as it was; if it is the next group's, that overwrites it.
            store_quads(left, 0, corners, first, a, b, c, after_c)
            store_quads(left, stride, corners, first, d, e, f, after_f)
            store_quads(left, 2 * stride, corners, first, g, h, i, after_i)


@kernel
def measure(left: Any, stride: int, corners: Any, absorbed: Any, threshold: float) -> Any:
    """Ω of `left`, and the duality gap."""
    norm = gap = 0.0
    for first in range(0, len(corners), LANES):
        largest = paid = spread(0.0)
        for row in range(3):
            a, b, c, _ = load_quads(left, row * stride, corners, first)
            at = 9 * first + 3 * row * LANES
            largest = larger(larger(largest, a), larger(b, c))
            paid = paid + a * load(absorbed, at) + b * load(absorbed, at + LANES)
            paid = paid + c * load(absorbed, at + 2 * LANES)
        norm += total(largest)
        gap += total(largest * spread(threshold) - paid)
    return norm, gap


@kernel
def collect(
    signed: Any, width: int, left: Any, stride: int, candidates: Any, indices: Any, values: Any
) -> int:
    """Write the candidates' flat positions and signed values, and return how many."""
    count = 0
    for row in range(candidates.shape[0]):
        for word in range(candidates.shape[1]):
            bits = candidates[row, word]
            while bits:
                x = word * WORD + lowest_bit(bits)
                indices[count] = row * width + x
                values[count] = np.copysign(left[row * stride + x], signed[row * width + x])
                count += 1
                bits &= bits - 1
    return count


@kernel
def blend(data: Any, mean: Any, rest: Any, point: Any, factors: Any, out: Any) -> None:
    """`engine_numpy.blend` in one pass."""
    scale, of_point, of_rest, growth = factors
    for frame in range(data.shape[0]):
        for at in range(data.shape[1]):
            centred = (data[frame, at] - mean[at]) * scale
            value = centred + of_point * point[frame, at] + of_rest * rest[frame, at]
            out[frame, at] = value
            rest[frame, at] = centred
            point[frame, at] = centred + growth * value


@kernel
def subtract_at(array: Any, indices: Any, values: Any, factor: float) -> None:
    """array[indices] -= factor * values"""
    for at in range(len(indices)):
        array[indices[at]] -= factor * values[at]


@kernel
def clip_rest(values: Any, first: int, fitted: Any, limit: Any) -> None:
    """`engine_numpy.clip_rest` in one pass."""
    for frame in range(len(fitted)):
        own, into = values[frame, first:], fitted[frame]
        for at in range(len(into)):
            rest = own[at] - into[at]
            into[at] = max(min(rest, limit), -limit) if abs(rest) < np.inf else np.float32(0)
