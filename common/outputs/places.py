"""Which files a path occupies, and whether two paths meet."""

from __future__ import annotations

import os
import sys
import unicodedata
import uuid
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple, Union

# The files that make up a dataset, by their endings in place of the main file's.
_PARTS = {
    ".shp": (".shx", ".dbf", ".prj", ".cpg", ".qpj", ".qix", ".sbn", ".sbx"),
    ".tab": (".dat", ".map", ".id", ".ind"),
    ".mif": (".mid",),
    ".gml": (".xsd", ".gfs"),
    ".csv": (".csvt",),
    ".dat": (".hdr",),
    ".bsq": (".hdr",),
    ".bip": (".hdr",),
    ".raw": (".hdr",),
    ".bil": (".hdr", ".prj", ".stx", ".clr"),
    ".img": (".ige", ".rrd"),
}
# What GDAL, QGIS and SQLite keep about any file, by their endings after its whole name.
_SIDECARS = (".aux.xml", ".ovr", ".msk", "-wal", "-shm", "-journal")


class Place(NamedTuple):
    """A whole file, or one table of a GeoPackage."""

    path: str
    table: str | None = None

    def __str__(self) -> str:
        return f"{self.path}|layername={self.table}" if self.table else self.path


PlaceLike = Union[str, "os.PathLike[str]", Place]


def as_place(value: PlaceLike) -> Place:
    return value if isinstance(value, Place) else Place(os.fspath(value))


def files_of(path: str | os.PathLike[str]) -> list[str]:
    """The file itself, then all that belong to a dataset of that name, present or not."""
    path = os.fspath(path)
    stem, extension = os.path.splitext(path)
    parts = _PARTS.get(extension.lower(), ())
    if extension.isupper():
        parts = (*parts, *(part.upper() for part in parts))
    return [path, *(stem + part for part in parts), *(path + ending for ending in _SIDECARS)]


def neighbours_sharing(path: str) -> Iterator[tuple[str, str]]:
    """Each other dataset on disk that has a part in common with `path`, and that part."""
    stem, own = os.path.splitext(path)
    for extension, parts in _PARTS.items():
        if extension != own.lower() and os.path.exists(stem + extension):
            ours = {own.lower(), *_PARTS.get(own.lower(), ())}
            for part in sorted(ours.intersection(parts)):
                if os.path.exists(stem + part):
                    yield stem + extension, stem + part


class Occupied:
    """The files of one output, ready to be compared with many other paths."""

    def __init__(self, place: Place, more_files: Iterable[str] = ()) -> None:
        self.place = place
        files = [*files_of(place.path), *more_files]
        self._by_name = {_folded(os.path.basename(file)): file for file in files}
        self._identities = {_identity(file) for file in files} - {None}

    def meets(self, other: Place) -> bool:
        """Whether writing this output could change `other`."""
        table = self.place.table
        if table and other.table and table.casefold() != other.table.casefold():
            return False
        # The identity sees through links, and the names cover files that are yet to be made.
        if self._identities and _identity(other.path) in self._identities:
            return True
        return any(map(self._has_name, files_of(other.path)))

    def _has_name(self, file: str) -> bool:
        ours = self._by_name.get(_folded(os.path.basename(file)))
        if ours is None:
            return False
        folder, our_folder = (os.path.dirname(os.path.abspath(each)) for each in (file, ours))
        if (_identity(folder) or folder) != (_identity(our_folder) or our_folder):
            return False
        return os.path.basename(ours) == os.path.basename(file) or ignores_case(folder)


def ignores_case(folder: str) -> bool:
    """Whether Clip.tif and clip.tif are one file there, as on a USB stick or a shared drive."""
    if sys.platform in ("win32", "darwin"):
        return True
    probe = Path(folder, hidden_name())
    try:
        probe.touch()
    except OSError:
        return False
    try:
        return probe.with_name(probe.name.upper()).exists()
    finally:
        probe.unlink()


def hidden_name() -> str:
    return f".elsd-{uuid.uuid4().hex[:12]}"


def _folded(name: str) -> str:
    # macOS also takes the two spellings of an accented letter for one.
    return unicodedata.normalize("NFC", name).casefold()


def _identity(path: str) -> tuple[int, int] | None:
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    # Some network drives give every file the number 0.
    return (status.st_dev, status.st_ino) if status.st_ino else None
