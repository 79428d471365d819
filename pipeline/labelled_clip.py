"""A clip in memory, with its labels in each frame's own pixels."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Callable

import numpy as np

from ..common.feedback import Feedback
from ..common.translation import tr
from ..detection.settings import DetectionSettings
from ..evaluation.boxes import Boxes
from ..evaluation.labels import Labels
from ..evaluation.map_shapes import Side
from ..geo.alignment import Alignment
from ..geo.georeference import Georeference
from ..geo.map_models import project
from ..imagery.clip import ClipOptions
from ..imagery.opening.open_clip import open_clip
from ..solver import decompose
from ..solver.memory import working_bytes
from .loading import LoadedFrames, load_frames
from .resources import check_memory
from .settings import Region
from .stacks import grid_of
from .study import Study
from .tiles.area import Area, locate
from .vehicles import with_scale

# D, and then B, S, D − B and the detector's own arrays.
_STACKS_WHILE_DETECTING = 7


@dataclass(frozen=True, eq=False)
class LabelledClip:
    """`labels` holds only the boxes within the region. `detection` knows the clip's scale."""

    description: str
    frames: LoadedFrames
    area: Area | None
    labels: Labels
    detection: DetectionSettings

    @property
    def numbers(self) -> np.ndarray:
        """Each frame's number in the whole source, from 1."""
        return np.array([info.number for info in self.frames.frames])

    def in_area(self, points: np.ndarray) -> np.ndarray:
        """Which grid points, all within the window, lie in the area."""
        if self.area is None:
            return np.ones(len(points), bool)
        return self.area.contains(points, self.frames.window)

    def by_frame(self, boxes: Boxes, move: Callable[[Alignment, np.ndarray], np.ndarray]) -> Boxes:
        """The boxes with their centres moved, each by its own frame's alignment."""
        centres = boxes.centre.copy()
        for number, alignment in zip(self.numbers, self.frames.alignments):
            rows = boxes.frame == number
            if rows.any():
                centres[rows] = move(alignment, centres[rows])
        return replace(boxes, centre=centres)


def load_labelled_clip(
    source: Any,
    read_truth: Callable[[Mapping[int, str]], Side],
    study: Study,
    *,
    clip: ClipOptions | None = None,
    region: Region | None = None,
    stabilise: bool = True,
    feedback: Feedback | None = None,
) -> LabelledClip:
    """Check a study against the clip and its labels, then read the frames into memory.

    Args:
        source: The frames, as `open_clip` takes them.
        read_truth: Takes the frames' names by number, and gives the labels.
        study: The runs to come, whose settings and need of memory are checked first.
        clip: How to read the source.
        region: The part of the frames to use; labels outside it are dropped.
        stabilise: Whether to align the frames.
        feedback: Takes the progress and the log.

    Raises:
        InputError: The frames or the labels cannot be read.
        ParameterError: The study does not fit them.
        LimitError: The frames would not fit in memory.
    """
    feedback, region = feedback or Feedback(), region or Region()
    # The solver knows its own limits, and a still clip costs it nothing.
    for settings in map(study.solver_settings, study.variants()):
        decompose(np.zeros((3, 3, 3)), **vars(settings), feedback=feedback.quiet())
    with open_clip(source, clip or ClipOptions(), feedback.quiet()) as opened:
        window, area = locate(region, grid_of(opened), opened.georeference)
        side = read_truth({info.number: info.name for info in opened.frames})
        sizes = {(info.width, info.height) for info in opened.frames}
        if len(sizes) == 1 and not opened.stored_window:
            side = replace(side, labels=side.labels.scaled_to(sizes.pop(), feedback))
        boxes = side.labels.boxes if side.has_pixels else _on_grid(side, opened.georeference)
        study.split([info.number for info in opened.frames], boxes)
        _check_memory((len(opened.frames), *window.shape), study)
        description, detection = opened.description, with_scale(study.detection, opened)

    frames = load_frames(source, clip=clip, region=region, stabilise=stabilise, feedback=feedback)
    loaded = LabelledClip(description, frames, area, side.labels, detection)
    boxes = boxes.take(np.isin(boxes.frame, loaded.numbers))
    if not side.has_pixels:
        boxes = loaded.by_frame(boxes, Alignment.to_frame)
    if region != Region():
        points = loaded.by_frame(boxes, _to_grid).centre
        offsets = points - [window.col, window.row]
        inside = ((offsets >= 0) & (offsets < [window.width, window.height])).all(axis=1)
        inside[inside] = loaded.in_area(points[inside])
        boxes = boxes.take(inside)
    note = tr("{count} lie within the frames and the area used.").format(count=len(boxes))
    labels = replace(side.labels, boxes=boxes, notes=[*side.labels.notes, note], image_sizes=None)
    return replace(loaded, labels=labels)


def _on_grid(side: Side, georeference: Georeference) -> Boxes:
    if side.shapes is None:
        return side.in_pixels()
    return side.placed(side.shapes.in_crs(georeference.crs_wkt).moved(georeference.to_grid))


def _to_grid(alignment: Alignment, points: np.ndarray) -> np.ndarray:
    """The inverse of `to_frame`. Local shifts are smooth, so a few corrections undo them."""
    inverse = np.linalg.inv(alignment.matrix)
    target = guess = project(inverse, points)
    for _ in range(3):
        guess = guess + target - project(inverse, alignment.to_frame(guess))
    return guess


def _check_memory(shape: tuple[int, int, int], study: Study) -> None:
    stack = 4 * shape[0] * shape[1] * shape[2]
    solving = max(
        working_bytes(shape, method, study.solver.solver, study.solver.engine)
        for method in study.methods
    )
    check_memory(max(solving, _STACKS_WHILE_DETECTING * stack))
