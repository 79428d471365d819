"""Which bands of a raster make a frame, and how their samples become float32 with NaN."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from osgeo import gdal

from ..common.errors import InputError
from ..common.translation import tr
from .colour import LUMA, Colour, check_band, mix

RGB = (gdal.GCI_RedBand, gdal.GCI_GreenBand, gdal.GCI_BlueBand)
_MOST_MIXED_BANDS = 4
# numpy has no complex integers, so GDAL widens those on reading.
_COMPLEX = {"CInt16": "complex64", "CInt32": "complex128", "CFloat16": "complex64",
            "CFloat32": "complex64", "CFloat64": "complex128"}  # fmt: skip


def sample_type(band: Any) -> np.dtype:
    """The numpy type that holds a GDAL band's samples."""
    name = gdal.GetDataTypeName(band.DataType)
    if name == "Byte":
        # Asking for this one item by name draws a warning from GDAL 3.7 on.
        signed = (band.GetMetadata("IMAGE_STRUCTURE") or {}).get("PIXELTYPE") == "SIGNEDBYTE"
        return np.dtype(np.int8 if signed else np.uint8)
    return np.dtype(_COMPLEX.get(name, name.lower()))


def gdal_type(dtype: np.dtype) -> int:
    """The GDAL type with the same bytes; Byte for int8 before GDAL 3.7."""
    names = {"uint8": "Byte", "complex64": "CFloat32", "complex128": "CFloat64"}
    found = gdal.GetDataTypeByName(names.get(dtype.name, dtype.name))
    return gdal.GDT_Byte if dtype == np.int8 and not found else int(found)


@dataclass(frozen=True, eq=False)
class BandPlan:
    """How one frame is read: `bands`, then `alpha` if there is one, are fetched together."""

    bands: tuple[int, ...]
    weights: np.ndarray
    offset: float
    sample_type: np.dtype
    nodata: float | None
    palette: np.ndarray | None
    alpha: int | None
    has_mask: bool
    rgb_scaling: tuple[np.ndarray, np.ndarray] | None
    """The scale and the offset of red, green and blue; None unless the frame is in colour."""
    rgb_palette: np.ndarray | None

    @property
    def fetched(self) -> tuple[int, ...]:
        """The numbers of all the bands to read, from 1."""
        return (*self.bands, self.alpha) if self.alpha else self.bands

    @property
    def value_type(self) -> np.dtype:
        """What holds the frame's values: the stored type, unless they are rescaled."""
        plain = self.offset == 0 and abs(float(self.weights.sum()) - 1) < 1e-6
        if self.palette is not None:
            return np.dtype(np.uint8)
        return self.sample_type if plain and self.sample_type.kind != "c" else np.dtype("float32")

    def key(self) -> tuple[object, ...]:
        """Equal for plans that read their frames alike."""
        values = (*vars(replace(self, rgb_scaling=None)).values(), *(self.rgb_scaling or ()))
        return tuple(v.tobytes() if isinstance(v, np.ndarray) else str(v) for v in values)

    def convert(self, samples: np.ndarray, out: np.ndarray) -> None:
        """Fill contiguous `out` from the (row, column, band) samples of `fetched`."""
        values = samples[..., : len(self.bands)]
        missing = self._nodata_pixels(values)
        if values.dtype.kind == "c":
            values = np.abs(values)
        if self.palette is not None:
            np.take(self.palette, values[..., 0], out=out, mode="clip")
        elif len(self.bands) > 1:
            mix(values, self.weights, out)
        else:
            with np.errstate(over="ignore"):
                out[:] = values[..., 0]
                if self.weights[0] != 1:
                    out *= self.weights[0]
        if self.offset:
            out += self.offset
        if values.dtype.kind == "f":
            out[np.isinf(out)] = np.nan
        if missing is not None:
            out[missing] = np.nan
        if self.alpha:
            out[samples[..., -1] == 0] = np.nan

    def colour(self, samples: np.ndarray) -> Colour | None:
        """The colour of the samples that `convert` takes; None for a grey frame."""
        if self.rgb_palette is not None:
            return Colour(self.rgb_palette.take(samples[..., 0], axis=0, mode="clip"))
        if self.rgb_scaling is None:
            return None
        scales, offsets = self.rgb_scaling
        return Colour(samples[..., :3], np.diag(scales), offsets)

    def _nodata_pixels(self, values: np.ndarray) -> np.ndarray | None:
        if self.nodata is None or np.isnan(self.nodata):
            return None
        with np.errstate(over="ignore"):
            nodata = values.dtype.type(self.nodata) if values.dtype.kind == "f" else self.nodata
        # A red car may be 0 in blue alone, so a pixel is nodata only if all its bands are.
        missing = values[..., 0] == nodata
        for channel in range(1, values.shape[2]):
            missing &= values[..., channel] == nodata
        return missing


def colour_roles(dataset: Any, numbers: Sequence[int]) -> list[int]:
    """Each band's colour interpretation, taken from its description if that is a colour."""
    by_name = dict(zip(("red", "green", "blue"), RGB))
    bands = [dataset.GetRasterBand(number) for number in numbers]
    return [
        by_name.get(band.GetDescription().strip().lower(), band.GetColorInterpretation())
        for band in bands
    ]


def plan_frame(
    dataset: Any, name: str, band: int | None, numbers: Sequence[int] | None = None
) -> BandPlan:
    """The plan for the frame held in the bands `numbers`, by default all of them."""
    numbers = list(numbers or range(1, dataset.RasterCount + 1))
    roles = colour_roles(dataset, numbers)
    alpha = numbers[-1] if len(numbers) > 1 and roles[-1] == gdal.GCI_AlphaBand else None
    colours = numbers[:-1] if alpha else numbers
    table = dataset.GetRasterBand(numbers[0]).GetColorTable() if len(colours) == 1 else None
    check_band(name, band, 3 if table else len(numbers))

    weights = np.ones(1, np.float32)
    if table or len(colours) == 1 == (band or 1):
        chosen = colours
    elif band is not None:
        chosen = [numbers[band - 1]]
    elif all(role in roles for role in RGB):
        chosen, weights = [numbers[roles.index(role)] for role in RGB], LUMA
    elif len(colours) == 3:
        chosen, weights = colours, LUMA
    elif len(colours) <= _MOST_MIXED_BANDS:
        chosen, weights = colours, np.full(len(colours), 1 / len(colours), np.float32)
    else:
        raise InputError(
            tr(
                "{name} has {count} bands. If it is one frame, choose a band. "
                "If it has a band per frame, give it alone."
            ).format(name=name, count=len(numbers))
        )

    bands = [dataset.GetRasterBand(number) for number in chosen]
    scales = np.array([each.GetScale() or 1.0 for each in bands], np.float32)
    offsets = np.array([each.GetOffset() or 0.0 for each in bands])
    sample = np.result_type(*(sample_type(each) for each in bands))
    entries = _palette_entries(table) if table else None
    return BandPlan(
        bands=tuple(chosen),
        weights=weights * scales,
        offset=float(weights @ offsets),
        sample_type=sample,
        nodata=bands[0].GetNoDataValue(),
        palette=None if entries is None else _palette_values(entries, band),
        alpha=None if alpha in chosen else alpha,
        has_mask=bands[0].GetMaskFlags() in (0, gdal.GMF_PER_DATASET, _NODATA_COLOUR),
        rgb_scaling=(scales, offsets) if weights is LUMA and sample.kind != "c" else None,
        rgb_palette=None if entries is None or band else entries[:, :3].astype(np.uint8),
    )


# The flags of an RGB file that marks one colour as transparent.
_NODATA_COLOUR = gdal.GMF_PER_DATASET | gdal.GMF_NODATA


def _palette_entries(table: Any) -> np.ndarray:
    return np.array([table.GetColorEntry(i) for i in range(table.GetCount())], np.float32)


def _palette_values(entries: np.ndarray, band: int | None) -> np.ndarray:
    values = entries[:, band - 1] if band else entries[:, :3] @ LUMA
    return np.where(entries[:, 3] > 0, values, np.nan).astype(np.float32)
