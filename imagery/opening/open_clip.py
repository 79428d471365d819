"""Any source of frames, opened as a clip."""

from __future__ import annotations

import os
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from dataclasses import replace
from typing import Any

import numpy as np

from ...common.errors import ElsdError, InputError, ParameterError
from ...common.feedback import Feedback
from ...common.outputs import protect_inputs
from ...common.translation import tr
from ...geo.georeference import Georeference
from ..clip import Clip, ClipOptions, FrameInfo
from ..frame_index import is_frame_index
from ..frame_source import FrameSource, Header
from ..limits import check_enough_frames, check_frame_count
from ..readers.frame_names import extension, named_after, some_names
from ..snapshot_note import find_snapshot_note
from .archive import without_scratch
from .choose_georeference import find_georeference
from .choose_reader import open_source
from .folder import given_index
from .grids import prior_transforms
from .reference_frame import check_one_scale, first_usable
from .times import frame_times

__all__ = ["open_clip"]

_MOST_DOUBTS = 5


def open_clip(
    source: Any, options: ClipOptions | None = None, feedback: Feedback | None = None
) -> Clip:
    """Find, order and check the frames of a source, reading few of their pixels.

    Args:
        source: A folder or a file, a list of paths or GDAL names, a GDAL or rasterio dataset, or
            a (frame, row, column) array.
        options: The band, range of frames, times and georeferencing, where not the files' own.
        feedback: Is told where the order, the times and the georeferencing came from.

    Returns:
        The clip. Close it, or use it as a context manager.

    Raises:
        InputError: The source is missing, damaged or ambiguous, or has under three frames.
        ParameterError: `options` do not fit it.
        LimitError: It is past a limit in docs/inputs.md.
        SetupError: It is a video, and ffmpeg cannot be run.

    >>> with open_clip(np.zeros((5, 24, 32)), ClipOptions(first_frame=3, frame_rate=10)) as clip:
    ...     [frame.seconds for frame in clip.frames]
    [0.2, 0.3, 0.4]
    """
    options, feedback = options or ClipOptions(), feedback or Feedback()
    feedback.stage(tr("Opening the frames"))
    info, warn = feedback.info, feedback.warn
    feedback = replace(
        feedback,
        info=lambda text: info(without_scratch(text)),
        warn=lambda text: warn(without_scratch(text)),
    )
    with ExitStack() as on_failure:
        try:
            frames = open_source(source, options, feedback)
            on_failure.callback(frames.close)
            clip = _make_clip(frames, options, feedback)
            protect_inputs(clip.files)
        except ElsdError as error:
            error.args = (without_scratch(str(error)),)
            raise
        on_failure.pop_all()
    return clip


def _make_clip(source: FrameSource, options: ClipOptions, feedback: Feedback) -> Clip:
    record = source.record
    check_frame_count(source.description, len(source.names))
    check_enough_frames(source.description, len(source.names))
    names = [frame.name for frame in record.frames] if record else source.names
    numbers = [f.number for f in record.frames] if record else range(1, len(names) + 1)
    positions = _select(source.description, numbers, options, feedback)
    headers = _read_headers(source, positions, feedback)
    check_one_scale(source, headers, positions, feedback)
    source.index = source.index or given_index(options)

    reference = _georeferenced_frame(source, numbers, positions, options, feedback)
    if reference is None:
        reference = first_usable(source, headers, positions, feedback)
    elif reference not in headers:
        headers[reference] = source.header(reference)
    grid = headers[reference]
    priors = prior_transforms(headers, names, reference, positions)
    chosen = slice(positions.start, positions.stop)
    feedback.info(
        tr("{count} frames of {width} × {height} pixels from {name}, in order: {names}").format(
            count=len(positions),
            width=grid.width,
            height=grid.height,
            name=source.description,
            names=some_names(names[chosen]),
        )
    )
    times = frame_times(source, headers, positions, numbers[chosen], options, feedback)
    clip = Clip(
        description=source.description,
        frames=[
            FrameInfo(numbers[p], names[p], *time, headers[p].width, headers[p].height, prior)
            for p, time, prior in zip(positions, times, priors)
        ],
        width=grid.width,
        height=grid.height,
        dtype=np.result_type(*{headers[position].dtype for position in positions}),
        georeference=Georeference.unknown(),
        files=list(source.files),
        reference_number=numbers[reference],
        _source=source,
        _positions=positions,
        _reference_position=reference,
        metadata=record.metadata if record else {},
    )
    if record and record.alignments:
        _report_stored(clip.description, record.georeference, options, feedback)
        return replace(
            clip,
            width=record.window.col + record.window.width,
            height=record.window.row + record.window.height,
            georeference=record.georeference,
            stored_alignments=record.alignments[chosen],
            stored_window=record.window,
        )
    with source.dataset(reference) as dataset:
        found = find_georeference(
            dataset,
            names[reference],
            (grid.width, grid.height),
            options,
            source.index,
            feedback,
            read_frame=clip.read_reference,
            frame_number=numbers[reference] if _indexed_by_position(source) else None,
        )
    if not found.is_known:
        _point_out_unused_points(source.files, feedback)
    lasting = tuple(path for path in found.files if without_scratch(path) == path)
    clip.georeference = replace(
        found, description=without_scratch(found.description), files=lasting
    )
    clip.files = list(dict.fromkeys([*clip.files, *lasting]))
    return clip


def _point_out_unused_points(files: Sequence[str], feedback: Feedback) -> None:
    """The Georeferencer saves its points beside the frame, finished or not."""
    unused = [os.path.basename(path) for path in files if extension(path) == ".points"]
    if unused:
        text = tr("{file} lies beside the frames. To use it, give it as the georeferencing file.")
        feedback.warn(text.format(file=unused[0]))


def _indexed_by_position(source: FrameSource) -> bool:
    return not (source.index and any(map(source.index.row_for, source.names)))


def _select(name: str, numbers: Sequence[int], options: ClipOptions, feedback: Feedback) -> range:
    first, last = options.first_frame or numbers[0], options.last_frame or numbers[-1]
    if first > numbers[-1]:
        raise _no_such_frame(first, name, numbers)
    if last > numbers[-1]:
        feedback.warn(tr("{name} ends at frame {last}.").format(name=name, last=numbers[-1]))
    positions = range(bisect_left(numbers, first), bisect_right(numbers, last))
    check_enough_frames(tr("the chosen range"), len(positions))
    return positions


def _georeferenced_frame(
    source: FrameSource,
    numbers: Sequence[int],
    positions: range,
    options: ClipOptions,
    feedback: Feedback,
) -> int | None:
    """The position of the frame that the given georeferencing belongs to, if that is any one."""
    if source.record and source.record.alignments:
        return None
    if options.georeference_frame:
        if options.georeference_frame not in numbers:
            raise _no_such_frame(options.georeference_frame, source.description, numbers)
        return numbers.index(options.georeference_frame)
    if not options.georeference_file or is_frame_index(options.georeference_file):
        return None
    file = os.path.basename(options.georeference_file)
    named = named_after(file, source.names) if source.is_named else None
    note = find_snapshot_note(options.georeference_file)
    if note and note.number in numbers:
        named = numbers.index(note.number)
    # The frames drift, so narrowing the range must not hand the file to another frame.
    position = 0 if named is None and positions.start else named
    if position is not None:
        feedback.info(
            tr("{file} is taken to belong to frame {number}.").format(
                file=file, number=numbers[position]
            )
        )
    return position


def _no_such_frame(number: int, name: str, numbers: Sequence[int]) -> ParameterError:
    return ParameterError(
        tr("There is no frame {number}: {name} has frames {first} to {last}.").format(
            number=number, name=name, first=numbers[0], last=numbers[-1]
        )
    )


def _read_headers(source: FrameSource, positions: range, feedback: Feedback) -> dict[int, Header]:
    headers = {}
    for done, position in enumerate(positions):
        feedback.progress(done / len(positions))
        headers[position] = source.header(position)
    if 0 not in headers:
        # Seconds count from frame 1, but it may have been left out for being damaged.
        with suppress(InputError):
            headers[0] = source.header(0)
    # Each warning once, with the first frame that has it.
    doubts = {text: at for at in reversed(positions) for text in headers[at].doubts}
    for doubt, position in sorted(doubts.items(), key=lambda item: item[1])[:_MOST_DOUBTS]:
        text = tr("GDAL warns about {name}: {warning}")
        feedback.warn(text.format(name=source.names[position], warning=doubt))
    return headers


def _report_stored(
    name: str, georeference: Georeference, options: ClipOptions, feedback: Feedback
) -> None:
    if options.georeference_file or options.dem or options.height_m is not None:
        raise ParameterError(
            tr(
                "{name} is a finished stack, which keeps the georeferencing it was built with. "
                "To change that, build it again from the frames."
            ).format(name=name)
        )
    feedback.info(tr("The stack is already aligned."))
    if georeference.is_known:
        text = tr("Georeferencing comes from {source}.")
        feedback.info(text.format(source=georeference.description))
    else:
        feedback.info(tr("There is no georeferencing, so results are in pixels."))
