"""From a clip's objects to its vehicles: linked, measured, and placed on the map."""

from __future__ import annotations

import heapq
from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import timedelta
from itertools import chain, groupby, repeat
from operator import attrgetter
from pathlib import Path
from typing import Any

import numpy as np

from ..common.feedback import Feedback
from ..common.workers import spans
from ..detection.objects import OBJECT_DTYPE, Objects, offsets_of, ranges
from ..detection.settings import DetectionSettings
from ..detection.tracking.link import Linker, Links
from ..detection.tracking.stops import stops_of
from ..imagery.clip import Clip, FrameInfo
from ..traffic.tracks import Measured, Track, measure_tracks
from .job import Job
from .records import Detection
from .tiles.area import Area
from .tiles.checkpoint import open_checkpoint, write_checkpoint
from .tiles.scheduler import Solved
from .tiles.seams import merge_tiles
from .tiles.standing import Stand, Standing

# Detections are made so many at a time: numpy is slow on few, and records take much memory.
_BLOCK_ROWS = 4096
_FRAME = attrgetter("frame")
_BOX = np.array([[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5]], np.float32)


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
    """Takes runs of frames with `add`, is `finish`ed, then streams its detections out.

    Candidates and all outlines wait on disk. Only the rows that are reported come back to memory.
    """

    def __init__(
        self,
        job: Job,
        settings: DetectionSettings,
        area: Area | None,
        include_bridged: bool,
        feedback: Feedback,
    ) -> None:
        self._job, self._settings, self._area = job, settings, area
        self._include_bridged, self._feedback = include_bridged, feedback
        self._numbers = np.array([frame.number for frame in job.clip.frames], np.int32)
        self._seconds = _seconds(job.clip.frames)
        self._clip_s = None if self._seconds is None else float(np.ptp(self._seconds))
        self._linker = Linker(settings)
        self._runs: list[range] = []
        self.counts: dict[int, int] = {}
        self.tracks: list[Track] = []

    def add(self, solved: Solved) -> None:
        """Link on from the frames before, so that tracks cross the seams in space and in time."""
        with self._job.timings.of("track"):
            objects, inside = merge_tiles(solved, self._numbers, self._area, self._feedback)
            provisional = np.zeros(len(objects), np.int64)
            if self._settings.tracking:
                if any(
                    scene.frames.start == solved.frames.start
                    for scene in self._job.camera.scenes[1:]
                ):
                    self._linker.cut()
                ticks = self._job.ticks[np.searchsorted(self._numbers, objects.table["frame"])]
                provisional = self._linker.add(objects.table, ticks=ticks)
            self._store(solved.frames, objects.take(inside), provisional[inside])
        self._runs.append(solved.frames)

    def finish(self, feedback: Feedback) -> None:
        """Keep the objects that are on tracks, and measure those."""
        self._links = (
            self._linker.finish(feedback.part(0, 0.7)) if self._settings.tracking else None
        )
        links = self._links or Links(np.zeros(1, np.int32), np.full(1, np.nan))
        self._table, provisional = self._all_reported()
        if stands := self._stands(links.track_id[provisional]):
            self._store_stands(stands, provisional)
            self._table, provisional = self._all_reported()
        self._ids, self._confidence = links.track_id[provisional], links.confidence[provisional]
        self._in_view_s = self._seconds_in_view()
        self._measured = self._measure(self._table, feedback.part(0.7, 1))
        self.tracks = self._measured.tracks
        frames = self._table["frame"]
        if self._include_bridged:
            frames = np.concatenate([frames, self._measured.bridged.frame])
        counts = np.bincount(frames, minlength=self._numbers[-1] + 1)[self._numbers]
        self.counts = dict(zip(self._numbers.tolist(), counts.tolist()))

    def _all_reported(self) -> tuple[np.ndarray, np.ndarray]:
        """The table of all reported objects, and their provisional numbers."""
        tables, numbers = zip(
            *((objects.table, numbers) for objects, numbers in map(self._reported, self._runs))
        )
        return np.concatenate(tables), np.concatenate(numbers)

    def _stands(self, track_id: np.ndarray) -> list[Stand]:
        """The vehicles that stand through whole tiles, given the track of each reported row."""
        job, table, pixel = self._job, self._table, self._settings.working_pixel
        if self._links is None or not len(table) or job.plan.division.time_windows == 1:
            return []
        step = int(np.diff(self._numbers).max())
        stops = deque(sorted(stops_of(table, track_id, step, pixel)))
        standing = Standing(table, self._numbers, job.results, job.camera, pixel, self._feedback)
        stands, start = list[Stand](), 0
        for run in self._runs:
            if not stops:
                break
            objects, _ = self._reported(run)  # the outlines are only on disk
            while stops and stops[0].row < start + len(objects):
                stop = stops.popleft()
                stands += standing.stands(stop, objects.take([stop.row - start]))
            start += len(objects)
        return stands

    def _store_stands(self, stands: list[Stand], provisional: np.ndarray) -> None:
        """Add their rows to the stored runs of frames that they reach into."""
        for run in self._runs:
            here = [part for stand in stands if len((part := stand.within(run)).indices)]
            if not here:
                continue
            parts = [self._reported(run)]
            for stand in here:
                numbers = np.full(len(stand.indices), provisional[stand.row])
                parts.append((stand.objects(self._numbers), numbers))
            objects = Objects.concatenate([part for part, _ in parts])
            order = np.argsort(objects.table["frame"], kind="stable")
            self._store(run, objects.take(order), np.concatenate([own for _, own in parts])[order])

    def _store(self, frames: range, objects: Objects, provisional: np.ndarray) -> None:
        write_checkpoint(self._path(frames), None, **vars(objects), provisional=provisional)

    def _path(self, frames: range) -> Path:
        return self._job.workspace.scratch / f"objects-{frames.start}.npz"

    def _reported(self, frames: range) -> tuple[Objects, np.ndarray]:
        """The objects of a run of frames that the linker kept, and their provisional numbers."""
        with open_checkpoint(self._path(frames), self._feedback) as (_, arrays):
            objects = Objects(arrays["table"], arrays["vertices"], arrays["offsets"])
            provisional = arrays["provisional"]
        if self._links is None:
            return objects, provisional
        kept = self._links.track_id[provisional] > 0
        return objects.take(kept), provisional[kept]

    def _seconds_in_view(self) -> np.ndarray:
        """For how long each row's place was watched. A scene of unknown place counts alone."""
        camera, seconds = self._job.camera, np.full(len(self._table), np.nan)
        if self._seconds is None:
            return seconds
        placed = [scene.frames for scene in camera.scenes if scene.is_placed]
        for frames, is_placed in camera.scenes:
            ends = self._numbers[[frames.start, frames.stop - 1]] + (0, 1)
            rows = slice(*np.searchsorted(self._table["frame"], ends))
            points = _centres(self._table[rows])
            seconds[rows] = sum(
                camera.seconds_in_view(points, each, self._seconds)
                for each in (placed if is_placed else [frames])
            )
        return np.where(seconds > 0, seconds.round(6), np.nan)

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
            in_view_s=self._in_view_s,
            feedback=feedback,
        )

    def detections(self, feedback: Feedback) -> Iterator[Detection]:
        """Every detection, in order of frame."""
        bridged = self._measured.bridged.frame
        gaps = np.argsort(bridged, kind="stable")[: len(bridged) * self._include_bridged]
        blocks = (self._bridged_records(gaps[part]) for part in spans(len(gaps), _BLOCK_ROWS))
        records = heapq.merge(self._seen_records(), chain.from_iterable(blocks), key=_FRAME)
        for frame, own in groupby(records, _FRAME):
            feedback.progress(int(np.searchsorted(self._numbers, frame)) / len(self._numbers))
            yield from own

    def _seen_records(self) -> Iterator[Detection]:
        measured, start = self._measured, 0
        for run in self._runs:
            reported, _ = self._reported(run)
            for part in spans(len(reported), _BLOCK_ROWS):
                rows = slice(start + part.start, start + part.stop)
                offsets = reported.offsets[part.start : part.stop + 1]
                objects = Objects(reported.table[part], reported.vertices, offsets)
                motion = self._ids[rows], measured.speed_ms[rows], measured.heading[rows]
                yield from self._records(objects, *motion, rows, is_bridged=False)
            start += len(reported)

    def _bridged_records(self, gaps: np.ndarray) -> Iterator[Detection]:
        """Boxes the size of the vehicle when it was last seen."""
        bridged = self._measured.bridged
        before = self._table[bridged.before[gaps]]
        table = np.zeros(len(gaps), OBJECT_DTYPE)
        table["frame"] = bridged.frame[gaps]
        table["x"], table["y"] = self._job.clip.georeference.to_grid(bridged.points[gaps]).T
        for name in ("width", "height", "body_length", "body_width"):
            table[name] = before[name]
        table["score"] = table["area"] = table["contrast"] = np.nan
        sizes = np.column_stack([table["width"], table["height"]])
        boxes = Objects(table, (sizes[:, None] * _BOX).reshape(-1, 2), 4 * np.arange(len(gaps) + 1))
        motion = bridged.track_id[gaps], bridged.speed_ms[gaps], bridged.heading[gaps]
        return self._records(boxes, *motion, bridged.before[gaps], is_bridged=True)

    def _records(
        self,
        objects: Objects,
        track_id: np.ndarray,
        speed_ms: np.ndarray,
        heading: np.ndarray,
        rows: slice | np.ndarray,
        *,
        is_bridged: bool,
    ) -> Iterator[Detection]:
        """`rows` are those of the whole table that give each object's track."""
        table = objects.table
        positions = np.searchsorted(self._numbers, table["frame"])
        frames = [self._job.clip.frames[position] for position in positions.tolist()]
        x_px, y_px = self._in_own_frames(_centres(table), positions).T
        return map(
            Detection,
            [frame.number for frame in frames],
            [frame.name for frame in frames],
            [frame.time for frame in frames],
            *map(
                _known, (table["score"], table["area"], x_px, y_px, table["width"], table["height"])
            ),
            [number or None for number in track_id.tolist()],
            _known(speed_ms),
            _known(heading),
            [frame.seconds for frame in frames],
            _known(table["contrast"]),
            repeat(is_bridged),
            repeat(self._clip_s),
            self._rings(objects),
            _known(self._confidence[rows]),
            *(
                _known(np.where(table[name] > 0, table[name], np.nan))
                for name in ("body_length", "body_width")
            ),
            _known(self._in_view_s[rows]),
        )

    def _in_own_frames(self, points: np.ndarray, positions: np.ndarray) -> np.ndarray:
        """Points on the grid, each in the pixels of its frame. `positions` are in order."""
        shown, starts = np.unique(positions, return_index=True)
        alignments = (self._job.camera.alignments[position] for position in shown)
        parts = zip(alignments, np.split(points, starts[1:]))
        return np.concatenate([alignment.to_frame(part) for alignment, part in parts])

    def _rings(self, objects: Objects) -> list[np.ndarray]:
        counts = np.diff(objects.offsets) + 1
        ends = offsets_of(counts)
        closed = ranges(objects.offsets[:-1], counts)
        closed[ends[1:] - 1] = objects.offsets[:-1]
        on_grid = objects.vertices[closed] + np.repeat(_centres(objects.table), counts, axis=0)
        on_map = self._job.clip.georeference.to_map(on_grid)
        return [on_map[start:stop] for start, stop in zip(ends.tolist(), ends[1:].tolist())]


def _centres(table: np.ndarray) -> np.ndarray:
    return np.column_stack([table["x"], table["y"]])


def _known(values: np.ndarray) -> list[Any]:
    return np.where(np.isnan(values), None, values.astype(np.float64)).tolist()  # type: ignore[call-overload]
