"""Tracks from detections that are already on the map, ours or another program's."""

from __future__ import annotations

import math
from contextlib import suppress
from datetime import datetime, timedelta, timezone
from typing import NamedTuple

import numpy as np

from ..common.errors import InputError
from ..common.feedback import Feedback
from ..common.translation import tr
from ..detection.objects import OBJECT_DTYPE
from ..detection.settings import DetectionSettings
from ..detection.tracking.link import link
from ..geo.geodesy import is_on_earth, metres_per_unit, spatial_reference
from ..imagery.clip import FrameInfo
from .tracks import Measured, frame_stride, measure_tracks

COLUMNS = (
    *("frame", "x", "y", "map_area", "track_id", "seconds", "epoch_s", "clip_s", "speed_ms"),
    *("x_px", "y_px", "area_px", "width_px", "height_px", "score", "contrast"),
)
Table = dict[str, np.ndarray]
"""A float array for each of `COLUMNS`, NaN where the layer does not say."""


class Tracked(NamedTuple):
    track_id: np.ndarray
    """For each row; NaN where it is in no track."""
    measured: Measured
    crs_wkt: str
    frames: list[FrameInfo]
    """Those that hold detections."""


class _Clock(NamedTuple):
    seconds: np.ndarray | None
    start_time: datetime | None
    clip_seconds: float | None

    def frames(self, frame: np.ndarray) -> list[FrameInfo]:
        frames = []
        for number, row in zip(*np.unique(frame, return_index=True)):
            seconds = None if self.seconds is None else float(self.seconds[row])
            time = None
            if seconds is not None and self.start_time is not None:
                time = self.start_time + timedelta(seconds=seconds)
            frames.append(FrameInfo(int(number), "", time, seconds))
        return frames


def track_detections(
    table: Table,
    crs_wkt: str,
    *,
    relink: bool,
    frame_rate: float | None,
    pixel_size_m: float | None,
    feedback: Feedback,
) -> Tracked:
    """Measure the tracks that the rows name, or link the rows first if they name none."""
    frame, points = table["frame"].astype(np.int64), np.column_stack([table["x"], table["y"]])
    clock = _clock(table, frame_rate)
    crs_wkt = _believable_crs(table, points, crs_wkt, feedback)
    on_earth = len(frame) > 0 and is_on_earth(crs_wkt)
    centre = np.median(points, axis=0) if len(frame) else np.zeros(2)
    stretch = metres_per_unit(centre, crs_wkt) if on_earth else np.eye(2)
    plane = (points - centre) @ stretch
    pixel = _pixel_on_plane(table, plane) or (pixel_size_m if on_earth else None)

    given = _given_ids(table)
    if relink or np.isnan(given).all():
        size_m = pixel if on_earth else pixel_size_m
        pixels = plane * (1, -1) / (pixel or 1)
        area = table["map_area"] * abs(np.linalg.det(stretch)) / (pixel or 1) ** 2
        ids = _link(table, pixels, area, clock, size_m, feedback.part(0, 0.8)).astype(np.float64)
        ids[ids == 0] = np.nan
    else:
        feedback.info(tr("The track ids in the layer are kept."))
        ids = given

    if not on_earth and pixel_size_m is None:
        with suppress(InputError):  # ids that are being replaced need not be sound
            pixel_size_m = _implied_pixel_size(table, given, points, pixel or 1, feedback.quiet())
    measured = measure_tracks(
        np.nan_to_num(ids, nan=-1),
        frame,
        clock.seconds,
        points,
        crs_wkt,
        clock.start_time,
        pixel_size_m=pixel_size_m,
        pixel_size=pixel or 1,
        clip_seconds=clock.clip_seconds,
        untracked=-1,
        feedback=feedback.part(0.8, 1),
    )
    return Tracked(ids, measured, crs_wkt, clock.frames(frame))


def _believable_crs(table: Table, points: np.ndarray, crs_wkt: str, feedback: Feedback) -> str:
    """GeoJSON, among others, calls coordinates degrees when it has no CRS for them."""
    if not crs_wkt or not spatial_reference(crs_wkt).IsGeographic():
        return crs_wkt
    if (np.abs(points[:, 1]) <= 90).all() and (_pixel_on_plane(table, points) or 0) < 0.1:
        return crs_wkt
    feedback.warn(
        tr("The layer's CRS is in degrees, but its coordinates are not, so it is ignored.")
    )
    return ""


def _given_ids(table: Table) -> np.ndarray:
    """NULL and −1 mean no track, and so does 0 where a frame has it twice."""
    ids = np.where(table["track_id"] >= 0, table["track_id"], np.nan)
    frames = table["frame"][ids == 0]
    return np.where(ids == 0, np.nan, ids) if len(np.unique(frames)) < len(frames) else ids


def _clock(table: Table, frame_rate: float | None) -> _Clock:
    seconds, epoch, frame = table["seconds"], table["epoch_s"], table["frame"]
    if not len(frame):
        return _Clock(None, None, None)
    if not np.isfinite(seconds).all():
        seconds = _seconds_from(epoch, frame)
    # The latest, since some formats cut times down to the second.
    start = float(np.max(epoch - np.nan_to_num(seconds)))
    stated = np.unique(table["clip_s"][table["clip_s"] > 0])
    clip_seconds = float(stated[0]) if len(stated) == 1 else math.nan
    if frame_rate:
        retimed = (frame - 1) / frame_rate
        if np.isnan(seconds).any():
            start = float(epoch[frame.argmin()] - retimed.min())
        clip_seconds *= np.ptp(retimed) / np.ptp(seconds) if np.ptp(seconds) else math.nan
        seconds = retimed
    return _Clock(
        seconds if np.isfinite(seconds).all() else None,
        datetime.fromtimestamp(round(start, 3), timezone.utc) if start >= 0 else None,
        float(clip_seconds) if clip_seconds > 0 else None,
    )


def _seconds_from(epoch: np.ndarray, frame: np.ndarray) -> np.ndarray:
    """Seconds since the first detection; NaN if the times are too coarse to tell frames apart."""
    if len(np.unique(epoch)) < len(np.unique(frame)):
        return np.full(len(frame), np.nan)
    return epoch - epoch.min()


def _pixel_on_plane(table: Table, plane: np.ndarray) -> float | None:
    """A pixel's size, from how detections of one frame are spread in pixels and on the plane."""
    order = np.argsort(table["frame"], kind="stable")
    same_frame = np.diff(table["frame"][order]) == 0
    in_pixels = np.hypot(np.diff(table["x_px"][order]), np.diff(table["y_px"][order]))
    on_plane = np.hypot(*np.diff(plane[order], axis=0).T)
    usable = same_frame & (in_pixels > 1)
    if not usable.any():
        return None
    return float(np.median(on_plane[usable] / in_pixels[usable])) or None


def _implied_pixel_size(
    table: Table, ids: np.ndarray, points: np.ndarray, pixel: float, feedback: Feedback
) -> float | None:
    """The pixel size that was given when the layer's speeds were measured."""
    if not (table["speed_ms"] > 0).any():
        return None
    own = measure_tracks(
        np.nan_to_num(ids, nan=-1),
        table["frame"],
        table["seconds"],
        points,
        "",
        None,
        pixel_size_m=1.0,
        pixel_size=pixel,
        untracked=-1,
        feedback=feedback,
    ).speed_ms
    usable = (own > 0) & (table["speed_ms"] > 0)
    return float(np.median(table["speed_ms"][usable] / own[usable])) if usable.any() else None


def _link(
    table: Table,
    pixels: np.ndarray,
    area: np.ndarray,
    clock: _Clock,
    pixel_size_m: float | None,
    feedback: Feedback,
) -> np.ndarray:
    ids, frame = np.zeros(len(pixels), np.int64), table["frame"].astype(np.int64)
    if not len(ids) or not np.ptp(frame):
        return ids
    objects = np.zeros(len(ids), OBJECT_DTYPE)
    objects["frame"] = (frame - frame.min()) // frame_stride(frame)
    objects["x"], objects["y"] = (pixels - pixels.min(axis=0)).T
    objects["area"] = np.where(table["area_px"] > 0, table["area_px"], area)
    objects["width"], objects["height"] = table["width_px"], table["height_px"]
    objects["contrast"] = table["contrast"]
    # Only our own scores, which come with a contrast, are multiples of the noise.
    objects["score"] = np.where(np.isfinite(table["contrast"]), table["score"], np.nan)
    interval = None
    if clock.seconds is not None:
        interval = float(np.ptp(clock.seconds) / objects["frame"].max()) or None
    settings = DetectionSettings(pixel_size_m=pixel_size_m, frame_interval_s=interval)
    order = np.lexsort((objects["x"], objects["y"], objects["frame"]))
    ids[order] = link(objects[order], settings, feedback)
    return ids
