"""Memory that is fetched ahead for the first tiles, and that each tile hands on to the next.

The system is slow to supply fresh pages: in a virtual machine, that can take a sixth of a job.
"""

from __future__ import annotations

import math
import mmap
import os
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import NamedTuple

import numpy as np

# Fetching stops between pieces of so many values.
_PIECE_VALUES = 2**20
_STOPPING_SECONDS = 0.1


class _Block(NamedTuple):
    values: np.ndarray
    used: int
    """How many of them may have been touched. The rest takes no memory."""


class Recycler:
    """Lends float32 arrays to the tiles that it expects, and keeps none once the last begins."""

    def __init__(self) -> None:
        self._to_come, self._lock = 0, threading.Lock()
        self._spare: list[_Block] = []
        self._fetcher: threading.Thread | None = None
        self._has_to_stop = False

    def __reduce__(self) -> tuple[type[Recycler], tuple[()]]:
        """A cluster's worker cannot tell whether another tile will come, so it keeps nothing."""
        return Recycler, ()

    @property
    def spare_bytes(self) -> int:
        """What it holds and has not lent."""
        return sum(4 * block.used for block in self._spare)

    def fetch_ahead(self, tiles: int, shapes: Sequence[tuple[int, ...]]) -> None:
        """Get the pages for so many tiles of about these shapes, whenever a core is idle."""
        used = sum(map(math.prod, shapes))
        # The tiles will be larger if the view drifts.
        self._spare = [_Block(np.empty(used * 3 // 2, np.float32), used) for _ in range(tiles)]
        self._fetcher = threading.Thread(target=self._touch_pages, name="elsd-memory")
        self._fetcher.start()

    def expect(self, tiles: int) -> None:
        """Say how many tiles will borrow from now on. With 0, all is freed."""
        self._has_to_stop = True
        if self._fetcher:
            self._fetcher.join(_STOPPING_SECONDS)
        # On a busy machine it may not have stopped yet, and would write into a tile.
        is_fetching = self._fetcher and self._fetcher.is_alive()
        with self._lock:
            self._to_come = tiles
            del self._spare[0 if is_fetching else tiles :]

    @contextmanager
    def lend(self, shapes: Sequence[tuple[int, ...]]) -> Iterator[list[np.ndarray]]:
        """Arrays of these shapes and of any content, which must not be used after the block."""
        bounds = np.cumsum([0, *map(math.prod, shapes)])
        with self._lock:
            self._to_come -= 1
            values, used = self._spare.pop() if self._spare else (np.empty(0, np.float32), 0)
            del self._spare[max(self._to_come, 0) :]
        # A block that is too large would hold memory beyond what the tile was admitted with.
        if len(values) < bounds[-1] or used > 1.25 * bounds[-1]:
            # Tiles differ a little in size, and room that is never touched costs nothing.
            values, used = np.empty(bounds[-1] + bounds[-1] // 8, np.float32), 0
        yield [values[a:b].reshape(shape) for a, b, shape in zip(bounds, bounds[1:], shapes)]
        with self._lock:
            if len(self._spare) < self._to_come:
                self._spare.append(_Block(values, max(used, bounds[-1])))

    def _touch_pages(self) -> None:
        if hasattr(os, "SCHED_IDLE"):  # on Linux, this thread then gives way to all others
            with suppress(OSError):
                os.sched_setscheduler(0, os.SCHED_IDLE, os.sched_param(0))
        for values, used in list(self._spare):
            for start in range(0, used, _PIECE_VALUES):
                if self._has_to_stop:
                    return
                values[start : min(start + _PIECE_VALUES, used) : mmap.PAGESIZE // 4] = 0
