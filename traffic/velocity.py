"""Velocity from noisy positions: a straight line fitted to a time window around each row.

At 30 frames a second a car moves about as far as its position is in error, so steps between
frames say little. Each track gets the shortest time window that holds the error to about 1%.
A track that stops or pulls away gets the shortest of all, since its speed changes.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..geo.geodesy import Globe

_RELATIVE_ERROR = 0.01
# The reach is half of the time window. Errors last several frames as a vehicle crosses markings
# and shadows, so it is never short; a longer one would blur a turn.
_REACH_S = (1.0, 2.5)
_REACH_ROWS_WITHOUT_CLOCK = (3, 40)
# Over this many metres or pixels a single step outweighs the noise, and may turn a corner.
_LONG_STEP = 15.0
# A track stops or pulls away if its speed falls below this share of its highest.
_STOPPING_SHARE = 0.25
# Within this many metres or pixels of a track's end, part of its vehicle may be out of view.
_HALF_A_VEHICLE = 6.0
# On a short track, this share of it. At exactly a fifth, rounding would decide on which side an
# evenly spaced row falls.
_END_SHARE = 0.1999
_END_WEIGHT = 0.01
# Only an end that has less than this share of the speed may be partly out of view.
_SLOW_END_SHARE = 0.8
_BATCH_ROWS = 50_000


class Motion(NamedTuple):
    """A value for each row. Lengths are in metres on a globe, and else in map units.

    On a globe, `position` and `velocity` are earth-centred, with three axes.
    """

    position: np.ndarray
    velocity: np.ndarray
    speed: np.ndarray
    is_moving: np.ndarray
    """False where the velocity is within its own error, so that its direction means nothing."""
    step: np.ndarray
    """The distance travelled to the next row; 0 at the end of a track."""


class _Lines(NamedTuple):
    """For each row, the line through its time window: its value at the row, and its slope."""

    value: np.ndarray
    slope: np.ndarray
    spread: np.ndarray
    """Σ (t − t̄)² over the time window."""
    centre: np.ndarray
    """t̄."""
    error: np.ndarray
    """The error of `value`, in multiples of one row's."""


def runs(labels: np.ndarray) -> np.ndarray:
    """Where each run of equal labels starts, and where the last ends."""
    if not len(labels):
        return np.zeros(1, np.intp)
    return np.concatenate([[0], np.flatnonzero(np.diff(labels)) + 1, [len(labels)]])


def medians(values: np.ndarray, offsets: np.ndarray) -> np.ndarray:
    """The median of each run, leaving out NaN. Run i is `offsets[i]:offsets[i + 1]`."""
    run = np.repeat(np.arange(len(offsets) - 1), np.diff(offsets))
    ordered = values[np.lexsort((values, run))]  # NaN sorts last
    known = np.maximum(np.add.reduceat(~np.isnan(values), offsets[:-1], dtype=np.intp), 1)
    return (ordered[offsets[:-1] + (known - 1) // 2] + ordered[offsets[:-1] + known // 2]) / 2


def batches(offsets: np.ndarray) -> Iterator[tuple[slice, np.ndarray]]:
    """Whole tracks, some thousands of rows at a time: their rows, and their offsets in those."""
    first = 0
    while first < len(offsets) - 1:
        last = min(int(np.searchsorted(offsets, offsets[first] + _BATCH_ROWS)), len(offsets) - 1)
        yield slice(offsets[first], offsets[last]), offsets[first : last + 1] - offsets[first]
        first = last


def measure_motion(
    points: np.ndarray, times: np.ndarray, offsets: np.ndarray, globe: Globe | None, timed: bool
) -> Motion:
    """Smooth the positions of some tracks, and measure their velocities.

    Args:
        points: Each row's map coordinates, (n, 2).
        times: Each row's time. Velocities are in lengths per unit of it.
        offsets: Track i is rows `offsets[i]:offsets[i + 1]`, in order of time.
        globe: The map's ellipsoid; None to measure in map units.
        timed: Whether `times` are seconds. Otherwise they are frame numbers.
    """
    counts = np.diff(offsets)
    track = np.repeat(np.arange(len(counts)), counts)
    first, end = offsets[:-1][track], offsets[1:][track]
    positions = globe.positions(points) if globe else points
    # Counted from each track's start, so that the running sums keep their digits.
    x, t = positions - positions[first], times - times[first]
    unplaced = np.bincount(track, ~np.isfinite(x).all(axis=1) | ~np.isfinite(t))[track] > 0
    x[unplaced], t[unplaced] = 0, 0

    noise = _noise(x, t, track)
    reach, shortest = _reach(x, t, offsets, noise, timed)
    stops = _stops(x, t, offsets, noise, shortest)
    around = _rows_around(offsets, np.where(stops, shortest, reach))
    weights = end_weights = _end_weights(x, t, offsets, around, noise)
    # Reweighted least squares: a vehicle that merges with another, or is half hidden, jumps aside.
    for _ in range(2):
        fitted = _fit_lines(x, t, weights, *around).value
        residual = np.nan_to_num(np.linalg.norm(x - fitted, axis=1))
        usual = (np.bincount(track, residual * weights) / np.bincount(track, weights))[track]
        weights = end_weights / (1 + (residual / (3 * usual + 1e-6)) ** 4)
    fitted, velocity, spread, *_ = _fit_lines(x, t, weights, *around)

    speed = np.linalg.norm(velocity, axis=1)
    # A slope's standard error is noise / √spread.
    is_moving = speed * np.sqrt(spread) > 3 * noise[track] * (end - first > 4)
    chord = np.linalg.norm(np.diff(x, axis=0), axis=1)
    # While a vehicle waits, its speed is only noise, which must not add up to a distance.
    driven = np.where(stops[track] & ~is_moving, 0, speed)
    step = np.where(chord > _LONG_STEP, chord, (driven[:-1] + driven[1:]) / 2 * np.diff(t))
    step = np.append(np.where(np.diff(track) == 0, step, 0), 0)
    return Motion(fitted + positions[first], velocity, speed, is_moving, step)


def _rows_around(offsets: np.ndarray, reach: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each row's time window, as its first row and the row after its last.

    At the ends of a track it is moved inwards, so that it keeps its length.
    """
    first, end, reach = (np.repeat(v, np.diff(offsets)) for v in (offsets[:-1], offsets[1:], reach))
    start = np.clip(np.arange(len(first)) - reach, first, np.maximum(end - 2 * reach - 1, first))
    return start, np.minimum(start + 2 * reach + 1, end)


def _stops(
    x: np.ndarray, t: np.ndarray, offsets: np.ndarray, noise: np.ndarray, reach: np.ndarray
) -> np.ndarray:
    """Whether each track stops or pulls away, by far more than its noise explains."""
    lines = _fit_lines(x, t, np.ones(len(t)), *_rows_around(offsets, reach))
    speed, starts = np.linalg.norm(lines.slope, axis=1), offsets[:-1]
    lowest, highest = np.fmin.reduceat(speed, starts), np.fmax.reduceat(speed, starts)
    error = noise / np.sqrt(np.fmin.reduceat(lines.spread, starts))
    return (lowest < _STOPPING_SHARE * highest) & (highest > 8 * error)


def _end_weights(
    x: np.ndarray,
    t: np.ndarray,
    offsets: np.ndarray,
    around: tuple[np.ndarray, np.ndarray],
    noise: np.ndarray,
) -> np.ndarray:
    """Weights by which a track's end barely counts, if it is slower than noise explains.

    What shows of a vehicle that is coming into view, or leaving it, moves at half its speed.
    """
    counts, smooth = np.diff(offsets), _fit_lines(x, t, np.ones(len(t)), *around).value
    track = np.repeat(np.arange(len(counts)), counts)
    head, tail = smooth[offsets[:-1]], smooth[offsets[1:] - 1]
    margin = np.minimum(_HALF_A_VEHICLE, _END_SHARE * np.linalg.norm(tail - head, axis=1))
    margin *= counts > 5
    ends = [np.linalg.norm(smooth - end[track], axis=1) < margin[track] for end in (head, tail)]
    lines = _fit_lines(x, t, np.where(ends[0] | ends[1], _END_WEIGHT, 1.0), *around)
    speed = np.linalg.norm(lines.slope, axis=1)
    # How far each row lies ahead of the line that the inner rows give.
    ahead = ((x - lines.value) * lines.slope).sum(axis=1) / (speed + 1e-12)
    (start, stop), weights = around, np.ones(len(t))
    for rows, inwards, further in ((ends[0], 1, stop - 1), (ends[1], -1, start)):
        # A vehicle that pulls away or brakes is slow there too, but goes on changing speed.
        # The acceleration, from a line further inwards, tells how much of the lag is its own.
        apart = lines.centre[further] - lines.centre
        apart[np.abs(apart) <= (t[stop - 1] - t[start]) / 4] = np.inf
        bend = (t - lines.centre) ** 2 - lines.spread / (stop - start)
        lag = inwards * (ahead - (speed[further] - speed) / apart * bend / 2)
        # The rows' own errors are independent, but the line's error is common to them all.
        variance = np.bincount(track, rows) + np.bincount(track, lines.error * rows) ** 2
        is_slow = np.bincount(track, lag * rows) > 3 * noise * np.sqrt(variance)
        # Smoothed positions have next to no noise, so any wander would pass that test alone.
        outer = offsets[:-1] if inwards > 0 else offsets[1:] - 1
        inner = outer + inwards * np.ceil(np.bincount(track, rows) / 4).astype(np.intp)
        gained = inwards * ((x[inner] - x[outer]) * lines.slope[outer]).sum(axis=1)
        is_slow &= gained < _SLOW_END_SHARE * speed[outer] ** 2 * np.abs(t[inner] - t[outer])
        weights[rows & is_slow[track]] = _END_WEIGHT
    return weights


def _noise(x: np.ndarray, t: np.ndarray, track: np.ndarray) -> np.ndarray:
    """Each track's error along one axis, from how far rows lie off their neighbours' chord."""
    span = t[2:] - t[:-2]
    inner = (track[2:] == track[:-2]) & (span > 0)
    share = ((t[1:-1] - t[:-2])[inner] / span[inner])[:, None]
    miss = x[1:-1][inner] - (1 - share) * x[:-2][inner] - share * x[2:][inner]
    # Two axes, each with the variance of one row and of half of each neighbour.
    variance = (miss**2).sum(axis=1) / (2 * 1.5)
    owner, tracks = track[1:-1][inner], track[-1] + 1
    return np.sqrt(
        np.bincount(owner, variance, tracks) / np.maximum(np.bincount(owner, None, tracks), 1)
    )


def _reach(
    x: np.ndarray, t: np.ndarray, offsets: np.ndarray, noise: np.ndarray, timed: bool
) -> tuple[np.ndarray, np.ndarray]:
    """Each track's reach in rows at a steady speed, and the shortest that it may have.

    A slope over 2h rows has the error noise·√(1.5/h³) a row.
    """
    steps, last = np.maximum(np.diff(offsets) - 1, 1), offsets[1:] - 1
    stride = np.linalg.norm(x[last], axis=1) / steps
    wanted = np.cbrt(1.5 * (noise / np.maximum(_RELATIVE_ERROR * stride, 1e-12)) ** 2)
    if timed:
        limits = np.outer(_REACH_S, steps / np.maximum(t[last], 1e-6))
    else:
        limits = np.outer(_REACH_ROWS_WITHOUT_CLOCK, np.ones(len(steps)))
    # Frame rates are often whole or half, where rounding would hang on a time's last digit.
    reach, shortest = np.clip(np.array([np.clip(wanted, *limits), limits[0]]) + 0.3, 1, steps)
    return reach.astype(np.intp), shortest.astype(np.intp)


def _fit_lines(
    x: np.ndarray, t: np.ndarray, weights: np.ndarray, start: np.ndarray, stop: np.ndarray
) -> _Lines:
    """Weighted least squares over rows `start` to `stop`, for every row at once by running sums."""
    axes, time = x.shape[1], t[:, None]
    terms = np.hstack([np.ones_like(time), time, time * time, x, x * time]) * weights[:, None]
    running = np.vstack([np.zeros(terms.shape[1]), np.cumsum(terms, axis=0)])
    sums = running[stop] - running[start]
    total, mean_t = sums[:, :1], sums[:, 1:2] / sums[:, :1]
    mean_x = sums[:, 3 : 3 + axes] / total
    spread = sums[:, 2:3] - total * mean_t**2
    spread[(t[stop - 1] <= t[start]) | (spread[:, 0] <= 0)] = np.nan
    slope = (sums[:, 3 + axes :] - total * mean_t * mean_x) / spread
    error = np.sqrt(1 / total + (time - mean_t) ** 2 / spread)[:, 0]
    unweighted = (spread / total)[:, 0] * (stop - start)
    return _Lines(mean_x + slope * (time - mean_t), slope, unweighted, mean_t[:, 0], error)
