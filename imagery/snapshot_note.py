"""What a snapshot says of itself, so that georeferencing made on it finds its frame."""

from __future__ import annotations

import os
from typing import NamedTuple

from osgeo import gdal

from ..geo.gdal_errors import captured

_TAGS = ("ELSD_FRAME", "ELSD_FRAME_WIDTH", "ELSD_FRAME_HEIGHT")


class SnapshotNote(NamedTuple):
    """The frame's number, from 1, and its size in pixels."""

    number: int
    width: int
    height: int

    def tags(self) -> dict[str, str]:
        """As a raster's metadata."""
        return dict(zip(_TAGS, map(str, self)))


def find_snapshot_note(georeference_file: str | os.PathLike[str]) -> SnapshotNote | None:
    """The note of the snapshot that a georeferencing file was made from, if there is one.

    For frame.tif, the Georeferencer writes frame.tif.points and frame_modified.tif.
    """
    path = os.fspath(georeference_file)
    stem, extension = os.path.splitext(path)
    if extension.lower() == ".points":
        candidates = [stem, f"{stem}.tif"]
    else:
        candidates = [path, stem.removesuffix("_modified") + ".tif"]
    for candidate in filter(os.path.isfile, candidates):
        with captured():
            raster = gdal.OpenEx(candidate, gdal.OF_RASTER)
            values = [raster and raster.GetMetadataItem(tag) for tag in _TAGS]
            if all(value and value.isdecimal() for value in values):
                return SnapshotNote(*map(int, values))
    return None
