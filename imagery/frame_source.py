"""What every reader of frames provides."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Generator, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from datetime import datetime
from typing import TYPE_CHECKING, Any, Callable, NamedTuple, Optional

import numpy as np

from ..common.feedback import Feedback
from ..geo.window import Window
from .colour import Colour

if TYPE_CHECKING:
    from .frame_index import FrameIndex
    from .stack_format import StackRecord


class Decoded(NamedTuple):
    """A window of one frame: a fresh float32 array, and its colour if it has any and was asked."""

    window: Window
    grey: np.ndarray
    colour: Colour | None = None


WindowFor = Callable[[int], Optional[Window]]
Frames = Generator[Decoded, None, None]


@dataclass(frozen=True)
class Header:
    """What a file says of one frame."""

    width: int
    height: int
    dtype: np.dtype
    geotransform: tuple[float, ...] | None = None
    crs_wkt: str = ""
    time: datetime | None = None
    """Of capture."""
    saved: datetime | None = None
    """A stamp that usually tells when the file was written."""
    doubts: tuple[str, ...] = ()
    """What GDAL warned of as it opened the file."""


class FrameSource(ABC):
    """All the frames of one source, addressed by position from 0."""

    def __init__(self, description: str, names: list[str], files: list[str]) -> None:
        self.description = description
        self.names = names
        self.files = files
        self.is_named = False
        """Whether the names come from the data, and so may tell times or match an index."""
        self.playback_seconds: list[float] | None = None
        self.created: datetime | None = None
        self.index: FrameIndex | None = None
        self.record: StackRecord | None = None
        self.is_seekable = True
        """Whether a range of frames is read without decoding all those before it."""
        self.is_portable = True
        """Whether a pickled copy can read the frames in another process."""
        self.cleanup = ExitStack()

    def __getstate__(self) -> dict[str, Any]:
        """What this source must clean up stays with it."""
        return {**vars(self), "cleanup": ExitStack()}

    @abstractmethod
    def header(self, position: int) -> Header:
        """What the file says of a frame, reading few pixels. Raises InputError if it is damaged."""

    @abstractmethod
    def read(
        self, positions: range, window_for: WindowFor, feedback: Feedback, in_colour: bool = False
    ) -> Frames:
        """Each frame in the window that `window_for(position)` asks for, clipped to the frame.

        `window_for` is called just before its frame is read. The grey is the same with and without
        `in_colour`. Raises InputError for a damaged frame.
        """

    @contextmanager
    def dataset(self, position: int) -> Iterator[Any]:
        """The GDAL dataset that holds a frame's georeferencing, or None."""
        yield None

    def close(self) -> None:
        """Stop any decoder and remove any unpacked files."""
        self.cleanup.close()


def clip_window(wanted: Window | None, width: int, height: int) -> Window:
    """The part of `wanted` inside a frame of this size. None means all of the frame."""
    whole = Window(0, 0, width, height)
    return whole if wanted is None else wanted.intersect(whole) or Window(0, 0, 0, 0)


def numbered_names(name: str, count: int) -> list[str]:
    """Names for frames that share one file."""
    return [f"{name} #{number}" for number in range(1, count + 1)]
