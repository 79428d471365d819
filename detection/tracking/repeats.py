"""Frames that repeat the one before, in which every vehicle seems to stop."""

from __future__ import annotations

import numpy as np

from ...common.feedback import Feedback
from ..finding.scores import CLEAR_SCORE
from .neighbours import best_pairs, nearby

__all__ = ["originals"]

SAME_PX = 0.06
MOVED_PX = 0.5
SAME_CONTRAST = 0.02
SAME_SHARE = 0.7
COMPARED = 20


def originals(table: np.ndarray, feedback: Feedback) -> np.ndarray:
    """For each row, itself; in a repeated frame, the row that it repeats, or -1 for none."""
    original = np.arange(len(table))
    position = table["x"] + 1j * table["y"]
    frames = np.split(np.arange(len(table)), np.flatnonzero(np.diff(table["frame"])) + 1)
    fresh = frames[0]
    for rows in frames[1:]:
        feedback.check()
        if not _is_repeat(table[rows], table[fresh]):
            fresh = rows
            continue
        copy, source = nearby(position[rows], position[fresh], MOVED_PX, 2)
        pairs = best_pairs(
            copy, source, MOVED_PX - np.abs(position[rows[copy]] - position[fresh[source]])
        )
        original[rows] = -1
        original[rows[copy[pairs]]] = fresh[source[pairs]]
    return original


def _is_repeat(objects: np.ndarray, earlier: np.ndarray) -> bool:
    """Whether most of the strongest objects are just as they were, and no clear one has moved."""
    objects = objects[np.argsort(-objects["score"])[:COMPARED]]
    now, then = (table["x"] + 1j * table["y"] for table in (objects, earlier))
    copy, source = nearby(now, then, MOVED_PX, 1)
    if (np.delete(objects["score"], copy) > 2 * CLEAR_SCORE).any():
        return False
    contrast = objects["contrast"][copy]
    changed = np.abs(contrast - earlier["contrast"][source]) > SAME_CONTRAST * np.abs(contrast)
    same = ~changed & (np.abs(now[copy] - then[source]) < SAME_PX)
    return bool(same.sum() >= SAME_SHARE * len(objects))
