"""A clip's stabilised frames, in memory or as one raster."""

from __future__ import annotations

import os
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from ..common.blas import blas_threads
from ..common.feedback import Feedback
from ..common.outputs import check_distinct, check_writable
from ..geo.alignment import Alignment
from ..geo.georeference import Georeference
from ..geo.window import Window
from ..imagery.clip import ClipOptions, FrameInfo
from ..imagery.exposure import report_gains
from ..imagery.opening.open_clip import open_clip
from ..imagery.stabilising.camera import Camera
from ..imagery.stabilising.stabilise import follow_camera, stable_frames
from ..imagery.writing.raster_output import RasterWriter
from .resources import check_disk, check_memory
from .settings import Region
from .stacks import (
    can_be_levelled,
    coverage,
    grid_of,
    report_lost_ground,
    window_in_reference,
    write_frames,
)
from .tiles.area import locate

_FOLLOWING_SHARE = 0.25


@dataclass(frozen=True, eq=False)
class LoadedFrames:
    pixels: np.ndarray
    """`window` of the grid as float32 (frame, row, column), NaN where it is missing."""
    frames: list[FrameInfo]
    alignments: list[Alignment]
    window: Window
    georeference: Georeference


def load_frames(
    source: Any,
    *,
    clip: ClipOptions | None = None,
    region: Region | None = None,
    stabilise: bool = True,
    feedback: Feedback | None = None,
) -> LoadedFrames:
    feedback = feedback or Feedback()
    with open_clip(source, clip or ClipOptions(), feedback.part(0, 0)) as opened, blas_threads(1):
        window, _ = locate(region or Region(), grid_of(opened), opened.georeference)
        check_memory(4 * len(opened.frames) * window.width * window.height)
        pixels = np.empty((len(opened.frames), *window.shape), np.float32)
        alignments = []
        with closing(
            stable_frames(opened, window, stabilise=stabilise, feedback=feedback)
        ) as frames:
            for index, frame in enumerate(frames):
                pixels[index] = frame.pixels
                alignments.append(frame.alignment)
        return LoadedFrames(pixels, opened.frames, alignments, window, opened.georeference)


def build_stack(
    source: Any,
    path: str | os.PathLike[str],
    *,
    clip: ClipOptions,
    region: Region,
    stabilise: bool,
    feedback: Feedback,
    whole_footprint: bool = False,
) -> list[FrameInfo]:
    """Write a band a frame, with the times, names and transforms that detecting needs."""
    check_writable(path)
    with open_clip(source, clip, feedback.part(0, 0)) as opened, blas_threads(1):
        check_distinct([path], opened.files)
        near, count = window_in_reference(opened, region), len(opened.frames)
        size = 4 * Camera.as_georeferenced(opened).pixels_within(
            near or grid_of(opened), range(count)
        )
        check_disk([(Path(path).parent, size)])
        following = feedback.part(0, _FOLLOWING_SHARE)
        camera = follow_camera(opened, near, stabilise=stabilise, feedback=following)
        covered = coverage(opened, camera, region, whole_footprint)
        report_lost_ground(camera, covered, feedback)
        check_disk([(Path(path).parent, 4 * camera.pixels_within(covered.raster, range(count)))])
        if can_be_levelled(camera):
            opened = opened.levelled(near or grid_of(opened))
        with RasterWriter(
            path,
            window=covered.raster,
            georeference=opened.georeference,
            bands=count,
            feedback=feedback,
        ) as writer:
            writing = feedback.part(_FOLLOWING_SHARE, 1)
            write_frames(writer, opened, camera, covered.raster, stabilise, writing)
        report_gains(opened.gains(), feedback)
        return opened.frames
