"""Each mover is reported once: a body owns its parts, its shadow and its wake."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .. import constants as c
from ..filtering.images import quantile
from .movers import Mover

__all__ = ["Owners", "Spot"]


class Spot(NamedTuple):
    """Something that may belong to a mover: where it is in some frames, and what it looks like.

    `smear` is how far along its path it may lie from what causes it, and `length` is its own if it
    is a large body.
    """

    frame: np.ndarray
    position: np.ndarray
    velocity: np.ndarray
    kind: str
    contrast: float
    smear: float = 0.0
    length: float = 0.0

    @classmethod
    def of(cls, mover: Mover, frame: np.ndarray) -> Spot:
        """The centre of a mover in these frames."""
        body, way = mover.body, (mover.centre[frame], mover.velocity[frame])
        return cls(frame, *way, mover.kind, body.contrast, length=body.is_large * body.length)


class Owners:
    """The movers accepted so far, and what they explain."""

    def __init__(self, car: float, frames: int) -> None:
        self.movers: list[Mover] = []
        self._car = car
        self._places: dict[Mover, int] = {}
        # A row for each mover, so that the few which are near a spot are found at once.
        self._boxes, self._reaches = np.zeros((1, 4)), np.zeros(1)
        self._ways = np.zeros((1, 2, frames), np.complex64)

    def add(self, mover: Mover) -> None:
        """Accept a mover, or take note that its path has grown."""
        if mover not in self._places:
            self._places[mover] = len(self.movers)
            self.movers.append(mover)
        if len(self.movers) > len(self._boxes):
            self._boxes = np.concatenate([self._boxes, self._boxes])
            self._reaches = np.concatenate([self._reaches, self._reaches])
            self._ways = np.concatenate([self._ways, self._ways])
        place, reach = self._places[mover], self._reach(mover)
        self._boxes[place] = _box(mover.centre[mover.frames]) + reach * np.array([-1, -1, 1, 1])
        self._reaches[place], self._ways[place] = reach, (mover.centre, mover.velocity)

    def explain(self, spot: Spot, odds: float = 0) -> np.ndarray:
        """In which of its frames the spot belongs to an accepted mover.

        A car, or a wide body of the slow search, is at least as sure as the part that it
        explains of the spot, which has these `odds`.
        """
        left, top, right, bottom = self._boxes[: len(self.movers)].T
        x0, y0, x1, y1 = _box(spot.position)
        close = ((left <= x1) & (top <= y1) & (right >= x0) & (bottom >= y0)).nonzero()[0]
        explained = np.zeros(len(spot.frame), bool)
        if not len(close):
            return explained
        gap = spot.position - self._ways[close, 0][:, spot.frame]
        distance = np.sqrt(gap.real**2 + gap.imag**2)
        near = distance < self._reaches[close, None] + spot.smear
        meets = near.any(axis=1)
        close, near = close[meets], near[meets]
        if not len(close):
            return explained
        # What only passes by belongs to no one.
        velocity = self._ways[close, 1][:, spot.frame]
        along = near & (np.abs(spot.velocity - velocity) < _leeway(spot.velocity, velocity))
        stays = along.any(axis=1) | (
            2 * near.sum(axis=1) > np.isfinite(distance[meets]).sum(axis=1)
        )
        for owner in (self.movers[index] for index in close[stays]):
            offset = (spot.position - owner.centre[spot.frame]) / owner.heading[spot.frame]
            owned = self._owned_by(owner, spot, offset)
            explained |= owned
            if not owner.body.is_large or (spot.smear and owner.body.width > self._car):
                owner.odds = max(owner.odds, odds * np.count_nonzero(owned) / len(owned))
        return explained

    def is_near_a_long_body(self, spot: Spot) -> bool:
        """Whether the spot comes within the length of a ship or a train of its centre."""
        return any(
            (np.abs(spot.position - mover.centre[spot.frame]) < mover.body.length).any()
            for mover in self.movers
            if mover.body.length > c.LONGEST_COVER * self._car
        )

    def _reach(self, mover: Mover) -> float:
        body = mover.body
        return (
            body.length * (0.5 + c.WAKE_LENGTH * self._has_wake(mover)) + body.width + 3 * self._car
        )

    def _has_wake(self, mover: Mover) -> bool:
        """A ship is longer than any lorry, wider, and not as slender as a train."""
        length, width = mover.body.length, mover.body.width
        return length > 3.6 * self._car and width > max(0.7 * self._car, length / 12)

    def _owned_by(self, owner: Mover, spot: Spot, offset: np.ndarray) -> np.ndarray:
        """`offset` leads from the owner's centre to the spot, with x ahead."""
        body, present = owner.body, owner.score[spot.frame] > 0
        # However little of a car shows, no other fits within its own size. And two large bodies
        # that overlap by much are one.
        ahead = (
            np.abs(offset.real)
            - max(body.length, 0 if spot.smear else 1.3 * self._car) / 2
            - (spot.smear + c.EDGE_SHARE * spot.length) / 2
        )
        beside = np.abs(offset.imag) - max(body.width, self._car / 2) / 2
        outside = np.where(present, np.maximum(ahead, beside), np.inf)
        inside = outside < c.BLUR_PX + body.is_large * body.length / 20
        if outside.min() > (self._reach(owner) if body.is_large else 2.5 * self._car):
            return inside
        is_part = 2 * np.count_nonzero(inside) > len(inside)

        own = owner.velocity[spot.frame]
        leeway = _leeway(spot.velocity, own)
        together = np.abs(spot.velocity - own) < leeway
        if spot.smear:  # the sign and size of a change say nothing of the body's own
            return inside & (together | is_part)
        attached = inside.copy()
        is_dull = abs(spot.contrast) < c.EDGE_SHARE * abs(body.contrast)
        share = spot.contrast / body.contrast
        if -c.EDGE_SHARE < share < c.EDGE_SHARE / 2:
            # What B takes in of a mover shows as an echo before and behind it.
            attached |= together & present & (beside < c.BLUR_PX) & (ahead < 2.5 * self._car)
        if (
            (is_dull and body.is_large)
            or spot.contrast * body.contrast < 0
            or "colour" in (spot.kind, owner.kind)
        ):
            near = together & (outside < c.SHADOW_REACH * max(self._car, body.width))
            # A car in the next lane gains or loses ground, as a shadow never does.
            gap = (offset * owner.heading[spot.frame])[near]
            is_fixed = len(gap) < 2 or quantile(np.abs(gap - gap.mean()), 0.5) < c.BLUR_PX
            attached |= near & (is_fixed or is_dull or body.is_large)
        if self._has_wake(owner):
            behind_bow = body.length / 2 - offset.real
            fading = (1 + c.WAKE_LENGTH - behind_bow / body.length) / c.WAKE_LENGTH
            in_reach = (behind_bow > 0) & (fading > 0) & (beside < behind_bow / 6 + c.BLUR_PX)
            is_weak = abs(share) < np.clip(fading, c.EDGE_SHARE, 1)
            # Waves follow their ship, and none is faster.
            follows = np.abs(spot.velocity - own / 2) < np.abs(own) / 2 + leeway / 2
            attached |= present & in_reach & is_weak & follows
        # A shadow or a wake keeps its place for as long as both are seen. Another vehicle does not.
        is_part |= np.count_nonzero(attached) > c.DETECTION_CHANCE * np.count_nonzero(present)
        return attached if is_part else inside & together


def _leeway(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    """How much two velocities may differ, and yet be those of one thing."""
    return c.SAME_VELOCITY * (np.abs(one) + np.abs(other)) + c.STEERING * c.BLUR_PX


def _box(points: np.ndarray) -> tuple[float, float, float, float]:
    x, y = points.real.tolist(), points.imag.tolist()
    return min(x), min(y), max(x), max(y)
