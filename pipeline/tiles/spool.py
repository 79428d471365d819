"""Decoded frames that wait on disk, so that each is decoded once however many tiles need it.

A frame's file has a header of int32 (its window, its number of planes of each size, and each
plane's coding), and then each plane as upright strips, so that a tile reads little beyond itself.
"""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import closing
from dataclasses import astuple, dataclass
from pathlib import Path
from types import ModuleType
from typing import IO, NamedTuple

import numpy as np

from ...common.feedback import Feedback
from ...common.jit import Kernels
from ...geo.window import Window
from ...imagery.stabilising.stabilise import NOTHING
from .footage import NO_PLANES, Footage, Planes
from .task import Timings, open_when_seen, writing

# Narrower strips would spare a tile some bytes, but each read waits for Python's lock.
_STRIP_PX = 1024
_HEADER_VALUES = 16
# Grey and colour from bytes are kept to this fraction of a level, far below their own rounding.
_STEPS_PER_LEVEL = 64


class _Coding(NamedTuple):
    """A value is its code over `steps`. The highest code of a 16-bit type means missing."""

    dtype: str
    steps: int


_FINE = _Coding("<i2", _STEPS_PER_LEVEL)
_CODINGS = [_Coding("u1", 1), _Coding("<u2", 1), _Coding("<i2", 1), _FINE, _Coding("<f4", 1)]


def _load_loops() -> ModuleType:
    from . import spool_loops

    plane, codes = np.zeros((1, 1), np.float32), np.zeros((1, 1), _FINE.dtype)
    spool_loops.encode(plane, 0, 1, codes)
    codes.flags.writeable = False  # as it is when read
    spool_loops.decode(codes, 0, 1, plane)
    return spool_loops


_loops = Kernels(_load_loops)


@dataclass(frozen=True, eq=False)
class SpoolTask:
    """Decodes a run of frames, and writes of each the window that tiles will ask for."""

    footage: Footage
    indices: range
    windows: Mapping[int, Window]
    folder: Path

    def memory_bytes(self, threads: int) -> int:
        return self.footage.reader_bytes(
            max((each.area for each in self.windows.values()), default=0)
        )

    def run(self, threads: int, feedback: Feedback) -> Timings:
        timings = Timings()
        frames = self.footage.read(lambda i: self.windows.get(i, NOTHING), self.indices, feedback)
        with timings.of("read and stabilise"), closing(frames):
            for done, index in enumerate(self.indices):
                feedback.progress(done / len(self.indices))
                write_frame(self.folder, index, next(frames), self.footage.is_of_bytes)
        return timings


def write_frame(folder: Path, index: int, frame: Planes, is_of_bytes: bool) -> None:
    """Keep a frame in the smallest type that holds it."""
    with writing(folder / str(index)) as file:
        file.seek(4 * _HEADER_VALUES)
        codings = [_write_plane(file, plane, is_of_bytes) for plane in frame.full + frame.halved]
        header = [*astuple(frame.held), len(frame.full), len(frame.halved), *codings]
        file.seek(0)
        file.write(np.array(header + [0] * (_HEADER_VALUES - len(header)), "<i4").tobytes())


def read_frame(folder: Path, index: int, wanted: Window, feedback: Feedback) -> Planes:
    """What the file holds of `wanted`, whose corner is on an even row and column."""
    with open_when_seen(folder / str(index), feedback) as file:
        header = np.frombuffer(file.read(4 * _HEADER_VALUES), "<i4").tolist()
        held, (full, halved), codings = Window(*header[:4]), header[4:6], header[6:]
        common = wanted.intersect(held)
        if common is None:
            return NO_PLANES
        planes, start = [], 4 * _HEADER_VALUES
        for number in range(full + halved):
            whole, part = held.relative_to(held), common.relative_to(held)
            if number >= full:
                whole, part = _halved(whole), _halved(part)
            coding = _CODINGS[codings[number]]
            planes.append(_read_plane(file, start, whole, part, coding))
            start += whole.area * np.dtype(coding.dtype).itemsize
    return Planes(common, planes[:full], planes[full:])


def as_spooled(frame: Planes, is_of_bytes: bool) -> Planes:
    """The values that a frame would have if it had been written and read."""
    for plane in frame.full + frame.halved if is_of_bytes else ():
        plane[:] = np.rint(plane * np.float32(_STEPS_PER_LEVEL)) / np.float32(_STEPS_PER_LEVEL)
    return frame


def _halved(window: Window) -> Window:
    return Window(window.col // 2, window.row // 2, -(-window.width // 2), -(-window.height // 2))


def _is_whole(values: np.ndarray) -> bool:
    return not (np.abs(np.rint(values) - values) > 0).any()


def _write_fine(file: IO[bytes], plane: np.ndarray) -> bool:
    """Write in one compiled pass, unless there is none or the values do not fit its coding."""
    loops, start = _loops(), file.tell()
    if loops is None:
        return False
    plane = np.ascontiguousarray(plane)
    for col in range(0, plane.shape[1], _STRIP_PX):
        codes = np.empty(plane[:, col : col + _STRIP_PX].shape, _FINE.dtype)
        if not loops.encode(plane, col, _FINE.steps, codes):
            file.seek(start)
            return False
        file.write(codes.data)
    return True


def _write_plane(file: IO[bytes], plane: np.ndarray, is_of_bytes: bool) -> int:
    may_be_whole = _is_whole(plane[::32, ::32])
    if is_of_bytes and not may_be_whole and _write_fine(file, plane):
        return _CODINGS.index(_FINE)
    low, high = plane.min(initial=np.inf), plane.max(initial=-np.inf)
    has_gaps = bool(np.isnan(low))
    if has_gaps:
        low = np.fmin.reduce(plane, None, initial=np.inf)
        high = np.fmax.reduce(plane, None, initial=-np.inf)
    is_whole = may_be_whole and _is_whole(plane)
    number = len(_CODINGS) - 1
    for each, (dtype, steps) in enumerate(_CODINGS[:-1]):
        limits = np.iinfo(dtype)
        highest = limits.max if dtype == "u1" else limits.max - 1
        fits = limits.min <= float(low) * steps and float(high) * steps <= highest
        if fits and (is_whole if steps == 1 else is_of_bytes) and not (has_gaps and dtype == "u1"):
            number = each
            break
    dtype, steps = _CODINGS[number]
    for col in range(0, plane.shape[1], _STRIP_PX):
        strip = plane[:, col : col + _STRIP_PX]
        if is_of_bytes and not is_whole:
            # Rounded in any coding, so that a pixel's value does not depend on the rest.
            strip = strip * np.float32(_STEPS_PER_LEVEL)
            np.rint(strip, out=strip)
            if steps == 1:
                strip /= _STEPS_PER_LEVEL
        elif steps != 1:
            strip = strip * np.float32(steps)
        if has_gaps and dtype != "<f4":
            strip = np.fmin(strip, np.float32(np.iinfo(dtype).max))
        file.write(np.ascontiguousarray(strip, dtype).data)
    return number


def _read_plane(
    file: IO[bytes], start: int, whole: Window, part: Window, coding: _Coding
) -> np.ndarray:
    out, dtype = np.empty(part.shape, np.float32), np.dtype(coding.dtype)
    loops = _loops() if coding == _FINE else None
    for col in range(part.col - part.col % _STRIP_PX, part.col + part.width, _STRIP_PX):
        strip = Window(col, part.row, min(_STRIP_PX, whole.width - col), part.height)
        file.seek(start + (col * whole.height + part.row * strip.width) * dtype.itemsize)
        codes = np.frombuffer(file.read(strip.area * dtype.itemsize), dtype).reshape(strip.shape)
        if loops:
            loops.decode(codes, col - part.col, coding.steps, out)
            continue
        common = strip.intersect(part) or strip
        codes, values = (
            codes[common.relative_to(strip).slices],
            out[common.relative_to(part).slices],
        )
        np.multiply(codes, np.float32(1 / coding.steps), out=values)
        if dtype.itemsize == 2 and codes.max() == np.iinfo(dtype).max:
            values[codes == np.iinfo(dtype).max] = np.nan
    return out
