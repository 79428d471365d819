"""A few frames spread over the start of a clip, as bytes on one scale of brightness."""

from __future__ import annotations

from contextlib import closing
from typing import NamedTuple

import numpy as np

from ...common.feedback import Feedback
from ...geo.window import Window
from ..clip import Clip
from .padding import Padding, common_padding, padding_of

# A video must be decoded up to the last sample, so they do not reach far.
_REACH_FRAMES = 150
_MOST, LEAST = 12, 5
_MOST_BYTES = 600 * 2**20
# All but the extremes of the picture span this many levels, in the middle of the 256.
PICTURE_LEVELS = 170


class Samples(NamedTuple):
    """Frames that are not blank, which pixels any of them lacks, and their border."""

    images: list[np.ndarray]
    missing: np.ndarray
    padding: Padding | None


def sample_count(window: Window) -> int:
    return min(max(_MOST_BYTES // window.area, LEAST), _MOST)


def read_samples(clip: Clip, window: Window, feedback: Feedback) -> Samples:
    """Of `window` of the frames."""
    reach = min(len(clip.frames), _REACH_FRAMES)
    count = sample_count(window)
    chosen = set(np.linspace(0, reach - 1, count).round().astype(int).tolist())
    samples: list[np.ndarray] = []
    paddings: list[Padding | None] = []
    missing, scale = np.zeros(window.shape, bool), None
    nothing = Window(0, 0, 0, 0)
    frames = clip.read(lambda index: window if index in chosen else nothing, feedback, range(reach))
    with closing(frames):
        for held, pixels in frames:
            if held != window:
                continue
            if padding := padding_of(pixels):
                padding.hide(pixels)
            if (span := _span(pixels)) is None:
                continue
            paddings.append(padding)
            low, width = scale = scale or span
            pixels -= np.float32(low - width * (255 / PICTURE_LEVELS - 1) / 2)
            pixels *= np.float32(PICTURE_LEVELS / width)
            missing |= np.isnan(pixels)
            samples.append(
                np.fmin(np.fmax(pixels, 0, out=pixels), 255, out=pixels).astype(np.uint8)
            )
            del pixels  # before the next is read
    return Samples(samples, missing, common_padding(paddings))


def _span(pixels: np.ndarray) -> tuple[float, float] | None:
    """The lowest value and the range of a picture, less its extremes. None if it is blank."""
    values = pixels.ravel()[:: pixels.size // 20_000 | 1]
    values = values[np.isfinite(values)]
    low, high = np.percentile(values, (0.2, 99.8)) if values.size else (0, 0)
    return (float(low), float(high - low)) if high > low else None
