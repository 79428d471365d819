"""Which vehicles cross a count line, and which drive along a road segment."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..common.feedback import Feedback
from .samples import Samples, subdivide
from .velocity import runs

# A vehicle that crosses and comes back has only wavered unless it got a car's length away.
_WAVER = 5.0
# Lines are moved by this much, so that no vertex of a track lies exactly on one.
_NUDGE = np.array([np.pi, np.e]) * 1e-7
_PIECE = 10.0
_ALIGNED = np.cos(np.radians(45))
# At a junction a vehicle brushes roads that it does not take, for about this far.
_BRUSH = 10.0
_BATCH = 20_000

Lines = Sequence[Sequence[np.ndarray]]
"""For each feature, the map coordinates of each of its parts."""


class Passages(NamedTuple):
    """One row for each vehicle counted at a feature. `way` is 1 or −1."""

    feature: np.ndarray
    way: np.ndarray
    length: np.ndarray
    time: np.ndarray


class _Pieces(NamedTuple):
    feature: np.ndarray
    start: np.ndarray
    end: np.ndarray
    opens_part: np.ndarray
    closes_part: np.ndarray


def lengths_of(lines: Lines, samples: Samples) -> np.ndarray:
    return np.array(
        [
            sum(np.hypot(*np.diff(samples.on_plane(part), axis=0).T).sum() for part in parts)
            for parts in lines
        ],
        dtype=np.float64,
    )


def crossings(samples: Samples, lines: Lines, feedback: Feedback) -> Passages:
    """Each vehicle counts at most once each way. Way 1 is from the line's left to its right."""
    pieces = _pieces(lines, samples, _PIECE, _PIECE)
    steps = np.flatnonzero(samples.continues)
    here, there = samples.points[steps], samples.points[steps + 1]
    reach = (_PIECE + np.hypot(*(there - here).T).max(initial=0)) / 2
    found = [np.empty((3, 0), np.int64)]
    for step, piece in _near((here + there) / 2, pieces, reach, feedback):
        p, q, a, b = here[step], there[step], pieces.start[piece], pieces.end[piece]
        from_left, to_left = _cross(b - a, p - a) > 0, _cross(b - a, q - a) > 0
        hit = (from_left != to_left) & ((_cross(q - p, a - p) > 0) != (_cross(q - p, b - p) > 0))
        found.append(np.array([steps[step], piece, np.where(from_left, 1, -1)])[:, hit])
    step, piece, way = np.concatenate(found, axis=1)
    order = np.lexsort((step, pieces.feature[piece]))
    step, piece, way = step[order], piece[order], way[order]
    feature = pieces.feature[piece]

    kept = np.ones(len(step), bool)
    groups = runs(_pair(feature, samples.vehicle[step]))
    for group in np.flatnonzero(np.diff(groups) > 1):
        feedback.check()
        rows = slice(groups[group], groups[group + 1])
        kept[rows] = _real_crossings(samples, pieces, step[rows], piece[rows], way[rows])
    step = step[kept]
    return Passages(feature[kept], way[kept], samples.step_length[step], samples.step_time[step])


def _real_crossings(
    samples: Samples, pieces: _Pieces, step: np.ndarray, piece: np.ndarray, way: np.ndarray
) -> np.ndarray:
    """Of one vehicle's crossings of one feature, the first each way that is not undone."""
    standing: list[int] = []
    for now in range(len(step)):
        if standing and way[standing[-1]] != way[now]:
            between = samples.points[step[standing[-1]] + 1 : step[now] + 1]
            both = piece[[standing[-1], now]]
            if all(_stays_near(between, pieces.start[i], pieces.end[i]) for i in both):
                standing.pop()
                continue
        standing.append(now)
    kept = np.zeros(len(step), bool)
    kept[list({way[row]: row for row in reversed(standing)}.values())] = True
    return kept


def _stays_near(points: np.ndarray, start: np.ndarray, end: np.ndarray) -> bool:
    away = np.abs(_cross(end - start, points - start)) / np.hypot(*(end - start))
    return bool((away < _WAVER).all())


def journeys(samples: Samples, lines: Lines, reach: float, feedback: Feedback) -> Passages:
    """A sample belongs to the nearest road within `reach` that runs its way, or against it.

    Way 1 is the way the road was drawn.
    """
    longest = max(_PIECE, reach)
    pieces = _pieces(lines, samples, longest, reach + longest)
    matched, cosines = [np.empty((2, 0), np.int64)], [np.empty(0)]
    for sample, piece in _near(samples.points, pieces, reach + longest / 2, feedback):
        span = pieces.end[piece] - pieces.start[piece]
        offset, direction = samples.points[sample] - pieces.start[piece], samples.direction[sample]
        along = _dot(offset, span) / _dot(span, span)
        distance = np.hypot(*(offset - np.clip(along, 0, 1)[:, None] * span).T)
        cosine = _dot(direction, span) / np.hypot(*span.T)
        fits = (distance <= reach) & ((np.abs(cosine) >= _ALIGNED) | ~direction.any(axis=1))
        beyond = pieces.opens_part[piece] & (along < 0) | pieces.closes_part[piece] & (along > 1)
        # Where each direction is its own feature on the same line, the one drawn this way wins.
        cost = distance + 0.01 * (cosine < 0) + 0.02 * beyond
        rows = np.flatnonzero(fits)
        rows = rows[np.lexsort((cost[rows], sample[rows]))]
        rows = rows[runs(sample[rows])[:-1]]
        rows = rows[~beyond[rows]]
        matched.append(np.array([sample[rows], pieces.feature[piece[rows]]]))
        cosines.append(cosine[rows])
    sample, feature = np.concatenate(matched, axis=1)
    time, length = samples.shares()
    vehicle = samples.vehicle[sample]
    _, first, pair = np.unique(_pair(feature, vehicle), return_index=True, return_inverse=True)
    driven, spent = np.bincount(pair, length[sample]), np.bincount(pair, time[sample])
    way = np.where(np.bincount(pair, length[sample] * np.concatenate(cosines)) < 0, -1, 1)
    feature, whole_track = feature[first], np.bincount(samples.vehicle, length)[vehicle[first]]
    enough = np.minimum(_BRUSH, np.minimum(lengths_of(lines, samples)[feature], whole_track) / 2)
    kept = driven >= enough
    return Passages(feature[kept], way[kept], driven[kept], spent[kept])


def _pieces(lines: Lines, samples: Samples, longest: float, margin: float) -> _Pieces:
    """Short pieces of whatever part of the lines is within `margin` of the samples' bounds."""
    table = [np.empty((0, 7))]
    for feature, parts in enumerate(lines):
        for part in parts:
            points = samples.on_plane(part[np.isfinite(part).all(axis=1)]) + _NUDGE
            ends = np.hstack([points[:-1], points[1:]])[np.diff(points, axis=0).any(axis=1)]
            position = np.arange(len(ends))
            labels = np.full(len(ends), feature), position == 0, position == len(ends) - 1
            table.append(np.column_stack([ends, *labels]))
    rows = np.concatenate(table)
    start, span = rows[:, :2], rows[:, 2:4] - rows[:, :2]
    with np.errstate(divide="ignore", invalid="ignore"):
        low, high = ((edge - start) / span for edge in samples.bounds(margin))
    enters, leaves = np.minimum(low, high).max(axis=1), np.maximum(low, high).min(axis=1)
    enters, leaves = np.clip(enters, 0, 1), np.clip(leaves, 0, 1)
    seen = np.flatnonzero(enters < leaves)
    inside = (leaves - enters)[seen]
    which, share, cuts = subdivide(np.hypot(*span[seen].T) * inside, longest)
    row = seen[which]
    begin = start[row] + span[row] * (enters[row] + inside[which] * share)[:, None]
    # A piece ends on the very numbers that start the next, so nothing slips between the two.
    end = np.where(
        (leaves[row] == 1)[:, None], rows[row, 2:4], start[row] + span[row] * leaves[row, None]
    )
    is_last = np.round(share * cuts) == cuts - 1
    end[~is_last] = np.roll(begin, -1, axis=0)[~is_last]
    opens, closes = (rows[row, 5] > 0) & (share == 0), (rows[row, 6] > 0) & is_last
    return _Pieces(rows[row, 4].astype(np.int64), begin, end, opens, closes)


def _near(
    points: np.ndarray, pieces: _Pieces, reach: float, feedback: Feedback
) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Pairs of a point and a piece whose middle is within `reach`, some points at a time."""
    if not len(pieces.feature):
        return
    middles = cKDTree((pieces.start + pieces.end) / 2)
    for first in range(0, len(points), _BATCH):
        feedback.progress(first / len(points))
        tree = cKDTree(points[first : first + _BATCH])
        pairs = tree.sparse_distance_matrix(middles, reach * 1.001, output_type="ndarray")
        yield pairs["i"] + first, pairs["j"]


def _pair(feature: np.ndarray, vehicle: np.ndarray) -> np.ndarray:
    return feature * (vehicle.max(initial=0) + 1) + vehicle


def _cross(u: np.ndarray, v: np.ndarray) -> np.ndarray:
    return u[..., 0] * v[..., 1] - u[..., 1] * v[..., 0]


def _dot(u: np.ndarray, v: np.ndarray) -> np.ndarray:
    return u[:, 0] * v[:, 0] + u[:, 1] * v[:, 1]
