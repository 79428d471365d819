"""Frames that are already in memory."""

from __future__ import annotations

import numpy as np

from ...common.errors import InputError
from ...common.feedback import Feedback
from ...common.translation import tr
from ..colour import check_band, to_colour, to_grey
from ..frame_source import Decoded, Frames, FrameSource, Header, WindowFor, clip_window
from ..limits import check_frame_size

_MOST_CHANNELS = 4


class ArraySource(FrameSource):
    """(frame, row, column), or with a last axis of channels. Masked values are missing."""

    def __init__(self, array: np.ndarray, band: int | None) -> None:
        grey = array.ndim == 3 and array.shape[2] > _MOST_CHANNELS
        colour = array.ndim == 4 and array.shape[3] <= _MOST_CHANNELS
        if not (grey or colour) or array.dtype.kind not in "buif" or 0 in array.shape[1:]:
            raise InputError(
                tr(
                    "An array of frames must be real numbers, as (frame, row, column) or "
                    "(frame, row, column, colour). This is {dtype} of shape {shape}."
                ).format(dtype=array.dtype, shape=array.shape)
            )
        super().__init__(tr("the array"), [f"#{n}" for n in range(1, len(array) + 1)], [])
        self._array = array if colour else array[..., None]
        self._band = band
        self.is_portable = False  # a copy would hold every frame
        check_band(self.description, band, self._array.shape[3])
        check_frame_size(self.description, array.shape[2], array.shape[1])

    def header(self, position: int) -> Header:
        dtype = np.dtype(np.uint8) if self._array.dtype == bool else self._array.dtype
        return Header(self._array.shape[2], self._array.shape[1], dtype)

    def read(
        self, positions: range, window_for: WindowFor, feedback: Feedback, in_colour: bool = False
    ) -> Frames:
        _, height, width, _ = self._array.shape
        for position in positions:
            feedback.check()
            window = clip_window(window_for(position), width, height)
            samples = self._array[position][window.slices]
            pixels = to_grey(np.asarray(samples), self._band)
            if np.ma.is_masked(samples):
                pixels[np.ma.getmaskarray(samples).all(-1)] = np.nan
            colour = to_colour(np.asarray(samples), self._band) if in_colour else None
            yield Decoded(window, pixels, colour)
