"""A zip, read like a folder. Frames are unpacked one at a time, and their checksums verified."""

from __future__ import annotations

import lzma
import os
import posixpath
import re
import shutil
import tempfile
import threading
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress

from ...common.errors import InputError, LimitError
from ...common.feedback import Feedback
from ...common.translation import tr
from ...geo.gdal_errors import open_raster, unreadable
from ..limits import MAX_FRAME_BYTES, check_file_count, check_unpacked_size
from ..readers.frame_names import VIDEO_EXTENSIONS, extension
from ..readers.pictures import Picture
from ..readers.raster import Raster
from .folder import Folder

_CHUNK_BYTES = 4 * 2**20
# Up to this size every frame is verified on opening; past it, as it is read.
_VERIFIED_EARLY_BYTES = 512 * 2**20
_SCRATCH_PREFIX = "elsd-zip-"
_UTF8_FLAG, _ENCRYPTED_FLAG = 0x800, 0x1
_DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, ValueError, OSError)


class Archive(Folder):
    """A zip as a `Folder`. What must be on disk is unpacked to a temporary folder."""

    search_depth = 12

    def __init__(self, path: str, feedback: Feedback) -> None:
        super().__init__(path)
        self._feedback = feedback
        self._lock = threading.Lock()
        try:
            self._zip = zipfile.ZipFile(path)
        except (*_DAMAGE, NotImplementedError) as error:
            raise unreadable(self.name, tr("the zip is truncated or damaged")) from error
        self._members = {_member_name(each): each for each in self._zip.infolist()}
        size = sum(member.file_size for member in self._zip.infolist())
        try:
            check_file_count(self.name, len(self._members))
            check_unpacked_size(self.name, size)
        except LimitError:
            self._zip.close()
            raise
        self.is_small = size <= _VERIFIED_EARLY_BYTES
        self._files: dict[str, list[str]] = defaultdict(list)
        self._folders: dict[str, set[str]] = defaultdict(set)
        for name, member in self._members.items():
            if name and not member.filename.endswith(("/", "\\")):
                self._add(name)
        self._scratch = tempfile.TemporaryDirectory(prefix=_SCRATCH_PREFIX)
        self.scratch = self._scratch.name

    def listing(self, inside: str) -> tuple[list[str], list[str]]:
        inside = "" if inside == "." else inside
        return self._files.get(inside, []), sorted(self._folders.get(inside, ()))

    def local_path(self, name: str, sidecars: Sequence[str] = ()) -> str:
        return self.unpack(name, sidecars, tempfile.mkdtemp(dir=self.scratch), self._feedback)

    def picture(self, name: str, sidecars: Sequence[str]) -> Picture:
        return _ZippedPicture(self, name, sidecars)

    def files(self, names: Sequence[str]) -> list[str]:
        return [self.path]

    def close(self) -> None:
        """Close the zip, and remove what was unpacked."""
        self._zip.close()
        with suppress(OSError):
            self._scratch.cleanup()

    def size_of(self, name: str) -> int:
        """A member's size in bytes, unpacked."""
        return self._members[name].file_size

    def gdal_name(self, name: str) -> str:
        """The name by which GDAL reads a member without unpacking it."""
        return f"/vsizip/{{{self.path}}}/{self._members[name].filename}"

    def unpack(self, name: str, sidecars: Sequence[str], folder: str, feedback: Feedback) -> str:
        """Unpack a member and its sidecars side by side, and return the member's path."""
        for sidecar in sidecars:
            if extension(sidecar) not in (".ovr", ".zip", *VIDEO_EXTENSIONS):
                self._copy(posixpath.join(posixpath.dirname(name), sidecar), folder, feedback)
        return self._copy(name, folder, feedback)

    def _add(self, name: str) -> None:
        parent, base = posixpath.split(name)
        self._files[parent].append(base)
        while parent:
            parent, base = posixpath.split(parent)
            self._folders[parent].add(base)

    def _copy(self, name: str, folder: str, feedback: Feedback) -> str:
        member, label = self._members[name], f"{self.name}/{name}"
        if member.flag_bits & _ENCRYPTED_FLAG:
            raise _unpack_first(label, tr("it has a password"))
        if member.file_size > shutil.disk_usage(folder).free:
            raise LimitError(
                tr("{name} unpacks to {size:,.1f} GB, more than is free in {folder}.").format(
                    name=label, size=member.file_size / 1e9, folder=tempfile.gettempdir()
                )
            )
        # Only the last part of the name is used, so a member cannot land anywhere else.
        path = os.path.join(folder, re.sub(r'[<>:"|?*\x00-\x1f]', "_", posixpath.basename(name)))
        try:
            with self._lock, self._zip.open(member) as packed, open(path, "wb") as unpacked:
                while chunk := packed.read(_CHUNK_BYTES):
                    feedback.check()
                    unpacked.write(chunk)
        except NotImplementedError as error:
            raise _unpack_first(label, str(error)) from error
        except _DAMAGE as error:
            raise unreadable(label, str(error) or tr("the file is truncated")) from error
        return path


class _ZippedPicture(Picture):
    def __init__(self, archive: Archive, member: str, sidecars: Sequence[str]) -> None:
        name = posixpath.basename(member)
        super().__init__(name, member, [name, *sidecars])
        self._archive, self._sidecars = archive, sidecars

    @contextmanager
    def opened(self, *, header_only: bool = False) -> Iterator[Raster]:
        archive = self._archive
        check_unpacked_size(self.name, archive.size_of(self.path), MAX_FRAME_BYTES)
        dataset = None
        if header_only and not archive.is_small:
            # GDAL inflates no more than it needs, but cannot address every name.
            with suppress(InputError):
                dataset = open_raster(archive.gdal_name(self.path), siblings=self.siblings)
        if dataset is not None:
            yield Raster(dataset, self.name)
            return
        folder = tempfile.mkdtemp(dir=archive.scratch)
        try:
            path = archive.unpack(self.path, self._sidecars, folder, Feedback())
            raster = Raster.open(path, self.name)
            yield raster
            raster.dataset = None  # Windows removes no open file
        finally:
            shutil.rmtree(folder, ignore_errors=True)


def without_scratch(text: str) -> str:
    """`text` with each unpacked file called by its own name, not its temporary path."""
    scratch = re.escape(os.path.join(tempfile.gettempdir(), _SCRATCH_PREFIX))
    return re.sub(scratch + r"\w+[/\\]\w+[/\\]", "", text)


def _member_name(member: zipfile.ZipInfo) -> str:
    name = member.filename
    if not member.flag_bits & _UTF8_FLAG:
        # macOS and Info-ZIP write UTF-8 without saying so.
        with suppress(UnicodeError):
            name = name.encode("cp437").decode("utf-8")
    return "/".join(part for part in re.split(r"[/\\]", name) if part not in ("", ".", ".."))


def _unpack_first(name: str, cause: str) -> InputError:
    return InputError(
        tr("{name} cannot be unpacked: {cause}. Unpack the zip, and choose its folder.").format(
            name=name, cause=cause
        )
    )
