"""The table of objects as the tracker sees it: where, when, how sure and how unusual."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...common.feedback import Feedback

__all__ = ["CELL_PX", "Sightings", "cells"]

CELL_PX = 48  # the neighbourhood in which clutter is counted
SPOT_PX = 2
LEAST_RIVALS = 0.02  # a cell and frame
POSITION_PX = 0.3
SIZE_SHARE = 0.05


@dataclass(frozen=True)
class Sightings:
    """One entry an object, in order of frame. Positions are complex numbers, x + iy."""

    time: np.ndarray
    position: np.ndarray
    variance: np.ndarray  # of the position, along each axis
    size: np.ndarray
    score: np.ndarray
    bright: np.ndarray
    look: np.ndarray  # log contrast + i log size, so that a distance compares both
    rarity: np.ndarray  # −log of how many objects as strong lie near by, per pixel and frame
    bounds: np.ndarray  # the rows at which each frame starts, and where the last ends

    @classmethod
    def of(cls, table: np.ndarray, feedback: Feedback) -> Sightings:
        """From a table of objects. Columns that a layer lacks may hold NaN or zeros."""
        size = np.sqrt(_known(table["area"], 16.0))
        score = _known(table["score"], 10.0)
        position = table["x"] + 1j * table["y"]
        bounds = np.r_[0, np.flatnonzero(np.diff(table["frame"])) + 1, len(table)]
        time = table["frame"].astype(float)
        frames = len(bounds) - 1
        index = np.repeat(np.arange(frames), np.diff(bounds))
        return cls(
            time=time,
            position=position,
            variance=POSITION_PX**2
            + (SIZE_SHARE * size) ** 2
            + (0.6 * size / np.maximum(score, 3)) ** 2,
            size=size,
            score=score,
            bright=~(table["contrast"] < 0),
            look=np.log(_known(np.abs(table["contrast"]), 1.0)) + 1j * np.log(size),
            rarity=-np.log(
                _crowding(position, score, frames, feedback) + _recurrence(position, index, frames)
            ),
            bounds=bounds,
        )

    def __len__(self) -> int:
        return len(self.time)

    @property
    def frames(self) -> int:
        """How many frames hold objects."""
        return len(self.bounds) - 1

    def rows(self, index: int) -> np.ndarray:
        """The rows of one of those frames."""
        return np.arange(self.bounds[index], self.bounds[index + 1])

    def retimed(self, time: np.ndarray) -> Sightings:
        """The same objects on another clock."""
        return replace(self, time=time)

    def likeness(self, rows: np.ndarray, look: np.ndarray, bright: np.ndarray) -> np.ndarray:
        """Log odds that `rows` show the vehicles that looked so, from their looks alone."""
        change = np.abs(self.look[rows] - look) / 0.35
        return 1.0 - 2.0 * np.log1p(change**2) - 6.0 * (self.bright[rows] != bright)


def _known(values: np.ndarray, otherwise: float) -> np.ndarray:
    return np.where(np.isfinite(values) & (values > 0), values, otherwise).astype(float)


def _crowding(
    position: np.ndarray, score: np.ndarray, frames: int, feedback: Feedback
) -> np.ndarray:
    """Waves and glints make many objects, so among them a chance alignment proves little."""
    by_score = np.argsort(-score, kind="stable")
    rivals = np.zeros(len(score))
    for shift in (0, CELL_PX / 2):
        feedback.check()
        cell = cells(position[by_score] + shift * (1 + 1j), CELL_PX)
        order = np.argsort(cell, kind="stable")
        cell, order = cell[order], by_score[order]
        # Equal scores share the count of the last of them.
        last = np.flatnonzero(np.append((np.diff(cell) != 0) | (np.diff(score[order]) != 0), True))
        last = np.repeat(last, np.diff(last, prepend=-1))
        rivals[order] += (last + 1 - np.searchsorted(cell, cell)) / 2
    feedback.check()
    return (rivals / frames + LEAST_RIVALS) / CELL_PX**2


def _recurrence(position: np.ndarray, index: np.ndarray, frames: int) -> np.ndarray:
    """A glint comes back to one spot time after time. Per pixel and frame, like `_crowding`."""
    spot = cells(position, SPOT_PX)
    order = np.argsort(spot, kind="stable")
    new_spot = np.append(True, np.diff(spot[order]) != 0)
    arrives = new_spot | np.append(True, np.diff(index[order]) > 1)
    spot[order] = np.cumsum(new_spot)
    visits = np.bincount(spot[order], arrives)[spot]
    return np.maximum(visits - 2, 0) / (SPOT_PX**2 * frames)


def cells(position: np.ndarray, size: float) -> np.ndarray:
    """For each position, a number for the square of a grid that holds it."""
    col, row = position.real // size, position.imag // size
    return (col + row * (np.ptp(col) + 1)).astype(np.int64)
