"""The vehicles of the synthetic scene: where each is, and how it looks through the sensor."""

from __future__ import annotations

import math

import numpy as np
from scipy.special import ndtr

from ..common.errors import ParameterError
from ..common.translation import tr
from .town import Town

_SLOT_M = 18.0  # a lane holds one vehicle a slot, so none touches the next
_USUAL_SHARE_OF_SLOTS = 0.12
# Each lane's distance from the middle of its road, and its range of speeds in m/s.
_AVENUE_LANES = ((3.0, 19.0, 25.0), (8.0, 14.0, 18.0))
_STREET_LANES = ((2.8, 8.0, 14.0),)


class Traffic:
    """Vehicles that keep their lane and speed. One that leaves comes back as a new vehicle."""

    def __init__(
        self,
        town: Town,
        size: tuple[int, int],
        margin: int,
        pixel_size_m: float,
        count: int | None,
        rng: np.random.Generator,
    ) -> None:
        lanes = _lanes(town, size, margin, pixel_size_m, rng)
        slots = np.maximum(lanes[:, 4] * pixel_size_m // _SLOT_M, 1).astype(int)
        room = int(slots.sum())
        if count is None:
            count = max(round(room * _USUAL_SHARE_OF_SLOTS), 1)
        if count > room:
            raise ParameterError(
                tr(
                    "The roads of this scene hold at most {count} vehicles. "
                    "Ask for fewer, or for a larger scene."
                ).format(count=room)
            )
        lane_of_slot = np.repeat(np.arange(len(lanes)), slots)
        busy = np.where(lanes[lane_of_slot, 5] >= _AVENUE_LANES[-1][1], 2.5, 1.0)
        taken = np.sort(rng.choice(room, count, replace=False, p=busy / busy.sum()))
        lane = lane_of_slot[taken]
        place = taken - (np.cumsum(slots) - slots)[lane] + rng.uniform(0.4, 0.6, count)

        self._entry, self.direction = lanes[lane, 0:2], lanes[lane, 2:4]
        self._lane_px, self.speed_ms = lanes[lane, 4], lanes[lane, 5]
        self._start_px = place / slots[lane] * self._lane_px
        self._pixel_size_m = pixel_size_m
        is_lorry = rng.random(count) < 0.1
        length_m = np.where(is_lorry, rng.uniform(7, 10, count), rng.uniform(4.2, 5.2, count))
        self.length_px = length_m / pixel_size_m
        self.breadth_px = np.where(is_lorry, 2.5, 2.0) / pixel_size_m
        is_bright = rng.random(count) < 0.6
        self.grey = np.where(is_bright, rng.uniform(165, 235, count), rng.uniform(18, 45, count))

    def at(self, seconds: float) -> tuple[np.ndarray, np.ndarray]:
        """Each vehicle's centre in grid pixels, and a number that changes when it comes back."""
        travelled = self._start_px + self.speed_ms * seconds / self._pixel_size_m
        lap, along = np.divmod(travelled, self._lane_px)
        identity = lap.astype(np.int64) * len(lap) + np.arange(len(lap))
        return self._entry + along[:, None] * self.direction, identity

    def paint(self, picture: np.ndarray, centres: np.ndarray, blur_px: float) -> None:
        """Lay the vehicles over `picture` as rectangles under a Gaussian blur."""
        if not len(centres):
            return
        rows, columns = picture.shape
        reach = math.ceil(self.length_px.max() / 2 + 3 * blur_px + 1)
        near = np.all((centres > -reach) & (centres < (columns + reach, rows + reach)), axis=1)
        steps = np.arange(-reach, reach + 1)
        x, y = centres[near].T[:, :, None, None]
        east, south = self.direction[near].T[:, :, None, None]
        column = np.floor(x).astype(int) + steps
        row = np.floor(y).astype(int) + steps[:, None]
        dx, dy = column + 0.5 - x, row + 0.5 - y
        cover = _blurred_bar(dx * east + dy * south, self.length_px[near], blur_px)
        cover *= _blurred_bar(dy * east - dx * south, self.breadth_px[near], blur_px)
        seen = (cover > 1e-3) & (column >= 0) & (column < columns) & (row >= 0) & (row < rows)
        row, column, grey = (
            np.broadcast_to(values, cover.shape)[seen]
            for values in (row, column, self.grey[near, None, None])
        )
        np.add.at(picture, (row, column), cover[seen] * (grey - picture[row, column]))


def _blurred_bar(distance: np.ndarray, size: np.ndarray, blur: float) -> np.ndarray:
    half = size[:, None, None] / 2
    return ndtr((distance + half) / blur) - ndtr((distance - half) / blur)


def _lanes(
    town: Town, size: tuple[int, int], margin: int, pixel_size_m: float, rng: np.random.Generator
) -> np.ndarray:
    """A row for each lane in view: entry x, y; direction x, y; length in pixels; speed."""
    middle = np.array(size) / 2
    # Lanes end out of sight, so that no vehicle appears from nowhere.
    half = middle + margin + 6 / pixel_size_m
    lanes = []
    for road in town.roads[0] + town.roads[1]:
        for sense in (1, -1):
            direction = sense * town.axes[road.axis]
            right = np.array([-direction[1], direction[0]])
            for aside_m, slowest, fastest in _AVENUE_LANES if road.is_avenue else _STREET_LANES:
                point = (road.offset_m * town.axes[1 - road.axis] + aside_m * right) / pixel_size_m
                crossings = np.sort([(-half - point) / direction, (half - point) / direction], 0)
                enters, leaves = crossings[0].max(), crossings[1].min()
                halfway = point + (enters + leaves) / 2 * direction
                if leaves > enters and np.all(np.abs(halfway) < middle):
                    entry = middle + point + enters * direction
                    speed = rng.uniform(slowest, fastest)
                    lanes.append([*entry, *direction, leaves - enters, speed])
    return np.array(lanes)
