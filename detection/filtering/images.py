"""Quick operations on stacks of images, which act on the last two axes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np

from ...common.jit import plain
from . import compiled

__all__ = [
    "binned",
    "chunks",
    "doubled",
    "enlarged",
    "patches",
    "quantile",
    "remedian",
    "row_maxima",
    "row_sums",
    "run_means",
    "smooth",
    "spread_over",
    "third_lowest",
]

# What fits the processor's largest cache. With fewer, threads wait longer for Python's lock.
_CACHED_PIXELS = 1 << 20
# So many are ranked sooner than Python's lock could change hands.
_FEW_VALUES = 1 << 13


def chunks(frames: int, shape: tuple[int, ...]) -> Iterator[slice]:
    """Runs of images of this shape that are small enough to stay in the cache."""
    step = max(1, _CACHED_PIXELS // max(1, shape[-2] * shape[-1]))
    return (slice(start, min(start + step, frames)) for start in range(0, frames, step))


def smooth(images: np.ndarray) -> np.ndarray:
    """The images under a 3×3 binomial kernel, which is about the blur of the optics."""
    result = np.multiply(images, np.float32(1 / 16), dtype=np.float32, order="C")
    # As one long row, numpy adds them fastest. What runs over from row to row lands on the rim.
    flat, pairs = result.reshape(-1), np.empty(result.size, np.float32)
    for lines, step in ((result.swapaxes(-1, -2), 1), (result, result.shape[-1])):
        inner = min(1, lines.shape[-2] - 1)
        rim = 3 * lines[..., [0, -1], :] + lines[..., [inner, -1 - inner], :]
        np.add(flat[:-step], flat[step:], out=pairs[:-step])
        np.add(pairs[: -2 * step], pairs[step:-step], out=flat[step:-step])
        lines[..., [0, -1], :] = rim
    return result


def binned(stack: np.ndarray, factor: int) -> np.ndarray:
    """The mean of each square of `factor` pixels a side. The last row and column fill the rim."""
    if factor == 1:
        return stack
    frames, rows, cols = stack.shape
    result = np.empty((frames, -(-rows // factor), -(-cols // factor)), np.float32)
    if loops := compiled.kernels():
        loops.binned(plain(stack), 1, factor, result)
        return result
    for chunk in chunks(frames, stack.shape):
        across = _summed_rows(stack[chunk], factor).swapaxes(1, 2)
        np.multiply(_summed_rows(across, factor).swapaxes(1, 2), factor**-2, out=result[chunk])
    return result


def _summed_rows(stack: np.ndarray, factor: int) -> np.ndarray:
    total = stack[:, ::factor].copy(order="K")
    for first in range(1, factor):
        rows = stack[:, first::factor]
        total[:, : rows.shape[1]] += rows
        total[:, rows.shape[1] :] += stack[:, -1:]
    return total


def doubled(stack: np.ndarray) -> np.ndarray:
    """The images at twice their size, by cubic (Catmull–Rom) interpolation."""
    frames, rows, cols = stack.shape
    result = np.empty((frames, 2 * rows, 2 * cols), np.float32)
    for chunk in chunks(frames, result.shape):
        result[chunk] = _doubled_rows(_doubled_rows(stack[chunk].swapaxes(1, 2)).swapaxes(1, 2))
    return result


def _doubled_rows(stack: np.ndarray) -> np.ndarray:
    frames, rows, cols = stack.shape
    padded = np.pad(stack, ((0, 0), (2, 2), (0, 0)), "edge")
    near = [padded[:, first : first + rows] for first in range(5)]
    result = np.empty((frames, 2 * rows, cols), np.float32)
    for half, (far, before, own, after, _) in enumerate((near, near[::-1])):
        result[:, half::2] = (111 * own + 29 * before - 9 * after - 3 * far) / 128
    return result


def enlarged(images: np.ndarray, factor: int, shape: tuple[int, ...]) -> np.ndarray:
    """Each pixel as a square of `factor` a side, cut to `shape`."""
    wide = np.empty((*images.shape[:-1], images.shape[-1] * factor), images.dtype)
    for first in range(factor):
        wide[..., first::factor] = images
    return np.repeat(wide[..., : shape[-1]], factor, axis=-2)[..., : shape[-2], :]


def run_means(stack: np.ndarray, run: int) -> np.ndarray:
    """The mean of each `run` of frames."""
    means = np.empty((len(stack) // run, *stack.shape[1:]), np.float32)
    if loops := compiled.kernels():
        loops.binned(plain(stack), run, 1, means)
        return means
    for index, mean in enumerate(means):
        np.add.reduce(stack[index * run : (index + 1) * run], out=mean)
        mean /= run
    return means


def patches(
    stack: np.ndarray,
    frame: np.ndarray,
    centre: np.ndarray,
    heading: np.ndarray,
    offsets: np.ndarray,
) -> np.ndarray:
    """Bilinear values at `centre + heading * offsets`, and NaN outside the images.

    Points are x + iy from the top-left corner. `frame`, `centre` and `heading` have an entry for
    each patch, and each patch has the shape of `offsets`.
    """
    if loops := compiled.kernels():
        values = np.empty((len(frame), offsets.size), np.float32)
        points = (plain(part, complex) for part in (centre, heading, offsets.ravel()))
        loops.patches(plain(stack), plain(frame, np.intp), *points, values)
    else:
        turned = heading.astype(np.complex64)[:, None] * offsets.astype(np.complex64).ravel()
        turned += centre.astype(np.complex64)[:, None]
        values = _bilinear(stack, frame.astype(np.intp)[:, None], turned)
    return values.reshape(len(frame), *offsets.shape)


def _bilinear(stack: np.ndarray, frame: np.ndarray, points: np.ndarray) -> np.ndarray:
    _, rows, cols = stack.shape
    x, y = points.real, points.imag
    outside = (x < 0) | (x > cols) | (y < 0) | (y > rows)
    x, y = (
        np.minimum(np.maximum(x - 0.5, 0), cols - 1),
        np.minimum(np.maximum(y - 0.5, 0), rows - 1),
    )
    left, top = np.floor(x), np.floor(y)
    x -= left
    y -= top
    index = (frame * rows + top.astype(np.intp)) * cols + left.astype(np.intp)
    flat, right = stack.reshape(-1), x > 0
    upper = flat.take(index)
    upper += x * (flat.take(index + right) - upper)
    index += cols * (y > 0)
    lower = flat.take(index)
    lower += x * (flat.take(index + right) - lower)
    upper += y * (lower - upper)
    upper[outside] = np.nan
    return upper


def remedian(stack: np.ndarray, most: int | None = None) -> np.ndarray:
    """Nearly the median over the first axis, leaving out NaN, at a fraction of the cost.

    It takes medians of three until one is left (Rousseeuw and Bassett, 1990). With `most`, only so
    many images count, spread over the stack.
    """
    picked = spread_over(np.arange(len(stack)), most or len(stack))
    if loops := compiled.kernels():
        median = np.empty(stack.shape[1:], np.float32)
        loops.remedian(plain(stack).reshape(len(stack), -1), picked, median.reshape(-1))
        return median
    stack = stack[picked] if most else stack
    while len(stack) > 1:
        third = len(stack) // 3
        if not third:
            return (np.fmin(*stack) + np.fmax(*stack)) / 2
        one, two, three = (stack[part * third : (part + 1) * third] for part in range(3))
        middle = np.maximum(np.minimum(one, two), np.minimum(np.maximum(one, two), three))
        if (gaps := np.isnan(middle)).any():
            rest = np.array([one[gaps], two[gaps], three[gaps]])
            middle[gaps] = (np.fmin.reduce(rest) + np.fmax.reduce(rest)) / 2
        stack = np.concatenate([middle, stack[3 * third :]]) if len(stack) % 3 else middle
    return stack[0]


def third_lowest(images: Iterable[np.ndarray]) -> np.ndarray:
    """Each pixel's third lowest value, leaving out NaN; NaN if it has fewer. Sorting is slower."""
    lowest: list[np.ndarray] = []
    for value in images:
        for rank, held in enumerate(lowest):
            lowest[rank], value = np.fmin(held, value), np.maximum(held, value)
        lowest = [*lowest, value][:3]
    return lowest[2]


def quantile(values: np.ndarray, share: float) -> float:
    """The value that `share` of the finite values lie below; 0 if there are none."""
    if values.size <= _FEW_VALUES and (loops := compiled.kernels()):
        return loops.quantile(plain(values, float).ravel(), float(share))
    values = values[np.isfinite(values)]
    if not len(values):
        return 0.0
    whole, part = divmod(share * (len(values) - 1), 1)
    rank = int(whole)
    values.partition(rank)  # it is a copy
    low = float(values[rank])
    return low + part * (float(values[rank + 1 :].min()) - low) if part else low


def row_maxima(image: np.ndarray) -> np.ndarray:
    """The highest value of each row."""
    return image.max(axis=1)


def row_sums(image: np.ndarray) -> np.ndarray:
    """The running sum along each row."""
    return image.cumsum(axis=1)


def spread_over(items: np.ndarray, most: int) -> np.ndarray:
    """At most so many of `items`, evenly spread from the first to the last."""
    if len(items) <= most:
        return items
    return items[np.rint(np.arange(most) * ((len(items) - 1) / max(1, most - 1))).astype(int)]
