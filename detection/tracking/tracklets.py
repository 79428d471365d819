"""Rows grouped into tracks, and what can be said of each track as a whole."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..objects import offsets_of
from .motion import corrected, predicted, started
from .sightings import Sightings

__all__ = ["Tracklets"]

FILTERED_ROWS = 30


@dataclass(frozen=True)
class Tracklets:
    """Track i has the rows `order[offsets[i]:offsets[i + 1]]`, in order of time."""

    seen: Sightings
    track: np.ndarray  # of each row; -1 for none
    odds: np.ndarray  # what each row adds to its track's log odds against chance
    order: np.ndarray
    offsets: np.ndarray

    @classmethod
    def of(cls, seen: Sightings, track: np.ndarray, odds: np.ndarray) -> Tracklets:
        """Group the rows, and number the tracks from 0 without gaps. A track needs three rows."""
        counts = np.bincount(track + 1, minlength=1)
        kept = counts >= 3
        kept[0] = False
        track = np.where(kept, np.cumsum(kept) - 1, -1)[track + 1]
        rows = np.flatnonzero(track >= 0)
        order = rows[np.argsort(track[rows], kind="stable")]
        return cls(seen, track, odds, order, offsets_of(counts[kept]))

    def __len__(self) -> int:
        return len(self.offsets) - 1

    @property
    def counts(self) -> np.ndarray:
        """How many rows each track has."""
        return np.diff(self.offsets)

    def sum(self, per_row: np.ndarray) -> np.ndarray:
        """Each track's sum of a value that every row has."""
        return np.bincount(self.track[self.order], per_row[self.order], len(self))

    def mean(self, per_row: np.ndarray) -> np.ndarray:
        """Each track's mean."""
        return self.sum(per_row) / self.counts

    def quantile(self, per_row: np.ndarray, share: float) -> np.ndarray:
        """The value that this share of each track's rows lie below."""
        values = per_row[self.order]
        values = values[np.lexsort((values, self.track[self.order]))]
        return values[self.offsets[:-1] + (share * self.counts).astype(int)]

    def only(self, kept: np.ndarray) -> Tracklets:
        """The tracks that the mask selects."""
        return self.only_rows(np.append(kept, False)[self.track])

    def only_rows(self, kept: np.ndarray) -> Tracklets:
        """The tracks with only the rows that the mask selects."""
        return Tracklets.of(self.seen, np.where(kept, self.track, -1), self.odds)

    def travel(self) -> np.ndarray:
        """How far each track gets: the length of an even walk that spreads as widely."""
        position = self.seen.position
        centre = self.mean(position.real) + 1j * self.mean(position.imag)
        offset = position - np.append(centre, 0)[self.track]
        return np.sqrt(12 * self.mean(np.abs(offset) ** 2))

    def end_states(self, pace: float, *, last: bool, skip: np.ndarray | int = 0) -> np.ndarray:
        """The filter's state at each track's last or first row, or `skip` rows short of it."""
        end, inwards = (self.offsets[1:] - 1, -1) if last else (self.offsets[:-1], 1)
        end = end + inwards * skip
        depth = np.minimum(self.counts - skip, FILTERED_ROWS) - 1
        first, second = (self.order[end + inwards * (depth - step)] for step in (0, 1))
        states = started(self.seen, first, second)
        states["track"] = np.arange(len(self))
        for remaining in range(depth.max(initial=0) - 2, -1, -1):
            going = np.flatnonzero(depth - 2 >= remaining)
            rows = self.order[end[going] + inwards * remaining]
            moved = predicted(states[going], self.seen.time[rows], pace)
            states[going] = corrected(moved, self.seen, rows)
        return states
