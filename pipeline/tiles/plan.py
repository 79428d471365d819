"""Cutting a job into overlapping tiles and time windows that fit a memory budget.

The cut depends on the job and the budget alone, never on the machine, so that threads, a cluster
and a resumed run all solve the same problems.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from ...common.errors import LimitError
from ...common.translation import tr
from ...detection.scale import Margins, margins
from ...detection.settings import DetectionSettings
from ...geo.window import Window
from ..settings import MIN_TILE_PX, RunSettings
from .area import Area

MEGABYTE = 2**20
_DEFAULT_OVERLAP = margins(DetectionSettings())
# Five seconds at 30 frames a second: slow vehicles move on, and the light changes little.
WINDOW_FRAMES = 150
_SHORTEST_AUTOMATIC_WINDOW = 20
# What reading and stabilising hold, while tiles are solved, for each pixel of a frame.
_READER_BYTES_PER_PIXEL = 12
# Past this, a window's frames are not read until the last window is solved, which halves the disk
# that they need, and keeps the reader's peak memory apart from the solver's.
_READ_AHEAD_BYTES = 2 * 2**30

TileBytes = Callable[[tuple[int, int, int]], int]


class Tile(NamedTuple):
    """`extent` is solved, and `core` is kept. Cores cover the window without overlapping."""

    core: Window
    extent: Window


class Span(NamedTuple):
    """A time window, as positions among the chosen frames."""

    core: range
    extent: range


@dataclass(frozen=True)
class Plan:
    window: Window
    area: Area | None
    tiles: list[Tile]
    spans: list[Span]
    cut: tuple[int, int, int]
    """How many spans, rows and columns of tiles."""
    tile_bytes: int
    """What the largest tile needs while it is solved."""
    reader_bytes: int
    spare_bytes: int
    """The budget that is left for tiles."""

    @property
    def task_count(self) -> int:
        return len(self.tiles) * len(self.spans)

    @property
    def span_bytes(self) -> int:
        """The float32 pixels of all the tiles of the longest span."""
        pixels = sum(tile.extent.width * tile.extent.height for tile in self.tiles)
        return 4 * pixels * max(len(span.extent) for span in self.spans)

    @property
    def reads_ahead(self) -> bool:
        return self.span_bytes <= _READ_AHEAD_BYTES


def make_plan(
    window: Window,
    area: Area | None,
    frame_count: int,
    run: RunSettings,
    tile_bytes: TileBytes,
    cut: tuple[int, int, int] | None = None,
    overlap: Margins = _DEFAULT_OVERLAP,
) -> Plan:
    """The coarsest cut that fits the budget, or else the given `cut`."""
    reader = _READER_BYTES_PER_PIXEL * window.width * window.height
    spare = int(run.memory_mb * MEGABYTE) - reader
    cut = cut or _choose_cut(window, frame_count, run, tile_bytes, spare, overlap)
    needed = tile_bytes(_largest_shape(window, frame_count, cut, overlap))
    if needed > spare:
        raise LimitError(
            tr(
                "This job needs at least {needed:,} MB of memory, and the budget is {budget:,} MB. "
                "Raise the memory budget, or choose a smaller extent."
            ).format(needed=math.ceil((reader + needed) / MEGABYTE), budget=run.memory_mb)
        )
    spans = [
        Span(
            core,
            range(
                max(core.start - overlap.frames, 0), min(core.stop + overlap.frames, frame_count)
            ),
        )
        for core in _split(frame_count, cut[0])
    ]
    cores = [
        Window(window.col + cols.start, window.row + rows.start, len(cols), len(rows))
        for rows in _split(window.height, cut[1])
        for cols in _split(window.width, cut[2])
    ]
    tiles = [
        Tile(core, core.grow(overlap.pixels).intersect(window) or core)
        for core in cores
        if area is None or area.touches(core)
    ]
    return Plan(window, area, tiles, spans, cut, needed, reader, spare)


def _choose_cut(
    window: Window,
    frame_count: int,
    run: RunSettings,
    tile_bytes: TileBytes,
    spare: int,
    overlap: Margins,
) -> tuple[int, int, int]:
    def fits(cut: tuple[int, int, int]) -> bool:
        # Unless one tile is the whole job, two are solved at once.
        share = spare if cut == (1, 1, 1) else spare // 2
        return tile_bytes(_largest_shape(window, frame_count, cut, overlap)) <= share

    spans = math.ceil(frame_count / (run.window_frames or WINDOW_FRAMES))
    rows, cols = (math.ceil(side / (run.tile_px or side)) for side in window.shape)
    while not fits((spans, rows, cols)):
        height, width = window.height / rows, window.width / cols
        if window.height // (rows + 1) >= MIN_TILE_PX and height > width:
            rows += 1
        elif window.width // (cols + 1) >= MIN_TILE_PX:
            cols += 1
        elif window.height // (rows + 1) >= MIN_TILE_PX:
            rows += 1
        elif not run.window_frames and frame_count // (spans + 1) >= _SHORTEST_AUTOMATIC_WINDOW:
            spans += 1
        else:
            break
    return spans, rows, cols


def _largest_shape(
    window: Window, frame_count: int, cut: tuple[int, int, int], overlap: Margins
) -> tuple[int, int, int]:
    def longest(length: int, parts: int, overlap: int) -> int:
        return min(math.ceil(length / parts) + overlap * min(parts - 1, 2), length)

    return (
        longest(frame_count, cut[0], overlap.frames),
        longest(window.height, cut[1], overlap.pixels),
        longest(window.width, cut[2], overlap.pixels),
    )


def _split(length: int, parts: int) -> list[range]:
    return [range(length * part // parts, length * (part + 1) // parts) for part in range(parts)]
