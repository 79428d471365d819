"""Which vehicles drive along which road segment."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..common.feedback import Feedback
from .pieces import PIECE_LENGTH, Lines, cut_pieces, dot, near_pairs, pair_keys
from .samples import Samples
from .survey import Survey, ratio
from .velocity import runs

_ALIGNED = np.cos(np.radians(45))
# At a junction a vehicle brushes roads that it does not take, for about this far.
_BRUSH = 10.0


class Journeys(NamedTuple):
    """A row for each vehicle on each road segment.

    Attributes:
        feature: The segment.
        vehicle: The vehicle.
        way: 1 the way that the segment was drawn, −1 against it.
        length: The distance that the vehicle drove on it.
        time: The time that this took.
        share: That distance as a share of the segment's length.
        watched: For how long that stretch was in view.
    """

    feature: np.ndarray
    vehicle: np.ndarray
    way: np.ndarray
    length: np.ndarray
    time: np.ndarray
    share: np.ndarray
    watched: np.ndarray


def journeys(survey: Survey, lines: Lines, reach: float, feedback: Feedback) -> Journeys:
    """A sample belongs to the nearest road within `reach` that runs its way, or against it."""
    samples = survey.samples
    sample, feature, cosine = _match(samples, lines, reach, feedback)
    time, length = samples.shares()
    vehicle = samples.vehicle[sample]
    _, first, pair = np.unique(pair_keys(feature, vehicle), return_index=True, return_inverse=True)
    driven, spent = np.bincount(pair, length[sample]), np.bincount(pair, time[sample])
    way = np.where(np.bincount(pair, length[sample] * cosine) < 0, -1, 1)
    watched = ratio(driven, np.bincount(pair, ratio(length[sample], survey.watched(sample))))

    feature, vehicle = feature[first], vehicle[first]
    whole_road = _lengths(lines, samples)[feature]
    whole_track = np.bincount(samples.vehicle, length)[vehicle]
    kept = (driven >= np.minimum(_BRUSH, np.minimum(whole_road, whole_track) / 2)) & (driven > 0)
    columns = feature, vehicle, way, driven, spent, ratio(driven, whole_road), watched
    return Journeys(*(column[kept] for column in columns))


def _match(
    samples: Samples, lines: Lines, reach: float, feedback: Feedback
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The samples that are on a road, their roads, and the cosines of the angles between them."""
    longest = max(PIECE_LENGTH, reach)
    pieces = cut_pieces(lines, samples, longest, reach + longest)
    matched, cosines = [np.empty((2, 0), np.int64)], [np.empty(0)]
    for sample, piece in near_pairs(samples.points, pieces, reach + longest / 2, feedback):
        span = pieces.end[piece] - pieces.start[piece]
        offset, direction = samples.points[sample] - pieces.start[piece], samples.direction[sample]
        along = dot(offset, span) / dot(span, span)
        distance = np.hypot(*(offset - np.clip(along, 0, 1)[:, None] * span).T)
        cosine = dot(direction, span) / np.hypot(*span.T)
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
    return sample, feature, np.concatenate(cosines)


def _lengths(lines: Lines, samples: Samples) -> np.ndarray:
    def length_of(part: np.ndarray) -> float:
        return float(np.hypot(*np.diff(samples.on_plane(part), axis=0).T).sum())

    return np.array([sum(map(length_of, parts)) for parts in lines], np.float64)
