"""Handing tasks to threads or a cluster, and waiting for them."""

from __future__ import annotations

import threading
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import NamedTuple

from ...common.cores import available_cores
from ...common.feedback import Feedback
from ..settings import RunSettings
from .cluster import ClusterExecutor
from .executors import Executor, Running, ThreadExecutor
from .footage import Footage
from .plan import MEGABYTE
from .progress import Progress
from .recycling import Recycler
from .task import Task, Timings, keep_freed_memory

# Each look takes a core and Python's lock from this machine's threads, and they end the wait
# themselves. A cluster's tasks have to be looked at.
_THREAD_POLL_SECONDS, _CLUSTER_POLL_SECONDS = 0.25, 0.05


class _Started(NamedTuple):
    running: Running
    note: Callable[[float], None]
    on_done: Callable[[], None]


class Runner:
    """Runs tasks that read the frames where the frames can be read, and the rest anywhere.

    Attributes:
        slots: How many tasks can run at once.
        threads: How many of those are threads of this process.
        timings: Of all finished tasks.
        recycler: Holds the memory for tiles.
    """

    def __init__(
        self,
        cleanup: ExitStack,
        run: RunSettings,
        footage: Footage,
        scratch: Path,
        timings: Timings,
        feedback: Feedback,
    ) -> None:
        self.progress, self.timings = Progress(feedback), timings
        self._started: list[_Started] = []
        self._has_news = threading.Event()
        self._poll_seconds = _CLUSTER_POLL_SECONDS if run.scheduler else _THREAD_POLL_SECONDS
        keep_freed_memory()
        cores, memory = run.threads or available_cores(), int(run.memory_mb * MEGABYTE)
        self._readers: Executor = ThreadExecutor(cores, memory, self._has_news.set, feedback)
        self._solvers: Executor = self._readers
        self.recycler, self._memory_bytes = Recycler(), memory
        cleanup.callback(self.recycler.expect, 0)
        cleanup.callback(self._readers.close)
        if run.scheduler:
            self._solvers = cluster = ClusterExecutor(run.scheduler, scratch, footage, feedback)
            cleanup.callback(cluster.close)
            self._readers = cluster if cluster.reads_frames else self._readers
        self.slots = self._solvers.slots
        self.threads = 0 if run.scheduler else cores

    @property
    def is_full(self) -> bool:
        """Whether enough tasks are waiting to keep every slot busy for now."""
        return len(self._started) >= 2 * self.slots

    @property
    def has_idle_slot(self) -> bool:
        """Whether a task would not have to wait for another to end."""
        return len(self._started) < self.slots

    def start(
        self, task: Task, weight: float, on_done: Callable[[], None], *, reads_frames: bool
    ) -> None:
        """`weight` is the task's share of the present stage. `poll` calls `on_done`."""
        note = self.progress.add_task(weight)
        executor = self._readers if reads_frames else self._solvers
        self._started.append(_Started(executor.submit(task, note), note, on_done))

    def skip(self, weight: float) -> None:
        """Count a task that an earlier run finished."""
        self.progress.finish(self.progress.add_task(weight))

    def poll(self) -> None:
        """Take in the tasks that have finished, or wait a moment if none has."""
        self._has_news.clear()
        finished = [each for each in self._started if each.running.done()]
        for each in finished:
            self._started.remove(each)
            self.timings.add(each.running.result())
            self.progress.finish(each.note)
            each.on_done()
        self.progress.report()
        if not finished:
            self._has_news.wait(self._poll_seconds)

    def run_stage(self, tasks: Sequence[Task], end: float) -> None:
        """Run tasks that read the frames. When all are done, so is the share `end` of the job."""
        self.progress.begin(end)
        largest = sorted(task.memory_bytes(self.slots) for task in tasks)[-self.slots :]
        if sum(largest) + self.recycler.spare_bytes > self._memory_bytes:
            self.recycler.expect(0)
        for task in tasks:
            while self.is_full:
                self.poll()
            self.start(task, 1 / len(tasks), lambda: None, reads_frames=True)
        while self._started:
            self.poll()
