"""The structured-sparsity operator as a flow problem: what the numpy and numba engines share.

The dual of min t·Ω(s) + ½‖h − s‖² lets each 3×3 group absorb up to t from the |h| of its
pixels, and s is what stays. It is solved in two stages:

1. Screening. Groups share out t in proportion to a weight per pixel, and pixels that get too
   little raise their weight (Sinkhorn scaling). That needs only box sums, and leaves as
   candidates the few pixels that their groups cannot absorb.
2. Sweeps. Each group that touches a candidate in turn takes its best share, by projecting onto
   an ℓ1 ball. Groups three apart have no pixel in common, so each of nine colours goes at once.
"""

from __future__ import annotations

import math
from typing import NamedTuple, Protocol

import numpy as np

from ...common.feedback import Feedback

# Limits that keep the screening weights inside float32, for thresholds near 1.
IDLE_WEIGHT = np.float32(1e-15)
CANDIDATE_WEIGHT = np.float32(1e10)
MAX_WEIGHT = np.float32(1e16)
# Asking for this much more than the margin keeps satisfied pixels clear of the final test.
OVERBID = 0.05

_MAX_SWEEPS = 5000
_PIXEL_SWEEPS_PER_CHECK = 4_000_000
# Where S is almost empty, accuracy is relative to this much Ω per pixel, in thresholds.
_LEAST_NORM = 1e-3


class Shrunk(NamedTuple):
    """The operator's result, which is sparse."""

    indices: np.ndarray
    """Flat positions of the pixels that may be non-zero."""
    values: np.ndarray
    norm: float
    """Ω."""
    gap: float
    """The duality gap among the candidates: a bound on the distance from their best objective."""


class Flow(Protocol):
    """An engine's state for some frames, once screened."""

    def sweep(self, count: int) -> None:
        """Visit every group `count` times."""

    def measure(self) -> tuple[float, float]:
        """Ω of what stays, and the duality gap."""


def screening_plan(accuracy: float) -> tuple[int, float]:
    """The scaling steps, and how much more than its value a pixel must be offered to be dropped."""
    if accuracy >= 2e-2:
        return 2, 1.0
    if accuracy >= 3e-3:
        return 4, 1.0
    if accuracy >= 3e-4:
        return 8, 1.1
    return (24, 1.1) if accuracy >= 1e-5 else (60, 1.2)


def settle(
    flow: Flow, pixels: int, threshold: float, accuracy: float, feedback: Feedback
) -> tuple[float, float]:
    """Sweep until the gap is within `accuracy` of threshold·Ω. Returns Ω and the gap."""
    # The gap falls about as 1/sweeps, from a twentieth.
    done, goal = 0, min(math.ceil(0.04 / accuracy), 8)
    between_checks = max(_PIXEL_SWEEPS_PER_CHECK // pixels, 1)
    while True:
        while done < goal:
            feedback.check()
            count = min(goal - done, between_checks)
            flow.sweep(count)
            done += count
        feedback.check()
        norm, gap = flow.measure()
        allowed = accuracy * threshold * max(norm, _LEAST_NORM * threshold * pixels)
        if gap <= allowed or done >= _MAX_SWEEPS:
            return norm, max(gap, 0.0)
        goal = math.ceil(done * min(max(gap / allowed, 1.2), 2))


def structured_norm(stack: np.ndarray) -> float:
    """Ω of a (frame, row, column) stack."""
    total = 0.0
    for frame in stack:
        size = np.abs(frame)
        size = np.maximum(np.maximum(size[:-2], size[1:-1]), size[2:])
        size = np.maximum(np.maximum(size[:, :-2], size[:, 1:-1]), size[:, 2:])
        total += float(size.sum(dtype=np.float64))
    return total
