"""Stabilised frames as bytes to look at, in colour where the clip has it."""

from __future__ import annotations

from collections.abc import Generator, Iterable
from contextlib import closing
from itertools import tee
from typing import NamedTuple

import numpy as np

from ...common.feedback import Feedback
from ...geo.alignment import Alignment
from ...geo.window import Window
from ...imagery.clip import Clip, FrameInfo
from ...imagery.stabilising.stabilise import stable_frames
from ...imagery.stabilising.warp import warp

_STRETCH_PERCENTILES = (0.2, 99.8)
_STRETCH_SAMPLE_PX = 2048


class Picture(NamedTuple):
    """One stabilised frame. `bands` is uint8 (1 or 3, rows, columns), black where missing."""

    info: FrameInfo
    bands: np.ndarray
    alignment: Alignment


class Stretch(NamedTuple):
    """The values that are shown as black and as white: one pair for a clip, or it would flicker."""

    black: float
    white: float

    @classmethod
    def of(cls, clip: Clip, window: Window) -> Stretch:
        """Bytes are shown as they are. Other types are judged on the reference frame."""
        if clip.dtype == np.uint8:
            return cls(0, 255)
        seen = (
            window.intersect(clip.stored_window or Window(0, 0, clip.width, clip.height)) or window
        )
        middle = Window(seen.col + seen.width // 2, seen.row + seen.height // 2, 0, 0)
        values = clip.read_reference(middle.grow(_STRETCH_SAMPLE_PX // 2).intersect(seen))
        values = values[np.isfinite(values)]
        black, white = np.percentile(values, _STRETCH_PERCENTILES) if values.size else (0, 255)
        return cls(float(black), float(white if white > black else black + 1))

    def to_bands(self, pixels: np.ndarray) -> np.ndarray:
        """Float (rows, columns) or (rows, columns, 3) as the `bands` of a `Picture`."""
        planes = np.moveaxis(pixels, 2, 0) if pixels.ndim == 3 else pixels[None]
        bands, gain = np.empty(planes.shape, np.uint8), 255 / (self.white - self.black)
        for band, plane in zip(bands, planes):
            values = plane * np.float32(gain) + np.float32(0.5 - self.black * gain)
            band[:] = np.fmin(np.fmax(values, 0, out=values), 255, out=values)  # NaN becomes 0
        return bands


def pictures(
    clip: Clip, window: Window, stabilise: bool, feedback: Feedback
) -> Generator[Picture, None, None]:
    """`window` of the grid from each frame, in order."""
    stretch = Stretch.of(clip, window)
    with closing(stable_frames(clip, window, stabilise=stabilise, feedback=feedback)) as steady:
        frames, again = tee(steady)
        pixels = (frame.pixels for frame in again)
        if clip.has_colour:
            pixels = laid_on_grid(clip, window, (frame.alignment for frame in again), feedback)
        for frame, each in zip(frames, pixels):
            yield Picture(frame.info, stretch.to_bands(each), frame.alignment)


def laid_on_grid(
    clip: Clip, window: Window, alignments: Iterable[Alignment], feedback: Feedback
) -> Generator[np.ndarray, None, None]:
    """Each frame as its alignment steadies it: RGB if the clip has colour, and else grey."""
    if clip.stored_alignments is not None:
        yield from (frame.pixels for frame in stable_frames(clip, window, feedback=feedback))
        return
    with closing(clip.read_colour(None, feedback)) as frames:
        for frame, alignment in zip(frames, alignments):
            planes = np.moveaxis(frame.colour.rgb(), 2, 0) if clip.has_colour else [frame.grey]
            warped = [warp(plane, frame.window, alignment, window) for plane in planes]
            yield np.moveaxis(np.stack(warped), 0, 2) if clip.has_colour else warped[0]
