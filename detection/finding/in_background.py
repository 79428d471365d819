"""A vehicle that stands through a whole time window, as at a red light in a fast video.

Nothing moves there, so that window finds nothing. But the vehicle is in its background.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .. import constants as c
from ..filtering.evidence import MAD_TO_SIGMA
from ..filtering.images import patches, quantile, remedian
from ..objects import Objects
from ..tracking.stops import CRAWL, Stop

__all__ = ["Background", "place_in"]


class Background(NamedTuple):
    """The mean of B over a tile's frames, and its top left corner on the grid as x + iy."""

    image: np.ndarray
    corner: complex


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
