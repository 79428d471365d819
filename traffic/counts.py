"""Counts, flow and speed for count lines, road segments and zones.

Each function gives a column of numbers for each output field, NaN where one is not known.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..common.feedback import Feedback
from .lines import Lines, Passages, crossings, journeys, lengths_of
from .samples import Samples

Columns = dict[str, np.ndarray]
Zones = Sequence[Sequence[Sequence[np.ndarray]]]
"""For each feature, for each of its polygons, the map coordinates of each closed ring."""


@dataclass(frozen=True)
class Survey:
    """Tracks, and how long the scene was watched: in seconds if `timed`, and else in frames."""

    samples: Samples
    duration: float
    timed: bool

    def per_hour(self, vehicles: np.ndarray) -> np.ndarray:
        return _ratio(vehicles * 3600.0, self.duration if self.timed else math.nan)

    def speed(self, length: np.ndarray, time: np.ndarray) -> np.ndarray:
        return _ratio(length, time if self.timed and self.samples.is_scaled else math.nan)


def count_lines(survey: Survey, lines: Lines, feedback: Feedback) -> Columns:
    """Crossings by direction, and the mean of the speeds at the line."""
    passages = crossings(survey.samples, lines, feedback)
    speed = survey.speed(passages.length, passages.time)
    columns = {}
    for count, mean_speed, way in (
        ("vehicles", "mean_speed_ms", 0),
        ("to_right", "right_speed_ms", 1),
        ("to_left", "left_speed_ms", -1),
    ):
        columns[count] = _total(passages, 1, way, len(lines))
        columns[mean_speed] = _ratio(
            _total(passages, np.nan_to_num(speed), way, len(lines)),
            _total(passages, np.isfinite(speed), way, len(lines)),
        )
    return {**columns, "per_hour": survey.per_hour(columns["vehicles"])}


def road_segments(survey: Survey, lines: Lines, reach: float, feedback: Feedback) -> Columns:
    """Vehicles by direction, with Edie's flow and speed.

    In a short clip most vehicles cover only part of a segment. Their distance over its length is
    how many passed an average point of it, and their distance over their time is their speed.
    """
    passages = journeys(survey.samples, lines, reach, feedback)
    columns = {}
    for count, mean_speed, way in (
        ("vehicles", "mean_speed_ms", 0),
        ("forward", "forward_speed_ms", 1),
        ("backward", "backward_speed_ms", -1),
    ):
        columns[count] = _total(passages, 1, way, len(lines))
        columns[mean_speed] = survey.speed(
            _total(passages, passages.length, way, len(lines)),
            _total(passages, passages.time, way, len(lines)),
        )
    driven = _total(passages, passages.length, 0, len(lines))
    passed = np.nan_to_num(_ratio(driven, lengths_of(lines, survey.samples)))
    return {**columns, "per_hour": survey.per_hour(passed)}


def zones(survey: Survey, polygons: Zones, feedback: Feedback) -> Columns:
    """The vehicles ever inside, how many at a time, and their distance over their time."""
    samples = survey.samples
    time, length = samples.shares()
    by_north = np.argsort(samples.points[:, 1])
    east, north = np.ascontiguousarray(samples.points[by_north].T)
    totals = np.zeros((len(polygons), 3))
    for feature, parts in enumerate(polygons):
        feedback.progress(feature / len(polygons))
        found = [
            _inside(east, north, [samples.on_plane(ring) for ring in rings], feedback)
            for rings in parts
        ]
        rows = by_north[np.unique(np.concatenate([np.empty(0, np.intp), *found]))]
        totals[feature] = (
            len(np.unique(samples.vehicle[rows])),
            time[rows].sum(),
            length[rows].sum(),
        )
    return {
        "vehicles": totals[:, 0],
        "mean_present": _ratio(totals[:, 1], survey.duration),
        "mean_speed_ms": survey.speed(totals[:, 2], totals[:, 1]),
    }


def _inside(
    east: np.ndarray, north: np.ndarray, rings: list[np.ndarray], feedback: Feedback
) -> np.ndarray:
    """The points, sorted by `north`, that have an odd number of the rings' edges to their east."""
    corners = np.concatenate(rings)
    low, high = corners.min(axis=0), corners.max(axis=0)
    first, last = np.searchsorted(north, [low[1], high[1]])
    rows = first + np.flatnonzero((east[first:last] >= low[0]) & (east[first:last] <= high[0]))
    x, y, odd = east[rows], north[rows], np.zeros(len(rows), bool)
    for ring in rings:
        level = np.searchsorted(y, ring[:, 1])
        for edge in np.flatnonzero(np.diff(level)):
            feedback.check()
            (x0, y0), (x1, y1) = ring[edge : edge + 2]
            beside = slice(*sorted(level[edge : edge + 2]))
            odd[beside] ^= x[beside] < x0 + (y[beside] - y0) * (x1 - x0) / (y1 - y0)
    return rows[odd]


def _total(passages: Passages, values: np.ndarray | int, way: int, features: int) -> np.ndarray:
    """For each feature, the sum over the passages that go `way`; 0 is either way."""
    return np.bincount(passages.feature, values * (passages.way != -way), features)


def _ratio(above: np.ndarray, below: np.ndarray | float) -> np.ndarray:
    return above / np.where(np.greater(below, 0), below, np.nan)
