"""Vehicles that stand through whole time windows, as at a red light in a fast video.

Nothing moves there, so those windows find nothing. But the vehicle is in their background. It is
looked for where its track brakes and ends, or begins and pulls away.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from .. import constants as c
from ..filtering.evidence import MAD_TO_SIGMA
from ..filtering.images import patches, quantile, remedian
from ..objects import Objects

__all__ = ["Background", "Stop", "is_stopping", "place_in", "stops_of", "way_to"]

# In working pixels a frame. Anything faster goes far enough in a time window to be found there.
CRAWL = c.FRESH_GROUND * c.WORKING_LENGTH_PX


class Stop(NamedTuple):
    """A row beyond which its vehicle may stand: later if `direction` is 1, and earlier if −1.

    `resumes` is the track's next row, or −1 if it has none in that direction.
    """

    row: int
    direction: int
    resumes: int


class Background(NamedTuple):
    """The mean of B over a tile's frames, and its top left corner on the grid as x + iy."""

    image: np.ndarray
    corner: complex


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


def place_in(
    background: Background,
    earlier: Sequence[Background],
    vehicle: Objects,
    stop: Stop,
    pixel: float,
) -> complex | None:
    """Where the vehicle stands in a time window, or None if its background does not show it.

    Args:
        background: That of the time window.
        earlier: Those up to the stop. The ground has spots too, so one must lack the vehicle's.
        vehicle: One object: the vehicle as it was last seen.
        stop: That of its row.
        pixel: The size of a working pixel.
    """
    (row,), ring = vehicle.table, vehicle.vertices @ np.array([1, 1j])
    car, blur = c.WORKING_LENGTH_PX * pixel, c.BLUR_PX * pixel
    velocity = stop.direction * complex(row["velocity_x"], row["velocity_y"])
    # It may have rolled on, the farther the faster it went.
    roll = np.hypot(car / 4, c.LARGE_LENGTH * car * np.sqrt(abs(velocity) / pixel / CRAWL))
    shifts = np.arange(-car / 2, 2 * roll, blur / 2) + 1j * blur * np.linspace(-1, 1, 5)[:, None]
    shifts = shifts.ravel() * np.exp(1j * np.angle(velocity))
    places = complex(row["x"], row["y"]) + shifts
    points = np.array([ring / 2, ring + 2 * blur * np.exp(1j * np.angle(ring))])

    def share_in(other: Background, at: np.ndarray) -> np.ndarray:
        """How much of the vehicle's contrast shows at each of these places."""
        frame, heading = np.zeros(len(at), int), np.ones(len(at))
        values = patches(other.image[None], frame, at - other.corner, heading, points)
        return (values[:, 0].mean(axis=1) - remedian(values[:, 1].T)) / row["contrast"]

    spot, least = share_in(background, places), c.EDGE_SHARE
    share = spot - np.fmin.reduce([share_in(other, places) for other in earlier])
    if stop.resumes >= 0:  # a track that goes on from there is proof enough that it is no ground
        share = np.fmax(share, spot)
    else:
        # Where roofs lean or the light changes, the backgrounds differ all round.
        side = np.linspace(-c.LARGE_LENGTH * car, c.LARGE_LENGTH * car, 11)
        around = places.mean() + np.add.outer(side, 1j * side).ravel()
        change = share_in(background, around) - share_in(earlier[-1], around)
        least = max(least, c.PEAK_SCORE * MAD_TO_SIGMA * quantile(np.abs(change), 0.5))
    best = np.argmax(np.nan_to_num(share) * np.exp(-((np.abs(shifts) / roll) ** 2) / 8))
    return complex(places[best]) if least < share[best] < 1 / c.EDGE_SHARE else None


def way_to(place: complex, row: np.ndarray, frames: np.ndarray) -> np.ndarray:
    """How far from `place` the vehicle of `row` is in these frames, if it rolls there and stands.

    Frames are counted from that of the row, whether forwards or backwards.
    """
    away = complex(row["x"], row["y"]) - place
    rolled = np.hypot(row["velocity_x"], row["velocity_y"]) * np.abs(frames)
    # Braking evenly, it takes twice as long as it would at its last speed.
    return away * np.maximum(1 - rolled / (2 * abs(away) + 1e-9), 0) ** 2
