"""A video file, streamed through ffmpeg."""

from __future__ import annotations

import os

import numpy as np

from ...common.feedback import Feedback
from ...common.translation import tr
from ...geo.gdal_errors import unreadable
from ..clip import ClipOptions
from ..ffmpeg import Run, find_ffmpeg, input_arguments
from ..frame_source import Frames, FrameSource, Header, WindowFor, clip_window, numbered_names
from .truncation import check_video_length
from .video_pixels import RawFormat, raw_format, stretch_filter
from .video_probe import STREAM, check_log, probe_video

# Matroska rounds times to milliseconds, which would make a steady 30 a second uneven.
_ROUNDING_S = 0.00101
# Frames nearer in time than this cannot be told apart by their stamps.
_LEAST_STEP_S = 1e-4


class VideoSource(FrameSource):
    """The frames that the decoder gives, turned and stretched as a player shows them."""

    def __init__(self, path: str, options: ClipOptions, feedback: Feedback) -> None:
        name = os.path.basename(path)
        self._path, self._program = path, find_ffmpeg(options.ffmpeg)
        check_video_length(path, name)
        self._facts = facts = probe_video(self._program, path, feedback)
        self._band = options.band
        self._dtype = raw_format(facts, name, options.band, False).dtype
        super().__init__(name, numbered_names(name, len(facts.stamps)), [path])
        seconds = np.array(facts.stamps) - facts.stamps[0]
        even = np.linspace(0, seconds[-1], len(seconds))
        is_steady = np.abs(seconds - even).max() <= _ROUNDING_S
        self.playback_seconds = (even if is_steady else seconds).round(6).tolist()
        self.created, self.is_seekable = facts.created, bool(facts.key_stamps)
        if facts.rotation:
            feedback.info(
                tr("{name} is turned as a player shows it, by {angle:g}°.").format(
                    name=name, angle=facts.rotation
                )
            )
        if facts.is_stretched:
            text = tr("{name} is stretched as a player shows it, to {width} × {height} pixels.")
            feedback.info(text.format(name=name, width=facts.width, height=facts.height))

    def header(self, position: int) -> Header:
        return Header(self._facts.width, self._facts.height, self._dtype)

    def read(
        self, positions: range, window_for: WindowFor, feedback: Feedback, in_colour: bool = False
    ) -> Frames:
        width, height, name = self._facts.width, self._facts.height, self.description
        raw = raw_format(self._facts, name, self._band, in_colour)
        size = raw.frame_bytes(width, height)
        with Run(self._program, self._arguments(positions, raw), size) as run:
            self.cleanup.callback(run.stop)
            checked_lines = 0
            for position in positions:
                data = run.read(feedback)
                is_last = position == len(self.names) - 1
                surplus = is_last and len(data) == size and run.read(feedback)
                if surplus:
                    raise self._miscounted()
                if len(data) < size or position == positions[-1]:
                    check_log(run.log, name, run.wait(feedback))
                elif len(run.log) > checked_lines:
                    checked_lines = len(run.log)
                    check_log(run.log, name)
                if len(data) < size:
                    raise self._miscounted()
                window = clip_window(window_for(position), width, height)
                yield raw.convert(data, width, height, window, in_colour)

    def _miscounted(self) -> Exception:
        cause = tr("it lists {count} frames but decodes to another number")
        return unreadable(self.description, cause.format(count=len(self.names)))

    def _arguments(self, positions: range, raw: RawFormat) -> list[str]:
        stamps, first = self._facts.stamps, positions.start
        seek, trim = [], f"trim=start_frame={first}"
        # The key frame before the nearest, since a frame may lean on both its neighbours.
        keys = [stamp for stamp in self._facts.key_stamps if stamp <= stamps[first]][:-1]
        if len(keys) > 1 and stamps[first] - stamps[first - 1] > _LEAST_STEP_S:
            seek = ["-noaccurate_seek", "-seek_timestamp", "1", "-ss", f"{keys[-1]:.6f}"]
            trim = f"trim=start={(stamps[first - 1] + stamps[first]) / 2:.6f}"
        # One more at the end, to notice frames that the listing did not show.
        count = len(positions) + (positions.stop == len(stamps))
        return [
            "-hide_banner", "-nostdin", "-nostats", "-loglevel", "level+warning", "-copyts", *seek,
            *input_arguments(self._path), *STREAM, *self._facts.passthrough,
            "-vf", f"{trim},{stretch_filter(self._facts)},{raw.filter}", "-frames:v", str(count),
            "-pix_fmt", raw.pixel_format, "-f", "rawvideo", "-",
        ]  # fmt: skip
