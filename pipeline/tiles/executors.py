"""Running tile tasks on this machine's threads."""

from __future__ import annotations

import threading
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Callable, Protocol

from ...common.feedback import Feedback
from .plan import Plan
from .tile_task import TileTask, run_tile


class Running(Protocol):
    def done(self) -> bool: ...

    def result(self) -> object:
        """Raise what the task raised."""


class Executor(Protocol):
    slots: int
    """How many tasks run at once."""

    def submit(self, task: TileTask, on_progress: Callable[[float], None]) -> Running: ...

    def close(self) -> None:
        """Stop whatever still runs."""


class ThreadExecutor:
    """As many tiles at once as memory and cores allow. They share out any cores left over."""

    def __init__(self, plan: Plan, cores: int, feedback: Feedback) -> None:
        self.slots = max(min(cores, plan.task_count, plan.spare_bytes // plan.tile_bytes), 1)
        self._cores, self._unfinished = cores, plan.task_count
        self._spare_bytes = plan.spare_bytes
        self._feedback = feedback
        self._closed = False
        self._lock = threading.Lock()
        self._pool = ThreadPoolExecutor(self.slots, thread_name_prefix="elsd-tile")

    def submit(self, task: TileTask, on_progress: Callable[[float], None]) -> Future[None]:
        return self._pool.submit(self._run, task, on_progress)

    def _run(self, task: TileTask, on_progress: Callable[[float], None]) -> None:
        quiet = self._feedback.quiet()
        feedback = Feedback(
            on_progress, lambda: self._closed or quiet.is_cancelled(), quiet.info, quiet.warn
        )
        sharing = min(self.slots, self._unfinished)
        threads, room = max(self._cores // sharing, 1), self._spare_bytes // sharing
        while threads > 1 and task.recipe.tile_bytes(task.shape, threads) > room:
            threads -= 1
        run_tile(task, threads, feedback)
        with self._lock:
            self._unfinished -= 1

    def close(self) -> None:
        self._closed = True
        self._pool.shutdown(cancel_futures=True)
