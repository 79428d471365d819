"""What a decomposition returns."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np


@dataclass(frozen=True, eq=False)
class Decomposition:
    """D = B + S + E as float32 (frame, row, column) stacks, in the input's units.

    Where D is missing, S is 0 and E is NaN. B is NaN only at pixels that no frame shows.

    Example:
        >>> import numpy as np
        >>> from elsd.solver import decompose
        >>> frames = np.random.default_rng(0).normal(100, 2, (12, 30, 60))
        >>> parts = decompose(frames)
        >>> np.allclose(parts.background + parts.foreground + parts.residual, frames)
        True
        >>> round(parts.noise), parts.mean_background.shape
        (2, (30, 60))
    """

    frames: np.ndarray = field(repr=False)
    """D."""
    background: np.ndarray = field(repr=False)
    """B, of low rank."""
    foreground: np.ndarray = field(repr=False)
    """S, sparse."""
    rank: int
    """The rank of B, with each frame as one row."""
    history: tuple[float, ...] = field(repr=False)
    """The objective after each iteration."""
    converged: bool
    """False if the run stopped at `max_iterations`."""
    lambda1: float | None
    """The weight of S that was used, for the input's own values; None if the method has none."""
    lambda2: float | None
    """The same for E."""
    noise: float
    """The standard deviation of the noise found in D, in its units."""
    engine: str
    """What computed the operator of Ω: "numba", "numpy" or "spams"."""
    criterion: tuple[float, ...] = field(default=(), repr=False)
    """After each iteration, what E-LSD's stop rule compared with the tolerance."""

    @property
    def iterations(self) -> int:
        """How many iterations ran."""
        return len(self.history)

    @property
    def objective(self) -> float:
        """The method's objective at the result."""
        return self.history[-1]

    @cached_property
    def difference(self) -> np.ndarray:
        """D − B."""
        return self.frames - self.background

    @cached_property
    def residual(self) -> np.ndarray:
        """E = D − B − S."""
        residual = self.frames - self.background
        residual -= self.foreground
        return residual

    @cached_property
    def mean_background(self) -> np.ndarray:
        """B averaged over the frames: one image."""
        return self.background.mean(axis=0, dtype=np.float64).astype(np.float32)
