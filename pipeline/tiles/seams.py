"""Some frames' objects from those of their tiles, with each object on a seam kept once."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy.spatial import cKDTree

from ...common.feedback import Feedback
from ...detection.long_bodies import joined_parts
from ...detection.objects import Objects
from ...geo.window import Window
from .area import Area
from .scheduler import Solved
from .tile_task import TileResult

# Two tiles see the same object's centre well within this distance.
_SAME_OBJECT_PX = 3.0


def merge_tiles(
    solved: Solved, numbers: np.ndarray, area: Area | None, feedback: Feedback
) -> tuple[Objects, np.ndarray]:
    """Objects on the grid in order of frame number, and which of them lie inside `area`."""
    if not solved.tiles:
        return Objects.empty(), np.zeros(0, bool)
    cells = [result.tile.cell for result in solved.tiles]
    parts = _with_long_bodies_whole(
        [_on_grid(result, solved.frames, feedback) for result in solved.tiles], solved
    )
    inside = []
    for index, cell in enumerate(cells):
        part = parts[index] = parts[index].take(_depth(parts[index].table, cell) > -_SAME_OBJECT_PX)
        centres = np.column_stack([part.table["x"], part.table["y"]])
        inside.append(area.contains(centres, cell) if area else np.ones(len(part), bool))
    objects = Objects.concatenate(parts)
    table, rows = objects.table, np.flatnonzero(keep_once([part.table for part in parts], cells))
    table["frame"] = numbers[table["frame"]]
    # Rounded, so that the order does not hang on the last digits of equal rows.
    rows = rows[np.lexsort((table["x"][rows], table["y"][rows].round(), table["frame"][rows]))]
    return objects.take(rows), np.concatenate(inside)[rows]


def _on_grid(result: TileResult, frames: range, feedback: Feedback) -> Objects:
    """The tile's objects in those of `frames` that it keeps."""
    tile, objects = result.tile, result.objects(feedback)
    table = objects.table
    table["frame"] += tile.frames.start
    table["x"] += tile.extent.col
    table["y"] += tile.extent.row
    first, last = max(tile.kept.start, frames.start), min(tile.kept.stop, frames.stop)
    return objects.take((table["frame"] >= first) & (table["frame"] < last))


def _with_long_bodies_whole(parts: list[Objects], solved: Solved) -> list[Objects]:
    """Each tile's objects. A body that several show a part of goes to the cell of its centre."""
    tiles = [result.tile for result in solved.tiles]
    overlap = max(max(t.cell.col - t.extent.col, t.cell.row - t.extent.row) for t in tiles)
    if overlap <= 0 or not any((part.table["body_length"] > overlap).any() for part in parts):
        return parts
    objects = Objects.concatenate(parts)
    owner = np.repeat(np.arange(len(parts)), [len(part) for part in parts])
    replaced, wholes = joined_parts(objects, owner, overlap)
    owner[replaced] = -1
    home = np.argmax([_depth(wholes.table, tile.cell) for tile in tiles], axis=0)
    return [
        Objects.concatenate([objects.take(owner == index), wholes.take(home == index)])
        for index in range(len(parts))
    ]


def keep_once(tables: Sequence[np.ndarray], cores: Sequence[Window]) -> np.ndarray:
    """Which rows of the tiles' tables, end to end, to keep.

    Keeping just the centres in each core would double or lose an object whose two centres fall
    on opposite sides of a seam. Of such a pair, the one deeper inside its own core stays.
    """
    table = np.concatenate(tables)
    depth = np.concatenate([_depth(rows, core) for rows, core in zip(tables, cores)])
    owner = np.repeat(np.arange(len(tables)), [len(rows) for rows in tables])
    near = np.flatnonzero(depth < _SAME_OBJECT_PX)
    apart = table["frame"][near] * (2 * _SAME_OBJECT_PX)
    points = np.column_stack([table["x"][near], table["y"][near], apart])
    first, second = near[cKDTree(points).query_pairs(_SAME_OBJECT_PX, output_type="ndarray")].T
    across = owner[first] != owner[second]
    first, second = first[across], second[across]
    keep = depth >= 0
    keep[first] = keep[second] = True
    keep[np.where(depth[first] >= depth[second], second, first)] = False
    return keep


def _depth(table: np.ndarray, core: Window) -> np.ndarray:
    """How far inside `core` each centre lies; negative outside."""
    x, y = table["x"] - core.col, table["y"] - core.row
    return np.minimum(np.minimum(x, core.width - x), np.minimum(y, core.height - y))
