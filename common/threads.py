"""How many threads are worth starting, and when they had better take turns."""

from __future__ import annotations

import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from .feedback import Feedback

_turn = threading.RLock()


def available_cores() -> int:
    """The cores that this process may use, which a container can make fewer than exist."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@contextmanager
def in_turn(feedback: Feedback) -> Iterator[None]:
    """Let one thread at a time do work that is made of many small numpy calls.

    Each call hands over Python's lock, so two such threads are slower together than one after the
    other. Taking turns also sets them out of step: one works in Python, and the other in kernels.
    """
    while not _turn.acquire(timeout=0.1):
        feedback.check()
    try:
        yield
    finally:
        _turn.release()
