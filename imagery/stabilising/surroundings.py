"""Choosing the ground by which a window is aligned."""

from __future__ import annotations

from typing import Callable

import numpy as np

from ...geo.alignment import translation
from ...geo.window import Window
from .patches import Patches, View

_SIDES_PX = (384, 768, 1536)
_MARGIN_PX = 16
_ENOUGH_PATCHES = 128


def surroundings(
    window: Window, grid: Window, read_reference: Callable[[Window], np.ndarray]
) -> tuple[Window, View]:
    """`window`, grown within the grid until it holds enough land, and the reference there."""
    regions = list(dict.fromkeys(_grown(window, side, grid) for side in _SIDES_PX))
    for region in regions:
        view = View(read_reference(region), translation(-region.col, -region.row))
        if region == regions[-1] or _has_enough_land(view, region):
            break
    return region, view


def _grown(window: Window, side: int, grid: Window) -> Window:
    width = min(max(window.width + 2 * _MARGIN_PX, side), grid.width)
    height = min(max(window.height + 2 * _MARGIN_PX, side), grid.height)
    col = min(max(window.col - (width - window.width) // 2, 0), grid.width - width)
    row = min(max(window.row - (height - window.height) // 2, 0), grid.height - height)
    return Window(col, row, width, height)


def _has_enough_land(view: View, region: Window) -> bool:
    patches = Patches(region)
    patches.learn_all(view)
    return bool(patches.distinct.sum() >= _ENOUGH_PATCHES)
