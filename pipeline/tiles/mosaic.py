"""Whole images from the cores of solved tiles."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import reduce

import numpy as np

from ...common.feedback import Feedback
from ...geo.window import Window
from ...imagery.writing.block_writer import BLOCK
from ...imagery.writing.raster_output import RasterWriter
from .scheduler import Solved
from .task import open_when_seen
from .tile_task import TileResult, stack_path


def in_whole_blocks(part: Window, raster: Window) -> Window | None:
    """What `raster` has of `part`, grown to the edges of its blocks, which are written at once."""
    common = part.intersect(raster)
    if common is None:
        return None
    col = common.col - (common.col - raster.col) % BLOCK
    row = common.row - (common.row - raster.row) % BLOCK
    width, height = common.col + common.width - col, common.row + common.height - row
    return Window(col, row, width + -width % BLOCK, height + -height % BLOCK).intersect(raster)


def write_stack(
    writer: RasterWriter, name: str, solved: Solved, raster: Window, feedback: Feedback
) -> None:
    """Write the stack called `name` for each frame of `solved`. `writer` covers `raster`."""
    results = [each for each in solved.tiles if not each.is_empty]
    for index in solved.frames:
        feedback.check()
        here = [each for each in results if index in each.tile.kept]
        window = here and in_whole_blocks(reduce(Window.union, (r.tile.core for r in here)), raster)
        if not window:
            continue
        image = np.full(window.shape, np.nan, np.float32)
        for result in here:
            core, common = result.tile.core, result.tile.core.intersect(window)
            if common:
                with open_when_seen(stack_path(result.path, name), feedback) as file:
                    file.seek(4 * core.area * (index - result.tile.kept.start))
                    pixels = np.frombuffer(file.read(4 * core.area), "<f4").reshape(core.shape)
                image[common.relative_to(window).slices] = pixels[common.relative_to(core).slices]
        writer.write(index, image, window)


def mean_backgrounds(
    results: Iterable[TileResult], feedback: Feedback
) -> Iterator[tuple[Window, np.ndarray]]:
    """Each cell with its background, averaged over time; NaN where no frame shows the ground."""
    by_cell: dict[Window, list[TileResult]] = {}
    for result in results:
        if not result.is_empty:
            by_cell.setdefault(result.tile.cell, []).append(result)
    for cell, history in by_cell.items():
        total, weight = np.zeros((2, *cell.shape))
        for result in history:
            feedback.check()
            mean, part = result.mean_background(feedback), result.tile.core.relative_to(cell).slices
            total[part] += np.nan_to_num(mean) * np.float64(len(result.tile.kept))
            weight[part] += ~np.isnan(mean) * len(result.tile.kept)
        yield cell, (total / np.where(weight, weight, np.nan)).astype(np.float32)
