"""Cutting a job into overlapping tiles that fit a memory budget.

A lattice of cells covers the ground. A cell has tiles only for the frames that show it, so a long
strip costs its area and not its bounding box. The plan depends on the job and the budget alone,
never on the machine, so that threads, a cluster and a resumed run all solve the same problems.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...common.errors import LimitError
from ...common.translation import tr
from ...detection.scale import Margins
from ...geo.window import Window
from ...imagery.limits import MIN_FRAMES
from ...imagery.stabilising.camera import Camera
from ..settings import MIN_TILE_PX, RunSettings
from .area import Area
from .time_windows import USUAL_FRAMES

MEGABYTE = 2**20
_SHORTEST_TIME_WINDOW = 20
# Longer time windows than usual need smaller tiles. Their overlaps may multiply the work by this.
_MOST_EXTRA_WORK = 1.5
# What writing rasters holds, while tiles are solved, for each pixel of a frame.
_WRITER_BYTES_PER_PIXEL = 8
# Along a pan, a tile half as long as the view wastes about as much on overlap as on pixels that a
# frame does not show.
_PAN_VIEWS, _PAN_TILE_SHARE, _PAN_TILE_OVERLAPS = 1.5, 0.5, 8
_LEAST_SIDE_PX = 3

TileBytes = Callable[[tuple[int, int, int]], int]


class Division(NamedTuple):
    """Into how many parts the whole clip, and the rows and the columns of the grid, are cut."""

    time_windows: int
    rows: int
    columns: int


class Tile(NamedTuple):
    """`extent` is solved in `frames`, and `core` is kept in the frames `kept`.

    Cells cover the ground without overlapping. The core is what the tile's frames show of its cell.
    """

    cell: Window
    core: Window
    extent: Window
    kept: range
    frames: range

    @property
    def shape(self) -> tuple[int, int, int]:
        return len(self.frames), *self.extent.shape


@dataclass(frozen=True)
class Plan:
    window: Window
    area: Area | None
    tiles: list[Tile]
    """In order of their first kept frame."""
    division: Division
    time_window_frames: int
    """The most frames that a tile keeps."""
    tile_bytes: int
    """What the largest tile needs while it is solved."""


def make_plan(
    window: Window,
    area: Area | None,
    camera: Camera,
    run: RunSettings,
    tile_bytes: TileBytes,
    overlap: Margins,
    division: Division | None = None,
    useful_frames: int = USUAL_FRAMES,
) -> Plan:
    """The coarsest division of `window` that fits the budget, or else the given one.

    Unless `run` sets their length, time windows have up to `useful_frames`, if that is affordable.

    Raises:
        LimitError: If even the smallest tiles do not fit.
    """
    count, view = len(camera.alignments), camera.view_shape or window.shape
    reserve = _WRITER_BYTES_PER_PIXEL * min(window.area, view[0] * view[1])
    spare = int(run.memory_mb * MEGABYTE) - reserve

    def needed(division: Division) -> int:
        return tile_bytes(_largest_shape(window, count, division, overlap))

    def fitting(time_windows: int) -> Division:
        sides = [_longest_side(*each, run, overlap) for each in zip(window.shape, view)]
        parts = (math.ceil(length / side) for length, side in zip(window.shape, sides))
        coarsest = Division(time_windows, *parts)
        return _refine(
            coarsest, window, count, run, lambda each: needed(each) <= _share(each, spare)
        )

    def work(division: Division) -> int:
        return math.prod(division) * math.prod(_largest_shape(window, count, division, overlap))

    if division is None:
        usual = fitting(math.ceil(count / (run.window_frames or USUAL_FRAMES)))
        fewest = usual.time_windows if run.window_frames else math.ceil(count / useful_frames)
        longer = map(fitting, range(fewest, usual.time_windows))
        division = next((d for d in longer if work(d) <= _MOST_EXTRA_WORK * work(usual)), usual)
    check_budget(needed(division) + reserve, run)
    longest = math.ceil(count / division.time_windows)
    tiles = [
        tile
        for rows in _split(range(window.row, window.row + window.height), division.rows)
        for cols in _split(range(window.col, window.col + window.width), division.columns)
        for tile in _tiles_of(
            Window(cols.start, rows.start, len(cols), len(rows)),
            window,
            area,
            camera,
            longest,
            overlap,
        )
    ]
    tiles.sort(key=lambda tile: tile.kept.start)
    return Plan(window, area, tiles, division, longest, needed(division))


def check_budget(needed: int, run: RunSettings) -> None:
    if needed > run.memory_mb * MEGABYTE:
        raise LimitError(
            tr(
                "This job needs at least {needed:,} MB of memory, and the budget is {budget:,} MB. "
                "Raise the memory budget, or choose a smaller extent."
            ).format(needed=math.ceil(needed / MEGABYTE), budget=run.memory_mb)
        )


def _tiles_of(
    cell: Window, window: Window, area: Area | None, camera: Camera, longest: int, overlap: Margins
) -> Iterator[Tile]:
    showing = camera.showing(cell)
    if not len(showing) or (area and not area.touches(cell)):
        return
    # A visit ends at a cut, or when the view stays away for long.
    scenes = np.searchsorted([scene.frames.start for scene in camera.scenes], showing, "right")
    ends = np.flatnonzero((np.diff(scenes) > 0) | (np.diff(showing) > longest // 2)) + 1
    for visit in np.split(showing, ends):
        whole = range(int(visit[0]), int(visit[-1]) + 1)
        for kept in _split(whole, math.ceil(len(whole) / longest)):
            first, last = kept.start - overlap.frames, kept.stop + overlap.frames
            frames = range(max(first, whole.start), min(last, whole.stop))
            shown = camera.footprint_of(frames)
            extent = shown and cell.grow(overlap.pixels).intersect(shown)
            extent = extent and extent.intersect(window)
            core = extent and extent.intersect(cell)
            if (
                extent
                and core
                and len(frames) >= MIN_FRAMES
                and min(extent.shape) >= _LEAST_SIDE_PX
            ):
                yield Tile(cell, core, extent, kept, frames)


def _longest_side(length: int, view: int, run: RunSettings, overlap: Margins) -> float:
    if run.tile_px:
        return run.tile_px
    if length > _PAN_VIEWS * view:
        return max(_PAN_TILE_SHARE * view, _PAN_TILE_OVERLAPS * overlap.pixels, MIN_TILE_PX)
    return length


def _share(division: Division, spare: int) -> int:
    """Unless one tile is the whole job, two are solved at once."""
    return spare if division == (1, 1, 1) else spare // 2


def _refine(
    division: Division,
    window: Window,
    count: int,
    run: RunSettings,
    fits: Callable[[Division], bool],
) -> Division:
    time_windows, rows, cols = division
    while not fits(Division(time_windows, rows, cols)):
        height, width = window.height / rows, window.width / cols
        if window.height // (rows + 1) >= MIN_TILE_PX and height > width:
            rows += 1
        elif window.width // (cols + 1) >= MIN_TILE_PX:
            cols += 1
        elif window.height // (rows + 1) >= MIN_TILE_PX:
            rows += 1
        elif not run.window_frames and count // (time_windows + 1) >= _SHORTEST_TIME_WINDOW:
            time_windows += 1
        else:
            break
    return Division(time_windows, rows, cols)


def _largest_shape(
    window: Window, count: int, division: Division, overlap: Margins
) -> tuple[int, int, int]:
    def longest(length: int, parts: int, overlap: int) -> int:
        return min(math.ceil(length / parts) + overlap * min(parts - 1, 2), length)

    return (
        longest(count, division.time_windows, overlap.frames),
        longest(window.height, division.rows, overlap.pixels),
        longest(window.width, division.columns, overlap.pixels),
    )


def _split(whole: range, parts: int) -> list[range]:
    return [
        whole[len(whole) * part // parts : len(whole) * (part + 1) // parts]
        for part in range(parts)
    ]
