"""A clip: frames in order, with their times and their place on the ground."""

from __future__ import annotations

import math
from collections.abc import Generator
from contextlib import closing
from dataclasses import dataclass, field
from datetime import datetime
from typing import TYPE_CHECKING, Any, Callable

import numpy as np

from ..common.errors import ParameterError
from ..common.feedback import Feedback
from ..common.translation import tr
from ..geo.window import Window

if TYPE_CHECKING:
    from ..geo.alignment import Alignment
    from ..geo.georeference import Georeference
    from .frame_source import FrameSource

__all__ = ["Clip", "ClipOptions", "FrameInfo"]


@dataclass(frozen=True)
class ClipOptions:
    """How to read a source. None always means "as the files say"."""

    band: int | None = None
    """From 1. Unset, colour becomes luminance."""
    first_frame: int | None = None
    last_frame: int | None = None
    """From 1, inclusive."""
    frame_rate: float | None = None
    """Frames a second, as captured."""
    start_time: datetime | None = None
    """When frame 1 of the whole source was captured; UTC if it has no zone."""
    ffmpeg: str | None = None
    georeference_file: str | None = None
    """A .points file, RPC text, a frame index, or a georeferenced raster of one frame."""
    georeference_frame: int | None = None
    """The frame that the georeferencing belongs to."""
    crs: str | None = None
    """WKT, for files that carry none."""
    height_m: float | None = None
    dem: str | None = None

    def __post_init__(self) -> None:
        for name in ("band", "first_frame", "last_frame", "georeference_frame"):
            value = getattr(self, name)
            if value is not None and not (isinstance(value, (int, np.integer)) and value >= 1):
                raise ParameterError(
                    tr("{name} must be a whole number from 1, not {value}.").format(
                        name=name.upper(), value=value
                    )
                )
        if self.first_frame and self.last_frame and self.first_frame > self.last_frame:
            raise ParameterError(
                tr("The first frame ({first}) comes after the last ({last}).").format(
                    first=self.first_frame, last=self.last_frame
                )
            )
        if self.frame_rate is not None and not 1e-6 <= self.frame_rate < math.inf:
            raise ParameterError(
                tr("The frame rate must be above zero, not {value}.").format(value=self.frame_rate)
            )


@dataclass(frozen=True)
class FrameInfo:
    """What is known of one frame without reading its pixels."""

    number: int
    """Position in the whole source, from 1."""
    name: str
    time: datetime | None = None
    seconds: float | None = None
    """Since frame 1 of the whole source."""
    width: int = 0
    height: int = 0
    """Of the stored pixels."""
    prior: np.ndarray | None = field(default=None, compare=False)
    """3×3, grid to stored pixels, where geotransforms say that the two differ."""


@dataclass(eq=False)
class Clip:
    """The chosen frames of a source. `sources.open_clip` makes one."""

    description: str
    frames: list[FrameInfo]
    width: int
    height: int
    """Of the grid. For a stack of ours, up to the far corner of `stored_window`."""
    dtype: np.dtype
    """Of the values as stored. Frames are always read as float32."""
    georeference: Georeference
    files: list[str]
    reference_number: int
    """The frame that defines the grid, which need not be among `frames`."""
    _source: FrameSource
    _positions: range
    _reference_position: int
    stored_alignments: list[Alignment] | None = None
    stored_window: Window | None = None
    metadata: dict[str, Any] = field(default_factory=dict)

    def read_reference(self, window: Window | None = None) -> np.ndarray:
        """A window of the grid from the frame that defines it, NaN where it has no pixels."""
        window = window or Window(0, 0, self.width, self.height)
        wanted = window.relative_to(self.stored_window) if self.stored_window else window
        position = range(self._reference_position, self._reference_position + 1)
        with closing(self._source.read(position, lambda _: wanted, Feedback())) as frames:
            found, pixels = next(frames)
        if found == wanted:
            return pixels
        padded = np.full(wanted.shape, np.nan, np.float32)
        if pixels.size:
            padded[found.relative_to(wanted).slices] = pixels
        return padded

    def read(
        self,
        window_for: Callable[[int], Window | None] | None = None,
        feedback: Feedback | None = None,
    ) -> Generator[tuple[Window, np.ndarray], None, None]:
        """One pass over `frames`: each one's window and a fresh float32 array, NaN for missing.

        `window_for(index)` is asked just before each frame for the stored pixels wanted. The
        window is clipped to the frame, and is empty if it lies outside. This checks for
        cancelling but reports no progress. Passes may run side by side.
        """
        first = self._positions.start
        return self._source.read(
            self._positions,
            lambda position: window_for(position - first) if window_for else None,
            feedback or Feedback(),
        )

    def close(self) -> None:
        """Stop any decoder and remove any unpacked files."""
        self._source.close()

    def __enter__(self) -> Clip:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
