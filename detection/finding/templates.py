"""What a mover looks like: the frames laid over each other along its path.

The mover stands still in them and all else is smeared, so the template shows its whole body with
little noise. Templates are turned so that the mover heads for their right edge.
"""

from __future__ import annotations

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np

from ...common.compilable import Compilable
from .. import constants as c
from ..filtering.evidence import overall_noise
from ..filtering.images import quantile, remedian, row_sums, spread_over
from ..filtering.masks import parts_with, widened
from ..filtering.twins import twins
from ..tracking import kalman
from ..tracking.smoothing import smoothed_track
from .bodies import Body, Unbounded, body_in, stray_share
from .leads import Lead, bent

__all__ = ["compilable", "grid", "lesser_of", "measure_body", "measure_end", "recentred"]

compilable = Compilable(twins)
_IMAGE = np.zeros((0, 0))


def measure_body(lead: Lead, car: float) -> Body | Unbounded | None:
    """The body of which the lead is a part. The template grows until it holds it.

    None means that there is no body with a sharp edge.
    """
    search = lead.search
    car /= search.stack_pixel
    across, along = 1.2 * car, 2.2 * car
    # Faint smudges are the haze's unless they are small. Colour shows no more than a lorry.
    longest = c.LONGEST * car * (search.kind in ("clear", "slow"))
    if search.kind == "colour":
        longest = 2 * c.LONGEST_COVER * car
    if lead.odds < c.TRACK_ODDS:  # the longest templates cost most, and need a sure lead
        longest /= 5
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
    half = np.array([body.width, body.length]) / 2 + np.array([body.is_large, 2]) * c.BLUR_PX
    across, along = (np.linspace(-size, size, min(2 * int(size) + 3, 25)) for size in half)
    offsets = along + 1j * across[:, None]
    series = lead.search.series
    height = series.patches(lead.step, lead.position, lead.heading, body.offset + offsets)
    height /= body.contrast
    cover = np.clip(2 * (np.abs(height) if body.is_large else height) - 0.5, 0, 1)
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
    offsets = bent(grid(across, along), lead.curvature)
    patches = search.series.patches(lead.step[rows] * run, centre, lead.heading[rows], offsets)
    template = remedian(patches).astype(float)
    # At the frame's rim, the noise of one patch alone would give a train a false end.
    if search.kind == "slow" and along > c.LONGEST_COVER * c.WORKING_LENGTH_PX:
        template[np.isfinite(patches).sum(axis=0) < 2] = np.nan
    return _less_its_rim(template)


@compilable(_IMAGE)
def _less_its_rim(template: np.ndarray) -> np.ndarray:
    """Missing pixels become 0."""
    rim = quantile(template[:: len(template) - 1].ravel(), 0.5)
    return np.where(np.isnan(template), 0.0, template - rim)


@lru_cache(32)
def grid(across: int, along: int) -> np.ndarray:
    """A template's pixels about its middle, as x + iy. Callers share it, and must not change it."""
    return np.arange(-along, along + 1) + 1j * np.arange(-across, across + 1)[:, None]


def _from_difference(template: np.ndarray, lead: Lead, car: float) -> Body | Unbounded | None:
    """The body in a template of D − B, which shows it as it is."""
    search = lead.search
    seed = _summit(template, lead.contrast, 1 + search.pixel // search.stack_pixel // 2)
    if template[seed] / lead.contrast < 0.5:  # the lead is only the halo of something else
        return None
    found = body_in(template, seed, car, lead.noise)
    return found.scaled(search.stack_pixel) if isinstance(found, Body) else found


def _from_change(change: np.ndarray, lead: Lead, car: float) -> Body | Unbounded | None:
    """The body in a template of the change that it makes between two runs of frames."""
    stride = lead.speed * lead.search.span
    edge = change[_summit(change, lead.contrast, 1 + lead.search.pixel // 2)]
    if not edge:  # no frame shows its path
        return None
    template, seed, step = _summed_up(change, edge, stride, car)
    if not step:
        return Unbounded(across=False, along=True)
    body = body_in(template, seed, car, lead.noise, streaky=True)
    if not isinstance(body, Body):
        return body
    if abs(body.contrast) < c.EDGE_SHARE * step:
        return None
    # The sums hide what else changes nearby, so that is judged on the change itself.
    swept = widened(body.region, 0, int(stride) + 1)
    return replace(body, stray=stray_share(change, swept, abs(edge), car, False))


@compilable(_IMAGE, 0.0, 0.0, 0.0)
def _summed_up(
    change: np.ndarray, edge: float, stride: float, car: float
) -> tuple[np.ndarray, tuple[int, int], float]:
    """The body whose end makes the change `edge`, a seed on it, and the step at that end.

    The change is −stride × the body's slope along its path. Summing from behind and summing from
    ahead give the same body if the template holds both its ends. The smaller of the two is kept.
    The step is 0 if the other end is missing.
    """
    sign, row, col = np.sign(edge), change.shape[0] // 2, change.shape[1] // 2
    slope = _edges(change, abs(edge)) / stride
    sums = row_sums(slope)
    from_behind = slope / 2 - sums
    from_ahead = from_behind + sums[:, -1:]
    template = lesser_of(from_behind, from_ahead)

    # A brightening is the front of a bright body, which lies behind it, or the back of a dark one.
    height = template * np.sign(col + 0.5 - np.arange(change.shape[1]))
    height[: row - 1] = height[row + 2 :] = 0
    near = min(math.ceil(stride + car / 2), col)
    seed = _summit(height, sign, near)
    step = np.maximum(sign * slope[row, col - near : col + near + 1], 0).sum()
    is_whole = sign * height[seed] > max(abs(sums[seed[0], -1]), step / 2)
    return template, seed, is_whole * max(step, abs(edge))


def lesser_of(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    """What two images agree on: the value nearer to 0, and 0 where their signs differ."""
    return np.maximum(np.minimum(one, other), 0) + np.minimum(np.maximum(one, other), 0)


def _edges(change: np.ndarray, edge: float) -> np.ndarray:
    """The change at a body's edges. Summed over a long way, slight changes of light outweigh it."""
    weak = min(max(2 * overall_noise(change[:, ::3].ravel()), edge / 16), edge / 3)
    size = np.abs(change)
    return change * parts_with(size > weak, size > min(max(edge / 4, 2 * weak), edge / 2))


@compilable(_IMAGE, 0.0, 0)
def _summit(image: np.ndarray, sign: float, reach: int) -> tuple[int, int]:
    """The pixel within `reach` of the middle that is highest, or lowest if `sign` is negative."""
    rows, cols = image.shape
    top, left = max(0, rows // 2 - reach), max(0, cols // 2 - reach)
    part = sign * image[top : rows - top, left : cols - left]
    row, col = divmod(int(part.argmax()), part.shape[1])
    return top + row, left + col
