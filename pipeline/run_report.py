"""The report on one run of the detector."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence

import numpy as np

from ..common.feedback import Feedback
from ..common.translation import tr
from ..evaluation.reports import maps, plots
from ..evaluation.reports.page import Page, Picture
from ..traffic.tracks import log_what_is_missing
from .records import DetectResult, Sample

_MOST_LISTED = 6


def write_run_report(
    path: str | os.PathLike[str],
    result: DetectResult,
    parameters: Mapping[str, object],
    warnings: Sequence[str] = (),
) -> None:
    """Write what was found, then how the solver did, and last the parameters.

    Args:
        path: The HTML file.
        result: The run. Its tracks are drawn on its `overview`, if it has one.
        parameters: The run's settings, by name.
        warnings: What the run warned of.

    Raises:
        OutputError: If the file cannot be written.
        SetupError: If matplotlib is missing.
    """
    page = Page(tr("Detection run"))
    speeds = np.array([track.mean_speed_ms for track in result.tracks], np.float64)
    page.headline(_totals(result, speeds))
    page.warnings([*warnings, *_missing_speeds(result, speeds)])
    page.pictures([_tracks_map(result, speeds)])
    page.pictures([_counts_plot(result), plots.speed_histogram(speeds)])

    page.heading(tr("The solver"))
    page.headline({tr("Rank"): result.rank, tr("Iterations"): result.iterations})
    if not result.converged:
        page.warnings([tr("The solver stopped before it converged. Allow more iterations.")])
    if result.sample is not None:
        _add_sample(page, result.sample)
    page.heading(tr("Parameters"))
    page.facts({name: _shown(value) for name, value in parameters.items()})
    if result.seconds_by_stage:
        page.heading(tr("Seconds by stage"))
        titles = {
            "read and stabilise": tr("Reading and stabilising"),
            "warp": tr("Warping"),
            "decompose": tr("Decomposing"),
            "extract": tr("Finding objects"),
            "track": tr("Tracking"),
            "write rasters": tr("Writing rasters"),
        }
        seconds = result.seconds_by_stage.items()
        page.facts({titles.get(stage, stage): f"{time:.2f}" for stage, time in seconds})
    page.write(path)


def _totals(result: DetectResult, speeds_ms: np.ndarray) -> dict[str, object]:
    totals: dict[str, object] = {
        tr("Tracks"): len(result.tracks),
        tr("Detections"): sum(result.counts.values()),
        tr("Frames"): len(result.frames),
    }
    first, last = (result.frames[end].seconds for end in (0, -1))
    if first is not None and last is not None:
        totals[tr("Seconds")] = f"{last - first:.1f}"
    if np.isfinite(speeds_ms).any():
        totals[tr("Median speed (km/h)")] = f"{3.6 * np.nanmedian(speeds_ms):.0f}"
    return totals


def _missing_speeds(result: DetectResult, speeds_ms: np.ndarray) -> list[str]:
    """Why there is no chart of speeds."""
    reasons: list[str] = []
    if result.tracks and np.isnan(speeds_ms).all():
        scaled = any(track.length_m is not None for track in result.tracks)
        timed = any(track.duration_s is not None for track in result.tracks)
        log_what_is_missing(scaled, timed, Feedback(info=reasons.append))
    return reasons


def _tracks_map(result: DetectResult, speeds_ms: np.ndarray) -> Picture | None:
    overview, paths = result.overview, [track.vertices[:, :2] for track in result.tracks]
    if overview is None:
        return maps.tracks_on_background([path * (1, -1) for path in paths], speeds_ms, None, None)
    if paths:  # in one call, since a georeference may be slow to start
        ends = np.cumsum([len(path) for path in paths])[:-1]
        paths = np.split(overview.to_image(np.concatenate(paths)), ends)
    return maps.tracks_on_background(paths, speeds_ms, overview.image, overview.pixel_size_m)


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
