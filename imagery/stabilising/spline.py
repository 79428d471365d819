"""Cubic B-splines on images, in numba where it is usable and in numpy otherwise."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import reduce

import numpy as np

from . import compiled

# The inverse of the spline's [1 4 1]/6 blur has the taps zᵏ, with z = √3 − 2. Up to k = 7 they are
# a chain of three filters [g 1 g], whose outer taps lie 1, 2 and 4 pixels from the middle.
_CHAIN = [(k, (3**0.5 - 2) ** k / (1 + (3**0.5 - 2) ** (2 * k))) for k in (1, 2, 4)]
_CHAIN_GAIN = float(np.prod([1 + 2 * tap for _, tap in _CHAIN]))
PREFILTER_REACH = sum(k for k, _ in _CHAIN)
_WHOLE = reduce(np.convolve, (np.r_[g, [0] * (k - 1), 1, [0] * (k - 1), g] for k, g in _CHAIN))
TAPS = tuple(np.float32(tap / _CHAIN_GAIN) for tap in _WHOLE[PREFILTER_REACH:])
LEAST_SIDE = 5  # A smaller image has no room for the spline.
BORDER = 1.9  # A position nearer than this to the outermost pixel centres gives NaN.
# A cubic of the spline may be used this far past its pixel. That errs by under a 700th of the
# fourth difference of the pixels.
_MOST_OVERRUN_PX = 0.2
# Fewer would stay in a faster cache, but threads would spend longer waiting for Python's lock.
# A power of two would make the rows of an array compete for the same lines of the cache.
_BAND_SAMPLES = 200_000
_SPARE = 16  # The compiled loop writes whole vectors.


def coefficients(padded: np.ndarray) -> np.ndarray:
    """The image whose spline passes through `padded`, smaller by `PREFILTER_REACH` all round."""
    padded, kernels = np.ascontiguousarray(padded), compiled.kernels()
    out = np.empty([size - 2 * PREFILTER_REACH for size in padded.shape], np.float32)
    if kernels is None:
        _prefilter(padded, out)
    else:
        kernels.prefilter(padded, TAPS, out)
    return out


def evaluate(images: np.ndarray, meshes: np.ndarray, step: int) -> np.ndarray:
    """Sample the splines of float32 `images`. Without `coefficients` first, this blurs slightly.

    `meshes` is (mesh, 2, node row, node column): the position, as x and y counted from the centre
    of the first pixel, of every `step`th sample. The result is (image, mesh, row, column), and
    stops just short of the last row and column of nodes.
    """
    count, _, rows, columns = meshes.shape
    shape = len(images), count, (rows - 1) * step, (columns - 1) * step
    spacious = np.empty((len(images), math.prod(shape[1:]) + _SPARE), np.float32)
    out = spacious[:, :-_SPARE].reshape(shape)
    images, meshes = np.ascontiguousarray(images), np.ascontiguousarray(meshes, np.float32)
    kernels = compiled.kernels()
    if min(images.shape[1:]) < LEAST_SIDE:
        out[:] = np.nan
    elif kernels is not None:
        kernels.evaluate(images, meshes, step, BORDER, spacious)
    else:
        _evaluate(images, meshes, step, out)
    return out


def _prefilter(padded: np.ndarray, out: np.ndarray) -> None:
    """In bands that stay in the cache. Flat arrays make both directions one contiguous loop."""
    width, margin = padded.shape[1], 2 * PREFILTER_REACH
    step = max(_BAND_SAMPLES // width, margin)
    for row in range(0, len(out), step):
        values, band = padded[row : row + step + margin].ravel(), out[row : row + step]
        for stride in (width, 1):
            for k, tap in _CHAIN:
                reach = k * stride
                filtered = values[: -2 * reach] + values[2 * reach :]
                filtered *= np.float32(tap)
                filtered += values[reach:-reach]
                values = filtered
        rows: np.ndarray = np.ndarray(band.shape, np.float32, values, strides=(4 * width, 4))
        np.multiply(rows, np.float32(_CHAIN_GAIN**-2), out=band)


def _evaluate(images: np.ndarray, meshes: np.ndarray, step: int, out: np.ndarray) -> None:
    """Cell by cell of the meshes. Cells are the last axis of every array, so all loops are long."""
    ends = slice(-1), slice(1, None)
    corners = np.array([[meshes[..., rows, columns] for columns in ends] for rows in ends])
    corners = corners.transpose(3, 0, 1, 2, 4, 5)  # (axis, lower, right, mesh, row, column)
    shape, corners = corners.shape[3:], np.ascontiguousarray(corners).reshape(2, 2, 2, -1)
    # In a plain cell, the samples all lie within a pixel past those of one block of the image.
    past = corners - np.float32(step) * np.indices((2, 2), np.float32)[::-1, ..., None]
    starts = np.floor(past.mean(axis=(1, 2)))
    past -= starts[:, None, None]
    size = np.array(images.shape[:0:-1], np.float32)[:, None]
    is_plain = (np.abs(past - np.float32(0.5)) <= 0.5 + _MOST_OVERRUN_PX).all(axis=(1, 2))
    is_plain = (is_plain & (starts >= 3) & (starts < size - (step + 3))).all(axis=0)
    is_outside = ((corners.max(axis=(1, 2)) < 0) | (corners.min(axis=(1, 2)) > size)).any(axis=0)

    cells = out.reshape(len(out), *shape[:2], step, shape[2], step).swapaxes(3, 4)
    cells[:, is_outside.reshape(shape)] = np.nan
    for kind in (is_plain, ~(is_plain | is_outside)):
        chosen, count = np.flatnonzero(kind), _BAND_SAMPLES // step**2
        for first in range(0, len(chosen), count):
            part = chosen[first : first + count]
            if kind is is_plain:
                results = _in_blocks(images, starts[:, part], _within(past.take(part, -1), step))
            else:
                results = _at_points(images, _within(corners.take(part, -1), step).reshape(2, -1))
            at = np.unravel_index(part, shape)
            for plane, values in zip(cells, results):
                plane[at] = values.reshape(step, step, -1).transpose(2, 0, 1)


def _within(corners: np.ndarray, step: int) -> np.ndarray:
    """From (axis, 2, 2, cell) at the corners of cells to (axis, row, column, cell) inside them."""
    fractions = np.arange(step, dtype=np.float32)[:, None] / np.float32(step)
    edges = corners[:, :, :1] + (corners[:, :, 1:] - corners[:, :, :1]) * fractions
    points = (edges[:, 1:] - edges[:, :1]) * fractions[:, None]
    points += edges[:, :1]
    return points


def _in_blocks(images: np.ndarray, starts: np.ndarray, past: np.ndarray) -> Iterator[np.ndarray]:
    """Each image in plain cells. One look-up fetches a row of a block, and slices do the rest."""
    (left, top), step, width = starts.astype(np.intp) - 1, past.shape[1], images.shape[2]
    side, across, down = step + 3, *(_weights(each) for each in past.reshape(2, step, -1))
    firsts = (top + np.arange(side)[:, None]) * width + left
    for image in images:
        rows = np.ndarray(image.size - side + 1, f"V{4 * side}", image, strides=(4,))[firsts]
        blocks = rows.view(np.float32).reshape(side, -1, side).swapaxes(1, 2).copy()
        row, column, _ = blocks.strides
        shape = (4, *across.shape)
        taps: np.ndarray = np.ndarray(shape, np.float32, blocks, strides=(row, column, row, 4))
        yield np.einsum("jrn,jrn->rn", np.einsum("jkrn,krn->jrn", taps, across), down)


def _at_points(images: np.ndarray, points: np.ndarray) -> Iterator[np.ndarray]:
    """Each image at any points."""
    (_, height, width), (x, y) = images.shape, points
    inside = (x > BORDER) & (x < width - 1 - BORDER) & (y > BORDER) & (y < height - 1 - BORDER)
    outside = np.flatnonzero(~inside)
    x[outside] = y[outside] = BORDER
    whole = np.floor(points)
    points -= whole
    left, top = whole.astype(np.int32)
    starts = (top * width + left - (width + 1)).astype(np.intp)
    across, down = _weights(x), _weights(y)
    taps, lines = np.empty((2, 4, len(x)), np.float32)
    for values in images.reshape(len(images), -1):
        for row in range(4):
            for column in range(4):
                # Every index is in range; "wrap" is merely the mode that copies least.
                values[row * width + column :].take(starts, out=taps[column], mode="wrap")
            np.einsum("kn,kn->n", taps, across, out=lines[row])
        out = np.einsum("kn,kn->n", lines, down)
        out[outside] = np.nan
        yield out


def _weights(t: np.ndarray) -> np.ndarray:
    """Of the four pixels around a point that lies `t` past the second."""
    weights = np.empty((4, *t.shape), np.float32)
    outer, inner = weights[::3], weights[1:3]
    np.subtract(1, t, out=inner[0])
    inner[1] = t
    np.multiply(inner, inner, out=outer)
    outer *= inner
    outer *= np.float32(1 / 6)
    inner -= outer
    lean = outer[0] - outer[1]
    inner[0] -= lean
    inner[1] += lean
    return weights
