"""A background of low rank: the limit on that rank, and projecting onto its subspace."""

from __future__ import annotations

import math

import numpy as np

from ..common.workers import Workers, spans
from .products import product

_BLOCK_VALUES = 1 << 18


def rank_limit(asked: int | None, frames: int) -> int:
    """The rank asked for, or else √frames; always under `frames`, at which B would be D."""
    return max(min(asked or math.isqrt(frames), frames - 1), 1)


def project(
    matrix: np.ndarray,
    vectors: np.ndarray,
    gains: np.ndarray,
    workers: Workers,
    out: np.ndarray | None = None,
) -> None:
    """Keep of `matrix` only its part along each column of `vectors`, times that column's gain.

    The result replaces `matrix`, unless `out` is given.
    """
    result = matrix if out is None else out
    basis, scaled = np.ascontiguousarray(vectors.T), vectors * gains

    def rebuild(columns: slice) -> None:
        block = matrix[:, columns].astype(np.float64)
        result[:, columns] = product(scaled, product(basis, block))

    workers.run(rebuild, blocks(matrix))


def blocks(matrix: np.ndarray) -> list[slice]:
    """Runs of columns that fit in the cache."""
    return spans(matrix.shape[1], max(_BLOCK_VALUES // len(matrix), 256))
