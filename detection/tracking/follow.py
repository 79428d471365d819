"""Following vehicles from frame to frame, with the best assignment in each."""

from __future__ import annotations

import numpy as np

from ...common.feedback import Feedback
from .motion import STATE, closeness, corrected, predicted, started
from .neighbours import best_pairs, nearby
from .seeds import find_seeds
from .sightings import Sightings
from .tracklets import Tracklets

__all__ = ["follow_backwards", "follow_forwards"]

MISS_ODDS = -1.2  # the log of the chance that a vehicle goes unseen in a frame
MOST_MISSED = 4
GATE = 4.5  # standard deviations


def follow_forwards(
    seen: Sightings, pace: float, top_speed: float, feedback: Feedback
) -> Tracklets:
    """Start tracks wherever objects line up, and follow each until it is lost."""
    track, odds = np.full(len(seen), -1), np.zeros(len(seen))
    free = np.ones(len(seen), bool)
    states = np.zeros(0, STATE)
    count = 0
    for index in range(2, seen.frames):
        feedback.progress(index / seen.frames)
        rows = seen.rows(index)
        states = _advance(states, seen, seen.time[rows[0]], rows, pace, track, odds)
        free[rows] = track[rows] < 0
        triples, gain, _ = find_seeds(seen, index, free, pace, top_speed)
        if len(gain):
            born = started(seen, triples[0], triples[1])
            born = corrected(predicted(born, seen.time[rows[0]], pace), seen, triples[2])
            born["track"] = track[triples] = count + np.arange(len(born))
            odds[triples], free[triples] = gain / 3, False
            count += len(born)
            states = np.concatenate([states, born])
    return Tracklets.of(seen, track, odds)


def follow_backwards(tracklets: Tracklets, pace: float, feedback: Feedback) -> Tracklets:
    """Extend each track into the past, through objects that no track has taken."""
    seen, track, odds = tracklets.seen, tracklets.track.copy(), tracklets.odds.copy()
    heads = tracklets.end_states(pace, last=False)
    heads = heads[np.argsort(heads["time"], kind="stable")]
    starts = np.append(np.searchsorted(heads["time"], seen.time[seen.bounds[:-1]]), len(heads))
    states = heads[:0]
    for index in reversed(range(seen.frames)):
        feedback.progress(1 - index / seen.frames)
        rows = seen.rows(index)
        states = _advance(
            states, seen, seen.time[rows[0]], rows[track[rows] < 0], pace, track, odds
        )
        if starts[index] < starts[index + 1]:
            states = np.concatenate([states, heads[starts[index] : starts[index + 1]]])
    return Tracklets.of(seen, track, odds)


def _advance(
    states: np.ndarray,
    seen: Sightings,
    time: float,
    rows: np.ndarray,
    pace: float,
    track: np.ndarray,
    odds: np.ndarray,
) -> np.ndarray:
    """Share `rows` among the tracks, note it in `track` and `odds`, and return the live ones."""
    if not len(states):
        return states
    states["missed"] += np.abs(time - states["time"])
    states = predicted(states, time, pace)
    states = states[states["missed"] - 1 <= np.minimum(states["hits"] - 2, MOST_MISSED)]
    if len(rows) and len(states):
        radius = np.minimum(GATE * np.sqrt(states["pp"] + 0.5), 12 + pace / 2)
        state, row = nearby(states["position"], seen.position[rows], radius, 4)
        row = rows[row]
        miss = seen.position[row] - states["position"][state]
        gain = closeness(miss, states["pp"][state] + seen.variance[row]) + seen.rarity[row]
        gain += seen.likeness(row, states["look"][state], states["bright"][state])
        # Where tracks compete, the one with the longer record is likelier to be real.
        seniority = np.minimum(states["hits"][state] / 8, 1) * (gain > MISS_ODDS)
        chosen = best_pairs(state, row - rows[0], gain - MISS_ODDS + seniority)
        state, row = state[chosen], row[chosen]
        track[row] = states["track"][state]
        odds[row] = gain[chosen] + MISS_ODDS * (states["missed"][state] - 1)
        states[state] = corrected(states[state], seen, row)
    return states
