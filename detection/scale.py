"""A car's length in pixels, which is the unit of every other length."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..common.feedback import Feedback
from .settings import DetectionSettings

__all__ = ["Margins", "margins", "with_vehicle_length"]

CAR_LENGTH_M = 4.5
WORKING_LENGTH_PX = 5.0


class Margins(NamedTuple):
    """How far tiles and time windows reach beyond the part that is kept."""

    pixels: int
    frames: int


def margins(settings: DetectionSettings) -> Margins:
    """The context that `find_objects` needs round the part of a tile that is kept."""
    return Margins(round(5 * (settings.vehicle_length_px or WORKING_LENGTH_PX)), 5)


def with_vehicle_length(
    settings: DetectionSettings, frames: Callable[[], np.ndarray], feedback: Feedback
) -> DetectionSettings:
    """`settings`, with a car's length in pixels."""
    if settings.vehicle_length_px or not settings.pixel_size_m:
        return settings
    return replace(settings, vehicle_length_px=CAR_LENGTH_M / settings.pixel_size_m)
