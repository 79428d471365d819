"""Objects to tracks: a weak object on a good track stays, and a strong one going nowhere goes."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...common.feedback import Feedback
from ..settings import DetectionSettings
from .bridging import bridge_gaps
from .follow import follow_backwards, follow_forwards
from .repeats import originals
from .seeds import traffic_pace
from .sightings import Sightings
from .verdict import discounted, trimmed, vehicles, without_parking

__all__ = ["Linker", "Links", "link"]

TOP_SPEED_PX = 40.0  # a frame
TOP_SPEED_MS = 45.0
DOUBTFUL_ODDS = 6.0


class Links(NamedTuple):
    """For each provisional number: the track's id, or 0 to drop its rows, and its confidence."""

    track_id: np.ndarray
    confidence: np.ndarray


class Linker:
    """Links a clip's objects into tracks, one time window after another."""

    def __init__(self, settings: DetectionSettings) -> None:
        self._settings = settings
        self._scenes: list[list[np.ndarray]] = [[]]
        self._count = 0

    def add(self, table: np.ndarray) -> np.ndarray:
        """Take the next objects, in order of frame, and return a provisional number for each."""
        self._scenes[-1].append(table)
        self._count += len(table)
        return np.arange(self._count - len(table), self._count)

    def cut(self) -> None:
        """Link nothing that follows to anything before."""
        self._scenes.append([])

    def finish(self, feedback: Feedback | None = None) -> Links:
        """What became of each provisional number."""
        track_id = np.zeros(0, np.int32)
        for tables in filter(None, self._scenes):
            ids = link(np.concatenate(tables), self._settings, feedback)
            track_id = np.append(track_id, np.where(ids, ids + track_id.max(initial=0), 0))
        return Links(track_id, np.full(len(track_id), np.nan))


def link(
    table: np.ndarray, settings: DetectionSettings, feedback: Feedback | None = None
) -> np.ndarray:
    """A track id for each row, from 1 in order of first appearance; 0 drops the row.

    `table` holds the objects of a whole clip, sorted by frame. A track has at most one row a
    frame, and lacks the frames in which its vehicle was hidden.
    """
    feedback = feedback or Feedback()
    ids = np.zeros(len(table), np.int32)
    original = originals(table, feedback)
    fresh = original == np.arange(len(table))
    if len(np.unique(table["frame"][fresh])) < 3:
        return ids
    seen, pace, top_speed = _timed(
        table[fresh], np.unique(table["frame"][~fresh]), settings, feedback
    )

    tracklets = trimmed(follow_forwards(seen, pace, top_speed, feedback.part(0.0, 0.6)))
    tracklets = tracklets.only(tracklets.sum(tracklets.odds) > min(DOUBTFUL_ODDS, seen.frames))
    tracklets = trimmed(follow_backwards(tracklets, pace, feedback.part(0.6, 0.9)))
    tracklets = bridge_gaps(discounted(tracklets, pace), pace, feedback)
    tracklets = without_parking(vehicles(tracklets, pace, settings.strictness))

    first_rows = tracklets.order[tracklets.offsets[:-1]]
    ids[fresh] = np.append(np.argsort(np.argsort(first_rows)) + 1, 0)[tracklets.track]
    feedback.progress(1.0)
    return np.where(original < 0, 0, ids[original]).astype(np.int32)


def _timed(
    table: np.ndarray, repeated: np.ndarray, settings: DetectionSettings, feedback: Feedback
) -> tuple[Sightings, float, float]:
    """Sightings timed in steps from one frame to the next, and the pace and top speed in a step."""
    seen = Sightings.of(table, feedback)
    times = seen.time[seen.bounds[:-1]]
    step = np.sort(np.diff(times))[len(times) // 4]
    top_speed = TOP_SPEED_PX
    if settings.frame_interval_s and settings.pixel_size_m:
        # A known scale only widens the search, since it may be a user's guess.
        physical = TOP_SPEED_MS * step * settings.frame_interval_s / settings.pixel_size_m
        top_speed = float(np.clip(physical, TOP_SPEED_PX, 3 * TOP_SPEED_PX))

    clocks = [seen.retimed(seen.time / step)]
    if len(repeated):
        # A repeat may stand in for a lost frame, or be an extra one that takes no time.
        clocks.append(seen.retimed(seen.time - np.searchsorted(repeated, seen.time)))
        following = np.searchsorted(times, repeated)
        clocks.sort(key=lambda clock: -traffic_pace(clock, top_speed, following)[1])
    return clocks[0], traffic_pace(clocks[0], top_speed, np.arange(seen.frames))[0], top_speed
