"""A ship or a train whose parts differ too much to show as one body: containers, or wagons.

Wherever such a body has an edge, the frames change, and that pattern goes along with it unaltered.
So all the edges that keep their places beside a known part belong to the same body.
"""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from .. import constants as c
from ..filtering.evidence import overall_noise
from ..filtering.images import patches, remedian, spread_over
from ..filtering.masks import box_of, parts_with, widened
from .leads import bent
from .movers import Mover
from .scene import Scene
from .surroundings import on_plain_ground
from .templates import grid, lesser_of

__all__ = ["assembled"]


def assembled(part: Mover, scene: Scene) -> Mover | None:
    """The whole of which a large mover is a part. None if it is whole already."""
    body, car = part.body, scene.car
    if not body.is_large or body.fits_a_lane(car) or part.way < c.LARGE_LENGTH * car:
        return None
    if (found := _with_its_edges(part, scene)) is None:
        return None
    offset, length, width = found
    has_grown = length > body.length + car or width > 2 * max(body.width, car)
    if not has_grown or length < c.SLENDER * width:
        return None
    turn = np.exp(1j * part.curvature * offset.real)
    whole = replace(
        part,
        body=body.as_bar(length, width),
        centre=part.centre + bent(np.array(offset), part.curvature) * part.heading,
        heading=part.heading * turn,
        velocity=part.velocity * turn,
    )
    return whole if _is_one_body(whole, part, scene) else None


def _is_one_body(whole: Mover, part: Mover, scene: Scene) -> bool:
    """Whether it is a train or a ship. Vehicles in a convoy keep their places too."""
    width = whole.body.width
    if max(width, part.body.width) < scene.car:
        return True  # the part alone is too long for a lorry
    # The road shows between lorries, so a gap tells a convoy. But a ship is wider than they are,
    # and its deck may be as dull as the water. A part that is slender already is a whole ship.
    is_ship = width > c.LARGE_LENGTH * scene.car and part.kind == "slow"
    may_have_gaps = is_ship and part.body.length < c.SLENDER * width
    return on_plain_ground(whole, scene, may_have_gaps=may_have_gaps)


def _with_its_edges(part: Mover, scene: Scene) -> tuple[complex, float, float] | None:
    """The offset, length and width of the part and the edges that join it. None if endless."""
    body, car = part.body, scene.car
    gap = round(c.LONGEST_COVER * car)
    across, along = math.ceil(body.width + car), math.ceil(body.length / 2 + 2 * gap)
    while across < c.LONGEST * car / 4 and along < 2 * c.LONGEST * car:
        points = grid(across, along)
        change = np.abs(_steady_change(part, bent(points, part.curvature), scene))
        noise = overall_noise(change[change > 0])
        own = (np.abs(points.real) <= body.length / 2) & (np.abs(points.imag) <= body.width / 2)
        # A faint edge joins two parts, but ends no body: a wake has such edges too.
        faint, clear = (
            own | (change > max(share * abs(body.contrast), 2 * c.PEAK_SCORE * noise))
            for share in (c.EDGE_SHARE / 2, c.EDGE_SHARE)
        )
        joined = parts_with(widened(faint, 1, gap // 2), own)
        if joined[[0, -1]].any():
            across *= 2
        elif joined[:, [0, -1]].any():
            along *= 2
        else:
            top, bottom, left, right = box_of(joined & clear)
            offset = complex((left + right - 1) / 2 - along, (top + bottom - 1) / 2 - across)
            return offset, right - left - 2 * c.BLUR_PX, bottom - top - c.BLUR_PX
    return None


def _steady_change(mover: Mover, offsets: np.ndarray, scene: Scene) -> np.ndarray:
    """The change while the mover goes the blur's width, as far as it is alike early and late."""
    frames = mover.frames
    lag = math.ceil(3 * c.BLUR_PX / mover.way * len(frames))
    rows = spread_over(np.arange(len(frames) - lag), c.SLOW_STEPS)
    before, after = frames[rows], frames[rows + lag]
    places = (mover.centre[before] + mover.centre[after]) / 2, mover.heading[before]
    change = patches(scene.frames, after, *places, offsets)
    change -= patches(scene.frames, before, *places, offsets)
    early, late = (remedian(half) for half in np.array_split(change, 2))
    # What only one half shows, as at the frame's rim, proves nothing.
    return np.nan_to_num(lesser_of(early, late))
