"""One frame as a raster, with its own pixels."""

from __future__ import annotations

import os
from contextlib import closing
from dataclasses import replace
from typing import Any

import numpy as np

from ...common.errors import ParameterError
from ...common.feedback import Feedback
from ...common.translation import tr
from ...geo.alignment import Alignment
from ...geo.georeference import Georeference
from ...geo.window import Window
from ...imagery.clip import Clip, ClipOptions
from ...imagery.opening.open_clip import open_clip
from ...imagery.snapshot_note import SnapshotNote
from ...imagery.stabilising.registration import register
from ...imagery.writing.raster_output import RasterWriter

_STRIP_PIXELS = 1 << 24
_MATCHED_SIDE_PX = 2048


def write_snapshot(
    source: Any,
    path: str | os.PathLike[str],
    number: int | None,
    options: ClipOptions,
    feedback: Feedback,
) -> int:
    """Write frame `number` (from 1; None for the first) of `source`, and give its number.

    The raster has the frame's data type, and three bands if the frame has colour.

    Raises:
        ElsdError: If there is no such frame, or it cannot be read or written.
    """
    if not options.georeference_file:  # so that the frame's own georeferencing is read
        options = replace(options, georeference_frame=number)
    with open_clip(source, options, feedback.part(0, 0.3)) as clip:
        numbers = [frame.number for frame in clip.frames]
        number = number or (clip.reference_number if clip.stored_window is None else numbers[0])
        if number not in numbers:
            raise ParameterError(
                tr("There is no frame {number}: {name} has frames {first} to {last}.").format(
                    number=number, name=clip.description, first=numbers[0], last=numbers[-1]
                )
            )
        index = numbers.index(number)
        frame, stored = clip.frames[index], clip.stored_window
        # A stack of ours is stabilised, so points placed on any of its frames belong to the grid.
        note = {} if stored else SnapshotNote(number, frame.width, frame.height).tags()
        writer = RasterWriter(
            path,
            window=stored or Window(0, 0, frame.width, frame.height),
            georeference=_georeference_of(clip, index, feedback),
            bands=3 if clip.has_colour else 1,
            dtype=clip.dtype,
            form="picture",
            tags=note,
            feedback=feedback,
        )
        with writer:
            rows = max(_STRIP_PIXELS // frame.width, 1)
            for row in range(0, frame.height, rows):
                strip = Window(0, row, frame.width, min(rows, frame.height - row))
                at = replace(strip, col=stored.col, row=stored.row + row) if stored else strip
                for band, pixels in enumerate(_read_bands(clip, index, strip, feedback)):
                    writer.write(band, _in_type(pixels, writer.dtype), at)
                feedback.progress(0.3 + 0.7 * (row + strip.height) / frame.height)
    feedback.info(tr("The snapshot shows frame {number}.").format(number=number))
    return number


def _read_bands(clip: Clip, index: int, window: Window, feedback: Feedback) -> np.ndarray:
    with closing(clip.read_colour(lambda _: window, feedback, range(index, index + 1))) as frames:
        frame = next(frames)
    return np.moveaxis(frame.colour.rgb(), 2, 0) if clip.has_colour else frame.grey[None]


def _in_type(pixels: np.ndarray, dtype: np.dtype) -> np.ndarray:
    """Left as floats only with gaps, for which the writer gives up one value to nodata."""
    if dtype.kind == "f" or np.isnan(pixels).any():
        return pixels
    return np.clip(np.rint(pixels), np.iinfo(dtype).min, np.iinfo(dtype).max).astype(dtype)


def _georeference_of(clip: Clip, index: int, feedback: Feedback) -> Georeference:
    """The clip's georeferencing, carried over the drift from the frame that it belongs to."""
    frame, known = clip.frames[index], clip.georeference
    if clip.stored_window or frame.number == clip.reference_number or not known.is_known:
        return known
    corner = Window(0, 0, *(min(side, _MATCHED_SIDE_PX) for side in (frame.width, frame.height)))
    with closing(clip.read(lambda _: corner, feedback, range(index, index + 1))) as frames:
        to_grid = register(next(frames)[1], clip.read_reference(corner))
    if to_grid is None:
        feedback.warn(
            tr(
                "Frame {number} does not match frame {reference}, to which the georeferencing "
                "belongs. The snapshot is off by the drift between them."
            ).format(number=frame.number, reference=clip.reference_number)
        )
        return known
    return known.through(Alignment(to_grid).to_frame, (frame.width, frame.height))
