"""The tasks that come before the tiles: finding marks, following the camera, measuring a car."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Future, wait
from contextlib import closing, suppress
from dataclasses import asdict, dataclass, replace
from functools import partial
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ...common.cores import resting
from ...common.errors import Cancelled
from ...common.feedback import Feedback
from ...common.workers import Workers
from ...detection.finding.car_length import measure_speed
from ...detection.scale import with_vehicle_length
from ...detection.settings import DetectionSettings
from ...geo.alignment import Alignment
from ...geo.window import Window
from ...imagery.marks.mask import Marks
from ...imagery.marks.padding import Padding
from ...imagery.marks.samples import sample_count
from ...imagery.stabilising.compiled import wait_for_kernels
from ...imagery.stabilising.legs import Leg, Move, Stretch, follow_stretch, surroundings
from ...imagery.stabilising.stabilise import NOTHING, marks_around
from ...imagery.stabilising.warp import source_window
from .checkpoint import open_checkpoint, write_checkpoint
from .footage import Footage, Planes
from .spool import as_spooled, read_frame, write_frame
from .task import Timings
from .tile_task import lay_planes

# A car's length is measured in a square of this side.
_SCALE_SIDE_PX = 1000
_SCALE_STACKS = 8
_BATCH_FRAMES, _BATCH_PIXELS = 4, 2**23
_STAGE = "read and stabilise"


@dataclass(frozen=True, eq=False)
class MarksTask:
    footage: Footage
    window: Window | None
    stabilise: bool
    result: Path

    def memory_bytes(self, threads: int) -> int:
        held = surroundings(self.footage.clip.frames[0], self.window)
        return self.footage.reader_bytes(held.area) // 2 + sample_count(held) * held.area

    def run(self, threads: int, feedback: Feedback) -> Timings:
        timings = Timings()
        with timings.of(_STAGE):
            if self.stabilise:
                wait_for_kernels(feedback)
            marks = marks_around(self.footage.clip, self.window, self.stabilise, feedback)
        if marks:
            write_checkpoint(self.result, [asdict(marks.window), marks.padding], bits=marks.bits)
        else:
            write_checkpoint(self.result, None)
        return timings

    def load(self, feedback: Feedback) -> Marks | None:
        with open_checkpoint(self.result, feedback) as (facts, arrays):
            if facts is None:
                return None
            window, padding = facts
            return Marks(Window(**window), arrays["bits"], Padding(*padding) if padding else None)


class Followed(NamedTuple):
    stretch: Stretch
    gains: dict[int, float]
    """By frame number, for the frames whose exposure was levelled."""


@dataclass(frozen=True, eq=False)
class FollowTask:
    """Follows the camera through one stretch. With a `spool`, it also keeps the frames there."""

    footage: Footage
    indices: range
    window: Window | None
    stabilise: bool
    spool: Path | None
    result: Path
    awaited_marks: Future[Marks | None] | None = None
    """The marks, if they are still being searched for."""

    def memory_bytes(self, threads: int) -> int:
        pixels = self._held(self.indices.start).area
        ahead = 2 * self._batch(threads) * (threads > 1)
        return self.footage.reader_bytes(pixels) + 4 * ahead * pixels

    def run(self, threads: int, feedback: Feedback) -> Timings:
        timings, clip = Timings(), self.footage.clip
        with timings.of(_STAGE):
            if self.stabilise:
                wait_for_kernels(feedback)
            if self.awaited_marks:
                stretch = self._follow_early(self.awaited_marks, threads, feedback)
            else:
                stretch = self._follow(self.footage.marks, threads, feedback)
        numbers = {clip.frames[index].number for index in self.indices}
        legs = [
            {**vars(leg), "moves": [(at, to.to_json(), firm) for at, to, firm in leg.moves]}
            for leg in stretch.legs
        ]
        gains = [pair for pair in clip.gains().items() if pair[0] in numbers]
        write_checkpoint(self.result, {"stretch": {**vars(stretch), "legs": legs}, "gains": gains})
        return timings

    def load(self, feedback: Feedback) -> Followed:
        with open_checkpoint(self.result, feedback) as (facts, _):
            legs = []
            for leg in facts["stretch"]["legs"]:
                moves = [Move(at, Alignment.from_json(to), firm) for at, to, firm in leg["moves"]]
                legs.append(Leg(**{**leg, "moves": moves}))
            return Followed(Stretch(**{**facts["stretch"], "legs": legs}), dict(facts["gains"]))

    def _follow_early(
        self, marks: Future[Marks | None], threads: int, feedback: Feedback
    ) -> Stretch:
        """Few clips have marks. So begin as if there were none, and again if some are found."""

        def is_in_vain() -> bool:
            return feedback.is_cancelled() or (marks.done() and marks.result() is not None)

        with suppress(Cancelled):
            hopeful = replace(feedback, is_cancelled=is_in_vain)
            stretch = self._follow(None, threads, hopeful)
            with resting():
                while not wait([marks], 0.1).done:
                    feedback.check()
            hopeful.check()
            return stretch
        feedback.check()
        return self._follow(marks.result(), threads, feedback)

    def _follow(self, marks: Marks | None, threads: int, feedback: Feedback) -> Stretch:
        colour = self.footage.colour and self.spool is not None
        footage = replace(self.footage, colour=colour, marks=marks)
        frames = footage.read(self._held, self.indices, feedback)
        greys = Workers(threads, feedback).prefetch(
            lambda index: self._kept(index, next(frames)), self.indices, self._batch(threads)
        )
        with closing(frames), closing(greys):
            return follow_stretch(
                footage.clip, self.indices, greys, stabilise=self.stabilise, feedback=feedback
            )

    def _batch(self, threads: int) -> int:
        """How many frames are read at a time. Some take far longer to align than others."""
        fitting = _BATCH_PIXELS // self._held(self.indices.start).area
        return min(max(fitting, 1), _BATCH_FRAMES) if threads > 1 else 1

    def _held(self, index: int) -> Window:
        return surroundings(self.footage.clip.frames[index], self.window)

    def _kept(self, index: int, frame: Planes) -> tuple[Window, np.ndarray]:
        if self.spool:
            write_frame(self.spool, index, frame, self.footage.is_of_bytes)
        return frame.held, frame.full[0]


class Scale(NamedTuple):
    detection: DetectionSettings
    speed: float
    """The typical mover's, in car lengths a frame; 0 if it is not known."""


@dataclass(frozen=True, eq=False)
class ScaleTask:
    """Gives the settings a car's length, from `window` of some frames if it has to be measured."""

    footage: Footage
    detection: DetectionSettings
    window: Window
    samples: Sequence[range]
    placements: Mapping[int, Alignment | None]
    spool: Path | None
    measures_speed: bool
    result: Path

    def memory_bytes(self, threads: int) -> int:
        return 4 * _SCALE_STACKS * len(self.samples[0]) * self.window.area

    def run(self, threads: int, feedback: Feedback) -> Timings:
        timings, notes, warnings = Timings(), list[str](), list[str]()
        with timings.of("extract"):
            heard = replace(feedback, info=notes.append, warn=warnings.append)
            stacks = (self._frames(indices, threads, feedback) for indices in self.samples)
            measured = with_vehicle_length(self.detection, stacks, heard, threads)
            speed = self._speed(measured, threads, feedback) if self.measures_speed else 0.0
        length = measured.vehicle_length_px and float(measured.vehicle_length_px)
        write_checkpoint(self.result, [length, speed, notes, warnings])
        return timings

    def load(self, feedback: Feedback) -> Scale:
        """What the task said is passed on to `feedback`."""
        with open_checkpoint(self.result, feedback) as ((length, speed, notes, warnings), _):
            for say, texts in ((feedback.info, notes), (feedback.warn, warnings)):
                for text in texts:
                    say(text)
            return Scale(replace(self.detection, vehicle_length_px=length), speed)

    def _speed(self, detection: DetectionSettings, threads: int, feedback: Feedback) -> float:
        sample = self.samples[-1]
        frames = self._frames(sample, threads, feedback)
        return measure_speed(frames, detection, Workers(threads, feedback.quiet())) / sample.step

    def _frames(self, indices: range, threads: int, feedback: Feedback) -> np.ndarray:
        stack = np.empty((len(indices), *self.window.shape), np.float32)

        def fill(at: int, frame: Planes) -> None:
            placement, has_marks = self.placements[indices[at]], self.footage.has_fixed_marks
            if self.footage.parts:
                full = np.empty((3, *self.window.shape), np.float32)
                lay_planes(frame, placement, self.window, has_marks, list(full))
                stack[at] = full[0] + full[2]
            else:
                lay_planes(frame, placement, self.window, has_marks, [stack[at]])

        def fill_from(spool: Path, at: int) -> None:
            fill(at, read_frame(spool, indices[at], self._needed(indices[at]), feedback))

        if self.spool:
            Workers(threads, feedback).run(partial(fill_from, self.spool), range(len(indices)))
        else:
            for at, frame in enumerate(self._decoded(indices, feedback)):
                fill(at, frame)
        return stack

    def _needed(self, index: int) -> Window:
        """The pixels of a frame that lie in the window."""
        placement = self.placements[index]
        return source_window(placement, self.window) if placement else NOTHING

    def _decoded(self, indices: range, feedback: Feedback) -> Iterator[Planes]:
        windows = {index: self._needed(index) for index in indices}
        grey = replace(self.footage, colour=False)
        span = range(indices[0], indices[-1] + 1)
        with closing(grey.read(lambda i: windows.get(i, NOTHING), span, feedback)) as frames:
            for frame in islice(frames, 0, None, indices.step):
                yield as_spooled(frame, grey.is_of_bytes)


def central_window(window: Window) -> Window:
    """The middle of `window`, in which a car's length is measured."""
    width, height = min(window.width, _SCALE_SIDE_PX), min(window.height, _SCALE_SIDE_PX)
    col, row = window.col + (window.width - width) // 2, window.row + (window.height - height) // 2
    return Window(col, row, width, height)
