"""How vehicles move: nearly constant velocity, followed by a Kalman filter for each track."""

from __future__ import annotations

import numpy as np

from .sightings import Sightings

__all__ = ["STATE", "acceleration", "closeness", "corrected", "predicted", "started"]

# Both axes share one covariance: pp for position, vv for velocity, pv between them.
STATE = np.dtype(
    [
        ("track", np.intp),
        ("time", float),
        ("position", complex),
        ("velocity", complex),
        ("pp", float),
        ("pv", float),
        ("vv", float),
        ("agility", float),  # the factor on its acceleration, which grows while it manoeuvres
        ("look", complex),
        ("bright", bool),
        ("hits", np.intp),
        ("missed", float),
    ],
    align=True,
)
MOST_AGILITY = 16.0
SWERVE = 0.02  # about 2 m/s² for traffic at 25 m/s seen twice a second


def acceleration(speed: np.ndarray, pace: float) -> np.ndarray:
    """The variance of a frame's change of velocity, in pixels a frame.

    `pace` is the speed of the clip's brisker traffic. It stands in for the frame rate and the
    pixel size, which may be unknown: the farther apart the frames, the more can change.
    """
    return (0.02 + SWERVE * np.maximum(speed, pace) ** 1.2) ** 2


def closeness(miss: np.ndarray, variance: np.ndarray) -> np.ndarray:
    """The log density of missing a prediction by so much. Its long tails allow for swerves."""
    return -np.log(2 * np.pi * variance) - 4 * np.log1p(np.abs(miss) ** 2 / (6 * variance))


def started(seen: Sightings, first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """States at the rows `second` of tracks that came from the rows `first`."""
    elapsed = seen.time[second] - seen.time[first]
    states = np.zeros(len(first), STATE)
    states["time"], states["position"] = seen.time[second], seen.position[second]
    states["velocity"] = (seen.position[second] - seen.position[first]) / elapsed
    states["pp"] = seen.variance[second]
    states["pv"] = seen.variance[second] / elapsed
    states["vv"] = (seen.variance[first] + seen.variance[second]) / elapsed**2
    states["look"] = (seen.look[first] + seen.look[second]) / 2
    states["bright"] = seen.bright[second]
    states["agility"], states["hits"] = 1, 2
    return states


def predicted(states: np.ndarray, time: np.ndarray | float, pace: float) -> np.ndarray:
    """The states carried forwards or backwards to `time`."""
    step = time - states["time"]
    noise = acceleration(np.abs(states["velocity"]), pace) * np.abs(step) * states["agility"]
    pv, vv = states["pv"], states["vv"]
    result = states.copy()
    result["time"] = time
    result["position"] += step * states["velocity"]
    result["pp"] += step * (2 * pv + step * (vv + noise / 3))
    result["pv"] += step * (vv + noise / 2)
    result["vv"] += noise
    return result


def corrected(states: np.ndarray, seen: Sightings, rows: np.ndarray) -> np.ndarray:
    """Predicted states after each has seen its row."""
    miss = seen.position[rows] - states["position"]
    pp, pv = states["pp"], states["pv"]
    total = pp + seen.variance[rows]
    surprise = np.abs(miss) ** 2 / (2 * total)
    # A wide miss is more often two vehicles merged into one object than a swerve.
    total = total + seen.variance[rows] * np.maximum(surprise / 2 - 1, 0)
    result = states.copy()
    result["position"] += pp / total * miss
    result["velocity"] += pv / total * miss
    result["pp"] -= pp * pp / total
    result["pv"] -= pp * pv / total
    result["vv"] -= pv * pv / total
    result["look"] += 0.3 * (seen.look[rows] - states["look"])
    result["agility"] = np.clip(states["agility"] * (0.5 + surprise), 1, MOST_AGILITY)
    result["hits"] += 1
    result["missed"] = 0
    return result
