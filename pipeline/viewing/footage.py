"""The frames of a film: from a clip, stabilised as they come, or from a run's video layer."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from functools import partial
from typing import NamedTuple

import numpy as np

from ...common.blas import blas_threads
from ...common.errors import ParameterError
from ...common.feedback import Feedback
from ...common.translation import tr
from ...geo.alignment import Alignment
from ...geo.georeference import Georeference
from ...geo.window import Window
from ...imagery.clip import Clip, ClipOptions, FrameInfo
from ...imagery.opening.open_clip import open_clip
from ...imagery.stabilising.warp import cut
from ..job import grid_of
from ..settings import Region
from ..tiles.area import locate
from .pictures import Picture, pictures
from .video_layer import VideoLayer, is_video_layer


class Footage(NamedTuple):
    """What is known of the frames at once, and their `pictures`, which stream."""

    name: str
    frames: list[FrameInfo]
    frame_size: tuple[int, int] | None
    """The original frames' width and height in pixels, if known."""
    window: Window
    georeference: Georeference
    pictures: Iterator[Picture]
    read_stored: Callable[[int, Window], np.ndarray]
    """A window of one frame in grey, by its index: of the grid if `stored_alignments` is given,
    and else of the frame's own pixels. What lies outside is NaN."""
    stored_alignments: list[Alignment] | None

    @property
    def rate(self) -> float | None:
        """Frames a second, as captured; None if there is no clock."""
        steps = np.diff(np.array([frame.seconds for frame in self.frames], np.float64))
        interval = float(np.median(steps)) if len(steps) else 0.0
        return 1 / interval if interval > 0 else None


@contextmanager
def open_footage(
    source: str | list[str],
    options: ClipOptions,
    region: Region,
    stabilise: bool,
    feedback: Feedback,
) -> Iterator[Footage]:
    """Open `source`. Progress is reported as the pictures are taken."""
    only = source[0] if isinstance(source, list) and len(source) == 1 else source
    with ExitStack() as cleanup:
        if isinstance(only, str) and is_video_layer(only):
            yield _of_video_layer(VideoLayer(only), options, region, feedback)
            return
        clip = cleanup.enter_context(open_clip(source, options, feedback.part(0, 0)))
        cleanup.enter_context(blas_threads(1))
        window, _ = locate(region, grid_of(clip), clip.georeference)
        stream = pictures(clip.levelled(window), window, stabilise, feedback)
        cleanup.enter_context(closing(stream))
        size = None if clip.stored_window else (clip.width, clip.height)
        yield Footage(
            clip.description,
            clip.frames,
            size,
            window,
            clip.georeference,
            stream,
            partial(_read_stored, clip, feedback),
            clip.stored_alignments,
        )


def _read_stored(clip: Clip, feedback: Feedback, index: int, window: Window) -> np.ndarray:
    wanted = window.relative_to(clip.stored_window) if clip.stored_window else window
    with closing(clip.read(lambda _: wanted, feedback, range(index, index + 1))) as frames:
        held, pixels = next(frames)
    return cut(pixels, held, wanted)


def _of_video_layer(
    video: VideoLayer, options: ClipOptions, region: Region, feedback: Feedback
) -> Footage:
    if options.georeference_file or options.frame_rate or options.start_time:
        feedback.warn(tr("A run's video keeps the times and the georeferencing of that run."))
    numbers = list(video.index_of)
    first, last = options.first_frame or numbers[0], options.last_frame or numbers[-1]
    indices = [index for number, index in video.index_of.items() if first <= number <= last]
    if not indices:
        raise ParameterError(
            tr("There is no frame {number}: {name} has frames {first} to {last}.").format(
                number=options.first_frame or last,
                name=video.path,
                first=numbers[0],
                last=numbers[-1],
            )
        )
    window, _ = locate(region, video.window, video.georeference)
    frames, stream = [video.frames[i] for i in indices], video.pictures(indices, window, feedback)
    alignments = [video.alignments[index] for index in indices]
    return Footage(
        video.path,
        frames,
        video.frame_size,
        window,
        video.georeference,
        stream,
        lambda position, part: video.read_grey(indices[position], part),
        alignments,
    )
