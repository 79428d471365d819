"""What a job gives back."""

from __future__ import annotations

import os
from dataclasses import dataclass, field
from datetime import datetime
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..common.errors import ParameterError
from ..common.translation import tr
from .exporting import Rows, geodataframe, timed_points, write_geopackage

if TYPE_CHECKING:
    from ..imagery.clip import FrameInfo
    from ..traffic.tracks import Track
    from .overview import Overview

__all__ = ["DetectResult", "Detection"]

_KINDS = ("points", "detections", "tracks")


class Detection(NamedTuple):
    """One vehicle in one frame. What is not known is None.

    Attributes:
        frame: The frame's position in the whole source, from 1.
        source: The frame's name.
        time: The frame's date and time.
        score: How far the vehicle stands out, in multiples of the noise.
        area_px: Its area in pixels.
        x_px: Its centre in the frame's own pixels, from the left edge of the frame.
        y_px: The same, down from the top edge.
        width_px: The width in pixels of the upright box around it.
        height_px: That box's height.
        track_id: Its track.
        speed_ms: Its speed in m/s.
        heading: Degrees clockwise from true north; None while it stands.
        seconds: The time since frame 1.
        contrast: Against the background, in the input's units; negative for a dark vehicle.
        bridged: True if it was not seen, but interpolated along its track.
        clip_s: The clip's duration in seconds.
        ring: Its closed outline, (n, 2) in map coordinates, whose centroid is the centre.
        confidence: That of its track, from 0 to 1.
        length_px: The vehicle's own length in pixels, less the blur.
        breadth_px: Its own width in pixels.
        in_view_s: For how many seconds of the clip this place was in view.

    Example:
        >>> from elsd.pipeline import detect
        >>> from elsd.synthetic.scene import Scene, SceneSettings
        >>> frames = Scene(SceneSettings(width=120, height=90, frames=20)).stack()
        >>> car = detect(frames).detections[0]
        >>> 0 <= car.x_px <= 120, car.ring.shape[1]
        (True, 2)
        >>> print(car.speed_ms)  # an array has neither a scale nor a clock
        None
    """

    frame: int
    source: str
    time: datetime | None
    score: float | None
    area_px: float | None
    x_px: float
    y_px: float
    width_px: float
    height_px: float
    track_id: int | None
    speed_ms: float | None
    heading: float | None
    seconds: float | None
    contrast: float | None
    bridged: bool
    clip_s: float | None
    ring: np.ndarray
    confidence: float | None = None
    length_px: float | None = None
    breadth_px: float | None = None
    in_view_s: float | None = None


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
    """What `detect` found, and how the job went.

    Attributes:
        detections: In order of frame.
        tracks: In order of id.
        frames: Each frame's `number`, `name`, `time` and `seconds`.
        crs_wkt: The CRS of the map coordinates. With "", they are pixels, at (x, −y).
        rank: The background's largest rank in any tile.
        iterations: The most that the solver took for any tile.
        converged: Whether the solver met its tolerance in every tile.

    Example:
        >>> from elsd.pipeline import detect
        >>> from elsd.synthetic.scene import Scene, SceneSettings
        >>> result = detect(Scene(SceneSettings(width=120, height=90, frames=20)).stack())
        >>> len(result.frames), sum(result.counts.values()) == len(result.detections) > 0
        (20, True)
    """

    detections: list[Detection] = field(default_factory=list, repr=False)
    tracks: list[Track] = field(default_factory=list, repr=False)
    counts: dict[int, int] = field(default_factory=dict, repr=False)
    """The number of detections in each frame, by its number."""
    overview: Overview | None = field(default=None, repr=False)
    """A small picture of the background, if one was asked for."""

    def to_geopackage(self, path: str | os.PathLike[str]) -> None:
        """Save the tables "detections" and "tracks", with the fields that Detect's layers have.

        Args:
            path: Ends in .gpkg. If the file exists, its other tables are kept.

        Raises:
            OutputError: If it cannot be written. An earlier file is then as it was.
        """
        write_geopackage(path, [self._rows("detections"), self._rows("tracks")], self.crs_wkt)

    def to_geodataframe(self, kind: str = "points") -> Any:
        """The result as a GeoDataFrame, in the frames' CRS.

        Args:
            kind: "detections" for their outlines, "tracks" for lines, or "points" for the
                detections' centres, indexed by UTC time as MovingPandas wants them. A clip with
                no date starts on 1 January 2000, and one with no clock has a frame a second.

        Returns:
            A row for each detection or track, with a column for each of its fields.

        Raises:
            ParameterError: For another `kind`.
            SetupError: If GeoPandas is not installed.
        """
        if kind not in _KINDS:
            raise ParameterError(
                tr("{name} must be one of {choices}, not {value}.").format(
                    name="kind", choices=", ".join(_KINDS), value=kind
                )
            )
        table = geodataframe(self._rows(kind), self.crs_wkt)
        return timed_points(table) if kind == "points" else table

    def _rows(self, kind: str) -> Rows:
        from ..traffic.tracks import Track  # needs GDAL, which importing this module must not

        if kind == "tracks":
            return Rows("tracks", Track, "vertices", self.tracks)
        return Rows("detections", Detection, "ring", self.detections)
