"""Georeferencing a finished result: from a layer's coordinates to the map, in three steps.

The layer's coordinates give the grid of its run. That run's alignment gives the pixels of the frame
that was georeferenced, and the georeferencing file gives the map. The run's video records the first
two steps. Without it they are read from the detections, each of which knows its own frame's pixels.
"""

from __future__ import annotations

import math
import os
from typing import Any, NamedTuple

import numpy as np
from osgeo import gdal
from scipy import ndimage

from ..common.errors import InputError, LimitError
from ..common.feedback import Feedback
from ..common.translation import tr
from ..geo.alignment import Alignment
from ..geo.gdal_errors import captured
from ..geo.georeference import Georeference
from ..imagery.clip import ClipOptions
from ..imagery.frame_index import is_frame_index
from ..imagery.georeferencing.points_file import parse_points
from ..imagery.opening.choose_georeference import find_georeference
from ..imagery.readers.frame_names import named_after
from ..imagery.sidecars import read_sidecar
from ..imagery.snapshot_note import SnapshotNote, find_snapshot_note
from ..traffic.detection_table import Table
from .viewing.video_layer import VideoLayer

_SAME_PX = 0.01
# A detection that was moved by hand may disagree with its video by more, but not most of them.
_SAME_RUN_PX = 0.25
# Detections closer together than this say little about how a frame is turned or stretched.
_SHORT_BASELINE_PX = 10.0


class Placement(NamedTuple):
    """The three steps, and the size in pixels of the frame that was georeferenced."""

    earlier: Georeference
    alignment: Alignment
    georeference: Georeference
    size: tuple[int, int]

    def to_map(self, points: np.ndarray) -> np.ndarray:
        """The layer's (n, 2) coordinates on the new map."""
        return self.georeference.to_map(self.alignment.to_frame(self.earlier.to_grid(points)))

    def of_the_grid(self) -> Georeference:
        """The last two steps as one, for a raster."""
        return self.georeference.through(self.alignment.to_frame, self.size)


def place_detections(
    table: Table,
    layer: str,
    has_crs: bool,
    video: VideoLayer | None,
    options: ClipOptions,
    feedback: Feedback,
    frame_names: dict[int, str] | None = None,
) -> Placement:
    """Find where `options.georeference_file` puts the detections of `table`.

    Args:
        table: The detections, in the layer's coordinates.
        layer: Its name, for messages.
        has_crs: Whether the layer names a CRS.
        video: The video of the same run, if there is one.
        options: The georeferencing file, and what goes with it.
        feedback: For messages and cancelling.
        frame_names: The frames' names by number, for a file that is named after its frame.

    Raises:
        InputError: If the file, the layer and the video do not belong together, or if it takes
            the video to tell how they do.
    """
    path = os.fspath(options.georeference_file or "")
    note = find_snapshot_note(path)
    names = {f.number: f.name for f in video.frames} if video else frame_names or {}
    number = _frame_of(path, options, note, names, feedback)
    points = np.column_stack([table["x"], table["y"]])
    pixels = np.column_stack([table["x_px"], table["y_px"]])
    size = (note.width, note.height) if note else video.frame_size if video else None
    if size is None and is_frame_index(path):
        raise _needs_video(tr("{file} gives corners, but not the frame's size"), file=path)

    if video:
        earlier = video.georeference
        _check_same_run(table["frame"], earlier.to_grid(points), pixels, layer, video)
        if number not in video.index_of:
            raise InputError(
                tr(
                    "{file} belongs to frame {number}, which the run did not use. Georeference a "
                    "snapshot of frame {first}, or give the georeferenced frame."
                ).format(file=path, number=number, first=min(video.index_of))
            )
        alignment, window = video.alignments[video.index_of[number]], video.window
        size = size or (window.col + window.width, window.row + window.height)
    else:
        earlier = Georeference.unknown()
        grid = earlier.to_grid(points)
        if not _is_in_pixels(grid, pixels, has_crs):
            raise _needs_video(tr("{layer} is on a map already"), layer=layer)
        alignment = _alignment_from(table["frame"], grid, pixels, number, feedback)
        size = _size_without_video(path, size, alignment.to_frame(grid), feedback)

    read_frame = (lambda: _own_pixels(video, number, size)) if video else None
    georeference = find_georeference(
        None, names.get(number, ""), size, options, None, feedback,
        read_frame=read_frame, frame_number=number,
    )  # fmt: skip
    if not georeference.is_known:
        raise InputError(
            tr("{file} does not place frame {number}. Check the file.").format(
                file=path, number=number
            )
        )
    return Placement(earlier, alignment, georeference, size)


def _needs_video(cause: str, **names: object) -> InputError:
    remedy = tr("{cause}. Give the Video that was written with the detections as well.")
    return InputError(remedy.format(cause=cause.format(**names)))


def _frame_of(
    path: str,
    options: ClipOptions,
    note: SnapshotNote | None,
    names: dict[int, str],
    feedback: Feedback,
) -> int:
    if options.georeference_frame:
        return options.georeference_frame
    named = named_after(os.path.basename(path), list(names.values())) if names else None
    number = note.number if note else 1 if named is None else list(names)[named]
    text = tr("{file} is taken to belong to frame {number}.")
    feedback.info(text.format(file=os.path.basename(path), number=number))
    return number


def _check_same_run(
    frames: np.ndarray, grid: np.ndarray, pixels: np.ndarray, layer: str, video: VideoLayer
) -> None:
    errors = np.full(len(frames), np.inf)
    for number, index in video.index_of.items():
        rows = frames == number
        errors[rows] = np.hypot(*(video.alignments[index].to_frame(grid[rows]) - pixels[rows]).T)
    errors = errors[~np.isnan(errors)]
    if len(errors) and np.median(errors) > _SAME_RUN_PX:
        raise InputError(
            tr(
                "{layer} and {video} come from different runs, or one was moved to another CRS "
                "since. Choose the Detections and the Video of one run."
            ).format(layer=layer, video=video.path)
        )


def _is_in_pixels(grid: np.ndarray, pixels: np.ndarray, has_crs: bool) -> bool:
    """By the numbers where they tell, since GeoJSON calls all coordinates degrees."""
    known = np.isfinite(pixels).all(axis=1)
    if known.sum() < 2:
        return not has_crs
    spread, own_spread = (np.hypot(*each[known].std(axis=0)) for each in (grid, pixels))
    nearest = np.hypot(*(grid - pixels)[known].T).min()
    return bool(nearest < max(own_spread, 50) and 0.25 * own_spread <= spread <= 4 * own_spread)


def _alignment_from(
    frames: np.ndarray, grid: np.ndarray, pixels: np.ndarray, number: int, feedback: Feedback
) -> Alignment:
    """From the grid to frame `number`, as far as the detections tell."""
    known = np.isfinite(pixels).all(axis=1)
    frames, grid, shifts = frames[known], grid[known], (pixels - grid)[known]
    is_still, rows = np.abs(shifts).max(axis=1, initial=0) < _SAME_PX, frames == number
    # Frame 1 is the grid, unless the first frame that has detections shows that it is.
    earliest = frames == frames.min(initial=np.inf)
    is_first = number == 1 and not (rows.any() or is_still[earliest].any())
    if is_still.all() or is_first or (rows.any() and is_still[rows].mean() >= 0.5):
        return Alignment.identity()
    if not rows.any():
        raise _needs_video(tr("No detection tells where frame {number} lay"), number=number)
    centre, shift = grid[rows].mean(axis=0), shifts[rows].mean(axis=0)
    spread = grid[rows] - centre
    ridge = _SHORT_BASELINE_PX**2 * np.eye(2)
    slope = np.linalg.solve(spread.T @ spread + ridge, spread.T @ (shifts[rows] - shift))
    matrix = np.eye(3)
    matrix[:2, :2] += slope.T
    matrix[:2, 2] = shift - centre @ slope
    feedback.warn(
        tr(
            "The drift up to frame {number} is estimated from its {count} detections. For an "
            "exact result, give the run's Video as well."
        ).format(number=number, count=int(rows.sum()))
    )
    return Alignment(matrix)


def _size_without_video(
    path: str, size: tuple[int, int] | None, pixels: np.ndarray, feedback: Feedback
) -> tuple[int, int]:
    """The frame's size, or one that holds every detection and control point."""
    reach = np.nanmax(pixels, axis=0, initial=1)
    try:
        points = parse_points(read_sidecar(path), path)
    except (InputError, LimitError):  # not text; or `find_georeference` will say what is wrong
        points = None
    raster = None
    if points is not None:
        reach = np.fmax(reach, np.abs(points.source).max(axis=0, initial=1))
    else:
        with captured():
            raster = gdal.OpenEx(path, gdal.OF_RASTER)
    if raster is None:
        return size or (math.ceil(reach[0]), math.ceil(reach[1]))
    own = raster.RasterXSize, raster.RasterYSize
    if own != size if size else (reach > 1.1 * np.array(own)).any() or _is_padded(raster):
        raise _needs_video(tr("{file} was warped, and must be matched to the frame"), file=path)
    if size is None:
        feedback.warn(
            tr(
                "{file} is taken to have the frame's own pixels. If it was warped, give the run's "
                "Video as well."
            ).format(file=path)
        )
    return own


def _is_padded(raster: Any) -> bool:
    """Warping turns a frame, and leaves the raster's corners black or empty."""
    band, blank = raster.GetRasterBand(1), 0
    with captured():
        for col in (0, raster.RasterXSize - 1):
            for row in (0, raster.RasterYSize - 1):
                value, mask = (
                    each.ReadAsArray(col, row, 1, 1) for each in (band, band.GetMaskBand())
                )
                blank += not (np.all(value) and np.all(mask))
    return blank >= 2


def _own_pixels(video: VideoLayer, number: int, size: tuple[int, int]) -> np.ndarray:
    """The frame as it was before stabilising, in grey, with NaN where the video lacks it."""
    index, window = video.index_of[number], video.window
    grey = video.read_grey(index, window)
    frame = np.empty(size[::-1], np.float32)
    for row in range(size[1]):
        centres = np.column_stack([np.arange(size[0]), np.full(size[0], row)]) + 0.5
        at = video.alignments[index].to_grid(centres) - (window.col + 0.5, window.row + 0.5)
        frame[row] = ndimage.map_coordinates(grey, at.T[::-1], order=1, cval=np.nan)
    return frame
