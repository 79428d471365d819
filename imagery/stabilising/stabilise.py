"""Every frame of a clip, laid on the grid: first the camera is followed, then frames are warped."""

from __future__ import annotations

from collections.abc import Callable, Generator
from contextlib import closing
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ...common.cores import available_cores
from ...common.feedback import Feedback
from ...geo.alignment import Alignment
from ...geo.window import Window
from ..clip import Clip, FrameInfo
from ..colour import Colour
from ..frame_source import WindowFor, clip_window
from ..marks.mask import Marks
from ..marks.search import find_marks
from .camera import Camera
from .compiled import wait_for_kernels
from .joining import join_stretches
from .legs import follow_stretch, stretches_of, surroundings
from .registration import register
from .warp import source_window, warp, warp_halved

__all__ = ["StableFrame", "follow_camera", "lay_frames", "stable_frames"]

_FOLLOWING_SHARE = 0.4
NOTHING = Window(0, 0, 0, 0)


class StableFrame(NamedTuple):
    """A window of the grid from one frame, as float32 with NaN where it is missing."""

    info: FrameInfo
    pixels: np.ndarray
    alignment: Alignment
    colour: np.ndarray | None = None
    """r − g and b − (r + g)/2 at half size: (2, ⌈rows/2⌉, ⌈columns/2⌉)."""


class RawFrame(NamedTuple):
    """The part `held` of one frame as it was filmed, with its marks missing."""

    held: Window
    grey: np.ndarray
    colour: np.ndarray | None = None


def stable_frames(
    clip: Clip,
    window: Window,
    *,
    stabilise: bool = True,
    colour: bool = False,
    threads: int | None = None,
    feedback: Feedback | None = None,
) -> Generator[StableFrame, None, None]:
    """`follow_camera`, and then `lay_frames`."""
    feedback = feedback or Feedback()
    share = _FOLLOWING_SHARE if stabilise and clip.stored_alignments is None else 0
    camera = follow_camera(clip, window, stabilise=stabilise, feedback=feedback.part(0, share))
    yield from lay_frames(
        clip, camera, window, colour=colour, threads=threads, feedback=feedback.part(share, 1)
    )


def follow_camera(
    clip: Clip,
    window: Window | None = None,
    *,
    stabilise: bool = True,
    feedback: Feedback | None = None,
) -> Camera:
    """Align every frame with the grid, on the calling thread.

    Args:
        clip: A stack of ours keeps the alignments that it was built with.
        window: The part of the grid that matters. Large frames are then read only around it.
        stabilise: If false, frames are placed by their own georeferencing alone.
        feedback: Is told of drift, cuts, marks, and frames that are left out.
    """
    feedback = feedback or Feedback()
    if clip.stored_alignments is not None:
        return Camera.of_stack(clip)
    if stabilise:
        wait_for_kernels(feedback)
    marks = marks_around(clip, window, stabilise, feedback)
    stretches, count = [], len(clip.frames)
    for indices in stretches_of(clip):
        part = feedback.part(indices.start / count, (indices.stop - 1) / count)
        frames = read_raw(
            clip,
            lambda index: surroundings(clip.frames[index], window),
            indices,
            marks,
            False,
            part,
        )
        with closing(frames):
            greys = (frame[:2] for frame in frames)
            stretches.append(
                follow_stretch(clip, indices, greys, stabilise=stabilise, feedback=part)
            )
    return join_stretches(clip, stretches, window=window, marks=marks, feedback=feedback)


def marks_around(
    clip: Clip, window: Window | None, stabilise: bool, feedback: Feedback
) -> Marks | None:
    """The marks in the part of the frames by which `window` of the grid is aligned."""
    near = surroundings(clip.frames[0], window)
    match = partial(register, feedback=feedback, turning=False) if stabilise else None
    return find_marks(clip, near, match, feedback)


def lay_frames(
    clip: Clip,
    camera: Camera,
    window: Window,
    *,
    indices: range | None = None,
    part_for: Callable[[int], Window] | None = None,
    colour: bool = False,
    threads: int | None = None,
    feedback: Feedback | None = None,
) -> Generator[StableFrame, None, None]:
    """`window` of the grid from each frame, in order. Each array is the caller's to change.

    Args:
        clip: The frames.
        camera: What `follow_camera` gave for them. A frame that it leaves out is all NaN.
        window: The part of the grid to give.
        indices: A run of the clip's frames; all by default.
        part_for: Gives, for a frame's index, a part of `window` to give in its place.
        colour: Also give the colour, if the clip has any.
        threads: For warping; all cores by default.
        feedback: For progress and cancelling.
    """
    feedback, threads = feedback or Feedback(), threads or available_cores()
    indices = range(len(clip.frames)) if indices is None else indices
    colour = colour and clip.has_colour

    wanted = part_for or (lambda _: window)

    def needed(index: int) -> Window:
        placement = camera.placement(index)
        return source_window(placement, wanted(index)) if placement else NOTHING

    def laid(index: int, raw: RawFrame) -> StableFrame:
        grey, halved = lay(raw, camera.placement(index), wanted(index), colour, threads, feedback)
        return StableFrame(clip.frames[index], grey, camera.alignments[index], halved)

    with closing(read_raw(clip, needed, indices, camera.marks, colour, feedback)) as frames:
        for done, index in enumerate(indices, 1):
            feedback.progress(done / len(indices))
            yield laid(index, next(frames))


def read_raw(
    clip: Clip,
    window_for: WindowFor,
    indices: range,
    marks: Marks | None,
    colour: bool,
    feedback: Feedback,
) -> Generator[RawFrame, None, None]:
    """As `Clip.read`, with marks hidden and, if asked for, the colour differences."""

    asked: dict[int, Window] = {}

    def needed(index: int) -> Window:
        info = clip.frames[index]
        asked[index] = clip_window(window_for(index), info.width, info.height)
        return marks.needed_for(asked[index]) if marks else asked[index]

    def raw(index: int, held: Window, grey: np.ndarray, samples: Colour | None = None) -> RawFrame:
        wanted = asked.pop(index)
        if marks:
            marks.hide(held, grey)
            if marks.padding and wanted != held:
                part, held = wanted.relative_to(held).slices, wanted
                grey = grey[part].copy()
                samples = samples and replace(samples, samples=samples.samples[part].copy())
            samples = samples and replace(samples, missing=np.isnan(grey))
        return RawFrame(held, grey, samples.differences() if samples else None)

    read: Callable[..., Generator[Any, None, None]] = clip.read_colour if colour else clip.read
    with closing(read(needed, feedback.quiet(), indices)) as frames:
        for index in indices:
            # No name holds the frame, so the caller can free it before the next is read.
            yield raw(index, *next(frames))


def lay(
    raw: RawFrame,
    placement: Alignment | None,
    window: Window,
    colour: bool,
    threads: int = 1,
    feedback: Feedback | None = None,
) -> tuple[np.ndarray, np.ndarray | None]:
    """`window` of the grid from one frame: its grey and, if asked for, its colour."""
    if placement is None or not raw.held.area:
        halved = (2, -(-window.height // 2), -(-window.width // 2))
        grey = np.full(window.shape, np.nan, np.float32)
        return grey, np.full(halved, np.nan, np.float32) if colour else None
    grey = warp(raw.grey, raw.held, placement, window, threads=threads, feedback=feedback)
    if raw.colour is None or not colour:
        return grey, None
    return grey, warp_halved(list(raw.colour), raw.held, placement, window)
