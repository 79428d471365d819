"""The rows of vehicles that stand through whole tiles, which cannot find them alone."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import astuple
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...common.feedback import Feedback
from ...detection import constants as c
from ...detection.finding.in_background import Background, place_in
from ...detection.objects import Objects
from ...detection.tracking.stops import Stop, way_to
from ...geo.window import Window
from ...imagery.stabilising.camera import Camera
from .tile_task import TileResult


class Stand(NamedTuple):
    """The vehicle of a stop's row, in frames of one tile: their indices, and its centres x + iy."""

    row: int
    vehicle: Objects
    indices: np.ndarray
    centres: np.ndarray

    def within(self, frames: range) -> Stand:
        """The part of it in these frames."""
        part = slice(*np.searchsorted(self.indices, (frames.start, frames.stop)))
        return self._replace(indices=self.indices[part], centres=self.centres[part])

    def objects(self, numbers: np.ndarray) -> Objects:
        """Its rows. `numbers` are those of all the clip's frames."""
        objects = self.vehicle.take(np.zeros(len(self.indices), int))
        table = objects.table
        table["frame"] = numbers[self.indices]
        table["x"], table["y"] = self.centres.real, self.centres.imag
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
        self._background = lru_cache(8)(self._load_background)
        tiles = (result.tile for result in self._results)
        self._extents = np.array([(*astuple(t.core), t.kept[0], t.kept[-1]) for t in tiles]).T
        self._taken: dict[int, list[complex]] = {}

    def stands(self, stop: Stop, vehicle: Objects) -> Iterator[Stand]:
        """One for each tile beyond the stop, for as long as each shows the vehicle."""
        rows = [row for row in (stop.row, stop.resumes) if row >= 0]
        behind, beyond = self._tiles_at(stop)
        if not (behind and beyond):
            return
        # Within its own tile the detector follows a vehicle that waits, up to the last frame.
        own = self._results[behind[-1]].tile.kept[:: stop.direction]
        if stop.resumes < 0 and self._index[stop.row] != own[-1]:
            return
        earlier = [self._background(at) for at in behind[-2:]]
        place = None
        for at in beyond:
            self._feedback.check()
            tile = self._results[at].tile
            seen = place_in(self._background(at), earlier, vehicle, stop, self._pixel)
            if seen is None or self._is_taken(at, seen):
                return
            place = seen if place is None else place
            self._taken.setdefault(at, []).append(place)
            showing = self._camera.showing(Window(int(place.real), int(place.imag), 1, 1))
            indices = showing[(showing >= tile.kept.start) & (showing < tile.kept.stop)]
            ways = (way_to(place, self._table[row], indices - self._index[row]) for row in rows)
            yield Stand(stop.row, vehicle, indices, place + sum(ways, np.zeros(len(indices))))

    def _tiles_at(self, stop: Stop) -> tuple[list[int], list[int]]:
        """The tiles at the stop: those up to its own, and those beyond with no row of its track.

        Both are in the order of the stop's direction, and within its scene.
        """
        index, row = self._index[stop.row], self._table[stop.row]
        scene = next(scene.frames for scene in self._camera.scenes if index in scene.frames)
        left, top, width, height, first, last = self._extents
        is_here = (left <= row["x"]) & (row["x"] < left + width)
        is_here &= (top <= row["y"]) & (row["y"] < top + height)
        is_here &= (scene.start <= first) & (last < scene.stop)
        is_beyond = first > index if stop.direction > 0 else last < index
        is_free = last < self._index[stop.resumes] if stop.resumes >= 0 else True
        behind, beyond = (
            np.flatnonzero(is_here & which)[:: stop.direction].tolist()
            for which in (~is_beyond, is_beyond & is_free)
        )
        return behind, beyond

    def _load_background(self, at: int) -> Background:
        result = self._results[at]
        corner = complex(result.tile.core.col, result.tile.core.row)
        return Background(result.mean_background(self._feedback), corner)

    def _is_taken(self, at: int, place: complex) -> bool:
        """Whether another vehicle is reported there for more than a moment of that tile's time."""
        kept, reach = self._results[at].tile.kept, c.WORKING_LENGTH_PX * self._pixel / 2
        rows = self._table[slice(*np.searchsorted(self._index, (kept.start, kept.stop)))]
        frames = np.count_nonzero(np.abs(rows["x"] + 1j * rows["y"] - place) < reach)
        return frames > len(kept) / c.SLOW_STEPS or any(
            abs(other - place) < reach for other in self._taken.get(at, [])
        )
