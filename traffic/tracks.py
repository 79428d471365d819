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
from .in_view import describe_in_view
from .velocity import Motion, batches, measure_motion, medians, runs

# In frames. No vehicle is hidden for longer, so such frame numbers are probably timestamps.
_LONGEST_BRIDGE = 1000


class Track(NamedTuple):
    """One vehicle's path through the clip. What is not known is None.

    Attributes:
        track_id: The same as in the vehicle's detections.
        first_frame: The first frame in which it was seen, counted from 1.
        last_frame: The last such frame.
        start_time: The date and time of the first.
        end_time: The date and time of the last.
        duration_s: Seconds from the first to the last.
        detections: The number of frames in which it was seen.
        bridged: The number of frames between those in which it was not.
        length_m: Metres along the smoothed path.
        mean_speed_ms: Length over duration, in m/s. Time spent waiting counts.
        top_speed_ms: The highest speed over a few seconds, in m/s.
        heading: Degrees clockwise from true north, from the start to the end.
        clip_s: The clip's duration in seconds.
        vertices: A row of x, y and m for each detection. x and y are map coordinates, and m is
            seconds since frame 1, or the frame number if there is no clock.
        confidence: From 0 to 1: how sure the detector is that something moved here.
        body_length_m: The vehicle's own length in metres, less the blur.
        body_width_m: Its own width in metres.
        in_view: Where the camera did not watch the whole path throughout: pairs "m:seconds",
            which say for how long the place reached at m was in view.

    Example:
        A car that moves 4 pixels of 0.5 m in each frame, at 10 frames a second:

        >>> frame = np.arange(1, 12)
        >>> points = np.column_stack([4 * frame, 0 * frame])
        >>> ids, seconds = np.full(11, 7), (frame - 1) / 10
        >>> found = measure_tracks(ids, frame, seconds, points, "", None, pixel_size_m=0.5)
        >>> track = found.tracks[0]
        >>> track.track_id, track.duration_s, round(track.mean_speed_ms * 3.6)
        (7, 1.0, 72)
        >>> track.vertices[-1].tolist()
        [44.0, 0.0, 1.0]
    """

    track_id: int
    first_frame: int
    last_frame: int
    start_time: datetime | None
    end_time: datetime | None
    duration_s: float | None
    detections: int
    bridged: int
    length_m: float | None
    mean_speed_ms: float | None
    top_speed_ms: float | None
    heading: float | None
    clip_s: float | None
    vertices: np.ndarray
    confidence: float | None = None
    body_length_m: float | None = None
    body_width_m: float | None = None
    in_view: str | None = None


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
    confidence: np.ndarray | None = None,
    body_px: np.ndarray | None = None,
    in_view_s: np.ndarray | None = None,
    feedback: Feedback | None = None,
) -> Measured:
    """Measure the tracks of detections, which come as rows in any order.

    Args:
        track_id: Each row's track.
        frame: Each row's frame number.
        seconds: Each row's time since frame 1; None if there is no clock.
        points: Each row's centre, (n, 2) in map coordinates.
        crs_wkt: The map's CRS. With "", north is unknown and the scale is `pixel_size_m`.
        start_time: The date and time at which `seconds` is 0.
        pixel_size_m: A pixel's size on the ground.
        pixel_size: A pixel's size in map units.
        clip_seconds: The clip's duration.
        untracked: The id of rows that are in no track.
        confidence: Each row's confidence, or NaN. A track takes the median of its rows.
        body_px: Each row's body length and width, (n, 2) in pixels; 0 or NaN if unknown.
        in_view_s: For how long each row's place was in view, or NaN.
        feedback: For progress, cancelling, and messages on what is missing.

    Raises:
        InputError: If a track has two rows in one frame, or its time runs backwards.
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
    traits = _traits(len(frame), confidence, body_px, pixel_size_m)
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
        typical = [medians(trait[rows], offsets) for trait in traits]
        totals = np.column_stack([_totals(motion, offsets, globe, metres), *typical])
        in_view = np.asarray(in_view_s)[rows] if timed and in_view_s is not None else None
        tracks += _records(track_id[rows], frame[rows], vertices, in_view, offsets, totals, clock)
    bridged = _bridge(order, track_id, frame, times * per_second, points, speed, heading, stride)
    return Measured(speed, heading, tracks, bridged)


def frame_stride(frame: np.ndarray) -> int:
    """The step between the frames that were searched, such as 5 for frames 10, 15 and 25."""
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
    """Say what to supply, if speeds are unknown for want of a scale or of a clock."""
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


def _traits(
    rows: int, confidence: np.ndarray | None, body_px: np.ndarray | None, pixel_size_m: float | None
) -> np.ndarray:
    """Each row's confidence, body length and body width in metres, as three arrays."""
    traits = np.full((3, rows), np.nan)
    if confidence is not None:
        traits[0] = confidence
    if body_px is not None and pixel_size_m:
        traits[1:] = np.where(np.greater(body_px, 0), body_px, np.nan).T * pixel_size_m
    return traits


def _records(
    track_id: np.ndarray,
    frame: np.ndarray,
    vertices: np.ndarray,
    in_view_s: np.ndarray | None,
    offsets: np.ndarray,
    totals: np.ndarray,
    clock: _Clock,
) -> list[Track]:
    tracks = []
    for first, end, figures in zip(offsets[:-1], offsets[1:], totals.tolist()):
        length, top, heading, confidence, body_length, body_width = figures
        count, first_frame, last_frame = int(end - first), int(frame[first]), int(frame[end - 1])
        if count < 2:
            continue
        start_s, end_s = float(vertices[first, 2]), float(vertices[end - 1, 2])
        duration = end_s - start_s if clock.timed else math.nan
        mean = _known(length / duration) if duration > 0 else None
        in_view = None
        if in_view_s is not None:
            m = vertices[first:end, 2]
            in_view = describe_in_view(m, in_view_s[first:end], clock.clip_seconds)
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
                confidence=_known(confidence),
                body_length_m=_known(body_length),
                body_width_m=_known(body_width),
                in_view=in_view,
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
