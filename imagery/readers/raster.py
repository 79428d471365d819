"""Pixels from one open GDAL dataset, with faults raised and memory bounded."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np

from ...common.feedback import Feedback
from ...geo.gdal_errors import checked, open_raster, unreadable
from ...geo.window import Window
from ..bands import BandPlan, gdal_type
from ..frame_source import Decoded, Header
from ..georeferencing.geotransform import NO_GEOTRANSFORM
from ..limits import check_frame_size
from .metadata_times import times_in_metadata

_STRIP_BYTES = 32 * 2**20


class Raster:
    """A dataset, and the name that messages give it. One thread at a time."""

    def __init__(self, dataset: Any, name: str) -> None:
        self.dataset = dataset
        self.name = name
        self.width, self.height = dataset.RasterXSize, dataset.RasterYSize
        self.doubts: list[str] = []
        """What GDAL has warned of, short of lost data."""

    @classmethod
    def open(cls, path: str, name: str, siblings: list[str] | None = None) -> Raster:
        """Open a file, as `open_raster` does."""
        doubts: list[str] = []
        raster = cls(open_raster(path, name=name, siblings=siblings, doubts=doubts), name)
        raster.doubts = doubts
        return raster

    @contextmanager
    def guarded(self) -> Iterator[None]:
        """Turn GDAL's failures, and its warnings of damage, into an InputError."""
        with checked(lambda cause: unreadable(self.name, cause)) as log:
            yield
        self.doubts += log.doubts(self.name)

    def header(self, plan: BandPlan) -> Header:
        """The header of a dataset that is one frame."""
        check_frame_size(self.name, self.width, self.height)
        with self.guarded():
            found = self.dataset.GetGeoTransform(can_return_null=True)
            geotransform = tuple(found) if found and tuple(found) not in NO_GEOTRANSFORM else None
            crs_wkt = self.dataset.GetProjection() if geotransform else ""
            metadata = {
                **(self.dataset.GetMetadata("IMAGERY") or {}),
                **(self.dataset.GetMetadata("EXIF") or {}),
                **self.dataset.GetMetadata(),
                **self.dataset.GetRasterBand(plan.bands[0]).GetMetadata(),
            }
        time, saved = times_in_metadata(metadata)
        described = (geotransform, crs_wkt, time, saved, tuple(self.doubts))
        return Header(self.width, self.height, plan.value_type, *described)

    def read(
        self, plan: BandPlan, window: Window, feedback: Feedback, in_colour: bool = False
    ) -> Decoded:
        """The frame that `plan` describes, in a window that lies inside the raster."""
        grey = np.empty(window.shape, np.float32)
        kept = []
        for strip in self.strips(window, len(plan.fetched) * plan.sample_type.itemsize):
            feedback.check()
            part = grey[strip.relative_to(window).slices]
            samples = self.samples(plan.fetched, plan.sample_type, strip)
            plan.convert(samples, part)
            if plan.has_mask:
                part[self.mask(plan.bands[0], strip) == 0] = np.nan
            if in_colour:
                kept.append(samples)
            del samples  # before the next strip is fetched
        colour = plan.colour(np.concatenate(kept) if len(kept) > 1 else kept[0]) if kept else None
        return Decoded(window, grey, colour)

    def strips(self, window: Window, bytes_per_pixel: int) -> Iterator[Window]:
        """`window` cut at block boundaries into strips that are cheap to hold."""
        block = self.dataset.GetRasterBand(1).GetBlockSize()[1]
        step = block * max(1, _STRIP_BYTES // (bytes_per_pixel * self.width * block))
        for row in range(window.row // step * step, window.row + window.height, step):
            strip = window.intersect(Window(0, row, self.width, step))
            if strip:
                yield strip

    def samples(self, bands: Sequence[int], dtype: np.dtype, window: Window) -> np.ndarray:
        """(row, column, band): the order that JPEG and PNG decode to directly."""
        pixel = len(bands) * dtype.itemsize
        data = None
        with self.guarded():
            data = self.dataset.ReadRaster(
                *(int(side) for side in (window.col, window.row, window.width, window.height)),
                buf_type=gdal_type(dtype),
                band_list=list(bands),
                buf_pixel_space=pixel,
                buf_line_space=pixel * int(window.width),
                buf_band_space=dtype.itemsize,
            )
            self._drop_blocks(bands)
        if data is None:
            raise unreadable(self.name, self.dataset.GetDriver().ShortName)
        return np.frombuffer(data, dtype).reshape(*window.shape, len(bands))

    def mask(self, band: int, window: Window) -> np.ndarray:
        """GDAL's mask of a band in a window: 0 where pixels are missing."""
        with self.guarded():
            mask = self.dataset.GetRasterBand(band).GetMaskBand()
            data = mask.ReadRaster(
                *(int(side) for side in (window.col, window.row, window.width, window.height))
            )
            mask.FlushCache()
        return np.frombuffer(data, np.uint8).reshape(window.shape)

    @property
    def is_pixel_interleaved(self) -> bool:
        """Whether reading one band decodes them all."""
        return bool(self.dataset.GetMetadataItem("INTERLEAVE", "IMAGE_STRUCTURE") == "PIXEL")

    def _drop_blocks(self, bands: Sequence[int]) -> None:
        # Nothing is read twice, so GDAL's cache would only grow. Flushing the dataset
        # instead would rewind a JPEG to its first row.
        cached = range(1, self.dataset.RasterCount + 1) if self.is_pixel_interleaved else bands
        for number in cached:
            self.dataset.GetRasterBand(number).FlushCache()
