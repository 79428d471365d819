"""The peaks of a series of images, located to a fraction of a pixel."""

from __future__ import annotations

import numpy as np

from ...common.feedback import Feedback
from ..tracking.peaks import Peaks
from . import compiled
from .evidence import contrast_of
from .images import chunks
from .series import Series

__all__ = ["find_peaks"]

# A table of maxima has these columns: the step, the row and the column of a pixel, its contrast,
# and the contrast to its left, to its right, above and below it.
_COLUMNS = 8


def find_peaks(
    series: Series, least_score: float, noise: np.ndarray, ignored_sign: int, feedback: Feedback
) -> Peaks:
    """The spots that pass `least_score` times `noise` and are not of `ignored_sign`, by step."""
    threshold = np.full(noise.shape, np.inf, np.float32)
    threshold[1:-1, 1:-1] = least_score * noise[1:-1, 1:-1]
    table = _table_of_maxima(series, threshold, feedback)
    if ignored_sign:
        table = table[np.sign(table[:, 3]) != ignored_sign]
    step, row, col = (column.astype(np.intp) for column in table.T[:3])
    value, left, right, above, below = table.T[3:]
    x, y = col + 0.5 + _vertex(left, value, right), row + 0.5 + _vertex(above, value, below)
    score = np.abs(value, dtype=float) / noise[row, col]
    return Peaks(step, x + 1j * y, value.astype(float), score, score)


def _table_of_maxima(series: Series, threshold: np.ndarray, feedback: Feedback) -> np.ndarray:
    (steps, rows, cols), parts = series.shape, []
    if loops := compiled.kernels():
        work, done = np.empty((2, rows, cols), np.float32), 0
        room = np.empty(((rows + 2) * (cols + 2), _COLUMNS), np.float32)
        while done < steps:
            feedback.check()
            done, count = loops.maxima(tuple(series), done, steps, threshold, work, room)
            parts.append(room[:count].copy())
        return np.concatenate(parts)
    for chunk in chunks(steps, series.shape):
        feedback.check()
        contrast = contrast_of(series.images(chunk), sharp=series.sharp)
        index = _maxima(contrast, threshold)
        step, row, col = np.unravel_index(index, contrast.shape)
        around = contrast.reshape(-1)[index + np.array([[0], [-1], [1], [-cols], [cols]])]
        parts.append(np.array([step + chunk.start, row, col, *around], np.float32).T)
    return np.concatenate(parts)


def _maxima(contrast: np.ndarray, threshold: np.ndarray) -> np.ndarray:
    """The flat indices of the pixels past the threshold that outdo their eight neighbours."""
    flat, cols = contrast.reshape(-1), contrast.shape[2]
    index = np.flatnonzero(np.abs(contrast) > threshold)
    for step in (1, cols, cols - 1, cols + 1):
        value = flat[index]
        sign = np.sign(value)
        # Of two equal neighbours, the first wins.
        index = index[
            ((value - flat[index - step]) * sign > 0) & ((value - flat[index + step]) * sign >= 0)
        ]
    # The rim of a frame travels over the ground, and is often darker than it should be.
    # A thin line of missing pixels is no rim.
    _, row, col = np.unravel_index(index, contrast.shape)
    rows, is_rim = contrast.shape[1], np.zeros(len(index), bool)
    for step, room in ((-1, col), (1, cols - 1 - col), (-cols, row), (cols, rows - 1 - row)):
        one, two, five = (flat.take(index + reach * step, mode="clip") == 0 for reach in (1, 2, 5))
        is_rim |= (one | (two & (room > 1))) & (five | (room < 5))
    return index[~is_rim]


def _vertex(before: np.ndarray, top: np.ndarray, after: np.ndarray) -> np.ndarray:
    """Where a parabola through a maximum and its two neighbours turns."""
    return (before - after) / (2 * ((before - top) + (after - top)))
