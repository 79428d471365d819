"""Where a run keeps its frames while they wait, and its finished tiles."""

from __future__ import annotations

import hashlib
import os
import shutil
import tempfile
from dataclasses import replace
from pathlib import Path

from ... import __version__
from ...common.feedback import Feedback
from ...common.outputs import check_writable
from .checkpoint import FORMAT_VERSION, Checkpoint
from .tile_task import TileTask

_CHUNK_BYTES = 2**22


class Workspace:
    """A temporary folder, or a work folder whose checkpoints outlive the run.

    A checkpoint is named by a digest of its tile's pixels and parameters, so a changed input
    or parameter can never meet a stale result.
    """

    def __init__(self, work_folder: str | os.PathLike[str] | None, job_name: str) -> None:
        self.is_kept = work_folder is not None
        self.earlier_count = 0
        if work_folder is None:
            self.scratch = self._checkpoints = Path(tempfile.mkdtemp(prefix="elsd-"))
            return
        self._checkpoints = Path(work_folder).absolute() / "elsd-checkpoints"
        # The same job gets the same name, and so clears what its killed run left.
        name = hashlib.sha256(job_name.encode(errors="replace")).hexdigest()[:12]
        self.scratch = self._checkpoints.with_name(f"elsd-scratch-{name}")
        shutil.rmtree(self.scratch, ignore_errors=True)
        for folder in (self._checkpoints, self.scratch):
            check_writable(folder / "tile")
        self.earlier_count = sum(1 for _ in self._checkpoints.glob("*.npz"))

    def with_result(self, task: TileTask, feedback: Feedback) -> TileTask:
        """`task`, with the name of its checkpoint."""
        if not self.is_kept:
            return replace(task, result=f"{task.pixels}.npz")
        parameters = replace(task, pixels="").to_json()
        digest = hashlib.sha256(f"{__version__} {FORMAT_VERSION} {parameters}".encode())
        with open(task.pixels, "rb") as file:
            while chunk := file.read(_CHUNK_BYTES):
                feedback.check()
                digest.update(chunk)
        return replace(task, result=str(self._checkpoints / f"{digest.hexdigest()[:32]}.npz"))

    def is_finished(self, task: TileTask) -> bool:
        path = Path(task.result)
        if not Checkpoint.is_whole(path):
            return False
        if Checkpoint.open(path).facts["is_empty"]:
            return True
        size = 4 * task.core.width * task.core.height * len(range(*task.core_frames))
        stacks = map(task.stack_path, task.recipe.stacks)
        return all(stack.exists() and stack.stat().st_size == size for stack in stacks)

    def release_stacks(self, task: TileTask) -> None:
        """Free the disk that a tile's rasters take, unless a later run may want them."""
        if not self.is_kept:
            for name in task.recipe.stacks:
                task.stack_path(name).unlink(missing_ok=True)

    def close(self) -> None:
        shutil.rmtree(self.scratch, ignore_errors=True)
