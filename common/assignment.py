"""The assignment problem on a sparse list of candidate pairs. Needs scipy."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.optimize import linear_sum_assignment
from scipy.sparse import csgraph

from .feedback import Feedback

# Small groups are solved about this many pairs at a time, which spreads the cost of a call.
_BATCH_PAIRS = 128
_MAX_DENSE_CELLS = 4_000_000


def heaviest_assignment(
    rows: np.ndarray, columns: np.ndarray, weights: np.ndarray, feedback: Feedback | None = None
) -> np.ndarray:
    """Choose the pairs that share no row and no column, and weigh most together.

    Args:
        rows: A whole number for each candidate pair, such as a track's id.
        columns: The other end of each pair, such as a detection's. No pair may be listed twice.
        weights: What each pair is worth, above zero.
        feedback: Checked for cancelling.

    Returns:
        The indices of the chosen pairs, ascending.

    >>> heaviest_assignment(np.array([0, 0, 1]), np.array([5, 6, 5]), np.array([3, 2, 2])).tolist()
    [1, 2]
    """
    if len(rows) <= _BATCH_PAIRS:
        return np.flatnonzero(_assign(rows, columns, weights) if len(rows) else [])
    rows = np.unique(rows, return_inverse=True)[1]
    columns = np.unique(columns, return_inverse=True)[1] + rows.max() + 1
    nodes = columns.max() + 1
    graph = sparse.csr_matrix((np.ones(len(rows), bool), (rows, columns)), shape=(nodes, nodes))
    group = csgraph.connected_components(graph, directed=False)[1][rows]

    chosen = np.bincount(group)[group] == 1  # a pair without rivals
    contested = np.flatnonzero(~chosen)
    contested = contested[np.argsort(group[contested], kind="stable")]
    starts = np.unique(np.searchsorted(group[contested], group[contested[::_BATCH_PAIRS]]))
    for pairs in np.split(contested, starts)[1:]:
        if feedback:
            feedback.check()
        chosen[pairs] = _assign(rows[pairs], columns[pairs], weights[pairs])
    return np.flatnonzero(chosen)


def _assign(rows: np.ndarray, columns: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """A mask of the heaviest assignment among pairs that have no rivals elsewhere."""
    rows = np.unique(rows, return_inverse=True)[1]
    columns = np.unique(columns, return_inverse=True)[1]
    height, width = int(rows.max()) + 1, int(columns.max()) + 1
    if height * width <= _MAX_DENSE_CELLS:
        table = np.zeros((height, width))
        table[rows, columns] = weights
        assigned = linear_sum_assignment(table, maximize=True)
    else:
        # Every row gets a spare column, so that a full matching exists. Weights are made whole
        # because rounding can keep scipy's sparse solver from ending.
        whole = np.round(weights * 1024) + 1
        graph = sparse.hstack(
            [sparse.csr_matrix((whole, (rows, columns))), sparse.identity(height)], format="csr"
        )
        assigned = csgraph.min_weight_full_bipartite_matching(graph, maximize=True)
    column_of_row = np.full(height, -1)
    column_of_row[assigned[0]] = assigned[1]
    return column_of_row[rows] == columns
