"""The numba twins of `spool`'s coding as int16, which frames in colour take."""

from __future__ import annotations

import numpy as np

from ...common.jit import kernel

_LOWEST, _MISSING = -32768, 32767


@kernel
def encode(plane: np.ndarray, first: int, steps: int, codes: np.ndarray) -> bool:
    """Fill `codes` from the columns of `plane` from `first` on, and say whether they all fit."""
    lowest, missing, misfits = np.float32(_LOWEST), np.float32(_MISSING), False
    for row in range(len(codes)):
        values, out = plane[row, first:], codes[row]
        for i in range(len(out)):
            code = np.rint(values[i] * np.float32(steps))
            misfits |= (code < lowest) | (code >= missing)
            out[i] = np.int32(code if code < missing else missing)
    return not misfits


@kernel
def decode(codes: np.ndarray, first: int, steps: int, plane: np.ndarray) -> None:
    """Put `codes` into the columns of `plane` from `first` on. They may overhang either side."""
    scale, start = np.float32(1 / steps), max(first, 0)
    count = min(first + codes.shape[1], plane.shape[1]) - start
    for row in range(len(codes)):
        values, out = codes[row, start - first :], plane[row, start:]
        for i in range(count):
            out[i] = np.float32(np.nan) if values[i] == _MISSING else np.float32(values[i]) * scale
