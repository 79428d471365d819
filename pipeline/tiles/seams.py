"""One time window's objects from those of its tiles, with each object on a seam kept once."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy.spatial import cKDTree

from ...detection.objects import Objects
from ...geo.window import Window
from .area import Area
from .scheduler import SolvedSpan

# Two tiles see the same object's centre well within this distance.
_SAME_OBJECT_PX = 3.0


def merge_tiles(
    solved: SolvedSpan, numbers: np.ndarray, area: Area | None
) -> tuple[Objects, np.ndarray]:
    """Objects on the grid in order of frame number, and which of them lie inside `area`."""
    span, parts, inside = solved.span, [], []
    for tile, _, checkpoint, _ in solved.tiles:
        objects = checkpoint.objects()
        table = objects.table
        table["frame"] += span.extent.start
        table["x"] += tile.extent.col
        table["y"] += tile.extent.row
        in_time = (table["frame"] >= span.core.start) & (table["frame"] < span.core.stop)
        objects = objects.take(in_time & (_depth(table, tile.core) > -_SAME_OBJECT_PX))
        centres = np.column_stack([objects.table["x"], objects.table["y"]])
        inside.append(area.contains(centres, tile.core) if area else np.ones(len(objects), bool))
        parts.append(objects)
    objects = Objects.concatenate(parts)
    table = objects.table
    rows = np.flatnonzero(
        keep_once([part.table for part in parts], [t.tile.core for t in solved.tiles])
    )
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
