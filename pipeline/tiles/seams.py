"""Some frames' objects from those of their tiles, with each object on a seam kept once."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy.spatial import cKDTree

from ...common.feedback import Feedback
from ...detection.objects import Objects
from ...geo.window import Window
from .area import Area
from .scheduler import Solved

# Two tiles see the same object's centre well within this distance.
_SAME_OBJECT_PX = 3.0


def merge_tiles(
    solved: Solved, numbers: np.ndarray, area: Area | None, feedback: Feedback
) -> tuple[Objects, np.ndarray]:
    """Objects on the grid in order of frame number, and which of them lie inside `area`."""
    if not solved.tiles:
        return Objects.empty(), np.zeros(0, bool)
    parts, inside = [], []
    for result in solved.tiles:
        tile, objects = result.tile, result.objects(feedback)
        table = objects.table
        table["frame"] += tile.frames.start
        table["x"] += tile.extent.col
        table["y"] += tile.extent.row
        first, last = (
            max(tile.kept.start, solved.frames.start),
            min(tile.kept.stop, solved.frames.stop),
        )
        in_time = (table["frame"] >= first) & (table["frame"] < last)
        objects = objects.take(in_time & (_depth(table, tile.cell) > -_SAME_OBJECT_PX))
        centres = np.column_stack([objects.table["x"], objects.table["y"]])
        inside.append(area.contains(centres, tile.cell) if area else np.ones(len(objects), bool))
        parts.append(objects)
    objects = Objects.concatenate(parts)
    table, cells = objects.table, [result.tile.cell for result in solved.tiles]
    rows = np.flatnonzero(keep_once([part.table for part in parts], cells))
    table["frame"] = numbers[table["frame"]]
    # Rounded, so that the order does not hang on the last digits of equal rows.
    rows = rows[np.lexsort((table["x"][rows], table["y"][rows].round(), table["frame"][rows]))]
    return objects.take(rows), np.concatenate(inside)[rows]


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
