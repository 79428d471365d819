"""How well ids are kept.

MOTA: Bernardin and Stiefelhagen 2008, the CLEAR MOT metrics. IDF1: Ristani et al. 2016.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..common.assignment import heaviest_assignment
from ..common.feedback import Feedback
from .boxes import NO_TRACK, Boxes
from .matching import Pairs, best_matches, candidate_pairs
from .rule import MatchRule


class IdentityScores(NamedTuple):
    """MOTA is at most 1 and can be negative; IDF1 runs from 0 to 1."""

    mota: float
    idf1: float
    switches: int


def identity_scores(
    found: Boxes, truth: Boxes, rule: MatchRule, feedback: Feedback | None = None
) -> IdentityScores | None:
    """MOTA and IDF1, or None unless both sides have ids. A box without one is its own track."""
    if not (found.has_tracks and truth.has_tracks):
        return None
    feedback = feedback or Feedback()
    pairs = candidate_pairs(found, truth, rule, feedback)
    found_ids, truth_ids = _dense_ids(found), _dense_ids(truth)

    hits, switches = _follow(pairs, truth.frame, found_ids, truth_ids, feedback)
    errors = len(found) + len(truth) - 2 * hits + switches

    both_ids = found_ids[pairs.found] * len(truth) + truth_ids[pairs.truth]
    both_ids, frames_shared = np.unique(both_ids, return_counts=True)
    rows, columns = np.divmod(both_ids, len(truth))
    kept = frames_shared[heaviest_assignment(rows, columns, frames_shared, feedback)].sum()
    return IdentityScores(
        mota=1 - errors / len(truth),
        idf1=2 * int(kept) / (len(found) + len(truth)),
        switches=switches,
    )


def _dense_ids(boxes: Boxes) -> np.ndarray:
    ids = boxes.track.copy()
    lone = ids == NO_TRACK
    ids[lone] = ids.max() + 1 + np.arange(lone.sum())
    return np.unique(ids, return_inverse=True)[1].astype(np.int64)


def _follow(
    pairs: Pairs,
    truth_frames: np.ndarray,
    found_ids: np.ndarray,
    truth_ids: np.ndarray,
    feedback: Feedback,
) -> tuple[int, int]:
    """Hits and id switches when a label keeps its last partner for as long as the rule allows."""
    order = np.lexsort((pairs.truth, truth_frames[pairs.truth]))
    starts = np.flatnonzero(np.diff(truth_frames[pairs.truth[order]])) + 1
    partner = np.full(truth_ids.max() + 1, NO_TRACK)
    hits = switches = 0
    for rows in np.split(order, starts):
        feedback.check()
        here = pairs.take(rows)
        kept = here.take(partner[truth_ids[here.truth]] == found_ids[here.found])
        # Two labels can have had the same partner last; the first listed keeps it.
        kept = kept.take(np.unique(kept.found, return_index=True)[1])
        is_free = ~np.isin(here.found, kept.found) & ~np.isin(here.truth, kept.truth)
        new = best_matches(here.take(is_free))
        switches += int((partner[truth_ids[new.truth]] != NO_TRACK).sum())
        partner[truth_ids[new.truth]] = found_ids[new.found]
        hits += len(kept.found) + len(new.found)
    return hits, switches
