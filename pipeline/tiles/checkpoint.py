"""A finished task on disk: plain arrays and JSON in an .npz file, with no pickles."""

from __future__ import annotations

import json
import zipfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ...common.errors import InputError
from ...common.feedback import Feedback
from ...common.translation import tr
from .task import open_when_seen, writing

FORMAT_VERSION = 2


class Stored(NamedTuple):
    """An open checkpoint. Each kind of task turns it into a typed result of its own."""

    facts: Any
    arrays: Mapping[str, np.ndarray]


def write_checkpoint(path: Path, facts: object, **arrays: np.ndarray) -> None:
    header = json.dumps({"format": FORMAT_VERSION, "facts": facts})
    members: dict[str, Any] = {"header": np.array(header), **arrays}
    with writing(path) as file:
        np.savez(file, **members)


@contextmanager
def open_checkpoint(path: Path, feedback: Feedback) -> Iterator[Stored]:
    """Raises InputError if a newer E-LSD wrote it."""
    feedback.check()
    with open_when_seen(path, feedback) as file, np.load(file, allow_pickle=False) as arrays:
        header = json.loads(str(arrays["header"]))
        if header["format"] > FORMAT_VERSION:
            raise InputError(
                tr(
                    "{path} comes from a newer E-LSD. Update the plugin, or use another folder."
                ).format(path=path)
            )
        yield Stored(header["facts"], arrays)


def is_whole(path: Path) -> bool:
    """Whether neither a power cut nor a copy has damaged a checkpoint."""
    try:
        with zipfile.ZipFile(path) as archive:
            if archive.testzip() is not None:
                return False
        with open_checkpoint(path, Feedback()):
            return True
    except (OSError, ValueError, KeyError, TypeError, EOFError, zipfile.BadZipFile):
        return False
