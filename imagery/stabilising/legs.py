"""Following the camera through one stretch of a clip, with no knowledge of the others.

A stretch is aligned in legs. Each leg has a key frame, which its other frames are matched with. A
new leg begins when the view has left its key frame behind, or shows something else altogether.
"""

from __future__ import annotations

import math
import zlib
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...common.feedback import Feedback
from ...geo.alignment import Alignment, translation
from ...geo.map_models import project
from ...geo.window import Window
from ..clip import Clip, FrameInfo
from .ground_tracker import GroundTracker
from .patches import View
from .warp import bounds, bounds_after, corners

# Starting a stretch costs as much as several frames, and in a video it costs a seek.
_STRETCH_FRAMES = 128
_LEAST_STRETCH_FRAMES = 32
# A small extent of a large frame is aligned by a square of this side, or by more if it needs it.
_SURROUNDINGS_PX = 2048
_SURROUNDINGS_MARGIN_PX = 512
# A leg ends when its key frame fills less of the view than this, or the view less of it.
_LEAST_OVERLAP = 0.65
# Frames that match each other, but not the leg, are a scene of their own once they are so many.
SCENE_FRAMES = 5
_RETRY_FRAMES = 8


class Move(NamedTuple):
    """Where a frame lies in relation to its leg's key frame."""

    position: int
    """Into the clip's frames."""
    alignment: Alignment
    """From the key frame to this frame, each laid on the grid by its own georeferencing alone."""
    is_firm: bool
    """Whether so much ground matched that a frame which then does not is itself at fault."""


@dataclass(frozen=True)
class Leg:
    moves: list[Move]
    """The first is the key frame's own."""
    has_moved: bool = False
    negligible_px: float = 0.0
    """Motion that is too slight to be worth resampling for."""
    wobbles: bool = False


@dataclass(frozen=True)
class Stretch:
    """The legs of a run of frames. A frame that is in no leg, and is not blank, matched nothing."""

    legs: list[Leg] = field(default_factory=list)
    blank: list[int] = field(default_factory=list)
    repeated: list[int] = field(default_factory=list)


def stretches_of(clip: Clip) -> list[range]:
    """Runs of frames to follow side by side. Each shares its last frame with the next."""
    count = len(clip.frames)
    if not clip.is_seekable or count < 2 * _LEAST_STRETCH_FRAMES:
        return [range(count)]
    parts = 2 * math.ceil(count / _STRETCH_FRAMES / 2)  # An even number shares out better.
    edges = [(count - 1) * part // parts for part in range(parts + 1)]
    return [range(first, last + 1) for first, last in zip(edges, edges[1:])]


def prior_of(info: FrameInfo) -> np.ndarray:
    """From the grid to a frame's pixels, as far as its own georeferencing tells."""
    return np.eye(3) if info.prior is None else np.asarray(info.prior, dtype=np.float64)


def surroundings(info: FrameInfo, window: Window | None) -> Window:
    """The pixels of a frame by which `window` of the grid is aligned. None is all of the grid."""
    if window is None:
        return Window(0, 0, info.width, info.height)
    near = bounds_after(prior_of(info), window).grow(_SURROUNDINGS_MARGIN_PX)
    width = min(max(near.width, _SURROUNDINGS_PX), info.width)
    height = min(max(near.height, _SURROUNDINGS_PX), info.height)
    col = min(max(near.col - (width - near.width) // 2, 0), info.width - width)
    row = min(max(near.row - (height - near.height) // 2, 0), info.height - height)
    return Window(col, row, width, height)


def follow_stretch(
    clip: Clip,
    indices: range,
    frames: Iterable[tuple[Window, np.ndarray]],
    *,
    stabilise: bool,
    feedback: Feedback,
) -> Stretch:
    """Follow the frames `indices` of `clip`, whose windows and pixels `frames` gives in order.

    Without `stabilise`, only blank and repeated frames are looked for.
    """
    follower, frames = _Follower(clip, stabilise, feedback), iter(frames)
    for done, index in enumerate(indices):
        feedback.progress(done / len(indices))
        # No name holds a frame here, so each is freed as soon as the follower lets go.
        follower.add(index, *next(frames), is_last=index == indices[-1])
    return follower.finish()


class _Frame(NamedTuple):
    position: int
    view: View
    region: Window
    """The part of the grid that it would show if the camera had not moved."""


class _OpenLeg:
    """A leg that frames are still being added to."""

    def __init__(self, key: _Frame, feedback: Feedback, after: _OpenLeg | None = None) -> None:
        # Boxes round the midpoints of the edges hardly change as the view turns.
        outline = corners(key.region)
        self._midpoints = (outline + outline[[1, 2, 3, 0]]) / 2
        velocity = after.tracker.velocity if after else None
        self.tracker: GroundTracker = GroundTracker(key.view, key.region, feedback, velocity)
        self.is_firm: bool = after.is_firm if after else False
        self.found = 0
        # Each frame's index, its position among the tracker's alignments, and whether it was firm.
        self._entries = [(key.position, 0, self.is_firm)]

    @property
    def last_index(self) -> int:
        return self._entries[-1][0]

    def add(self, frame: _Frame, *, is_last: bool, turning: bool = True) -> bool:
        expected = self.tracker.motion @ self.tracker.velocity
        survey = is_last or self.is_left_behind(frame, expected)
        if not self.tracker.follow(frame.view, survey=survey, turning=turning):
            return False
        self.found, self.is_firm = self.found + 1, self.tracker.has_firm_ground
        self._entries.append((frame.position, self.found, self.is_firm))
        return True

    def repeat(self, index: int) -> None:
        self._entries.append((index, self.found, self.is_firm))

    def is_left_behind(self, frame: _Frame, motion: np.ndarray) -> bool:
        """Whether the view has moved or zoomed so far that it needs a new key frame."""
        key = bounds(project(motion, self._midpoints))
        common = key.intersect(frame.region)
        return common is None or common.area < _LEAST_OVERLAP * max(key.area, frame.region.area)

    def close(self) -> Leg:
        tracker, alignments = self.tracker, self.tracker.alignments()
        moves = [Move(index, alignments[at], is_firm) for index, at, is_firm in self._entries]
        return Leg(moves, tracker.has_moved, tracker.negligible_px, tracker.wobbles)


class _Follower:
    def __init__(self, clip: Clip, stabilise: bool, feedback: Feedback) -> None:
        self._clip, self._stabilise, self._feedback = clip, stabilise, feedback
        self._stretch = Stretch()
        self._leg: _OpenLeg | None = None
        # Begun on a frame that the leg did not match, in case that is the first of a new scene.
        self._rival: _OpenLeg | None = None
        self._last_found: _Frame | None = None
        self._lost_contrast = 0.0
        self._last_fingerprint: tuple[object, ...] = ()

    def add(self, index: int, held: Window, pixels: np.ndarray, *, is_last: bool) -> None:
        if self._is_blank(pixels):
            self._stretch.blank.append(index)
            return
        prior = prior_of(self._clip.frames[index])
        fingerprint = (held, prior.tobytes(), _checksum(pixels))
        if fingerprint == self._last_fingerprint:
            self._stretch.repeated.append(index)
            for leg in (self._leg, self._rival):
                if leg and leg.last_index == index - 1:
                    leg.repeat(index)
        elif self._stabilise:
            view = View(pixels, translation(-held.col, -held.row) @ prior)
            region = bounds_after(np.linalg.inv(prior), held)
            self._follow(_Frame(index, view, region), is_last)
        self._last_fingerprint = fingerprint

    def finish(self) -> Stretch:
        legs = [leg.close() for leg in (self._leg, self._rival) if leg]
        return replace(self._stretch, legs=self._stretch.legs + legs)

    def _follow(self, frame: _Frame, is_last: bool) -> None:
        leg = self._leg
        if leg is None:
            self._leg = _OpenLeg(frame, self._feedback)
            return
        if not leg.add(frame, is_last=is_last):
            # The key frame may look too old, while the last frame still matches.
            last, self._last_found = self._last_found, None
            fresh = _OpenLeg(last, self._feedback, leg) if last and leg.is_firm else None
            if not (fresh and fresh.add(frame, is_last=is_last, turning=False)):
                self._try_rival(frame, leg, is_last)
                return
            leg = self._begin(fresh)
        self._rival, self._last_found = None, frame
        if not is_last and leg.is_left_behind(frame, leg.tracker.motion):
            self._begin(_OpenLeg(frame, self._feedback, leg))
            self._last_found = None

    def _try_rival(self, frame: _Frame, leg: _OpenLeg, is_last: bool) -> None:
        rival, lost = self._rival, leg.tracker.frames_lost
        if rival and rival.add(frame, is_last=is_last, turning=False):
            if rival.found + 1 >= SCENE_FRAMES and (rival.is_firm or not leg.is_firm):
                self._begin(rival)
        else:
            # A clip with no features would otherwise pay for a new key frame at every frame.
            contrast, before = _contrast(frame.view.pixels), self._lost_contrast
            is_due = lost <= 2 or lost % _RETRY_FRAMES == 0 or contrast > 1.5 * before
            self._lost_contrast = contrast
            self._rival = _OpenLeg(frame, self._feedback) if is_due else None

    def _begin(self, leg: _OpenLeg) -> _OpenLeg:
        if self._leg:
            self._stretch.legs.append(self._leg.close())
        self._leg, self._rival = leg, None
        return leg

    def _is_blank(self, pixels: np.ndarray) -> bool:
        """Whether it has no data, or one value where the reference frame has a picture."""
        for part in (pixels[::16, ::16], pixels):
            low = np.fmin.reduce(part, axis=None, initial=np.inf)
            high = np.fmax.reduce(part, axis=None, initial=-np.inf)
            if low < high:
                return False
        return bool(low > high) or self._reference_has_picture

    @cached_property
    def _reference_has_picture(self) -> bool:
        """Whether more than a few spots differ from the rest."""
        grid = Window(0, 0, self._clip.width, self._clip.height)
        middle = Window(grid.width // 2, grid.height // 2, 0, 0).grow(_SURROUNDINGS_PX // 2)
        pixels = self._clip.read_reference(middle.intersect(grid))
        every = max(min(pixels.shape) // 128, 1)
        values = pixels[::every, ::every]
        values = values[np.isfinite(values)]
        return bool(values.size and (values != np.median(values)).mean() > 0.2)


def _contrast(pixels: np.ndarray) -> float:
    values = pixels[::8, ::8]
    values = values[np.isfinite(values)]
    return float(values.std()) if values.size else 0.0


def _checksum(pixels: np.ndarray) -> int:
    """Of the sums of rows and of columns, which is far quicker than one of every byte."""
    bits = pixels.view(np.uint32)
    sums = [bits.sum(axis, dtype=np.uint32) for axis in range(2)]
    return zlib.crc32(np.concatenate(sums).tobytes())
