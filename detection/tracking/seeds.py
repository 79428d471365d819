"""The start of a track: three objects in a row, evenly spaced and alike."""

from __future__ import annotations

import numpy as np

from ..finding.scores import spread_over
from .motion import acceleration, closeness
from .neighbours import nearby
from .sightings import Sightings

__all__ = ["find_seeds", "traffic_pace"]

SEED_SCORE = 4.0  # of the middle object
SAMPLED_STARTS = 10
LEAST_ODDS = 2.0
SURE_ODDS = 7.0


def find_seeds(
    seen: Sightings, index: int, free: np.ndarray, pace: float, top_speed: float
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Disjoint triples of free rows that end in frame `index`, as a (3, n) array.

    Also returns each triple's log odds against chance, without and with the next frame's support.
    """
    a, b, c = (rows[free[rows]] for rows in map(seen.rows, range(index - 2, index + 1)))
    b = b[seen.score[b] >= SEED_SCORE]
    if not (len(a) and len(b) and len(c)):
        return np.zeros((3, 0), np.intp), np.zeros(0), np.zeros(0)
    elapsed = seen.time[b[0]] - seen.time[a[0]]
    second, first = nearby(seen.position[b], seen.position[a], top_speed * elapsed, 24)
    a, b = a[first], b[second]
    # Any speed may occur, but each doubling beyond the traffic's pace is as likely as the last.
    travel = np.abs(seen.position[b] - seen.position[a])
    odds = seen.rarity[b] - np.log(4 * np.pi * (travel**2 + (pace * elapsed) ** 2 + 1))
    odds += seen.likeness(b, seen.look[a], seen.bright[a])
    likely = odds > -3
    a, b, odds = a[likely], b[likely], odds[likely]

    pair, c, gain = _continued(seen, a, b, c, pace)
    triples, odds = np.stack([a[pair], b[pair], c]), odds[pair] + gain
    likely = odds > 0
    triples, odds = triples[:, likely], odds[likely]
    support = np.zeros(len(odds))
    if len(odds) and index + 1 < seen.frames:
        triple, _, gain = _continued(seen, triples[1], triples[2], seen.rows(index + 1), pace)
        support -= 1.5
        np.maximum.at(support, triple, gain)
    chosen = _disjoint(triples, odds + support)
    return triples[:, chosen], odds[chosen], (odds + support)[chosen]


def traffic_pace(seen: Sightings, top_speed: float, frames: np.ndarray) -> tuple[float, float]:
    """The speed of the brisker traffic in pixels a frame, and the weight of evidence for it.

    Both come from the seeds that end in a few of `frames`.
    """
    free = np.ones(len(seen), bool)
    speeds, weights = [np.zeros(1)], [np.zeros(1)]
    for index in np.unique(np.clip(spread_over(frames, SAMPLED_STARTS), 2, seen.frames - 1)):
        (a, _, c), _, odds = find_seeds(seen, index, free, 0.0, top_speed)
        speeds.append(np.abs(seen.position[c] - seen.position[a]) / (seen.time[c] - seen.time[a]))
        weights.append(np.maximum(odds - SURE_ODDS, 0))
    speed, weight = np.concatenate(speeds), np.concatenate(weights)
    order = np.argsort(speed)
    total = np.cumsum(weight[order])
    return float(speed[order][np.searchsorted(total, 0.8 * total[-1])]), float(total[-1])


def _continued(
    seen: Sightings, a: np.ndarray, b: np.ndarray, rows: np.ndarray, pace: float
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The rows that may come next after each step from a to b: step, row and log odds."""
    elapsed, ahead = seen.time[b] - seen.time[a], seen.time[rows[0]] - seen.time[b]
    velocity = (seen.position[b] - seen.position[a]) / elapsed
    expected = seen.position[b] + velocity * ahead
    share = ahead / elapsed
    variance = seen.variance[b] * (1 + share) ** 2 + seen.variance[a] * share**2
    variance += acceleration(np.abs(velocity), pace) * ahead**2 * (ahead + elapsed) / 3
    step, row = nearby(expected, seen.position[rows], 3.5 * np.sqrt(variance), 2)
    row, b = rows[row], b[step]
    gain = closeness(seen.position[row] - expected[step], variance[step] + seen.variance[row])
    return step, row, gain + seen.rarity[row] + seen.likeness(row, seen.look[b], seen.bright[b])


def _disjoint(triples: np.ndarray, odds: np.ndarray) -> np.ndarray:
    """Indices of the likeliest triples, each sharing no row with a likelier one chosen."""
    left = np.flatnonzero(odds > LEAST_ODDS)
    left = left[np.argsort(-odds[left], kind="stable")]
    chosen = [left[:0]]
    while len(left):
        rows = triples[:, left].T - triples.min()
        first_use = np.zeros(rows.size, bool)
        first_use[np.unique(rows, return_index=True)[1]] = True
        best = first_use.reshape(-1, 3).all(axis=1)
        chosen.append(left[best])
        taken = np.zeros(rows.max() + 1, bool)
        taken[rows[best]] = True
        left = left[~taken[rows].any(axis=1)]
    return np.concatenate(chosen)
