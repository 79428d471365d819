"""The largest input that is accepted. docs/inputs.md states the same figures."""

from __future__ import annotations

from ..common.errors import InputError, LimitError
from ..common.translation import tr

MIN_FRAMES = 3
MAX_FRAMES = 50_000
MAX_FRAME_PIXELS = 500_000_000
MAX_LISTED_FILES = 500_000
MAX_UNPACKED_BYTES = 4 * 10**12
# One frame in a zip: the largest frame, as four bands of float32.
MAX_FRAME_BYTES = 16 * MAX_FRAME_PIXELS


def check_enough_frames(name: str, count: int) -> None:
    """Raise InputError if the source `name` has too few frames."""
    if count < MIN_FRAMES:
        raise InputError(
            tr(
                "Too few frames in {name}: {count}. Telling movers from the background takes "
                "at least {minimum}, and works best with 20 or more."
            ).format(name=name, count=count, minimum=MIN_FRAMES)
        )


def check_frame_count(name: str, count: int) -> None:
    """Raise LimitError if the source `name` has too many frames."""
    if count > MAX_FRAMES:
        raise LimitError(
            tr("{name} has more than {limit:,} frames. Split it into shorter clips.").format(
                name=name, limit=MAX_FRAMES
            )
        )


def check_frame_size(name: str, width: int, height: int) -> None:
    """Raise LimitError if a frame has too many pixels."""
    if width * height > MAX_FRAME_PIXELS:
        raise LimitError(
            tr(
                "{name} is {width} × {height} pixels, past the limit of {limit:,} pixels a frame. "
                "Crop the frames."
            ).format(name=name, width=width, height=height, limit=MAX_FRAME_PIXELS)
        )


def check_file_count(name: str, count: int) -> None:
    """Raise LimitError if a folder or a zip holds too many files."""
    if count > MAX_LISTED_FILES:
        raise LimitError(
            tr(
                "{name} holds more than {limit:,} files. Put the frames in their own folder."
            ).format(name=name, limit=MAX_LISTED_FILES)
        )


def check_unpacked_size(name: str, size: int, limit: int = MAX_UNPACKED_BYTES) -> None:
    """Raise LimitError if `size` is past `limit`, both in bytes."""
    if size > limit:
        raise LimitError(
            tr(
                "{name} unpacks to {size:,.1f} GB, past the limit of {limit:,.1f} GB. "
                "Unpack the part you need, and choose its folder."
            ).format(name=name, size=size / 1e9, limit=limit / 1e9)
        )
