"""Whether a followed patch is a part of a car: a car's shape moves with it, and nothing else."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import ndimage

from ... import constants as c
from ...filtering.images import quantile, spread_over
from ..bodies import Body
from ..movers import Mover
from ..scene import Scene
from ..templates import grid
from .following import SAMPLES, CloseUp

__all__ = ["car_on"]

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


def car_on(path: np.ndarray, view: CloseUp, scene: Scene) -> Mover | None:
    """The car that goes along with a path of `follow_patches`, if one does."""
    step = np.flatnonzero(np.isfinite(path))
    place, times = path[step], view.times[step]
    before, after = _pairs(place, _STRIDE * scene.car)
    if not len(before):
        return None
    ways = np.exp(1j * np.angle(place[after] - place[before]))
    heading = np.exp(1j * np.angle(np.interp(times, (times[before] + times[after]) / 2, ways)))
    pairs = (spread_over(each, c.SAMPLED_FRAMES // 3) for each in (before, after))
    errors = _errors(view, step, place, heading, *pairs)
    if (found := _body(errors, view.sample, scene)) is None:
        return None
    body, explained = found

    centre = place + body.offset * heading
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
        odds=c.TRACK_ODDS * (explained / _EXPLAINED) ** 3,
    )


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


def _body(errors: _Errors, sample: float, scene: Scene) -> tuple[Body, float] | None:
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
    length = np.count_nonzero(shows) * sample
    if length < scene.shortest:
        return None
    stray = np.maximum(gain[~is_own], 0).sum() / np.maximum(gain[is_own], 0).sum()
    explained = level / ndimage.uniform_filter(errors.if_still, _BOX)[middle] * (1 - stray)
    if explained <= 0:
        return None
    ground = quantile(errors.image[~is_own], 0.5)
    tones = errors.image[in_lane & shows] - ground
    contrast = max((quantile(tones, share) for share in (0.25, 0.75)), key=abs)
    width = _BOX[0] * sample
    corner = complex(length + c.BLUR_PX, width + c.BLUR_PX) / 2
    body = Body(
        offset=complex(_AROUND[middle]) * sample,
        length=length,
        width=width,
        extent=length,
        area=4 * corner.real * corner.imag,
        contrast=contrast or float(level),
        stray=float(stray),
        is_large=False,
        region=in_lane & shows,
        corners=np.array([corner, -corner.conjugate(), -corner, corner.conjugate()]),
    )
    return body, float(min(explained, 0.9))
