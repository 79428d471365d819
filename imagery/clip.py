"""A clip: frames in order, with their times and their place on the ground."""

from __future__ import annotations

import math
from collections.abc import Generator
from contextlib import closing
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..common.errors import ParameterError
from ..common.feedback import Feedback
from ..common.translation import tr
from ..geo.window import Window
from .colour import Colour
from .exposure import Leveller, exposure_patch
from .frame_info import FrameInfo
from .frame_source import Frames, FrameSource, WindowFor

if TYPE_CHECKING:
    from ..geo.alignment import Alignment
    from ..geo.georeference import Georeference

__all__ = ["Clip", "ClipOptions", "Frame", "FrameInfo"]

_COLOUR_SAMPLE_PX = 1024
# Grey gives colour differences of this share of its value at most, from float32 arithmetic.
_ROUNDING = 1e-4


@dataclass(frozen=True)
class ClipOptions:
    """How to read a source. None always means "as the files say".

    Attributes:
        band: From 1. Unset, colour becomes luminance.
        first_frame, last_frame: From 1, inclusive.
        frame_rate: Frames a second, as captured.
        start_time: When frame 1 of the whole source was captured; UTC if it has no zone.
        ffmpeg: The path of that program.
        georeference_file: A .points file, RPC text, a frame index, or a georeferenced raster of
            one frame.
        georeference_frame: The frame that the georeferencing belongs to, from 1.
        crs: WKT, for files that carry none.
        height_m: For RPCs, the ground's height in metres above the ellipsoid.
        dem: For RPCs, a raster of such heights.

    Raises:
        ParameterError: If a number is out of range.

    Example:
        >>> from elsd.pipeline import detect
        >>> result = detect("sample.tif", clip=ClipOptions(first_frame=5, last_frame=16))
        >>> result.frames[0].number, len(result.frames)
        (5, 12)
    """

    band: int | None = None
    first_frame: int | None = None
    last_frame: int | None = None
    frame_rate: float | None = None
    start_time: datetime | None = None
    ffmpeg: str | None = None
    georeference_file: str | None = None
    georeference_frame: int | None = None
    crs: str | None = None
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


class Frame(NamedTuple):
    """A window of one frame, as `Clip.read_colour` gives it."""

    window: Window
    grey: np.ndarray
    colour: Colour


@dataclass(eq=False)
class Clip:
    """The chosen frames of a source. `open_clip` makes one."""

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
    _leveller: Leveller | None = None

    @property
    def is_seekable(self) -> bool:
        """Whether a range of frames is read without decoding all those before it."""
        return self._source.is_seekable

    @property
    def is_portable(self) -> bool:
        """Whether a pickled copy can read the frames in a process that sees the same files."""
        return self._source.is_portable

    @cached_property
    def has_colour(self) -> bool:
        """Whether the reference frame shows colour. Grey saved as RGB does not, nor one band."""
        position = range(self._reference_position, self._reference_position + 1)
        middle = Window(self.width // 2, self.height // 2, 0, 0).grow(_COLOUR_SAMPLE_PX // 2)
        with closing(self._source.read(position, lambda _: middle, Feedback(), True)) as frames:
            _, grey, colour = next(frames)
        if colour is None or np.isnan(grey).all():
            return colour is not None
        differences = np.abs(replace(colour, missing=np.isnan(grey)).differences())
        return bool((differences > _ROUNDING * np.nanmax(np.abs(grey))).any())

    def levelled(self, area: Window) -> Clip:
        """This clip, with frames whose exposure is far from the reference frame's levelled.

        Exposure is measured around the middle of `area`, a window of the grid, whatever is read
        later. A stack of ours is left as it was stored. The two clips share their source.
        """
        if self._source.record:
            return self
        patch = exposure_patch(area, self.width, self.height)
        frames = dict(zip(self._positions, self.frames))
        leveller = Leveller(self._source, frames, patch, self.read_reference(patch))
        return replace(self, _leveller=leveller)

    def gains(self) -> dict[int, float]:
        """By frame number, the gain taken out of each frame that has been levelled so far."""
        return self._leveller.gains() if self._leveller else {}

    def read_reference(self, window: Window | None = None) -> np.ndarray:
        """A window of the grid from the frame that defines it, NaN where it has no pixels."""
        window = window or Window(0, 0, self.width, self.height)
        wanted = window.relative_to(self.stored_window) if self.stored_window else window
        position = range(self._reference_position, self._reference_position + 1)
        with closing(self._source.read(position, lambda _: wanted, Feedback())) as frames:
            found, pixels, _ = next(frames)
        if found == wanted:
            return pixels
        padded = np.full(wanted.shape, np.nan, np.float32)
        if pixels.size:
            padded[found.relative_to(wanted).slices] = pixels
        return padded

    def read(
        self,
        window_for: WindowFor | None = None,
        feedback: Feedback | None = None,
        indices: range | None = None,
    ) -> Generator[tuple[Window, np.ndarray], None, None]:
        """One pass over the frames, in grey. Passes may run side by side.

        Args:
            window_for: Takes an index into `frames`, just before that frame is read, and gives
                the window of stored pixels wanted. None means the whole frame.
            feedback: Checked for cancelling. No progress is reported.
            indices: A run of `frames`; all by default. It gives the very frames of a whole pass.

        Yields:
            The window, clipped to the frame and empty if it lies outside, and a fresh float32
            array of it with NaN for missing pixels.

        Raises:
            InputError: A frame is damaged.
        """
        indices = range(len(self.frames)) if indices is None else indices
        with closing(self._decode(window_for, feedback, indices, False)) as frames:
            for _ in indices:
                # No name holds the frame, so the caller can free it before the next is read.
                yield next(frames)[:2]

    def read_colour(
        self,
        window_for: WindowFor | None = None,
        feedback: Feedback | None = None,
        indices: range | None = None,
    ) -> Generator[Frame, None, None]:
        """As `read`, with each frame's colour from the same decoding. Grey has R = G = B."""
        indices = range(len(self.frames)) if indices is None else indices
        with closing(self._decode(window_for, feedback, indices, True)) as frames:
            for _ in indices:
                yield _in_colour(*next(frames))

    def _decode(
        self,
        window_for: WindowFor | None,
        feedback: Feedback | None,
        indices: range,
        in_colour: bool,
    ) -> Frames:
        if indices.step != 1 or indices.start < 0 or indices.stop > len(self.frames):
            raise IndexError(indices)
        first, leveller = self._positions.start, self._leveller
        return (leveller or self._source).read(
            self._positions[indices.start : indices.stop],
            lambda position: window_for(position - first) if window_for else None,
            feedback or Feedback(),
            in_colour,
        )

    def close(self) -> None:
        """Stop any decoder and remove any unpacked files."""
        self._source.close()

    def __enter__(self) -> Clip:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def _in_colour(window: Window, grey: np.ndarray, colour: Colour | None) -> Frame:
    if colour is None:
        colour = Colour(np.broadcast_to(grey.copy()[..., None], (*grey.shape, 3)))
    missing = np.isnan(grey)
    return Frame(window, grey, replace(colour, missing=missing) if missing.any() else colour)
