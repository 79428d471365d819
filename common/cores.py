"""Sharing the cores: one that a task leaves idle helps the tasks that still run."""

from __future__ import annotations

import os
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from .feedback import Feedback

_turn = threading.RLock()
_thread = threading.local()


def available_cores() -> int:
    """The cores that this process may use, which a container can make fewer than exist."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@dataclass(eq=False)
class _Request:
    """Work in pieces. `do_next` does one, and returns False when none is left."""

    do_next: Callable[[], bool]
    wanted: int
    """How many more helpers it could use."""
    helpers: list[threading.Thread] = field(default_factory=list)


class Cores:
    """The cores of one job. A task never waits for one: a helper gives way after its piece."""

    def __init__(self, count: int) -> None:
        self._idle, self._lock = count, threading.RLock()
        self._requests: list[_Request] = []

    @contextmanager
    def one_taken(self) -> Iterator[Cores]:
        """The calling thread works on one of these cores."""
        _thread.cores = self
        self.add_idle(-1)
        try:
            yield self
        finally:
            _thread.cores = None
            self.add_idle(1)

    @contextmanager
    def helping(self, do_next: Callable[[], bool], most: int) -> Iterator[None]:
        """Let up to `most` idle cores call `do_next`. The block ends when they have stopped."""
        request = _Request(do_next, most)
        with self._lock:
            self._requests.append(request)
            self.add_idle(0)
        try:
            yield
        finally:
            with self._lock:
                self._requests.remove(request)
            for helper in request.helpers:
                helper.join()

    def add_idle(self, count: int) -> None:
        """Count more idle cores, or fewer, and set those that there are to work."""
        with self._lock:
            self._idle += count
            for request in self._requests:
                while self._idle > 0 and request.wanted > 0:
                    helper = threading.Thread(target=self._help, args=[request], name="elsd-helper")
                    helper.start()
                    request.helpers.append(helper)
                    self._idle, request.wanted = self._idle - 1, request.wanted - 1

    def _help(self, request: _Request) -> None:
        _thread.cores, has_more = self, True
        while has_more and self._idle >= 0:
            has_more = request.do_next()
        with self._lock:
            request.wanted = request.wanted + 1 if has_more else 0
            self.add_idle(1)


def own_cores() -> Cores | None:
    """The cores of which the calling thread has one, if it is part of a job."""
    return getattr(_thread, "cores", None)


@contextmanager
def resting() -> Iterator[None]:
    """The calling thread only waits, so a helper may have its core."""
    cores = own_cores() or Cores(0)
    cores.add_idle(1)
    try:
        yield
    finally:
        cores.add_idle(-1)


@contextmanager
def in_turn(feedback: Feedback) -> Iterator[None]:
    """Let one thread at a time do work that is made of many small numpy calls.

    Each call hands over Python's lock, so two such threads are slower together than one after the
    other. Taking turns also sets them out of step: one works in Python, and the other in kernels.
    """
    if not _turn.acquire(blocking=False):
        with resting():
            while not _turn.acquire(timeout=0.1):
                feedback.check()
    try:
        yield
    finally:
        _turn.release()
