"""A bus or a lorry, followed again as a whole, through its turns and its waits.

Its peaks wander over its flat roof, and B takes in much of it where it slows down, so the searches
find it in pieces. Once its size is known, it is followed in the frames against the bare ground.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from .. import constants as c
from ..filtering.images import patches, quantile, remedian, spread_over
from ..tracking import kalman
from ..tracking.smoothing import smoothed_track
from .bodies import Body, body_in
from .movers import Mover
from .scene import Scene
from .templates import grid

__all__ = ["retraced"]


class _Pose(NamedTuple):
    """Where a body is in one frame, and how it lies."""

    frame: int
    centre: complex
    heading: complex


def retraced(mover: Mover, scene: Scene) -> Mover | None:
    """A lorry on the way that its whole body takes. None if it has that already, or is lost."""
    body = mover.body
    if not (body.is_large and body.fits_a_lane(scene.car)):
        return None
    if mover.speed * np.ptp(scene.times) < body.length:  # the ground under it never shows
        return None
    # How much of the lane shows the body, in each of a few frames.
    poses, lane = _some_poses(mover), np.linspace(-0.5, 0.5, 9) * body.length
    heights = [np.nan_to_num(_above_ground(scene, pose, lane, body)).mean() for pose in poses]
    is_always_there = min(heights) > c.DETECTION_CHANCE * max(heights)
    if is_always_there and len(mover.frames) == len(scene.times):
        return None
    start = poses[int(np.argmax(heights))]
    level = quantile(_above_ground(scene, start, lane, body), 0.5)
    if level < c.EDGE_SHARE * abs(body.contrast):
        return None
    earlier, later = (list(_followed(mover, start, way, level, scene)) for way in (-1, 1))
    found = earlier[:0:-1] + later
    if len(found) < max(3, c.DETECTION_CHANCE * len(mover.frames)):
        return None
    # Where it is cut off or touches another, its peaks may still have shown the way.
    before, after = (_beyond(found[end], way, mover) for end, way in ((0, -1), (-1, 1)))
    whole = _through(before + found + after, mover, scene)
    return _measured(whole, scene)


def _beyond(end: _Pose, direction: int, mover: Mover) -> list[_Pose]:
    """The mover's own poses on one side of `end`, if they go on from there."""
    if not abs(mover.centre[end.frame] - end.centre) < mover.body.length / 2:
        return []
    frames = mover.frames[direction * (mover.frames - end.frame) > 0]
    return [_Pose(frame, mover.centre[frame], mover.heading[frame]) for frame in frames]


def _some_poses(mover: Mover) -> list[_Pose]:
    frames = spread_over(mover.frames, c.SAMPLED_FRAMES // 3)
    return [_Pose(frame, mover.centre[frame], mover.heading[frame]) for frame in frames]


def _above_ground(scene: Scene, pose: _Pose, offsets: np.ndarray, body: Body) -> np.ndarray:
    """A patch of the frame less the ground there, signed so that the body is positive.

    The ground is a low value over time, so the body may stand on it for most of the frames.
    """
    shown = np.append(pose.frame, spread_over(np.arange(len(scene.times)), c.SAMPLED_FRAMES // 2))
    places = np.full(len(shown), pose.centre), np.full(len(shown), pose.heading)
    values = np.sign(body.contrast) * patches(scene.frames, shown, *places, offsets)
    return values[0] - np.sort(values[1:], axis=0)[2]


def _followed(
    mover: Mover, start: _Pose, direction: int, level: float, scene: Scene
) -> Iterator[_Pose]:
    """Its poses from `start` on, forwards or backwards, in the frames that show all of it."""
    offsets = grid(round(scene.car / 2 + c.BLUR_PX), round(mover.body.length / 2 + 3 * c.BLUR_PX))
    variance = kalman.position_variance(np.array([c.PEAK_SCORE]))
    velocity = direction * mover.velocity[[start.frame]]
    state = kalman.started(np.array([start.centre]), velocity, variance, 4.0)
    heading, whole, time, odds = start.heading, 0.0, scene.times[start.frame], c.LOST_ODDS
    for frame in range(start.frame, len(scene.times) if direction > 0 else -1, direction):
        kalman.predict(state, abs(scene.times[frame] - time))
        time, centre = scene.times[frame], state["position"][0]
        height = _above_ground(scene, _Pose(frame, centre, heading), offsets, mover.body)
        height -= quantile(height[:: len(height) - 1], 0.5)
        cover = np.clip(2 * height / level - 0.5, 0, 1)
        area = cover.sum()
        whole = whole or area
        if not abs(area - whole) < c.EDGE_SHARE * whole:  # it is hidden, or touches another
            odds += np.log(1 - c.DETECTION_CHANCE)
            if odds < 0:
                return
            continue
        middle = (cover * offsets).sum() / area
        centre += heading * middle
        # Squaring doubles each pixel's angle, so that both ends of its axis count alike.
        heading *= np.exp(0.25j * np.angle((cover * (offsets - middle) ** 2).sum()))
        kalman.update(state, np.zeros(1, np.intp), np.array([centre]), variance)
        state["velocity"] = (state["velocity"] / heading).real * heading  # it cannot go sideways
        odds = c.LOST_ODDS
        yield _Pose(frame, centre, heading)


def _through(poses: list[_Pose], mover: Mover, scene: Scene) -> Mover:
    """The mover on a smooth path through these poses."""
    frame, points, heading = map(np.array, zip(*poses))
    span, every = np.arange(frame[0], frame[-1] + 1), np.arange(len(scene.times))
    weight = np.isin(span, frame) / kalman.position_variance(np.array(c.PEAK_SCORE))
    centre, velocity = np.full(len(every), np.nan, complex), np.zeros(len(every), complex)
    centre[span], velocity[span] = smoothed_track(
        np.interp(span, frame, points), weight, scene.times[span], mover.speed
    )
    return replace(
        mover,
        centre=centre,
        velocity=velocity,
        heading=np.exp(1j * np.angle(np.interp(every, frame, heading))),
        score=np.isfinite(centre) * mover.typical_score,
        curvature=0.0,
    )


def _measured(mover: Mover, scene: Scene) -> Mover | None:
    """The mover with the body that the frames show on its way, if that is a lorry's."""
    offsets = grid(round(scene.car), round(mover.body.length + 2 * scene.car))
    heights = [_above_ground(scene, pose, offsets, mover.body) for pose in _some_poses(mover)]
    height = remedian(np.array(heights)).astype(float)
    height = np.nan_to_num(height - quantile(height, 0.5))
    middle = len(height) // 2, height.shape[1] // 2
    if height[middle] < c.EDGE_SHARE * abs(mover.body.contrast):
        return None
    body = body_in(np.sign(mover.body.contrast) * height, middle, scene.car, scene.least_noise)
    if not (isinstance(body, Body) and body.is_large and body.fits_a_lane(scene.car)):
        return None
    return replace(mover, body=body, centre=mover.centre + body.offset * mover.heading)
