"""Which tracks are vehicles."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..finding.scores import CLEAR_SCORE
from .sightings import CELL_PX, cells
from .tracklets import Tracklets

__all__ = ["discounted", "trimmed", "vehicles", "without_parking"]

LEAST_TRAVEL_PX = 4.0
FAR = 3.0  # times the least travel: so far that it need not be steady
FRESH_SHARE = 0.5  # of the least travel: noise lingers, so a sighting is news only this far on
LEAST_ODDS = 12.0  # natural logarithm: about 160,000 to 1 against chance
DOUBT_FACTOR = 2.0  # on the odds that a track needs when it is faint, or among clutter
MOST_CLUTTER = 0.5  # stray objects in a cell and frame, among which a track must go far
CREEP = 0.02  # of the traffic's pace: about the apparent speed of a 30 m mast
PARKED_PX = 1.0
PARKED_FRAMES = 5
ODDS_A_FRAME = 1.5
LASTING_FRAMES = 15
SLOWEST_PX = 0.15  # a frame; leaning towers stay below it
SLOWEST_SHARE = 0.1  # of the traffic's pace: few frames far apart are not a short clip
FAINT_SHARE = 0.3  # of the contrast of the clip's typical vehicle


def trimmed(tracklets: Tracklets) -> Tracklets:
    """The tracks without the ends that weaken them: noise picked up after a vehicle has gone."""
    if not len(tracklets):
        return tracklets
    order, starts, counts = tracklets.order, tracklets.offsets[:-1], tracklets.counts
    position = np.arange(len(order))
    odds = tracklets.odds[order]
    through = np.cumsum(odds)
    best = np.repeat(np.maximum.reduceat(through, starts), counts)
    last = np.repeat(np.maximum.reduceat(np.where(through == best, position, 0), starts), counts)
    before = np.where(position <= last, through - odds, np.inf)
    worst = np.repeat(np.minimum.reduceat(before, starts), counts)
    first = np.repeat(
        np.minimum.reduceat(np.where(before == worst, position, len(order)), starts), counts
    )
    kept = np.zeros(len(tracklets.seen), bool)
    kept[order] = (first <= position) & (position <= last)
    return tracklets.only_rows(kept)


def discounted(tracklets: Tracklets, pace: float) -> Tracklets:
    """The tracks with the odds of their rows weighed by how clear they are, and how new.

    Noise lingers in compressed video, and so do waves, so to see an object again where it was
    says little.
    """
    seen = tracklets.seen
    least = _least_travel(tracklets, pace)
    fresh = tracklets.travel() / (FRESH_SHARE * least * (tracklets.counts - 1))
    clarity = 2 * np.clip(np.log(seen.score / CLEAR_SCORE), -1, 1)
    odds = (tracklets.odds + clarity) * np.append(np.minimum(fresh, 1), 0)[tracklets.track]
    return replace(tracklets, odds=odds)


def vehicles(tracklets: Tracklets, pace: float, strictness: float) -> Tracklets:
    """The tracks that travel, that chance does not explain, and that are not too faint."""
    seen = tracklets.seen
    least = _least_travel(tracklets, pace) * strictness**0.5
    # A clip of a few frames can give no more evidence, and gives chance few openings.
    needed = min(LEAST_ODDS, ODDS_A_FRAME * seen.frames) * strictness**0.5
    odds = tracklets.sum(tracklets.odds) / needed
    clear = tracklets.quantile(seen.score, 0.75) >= CLEAR_SCORE * strictness
    far = tracklets.travel() > FAR * least
    steady = _steady_travel(tracklets) > np.maximum(least, CREEP * pace * tracklets.counts)
    lasting = tracklets.counts >= min(seen.frames / 2, LASTING_FRAMES)
    clutter = _clutter(tracklets, (far & (odds > DOUBT_FACTOR)) | (steady & lasting))
    proven = far & (odds > DOUBT_FACTOR * (1 + np.log1p(clutter)))
    proven |= clear & steady & (odds > 1) & (clutter < MOST_CLUTTER)
    tracklets, clear = tracklets.only(proven), clear[proven]
    if not len(tracklets):
        return tracklets

    contrast = np.exp(seen.look.real)
    typical = np.median(contrast[tracklets.order])
    comparable = tracklets.quantile(contrast, 0.5) >= FAINT_SHARE * strictness**2 * typical
    return tracklets.only(clear | comparable)


def without_parking(tracklets: Tracklets) -> Tracklets:
    """The tracks from where they set off to where they park. Stops on the way stay."""
    if not len(tracklets):
        return tracklets
    order, starts, counts = tracklets.order, tracklets.offsets[:-1], tracklets.counts
    position = tracklets.seen.position[order]
    usual = PARKED_PX * counts / tracklets.travel()  # the frames that it takes to go so far
    kept = np.ones(len(tracklets.seen), bool)
    for end in (starts, starts + counts - 1):
        inwards = np.abs(np.arange(len(order)) - np.repeat(end, counts))
        away = np.abs(position - np.repeat(position[end], counts)) > PARKED_PX
        # One stray position does not end a stay, so two in a row must be away.
        away &= np.roll(away, 1) | np.roll(away, -1)
        stay = np.minimum.reduceat(np.where(away, inwards, len(order)), starts)
        parked = (stay > PARKED_FRAMES + 2 * usual) & (stay < counts - 2)
        kept[order[inwards < np.repeat(np.where(parked, stay, 0), counts)]] = False
    return tracklets.only_rows(kept)


def _least_travel(tracklets: Tracklets, pace: float) -> np.ndarray:
    """A vehicle's own size; less if it is there throughout a clip too short for it to go so far."""
    seen = tracklets.seen
    least = np.maximum(LEAST_TRAVEL_PX, tracklets.mean(seen.size))
    slowest = max(SLOWEST_PX, SLOWEST_SHARE * pace)
    possible = max(LEAST_TRAVEL_PX / 2, slowest * np.ptp(seen.time))
    return np.where(tracklets.counts > 0.7 * seen.frames, np.minimum(least, possible), least)


def _clutter(tracklets: Tracklets, explained: np.ndarray) -> np.ndarray:
    """Round each track, how many clear objects in a frame are on none of the tracks `explained`."""
    seen = tracklets.seen
    stray = (seen.score >= CLEAR_SCORE) & ~np.append(explained, False)[tracklets.track]
    cell = np.unique(cells(seen.position, CELL_PX), return_inverse=True)[1]
    strays = tracklets.mean(np.bincount(cell, stray)[cell]) - tracklets.sum(stray)
    return np.maximum(strays, 0) / seen.frames


def _steady_travel(tracklets: Tracklets) -> np.ndarray:
    """How far each track gets at its median pace. A glint that hops to the next roof has none."""
    order, counts = tracklets.order, tracklets.counts
    lag = np.maximum(counts // 4, 1)
    start = np.repeat(tracklets.offsets[:-1], counts)
    earlier = np.arange(len(order)) - np.repeat(lag, counts)
    earlier = np.where(earlier < start, earlier + np.repeat(2 * lag, counts), earlier)
    step = np.zeros(len(tracklets.seen))
    step[order] = np.abs(tracklets.seen.position[order] - tracklets.seen.position[order[earlier]])
    return tracklets.quantile(step, 0.4) * counts / lag
