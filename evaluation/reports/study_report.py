"""The results of comparing methods and settings, and their report."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ...common.feedback import Feedback
from ...common.translation import tr
from ..metrics import Counts, Curve
from . import plots
from .assessment_report import SCORE_AXIS, iou_plot, score_cells, score_plot, score_titles
from .page import Page, Picture

METHOD_TITLES = {
    "elsd": "E-LSD",
    "lsd": "LSD",
    "rpca": "RPCA-PCP",
    "godec": "GoDec",
    "decolor": "DECOLOR",
}
SWEPT = ("lambda1", "lambda2", "batch_frames")
_MOST_FRAME_PICTURES = 12


class Variant(NamedTuple):
    """One run that was asked for. None is automatic, or for the batch, all frames at once."""

    method: str
    lambda1: float | None = None
    lambda2: float | None = None
    batch_frames: int | None = None

    def title(self) -> str:
        parts = [METHOD_TITLES[self.method]]
        parts += [f"{name} {value:g}" for name, value in zip(("λ1", "λ2"), self[1:3]) if value]
        if self.batch_frames:
            parts.append(tr("{count} frames").format(count=self.batch_frames))
        return ", ".join(parts)


@dataclass(frozen=True)
class Trial:
    """How a variant did on the scored frames. Rank, iterations and λ are means over its batches."""

    variant: Variant
    lambda1: float | None
    lambda2: float | None
    batch_frames: int
    threshold: float | None
    """The plain rule's threshold, or the full detector's sensitivity."""
    tuning: Curve
    """What each threshold that was tried scored on the first frames."""
    counts: Counts
    by_iou: Curve
    rank: float
    iterations: float
    converged: bool
    seconds: float
    """Decomposing alone."""
    history: Sequence[float]
    criterion: Sequence[float]
    """The objective and the stop criterion by iteration, in the batch of the frame shown."""
    parts: plots.FrameParts


@dataclass(frozen=True)
class Comparison:
    trials: list[Trial]
    tuning_frames: list[int]
    scored_frames: list[int]
    shown_frame: int
    is_plain: bool
    """Whether objects came from the plain threshold on |S|, or from the full detector."""
    warnings: list[str]


def write_comparison_report(
    path: str | os.PathLike[str],
    comparison: Comparison,
    facts: Mapping[str, object],
    warnings: Sequence[str],
    feedback: Feedback,
) -> None:
    """The table, the sweeps, the curves, and one frame as each variant splits it."""
    page = Page(tr("Comparison"))
    trials = comparison.trials
    threshold_title = tr("Threshold") if comparison.is_plain else tr("Sensitivity")
    setting_titles = [tr("Method"), "λ1", "λ2", tr("Batch length"), threshold_title]
    page.table(
        [*setting_titles, *score_titles(), tr("Rank"), tr("Iterations"), tr("Seconds")],
        map(_cells, trials),
    )
    page.warnings([*warnings, *comparison.warnings])
    frames = {
        tr("Thresholds chosen on frames"): _span(comparison.tuning_frames),
        tr("Scored on frames"): _span(comparison.scored_frames),
    }
    page.facts({**frames, **facts})

    named = {trial.variant.title(): trial for trial in trials}
    tuning = {
        name: ([value for value, _ in trial.tuning], [counts.f1 for _, counts in trial.tuning])
        for name, trial in named.items()
    }
    page.pictures(
        [
            *_sweep_plots(trials),
            iou_plot({name: trial.by_iou for name, trial in named.items()}),
            plots.lines(
                tuning,
                tr("Choosing the threshold on the first frames"),
                xlabel=threshold_title,
                ylabel="F1",
                ylim=SCORE_AXIS,
                xscale="log" if comparison.is_plain else "linear",
            ),
            plots.stop_criterion({name: trial.criterion for name, trial in named.items()}),
            plots.convergence({name: trial.history for name, trial in named.items()}),
            plots.residual_histogram({name: trial.parts.residual for name, trial in named.items()}),
        ]
    )
    page.heading(tr("Frame {number}").format(number=comparison.shown_frame))
    page.paragraph(plots.decomposition_caption())
    shown = list(named.items())[:: -(-len(named) // _MOST_FRAME_PICTURES)]
    for name, trial in shown:
        feedback.check()
        page.pictures([plots.decomposition(trial.parts, name, in_a_row=len(shown) > 1)])
    page.write(path)


def _cells(trial: Trial) -> list[object]:
    settings = (trial.lambda1, trial.lambda2, trial.batch_frames, trial.threshold)
    return [
        METHOD_TITLES[trial.variant.method],
        *(None if value is None else f"{value:.4g}" for value in settings),
        *score_cells(trial.counts),
        f"{round(trial.rank, 1):g}",
        f"{round(trial.iterations, 1):g}",
        f"{trial.seconds:.2f}",
    ]


def _span(frames: Sequence[int]) -> str | None:
    return f"{frames[0]}–{frames[-1]}" if frames else None


def _sweep_plots(trials: Sequence[Trial]) -> list[Picture | None]:
    pictures: list[Picture | None] = []
    for field, label in zip(SWEPT, ("λ1", "λ2", tr("Batch length"))):
        sweeps = _sweeps(trials, field)
        axis: dict[str, Any] = {"xlabel": label, "xscale": "log"}
        if field == "batch_frames":
            axis.update(xscale="linear", whole_x=True)
        if len(sweeps) == 1:
            ((name, sweep),) = sweeps.items()
            counts = {value: trial.counts for value, trial in sweep.items()}
            pictures.append(score_plot(counts, name, **axis))
        else:
            f1 = {n: (list(s), [t.counts.f1 for t in s.values()]) for n, s in sweeps.items()}
            pictures.append(plots.lines(f1, "F1", ylabel="F1", ylim=SCORE_AXIS, **axis))
        ranks = {n: (list(s), [t.rank for t in s.values()]) for n, s in sweeps.items()}
        pictures.append(plots.lines(ranks, tr("Rank of B"), ylabel=tr("Rank"), **axis))
    return pictures + _grid_plots(trials)


def _sweeps(trials: Sequence[Trial], field: str) -> dict[str, dict[float, Trial]]:
    """The sets of trials that differ only in `field`, in its order."""
    sweeps: dict[str, dict[float, Trial]] = {}
    for trial in sorted(trials, key=lambda trial: getattr(trial.variant, field) or 0):
        value = getattr(trial.variant, field)
        if value:
            unset: dict[str, Any] = {field: None}
            sweeps.setdefault(trial.variant._replace(**unset).title(), {})[value] = trial
    return {name: sweep for name, sweep in sweeps.items() if len(sweep) > 1}


def _grid_plots(trials: Sequence[Trial]) -> list[Picture | None]:
    """Each score over λ1 and λ2, where both were swept."""
    grids: dict[str, dict[tuple[float, float], Counts]] = {}
    for trial in trials:
        method, lambda1, lambda2, batch_frames = trial.variant
        if lambda1 and lambda2:
            name = Variant(method, batch_frames=batch_frames).title()
            grids.setdefault(name, {})[lambda1, lambda2] = trial.counts
    pictures: list[Picture | None] = []
    for name, grid in grids.items():
        across, up = (sorted(set(values)) for values in zip(*grid))
        if len(across) > 1 and len(up) > 1:
            for title, score in zip(score_titles(), ("recall", "precision", "f1")):
                values = np.array([[getattr(grid[x, y], score) for x in across] for y in up])
                caption = f"{name}: {title}"
                pictures.append(
                    plots.heat_map(values, across, up, caption, xlabel="λ1", ylabel="λ2")
                )
    return pictures
