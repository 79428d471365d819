"""The ground of the synthetic scene: streets, a river, roofs, trees and parked cars."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from ..common.feedback import Feedback

# Grey levels.
ASPHALT, PAVEMENT, GRASS, WATER, MARKING = 96, 138, 108, 46, 132

AVENUE_HALF_WIDTH_M, STREET_HALF_WIDTH_M = 11.0, 5.5
RIVER_HALF_WIDTH_M = 13.0
_STRIP_PIXELS = 1 << 20


@dataclass(frozen=True)
class Road:
    """A straight road along town axis `axis` (0 for u, 1 for v), at `offset_m` on the other."""

    axis: int
    offset_m: float
    is_avenue: bool

    @property
    def half_width_m(self) -> float:
        """From the road's middle to its kerb."""
        return AVENUE_HALF_WIDTH_M if self.is_avenue else STREET_HALF_WIDTH_M


class Town:
    """A street plan in metres (u, v) from the middle of the view, turned against the pixels."""

    def __init__(
        self, width: int, height: int, margin: int, pixel_size_m: float, rng: np.random.Generator
    ) -> None:
        self._shape = (height + 2 * margin, width + 2 * margin)
        self._pixel_size_m = pixel_size_m
        self._rng = rng
        turn = math.radians(rng.uniform(7, 15)) * rng.choice((-1, 1))
        # Rows: the directions of u and v, as (x, y) in the picture.
        self.axes = np.array([[math.cos(turn), math.sin(turn)], [-math.sin(turn), math.cos(turn)]])
        self._reach_m = (np.abs(self.axes) @ self._shape[::-1] / 2 + 2) * pixel_size_m
        self.roads = [self._lay_roads(axis) for axis in (0, 1)]
        self._river_phase = rng.uniform(0, 2 * math.pi)
        self._plan = np.empty((0, 0), np.uint8)

    def render(self, feedback: Feedback) -> np.ndarray:
        """The sharp picture of the ground, as uint8, with the margin on every side."""
        columns, rows = np.ceil(2 * self._reach_m / self._pixel_size_m).astype(int)
        self._plan = np.full((rows, columns), GRASS, np.uint8)
        self._draw_river()
        across, down = self.roads
        for done, (top, bottom) in enumerate(zip(across, across[1:])):
            for left, right in zip(down, down[1:]):
                feedback.progress(0.5 * done / len(across))
                self._draw_block(
                    left.offset_m + left.half_width_m + 4,
                    top.offset_m + top.half_width_m + 4,
                    right.offset_m - right.half_width_m - 4,
                    bottom.offset_m - bottom.half_width_m - 4,
                )
        self._draw_roads()
        picture = self._turn_and_weather(feedback.part(0.5, 1))
        self._plan = np.empty((0, 0), np.uint8)
        return picture

    def _lay_roads(self, axis: int) -> list[Road]:
        """One road near the middle, so that even a tiny view has traffic, and more outwards."""
        middle = self._rng.uniform(-3, 3)
        roads = [Road(axis, middle, axis == 0)]
        for side in (-1, 1):
            offset, count = middle, 0
            while abs(offset) < self._reach_m[1 - axis]:
                offset += side * self._rng.uniform(*((66, 92), (84, 130))[axis])
                count += 1
                roads.append(Road(axis, offset, axis == 0 and count % 6 == 0))
        return sorted(roads, key=lambda road: road.offset_m)

    def _river_u(self, v: np.ndarray) -> np.ndarray:
        return 150 + 26 * np.sin(v / 75 + self._river_phase) + 7 * np.sin(v / 29)

    def _area(self, u0: float, v0: float, u1: float, v1: float) -> np.ndarray:
        """A view of the plan, empty where the rectangle lies outside it."""
        size, (reach_u, reach_v) = self._pixel_size_m, self._reach_m.tolist()
        return self._plan[
            max(int((v0 + reach_v) / size + 0.5), 0) : max(int((v1 + reach_v) / size + 0.5), 0),
            max(int((u0 + reach_u) / size + 0.5), 0) : max(int((u1 + reach_u) / size + 0.5), 0),
        ]

    def _draw_river(self) -> None:
        step = self._pixel_size_m
        v = np.arange(-self._reach_m[1], self._reach_m[1], step)
        for top, u in zip(v.tolist(), self._river_u(v).tolist()):
            for half, grey in ((RIVER_HALF_WIDTH_M + 2, PAVEMENT), (RIVER_HALF_WIDTH_M, WATER)):
                self._area(u - half, top, u + half, top + step)[...] = grey

    def _draw_block(self, u0: float, v0: float, u1: float, v1: float) -> None:
        river = self._river_u(np.linspace(v0, v1, 8))
        clearance = RIVER_HALF_WIDTH_M + 6
        if river.min() - clearance < u1 and river.max() + clearance > u0:
            banks = ((u0, min(river.min() - clearance, u1)), (max(river.max() + clearance, u0), u1))
            for start, end in banks:
                if end - start > 5:
                    self._draw_trees(start, v0, end, v1, per_hectare=130)
            return
        kind = self._rng.random()
        if kind < 0.1:
            self._draw_trees(u0, v0, u1, v1, per_hectare=110)
        elif kind < 0.3:
            self._draw_store(u0, v0, u1, v1)
        elif kind < 0.55:
            self._area(u0 - 2, v0 - 2, u1 + 2, v1 + 2)[...] = self._rng.integers(118, 140)
            self._draw_lots(u0, v0, u1, v1, lot_m=30, flat_roofs=True)
        else:
            self._draw_trees(u0, v0, u1, v1, per_hectare=70)
            self._draw_lots(u0, v0, u1, v1, lot_m=17, flat_roofs=False)

    def _draw_lots(
        self, u0: float, v0: float, u1: float, v1: float, *, lot_m: float, flat_roofs: bool
    ) -> None:
        edges = np.linspace(u0, u1, max(round((u1 - u0) / lot_m), 1) + 1).tolist()
        depth = (v1 - v0) * (0.46 if flat_roofs else 0.27)
        for left, right in zip(edges, edges[1:]):
            for front, inward in ((v0, 1), (v1, -1)):
                gap, setback, share = self._rng.uniform((1.5, 0, 0.65), (4, 3, 0.95)).tolist()
                near = front + inward * setback
                top, bottom = sorted((near, near + inward * depth * share))
                self._draw_building(left + gap, top, right - gap, bottom, flat_roofs)

    def _draw_building(self, u0: float, v0: float, u1: float, v1: float, flat: bool) -> None:
        grey, shadow, along, down = self._rng.uniform((125, 2, 0, 0), (222, 3.5, 1, 1)).tolist()
        shadow *= 1.5 if flat else 1
        shade = self._area(u0 - shadow / 2, v0 - shadow, u1 - shadow / 2, v1 - shadow)
        shade //= 2
        self._area(u0, v0, u1, v1)[...] = grey
        if flat:
            self._area(u0 + 1, v0 + 1, u1 - 1, v1 - 1)[...] = grey - 16
            u, v = u0 + 3 + along * (u1 - u0 - 10), v0 + 3 + down * (v1 - v0 - 9)
            self._area(u - 1, v - 1, u + 3, v + 2)[...] = grey / 2
            self._area(u, v, u + 4, v + 3)[...] = grey + 12
        elif along < 0.6:
            self._area(u0, v0, u1, (v0 + v1) / 2)[...] = grey * 0.72
        else:
            self._area((u0 + u1) / 2, v0, u1, v1)[...] = grey * 0.8

    def _draw_store(self, u0: float, v0: float, u1: float, v1: float) -> None:
        """A large roof beside a car park, whose cars look like the movers but stay."""
        self._area(u0, v0, u1, v1)[...] = ASPHALT + 8
        split = u0 + (u1 - u0) * self._rng.uniform(0.45, 0.6)
        self._draw_building(u0 + 4, v0 + 6, split, v1 - 3, True)
        for v in np.arange(v0 + 3, v1 - 6, 11).tolist():
            bays = np.arange(split + 5, u1 - 3, 3)
            for u in bays[self._rng.random(len(bays)) < 0.5].tolist():
                self._area(u, v, u + 2, v + 4.5)[...] = self._rng.integers(30, 225)

    def _draw_trees(
        self, u0: float, v0: float, u1: float, v1: float, *, per_hectare: float
    ) -> None:
        count = round((u1 - u0) * (v1 - v0) * per_hectare / 10_000)
        trees = self._rng.uniform((u0, v0, 2.2, 58), (u1, v1, 4.6, 88), (count, 4))
        for u, v, radius, grey in trees.tolist():
            # Two crossed rectangles pass for a disc once blurred. The first pair is the shadow.
            for du, dv, level in ((-0.8, -1.6, 44), (0, 0, grey)):
                for a, b in ((radius, radius * 0.55), (radius * 0.6, radius)):
                    self._area(u + du - a, v + dv - b, u + du + a, v + dv + b)[...] = level

    def _draw_roads(self) -> None:
        roads = self.roads[0] + self.roads[1]
        for road in roads:
            self._strip(road, 0, road.half_width_m + 2)[...] = PAVEMENT
        for road in roads:
            self._strip(road, 0, road.half_width_m)[...] = ASPHALT
        for road in roads:
            if road.is_avenue:
                self._strip(road, 0, 0.5)[...] = MARKING

    def _strip(self, road: Road, shift_m: float, half_m: float) -> np.ndarray:
        low, high = road.offset_m + shift_m - half_m, road.offset_m + shift_m + half_m
        far = float(self._reach_m.max())
        return self._area(*((-far, low, far, high), (low, -far, high, far))[road.axis])

    def _turn_and_weather(self, feedback: Feedback) -> np.ndarray:
        """Resample the plan onto the picture's pixels, and give the flat colours a texture."""
        rows, columns = self._shape
        picture = np.empty(self._shape, np.uint8)
        matrix = self.axes[::-1, ::-1]  # scipy counts (row, column)
        middle = self._reach_m[::-1] / self._pixel_size_m - 0.5
        stains = ndimage.gaussian_filter(self._rng.standard_normal((509, 521)), 5, mode="wrap")
        stains = (1 + 0.035 * stains / stains.std()).astype(np.float32)
        step = max(_STRIP_PIXELS // columns, 1)
        for top in range(0, rows, step):
            feedback.progress(top / rows)
            shape = (min(step, rows - top), columns)
            first = np.array([top + 0.5 - rows / 2, 0.5 - columns / 2])
            strip = ndimage.affine_transform(
                self._plan, matrix, middle + matrix @ first, shape, np.float32, 1, "nearest"
            )
            strip *= stains[np.ix_(np.arange(top, top + shape[0]) % 509, np.arange(columns) % 521)]
            strip *= 1 + 0.06 * self._rng.standard_normal(shape, np.float32)
            picture[top : top + step] = np.clip(strip, 0, 255)
        return picture
