"""Small text files that come with frames, on disk or inside a zip."""

from __future__ import annotations

import os
from collections.abc import Iterable

from osgeo import gdal

from ..common.errors import InputError
from ..common.textfile import check_size, decode_text, read_text
from ..common.translation import tr


def read_sidecar(path: str, max_bytes: int = 2**20) -> str:
    """The text of a file that may have one of GDAL's virtual paths."""
    if not path.startswith("/vsi"):
        return read_text(path, max_bytes=max_bytes)
    size = _size(path)
    check_size(size or 0, max_bytes, path)
    data = _read_virtual(path, size or 0)
    if len(data) != size:
        raise InputError(tr("{file} is missing or damaged. Get a fresh copy.").format(file=path))
    return decode_text(data, path)


def _size(path: str) -> int | None:
    try:
        status = gdal.VSIStatL(path)
    except RuntimeError:
        return None
    return None if status is None or status.IsDirectory() else status.size


def _read_virtual(path: str, size: int) -> bytes:
    handle = None
    try:
        handle = gdal.VSIFOpenL(path, "rb")
        return bytes(gdal.VSIFReadL(1, size, handle) or b"") if handle and size else b""
    except RuntimeError:
        return b""
    finally:
        if handle:
            gdal.VSIFCloseL(handle)


def find_sidecar(raster: str, endings: Iterable[str]) -> str | None:
    """The file named as `raster` is, with one of `endings` in place of its extension."""
    stem = os.path.splitext(raster)[0]
    for ending in endings if stem else ():
        name, extension = ending.rsplit(".", 1)
        for first in (name.upper(), name.lower()):
            for last in (extension.lower(), extension.upper()):
                if _size(f"{stem}{first}.{last}") is not None:
                    return f"{stem}{first}.{last}"
    return None
