"""What a mover looks like: the frames laid over each other along its path.

The mover stands still in them and all else is smeared, so the template shows its whole body with
little noise. Templates are turned so that the mover heads for their right edge.
"""

from __future__ import annotations

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np

from .. import constants as c
from ..filtering.evidence import overall_noise
from ..filtering.images import quantile, remedian, spread_over
from ..filtering.masks import parts_with, widened
from ..tracking import kalman
from ..tracking.smoothing import smoothed_track
from .bodies import Body, Unbounded, body_in, stray_share
from .leads import Lead

__all__ = ["measure_body", "measure_end", "recentred"]


def measure_body(lead: Lead, car: float) -> Body | Unbounded | None:
    """The body of which the lead is a part. The template grows until it holds it.

    None means that there is no body with a sharp edge.
    """
    search = lead.search
    car /= search.stack_pixel
    across, along = 1.2 * car, 2.2 * car
    # Blocks of colour and faint smudges are the codec's or the haze's, unless they are small.
    longest = c.LONGEST * car * (search.kind in ("clear", "slow"))
    if lead.odds < c.TRACK_ODDS:  # the longest templates cost most, and need a sure lead
        longest /= 3
    measure = _from_change if search.kind == "slow" else _from_difference
    while True:
        found = measure(_overlaid(lead, math.ceil(across), math.ceil(along)), lead, car)
        if not isinstance(found, Unbounded):
            return found
        across, along = across * (1 + found.across), along * (1 + found.along)
        if across > 0.25 * longest or along > 1.2 * longest:
            return found


def measure_end(lead: Lead, car: float) -> Body | None:
    """The spot that one end of a slow body makes, with the contrast of that body."""
    change = _overlaid(lead, round(2 * car), round(2 * car))
    end = _from_difference(change, lead, car)
    if not isinstance(end, Body):
        return None
    lane = change[round(len(change) // 2 + end.offset.imag)]
    summed = lane[lane / end.contrast > c.EDGE_SHARE**2].sum()
    stride = lead.speed * lead.search.span
    return replace(end, contrast=float(summed) / stride) if summed else None


def recentred(lead: Lead, body: Body) -> Lead:
    """The lead, kept in its place on a long body, over whose flat roof a peak wanders."""
    half = np.array([body.width, body.length]) / 2 + np.array([body.is_large, 3]) * c.BLUR_PX
    across, along = (np.linspace(-size, size, min(2 * int(size) + 3, 25)) for size in half)
    offsets = along + 1j * across[:, None]
    series = lead.search.series
    height = series.patches(lead.step, lead.position, lead.heading, body.offset + offsets)
    height /= body.contrast
    cover = np.clip(np.abs(height) if body.is_large else height, 0.25, 0.75) - 0.25
    mass = cover.sum(axis=(1, 2))
    # Where the body is cut off, or touches another, its middle is not its centre.
    is_whole = np.abs(mass - quantile(mass, 0.5)) < c.CONTRAST_SPREAD * mass
    if is_whole.sum() < max(3, len(mass) / 2):
        return lead
    shift = (cover[is_whole] * offsets).sum(axis=(1, 2)) / mass[is_whole]
    position = lead.position.copy()
    position[is_whole] += shift * lead.heading[is_whole]
    weight = np.where(is_whole, 1, c.STEERING**3) / kalman.position_variance(lead.score)
    position, velocity = smoothed_track(position, weight, lead.search.times[lead.step], lead.speed)
    return replace(lead, position=position, velocity=velocity)


def _overlaid(lead: Lead, across: int, along: int) -> np.ndarray:
    """The median of the patches round the lead, less the level of their rim."""
    search = lead.search
    # A large body has pixels enough to be measured from fewer frames.
    count = c.SAMPLED_FRAMES * 2 // 3 if across * along < 8 * c.WORKING_LENGTH_PX**2 else 9
    rows, run = spread_over(lead.found.nonzero()[0], count), search.series.run
    centre = (lead.position[rows] - lead.velocity[rows] * (run - 1) / 2) / search.stack_pixel
    offsets = _grid(across, along)
    template = remedian(
        search.series.patches(lead.step[rows] * run, centre, lead.heading[rows], offsets)
    ).astype(float)
    template -= quantile(template[:: len(template) - 1], 0.5)
    template[np.isnan(template)] = 0
    return template


@lru_cache(32)
def _grid(across: int, along: int) -> np.ndarray:
    return np.arange(-along, along + 1) + 1j * np.arange(-across, across + 1)[:, None]


def _from_difference(template: np.ndarray, lead: Lead, car: float) -> Body | Unbounded | None:
    """The body in a template of D − B, which shows it as it is."""
    search = lead.search
    seed = _summit(np.sign(lead.contrast) * template, 1 + search.pixel // search.stack_pixel // 2)
    if template[seed] / lead.contrast < 0.5:  # the lead is only the halo of something else
        return None
    found = body_in(template, seed, car, lead.noise)
    return found.scaled(search.stack_pixel) if isinstance(found, Body) else found


def _from_change(change: np.ndarray, lead: Lead, car: float) -> Body | Unbounded | None:
    """The body in a template of the change that it makes between two runs of frames.

    That change is −stride × the body's slope along its path. Summing from behind and summing from
    ahead give the same body if the template holds both its ends. The smaller of the two is kept.
    """
    stride, sign = lead.speed * lead.search.span, np.sign(lead.contrast)
    row, col = change.shape[0] // 2, change.shape[1] // 2
    edge = float(sign * change[_summit(sign * change, 1 + lead.search.pixel // 2)])
    if edge < abs(lead.contrast) / 2:  # the lead's peaks do not lie on its straight path
        return None
    slope = _edges(change, edge) / stride
    total = slope.sum(axis=1, keepdims=True)
    from_behind = slope / 2 - np.cumsum(slope, axis=1)
    from_ahead = from_behind + total
    template = np.maximum(np.minimum(from_behind, from_ahead), 0)
    template += np.minimum(np.maximum(from_behind, from_ahead), 0)

    # A brightening is the front of a bright body, which lies behind it, or the back of a dark one.
    height = template * sign * np.sign(col + 0.5 - np.arange(change.shape[1]))
    height[: row - 1] = height[row + 2 :] = 0
    near = int(min(np.ceil(stride + car / 2), col))
    seed = _summit(height, near)
    step = np.maximum(sign * slope[row, col - near : col + near + 1], 0).sum()
    if height[seed] <= max(abs(total[seed[0], 0]), step / 2):
        return Unbounded(across=False, along=True)
    body = body_in(template, seed, car, lead.noise, streaky=True)
    if not isinstance(body, Body):
        return body
    if abs(body.contrast) < c.EDGE_SHARE * max(step, edge):
        return None
    # The sums hide what else changes nearby, so that is judged on the change itself.
    swept = widened(body.region, 0, int(stride) + 1)
    return replace(body, stray=stray_share(change, swept, edge, car, False))


def _edges(change: np.ndarray, edge: float) -> np.ndarray:
    """The change at a body's edges. Summed over a long way, slight changes of light outweigh it."""
    weak = min(max(2 * overall_noise(change[:, ::3]), edge / 16), edge / 3)
    size = np.abs(change)
    return change * parts_with(size > weak, size > min(max(edge / 4, 2 * weak), edge / 2))


def _summit(height: np.ndarray, reach: int) -> tuple[int, int]:
    """The highest pixel within `reach` of the middle."""
    top, left = (max(0, size // 2 - reach) for size in height.shape)
    part = height[top : height.shape[0] - top, left : height.shape[1] - left]
    row, col = divmod(int(part.argmax()), part.shape[1])
    return top + row, left + col
