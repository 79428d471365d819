"""Levelling frames whose exposure is far from the reference frame's.

The low-rank background absorbs ordinary flicker. A frame many times brighter than the others,
however, drowns their vehicles. Each frame is compared with the reference frame alone, so its
gain does not depend on which other frames are read.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from contextlib import closing
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..common.feedback import Feedback
from ..common.translation import tr
from ..geo.map_models import project
from ..geo.window import Window
from .frame_info import FrameInfo
from .frame_source import Decoded, Frames, FrameSource, WindowFor, clip_window

# Exposure is measured in a square of this side, at every fourth row and column.
_PATCH_PX = 512
_STEP = 4
_LEAST_SAMPLES = 32
# Frames within this factor of the reference are left exactly as they are.
_HARMLESS_GAIN, _PLAINLY_ALIKE = 2.0, 1.5
# How far the gains of coarse and of fine detail may differ, as a factor.
_AGREEMENT = 1.6


class Exposure(NamedTuple):
    """How bright and how contrasty a patch is, in the units of its pixels."""

    mean: float
    spread: float
    """The mean distance from `mean`."""
    texture: float
    """The mean difference between neighbouring pixels."""


class Level(NamedTuple):
    """A frame's pixels, divided by `gain` and plus `offset`, are exposed as the reference's."""

    gain: float
    offset: float


class Leveller:
    """Reads the `frames` of `source`, which are by position, exposed as the reference frame.

    `reference` holds the reference frame's pixels in `patch`, a window of the grid.
    """

    def __init__(
        self,
        source: FrameSource,
        frames: Mapping[int, FrameInfo],
        patch: Window,
        reference: np.ndarray,
    ) -> None:
        self._source, self._frames, self._patch = source, frames, patch
        self._reference = measure_exposure(reference)
        self._rough_spread = _rough_spread(reference)
        self._levels: dict[int, Level | None] = {}

    def gains(self) -> dict[int, float]:
        """By frame number, the gain of each frame that has been levelled so far."""
        levels = self._levels.copy()  # other threads may be adding to it
        return {self._frames[at].number: level.gain for at, level in levels.items() if level}

    def read(
        self, positions: range, window_for: WindowFor, feedback: Feedback, in_colour: bool
    ) -> Frames:
        """As `FrameSource.read`. The first reading of a frame fetches the patch too."""
        asked: dict[int, Window] = {}

        def with_patch(position: int) -> Window:
            info = self._frames[position]
            asked[position] = clip_window(window_for(position), info.width, info.height)
            if position in self._levels or not asked[position].width:
                return asked[position]
            return _around(asked[position], self._patch_in(info))

        with closing(self._source.read(positions, with_patch, feedback, in_colour)) as frames:
            for position in positions:
                yield self._level(position, next(frames), asked.pop(position))

    def _level(self, position: int, frame: Decoded, asked: Window) -> Decoded:
        window, grey, colour = frame
        if not asked.width:
            return frame
        if position not in self._levels:
            patch = self._patch_in(self._frames[position]).relative_to(window)
            pixels, rough = grey[patch.slices], self._rough_spread
            # Nearly every frame is plainly like the reference, which is far quicker to see.
            is_alike = rough / _PLAINLY_ALIKE < _rough_spread(pixels) < rough * _PLAINLY_ALIKE
            exposure = None if is_alike else measure_exposure(pixels)
            self._levels[position] = find_level(exposure, self._reference)
        if asked != window:
            part = asked.relative_to(window).slices
            grey = grey[part].copy()
            colour = colour and replace(colour, samples=colour.samples[part])
        level = self._levels[position]
        if level:
            grey /= level.gain
            grey += level.offset
            colour = colour and colour.scaled(1 / level.gain, level.offset)
        return Decoded(asked, grey, colour)

    def _patch_in(self, info: FrameInfo) -> Window:
        patch = self._patch
        if info.prior is not None:
            half = np.array([patch.width, patch.height]) / 2
            centre = np.add(half, [[patch.col, patch.row]])
            col, row = (project(info.prior, centre)[0] - half).round()
            patch = replace(patch, col=int(col), row=int(row))
        return clip_window(patch, info.width, info.height)


def _around(one: Window, other: Window) -> Window:
    """The smallest window that holds both, of which `other` may be empty."""
    if not other.width:
        return one
    col, row = min(one.col, other.col), min(one.row, other.row)
    right = max(one.col + one.width, other.col + other.width)
    bottom = max(one.row + one.height, other.row + other.height)
    return Window(col, row, right - col, bottom - row)


def exposure_patch(area: Window, width: int, height: int) -> Window:
    """Where to measure: around the middle of `area`, slid inside a grid of this size."""
    col = min(area.col + (area.width - _PATCH_PX) // 2, width - _PATCH_PX)
    row = min(area.row + (area.height - _PATCH_PX) // 2, height - _PATCH_PX)
    return clip_window(Window(max(col, 0), max(row, 0), _PATCH_PX, _PATCH_PX), width, height)


def measure_exposure(patch: np.ndarray) -> Exposure | None:
    """The exposure of a (row, column) patch; None if it is flat or has too few pixels."""
    step = _STEP if min(patch.shape) >= _PATCH_PX // _STEP else 1
    pairs = np.stack([patch[::step, :-1:step].ravel(), patch[::step, 1::step].ravel()])
    # Zeros are mostly padding that is not marked as missing.
    pairs = pairs[:, np.isfinite(pairs).all(axis=0) & pairs.any(axis=0)].astype(np.float64)
    if pairs.shape[1] < _LEAST_SAMPLES:
        return None
    # Clipped, so that movers and glints do not count.
    left, right = pairs.clip(*np.percentile(pairs, (10, 90)))
    spread, texture = np.abs(left - left.mean()).mean(), np.abs(right - left).mean()
    return Exposure(float(left.mean()), float(spread), float(texture)) if spread * texture else None


def _rough_spread(patch: np.ndarray) -> float:
    """The range of the middle half of a few pixels; NaN if many are missing."""
    values = np.sort(patch[:: 3 * _STEP, :: 3 * _STEP], axis=None)
    return (
        float(values[3 * len(values) // 4] - values[len(values) // 4])
        if len(values) >= _LEAST_SAMPLES
        else math.nan
    )


def find_level(frame: Exposure | None, reference: Exposure | None) -> Level | None:
    """How to level a frame; None to leave it as it is.

    A gain scales coarse and fine detail alike. Cloud, blur, and a frame of pure noise do not,
    so they are left alone.
    """
    if frame is None or reference is None:
        return None
    coarse, fine = frame.spread / reference.spread, frame.texture / reference.texture
    is_harmless = min(abs(math.log(coarse)), abs(math.log(fine))) <= math.log(_HARMLESS_GAIN)
    if is_harmless or abs(math.log(coarse / fine)) > math.log(_AGREEMENT):
        return None
    return Level(coarse, reference.mean - frame.mean / coarse)


def report_gains(gains: Mapping[int, float], feedback: Feedback) -> None:
    """Warn of the frames that were levelled. `gains` is by frame number, as `Clip.gains` gives."""
    if gains:
        text = tr(
            "Frames whose exposure was levelled to the reference frame's: {count}, from frame "
            "{first} on. Their contrast was {low:.3g} to {high:.3g} times the reference's."
        )
        low, high = min(gains.values()), max(gains.values())
        feedback.warn(text.format(count=len(gains), first=min(gains), low=low, high=high))
