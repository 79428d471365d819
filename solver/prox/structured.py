"""The proximal operator of Ω, the sum over every 3×3 group of its largest |value|."""

from __future__ import annotations

import numpy as np

from ...common.workers import Workers, spans
from .engines import engine_module


def frame_pieces(shape: tuple[int, ...], engine: str) -> list[slice]:
    """The runs of frames that an engine takes at once."""
    return spans(shape[0], max(engine_module(engine).PIECE_PIXELS // (shape[1] * shape[2]), 1))


def shrink_structured(
    stack: np.ndarray,
    threshold: float,
    engine: str,
    workers: Workers,
    tolerance: float = 1e-3,
    out: np.ndarray | None = None,
) -> tuple[np.ndarray, float]:
    """Minimise threshold·Ω(S) + ½‖stack − S‖², to within `tolerance` of the first term.

    Returns S and Ω(S). S is float32, or goes to `out`, which is contiguous and may be `stack`.
    """
    shrink = engine_module(engine).shrink
    result = np.empty(stack.shape, np.float32) if out is None else out

    def shrink_piece(piece: slice) -> float:
        scaled = np.ascontiguousarray(stack[piece] / threshold, np.float32)
        shrunk = shrink(scaled, 1.0, tolerance, workers.feedback)
        result[piece] = 0
        result[piece].reshape(-1)[shrunk.indices] = shrunk.values * threshold
        return shrunk.norm * threshold

    return result, sum(workers.map(shrink_piece, frame_pieces(stack.shape, engine)))
