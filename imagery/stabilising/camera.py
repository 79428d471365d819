"""Where the camera looked in each frame of a clip."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ...geo.alignment import Alignment, translation
from ...geo.map_models import project
from ...geo.window import Window
from ..clip import Clip
from ..marks.mask import Marks
from .legs import prior_of
from .warp import bounds, corners

__all__ = ["Camera", "Scene"]

_METADATA_KEY = "camera"
# Time in view is worked out once for each square of this side, from so many frames at most.
_CELL_PX, _BLOCK_PX, _MOST_FRAMES = 8, 512, 256


class Scene(NamedTuple):
    """The frames from one cut to the next."""

    frames: range
    is_placed: bool
    """Whether its place on the grid is known. If not, it lies where the reference frame does."""


@dataclass(frozen=True, eq=False)
class Camera:
    """Each frame's alignment with the grid, and what follows from them.

    Attributes:
        alignments: One for each of the clip's frames.
        sizes: Each frame's width and height, (frame, 2). None if a stack does not tell.
        scenes: In order, covering all frames.
        marks: The pixels that are fixed to the frame, if there are any.
        stored: For a stack of ours, the window of the grid that its bands already lie on.
    """

    alignments: list[Alignment] = field(repr=False)
    sizes: np.ndarray | None = field(repr=False)
    scenes: list[Scene]
    marks: Marks | None = None
    stored: Window | None = None

    @classmethod
    def as_georeferenced(cls, clip: Clip) -> Camera:
        """What is known of the camera before it is followed."""
        if clip.stored_alignments is not None:
            return cls.of_stack(clip)
        alignments = [Alignment(prior_of(frame)) for frame in clip.frames]
        sizes = np.array([(frame.width, frame.height) for frame in clip.frames])
        return cls(alignments, sizes, [Scene(range(len(sizes)), True)])

    @classmethod
    def of_stack(cls, clip: Clip) -> Camera:
        """The camera that a stack of ours was built with."""
        facts, count = clip.metadata.get(_METADATA_KEY, {}), len(clip.frames)
        numbers = [frame.number for frame in clip.frames]
        starts = facts.get("scenes", [[numbers[0], True]])
        edges = [0, *np.searchsorted(numbers, [number for number, _ in starts[1:]]).tolist(), count]
        scenes = [
            Scene(range(start, stop), bool(is_placed))
            for start, stop, (_, is_placed) in zip(edges, edges[1:], starts)
            if stop > start
        ]
        sizes = np.tile(facts["frame_size"], (count, 1)) if facts.get("frame_size") else None
        stored = clip.stored_window or Window(0, 0, clip.width, clip.height)
        return cls(list(clip.stored_alignments or ()), sizes, scenes, stored=stored)

    def metadata(self, clip: Clip) -> dict[str, Any]:
        """What a stack must record, beside the alignments, for `of_stack`."""
        scenes = [[clip.frames[each.frames.start].number, each.is_placed] for each in self.scenes]
        size = None if self.sizes is None else self.sizes.max(axis=0).tolist()
        return {_METADATA_KEY: {"frame_size": size, "scenes": scenes}}

    def placement(self, index: int) -> Alignment | None:
        """From the grid to the pixels that the clip holds. None for a frame that is left out."""
        if not self.alignments[index].aligned:
            return None
        if self.stored:
            return Alignment(translation(-self.stored.col, -self.stored.row))
        return self.alignments[index]

    @cached_property
    def outlines(self) -> np.ndarray:
        """Each frame's corners on the grid, (frame, 4, 2); NaN for one that is left out."""
        if self.sizes is None:
            outlines = np.tile(
                corners(self.stored or Window(0, 0, 0, 0)), (len(self.alignments), 1, 1)
            )
        else:
            own = corners(Window(0, 0, 1, 1)) * self.sizes[:, None]
            back = np.linalg.inv([alignment.matrix for alignment in self.alignments])
            moved = own @ back[:, :, :2].transpose(0, 2, 1) + back[:, None, :, 2]
            # Rounding keeps a frame that lies on the grid's own pixels from gaining a row.
            outlines = (moved[..., :2] / moved[..., 2:]).round(3)
        outlines[[not alignment.aligned for alignment in self.alignments]] = np.nan
        return outlines

    @cached_property
    def footprint(self) -> Window | None:
        """The window of the grid that holds every frame. None if all are left out."""
        return self.footprint_of(range(len(self.alignments)))

    def footprint_of(self, frames: range) -> Window | None:
        outlines = self.outlines[frames.start : frames.stop]
        shown = outlines[~np.isnan(outlines[:, 0, 0])]
        if not len(shown):
            return None
        return bounds(shown).intersect(self.stored) if self.stored else bounds(shown)

    @cached_property
    def view_shape(self) -> tuple[int, int] | None:
        """The height and width of the box round a typical frame on the grid."""
        left, top, right, bottom = self._boxes[:, ~np.isnan(self._boxes[0])]
        return (
            (round(np.median(bottom - top)), round(np.median(right - left))) if len(top) else None
        )

    def pixels_within(self, window: Window, frames: range) -> int:
        """About how many pixels of `frames` it takes to cover `window` with upright windows."""
        part = slice(frames.start, frames.stop)
        left, top, right, bottom = self._boxes[:, part]
        width = np.minimum(right, window.col + window.width) - np.maximum(left, window.col)
        height = np.minimum(bottom, window.row + window.height) - np.maximum(top, window.row)
        width, height = width.clip(0), height.clip(0)
        if self.stored or self.sizes is None:
            return int(np.nansum(width * height))
        # In a frame that is turned, each side of the window adds to both sides of its box.
        (a, b), (c, d) = np.abs(self._linear[part]).transpose(1, 2, 0)
        most_across, most_down = self.sizes[part].T
        across = np.minimum(a * width + b * height, most_across)
        return int(np.nansum(across * np.minimum(c * width + d * height, most_down)))

    @cached_property
    def _linear(self) -> np.ndarray:
        return np.array([each.matrix[:2, :2] / each.matrix[2, 2] for each in self.alignments])

    @cached_property
    def travel_px(self) -> float:
        """How far the middle of the view gets from where it began."""
        middles = self.outlines.mean(axis=1)
        middles = middles[~np.isnan(middles[:, 0])]
        return float(np.hypot(*(middles - middles[:1]).T).max(initial=0))

    @cached_property
    def _boxes(self) -> np.ndarray:
        return np.concatenate([self.outlines.min(axis=1), self.outlines.max(axis=1)], axis=1).T

    def showing(self, window: Window) -> np.ndarray:
        """The indices of the frames that show some of `window`."""
        left, top, right, bottom = self._boxes
        across = (right > window.col) & (left < window.col + window.width)
        near = np.flatnonzero(across & (bottom > window.row) & (top < window.row + window.height))
        # A turned frame fills only part of its box: the window may lie beyond one of its edges.
        outlines = self.outlines[near]
        edges = np.roll(outlines, -1, axis=1) - outlines
        normals = edges[..., ::-1] * (-1, 1)
        inward = np.sign((normals * (outlines.mean(axis=1, keepdims=True) - outlines)).sum(-1))
        depths = normals @ corners(window).T - (normals * outlines).sum(-1, keepdims=True)
        return near[((depths * inward[..., None]).max(axis=2) > 0).all(axis=1)]

    def seconds_in_view(self, points: np.ndarray, frames: range, seconds: np.ndarray) -> np.ndarray:
        """For how long `frames` show each of the grid's `points`, given all frames' `seconds`."""
        times = seconds[frames.start : frames.stop]
        # Each frame stands for half the time to the frame before, and half that to the next.
        durations = np.diff(np.r_[times[0], (times[1:] + times[:-1]) / 2, times[-1]])
        cells = (points // _CELL_PX).astype(np.int64)
        _, first, cell_of = np.unique(cells @ (1, 1 << 32), return_index=True, return_inverse=True)
        places, total = points[first], np.zeros(len(first))
        blocks = (places // _BLOCK_PX).astype(np.int64) @ (1, 1 << 32)
        order = np.argsort(blocks, kind="stable")
        for rows in (
            np.split(order, np.flatnonzero(np.diff(blocks[order])) + 1) if len(order) else ()
        ):
            near = self.showing(bounds(places[rows]).grow(1))
            near = near[(near >= frames.start) & (near < frames.stop)]
            for group in np.array_split(near, min(len(near), _MOST_FRAMES)) if len(near) else ():
                shown = self._shows(group[len(group) // 2], places[rows])
                total[rows] += shown * durations[group - frames.start].sum()
        return total[cell_of.ravel()]

    def _shows(self, index: int, points: np.ndarray) -> np.ndarray:
        if self.sizes is None:
            return np.ones(len(points), bool)
        x, y = project(self.alignments[index].matrix, points).T
        width, height = self.sizes[index]
        return (x >= 0) & (x <= width) & (y >= 0) & (y <= height)
