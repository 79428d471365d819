"""Whether a followed patch is a part of a car: a car's shape moves with it, and nothing else."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import ndimage

from ... import constants as c
from ...filtering.images import quantile, spread_over
from ..bodies import Body, blurred_box
from ..movers import Mover
from ..scene import Scene
from ..templates import grid
from .following import SAMPLES, CloseUp

__all__ = ["LEAST_STEPS", "car_on", "is_a_cyclist"]

# A shorter path tells too little.
LEAST_STEPS = c.SLOW_STEPS // 2
# Frames are compared once the patch has gone so many car lengths: past its own windscreen.
_STRIDE = 1 / 4
# A car has the odds of a track if its moving explains this share of the change.
_EXPLAINED = 0.5
# In samples: the surroundings that are compared, and the rows and the columns of a car.
_AROUND, _BOX = grid(3 * SAMPLES // 2, 2 * SAMPLES), (SAMPLES // 2 - 1, SAMPLES - 1)


class _Errors(NamedTuple):
    """Round a patch that heads right: how much pairs of frames differ, on two assumptions."""

    if_moving: np.ndarray
    if_still: np.ndarray
    image: np.ndarray
    """The mean of those frames."""


class _Moving(NamedTuple):
    """What moves with a path.

    Attributes:
        step: Those at which the path is known.
        heading: The way that it faces at each.
        body: The box, of a car's width, that most surely moves along.
        explained: The share of the change in that box which its moving explains.
    """

    step: np.ndarray
    heading: np.ndarray
    body: Body
    explained: float


def is_a_cyclist(mover: Mover, view: CloseUp, scene: Scene) -> bool:
    """Whether it clearly shows, and is shorter than any car. Its blurred spot may not have been."""
    # Of a plain van only one end may show, and of a car that is half hidden only a half.
    if mover.body.length > scene.car or mover.odds > 3 * c.TRACK_ODDS:
        return False
    found = _moving_with(np.where(mover.score > 0, mover.centre, np.nan)[view.shown], view, scene)
    return bool(found and found.explained > c.EDGE_SHARE and found.body.length < scene.shortest)


def car_on(path: np.ndarray, view: CloseUp, scene: Scene) -> Mover | None:
    """The car that goes along with a path of `follow_patches`, if one does."""
    found = _moving_with(path, view, scene)
    if found is None or found.body.length < scene.shortest or found.body.stray >= 1:
        return None
    step, heading, body, explained = found
    explained = min(explained * (1 - body.stray), 0.9)
    centre, times = path[step] + body.offset * heading, view.times[step]
    during = (scene.times >= times[0]) & (scene.times <= times[-1])
    centres, velocity, headings = (
        np.interp(scene.times, times, each)
        for each in (centre, np.gradient(centre, times), heading)
    )
    return Mover(
        body=body,
        kind="close-up",
        centre=np.where(during, centres, np.nan),
        velocity=velocity,
        heading=np.exp(1j * np.angle(headings)),
        # What is left unexplained is the noise, and a peak's worth of it shows nothing.
        score=during * c.PEAK_SCORE / (1 - explained),
        odds=c.TRACK_ODDS * (explained / _EXPLAINED) ** 2,
    )


def _moving_with(path: np.ndarray, view: CloseUp, scene: Scene) -> _Moving | None:
    step = np.flatnonzero(np.isfinite(path))
    place, times = path[step], view.times[step]
    if len(step) < LEAST_STEPS:
        return None
    before, after = _pairs(place, _STRIDE * scene.car)
    if not len(before):
        return None
    ways = np.exp(1j * np.angle(place[after] - place[before]))
    heading = np.exp(1j * np.angle(np.interp(times, (times[before] + times[after]) / 2, ways)))
    pairs = (spread_over(each, c.SAMPLED_FRAMES // 3) for each in (before, after))
    found = _body(_errors(view, step, place, heading, *pairs), view.sample)
    return found and _Moving(step, heading, *found)


def _pairs(place: np.ndarray, stride: float) -> tuple[np.ndarray, np.ndarray]:
    """The closest pairs of steps that are `stride` apart. A wait gives one pair, however long."""
    is_far = np.triu(np.abs(place[:, None] - place) >= stride)
    before = np.flatnonzero(is_far.any(axis=1))[::-1]
    after, latest = np.unique(is_far[before].argmax(axis=1), return_index=True)
    order = np.argsort(before[latest] + after, kind="stable")
    return before[latest][order], after[order]


def _errors(
    view: CloseUp,
    step: np.ndarray,
    place: np.ndarray,
    heading: np.ndarray,
    before: np.ndarray,
    after: np.ndarray,
) -> _Errors:
    old, new, old_ahead, new_behind = (
        view.patches(step[when], place[where], heading[where], _AROUND)
        for when, where in ((before, before), (after, after), (before, after), (after, before))
    )
    # The light may have changed.
    known = np.isfinite(old + new_behind)
    (old_level, old_spread), (level, spread) = (_moments(each, known) for each in (old, new_behind))
    gain = old_spread / np.maximum(spread, 1e-30)
    new, new_behind = ((each - level) * gain + old_level for each in (new, new_behind))

    def sizes(change: np.ndarray) -> np.ndarray:
        return ndimage.gaussian_filter(np.nan_to_num(np.abs(change)), (0, c.BLUR_PX, c.BLUR_PX))

    # Ground that the car covers or bares changes in one of the two only, and is no part of it.
    if_still = np.minimum(sizes(old - new_behind), sizes(new - old_ahead))
    image = np.where(np.isnan(old), old_level, old)
    return _Errors(*(each.mean(axis=0) for each in (sizes(old - new), if_still, image)))


def _moments(images: np.ndarray, known: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The mean and the standard deviation of each image's `known` pixels."""
    count = np.maximum(known.sum(axis=(1, 2), keepdims=True), 1)
    mean = np.where(known, images, 0).sum(axis=(1, 2), keepdims=True) / count
    squares = np.where(known, images - mean, 0) ** 2
    return mean, np.sqrt(squares.sum(axis=(1, 2), keepdims=True) / count)


def _body(errors: _Errors, sample: float) -> tuple[Body, float] | None:
    """The car's box near the patch, and the share of the change that its moving explains."""
    gain = errors.if_still - errors.if_moving
    in_box = ndimage.uniform_filter(gain, _BOX)
    middle = np.unravel_index(
        np.where(np.abs(_AROUND) < 0.6 * SAMPLES, in_box, 0).argmax(), gain.shape
    )
    if not (level := in_box[middle]) > 0:
        return None
    points = (_AROUND - _AROUND[middle]) / SAMPLES
    # There is room for a van, and for a shadow on either side.
    is_own = (np.abs(points.real) < 0.85) & (np.abs(points.imag) < 0.55)
    in_lane = is_own & (np.abs(points.imag) < _BOX[0] / SAMPLES / 2)
    shows = (gain * in_lane).sum(axis=0) > c.EDGE_SHARE * level * _BOX[0]
    if not shows.any():
        return None
    # Of a car of one colour, only the two ends may show.
    length = float(np.ptp(np.flatnonzero(shows)) + 1) * sample
    stray = np.maximum(gain[~is_own], 0).sum() / np.maximum(gain[is_own], 0).sum()
    explained = level / ndimage.uniform_filter(errors.if_still, _BOX)[middle]
    ground = quantile(errors.image[~is_own], 0.5)
    tones = errors.image[in_lane & shows] - ground
    contrast = max((quantile(tones, share) for share in (0.25, 0.75)), key=abs)
    width = _BOX[0] * sample
    area, corners = blurred_box(length, width)
    body = Body(
        offset=complex(_AROUND[middle]) * sample,
        length=length,
        width=width,
        extent=length,
        area=area,
        contrast=contrast or float(level),
        stray=float(stray),
        is_large=False,
        region=in_lane & shows,
        corners=corners,
    )
    return body, float(explained)
