"""E-LSD by Algorithm 1 of Zhang, Jia and Hu (doi:10.1109/TGRS.2019.2953181): three-block ADMM."""

from __future__ import annotations

import math

import numpy as np

from .problem import Problem
from .prox.structured import shrink_structured
from .result import Decomposition
from .shrinkage import shrink_singular_values, singular_pairs
from .weights import elsd_weights

# B, S, E and Y in float64, which the paper's stop rule needs, then B in float32.
WORKING_STACKS = 9

_TOLERANCE = 1e-7
_MAX_ITERATIONS = 200
_PENALTY_RANGE = 1e5
# The paper gives no μ0 or ρ. These are Lin, Chen and Ma's for robust PCA.
_FIRST_PENALTY, _PENALTY_GROWTH = 1.25, 1.5
_OPERATOR_TOLERANCE = 1e-3


def solve(problem: Problem) -> Decomposition:
    """Iterate until ‖D − B − S − E‖ ≤ tolerance·‖D‖, the paper's rule."""
    lambda1, lambda2 = elsd_weights(problem)
    data, workers = problem.frames, problem.workers
    tolerance = problem.tolerance or _TOLERANCE
    spectrum = singular_pairs(problem.matrix, workers)[0]
    penalty = _FIRST_PENALTY / spectrum[0]
    largest_penalty = penalty * _PENALTY_RANGE
    largest_value = float(max(data.max(), -data.min()))
    multiplier: np.ndarray = np.divide(
        data, spectrum[0] + largest_value / lambda1, dtype=np.float64
    )
    background, foreground = np.zeros(data.shape), np.zeros(data.shape)
    residual: np.ndarray = np.zeros(data.shape)

    def remainder(first: np.ndarray, second: np.ndarray, out: np.ndarray) -> np.ndarray:
        """D − first − second + Y/μ."""

        def of_frame(at: int) -> None:
            out[at] = data[at] - first[at] - second[at] + multiplier[at] / penalty

        workers.run(of_frame, range(len(data)))
        return out

    def update_multiplier(at: int) -> np.ndarray:
        unexplained = data[at] - background[at] - foreground[at]
        residual[at] *= penalty / (2 * lambda2 + penalty)
        violation = unexplained - residual[at]
        multiplier[at] += penalty * violation
        return np.array([np.vdot(unexplained, unexplained), np.vdot(violation, violation)])

    history: list[float] = []
    criterion: list[float] = []
    converged, done = False, 0.0
    while not converged and len(history) < (problem.max_iterations or _MAX_ITERATIONS):
        matrix = remainder(foreground, residual, background).reshape(len(data), -1)
        values = shrink_singular_values(matrix, 1 / penalty, workers, matrix)[1]
        remainder(background, residual, foreground)
        norm = shrink_structured(
            foreground, lambda1 / penalty, problem.engine, workers, _OPERATOR_TOLERANCE, foreground
        )[1]
        remainder(background, foreground, residual)
        unexplained, violation = np.sum(list(workers.map(update_multiplier, range(len(data)))), 0)
        penalty = min(penalty * _PENALTY_GROWTH, largest_penalty)

        history.append(float(values.sum() + lambda1 * norm + lambda2 * unexplained))
        infeasibility = math.sqrt(violation) / float(np.linalg.norm(spectrum))
        criterion.append(infeasibility)
        converged = infeasibility <= tolerance
        done = max(done, math.log(max(infeasibility, tolerance)) / math.log(tolerance))
        problem.feedback.progress(done)

    residual = multiplier = np.empty(0)  # Makes room for the float32 copies.
    return Decomposition(
        frames=data,
        background=background.astype(np.float32),
        foreground=foreground.astype(np.float32),
        rank=len(values),
        history=tuple(history),
        converged=converged,
        lambda1=lambda1,
        lambda2=lambda2,
        noise=problem.noise,
        engine=problem.engine,
        criterion=tuple(criterion),
    )
