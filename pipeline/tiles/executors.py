"""Running tasks on this machine's threads."""

from __future__ import annotations

import threading
from collections import deque
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Callable, Protocol

from ...common.cores import Cores
from ...common.feedback import Feedback
from .task import Task, Timings


class Running(Protocol):
    def done(self) -> bool: ...

    def result(self) -> Timings:
        """Raise what the task raised."""


class Executor(Protocol):
    slots: int
    """How many tasks can run at once."""

    def submit(self, task: Task, on_progress: Callable[[float], None]) -> Running: ...

    def close(self) -> None:
        """Stop whatever still runs."""


class ThreadExecutor:
    """Starts tasks in order, as many at once as memory and cores allow. They share idle cores."""

    def __init__(
        self, cores: int, memory_bytes: int, on_done: Callable[[], None], feedback: Feedback
    ) -> None:
        self._on_done = on_done
        self.slots, self._memory_bytes, self._feedback = cores, memory_bytes, feedback.quiet()
        self._waiting: deque[Task] = deque()
        self._running: dict[int, int] = {}  # The bytes of each task, by its id
        self._closed = False
        self._changed = threading.Condition()
        self._cores = Cores(cores)
        self._pool = ThreadPoolExecutor(cores, thread_name_prefix="elsd-task")

    def submit(self, task: Task, on_progress: Callable[[float], None]) -> Future[Timings]:
        with self._changed:
            self._waiting.append(task)
        future = self._pool.submit(self._run, task, on_progress)
        future.add_done_callback(lambda _: self._on_done())
        return future

    def close(self) -> None:
        with self._changed:
            self._closed = True
            self._changed.notify_all()
        self._pool.shutdown(cancel_futures=True)

    def _run(self, task: Task, on_progress: Callable[[float], None]) -> Timings:
        quiet = self._feedback
        feedback = Feedback(
            on_progress, lambda: self._closed or quiet.is_cancelled(), quiet.info, quiet.warn
        )
        threads = self._admit(task)
        try:
            feedback.check()
            with self._cores.one_taken():
                return task.run(threads, feedback)
        finally:
            with self._changed:
                del self._running[id(task)]
                self._changed.notify_all()

    def _admit(self, task: Task) -> int:
        """Wait for the task's turn and for its memory, and give the threads that it may use."""
        needed = task.memory_bytes(1)

        def room() -> int:
            return self._memory_bytes - sum(self._running.values())

        with self._changed:
            self._changed.wait_for(
                lambda: (
                    self._closed
                    or (self._waiting[0] is task and (not self._running or needed <= room()))
                )
            )
            sharing = min(
                len(self._running) + len(self._waiting), self._memory_bytes // max(needed, 1)
            )
            # Its share of the cores, and room for one more that falls idle later.
            threads = min(max(self.slots // max(sharing, 1), 1) + 1, self.slots)
            while threads > 1 and task.memory_bytes(threads) > room():
                threads -= 1
            self._waiting.remove(task)
            self._running[id(task)] = task.memory_bytes(threads)
            self._changed.notify_all()
        return threads
