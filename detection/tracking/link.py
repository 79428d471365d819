"""Objects to tracks, one time window after another, and the confidence of each track."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...common.feedback import Feedback
from .. import constants as c
from ..objects import roots
from ..settings import DetectionSettings
from .joining import END, joins, joins_at_rest
from .paths import find_paths, short_clip_gain
from .peaks import Peaks
from .repeats import clocks, originals
from .shadows import aircraft_shadows
from .stops import is_stopping

__all__ = ["Linker", "Links", "link"]


class Links(NamedTuple):
    """For each provisional number: the track's id, or 0 to drop its rows, and its confidence."""

    track_id: np.ndarray
    confidence: np.ndarray


class _Pieces(NamedTuple):
    """All that is kept of a time window's unbroken pieces of track."""

    starts: np.ndarray
    ends: np.ndarray
    top_speed: np.ndarray
    odds: np.ndarray
    rows: np.ndarray
    score: np.ndarray


class Linker:
    """Links a clip's objects into tracks. It keeps two ends of each piece of track, and no rows.

    The detector's objects carry their velocity and their odds. Any others, such as those of the
    plain rule or of a user's layer, are first followed from their positions.
    """

    def __init__(self, settings: DetectionSettings) -> None:
        self._settings = settings
        self._scenes: list[list[_Pieces]] = [[]]
        self._count = 1  # number 0 is for rows on no track
        self._step = 0
        self._car_px = settings.car_px or 0.0

    def add(
        self, table: np.ndarray, feedback: Feedback | None = None, ticks: np.ndarray | None = None
    ) -> np.ndarray:
        """Take the next objects, in order of frame, and return a provisional number for each.

        `ticks` has each row's time in frames, if the frames' numbers may not tell it.
        """
        numbers = np.zeros(len(table), np.intp)
        if not len(table):
            return numbers
        frames = np.unique(table["frame"])
        # Frames may be numbered with gaps, as when every fifth was read.
        self._step = self._step or (int(np.diff(frames).min()) if len(frames) > 1 else 0)
        self._car_px = self._car_px or _car_length_of(table)
        rows = _as_ends(table, self._step or 1, max(1, self._car_px / c.WORKING_LENGTH_PX))
        if ticks is not None:
            rows["time"] = ticks
        original = originals(table["frame"], rows["position"], np.nan_to_num(table["score"]))
        is_fresh = original == np.arange(len(table))
        fresh, repeated = np.flatnonzero(is_fresh), np.unique(rows["time"][~is_fresh])

        odds = table["log_odds"].astype(float)
        choices: list[tuple[np.ndarray, ...]] = []
        for times in clocks(rows["time"][fresh], repeated):
            timed = rows[fresh]
            timed["time"] = times
            if odds.any():
                choices.append((*joins(timed, timed, across_gaps=False), odds, timed["velocity"]))
            else:
                choices.append(self._followed(timed, table, fresh, feedback or Feedback()))
        before, after, odds, rows["velocity"][fresh] = max(
            choices, key=lambda choice: len(choice[0])
        )

        first = np.where(original < 0, np.arange(len(table)), original)
        first[fresh[after]] = fresh[before]
        first = roots(first)
        total = np.bincount(first, odds, len(table))
        kept = np.flatnonzero(
            (total[first] != 0) | (np.bincount(first)[first] > 1) | bool(table["log_odds"].any())
        )
        starts, piece = np.unique(first[kept], return_inverse=True)
        ends = np.zeros(len(starts), np.intp)
        is_end = is_fresh[kept] | (first[kept] == kept)
        ends[piece[is_end]] = kept[is_end]  # the last row of each piece is written last
        top_speed = np.zeros(len(starts))
        np.maximum.at(top_speed, piece, np.abs(rows["velocity"][kept]))
        self._scenes[-1].append(
            _Pieces(
                rows[starts],
                rows[ends],
                top_speed,
                total[starts],
                np.bincount(piece),
                np.bincount(piece, _scores(table)[kept]),
            )
        )
        numbers[kept] = self._count + piece
        self._count += len(starts)
        return numbers

    def _followed(
        self, rows: np.ndarray, table: np.ndarray, fresh: np.ndarray, feedback: Feedback
    ) -> tuple[np.ndarray, ...]:
        """Pairs of `rows` that follow each other, the odds of each of `table`, and velocities."""
        times, step = np.unique(rows["time"], return_inverse=True)
        top_speed = self._settings.top_speed_px(self._car_px) / max(
            1, self._car_px / c.WORKING_LENGTH_PX
        )
        score = np.maximum(_scores(table)[fresh], c.PEAK_SCORE)
        peaks = Peaks(step, rows["position"], rows["contrast"], score, score)
        pairs, odds, velocity = (
            [np.zeros((2, 0), np.intp)],
            np.zeros(len(table)),
            rows["velocity"].copy(),
        )
        for path in find_paths(
            [peaks], times, [top_speed], self._settings.least_odds / 4, feedback
        )[0]:
            members = path.peak[path.peak >= 0]
            pairs.append(np.array([members[:-1], members[1:]]))
            odds[fresh[members]], velocity[members] = (
                path.odds * short_clip_gain(len(times)) / len(members),
                path.velocity[path.peak >= 0],
            )
        return (*np.concatenate(pairs, axis=1), odds, velocity)

    def cut(self) -> None:
        """Link nothing that follows to anything before."""
        self._scenes.append([])

    def finish(self, feedback: Feedback | None = None) -> Links:
        """Join the pieces, and say what became of each provisional number."""
        feedback = feedback or Feedback()
        first, sums, done = np.arange(self._count), np.zeros((3, self._count)), 1
        shadows: list[int] = []
        for scene in filter(None, self._scenes):
            feedback.progress(done / self._count)
            pieces = _Pieces(*map(np.concatenate, zip(*scene)))
            own = slice(done, done + len(pieces.starts))
            first[own] = done + _predecessors(pieces)
            sums[:, own] = pieces.odds, pieces.rows, pieces.score
            shadows.extend(done + aircraft_shadows(pieces.starts, pieces.ends))
            done = own.stop
        first = roots(first)
        odds, rows, score = (np.bincount(first, column)[first] for column in sums)
        confidence = _confidence(odds, score / np.maximum(rows, 1))
        kept = (confidence >= self._settings.least_confidence) & ~np.isin(first, first[shadows])
        track_id = np.zeros(self._count, np.int32)
        track_id[kept] = 1 + np.unique(first[kept], return_inverse=True)[1]
        feedback.progress(1.0)
        return Links(track_id, confidence)


def link(
    table: np.ndarray, settings: DetectionSettings, feedback: Feedback | None = None
) -> np.ndarray:
    """A track id for each row, from 1 in order of first appearance; 0 drops the row.

    `table` holds the objects of a whole clip, sorted by frame. A track has at most one row a
    frame, and lacks the frames in which its vehicle was hidden.
    """
    linker = Linker(settings)
    numbers = linker.add(table, feedback)
    return linker.finish(feedback).track_id[numbers]


def _predecessors(pieces: _Pieces) -> np.ndarray:
    """The piece that each one continues; itself if none."""
    index = np.arange(len(pieces.starts))
    before, after = joins(pieces.ends, pieces.starts, across_gaps=True)
    earlier = index.copy()
    earlier[after] = before
    # Only tracks that are sure by themselves are joined over a wait, which proves nothing.
    track, top_speed = roots(earlier), np.zeros(len(index))
    np.maximum.at(top_speed, track, pieces.top_speed)
    is_sure = np.bincount(track, pieces.odds)[track] >= c.TRACK_ODDS
    stopping, starting = (
        np.setdiff1d(index[is_sure & is_stopping(np.abs(tips["velocity"]), top_speed[track])], used)
        for tips, used in ((pieces.ends, before), (pieces.starts, after))
    )
    before, after = joins_at_rest(pieces.ends[stopping], pieces.starts[starting])
    earlier[starting[after]] = stopping[before]
    return earlier


def _confidence(odds: np.ndarray, score: np.ndarray) -> np.ndarray:
    """A half at `TRACK_ODDS`. A faint track stays near that however long it is: something surely
    moves there, but it may be a shadow or a wisp of cloud."""
    return np.clip(
        odds / (2 * c.TRACK_ODDS), 0, 1 - c.PEAK_SCORE / np.maximum(score, c.PEAK_SCORE) / 2
    )


def _scores(table: np.ndarray) -> np.ndarray:
    """An object of unknown strength was clear to whoever found it."""
    return np.where(table["score"] > 0, table["score"].astype(float), c.PEAK_SCORE**3)


def _car_length_of(table: np.ndarray) -> float:
    """A car's length in pixels, from the objects' own sizes."""
    sizes = np.where(table["body_length"] > 0, table["body_length"], np.sqrt(np.abs(table["area"])))
    sizes = sizes[sizes > 0]
    return float(np.median(sizes)) if len(sizes) else c.WORKING_LENGTH_PX


def _as_ends(table: np.ndarray, step: int, pixel: float) -> np.ndarray:
    rows = np.zeros(len(table), END)
    rows["time"] = table["frame"] / step
    rows["position"] = (table["x"] + 1j * table["y"]) / pixel
    rows["velocity"] = (table["velocity_x"] + 1j * table["velocity_y"]) / pixel
    rows["length"] = np.nan_to_num(table["body_length"]) / pixel
    rows["width"] = np.nan_to_num(table["body_width"]) / pixel
    rows["contrast"] = np.where(np.abs(table["contrast"]) > 0, table["contrast"], 1)
    return rows
