"""E-LSD by Algorithm 1 of Zhang, Jia and Hu (doi:10.1109/TGRS.2019.2953181): three-block ADMM.

It minimises ‖B‖* + λ1·Ω(S) + λ2·‖E‖² subject to D = B + S + E. The comments in `solve` give the
algorithm's line numbers. The paper's matrices have a column for each frame, and ours a row.

    D data         S foreground    Y multiplier    μ̄ largest_penalty
    B background   E residual      μ penalty       ρ _PENALTY_GROWTH
"""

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
_PENALTY_RANGE = 1e5  # μ̄/μ0
# The paper gives no μ0 or ρ. These are Lin, Chen and Ma's for robust PCA.
_FIRST_PENALTY, _PENALTY_GROWTH = 1.25, 1.5
# The paper solves line 4 exactly, as the SPAMS engine does. The other engines iterate to this.
_OPERATOR_TOLERANCE = 1e-3


def solve(problem: Problem) -> Decomposition:
    """Run Algorithm 1."""
    lambda1, lambda2 = elsd_weights(problem)
    data, workers = problem.frames, problem.workers
    tolerance = problem.tolerance or _TOLERANCE
    spectrum = singular_pairs(problem.matrix, workers)[0]
    penalty = _FIRST_PENALTY / spectrum[0]
    largest_penalty = penalty * _PENALTY_RANGE

    # Line 1: B = S = E = 0. The paper gives no first Y, so it is D scaled down, as in robust PCA.
    background, foreground = np.zeros(data.shape), np.zeros(data.shape)
    residual: np.ndarray = np.zeros(data.shape)
    largest_value = float(max(data.max(), -data.min()))
    multiplier: np.ndarray = np.divide(
        data, spectrum[0] + largest_value / lambda1, dtype=np.float64
    )

    def remainder(first: np.ndarray, second: np.ndarray, out: np.ndarray) -> np.ndarray:
        """D − first − second + Y/μ: what two of B, S and E leave for the third."""

        def of_frame(at: int) -> None:
            out[at] = data[at] - first[at] - second[at] + multiplier[at] / penalty

        workers.run(of_frame, range(len(data)))
        return out

    def update_multiplier(at: int) -> np.ndarray:
        """Line 6 for one frame. Returns its ‖D − B − S‖² and ‖D − B − S − E‖²."""
        unexplained = data[at] - background[at] - foreground[at]
        violation = unexplained - residual[at]
        multiplier[at] += penalty * violation
        return np.array([np.vdot(unexplained, unexplained), np.vdot(violation, violation)])

    history: list[float] = []
    criterion: list[float] = []
    converged, done = False, 0.0
    # Line 2. Each step writes over the stack that it replaces, to save memory.
    while not converged and len(history) < (problem.max_iterations or _MAX_ITERATIONS):
        # Line 3: G = D − S − E + Y/μ, and B = G with 1/μ taken off each singular value.
        matrix = remainder(foreground, residual, out=background).reshape(len(data), -1)
        _, values = shrink_singular_values(matrix, 1 / penalty, workers, out=matrix)

        # Line 4: H = D − B − E + Y/μ, and S = argmin (λ1/μ)·Ω(S) + ½‖H − S‖², through its dual.
        remainder(background, residual, out=foreground)
        _, norm = shrink_structured(
            foreground, lambda1 / penalty, problem.engine, workers, _OPERATOR_TOLERANCE, foreground
        )

        # Line 5: E = μ/(2·λ2 + μ) · (D − B − S + Y/μ).
        remainder(background, foreground, out=residual)
        residual *= penalty / (2 * lambda2 + penalty)

        # Line 6: Y = Y + μ·(D − B − S − E).
        unexplained, violation = np.sum(list(workers.map(update_multiplier, range(len(data)))), 0)

        # Line 7: μ = min(ρ·μ, μ̄).
        penalty = min(penalty * _PENALTY_GROWTH, largest_penalty)

        # Line 8: stop once ‖D − B − S − E‖/‖D‖ is within the tolerance.
        criterion.append(math.sqrt(violation) / float(np.linalg.norm(spectrum)))
        converged = criterion[-1] <= tolerance

        history.append(float(values.sum() + lambda1 * norm + lambda2 * unexplained))
        done = max(done, math.log(max(criterion[-1], tolerance)) / math.log(tolerance))
        problem.feedback.progress(done)

    # Line 10. The result works E out from D, B and S, so E and Y make room for the float32 copies.
    residual = multiplier = np.empty(0)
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
