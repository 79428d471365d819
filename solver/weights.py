"""The weights λ1 and λ2 of E-LSD."""

from __future__ import annotations

import math

from .problem import Problem

# τ = λ1/(2·λ2) in noise levels. Above 1.1, B and S both leave white noise to E; at 1.2, τ is
# about the paper's 2.5 grey levels on ordinary 8-bit video.
THRESHOLD_IN_NOISE = 1.2


def elsd_weights(problem: Problem) -> tuple[float, float]:
    """λ1 and λ2 of a problem."""
    return weights_for(problem.observed_pixels, problem.noise, problem.lambda1, problem.lambda2)


def weights_for(
    pixels: int, noise: float, lambda1: float | None, lambda2: float | None
) -> tuple[float, float]:
    """λ1 and λ2: those given, else the paper's 1/√p and the λ2 that suits the noise."""
    lambda1 = lambda1 or 1 / math.sqrt(pixels)
    return lambda1, lambda2 or lambda1 / (2 * THRESHOLD_IN_NOISE * noise)
