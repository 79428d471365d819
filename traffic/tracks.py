"""Linked detections as tracks, with true lengths, speeds and headings."""

from __future__ import annotations

import math
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import NamedTuple

import numpy as np

from ..common.errors import InputError
from ..common.feedback import Feedback
from ..common.translation import tr
from ..detection.objects import ranges
from ..geo.geodesy import Globe, bearings, is_on_earth
from .velocity import Motion, batches, measure_motion, runs

# A longer gap is no occlusion: such frame numbers are probably timestamps.
_LONGEST_BRIDGE = 1000


class Track(NamedTuple):
    """The fields of the tracks layer in order, then the line. What is not known is None."""

    track_id: int
    first_frame: int
    last_frame: int
    start_time: datetime | None
    end_time: datetime | None
    duration_s: float | None
    detections: int
    bridged: int
    """Frames between the first and the last in which the vehicle was not detected."""
    length_m: float | None
    mean_speed_ms: float | None
    top_speed_ms: float | None
    heading: float | None
    """Degrees clockwise from true north, from the start to the end."""
    clip_s: float | None
    """How long the scene was watched, which turns counts into vehicles an hour."""
    vertices: np.ndarray
    """x, y and m for each detection. m is seconds since frame 1, or with no clock the frame."""


class Bridged(NamedTuple):
    """Positions in the frames that tracks skip, `share` of the way from row `before` to `after`."""

    track_id: np.ndarray
    frame: np.ndarray
    seconds: np.ndarray
    points: np.ndarray
    before: np.ndarray
    after: np.ndarray
    share: np.ndarray
    speed_ms: np.ndarray
    heading: np.ndarray


@dataclass(frozen=True, eq=False)
class Measured:
    """`speed_ms` and `heading` have a value for each row given, NaN where it is not known."""

    speed_ms: np.ndarray
    heading: np.ndarray
    tracks: list[Track]
    bridged: Bridged


def measure_tracks(
    track_id: np.ndarray,
    frame: np.ndarray,
    seconds: np.ndarray | None,
    points: np.ndarray,
    crs_wkt: str,
    start_time: datetime | None,
    *,
    pixel_size_m: float | None = None,
    pixel_size: float = 1.0,
    clip_seconds: float | None = None,
    untracked: int = 0,
    feedback: Feedback | None = None,
) -> Measured:
    """Measure rows that come in any order. Those whose id is `untracked` are in no track.

    `points` are map coordinates, and `start_time` is the time at which `seconds` is 0. Without a
    CRS the scale is `pixel_size_m`, for a pixel of `pixel_size` map units, and north is unknown.
    """
    feedback = feedback or Feedback()
    track_id, frame = np.asarray(track_id, np.int64), np.asarray(frame, np.int64)
    points = np.asarray(points, np.float64).reshape(-1, 2)
    timed = seconds is not None and bool(np.isfinite(np.asarray(seconds, np.float64)).all())
    times = np.asarray(seconds if timed else frame, np.float64)
    globe = Globe(crs_wkt) if is_on_earth(crs_wkt) else None
    metres = 1.0 if globe else (pixel_size_m or math.nan) / pixel_size
    per_second = 1.0 if timed else math.nan

    order = np.flatnonzero(track_id != untracked)
    order = order[np.lexsort((frame[order], track_id[order]))]
    _check_order(track_id[order], frame[order], times[order])
    if len(order):
        log_what_is_missing(not math.isnan(metres), timed, feedback)

    speed, heading = np.full(len(frame), np.nan), np.full(len(frame), np.nan)
    stride = frame_stride(frame)
    clock = _Clock(timed, start_time, clip_seconds if timed else None, stride)
    tracks: list[Track] = []
    for part, offsets in batches(runs(track_id[order])):
        feedback.progress(part.start / len(order))
        rows = order[part]
        motion = measure_motion(points[rows], times[rows], offsets, globe, timed)
        speed[rows] = motion.speed * metres * per_second
        if globe:
            along = bearings(globe.east_north(motion.position, motion.velocity))
            heading[rows] = np.where(motion.is_moving, along, np.nan)
        vertices = np.column_stack([points[rows], times[rows]])
        totals = _totals(motion, offsets, globe, metres)
        tracks += _records(track_id[rows], frame[rows], vertices, offsets, totals, clock)
    bridged = _bridge(order, track_id, frame, times * per_second, points, speed, heading, stride)
    return Measured(speed, heading, tracks, bridged)


def frame_stride(frame: np.ndarray) -> int:
    """5 for frames numbered 10, 15, 25: the numbers between were never looked at."""
    return max(int(np.gcd.reduce(np.diff(np.unique(frame)))), 1)


class _Clock(NamedTuple):
    timed: bool
    start_time: datetime | None
    clip_seconds: float | None
    frame_stride: int

    def time_at(self, seconds: float) -> datetime | None:
        if not self.timed or self.start_time is None:
            return None
        return self.start_time + timedelta(seconds=seconds)


def _check_order(track_id: np.ndarray, frame: np.ndarray, times: np.ndarray) -> None:
    same_track = np.diff(track_id) == 0
    twice = np.flatnonzero(same_track & (np.diff(frame) == 0))
    if len(twice):
        raise InputError(
            tr("Track {track} has two detections in frame {frame}. Link them again.").format(
                track=track_id[twice[0]], frame=frame[twice[0]]
            )
        )
    backwards = np.flatnonzero(same_track & (np.diff(times) < 0))
    if len(backwards):
        raise InputError(
            tr("Time runs backwards after frame {frame}. Give the frame rate.").format(
                frame=frame[backwards[0]]
            )
        )


def log_what_is_missing(scaled: bool, timed: bool, feedback: Feedback) -> None:
    if not scaled:
        feedback.info(
            tr("Speeds and lengths are NULL: supply georeferencing, or the pixel size in metres.")
        )
    if not timed:
        feedback.info(tr("Speeds are NULL: supply the frame rate."))


def _totals(motion: Motion, offsets: np.ndarray, globe: Globe | None, metres: float) -> np.ndarray:
    """Each track's length, top speed and heading."""
    first, last = offsets[:-1], offsets[1:] - 1
    heading = np.full(len(first), np.nan)
    if globe:
        start, end = motion.position[first], motion.position[last]
        heading = bearings(globe.east_north((start + end) / 2, end - start))
        heading[~np.logical_or.reduceat(motion.is_moving, first)] = np.nan
    length, top = np.add.reduceat(motion.step, first), np.fmax.reduceat(motion.speed, first)
    return np.column_stack([length * metres, top * metres, heading])


def _records(
    track_id: np.ndarray,
    frame: np.ndarray,
    vertices: np.ndarray,
    offsets: np.ndarray,
    totals: np.ndarray,
    clock: _Clock,
) -> list[Track]:
    tracks = []
    for first, end, (length, top, heading) in zip(offsets[:-1], offsets[1:], totals.tolist()):
        count, first_frame, last_frame = int(end - first), int(frame[first]), int(frame[end - 1])
        if count < 2:
            continue
        start_s, end_s = float(vertices[first, 2]), float(vertices[end - 1, 2])
        duration = end_s - start_s if clock.timed else math.nan
        mean = _known(length / duration) if duration > 0 else None
        tracks.append(
            Track(
                track_id=int(track_id[first]),
                first_frame=first_frame,
                last_frame=last_frame,
                start_time=clock.time_at(start_s),
                end_time=clock.time_at(end_s),
                duration_s=_known(duration),
                detections=count,
                bridged=(last_frame - first_frame) // clock.frame_stride + 1 - count,
                length_m=_known(length),
                mean_speed_ms=mean,
                top_speed_ms=None if mean is None else max(mean, top),
                heading=_known(heading),
                clip_s=clock.clip_seconds,
                vertices=vertices[first:end],
            )
        )
    return tracks


def _known(value: float) -> float | None:
    return value if math.isfinite(value) else None


def _bridge(
    order: np.ndarray,
    track_id: np.ndarray,
    frame: np.ndarray,
    seconds: np.ndarray,
    points: np.ndarray,
    speed: np.ndarray,
    heading: np.ndarray,
    stride: int,
) -> Bridged:
    steps = np.diff(frame[order]) // stride
    is_gap = (np.diff(track_id[order]) == 0) & (steps > 1) & (steps <= _LONGEST_BRIDGE)
    missing = steps[is_gap] - 1
    before, after = np.repeat(order[:-1][is_gap], missing), np.repeat(order[1:][is_gap], missing)
    ahead = ranges(np.ones(len(missing), np.int64), missing) * stride
    share = ahead / (frame[after] - frame[before])

    def between(values: np.ndarray) -> np.ndarray:
        return (values[before].T + share * (values[after] - values[before]).T).T

    turn = (heading[after] - heading[before] + 180) % 360 - 180
    return Bridged(
        track_id=track_id[before],
        frame=frame[before] + ahead,
        seconds=between(seconds),
        points=between(points),
        before=before,
        after=after,
        share=share,
        speed_ms=between(speed),
        heading=(heading[before] + share * turn + 360) % 360,
    )
