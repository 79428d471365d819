"""The pixels that a job works on, as its tasks read them."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Generator
from contextlib import ExitStack, closing
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...common.feedback import Feedback
from ...geo.gdal_errors import unreadable
from ...geo.window import Window
from ...imagery.clip import Clip
from ...imagery.frame_source import WindowFor
from ...imagery.marks.mask import Marks
from ...imagery.stabilising.stabilise import NOTHING, read_raw

# What reading and aligning hold for each pixel of a frame.
_GREY_READER_BYTES, _COLOUR_READER_BYTES = 12, 20
_CHUNK_BYTES = 2**22
_SAMPLE = Window(0, 0, 64, 64)


class Planes(NamedTuple):
    """The part `held` of one frame."""

    held: Window
    full: list[np.ndarray]
    """The grey; or D − B, S and B, if the frames are decomposed already."""
    halved: list[np.ndarray]
    """The two colour differences, if there is colour."""


NO_PLANES = Planes(NOTHING, [], [])


@dataclass(frozen=True, eq=False)
class Footage:
    """A clip, or the three clips of a decomposition, and how to read it."""

    clip: Clip
    """The frames, or the foreground."""
    parts: tuple[Clip, Clip] | None = None
    """The residual and the background."""
    colour: bool = False
    marks: Marks | None = None

    @property
    def clips(self) -> tuple[Clip, ...]:
        return (self.clip, *(self.parts or ()))

    @property
    def is_portable(self) -> bool:
        return all(clip.is_portable for clip in self.clips)

    @property
    def has_fixed_marks(self) -> bool:
        return bool(self.marks and self.marks.bits.any())

    @property
    def is_of_bytes(self) -> bool:
        return bool(self.clip.dtype == np.uint8)

    @property
    def spool_bytes_per_pixel(self) -> int:
        """About the most that a pixel takes while it waits on disk."""
        is_short = self.is_of_bytes or (self.clip.dtype.itemsize == 2 and not self.colour)
        return (2 if is_short else 4) * len(self.clips) * (3 if self.colour else 2) // 2

    def reader_bytes(self, pixels: int) -> int:
        """The memory that reading so many pixels of each frame takes."""
        return (
            pixels * len(self.clips) * (_COLOUR_READER_BYTES if self.colour else _GREY_READER_BYTES)
        )

    def read(
        self, window_for: WindowFor, indices: range, feedback: Feedback
    ) -> Generator[Planes, None, None]:
        """As `Clip.read`."""
        with ExitStack() as cleanup:
            passes = [
                cleanup.enter_context(
                    closing(read_raw(clip, window_for, indices, self.marks, self.colour, feedback))
                )
                for clip in self.clips
            ]

            def planes() -> Planes:
                (held, grey, colour), *parts = (next(each) for each in passes)
                if not parts:
                    return Planes(held, [grey], [] if colour is None else list(colour))
                residual, background = (part.grey for part in parts)
                residual += grey
                return Planes(held, [residual, np.nan_to_num(grey, copy=False), background], [])

            for _ in indices:
                yield planes()

    def sample_digest(self) -> str:
        """Of a few pixels. Two machines that agree on it read the same files in the same way."""
        digest = hashlib.sha256()
        for clip in self.clips:
            with closing(clip.read(lambda _: _SAMPLE, indices=range(1))) as frames:
                digest.update(next(frames)[1].tobytes())
        return digest.hexdigest()

    def digest(self, band: int | None, feedback: Feedback) -> str:
        """Of all that decides the pixels: the files' contents, or else the pixels themselves."""
        digest = hashlib.sha256(self.sample_digest().encode())
        for clip in self.clips:
            frames = [
                (frame.number, None if frame.prior is None else frame.prior.tolist())
                for frame in clip.frames
            ]
            digest.update(repr((frames, clip.reference_number, band)).encode())
            # A VRT only points at its pixels.
            files = [path for path in clip.files if os.path.isfile(path)]
            if clip.is_portable and files and not any(p.lower().endswith(".vrt") for p in files):
                for path in files:
                    for chunk in _chunks(path):
                        feedback.check()
                        digest.update(chunk)
                continue
            with closing(
                read_raw(clip, lambda _: None, range(len(frames)), None, self.colour, feedback)
            ) as raw:
                for _, grey, colour in raw:
                    for plane in (grey, colour) if colour is not None else (grey,):
                        digest.update(np.ascontiguousarray(plane).data)
        return digest.hexdigest()


def _chunks(path: str) -> Generator[bytes, None, None]:
    try:
        with open(path, "rb") as file:
            while chunk := file.read(_CHUNK_BYTES):
                yield chunk
    except OSError as error:
        raise unreadable(path, error.strerror or str(error)) from error
