"""Where a run keeps its frames while they wait, and its finished tasks."""

from __future__ import annotations

import hashlib
import os
import shutil
import tempfile
import threading
from contextlib import suppress
from pathlib import Path

from ... import __version__
from ...common.outputs import check_writable
from .checkpoint import FORMAT_VERSION, is_whole


class Workspace:
    """A temporary folder, or a work folder whose checkpoints outlive the run.

    A checkpoint is named by a digest of the frames and of its task's parameters, so a changed
    input or parameter can never meet a stale result.

    Args:
        work_folder: None for a temporary one.
        source: A digest of the frames.
        job_name: Tells this job from others that share the work folder.
    """

    def __init__(
        self, work_folder: str | os.PathLike[str] | None, source: str, job_name: str
    ) -> None:
        self.is_kept, self._source = work_folder is not None, source
        self._earlier: dict[str, int] = {}
        self._removals: list[threading.Thread] = []
        if work_folder is None:
            self.scratch = self._checkpoints = Path(tempfile.mkdtemp(prefix="elsd-"))
            return
        self._checkpoints = Path(work_folder).absolute() / "elsd-checkpoints"
        # The same job gets the same name, and so clears what its killed run left.
        self.scratch = self._checkpoints.with_name(f"elsd-scratch-{_digest(source, job_name)[:12]}")
        shutil.rmtree(self.scratch, ignore_errors=True)
        for folder in (self._checkpoints, self.scratch):
            check_writable(folder / "tile")
        # One listing, since asking NFS for a missing file would hide it when a worker writes it.
        for entry in os.scandir(self._checkpoints):
            with suppress(FileNotFoundError):
                self._earlier[entry.name] = entry.stat().st_size

    @property
    def has_earlier_work(self) -> bool:
        return any(name.endswith(".npz") for name in self._earlier)

    def checkpoint(self, kind: str, *parameters: object) -> Path:
        """Where the task with these parameters keeps its result. Their `repr` must tell all."""
        digest = _digest(__version__, FORMAT_VERSION, self._source, parameters)
        return self._checkpoints / f"{kind}-{digest[:32]}.npz"

    def is_finished(self, checkpoint: Path) -> bool:
        """Whether an earlier run left this checkpoint."""
        return checkpoint.name in self._earlier and is_whole(checkpoint)

    def earlier_size(self, path: Path) -> int | None:
        """The bytes of a file that an earlier run left beside the checkpoints."""
        return self._earlier.get(path.name)

    def discard(self, folder: Path) -> None:
        """Remove a folder of scratch files, without waiting for the disk."""
        self._removals.append(threading.Thread(target=shutil.rmtree, args=(folder, True)))
        self._removals[-1].start()

    def close(self) -> None:
        for removal in self._removals:
            removal.join()
        shutil.rmtree(self.scratch, ignore_errors=True)


def _digest(*values: object) -> str:
    return hashlib.sha256(repr(values).encode(errors="replace")).hexdigest()
