"""Memory that one tile hands on to the next.

The system is slow to supply fresh pages: in a virtual machine, that can take a sixth of a job.
"""

from __future__ import annotations

import math
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import numpy as np


class Recycler:
    """Lends float32 arrays to a known number of tiles, and keeps none after the last has begun.

    Args:
        tiles: How many will borrow. With 0, nothing is kept.
    """

    def __init__(self, tiles: int = 0) -> None:
        self._to_come, self._lock = tiles, threading.Lock()
        self._spare: list[np.ndarray] = []

    def __reduce__(self) -> tuple[type[Recycler], tuple[()]]:
        """A cluster's worker cannot tell whether another tile will come, so it keeps nothing."""
        return Recycler, ()

    @contextmanager
    def lend(self, shapes: Sequence[tuple[int, ...]]) -> Iterator[list[np.ndarray]]:
        """Arrays of these shapes and of any content, which must not be used after the block."""
        bounds = np.cumsum([0, *map(math.prod, shapes)])
        with self._lock:
            self._to_come -= 1
            block = self._spare.pop() if self._spare else np.empty(0, np.float32)
            del self._spare[max(self._to_come, 0) :]
        # A block that is too large would hold memory beyond what the tile was admitted with.
        if not bounds[-1] <= len(block) <= 1.25 * bounds[-1]:
            # Tiles differ a little in size, and room that is never touched costs nothing.
            block = np.empty(bounds[-1] + bounds[-1] // 8, np.float32)
        yield [block[a:b].reshape(shape) for a, b, shape in zip(bounds, bounds[1:], shapes)]
        with self._lock:
            if len(self._spare) < self._to_come:
                self._spare.append(block)
