"""The peaks of a search's images, located to a fraction of a pixel."""

from __future__ import annotations

import numpy as np

from ...common.feedback import Feedback
from .. import constants as c
from ..tracking.peaks import Peaks
from .evidence import contrast_of, excess_of, noise_beside, noise_of
from .images import chunks, spread_over
from .searches import Search

__all__ = ["find_peaks"]


def find_peaks(search: Search, feedback: Feedback) -> Peaks:
    """The spots that pass the search's least score, in order of step."""
    sharp, steps = search.kind == "faint", len(search.times)
    sampled = spread_over(np.arange(steps), c.SAMPLED_FRAMES)
    images = (search.images(slice(step, step + 1)) for step in sampled)
    noise = noise_of(images, search.least_noise, sharp=sharp)
    # A codec's blocks of colour flicker far more often than noise would.
    least = {"faint": c.FAINT_SCORE, "colour": 1.5 * c.PEAK_SCORE}.get(search.kind, c.PEAK_SCORE)
    threshold = np.full(noise.shape, np.inf, np.float32)
    threshold[1:-1, 1:-1] = least * noise[1:-1, 1:-1]

    parts, beside = [], noise_beside(noise)
    for chunk in chunks(steps, noise.shape):
        feedback.check()
        contrast = contrast_of(search.images(chunk), sharp=sharp)
        index = _maxima(contrast, threshold)
        flat, cols = contrast.reshape(-1), contrast.shape[2]
        step, row, col = np.unravel_index(index, contrast.shape)
        value = flat[index].astype(float)
        score = np.abs(value) / (noise[row, col] * excess_of(contrast, noise)[step])
        position = (
            col + 0.5 + _vertex(flat, index, 1) + 1j * (row + 0.5 + _vertex(flat, index, cols))
        )
        kept = (score > least) & (np.sign(value) != search.ignored_sign)
        columns = (
            step + chunk.start,
            position,
            value,
            score,
            score * np.maximum(noise[row, col] / beside[row // 2, col // 2], 1),
        )
        parts.append([column[kept] for column in columns])
    return Peaks(*map(np.concatenate, zip(*parts)))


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
        is_rim |= (one | two) & (five | (room < 5))
    return index[~is_rim]


def _vertex(flat: np.ndarray, index: np.ndarray, step: int) -> np.ndarray:
    """Where a parabola through a maximum and its two neighbours turns."""
    before, top, after = (flat[index + offset].astype(float) for offset in (-step, 0, step))
    return (before - after) / (2 * ((before - top) + (after - top)))
