"""Trips from one gate or zone to another, and the crossings that make them."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..common.feedback import Feedback
from .crossings import Crossings, line_crossings
from .pieces import Lines
from .rates import hourly_rates
from .survey import Columns, Survey, ratio, sum_vectors
from .velocity import runs
from .zones import Zones, zone_crossings, zone_visits

# If trips take nearly as long as the clip, so few are seen whole that no rate follows.
_LEAST_SHARE_WATCHED = 0.1


class Stops(NamedTuple):
    """A row for each time that a vehicle is at a gate or in a zone, by vehicle and then in order.

    Attributes:
        feature: The gate or zone.
        arrives: Where the vehicle gets there, as a fractional row of the samples.
        leaves: Where it leaves; at a gate, the same.
        points: Where it is meanwhile, on the plane.
    """

    feature: np.ndarray
    arrives: np.ndarray
    leaves: np.ndarray
    points: np.ndarray


def gate_stops(survey: Survey, gates: Lines, feedback: Feedback) -> tuple[Stops, Crossings]:
    """The stops at gates, and their crossings, which are those that count lines count."""
    crossings = line_crossings(survey, gates, feedback)
    crossings = crossings.take(np.lexsort((crossings.share, crossings.step)))
    at = crossings.step + crossings.share
    return Stops(crossings.feature, at, at, crossings.between(survey.samples.points)), crossings


def zone_stops(
    survey: Survey, zones: Zones, feedback: Feedback
) -> tuple[Stops, Crossings, list[tuple[int, int]]]:
    """The stops in zones, the crossings of their edges, and the pairs of zones that overlap."""
    visits, overlaps = zone_visits(survey, zones, feedback.part(0, 0.5))
    crossings = zone_crossings(survey.samples, zones, visits, feedback.part(0.5, 1))
    is_seen, ends = crossings.step >= 0, np.concatenate([visits.first, visits.last])
    arrives, leaves = np.split(np.where(is_seen, crossings.step + crossings.share, ends), 2)
    middles = survey.samples.points[(visits.first + visits.last) // 2]
    return Stops(visits.feature, arrives, leaves, middles), crossings.take(is_seen), overlaps


def flows(survey: Survey, stops: Stops, *, each_to_next: bool) -> tuple[Columns, np.ndarray]:
    """Count the trips between each pair of places that has any.

    Args:
        survey: The tracks.
        stops: From `gate_stops` or `zone_stops`.
        each_to_next: A trip leads from each stop to the next. Otherwise a vehicle makes one, from
            its first stop to its last.

    Returns:
        A row for each pair, in which `origin` and `destination` are features, and its line on the
        map, (n, 2, 2), from where its vehicles were at the one to where they were at the other.
    """
    samples = survey.samples
    vehicle = samples.vehicle[stops.arrives.astype(np.intp)]
    if each_to_next:
        start = np.flatnonzero(np.diff(vehicle) == 0)
        end = start + 1
    else:
        bounds = runs(vehicle)
        several = np.diff(bounds) > 1
        start, end = bounds[:-1][several], bounds[1:][several] - 1
    places = stops.feature.max(initial=0) + 1
    keys = stops.feature[start] * places + stops.feature[end]
    keys, pair, vehicles = np.unique(keys, return_inverse=True, return_counts=True)
    origin, destination = np.divmod(keys, places)

    leaves, arrives = stops.leaves[start], stops.arrives[end]
    odometer = np.cumsum(samples.step_length) - samples.step_length
    time, length = (
        np.bincount(pair, _at(values, arrives) - _at(values, leaves), len(keys))
        for values in (samples.m, odometer)
    )
    # A trip is seen only if it starts early enough to end while its places are in view.
    in_view = np.minimum(*(survey.watched(rows.astype(np.intp)) for rows in (leaves, arrives)))
    watched = in_view - (time / vehicles)[pair]
    watched[~(watched >= _LEAST_SHARE_WATCHED * in_view)] = np.nan
    columns = {
        "origin": origin,
        "destination": destination,
        "vehicles": vehicles,
        "long_vehicles": survey.count_long(pair, vehicle[start], len(keys)),
        "share": np.round(ratio(vehicles, np.bincount(origin, vehicles)[origin]), 3),
        **hourly_rates(pair, np.ones(len(pair)), survey.seconds(watched), np.nan * vehicles),
        "travel_s": np.round(survey.seconds(time / vehicles), 3),
        "mean_speed_ms": survey.speed(length, time),
    }
    ends = (sum_vectors(pair, stops.points[rows], len(keys)) for rows in (start, end))
    return columns, np.stack([samples.on_map(each / vehicles[:, None]) for each in ends], axis=1)


def crossing_rows(survey: Survey, crossings: Crossings) -> tuple[Columns, np.ndarray]:
    """A row for each crossing, by place and then in order of time, and its point on the map.

    `place` is the feature and `direction` the way. `gap_s` is the time since the vehicle before
    crossed the same place the same way. `time` is in seconds since 1970.
    """
    samples, vehicles = survey.samples, survey.vehicles
    crossings = crossings.take(np.lexsort((crossings.between(samples.m), crossings.feature)))
    feature, way, step, _ = crossings
    m, vehicle = crossings.between(samples.m), samples.vehicle[step]
    since_start = m - vehicles.start_m[vehicle]
    seconds = survey.seconds(np.where(np.isnan(since_start), np.nan, m))

    by_way = np.lexsort((way, feature))
    gap = np.empty(len(m))
    gap[by_way] = np.diff(seconds[by_way], prepend=np.nan)
    gap[by_way[runs((2 * feature + (way > 0))[by_way])[:-1]]] = np.nan
    frames_on = since_start * vehicles.frames_per_m[vehicle]
    columns = {
        "place": feature,
        "track_id": vehicles.track_id[vehicle],
        "frame": np.round(vehicles.first_frame[vehicle] + frames_on),
        "seconds": np.round(seconds, 3),
        "time": vehicles.start_epoch_s[vehicle] + survey.seconds(since_start),
        "direction": way,
        "speed_ms": survey.speed(samples.step_length[step], samples.step_time[step]),
        "heading": samples.headings(samples.direction[step]),
        "gap_s": np.round(gap, 3),
        "body_length_m": vehicles.body_length_m[vehicle],
    }
    return columns, samples.on_map(crossings.between(samples.points))


def _at(values: np.ndarray, rows: np.ndarray) -> np.ndarray:
    """The samples' values at fractional rows."""
    return np.interp(rows, np.arange(len(values)), values) if len(rows) else np.empty(0)
