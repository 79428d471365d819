"""The shadow of an aircraft in flight, which may fall far from it, and in another tile."""

from __future__ import annotations

import numpy as np

from .. import constants as c

__all__ = ["aircraft_shadows"]


def aircraft_shadows(starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """The pieces of track that are dark, and fly along with a bright aircraft of their size.

    `starts` and `ends` are the pieces' two ends, as `joining.END`. Ships and lorries keep pace
    with each other too, but only an aircraft is about as wide as it is long.
    """
    width = starts["width"]
    has_wings = (width > c.WORKING_LENGTH_PX) & (starts["length"] < 2 * width)
    bright, dark = (np.flatnonzero(has_wings & (sign * starts["contrast"] > 0)) for sign in (1, -1))
    velocity = (ends["position"] - starts["position"]) / np.maximum(
        ends["time"] - starts["time"], 1
    )

    def has_aircraft(shadow: int) -> bool:
        first = np.maximum(starts["time"][bright], starts["time"][shadow])
        last = np.minimum(ends["time"][bright], ends["time"][shadow])
        # The satellite's own motion adds a little to the speed of what flies high.
        leeway = c.SAME_VELOCITY / 2 * abs(velocity[shadow])
        keeps_pace = np.abs(velocity[bright] - velocity[shadow]) < leeway
        is_alike = np.abs(np.log(width[bright] / width[shadow])) < np.log(2)
        return bool((keeps_pace & is_alike & (first < last)).any())

    return np.array(list(filter(has_aircraft, dark)), np.intp)
