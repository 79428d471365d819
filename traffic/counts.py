"""Counts, flow and speed for count lines, road segments and zones.

Each function gives a column for each output field, with a row for each feature. A feature with no
parts stands for those far from every track, of which it is not known whether they were in view.
"""

from __future__ import annotations

import numpy as np

from ..common.feedback import Feedback
from .crossings import line_crossings
from .pieces import Lines
from .rates import hourly_rates
from .roads import journeys
from .survey import Columns, Survey, ratio, sum_vectors
from .zones import Zones, samples_inside


def count_lines(survey: Survey, lines: Lines, feedback: Feedback) -> Columns:
    """Crossings by direction, with the mean of the speeds and of the headings at the line."""
    samples, features = survey.samples, len(lines)
    feature, way, step, _ = line_crossings(survey, lines, feedback)
    speed = survey.speed(samples.step_length[step], samples.step_time[step])
    columns = {}
    for count, mean_speed, rows in (
        ("vehicles", "mean_speed_ms", way != 0),
        ("to_right", "right_speed_ms", way > 0),
        ("to_left", "left_speed_ms", way < 0),
    ):
        columns[count] = np.bincount(feature, rows, features)
        columns[mean_speed] = ratio(
            np.bincount(feature, rows * np.nan_to_num(speed), features),
            np.bincount(feature, rows & np.isfinite(speed), features),
        )
    columns.update(_rates(survey, lines, feature, np.ones(len(step)), survey.watched(step)))
    columns["long_vehicles"] = survey.count_long(feature, samples.vehicle[step], features)
    for name, rows in (("right_heading", way > 0), ("left_heading", way < 0)):
        directions = sum_vectors(feature[rows], samples.direction[step[rows]], features)
        columns[name] = samples.headings(directions)
    return columns


def road_segments(survey: Survey, lines: Lines, reach: float, feedback: Feedback) -> Columns:
    """Vehicles within `reach` metres by direction, with Edie's flow and speed.

    In a short clip most vehicles cover only part of a segment. Their distance over its length is
    how many passed an average point of it, and their distance over their time is their speed.
    """
    driven, features = journeys(survey, lines, reach, feedback), len(lines)
    columns = {}
    for count, mean_speed, rows in (
        ("vehicles", "mean_speed_ms", driven.way != 0),
        ("forward", "forward_speed_ms", driven.way > 0),
        ("backward", "backward_speed_ms", driven.way < 0),
    ):
        columns[count] = np.bincount(driven.feature, rows, features)
        columns[mean_speed] = survey.speed(
            np.bincount(driven.feature, rows * driven.length, features),
            np.bincount(driven.feature, rows * driven.time, features),
        )
    columns.update(_rates(survey, lines, driven.feature, driven.share, driven.watched))
    columns["long_vehicles"] = survey.count_long(driven.feature, driven.vehicle, features)
    return columns


def zones(survey: Survey, polygons: Zones, feedback: Feedback) -> Columns:
    """The vehicles ever inside, how many at a time, and their distance over their time.

    Each zone counts on its own, so zones may overlap.
    """
    time, length = survey.samples.shares()
    presence = ratio(time, survey.watched(slice(None)))
    totals, vehicles = np.zeros((3, len(polygons))), [np.empty(0, np.int64)]
    for feature, rows in enumerate(samples_inside(survey.samples, polygons, feedback)):
        totals[:, feature] = presence[rows].sum(), length[rows].sum(), time[rows].sum()
        vehicles.append(np.unique(survey.samples.vehicle[rows]))
    counts = np.array([len(each) for each in vehicles[1:]], np.int64)
    zone = np.repeat(np.arange(len(polygons)), counts)
    return {
        "vehicles": counts,
        "mean_present": totals[0] if survey.duration > 0 else np.full(len(polygons), np.nan),
        "mean_speed_ms": survey.speed(totals[1], totals[2]),
        "long_vehicles": survey.count_long(zone, np.concatenate(vehicles), len(polygons)),
    }


def _rates(
    survey: Survey, lines: Lines, feature: np.ndarray, passed: np.ndarray, watched: np.ndarray
) -> Columns:
    idle = np.array([survey.watched_everywhere if parts else np.nan for parts in lines])
    rates = hourly_rates(feature, passed, survey.seconds(watched), survey.seconds(idle))
    if not (survey.timed and survey.duration > 0):
        rates["per_hour"][:] = np.nan
    return rates
