"""Labels from any format, renumbered to frames from 1 and pixels from 0."""

from __future__ import annotations

import os
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ..common.feedback import Feedback
from ..common.textfile import error_at
from ..common.translation import tr
from .boxes import NO_TRACK, Boxes
from .formats.image_names import bare_name, check_one_video
from .formats.label_files import read_sheet
from .formats.sheet import LEAST_EVIDENCE, Sheet

_MOST_CLASSES_LISTED = 10
# Rounding may make a size this far off, in pixels.
_SIZE_SLACK_PX = 2


@dataclass(frozen=True)
class Labels:
    """Boxes, with what a reader should know of where they came from and how they were read."""

    boxes: Boxes
    name: str
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    pixel_base: int | None = None
    """The first pixel's number, where the other choice would only move the boxes by a pixel."""
    image_sizes: np.ndarray | None = None
    """For each box, the width and height that the file declares for its image; NaN for none."""

    @property
    def image_size(self) -> tuple[float, float] | None:
        """The largest width and height that the file declares for its images, in pixels."""
        if self.image_sizes is None or np.isnan(self.image_sizes).all():
            return None
        width, height = np.nanmax(self.image_sizes, axis=0).tolist()
        return width, height

    def scaled_to(self, size: tuple[float, float], feedback: Feedback) -> Labels:
        """These labels on frames of `size` (width, height), with a warning if that moves them.

        Raises:
            InputError: The labelled images are the frames turned on their side.
        """
        if self.image_sizes is None:
            return self
        differs = (np.abs(self.image_sizes - size) > _SIZE_SLACK_PX).any(axis=1)
        if not differs.any():
            return self
        own = self.image_sizes[differs][0]
        sizes = {"own": describe_size(own), "size": describe_size(size)}
        if np.abs(own[::-1] - size).max() <= _SIZE_SLACK_PX:
            problem = tr("It is for images of {own}, but the frames are {size}. Turn the labels.")
            raise error_at(self.name, None, problem.format(**sizes))
        warning = tr(
            "It is for images of {own}, so it is scaled to the frames of {size}. "
            "That is wrong if the images were cropped or padded."
        ).format(**sizes)
        feedback.warn(f"{self.name}: {warning}")
        scale = np.where(differs[:, None], size / self.image_sizes, 1)
        boxes = replace(self.boxes, centre=self.boxes.centre * scale, size=self.boxes.size * scale)
        return replace(self, boxes=boxes, warnings=[*self.warnings, warning], image_sizes=None)

    def check_covers(self, found: Boxes) -> None:
        """Raise InputError if the detections show that the frames outgrow the labelled images."""
        size = self.image_size
        if size is None:
            return
        outside = int((found.centre > np.add(size, _SIZE_SLACK_PX)).any(axis=1).sum())
        if outside >= LEAST_EVIDENCE:
            problem = tr(
                "It is for images of {own}, but {count} detections lie outside those. "
                "Give the frames' width and height, and it will be scaled."
            )
            raise error_at(self.name, None, problem.format(own=describe_size(size), count=outside))

    def describe(self) -> str:
        """The name, and how the file was read."""
        return f"{self.name}: {' '.join(self.notes)}"

    def log(self, feedback: Feedback) -> None:
        """Report the description and the warnings."""
        feedback.info(self.describe())
        for warning in self.warnings:
            feedback.warn(f"{self.name}: {warning}")


def read_labels(
    path: str | os.PathLike[str],
    *,
    frame_base: int | None = None,
    pixel_base: int | None = None,
    classes: Sequence[str] = (),
    frame_names: Mapping[int, str] | None = None,
    is_truth: bool = True,
    feedback: Feedback | None = None,
) -> Labels:
    """Read MOT text, CVAT XML, COCO JSON or Pascal VOC from a file, a folder or a zip.

    Args:
        frame_base: The number that the file gives the clip's first frame. None goes by the
            images' names, then by a frame 0 in the file, then by the format's convention.
        pixel_base: The number that it gives the first row and column. None goes by where boxes
            are cut off at the frame's edge, then by the convention.
        classes: The classes to keep, in any case; all if empty.
        frame_names: The clip's frames by number, for labels that name their images.
        is_truth: False for a detector's results, which may be empty and flag nothing to ignore.
        feedback: Takes the progress, and is checked for cancelling.

    Returns:
        The boxes, with notes on each guess that was made.

    Raises:
        InputError: The file is malformed, holds no labels, or holds those of several videos.
        LimitError: It is larger than 100 MB.
    """
    source = os.fspath(path)
    sheet = read_sheet(source, is_truth=is_truth, feedback=feedback or Feedback())
    if is_truth and not sheet.entries:
        raise error_at(source, None, no_labels())
    check_one_video(list(sheet.images.values()), source)
    table = np.array([(*entry[1:6], entry.score) for entry in sheet.entries]).reshape(-1, 6)
    frames, low, high = table[:, 0].astype(np.int64), table[:, 1:3], table[:, 3:5]
    notes = [tr("{count} boxes read as {format}.").format(count=len(table), format=sheet.format)]
    if sheet.images:
        notes.append(tr("{count} images.").format(count=len(sheet.images)))
    warnings = list(sheet.warnings)
    sizes = np.array([sheet.sizes.get(frame, (np.nan, np.nan)) for frame in frames.tolist()])

    by_name = _frames_by_name(sheet.images, frame_names or {}) if frame_base is None else {}
    if by_name:
        frames = np.array([by_name[frame] for frame in frames.tolist()], np.int64)
        notes.append(tr("Frames are matched by their names."))
        warnings = []
    else:
        notes += sheet.notes
        if frame_base is None:
            frame_base = _first_frame(frames, sheet, warnings)
        frames = frames + 1 - frame_base
        notes.append(frames_count_from(frame_base))

    if pixel_base is None:
        pixel_base = _first_pixel(low, sheet, notes)
    notes.append(tr("Pixels count from {number}.").format(number=pixel_base))
    # Tools that write Pascal VOC from 0 also write plain edges, not the last pixel inside.
    size = high - low + (pixel_base if sheet.inclusive else 0)
    centre = low - pixel_base + size / 2
    if sheet.left_out:
        notes.append(
            tr("{count} shapes are left out: outside, ignored, crowds or not boxes.").format(
                count=sheet.left_out
            )
        )
    tracks = track_numbers(entry.track for entry in sheet.entries)
    boxes = Boxes.of(frames, *centre.T, *size.T, track=tracks, score=table[:, 5])
    kept = in_classes([entry.category for entry in sheet.entries], classes, source, notes)
    name = os.path.basename(os.path.abspath(source))
    movable_base = None if sheet.inclusive else pixel_base
    return Labels(boxes.take(kept), name, notes, warnings, movable_base, sizes.reshape(-1, 2)[kept])


def describe_size(size: Sequence[float]) -> str:
    """A width and a height, for a message."""
    return tr("{width:g} × {height:g} pixels").format(width=size[0], height=size[1])


def no_labels() -> str:
    """The message for a file or a layer without boxes."""
    return tr("There are no labels in it. Check that it is the right one.")


def frames_count_from(number: int) -> str:
    """The note that tells the number of the first frame."""
    return tr("Frames count from {number}.").format(number=number)


def track_numbers(ids: Iterable[str]) -> list[int]:
    """Whole ids as they are, others numbered after them, and NO_TRACK for empty or negative."""
    ids = list(ids)
    numbers, named = {"": NO_TRACK}, []
    for text in dict.fromkeys(ids):
        whole = re.fullmatch(r"'?([-+−]?\d{1,15})([.,]0*)?|(-?\d\.\d+[eE]\+?0\d)", text)
        if whole:
            numbers[text] = max(round(float((whole[1] or whole[3]).replace("−", "-"))), NO_TRACK)
        elif text:
            named.append(text)
    first_free = max(0, *numbers.values()) + 1
    numbers.update({text: first_free + index for index, text in enumerate(named)})
    return [numbers[text] for text in ids]


def _first_frame(frames: np.ndarray, sheet: Sheet, warnings: list[str]) -> int:
    """Frames count from 0 if there is a frame 0, unless it is a stray row before a busy frame."""
    numbers, counts = np.unique(frames, return_counts=True)
    if 0 in sheet.images or not sheet.frame_base:
        return 0
    if 0 not in numbers:
        return sheet.frame_base
    if counts[0] >= LEAST_EVIDENCE or len(counts) == 1 or counts[1] <= 2 * counts[0]:
        return 0
    warnings.append(
        tr(
            "Frame 0 has too few boxes ({count}) to show that frames count from 0. "
            "If they do, set the number of the labels' first frame."
        ).format(count=counts[0])
    )
    return sheet.frame_base


def _first_pixel(corners: np.ndarray, sheet: Sheet, notes: list[str]) -> int:
    """Boxes that the frame's edge cuts off pile up on its first pixel, with none beyond."""
    below, at_zero, at_one = (
        int(test.any(axis=1).sum()) for test in (corners < 0, corners == 0, corners == 1)
    )
    if sheet.pixel_base and at_zero >= LEAST_EVIDENCE and at_zero > max(below, at_one):
        notes.append(tr("{count} boxes start at pixel 0.").format(count=at_zero))
        return 0
    return sheet.pixel_base


def _frames_by_name(images: Mapping[int, str], frame_names: Mapping[int, str]) -> dict[int, int]:
    """The clip's frame for each of the file's; empty if no image is named like a frame."""
    uses = Counter(map(bare_name, frame_names.values()))
    numbers = {
        bare_name(name): frame for frame, name in frame_names.items() if uses[bare_name(name)] == 1
    }
    matched = {
        own: numbers[bare_name(name)] for own, name in images.items() if bare_name(name) in numbers
    }
    if not matched:
        return {}
    # A layer does not name the frames on which nothing was detected. If the matched images are
    # all one offset from their frames, the others get it too. Otherwise they go after the last
    # frame, where their labels still count as misses.
    rank = {own: position for position, own in enumerate(sorted(images))}
    for place in ({own: own for own in images}, rank):
        offsets = {frame - place[own] for own, frame in matched.items()}
        if len(offsets) == 1:
            return {own: place[own] + min(offsets) for own in images}
    return {own: matched.get(own, max(frame_names) + 1 + rank[own]) for own in images}


def in_classes(
    classes: Sequence[str], wanted: Sequence[str], source: str, notes: list[str]
) -> np.ndarray:
    """Which of `classes` are wanted. If there are several, `notes` is told of them."""

    def plain(name: str) -> str:
        return unicodedata.normalize("NFC", name).strip().casefold()

    counts = Counter(classes)
    listed = ", ".join(f"{name} ({n})" for name, n in counts.most_common(_MOST_CLASSES_LISTED))
    if len(counts) > 1:
        notes.append(tr("Classes: {classes}.").format(classes=listed))
    for name in wanted:
        if plain(name) not in map(plain, counts):
            problem = tr("No box has the class “{name}”. Choose from: {classes}.")
            raise error_at(source, None, problem.format(name=name, classes=listed))
    kept = {name for name in counts if not wanted or plain(name) in map(plain, wanted)}
    return np.array([name in kept for name in classes], bool)
