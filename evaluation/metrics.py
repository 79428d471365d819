"""Recall, precision and F1: overall, by frame, and against the IoU and score thresholds."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..common.feedback import Feedback
from .boxes import Boxes
from .matching import Pairs, candidate_pairs, count_matches
from .rule import MatchRule

IOU_THRESHOLDS = tuple(step / 20 for step in range(1, 20))
_CURVE_POINTS = 60


class Counts(NamedTuple):
    """Hits, misses and false alarms. A ratio with nothing to divide by is 0."""

    hits: int
    misses: int
    false_alarms: int

    @classmethod
    def of(cls, hits: int, *, found: int, truth: int) -> Counts:
        """From the hits, and the total numbers of detections and of labels."""
        return cls(int(hits), int(truth - hits), int(found - hits))

    @property
    def recall(self) -> float:
        """The share of the labels that were found."""
        return self.hits / max(self.hits + self.misses, 1)

    @property
    def precision(self) -> float:
        """The share of the detections that match a label."""
        return self.hits / max(self.hits + self.false_alarms, 1)

    @property
    def f1(self) -> float:
        """The harmonic mean of recall and precision."""
        return 2 * self.hits / max(2 * self.hits + self.misses + self.false_alarms, 1)


Curve = list[tuple[float, Counts]]


def score(
    found: Boxes,
    truth: Boxes,
    rule: MatchRule,
    *,
    labelled_only: bool = False,
    feedback: Feedback | None = None,
) -> Counts:
    """Count the one-to-one matches in each frame.

    Args:
        found: The detections.
        truth: The labels, in the same units.
        rule: When a detection and a label may match.
        labelled_only: Leave out the frames that have no label.
        feedback: Checked for cancelling.

    Returns:
        The hits, misses and false alarms of all frames.

    Raises:
        LimitError: The rule lets more than 30 million pairs match.

    >>> found, truth = Boxes.of([1, 1], x=[10, 50], y=5), Boxes.of([1], x=12, y=5)
    >>> score(found, truth, MatchRule("distance", 5))
    Counts(hits=1, misses=0, false_alarms=1)
    """
    if labelled_only:
        found = found.take(np.isin(found.frame, truth.frame))
    hits = count_matches(candidate_pairs(found, truth, rule, feedback))
    return Counts.of(hits, found=len(found), truth=len(truth))


def counts_by_frame(found: Boxes, truth: Boxes, matches: Pairs) -> dict[int, Counts]:
    """The counts of every frame that has a detection or a label."""
    frames = np.union1d(found.frame, truth.frame)
    hits, detections, labels = (
        np.bincount(np.searchsorted(frames, column), minlength=len(frames))
        for column in (found.frame[matches.found], found.frame, truth.frame)
    )
    return {
        int(frame): Counts.of(hits[row], found=detections[row], truth=labels[row])
        for row, frame in enumerate(frames)
    }


def iou_curve(found: Boxes, truth: Boxes, feedback: Feedback) -> Curve:
    """The counts at each IoU threshold; empty when one side has only points."""
    if found.has_no_area.all() or truth.has_no_area.all():
        return []
    pairs = candidate_pairs(found, truth, MatchRule("iou", IOU_THRESHOLDS[0]), feedback)
    curve = []
    for threshold in IOU_THRESHOLDS:
        feedback.check()
        hits = count_matches(pairs.with_iou(threshold))
        curve.append((threshold, Counts.of(hits, found=len(found), truth=len(truth))))
    return curve


def score_curve(found: Boxes, truth: Boxes, pairs: Pairs, feedback: Feedback) -> Curve:
    """The counts as the lowest score kept rises; empty when the scores do not differ."""
    known = np.sort(found.score[np.isfinite(found.score)])
    if not len(known) or known[0] == known[-1]:
        return []
    scores = np.where(np.isnan(found.score), known[0], found.score)
    curve = []
    for lowest in np.unique(known[np.linspace(0, len(known) - 1, _CURVE_POINTS).astype(int)]):
        feedback.check()
        kept = scores >= lowest
        hits = count_matches(pairs.take(kept[pairs.found]))
        curve.append((float(lowest), Counts.of(hits, found=kept.sum(), truth=len(truth))))
    return curve
