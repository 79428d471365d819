"""Smooth paths through the peaks, and the odds that each is a mover and not chance."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ...common.feedback import Feedback
from .. import constants as c
from ..objects import offsets_of, ranges
from . import kalman
from .follow import Follower, following_order
from .peaks import Cells, Peaks, densities, rarity, stray_density
from .smoothing import rates, smoothed

__all__ = ["Path", "find_paths", "freshness", "short_clip_gain"]


class Path(NamedTuple):
    """One mover's way, with an entry for each step from its first peak to its last.

    Attributes:
        step: The steps.
        position: Smoothed, as x + iy.
        velocity: In pixels for each unit of time.
        peak: The index of the peak at each step, or −1 where there is none.
        odds: The log of how much better a mover explains those peaks than clutter does.
    """

    step: np.ndarray
    position: np.ndarray
    velocity: np.ndarray
    peak: np.ndarray
    odds: float


class _Tracks(NamedTuple):
    """The columns of `Path` for many tracks end to end. Each begins at one of `offsets`."""

    step: np.ndarray
    position: np.ndarray
    velocity: np.ndarray
    peak: np.ndarray
    odds: np.ndarray
    offsets: np.ndarray


def find_paths(
    sets: list[Peaks],
    times: np.ndarray,
    top_speeds: list[float],
    least_odds: float,
    feedback: Feedback,
) -> list[list[Path]]:
    """The paths with at least `least_odds` in each set of peaks.

    The sets are followed side by side, which is quicker than one after another. `times` has the
    time of each step, and `top_speeds` the most pixels that each set's movers go in a unit of it.
    """
    found: list[list[Path]] = [[] for _ in sets]
    counts = np.array([len(peaks.step) for peaks in sets])
    if len(times) < 3 or counts.sum() < 3:
        return found
    filled, group = [own for own in sets if len(own.step)], np.repeat(np.arange(len(sets)), counts)
    peaks = Peaks(*map(np.concatenate, zip(*filled)))
    order = following_order(peaks, group)
    peaks, group = Peaks(*(column[order] for column in peaks)), group[order]

    def merged(columns: Iterable[np.ndarray]) -> np.ndarray:
        return np.concatenate(list(columns))[order]

    gridded = [(own, Cells.of(own)) for own in filled]
    density, rivals = map(merged, zip(*(densities(*own, len(times)) for own in gridded)))
    least = merged(np.full(len(own.step), min(own.score.min(), c.PEAK_SCORE)) for own in filled)
    clutter = density - rarity(np.array([peaks.score, peaks.score_beside]), least)

    follower = Follower(peaks, group, rivals, times, np.array(top_speeds)[group])
    follower.forwards(feedback)
    if follower.label.max() < 0:
        return found
    tracks = _judged(peaks, clutter, follower, times)
    if not (likely := np.flatnonzero(tracks.odds >= least_odds / 3)).size:
        return found
    # A track is confirmed some steps after it begins, and clutter may hold its first peaks.
    starts, stops = tracks.offsets[likely], tracks.offsets[likely + 1]
    members, first = tracks.peak[ranges(starts, stops - starts)], tracks.peak[starts]
    follower.backwards(members[members >= 0], first, tracks.velocity[starts], feedback)
    travel, by_set = np.zeros(follower.label.max() + 2), np.empty(len(order))
    gone = np.append(0, np.cumsum(np.abs(np.diff(tracks.position))))
    travel[follower.label[first]] = gone[stops - 1] - gone[starts]
    by_set[order] = travel[follower.label]
    travels = np.split(by_set, np.cumsum(counts[counts > 0])[:-1])
    strays = merged(stray_density(*own, way, len(times)) for own, way in zip(gridded, travels))
    tracks = _judged(peaks, np.logaddexp(clutter, strays), follower, times)

    in_own_set = np.append(order - offsets_of(counts)[group], -1)[tracks.peak]
    for index in np.flatnonzero(tracks.odds >= least_odds):
        part = slice(*tracks.offsets[index : index + 2])
        way = tracks.step[part], tracks.position[part], tracks.velocity[part], in_own_set[part]
        found[group[tracks.peak[part.start]]].append(Path(*way, float(tracks.odds[index])))
    return found


def short_clip_gain(frames: int) -> float:
    """The factor on the odds in a short clip, in which clutter has less time to gather them."""
    return max(1.0, 2 * c.SLOW_STEPS / frames)


def freshness(stride: np.ndarray) -> np.ndarray:
    """How much a frame counts, from 0 to 1, for a mover that goes `stride` pixels in it.

    Still ground is much the same in every frame, so a peak is news only on fresh ground.
    """
    return np.minimum(stride / (c.FRESH_GROUND * c.WORKING_LENGTH_PX), 1)


def _judged(peaks: Peaks, clutter: np.ndarray, follower: Follower, times: np.ndarray) -> _Tracks:
    """The follower's tracks, smoothed and with their odds.

    `clutter` has the density of chance peaks like each peak, by its score and by its score beside.
    """
    members = np.flatnonzero(follower.label >= 0)
    members = members[np.argsort(follower.label[members], kind="stable")]
    counts = np.unique(follower.label[members], return_counts=True)[1]
    bounds = offsets_of(counts)
    first, last = peaks.step[members[bounds[:-1]]], peaks.step[members[bounds[1:] - 1]]
    lengths = last - first + 1
    step, offsets = ranges(first, lengths), offsets_of(lengths)
    starts, track = offsets[:-1], np.repeat(np.arange(len(counts)), lengths)
    peak = np.full(len(step), -1)
    peak[np.repeat(starts - first, counts) + peaks.step[members]] = members

    found = peak >= 0
    weight = found / kalman.position_variance(peaks.score[peak])
    speed = _extent(peaks.position[members], bounds[:-1]) / (times[last] - times[first])
    acceleration = kalman.smoothing_acceleration(speed)
    position = smoothed(peaks.position[peak], weight, times[step], track, acceleration[track])
    velocity = rates(position, times[step], offsets)

    # A mover that goes a short way stays so long on each pixel that it passes for that one's noise.
    extent = _extent(position, starts) + 1e-9
    is_short = (extent < c.LONGEST_COVER * c.WORKING_LENGTH_PX).astype(np.intp)
    hit = follower.fit[peak] - clutter[is_short[track], peak] + np.log(c.DETECTION_CHANCE)
    gain = np.where(found, hit, np.log(1 - c.DETECTION_CHANCE))
    stride = np.abs(velocity) * np.gradient(times)[step]
    travel = np.add.reduceat(stride, starts)
    typical = np.exp(np.add.reduceat(found * np.log(peaks.score[peak]), starts) / counts)
    is_trail = travel / lengths < c.WORKING_LENGTH_PX
    worth = _worth(stride, extent[track], typical[track], is_trail[track])
    odds = np.add.reduceat(worth * gain, starts)
    # What trembles within its own size reaches no fresh ground.
    odds *= np.maximum(1 - (0.8 * c.WORKING_LENGTH_PX / extent) ** 2, 0)
    return _Tracks(step, position, velocity, peak, odds, offsets)


def _worth(
    stride: np.ndarray, extent: np.ndarray, score: np.ndarray, is_trail: np.ndarray
) -> np.ndarray:
    """How much a step counts, on a path of this extent and typical score.

    `TRACK_ODDS` allows for leaning roofs, which do not go far, and for haze, which is faint. So a
    slow mover counts more fully the farther it gets, and a fast, clear one up to three times.
    A faint one that goes far counts up to twice if it leaves a trail: if its spots overlap from
    step to step. Faint spots that lie farther apart may be those of different cars on one road.
    """
    far = np.clip(extent / (c.LONGEST_COVER * c.WORKING_LENGTH_PX), c.EDGE_SHARE, 1)
    clarity = np.clip(score / (2 * c.PEAK_SCORE), 1, 3)
    if_clear = np.clip(2 * stride / c.WORKING_LENGTH_PX, 1, clarity)
    if_faint = np.minimum(4 * stride * far**2 / c.WORKING_LENGTH_PX, 2) * is_trail
    return freshness(stride * far) * np.maximum(if_clear, if_faint)


def _extent(points: np.ndarray, starts: np.ndarray) -> np.ndarray:
    """The diagonal of the box round each run of points."""
    x, y = (
        np.maximum.reduceat(along, starts) - np.minimum.reduceat(along, starts)
        for along in (points.real, points.imag)
    )
    return np.hypot(x, y)
