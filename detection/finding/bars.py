"""A long, slow body of which only one end shows as a spot: the rest is a bar in the frames.

B takes in all of a creeping lorry or a train but its ends, and the other end may be hidden among
traffic, or beyond the tile. Yet each frame shows a bar that stands out from both its sides.
"""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from .. import constants as c
from ..filtering.images import patches, quantile, remedian, spread_over
from .bodies import Body
from .leads import Lead, bent
from .scene import Scene

__all__ = ["bar_from"]


class _Run(NamedTuple):
    """A stretch of a ridge, and how many of its pixels show the body."""

    start: int = 0
    stop: int = 0
    shown: float = 0


def bar_from(end: Body, lead: Lead, scene: Scene) -> Body | None:
    """The large body that begins at the lead's spot `end`, if there is one.

    `end.contrast` is the body's own, but a spot of change does not tell its sign.
    """
    near, is_slow = round(2 * c.LARGE_LENGTH * scene.car), lead.search.kind == "slow"
    ridge = _ridge(end, lead, scene, np.arange(-near, near + 1))
    if is_slow:
        # The front of a bright body, or the back of a dark one. Another end would have shown as
        # a change, so a gap in the ridge is only rough ground.
        choices, gap, least = [(1.0, -1), (-1.0, 1)], np.inf, 1 - c.EDGE_SHARE
    else:
        # B takes in about half of a slow body's end, so the frames show it more clearly.
        level = quantile(ridge[near - round(scene.car) : near + round(scene.car) + 1], 0.75)
        choices = [(level, 1), (level, -1)] if level > 0 else []
        gap, least = scene.car / 4, 2 * c.EDGE_SHARE
    for level, way in choices:  # its height, and whether it lies ahead of the spot or behind
        run = _run_from(ridge[::way] / level, near, scene.car, gap)
        if run.stop - run.start <= end.length + c.BLUR_PX:
            continue
        for reach in (near, round(c.LONGEST * scene.car)):
            # Over the body's length, the lead's heading may be out by more than a lane.
            along = way * np.arange(-near, reach + 1)
            turns = np.exp(1j * np.arange(-4, 5) * end.width / 2 / len(along))
            ridges = _ridge(end, lead, scene, along * turns[:, None]) / level
            runs = [_run_from(each, near, scene.car, gap) for each in ridges]
            run, turn = max(zip(runs, turns), key=lambda pair: pair[0].shown)
            if run.stop <= len(along) - scene.car:
                break
        else:
            return None
        length = run.stop - run.start
        if length <= c.LARGE_LENGTH * scene.car + c.BLUR_PX or run.shown < least * length:
            continue
        return replace(
            end.as_bar(length, end.width, turn),
            offset=end.offset + way * turn * ((run.start + run.stop - 1) / 2 - near),
            contrast=level * end.contrast,
        )
    return None


def _ridge(end: Body, lead: Lead, scene: Scene, along: np.ndarray) -> np.ndarray:
    """How far the lead's lane stands out from its sides, as a share of the end's contrast."""
    rows = spread_over(np.flatnonzero(lead.found), c.SAMPLED_FRAMES // 3)
    frame = np.searchsorted(scene.times, lead.search.times[lead.step[rows]])
    side = end.width / 2 + 2 * c.BLUR_PX
    offsets = np.add.outer(1j * np.array([-side, 0, side]), end.offset + along)
    left, lane, right = remedian(
        patches(
            scene.frames,
            frame,
            lead.position[rows],
            lead.heading[rows],
            bent(offsets, lead.curvature),
        )
    )
    # Mostly the lesser step, so that the edge of a road or a roof does not pass for a body.
    mean, unequal = lane - (left + right) / 2, np.abs(left - right) / 2
    return np.nan_to_num(np.sign(mean) * np.maximum(np.abs(mean) - unequal / 2, 0) / end.contrast)


def _run_from(ridge: np.ndarray, spot: int, car: float, gap: float) -> _Run:
    """The stretch of a ridge of height 1 that begins near `spot`."""
    reach = round(car)
    total = np.zeros(len(ridge) + 1)
    np.minimum(np.maximum(ridge - 0.5, -c.EDGE_SHARE), c.EDGE_SHARE).cumsum(out=total[1:])
    start = spot - reach + int(total[spot - reach : spot + reach // 2 + 1].argmin())
    # Before its end there is only ground. Otherwise the ridge is the road, or a line on it.
    if start == spot - reach or quantile(ridge[start - reach : start], 0.5) > c.EDGE_SHARE:
        return _Run()
    # A longer `gap` parts two vehicles, unless much has shown already.
    gained = total[start:] - total[start]
    is_lost = np.maximum.accumulate(gained) - gained > c.EDGE_SHARE * gap + gained / 2
    stop = start + int(gained[: is_lost.argmax() or None].argmax())
    return _Run(start, stop, float(np.minimum(np.maximum(ridge[start:stop], 0), 1).sum()))
