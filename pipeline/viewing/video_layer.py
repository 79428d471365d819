"""The compact raster that plays on the map: three JPEG bands a frame, or one for a grey clip.

It is north-up, and records the grid that its frames were stabilised on. docs/films.md has more.
"""

from __future__ import annotations

import itertools
import os
import threading
from collections.abc import Generator, Sequence
from contextlib import closing
from dataclasses import asdict, replace
from typing import Any

import numpy as np
from osgeo import gdal

from ...common.cores import available_cores
from ...common.errors import InputError, LimitError
from ...common.feedback import Feedback
from ...common.outputs import check_writable
from ...common.translation import tr
from ...common.workers import Workers
from ...geo.alignment import Alignment
from ...geo.gdal_errors import captured, checked, open_raster, unreadable
from ...geo.georeference import Georeference
from ...geo.window import Window
from ...imagery.clip import Clip, FrameInfo
from ...imagery.stabilising.camera import Camera
from ...imagery.stabilising.legs import stretches_of
from ...imagery.stabilising.stabilise import lay_frames
from ...imagery.stabilising.warp import cut
from ...imagery.stack_format import OUTPUT_TAG, VIDEO, read_record
from ...imagery.writing.raster_output import RasterWriter
from .north_up import NorthUp
from .pictures import AS_STORED, Picture, Stretch, in_colour

_MOST_BANDS = 65_535  # of a TIFF
_PIXELS_AT_ONCE = 1 << 23  # of the frames in hand, each of which takes about 50 bytes
_CAMERA, _FRAME_SIZE = "camera", "frame_size"  # where a stack keeps it too
_GRID = "grid"


class VideoLayerWriter:
    """Writes `window` of stabilised frames. Use it as a context manager.

    Args:
        path: The raster.
        source: The clip that the frames come from, or an earlier layer.
        window: The part of the grid that each frame covers.
        feedback: For cancelling.
        georeference: That of the grid, in place of the source's own.

    Raises:
        LimitError: If there are more frames than the format can hold.
        OutputError: If the file cannot be written.
    """

    def __init__(
        self,
        path: str | os.PathLike[str],
        source: Clip | VideoLayer,
        window: Window,
        feedback: Feedback,
        georeference: Georeference | None = None,
    ) -> None:
        self._frames, self._depth = source.frames, 3 if source.has_colour else 1
        if self._depth * len(self._frames) > _MOST_BANDS:
            raise LimitError(
                tr(
                    "A video layer holds up to {most:,} frames. Choose fewer, or skip that output."
                ).format(most=_MOST_BANDS // self._depth)
            )
        check_writable(path)
        if isinstance(source, Clip):
            self._stretch = Stretch.of(source, window)
            size = (
                _frame_size(source.metadata)
                if source.stored_window
                else (source.width, source.height)
            )
        else:
            self._stretch, size = source.stretch(), source.frame_size
        grid = georeference or source.georeference
        self._facts = {
            _CAMERA: {_FRAME_SIZE: size},
            _GRID: {"window": asdict(window), "georeference": grid.to_json()},
        }
        self._north_up = NorthUp.covering(window, grid)
        self._raster = RasterWriter(
            path,
            window=self._north_up.raster,
            georeference=Georeference.from_geotransform(self._north_up.geotransform, grid.crs_wkt),
            bands=self._depth * len(self._frames),
            dtype=np.uint8,
            form=VIDEO,
            mask=self._north_up.footprint(),
            feedback=feedback,
        )

    def __enter__(self) -> VideoLayerWriter:
        self._raster.__enter__()
        return self

    def __exit__(self, *error: Any) -> None:
        self._raster.__exit__(*error)

    def write_clip(
        self, clip: Clip, camera: Camera, feedback: Feedback, threads: int | None = None
    ) -> None:
        """Read the clip once more, and write and describe every frame as `camera` steadies it.

        Runs of frames are done side by side, on up to `threads`, which is all cores by default.
        """
        window, count, cores = self._north_up.window, len(clip.frames), threads or available_cores()
        starts = [stretch.start for stretch in stretches_of(clip)]
        pixels = max(window.area, clip.width * clip.height)
        readers = max(min(cores, len(starts), _PIXELS_AT_ONCE // pixels), 1)
        done, counting = itertools.count(1), threading.Lock()

        def write_run(run: range) -> None:
            frames = lay_frames(
                clip,
                camera,
                window,
                indices=run,
                colour=True,
                threads=cores // readers,
                feedback=feedback.quiet(),
            )
            with closing(frames):
                for index in run:
                    self.write(index, in_colour(next(frames)))
                    with counting:
                        feedback.progress(next(done) / count)

        Workers(readers, feedback).run(write_run, map(range, starts, [*starts[1:], count]))
        self.describe(camera.alignments)

    def write(self, index: int, pixels: np.ndarray) -> None:
        """Put a frame: float (rows, columns, 3) if the source has colour, else (rows, columns)."""
        for band, plane in enumerate(self._stretch.to_bands(pixels)):
            if not self._north_up.is_copy:
                plane = AS_STORED.to_bands(self._north_up.to_raster(plane.astype(np.float32)))[0]
            self._raster.write(self._depth * index + band, plane)

    def describe(self, alignments: Sequence[Alignment]) -> None:
        """Record the frames and their alignments. Call this before leaving."""
        self._raster.describe(self._frames, alignments, self._facts)


def is_video_layer(source: Any) -> bool:
    """Whether `source` names a compact video layer, and not frames to work on."""
    if not (isinstance(source, str) and os.path.isfile(source)):
        return False
    with captured():
        raster = gdal.OpenEx(source, gdal.OF_RASTER)
        return raster is not None and raster.GetMetadataItem(OUTPUT_TAG) == VIDEO
    return False


class VideoLayer:
    """Stabilised frames that a run wrote: the compact layer, or a stack with a band a frame.

    Attributes:
        frames: Their numbers, names and times.
        index_of: Each frame's position in `frames`, by its number.
        window: The part of the grid that they cover.
        georeference: That of the grid.
        alignments: Where the grid lies in each original frame.
        frame_size: The original frames' width and height in pixels; None if not recorded.

    Raises:
        InputError: If `path` is any other raster.
    """

    def __init__(self, path: str) -> None:
        self.path, self._dataset = path, open_raster(path)
        record = read_record(self._dataset, path, Feedback().quiet(), to_show=True)
        if record is None or record.alignments is None:
            raise InputError(
                tr(
                    "{path} is not the video of a run, or was changed since. Choose the Video "
                    "that “Detect moving vehicles” wrote."
                ).format(path=path)
            )
        self._north_up = None
        if _GRID in record.metadata:
            grid, raster, placed = record.metadata[_GRID], record.window, record.georeference
            window, georeference = (
                Window(**grid["window"]),
                Georeference.from_json(grid["georeference"]),
            )
            self._north_up = NorthUp(window, georeference, placed.geotransform or (), raster)
            record = replace(record, window=window, georeference=georeference)
        self.frames: list[FrameInfo] = record.frames
        self.window, self.georeference = record.window, record.georeference
        self.alignments, self.frame_size = record.alignments or [], _frame_size(record.metadata)
        self.index_of = {frame.number: index for index, frame in enumerate(self.frames)}
        self.has_colour = self._dataset.RasterCount > len(self.frames)

    def read(self, index: int, window: Window) -> np.ndarray:
        """Any window of the grid from one frame, as `VideoLayerWriter.write` takes it."""
        depth, planes = 3 if self.has_colour else 1, []
        for number in range(depth * index + 1, depth * (index + 1) + 1):
            band = self._dataset.GetRasterBand(number)
            with checked(lambda cause: unreadable(self.path, cause)):
                stored = band.ReadAsArray(buf_type=gdal.GDT_Float32)
                band.FlushCache()  # or GDAL's cache would fill with frames already shown
            north_up = self._north_up
            planes.append(
                north_up.to_grid(stored, window) if north_up else cut(stored, self.window, window)
            )
        return np.moveaxis(np.stack(planes), 0, 2) if self.has_colour else planes[0]

    def read_grey(self, index: int, window: Window) -> np.ndarray:
        """The same as (rows, columns), whether or not there is colour."""
        return np.atleast_3d(self.read(index, window)).mean(axis=2)

    def stretch(self) -> Stretch:
        """How to show the values that `read` gives."""
        return AS_STORED if self._north_up else Stretch.of_values(self.read(0, self.window))

    def pictures(
        self, indices: Sequence[int], window: Window, feedback: Feedback
    ) -> Generator[Picture, None, None]:
        """`window` of the grid from the chosen frames, in order."""
        stretch = self.stretch()
        for done, index in enumerate(indices, 1):
            feedback.progress(done / len(indices))
            bands = stretch.to_bands(self.read(index, window))
            yield Picture(self.frames[index], bands, self.alignments[index])

    def save_placed(self, path: str, georeference: Georeference, feedback: Feedback) -> None:
        """Write these frames as a compact layer, with another georeferencing of their grid."""
        feedback.stage(tr("Writing the video"))
        with VideoLayerWriter(path, self, self.window, feedback, georeference) as writer:
            for index in range(len(self.frames)):
                writer.write(index, self.read(index, self.window))
                feedback.progress((index + 1) / len(self.frames))
            writer.describe(self.alignments)


def _frame_size(metadata: dict[str, Any]) -> tuple[int, int] | None:
    size = metadata.get(_CAMERA, {}).get(_FRAME_SIZE)
    return (int(size[0]), int(size[1])) if size else None
