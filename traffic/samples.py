"""Tracks as closely spaced samples on a plane in metres, ready to be counted."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..common.feedback import Feedback
from ..detection.objects import offsets_of, ranges
from ..geo.geodesy import Globe, bearings, is_on_earth, metres_per_unit
from .velocity import batches, measure_motion

# Short beside a zone or a road segment, so that counting samples measures time and distance.
SPACING = 2.5
_MOST_ADDED_SAMPLES = 2_000_000


class TrackLine(NamedTuple):
    """One part of a track.

    Attributes:
        vehicle: The track's number, from 0. The parts of one track follow each other.
        vertices: Two or more rows of map x, y and m, in order of m.
        length_m: The stated length, which gives the scale where no CRS does.
        in_view: Rows of m and the seconds for which that place was in view; None for throughout.
    """

    vehicle: int
    vertices: np.ndarray
    length_m: float | None = None
    in_view: np.ndarray | None = None


@dataclass(frozen=True, eq=False)
class Samples:
    """Row i and row i + 1 are a step of one vehicle wherever `continues[i]`.

    The plane is the map, shifted and stretched so that near the tracks its axes are metres east
    and north. Lines that are straight on the map stay straight. With no scale, it is the map.

    Attributes:
        origin: The map point at the plane's origin.
        stretch: The 2×2 matrix from offsets on the map, as rows, to the plane.
        is_scaled: Whether the plane is in metres.
        has_north: Whether its y axis points north.
        points: Each sample's place on the plane.
        m: Its time: seconds, or frames if there is no clock.
        vehicle: Its track's number, from 0.
        continues: Whether a step leads from it to the next sample.
        direction: Its direction of travel as a unit vector; zero while the vehicle stands.
        step_time: The time to the next sample, in the unit of m.
        step_length: The smoothed distance to the next sample.
        in_view_s: For how long its place was in view; NaN for the whole clip.
    """

    origin: np.ndarray
    stretch: np.ndarray
    is_scaled: bool
    has_north: bool
    points: np.ndarray
    m: np.ndarray
    vehicle: np.ndarray
    continues: np.ndarray
    direction: np.ndarray
    step_time: np.ndarray
    step_length: np.ndarray
    in_view_s: np.ndarray

    def on_plane(self, points: np.ndarray) -> np.ndarray:
        """Map points on the plane."""
        return (points[:, :2] - self.origin) @ self.stretch

    def on_map(self, points: np.ndarray) -> np.ndarray:
        """Points of the plane on the map."""
        return points @ np.linalg.inv(self.stretch) + self.origin

    def headings(self, directions: np.ndarray) -> np.ndarray:
        """Directions on the plane in degrees clockwise from true north; NaN if that is unknown."""
        return bearings(directions) if self.has_north else np.full(len(directions), np.nan)

    def map_bounds(self, margin: float) -> tuple[float, ...]:
        """West, south, east and north on the map, `margin` on the plane beyond every sample."""
        (west, south), (east, north) = self.bounds(margin)
        corners = np.array([[west, south], [west, north], [east, south], [east, north]])
        corners = self.on_map(corners)
        return (*corners.min(axis=0).tolist(), *corners.max(axis=0).tolist())

    def bounds(self, margin: float) -> tuple[np.ndarray, np.ndarray]:
        """The lowest and the highest corner on the plane, `margin` beyond every sample."""
        if not len(self.points):
            return np.zeros(2), np.zeros(2)
        return self.points.min(axis=0) - margin, self.points.max(axis=0) + margin

    def shares(self) -> tuple[np.ndarray, np.ndarray]:
        """The time and the distance that each sample stands for: half of each step beside it."""
        time, length = self.step_time, self.step_length
        return (time + np.roll(time, 1)) / 2, (length + np.roll(length, 1)) / 2


def sample_tracks(
    lines: Sequence[TrackLine],
    crs_wkt: str,
    timed: bool,
    feedback: Feedback,
    spacing: float = SPACING,
) -> Samples:
    """Smooth the tracks' speeds, and add samples between their vertices.

    Args:
        lines: The tracks.
        crs_wkt: Their CRS; "" for none.
        timed: Whether m is in seconds.
        feedback: For progress and cancelling.
        spacing: The longest step between samples, in metres, or with no scale in map units.
    """
    offsets = offsets_of(np.array([len(line.vertices) for line in lines], np.int64))
    vertices = np.concatenate([np.empty((0, 3)), *(line.vertices for line in lines)])
    origin = np.median(vertices[:, :2], axis=0) if lines else np.zeros(2)
    globe = Globe(crs_wkt) if lines and is_on_earth(crs_wkt) else None
    length, direction = np.zeros(len(vertices)), np.zeros((len(vertices), 2))
    for rows, local in batches(offsets):
        feedback.progress(rows.start / len(vertices))
        motion = measure_motion(vertices[rows, :2], vertices[rows, 2], local, globe, timed)
        velocity = globe.east_north(motion.position, motion.velocity) if globe else motion.velocity
        with np.errstate(divide="ignore", invalid="ignore"):
            unit = velocity / motion.speed[:, None]
        direction[rows] = np.where(motion.is_moving[:, None], unit, 0)
        length[rows] = np.nan_to_num(motion.step)

    metres = 1.0 if globe else _stated_scale(lines, length, offsets)
    stretch = metres_per_unit(origin, crs_wkt) if globe else np.eye(2) * (metres or 1)
    continues = np.ones(len(vertices), bool)
    continues[offsets[1:] - 1] = False
    points = (vertices[:, :2] - origin) @ stretch
    step = (np.roll(points, -1, axis=0) - points) * continues[:, None]
    time = (np.roll(vertices[:, 2], -1) - vertices[:, 2]) * continues
    chord = np.hypot(*step.T)
    # A long step shows its own direction better than a fit across the corners around it.
    is_long = chord > 6 * SPACING
    direction[is_long] = step[is_long] / chord[is_long, None]
    spacing = max(spacing, chord.sum() / _MOST_ADDED_SAMPLES)
    row, share, cuts = subdivide(chord, spacing)
    return Samples(
        origin=origin,
        stretch=stretch,
        is_scaled=metres is not None,
        has_north=globe is not None,
        points=points[row] + step[row] * share[:, None],
        m=vertices[row, 2] + time[row] * share,
        vehicle=np.repeat([line.vehicle for line in lines], np.diff(offsets)).astype(np.int64)[row],
        continues=continues[row],
        direction=direction[row],
        step_time=time[row] / cuts,
        step_length=length[row] * (metres or 1) / cuts,
        in_view_s=np.concatenate([np.empty(0), *map(_time_in_view, lines)])[row],
    )


def _time_in_view(line: TrackLine) -> np.ndarray:
    m = line.vertices[:, 2]
    return np.full(len(m), np.nan) if line.in_view is None else np.interp(m, *line.in_view.T)


def _stated_scale(
    lines: Sequence[TrackLine], step_length: np.ndarray, offsets: np.ndarray
) -> float | None:
    """Metres a map unit, as the tracks' own lengths imply."""
    measured = np.add.reduceat(step_length, offsets[:-1]) if lines else step_length
    ratios = [line.length_m / own for line, own in zip(lines, measured) if line.length_m and own]
    return float(np.median(ratios)) if ratios else None


def subdivide(lengths: np.ndarray, longest: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Cut spans into equal pieces. For each: its span, the share before it, the span's pieces."""
    cuts = np.maximum(np.ceil(lengths / longest), 1).astype(np.int64)
    span = np.repeat(np.arange(len(cuts)), cuts)
    return span, ranges(np.zeros(len(cuts), np.int64), cuts) / cuts[span], cuts[span]
