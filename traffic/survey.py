"""A clip's tracks, with what turns their samples into speeds and rates."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .samples import Samples

Columns = dict[str, np.ndarray]
"""A column of numbers for each output field, NaN where one is not known."""

# A car's length, in metres or with no scale in pixels.
_LEAST_WAVER = 5.0


class Vehicles(NamedTuple):
    """What the tracks' fields say, in the order of `Samples.vehicle`. NaN is unknown.

    Attributes:
        track_id: The track's id.
        body_length_m: The vehicle's own length.
        start_m: The m of its first detection. NaN if its m counts from no common start.
        first_frame: The frame of that detection.
        start_epoch_s: The time of that detection, in seconds since 1970.
        frames_per_m: The frame rate, or 1 if m counts frames.
    """

    track_id: np.ndarray
    body_length_m: np.ndarray
    start_m: np.ndarray
    first_frame: np.ndarray
    start_epoch_s: np.ndarray
    frames_per_m: np.ndarray


@dataclass(frozen=True)
class Survey:
    """Tracks, and for how long they were watched.

    Attributes:
        samples: The tracks' paths.
        vehicles: Their fields.
        duration: The clip's duration: in seconds if `timed`, and else in frames.
        timed: Whether there is a clock.
        long_vehicle_m: The body length from which a vehicle counts as long.
    """

    samples: Samples
    vehicles: Vehicles
    duration: float
    timed: bool
    long_vehicle_m: float

    def watched(self, rows: np.ndarray | slice) -> np.ndarray:
        """For how long the places of some samples were in view, in the unit of `duration`."""
        return np.fmin(self.samples.in_view_s[rows], self.duration)

    @property
    def watched_everywhere(self) -> float:
        """The same for a place that no vehicle passed, which is unknown if the view moved."""
        return math.nan if np.isfinite(self.samples.in_view_s).any() else self.duration

    def seconds(self, time: np.ndarray) -> np.ndarray:
        """Times in the unit of `duration` as seconds; NaN if there is no clock."""
        return time * (1.0 if self.timed else math.nan)

    def speed(self, length: np.ndarray, time: np.ndarray) -> np.ndarray:
        """Distances on the plane over times, in m/s; NaN without a scale or a clock."""
        return ratio(length, self.seconds(time) if self.samples.is_scaled else math.nan)

    def count_long(self, group: np.ndarray, vehicle: np.ndarray, groups: int) -> np.ndarray:
        """How many rows of each group are long vehicles; NaN if no track has a body length."""
        lengths = self.vehicles.body_length_m
        if np.isnan(lengths).all():
            return np.full(groups, np.nan)
        return np.bincount(group, lengths[vehicle] >= self.long_vehicle_m, groups)

    def waver(self, vehicle: np.ndarray) -> np.ndarray:
        """How far the measured centre of a waiting vehicle may wander: its own length."""
        return np.fmax(self.vehicles.body_length_m[vehicle], _LEAST_WAVER)


def ratio(above: np.ndarray, below: np.ndarray | float) -> np.ndarray:
    """`above / below`; NaN where `below` is not above zero."""
    return above / np.where(np.greater(below, 0), below, np.nan)


def sum_vectors(group: np.ndarray, vectors: np.ndarray, groups: int) -> np.ndarray:
    """The sum of each group's (n, 2) `vectors`."""
    return np.column_stack([np.bincount(group, axis, groups) for axis in vectors.T])
