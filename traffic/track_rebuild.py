"""Tracks and speeds from a layer of detections, which may have been edited by hand."""

from __future__ import annotations

import math
from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from ..common.errors import InputError
from ..common.feedback import Feedback
from ..common.translation import tr
from ..geo.geodesy import is_on_earth, metres_per_unit, spatial_reference
from ..imagery.clip import FrameInfo
from .detection_table import (
    Clock,
    Table,
    fill_pixels,
    fill_sizes,
    fill_time_in_view,
    named_tracks,
    pixel_axes,
    read_clock,
    whole_table,
)
from .relink import link_rows
from .tracks import Bridged, Track, measure_tracks

_NO_TRACK = -1
_Y_DOWN = np.diag([1.0, -1.0])
# No image has pixels this many degrees wide.
_WIDEST_PIXEL_DEGREES = 0.1


class Rebuilt(NamedTuple):
    """What `rebuild_tracks` gives.

    Attributes:
        table: The rows that were given, in their order, with new `track_id`, `speed_ms`,
            `heading` and `confidence`. Times, `in_view_s`, and positions and sizes in pixels are
            filled in wherever the other rows tell them.
        tracks: In order of id. A track needs two rows.
        bridged: Positions in the frames that tracks skip.
        crs_wkt: The CRS that was given, or "" if the coordinates contradict it.
        frames: Those that hold detections.
        pixel_size_m: The ground size of a pixel, as given or as the rows imply; None if unknown.
    """

    table: Table
    tracks: list[Track]
    bridged: Bridged
    crs_wkt: str
    frames: list[FrameInfo]
    pixel_size_m: float | None


def rebuild_tracks(
    columns: Mapping[str, np.ndarray],
    crs_wkt: str,
    *,
    relink: bool = False,
    frame_rate: float | None = None,
    pixel_size_m: float | None = None,
    feedback: Feedback | None = None,
) -> Rebuilt:
    """Measure the tracks that detections name, keeping their ids.

    To rebuild only some tracks, add the other rows of their frames: those tell the clock, and
    where a frame's pixels lie on the map.

    Args:
        columns: Some of `detection_table.COLUMNS`, at least `frame`, `x` and `y`. NaN is unknown.
        crs_wkt: The CRS of `x` and `y`; "" for none.
        relink: Ignore the track ids, and link the rows by their positions.
        frame_rate: Frames a second. With None, times come from `seconds` or `epoch_s`.
        pixel_size_m: The ground size of a pixel. With None and no CRS, it is the size with which
            `speed_ms` was measured.
        feedback: For progress, cancelling, and messages on what is missing.

    Raises:
        InputError: If a track has two rows in one frame, or its time runs backwards.

    Example:
        The last row was drawn by hand, and has neither a time nor a speed:

        >>> rows = {
        ...     "frame": [1, 2, 3, 4], "x": [0, 4, 8, 12], "y": [0, 0, 0, 0],
        ...     "track_id": [7, 7, 7, 7],
        ...     "seconds": [0, 0.1, 0.2, np.nan], "speed_ms": [20, 20, 20, np.nan],
        ... }
        >>> rebuilt = rebuild_tracks(rows, "")
        >>> [round(float(rebuilt.table[name][-1]), 3) for name in ("seconds", "speed_ms")]
        [0.3, 20.0]
        >>> rebuilt.tracks[0].track_id, rebuilt.tracks[0].last_frame
        (7, 4)
    """
    feedback, table = feedback or Feedback(), whole_table(columns)
    points = np.column_stack([table["x"], table["y"]])
    clock = read_clock(table, frame_rate)
    crs_wkt = _believable_crs(table, points, crs_wkt, feedback)

    # The plane is the map near the rows: in metres if it has a CRS, and else in its own units.
    on_earth = len(points) > 0 and is_on_earth(crs_wkt)
    centre = np.median(points, axis=0) if len(points) else np.zeros(2)
    stretch = metres_per_unit(centre, crs_wkt) if on_earth else np.eye(2)
    plane = (points - centre) @ stretch
    axes = pixel_axes(table, plane)
    if on_earth and axes is not None:
        pixel_size_m = _pixel_width(axes)
    if axes is None:
        axes = _Y_DOWN / (pixel_size_m if on_earth and pixel_size_m else 1)
    fill_pixels(table, plane, axes)
    fill_sizes(table, stretch @ axes)
    fill_time_in_view(table, plane)
    if not on_earth and pixel_size_m is None:
        with suppress(InputError):  # ids that are being replaced need not be sound
            pixel_size_m = _implied_pixel_size(table, points, _pixel_width(axes), feedback.quiet())

    ids = named_tracks(table)
    if relink:
        linking = feedback.part(0, 0.8)
        ids, by_motion = link_rows(table, plane @ axes, clock.seconds, pixel_size_m, linking)
        # The detector's confidence rests on the pixels too, so it is the better one.
        is_stated = np.isin(ids, ids[np.isfinite(table["confidence"])])
        table["confidence"] = np.where(is_stated, table["confidence"], by_motion)
    _set_clock(table, clock)
    measured = measure_tracks(
        np.nan_to_num(ids, nan=_NO_TRACK),
        table["frame"],
        clock.seconds,
        points,
        crs_wkt,
        clock.start_time,
        pixel_size_m=pixel_size_m,
        pixel_size=_pixel_width(axes),
        clip_seconds=clock.clip_seconds,
        untracked=_NO_TRACK,
        confidence=table["confidence"],
        body_px=np.column_stack([table["length_px"], table["breadth_px"]]),
        in_view_s=table["in_view_s"],
        feedback=feedback.part(0.8, 1),
    )
    table.update(track_id=ids, speed_ms=measured.speed_ms, heading=measured.heading)
    confidence = {track.track_id: track.confidence for track in measured.tracks}
    table["confidence"] = np.array([confidence.get(each) for each in ids.tolist()], np.float64)
    frames = clock.frames(table["frame"])
    return Rebuilt(table, measured.tracks, measured.bridged, crs_wkt, frames, pixel_size_m)


def _pixel_width(axes: np.ndarray) -> float:
    return 1 / math.hypot(*axes[0])


def _believable_crs(table: Table, points: np.ndarray, crs_wkt: str, feedback: Feedback) -> str:
    """GeoJSON, among others, calls coordinates degrees when it has no CRS for them."""
    if not crs_wkt or not spatial_reference(crs_wkt).IsGeographic():
        return crs_wkt
    axes = pixel_axes(table, points)
    has_fine_pixels = axes is None or _pixel_width(axes) < _WIDEST_PIXEL_DEGREES
    if (np.abs(points[:, 1]) <= 90).all() and has_fine_pixels:
        return crs_wkt
    feedback.warn(
        tr("The layer's CRS is in degrees, but its coordinates are not, so it is ignored.")
    )
    return ""


def _implied_pixel_size(
    table: Table, points: np.ndarray, pixel_width: float, feedback: Feedback
) -> float | None:
    """The pixel size that was given when the layer's speeds were measured."""
    # Rows added since then took no part in those speeds.
    rows = np.flatnonzero(np.isfinite(table["speed_ms"]))
    seconds = read_clock(table, None).seconds
    if not len(rows) or seconds is None:
        return None
    in_pixels = measure_tracks(
        np.nan_to_num(named_tracks(table)[rows], nan=_NO_TRACK),
        table["frame"][rows],
        seconds[rows],
        points[rows],
        "",
        None,
        pixel_size_m=1.0,
        pixel_size=pixel_width,
        untracked=_NO_TRACK,
        feedback=feedback,
    ).speed_ms
    stated = table["speed_ms"][rows]
    usable = (in_pixels > 0) & (stated > 0)
    return float(np.median(stated[usable] / in_pixels[usable])) if usable.any() else None


def _set_clock(table: Table, clock: Clock) -> None:
    """Put the clock's times in the table. A new frame rate stretches the time in view too."""
    if clock.seconds is None:
        return
    table["seconds"] = clock.seconds
    if clock.start_time is not None:
        table["epoch_s"] = clock.start_time.timestamp() + clock.seconds
    if clock.clip_seconds is not None:
        table["in_view_s"] *= clock.clip_seconds / np.nanmax(table["clip_s"])
        table["clip_s"][:] = clock.clip_seconds
