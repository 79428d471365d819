"""A constant-velocity Kalman filter for many tracks at once.

Points and velocities are complex numbers, x + iy. Both axes share one covariance.
"""

from __future__ import annotations

import numpy as np

from .. import constants as c

__all__ = [
    "HISTORY",
    "STATE",
    "position_variance",
    "predict",
    "smoothing_acceleration",
    "started",
    "update",
]

HISTORY = 4  # two peaks give a velocity, a third tests it, and a fourth confirms the track

# The filter's state, then what the follower keeps with it.
STATE = np.dtype(
    [
        ("position", complex),
        ("velocity", complex),
        ("position_var", float),
        ("covariance", float),
        ("velocity_var", float),
        ("odds", float),
        ("log_contrast", float),
        ("label", np.intp),
        ("hits", np.int32),
        ("missed", np.int32),
        ("history", np.intp, HISTORY),
        ("fits", np.float32, HISTORY),
    ]
)


def position_variance(score: np.ndarray) -> np.ndarray:
    """Of a peak's position: noise shifts a faint peak, and the ground below shifts any."""
    return c.BLUR_PX**2 * (1 / 6 + 6 / score**2)


def acceleration(speed: np.ndarray) -> np.ndarray:
    """The standard deviation of a velocity's change in one step."""
    return c.STEERING * np.hypot(speed, c.BLUR_PX)


def smoothing_acceleration(speed: np.ndarray) -> np.ndarray:
    """The same for a finished track. A low mean speed is a sign of many frames a second."""
    return acceleration(speed) * np.minimum(speed + c.STEERING, 1)


def started(
    position: np.ndarray, velocity: np.ndarray, variance: np.ndarray, elapsed: float
) -> np.ndarray:
    """States whose velocity comes from two positions, `elapsed` apart and each of this variance."""
    states = np.zeros(len(position), STATE)
    states["position"], states["velocity"] = position, velocity
    states["position_var"], states["covariance"] = variance, variance / elapsed
    states["velocity_var"] = 2 * variance / elapsed**2
    return states


def predict(states: np.ndarray, elapsed: np.ndarray | float) -> None:
    """Move the states on in time."""
    noise = acceleration(np.abs(states["velocity"])) ** 2 * elapsed
    states["position"] += elapsed * states["velocity"]
    growth = elapsed * states["velocity_var"]
    states["position_var"] += elapsed * (2 * states["covariance"] + growth + noise * elapsed / 3)
    states["covariance"] += growth + noise * elapsed / 2
    states["velocity_var"] += noise


def update(
    states: np.ndarray, rows: np.ndarray, position: np.ndarray, variance: np.ndarray
) -> None:
    """Correct the states `rows` by one measured position each."""
    own, shared = states["position_var"][rows], states["covariance"][rows]
    total, miss = own + variance, position - states["position"][rows]
    states["position"][rows] += own / total * miss
    states["velocity"][rows] += shared / total * miss
    states["position_var"][rows] = own * variance / total
    states["covariance"][rows] = shared * variance / total
    states["velocity_var"][rows] -= shared**2 / total
