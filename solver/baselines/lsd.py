"""Low-rank and structured sparse decomposition (Liu, Zhao, Yao and Qi, IEEE TIP 2015).

    minimise ‖B‖* + λ1·Ω(S)   subject to D = B + S,   λ1 = 1/√pixels

This is E-LSD without its residual, so the noise has to go into B or S.
"""

from __future__ import annotations

import numpy as np

from ..problem import Problem
from ..prox.structured import shrink_structured
from ..result import Decomposition
from . import pursuit
from .method_options import read_options

WORKING_STACKS = pursuit.WORKING_STACKS


def solve(problem: Problem) -> Decomposition:
    """Decompose, with the foreground paid for by 3×3 groups."""

    def shrink(stack: np.ndarray, threshold: float, out: np.ndarray) -> float:
        return shrink_structured(stack, threshold, problem.engine, problem.workers, out=out)[1]

    return pursuit.pursue(problem, shrink, **read_options("lsd", problem.options))
