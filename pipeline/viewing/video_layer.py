"""The compact raster that plays on the map: three JPEG bands a frame, or one for a grey clip."""

from __future__ import annotations

import os
import shutil
from collections.abc import Generator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from osgeo import gdal

from ...common.errors import InputError, LimitError
from ...common.feedback import Feedback
from ...common.outputs import atomic_path, check_room, check_writable, unwritable
from ...common.translation import tr
from ...geo.alignment import Alignment
from ...geo.gdal_errors import captured, checked, open_raster, unreadable
from ...geo.georeference import Georeference
from ...geo.window import Window
from ...imagery.clip import Clip
from ...imagery.stabilising.warp import cut
from ...imagery.stack_format import OUTPUT_TAG, VIDEO, read_record, write_record
from ...imagery.writing.raster_output import RasterWriter
from .pictures import Picture, Stretch

_MOST_BANDS = 65_535  # of a TIFF
_CAMERA, _FRAME_SIZE = "camera", "frame_size"  # where a stack keeps it too


class VideoLayerWriter:
    """Writes `window` of a clip's stabilised frames. Use it as a context manager.

    Raises:
        LimitError: If the clip has more frames than the format can hold.
        OutputError: If the file cannot be written.
    """

    def __init__(
        self, path: str | os.PathLike[str], clip: Clip, window: Window, feedback: Feedback
    ) -> None:
        self._clip, self._depth = clip, 3 if clip.has_colour else 1
        if self._depth * len(clip.frames) > _MOST_BANDS:
            raise LimitError(
                tr(
                    "A video layer holds up to {most:,} frames. Choose fewer, or skip that output."
                ).format(most=_MOST_BANDS // self._depth)
            )
        check_writable(path)
        self._stretch = Stretch.of(clip, window)
        self._raster = RasterWriter(
            path,
            window=window,
            georeference=clip.georeference,
            bands=self._depth * len(clip.frames),
            dtype=np.uint8,
            form=VIDEO,
            feedback=feedback,
        )

    def __enter__(self) -> VideoLayerWriter:
        self._raster.__enter__()
        return self

    def __exit__(self, *error: Any) -> None:
        self._raster.__exit__(*error)

    def write(self, index: int, pixels: np.ndarray, at: Window | None = None) -> None:
        """Put a frame, or the part `at` of the grid: RGB if the clip has colour, else grey."""
        for band, values in enumerate(self._stretch.to_bands(pixels)[: self._depth]):
            self._raster.write(self._depth * index + band, values, at)

    def describe(self, alignments: Sequence[Alignment]) -> None:
        """Record the frames and their alignments. Call this before leaving."""
        clip = self._clip
        sizes = (
            clip.metadata.get(_CAMERA, {})
            if clip.stored_window
            else {_FRAME_SIZE: [clip.width, clip.height]}
        )
        self._raster.describe(clip.frames, alignments, {_CAMERA: sizes})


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
        record: The frames, their window of the grid, and its georeferencing.
        alignments: Where the grid lies in each original frame.
        frame_size: The original frames' width and height in pixels; None if not recorded.

    Raises:
        InputError: If `path` is any other raster.
    """

    def __init__(self, path: str, feedback: Feedback) -> None:
        self.path, self._dataset = path, open_raster(path)
        record = read_record(self._dataset, path, feedback.quiet(), to_show=True)
        if record is None or record.alignments is None:
            raise InputError(
                tr(
                    "{path} is not the video of a run, or was changed since. Choose the Video "
                    "that “Detect moving vehicles” wrote."
                ).format(path=path)
            )
        self.record, self.alignments = record, record.alignments
        size = record.metadata.get(_CAMERA, {}).get(_FRAME_SIZE)
        self.frame_size = (int(size[0]), int(size[1])) if size else None
        self.index_of = {frame.number: index for index, frame in enumerate(record.frames)}

    def read(self, index: int, window: Window) -> np.ndarray:
        """`window` of the grid from one frame, as stored: (1 or 3, rows, columns)."""
        depth = self._dataset.RasterCount // len(self.alignments)
        part = window.relative_to(self.record.window)
        with checked(lambda cause: unreadable(self.path, cause)):
            bands = [
                self._dataset.GetRasterBand(depth * index + band + 1).ReadAsArray(
                    part.col, part.row, part.width, part.height
                )
                for band in range(depth)
            ]
            for band in range(depth):  # or GDAL's cache would fill with frames already shown
                self._dataset.GetRasterBand(depth * index + band + 1).FlushCache()
        return np.stack(bands)

    def read_grey(self, index: int, window: Window) -> np.ndarray:
        """Any window of the grid from one frame, as float32 with NaN outside the layer."""
        held = window.intersect(self.record.window)
        if held is None:
            return np.full(window.shape, np.nan, np.float32)
        return cut(self.read(index, held).mean(axis=0, dtype=np.float32), held, window)

    def pictures(
        self, indices: Sequence[int], window: Window, feedback: Feedback
    ) -> Generator[Picture, None, None]:
        """The chosen frames of a compact layer, in order."""
        for done, index in enumerate(indices, 1):
            feedback.progress(done / len(indices))
            info, alignment = self.record.frames[index], self.alignments[index]
            yield Picture(info, self.read(index, window), alignment)

    def save_placed(self, path: str, georeference: Georeference) -> None:
        """Copy the file, with no loss, and give the copy another georeferencing."""
        if os.path.splitext(path)[1].lower() not in ("", ".tif", ".tiff"):
            raise unwritable(path, tr("a video layer is a GeoTIFF, ending in .tif"))
        with atomic_path(path) as draft:
            with checked(lambda cause: unwritable(path, cause)):
                if self._dataset.GetDriver().ShortName == "GTiff" and os.path.isfile(self.path):
                    shutil.copyfile(self.path, draft)
                else:
                    options = [
                        "TILED=YES",
                        "INTERLEAVE=BAND",
                        "COMPRESS=DEFLATE",
                        "BIGTIFF=IF_SAFER",
                    ]
                    gdal.GetDriverByName("GTiff").CreateCopy(str(draft), self._dataset, 0, options)
                copy = gdal.OpenEx(
                    str(draft), gdal.OF_RASTER | gdal.OF_UPDATE | gdal.OF_VERBOSE_ERROR
                )
                if copy is not None:
                    # A GeoTIFF has a geotransform or control points; setting one drops the other.
                    georeference.apply_to(copy, self.record.window)
                    copy.FlushCache()
                    write_record(copy, replace(self.record, georeference=georeference))
                del copy
            check_room(path)
            try:
                VideoLayer(str(draft), Feedback())
            except InputError:
                cause = tr("it was cut short, perhaps because the disk is full")
                raise unwritable(path, cause) from None
