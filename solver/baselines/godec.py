"""GoDec (Zhou and Tao, ICML 2011).

    minimise ‖D − B − S‖²   subject to rank(B) ≤ r and at most k non-zero values in S

The two projections alternate. Its authors approximate the one onto rank r by random projections;
with so few frames the exact one is cheap, so it is used instead. They start from S = 0, which
leaves slow vehicles in B for good; here a robust fit gives the start, and r and k if unset.
"""

from __future__ import annotations

import math

import numpy as np

from ..problem import Problem
from ..result import Decomposition
from ..shrinkage import singular_pairs
from ..subspace import blocks, project, rank_limit
from .method_options import read_options
from .pursuit import sum_of_squares

WORKING_STACKS = 2
TOLERANCE = 1e-3
MAX_ITERATIONS = 100
_OUTLIER_SIGMAS = 3
# The first steps hold the rank low: their bound is still wide enough to let vehicles through.
_ROBUST_RANKS = (2, 2, None)


def solve(problem: Problem) -> Decomposition:
    """Iterate until the objective falls by less than the tolerance, as a share of itself."""
    options = read_options("godec", problem.options)
    frames, workers = problem.frames, problem.workers
    indices = range(len(frames))
    tolerance, limit = problem.tolerance or TOLERANCE, problem.max_iterations or MAX_ITERATIONS
    background, foreground = (np.empty(frames.shape, np.float32) for _ in range(2))
    rank = _start(problem, background, foreground, options["rank"])
    if options["foreground_share"] is None:
        count = min(sum(workers.map(np.count_nonzero, foreground)), frames.size // 2)
    else:
        count = round(options["foreground_share"] * problem.observed_pixels * len(frames))

    def aim_foreground(index: int) -> None:
        np.subtract(frames[index], background[index], out=foreground[index])

    def drop_small(index: int) -> float:
        values = foreground[index]
        kept = np.where(np.abs(values) > largest_dropped, values, np.float32(0))
        misfit = sum_of_squares(values - kept)
        foreground[index] = kept
        return misfit

    history: list[float] = []
    converged = False
    rounding = float(np.finfo(np.float32).eps) ** 2 * sum(workers.map(sum_of_squares, frames))
    while len(history) < limit and not converged:
        matrix, values, vectors = _without_foreground(problem, foreground, out=background)
        project(matrix, vectors[:, :rank], np.ones(rank), workers)
        workers.run(aim_foreground, indices)
        largest_dropped = _magnitude_at(problem, foreground, count)
        misfit = sum(workers.map(drop_small, indices))
        converged = bool(history) and history[-1] - misfit <= tolerance * misfit + rounding
        history.append(misfit)
        problem.feedback.progress(1.0 if converged else 1 - math.exp(-len(history) / 8))

    return Decomposition(
        frames=frames,
        background=background,
        foreground=foreground,
        rank=int(np.count_nonzero(values[:rank] > 1e-6 * values[0])),
        history=tuple(history),
        converged=converged,
        lambda1=None,
        lambda2=None,
        noise=problem.noise,
        engine=problem.engine,
    )


def _start(
    problem: Problem, background: np.ndarray, foreground: np.ndarray, asked_rank: int | None
) -> int:
    """Fill B and S by a few steps of a Huber fit from the median frame, and give the rank.

    B sees each value only up to the noise's reach: enough to learn edges that flicker, but too
    little to learn a vehicle.
    """
    frames, workers = problem.frames, problem.workers
    indices, bound = range(len(frames)), _OUTLIER_SIGMAS * problem.noise
    parts = (problem.matrix[:, columns] for columns in blocks(problem.matrix))
    medians = list(workers.map(lambda part: np.median(part, axis=0), parts))
    median = np.concatenate(medians).reshape(frames.shape[1:]).astype(np.float64)
    power = sum_of_squares(median) or 1.0

    def fit_light(index: int) -> None:
        background[index] = median * (np.vdot(median, frames[index]) / power)

    def keep_excess(index: int) -> None:
        difference = frames[index] - background[index]
        foreground[index] = difference - np.clip(difference, -bound, bound)

    workers.run(fit_light, indices)
    workers.run(keep_excess, indices)
    for held in _ROBUST_RANKS:
        matrix, values, vectors = _without_foreground(problem, foreground, out=background)
        rank = rank_limit(asked_rank, len(frames))
        if asked_rank is None:  # Rank to spare would be spent on vehicles.
            rank = min(rank, _rank_above_noise(values, problem.observed_pixels))
        rank = min(rank, held or rank)
        project(matrix, vectors[:, :rank], np.ones(rank), workers)
        bound = _OUTLIER_SIGMAS * _noise_around(problem, matrix)
        workers.run(keep_excess, indices)
    return rank


def _without_foreground(
    problem: Problem, foreground: np.ndarray, out: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Write D − S to `out`. Gives it as a matrix, with its singular values and left vectors."""
    frames, workers = problem.frames, problem.workers
    workers.run(lambda i: np.subtract(frames[i], foreground[i], out=out[i]), range(len(frames)))
    matrix = out.reshape(len(frames), -1)
    return (matrix, *singular_pairs(matrix, workers))


def _noise_around(problem: Problem, background: np.ndarray) -> float:
    """The robust spread of D − B. It can be under the clip's noise, which counts all flicker."""
    sample = np.s_[:, :: background.shape[1] // 4096 | 1]
    spread = 1.4826 * float(np.median(np.abs(problem.matrix[sample] - background[sample])))
    # Flat and filled areas have no spread at all, hence the floor.
    return min(max(spread, problem.noise / 2), problem.noise)


def _rank_above_noise(values: np.ndarray, pixels: int) -> int:
    """How many singular values pass Gavish and Donoho's threshold for an unknown noise level."""
    factor = np.polyval([0.56, -0.95, 1.82, 1.43], min(len(values) / pixels, 1))
    return max(int(np.count_nonzero(values > factor * np.median(values))), 1)


def _magnitude_at(problem: Problem, stack: np.ndarray, place: int) -> float:
    """The |value| that comes at `place`, from 0, in falling order; found without copying the stack.

    A float's leading bits order magnitudes, so their histogram narrows the search to one bin.
    """

    def bins(frame: np.ndarray) -> np.ndarray:
        return np.abs(frame).view(np.int32) >> 19

    histogram = np.zeros(1 << 12, np.int64)
    for frame in stack:
        problem.feedback.check()
        histogram += np.bincount(bins(frame).ravel(), minlength=len(histogram))
    in_or_above = np.cumsum(histogram[::-1])[::-1]
    wanted = np.flatnonzero(in_or_above > place)[-1]
    if wanted == 0:
        return 0.0
    parts = problem.workers.map(lambda frame: np.abs(frame[bins(frame) == wanted]), stack)
    from_smallest = in_or_above[wanted] - 1 - place
    return float(np.partition(np.concatenate(list(parts)), from_smallest)[from_smallest])
