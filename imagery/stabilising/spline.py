"""Cubic B-splines on images, in numba where it is usable and in numpy otherwise."""

from __future__ import annotations

import numpy as np

from . import compiled

# The inverse of the spline's [1 4 1]/6 blur, cut off where its taps fall under 2e-4.
_TAPS = tuple(np.float32(3**0.5 * (3**0.5 - 2) ** k) for k in range(1, 7))
PREFILTER_REACH = len(_TAPS)
BORDER = 1.9  # A position nearer than this to the outermost pixel centres gives NaN.
_CACHE_SAMPLES = 1 << 14


def coefficients(padded: np.ndarray) -> np.ndarray:
    """The image whose spline passes through `padded`, smaller by `PREFILTER_REACH` all round."""
    kernels = compiled.kernels()
    if kernels is None:
        return _prefilter(np.ascontiguousarray(padded))
    out = np.empty([size - 2 * PREFILTER_REACH for size in padded.shape], np.float32)
    kernels.prefilter(np.ascontiguousarray(padded), _TAPS, out)
    return out


def evaluate(image: np.ndarray, meshes: np.ndarray, step: int) -> np.ndarray:
    """Sample the spline of a float32 image. Without `coefficients` first, this blurs slightly.

    `meshes` is (mesh, node row, node column, 2): the position, as x and y counted from the centre
    of the first pixel, of every `step`th sample. The result is (mesh, row, column), and stops
    just short of the last row and column of nodes.
    """
    count, rows, columns = meshes.shape[:3]
    out = np.empty((count, (rows - 1) * step, (columns - 1) * step), np.float32)
    planes = np.ascontiguousarray(meshes.transpose(0, 3, 1, 2), dtype=np.float32)
    image = np.ascontiguousarray(image)
    kernels = compiled.kernels()
    if min(image.shape) < 5:
        out[:] = np.nan
    elif kernels is not None:
        kernels.evaluate(image, planes, step, BORDER, out)
    else:
        x, y = (_positions(planes[:, axis], step) for axis in range(2))
        for start in range(0, out.size, _CACHE_SAMPLES):
            part = slice(start, start + _CACHE_SAMPLES)
            out.reshape(-1)[part] = _evaluate_points(image, x[part], y[part])
    return out


def _prefilter(padded: np.ndarray) -> np.ndarray:
    """In bands that stay in the cache. Flat arrays make both directions one contiguous loop."""
    (height, width), margin = padded.shape, 2 * PREFILTER_REACH
    out = np.empty((height - margin, width - margin), np.float32)
    step = max(2 * _CACHE_SAMPLES // width, 1)
    for row in range(0, len(out), step):
        down = _filtered(padded[row : row + step + margin].ravel(), width)
        down[:-margin] = _filtered(down, 1)
        out[row : row + step] = down.reshape(-1, width)[:, :-margin]
    return out


def _filtered(values: np.ndarray, stride: int) -> np.ndarray:
    middle = PREFILTER_REACH * stride
    count = len(values) - 2 * middle
    out = values[middle:-middle] * np.float32(1 - 2 * sum(_TAPS))
    pair = np.empty_like(out)
    for k, tap in enumerate(_TAPS, 1):
        np.add(
            values[middle - k * stride :][:count], values[middle + k * stride :][:count], out=pair
        )
        pair *= tap
        out += pair
    return out


def _positions(nodes: np.ndarray, step: int) -> np.ndarray:
    fractions = np.arange(step, dtype=np.float32) / np.float32(step)
    across = nodes[:, :, :-1, None] + np.diff(nodes, axis=2)[..., None] * fractions
    across = across.reshape(len(nodes), nodes.shape[1], 1, (nodes.shape[2] - 1) * step)
    positions = np.diff(across, axis=1) * fractions[:, None]
    positions += across[:, :-1]
    return positions.ravel()


def _evaluate_points(image: np.ndarray, x: np.ndarray, y: np.ndarray) -> np.ndarray:
    height, width = image.shape
    inside = (x >= BORDER) & (x <= width - 1 - BORDER) & (y >= BORDER) & (y <= height - 1 - BORDER)
    outside = np.flatnonzero(~inside)
    x[outside] = y[outside] = BORDER
    left, top = np.floor(x), np.floor(y)
    starts = top.astype(np.intp) * width + left.astype(np.intp) - (width + 1)
    across, down = _weights(x - left), _weights(y - top)
    values = image.reshape(-1)
    total, line, term = np.zeros_like(x), np.empty_like(x), np.empty_like(x)
    for row in range(4):
        line[:] = 0
        for column in range(4):
            # Every index is in range; "wrap" is merely the mode that copies least.
            values[row * width + column :].take(starts, out=term, mode="wrap")
            term *= across[column]
            line += term
        line *= down[row]
        total += line
    total[outside] = np.nan
    return total


def _weights(t: np.ndarray) -> tuple[np.ndarray, ...]:
    s = 1 - t
    tt, ss = t * t, s * s
    first, last = ss * s * (1 / 6), tt * t * (1 / 6)
    return first, 3 * last - tt + 2 / 3, 3 * first - ss + 2 / 3, last
