"""Everything that one set of detections scores against one set of labels."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..common.errors import ParameterError
from ..common.feedback import Feedback
from ..common.translation import tr
from .boxes import NO_TRACK, Boxes
from .identity import IdentityScores, identity_scores
from .matching import Pairs, best_matches, candidate_pairs
from .metrics import Counts, Curve, counts_by_frame, iou_curve, score, score_curve
from .rule import MatchRule

# A gain in F1 beyond this is more than where a labeller happened to put the boxes.
_TELLING_GAIN = 0.05


@dataclass(frozen=True)
class Assessment:
    """`matches`, `misses` and `false_alarms` hold rows of the boxes as they were given."""

    counts: Counts
    matches: Pairs
    misses: np.ndarray
    false_alarms: np.ndarray
    by_frame: dict[int, Counts]
    by_iou: Curve
    by_score: Curve
    identity: IdentityScores | None
    zero_size: int
    warnings: list[str]


def assess(
    found: Boxes,
    truth: Boxes,
    rule: MatchRule,
    *,
    first_frame: int | None = None,
    last_frame: int | None = None,
    labelled_only: bool = False,
    pixel_base: int | None = None,
    curves: bool = True,
    feedback: Feedback | None = None,
) -> Assessment:
    """Score the frames asked for, and warn of whatever makes the score misleading.

    Args:
        found: The detections.
        truth: The labels, in the same units.
        rule: When a detection and a label may match.
        first_frame: The first frame to score, from 1.
        last_frame: The last, inclusive.
        labelled_only: Leave out the frames that have no label.
        pixel_base: The number, 0 or 1, that the labels were read to start from. The other is tried
            too, for a warning.
        curves: Whether to score each IoU threshold and each lowest score as well.
        feedback: Takes the progress, and is checked for cancelling.

    Raises:
        ParameterError: No label lies on those frames, or points are to be matched by IoU.

    >>> truth = Boxes.of([1, 2], x=[10, 20], y=5, width=4, height=4, track=1)
    >>> assess(truth, truth, MatchRule("iou", 0.5)).identity.idf1
    1.0
    """
    feedback = feedback or Feedback()
    all_found, all_truth = found, truth

    def in_range(boxes: Boxes) -> np.ndarray:
        return (boxes.frame >= (first_frame or -np.inf)) & (boxes.frame <= (last_frame or np.inf))

    def scored(labels: Boxes) -> tuple[np.ndarray, np.ndarray]:
        is_wanted = np.isin(all_found.frame, labels.frame) | (not labelled_only)
        return np.flatnonzero(in_range(all_found) & is_wanted), np.flatnonzero(in_range(labels))

    found_rows, truth_rows = scored(all_truth)
    found, truth = all_found.take(found_rows), all_truth.take(truth_rows)
    check_scorable(truth, rule, found)

    pairs = candidate_pairs(found, truth, rule, feedback)
    feedback.progress(0.1)
    matches = best_matches(pairs, feedback)
    counts = Counts.of(len(matches.cost), found=len(found), truth=len(truth))
    warnings = _size_warnings(truth, rule) + _coverage_warnings(found, truth, counts)
    feedback.progress(0.3)

    shifted_f1 = {}
    for shift in (-1, 1):
        labels = all_truth.shifted(frames=shift)
        rows, label_rows = scored(labels)
        shifted_f1[shift] = score(
            all_found.take(rows), labels.take(label_rows), rule, feedback=feedback
        ).f1
    warnings += _offset_warnings(counts.f1, shifted_f1)
    if pixel_base is not None:
        warnings += _pixel_warnings(found, truth, rule, counts, pixel_base, feedback)
    feedback.progress(0.5)

    identity = identity_scores(found, truth, rule, feedback)
    if identity is None and all((boxes.track != NO_TRACK).any() for boxes in (found, truth)):
        warnings.append(tr("An id stands twice on one frame, so MOTA and IDF1 are left out."))
    feedback.progress(0.7)
    warnings += _loose_box_warnings(found, truth, rule, counts, feedback)
    return Assessment(
        counts=counts,
        matches=Pairs(found_rows[matches.found], truth_rows[matches.truth], matches.cost),
        misses=np.delete(truth_rows, matches.truth),
        false_alarms=np.delete(found_rows, matches.found),
        by_frame=counts_by_frame(found, truth, matches),
        by_iou=iou_curve(found, truth, feedback) if curves else [],
        by_score=score_curve(found, truth, pairs, feedback) if curves else [],
        identity=identity,
        zero_size=int(truth.has_no_area.sum()),
        warnings=warnings,
    )


def check_scorable(truth: Boxes, rule: MatchRule, found: Boxes | None = None) -> None:
    """Refuse to give a score that could only be 0."""
    if not len(truth):
        raise ParameterError(
            tr("No label lies on the frames to score. Check the first and last frame.")
        )
    sides = [truth] if found is None or not len(found) else [truth, found]
    if rule.kind == "iou" and any(boxes.has_no_area.all() for boxes in sides):
        raise ParameterError(tr("Points have no area to overlap. Match by centre distance."))


def _size_warnings(truth: Boxes, rule: MatchRule) -> list[str]:
    count = int(truth.has_no_area.sum())
    if not count:
        return []
    if rule.kind == "iou":
        text = tr("{count} labels have zero size. By IoU they are misses; by distance they match.")
        return [text.format(count=count)]
    if count < len(truth):
        return [tr("{count} labels have zero size, and are matched as points.").format(count=count)]
    return []


def _coverage_warnings(found: Boxes, truth: Boxes, counts: Counts) -> list[str]:
    warnings = []
    unlabelled = int((~np.isin(found.frame, truth.frame)).sum())
    if unlabelled:
        without = counts._replace(false_alarms=counts.false_alarms - unlabelled)
        warnings.append(
            tr(
                "{count} detections are false alarms because their frames have no labels. "
                "With unlabelled frames left out, F1 is {f1:.3f}."
            ).format(count=unlabelled, f1=without.f1)
        )
    if len(found):
        first, last = found.frame.min(), found.frame.max()
        beyond = int(((truth.frame < first) | (truth.frame > last)).sum())
        if beyond:
            warnings.append(
                tr(
                    "{count} labels are misses because the detections span only frames "
                    "{first} to {last}. Set the first and last frame to leave them out."
                ).format(count=beyond, first=first, last=last)
            )
    return warnings


def _offset_warnings(f1: float, shifted_f1: dict[int, float]) -> list[str]:
    shift = max(shifted_f1, key=lambda shift: shifted_f1[shift])
    if shifted_f1[shift] < f1 + _TELLING_GAIN:
        return []
    text = tr(
        "The labels may be off by one frame: F1 would be {better:.3f} instead of {f1:.3f}. "
        "To try it, change the number of the labels' first frame by {change:+d}."
    )
    return [text.format(better=shifted_f1[shift], f1=f1, change=-shift)]


def _pixel_warnings(
    found: Boxes, truth: Boxes, rule: MatchRule, counts: Counts, base: int, feedback: Feedback
) -> list[str]:
    """Many MOT files count from 0, and a pixel's slip is much of a vehicle's width."""
    other = 1 - base
    better = score(found, truth.shifted(pixels=base - other), rule, feedback=feedback).f1
    if better < counts.f1 + _TELLING_GAIN:
        return []
    text = tr(
        "The labels may be off by one pixel: F1 would be {better:.3f} instead of {f1:.3f}. "
        "To try it, set the number of the file's first pixel to {number}."
    )
    return [text.format(better=better, f1=counts.f1, number=other)]


def _loose_box_warnings(
    found: Boxes, truth: Boxes, rule: MatchRule, counts: Counts, feedback: Feedback
) -> list[str]:
    """Boxes drawn loosely around a few pixels fail the IoU however well they are found."""
    if rule.kind != "iou":
        return []
    half_a_label = float(np.median(truth.size[~truth.has_no_area].min(axis=1))) / 2
    by_distance = score(found, truth, MatchRule("distance", half_a_label), feedback=feedback)
    if by_distance.f1 < counts.f1 + 2 * _TELLING_GAIN:
        return []
    text = tr(
        "Many detections lie on a label but differ from it in size. "
        "Matched by a centre distance of half a label, F1 would be {f1:.3f}."
    )
    return [text.format(f1=by_distance.f1)]
