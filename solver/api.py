"""`decompose`: checks its arguments, deals with missing data, and runs a method."""

from __future__ import annotations

import math
import numbers
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ..common.blas import blas_threads
from ..common.cores import available_cores
from ..common.errors import ParameterError
from ..common.feedback import Feedback
from ..common.translation import tr
from ..common.workers import Workers
from . import gaps
from .checks import as_stack, check_positive
from .methods import method_module
from .noise import checked_noise, sample_pixels
from .problem import Problem
from .prox.engines import resolve_engine
from .result import Decomposition
from .weights import elsd_weights


def decompose(
    frames: Any,
    *,
    method: str = "elsd",
    solver: str = "fast",
    engine: str = "auto",
    lambda1: float | None = None,
    lambda2: float | None = None,
    tolerance: float | None = None,
    max_iterations: int | None = None,
    threads: int | None = None,
    options: Mapping[str, Any] | None = None,
    feedback: Feedback | None = None,
) -> Decomposition:
    """Split stabilised frames D into background B, foreground S and residual E.

    E-LSD (Zhang, Jia and Hu, doi:10.1109/TGRS.2019.2953181) minimises
    ‖B‖* + λ1·Ω(S) + λ2·‖E‖², where Ω sums the largest |value| of every 3×3 pixels.

    Args:
        frames: A (frame, row, column) array of any real type. NaN, infinite and masked values
            are missing. It is never modified.
        method: "elsd", or for comparison "lsd", "rpca", "godec" or "decolor".
        solver: For E-LSD, "fast" or the paper's "admm".
        engine: "auto", "numpy", "numba" or "spams".
        lambda1, lambda2: Weights for the values as they are. None derives them from the data.
        tolerance: For "fast", the relative distance from the optimal objective (1e-3). For
            "admm", the paper's bound on ‖D − B − S − E‖/‖D‖ (1e-7).
        max_iterations: A run that this stops has `converged` false, and warns.
        threads: All cores by default. The result does not depend on it.
        options: The parameters of a method other than E-LSD.
        feedback: Progress, warnings and cancelling.

    Returns:
        B, S and E in the frames' own units, with the rank of B and the weights that were used.

    Raises:
        InputError: `frames` is not a stack of at least 2 frames of 3×3 real numbers, or holds
            an undeclared no-data value.
        ParameterError: An argument is out of range.
        SetupError: The engine that was asked for is not installed.
        Cancelled: `feedback` said to stop.

    Example:
        >>> import numpy as np
        >>> frames = np.random.default_rng(0).normal(100, 1, (12, 30, 60))
        >>> for at in range(12):  # a bright car, 4 px further in each frame
        ...     frames[at, 14:17, 4 * at : 4 * at + 4] += 50
        >>> result = decompose(frames)
        >>> result.rank, result.converged
        (1, True)
        >>> np.flatnonzero(result.foreground[5, 15] > 25).tolist()
        [20, 21, 22, 23]
    """
    module = method_module(method, solver)
    check_positive("lambda1", lambda1, numbers.Real)
    check_positive("lambda2", lambda2, numbers.Real)
    check_positive("tolerance", tolerance, numbers.Real, below=1)
    check_positive("max_iterations", max_iterations, numbers.Integral)
    check_positive("threads", threads, numbers.Integral)
    if method == "elsd" and options:
        raise ParameterError(tr("E-LSD takes no options."))
    stack = as_stack(frames)
    workers = Workers(threads or available_cores(), feedback or Feedback())
    engine = resolve_engine(engine, workers.feedback)

    coverage = gaps.survey(stack, workers)
    sample = sample_pixels(stack, coverage.counts > 0)[coverage.usable]
    # Our threads each call BLAS on a piece of their own.
    with blas_threads(1):
        noise = checked_noise(sample, coverage.lowest, coverage.highest) if sample.size else 1.0
        problem = Problem(
            frames=gaps.fill(stack, coverage, sample, workers) if sample.size else stack,
            noise=noise,
            observed_pixels=max(int(np.count_nonzero(coverage.counts)), 1),
            solver=solver,
            engine=engine,
            lambda1=lambda1 and float(lambda1),
            lambda2=lambda2 and float(lambda2),
            tolerance=tolerance,
            max_iterations=max_iterations,
            threads=workers.threads,
            options=options or {},
            feedback=workers.feedback,
        )
        if method == "elsd":
            _check_weights(problem, coverage)
        still = gaps.is_still(stack, coverage)
        result = _still_result(problem, method) if still else module.solve(problem)
    del problem, sample
    result = replace(result, frames=stack)  # Frees the filled frames.
    _warn(result, method, lambda1, lambda2, workers.feedback)
    workers.feedback.progress(1.0)
    result = gaps.restore(result, stack, coverage)
    if coverage.has_infinities:
        return replace(result, frames=np.where(np.isinf(stack), np.float32(np.nan), stack))
    return result


def _warn(
    result: Decomposition,
    method: str,
    lambda1: float | None,
    lambda2: float | None,
    feedback: Feedback,
) -> None:
    for name, given, used in (("λ1", lambda1, result.lambda1), ("λ2", lambda2, result.lambda2)):
        if given and not used:
            feedback.warn(tr("{method} does not use {name}.").format(method=method, name=name))
    if not result.converged:
        feedback.warn(
            tr(
                "The decomposition did not converge in {iterations} iterations. "
                "Allow more iterations, or a larger tolerance."
            ).format(iterations=result.iterations)
        )


def _check_weights(problem: Problem, coverage: gaps.Coverage) -> None:
    lambda1, lambda2 = elsd_weights(problem)
    threshold = lambda1 / (2 * lambda2)
    size = max(abs(coverage.lowest), abs(coverage.highest)) if len(coverage.usable) else 0
    if size and not (1e-12 < threshold / size < 1e12 and 1e-12 < lambda1 < 1e12):
        raise ParameterError(
            tr("λ1 and λ2 are out of scale with the frames' values. Leave them unset.")
        )


def _still_result(problem: Problem, method: str) -> Decomposition:
    """Where nothing moves, the frames are the background."""
    frames = problem.frames
    image = np.nan_to_num(frames[0].astype(np.float64), posinf=0, neginf=0)
    nuclear_norm = float(np.linalg.norm(image)) * math.sqrt(len(frames))
    lambda1, lambda2 = problem.lambda1, problem.lambda2
    if method == "elsd":
        lambda1, lambda2 = elsd_weights(problem)
    return Decomposition(
        frames=frames,
        background=frames.copy(),
        foreground=np.zeros(frames.shape, np.float32),
        rank=int(nuclear_norm > 0),
        history=(nuclear_norm,),
        converged=True,
        lambda1=lambda1,
        lambda2=lambda2,
        noise=problem.noise,
        engine=problem.engine,
    )
