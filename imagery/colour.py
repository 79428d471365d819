"""Colour samples as one grey value, as RGB, and as two colour differences."""

from __future__ import annotations

import sys
from dataclasses import dataclass, field, replace
from types import ModuleType

import numpy as np

from ..common.errors import ParameterError
from ..common.jit import Kernels, read_only
from ..common.translation import tr

# ITU-R BT.601 in 65536ths: 8-bit sums are then exact in float32, so grey saved as RGB is unchanged.
LUMA = (np.array([19595, 38470, 7471]) / 65536).astype(np.float32)

_RUN = 2048  # pixels in one BLAS call: too few for it to wake its threads
_CHUNK = 32 * _RUN  # pixels converted at a time, which stay in cache
# From red, green and blue to r − g and b − (r + g) / 2.
_DIFFERENCES = np.array([[1, -0.5], [-1, -0.5], [0, 1]])


@dataclass(frozen=True, eq=False)
class Colour:
    """A frame's three channels as decoded. They are converted only when a method asks."""

    samples: np.ndarray
    """(row, column, 3). Red, green and blue are `samples @ matrix + offset`."""
    matrix: np.ndarray = field(default_factory=lambda: np.eye(3))
    offset: np.ndarray = field(default_factory=lambda: np.zeros(3))
    missing: np.ndarray | None = None

    def rgb(self) -> np.ndarray:
        """Float32 (row, column, 3), on the scale of the frame's grey, with NaN for missing."""
        with np.errstate(invalid="ignore", over="ignore"):
            rgb = self.samples.astype(np.float32, order="C")
            if not np.array_equal(self.matrix, np.eye(3)):
                rgb = rgb @ self.matrix.astype(np.float32)
            rgb += self.offset.astype(np.float32)
        if self.missing is not None:
            rgb[self.missing] = np.nan
        return rgb

    def differences(self) -> np.ndarray:
        """r − g and b − (r + g) / 2, in grey's units: float32 (2, ⌈rows / 2⌉, ⌈columns / 2⌉).

        Each value is the mean of a 2×2 block, and is NaN if any of the four is missing.
        """
        weights = (self.matrix @ _DIFFERENCES / 4).astype(np.float32)
        offsets = (self.offset @ _DIFFERENCES).astype(np.float32)
        samples, loops = self.samples, _loops_for(self.samples)
        both = np.empty((2, -(-samples.shape[0] // 2), -(-samples.shape[1] // 2)), np.float32)
        if loops:
            loops.mix_blocks(read_only(samples.reshape(len(samples), -1)), weights, offsets, both)
        else:
            with np.errstate(invalid="ignore", over="ignore"):
                red, green, blue = _block_sums(samples)
                for plane, (a, b, c), offset in zip(both, weights.T, offsets):
                    np.add(a * red + b * green + c * blue, offset, out=plane)
        if self.missing is not None:
            both[:, _block_sums(self.missing[..., None])[0] > 0] = np.nan
        return both

    def scaled(self, gain: float, offset: float) -> Colour:
        """The colour with each of red, green and blue times `gain`, plus `offset`."""
        return replace(self, matrix=self.matrix * gain, offset=self.offset * gain + offset)


def _loops_for(samples: np.ndarray) -> ModuleType | None:
    """The compiled loops, if they suit `samples`. They are not worth loading numba for."""
    is_rgb_bytes = (
        samples.dtype == np.uint8 and samples.shape[2] == 3 and samples.flags.c_contiguous
    )
    return _compiled_loops() if is_rgb_bytes and samples.size and "numba" in sys.modules else None


def _load_loops() -> ModuleType:
    from . import colour_loops

    pixel = read_only(np.zeros(3, np.uint8))
    colour_loops.mix(pixel, LUMA, np.empty(1, np.float32))
    weights = np.zeros((3, 2), np.float32)
    colour_loops.mix_blocks(pixel[None], weights, weights[0], np.empty((2, 1, 1), np.float32))
    return colour_loops


_compiled_loops = Kernels(_load_loops)


def _block_sums(samples: np.ndarray) -> list[np.ndarray]:
    """For each channel, the sums of 2×2 blocks. An odd last row or column counts twice."""
    height, width, channels = samples.shape
    if height % 2 or width % 2:
        samples = np.pad(samples, [(0, height % 2), (0, width % 2), (0, 0)], "edge")
    # Whole rows are added fastest, and bytes faster as short integers than as floats.
    exact = np.uint16 if samples.dtype.itemsize == 1 and samples.dtype.kind != "i" else np.float32
    rows = np.add(samples[::2], samples[1::2], dtype=exact)
    pairs = rows[:, :-1] + rows[:, 1:]
    return [pairs[:, ::2, channel].astype(np.float32) for channel in range(channels)]


def mix(samples: np.ndarray, weights: np.ndarray, out: np.ndarray) -> None:
    """Weighted sum over the last axis of (row, column, channel), into contiguous float32 `out`."""
    loops = _loops_for(samples) if np.array_equal(weights, LUMA) else None
    if loops:
        loops.mix(read_only(samples.reshape(-1)), LUMA, out.reshape(-1))
        return
    channels = len(weights)
    flat, result = samples.reshape(-1, samples.shape[2]), out.reshape(-1)
    whole = len(flat) - len(flat) % _RUN
    with np.errstate(invalid="ignore", over="ignore"):
        for start in range(0, whole, _CHUNK):
            part = slice(start, min(start + _CHUNK, whole))
            runs = flat[part, :channels].astype(np.float32).reshape(-1, _RUN, channels)
            np.matmul(runs, weights, out=result[part].reshape(-1, _RUN))
        result[whole:] = flat[whole:, :channels].astype(np.float32) @ weights


def check_band(name: str, band: int | None, count: int) -> None:
    """Raise ParameterError if `band`, from 1, is past the `count` that the frames have."""
    if band is not None and band > count:
        raise ParameterError(
            tr("There is no band {band}: the frames of {name} have {count}.").format(
                band=band, name=name, count=count
            )
        )


def to_grey(samples: np.ndarray, band: int | None) -> np.ndarray:
    """A fresh float32 image from (row, column, channel): grey or RGB, with or without alpha."""
    channels = samples.shape[2]
    out = np.empty(samples.shape[:2], np.float32)
    if band is None and channels >= 3:
        mix(samples, LUMA, out)
    else:
        out[:] = samples[..., (band or 1) - 1]
    if channels in (2, 4):
        out[samples[..., -1] == 0] = np.nan
    if samples.dtype.kind == "f":
        out[np.isinf(out)] = np.nan
    return out


def to_colour(samples: np.ndarray, band: int | None) -> Colour | None:
    """The colour of the samples that `to_grey` takes; None for grey, or if a band is chosen."""
    return Colour(samples[..., :3]) if band is None and samples.shape[2] >= 3 else None
