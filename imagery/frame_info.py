"""The number, name, time and size of a frame."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import datetime

import numpy as np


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
