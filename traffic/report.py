"""The reports on counts and on flows."""

from __future__ import annotations

import math
import os
from collections.abc import Mapping, Sequence
from typing import Any, Protocol

import numpy as np

from ..common.translation import tr
from ..evaluation.reports import maps, plots
from ..evaluation.reports.page import Page, Picture
from .survey import Columns, Survey
from .velocity import runs

_KMH = 3.6
_MOST_ROWS = 200
_MOST_PLOTTED = 14


class Places(Protocol):
    """Lines or zones: their numbers and names, and their `pieces.Lines` or `zones.Zones`."""

    @property
    def numbers(self) -> list[int]: ...
    @property
    def names(self) -> list[str]: ...
    @property
    def shapes(self) -> list[Any]: ...
    @property
    def are_zones(self) -> bool: ...


def write_counts_report(
    path: str | os.PathLike[str],
    survey: Survey,
    places: Places,
    columns: Columns,
    warnings: Sequence[str],
    facts: Mapping[str, object],
) -> None:
    """A map of the places among the tracks, each place's figures, and the speeds.

    Args:
        path: The HTML file.
        survey: The tracks.
        places: Where they were counted.
        columns: From `counts`, with a row for each place.
        warnings: Those of the run.
        facts: The inputs, by their titles.
    """
    page = Page(tr("Traffic"))
    counted = columns["vehicles"][: len(places.names)]
    _open(page, survey, {tr("Places with traffic"): int(np.count_nonzero(counted))}, warnings)
    listed = _busiest(counted)
    page.pictures([_map(survey, places, listed)])
    cells: dict[str, Sequence[Any]] = {tr("Place"): _titles(places), **_figures(columns)}
    _table(page, cells, listed, len(counted), labels=1)
    _explain(page, survey, columns)
    page.pictures([plots.speed_histogram(_track_speeds(survey))])
    _close(page, path, facts)


def write_flows_report(
    path: str | os.PathLike[str],
    survey: Survey,
    places: Places,
    trips: Columns,
    lines: np.ndarray,
    crossings: Columns,
    warnings: Sequence[str],
    facts: Mapping[str, object],
) -> None:
    """A map of the flows, their figures, and the crossings of each place.

    Args:
        path: The HTML file.
        survey: The tracks.
        places: The gates or zones.
        trips: The rows of `flows.flows`.
        lines: Their lines.
        crossings: The rows of `flows.crossing_rows`.
        warnings: Those of the run.
        facts: The inputs, by their titles.
    """
    page = Page(tr("Flows"))
    totals = {tr("Trips"): int(trips["vehicles"].sum()), tr("Crossings"): len(crossings["place"])}
    _open(page, survey, totals, warnings)
    listed = _busiest(trips["vehicles"])
    crossed = np.bincount(crossings["place"], minlength=len(places.names))
    arrows = [(survey.samples.on_plane(lines[row]), int(trips["vehicles"][row])) for row in listed]
    page.pictures([_map(survey, places, _busiest(crossed), arrows)])
    titles = _titles(places)
    cells = {
        title: [titles[place] for place in trips[name]]
        for name, title in (("origin", tr("From")), ("destination", tr("To")))
    }
    _table(page, {**cells, **_figures(trips)}, listed, len(lines), labels=2)
    _explain(page, survey, trips)
    page.pictures(
        [_crossings_plot(places, crossings, crossed), plots.speed_histogram(_track_speeds(survey))]
    )
    _close(page, path, facts)


def _open(page: Page, survey: Survey, totals: Mapping[str, int], warnings: Sequence[str]) -> None:
    seconds = _shown(survey.duration if survey.timed else math.nan, "{:.1f}")
    page.headline({**totals, tr("Tracks"): len(survey.vehicles.track_id), tr("Seconds"): seconds})
    page.warnings(warnings)


def _close(page: Page, path: str | os.PathLike[str], facts: Mapping[str, object]) -> None:
    page.heading(tr("Parameters"))
    page.facts(facts)
    page.write(path)


def _titles(places: Places) -> list[str]:
    """Each place's number on the map, and its name if that says more."""
    return [
        name if name == str(number) else f"{number} · {name}"
        for number, name in zip(places.numbers, places.names)
    ]


def _busiest(counts: np.ndarray) -> np.ndarray:
    """The rows that fit in a report, in their own order."""
    return np.sort(np.argsort(-counts, kind="stable")[:_MOST_ROWS])


def _table(
    page: Page, cells: Mapping[str, Sequence[Any]], listed: np.ndarray, total: int, *, labels: int
) -> None:
    if not total:
        return
    rows = ([column[row] for column in cells.values()] for row in listed)
    page.table(list(cells), rows, labels=labels)
    if len(listed) < total:
        note = tr("These are the {count} busiest of {total}. The layer has them all.")
        page.paragraph(note.format(count=len(listed), total=total))


def _figures(columns: Columns) -> dict[str, list[str | None]]:
    """The columns that a reader wants, as text by their titles, without those that are unknown."""
    formats = {
        "vehicles": (tr("Vehicles"), 1, "{:.0f}"),
        "long_vehicles": (tr("Long"), 1, "{:.0f}"),
        "to_right": (tr("To the right"), 1, "{:.0f}"),
        "to_left": (tr("To the left"), 1, "{:.0f}"),
        "forward": (tr("Forward"), 1, "{:.0f}"),
        "backward": (tr("Backward"), 1, "{:.0f}"),
        "share": (tr("Share of the origin"), 1, "{:.0%}"),
        "mean_present": (tr("Present at a time"), 1, "{:.1f}"),
        "travel_s": (tr("Travel time (s)"), 1, "{:.1f}"),
        "mean_speed_ms": (tr("Mean speed (km/h)"), _KMH, "{:.0f}"),
        "per_hour": (tr("Vehicles an hour"), 1, "{:.0f}"),
    }
    cells = {
        title: [_shown(value * factor, form) for value in columns[name]]
        for name, (title, factor, form) in formats.items()
        if name in columns and np.isfinite(columns[name]).any()
    }
    if formats["per_hour"][0] in cells:
        cells[tr("95% interval")] = [
            None if math.isnan(high) else f"{low:.0f}–{high:.0f}"
            for low, high in zip(columns["per_hour_low"], columns["per_hour_high"])
        ]
    return cells


def _explain(page: Page, survey: Survey, columns: Columns) -> None:
    notes = []
    if "to_right" in columns:
        notes.append(tr("Left and right are as seen along a line's arrow."))
    if np.isfinite(columns["long_vehicles"]).any():
        note = tr("Long vehicles measure {metres:g} m or more.")
        notes.append(note.format(metres=survey.long_vehicle_m))
    if np.isfinite(columns.get("per_hour", math.nan)).any():
        notes.append(
            tr(
                "The interval is for vehicles that arrive at random. Traffic lights make a short "
                "clip less certain than that."
            )
        )
    if "travel_s" in columns:
        notes.append(tr("A trip runs between places that one track passes within the clip."))
    page.paragraph(" ".join(notes))


def _shown(value: float, form: str) -> str | None:
    return None if math.isnan(value) else form.format(value)


def _track_speeds(survey: Survey) -> np.ndarray:
    samples = survey.samples
    totals = (
        np.bincount(samples.vehicle, each) for each in (samples.step_length, samples.step_time)
    )
    return survey.speed(*totals)


def _map(
    survey: Survey,
    places: Places,
    listed: np.ndarray,
    arrows: Sequence[tuple[np.ndarray, int]] = (),
) -> Picture | None:
    """Places go by their numbers: the plots' font lacks most of the world's letters."""
    samples = survey.samples
    starts = runs(np.cumsum(~samples.continues) - ~samples.continues)
    paths = [samples.points[start:end] for start, end in zip(starts[:-1], starts[1:])]
    outlines = {}
    for place in listed.tolist():
        shape = places.shapes[place]
        parts = [ring for rings in shape for ring in rings] if places.are_zones else shape
        outlines[places.numbers[place]] = [samples.on_plane(part) for part in parts]
    return maps.places_among_tracks(
        paths,
        _track_speeds(survey)[samples.vehicle[starts[:-1]]],
        outlines,
        arrows,
        are_directed=not places.are_zones,
        unit="m" if samples.is_scaled else "px",
    )


def _crossings_plot(places: Places, crossings: Columns, crossed: np.ndarray) -> Picture | None:
    series = {}
    for place in np.sort(np.argsort(-crossed, kind="stable")[:_MOST_PLOTTED]):
        seconds = crossings["seconds"][crossings["place"] == place]
        seconds = seconds[np.isfinite(seconds)]
        # Each crossing is a step up.
        so_far = (np.arange(2 * len(seconds)) + 1) // 2
        series[str(places.numbers[place])] = (np.repeat(seconds, 2), so_far)
    return plots.lines(
        series, tr("Crossings of each place so far"), xlabel=tr("Seconds"), ylabel=tr("Crossings")
    )
