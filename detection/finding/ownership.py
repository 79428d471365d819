"""Each mover is reported once: a body owns its parts, its shadow and its wake."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...common.compilable import Compilable
from .. import constants as c
from ..filtering.images import quantile
from ..filtering.masks import row_counts
from ..filtering.twins import twins
from .movers import Mover

__all__ = ["Owners", "Spot", "compilable"]

compilable = Compilable(twins)


class Spot(NamedTuple):
    """Something that may belong to a mover: where it is in some frames, and what it looks like.

    `smear` is how far along its path it may lie from what causes it, and `length` and `width` are
    its own if it is a large body.
    """

    frame: np.ndarray
    position: np.ndarray
    velocity: np.ndarray
    is_colour: bool
    contrast: float
    smear: float = 0.0
    length: float = 0.0
    width: float = 0.0

    @classmethod
    def of(cls, mover: Mover, frame: np.ndarray) -> Spot:
        """The centre of a mover in these frames."""
        body, way = mover.body, (mover.centre[frame], mover.velocity[frame])
        length, width = float(body.is_large * body.length), float(body.is_large * body.width)
        return cls(frame, *way, mover.kind == "colour", body.contrast, length=length, width=width)


class _Owner(NamedTuple):
    """A mover and its body, in a form that numba takes."""

    centre: np.ndarray
    velocity: np.ndarray
    heading: np.ndarray
    score: np.ndarray
    length: float
    width: float
    contrast: float
    is_large: bool
    is_colour: bool
    curvature: float


_POINTS = np.zeros(0, complex)
_ANY_SPOT = Spot(np.zeros(0, np.intp), _POINTS, _POINTS, False, 0.0)
_ANY_OWNER = _Owner(_POINTS, _POINTS, _POINTS, np.zeros(0), 0.0, 0.0, 0.0, False, False, 0.0)


class Owners:
    """The movers accepted so far, and what they explain."""

    def __init__(self, car: float, frames: int) -> None:
        self.movers: list[Mover] = []
        self._car = car
        self._places: dict[Mover, int] = {}
        self._owners: dict[int, _Owner] = {}
        # A row for each mover, so that the few which are near a spot are found at once.
        self._boxes, self._reaches = np.zeros((1, 4)), np.zeros(1)
        self._ways = np.zeros((1, 2, frames), complex)

    def add(self, mover: Mover) -> None:
        """Accept a mover, or take note that its path has grown."""
        if mover not in self._places:
            self._places[mover] = len(self.movers)
            self.movers.append(mover)
        if len(self.movers) > len(self._boxes):
            self._boxes = np.concatenate([self._boxes, self._boxes])
            self._reaches = np.concatenate([self._reaches, self._reaches])
            self._ways = np.concatenate([self._ways, self._ways])
        place = self._places[mover]
        self._owners[place] = owner = _owner_of(mover)
        reach = _reach(owner, self._car)
        self._boxes[place] = _box(mover.centre[mover.frames]) + reach * np.array([-1, -1, 1, 1])
        self._reaches[place], self._ways[place] = reach, (mover.centre, mover.velocity)

    def explain(self, spot: Spot, odds: float = 0) -> np.ndarray:
        """In which of its frames the spot belongs to an accepted mover.

        A car, or a wide body of the slow search, is at least as sure as the part that it
        explains of the spot, which has these `odds`.
        """
        explained, boxes = np.zeros(len(spot.frame), bool), self._boxes[: len(self.movers)]
        for place in _staying_near(spot, boxes, self._reaches, self._ways).tolist():
            mover, owned = self.movers[place], _owned_by(self._owners[place], spot, self._car)
            explained |= owned
            if odds and (not mover.body.is_large or (spot.smear and mover.body.width > self._car)):
                mover.odds = max(mover.odds, odds * np.count_nonzero(owned) / len(owned))
        return explained

    def leave_enough_of(self, mover: Mover, least_odds: float) -> bool:
        """Hide the mover in the frames in which it is a part of another, and judge the rest."""
        frame = mover.frames
        taken = self.explain(Spot.of(mover, frame), mover.odds)
        mover.score[frame[taken]] = 0
        # It loses the odds of those frames, and the rest is that much more likely a part too.
        mover.odds *= (1 - taken.mean()) ** 2
        return mover.odds >= least_odds and len(mover.frames) >= 3

    def cars_on(self, large: Mover) -> list[Mover]:
        """The accepted cars of its own sign that a large mover would mostly own."""
        spot = Spot.of(large, large.frames)._replace(smear=large.body.length / 2)
        near = _staying_near(spot, self._boxes[: len(self.movers)], self._reaches, self._ways)
        owner = _owner_of(large)
        return [
            car
            for car in (self.movers[place] for place in near.tolist())
            if not car.body.is_large
            and car.body.contrast * large.body.contrast > 0
            and 2 * _owned_by(owner, Spot.of(car, car.frames), self._car).sum() > len(car.frames)
        ]

    def is_near_a_long_body(self, spot: Spot) -> bool:
        """Whether the spot comes within the length of a ship or a train of its centre."""
        return any(
            (np.abs(spot.position - mover.centre[spot.frame]) < mover.body.length).any()
            for mover in self.movers
            if mover.body.length > c.LONGEST_COVER * self._car
        )


def _owner_of(mover: Mover) -> _Owner:
    body = mover.body
    return _Owner(
        mover.centre,
        mover.velocity,
        mover.heading,
        mover.score,
        float(body.length),
        float(body.width),
        float(body.contrast),
        bool(body.is_large),
        mover.kind == "colour",
        float(mover.curvature),
    )


@compilable(_ANY_SPOT, np.zeros((0, 4)), np.zeros(0), np.zeros((0, 2, 0), complex))
def _staying_near(
    spot: Spot, boxes: np.ndarray, reaches: np.ndarray, ways: np.ndarray
) -> np.ndarray:
    """The movers that the spot keeps near, or goes along with. What only passes by is no one's."""
    x0, y0, x1, y1 = _box(spot.position)
    overlaps = (boxes[:, 0] <= x1) & (boxes[:, 1] <= y1) & (boxes[:, 2] >= x0) & (boxes[:, 3] >= y0)
    close = overlaps.nonzero()[0]
    if not len(close):
        return close
    during = ways[close][:, :, spot.frame]
    gap, velocity = spot.position - during[:, 0], during[:, 1]
    squared = gap.real**2 + gap.imag**2
    near = squared < (reaches[close].reshape(-1, 1) + spot.smear) ** 2
    along = near & (np.abs(spot.velocity - velocity) < _leeway(spot.velocity, velocity))
    return close[(row_counts(along) > 0) | (2 * row_counts(near) > row_counts(squared >= 0))]


@compilable(_ANY_OWNER, _ANY_SPOT, 0.0)
def _owned_by(owner: _Owner, spot: Spot, car: float) -> np.ndarray:
    """In which of its frames the spot is the owner, or its part, shadow or wake."""
    present, heading = owner.score[spot.frame] > 0, owner.heading[spot.frame]
    shift = spot.position - owner.centre[spot.frame]
    offset = shift * heading.conjugate()  # with x ahead
    offset = offset - 0.5j * owner.curvature * offset.real**2  # and y from a curved track
    # However little of a car shows, no other fits within its own size. And two large bodies
    # that overlap by much are one.
    ahead = (
        np.abs(offset.real)
        - max(owner.length, 0 if spot.smear else 1.3 * car) / 2
        - (spot.smear + c.EDGE_SHARE * spot.length) / 2
    )
    beside = np.abs(offset.imag) - max(owner.width, car / 2) / 2
    outside = np.where(present, np.maximum(ahead, beside), np.inf)
    inside = outside < c.BLUR_PX + owner.is_large * owner.length / 20
    if owner.width < car and not owner.curvature:  # the next lane or track has its own traffic
        inside &= beside < max(c.BLUR_PX, spot.width / 2)
    if outside.min() > (_reach(owner, car) if owner.is_large else 2.5 * car):
        return inside
    is_part = 2 * np.count_nonzero(inside) > len(inside)

    own = owner.velocity[spot.frame]
    leeway = _leeway(spot.velocity, own)
    together = np.abs(spot.velocity - own) < leeway
    if spot.smear:  # the sign and size of a change say nothing of the body's own
        return inside & (together | is_part)
    attached = inside.copy()
    is_dull = abs(spot.contrast) < c.EDGE_SHARE * abs(owner.contrast)
    share = spot.contrast / owner.contrast
    if -c.EDGE_SHARE < share < c.EDGE_SHARE / 2:
        # What B takes in of a mover shows as an echo before and behind it.
        attached |= together & present & (beside < c.BLUR_PX) & (ahead < 2.5 * car)
    if (
        (is_dull and owner.is_large)
        or spot.contrast * owner.contrast < 0
        or spot.is_colour
        or owner.is_colour
    ):
        near = together & (outside < c.SHADOW_REACH * max(car, owner.width))
        # A car in the next lane gains or loses ground, as a shadow never does. Only the
        # centre of a long shadow is too vague to tell.
        gap = shift[near]
        is_fixed = len(gap) < 2 or quantile(np.abs(gap - gap.mean()), 0.5) < c.BLUR_PX
        attached |= near & (is_fixed or is_dull or (owner.is_large and spot.length > 0))
    if _has_wake(owner, car):
        behind_bow = owner.length / 2 - offset.real
        fading = (1 + c.WAKE_LENGTH - behind_bow / owner.length) / c.WAKE_LENGTH
        in_reach = (behind_bow > 0) & (fading > 0) & (beside < behind_bow / 6 + c.BLUR_PX)
        is_weak = abs(share) < np.minimum(np.maximum(fading, c.EDGE_SHARE), 1)
        # Waves follow their ship, and none is faster.
        follows = np.abs(spot.velocity - own / 2) < np.abs(own) / 2 + leeway / 2
        attached |= present & in_reach & is_weak & follows
    # A shadow or a wake keeps its place for as long as both are seen. Another vehicle does not.
    is_part |= 2 * np.count_nonzero(attached) > np.count_nonzero(present)
    return attached if is_part else inside & together


def _reach(owner: _Owner, car: float) -> float:
    return owner.length * (0.5 + c.WAKE_LENGTH * _has_wake(owner, car)) + owner.width + 3 * car


def _has_wake(owner: _Owner, car: float) -> bool:
    """A ship is longer than any lorry, wider, and not as slender as a train."""
    return owner.length > 3.6 * car and owner.width > max(0.7 * car, owner.length / 12)


def _leeway(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    """How much two velocities may differ, and yet be those of one thing."""
    return c.SAME_VELOCITY * (np.abs(one) + np.abs(other)) + c.STEERING * c.BLUR_PX


def _box(points: np.ndarray) -> tuple[float, float, float, float]:
    x, y = points.real, points.imag
    return x.min(), y.min(), x.max(), y.max()
