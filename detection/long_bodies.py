"""A train or a ship that is longer than the tiles' overlap: each tile finds a part of it."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph
from scipy.spatial import cKDTree

from . import constants as c
from .objects import Objects
from .outlines import boxes

__all__ = ["joined_parts"]


def joined_parts(objects: Objects, tile: np.ndarray, overlap_px: int) -> tuple[np.ndarray, Objects]:
    """The rows that are parts of one body, and one row for each such body in each frame.

    Args:
        objects: Those of several tiles, on one grid.
        tile: The tile of each row.
        overlap_px: How far tiles reach into each other. Some tile shows a shorter body whole.
    """
    table = objects.table
    long = np.flatnonzero(table["body_length"] > overlap_px)
    if not len(long):
        return long, Objects.empty()
    centre, velocity = table["x"] + 1j * table["y"], table["velocity_x"] + 1j * table["velocity_y"]
    length, width, reach = table["body_length"], table["body_width"], table["body_length"].max()
    points = np.column_stack([centre.real, centre.imag, 2 * reach * table["frame"]])
    near = cKDTree(points[long]).sparse_distance_matrix(
        cKDTree(points), reach, output_type="ndarray"
    )
    one, other = long[near["i"]], near["j"]
    offset = (centre[other] - centre[one]) * np.exp(-1j * np.angle(velocity[one]))
    # Another tile may see no more of it than an end, or B's echo of one, as if that were a car.
    is_part = (
        (tile[one] != tile[other])
        & (np.abs(offset.real) < length[one] / 2 + np.maximum(length[other] / 2, 2 * width[one]))
        & (np.abs(offset.imag) < width[one] / 2 + c.BLUR_PX)
        & (np.abs(velocity[one] - velocity[other]) < 2 * c.SAME_VELOCITY * np.abs(velocity[one]))
    )
    rows, pairs = np.unique(np.append(one[is_part], other[is_part]), return_inverse=True)
    if not len(rows):
        return rows, Objects.empty()
    graph = sparse.csr_matrix((np.ones(len(pairs) // 2), pairs.reshape(2, -1)), (len(rows),) * 2)
    count, body = csgraph.connected_components(graph, directed=False)
    is_long, parts = length[rows] > overlap_px, objects.take(rows)
    wholes = [_whole(parts.take(is_long & (body == number))) for number in range(count)]
    return rows, Objects.concatenate(wholes)


def _whole(parts: Objects) -> Objects:
    """The longest part, stretched to the farthest ends of all."""
    whole = parts.take([int(parts.table["body_length"].argmax())])
    row, half = whole.table[0], parts.table["body_length"] / 2
    heading = np.exp(1j * np.arctan2(row["velocity_y"], row["velocity_x"]))
    offset = (parts.table["x"] - row["x"] + 1j * (parts.table["y"] - row["y"])) / heading
    back, front = (offset.real - half).min(), (offset.real + half).max()
    shift, stretch = heading * (front + back) / 2, (front - back) / row["body_length"]
    row["x"], row["y"] = row["x"] + shift.real, row["y"] + shift.imag
    row["body_length"], row["area"] = front - back, stretch * row["area"]
    added = (stretch - 1) * 2 * half.max() * heading
    row["width"], row["height"] = row["width"] + abs(added.real), row["height"] + abs(added.imag)
    ring = whole.vertices @ np.array([1, 1j])
    if len(ring) == 4 and len(np.unique(ring.real)) == 2:  # an upright box stays one
        return Objects(whole.table, *boxes(whole.table["width"], whole.table["height"]))
    ring += (stretch - 1) * (ring / heading).real * heading
    return Objects(
        whole.table, np.column_stack([ring.real, ring.imag]).astype(np.float32), whole.offsets
    )
