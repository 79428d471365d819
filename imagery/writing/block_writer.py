"""Windows of any shape into a tiled, compressed raster, each block written once.

GDAL appends a compressed block again whenever it is touched again, and holds unfinished blocks
in a cache that the whole process shares. Here unfinished blocks wait in a scratch file instead.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import astuple, dataclass
from typing import IO, Any

import numpy as np

from ...geo.window import Window

BLOCK = 256
_FLUSH_BYTES = 16 * 2**20


@dataclass
class _Unfinished:
    slot: int
    pixels_written: int = 0


class BlockWriter:
    def __init__(self, dataset: Any, scratch: IO[bytes], dtype: np.dtype, nodata: float) -> None:
        self._dataset, self._scratch, self._dtype, self._nodata = dataset, scratch, dtype, nodata
        self._whole = Window(0, 0, dataset.RasterXSize, dataset.RasterYSize)
        self._slot_bytes = BLOCK * BLOCK * dtype.itemsize
        self._unfinished: dict[tuple[int, Window], _Unfinished] = {}
        self._free_slots: list[int] = []
        blocks = (-(-side // BLOCK) for side in self._whole.shape)
        self._written = np.zeros((dataset.RasterCount, *blocks), bool)
        self._cached_bands: set[int] = set()
        self._cached_bytes = 0

    def write(self, band: int, pixels: np.ndarray, window: Window) -> None:
        """`band` counts from 0, and `window` is in the raster's own pixels."""
        for block, part in self._blocks(window):
            values = self._encode(pixels[part.relative_to(window).slices])
            if part == block or self._written[band, block.row // BLOCK, block.col // BLOCK]:
                self._release(band, block)
                self._put(band, part, values)
            else:
                self._add(band, block, part, values)

    def finish(self) -> None:
        for (band, block), waiting in self._unfinished.items():
            self._put(band, block, self._load(waiting, block))
        self._flush()

    def _blocks(self, window: Window) -> Iterator[tuple[Window, Window]]:
        for row in range(window.row // BLOCK * BLOCK, window.row + window.height, BLOCK):
            for col in range(window.col // BLOCK * BLOCK, window.col + window.width, BLOCK):
                block = Window(col, row, BLOCK, BLOCK).intersect(self._whole)
                part = block and block.intersect(window)
                if block and part:
                    yield block, part

    def _encode(self, values: np.ndarray) -> np.ndarray:
        if self._dtype.kind == "f" or values.dtype == self._dtype:
            return values.astype(self._dtype, copy=False)
        limits = np.iinfo(self._dtype)
        low, high = limits.min + (self._nodata == limits.min), limits.max - (self._nodata > 0)
        exact = values.astype(np.float32 if self._dtype.itemsize <= 2 else np.float64)
        np.clip(np.rint(exact, out=exact), low, high, out=exact)
        exact[np.isnan(exact)] = self._nodata
        return exact.astype(self._dtype)

    def _add(self, band: int, block: Window, part: Window, values: np.ndarray) -> None:
        waiting = self._unfinished.get((band, block))
        if waiting:
            held = self._load(waiting, block)
        else:
            slot = self._free_slots.pop() if self._free_slots else len(self._unfinished)
            waiting = self._unfinished[band, block] = _Unfinished(slot)
            held = np.full(block.shape, self._nodata, self._dtype)
        held[part.relative_to(block).slices] = values
        waiting.pixels_written += values.size
        if waiting.pixels_written >= held.size:
            self._release(band, block)
            self._put(band, block, held)
        else:
            self._scratch.seek(waiting.slot * self._slot_bytes)
            self._scratch.write(held.tobytes())

    def _load(self, waiting: _Unfinished, block: Window) -> np.ndarray:
        self._scratch.seek(waiting.slot * self._slot_bytes)
        data = self._scratch.read(block.width * block.height * self._dtype.itemsize)
        return np.frombuffer(data, self._dtype).reshape(block.shape).copy()

    def _release(self, band: int, block: Window) -> None:
        waiting = self._unfinished.pop((band, block), None)
        if waiting:
            self._free_slots.append(waiting.slot)

    def _put(self, band: int, part: Window, values: np.ndarray) -> None:
        # `tobytes` alone copies a slice one value at a time.
        data = np.ascontiguousarray(values).tobytes()
        self._dataset.GetRasterBand(band + 1).WriteRaster(*astuple(part), data)
        self._written[band, part.row // BLOCK, part.col // BLOCK] = True
        self._cached_bands.add(band)
        self._cached_bytes += self._slot_bytes
        if self._cached_bytes >= _FLUSH_BYTES:
            self._flush()

    def _flush(self) -> None:
        for band in sorted(self._cached_bands):
            self._dataset.GetRasterBand(band + 1).FlushCache()
        self._cached_bands.clear()
        self._cached_bytes = 0
