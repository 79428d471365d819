"""Where and when vehicles cross lines."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..common.feedback import Feedback
from .pieces import PIECE_LENGTH, Lines, cross, cut_pieces, dot, near_pairs, pair_keys
from .samples import Samples
from .survey import Survey
from .velocity import runs


class Crossings(NamedTuple):
    """A row for each crossing.

    Attributes:
        feature: The line or zone that is crossed.
        way: 1 from a line's left to its right, or into a zone; −1 the other way.
        step: The sample before the crossing.
        share: How far it lies towards the next sample, from 0 to 1.
    """

    feature: np.ndarray
    way: np.ndarray
    step: np.ndarray
    share: np.ndarray

    def take(self, rows: np.ndarray) -> Crossings:
        """The rows that indices or a mask select."""
        return Crossings(*(column[rows] for column in self))

    def between(self, values: np.ndarray) -> np.ndarray:
        """Values of the samples, such as their points or times, at the crossings."""
        before, after = values[self.step], values[self.step + 1]
        return before + (self.share * (after - before).T).T


def intersections(
    samples: Samples, lines: Lines, feedback: Feedback
) -> tuple[Crossings, np.ndarray]:
    """Every step that cuts a line, by feature and then in order, and the line's unit normal there.

    The normal points the way that the step goes.
    """
    pieces = cut_pieces(lines, samples, PIECE_LENGTH, PIECE_LENGTH)
    steps = np.flatnonzero(samples.continues)
    here, there = samples.points[steps], samples.points[steps + 1]
    reach = (PIECE_LENGTH + np.hypot(*(there - here).T).max(initial=0)) / 2
    found = [np.empty((2, 0), np.int64)]
    for step, piece in near_pairs((here + there) / 2, pieces, reach, feedback):
        p, q, a, b = here[step], there[step], pieces.start[piece], pieces.end[piece]
        changes_side = (cross(b - a, p - a) > 0) != (cross(b - a, q - a) > 0)
        is_between_ends = (cross(q - p, a - p) > 0) != (cross(q - p, b - p) > 0)
        found.append(np.array([steps[step], piece])[:, changes_side & is_between_ends])
    step, piece = np.concatenate(found, axis=1)

    start, span = pieces.start[piece], (pieces.end - pieces.start)[piece]
    before, after = (cross(span, samples.points[row] - start) for row in (step, step + 1))
    way = np.where(before > 0, 1, -1)
    normal = span[:, ::-1] * (1, -1) * (way / np.hypot(*span.T))[:, None]
    crossings = Crossings(pieces.feature[piece], way, step, before / (before - after))
    order = np.lexsort((crossings.share, step, crossings.feature))
    return crossings.take(order), normal[order]


def line_crossings(survey: Survey, lines: Lines, feedback: Feedback) -> Crossings:
    """The crossings that count: at most one each way for a vehicle and a feature.

    The measured centre of a vehicle that waits on a line crosses it again and again. Such a
    vehicle counts once, when it leaves.
    """
    samples = survey.samples
    crossings, normal = intersections(samples, lines, feedback)
    kept = _travels(survey)[samples.vehicle[crossings.step]]
    crossings, normal = crossings.take(kept), normal[kept]
    vehicle, points = samples.vehicle[crossings.step], crossings.between(samples.points)
    waver = survey.waver(vehicle)
    is_driving = _drives_across(samples, crossings.step, normal)

    kept = np.ones(len(vehicle), bool)
    groups = runs(pair_keys(crossings.feature, vehicle))
    for first, end in zip(groups[:-1], groups[1:]):
        if end - first == 1 and is_driving[first]:
            continue
        feedback.check()
        standing: list[int] = []
        for row in range(first, end):
            if standing and crossings.way[standing[-1]] != crossings.way[row]:
                both = [standing[-1], row]
                between = samples.points[crossings.step[both[0]] + 1 : crossings.step[row] + 1]
                if all(
                    (np.abs((between - points[i]) @ normal[i]) < waver[row]).all() for i in both
                ):
                    standing.pop()  # it only wavered across and back
                    continue
            standing.append(row)
        real = [
            row
            for row in standing
            if is_driving[row] or _goes_on(samples, crossings.step[row], normal[row], waver[row])
        ]
        kept[first:end] = False
        kept[list({crossings.way[row]: row for row in reversed(real)}.values())] = True
    return crossings.take(kept)


def _travels(survey: Survey) -> np.ndarray:
    """Whether each vehicle moves for half of its time, or for half of its length."""
    samples = survey.samples
    is_moving = samples.direction.any(axis=1)
    length = np.bincount(samples.vehicle, samples.step_length * is_moving)
    balance = np.bincount(samples.vehicle, np.where(is_moving, 1, -1) * samples.step_time)
    return (balance >= 0) | (length >= survey.waver(np.arange(len(length))) / 2)


def _drives_across(samples: Samples, step: np.ndarray, normal: np.ndarray) -> np.ndarray:
    """Whether each step's vehicle heads along `normal`, at no less than half of its mean speed.

    Noise now and then gives a waiting vehicle a direction, but no such speed.
    """
    vehicle = samples.vehicle[step]
    length = np.bincount(samples.vehicle, samples.step_length)[vehicle]
    time = np.bincount(samples.vehicle, samples.step_time)[vehicle]
    is_under_way = 2 * samples.step_length[step] * time >= length * samples.step_time[step]
    return is_under_way & (dot(samples.direction[step], normal) > 0)


def _goes_on(samples: Samples, step: int, normal: np.ndarray, waver: float) -> bool:
    """Whether a vehicle that stands at a crossing comes from, or leaves for, the fitting side."""
    first, end = np.searchsorted(samples.vehicle, samples.vehicle[step] + np.arange(2))
    rows = np.arange(first, end)
    is_away = np.hypot(*(samples.points[rows] - samples.points[step]).T) >= waver
    came = rows[is_away & (rows < step)].max(initial=first)
    left = rows[is_away & (rows > step)].min(initial=end - 1)
    return bool((samples.points[left] - samples.points[came]) @ normal > 0)
