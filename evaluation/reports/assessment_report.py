"""The report on one set of detections."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from typing import Any

from ...common.translation import tr
from ..assessment import Assessment
from ..metrics import Counts, Curve
from . import plots
from .page import Page, Picture

SCORE_AXIS = (0, 1.02)


def write_report(
    path: str | os.PathLike[str],
    assessment: Assessment,
    facts: Mapping[str, object],
    warnings: Sequence[str] = (),
) -> None:
    """Scores, curves and the table by frame, after `facts` that say what was scored and how."""
    page = Page(tr("Evaluation"))
    counts, identity = assessment.counts, assessment.identity
    headline = dict(zip(score_titles(), score_cells(counts)))
    totals: dict[str, object] = dict(zip(_count_titles(), counts))
    totals[tr("Labels of zero size")] = assessment.zero_size
    if identity:
        headline.update(MOTA=f"{identity.mota:.3f}", IDF1=f"{identity.idf1:.3f}")
        totals[tr("Id switches")] = identity.switches
    page.headline(headline)
    page.warnings([*warnings, *assessment.warnings])
    page.facts({**facts, **totals})
    page.pictures(
        [
            score_plot(
                assessment.by_frame, tr("Scores by frame"), xlabel=tr("Frame"), whole_x=True
            ),
            iou_plot({"F1": assessment.by_iou}),
            precision_recall_plot({"": assessment.by_score}),
        ]
    )
    page.table(
        [tr("Frame"), *_count_titles(), *score_titles()],
        ([frame, *row, *score_cells(row)] for frame, row in assessment.by_frame.items()),
        folded_as=tr("Scores by frame"),
    )
    page.write(path)


def score_titles() -> list[str]:
    """The headings of `score_cells`."""
    return [tr("Recall"), tr("Precision"), "F1"]


def score_cells(counts: Counts) -> list[str]:
    """Recall, precision and F1 as text."""
    return [f"{value:.3f}" for value in _scores(counts)]


def score_plot(counts: Mapping[Any, Counts], caption: str, **axis: Any) -> Picture | None:
    """Recall, precision and F1 against whatever `counts` is keyed by."""
    x = sorted(counts)
    columns = zip(*(_scores(counts[key]) for key in x))
    series = {title: (x, column) for title, column in zip(score_titles(), columns)}
    return plots.lines(series, caption, ylim=SCORE_AXIS, **axis)


def iou_plot(curves: Mapping[str, Curve]) -> Picture | None:
    """Each curve's F1 against its thresholds of IoU. None if all are empty."""
    series = {
        name: ([threshold for threshold, _ in curve], [counts.f1 for _, counts in curve])
        for name, curve in curves.items()
    }
    caption = tr("F1 against the IoU threshold")
    return plots.lines(series, caption, xlabel="IoU", ylabel="F1", xlim=(0, 1), ylim=SCORE_AXIS)


def precision_recall_plot(curves: Mapping[str, Curve]) -> Picture | None:
    """Each curve's precision against its recall. None if none has a detection."""
    series = {}
    for name, curve in curves.items():
        # With no detections there is no precision to plot.
        points = [counts for _, counts in curve if counts.hits + counts.false_alarms]
        series[name] = ([point.recall for point in points], [point.precision for point in points])
    return plots.lines(
        series,
        tr("Precision against recall, as the threshold varies"),
        xlabel=tr("Recall"),
        ylabel=tr("Precision"),
        xlim=SCORE_AXIS,
        ylim=SCORE_AXIS,
    )


def _scores(counts: Counts) -> tuple[float, float, float]:
    return counts.recall, counts.precision, counts.f1


def _count_titles() -> list[str]:
    return [tr("Hits"), tr("Misses"), tr("False alarms")]
