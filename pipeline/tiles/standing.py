"""The rows of vehicles that stand through whole tiles, which cannot find them alone."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...common.feedback import Feedback
from ...detection import constants as c
from ...detection.objects import Objects
from ...detection.tracking.stops import Stop, place_in, way_to
from ...geo.window import Window
from ...imagery.stabilising.camera import Camera
from .tile_task import TileResult


class Stand(NamedTuple):
    """The vehicle of a stop's row, in frames of one tile: their indices, and its centres x + iy."""

    row: int
    vehicle: Objects
    indices: np.ndarray
    centres: np.ndarray

    def objects(self, numbers: np.ndarray, frames: range) -> Objects:
        """Its rows in these frames. `numbers` are those of all the clip's frames."""
        within = (self.indices >= frames.start) & (self.indices < frames.stop)
        objects = self.vehicle.take(np.zeros(within.sum(), int))
        table = objects.table
        table["frame"] = numbers[self.indices[within]]
        table["x"], table["y"] = self.centres[within].real, self.centres[within].imag
        table["velocity_x"] = table["velocity_y"] = table["log_odds"] = 0
        return objects


class Standing:
    """Follows stops on through the tiles' backgrounds.

    Args:
        table: All reported objects, in order of frame.
        numbers: The number of each frame of the clip.
        pixel: The size of a working pixel.
    """

    def __init__(
        self,
        table: np.ndarray,
        numbers: np.ndarray,
        results: Sequence[TileResult],
        camera: Camera,
        pixel: float,
        feedback: Feedback,
    ) -> None:
        self._table, self._camera, self._pixel, self._feedback = table, camera, pixel, feedback
        self._index = np.searchsorted(numbers, table["frame"])
        self._results = [result for result in results if not result.is_empty]
        self._background = lru_cache(8)(lambda at: self._results[at].mean_background(feedback))
        self._taken: dict[int, list[complex]] = {}

    def stands(self, stop: Stop, vehicle: Objects) -> Iterator[Stand]:
        """One for each tile beyond the stop, for as long as each shows the vehicle."""
        rows = [row for row in (stop.row, stop.resumes) if row >= 0]
        place = None
        for at in self._tiles_beyond(stop):
            self._feedback.check()
            tile = self._results[at].tile
            corner = complex(tile.core.col, tile.core.row)
            seen = place_in(self._background(at), corner, vehicle, stop.direction, self._pixel)
            if seen is None or self._is_taken(at, seen):
                return
            place = seen if place is None else place
            self._taken.setdefault(at, []).append(place)
            showing = self._camera.showing(Window(int(place.real), int(place.imag), 1, 1))
            indices = showing[(showing >= tile.kept.start) & (showing < tile.kept.stop)]
            ways = (way_to(place, self._table[row], indices - self._index[row]) for row in rows)
            yield Stand(stop.row, vehicle, indices, place + sum(ways, np.zeros(len(indices))))

    def _tiles_beyond(self, stop: Stop) -> list[int]:
        """The tiles at the stop that its track has no row in, the nearest in time first."""
        index, row = self._index[stop.row], self._table[stop.row]
        scene = next(scene.frames for scene in self._camera.scenes if index in scene.frames)
        first, last = (index + 1, scene.stop) if stop.direction > 0 else (scene.start, index)
        last = self._index[stop.resumes] if stop.resumes >= 0 else last
        pixel = Window(int(row["x"] // 1), int(row["y"] // 1), 1, 1)
        tiles = ((at, result.tile) for at, result in enumerate(self._results))
        return [
            at
            for at, tile in tiles
            if first <= tile.kept.start and tile.kept.stop <= last and tile.core.intersect(pixel)
        ][:: stop.direction]

    def _is_taken(self, at: int, place: complex) -> bool:
        """Whether another vehicle stands there in that tile's frames, or drives over it."""
        kept = self._results[at].tile.kept
        rows = self._table[slice(*np.searchsorted(self._index, (kept.start, kept.stop)))]
        others = np.append(rows["x"] + 1j * rows["y"], self._taken.get(at, []))
        return bool(
            (np.abs(others - place) < c.EDGE_SHARE * c.WORKING_LENGTH_PX * self._pixel).any()
        )
