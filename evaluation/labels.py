"""Labels from any format, renumbered to frames from 1 and pixels from 0."""

from __future__ import annotations

import os
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from ..common.feedback import Feedback
from ..common.textfile import error_at
from ..common.translation import tr
from .boxes import NO_TRACK, Boxes
from .formats.label_files import read_sheet
from .formats.sheet import stem

_MOST_CLASSES_LISTED = 10


@dataclass(frozen=True)
class Labels:
    """Boxes, with what a reader should know of where they came from and how they were read."""

    boxes: Boxes
    name: str
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    pixel_base: int | None = None
    """The first pixel's number, where the other choice would only move the boxes by a pixel."""

    def describe(self) -> str:
        return f"{self.name}: {' '.join(self.notes)}"

    def log(self, feedback: Feedback) -> None:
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
    """
    source = os.fspath(path)
    sheet = read_sheet(source, is_truth=is_truth, feedback=feedback or Feedback())
    if is_truth and not sheet.entries:
        raise error_at(source, None, no_labels())
    table = np.array([(*entry[1:6], entry.score) for entry in sheet.entries]).reshape(-1, 6)
    frames, low, high = table[:, 0].astype(np.int64), table[:, 1:3], table[:, 3:5]
    notes = [tr("{count} boxes read as {format}.").format(count=len(table), format=sheet.format)]
    if sheet.images:
        notes.append(tr("{count} images.").format(count=len(sheet.images)))
    warnings = list(sheet.warnings)

    by_name = _frames_by_name(sheet.images, frame_names or {}) if frame_base is None else {}
    if by_name:
        frames = np.array([by_name[frame] for frame in frames.tolist()], np.int64)
        notes.append(tr("Frames are matched by their names."))
        warnings = []
    else:
        if frame_base is None:
            frame_base = 0 if 0 in frames or 0 in sheet.images else sheet.frame_base
        frames = frames + 1 - frame_base
        notes.append(frames_count_from(frame_base))

    if pixel_base is None:
        pixel_base = 0 if _starts_at_zero(low) else sheet.pixel_base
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
    boxes = boxes.take(
        in_classes([entry.category for entry in sheet.entries], classes, source, notes)
    )
    name = os.path.basename(os.path.abspath(source))
    return Labels(boxes, name, notes, warnings, None if sheet.inclusive else pixel_base)


def no_labels() -> str:
    return tr("There are no labels in it. Check that it is the right one.")


def frames_count_from(number: int) -> str:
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


def _starts_at_zero(corners: np.ndarray) -> bool:
    """Boxes that the frame's edge cuts off pile up on its first pixel, with none beyond."""
    return (corners == 0).sum() > max((corners == 1).sum(), (corners < 0).sum())


def _frames_by_name(images: Mapping[int, str], frame_names: Mapping[int, str]) -> dict[int, int]:
    """The clip's frame for each of the file's; empty if no image is named like a frame."""
    uses = Counter(map(stem, frame_names.values()))
    numbers = {stem(name): frame for frame, name in frame_names.items() if uses[stem(name)] == 1}
    matched = {own: numbers[stem(name)] for own, name in images.items() if stem(name) in numbers}
    if not matched:
        return {}
    # A layer does not name the frames on which nothing was detected. They keep step with the
    # rest where they can; otherwise they go after the end, where their labels are still misses.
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
