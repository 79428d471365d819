"""Streaming frames into tiles, and finished time windows out again."""

from __future__ import annotations

import math
import os
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ...common.feedback import Feedback
from ...common.outputs import unwritable
from .checkpoint import Checkpoint
from .executors import Executor, Running
from .plan import Plan, Span, Tile
from .progress import Progress
from .tile_task import Recipe, TileTask
from .workspace import Workspace

_POLL_SECONDS = 0.01


class SolvedTile(NamedTuple):
    tile: Tile
    task: TileTask
    checkpoint: Checkpoint
    was_resumed: bool


class SolvedSpan(NamedTuple):
    span: Span
    tiles: list[SolvedTile]


@dataclass
class _Pending:
    tile: Tile
    task: TileTask
    running: Running | None
    note_progress: Callable[[float], None]
    solved: SolvedTile | None = None


class Tiling:
    """Each frame is read once and cut into files, one a tile, where it waits for its window."""

    def __init__(
        self,
        plan: Plan,
        recipe: Recipe,
        workspace: Workspace,
        executor: Executor,
        feedback: Feedback,
    ) -> None:
        self._plan, self._recipe, self._workspace = plan, recipe, workspace
        self._executor, self._feedback = executor, feedback
        self._progress = Progress(plan, feedback)
        self._pending: deque[tuple[Span, list[_Pending]]] = deque()
        # Enough windows are left running while the next is read to keep every slot busy.
        self._ahead = math.ceil(executor.slots / len(plan.tiles)) if plan.reads_ahead else 0

    @property
    def disk_bytes(self) -> int:
        """The most that waiting frames and unwritten rasters take on disk."""
        spans = len(self._plan.spans)
        waiting = min(self._ahead + 1.1, spans)
        kept = spans if self._workspace.is_kept else waiting
        stacks = waiting * self._recipe.layers + kept * len(self._recipe.stacks)
        images = 4 * spans / len(self._plan.spans[0].extent)
        return int((stacks + images) * self._plan.span_bytes)

    def solve(self, frames: Iterable[Sequence[np.ndarray]]) -> Iterator[SolvedSpan]:
        """Time windows in order, from each frame's layers over the plan's window."""
        unread = deque(self._plan.spans)
        position = 0
        for layers in frames:
            for span in unread:
                if position < span.extent.start:
                    break
                self._spool(span, position, layers)
            del layers  # a large frame must not stay alive while tiles are solved
            self._progress.frames_read = position = position + 1
            while unread and position == unread[0].extent.stop:
                self._submit(unread.popleft())
            yield from self._collect(self._ahead)
        yield from self._collect(0)

    def _pixels_path(self, span: Span, tile: Tile) -> Path:
        return self._workspace.scratch / f"{span.core.start}-{tile.core.row}-{tile.core.col}"

    def _spool(self, span: Span, position: int, layers: Sequence[np.ndarray]) -> None:
        index = position - span.extent.start
        for tile in self._plan.tiles:
            path = self._pixels_path(span, tile)
            part = tile.extent.relative_to(self._plan.window).slices
            try:
                with open(path, "r+b" if index else "wb") as file:
                    for layer, image in enumerate(layers):
                        pixels = np.ascontiguousarray(image[part], "<f4")
                        file.seek((layer * len(span.extent) + index) * pixels.nbytes)
                        file.write(pixels.data)
            except OSError as error:
                raise unwritable(path, error.strerror or str(error)) from error

    def _submit(self, span: Span) -> None:
        pending = []
        first = span.core.start - span.extent.start
        for tile in self._plan.tiles:
            task = TileTask(
                self._recipe,
                (len(span.extent), *tile.extent.shape),
                tile.core.relative_to(tile.extent),
                (first, first + len(span.core)),
                str(self._pixels_path(span, tile)),
            )
            task = self._workspace.with_result(task, self._feedback)
            note = self._progress.add_tile()
            is_finished = self._workspace.is_finished(task)
            running = None if is_finished else self._executor.submit(task, note)
            pending.append(_Pending(tile, task, running, note))
        self._pending.append((span, pending))

    def _collect(self, leave: int) -> Iterator[SolvedSpan]:
        """The windows that are finished, waiting until at most `leave` are not."""
        while True:
            for _, tiles in self._pending:
                for pending in tiles:
                    _finish_if_done(pending)
            self._progress.report()
            if self._pending and all(pending.solved for pending in self._pending[0][1]):
                span, tiles = self._pending.popleft()
                yield SolvedSpan(span, [pending.solved for pending in tiles if pending.solved])
            elif len(self._pending) > leave:
                time.sleep(_POLL_SECONDS)
            else:
                return


def _finish_if_done(pending: _Pending) -> None:
    if pending.solved or (pending.running and not pending.running.done()):
        return
    if pending.running:
        pending.running.result()
    checkpoint = Checkpoint.open(Path(pending.task.result))
    pending.solved = SolvedTile(pending.tile, pending.task, checkpoint, pending.running is None)
    pending.note_progress(1.0)
    os.remove(pending.task.pixels)
