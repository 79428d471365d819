"""One-to-one matching of detections to labels, for all frames at once."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph
from scipy.spatial import cKDTree

from ..common.assignment import heaviest_assignment
from ..common.errors import LimitError
from ..common.feedback import Feedback
from ..common.translation import tr
from .boxes import Boxes
from .rule import MatchRule

MAX_PAIRS = 30_000_000
_BOXES_A_QUERY = 50_000
# Lets an IoU of exactly the threshold pass, however it was rounded.
_ROUNDING = 1e-9


class Pairs(NamedTuple):
    """Rows of detections and labels, with each pair's centre distance or 1 − IoU."""

    found: np.ndarray
    truth: np.ndarray
    cost: np.ndarray

    def take(self, rows: np.ndarray) -> Pairs:
        """The pairs that an index array or a mask picks."""
        return Pairs(self.found[rows], self.truth[rows], self.cost[rows])

    def with_iou(self, threshold: float) -> Pairs:
        """Of pairs whose cost is 1 − IoU, those that reach `threshold`."""
        return self.take(self.cost <= 1 - threshold + _ROUNDING)


def candidate_pairs(
    found: Boxes, truth: Boxes, rule: MatchRule, feedback: Feedback | None = None
) -> Pairs:
    """Every detection and label on one frame that the rule would let match."""
    feedback = feedback or Feedback()
    if rule.kind == "distance":
        rows, labels = _neighbours(found, truth, np.full(len(found), rule.threshold), feedback)
        distance = np.hypot(*(found.centre[rows] - truth.centre[labels]).T)
        return Pairs(rows, labels, distance).take(distance < rule.threshold)

    # A box that reaches the IoU is at most 1 / IoU times as long as this one.
    length = found.size.max(axis=1)
    longest_label = truth.size.max(initial=0.0)
    reach = (length + np.minimum(length / rule.threshold, longest_label)) / 2
    rows, labels = _neighbours(found, truth, reach, feedback)
    overlap = iou(found.take(rows), truth.take(labels))
    return Pairs(rows, labels, 1 - overlap).take(overlap > 0).with_iou(rule.threshold)


def iou(first: Boxes, second: Boxes) -> np.ndarray:
    """Intersection over union, row by row; 0 where a box has no area."""
    low = np.maximum(first.corner, second.corner)
    high = np.minimum(first.corner + first.size, second.corner + second.size)
    shared = np.clip(high - low, 0, None).prod(axis=1)
    union = first.size.prod(axis=1) + second.size.prod(axis=1) - shared
    return np.divide(shared, union, out=np.zeros_like(shared), where=union > 0)


def best_matches(pairs: Pairs, feedback: Feedback | None = None) -> Pairs:
    """As many one-to-one pairs as there can be, and of those sets the closest."""
    if not len(pairs.cost):
        return pairs
    # One more pair outweighs any saving in cost.
    worth = len(pairs.cost) + 1 - pairs.cost / (pairs.cost.max() or 1.0)
    return pairs.take(heaviest_assignment(pairs.found, pairs.truth, worth, feedback))


def count_matches(pairs: Pairs) -> int:
    """How many pairs `best_matches` gives, found more quickly."""
    if not len(pairs.cost):
        return 0
    graph = sparse.csr_matrix((np.ones(len(pairs.cost), bool), (pairs.found, pairs.truth)))
    return int((csgraph.maximum_bipartite_matching(graph) >= 0).sum())


def _neighbours(
    found: Boxes, truth: Boxes, reach: np.ndarray, feedback: Feedback
) -> tuple[np.ndarray, np.ndarray]:
    """At least the pairs on one frame whose centres are within `reach` along both axes."""
    rows, labels = [np.empty(0, np.intp)], [np.empty(0, np.intp)]
    if len(found) and len(truth):
        # Frames are stacked further apart than anything reaches, so one tree serves them all.
        spacing = 2 * reach.max() + 1

        def tree(boxes: Boxes) -> cKDTree:
            points = np.column_stack([boxes.centre, boxes.frame * spacing])
            return cKDTree(points, balanced_tree=False)

        truth_tree, total = tree(truth), 0
        # One huge box must not widen the search around all the small ones.
        octave = np.frexp(reach)[1]
        for value in np.unique(octave):
            alike = np.flatnonzero(octave == value)
            for batch in np.array_split(alike, -(-len(alike) // _BOXES_A_QUERY)):
                feedback.check()
                batch_tree, radius = tree(found.take(batch)), reach[batch].max()
                total += batch_tree.count_neighbors(truth_tree, radius, p=np.inf)
                if total > MAX_PAIRS:
                    raise LimitError(
                        tr("Too many boxes could match. Tighten the rule or score fewer frames.")
                    )
                near = batch_tree.sparse_distance_matrix(
                    truth_tree, radius, p=np.inf, output_type="ndarray"
                )
                rows.append(batch[near["i"]])
                labels.append(near["j"])
    return np.concatenate(rows), np.concatenate(labels)
