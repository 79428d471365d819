"""The numba twins of the loops in `images`, `masks`, `evidence` and `maxima`.

Rows are taken as views and indexed from 0, which lets numba vectorise the loops over them.
"""

from __future__ import annotations

import numpy as np

from ...common.jit import kernel

_ZERO, _HALF, _ONE, _SIXTEENTH, _NAN = np.array([0, 0.5, 1, 1 / 16, np.nan], np.float32)


@kernel(inline="always")
def _middle(one: float, two: float, three: float) -> float:
    return max(min(one, two), min(max(one, two), three))


@kernel
def _bin(frames: np.ndarray, factor: int, gap: float, out: np.ndarray) -> None:
    """The mean of `frames`, binned, with `gap` in place of each missing value."""
    count, rows, cols = frames.shape
    line, scale = np.empty(out.shape[1] * factor, np.float32), np.float32(1 / count / factor**2)
    for row in range(out.shape[0]):
        for col in range(cols):
            line[col] = _ZERO
        for frame in range(count):
            for part in range(row * factor, (row + 1) * factor):
                values = frames[frame, min(part, rows - 1)]
                for col in range(cols):
                    line[col] += values[col] if values[col] == values[col] else gap
        for col in range(cols, len(line)):
            line[col] = line[cols - 1]
        into = out[row]
        # With the usual factors written out, the loops are vectorised.
        if factor == 1:
            for col in range(len(into)):
                into[col] = scale * line[col]
        elif factor == 2:
            for col in range(len(into)):
                into[col] = scale * (line[2 * col] + line[2 * col + 1])
        elif factor == 4:
            for col in range(len(into)):
                at = 4 * col
                into[col] = scale * (line[at] + line[at + 1] + line[at + 2] + line[at + 3])
        else:
            for col in range(len(into)):
                total = _ZERO
                for at in range(col * factor, (col + 1) * factor):
                    total += line[at]
                into[col] = scale * total


@kernel
def binned(stack: np.ndarray, run: int, factor: int, out: np.ndarray) -> None:
    for index in range(len(out)):
        _bin(stack[index * run : (index + 1) * run], factor, _NAN, out[index])


@kernel(inline="always")
def _smooth_row(
    above: np.ndarray, own: np.ndarray, below: np.ndarray, line: np.ndarray, out: np.ndarray
) -> None:
    cols, inner = len(out), line[1:]
    for col in range(cols):
        inner[col] = (above[col] + own[col]) + (own[col] + below[col])
    line[0], line[cols + 1] = line[1], line[cols]
    for col in range(cols):
        out[col] = _SIXTEENTH * ((line[col] + line[col + 1]) + (line[col + 1] + line[col + 2]))


@kernel
def smooth(image: np.ndarray, out: np.ndarray) -> None:
    last, line = len(image) - 1, np.empty(image.shape[1] + 2, np.float32)
    for row in range(len(image)):
        _smooth_row(image[max(row - 1, 0)], image[row], image[min(row + 1, last)], line, out[row])


@kernel
def _median_of_cells(cells: np.ndarray, spare: np.ndarray) -> None:
    rows, cols = cells.shape
    for row in range(rows):
        above, own, below = cells[max(row - 2, 0)], cells[row], cells[min(row + 2, rows - 1)]
        into = spare[row]
        for col in range(cols):
            into[col] = _middle(above[col], own[col], below[col])
    line = np.empty(cols + 4, np.float32)
    for row in range(rows):
        own, into = spare[row], cells[row]
        for col in range(cols):
            line[col + 2] = own[col]
        line[0] = line[1] = own[0]
        line[cols + 2] = line[cols + 3] = own[cols - 1]
        for col in range(cols):
            into[col] = _middle(line[col], line[col + 2], line[col + 4])


@kernel
def _fine_part(image: np.ndarray, broad: np.ndarray, sharp: bool, out: np.ndarray) -> None:
    """The image less the enlarged `broad`, smoothed once or twice, and 0 where it is missing.

    Each stage runs a row behind the one before and keeps four rows, so all stays in the cache.
    """
    (rows, cols), size, stages = image.shape, 2 if sharp else 4, 2 if sharp else 1
    rings = np.empty((stages + 1, 4, cols), np.float32)
    wide, line = np.empty(cols + 4, np.float32), np.empty(cols + 2, np.float32)
    for front in range(rows + stages):
        if front < rows:
            own = broad[front // size]
            if front % size == 0 and sharp:
                for col in range(len(own)):
                    wide[2 * col] = wide[2 * col + 1] = own[col]
            elif front % size == 0:
                for col in range(len(own)):
                    at = 4 * col
                    wide[at] = wide[at + 1] = wide[at + 2] = wide[at + 3] = own[col]
            own, into = image[front], rings[0, front & 3]
            for col in range(cols):
                into[col] = (own[col] if own[col] == own[col] else _ZERO) - wide[col]
        for stage in range(max(front - rows + 1, 1), min(front, stages) + 1):
            row, ring = front - stage, rings[stage - 1]
            above, below = ring[max(row - 1, 0) & 3], ring[min(row + 1, rows - 1) & 3]
            _smooth_row(above, ring[row & 3], below, line, rings[stage, row & 3])
        row = front - stages
        if row >= 0:
            own, smoothed, into = image[row], rings[stages, row & 3], out[row]
            for col in range(cols):
                value = smoothed[col]
                into[col] = value if own[col] == own[col] else _ZERO


@kernel
def _contrast(series: tuple, step: int, work: np.ndarray) -> np.ndarray:
    """Returns image `step` of the series, and leaves its contrast in `work[0]`."""
    stack, ground, run, factor, sharp = series
    (_, rows, cols), images = work.shape, work[1:]
    if run == 1 and factor == 1 and not ground.size:
        images = stack[step : step + 1]
    else:
        _bin(stack[step * run : (step + 1) * run], factor, _NAN, images[0])
        for row in range(len(ground)):
            own, still = images[0, row], ground[row]
            for col in range(cols):
                own[col] -= still[col]
    size = 2 if sharp else 4
    cells = np.empty(((rows + size - 1) // size, (cols + size - 1) // size), np.float32)
    broad = np.empty(cells.shape, np.float32)
    _bin(images, size, _ZERO, cells)
    if not sharp:
        _median_of_cells(cells, broad)
    smooth(cells, broad)
    _fine_part(images[0], broad, sharp, work[0])
    return images[0]


@kernel
def sizes(series: tuple, steps: np.ndarray, work: np.ndarray, out: np.ndarray) -> None:
    for index in range(len(steps)):
        image = _contrast(series, steps[index], work)
        for row in range(out.shape[1]):
            own, contrast, into = image[2 * row], work[0, 2 * row], out[index, row]
            for col in range(len(into)):
                into[col] = abs(contrast[2 * col]) + _ZERO * own[2 * col]


@kernel
def _passing(values: np.ndarray, threshold: np.ndarray, out: np.ndarray) -> int:
    """Puts the indices of the values whose size passes the threshold in `out`, and counts them."""
    passes = np.zeros(len(values) // 8 * 8 + 8, np.uint8)
    for at in range(len(values)):
        passes[at] = abs(values[at]) > threshold[at]
    eights, count = passes.view(np.uint64), 0
    for eight in range(len(eights)):
        if eights[eight]:
            for at in range(8 * eight, 8 * eight + 8):
                out[count] = at
                count += passes[at]
    return count


@kernel
def maxima(
    series: tuple, start: int, stop: int, threshold: np.ndarray, work: np.ndarray, out: np.ndarray
) -> tuple[int, int]:
    """Fills `out` from image `start` on while it has room. Returns the next image and the count."""
    rows, cols = threshold.shape
    flat, least, count = work[0].reshape(-1), threshold.reshape(-1), 0
    passing = np.empty(len(flat) + 8, np.intp)
    for step in range(start, stop):
        if count + rows * cols // 2 + rows + cols > len(out):
            return step, count
        _contrast(series, step, work)
        for at in passing[: _passing(flat, least, passing)]:
            sign = _ONE if flat[at] > 0 else -_ONE
            before, after = sign * flat[at - 1], sign * flat[at + 1]
            for other in range(cols - 1, cols + 2):
                before = max(before, sign * flat[at - other])
                after = max(after, sign * flat[at + other])
            if not (sign * flat[at] > before) & (sign * flat[at] >= after):
                continue
            row, col = divmod(at, cols)
            is_rim = False
            for way, room in ((-1, col), (1, cols - 1 - col), (-cols, row), (cols, rows - 1 - row)):
                if flat[at + way] == 0 or (room > 1 and flat[at + 2 * way] == 0):
                    is_rim |= room < 5 or flat[at + 5 * way] == 0
            out[count, 0], out[count, 1], out[count, 2] = step, row, col
            out[count, 3], out[count, 4], out[count, 5] = flat[at], flat[at - 1], flat[at + 1]
            out[count, 6], out[count, 7] = flat[at - cols], flat[at + cols]
            count += not is_rim
    return stop, count


@kernel
def patches(
    stack: np.ndarray,
    frame: np.ndarray,
    centre: np.ndarray,
    heading: np.ndarray,
    offsets: np.ndarray,
    out: np.ndarray,
) -> None:
    (_, rows, cols), size = stack.shape, len(offsets)
    along, across = np.empty(size, np.float32), np.empty(size, np.float32)
    for at in range(size):
        along[at], across[at] = offsets[at].real, offsets[at].imag
    # Unsigned indices spare numba its test for negative ones.
    corner, right, down = np.empty(size, np.uint32), np.empty(size, np.float32), along.copy()
    width, height, row = np.float32(cols), np.float32(rows), np.uint32(cols)
    for index in range(len(frame)):
        image, into = stack[frame[index]].reshape(-1), out[index]
        x0, y0 = np.float32(centre[index].real), np.float32(centre[index].imag)
        cos, sin = np.float32(heading[index].real), np.float32(heading[index].imag)
        for at in range(size):
            x = x0 + (cos * along[at] - sin * across[at])
            y = y0 + (sin * along[at] + cos * across[at])
            inside = (x >= 0) & (x <= width) & (y >= 0) & (y <= height)
            x = min(max(x - _HALF, _ZERO), width - _ONE) if inside else _ZERO
            y = min(max(y - _HALF, _ZERO), height - _ONE) if inside else _ZERO
            left, top = np.int32(x), np.int32(y)
            corner[at], down[at] = top * np.int32(cols) + left, y - np.float32(top)
            right[at] = x - np.float32(left) if inside else _NAN
        for at in range(size):
            x, y, first = right[at], down[at], corner[at]
            second, step = first + row * np.uint32(y > 0), np.uint32(x > 0)
            upper = image[first] + x * (image[first + step] - image[first])
            lower = image[second] + x * (image[second + step] - image[second])
            into[at] = upper + y * (lower - upper)


# The next three keep Python's lock: they are over sooner than it could change hands.


@kernel(nogil=False)
def parts_with(mask: np.ndarray, seeds: np.ndarray) -> np.ndarray:
    """A flood fill."""
    out = np.zeros(mask.shape, np.bool_)
    cols, own, first, into = mask.shape[1], mask.reshape(-1), seeds.reshape(-1), out.reshape(-1)
    waiting, count = np.empty(len(own), np.intp), 0
    for at in range(len(own)):
        if first[at] and own[at]:
            into[at], waiting[count] = True, at
            count += 1
    while count:
        count -= 1
        at = waiting[count]
        col = at % cols
        for other in (at - cols, at + cols, at - (col > 0), at + (col < cols - 1)):
            if 0 <= other < len(own) and own[other] and not into[other]:
                into[other], waiting[count] = True, other
                count += 1
    return out


@kernel(nogil=False)
def widened(mask: np.ndarray, rows: int, cols: int) -> np.ndarray:
    out = np.zeros(mask.shape, np.bool_)
    height, width = mask.shape
    for row in range(height):
        for col in range(width):
            if mask[row, col]:
                for near in range(max(row - rows, 0), min(row + rows + 1, height)):
                    for beside in range(max(col - cols, 0), min(col + cols + 1, width)):
                        out[near, beside] = True
    return out


@kernel(nogil=False)
def quantile(values: np.ndarray, share: float) -> float:
    """By Hoare's selection."""
    values, count = values.copy(), 0
    for value in values:
        values[count] = value
        count += abs(value) < np.inf
    if not count:
        return 0.0
    rank, low, high = int(share * (count - 1)), 0, count - 1
    while low < high:
        pivot, left, right = values[rank], low, high
        while left <= right:
            while values[left] < pivot:
                left += 1
            while values[right] > pivot:
                right -= 1
            if left <= right:
                values[left], values[right] = values[right], values[left]
                left, right = left + 1, right - 1
        low, high = left if right < rank else low, right if rank < left else high
    part, following = share * (count - 1) - rank, values[count - 1]
    for at in range(rank + 1, count):
        following = min(following, values[at])
    return values[rank] + part * (following - values[rank])


@kernel
def row_maxima(image: np.ndarray) -> np.ndarray:
    out = np.full(len(image), -np.inf)
    for row in range(len(image)):
        for col in range(image.shape[1]):
            out[row] = max(out[row], image[row, col])
    return out


@kernel
def row_sums(image: np.ndarray) -> np.ndarray:
    out = image.copy()
    for row in range(len(image)):
        for col in range(1, image.shape[1]):
            out[row, col] += out[row, col - 1]
    return out


@kernel
def row_counts(mask: np.ndarray) -> np.ndarray:
    out = np.zeros(len(mask), np.intp)
    for row in range(len(mask)):
        for col in range(mask.shape[1]):
            out[row] += mask[row, col]
    return out


@kernel
def remedian(stack: np.ndarray, picked: np.ndarray, out: np.ndarray) -> None:
    """`stack` is (image, pixel). A block of pixels is done at a time, so that it stays cached."""
    block = np.empty((len(picked), 256), np.float32)
    for start in range(0, len(out), 256):
        count, size = len(picked), min(256, len(out) - start)
        for index in range(count):
            own, into = stack[picked[index], start:], block[index]
            for at in range(size):
                into[at] = own[at]
        while count > 1:
            third = max(count // 3, 1)
            for index in range(third):
                first, second, last = block[index], block[third + index], block[0]
                if count > 2:
                    last = block[2 * third + index]
                for at in range(size):
                    one, two = first[at], second[at]
                    three = last[at] if count > 2 else _NAN
                    if one == one and two == two and three == three:
                        first[at] = _middle(one, two, three)
                    else:
                        low = np.fmin(np.fmin(one, two), three)
                        first[at] = _HALF * (low + np.fmax(np.fmax(one, two), three))
            rest = max(count - 3 * third, 0)
            for index in range(rest):
                for at in range(size):
                    block[third + index, at] = block[3 * third + index, at]
            count = third + rest
        for at in range(size):
            out[start + at] = block[0, at]
