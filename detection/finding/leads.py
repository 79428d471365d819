"""Leads: the spots that travel through a search. Each may be a mover, or any part of one."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...common.feedback import Feedback
from .. import constants as c
from ..filtering.images import quantile
from ..tracking.paths import Path, find_paths
from ..tracking.peaks import Peaks
from .searches import Search

__all__ = ["Followed", "Lead", "bent", "follow_spots", "heading_of", "leads_of"]


@dataclass(frozen=True)
class Lead:
    """One travelling spot. The arrays have an entry for each step from its first peak to its last.

    Attributes:
        search: Where it was found.
        step: The indices of the search's images.
        found: Whether it has a peak there.
        peaks: Where those peaks lie, as x + iy in working pixels.
        position: Its smoothed place, in the same form.
        velocity: In working pixels a frame.
        score: That of its peaks, interpolated between them.
        contrast: The median of its peaks, signed.
        odds: Its log odds against clutter.
        curvature: That of the track on which a long body lies, in radians for each pixel.
    """

    search: Search
    step: np.ndarray
    found: np.ndarray
    peaks: np.ndarray
    position: np.ndarray
    velocity: np.ndarray
    score: np.ndarray
    contrast: float
    odds: float
    curvature: float = 0.0

    @cached_property
    def heading(self) -> np.ndarray:
        """Unit vectors."""
        return heading_of(self.velocity)

    @cached_property
    def speed(self) -> float:
        """Its mean speed."""
        return float(np.abs(self.velocity).sum()) / len(self.velocity)

    @cached_property
    def typical_score(self) -> float:
        """Its median score."""
        return quantile(self.score, 0.5)

    @property
    def noise(self) -> float:
        """The typical noise on its way."""
        return abs(self.contrast) / self.typical_score

    def goes_far(self, car: float) -> bool:
        """Whether it goes farther than any roof leans."""
        return bool(abs(self.position[-1] - self.position[0]) > c.LONGEST_COVER * car)

    def straightened(self) -> Lead:
        """The lead on the nearest straight line. Its spot wanders on the end of a long body."""
        middle, velocity = _line_through(self.position, self.step)
        heading = np.exp(1j * np.angle(velocity))
        return replace(
            self,
            position=middle + ((self.position - middle) / heading).real * heading,
            velocity=np.abs(self.velocity) * heading,
        )

    def on_arc(self) -> Lead | None:
        """A straight lead, bent to its peaks. None if chance could bend them so."""
        middle, heading = self.position.mean(), self.heading[0]
        offset = (self.peaks - middle) / heading
        if len(offset) < c.SLOW_STEPS / 2:
            return None
        # The parabola of least squares, and a t-test of its bend.
        terms = offset.real[:, None] ** np.arange(3)
        inverse = np.linalg.pinv(terms)
        beside, slope, bend = fit = inverse @ offset.imag
        variance = ((offset.imag - terms @ fit) ** 2).sum() / (len(offset) - len(fit))
        if bend**2 <= c.PEAK_SCORE**2 * variance * (inverse[2] ** 2).sum():
            return None
        along = ((self.position - middle) / heading).real
        return replace(
            self,
            position=middle + heading * (along + 1j * (beside + slope * along + bend * along**2)),
            velocity=self.velocity * (1 + 1j * (slope + 2 * bend * along)),
            curvature=float(2 * bend),
        )


class Followed(NamedTuple):
    """A search, its peaks, and the paths through them."""

    search: Search
    peaks: Peaks
    paths: list[Path]


def follow_spots(
    searches: list[Search], peaks: list[Peaks], least_odds: float, feedback: Feedback
) -> list[Followed]:
    """The paths in searches that share their times."""
    times = searches[0].times / searches[0].interval
    found = find_paths(peaks, times, [each.top_speed for each in searches], least_odds, feedback)
    return list(map(Followed, searches, peaks, found))


def leads_of(followed: Followed) -> list[Lead]:
    """The leads of one search, the most certain first."""
    search, peaks, paths = followed
    times, leads = search.times / search.interval, []
    for path in sorted(paths, key=lambda path: -path.odds):
        if search.kind != "slow":
            leads.append(_lead(path, peaks, search))
        elif (straight := _straightened(path, times[path.step], search)) is not None:
            leads.append(_lead(straight, peaks, search))
    return leads


def bent(points: np.ndarray, curvature: float) -> np.ndarray:
    """Where points lie that are x along an arc and y beside it. It leaves the origin along x."""
    if not curvature:
        return points
    radius = 1 / curvature
    return 1j * (radius - (radius - points.imag) * np.exp(1j * points.real / radius))


def heading_of(velocity: np.ndarray) -> np.ndarray:
    """Unit vectors along `velocity`. A mover that all but stands keeps the heading that it had."""
    speed = np.abs(velocity)
    moving = np.flatnonzero(speed >= speed.sum() / len(speed) / 2)
    return np.exp(1j * np.angle(np.interp(np.arange(len(speed)), moving, velocity[moving])))


def _lead(path: Path, peaks: Peaks, search: Search) -> Lead:
    found = path.peak >= 0
    members = path.peak[found]
    return Lead(
        search=search,
        step=path.step,
        found=found,
        peaks=peaks.position[members] * search.pixel,
        position=path.position * search.pixel,
        velocity=path.velocity * search.pixel / search.interval,
        score=np.interp(path.step, path.step[found], peaks.score[members]),
        contrast=quantile(peaks.contrast[members], 0.5),
        odds=path.odds,
    )


def _straightened(path: Path, times: np.ndarray, search: Search) -> Path | None:
    """The path on a straight line, or None if it is too fast or too bent for the slow search.

    A slow body goes too short a way to turn, though its spot wanders along its front.
    """
    found = path.peak >= 0
    middle, velocity = _line_through(path.position[found], times[found])
    heading = np.exp(1j * np.angle(velocity))
    offset = (path.position - middle) / heading
    wander = c.WORKING_LENGTH_PX / 2 + c.STEERING * np.ptp(offset.real)
    if abs(velocity) > search.top_speed or np.abs(offset.imag).max() > wander:
        return None
    speed = np.maximum(np.gradient(offset.real, times), c.STEERING * abs(velocity))
    return path._replace(position=middle + offset.real * heading, velocity=speed * heading)


def _line_through(points: np.ndarray, times: np.ndarray) -> tuple[complex, complex]:
    """The middle and the velocity of the steady motion that fits the points best."""
    middle, elapsed = points.mean(), times - times.mean()
    return middle, ((points - middle) * elapsed).sum() / (elapsed**2).sum()
