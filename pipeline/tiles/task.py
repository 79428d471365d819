"""What all tasks have in common. They read and write files, so they can run anywhere."""

from __future__ import annotations

import os
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Protocol

import numpy as np

from ...common.errors import OutputError
from ...common.feedback import Feedback
from ...common.outputs import unwritable
from ...common.translation import tr

# NFS remembers for up to a minute that a file was missing.
_APPEARING_SECONDS = 90.0


class Timings(dict[str, float]):
    """Seconds by stage."""

    @contextmanager
    def of(self, stage: str) -> Iterator[None]:
        started = time.perf_counter()
        yield
        self.add({stage: time.perf_counter() - started})

    def add(self, more: dict[str, float]) -> None:
        for stage, seconds in more.items():
            self[stage] = self.get(stage, 0.0) + seconds


class Task(Protocol):
    """A piece of work whose result depends on its fields alone, and not on where it runs."""

    def memory_bytes(self, threads: int) -> int: ...

    def run(self, threads: int, feedback: Feedback) -> Timings: ...


def keep_freed_memory() -> None:
    """Let the C library reuse the memory of small arrays, and not hand it back after each frame.

    glibc keeps twice as much as the largest block, up to 32 MiB, that it has seen freed. Until
    then, page faults take more than half the time of a warp.
    """
    np.empty(31 * 2**20, np.uint8)


@contextmanager
def writing(path: Path) -> Iterator[IO[bytes]]:
    """A file that takes its name once it is whole. Two tasks may write the same one at once."""
    draft = path.with_name(f".{uuid.uuid4().hex}.part")
    try:
        with open(draft, "wb") as file:
            yield file
        os.replace(draft, path)
    except OSError as error:
        raise unwritable(path, error) from error
    finally:
        with suppress(OSError):
            draft.unlink()


def open_when_seen(path: Path, feedback: Feedback) -> IO[bytes]:
    """Open a file that a task has finished, though another machine may not see it at once.

    Raises:
        OutputError: If it does not appear.
    """
    deadline = time.monotonic() + _APPEARING_SECONDS
    while True:
        with suppress(FileNotFoundError):
            return open(path, "rb")
        feedback.check()
        if time.monotonic() > deadline:
            raise OutputError(
                tr(
                    "{path} was written, but has not appeared. Choose a work folder that every "
                    "worker shares, and leave it alone during the run."
                ).format(path=path)
            )
        with suppress(OSError):
            os.listdir(path.parent)  # makes NFS ask its server again
        time.sleep(0.05)
