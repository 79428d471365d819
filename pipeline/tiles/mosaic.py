"""Whole images from the cores of solved tiles."""

from __future__ import annotations

import numpy as np

from ...common.feedback import Feedback
from ...geo.window import Window
from ...imagery.writing.raster_output import RasterWriter
from .scheduler import SolvedSpan


def write_span(
    writer: RasterWriter, name: str, solved: SolvedSpan, window: Window, feedback: Feedback
) -> None:
    """Write the stack called `name` for each frame of a time window."""
    image = np.full(window.shape, np.nan, np.float32)
    tiles = [tile for tile in solved.tiles if not tile.checkpoint.facts["is_empty"]]
    for index, position in enumerate(solved.span.core):
        feedback.check()
        for tile, task, _, _ in tiles:
            count = tile.core.width * tile.core.height
            pixels = np.fromfile(task.stack_path(name), "<f4", count, offset=4 * count * index)
            image[tile.core.relative_to(window).slices] = pixels.reshape(tile.core.shape)
        writer.write(position, image)


def mean_background(spans: list[SolvedSpan], window: Window, feedback: Feedback) -> np.ndarray:
    """The background averaged over all time windows; NaN where no frame shows the ground."""
    image = np.full(window.shape, np.nan, np.float32)
    for history in zip(*(solved.tiles for solved in spans)):
        core = history[0].tile.core
        total, weight = np.zeros(core.shape), np.zeros(core.shape)
        for solved, (_, _, checkpoint, _) in zip(spans, history):
            feedback.check()
            if not checkpoint.facts["is_empty"]:
                (mean,) = checkpoint.arrays("mean_background")
                total += np.nan_to_num(mean) * np.float64(len(solved.span.core))
                weight += ~np.isnan(mean) * len(solved.span.core)
        image[core.relative_to(window).slices] = total / np.where(weight, weight, np.nan)
    return image
