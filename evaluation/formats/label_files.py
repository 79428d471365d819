"""Finds the labels in a file, a folder or a zip, and tells their format by their content."""

from __future__ import annotations

import os
import zipfile
import zlib
from collections.abc import Sequence
from functools import partial
from pathlib import Path, PurePath
from typing import Callable, NamedTuple

from ...common.errors import InputError
from ...common.feedback import Feedback
from ...common.textfile import check_size, error_at
from ...common.translation import tr
from .coco import parse_coco
from .cvat import parse_cvat
from .mot import mark_as_cvat, parse_mot
from .sheet import Sheet, damaged, unknown_format
from .voc import parse_voc
from .xmltree import Node, decode_markup, parse_xml

MAX_BYTES = 100 * 2**20
# Exports keep lists of classes and images in .txt files, beside the labels themselves.
_PREFERENCE = (".xml", ".json", "gt.txt", ".csv", ".txt")


class _File(NamedTuple):
    name: str
    size: int
    read: Callable[[], bytes]


def read_sheet(path: str | os.PathLike[str], *, is_truth: bool, feedback: Feedback) -> Sheet:
    """Parse the labels at `path`. One Pascal VOC file stands for all those in its folder."""
    path = Path(path)
    try:
        if path.is_dir():
            files = [_on_disk(p) for pattern in ("*", "*/*") for p in path.glob(pattern)]
            return _noting_cvat(_parse(_choose(files), str(path), is_truth, feedback), files)
        if path.suffix.lower() == ".zip":
            with zipfile.ZipFile(path) as archive:
                files = [
                    _File(f"{path}/{item.filename}", item.file_size, partial(_unzip, archive, item))
                    for item in archive.infolist()
                ]
                return _noting_cvat(_parse(_choose(files), str(path), is_truth, feedback), files)
        sheet = _parse([_on_disk(path)], str(path), is_truth, feedback)
        if sheet.format == "Pascal VOC" and path.suffix.lower() == ".xml":
            beside = [_on_disk(p) for p in path.parent.iterdir() if p.suffix.lower() == ".xml"]
            return _parse(_choose(beside) or [_on_disk(path)], str(path), is_truth, feedback, True)
        return _noting_cvat(sheet, [_on_disk(path), _on_disk(path.with_name("labels.txt"))])
    except OSError as error:
        raise InputError(
            tr("{file} cannot be read: {reason}. Check its name and permissions.").format(
                file=error.filename or path, reason=error.strerror
            )
        ) from error
    except zipfile.BadZipFile as error:
        raise error_at(str(path), None, damaged(str(error))) from error


def _noting_cvat(sheet: Sheet, files: Sequence[_File]) -> Sheet:
    """CVAT exports MOT text as a gt.txt, with the names of the classes in a labels.txt."""
    if {PurePath(file.name).name for file in files if file.size} >= {"gt.txt", "labels.txt"}:
        mark_as_cvat(sheet)
    return sheet


def _on_disk(path: Path) -> _File:
    def read() -> bytes:
        with path.open("rb") as file:
            return file.read(MAX_BYTES)

    return _File(str(path), path.stat().st_size if path.is_file() else 0, read)


def _unzip(archive: zipfile.ZipFile, item: zipfile.ZipInfo) -> bytes:
    try:
        with archive.open(item) as file:
            return file.read(MAX_BYTES)
    except (RuntimeError, EOFError, zlib.error) as error:  # Encrypted, cut short or corrupt.
        raise zipfile.BadZipFile(str(error)) from error


def _choose(files: Sequence[_File]) -> list[_File]:
    visible = [
        file
        for file in sorted(files, key=lambda file: file.name)
        if not PurePath(file.name).name.startswith(".") and not file.name.endswith(".aux.xml")
    ]
    for ending in _PREFERENCE:
        chosen = [file for file in visible if file.name.lower().endswith(ending)]
        if chosen:
            return chosen
    return []


def _parse(
    files: Sequence[_File], source: str, is_truth: bool, feedback: Feedback, only_voc: bool = False
) -> Sheet:
    check_size(sum(file.size for file in files), MAX_BYTES, source)
    roots: list[tuple[str, Node]] = []
    for index, file in enumerate(files):
        feedback.progress(index / len(files))
        text = decode_markup(file.read(), file.name)
        opening = text[:4096].lstrip()[:1]
        if opening == "<" and not text[:4096].lstrip().lower().startswith("<frame>"):
            roots.append((file.name, parse_xml(text, file.name, feedback)))
        elif len(files) == 1 and (opening in ("{", "[") or file.name.lower().endswith(".json")):
            return parse_coco(text, file.name, feedback)
        elif len(files) == 1:
            return parse_mot(text, file.name, feedback, is_truth=is_truth)
        elif file.name.lower().endswith(".xml"):
            raise error_at(file.name, None, unknown_format())

    voc = [(name, root) for name, root in roots if root.tag == "annotation"]
    cvat = [(name, root) for name, root in roots if root.tag == "annotations" and not only_voc]
    if voc and not cvat and len({PurePath(name).parent for name, _ in voc}) == 1:
        return parse_voc(voc)
    if len(cvat) == 1 and not voc:
        return parse_cvat(cvat[0][1], cvat[0][0], feedback)
    if len(files) > 1:
        problem = tr("Several files could be the labels, such as {first} and {last}. Choose one.")
        raise error_at(source, None, problem.format(first=files[0].name, last=files[-1].name))
    raise error_at(source, None, unknown_format())
