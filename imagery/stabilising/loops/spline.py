"""The numba twins of the loops in `stabilising.spline`."""

from __future__ import annotations

from typing import Any

import numpy as np

from ....common.jit import kernel
from ....common.lanes import (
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
FAST = {"contract", "reassoc", "nsz", "arcp"}
_ALL_LANES = (1 << LANES) - 1


@kernel(fastmath=FAST)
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
