"""The frame that defines the grid, and whether the others share its scale of values."""

from __future__ import annotations

import math
from collections.abc import Mapping
from contextlib import closing

import numpy as np

from ...common.errors import InputError
from ...common.feedback import Feedback
from ...common.translation import tr
from ...geo.window import Window
from ..frame_source import FrameSource, Header

_SAMPLE_PX = 1024
_COMPARED = 3
_MOST_TRIED = 60
# Of the best among the frames compared.
_LEAST_CONTRAST = 0.25
_LEAST_COVER = 0.5
# Exposure hardly changes the contrast so much. From 8 bits to 10 does.
_OTHER_SCALE = 3.5


def first_usable(
    source: FrameSource, headers: Mapping[int, Header], positions: range, feedback: Feedback
) -> int:
    """The first frame that shows the ground, not black, glare or mostly missing data.

    Where only some frames are georeferenced, it is one of those.
    """
    placed = [position for position in positions if headers[position].geotransform]
    if 0 < len(placed) < len(positions):
        return placed[0]
    if not placed and 0 in headers and headers[0].geotransform:
        return 0  # narrowing the range must not lose the only world file
    pictures = _first_pictures(source, headers, positions[:_MOST_TRIED], feedback)
    for position, contrast, cover in pictures:
        if all(
            contrast >= _LEAST_CONTRAST * other_contrast and cover >= _LEAST_COVER * other_cover
            for _, other_contrast, other_cover in pictures
        ):
            return position
    return pictures[0][0] if pictures else positions[0]


def check_one_scale(
    source: FrameSource, headers: Mapping[int, Header], positions: range, feedback: Feedback
) -> None:
    """Refuse a mix of bit depths, in which the deep frames would drown the others' vehicles."""
    by_type: dict[np.dtype, list[int]] = {}
    for position in positions:
        by_type.setdefault(headers[position].dtype, []).append(position)
    if len(by_type) == 1:
        return
    best = (_best_contrast(source, headers, alike, feedback) for alike in by_type.values())
    contrasts = [(contrast, position) for contrast, position in best if contrast]
    if contrasts and max(contrasts)[0] > _OTHER_SCALE * min(contrasts)[0]:
        first, second = sorted(position for _, position in (min(contrasts), max(contrasts)))
        raise InputError(
            tr(
                "{first} ({first_type}) and {second} ({second_type}) have different scales of "
                "values. Save all the frames at one bit depth."
            ).format(
                first=source.names[first],
                first_type=headers[first].dtype,
                second=source.names[second],
                second_type=headers[second].dtype,
            )
        )


def _best_contrast(
    source: FrameSource, headers: Mapping[int, Header], positions: list[int], feedback: Feedback
) -> tuple[float, int]:
    """The highest contrast in a few frames spread over `positions`, and its position; 0 if none."""
    best = (0.0, positions[0])
    for position in positions[:: math.ceil(len(positions) / _COMPARED)]:
        alone = range(position, position + 1)
        for _, contrast, _ in _first_pictures(source, headers, alone, feedback):
            best = max(best, (contrast, position))
    return best


def _first_pictures(
    source: FrameSource, headers: Mapping[int, Header], tried: range, feedback: Feedback
) -> list[tuple[int, float, float]]:
    """The position, contrast and share with data of the first few frames that are not blank."""

    def middle(position: int) -> Window:
        header = headers[position]
        return Window(header.width // 2, header.height // 2, 0, 0).grow(_SAMPLE_PX // 2)

    pictures: list[tuple[int, float, float]] = []
    with closing(source.read(tried, middle, feedback)) as frames:
        for position, (_, pixels, _) in zip(tried, frames):
            sample = pixels[::2, ::2]
            values = sample[np.isfinite(sample)]
            if values.size and values.min() < values.max():
                spread = np.subtract(*np.percentile(values[::3], (95, 5)))
                pictures.append((position, float(spread), values.size / sample.size))
            if len(pictures) == _COMPARED:
                break
    return pictures
