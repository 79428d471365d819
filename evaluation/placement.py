"""Between a frame's pixels and the map, as far as features that carry both reveal it."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from .boxes import Boxes

# Anchors must spread this far, in both directions, before rounding stops mattering to the fit.
_LEAST_SPREAD_PX = 3.0
# In the search for the nearest anchor, one frame of time counts as this many pixels.
_PIXELS_A_FRAME = 200.0


class Placement:
    """A linear map for the whole clip, pinned to the nearest anchor, which absorbs drift."""

    def __init__(self, pixels: Boxes, on_map: Boxes, matrix: np.ndarray) -> None:
        self._pixels, self._on_map = pixels, on_map
        self.matrix = matrix
        """Turns a row vector of pixels into map units."""

    @classmethod
    def fit(cls, pixels: Boxes, on_map: Boxes) -> Placement | None:
        """From the same boxes in pixels and on the map; None if they do not tell."""
        usable = np.isfinite(on_map.centre).all(axis=1)
        pixels, on_map = pixels.take(usable), on_map.take(usable)
        matrix = _from_positions(pixels, on_map) if len(pixels) else None
        if matrix is None:
            matrix = _from_sizes(pixels, on_map)
        return None if matrix is None else cls(pixels, on_map, matrix)

    @classmethod
    def unreferenced(cls) -> Placement:
        """Where QGIS draws a frame that has no georeferencing."""
        origin = Boxes.of([1], 0, 0)
        return cls(origin, origin, np.diag([1.0, -1.0]))

    def corners(self, boxes: Boxes) -> np.ndarray:
        """The four corners on the map of each box given in pixels, as (box, corner, xy)."""

        def place(some: Boxes) -> np.ndarray:
            return np.column_stack([some.centre, some.frame * _PIXELS_A_FRAME])

        nearest = cKDTree(place(self._pixels)).query(place(boxes))[1]
        signs = np.array([[-1, -1], [-1, 1], [1, 1], [1, -1]]) / 2
        steps = (boxes.centre - self._pixels.centre[nearest])[:, None] + boxes.size[:, None] * signs
        return self._on_map.centre[nearest][:, None] + steps @ self.matrix


def _from_positions(pixels: Boxes, on_map: Boxes) -> np.ndarray | None:
    """Fitted within frames, so that drift between them does not bend it."""
    frame = np.unique(pixels.frame, return_inverse=True)[1]

    def about_frame_mean(points: np.ndarray) -> np.ndarray:
        sums = np.column_stack([np.bincount(frame, column) for column in points.T])
        return points - (sums / np.bincount(frame)[:, None])[frame]

    steps, map_steps = about_frame_mean(pixels.centre), about_frame_mean(on_map.centre)
    if np.linalg.eigvalsh(steps.T @ steps / len(steps))[0] < _LEAST_SPREAD_PX**2:
        return None
    matrix = np.linalg.lstsq(steps, map_steps, rcond=None)[0]
    return matrix if np.linalg.matrix_rank(matrix) == 2 else None


def _from_sizes(pixels: Boxes, on_map: Boxes) -> np.ndarray | None:
    """Too few positions for a fit: take north as up, and the scale from the boxes' sizes."""
    sized = ~(pixels.has_no_area | on_map.has_no_area)
    if not sized.any():
        return None
    return np.diag(np.median(on_map.size[sized] / pixels.size[sized], axis=0) * [1, -1])
