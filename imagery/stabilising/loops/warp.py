"""The numba twins of `stabilising.warp`, joined so that a frame takes Python's lock only once.

`placement` is an alignment as `warp._as_arrays` gives it. A window is (col, row, width, height).
numba's cache does not notice edits to `spline`: touch this file too.
"""

from __future__ import annotations

import math

import numpy as np

from ....common.jit import kernel
from ....common.lanes import LANES
from .spline import evaluate, prefilter

_FAR = 1e9


@kernel(inline="always")
def _between(distance: float, count: int) -> tuple[int, int, float]:
    position = min(max(distance, 0.0), count - 1.0)
    return int(position), min(int(position) + 1, count - 1), position - int(position)


@kernel
def _mesh(placement: tuple, x: float, y: float, width: int, height: int, step: int) -> np.ndarray:
    matrix, least_depth, shifts, (left, top), spacing = placement
    mesh = np.empty((2, (height + 2 * step - 1) // step, (width + 2 * step - 1) // step))
    line = np.empty((shifts.shape[1], 2))
    for row in range(mesh.shape[1]):
        upper, lower, down = _between((y + row * step - top) / spacing, len(shifts))
        for node in range(len(line)):
            for axis in range(2):
                above = shifts[upper, node, axis]
                line[node, axis] = above + (shifts[lower, node, axis] - above) * down
        for col in range(mesh.shape[2]):
            before, after, across = _between((x + col * step - left) / spacing, len(line))
            u = x + col * step + line[before, 0] * (1 - across) + line[after, 0] * across
            v = y + row * step + line[before, 1] * (1 - across) + line[after, 1] * across
            depth = max(matrix[2, 0] * u + matrix[2, 1] * v + matrix[2, 2], least_depth)
            for axis in range(2):
                moved = matrix[axis, 0] * u + matrix[axis, 1] * v + matrix[axis, 2]
                mesh[axis, row, col] = moved / depth
    return mesh


@kernel
def _span(values: np.ndarray, first: int, length: int) -> tuple[int, int]:
    """The pixels round `values` that lie among the `length` from `first` on."""
    low, high = _FAR, -_FAR
    for row in range(len(values)):
        for value in values[row]:
            low, high = min(low, value), max(high, value)
    start, stop = math.floor(max(low, -_FAR)) - 1, math.ceil(min(high, _FAR)) + 1
    return max(start, first), min(stop, first + length)


@kernel
def _pad(pixels: np.ndarray, left: int, top: int, out: np.ndarray) -> bool:
    """Fill `out` from this corner on, repeating the edge pixels. True if none is missing."""
    (rows, cols), missing = pixels.shape, False
    start, stop = max(-left, 0), min(cols - left, out.shape[1])
    for row in range(len(out)):
        line = pixels[min(max(top + row, 0), rows - 1)]
        values, into = line[left + start :], out[row, start:]
        for col in range(stop - start):
            into[col] = values[col]
            missing |= not abs(values[col]) < np.float32(np.inf)
        for col in range(start):
            out[row, col] = line[0]
        for col in range(stop, out.shape[1]):
            out[row, col] = line[cols - 1]
    return not missing


@kernel
def _sampled(
    images: np.ndarray, mesh: np.ndarray, scale: float, origin: tuple, step: int, border: float
) -> np.ndarray:
    """(image, sample), at `mesh` times `scale`, less `origin`."""
    _, rows, cols = mesh.shape
    meshes = np.empty((1, 2, rows, cols), np.float32)
    for axis in range(2):
        for row in range(rows):
            for col in range(cols):
                meshes[0, axis, row, col] = mesh[axis, row, col] * scale - origin[axis]
    out = np.empty((len(images), (rows - 1) * (cols - 1) * step**2 + LANES), np.float32)
    evaluate(images, meshes, step, border, out)
    return out


@kernel
def _copy(samples: np.ndarray, stride: int, out: np.ndarray, part: tuple) -> None:
    col, top, width, height = part
    for row in range(height):
        values, into = samples[row * stride :], out[top + row, col:]
        for at in range(width):
            into[at] = values[at]


@kernel
def warp_tile(
    pixels: np.ndarray,
    held: tuple,
    placement: tuple,
    tile: tuple,
    spline: tuple,
    out: np.ndarray,
    part: tuple,
) -> bool:
    """Put the lower right of the tile in `part` of `out`. False if pixels are missing there."""
    (taps, border, margin, step), (col, row, width, height) = spline, tile
    mesh = _mesh(placement, col + 0.5, row + 0.5, width, height, step)
    (left, right), (top, bottom) = (
        _span(mesh[0], held[0], held[2]),
        _span(mesh[1], held[1], held[3]),
    )
    if right <= left or bottom <= top:
        return False
    reach = margin + len(taps) - 1
    padded = np.empty((bottom - top + 2 * reach, right - left + 2 * reach), np.float32)
    if not _pad(pixels, left - reach - held[0], top - reach - held[1], padded):
        return False
    images = np.empty((1, bottom - top + 2 * margin, right - left + 2 * margin), np.float32)
    prefilter(padded, taps, images[0])
    samples = _sampled(images, mesh, 1.0, (left + 0.5 - margin, top + 0.5 - margin), step, border)
    stride = (mesh.shape[2] - 1) * step
    _copy(samples[0, (height - part[3]) * stride + width - part[2] :], stride, out, part)
    return True


@kernel
def warp_halved(
    planes: tuple, held: tuple, placement: tuple, window: tuple, spline: tuple, outs: tuple
) -> None:
    (_, border, margin, step), (height, width) = spline, outs[0].shape
    mesh = _mesh(placement, window[0] + 1.0, window[1] + 1.0, 2 * width, 2 * height, 2 * step)
    rows, cols = planes[0].shape
    images = np.empty((len(planes), rows + 2 * margin, cols + 2 * margin), np.float32)
    for at in range(len(planes)):
        _pad(planes[at], -margin, -margin, images[at])
    origin = held[0] / 2 + 0.5 - margin, held[1] / 2 + 0.5 - margin
    samples = _sampled(images, mesh, 0.5, origin, step, border)
    for at in range(len(planes)):
        _copy(samples[at], (mesh.shape[2] - 1) * step, outs[at], (0, 0, width, height))
