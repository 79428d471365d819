"""Quick checks that a file is all there, for formats whose readers are slow to say, or never do."""

from __future__ import annotations

import os
import struct
from typing import Any

from osgeo import gdal

from ...geo.gdal_errors import cut_short

_ENDINGS = {"JPEG": b"\xff\xd9", "PNG": b"IEND\xaeB`\x82"}
_TS_PACKET_SIZES = (188, 192, 204)


def may_be_truncated(dataset: Any, path: str) -> bool:
    """Whether a JPEG or PNG lacks its ending. Some have a trailer, so only decoding can tell."""
    ending = _ENDINGS.get(dataset.GetDriver().ShortName)
    if ending is None or not os.path.isfile(path):
        return False
    with open(path, "rb") as file:
        file.seek(max(0, os.path.getsize(path) - len(ending)))
        return file.read() != ending


def check_raster_length(dataset: Any, path: str, name: str) -> None:
    """Raise if the file ends before its pixels do. GDAL reads zeros from short ENVI and NetCDF."""
    if not os.path.isfile(path):
        return
    driver, size = dataset.GetDriver().ShortName, os.path.getsize(path)
    if driver == "GTiff":
        short = size < _end_of_last_block(dataset)
    elif driver == "ENVI":
        bits = gdal.GetDataTypeSize(dataset.GetRasterBand(1).DataType)
        short = size < dataset.RasterXSize * dataset.RasterYSize * dataset.RasterCount * bits // 8
    else:
        short = driver == "netCDF" and _is_short_netcdf(path)
    if short:
        raise cut_short(name)


def check_video_length(path: str, name: str) -> None:
    """Raise for a short AVI, MP4 or MPEG-TS, of which ffmpeg may say nothing."""
    size = os.path.getsize(path)
    with open(path, "rb") as file:
        head = file.read(1024)
        if head[:4] == b"RIFF":
            short = _end_of_riff(file, size) > size + 1
        elif head[4:8] == b"ftyp":
            short = _end_of_boxes(file, size) > size
        else:
            short = any(
                size % packet
                for packet in _TS_PACKET_SIZES
                if head[4 * (packet == 192) :: packet][:4] == b"GGGG"
            )
    if short:
        raise cut_short(name)


def _end_of_last_block(dataset: Any) -> int:
    band = dataset.GetRasterBand(dataset.RasterCount)
    width, height = band.GetBlockSize()
    block = f"{(dataset.RasterXSize - 1) // width}_{(dataset.RasterYSize - 1) // height}"
    return sum(
        int(band.GetMetadataItem(f"BLOCK_{item}_{block}", "TIFF") or 0)
        for item in ("OFFSET", "SIZE")
    )


def _is_short_netcdf(path: str) -> bool:
    from scipy.io import netcdf_file

    with open(path, "rb") as file:
        # NetCDF-4 is HDF5, which checks its own length.
        if file.read(4) not in (b"CDF\x01", b"CDF\x02"):
            return False
        file.seek(0)
        try:
            netcdf_file(file, mmap=True).close()
        except (ValueError, IndexError):
            return True
    return False


def _end_of_riff(file: Any, size: int) -> int:
    end = 0
    while end + 8 <= size:
        file.seek(end)
        kind, length = struct.unpack("<4sI", file.read(8))
        if kind != b"RIFF" or length == 0xFFFFFFFF:  # written to a pipe: length unknown
            break
        end += 8 + length + length % 2
    return end


def _end_of_boxes(file: Any, size: int) -> int:
    end = 0
    while end + 16 <= size:
        file.seek(end)
        length, kind, long_length = struct.unpack(">I4sQ", file.read(16))
        length = long_length if length == 1 else length
        if length < 8 or not kind.isalnum():
            break
        end += length
    return end
