"""The detector's model from end to end: searches, leads, bodies, owners, waits, close-ups."""

from __future__ import annotations

from contextlib import ExitStack
from dataclasses import replace

import numpy as np

from ...common.cores import in_turn
from ...common.feedback import Feedback
from ...common.workers import Workers
from .. import constants as c
from ..tracking.paths import short_clip_gain
from ..tracking.repeats import clocks
from .assemblies import assembled
from .bodies import Unbounded
from .close_up.search import seen_close_up
from .doubts import warn_of_size
from .lanes import Lanes
from .leads import Followed, Lead, follow_spots, leads_of
from .lorries import retraced
from .movers import Mover
from .ownership import Owners, Spot
from .queues import cars_of, is_convoy
from .scene import Scene
from .searches import (
    Search,
    clear_searches,
    colour_searches,
    crawl_search,
    faint_search,
    slow_searches,
)
from .surroundings import is_echo, is_ghost
from .verdict import mover_from
from .waiting import follow_on

__all__ = ["clear_movers", "find_movers"]


def find_movers(scene: Scene, least_odds: float, workers: Workers) -> list[Mover]:
    """The movers that have at least `least_odds` against clutter, each one once."""
    if len(scene.times) < 3:
        return []
    gain, feedback = short_clip_gain(len(scene.times)), workers.feedback
    least_odds /= gain
    searches = clear_searches(scene) + colour_searches(scene)
    scene, first = _clocked(scene, searches, least_odds / c.LANE_GAIN, workers)
    feedback.progress(0.4)

    def followed(search: Search) -> list[Followed]:
        # A body's front and back are two leads, so each needs less than the whole.
        least = 0.8 * least_odds if search.kind == "slow" else least_odds
        return follow_spots([search], [search.peaks(feedback)], least, feedback)

    crawl = crawl_search(scene, searches[0])  # first, so that what it frees serves the others
    later = [faint_search(scene), *slow_searches(scene), crawl]
    later = [each for each in later if len(each.times) >= 3]
    measured = _Measured(scene, least_odds, feedback, in_detail=True)
    with workers.ahead(followed, later) as results, ExitStack() as turn:
        if workers.threads == 1:  # with no helpers, they would keep other tiles from their turn
            results = iter(list(results))
        # One long turn: two tiles that took short ones would both end late, with a core idle.
        turn.enter_context(in_turn(feedback))
        measured.add(first, along_lanes=True)
        for done, result in enumerate(results, 1):
            measured.add(result)
            feedback.progress(0.55 + 0.4 * done / len(later))
        owners = measured.each_once()
        if not all(owners.is_near_a_long_body(spot) for spot in measured.endless):
            warn_of_size(feedback)
        follow_on(owners, scene, feedback)
    for mover in owners.movers:
        mover.odds *= gain
    return seen_close_up(owners.movers, first, scene, least_odds * gain, workers)


def clear_movers(scene: Scene, least_odds: float, workers: Workers) -> list[Mover]:
    """Only the movers that show clearly in D − B."""
    if len(scene.times) < 3:
        return []
    scene, followed = _clocked(scene, clear_searches(scene), least_odds, workers)
    measured = _Measured(scene, least_odds, workers.feedback, in_detail=False)
    measured.add(followed)
    return measured.each_once().movers


def _clocked(
    scene: Scene, searches: list[Search], least_odds: float, workers: Workers
) -> tuple[Scene, list[Followed]]:
    """The paths in these searches, and the scene, on the clock that explains them best."""
    feedback = workers.feedback
    peaks = list(workers.map(lambda search: search.peaks(feedback), searches))
    choices = []
    for times in clocks(scene.times, scene.repeats):
        timed = [replace(search, times=times) for search in searches]
        followed = follow_spots(timed, peaks, least_odds, feedback)
        odds = sum(path.odds for each in followed for path in each.paths)
        choices.append((odds, replace(scene, times=times), followed))
    return max(choices, key=lambda choice: choice[0])[1:]


class _Measured:
    """The movers of all searches. A lead that a sure mover explains is not measured again.

    With `in_detail`, each is looked at again in the frames themselves. That needs a true scale.
    """

    def __init__(
        self, scene: Scene, least_odds: float, feedback: Feedback, *, in_detail: bool
    ) -> None:
        self._in_detail = in_detail
        self._scene, self._least_odds, self._feedback = scene, least_odds, feedback
        self._ranked: list[tuple[tuple[float, ...], Mover]] = []
        self.endless: list[Spot] = []
        self._clear = Owners(scene.car, len(scene.times))
        # B cuts a slow body to pieces, and those must not keep the slow search from measuring it.
        self._slow = Owners(scene.car, len(scene.times))

    def add(self, followed: list[Followed], *, along_lanes: bool = False) -> None:
        """Measure the leads of these searches. With `along_lanes`, the sure ones show the roads."""
        with in_turn(self._feedback):
            leads = [lead for each in followed for lead in leads_of(each)]
            lanes = Lanes(leads, self._scene.car) if along_lanes else None
            for lead in leads:
                self._feedback.check()
                self._measure(lead, lanes.gain(lead) if lanes else 1.0)

    def _measure(self, lead: Lead, lane_gain: float) -> None:
        search, is_slow = lead.search, lead.search.kind == "slow"
        known, odds = self._slow if is_slow else self._clear, lane_gain * lead.odds * search.spots
        if odds < self._least_odds:
            return
        frame = np.searchsorted(self._scene.times, search.times[lead.step])
        smear = lead.speed * search.span
        spot = Spot(
            frame, lead.position, lead.velocity, search.kind == "colour", lead.contrast, smear
        )
        left = len(frame) - np.count_nonzero(
            known.explain(spot, lead.odds * search.spots * is_slow)
        )
        if odds * left / len(frame) < self._least_odds:
            return
        mover = mover_from(lead, self._scene, self._least_odds, lane_gain)
        if isinstance(mover, Unbounded):
            self.endless.append(spot)
        if not isinstance(mover, Mover):
            return
        if self._in_detail:
            if cars := cars_of(mover, self._scene):
                # They rank as the whole does, ahead of the gaps between them, which show as spots.
                self._ranked += [(self._rank(mover, lead), car) for car in cars]
                if is_slow:
                    known.add(mover)
                return
            if is_slow and is_convoy(mover, self._clear, self._scene.car):
                return
            mover = assembled(mover, self._scene) or mover
            if lorry := retraced(mover, self._scene):
                self._ranked.append((self._rank(lorry, lead), lorry))
                self._clear.add(lorry)  # the slow search may yet show it to be a train's end
                return
        self._ranked.append((self._rank(mover, lead), mover))
        if is_slow and mover.body.is_ragged(self._scene.car):
            return  # other leads may show its lorries one by one
        if mover.kind == "colour" and mover.body.is_large:
            return  # brightness shows its size better, if it shows it at all
        # A coarser search may follow a large body better, and the faint search a weak one.
        if is_slow or (search.pixel > 1 if mover.body.is_large else mover.odds > c.TRACK_ODDS):
            known.add(mover)

    def _rank(self, mover: Mover, lead: Lead) -> tuple[float, ...]:
        """The lowest rank owns first.

        Large bodies come first, by how much of the frames they explain, and solid ones before
        ragged. The slow search knows best what distorts B. Cars are taken from the sharpest search
        that shows them.
        """
        body, search, is_slow = mover.body, lead.search, mover.kind == "slow"
        size = body.is_large * body.area * body.contrast**2 * len(mover.frames)
        size *= 3 if body.contrast > 0 else 1  # a shadow may be larger than its lorry
        distorts_b = is_slow and body.length > lead.speed * np.ptp(self._scene.times) / 4
        blur = search.kind == "crawl", is_slow, search.pixel
        is_ragged = is_slow and body.is_ragged(self._scene.car)
        return not body.is_large, is_ragged, not distorts_b, -size, *blur, -mover.odds

    def each_once(self) -> Owners:
        """The movers, each without the frames in which it is a part of another."""
        owners = Owners(self._scene.car, len(self._scene.times))
        self._ranked.sort(key=lambda pair: (_is_vague(pair[1]), pair[0]))
        for _, mover in self._ranked:
            self._feedback.check()
            is_left = owners.leave_enough_of(mover, self._least_odds)
            if is_left and not (self._in_detail and self._is_only_in_b(mover, owners)):
                owners.add(mover)
        return owners

    def _is_only_in_b(self, mover: Mover, owners: Owners) -> bool:
        return is_echo(mover, self._scene) or is_ghost(mover, owners.movers, self._scene)


def _is_vague(mover: Mover) -> bool:
    """Whether it is large, but too doubtful or blurred to take over the cars that it covers."""
    return mover.body.is_large and (mover.odds < c.TRACK_ODDS or mover.kind == "colour")
