"""What the solver and the detector both ask of a (frame, row, column) stack."""

from __future__ import annotations

import numpy as np

_EVERY_ROW = 64


def frames_with_data(stack: np.ndarray) -> np.ndarray:
    """The positions of the frames that have any finite value."""
    # A few rows settle it for nearly every frame.
    has_data = np.isfinite(stack[:, _EVERY_ROW // 2 :: _EVERY_ROW]).any(axis=(1, 2))
    for position in np.flatnonzero(~has_data):
        has_data[position] = np.isfinite(stack[position]).any()
    return np.flatnonzero(has_data)
