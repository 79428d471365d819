"""Where to draw each vehicle on a film, and whether the detections belong to its frames at all.

A detection is placed by its frame's own pixels, and so fits whatever CRS or extent its run had.
"""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from ...common.errors import InputError
from ...common.feedback import Feedback
from ...common.translation import tr
from ...geo.alignment import Alignment
from ...geo.geodesy import transform_points
from ...geo.window import Window
from ...imagery.stabilising.registration import register
from ...imagery.stabilising.warp import warp
from ...traffic.detection_table import Table, named_tracks
from ...traffic.track_rebuild import rebuild_tracks
from .footage import Footage
from .pictures import Picture

_TRAIL_POINTS = 8
_UNKNOWN_SIZE_PX = 5.0
# Where a vehicle was, the picture has changed this many frames later...
_FRAMES_TO_LEAVE = 8
# ...more than in this share of all places. That holds for most vehicles, and by chance for few.
_USUAL_CHANGE_QUANTILE = 0.9
_LEAST_SHARE_CHANGED = 0.35
_LEAST_WITNESSES = 3
_WITNESS_REACH_PX = 512
# A small car shows in single pixels; a shadow in radar's speckle only in their mean.
_WITNESS_SIDES_PX = (1, 7)


class Mark(NamedTuple):
    """One vehicle on one picture. Positions and sizes are in the picture's pixels."""

    x: float
    y: float
    size: float
    track_id: int | None
    speed_ms: float
    """NaN if not known."""
    trail: list[tuple[float, float]]
    """A few earlier positions, the oldest first, and then this one."""


class Marks:
    """A layer's detections, matched to a film's frames.

    Args:
        table: The detections.
        crs_wkt: Their CRS; "" for none.
        names: The names of the frames that they were found in, by number.
        layer: The layer's name, for messages.
        footage: The film's frames.
        feedback: For messages.

    Attributes:
        pixel_size_m: That of the frames, or else the one that the detections imply, or None.

    Raises:
        InputError: If the detections cannot be of these frames.
    """

    def __init__(
        self,
        table: Table,
        crs_wkt: str,
        names: dict[int, str],
        layer: str,
        footage: Footage,
        feedback: Feedback,
    ) -> None:
        self._layer, self._footage, self._feedback = layer, footage, feedback
        self.pixel_size_m = footage.georeference.pixel_size_m
        self.has_speeds = bool(np.isfinite(table["speed_ms"]).any())
        self._table, self._is_on_grid = dict(table), bool(np.isnan(table["x_px"]).all())
        if len(table["frame"]) and (not self.pixel_size_m or np.isnan(table["x_px"]).any()):
            self._fill_in(crs_wkt)
        self._table["track_id"] = named_tracks(table)
        self._points = self._positions(crs_wkt)
        self._order = np.argsort(table["frame"], kind="stable")
        self._sorted_frames = table["frame"][self._order]
        shared = [frame for frame in footage.frames if frame.number in names]
        self._has_other_names = bool(shared) and all(names[f.number] != f.name for f in shared)
        self._check_fit()

    def _fill_in(self, crs_wkt: str) -> None:
        """What rows drawn by hand lack, and the scale that the speeds imply."""
        with suppress(InputError):  # tracks that contradict themselves can still be shown
            rebuilt = rebuild_tracks(self._table, crs_wkt, feedback=self._feedback.quiet())
            self.pixel_size_m = self.pixel_size_m or rebuilt.pixel_size_m
            self._table.update({name: rebuilt.table[name] for name in ("x_px", "y_px")})

    def _positions(self, crs_wkt: str) -> np.ndarray:
        """In each frame's own pixels, or on the grid for a layer that has only geometry."""
        table, georeference = self._table, self._footage.georeference
        if not self._is_on_grid:
            return np.column_stack([table["x_px"], table["y_px"]])
        points = np.column_stack([table["x"], table["y"]])
        if crs_wkt and georeference.crs_wkt and len(points):
            points = transform_points(points, crs_wkt, georeference.crs_wkt)
        return georeference.to_grid(points)

    def _check_fit(self) -> None:
        footage, frames = self._footage, self._table["frame"]
        if not len(frames):
            self._feedback.warn(
                tr("{layer} is empty, so nothing is marked.").format(layer=self._layer)
            )
            return
        first, last = footage.frames[0].number, footage.frames[-1].number
        if not ((first <= frames) & (frames <= last)).any():
            cause = tr("none lies in frames {first} to {last}").format(first=first, last=last)
            raise InputError(self._of_another_clip(cause))
        if footage.frame_size:
            half = np.array(footage.frame_size) / 2
            is_outside = (np.abs(self._points - half) > 1.1 * half).any(axis=1)
            if is_outside.mean() > (0.5 if self._is_on_grid else 0.1):
                raise InputError(self._of_another_clip(tr("many lie outside the frames")))
        if not self._is_on_grid:
            self._check_motion()

    def _of_another_clip(self, cause: str) -> str:
        return tr(
            "The detections in {layer} seem to be of another clip than {clip}: {cause}. "
            "Choose the clip that they were found in."
        ).format(layer=self._layer, clip=self._footage.name, cause=cause)

    def on_pictures(self, trail_frames: int) -> Iterator[tuple[Picture, list[Mark]]]:
        """Each picture with its marks, whose trails reach `trail_frames` back."""
        table, window = self._table, self._footage.window
        sizes = np.nan_to_num(np.fmax(table["width_px"], table["height_px"]), nan=_UNKNOWN_SIZE_PX)
        paths: dict[float, deque[tuple[int, tuple[float, float]]]] = {}
        for index, picture in enumerate(self._footage.pictures):
            rows = self._rows_in(picture.info.number)
            points = self._points[rows]
            if len(rows) and not self._is_on_grid:
                points = picture.alignment.to_grid(points)
            points = points - (window.col, window.row)
            paths = {
                track: path for track, path in paths.items() if path[-1][0] >= index - trail_frames
            }
            marks = []
            for row, (x, y) in zip(rows.tolist(), points.tolist()):
                track, trail = float(table["track_id"][row]), [(x, y)]
                is_tracked = not np.isnan(track)
                if is_tracked:
                    path = paths.setdefault(track, deque())
                    path.append((index, (x, y)))
                    while path[0][0] < index - trail_frames:
                        path.popleft()
                    step = max(len(path) // _TRAIL_POINTS, 1)
                    trail = [point for _, point in list(path)[::-step]][::-1]
                speed = float(table["speed_ms"][row])
                marks.append(
                    Mark(x, y, float(sizes[row]), int(track) if is_tracked else None, speed, trail)
                )
            yield picture, marks

    def _rows_in(self, number: int) -> np.ndarray:
        bounds = np.searchsorted(self._sorted_frames, [number - 0.5, number + 0.5])
        rows = self._order[slice(*bounds)]
        return rows[np.isfinite(self._points[rows]).all(axis=1)]

    def _check_motion(self) -> None:
        """Faint vehicles could fail this test alone, and a clip may be renamed. Not both."""
        for index, frame in enumerate(self._footage.frames[:-_FRAMES_TO_LEAVE]):
            points = self._points[self._rows_in(frame.number)]
            if len(points) < _LEAST_WITNESSES:
                continue
            if _share_changed(self._footage, index, points) < _LEAST_SHARE_CHANGED:
                message = self._of_another_clip(tr("nothing moves where they lie"))
                if self._has_other_names:
                    raise InputError(message)
                self._feedback.warn(message)
            return


def _share_changed(footage: Footage, index: int, points: np.ndarray) -> float:
    """The share of `points`, in a frame's own pixels, at which that frame soon changes.

    NaN if too few of them can be judged.
    """
    if footage.stored_alignments:
        points = footage.stored_alignments[index].to_grid(points)
    col, row = points[len(points) // 2].astype(int).tolist()
    window = Window(col, row, 0, 0).grow(_WITNESS_REACH_PX).intersect(footage.window)
    if window is None:
        return math.nan
    earlier, later = (footage.read_stored(at, window) for at in (index, index + _FRAMES_TO_LEAVE))
    whole = Window(0, 0, window.width, window.height)
    drift = None if footage.stored_alignments else register(earlier, later)
    if drift is not None:
        later = warp(later, whole, Alignment(drift), whole)
    is_seen = np.isfinite(earlier - later)
    places = np.floor(points - (window.col, window.row)).astype(np.intp)
    columns, rows = places[((places >= 0) & (places < window.shape[::-1])).all(axis=1)].T
    if is_seen[rows, columns].sum() < _LEAST_WITNESSES:
        return math.nan
    change = earlier - later - np.median((earlier - later)[is_seen])
    shares = []
    for side in _WITNESS_SIDES_PX:
        amount = np.abs(ndimage.uniform_filter(np.nan_to_num(change), side))
        amount = ndimage.maximum_filter(amount, 3)
        usual = np.quantile(amount[is_seen], _USUAL_CHANGE_QUANTILE)
        shares.append((amount[rows, columns] > usual)[is_seen[rows, columns]].mean())
    return float(max(shares))
