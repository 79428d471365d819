"""An MP4 or an animated GIF, streamed to ffmpeg a frame at a time."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from ...common.errors import OutputError, SetupError
from ...common.feedback import Feedback
from ...common.outputs import check_room, drafting, unwritable
from ...common.translation import tr
from ..ffmpeg import Run, find_ffmpeg

# By preference. Builds of ffmpeg without GPL code lack the first, and all have the last.
_MP4_ENCODERS = {
    "libx264": ["-preset", "veryfast", "-crf", "20"],
    "libopenh264": ["-b:v", "8M"],
    "mpeg4": ["-q:v", "3"],
}
_MP4_OPTIONS = [
    "-vf", "scale=out_color_matrix=bt709,format=yuv420p", "-colorspace", "bt709",
    "-movflags", "+faststart", "-f", "mp4",
]  # fmt: skip
# The palette comes from the first frames: to choose it from all, ffmpeg would hold them all.
_GIF_OPTIONS = [
    "-filter_complex",
    "split[first][all];[first]trim=end_frame=4,palettegen[palette];"
    "[all][palette]paletteuse=dither=none:diff_mode=rectangle",
    "-f", "gif",
]  # fmt: skip
# A GIF stores every pixel that changes, so changes that are mere noise are held back.
_GIF_LEAST_CHANGE = 10
_CHUNK_BYTES = 2**16


class FilmFile:
    """A film that is yet to be written. Making one checks that it can be.

    Args:
        path: Ends in .mp4 or .gif.
        ffmpeg: The program, or its folder; None to look on the PATH.
        feedback: For cancelling and messages.

    Raises:
        OutputError: If the path has another ending.
        SetupError: If ffmpeg, or an encoder for the format, is missing.
    """

    def __init__(self, path: str, ffmpeg: str | None, feedback: Feedback) -> None:
        extension = os.path.splitext(path)[1].lower()
        if extension not in (".mp4", ".gif"):
            raise OutputError(tr("{path} must end in .mp4 or .gif.").format(path=path))
        self.path, self.is_gif = path, extension == ".gif"
        self._program, self._feedback = find_ffmpeg(ffmpeg), feedback
        present = re.findall(r"^ V\S+ (\S+)", self._ask(["-encoders"]), re.MULTILINE)
        wanted = {"gif": []} if self.is_gif else _MP4_ENCODERS
        encoder = next((name for name in wanted if name in present), None)
        if encoder is None:
            raise SetupError(
                tr(
                    "{program} has none of the encoders that this film needs: {encoders}. "
                    "Install a full build of ffmpeg, or choose the other format."
                ).format(program=self._program, encoders=", ".join(wanted))
            )
        if encoder == "mpeg4":
            feedback.warn(tr("This ffmpeg lacks H.264, so web browsers will not play the film."))
        options = _GIF_OPTIONS if self.is_gif else _MP4_OPTIONS
        self.encoding = ["-c:v", encoder, *wanted[encoder], *options]
        """The arguments that tell ffmpeg how to encode."""

    def write(self, frames: Iterable[np.ndarray], size: tuple[int, int], rate: float) -> None:
        """Encode `frames`, and count them in the file before it takes its name.

        Args:
            frames: Each uint8 (rows, columns, 3): red, green and blue.
            size: Their width and height, both even.
            rate: Frames a second.
        """
        source = ["-f", "rawvideo", "-pix_fmt", "rgb24", "-s", "{}x{}".format(*size)]
        source += ["-framerate", f"{rate:.6g}", "-i", "pipe:0"]
        with drafting(self.path) as draft:
            arguments = ["-v", "error", *source, *self.encoding, "-y", f"file:{draft.path}"]
            with Run(self._program, arguments, _CHUNK_BYTES, is_fed=True) as encoder:
                count = 0
                for frame in _without_noise(frames) if self.is_gif else frames:
                    count += 1
                    if not encoder.feed(np.ascontiguousarray(frame).data):
                        break
                encoder.end_feeding()
                if encoder.wait(self._feedback) or encoder.log:
                    raise unwritable(self.path, encoder.log[0] if encoder.log else "ffmpeg")
            check_room(self.path)
            if self._count_frames(draft.path) != count:
                raise unwritable(
                    self.path, tr("it was cut short, perhaps because the disk is full")
                )

    def _count_frames(self, path: Path) -> int:
        source = ["-f", "gif" if self.is_gif else "mp4", "-i", f"file:{path}"]
        listing = self._ask(["-v", "error", *source, "-c", "copy", "-f", "framecrc", "pipe:1"])
        return len(re.findall(r"^0,", listing, re.MULTILINE))

    def _ask(self, arguments: list[str]) -> str:
        with Run(self._program, ["-hide_banner", *arguments], _CHUNK_BYTES) as run:
            return b"".join(iter(lambda: run.read(self._feedback), b"")).decode(errors="replace")


def _without_noise(frames: Iterable[np.ndarray]) -> Iterable[np.ndarray]:
    shown = None
    for frame in frames:
        if shown is None:
            shown = frame.copy()
        is_far = np.maximum(frame, shown) - np.minimum(frame, shown) >= _GIF_LEAST_CHANGE
        changed = is_far[..., 0] | is_far[..., 1] | is_far[..., 2]
        np.copyto(shown, frame, where=changed[..., None])
        yield shown
