"""The verdict on one lead: the mover that it belongs to, with the odds that are left to it."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from .. import constants as c
from .bars import bar_from
from .bodies import Body, Unbounded
from .leads import Lead
from .movers import Mover, mover_of
from .scene import Scene
from .silhouettes import silhouette_of
from .surroundings import carried, seen_round, standing_out, steadiness
from .templates import measure_body, measure_end, recentred

__all__ = ["mover_from"]


def mover_from(
    lead: Lead, scene: Scene, least_odds: float, lane_gain: float = 1.0
) -> Mover | Unbounded | None:
    """The mover that the lead is a part of, or None if that has less than `least_odds`.

    `Unbounded` means that something surely moves there, and has no end in sight. `lane_gain`
    counts only for a body that fits on a road.
    """
    found = _from_template(lead, scene, least_odds, lane_gain)
    if lead.search.kind != "slow":
        return found
    best = found if isinstance(found, Mover) else None
    best = _on_a_curve(lead, best, scene, least_odds) or best
    return _from_silhouette(lead, best, scene, least_odds) or best or found


def _on_a_curve(
    lead: Lead, straight: Mover | None, scene: Scene, least_odds: float
) -> Mover | None:
    """A train or a tram, of which the `straight` template held no more than an end."""
    # Some arc follows any bend of a road, so the lead must be sure by itself.
    if lead.odds < c.TRACK_ODDS or (straight and not straight.body.is_large):
        return None
    if (arc := lead.on_arc()) is None:
        return None
    # Its way is short beside its length, and so gives the bend only roughly.
    bends = arc.curvature * (1 + c.STEERING) ** np.array([0, -1, 1, -2, 2])
    tried = (_from_template(replace(arc, curvature=bend), scene, least_odds) for bend in bends)
    narrow = [each for each in tried if isinstance(each, Mover) and each.body.width < scene.car]
    mover = max(narrow, key=lambda each: each.body.length, default=None)
    to_beat = straight.body.length + scene.car if straight else c.LARGE_LENGTH * scene.car
    return mover if mover and mover.body.length > to_beat else None


def _from_silhouette(
    lead: Lead, part: Mover | None, scene: Scene, least_odds: float
) -> Mover | None:
    """A ship or an aircraft, of which the templates held no more than a `part`."""
    if not (found := silhouette_of(lead, scene)):
        return None
    lead, body = found
    # A little more may be a wake. In a lane it may be a queue, which only a template tells.
    if (part and body.area <= 2 * part.body.area) or body.width <= scene.car:
        return None
    is_plausible = _is_plausible(body, lead, scene)
    return _judged(lead, body, scene, least_odds, is_slow=True) if is_plausible else None


def _from_template(
    lead: Lead, scene: Scene, least_odds: float, lane_gain: float = 1.0
) -> Mover | Unbounded | None:
    """As `mover_from`, by the images of the lead's own search."""
    kind = lead.search.kind
    if kind == "faint" and lead.typical_score > 6 * c.PEAK_SCORE:
        return None  # the clear search would have followed it, if it were one vehicle
    body = measure_body(lead, scene.car)
    if isinstance(body, Unbounded):
        is_endless = body.along and kind in ("clear", "slow")
        end = measure_end(lead, scene.car) if is_endless and kind == "slow" else None
        bar = end and bar_from(end, lead, scene)
        if bar is None:
            is_sure = lead.odds > 5 * c.TRACK_ODDS and not _compares_single_frames(lead, scene)
            return body if is_endless and is_sure else None
        body = bar
    if body is None or not _is_plausible(body, lead, scene):
        return None
    is_slow = kind == "slow"
    if kind == "clear" and not (lead.goes_far(scene.car) or body.is_large):
        bar = bar_from(body, lead, scene)
        # B takes in only what covers a place for most of the time. Other bars are the road's own.
        if bar and bar.length > lead.speed * np.ptp(scene.times) / 2:
            body, is_slow = bar, bar.fits_a_lane(scene.car)
    if kind == "clear" and body.is_large and not lead.goes_far(max(scene.car, body.width)):
        lead = lead.straightened()  # it has had no room to turn
    elif kind == "clear" and body.length > scene.car + c.BLUR_PX:
        lead = recentred(lead, body)
    return _judged(lead, body, scene, least_odds, lane_gain, is_slow=is_slow)


def _judged(
    lead: Lead,
    body: Body,
    scene: Scene,
    least_odds: float,
    lane_gain: float = 1.0,
    *,
    is_slow: bool,
) -> Mover | None:
    """The mover with this body, if the tests of its shape and surroundings leave it enough odds."""
    mover, goes_far = mover_of(lead, body, scene), lead.goes_far(scene.car)
    if len(mover.frames) < 3:
        return None
    mover.odds *= lead.search.spots * _share_of_its_own(mover, scene)
    if body.fits_a_lane(scene.car):
        mover.odds *= lane_gain
    if is_slow:  # few roofs are slender just in the way that they slide
        mover.odds *= min(body.length / body.width / c.SLENDER, 2)
    if mover.odds >= least_odds and not goes_far:  # no roof leans that far
        mover.odds -= 3 * c.TRACK_ODDS * max(carried(mover, scene), 0)
        if not body.is_large and mover.kind != "colour":
            mover.odds *= steadiness(mover, scene) ** 2
    return mover if mover.odds >= least_odds else None


def _is_plausible(body: Body, lead: Lead, scene: Scene) -> bool:
    """Whether the body is a vehicle's, and of a kind that this search sees best."""
    search = lead.search
    if search.kind == "clear":
        # Binned images are for large bodies, unless binning only undoes the frames' doubling.
        shows_cars = search.pixel == 1 or scene.pixel < 1
        return body.is_large or (shows_cars and body.extent >= scene.shortest)
    if search.kind == "crawl" and body.length < body.width:
        return False  # it goes sideways, as the edge of a roof or of a building's shadow does
    if search.kind == "colour" and body.is_large:
        return body.length > 2 * body.width  # a codec's blocks are square
    if search.kind != "slow":
        return not body.is_large and body.extent >= scene.shortest
    # Vehicles go along their length, and roofs slide any way. An aircraft is as wide as it is
    # long, but it taxis farther than any roof leans.
    if body.is_stout and not (body.is_large and lead.goes_far(scene.car)):
        return False
    # What soon leaves a place is smeared here. More than a lorry may then be a cloud or a convoy,
    # which D − B tells apart.
    is_lorry = body.width <= scene.car and body.length < 2 * c.LARGE_LENGTH * scene.car
    is_lorry &= not _compares_single_frames(lead, scene)
    stay = 2 * search.span if is_lorry or not body.is_large else np.ptp(scene.times) / 5
    return body.length > lead.speed * stay and np.sign(body.contrast) != scene.ignored_sign


def _compares_single_frames(lead: Lead, scene: Scene) -> bool:
    """In a short clip a slow search does. Fast cars then pass for lorries, or for endless ones."""
    return lead.search.kind == "slow" and 2 * len(lead.search.times) >= len(scene.times)


def _share_of_its_own(mover: Mover, scene: Scene) -> float:
    """From 1 for a body that stands alone, to 0 for a feature of something larger."""
    body = mover.body
    share = 1 - (body.stray / c.EDGE_SHARE) ** 2
    if body.is_large:  # the frame's edge can cut a roof or a cloud to the shape of a vehicle
        share *= seen_round(mover, scene) ** 2
    if _needs_sides(mover, scene.car):
        share *= min(max(standing_out(mover, scene) / c.EDGE_SHARE, 0), 1)
    return share


def _needs_sides(mover: Mover, car: float) -> bool:
    """Whether it is shaped like one of the things that pass for a large body, but have no sides."""
    body = mover.body
    if body.is_silhouette:
        return False
    if body.width > c.LARGE_LENGTH * car and body.area > body.length * body.width / 2:
        return True  # cloud
    # Unrelated changes along a road sum up to a train.
    return mover.kind == "slow" and body.length > c.LONGEST_COVER * car and not body.is_stout
