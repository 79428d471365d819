"""The inexact augmented Lagrangian method, which LSD and RPCA share.

It minimises ‖B‖* + λ·f(S) subject to D = B + S, for a norm f given by its proximal operator
(Lin, Chen and Ma, arXiv:1009.5055).
"""

from __future__ import annotations

import math
from typing import Callable

import numpy as np

from ..problem import Problem
from ..result import Decomposition
from ..shrinkage import shrink_singular_values, singular_pairs

WORKING_STACKS = 3
TOLERANCE = 1e-7
MAX_ITERATIONS = 200

# (stack, threshold, out) -> f(out), after writing the prox of threshold·f at stack to out.
ShrinkSparse = Callable[[np.ndarray, float, np.ndarray], float]


def pursue(problem: Problem, shrink_sparse: ShrinkSparse, growth: float) -> Decomposition:
    """Iterate until ‖D − B − S‖/‖D‖ is under the tolerance. μ grows by `growth` each time."""
    frames, workers = problem.frames, problem.workers
    indices = range(len(frames))
    weight = problem.lambda1 or 1 / math.sqrt(max(problem.observed_pixels, len(frames)))
    tolerance = problem.tolerance or TOLERANCE
    limit = problem.max_iterations or MAX_ITERATIONS
    spectrum = singular_pairs(problem.matrix, workers)[0]
    size = float(np.linalg.norm(spectrum))
    step = float(spectrum[0]) / 1.25  # 1/μ

    background, foreground = np.empty(frames.shape, np.float32), np.zeros(frames.shape, np.float32)
    multiplier = np.zeros(frames.shape, np.float32)  # Y/μ
    as_matrix = background.reshape(len(frames), -1)

    def aim_background(index: int) -> None:
        background[index] = frames[index] - foreground[index] + multiplier[index]

    def aim_foreground(index: int) -> None:
        multiplier[index] += frames[index] - background[index]

    def update_multiplier(index: int) -> float:
        multiplier[index] -= foreground[index]
        multiplier[index] /= growth
        return sum_of_squares(frames[index] - background[index] - foreground[index])

    history: list[float] = []
    misfits: list[float] = []
    converged = False
    while len(history) < limit and not converged:
        workers.run(aim_background, indices)
        values = shrink_singular_values(as_matrix, step, workers, out=as_matrix)[1]
        workers.run(aim_foreground, indices)
        sparse_norm = shrink_sparse(multiplier, weight * step, foreground)
        misfit = math.sqrt(sum(workers.map(update_multiplier, indices))) / size
        step /= growth
        history.append(float(values.sum()) + weight * sparse_norm)
        misfits.append(misfit)
        converged = misfit <= tolerance
        # The misfit falls about as fast as μ grows.
        expected = math.log(max(tolerance, 1e-12)) / -math.log(growth)
        done = len(history) / min(limit, max(expected, len(history) + 1))
        problem.feedback.progress(1.0 if converged else done)

    return Decomposition(
        frames=frames,
        background=background,
        foreground=foreground,
        rank=len(values),
        history=tuple(history),
        criterion=tuple(misfits),
        converged=converged,
        lambda1=weight,
        lambda2=None,
        noise=problem.noise,
        engine=problem.engine,
    )


def sum_of_squares(values: np.ndarray) -> float:
    """In float64, which holds the square of any float32."""
    flat = values.ravel().astype(np.float64)
    return float(flat @ flat)
