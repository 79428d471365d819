"""The order of a job's last tiles, so that the threads end together.

Much of a busy tile's time goes in Python, in which only one thread works at once. Two busy tiles
at the end would leave a core idle, so busy and quiet ones take turns, and the quietest comes last.
"""

from __future__ import annotations

import statistics
from collections.abc import Sequence

from ...geo.window import Window
from .plan import Tile


class Ending:
    """Takes a place to be as busy as it was in its last finished tile."""

    def __init__(self) -> None:
        self._objects: dict[Window, int] = {}
        self._wants_busy = True

    def note(self, tile: Tile, objects: int) -> None:
        """Learn from a finished tile."""
        self._objects[tile.cell] = objects

    def choose(self, tiles: Sequence[Tile]) -> int:
        """The index of the one to start next, of those left. Time windows keep their order."""
        if not any(self._objects.values()):
            return 0
        tiles = [tile for tile in tiles if tile.kept.start < tiles[0].kept.stop]
        usual = statistics.mean(self._objects.values())
        counts = [self._objects.get(tile.cell, usual) for tile in tiles]
        busiest_first = sorted(range(len(tiles)), key=lambda index: -counts[index])
        rank = 0 if self._wants_busy else len(tiles) // 2
        self._wants_busy = not self._wants_busy
        return busiest_first[rank]
