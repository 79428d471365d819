"""The close-up search. A roof or a tree leans at a steady pace, and a car need not.

A car that starts, stops or turns may go too short a way for its spot to gain the odds. Where the
frames show it large, its looks tell it from the clutter instead.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ....common.workers import Workers, spans
from ... import constants as c
from ...filtering.images import quantile
from ..leads import Followed
from ..movers import Mover
from ..ownership import Owners
from ..scene import Scene
from .following import SAMPLES, CloseUp, close_up_of, follow_patches
from .verdict import LEAST_STEPS, car_on, is_a_cyclist

__all__ = ["seen_close_up"]

_PATCHES_AT_ONCE = 256
# So many patches may all lie on other cars, and tell nothing of the roofs.
_FEW_PATCHES = 30


def seen_close_up(
    movers: list[Mover], followed: list[Followed], scene: Scene, least_odds: float, workers: Workers
) -> list[Mover]:
    """The movers less the cyclists, and the cars that show at other peaks of `followed`."""
    # A shadow, or whatever else has one polarity, has no looks of its own.
    if scene.pixel < 2 or scene.ignored_sign:
        return movers
    view = close_up_of(scene)
    if not view.is_sharp():
        return movers
    movers = [mover for mover in movers if not is_a_cyclist(mover, view, scene)]
    sure = [mover for mover in movers if mover.odds > c.TRACK_ODDS]
    cars = [car for car in _cars(view, scene, followed, sure, workers) if car.odds >= least_odds]
    if not cars:
        return movers
    owners = Owners(scene.car, len(scene.times))
    for mover in sure:
        owners.add(mover)
    for mover in cars + [mover for mover in movers if mover not in sure]:
        if owners.leave_enough_of(mover, least_odds):
            owners.add(mover)
    return owners.movers


def _cars(
    view: CloseUp, scene: Scene, followed: list[Followed], known: list[Mover], workers: Workers
) -> list[Mover]:
    """The cars at the peaks that are on no `known` mover, the surest first."""
    start, seed = _seeds(view, followed, known, scene.car)
    if not len(seed):
        return []

    def follow(part: slice) -> np.ndarray:
        return follow_patches(view, start[part], seed[part], workers.feedback)

    paths = np.concatenate(list(workers.map(follow, spans(len(seed), _PATCHES_AT_ONCE))))
    paths = paths[np.isfinite(paths).sum(axis=1) >= LEAST_STEPS]
    cars = []
    for path in _swerving(paths, view.times, scene.car):
        workers.feedback.check()
        if car := car_on(path, view, scene):
            cars.append(car)
    return _each_once(sorted(cars, key=lambda car: -car.odds * len(car.frames)), scene.car)


def _seeds(
    view: CloseUp, followed: list[Followed], known: list[Mover], car: float
) -> tuple[np.ndarray, np.ndarray]:
    """The step and the place of the strongest free peak in each square of half a car."""
    columns = [  # the binned search is for large bodies
        (peaks.step, peaks.position * search.pixel, peaks.score)
        for search, peaks, _ in followed
        if search.series.factor == 1
    ]
    frame, place, score = map(np.concatenate, zip(*columns))
    free = np.flatnonzero(np.isin(frame, view.shown))
    for mover in known:
        offset = (place[free] - mover.centre[frame[free]]) / mover.heading[frame[free]]
        reach = np.array([mover.body.length, mover.body.width]) / 2 + 2 * c.BLUR_PX
        is_on = (np.abs(offset.real) < reach[0]) & (np.abs(offset.imag) < reach[1])
        free = free[~(is_on & (mover.score[frame[free]] > 0))]
    free = free[np.argsort(-score[free], kind="stable")]
    free = free[np.unique(np.round(2 * place[free] / car), return_index=True)[1]]
    return np.searchsorted(view.shown, frame[free]), place[free]


def _swerving(paths: np.ndarray, times: np.ndarray, car: float) -> Iterator[np.ndarray]:
    """The paths that leave a steady motion by much more than those of roofs and trees do."""
    elapsed = np.where(np.isnan(paths), np.nan, times)
    elapsed -= np.nanmean(elapsed, axis=1, keepdims=True)
    middle = np.nanmean(paths, axis=1)
    offset = paths - middle[:, None]
    velocity = np.nansum(offset * elapsed, axis=1) / np.nansum(elapsed**2, axis=1)
    way, swerve = (
        np.sqrt(np.nanmean(np.abs(each) ** 2, axis=1))
        for each in (offset, offset - velocity[:, None] * elapsed)
    )
    for index in np.flatnonzero(swerve > np.hypot(car / SAMPLES, c.STEERING * way)):
        # No camera is quite steady. If this were a roof, those that go as far would be as high.
        is_peer = (way > way[index] / 2) & (way < 2 * way[index])
        is_peer &= np.abs(middle - middle[index]) > c.CLUTTER_REACH * car
        usual = quantile(np.append(swerve[is_peer], np.zeros(_FEW_PATCHES)), 0.5)
        if swerve[index] > 2 * usual:
            yield paths[index]


def _each_once(cars: list[Mover], car: float) -> list[Mover]:
    """Several patches lie on each car, and place it a little apart."""
    kept: list[Mover] = []
    for mover in cars:
        frames = mover.frames
        gaps = (np.abs(other.centre[frames] - mover.centre[frames]) for other in kept)
        if not any(np.mean(gap < c.SHORTEST * car) > 0.5 for gap in gaps):
            kept.append(mover)
    return kept
