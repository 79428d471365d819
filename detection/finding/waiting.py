"""Following a mover on from the ends of its path, into a queue or up to a red light.

B takes in a vehicle that waits, so D − B loses it. But the frames still differ there from the
ground as it was before the vehicle came, and in that difference it is followed.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import ndimage

from ...common.feedback import Feedback
from .. import constants as c
from ..filtering.images import patches
from ..filtering.presence import presence
from ..tracking import kalman
from ..tracking.paths import freshness
from ..tracking.smoothing import smoothed_track
from .leads import heading_of
from .movers import Mover
from .ownership import Owners, Spot
from .scene import Scene

__all__ = ["follow_on"]

_GROUND_FRAMES = 7  # from before a path's end, and as many from after it


class _End(NamedTuple):
    """The last frame of a car's path if `direction` is 1, and the first if it is −1."""

    car: Mover
    frame: int
    direction: int


class _Followed(NamedTuple):
    """For each end and each step beyond it: where the car would be, and the odds that it is."""

    centre: np.ndarray
    velocity: np.ndarray
    gain: np.ndarray


def follow_on(owners: Owners, scene: Scene, feedback: Feedback) -> None:
    """Extend the cars, forwards and backwards in time, for as long as they are still there."""
    ends = [
        _End(car, car.frames[side], direction)
        for direction, side in ((1, -1), (-1, 0))
        for car in owners.movers
        if car.kind != "colour" and not (car.body.is_large or car.score[side])
    ]
    if not ends:
        return
    for (car, end, direction), centre, velocity, gain in zip(
        ends, *_followed(ends, scene, feedback)
    ):
        # It is there up to the frame at which the sum of the gains is highest, or to where
        # another track takes over.
        steps = np.arange(np.argmax(np.append(0, np.cumsum(gain))), dtype=np.intp)
        if not len(steps):
            continue
        frame = end + direction * (steps + 1)
        spot = Spot(frame, centre[steps], velocity[steps], False, car.body.contrast)
        steps = steps[: np.argmax(np.append(owners.explain(spot), True))]
        frame, gain = frame[steps], gain[steps]
        car.centre[frame], car.velocity[frame] = centre[steps], velocity[steps]
        car.score[frame] = car.typical_score
        _smooth_path(car, frame, scene)
        hidden = ndimage.uniform_filter1d(gain, 5) < np.log(1 - c.DETECTION_CHANCE) / 2
        car.score[frame[hidden]] = 0
        car.heading = heading_of(car.velocity * (car.score > 0))
        car.odds += max(0.0, float(gain @ freshness(np.abs(velocity[steps]))))
        owners.add(car)


def _smooth_path(car: Mover, added: np.ndarray, scene: Scene) -> None:
    """The filter knew only the past of each `added` frame. Now its future is known too."""
    span = np.arange(car.frames[0], car.frames[-1] + 1)
    span = span[np.isfinite(car.centre[span])]
    weight = 1 / kalman.position_variance(np.where(np.isin(span, added), c.PEAK_SCORE, np.inf))
    speed = np.abs(car.velocity[span])
    position, velocity = smoothed_track(car.centre[span], weight, scene.times[span], speed)
    rows = np.searchsorted(span, added)
    car.centre[added], car.velocity[added] = position[rows], velocity[rows]


def _is_at_the_rim(scene: Scene, frame: np.ndarray, centre: np.ndarray) -> np.ndarray:
    """Whether a part of each car is out of view."""
    sides = np.array([1, 1j, -1, -1j]) * (scene.car / 2 - c.BLUR_PX)
    return np.isnan(patches(scene.frames, frame, centre, np.ones(len(frame)), sides)).any(axis=1)


def _followed(ends: list[_End], scene: Scene, feedback: Feedback) -> _Followed:
    """All ends are followed side by side, a step at a time."""
    last = len(scene.times) - 1
    start, direction = np.array([(end.frame, end.direction) for end in ends]).T
    # The ground ahead shows before the car reaches it or, in a queue, after it has passed.
    behind = np.where(direction > 0, 0, last)
    ways = [np.linspace(start - direction, to, _GROUND_FRAMES) for to in (behind, last - behind)]
    others = np.rint(np.vstack(ways)).astype(int)
    level = np.array([end.car.body.contrast for end in ends], np.float32)
    variance = kalman.position_variance(np.full(len(ends), 2 * c.PEAK_SCORE))
    centre, velocity = np.array([(car.centre[at], car.velocity[at]) for car, at, _ in ends]).T
    states = kalman.started(centre, direction * velocity, variance, 4.0)
    states["odds"], live, shape = c.LOST_ODDS, np.arange(len(ends)), (len(ends), last)
    followed = _Followed(
        np.zeros(shape, complex), np.zeros(shape, complex), np.full(shape, -np.inf)
    )
    for step in range(last):
        feedback.check()
        frame = start[live] + (step + 1) * direction[live]
        goes_on = (states["odds"] > 0) & (frame >= 0) & (frame <= last)
        # The frame's rim is often dark, and would hold the track of a car that has left.
        goes_on &= ~_is_at_the_rim(scene, frame - direction[live], states["position"])
        states, live, frame = states[goes_on], live[goes_on], frame[goes_on]
        if not len(live):
            break
        kalman.predict(states, np.abs(scene.times[frame] - scene.times[frame - direction[live]]))
        shown = np.vstack([frame, others[:, live]])
        predicted = states["position"], states["position_var"]
        gain, place = presence(scene.frames, shown, level[live], *predicted, scene.car)
        found = np.flatnonzero(gain > 0)
        kalman.update(states, found, place[found], variance[found])
        states["odds"] = np.minimum(states["odds"] + gain, c.LOST_ODDS)
        followed.centre[live, step], followed.gain[live, step] = states["position"], gain
        followed.velocity[live, step] = direction[live] * states["velocity"]
    return followed
