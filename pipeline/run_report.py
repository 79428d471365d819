"""The report on one run of the detector."""

from __future__ import annotations

import os
from collections.abc import Mapping

import numpy as np

from ..common.translation import tr
from ..evaluation.reports import plots
from ..evaluation.reports.page import Page, Picture
from .records import DetectResult, Sample

_SPEED_BINS = 30
_MOST_LISTED = 6


def write_run_report(
    path: str | os.PathLike[str], result: DetectResult, parameters: Mapping[str, object]
) -> None:
    """What was found, how the solver did, one frame as D, B, S and E, and the parameters."""
    page = Page(tr("Detection run"))
    page.headline(
        {
            tr("Frames"): len(result.frames),
            tr("Detections"): sum(result.counts.values()),
            tr("Tracks"): len(result.tracks),
            tr("Rank"): result.rank,
            tr("Iterations"): result.iterations,
        }
    )
    if not result.converged:
        page.warnings([tr("The solver stopped before it converged. Allow more iterations.")])
    page.pictures([_counts_plot(result), _speeds_plot(result)])
    if result.sample is not None:
        _add_sample(page, result.sample)
    page.heading(tr("Parameters"))
    page.facts({name: _shown(value) for name, value in parameters.items()})
    if result.seconds_by_stage:
        page.heading(tr("Seconds by stage"))
        titles = {
            "read and stabilise": tr("Reading and stabilising"),
            "decompose": tr("Decomposing"),
            "extract": tr("Finding objects"),
            "track": tr("Tracking"),
            "write rasters": tr("Writing rasters"),
        }
        seconds = result.seconds_by_stage.items()
        page.facts({titles.get(stage, stage): f"{time:.2f}" for stage, time in seconds})
    page.write(path)


def _shown(value: object) -> object:
    """A mapping or a list as plain text. Of hundreds of frame files, the ends are enough."""
    if isinstance(value, Mapping):
        value = [f"{name} = {item}" for name, item in value.items()]
    if isinstance(value, (list, tuple)):
        items = value if len(value) <= _MOST_LISTED else [value[0], "…", value[-1]]
        return ", ".join(map(str, items)) or None
    return value


def _counts_plot(result: DetectResult) -> Picture | None:
    numbers = [info.number for info in result.frames]
    return plots.lines(
        {"": (numbers, [result.counts.get(number, 0) for number in numbers])},
        tr("Detections by frame"),
        whole_x=True,
        xlabel=tr("Frame"),
        ylabel=tr("Detections"),
        ylim=(0, 1.1 * max([1, *result.counts.values()])),
    )


def _speeds_plot(result: DetectResult) -> Picture | None:
    speeds = np.array([track.mean_speed_ms for track in result.tracks], np.float64)
    speeds = speeds[np.isfinite(speeds)]
    if not len(speeds):
        return None
    return plots.histogram(
        speeds, _SPEED_BINS, tr("Mean speed of the tracks"), xlabel="m/s", ylabel=tr("Tracks")
    )


def _add_sample(page: Page, sample: Sample) -> None:
    page.heading(tr("Frame {number}").format(number=sample.number))
    parts = plots.FrameParts(sample.frame, sample.background, sample.foreground, sample.residual)
    page.pictures(
        [
            plots.decomposition(parts, plots.decomposition_caption()),
            plots.convergence({"": sample.history}),
            plots.residual_histogram({"": sample.residual}),
        ]
    )
    figures = {"λ1": sample.lambda1, "λ2": sample.lambda2, tr("Noise level"): sample.noise}
    page.facts(
        {
            **{name: None if value is None else f"{value:.4g}" for name, value in figures.items()},
            tr("Engine"): sample.engine,
        }
    )
