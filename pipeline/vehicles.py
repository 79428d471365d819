"""From a clip's objects to its vehicles: linked, measured, and placed on the map."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from datetime import timedelta
from itertools import islice, repeat
from typing import Any

import numpy as np

from ..common.feedback import Feedback
from ..detection.objects import OBJECT_DTYPE, Objects, offsets_of, ranges
from ..detection.settings import DetectionSettings
from ..detection.tracking.link import Linker
from ..geo.window import Window
from ..imagery.clip import Clip, FrameInfo
from ..imagery.stabilising.stabilise import stable_frames
from ..traffic.tracks import Measured, Track, measure_tracks
from .job import Job
from .records import Detection
from .tiles.checkpoint import Checkpoint
from .tiles.scheduler import SolvedSpan
from .tiles.seams import merge_tiles

_BOX = np.array([[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5]], np.float32)
# A car's length is measured on this many frames, in a square of this side.
SCALE_FRAMES = 24
_SCALE_SIDE_PX = 1000


def central_window(window: Window) -> Window:
    """The middle of `window`, in which a car's length is measured."""
    width, height = min(window.width, _SCALE_SIDE_PX), min(window.height, _SCALE_SIDE_PX)
    col, row = window.col + (window.width - width) // 2, window.row + (window.height - height) // 2
    return Window(col, row, width, height)


def central_frames(clip: Clip, window: Window, stabilise: bool, feedback: Feedback) -> np.ndarray:
    """The first stabilised frames of the middle of `window`."""
    middle = central_window(window)
    with closing(
        stable_frames(clip, middle, stabilise=stabilise, feedback=feedback.quiet())
    ) as frames:
        return np.stack([frame.pixels for frame in islice(frames, SCALE_FRAMES)])


def with_scale(settings: DetectionSettings, clip: Clip) -> DetectionSettings:
    """`settings`, with the pixel size and frame interval that the clip tells."""
    seconds = _seconds(clip.frames)
    interval = float(np.median(np.diff(seconds))) if seconds is not None else 0.0
    return replace(
        settings,
        pixel_size_m=clip.georeference.pixel_size_m or settings.pixel_size_m,
        frame_interval_s=interval if interval > 0 else settings.frame_interval_s,
    )


def _seconds(frames: Sequence[FrameInfo]) -> np.ndarray | None:
    seconds = np.array([frame.seconds for frame in frames], np.float64)
    return seconds if np.isfinite(seconds).all() else None


class Vehicles:
    """Takes time windows with `add`, is `finish`ed, then streams its detections out.

    Only the objects' table stays in memory. Their outlines wait on disk.
    """

    def __init__(self, job: Job, settings: DetectionSettings, include_bridged: bool) -> None:
        self._job, self._settings, self._include_bridged = job, settings, include_bridged
        self._numbers = np.array([frame.number for frame in job.clip.frames], np.int32)
        self._seconds = _seconds(job.clip.frames)
        self._clip_s = None if self._seconds is None else float(np.ptp(self._seconds))
        self._tables: list[np.ndarray] = []
        self._linker = Linker(settings)
        self._provisional: list[np.ndarray] = []
        self._inside: list[np.ndarray] = []
        self._outlines: list[tuple[range, Checkpoint]] = []
        self.counts: dict[int, int] = {}
        self.tracks: list[Track] = []

    def add(self, solved: SolvedSpan) -> None:
        objects, inside = merge_tiles(solved, self._numbers, self._job.plan.area)
        path = self._job.workspace.scratch / f"objects-{solved.span.core.start}.npz"
        Checkpoint.write(path, {}, {"vertices": objects.vertices, "offsets": objects.offsets})
        self._outlines.append((solved.span.core, Checkpoint(path, {})))
        self._tables.append(objects.table)
        self._inside.append(inside)
        if self._settings.tracking:
            self._provisional.append(self._linker.add(objects.table))

    def finish(self, feedback: Feedback) -> None:
        """Link across the whole clip, so that tracks cross the seams in space and in time."""
        self._starts = offsets_of(np.array([len(table) for table in self._tables]))
        self._table, keep = np.concatenate(self._tables), np.concatenate(self._inside)
        self._tables.clear()
        ids, confidence = np.zeros(len(keep), np.int32), np.full(len(keep), np.nan)
        if self._settings.tracking:
            links, numbers = (
                self._linker.finish(feedback.part(0, 0.8)),
                np.concatenate(self._provisional),
            )
            ids, confidence = links.track_id[numbers], links.confidence[numbers]
            keep &= ids > 0
        self._rows = np.flatnonzero(keep)
        self._ids, self._confidence = ids[self._rows], confidence[self._rows]
        self._measured = self._measure(self._table[self._rows], feedback.part(0.8, 1))
        self.tracks = self._measured.tracks
        frames = self._table["frame"][self._rows]
        if self._include_bridged:
            frames = np.concatenate([frames, self._measured.bridged.frame])
        counts = np.bincount(frames, minlength=self._numbers[-1] + 1)[self._numbers]
        self.counts = dict(zip(self._numbers.tolist(), counts.tolist()))

    def _measure(self, table: np.ndarray, feedback: Feedback) -> Measured:
        georeference, first = self._job.clip.georeference, self._job.clip.frames[0]
        positions = np.searchsorted(self._numbers, table["frame"])
        return measure_tracks(
            self._ids,
            table["frame"],
            None if self._seconds is None else self._seconds[positions],
            georeference.to_map(_centres(table)),
            georeference.crs_wkt,
            first.time and first.time - timedelta(seconds=first.seconds or 0),
            pixel_size_m=self._settings.pixel_size_m,
            pixel_size=georeference.pixel_size,
            clip_seconds=self._clip_s,
            confidence=self._confidence,
            body_px=np.column_stack([table["body_length"], table["body_width"]]),
            feedback=feedback,
        )

    def detections(self, feedback: Feedback) -> Iterator[Detection]:
        """Every detection, in order of frame."""
        measured, frames = self._measured, self._table["frame"][self._rows]
        bridged = np.argsort(measured.bridged.frame, kind="stable")
        bridged_frames = measured.bridged.frame[bridged]
        for (positions, outlines), start, stop in zip(
            self._outlines, self._starts, self._starts[1:]
        ):
            span = Objects(self._table[start:stop], *outlines.arrays("vertices", "offsets"))
            for position in positions:
                feedback.progress(position / len(self._numbers))
                bounds = self._numbers[position] + np.arange(2, dtype=np.int32)
                seen = slice(*np.searchsorted(frames, bounds))
                objects = _take_sorted(span, self._rows[seen] - start)
                motion = self._ids[seen], measured.speed_ms[seen], measured.heading[seen]
                yield from self._records(
                    position, objects, *motion, self._confidence[seen], is_bridged=False
                )
                if self._include_bridged:
                    gaps = bridged[slice(*np.searchsorted(bridged_frames, bounds))]
                    yield from self._bridged_records(position, gaps)

    def _bridged_records(self, position: int, gaps: np.ndarray) -> Iterator[Detection]:
        """Boxes the size of the vehicle when it was last seen."""
        bridged = self._measured.bridged
        before = self._table[self._rows[bridged.before[gaps]]]
        table = np.zeros(len(gaps), OBJECT_DTYPE)
        table["x"], table["y"] = self._job.clip.georeference.to_grid(bridged.points[gaps]).T
        for name in ("width", "height", "body_length", "body_width"):
            table[name] = before[name]
        table["score"] = table["area"] = table["contrast"] = np.nan
        sizes = np.column_stack([table["width"], table["height"]])
        boxes = Objects(table, (sizes[:, None] * _BOX).reshape(-1, 2), 4 * np.arange(len(gaps) + 1))
        motion = bridged.track_id[gaps], bridged.speed_ms[gaps], bridged.heading[gaps]
        return self._records(
            position, boxes, *motion, self._confidence[bridged.before[gaps]], is_bridged=True
        )

    def _records(
        self,
        position: int,
        objects: Objects,
        track_id: np.ndarray,
        speed_ms: np.ndarray,
        heading: np.ndarray,
        confidence: np.ndarray,
        *,
        is_bridged: bool,
    ) -> Iterator[Detection]:
        if not len(objects):
            return iter(())
        frame, table = self._job.clip.frames[position], objects.table
        x_px, y_px = self._job.alignments[position].to_frame(_centres(table)).T
        return map(
            Detection,
            repeat(frame.number),
            repeat(frame.name),
            repeat(frame.time),
            *map(
                _known, (table["score"], table["area"], x_px, y_px, table["width"], table["height"])
            ),
            [number or None for number in track_id.tolist()],
            _known(speed_ms),
            _known(heading),
            repeat(frame.seconds),
            _known(table["contrast"]),
            repeat(is_bridged),
            repeat(self._clip_s),
            self._rings(objects),
            _known(confidence),
            *(
                _known(np.where(table[name] > 0, table[name], np.nan))
                for name in ("body_length", "body_width")
            ),
        )

    def _rings(self, objects: Objects) -> list[np.ndarray]:
        counts = np.diff(objects.offsets) + 1
        ends = offsets_of(counts)
        closed = ranges(objects.offsets[:-1], counts)
        closed[ends[1:] - 1] = objects.offsets[:-1]
        on_grid = objects.vertices[closed] + np.repeat(_centres(objects.table), counts, axis=0)
        on_map = self._job.clip.georeference.to_map(on_grid)
        return [on_map[start:stop] for start, stop in zip(ends.tolist(), ends[1:].tolist())]


def _take_sorted(objects: Objects, rows: np.ndarray) -> Objects:
    """Like `take`, at a cost that does not grow with the objects outside the rows' range."""
    if not len(rows):
        return Objects.empty()
    start, stop = rows[0], rows[-1] + 1
    part = Objects(objects.table[start:stop], objects.vertices, objects.offsets[start : stop + 1])
    return part.take(rows - start)


def _centres(table: np.ndarray) -> np.ndarray:
    return np.column_stack([table["x"], table["y"]])


def _known(values: np.ndarray) -> list[Any]:
    return np.where(np.isnan(values), None, values.astype(np.float64)).tolist()  # type: ignore[call-overload]
