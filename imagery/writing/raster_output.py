"""Compressed, georeferenced rasters that appear under their name only when whole."""

from __future__ import annotations

import os
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import astuple
from typing import IO, TYPE_CHECKING, Any

import numpy as np
from osgeo import gdal

from ...common.errors import OutputError
from ...common.feedback import Feedback
from ...common.outputs import check_room, drafting, unwritable
from ...common.translation import tr
from ...geo.gdal_errors import captured, checked
from ...geo.georeference import Georeference
from ...geo.window import Window
from ..bands import gdal_type
from ..clip import FrameInfo
from ..stack_format import DOMAIN, OUTPUT_TAG, VIDEO, StackRecord, write_record
from .block_writer import BLOCK, BlockWriter

if TYPE_CHECKING:
    from ...geo.alignment import Alignment

__all__ = ["RasterWriter"]

# Formats that keep any number of bands of any type and a stack's record,
# with the options that compress them.
_OTHER_FORMATS = {
    ".img": ("HFA", ["COMPRESSED=YES"]),
    ".dat": ("ENVI", []),
    ".bil": ("EHdr", []),
}
_JPEG_QUALITY = 60
_STORED_TYPES = ("uint8", "uint16", "int16", "uint32", "int32", "float32", "float64")


class RasterWriter:
    """Writes `window` of the grid. Use it as a context manager; `write` is thread-safe.

    Given floats, an integer `dtype` rounds them and gives up its highest value (lowest, if
    signed) to nodata. Given only pixels of its own type, it keeps them all and has no nodata.

    With `form` "picture", three bands are red, green and blue. With "video", bytes are compressed
    with loss, and a frame may have three bands. `tags` go into the raster's metadata. `mask` is
    false where no band shows anything; it serves where nodata would not survive compression.
    """

    def __init__(
        self,
        path: str | os.PathLike[str],
        *,
        window: Window,
        georeference: Georeference,
        bands: int,
        dtype: Any = np.float32,
        feedback: Feedback | None = None,
        form: str = "raster",
        tags: Mapping[str, str] | None = None,
        mask: np.ndarray | None = None,
    ) -> None:
        self._form, self._tags, self._mask = form, dict(tags or {}), mask
        self.path = os.path.abspath(os.fspath(path))
        self._window = Window(*map(int, astuple(window)))
        self._georeference, self._bands = georeference, int(bands)
        self.dtype = np.dtype(dtype if np.dtype(dtype).name in _STORED_TYPES else np.float32)
        self._feedback = feedback or Feedback()
        self._format = _output_format(self.path)
        self._record: StackRecord | None = None
        self._has_nodata = False
        self._lock = threading.Lock()
        self._dataset: Any = None
        self._blocks: BlockWriter | None = None
        self._cleanup = ExitStack()

    def __enter__(self) -> RasterWriter:
        with ExitStack() as cleanup, self._guarded():
            if os.path.isdir(self.path):
                raise self._error(tr("it is a folder"))
            draft = cleanup.enter_context(drafting(self.path))
            cleanup.callback(self._discard)
            self._whole = str(draft.path)
            self._create(str(draft.scratch / "tiled.tif") if self._format else self._whole)
            scratch = open(draft.scratch / "blocks", "w+b")
            cleanup.callback(_close_quietly, scratch)
            self._blocks = BlockWriter(self._dataset, scratch, self.dtype, self._nodata)
            self._cleanup = cleanup.pop_all()
        return self

    def __exit__(self, error_type: Any, error: Any, traceback: Any) -> None:
        if error_type is not None:
            self._cleanup.__exit__(error_type, error, traceback)
            return
        with self._cleanup:
            self._finish()
            self._read_back()

    def write(self, band: int, pixels: np.ndarray, at: Window | None = None) -> None:
        """Put `pixels` into a band, from 0, at a window of the grid; by default all of it."""
        at = Window(*map(int, astuple(at))) if at else self._window
        if self._blocks is None or pixels.shape != at.shape or not 0 <= band < self._bands:
            raise ValueError(f"cannot write {pixels.shape} to band {band} at {at}")
        with self._lock, self._guarded():
            if not self._has_nodata and pixels.dtype != self.dtype:
                self._declare_nodata()
            self._blocks.write(int(band), pixels, at.relative_to(self._window))

    def describe(
        self,
        frames: Sequence[FrameInfo],
        alignments: Sequence[Alignment] | None,
        metadata: Mapping[str, Any] | None = None,
    ) -> None:
        """Make this a stack that `open_clip` reads back with its frames, times and transforms.

        Without `alignments` the frames are timed and named, but are still to be stabilised.
        """
        depth = 3 if self._form == VIDEO and self._bands > len(frames) else 1
        is_aligned = alignments is None or len(alignments) == len(frames)
        if not (is_aligned and depth * len(frames) == self._bands):
            raise ValueError("a stack needs a frame and an alignment for each band")
        self._record = StackRecord(
            list(frames),
            None if alignments is None else list(alignments),
            self._window,
            self._georeference,
            dict(metadata or {}),
        )

    @property
    def _nodata(self) -> float:
        if self.dtype.kind == "f":
            return float("nan")
        limits = np.iinfo(self.dtype)
        return float(limits.max if self.dtype.kind == "u" else limits.min)

    def _create(self, path: str) -> None:
        driver = gdal.GetDriverByName("GTiff")
        is_rgb = self._form == "picture" and self._bands == 3
        options = [
            "TILED=YES", f"BLOCKXSIZE={BLOCK}", f"BLOCKYSIZE={BLOCK}", "INTERLEAVE=BAND",
            f"PHOTOMETRIC={'RGB' if is_rgb else 'MINISBLACK'}", "BIGTIFF=IF_SAFER",
            # Or a cancelled run would wait while GDAL fills every unwritten block.
            "SPARSE_OK=TRUE",
        ]  # fmt: skip
        if self._form == VIDEO and "JPEG" in driver.GetMetadataItem("DMD_CREATIONOPTIONLIST"):
            options += ["COMPRESS=JPEG", f"JPEG_QUALITY={_JPEG_QUALITY}"]
        else:
            predictor = 1 if self.dtype.kind == "f" else 2
            options += ["COMPRESS=DEFLATE", "ZLEVEL=1", f"PREDICTOR={predictor}"]
        height, width = self._window.shape
        with self._guarded():
            self._dataset = driver.Create(
                path, width, height, self._bands, gdal_type(self.dtype), options
            )
        with self._guarded():
            self._georeference.apply_to(self._dataset, self._window)
            if self.dtype.kind == "f":
                self._declare_nodata()
            if self._mask is not None:
                self._write_mask(self._mask)

    def _write_mask(self, mask: np.ndarray) -> None:
        option = "GDAL_TIFF_INTERNAL_MASK"  # or older GDAL makes a second file
        earlier = gdal.GetThreadLocalConfigOption(option, None)
        gdal.SetThreadLocalConfigOption(option, "YES")
        try:
            self._dataset.CreateMaskBand(gdal.GMF_PER_DATASET)
        finally:
            gdal.SetThreadLocalConfigOption(option, earlier)
        self._dataset.GetRasterBand(1).GetMaskBand().WriteArray(mask * np.uint8(255))

    def _declare_nodata(self) -> None:
        self._has_nodata = True
        for number in range(1, self._bands + 1):
            self._dataset.GetRasterBand(number).SetNoDataValue(self._nodata)

    def _finish(self) -> None:
        with self._guarded():
            if self._blocks:
                self._blocks.finish()
            kind = VIDEO if self._form == VIDEO else "stack" if self._record else "raster"
            for name, value in {**self._tags, OUTPUT_TAG: kind}.items():
                self._dataset.SetMetadataItem(name, value)
            if self._record:
                write_record(self._dataset, self._record)
            self._dataset.FlushCache()
        if self._format:
            self._convert(*self._format)
        with self._guarded():
            self._blocks = self._dataset = None

    def _convert(self, driver: str, options: list[str]) -> None:
        copy = None
        with captured() as log:
            copy = gdal.GetDriverByName(driver).CreateCopy(
                self._whole,
                self._dataset,
                options=options,
                callback=lambda *_: not self._feedback.is_cancelled(),
            )
        self._feedback.check()
        if copy is None or log.failures:
            raise self._error(log.failures[0] if log.failures else driver)
        with self._guarded():
            del copy
            if self._record:
                # Opened to read, these formats keep new metadata in its .aux.xml.
                gdal.Open(self._whole).SetMetadata(self._dataset.GetMetadata(DOMAIN), DOMAIN)

    def _read_back(self) -> None:
        """Open the closed file, and read the end of each band, which a cut file lacks."""
        height, width = self._window.shape
        with self._guarded():
            dataset = gdal.OpenEx(self._whole, gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR)
            is_whole = (
                dataset is not None
                and dataset.RasterCount == self._bands
                and not (self._record and dataset.GetMetadataItem("STACK", DOMAIN) is None)
                and dataset.ReadRaster(width - 1, height - 1, 1, 1) is not None
            )
            del dataset
        check_room(self.path)
        if not is_whole:
            raise self._error(tr("it was cut short, perhaps because the disk is full"))

    def _discard(self) -> None:
        with captured():
            self._blocks = self._dataset = None

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        try:
            with checked(self._error):
                yield
        except OSError as error:
            raise self._error(error) from error

    def _error(self, cause: str | OSError) -> OutputError:
        return unwritable(self.path, cause)


def _close_quietly(scratch: IO[bytes]) -> None:
    with suppress(OSError):  # on a full disk, which has been reported already
        scratch.close()


def _output_format(path: str) -> tuple[str, list[str]] | None:
    """The driver and options for a path; None for GeoTIFF."""
    extension = os.path.splitext(path)[1].lower()
    if extension in ("", ".tif", ".tiff"):
        return None
    usable = {key: each for key, each in _OTHER_FORMATS.items() if gdal.GetDriverByName(each[0])}
    if extension not in usable:
        raise OutputError(
            tr("{name} is not a format that can hold this raster. Use one of: {formats}.").format(
                name=path, formats=", ".join([".tif", *usable])
            )
        )
    return usable[extension]
