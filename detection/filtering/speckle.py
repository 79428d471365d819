"""Radar's speckle multiplies the signal, and so does a shadow. In logarithms both only add."""

from __future__ import annotations

import numpy as np

from .images import quantile

__all__ = ["in_logarithms"]

# Even in a shadow the receiver has noise of its own, some 13 dB below the ground.
_FLOOR_SHARE = 0.05


def in_logarithms(
    difference: np.ndarray, frames: np.ndarray, typical: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """D − B and D of the logarithms, in the units of the `typical` frame at its median.

    Frames with many negative values are in decibels already, and are returned as they are.
    """
    level = np.float32(quantile(typical, 0.5))
    if level <= 0 or quantile(typical, 0.05) < 0:
        return difference, frames

    def logarithm(image: np.ndarray) -> np.ndarray:
        return level * np.log(np.maximum(image / level, 0) + np.float32(_FLOOR_SHARE))

    ratios, logs = np.empty_like(difference), np.empty_like(frames)
    for at, frame in enumerate(frames):
        logs[at] = logarithm(frame)
        ratios[at] = logs[at] - logarithm(frame - difference[at])
    return ratios, logs
