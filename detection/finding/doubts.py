"""Warnings for clips that lie outside what the detector can do."""

from __future__ import annotations

import numpy as np

from ...common.feedback import Feedback
from ...common.translation import tr
from .. import constants as c
from ..filtering.images import quantile, spread_over
from .scene import Scene

__all__ = ["misalignment", "warn_of_limits", "warn_of_size"]


def warn_of_limits(scene: Scene, feedback: Feedback) -> None:
    """Warn if the scene has too few frames, or frames that do not lie on each other."""
    if len(scene.shown) < c.SLOW_STEPS:
        feedback.warn(
            tr(
                "With fewer than {count} frames, only clear, fast vehicles are found. Use more "
                "frames, or switch tracking off to take each frame alone."
            ).format(count=c.SLOW_STEPS)
        )
    if misalignment(scene) > c.BLUR_PX:
        feedback.warn(
            tr(
                "In places the frames are misaligned by a good part of a car's width, so faint and "
                "slow vehicles are missed near edges. Switch stabilising on, or use a shorter time "
                "window where buildings lean."
            )
        )


def warn_of_size(feedback: Feedback) -> None:
    """Warn that something clearly moves whose body could not be bounded."""
    feedback.warn(
        tr(
            "Something moves that is over {count} cars long, or reaches beyond the frames. It is "
            "left out, or found in parts. If it is a vehicle, raise the length of a car."
        ).format(count=round(c.LONGEST))
    )


def misalignment(scene: Scene) -> float:
    """How far the ground's edges shift from frame to frame, in working pixels.

    A shift of one pixel changes an edge by its slope, beyond the noise that flat ground has too.
    """
    frames = spread_over(np.arange(1, len(scene.times)), 5)
    shifts = []
    for frame in frames:
        before, now = scene.frames[frame - 1 : frame + 1]
        across, down = (
            now[1:-1:3, 2::3] - now[1:-1:3, :-2:3],
            now[2::3, 1:-1:3] - now[:-2:3, 1:-1:3],
        )
        slope, change = np.hypot(across, down) / 2, now[1:-1:3, 1:-1:3] - before[1:-1:3, 1:-1:3]
        flat, steep = quantile(slope, 0.5), quantile(slope, 0.9)
        change -= quantile(change, 0.5)
        on_edges, elsewhere = (
            quantile(np.abs(change[at]), 0.5) for at in (slope >= steep, slope <= flat)
        )
        shifts.append((on_edges - elsewhere) / max(steep, c.PEAK_SCORE * scene.least_noise))
    return quantile(np.array(shifts), 0.5)
