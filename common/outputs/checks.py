"""Refusing an output that cannot be made, before the work."""

from __future__ import annotations

import errno
import os
from collections.abc import Iterable
from pathlib import Path

from ..errors import OutputError
from ..translation import tr
from .places import Occupied, Place, PlaceLike, as_place, files_of, hidden_name, neighbours_sharing

_PROBE_BYTES = 4096


def unwritable(path: PlaceLike, cause: str | OSError) -> OutputError:
    """The error for an output, with the remedy that suits its cause."""
    if is_disk_full(cause):
        text = tr("{path} cannot be written: the disk is full. Free some space, or choose another.")
        return OutputError(text.format(path=path))
    return OutputError(
        tr("{path} cannot be written: {cause}. Choose another file or folder.").format(
            path=path, cause=cause_text(cause)
        )
    )


def cause_text(cause: str | OSError) -> str:
    return (cause if isinstance(cause, str) else cause.strerror or str(cause)).rstrip(". \n")


def is_disk_full(cause: str | OSError) -> bool:
    if isinstance(cause, OSError) and cause.errno in (errno.ENOSPC, errno.EDQUOT):
        return True
    return any(words in str(cause) for words in ("No space left", "disk is full"))


def check_writable(path: str | os.PathLike[str], *, in_place: bool = False) -> None:
    """Raise `OutputError` unless a file can be written there. Missing folders are made.

    A file that is changed `in_place`, and not replaced, may be open elsewhere.
    """
    target = Path(path)
    try:
        if target.is_dir():
            raise unwritable(path, tr("it is a folder"))
        if target.exists() and not target.is_file():
            raise unwritable(path, tr("it is a device or a pipe"))
        if target.exists() and not os.access(target, os.W_OK):
            raise unwritable(path, tr("it is read-only"))
        target.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise unwritable(path, error) from error
    check_room(target)
    if not in_place and is_locked(target):
        raise OutputError(
            tr(
                "{path} cannot be replaced while it is open. Remove it from the map and close "
                "it in other programs, or choose another name."
            ).format(path=path)
        )
    for neighbour, part in neighbours_sharing(str(target)):
        cause = tr("{part} belongs to {neighbour}")
        raise unwritable(path, cause.format(part=os.path.basename(part), neighbour=neighbour))


def check_room(path: str | os.PathLike[str]) -> None:
    """Raise `OutputError` unless the folder of `path` takes a small file now."""
    # Not tempfile: on Windows it tries for hours in a folder without write rights.
    probe = Path(path).with_name(hidden_name())
    try:
        file = open(probe, "xb")  # noqa: SIM115
        try:
            with file:
                file.write(bytes(_PROBE_BYTES))
        finally:
            probe.unlink()
    except OSError as error:
        raise unwritable(path, error) from error


def is_locked(path: str | os.PathLike[str]) -> bool:
    """Whether a program holds the dataset open, so that Windows will not let it be replaced."""
    for file in filter(os.path.isfile, files_of(path)):
        try:
            os.replace(file, file)  # changes nothing, and needs the same rights
        except OSError:
            return True
    return False


def check_distinct(outputs: Iterable[PlaceLike], inputs: Iterable[PlaceLike] = ()) -> None:
    """Raise `OutputError` if an output would change an input or another output."""
    taken = [as_place(each) for each in inputs]
    for place in map(as_place, outputs):
        check_apart(Occupied(place), taken)
        taken.append(place)


def check_apart(output: Occupied, others: Iterable[Place]) -> None:
    for other in filter(output.meets, others):
        cause = tr("this run already reads or writes it")
        if other != output.place:
            cause = tr("this run already reads or writes {other}, which would be changed")
        raise unwritable(output.place, cause.format(other=other))
