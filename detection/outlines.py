"""The polygon drawn round each group of pixels."""

from __future__ import annotations

import numpy as np

from .objects import offsets_of

__all__ = ["boxes", "outlines"]

# Neighbouring directions have determinant 1, so every corner is exact and repeats can be told.
_QUARTER = [(1, 0), (2, 1), (1, 1), (1, 2)]
_HALF = [*_QUARTER, *((-y, x) for x, y in _QUARTER)]
_NORMALS = np.array([*_HALF, *((-x, -y) for x, y in _HALF)])
_NEXT = np.roll(np.arange(len(_NORMALS)), -1)


def boxes(width: np.ndarray, height: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Vertices and offsets of upright rectangles about the origin."""
    corners = np.array([[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5]], np.float32)
    vertices = np.column_stack([width, height])[:, None, :] * corners
    return vertices.reshape(-1, 2), 4 * np.arange(len(width) + 1, dtype=np.int64)


def outlines(row: np.ndarray, col: np.ndarray, starts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Vertices and offsets of convex rings of up to 16 sides, each about its own centroid.

    The pixels of each ring begin at one of `starts`.
    """
    reach = np.maximum.reduceat(
        col[:, None] * _NORMALS[:, 0] + row[:, None] * _NORMALS[:, 1], starts
    )
    reach = reach + np.abs(_NORMALS).sum(axis=1) / 2
    x = reach * _NORMALS[_NEXT, 1] - reach[:, _NEXT] * _NORMALS[:, 1]
    y = reach[:, _NEXT] * _NORMALS[:, 0] - reach * _NORMALS[_NEXT, 0]

    next_x, next_y = x[:, _NEXT], y[:, _NEXT]
    distinct = (x != next_x) | (y != next_y)
    cross = x * next_y - next_x * y
    share = cross / (3 * cross.sum(axis=1, keepdims=True))
    x = x - ((x + next_x) * share).sum(axis=1, keepdims=True)
    y = y - ((y + next_y) * share).sum(axis=1, keepdims=True)
    vertices = np.column_stack([x[distinct], y[distinct]]).astype(np.float32)
    return vertices, offsets_of(distinct.sum(axis=1))
