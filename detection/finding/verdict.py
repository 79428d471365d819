"""The verdict on one lead: the mover that it belongs to, with the odds that are left to it."""

from __future__ import annotations

import numpy as np

from .. import constants as c
from .bars import bar_from
from .bodies import Body, Unbounded
from .leads import Lead
from .movers import Mover, mover_of
from .scene import Scene
from .surroundings import carried, seen_round, standing_out
from .templates import measure_body, measure_end, recentred

__all__ = ["mover_from"]


def mover_from(
    lead: Lead, scene: Scene, least_odds: float, lane_gain: float = 1.0
) -> Mover | Unbounded | None:
    """The mover that the lead is a part of, or None if that has less than `least_odds`.

    `Unbounded` means that something surely moves there, and has no end in sight. `lane_gain`
    counts only for a body that fits on a road.
    """
    kind, goes_far = lead.search.kind, lead.goes_far(scene.car)
    if kind == "faint" and lead.typical_score > 6 * c.PEAK_SCORE:
        return None  # the clear search would have followed it, if it were one vehicle
    body = measure_body(lead, scene.car)
    if isinstance(body, Unbounded):
        is_endless = body.along and kind in ("clear", "slow")
        end = measure_end(lead, scene.car) if is_endless and kind == "slow" else None
        bar = end and bar_from(end, lead, scene)
        if bar is None:
            return body if is_endless and lead.odds > 5 * c.TRACK_ODDS else None
        body = bar
    if body is None or not _is_plausible(body, lead, scene):
        return None
    is_lorry = False
    if kind == "clear" and not (goes_far or body.is_large):
        bar = bar_from(body, lead, scene)
        # B takes in only what covers a place for most of the time. Other bars are the road's own.
        if bar and bar.length > lead.speed * np.ptp(scene.times) / 2:
            body, is_lorry = bar, bar.fits_a_lane(scene.car)
    if kind == "clear" and body.is_large and not lead.goes_far(max(scene.car, body.width)):
        lead = lead.straightened()  # it has had no room to turn
    elif kind == "clear" and body.length > scene.car + c.BLUR_PX:
        lead = recentred(lead, body)
    mover = mover_of(lead, body, scene)
    if len(mover.frames) < 3:
        return None
    mover.odds *= lead.search.spots * _share_of_its_own(mover, scene)
    if body.fits_a_lane(scene.car):
        mover.odds *= lane_gain
    if kind == "slow" or is_lorry:  # few roofs are slender just in the way that they slide
        mover.odds *= min(body.length / body.width / c.SLENDER, 2)
    if mover.odds >= least_odds and not goes_far:  # no roof leans that far
        mover.odds -= 3 * c.TRACK_ODDS * max(carried(mover, scene), 0)
    return mover if mover.odds >= least_odds else None


def _is_plausible(body: Body, lead: Lead, scene: Scene) -> bool:
    """Whether the body is a vehicle's, and of a kind that this search sees best."""
    search = lead.search
    if search.kind == "clear":
        # Binned images are for large bodies, unless binning only undoes the frames' doubling.
        shows_cars = search.pixel == 1 or scene.pixel < 1
        return body.is_large or (shows_cars and body.extent >= scene.shortest)
    if search.kind != "slow":
        return not body.is_large and body.extent >= scene.shortest
    # Vehicles go along their length; roofs slide any way. What soon leaves a place is smeared
    # here, and seen better in D − B.
    stay = np.ptp(scene.times) / 5 if body.is_large else 2 * search.span
    is_long = body.length > max(1.5 * body.width, lead.speed * stay)
    return is_long and np.sign(body.contrast) != scene.ignored_sign


def _share_of_its_own(mover: Mover, scene: Scene) -> float:
    """From 1 for a body that stands alone, to 0 for a feature of something larger."""
    body = mover.body
    share = 1 - (body.stray / c.EDGE_SHARE) ** 3
    if body.is_large:  # the frame's edge can cut a roof or a cloud to the shape of a vehicle
        share *= seen_round(mover, scene) ** 2
    # Cloud has no sides, and neither has a body that was summed up from unrelated changes.
    is_long = mover.kind == "slow" and body.length > c.LONGEST_COVER * scene.car
    is_broad = body.width > c.LARGE_LENGTH * scene.car and body.area > body.length * body.width / 2
    if is_long or is_broad:
        share *= min(max(standing_out(mover, scene) / c.EDGE_SHARE, 0), 1) ** 2
    return share
