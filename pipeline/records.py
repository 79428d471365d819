"""What a job gives back."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import datetime
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

if TYPE_CHECKING:
    from ..imagery.clip import FrameInfo
    from ..traffic.tracks import Track

__all__ = ["DetectResult", "Detection"]


class Detection(NamedTuple):
    """One vehicle in one frame. What is not known is None."""

    frame: int
    """Position in the whole source, from 1."""
    source: str
    time: datetime | None
    score: float | None
    area_px: float | None
    x_px: float
    y_px: float
    """The centre in the frame's own pixels, from the top-left corner of its top-left pixel."""
    width_px: float
    height_px: float
    track_id: int | None
    speed_ms: float | None
    heading: float | None
    """Degrees clockwise from north."""
    seconds: float | None
    """Since frame 1."""
    contrast: float | None
    """Against the background, in the input's units; negative for a dark vehicle."""
    bridged: bool
    """Not seen, but interpolated along its track."""
    clip_s: float | None
    """How long the scene was watched, which turns counts into vehicles an hour."""
    ring: np.ndarray
    """The closed outline, (n, 2) in map coordinates. Its centroid is the centre."""


@dataclass(frozen=True, eq=False)
class Sample:
    """One frame of one tile as D, B, S and E, and how that tile's objective fell."""

    number: int
    frame: np.ndarray
    background: np.ndarray
    foreground: np.ndarray
    residual: np.ndarray
    history: tuple[float, ...]
    lambda1: float | None
    lambda2: float | None
    noise: float
    engine: str


@dataclass(eq=False)
class Summary:
    """How a job went. Over tiles, rank and iterations are the largest, and objective the sum."""

    frames: list[FrameInfo] = field(default_factory=list, repr=False)
    crs_wkt: str = field(default="", repr=False)
    rank: int = 0
    iterations: int = 0
    objective: float = 0.0
    converged: bool = True
    tiles: int = 0
    resumed_tiles: int = 0
    seconds_by_stage: dict[str, float] = field(default_factory=dict)
    """Stages run side by side, so these add up to more than the run took."""
    sample: Sample | None = field(default=None, repr=False)


@dataclass(eq=False)
class DetectResult(Summary):
    """Detections in order of frame, and tracks in order of id."""

    detections: list[Detection] = field(default_factory=list, repr=False)
    tracks: list[Track] = field(default_factory=list, repr=False)
    counts: dict[int, int] = field(default_factory=dict, repr=False)
    """The number of detections in each frame, by its number."""
