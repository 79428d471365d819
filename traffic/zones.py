"""Which vehicles are inside zones, and when they enter and leave."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..common.feedback import Feedback
from ..detection.objects import offsets_of, ranges
from .crossings import Crossings, intersections
from .pieces import NUDGE, Lines, cross, cut_pieces
from .samples import Samples
from .survey import Survey
from .velocity import runs

Zones = Sequence[Sequence[Sequence[np.ndarray]]]
"""For each feature, for each of its polygons, the map coordinates of each closed ring."""

# A vehicle that drives this close along an edge is on either side only by its errors.
_ON_THE_EDGE = 1.0


class Visits(NamedTuple):
    """A row for each stay of a vehicle in a zone, by vehicle and then in order of time.

    Attributes:
        feature: The zone.
        first: The first sample of the stay.
        last: Its last sample.
    """

    feature: np.ndarray
    first: np.ndarray
    last: np.ndarray


def samples_inside(samples: Samples, zones: Zones, feedback: Feedback) -> Iterator[np.ndarray]:
    """For each zone, the rows of the samples inside it."""
    by_north = np.argsort(samples.points[:, 1])
    east, north = np.ascontiguousarray(samples.points[by_north].T)
    for done, parts in enumerate(zones):
        feedback.progress(done / len(zones))
        found = [
            _inside(east, north, [samples.on_plane(ring) + NUDGE for ring in rings], feedback)
            for rings in parts
        ]
        yield by_north[np.unique(np.concatenate([np.empty(0, np.intp), *found]))]


def zone_visits(
    survey: Survey, zones: Zones, feedback: Feedback
) -> tuple[Visits, list[tuple[int, int]]]:
    """The vehicles' stays, in one zone at a time: where zones overlap, in the smallest.

    Returns:
        The stays, and the pairs of a larger and a smaller zone that a vehicle was in at once.
    """
    samples = survey.samples
    zone_of, overlaps = np.full(len(samples.m), -1), []
    order = sorted(range(len(zones)), key=lambda zone: (_area(zones[zone]), zone), reverse=True)
    for zone, rows in zip(order, samples_inside(samples, [zones[i] for i in order], feedback)):
        overlaps += [(int(other), zone) for other in np.unique(zone_of[rows]) if other >= 0]
        zone_of[rows] = zone

    edges = runs(samples.vehicle * (len(zones) + 1) + zone_of)
    first, last = edges[:-1], edges[1:] - 1
    inside = np.flatnonzero(zone_of[first] >= 0)
    inside = inside[np.argsort(zone_of[first[inside]], kind="stable")]
    visits = Visits(zone_of[first[inside]], first[inside], last[inside])
    return _one_at_a_time(_without_wavering(survey, zones, visits)), overlaps


def zone_crossings(samples: Samples, zones: Zones, visits: Visits, feedback: Feedback) -> Crossings:
    """Each stay's entry, and then each stay's exit. `step` is −1 where it was not seen."""
    step = np.concatenate([visits.first - 1, visits.last])
    step = np.where(samples.continues[step], step, -1)
    # Any zone's edge will do, since a vehicle also leaves one by entering a smaller one.
    cuts, _ = intersections(samples, _edges(zones), feedback)
    earliest, latest = np.full((2, len(samples.m)), np.nan)
    np.fmin.at(earliest, cuts.step, cuts.share)
    np.fmax.at(latest, cuts.step, cuts.share)
    way = np.repeat([1, -1], len(visits.first))
    share = np.nan_to_num(np.where(way > 0, latest[step], earliest[step]), nan=0.5)
    return Crossings(np.tile(visits.feature, 2), way, step, share)


def _without_wavering(survey: Survey, zones: Zones, visits: Visits) -> Visits:
    """Join stays, sorted by zone, between which the vehicle waited on the edge or followed it."""
    samples = survey.samples
    vehicle = samples.vehicle[visits.first]
    again = np.flatnonzero((np.diff(visits.feature) == 0) & (np.diff(vehicle) == 0))
    if not len(again):
        return visits
    left = visits.last[again]
    counts = visits.first[again + 1] - left - 1
    outside, starts = samples.points[ranges(left + 1, counts)], offsets_of(counts)[:-1]
    from_exit = np.hypot(*(outside - np.repeat(samples.points[left], counts, axis=0)).T)
    pieces = cut_pieces(_edges(zones), samples, _ON_THE_EDGE, _ON_THE_EDGE)
    from_edge = cKDTree((pieces.start + pieces.end) / 2).query(outside)[0]
    waited = np.maximum.reduceat(from_exit, starts) < survey.waver(vehicle[again])
    followed = np.maximum.reduceat(from_edge, starts) < _ON_THE_EDGE
    joined = again[waited | followed]
    return Visits(
        np.delete(visits.feature, joined + 1),
        np.delete(visits.first, joined + 1),
        np.delete(visits.last, joined),
    )


def _one_at_a_time(visits: Visits) -> Visits:
    """Joined stays on both sides of a shared edge overlap. The later starts when the other ends."""
    feature, first, last = (column[np.argsort(visits.first)] for column in visits)
    taken_until = np.concatenate([[-1], np.maximum.accumulate(last)])[:-1]
    kept = last > taken_until
    return Visits(feature[kept], np.maximum(first, taken_until + 1)[kept], last[kept])


def _edges(zones: Zones) -> Lines:
    return [[ring for rings in parts for ring in rings] for parts in zones]


def _area(parts: Sequence[Sequence[np.ndarray]]) -> float:
    """In map units. A polygon's first ring is its outline, and the others are holes."""

    def ring_area(ring: np.ndarray) -> float:
        return abs(float(cross(ring[:-1] - ring[0], ring[1:] - ring[0]).sum())) / 2

    return sum(ring_area(outline) - sum(map(ring_area, holes)) for outline, *holes in parts)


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
