"""A rasterio dataset that has no file of its own, such as a MemoryFile or a WarpedVRT.

rasterio may carry a second GDAL, so nothing can be shared with it but values.
"""

from __future__ import annotations

import os
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import numpy as np
from osgeo import gdal

from ...geo.gdal_errors import checked, unreadable
from ...geo.window import Window
from ..bands import gdal_type
from ..stack_format import DOMAIN
from .raster import Raster


class RasterioRaster(Raster):
    """Describes itself through a VRT with no sources, and reads through rasterio."""

    def __init__(self, source: Any) -> None:
        name = os.path.basename(source.name)
        with checked(lambda cause: unreadable(name, cause)):
            super().__init__(_describe(source), name)
        self._source = source

    def samples(self, bands: Sequence[int], dtype: np.dtype, window: Window) -> np.ndarray:
        try:
            pixels = self._source.read(list(bands), window=_ranges(window))
        except OSError as error:
            raise unreadable(self.name, str(error)) from error
        return np.moveaxis(pixels, 0, -1)

    def mask(self, band: int, window: Window) -> np.ndarray:
        return np.asarray(self._source.read_masks(band, window=_ranges(window)))


def _ranges(window: Window) -> tuple[tuple[int, int], ...]:
    return tuple((part.start, part.stop) for part in window.slices)


def _describe(source: Any) -> Any:
    dataset = gdal.GetDriverByName("VRT").Create("", source.width, source.height, 0)
    dataset.SetGeoTransform(source.get_transform())
    if source.crs:
        dataset.SetProjection(source.crs.to_wkt())
    points, crs = source.gcps
    if points:
        gcps = [gdal.GCP(each.x, each.y, each.z or 0, each.col, each.row) for each in points]
        dataset.SetGCPs(gcps, crs.to_wkt() if crs else "")
    dataset.SetMetadata(source.tags())
    for domain in ("RPC", DOMAIN):
        dataset.SetMetadata(source.tags(ns=domain), domain)
    columns = zip(source.dtypes, source.colorinterp, source.descriptions, source.nodatavals)
    scales, offsets = source.scales, source.offsets
    for number, (dtype, role, description, nodata) in enumerate(columns, 1):
        dataset.AddBand(gdal_type(np.dtype(dtype.replace("complex_int16", "complex64"))))
        band = dataset.GetRasterBand(number)
        band.SetColorInterpretation(int(role))
        band.SetDescription(description or "")
        band.SetMetadata(source.tags(number))
        band.SetScale(scales[number - 1])
        band.SetOffset(offsets[number - 1])
        if nodata is not None:
            band.SetNoDataValue(nodata)
        if int(role) == gdal.GCI_PaletteIndex:
            with suppress(ValueError):
                table = gdal.ColorTable()
                for entry, colour in source.colormap(number).items():
                    table.SetColorEntry(entry, tuple(colour))
                band.SetColorTable(table)
    if [int(flag) for flag in source.mask_flag_enums[0]] == [gdal.GMF_PER_DATASET]:
        dataset.CreateMaskBand(gdal.GMF_PER_DATASET)
    return dataset
