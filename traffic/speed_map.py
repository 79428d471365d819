"""Speed, direction and density of the traffic in square cells, with no need of roads."""

from __future__ import annotations

import numpy as np

from ..geo.geodesy import bearings
from .pieces import dot, pair_keys
from .samples import Samples
from .survey import Columns, Survey, ratio, sum_vectors

SAMPLES_ACROSS_A_CELL = 16
_SECTORS = 8
_SAME_WAY = np.cos(np.radians(45))
_SQUARE = np.array([[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]])
# A map whose unit is this close to a metre, such as UTM, gets cells of a round size.
_NEARLY_METRES = 0.005


def speed_map(survey: Survey, cell_size: float) -> tuple[Columns, np.ndarray]:
    """Measure each cell that a vehicle was in.

    A cell's speed is the distance driven in it over the time spent there, so waiting counts.

    Args:
        survey: The tracks, sampled at `SAMPLES_ACROSS_A_CELL`.
        cell_size: A cell's side in metres, or with no scale in map units.

    Returns:
        A row for each cell, and its closed ring on the map, (n, 5, 2). The cells follow the
        map's axes.
    """
    samples = survey.samples
    metres = np.hypot(*samples.stretch.T)
    sides = cell_size / np.where(np.abs(metres - 1) < _NEARLY_METRES, 1, metres)
    # As complex numbers, pairs are far quicker to sort than as rows.
    corners = np.floor(samples.on_map(samples.points) / sides) @ (1, 1j)
    corners, cell = np.unique(corners, return_inverse=True)
    cells, (time, length) = len(corners), samples.shares()

    def speed_of(rows: np.ndarray | bool) -> np.ndarray:
        return survey.speed(*(np.bincount(cell, each * rows, cells) for each in (length, time)))

    direction = _facing(samples)
    main = _main_direction(cell, direction, length, cells)
    alignment = dot(direction, main[cell])
    _, once = np.unique(pair_keys(cell, samples.vehicle), return_index=True)
    present = np.bincount(cell, ratio(time, survey.watched(slice(None))), cells)
    area_km2 = sides.prod() * abs(np.linalg.det(samples.stretch)) / 1e6
    columns = {
        "vehicles": np.bincount(cell[once], minlength=cells),
        "mean_speed_ms": speed_of(True),
        "heading": samples.headings(main),
        "density": ratio(present, area_km2 if samples.is_scaled else np.nan),
        "mean_present": present,
        "forward_speed_ms": speed_of(alignment >= _SAME_WAY),
        "backward_speed_ms": speed_of(alignment <= -_SAME_WAY),
        "map_angle": bearings(main @ np.linalg.inv(samples.stretch)),
    }
    rings = (np.column_stack([corners.real, corners.imag])[:, None] + _SQUARE) * sides
    return columns, rings


def _facing(samples: Samples) -> np.ndarray:
    """Each sample's direction. A vehicle that waits faces the way that it came, or will go."""
    direction, rows = samples.direction, np.arange(len(samples.m))
    is_moving = direction.any(axis=1)
    before = np.maximum.accumulate(np.where(is_moving, rows, 0))
    after = np.minimum.accumulate(np.where(is_moving, rows, len(rows) - 1)[::-1])[::-1]
    came = is_moving[before] & (samples.vehicle[before] == samples.vehicle)
    goes = samples.vehicle[after] == samples.vehicle
    return direction[np.where(came, before, np.where(goes, after, rows))]


def _main_direction(
    cell: np.ndarray, direction: np.ndarray, length: np.ndarray, cells: int
) -> np.ndarray:
    """The unit vector of each cell's largest stream. A plain mean would cancel on two-way roads."""
    sector = (np.nan_to_num(bearings(direction)) * _SECTORS // 360).astype(np.intp) % _SECTORS
    weight = length * direction.any(axis=1)
    driven = np.bincount(cell * _SECTORS + sector, weight, cells * _SECTORS).reshape(-1, _SECTORS)

    def mean_of(rows: np.ndarray) -> np.ndarray:
        total = sum_vectors(cell, direction * (weight * rows)[:, None], cells)
        return np.nan_to_num(ratio(total, np.hypot(*total.T)[:, None]))

    # A stream may lie across the border of two sectors, so the busiest is only a first guess.
    guess = mean_of(sector == driven.argmax(axis=1)[cell])
    return mean_of(dot(direction, guess[cell]) >= _SAME_WAY)
