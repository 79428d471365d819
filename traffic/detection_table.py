"""A layer of detections as columns, and what its rows tell about those drawn by hand.

A polygon that an analyst adds has a frame and a place, and nothing else. Its time and its
position in the frame's own pixels follow from the other rows.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from datetime import datetime, timedelta, timezone
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..imagery.clip import FrameInfo
from .velocity import medians, runs

COLUMNS = (
    *("frame", "x", "y", "map_area", "map_width", "map_height"),
    *("track_id", "seconds", "epoch_s", "clip_s", "speed_ms", "heading"),
    *("x_px", "y_px", "area_px", "width_px", "height_px", "score", "contrast"),
    *("confidence", "length_px", "breadth_px", "in_view_s"),
)
Table = dict[str, np.ndarray]
"""A float array for each of `COLUMNS`, NaN where the layer does not say.

Most are the fields of a detections layer. `x` and `y` are the centre on the map, the `map_`
columns the geometry's area and bounding box, and `epoch_s` the time in seconds since 1970.
"""

_NEIGHBOURS = 12
# Rows closer together than this say little about how a frame is turned or stretched.
_SHORT_BASELINE_PX = 5.0


class Clock(NamedTuple):
    """Each row's seconds since frame 1, the date and time of frame 1, and the clip's duration."""

    seconds: np.ndarray | None
    start_time: datetime | None
    clip_seconds: float | None

    def frames(self, frame: np.ndarray) -> list[FrameInfo]:
        """The frames that hold the rows, whose frame numbers are `frame`."""
        frames = []
        for number, row in zip(*np.unique(frame, return_index=True)):
            seconds = None if self.seconds is None else float(self.seconds[row])
            time = None
            if seconds is not None and self.start_time is not None:
                time = self.start_time + timedelta(seconds=seconds)
            frames.append(FrameInfo(int(number), "", time, seconds))
        return frames


def whole_table(columns: Mapping[str, np.ndarray]) -> Table:
    """A copy of `columns`, with NaN for those that it lacks."""
    unknown = np.full(len(columns["frame"]), np.nan)
    return {name: np.array(columns.get(name, unknown), np.float64) for name in COLUMNS}


def named_tracks(table: Table) -> np.ndarray:
    """Each row's track id, or NaN. NULL and −1 mean no track, as does 0 if a frame has it twice."""
    ids = np.where(table["track_id"] >= 0, table["track_id"], np.nan)
    frames = table["frame"][ids == 0]
    return np.where(ids == 0, np.nan, ids) if len(np.unique(frames)) < len(frames) else ids


def read_clock(table: Table, frame_rate: float | None) -> Clock:
    """The clock from `frame_rate` in frames a second, else from `seconds`, else from `epoch_s`."""
    frame, epoch = table["frame"], table["epoch_s"]
    if not len(frame):
        return Clock(None, None, None)
    seconds = _times_by_frame(table["seconds"], frame)
    start = _start(epoch, table["seconds"])
    if np.isnan(seconds).any():
        dated = np.isfinite(epoch)
        start = float(epoch[dated].min()) if dated.any() else math.nan
        # Some formats cut times down to the second, which cannot tell frames apart.
        if len(np.unique(epoch[dated])) >= len(np.unique(frame[dated])):
            seconds = _times_by_frame(epoch - start, frame)
    stated = np.unique(table["clip_s"][table["clip_s"] > 0])
    clip_seconds = float(stated[0]) if len(stated) == 1 else math.nan
    if frame_rate:
        retimed = (frame - 1) / frame_rate
        if np.isnan(table["seconds"]).all():
            start -= float(retimed[np.isfinite(epoch)].min(initial=math.inf))
        clip_seconds *= np.ptp(retimed) / np.ptp(seconds) if np.ptp(seconds) else math.nan
        seconds = retimed
    return Clock(
        seconds if np.isfinite(seconds).all() else None,
        datetime.fromtimestamp(round(start, 3), timezone.utc) if start >= 0 else None,
        float(clip_seconds) if clip_seconds > 0 else None,
    )


def _start(epoch: np.ndarray, seconds: np.ndarray) -> float:
    """When `seconds` was 0: the latest that any row says, since times may be cut to the second."""
    starts = (epoch - seconds)[np.isfinite(epoch - seconds)]
    return float(starts.max()) if len(starts) else math.nan


def _times_by_frame(times: np.ndarray, frame: np.ndarray) -> np.ndarray:
    """`times`, with its frame's time in each row that has none, or that has another frame's.

    A feature that was copied into another frame keeps its old time. All NaN without a clock.
    """
    known = np.flatnonzero(np.isfinite(times))
    known = known[np.argsort(frame[known], kind="stable")]
    offsets = runs(frame[known])
    if len(offsets) < 3:
        return times if len(known) == len(times) else np.full(len(times), np.nan)
    numbers, typical = frame[known][offsets[:-1]], medians(times[known], offsets)
    interval = np.median(np.diff(typical) / np.diff(numbers))
    beyond = frame - np.clip(frame, numbers[0], numbers[-1])
    expected = np.interp(frame, numbers, typical) + beyond * interval
    return np.where(np.abs(times - expected) < 0.75 * abs(interval), times, expected)


def pixel_axes(table: Table, plane: np.ndarray) -> np.ndarray | None:
    """The 2×2 matrix that turns offsets on `plane`, as rows, into a frame's pixels.

    It comes from pairs of rows in one frame, between which the camera has not moved. It only
    turns, mirrors and scales, so rows along one road are enough. None if there is no such pair.
    """
    pixels = np.column_stack([table["x_px"], table["y_px"]])
    rows = np.flatnonzero(np.isfinite(pixels).all(axis=1))
    rows = rows[np.argsort(table["frame"][rows], kind="stable")]
    # As complex numbers with y up, a turn and a scale are one factor.
    in_pixels = np.diff(pixels[rows], axis=0) @ (1, -1j)
    on_plane = np.diff(plane[rows], axis=0) @ (1, 1j)
    usable = (np.diff(table["frame"][rows]) == 0) & (np.abs(in_pixels) > 1) & (on_plane != 0)
    if not usable.any():
        return None
    upright, mirrored = (in_pixels[usable] / z[usable] for z in (on_plane, on_plane.conj()))
    # Rows along one road fit either way, and maps are seldom mirrored.
    is_mirrored = abs(_mean_turn(mirrored)) > abs(_mean_turn(upright)) + 0.1
    turn = np.angle(_mean_turn(mirrored if is_mirrored else upright))
    cosine, sine = np.median(np.abs(upright)) * np.array([np.cos(turn), np.sin(turn)])
    return np.array([[cosine, -sine], [sine, cosine] if is_mirrored else [-sine, -cosine]])


def _mean_turn(factors: np.ndarray) -> complex:
    """Its angle is the factors' mean turn, and its length is 1 if they all agree."""
    return complex(np.mean(factors / np.abs(factors)))


def fill_pixels(table: Table, plane: np.ndarray, axes: np.ndarray) -> None:
    """Give rows that lack one a centre in their frame's own pixels.

    Args:
        table: Changed in place.
        plane: Each row's centre, on the plane that `axes` was made for.
        axes: From `pixel_axes`.
    """
    pixels = np.column_stack([table["x_px"], table["y_px"]])
    is_placed = np.isfinite(pixels).all(axis=1)
    placed = np.flatnonzero(is_placed)
    if not len(placed):
        return
    placed = placed[np.argsort(table["frame"][placed], kind="stable")]
    offsets = runs(table["frame"][placed])
    numbers = table["frame"][placed][offsets[:-1]]
    for row in np.flatnonzero(~is_placed):
        # A frame with no other row lies between the nearest frames that have some.
        position = np.interp(table["frame"][row], numbers, np.arange(len(numbers)))
        guesses = []
        for index in (math.floor(position), math.ceil(position)):
            others = placed[offsets[index] : offsets[index + 1]]
            guesses.append(_pixel_at_origin(plane[others] - plane[row], pixels[others], axes))
        share = position % 1
        table["x_px"][row], table["y_px"][row] = (1 - share) * guesses[0] + share * guesses[1]


def _pixel_at_origin(offsets: np.ndarray, pixels: np.ndarray, axes: np.ndarray) -> np.ndarray:
    """An affine fit to the nearest rows, which keeps to `axes` where they do not say otherwise."""
    nearest = np.argsort(np.hypot(*offsets.T))[:_NEIGHBOURS]
    expected = offsets[nearest] @ axes
    shift = pixels[nearest] - expected
    spread = expected - expected.mean(axis=0)
    ridge = _SHORT_BASELINE_PX**2 * np.eye(2)
    slope = np.linalg.solve(spread.T @ spread + ridge, spread.T @ shift)
    return np.median(shift - expected @ slope, axis=0)


def fill_sizes(table: Table, map_axes: np.ndarray) -> None:
    """Give polygons that lack them a size and an area in pixels. `map_axes` takes map units."""
    extent = np.column_stack([table["map_width"], table["map_height"]])
    width, height = np.sqrt(extent**2 @ map_axes**2).T
    area = table["map_area"] * abs(np.linalg.det(map_axes))
    for name, values in (("width_px", width), ("height_px", height), ("area_px", area)):
        table[name] = np.where(np.isnan(table[name]) & (values > 0), values, table[name])


def fill_time_in_view(table: Table, plane: np.ndarray) -> None:
    """Give rows that lack it the `in_view_s` of the nearest row that has one."""
    is_known = table["in_view_s"] > 0
    if is_known.any() and not is_known.all():
        nearest = cKDTree(plane[is_known]).query(plane[~is_known])[1]
        table["in_view_s"][~is_known] = table["in_view_s"][is_known][nearest]
