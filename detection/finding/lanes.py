"""Roads, as the clip's own clear tracks show them.

A vehicle in a queue goes too short a way to be told from a leaning roof, and so does one that soon
leaves the picture. But it goes along the road, which few roofs happen to do.
"""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from .. import constants as c
from .leads import Lead

__all__ = ["Lanes"]


class Lanes:
    """The ways of the leads that are sure, and go far."""

    def __init__(self, leads: list[Lead], car: float) -> None:
        self._car = car
        sure = [lead for lead in leads if lead.odds > c.TRACK_ODDS and lead.goes_far(car)]
        place = np.concatenate([[], *(lead.position for lead in sure)])
        self._heading = np.concatenate([[], *(lead.heading for lead in sure)])
        self._tree = cKDTree(np.column_stack([place.real, place.imag]))

    def gain(self, lead: Lead) -> float:
        """The factor on its odds: above 1 if it is clear, and goes a short way along a road."""
        is_clear = lead.typical_score > 2 * c.PEAK_SCORE  # the gaps in a queue are fainter spots
        if lead.goes_far(self._car) or not is_clear:
            return 1.0
        way, middle = lead.position[-1] - lead.position[0], lead.position.mean()
        near = self._tree.query_ball_point([middle.real, middle.imag], c.CLUTTER_REACH * self._car)
        # The other carriageway shows the road's direction as well as its own does.
        is_parallel = np.abs(np.sin(np.angle(way / self._heading[near]))) < 2 * c.STEERING
        return c.LANE_GAIN if 2 * is_parallel.sum() > len(near) else 1.0
