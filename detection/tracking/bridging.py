"""Joining the pieces of a track across the frames in which its vehicle was hidden."""

from __future__ import annotations

import numpy as np

from ...common.feedback import Feedback
from ..objects import roots
from .motion import closeness, predicted
from .neighbours import best_pairs, nearby
from .tracklets import Tracklets

__all__ = ["bridge_gaps"]

HIDDEN_PX = 30  # the longest cover, such as a bridge, that slow traffic is followed under
HIDDEN_FRAMES = (8, 75)
NEW_ODDS = 12.0  # −log of how often a new track starts, per pixel and frame
LOOK_CHANGE = 0.7  # more than from frame to frame, since the vehicle may still be half hidden
SOUND_ODDS = 12.0
STANDING_PX = 2.0


def bridge_gaps(tracklets: Tracklets, pace: float, feedback: Feedback) -> Tracklets:
    """Join each track's end to the later start that its motion and looks predict best."""
    if len(tracklets) < 2:
        return tracklets
    seen = tracklets.seen
    ended = seen.time[tracklets.order[tracklets.offsets[1:] - 1]]
    began = seen.time[tracklets.order[tracklets.offsets[:-1]]]
    # A vehicle that is partly hidden seems to slow down, so those rows are left out.
    travel = tracklets.travel()
    speed = travel / (ended - began)
    partly_hidden = tracklets.mean(seen.size) / np.maximum(speed, 0.1)
    skip = np.minimum(partly_hidden, (tracklets.counts - 3) // 3).astype(int)
    tails = tracklets.end_states(pace, last=True, skip=skip)
    heads = tracklets.end_states(pace, last=False, skip=skip)
    longest = np.clip(HIDDEN_PX / np.maximum(speed, max(pace / 2, 0.1)), *HIDDEN_FRAMES)
    # Blank frames hide every vehicle, and do not count against one.
    times = seen.time[seen.bounds[:-1]]
    latest = times.take(np.searchsorted(times, ended) + longest.astype(int), mode="clip")
    latest = np.minimum(latest, ended + HIDDEN_FRAMES[1])

    tail, head = _candidates(tails, heads, ended, began, latest, pace, feedback)
    before, after = tails[tail], heads[head]
    middle = (before["time"] + after["time"]) / 2
    before, after = predicted(before, middle, pace), predicted(after, middle, pace)
    pp, pv, vv = (np.add(before[name], after[name]) for name in ("pp", "pv", "vv"))
    turn = after["velocity"] - before["velocity"]
    miss = after["position"] - before["position"] - pv / vv * turn
    gain = NEW_ODDS + closeness(miss, pp - pv**2 / vv + 0.25) - np.log(began[head] - ended[tail])
    gain += closeness(turn, vv) + np.log(np.pi * (np.maximum(speed[tail], pace) ** 2 + vv))
    gain -= 2 * np.log1p((np.abs(after["look"] - before["look"]) / LOOK_CHANGE) ** 2)
    gain -= 6.0 * (before["bright"] != after["bright"])
    # Two doubtful pieces must not vouch for each other.
    evidence = tracklets.sum(tracklets.odds)
    gain += np.minimum(np.minimum(evidence[tail], evidence[head]) - SOUND_ODDS, 0) / 3
    gain[np.maximum(evidence[tail], evidence[head]) < SOUND_ODDS] = 0
    # Two glints that never moved are not one vehicle that crossed between them.
    crossed = np.abs(heads["position"][head] - tails["position"][tail])
    gain[crossed > STANDING_PX + 4 * (travel[tail] + travel[head])] = 0

    chosen = best_pairs(tail, head, gain)
    root = np.arange(len(tracklets))
    root[head[chosen]] = tail[chosen]
    odds = tracklets.odds.copy()
    odds[tracklets.order[tracklets.offsets[head[chosen]]]] += np.minimum(gain[chosen] - NEW_ODDS, 0)
    return Tracklets.of(seen, np.append(roots(root), -1)[tracklets.track], odds)


def _candidates(
    tails: np.ndarray,
    heads: np.ndarray,
    ended: np.ndarray,
    began: np.ndarray,
    latest: np.ndarray,
    pace: float,
    feedback: Feedback,
) -> tuple[np.ndarray, np.ndarray]:
    """Pairs of a track's end and a start soon after, near where it was heading."""
    pairs = []
    for time in np.unique(began):
        feedback.check()
        head = np.flatnonzero(began == time)
        tail = np.flatnonzero((ended < time) & (time <= latest))
        expected = tails["position"][tail] + tails["velocity"][tail] * (time - tails["time"][tail])
        start = heads["position"][head] + heads["velocity"][head] * (time - heads["time"][head])
        later, earlier = nearby(start, expected, 15 + pace, 6)
        pairs.append(np.stack([tail[earlier], head[later]]))
    tail, head = np.concatenate(pairs, axis=1)
    return tail, head
