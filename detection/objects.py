"""Detected objects as a few arrays, since a scene holds millions."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

__all__ = ["OBJECT_DTYPE", "Objects"]

OBJECT_DTYPE = np.dtype(
    [
        ("frame", np.int32),
        ("x", np.float64),
        ("y", np.float64),
        ("width", np.float32),
        ("height", np.float32),
        ("area", np.float32),
        ("score", np.float32),
        ("contrast", np.float32),
        ("velocity_x", np.float32),
        ("velocity_y", np.float32),
        ("body_length", np.float32),
        ("body_width", np.float32),
        ("log_odds", np.float32),
    ]
)


@dataclass(frozen=True, eq=False)
class Objects:
    """A table with one row an object, and each object's outline.

    Row i has the ring `vertices[offsets[i]:offsets[i + 1]]`: simple, unclosed and relative to
    the object's centre (x, y), which is the ring's centroid. `contrast` is signed, in the
    input's units. `score` is its peak in multiples of the noise, lowered where its
    surroundings explain it.
    """

    table: np.ndarray
    vertices: np.ndarray
    offsets: np.ndarray

    def __len__(self) -> int:
        return len(self.table)

    @classmethod
    def empty(cls) -> Objects:
        """No objects."""
        return cls(np.zeros(0, OBJECT_DTYPE), np.zeros((0, 2), np.float32), np.zeros(1, np.int64))

    @classmethod
    def concatenate(cls, parts: Sequence[Objects]) -> Objects:
        """The objects of all `parts`, in order."""
        if not parts:
            return cls.empty()
        return cls(
            np.concatenate([part.table for part in parts]),
            np.concatenate([part.vertices for part in parts]),
            offsets_of(np.concatenate([np.diff(part.offsets) for part in parts])),
        )

    def take(self, selection: np.ndarray | Sequence[int]) -> Objects:
        """A copy of the objects that indices or a boolean mask select."""
        rows = np.asarray(selection)
        rows = np.flatnonzero(rows) if rows.dtype == bool else rows.astype(np.intp)
        starts = self.offsets[:-1][rows]
        counts = self.offsets[1:][rows] - starts
        # `take` copies whole rows, and is several times quicker at that than indexing is.
        vertices = self.vertices.take(ranges(starts, counts), axis=0)
        return Objects(self.table.take(rows), vertices, offsets_of(counts))


def offsets_of(counts: np.ndarray) -> np.ndarray:
    """Where each of consecutive runs starts, and where the last ends."""
    return np.concatenate([[0], np.cumsum(counts)]).astype(np.int64)


def ranges(starts: np.ndarray, counts: np.ndarray) -> np.ndarray:
    """`arange(start, start + count)` for each pair, end to end."""
    offsets = offsets_of(counts)
    return np.arange(offsets[-1]) + np.repeat(starts - offsets[:-1], counts)


def roots(parent: np.ndarray) -> np.ndarray:
    """Where following `parent` leads from each index. A root is its own parent."""
    while not np.array_equal(parent[parent], parent):
        parent = parent[parent]
    return parent
