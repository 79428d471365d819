"""Every frame of a clip, laid on the grid."""

from __future__ import annotations

import zlib
from collections import deque
from collections.abc import Generator, Iterator
from contextlib import closing
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ...common.feedback import Feedback
from ...common.threads import available_cores
from ...geo.alignment import Alignment, project, translation
from ...geo.window import Window
from .compiled import wait_for_kernels
from .ground_tracker import GroundTracker
from .patches import View
from .stability_report import StabilityReport
from .surroundings import surroundings
from .warp import WARP_REACH, bounds, corners, cut, warp

if TYPE_CHECKING:
    from ..clip import Clip, FrameInfo

__all__ = ["StableFrame", "stable_frames"]

_JUMP_PX = 96  # Read this far around where the last frame lay...
_SEARCH_PX = 512  # ...or this far while it is not known where the frames lie.
_MAX_WAITING = 7
_MAX_WAITING_PIXELS = 1 << 24


class StableFrame(NamedTuple):
    info: FrameInfo
    pixels: np.ndarray
    alignment: Alignment


def stable_frames(
    clip: Clip,
    window: Window,
    *,
    stabilise: bool = True,
    threads: int | None = None,
    feedback: Feedback | None = None,
) -> Generator[StableFrame, None, None]:
    """`window` of the grid from each frame, in order, as float32 with NaN where it is missing.

    A frame that is blank, or cannot be aligned, is all NaN. Each array is the caller's to change.
    """
    feedback = feedback or Feedback()
    if clip.stored_alignments is not None:
        yield from _stored_frames(clip, window, feedback)
        return
    if stabilise or any(frame.prior is not None for frame in clip.frames):
        wait_for_kernels(feedback)
    stabiliser = _Stabiliser(clip, window, stabilise, threads or available_cores(), feedback)
    with closing(clip.read(stabiliser.window_for, feedback.quiet())) as frames:
        for index, info in enumerate(clip.frames):
            # No name holds a frame here, so each is freed as soon as its user lets go.
            stabiliser.add(info, *next(frames))
            feedback.progress((index + 1) / len(clip.frames))
            yield from stabiliser.settled(last=index + 1 == len(clip.frames))
    stabiliser.report.send(feedback)


def _stored_frames(clip: Clip, window: Window, feedback: Feedback) -> Iterator[StableFrame]:
    wanted = window.relative_to(clip.stored_window or Window(0, 0, clip.width, clip.height))
    with closing(clip.read(lambda _: wanted, feedback.quiet())) as frames:
        for index, alignment in enumerate(clip.stored_alignments or ()):
            held, pixels = next(frames)
            feedback.progress((index + 1) / len(clip.frames))
            yield StableFrame(clip.frames[index], cut(pixels, held, wanted), alignment)


class _Stabiliser:
    """Decides what each frame is worth, and lays it on the grid.

    A frame that matches nothing is at fault only if the clip has ground to match. Until that is
    known, it keeps the last alignment, and waits a few frames for the verdict.
    """

    def __init__(
        self, clip: Clip, window: Window, stabilise: bool, threads: int, feedback: Feedback
    ) -> None:
        self._clip, self._window, self._threads, self._feedback = clip, window, threads, feedback
        self.report = StabilityReport(window)
        self._last = Alignment.identity()  # From the grid to the grid: without any frame's prior
        self._last_fingerprint: tuple[object, ...] = ()
        self._queue: deque[StableFrame] = deque()
        self._doubted: set[int] = set()  # Frame numbers
        self._patience = min(
            _MAX_WAITING, _MAX_WAITING_PIXELS // max(window.width * window.height, 1)
        )
        self._tracker = None
        if stabilise:
            grid = Window(0, 0, clip.width, clip.height)
            self._region, reference = surroundings(window, grid, clip.read_reference)
            feedback.check()
            self._tracker = GroundTracker(reference, self._region, feedback)
        self._has_picture = _has_picture(
            reference.pixels if stabilise else clip.read_reference(window)
        )

    def window_for(self, index: int) -> Window:
        prior = self._clip.frames[index].prior
        if self._tracker is None:
            if prior is None:
                return self._window
            return bounds(project(prior, corners(self._window))).grow(WARP_REACH)
        unsure = self._tracker.frames_lost or not self._tracker.frames_aligned
        around = self._region.grow(_SEARCH_PX if unsure else _JUMP_PX)
        return bounds(
            project(_prior(self._clip.frames[index]) @ self._last.matrix, corners(around))
        )

    def add(self, info: FrameInfo, held: Window, pixels: np.ndarray) -> None:
        """Take the part `held` of the next frame."""
        usable = self._align(info, held, pixels)
        alignment = replace(self._last, matrix=_prior(info) @ self._last.matrix)
        if usable:
            warped = warp(
                pixels,
                held,
                alignment,
                self._window,
                threads=self._threads,
                feedback=self._feedback,
            )
            self._queue.append(StableFrame(info, warped, alignment))
        else:
            self._queue.append(self._left_out(info, alignment))

    def settled(self, *, last: bool) -> Iterator[StableFrame]:
        """The frames taken so far that have nothing more to wait for."""
        tracker = self._tracker
        firm = bool(self._doubted) and tracker is not None and tracker.has_firm_ground
        # Failing to match a reference that was then given up is no fault of theirs.
        at_fault = firm and tracker is not None and not tracker.gave_up_reference
        while self._queue:
            if self._queue[0].info.number in self._doubted:
                if at_fault:
                    info, _, alignment = self._queue[0]
                    self.report.unaligned.append(info)
                    self._queue[0] = self._left_out(info, alignment)
                elif firm or last or len(self._queue) > self._patience:
                    self.report.unmeasured.append(self._queue[0].info)
                else:
                    return
                self._doubted.remove(self._queue[0].info.number)
            yield self._queue.popleft()

    def _left_out(self, info: FrameInfo, alignment: Alignment) -> StableFrame:
        missing = np.full(self._window.shape, np.nan, np.float32)
        return StableFrame(info, missing, Alignment(alignment.matrix, aligned=False))

    def _align(self, info: FrameInfo, held: Window, pixels: np.ndarray) -> bool:
        """Bring `_last` up to date, and say whether the frame is of use."""
        if self._is_blank(pixels):
            self.report.blank.append(info)
            return False
        fingerprint = (held, _prior(info).tobytes(), _checksum(pixels))
        if fingerprint == self._last_fingerprint:
            self.report.repeated.append(info)
            if info.number - 1 in self._doubted:
                self._doubted.add(info.number)
            return True
        # That the reference matches itself proves nothing: so does pure noise.
        is_first = not self._last_fingerprint and info.number == self._clip.reference_number
        if self._tracker is not None and not is_first:
            view = View(pixels, translation(-held.col, -held.row) @ _prior(info))
            found = self._tracker.align(view)
            if found is not None:
                self._last = found
                self.report.add(found, firm=self._tracker.has_firm_ground)
            elif self._tracker.has_firm_ground:
                self.report.unaligned.append(info)
                return False
            else:
                self._last = replace(self._last, residual_px=None)
                self._doubted.add(info.number)
        self._last_fingerprint = fingerprint
        return True

    def _is_blank(self, pixels: np.ndarray) -> bool:
        """Whether it has no data, or one value where the reference has a picture."""
        for part in (pixels[::16, ::16], pixels):
            low = np.fmin.reduce(part, axis=None, initial=np.inf)
            high = np.fmax.reduce(part, axis=None, initial=-np.inf)
            if low < high:
                return False
        return bool(low > high) or self._has_picture


def _prior(info: FrameInfo) -> np.ndarray:
    return np.eye(3) if info.prior is None else np.asarray(info.prior, dtype=np.float64)


def _has_picture(pixels: np.ndarray) -> bool:
    """Whether more than a few spots differ from the rest."""
    every = max(min(pixels.shape) // 128, 1)
    values = pixels[::every, ::every]
    values = values[np.isfinite(values)]
    return bool(values.size and (values != np.median(values)).mean() > 0.2)


def _checksum(pixels: np.ndarray) -> int:
    """Of the sums of rows and of columns, which is far quicker than one of every byte."""
    bits = pixels.view(np.uint32)
    sums = [bits.sum(axis, dtype=np.uint32) for axis in range(2)]
    return zlib.crc32(np.concatenate(sums).tobytes())
