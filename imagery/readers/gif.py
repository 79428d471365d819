"""An animated GIF. GDAL decodes its images; it neither composes nor times them, so that is here."""

from __future__ import annotations

import os
import struct
import uuid
from dataclasses import dataclass
from itertools import accumulate
from typing import IO

import numpy as np
from osgeo import gdal

from ...common.feedback import Feedback
from ...common.translation import tr
from ...geo.gdal_errors import cut_short, open_raster, unreadable
from ...geo.window import Window
from ..colour import Colour, check_band, to_grey
from ..frame_source import (
    Decoded,
    Frames,
    FrameSource,
    Header,
    WindowFor,
    clip_window,
    numbered_names,
)
from ..limits import check_frame_count, check_frame_size
from .raster import Raster

_EXTENSION, _IMAGE, _TRAILER, _GRAPHIC_CONTROL = b"!", b",", b";", b"\xf9"
_CLEAR, _RESTORE = 2, 3  # how an image is disposed of
_HAS_PALETTE, _INTERLACED = 0x80, 0x40
# Players ignore shorter delays, which only mean "as fast as you like".
_LEAST_DELAY_CS = 2


@dataclass(frozen=True)
class _Image:
    window: Window
    interlacing: int
    palette: bytes
    start: int
    end: int
    transparent: int | None
    disposal: int
    delay_cs: int


class GifSource(FrameSource):
    """The frames of a GIF, composed as a player shows them."""

    def __init__(self, path: str, band: int | None, feedback: Feedback) -> None:
        self._path, self._band = path, band
        self._name = name = os.path.basename(path)
        check_band(name, band, 3)
        with open(path, "rb") as file:
            self._width, self._height, flags = struct.unpack("<6xHHB2x", self._take(file, 13))
            check_frame_size(name, self._width, self._height)
            self._images = self._scan(file, self._palette(file, flags), feedback)
        super().__init__(name, numbered_names(name, len(self._images)), [path])
        self.is_seekable = False  # an image may hold only what has changed
        delays = [image.delay_cs for image in self._images[:-1]]
        if min(delays, default=0) >= _LEAST_DELAY_CS:
            self.playback_seconds = [total / 100 for total in accumulate(delays, initial=0)]

    def header(self, position: int) -> Header:
        return Header(self._width, self._height, np.dtype(np.uint8))

    def read(
        self, positions: range, window_for: WindowFor, feedback: Feedback, in_colour: bool = False
    ) -> Frames:
        screen = Window(0, 0, self._width, self._height)
        # Grey comes first, then any red, green and blue.
        channels = 4 if in_colour and self._band is None else 1
        canvas = np.full((*screen.shape, channels), np.nan, np.float32)
        with open(self._path, "rb") as file:
            for position in range(self._fresh_start(positions.start), positions.stop):
                feedback.check()
                image = self._images[position]
                place = clip_window(image.window, self._width, self._height)
                patch = canvas[place.slices]
                before = patch.copy() if image.disposal == _RESTORE else np.nan
                if patch.size:
                    pixels = self._decode(file, image, channels)[: place.height, : place.width]
                    np.copyto(patch, pixels, where=~np.isnan(pixels))
                if position in positions:
                    window = clip_window(window_for(position), self._width, self._height)
                    shown = canvas[window.slices]
                    colour = Colour(shown[..., 1:].copy()) if channels > 1 else None
                    yield Decoded(window, shown[..., 0].copy(), colour)
                if image.disposal in (_CLEAR, _RESTORE):
                    patch[:] = before

    def _fresh_start(self, position: int) -> int:
        """The last image up to `position` that owes nothing to those before it."""
        screen = Window(0, 0, self._width, self._height)
        for start in range(position, 0, -1):
            image = self._images[start]
            if image.window == screen and image.transparent is None and image.disposal != _RESTORE:
                return start
        return 0

    def _decode(self, file: IO[bytes], image: _Image, channels: int) -> np.ndarray:
        """The image's channels, NaN where transparent, by way of a GIF of it alone."""
        height, width = image.window.shape
        file.seek(image.start)
        alone = b"".join([
            struct.pack("<6sHHBxx", b"GIF89a", width, height, _HAS_PALETTE | 7), image.palette,
            struct.pack("<c4xHHB", _IMAGE, width, height, image.interlacing),
            self._take(file, image.end - image.start), _TRAILER,
        ])  # fmt: skip
        path = f"/vsimem/elsd-{uuid.uuid4().hex}.gif"
        gdal.FileFromMemBuffer(path, alone)
        try:
            dataset = open_raster(path, name=self._name, siblings=[os.path.basename(path)])
            whole = Window(0, 0, width, height)
            entries = Raster(dataset, self._name).samples([1], np.dtype(np.uint8), whole)
        finally:
            gdal.Unlink(path)
        palette = np.frombuffer(image.palette, np.uint8).reshape(1, -1, 3)
        values = np.dstack([to_grey(palette, self._band), palette])[0, :, :channels]
        if image.transparent is not None:
            values[image.transparent] = np.nan
        return values[entries[..., 0]]

    def _scan(self, file: IO[bytes], shared_palette: bytes, feedback: Feedback) -> list[_Image]:
        images: list[_Image] = []
        control = delay = transparent = 0
        while (kind := self._take(file, 1)) != _TRAILER:
            feedback.check()
            if kind == _EXTENSION:
                if self._take(file, 1) == _GRAPHIC_CONTROL:
                    control, delay, transparent = struct.unpack("<xBHB", self._take(file, 5))
                self._skip_blocks(file)
            elif kind == _IMAGE:
                *place, flags = struct.unpack("<4HB", self._take(file, 9))
                check_frame_size(self._name, *place[2:])
                palette = self._palette(file, flags) or shared_palette
                if not palette:
                    raise unreadable(self._name, tr("the file is damaged"))
                start = file.tell()
                self._take(file, 1)
                self._skip_blocks(file)
                images.append(
                    _Image(
                        Window(*place), flags & _INTERLACED, palette, start, file.tell(),
                        transparent if control & 1 else None, control >> 2 & 7, delay,
                    )
                )  # fmt: skip
                check_frame_count(self._name, len(images))
                control = delay = 0
            elif kind != b"\0":
                raise unreadable(self._name, tr("the file is damaged"))
        return images

    def _palette(self, file: IO[bytes], flags: int) -> bytes:
        """256 colours, or none."""
        return self._take(file, 6 << (flags & 7)).ljust(768, b"\0") if flags & _HAS_PALETTE else b""

    def _skip_blocks(self, file: IO[bytes]) -> None:
        while length := self._take(file, 1)[0]:
            file.read(length)

    def _take(self, file: IO[bytes], count: int) -> bytes:
        data = file.read(count)
        if len(data) < count:
            raise cut_short(self._name)
        return data
