"""Singular-value shrinkage, the proximal operator of the nuclear norm."""

from __future__ import annotations

import numpy as np

from ..common.workers import Workers
from .products import gram
from .subspace import blocks, project


def singular_pairs(matrix: np.ndarray, workers: Workers) -> tuple[np.ndarray, np.ndarray]:
    """The singular values, largest first, and left vectors (columns) of a row-per-frame matrix."""

    def gram_of(columns: slice) -> np.ndarray:
        return gram(matrix[:, columns].astype(np.float64))

    total = np.zeros((len(matrix), len(matrix)))
    for part in workers.map(gram_of, blocks(matrix)):
        total += part
    squares, vectors = np.linalg.eigh(total)
    return np.sqrt(np.maximum(squares[::-1], 0)), vectors[:, ::-1]


def shrink_singular_values(
    matrix: np.ndarray, threshold: float, workers: Workers, out: np.ndarray | None = None
) -> tuple[np.ndarray, np.ndarray]:
    """Minimise threshold·‖B‖* + ½‖matrix − B‖²: B, and its non-zero singular values.

    `matrix` has a row per frame. B has its dtype, and goes to `out`, which may be `matrix`.
    """
    values, vectors = singular_pairs(matrix, workers)
    kept = values > threshold
    values, vectors = values[kept], vectors[:, kept]
    result = np.empty_like(matrix) if out is None else out
    project(matrix, vectors, 1 - threshold / values, workers, result)
    return result, values - threshold
