"""A mover: a body on a lead's path, in every frame that the path spans."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .. import constants as c
from ..filtering.images import patches, quantile
from .bodies import Body
from .leads import Lead, bent
from .scene import Scene

__all__ = ["Mover", "mover_of"]


@dataclass(eq=False)
class Mover:
    """The arrays have an entry for each frame of the scene.

    Attributes:
        body: Its size and outline.
        kind: That of the search that found it, or "close-up".
        centre: x + iy, NaN before it comes and after it goes.
        velocity: In working pixels a frame.
        heading: A unit vector.
        score: Its contrast in multiples of the noise; 0 where it is hidden, or part of another.
        odds: Its log odds against clutter.
        curvature: That of its track, to which a train bends, in radians for each pixel.
    """

    body: Body
    kind: str
    centre: np.ndarray
    velocity: np.ndarray
    heading: np.ndarray
    score: np.ndarray
    odds: float
    curvature: float = 0.0

    @property
    def frames(self) -> np.ndarray:
        """The frames in which it shows."""
        return np.flatnonzero(self.score)

    @property
    def way(self) -> float:
        """How far it is from where it first shows to where it last does."""
        first, last = self.centre[self.frames[[0, -1]]]
        return float(abs(last - first))

    @property
    def speed(self) -> float:
        """Its mean speed while it shows."""
        return float(np.abs(self.velocity[self.frames]).mean())

    @property
    def typical_score(self) -> float:
        """Its median score."""
        return quantile(self.score[self.frames], 0.5)


def mover_of(lead: Lead, body: Body, scene: Scene) -> Mover:
    """The mover that has `body` and goes the lead's way."""
    search = lead.search
    times, reach = search.times[lead.step], search.interval / 2 - 0.5
    if body.is_large:  # it cannot be gone before it has moved a good part of its length
        reach += body.length / 3 / lead.speed
    during = (scene.times >= times[0] - reach) & (scene.times <= times[-1] + reach)
    position, velocity, heading, score = (
        np.interp(scene.times, times, values)
        for values in (lead.position, lead.velocity, lead.heading, lead.score * _shows(lead, body))
    )
    heading = np.exp(1j * np.angle(heading))
    beyond = scene.times - np.minimum(np.maximum(scene.times, times[0]), times[-1])
    offset = body.offset + lead.speed * beyond
    centre = np.where(during, position + bent(offset, lead.curvature) * heading, np.nan)
    if lead.curvature:
        turn = np.exp(1j * lead.curvature * offset.real)
        heading, velocity = heading * turn, velocity * turn
    frame, corners = np.flatnonzero(during), np.array([-1 - 1j, 0, 1 + 1j]) * scene.car / 2
    on_body = patches(scene.difference, frame, centre[frame], np.ones(len(frame)), corners)
    during[frame[np.isnan(on_body).all(axis=1)]] = False
    return Mover(
        body, search.kind, centre, velocity, heading, score * during, lead.odds, lead.curvature
    )


def _shows(lead: Lead, body: Body) -> np.ndarray:
    """The steps at which the mover is seen, though its peak may be lost or merged."""
    if lead.found.all() or lead.search.kind in ("slow", "faint", "crawl"):
        return np.ones(len(lead.step), bool)
    peaks = np.flatnonzero(lead.found)
    nearest = peaks[
        np.rint(np.interp(np.arange(len(lead.step)), peaks, np.arange(len(peaks)))).astype(int)
    ]
    covers_a_peak = np.abs(lead.position - lead.position[nearest]) < body.length / 2 + c.BLUR_PX
    centres = (lead.position + body.offset * lead.heading) / lead.search.stack_pixel
    height = np.sign(body.contrast) * lead.search.series.patches(
        lead.step, centres, lead.heading, np.zeros(())
    )
    return covers_a_peak | (
        height > max(c.EDGE_SHARE * abs(body.contrast), 2 * c.PEAK_SCORE * lead.noise)
    )
