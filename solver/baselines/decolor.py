"""DECOLOR: contiguous outliers in a low-rank representation (Zhou, Yang and Yu, TPAMI 2013).

    minimise ½‖D − B‖² outside the mask + α·‖B‖* + β·(mask's area) + γ·(mask's boundary)

B comes from soft-impute, and each frame's mask from a graph cut. α is the least that keeps the
rank within its limit; β halves until a lone pixel is worth masking at `threshold` deviations of
the residual; γ = `smoothness`·β. S is D − B under the mask. The frames arrive stabilised, so the
authors' alignment step is left out.
"""

from __future__ import annotations

import math

import numpy as np

from ..problem import Problem
from ..result import Decomposition
from ..shrinkage import singular_pairs
from ..subspace import project, rank_limit
from .graph_cut import boundary_length, minimum_cut
from .method_options import read_options
from .pursuit import sum_of_squares

WORKING_STACKS = 2.25
TOLERANCE = 1e-2
MAX_ITERATIONS = 50
_HALVINGS = 3
_IMPUTATIONS = 3


def solve(problem: Problem) -> Decomposition:
    """Iterate until the share of the mask that changes is under the tolerance."""
    options = read_options("decolor", problem.options)
    frames, workers = problem.frames, problem.workers
    indices = range(len(frames))
    tolerance = problem.tolerance or TOLERANCE
    limit = problem.max_iterations or MAX_ITERATIONS
    rank = rank_limit(options["rank"], len(frames))
    background, mask = np.empty(frames.shape, np.float32), np.zeros(frames.shape, bool)
    # Without a floor, a clip with no noise would have its rounding errors masked.
    least_variance = (problem.noise / 10) ** 2

    def misfit(index: int) -> float:
        return sum_of_squares((frames[index] - background[index]) * ~mask[index])

    def cut(index: int) -> tuple[int, int]:
        # Costs are in units of β, so that no scale of the input overflows.
        relative = (frames[index] - background[index]) / np.float32(math.sqrt(2 * beta))
        found = minimum_cut(1 - relative**2, options["smoothness"], problem.feedback)
        changed = int(np.count_nonzero(found != mask[index]))
        mask[index] = found
        return changed, boundary_length(found)

    history: list[float] = []
    beta, area, converged = math.inf, 0, False
    while len(history) < limit and not converged:
        for _ in range(_IMPUTATIONS if area else 1):
            alpha, values = _soft_impute(problem, background, mask, rank)
        outside = max(problem.observed_pixels * len(frames) - area, 1)
        variance = max(sum(workers.map(misfit, indices)) / outside, least_variance)
        least_beta = options["threshold"] ** 2 * variance / 2
        beta = max(beta / 2, least_beta) if history else least_beta * 2**_HALVINGS
        changed, boundary = np.sum(list(workers.map(cut, indices)), axis=0).tolist()
        area = int(np.count_nonzero(mask))
        history.append(
            sum(workers.map(misfit, indices)) / 2
            + alpha * float(values.sum())
            + beta * (area + options["smoothness"] * boundary)
        )
        converged = beta == least_beta and changed <= tolerance * area
        problem.feedback.progress(1.0 if converged else 1 - math.exp(-len(history) / 6))

    foreground = np.empty(frames.shape, np.float32)
    for index in indices:
        problem.feedback.check()
        foreground[index] = np.where(mask[index], frames[index] - background[index], 0)
    return Decomposition(
        frames=frames,
        background=background,
        foreground=foreground,
        rank=len(values),
        history=tuple(history),
        converged=bool(converged),
        lambda1=None,
        lambda2=None,
        noise=problem.noise,
        engine=problem.engine,
    )


def _soft_impute(
    problem: Problem, background: np.ndarray, mask: np.ndarray, rank: int
) -> tuple[float, np.ndarray]:
    """One step, in place: fill the mask from B, then shrink. Gives α and B's singular values."""
    workers, frames = problem.workers, problem.frames
    workers.run(lambda i: np.copyto(background[i], frames[i], where=~mask[i]), range(len(frames)))
    matrix = background.reshape(len(frames), -1)
    values, vectors = singular_pairs(matrix, workers)
    alpha = float(values[rank]) if rank < len(values) else 0.0
    kept = values > max(alpha, 1e-6 * values[0])
    project(matrix, vectors[:, kept], 1 - alpha / values[kept], workers)
    return alpha, values[kept] - alpha
