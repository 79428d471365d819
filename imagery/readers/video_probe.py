"""What a video holds, learnt from ffmpeg alone: some installations have no ffprobe."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from fractions import Fraction

from ...common.errors import InputError
from ...common.feedback import Feedback
from ...common.translation import tr
from ...geo.gdal_errors import cut_short, unreadable
from ..ffmpeg import Run, input_arguments, passthrough_arguments
from ..limits import check_frame_count, check_frame_size
from .metadata_times import times_in_metadata

# The first video stream that is not cover art.
STREAM = ("-map", "0:V:0")
_TRUNCATED = re.compile(r"moov atom not found|partial file|ended prematurely|truncating packet")
_DAMAGED = re.compile(
    r"corrupt|error while decoding mb|concealing \d|invalid nal|damaged|crc mismatch|overread"
    r"|pes packet size mismatch|invalid as first byte of an ebml|exceeds containing master"
)
_CHUNK_BYTES = 2**16
_KEY, _DISCARD = 1, 4
_NO_TIME = -(2**63)


@dataclass(frozen=True)
class VideoFacts:
    width: int
    height: int
    """As displayed, after any rotation."""
    pixel_format: str
    is_full_range: bool
    colour_space: str
    rotation: float
    stamps: list[float]
    """Of each frame, in seconds on the file's own clock."""
    key_stamps: list[float]
    """Where decoding can start; none if the container cannot seek exactly."""
    created: datetime | None
    passthrough: list[str]


def probe_video(program: str, path: str, feedback: Feedback) -> VideoFacts:
    """List the packets without decoding them, then decode one frame."""
    name = os.path.basename(path)
    with open(path, "rb") as file:
        if file.read(7) == b"#EXTM3U":  # newer ffmpeg would take it for a broken MP4
            raise _not_a_container(name)
    start = ["-nostdin", "-nostats", "-loglevel", "level+info"]
    start += ["-copyts", *input_arguments(path), *STREAM]
    listing, log = _output(program, [*start, "-c", "copy", "-f", "framecrc", "-"], name, feedback)
    size = re.search(r"#dimensions 0: (\d+)x(\d+)", listing)
    if size:
        check_frame_size(name, int(size[1]), int(size[2]))
    stamps, key_stamps = _frame_stamps(listing)
    check_frame_count(name, len(stamps))
    decode_one = [*start, "-frames:v", "1", "-vf", "showinfo", "-f", "null", "-"]
    shown = _output(program, decode_one, name, feedback)[1]
    frame = re.search(r"Parsed_showinfo.* n: *0 .* fmt:(\w+) .* s:(\d+)x(\d+) ", shown)
    if not (frame and stamps):
        raise unreadable(name, tr("it holds no video"))
    created = re.search(r"\] +creation_time *: (.*)", log)
    rotation = re.search(r"displaymatrix: rotation of (-?[\d.]+)", log)
    colour_space = re.search(r"color_space:(\w+)", shown)
    return VideoFacts(
        width=int(frame[2]),
        height=int(frame[3]),
        pixel_format=frame[1],
        is_full_range=bool(re.search(rf"color_range:pc|Video: .* {frame[1]}\(pc", shown)),
        colour_space=colour_space[1] if colour_space else "",
        rotation=float(rotation[1]) if rotation else 0.0,
        stamps=stamps,
        # Other containers have no index of presentation times, and seek only roughly.
        key_stamps=key_stamps if re.search(r"Input #0, (mov|matroska),", log) else [],
        created=times_in_metadata({"TIME": created[1]})[0] if created else None,
        passthrough=passthrough_arguments(log),
    )


def check_log(log: Sequence[str], name: str, status: int = 0) -> None:
    """Raise for whatever fault ffmpeg met. It carries on past most, and exits with 0."""
    faults = [line for line in log if re.search(r"\[(warning|error|fatal|panic)\] ", line)]
    # A fault's text may quote the file's own name.
    texts = [
        re.sub(r"^(\[[^]]*\] )+", "", line).split(name + ": ")[-1].replace(name, "").strip()
        for line in faults
    ]
    for text in texts:
        if "not on whitelist" in text:
            raise _not_a_container(name)
        if "matches no streams" in text:
            raise unreadable(name, tr("it holds no video"))
        if _TRUNCATED.search(text.lower()):
            raise cut_short(name)
    for text in texts:
        if _DAMAGED.search(text.lower()) and "file:" not in text:
            raise unreadable(name, f"{tr('the file is damaged')} ({text})")
    if status:
        raise unreadable(name, texts[-1] if texts else f"ffmpeg: {status}")


def _not_a_container(name: str) -> InputError:
    return InputError(
        tr(
            "{name} is a playlist, or in a container that E-LSD does not read. "
            "Choose the video itself, as MP4, MOV, MKV, AVI or MPEG-TS."
        ).format(name=name)
    )


def _output(program: str, arguments: list[str], name: str, feedback: Feedback) -> tuple[str, str]:
    chunks: list[bytes] = []
    lines = 0
    with Run(program, arguments, _CHUNK_BYTES) as run:
        while not chunks or len(chunks[-1]) == _CHUNK_BYTES:
            chunks.append(run.read(feedback))
            lines += chunks[-1].count(b"\n")
            check_frame_count(name, lines // 2)
        status = run.wait(feedback)
    check_log(run.log, name, status)
    return b"".join(chunks).decode("ascii", "replace"), "\n".join(run.log)


def _frame_stamps(listing: str) -> tuple[list[float], list[float]]:
    """The times of all frames, and of key frames.

    framecrc lists stream, dts, pts, duration, size, checksum, and flags unless just "key".
    """
    base = re.search(r"#tb 0: (\d+/\d+)", listing)
    packets = [
        (int(dts), int(pts), int(flags or "1", 16))
        for dts, pts, size, flags in re.findall(
            r"^0, *(-?\d+), *(-?\d+), *-?\d+, *(\d+), 0x\w+(?:, F=0x(\w+))?", listing, re.MULTILINE
        )
        if int(size)
    ]
    if not (base and packets):
        return [], []
    has_stamps = all(pts != _NO_TIME for _, pts, _ in packets)
    # Frames shown before the first key frame lean on others that were cut off.
    first = next((pts for _, pts, flags in packets if flags & _KEY), _NO_TIME)
    ticks = [
        pts if has_stamps else dts
        for dts, pts, flags in packets
        if not flags & _DISCARD and (pts >= first or not has_stamps)
    ]
    keys = [pts for _, pts, flags in packets if flags == _KEY and has_stamps]
    unit = float(Fraction(base[1]))
    return [tick * unit for tick in sorted(ticks)], [tick * unit for tick in sorted(keys)]
