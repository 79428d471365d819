"""Finding the points that may belong together, and choosing the best pairs among them."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ...common.assignment import heaviest_assignment

__all__ = ["best_first", "best_pairs", "nearby"]

_FEW_DISTANCES = 6000  # below this, measuring them all is quicker than building a tree


def nearby(
    points: np.ndarray, targets: np.ndarray, radius: np.ndarray | float, most: int
) -> tuple[np.ndarray, np.ndarray]:
    """Indices of the pairs within each point's radius: its `most` nearest, at most.

    Points are complex numbers, x + iy.
    """
    limit = np.asarray(radius).reshape(-1, 1)
    if len(points) * len(targets) <= _FEW_DISTANCES:
        offset = points[:, None] - targets
        point, target = np.nonzero(offset.real**2 + offset.imag**2 < limit**2)
        if len(point) <= most or np.bincount(point).max() <= most:
            return point, target
    tree = cKDTree(_columns(targets), balanced_tree=False, compact_nodes=False)
    distance, nearest = tree.query(_columns(points), most, distance_upper_bound=limit.max())
    point, rank = np.nonzero(distance.reshape(-1, most) < limit)
    return point, nearest.reshape(-1, most)[point, rank]


def best_pairs(left: np.ndarray, right: np.ndarray, gain: np.ndarray) -> np.ndarray:
    """Indices of the pairs with the largest total gain that use no left or right twice."""
    useful = np.flatnonzero(gain > 0)
    left, right = left[useful], right[useful]
    alone = (np.bincount(left)[left] == 1) & (np.bincount(right)[right] == 1)
    if alone.all():
        return useful
    contested = useful[~alone]
    chosen = heaviest_assignment(left[~alone], right[~alone], gain[contested])
    return np.concatenate([useful[alone], contested[chosen]])


def best_first(claims: np.ndarray, worth: np.ndarray) -> np.ndarray:
    """Indices of the rows that get all their `claims`, if the worthiest always chooses first."""
    rows, winners = np.argsort(-worth, kind="stable"), [np.zeros(0, np.intp)]
    while len(rows):
        wanted = claims[rows]
        _, first, claim = np.unique(wanted.ravel(), return_index=True, return_inverse=True)
        claim = claim.reshape(wanted.shape)
        wins = (first[claim] // wanted.shape[1] == np.arange(len(rows))[:, None]).all(axis=1)
        winners.append(rows[wins])
        taken = np.zeros(len(first), bool)
        taken[claim[wins]] = True
        rows = rows[~taken[claim].any(axis=1)]
    return np.concatenate(winners)


def _columns(points: np.ndarray) -> np.ndarray:
    return np.ascontiguousarray(points, complex).view(float).reshape(-1, 2)
