"""Where each point of the grid lies in one frame."""

from __future__ import annotations

import base64
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..common.errors import InputError
from ..common.translation import tr
from .map_models import project
from .window import Window

__all__ = ["Alignment"]

_FORMAT_VERSION = 1
_STEPS_PER_PIXEL = 128  # Local shifts are stored as int16, which then spans ±256 px.


def translation(x: float, y: float) -> np.ndarray:
    return np.array([[1.0, 0.0, x], [0.0, 1.0, y], [0.0, 0.0, 1.0]])


def scaling(factor: float) -> np.ndarray:
    return np.diag([factor, factor, 1.0])


@dataclass(frozen=True, eq=False)
class LocalShifts:
    """Shifts on a square lattice of grid points: bilinear between them, constant beyond."""

    origin: tuple[float, float]
    spacing: float
    steps: np.ndarray  # (row, column, 2) int16, so that what is stored is what was applied

    @classmethod
    def rounded(
        cls, origin: tuple[float, float], spacing: float, shifts: np.ndarray
    ) -> LocalShifts:
        steps = np.clip(np.rint(shifts * _STEPS_PER_PIXEL), -32767, 32767)
        return cls(origin, spacing, steps.astype("<i2"))

    @property
    def shifts(self) -> np.ndarray:
        """At the nodes, in pixels."""
        return self.steps / _STEPS_PER_PIXEL

    @cached_property
    def largest_px(self) -> float:
        """The largest shift along either axis."""
        return float(np.abs(self.shifts).max())

    def at(self, points: np.ndarray) -> np.ndarray:
        rows, columns = self.steps.shape[:2]
        left, right, across = self._between(points[..., 0] - self.origin[0], columns)
        top, bottom, down = self._between(points[..., 1] - self.origin[1], rows)
        # As x + iy, each step below handles both components at once.
        nodes = self.shifts.view(np.complex128).ravel()
        upper, lower = (
            nodes[row + left] * (1 - across) + nodes[row + right] * across
            for row in (top * columns, bottom * columns)
        )
        return (upper + (lower - upper) * down)[..., None].view(np.float64)

    def on_mesh(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """As `at`, for every pair of an `x` and a `y`: (2, y, x)."""
        rows, columns = self.steps.shape[:2]
        left, right, across = self._between(x - self.origin[0], columns)
        top, bottom, down = self._between(y - self.origin[1], rows)
        nodes = self.steps.transpose(2, 0, 1)
        lines = nodes.take(left, 2) * (1 - across) + nodes.take(right, 2) * across
        lines /= _STEPS_PER_PIXEL
        upper = lines.take(top, 1)
        return upper + (lines.take(bottom, 1) - upper) * down[:, None]

    def lattice_over(self, area: Window) -> tuple[tuple[float, float], np.ndarray]:
        """The first node and all nodes, (row, column, 2), of this lattice continued over `area`."""
        x, y = (
            first
            + self.spacing
            * np.arange((low - first) // self.spacing, (low + size - first) // self.spacing + 2)
            for first, low, size in zip(
                self.origin, (area.col, area.row), (area.width, area.height)
            )
        )
        nodes = np.empty((len(y), len(x), 2))
        nodes[..., 0], nodes[..., 1] = x, y[:, None]
        return (float(x[0]), float(y[0])), nodes

    def _between(self, distance: np.ndarray, count: int) -> tuple[np.ndarray, ...]:
        position = np.fmin(np.fmax(distance / self.spacing, 0), count - 1)
        before = position.astype(np.intp)
        return before, np.minimum(before + 1, count - 1), position - before


@dataclass(frozen=True, eq=False)
class Alignment:
    """Grid pixels to frame pixels: the `local` shift, then the homography `matrix`.

    `residual_px` is the median misalignment left on textured ground, or None where it was not
    measured. `aligned` is false for a blank frame, or one that matched nothing.
    """

    matrix: np.ndarray = field(default_factory=lambda: np.eye(3))
    local: LocalShifts | None = None
    residual_px: float | None = None
    aligned: bool = True

    @classmethod
    def identity(cls) -> Alignment:
        return cls()

    def to_frame(self, points: np.ndarray) -> np.ndarray:
        """Grid points of shape (..., 2) in the frame's own pixels."""
        points = np.asarray(points, dtype=np.float64)
        if self.local is not None:
            points = points + self.local.at(points)
        return project(self.matrix, points)

    def mesh_to_frame(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """As `to_frame`, but quicker, for every pair of an `x` and a `y`: (2, y, x)."""
        mesh = np.zeros((2, len(y), len(x))) if self.local is None else self.local.on_mesh(x, y)
        mesh[0] += x
        mesh[1] += y[:, None]
        return project(self.matrix, mesh.transpose(1, 2, 0)).transpose(2, 0, 1)

    def to_grid(self, points: np.ndarray) -> np.ndarray:
        """The frame's own pixels, of shape (..., 2), on the grid."""
        shifted = found = project(np.linalg.inv(self.matrix), np.asarray(points, dtype=np.float64))
        if self.local is not None:
            for _ in range(3):  # the shifts change slowly from place to place
                found = shifted - self.local.at(found)
        return found

    def then(self, second: Alignment, area: Window) -> Alignment:
        """This alignment followed by `second`, with local shifts that cover `area` of the grid."""
        matrix = second.matrix @ self.matrix
        matrix = matrix / matrix[2, 2]
        like = self.local or second.local
        if like is None or (self.local is None and np.array_equal(self.matrix, np.eye(3))):
            return replace(second, matrix=matrix)
        origin, nodes = like.lattice_over(area)
        halfway = self.mesh_to_frame(nodes[0, :, 0], nodes[:, 0, 1]).transpose(1, 2, 0)
        shifts = project(np.linalg.inv(matrix), second.to_frame(halfway)) - nodes
        local = LocalShifts.rounded(origin, like.spacing, shifts)
        return replace(second, matrix=matrix, local=local)

    def inverse(self, area: Window) -> Alignment:
        """`to_grid` as an alignment, with local shifts that cover `area` of the frame."""
        matrix = np.linalg.inv(self.matrix)
        if self.local is None:
            return Alignment(matrix)
        origin, nodes = self.local.lattice_over(area)
        shifts = project(self.matrix, self.to_grid(nodes)) - nodes
        return Alignment(matrix, LocalShifts.rounded(origin, self.local.spacing, shifts))

    def to_json(self) -> dict[str, Any]:
        """Plain values for `json.dumps`, from which `from_json` restores this exactly."""
        stored: dict[str, Any] = {
            "version": _FORMAT_VERSION,
            "matrix": np.asarray(self.matrix, dtype=np.float64).ravel().tolist(),
            "residual_px": self.residual_px,
            "aligned": self.aligned,
        }
        if self.local is not None:
            stored["local"] = {
                "origin": list(self.local.origin),
                "spacing": self.local.spacing,
                "columns": self.local.steps.shape[1],
                "steps": base64.b64encode(self.local.steps.tobytes()).decode("ascii"),
            }
        return stored

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Alignment:
        try:
            if stored["version"] > _FORMAT_VERSION:
                raise InputError(tr("The stack comes from a newer E-LSD. Update the plugin."))
            matrix = np.array(stored["matrix"], dtype=np.float64).reshape(3, 3)
            if not np.isfinite(matrix).all() or np.linalg.det(matrix) == 0:
                raise ValueError(matrix)
            residual = stored["residual_px"]
            return cls(
                matrix,
                _local_from_json(stored["local"]) if "local" in stored else None,
                None if residual is None else float(residual),
                bool(stored["aligned"]),
            )
        except (KeyError, TypeError, ValueError) as error:
            raise InputError(
                tr("The stack's frame transforms are damaged. Build the stack again.")
            ) from error


def _local_from_json(stored: Mapping[str, Any]) -> LocalShifts:
    x, y = (float(value) for value in stored["origin"])
    spacing = float(stored["spacing"])
    steps = np.frombuffer(base64.b64decode(stored["steps"], validate=True), dtype="<i2")
    if not (steps.size and spacing > 0 and np.isfinite([x, y, spacing]).all()):
        raise ValueError(spacing)
    return LocalShifts((x, y), spacing, steps.reshape(-1, stored["columns"], 2))
