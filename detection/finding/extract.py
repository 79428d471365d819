"""Objects from one decomposed tile."""

from __future__ import annotations

import math
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache

import numpy as np

from ...common.feedback import Feedback
from ...common.workers import Workers
from ..filtering import compiled, presence
from ..objects import Objects
from ..outlines import boxes
from ..settings import DetectionSettings
from ..tracking import follow, smoothing
from . import bodies, ownership, templates
from .doubts import warn_of_limits
from .model import find_movers
from .rows import objects_of
from .scene import scene_of
from .untracked.single_frames import clear_objects, plain_objects

__all__ = ["find_objects", "loading_ahead", "prepare"]

_BLOB_AREAS_PX = (4, 2500)  # the default limits for blobs of single frames

_KERNELS = (
    *(module.kernels for module in (compiled, follow, presence, smoothing)),
    *(module.compilable.kernels for module in (bodies, ownership, templates)),
)


def prepare(feedback: Feedback) -> None:
    """Load the compiled kernels, if numba is there. The wait can be cancelled."""
    # Each would say the same, if it is slow to compile or fails.
    once = replace(feedback, info=cache(feedback.info), warn=cache(feedback.warn))
    for kernels in _KERNELS:
        kernels.wait(once)


@contextmanager
def loading_ahead() -> Iterator[None]:
    """Load the kernels while the block does other work. `prepare` still waits, and reports."""
    waiting = list(_KERNELS)

    def load() -> None:
        for kernels in waiting:
            kernels()

    threading.Thread(target=load, name="elsd-kernels").start()
    try:
        yield
    finally:
        waiting.clear()  # a run that fails must not wait for all of them to compile


def find_objects(
    difference: np.ndarray,
    foreground: np.ndarray | None,
    frames: np.ndarray,
    settings: DetectionSettings,
    feedback: Feedback | None = None,
    colour: np.ndarray | None = None,
    threads: int = 1,
    ticks: np.ndarray | None = None,
) -> Objects:
    """The objects in each frame of a tile, in order of frame.

    Args:
        difference: D − B as a (frame, row, column) stack, NaN where data is missing.
        foreground: S, which only the plain rule reads.
        frames: D, with the same gaps.
        settings: With `tracking`, pieces of doubtful tracks are included for `Linker` to judge.
        feedback: Progress, warnings and cancelling.
        colour: The colour differences r − g and b − (r + g)/2 at half the resolution, as
            (2, frame, row, column); None for grey frames.
        threads: How many may share the searches.
        ticks: The index that each frame would have if none were missing from the clip.

    Returns:
        The objects, in the tile's pixels, with frames counted from 0.
    """
    feedback = feedback or Feedback()
    if settings.rule != "plain":
        prepare(feedback)
    smallest, largest = float(_BLOB_AREAS_PX[0]), math.inf
    if settings.rule == "plain" and foreground is not None:
        objects = plain_objects(difference, foreground, frames, settings, feedback)
        largest = max(_BLOB_AREAS_PX[1], 4 * (settings.min_area_px or 0))
    elif (scene := scene_of(difference, frames, colour, settings, ticks)) is None:
        return Objects.empty()
    elif settings.tracking:
        warn_of_limits(scene, feedback)
        # A track's other pieces may lie in other tiles, so less than a whole track is kept.
        movers = find_movers(scene, settings.least_odds / 2, Workers(threads, feedback))
        objects, smallest = objects_of(movers, scene), 0
    else:
        objects = clear_objects(scene, settings, feedback)

    largest = settings.max_area_px or largest
    smallest = min(smallest if settings.min_area_px is None else settings.min_area_px, largest)
    objects = objects.take((objects.table["area"] >= smallest) & (objects.table["area"] <= largest))
    if settings.shape == "box":
        return Objects(objects.table, *boxes(objects.table["width"], objects.table["height"]))
    return objects
