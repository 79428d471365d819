"""E-LSD's default solver: chooses the steps of `splitting`, and decides when to stop.

The paper's stop rule measures how far D = B + S + E is from holding. Here it always holds, so
the rule is another: stop when the objective is within the tolerance of its optimum. A proof of
that needs the exact operator of Ω, which costs more than the whole run, so `_distance_left`
estimates it. tests/solver/test_optimum.py checks the estimate against a certified bound.
"""

from __future__ import annotations

import math

from .problem import Problem
from .result import Decomposition
from .splitting import Progress, Splitting
from .weights import elsd_weights

# Two stacks, and the samples on which movement is measured.
WORKING_STACKS = 2.4

_TOLERANCE = 1e-3
_MAX_ITERATIONS = 200
_LEAST_ITERATIONS, _LONG_RUN = 3, 8
# Steps γ. These and the factors below are tuned, not derived.
_FIRST_STEPS, _LEAST_STEP = (5.0, 3.0), 2.0
# The step at which a move of Y counts in full against stopping.
_VERY_LONG_STEP = 100
# Gains are taken to fall at least this fast.
_SLOWEST_RATIO = 0.9
# The range of the operator's accuracy.
_ROUGH, _FINEST = 2e-2, 1e-6
# Adding a constant to the frames inflates the objective, and must not loosen the tolerance.
_MAX_OBJECTIVE_IN_DETAIL = 8


def solve(problem: Problem) -> Decomposition:
    """Iterate until the objective is within the tolerance of its optimum."""
    lambda1, lambda2 = elsd_weights(problem)
    unit = lambda1 / (2 * lambda2)
    state = Splitting(problem, unit, 1 / lambda1)
    tolerance = problem.tolerance or _TOLERANCE
    step, next_step = _FIRST_STEPS
    accuracy, converged = _ROUGH, False
    run: list[Progress] = []
    criterion: list[float] = []
    while not converged and len(run) < (problem.max_iterations or _MAX_ITERATIONS):
        run.append(state.advance(step, next_step, accuracy))
        objective = run[-1].objective
        scale = min(objective, _MAX_OBJECTIVE_IN_DETAIL * (objective - state.brightness))
        criterion.append(_distance_left(run) / scale)
        converged = len(run) >= _LEAST_ITERATIONS and criterion[-1] <= tolerance
        step, next_step = next_step, _next_step(run, next_step)
        accuracy = _next_accuracy(run, tolerance * scale)
        problem.feedback.progress(len(run) / (len(run) + 1))

    background, foreground = state.finish()
    return Decomposition(
        frames=problem.frames,
        background=background,
        foreground=foreground,
        rank=state.rank,
        history=tuple(each.objective * unit * lambda1 for each in run),
        converged=converged,
        lambda1=lambda1,
        lambda2=lambda2,
        noise=problem.noise,
        engine=problem.engine,
        criterion=tuple(criterion),
    )


def _gain(run: list[Progress]) -> float:
    """What the last iteration gained: its fall in the objective, or ‖ΔS‖²/γ if that is more.

    The second is about what a proximal step of that length gains. It stands in when the objective
    pauses or rises, as it may under Douglas–Rachford.
    """
    fall = run[-2].objective - run[-1].objective if len(run) > 1 else 0.0
    return max(run[-1].foreground_move / run[-1].step, fall)


def _setback(run: list[Progress]) -> float:
    """How far the objective is above the best so far."""
    return run[-1].objective - min(each.objective for each in run)


def _distance_left(run: list[Progress]) -> float:
    """An estimate, on the high side, of how far the objective can still fall."""
    last, gain, ratio = run[-1], _gain(run), _SLOWEST_RATIO
    if len(run) > 1 and _gain(run[:-1]):
        # The ratio of successive gains, less what a shorter step alone explains.
        ratio = min(gain / _gain(run[:-1]) * max(run[-2].step / last.step, 1), ratio)
    if len(run) > _LONG_RUN:  # Gains then rise and fall, so take the largest of the last few.
        gain = max(_gain(run[: len(run) - back]) for back in range(4))
    # The sum of the gains to come: twice that of a geometric series, or, if it is more, about
    # that of a series that falls like 1/k³.
    to_come = gain * max(2 * ratio / (1 - ratio), (len(run) - 2) / 2)
    # A safeguard. γ·‖ΔY‖² is to Y what ‖ΔS‖²/γ is to S. After a long step S can stand still while
    # Y, which will move it again, does not. After a short one S follows Y, and `gain` shows it.
    dual_gain = last.step * last.dual_move * (last.step / _VERY_LONG_STEP)
    return max(to_come, dual_gain) + last.gap + _setback(run)


def _next_step(run: list[Progress], step: float) -> float:
    """A step that balances the two parts of z's move, ΔS and γ·ΔY.

    Bright, slow objects need long steps to leave B. The step at most doubles, and it shrinks
    after a setback.
    """
    wanted = 0.7 * math.sqrt(run[-1].foreground_move / (run[-1].dual_move or math.inf))
    return max(0 if _setback(run) else min(wanted, 2 * step), 0.6 * step, _LEAST_STEP)


def _next_accuracy(run: list[Progress], allowed: float) -> float:
    """How closely to solve the operator of Ω, as a share of Ω(S).

    Its error may be a small part of the last gain, or of the distance that is `allowed` at the
    end. The second part shrinks as the run grows, so that errors cannot keep it from ending.
    """
    if len(run) < _LEAST_ITERATIONS - 1 or not run[-1].norm:
        return _ROUGH
    gap = max(_gain(run) / 50, allowed / max(len(run), 4))
    return min(max(gap / run[-1].norm, _FINEST), _ROUGH / 2)
