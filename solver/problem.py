"""A validated decomposition job, as every method receives it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..common.feedback import Feedback
from ..common.workers import Workers


@dataclass(frozen=True, eq=False)
class Problem:
    """The frames and the settings of one decomposition. None means the method's default."""

    frames: np.ndarray
    """D: a float32 (frame, row, column) stack, all finite. Methods must not write to it.

    Blank frames are left out, and other missing pixels hold an estimate of the background.
    """
    noise: float
    """The noise level of the frames, in their own units. Always positive."""
    observed_pixels: int
    """The pixels of a frame that have any data: the p of λ1 = 1/√p."""
    solver: str = "fast"
    engine: str = "numpy"
    lambda1: float | None = None
    lambda2: float | None = None
    tolerance: float | None = None
    max_iterations: int | None = None
    threads: int = 1
    options: Mapping[str, Any] = field(default_factory=dict)
    feedback: Feedback = field(default_factory=Feedback)

    @property
    def matrix(self) -> np.ndarray:
        """D with a row per frame."""
        return self.frames.reshape(len(self.frames), -1)

    @property
    def workers(self) -> Workers:
        """The threads to work on; each piece of work checks for a cancel."""
        return Workers(self.threads, self.feedback)
