"""A car's length in pixels, which is the unit of every other length."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..common.feedback import Feedback
from ..common.translation import tr
from ..common.workers import Workers
from . import constants as c
from .settings import DetectionSettings

__all__ = ["Margins", "margins", "scale_samples", "with_vehicle_length"]

_SCALE_FRAMES = 24


class Margins(NamedTuple):
    """How far tiles and time windows reach beyond the part that is kept."""

    pixels: int
    frames: int


def margins(settings: DetectionSettings) -> Margins:
    """The context that `find_objects` needs round the part of a tile that is kept."""
    car_px = max(settings.car_px or 0, c.WORKING_LENGTH_PX)
    # Ships need the most, and it is coarse pixels that show them.
    pixels = c.LARGE_LENGTH * car_px + (c.LONGEST_COVER - c.LARGE_LENGTH) * c.WORKING_LENGTH_PX
    return Margins(round(pixels), c.SLOW_STEPS // 2)


def scale_samples(frames: range) -> list[range]:
    """The frames on which a car is measured: the first, then up to every fourth if need be."""
    steps = {1, min(max(len(frames) // _SCALE_FRAMES, 1), 4)}
    return [frames[::step][:_SCALE_FRAMES] for step in sorted(steps)]


def with_vehicle_length(
    settings: DetectionSettings, samples: Iterable[np.ndarray], feedback: Feedback, threads: int = 1
) -> DetectionSettings:
    """`settings`, with a car's length in pixels. The log says where it came from.

    Args:
        settings: Its own length comes first, and then its pixel size.
        samples: The stabilised frames of each of `scale_samples`. They are read only as needed.
        feedback: For the log, and a warning if cars are too small.
        threads: How many may share the measuring.
    """
    length = settings.car_px or 0.0
    if settings.vehicle_length_px:
        message = tr("A car is {length} px long, as given.")
    elif length:
        message = tr("A car is {length} px long, from the pixel size.")
    elif settings.rule == "plain":
        return settings
    else:
        from .finding.car_length import measure_car_length  # it needs scipy

        length = measure_car_length(samples, settings, Workers(threads, feedback.quiet())) or 0.0
        message = tr("A car is {length} px long, as measured on the clip's own movers.")
        if not length:
            length = c.WORKING_LENGTH_PX
            message = tr(
                "A car is taken to be {length} px long: too few movers show to measure it. "
                "If that is wrong, give the length of a car or the pixel size."
            )
    feedback.info(message.format(length=f"{length:.1f}"))
    if length < 3 * c.BLUR_PX:
        feedback.warn(
            tr(
                "A car is only {length} px long, so only the brightest cars and larger movers can "
                "be found. Check the pixel size."
            ).format(length=f"{length:.1f}")
        )
    return replace(settings, vehicle_length_px=length)
