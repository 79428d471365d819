"""How each patch creeps away from the ground plane: its parallax."""

from __future__ import annotations

import numpy as np

from .motion_fit import lengths
from .patches import Matches

_MAX_PARALLAX_PX = 0.6  # From one survey to the next. A cloud or a vehicle is faster.
_MAX_UNREST_PX = 0.25
_MEMORY_SURVEYS = 10


class PatchMotion:
    """An offset and a velocity for each patch, filtered over time, in grid pixels."""

    def __init__(self, count: int) -> None:
        self.offsets = np.zeros((count, 2))
        self.velocities = np.zeros((count, 2))
        self.unrest = np.zeros(count)  # How far, lately, it has been from where it was expected
        self.sightings = np.zeros(count, int)
        self.misses = np.zeros(count, int)  # In a row

    @property
    def expected(self) -> np.ndarray:
        return self.offsets + self.velocities

    @property
    def steady(self) -> np.ndarray:
        """The patches that are in sight and move as ground does, unlike waves and traffic."""
        slow = lengths(self.velocities) < _MAX_PARALLAX_PX
        return (self.misses == 0) & (self.sightings > 0) & (self.unrest < _MAX_UNREST_PX) & slow

    @property
    def dependable(self) -> np.ndarray:
        """The steady patches, or all in sight if those are few: a few may lie all to one side."""
        steady, in_sight = self.steady, (self.misses == 0) & (self.sightings > 0)
        return steady if steady.sum() > in_sight.sum() / 2 else in_sight

    def update(self, matches: Matches, seen: np.ndarray) -> None:
        """Take in how far the patches `seen` lay from where they were expected."""
        self.sightings += seen
        self.misses = np.where(seen, 0, self.misses + 1)
        surprise = np.where(seen[:, None], matches.shifts, 0)
        count = np.clip(self.sightings + 1, 2, _MEMORY_SURVEYS)
        unrest = np.minimum(np.hypot(lengths(surprise), matches.precision_px), 1)
        self.unrest += seen * (unrest - self.unrest) / (count - 1)
        # Near the gains of a straight-line fit to that many sightings, but slower to believe speed.
        count = count[:, None]
        self.offsets = self.expected + 2 * (2 * count - 1) / (count * (count + 1)) * surprise
        self.velocities += 6 / ((count + 2) * (count + 3)) * surprise
        self.velocities[~seen] *= 0.8

    def nudge(self, changes: np.ndarray) -> None:
        """Allow for a move of the plane. Velocities follow, or each frame would need it again."""
        self.offsets += changes
        self.velocities += 0.2 * changes

    def restart(self, which: np.ndarray, offsets: np.ndarray) -> None:
        self.offsets[which] = offsets
        self.velocities[which] = self.sightings[which] = self.misses[which] = 0
