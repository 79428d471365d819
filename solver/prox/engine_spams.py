"""The structured-sparsity operator by SPAMS's exact network flow, as the paper computes it."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import numpy as np
import spams
from scipy import sparse

from ...common.feedback import Feedback
from .engine_numpy import blend, clip_rest, subtract_at
from .flow import Shrunk, structured_norm

__all__ = ["blend", "clip_rest", "group_graph", "shrink", "subtract_at"]

PIECE_PIXELS = 1


def shrink(frames: np.ndarray, threshold: float, accuracy: float, feedback: Feedback) -> Shrunk:
    """The proximal operator of threshold·Ω. It is exact whatever `accuracy` is."""
    feedback.check()
    columns = np.asfortranarray(frames.reshape(len(frames), -1).T, np.float64)
    shrunk = spams.proximalGraph(
        columns, group_graph(*frames.shape[1:]), regul="graph", lambda1=threshold, numThreads=1
    ).T.astype(np.float32)
    indices = np.flatnonzero(shrunk)
    norm = structured_norm(shrunk.reshape(frames.shape))
    return Shrunk(indices, shrunk.ravel()[indices], norm, 0.0)


@lru_cache(maxsize=1)
def group_graph(height: int, width: int) -> dict[str, Any]:
    """Every 3×3 group inside a frame, in the form that SPAMS takes."""
    pixels = np.arange(height * width).reshape(height, width)
    members = np.lib.stride_tricks.sliding_window_view(pixels, (3, 3)).ravel()
    count = len(members) // 9
    return {
        "eta_g": np.ones(count),
        "groups": sparse.csc_matrix((count, count), dtype=bool),
        "groups_var": sparse.csc_matrix(
            (np.ones(len(members), bool), members, np.arange(count + 1) * 9),
            shape=(pixels.size, count),
        ),
    }
