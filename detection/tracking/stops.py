"""Where tracks brake and break off, or begin and pull away. Their vehicles may stand there."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .. import constants as c

__all__ = ["CRAWL", "Stop", "is_stopping", "stops_of", "way_to"]

# In working pixels a frame. Anything faster goes far enough in a time window to be found there.
CRAWL = c.FRESH_GROUND * c.WORKING_LENGTH_PX


class Stop(NamedTuple):
    """A row beyond which its vehicle may stand: later if `direction` is 1, and earlier if −1.

    `resumes` is the track's next row, or −1 if it has none in that direction.
    """

    row: int
    direction: int
    resumes: int


def is_stopping(speed: np.ndarray, top_speed: np.ndarray) -> np.ndarray:
    """Whether a vehicle crawls, and has gone faster. A leaning roof keeps its pace."""
    return speed < np.minimum(CRAWL, (1 - c.SAME_VELOCITY) * top_speed)


def stops_of(table: np.ndarray, track_id: np.ndarray, step: int, pixel: float) -> Iterator[Stop]:
    """Where tracks break off or begin at a crawl.

    Args:
        table: The objects, in order of frame.
        track_id: The track of each.
        step: The difference between the numbers of consecutive frames.
        pixel: The size of a working pixel.
    """
    order = np.argsort(track_id, kind="stable")
    track = track_id[order]
    speed = np.hypot(table["velocity_x"], table["velocity_y"])[order] / pixel
    is_first = np.diff(track, prepend=-1) != 0
    is_last = np.append(is_first[1:], True)
    top_speed = np.maximum.reduceat(speed, np.flatnonzero(is_first))[np.cumsum(is_first) - 1]
    stopping = is_stopping(speed, top_speed)
    breaks_off = is_last | (np.diff(table["frame"][order], append=0) > step)
    for at in np.flatnonzero(breaks_off & stopping):
        yield Stop(order[at], 1, -1 if is_last[at] else order[at + 1])
    for at in np.flatnonzero(is_first & stopping):
        yield Stop(order[at], -1, -1)


def way_to(place: complex, row: np.ndarray, frames: np.ndarray) -> np.ndarray:
    """How far from `place` the vehicle of `row` is in these frames, if it rolls there and stands.

    Frames are counted from that of the row, whether forwards or backwards.
    """
    away = complex(row["x"], row["y"]) - place
    rolled = np.hypot(row["velocity_x"], row["velocity_y"]) * np.abs(frames)
    # Braking evenly, it takes twice as long as it would at its last speed.
    return away * np.maximum(1 - rolled / (2 * abs(away) + 1e-9), 0) ** 2
