"""Frames that repeat the one before, in which every vehicle seems to stop."""

from __future__ import annotations

import numpy as np

from .. import constants as c
from .neighbours import best_pairs, nearby

__all__ = ["clocks", "originals"]


def clocks(frames: np.ndarray, repeated: np.ndarray) -> list[np.ndarray]:
    """The times that `frames` may have, given the `repeated` ones that were taken out of them.

    A repeat may stand in for a lost frame, or be an extra one that takes no time.
    """
    times = [frames.astype(float)]
    if len(repeated):
        times.append(times[0] - np.searchsorted(repeated, frames))
    return times


def originals(frame: np.ndarray, position: np.ndarray, score: np.ndarray) -> np.ndarray:
    """For each row, itself; in a repeated frame, the row that it repeats, or −1 for none.

    A frame repeats if its strongest objects are all where they were, to a tenth of the blur.
    """
    original = np.arange(len(frame))
    fresh, *later = np.split(original.copy(), np.flatnonzero(np.diff(frame)) + 1)
    for rows in later:
        strongest = rows[np.argsort(-score[rows])[: c.SAMPLED_FRAMES]]
        if len(nearby(position[strongest], position[fresh], c.BLUR_PX / 10, 1)[0]) < len(strongest):
            fresh = rows
            continue
        copy, source = nearby(position[rows], position[fresh], c.BLUR_PX, 2)
        apart = np.abs(position[rows[copy]] - position[fresh[source]])
        pairs = best_pairs(copy, source, c.BLUR_PX - apart)
        original[rows] = -1
        original[rows[copy[pairs]]] = fresh[source[pairs]]
    return original
