"""Lines cut into short pieces, so that a k-d tree finds those near a track."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..common.feedback import Feedback
from .samples import Samples, subdivide

PIECE_LENGTH = 10.0
# Lines are moved by this much, so that no vertex of a track lies exactly on one.
NUDGE = np.array([np.pi, np.e]) * 1e-7
_BATCH = 20_000

Lines = Sequence[Sequence[np.ndarray]]
"""For each feature, the map coordinates of each of its parts."""


class Pieces(NamedTuple):
    """A row for each piece: its feature, its ends on the plane, and whether it ends a part."""

    feature: np.ndarray
    start: np.ndarray
    end: np.ndarray
    opens_part: np.ndarray
    closes_part: np.ndarray


def cut_pieces(lines: Lines, samples: Samples, longest: float, margin: float) -> Pieces:
    """Short pieces of whatever part of the lines is within `margin` of the samples' bounds."""
    table = [np.empty((0, 7))]
    for feature, parts in enumerate(lines):
        for part in parts:
            points = samples.on_plane(part[np.isfinite(part).all(axis=1)]) + NUDGE
            ends = np.hstack([points[:-1], points[1:]])[np.diff(points, axis=0).any(axis=1)]
            position = np.arange(len(ends))
            labels = np.full(len(ends), feature), position == 0, position == len(ends) - 1
            table.append(np.column_stack([ends, *labels]))
    rows = np.concatenate(table)
    # Each segment is clipped to the bounds first, since it may be far longer than the scene.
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
    return Pieces(rows[row, 4].astype(np.int64), begin, end, opens, closes)


def near_pairs(
    points: np.ndarray, pieces: Pieces, reach: float, feedback: Feedback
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


def pair_keys(feature: np.ndarray, vehicle: np.ndarray) -> np.ndarray:
    """One number for each pair of a feature and a vehicle, which sorts by feature first."""
    return feature * (vehicle.max(initial=0) + 1) + vehicle


def cross(u: np.ndarray, v: np.ndarray) -> np.ndarray:
    """Positive where the vector `v` points to the left of `u`."""
    return u[..., 0] * v[..., 1] - u[..., 1] * v[..., 0]


def dot(u: np.ndarray, v: np.ndarray) -> np.ndarray:
    """The dot product of each pair of rows."""
    return u[:, 0] * v[:, 0] + u[:, 1] * v[:, 1]
