"""A TIFF with a page per frame."""

from __future__ import annotations

import os
import re
import struct
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ...common.feedback import Feedback
from ...common.translation import tr
from ...geo.gdal_errors import cut_short, open_raster
from ..frame_source import FrameSource, numbered_names
from ..limits import MAX_FRAMES, check_frame_count
from .pictures import Picture, PictureSource
from .raster import Raster
from .truncation import check_raster_length

_PAGE = re.compile(r"Page (\d+) \((\d+)P x (\d+)L")
_OVERVIEWS_A_PAGE = 10
_THUMBNAIL_SHARE = 0.5


class _Pages(PictureSource):
    def __init__(self, path: str, pages: list[str], files: list[str], band: int | None) -> None:
        name = os.path.basename(path)
        names = numbered_names(name, len(pages))
        super().__init__(name, [Picture(*page, [name]) for page in zip(names, pages)], files, band)
        self.is_named = False
        self._path = path

    @contextmanager
    def dataset(self, position: int) -> Iterator[Any]:
        """A page with no geotransform has the file's georeferencing, sidecars included."""
        with super().dataset(position) as page:
            placed = page.GetGeoTransform(can_return_null=True) or page.GetGCPCount()
            yield page if placed else open_raster(self._path)

    def _has_pages(self, raster: Raster) -> bool:
        return False


def open_pages(
    dataset: Any, path: str, files: list[str], band: int | None, feedback: Feedback
) -> FrameSource | None:
    """None for a TIFF of one picture, whatever overviews, masks or thumbnail it has."""
    name = os.path.basename(path)
    offsets = _directory_offsets(path, name) if os.path.isfile(path) else None
    listed = [(_PAGE.match(text), page) for page, text in dataset.GetSubDatasets()]
    pages = [(int(m[1]), int(m[2]) * int(m[3]), page) for m, page in listed if m]
    if len(pages) < 2:
        return None
    sizes = Counter(pixels for _, pixels, _ in pages)
    usual = max(sizes, key=lambda pixels: (sizes[pixels], pixels))
    small = [number for number, pixels, _ in pages if pixels < _THUMBNAIL_SHARE * usual]
    if small:
        feedback.info(
            tr("Left out, as not frames ({count}): {names}").format(
                count=len(small), names=", ".join(f"{name} #{number}" for number in small[:6])
            )
        )
    # By number, GDAL walks the chain of pages from its start for every one.
    paths = [
        f"GTIFF_DIR:off:{offsets[number - 1]}:{path}" if offsets else page
        for number, pixels, page in pages
        if pixels >= _THUMBNAIL_SHARE * usual
    ]
    if len(paths) < 2:
        return None
    check_raster_length(open_raster(paths[-1], name=name), path, name)
    return _Pages(path, paths, files, band)


def _directory_offsets(path: str, name: str) -> list[int]:
    offsets: list[int] = []
    with open(path, "rb") as file:
        order = "<" if file.read(2) == b"II" else ">"

        def number(code: str) -> int:
            data = file.read(struct.calcsize(order + code))
            if len(data) < struct.calcsize(order + code):
                raise cut_short(name)
            return int(struct.unpack(order + code, data)[0])

        is_big = number("H") == 43
        count_code, entry_bytes, offset_code = ("Q", 20, "Q") if is_big else ("H", 12, "I")
        file.seek(8 if is_big else 4)
        size = os.path.getsize(path)
        while offset := number(offset_code):
            offsets.append(offset)
            if len(offsets) > MAX_FRAMES * _OVERVIEWS_A_PAGE:
                check_frame_count(name, len(offsets))
            file.seek(min(offset, size))
            file.seek(min(number(count_code) * entry_bytes, size), os.SEEK_CUR)
    return offsets
