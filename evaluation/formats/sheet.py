"""What a format's parser hands over: a file's boxes, numbered as the file numbers them."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ...common.numbers import parse_numbers
from ...common.textfile import Row, error_at
from ...common.translation import tr

# Past this a number is no frame and no pixel, but a time, a map coordinate or a slip.
LARGEST_NUMBER = 10_000_000
# A guess about a whole file rests on at least this many boxes.
LEAST_EVIDENCE = 3


class Entry(NamedTuple):
    """One box, and the line it was read from."""

    line: int
    frame: float
    left: float
    top: float
    right: float
    bottom: float
    track: str = ""
    category: str = ""
    score: float = np.nan


@dataclass
class Sheet:
    """`frame_base` and `pixel_base` are the numbers that the format starts from.

    `images` names the frames where the file does. With `inclusive`, right and bottom are the
    last pixel inside a box. `left_out` counts what the file marks as not to be scored.
    `sizes` has the width and height that it declares for the images of its frames. `notes` tells
    what the parser had to guess.
    """

    format: str
    entries: list[Entry]
    frame_base: int
    pixel_base: int
    inclusive: bool = False
    images: dict[int, str] = field(default_factory=dict)
    sizes: dict[int, tuple[float, float]] = field(default_factory=dict)
    left_out: int = 0
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def declare_size(self, frame: float, width: object, height: object) -> None:
        """Note the size of a frame's image. Tools that do not know it write 0, or nothing."""
        with suppress(ValueError):
            size = float(str(width)), float(str(height))
            if all(1 < side <= LARGEST_NUMBER for side in size):
                self.sizes[int(frame)] = size


def entry_problem(entry: Entry) -> str | None:
    """Why an entry cannot be a box on a frame, if it cannot."""
    if not (0 <= entry.frame <= LARGEST_NUMBER and entry.frame == int(entry.frame)):
        return tr("{value:g} is not a frame number. Frames are whole numbers from 0 or 1.").format(
            value=entry.frame
        )
    if not all(abs(edge) <= LARGEST_NUMBER for edge in entry[2:6]):
        return tr("The box lies far outside any frame. Give boxes in pixels.")
    if entry.right < entry.left or entry.bottom < entry.top:
        return tr("The box has a negative width or height. Correct it, or remove it.")
    return None


def check_entries(entries: Sequence[Entry], source: str) -> None:
    """Raise InputError, with its line in the file `source`, for the first impossible box."""
    for entry in entries:
        problem = entry_problem(entry)
        if problem:
            raise error_at(source, entry.line, problem)


def named_numbers(rows: Sequence[Row], columns: dict[str, int], source: str) -> np.ndarray:
    """The numbers in `columns`, a row each. An empty cell is reported by its column's name."""
    for row in rows:
        for name, column in columns.items():
            if not row.cell(column):
                raise error_at(source, row.line, missing(name))
    return parse_numbers(rows, list(columns.values()), source)


def missing(name: str) -> str:
    """The message for a box that lacks the value `name`."""
    return tr("The value of “{name}” is missing. Add it, or remove the box.").format(name=name)


def damaged(cause: str) -> str:
    """The message for a file that its parser rejects."""
    return tr("The file is damaged ({cause}). Correct it, or export it again.").format(cause=cause)


def too_deep() -> str:
    """The message for JSON or XML that is nested past the limit."""
    return tr("The file is nested too deeply to be labels. Check that it is the right file.")


def unknown_format() -> str:
    """The message for a file that is in no label format."""
    return tr("These are not labels as MOT text, CVAT XML, COCO JSON or Pascal VOC.")


def several_videos() -> str:
    """The message for labels that cannot all belong to one clip."""
    return tr("The labels are of several videos. Export those of one video.")
