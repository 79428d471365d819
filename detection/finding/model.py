"""The detector's model from end to end: searches, leads, bodies, owners and waits."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...common.feedback import Feedback
from .. import constants as c
from ..tracking.neighbours import nearby
from ..tracking.paths import short_clip_gain
from ..tracking.peaks import Peaks
from ..tracking.repeats import clocks
from .bodies import Body, Unbounded
from .doubts import warn_of_size
from .leads import Lead, find_leads
from .movers import Mover, mover_of
from .ownership import Owners, Spot
from .scene import Scene
from .searches import Search, clear_searches, colour_searches, faint_search, slow_searches
from .surroundings import carried, standing_out
from .templates import measure_body, recentred
from .waiting import follow_on

__all__ = ["clear_movers", "find_movers"]


def find_movers(scene: Scene, least_odds: float, feedback: Feedback) -> list[Mover]:
    """The movers that have at least `least_odds` against clutter, each one once."""
    if len(scene.times) < 3:
        return []
    gain = short_clip_gain(len(scene.times))
    least_odds /= gain
    scene, leads = _clocked(
        scene, clear_searches(scene) + colour_searches(scene), least_odds, feedback
    )
    feedback.progress(0.4)
    measured = _Measured(scene, least_odds, feedback)
    measured.add(leads)
    del leads  # they hold the colour stacks

    feedback.progress(0.55)
    faint = faint_search(scene)
    if len(faint.times) >= 3:
        peaks = _away_from(measured.clear.movers, faint.peaks(feedback), faint, scene)
        measured.add(find_leads([faint], [peaks], least_odds, feedback))

    feedback.progress(0.75)
    for search in slow_searches(scene):
        if len(search.times) >= 3:
            # A body's front and back are two leads, so each needs less than the whole.
            measured.add(find_leads([search], [search.peaks(feedback)], 0.8 * least_odds, feedback))

    feedback.progress(0.95)
    owners = measured.each_once()
    follow_on(owners, scene, feedback)
    for mover in owners.movers:
        mover.odds *= gain
    return owners.movers


def clear_movers(scene: Scene, least_odds: float, feedback: Feedback) -> list[Mover]:
    """Only the movers that show clearly in D − B."""
    if len(scene.times) < 3:
        return []
    scene, leads = _clocked(scene, clear_searches(scene), least_odds, feedback)
    measured = _Measured(scene, least_odds, feedback)
    measured.add(leads)
    return measured.each_once().movers


def _clocked(
    scene: Scene, searches: list[Search], least_odds: float, feedback: Feedback
) -> tuple[Scene, list[Lead]]:
    """The leads of these searches, and the scene, on the clock that explains them best."""
    peaks = [search.peaks(feedback) for search in searches]
    repeated = np.flatnonzero((scene.shown >= 0) & (np.diff(scene.shown, prepend=-1) == 0))
    choices = [
        (
            replace(scene, times=times),
            find_leads(
                [replace(search, times=times) for search in searches], peaks, least_odds, feedback
            ),
        )
        for times in clocks(scene.times, repeated)
    ]
    return max(choices, key=lambda choice: sum(lead.odds for lead in choice[1]))


def _away_from(movers: list[Mover], peaks: Peaks, search: Search, scene: Scene) -> Peaks:
    """The peaks that are not in the ring which the sharp filter draws round a clear mover."""
    if not movers:
        return peaks
    frames = search.series.run * np.arange(len(search.times))
    points = np.array(
        [
            np.where(mover.score > 0, mover.centre + mover.velocity / 2, np.nan)[frames]
            for mover in movers
        ]
    )
    known = np.isfinite(points)
    apart = 2j * (scene.difference.shape[1] + scene.car)  # puts each step in a place of its own
    near = nearby(
        peaks.position + apart * peaks.step,
        points[known] + apart * np.nonzero(known)[1],
        1.3 * scene.car,
        1,
    )[0]
    return Peaks(*(np.delete(column, near) for column in peaks))


class _Measured:
    """The movers of all searches. A lead that a sure mover explains is not measured again."""

    def __init__(self, scene: Scene, least_odds: float, feedback: Feedback) -> None:
        self._scene, self._least_odds, self._feedback = scene, least_odds, feedback
        self._ranked: list[tuple[tuple[float, ...], Mover]] = []
        self.clear = Owners(scene.car)
        # B cuts a slow body to pieces, and those must not keep the slow search from measuring it.
        self._slow = Owners(scene.car)

    def add(self, leads: list[Lead]) -> None:
        for lead in leads:
            self._feedback.check()
            search, is_slow = lead.search, lead.search.kind == "slow"
            known = self._slow if is_slow else self.clear
            frame = np.searchsorted(self._scene.times, search.times[lead.step])
            smear = lead.speed * search.interval * is_slow
            spot = Spot(frame, lead.position, lead.velocity, search.kind, lead.contrast, smear)
            left = ~known.explain(spot, 2 * lead.odds * is_slow)
            if left.sum() < 3 or left.mean() * lead.odds * (1 + is_slow) < self._least_odds:
                continue
            body = measure_body(lead, self._scene.car)
            if (
                isinstance(body, Unbounded)
                and body.along
                and lead.odds > 6 * c.TRACK_ODDS
                and search.kind in ("clear", "slow")
                and search.pixel <= 2
            ):
                warn_of_size(self._feedback)
            if not (isinstance(body, Body) and self._is_plausible(body, lead)):
                continue
            if search.kind == "clear" and body.length > self._scene.car + c.BLUR_PX:
                lead = recentred(lead, body)
            mover = mover_of(lead, body, self._scene)
            if len(mover.frames) < 3:
                continue
            mover.odds = self._odds_of(mover, lead)
            if mover.odds < self._least_odds:
                continue
            # The largest bodies own first, and the slow search knows best what distorts B.
            # Cars are taken from the finest search that shows them.
            size = body.area * len(mover.frames) * body.is_large * search.pixel**0.25
            size *= 3 if body.contrast > 0 else 1  # a shadow may be larger than its lorry
            is_steady = body.is_large or len(lead.step) == len(search.times)
            distorts_b = (
                is_slow and is_steady and body.length > lead.speed * np.ptp(self._scene.times) / 4
            )
            coarseness = search.pixel + 1.5 * is_slow
            group = (not body.is_large, not distorts_b, -size, coarseness, -mover.odds)
            self._ranked.append((group, mover))
            # A coarser search may follow a large body better, and the faint search a weak one.
            is_sure = mover.odds > c.TRACK_ODDS or mover.typical_score > 2 * c.PEAK_SCORE
            if is_slow or (search.pixel > 1 if body.is_large else is_sure):
                known.add(mover)

    def _is_plausible(self, body: Body, lead: Lead) -> bool:
        scene, kind = self._scene, lead.search.kind
        if kind == "slow" and lead.search.pixel > 2 and body.width < scene.car:
            return False  # the finer searches follow a narrow body better
        if kind == "slow":
            # Vehicles go along their length; roofs slide any way. What soon leaves a place is
            # smeared here, and seen better in D − B.
            stay = np.ptp(scene.times) / 5 if body.is_large else 2 * lead.search.interval
            is_long = body.length > max(1.5 * body.width, lead.speed * stay)
            return is_long and np.sign(body.contrast) != scene.ignored_sign
        return body.extent >= scene.shortest and (kind == "clear" or not body.is_large)

    def _odds_of(self, mover: Mover, lead: Lead) -> float:
        """The lead's odds, less what suggests that it is a feature of something larger."""
        body = mover.body
        odds = lead.odds * (2 if mover.kind == "slow" else 1)
        odds *= 1 - (body.stray / c.EDGE_SHARE) ** 3
        # Cloud has no sides, and neither has a body that was summed up from unrelated changes.
        is_long = mover.kind == "slow" and body.length > c.LONGEST_COVER * self._scene.car
        is_broad = (
            body.width > c.LARGE_LENGTH * self._scene.car
            and body.area > body.length * body.width / 2
        )
        if is_long or is_broad:
            odds *= np.clip(standing_out(mover, self._scene) / c.EDGE_SHARE, 0, 1) ** 2
        goes_far = abs(lead.position[-1] - lead.position[0]) > c.LONGEST_COVER * self._scene.car
        if odds >= self._least_odds and not goes_far:
            odds -= 3 * c.TRACK_ODDS * max(carried(mover, self._scene), 0)
        return odds

    def each_once(self) -> Owners:
        """The movers, each without the frames in which it is a part of another."""
        owners = Owners(self._scene.car)
        # A doubtful large body must not take over the cars that it seems to cover.
        self._ranked.sort(
            key=lambda pair: (pair[1].body.is_large and pair[1].odds < c.TRACK_ODDS, pair[0])
        )
        for _, mover in self._ranked:
            self._feedback.check()
            frame = mover.frames
            taken = owners.explain(Spot.of(mover, frame), mover.odds)
            mover.score[frame[taken]] = 0
            mover.odds *= 1 - taken.mean()
            if mover.odds >= self._least_odds and len(mover.frames) >= 3:
                owners.add(mover)
        return owners
