"""Robust PCA by principal component pursuit (Candès, Li, Ma and Wright, JACM 2011).

minimise ‖B‖* + λ1·‖S‖₁   subject to D = B + S,   λ1 = 1/√max(pixels, frames)
"""

from __future__ import annotations

import numpy as np

from ..problem import Problem
from ..result import Decomposition
from . import pursuit
from .method_options import read_options

WORKING_STACKS = pursuit.WORKING_STACKS


def solve(problem: Problem) -> Decomposition:
    """Decompose, with each pixel of the foreground paid for on its own."""

    def soft_threshold(stack: np.ndarray, threshold: float, out: np.ndarray) -> float:
        def shrink(index: int) -> float:
            out[index] = stack[index] - np.clip(stack[index], -threshold, threshold)
            return float(np.abs(out[index]).sum(dtype=np.float64))

        return sum(problem.workers.map(shrink, range(len(stack))))

    return pursuit.pursue(problem, soft_threshold, **read_options("rpca", problem.options))
