"""Stabilised frames as bytes to look at, in colour where the clip has it."""

from __future__ import annotations

from collections.abc import Generator
from contextlib import closing
from typing import NamedTuple

import numpy as np

from ...common.feedback import Feedback
from ...detection.filtering.images import enlarged
from ...geo.alignment import Alignment
from ...geo.window import Window
from ...imagery.clip import Clip, FrameInfo
from ...imagery.colour import LUMA
from ...imagery.stabilising.stabilise import StableFrame, stable_frames

# From r − g and b − (r + g) / 2 to what red, green and blue differ from grey by.
_FROM_DIFFERENCES = np.linalg.inv([LUMA, [1, -1, 0], [-0.5, -0.5, 1]])[:, 1:].tolist()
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
            return AS_STORED
        seen = (
            window.intersect(clip.stored_window or Window(0, 0, clip.width, clip.height)) or window
        )
        middle = Window(seen.col + seen.width // 2, seen.row + seen.height // 2, 0, 0)
        return cls.of_values(
            clip.read_reference(middle.grow(_STRETCH_SAMPLE_PX // 2).intersect(seen))
        )

    @classmethod
    def of_values(cls, values: np.ndarray) -> Stretch:
        """One that the darkest and brightest few of `values` do not flatten."""
        values = values[np.isfinite(values)]
        black, white = np.percentile(values, _STRETCH_PERCENTILES) if values.size else (0, 255)
        return cls(float(black), float(white if white > black else black + 1))

    def to_bands(self, pixels: np.ndarray) -> np.ndarray:
        """Float (rows, columns) or (rows, columns, 3) as the `bands` of a `Picture`."""
        planes = np.moveaxis(pixels, 2, 0) if pixels.ndim == 3 else pixels[None]
        bands, gain = np.empty(planes.shape, np.uint8), 255 / (self.white - self.black)
        # Against rows of limits numpy is several times quicker than against numbers.
        black, white = (
            np.zeros(planes.shape[2], np.float32),
            np.full(planes.shape[2], 255, np.float32),
        )
        for band, plane in zip(bands, planes):
            values = plane * np.float32(gain)
            values += np.float32(0.5 - self.black * gain)
            band[:] = np.minimum(np.fmax(values, black, out=values), white, out=values)
        return bands


AS_STORED = Stretch(0, 255)


def pictures(
    clip: Clip, window: Window, stabilise: bool, feedback: Feedback
) -> Generator[Picture, None, None]:
    """`window` of the grid from each frame, in order."""
    stretch = Stretch.of(clip, window)
    frames = stable_frames(clip, window, stabilise=stabilise, colour=True, feedback=feedback)
    with closing(frames):
        for frame in frames:
            yield Picture(frame.info, stretch.to_bands(in_colour(frame)), frame.alignment)


def in_colour(frame: StableFrame) -> np.ndarray:
    """(rows, columns, 3) from grey and the half-size colour differences; grey if there are none."""
    if frame.colour is None:
        return frame.pixels
    differences = np.where(np.isnan(frame.colour), np.float32(0), frame.colour)
    planes = np.empty((3, *frame.pixels.shape), np.float32)
    for plane, (first, second) in zip(planes, _FROM_DIFFERENCES):
        offsets = first * differences[0] + second * differences[1]
        np.add(frame.pixels, enlarged(offsets, 2, plane.shape), out=plane)
    return np.moveaxis(planes, 0, 2)
