"""Finding the points that may belong together, and choosing the best pairs among them."""

from __future__ import annotations

import numpy as np
from scipy.optimize import linear_sum_assignment
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

__all__ = ["best_pairs", "nearby"]

FEW_DISTANCES = 6000  # below this, measuring them all is quicker than building a tree
PAIRS_AT_ONCE = 400


def nearby(
    points: np.ndarray, targets: np.ndarray, radius: np.ndarray | float, most: int
) -> tuple[np.ndarray, np.ndarray]:
    """Indices of the pairs within each point's radius: its `most` nearest, at most.

    Points are complex numbers, x + iy.
    """
    limit = np.asarray(radius).reshape(-1, 1)
    if len(points) * len(targets) <= FEW_DISTANCES:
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
    left, right, gain = left[~alone], right[~alone], gain[contested]
    chosen = [
        contested[batch[_assign(left[batch], right[batch], gain[batch])]]
        for batch in _independent_batches(left, right)
    ]
    return np.concatenate([useful[alone], *chosen])


def _columns(points: np.ndarray) -> np.ndarray:
    return np.ascontiguousarray(points, complex).view(float).reshape(-1, 2)


def _independent_batches(left: np.ndarray, right: np.ndarray) -> list[np.ndarray]:
    """Groups of pairs that share no member with another group."""
    if len(left) <= PAIRS_AT_ONCE:
        return [np.arange(len(left))]
    right = right + left.max() + 1
    graph = coo_matrix((np.ones(len(left), bool), (left, right)), (right.max() + 1,) * 2)
    component = connected_components(graph, directed=False)[1][left]
    order = np.argsort(component, kind="stable")
    component = component[order]
    cuts = np.unique(np.searchsorted(component, component[::PAIRS_AT_ONCE]))
    return np.split(order, cuts[1:])


def _assign(left: np.ndarray, right: np.ndarray, gain: np.ndarray) -> np.ndarray:
    row, col = (np.unique(side, return_inverse=True)[1] for side in (left, right))
    gains = np.zeros((row.max() + 1, col.max() + 1))
    gains[row, col] = gain
    partner = np.full(len(gains), -1)
    rows, cols = linear_sum_assignment(gains, maximize=True)
    partner[rows] = cols
    return np.flatnonzero(partner[row] == col)
