"""What a video holds, learnt from ffmpeg alone: some installations have no ffprobe."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from fractions import Fraction
from typing import Callable, NamedTuple

import numpy as np

from ...common.errors import InputError
from ...common.feedback import Feedback
from ...common.translation import tr
from ...geo.gdal_errors import cut_short, unreadable
from ..ffmpeg import Run, input_arguments, passthrough_arguments
from ..limits import MAX_FRAMES, check_frame_count, check_frame_size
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
# A video is decoded this far (some seconds of work) before its packets may stand for its frames.
_TRIAL_PIXELS = 2 * 10**9
_LEAST_TRIAL_FRAMES = 50
# A packet this small may only hold a place, as Xvid's do.
_PLACEHOLDER_BYTES = 16
_SAME_TIME_S = 1e-4
# Pixels this near to square are not worth the blur of resampling.
_SQUARE = 0.005


@dataclass(frozen=True)
class VideoFacts:
    """What `probe_video` learns."""

    width: int
    height: int
    """As displayed: after any rotation, and with square pixels."""
    is_stretched: bool
    """Whether the stored pixels are not square, and must be resampled to this size."""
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


class _Packet(NamedTuple):
    seconds: float
    is_key: bool
    """Whether decoding can start here; never where the file stores no times of display."""
    size: int


def probe_video(program: str, path: str, feedback: Feedback) -> VideoFacts:
    """Learn the size, format and times of a video's frames, running `program`, which is ffmpeg.

    Raises:
        InputError: The file is no video, or is truncated.
        LimitError: It has too many frames, or too large ones.
    """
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
    packets = _packets(listing)
    check_frame_count(name, len(packets) // 2)  # a frame may be two fields
    decode_one = [*start, "-frames:v", "1", "-vf", "showinfo", "-f", "null", "-"]
    shown = _output(program, decode_one, name, feedback)[1]
    frame = re.search(r"Parsed_showinfo.* n: *0 .* fmt:(\w+) .*sar:(\S+) s:(\d+)x(\d+) ", shown)
    if not (frame and packets):
        raise unreadable(name, tr("it holds no video"))
    stored = int(frame[3]), int(frame[4])
    passthrough = passthrough_arguments(log)

    def decode(count: int) -> list[float]:
        arguments = [
            "-skip_loop_filter", "all", *start, *passthrough, "-frames:v", str(count),
            "-vf", "crop=2:2:0:0", "-enc_time_base", "1/1000000", "-f", "framecrc", "-",
        ]  # fmt: skip
        # Damage is left until its frame is read, since that may lie outside the chosen range.
        decoded = _output(program, arguments, name, feedback, allow_damage=True)[0]
        return [packet.seconds for packet in _packets(decoded)]

    is_interlaced = bool(re.search(r"Parsed_showinfo.* i:[TB] ", shown))
    stamps = _frame_stamps(packets, decode, stored[0] * stored[1], is_interlaced)
    if not stamps:
        raise unreadable(name, tr("it holds no video"))
    check_frame_count(name, len(stamps))
    if not any(packet.is_key for packet in packets):
        stamps = _without_reordering(stamps, packets[0].seconds)
    created = re.search(r"\] +creation_time *: (.*)", log)
    rotation = re.search(r"displaymatrix: rotation of (-?[\d.]+)", log)
    degrees = float(rotation[1]) if rotation else 0.0
    width, height = _displayed_size(*stored, Fraction(frame[2]), degrees)
    check_frame_size(name, width, height)
    # Other containers have no index of presentation times, and seek only roughly.
    is_indexed = re.search(r"Input #0, (mov|matroska),", log)
    colour_space = re.search(r"color_space:(\w+)", shown)
    return VideoFacts(
        width=width,
        height=height,
        is_stretched=(width, height) != stored,
        pixel_format=frame[1],
        is_full_range=bool(re.search(rf"color_range:pc|Video: .* {frame[1]}\(pc", shown)),
        colour_space=colour_space[1] if colour_space else "",
        rotation=degrees,
        stamps=stamps,
        key_stamps=[packet.seconds for packet in packets if packet.is_key and is_indexed],
        created=times_in_metadata({"TIME": created[1]})[0] if created else None,
        passthrough=passthrough,
    )


def _displayed_size(
    width: int, height: int, pixel_aspect: Fraction, degrees: float
) -> tuple[int, int]:
    """The size with square pixels, from that after rotation. Players stretch the stored rows."""
    if not pixel_aspect or abs(pixel_aspect - 1) < _SQUARE:
        return width, height
    if round(degrees) % 180 == 90:
        return width, max(round(height / pixel_aspect), 1)
    return max(round(width * pixel_aspect), 1), height


def _frame_stamps(
    packets: list[_Packet], decode: Callable[[int], list[float]], pixels: int, is_interlaced: bool
) -> list[float]:
    """The time of each frame that the decoder gives. `decode` lists the first so many.

    Packets are not frames: a frame may be two fields, and a packet may hold no picture. They
    stand in only for the rest of a large video, whose start has shown them to match one for one.
    """
    count = max(_TRIAL_PIXELS // pixels, _LEAST_TRIAL_FRAMES)
    if is_interlaced or min(packet.size for packet in packets) <= _PLACEHOLDER_BYTES:
        return decode(MAX_FRAMES + 1)
    stamps = decode(min(count, MAX_FRAMES + 1))
    if len(stamps) < count:
        return stamps
    listed = [packet.seconds for packet in packets]
    if len(listed) >= count and np.ptp(np.subtract(stamps, listed[:count])) < _SAME_TIME_S:
        return listed
    return decode(MAX_FRAMES + 1)


def _without_reordering(stamps: list[float], first_packet: float) -> list[float]:
    """Even out the times at each end of a video that stores only its order of decoding, as AVI.

    There a frame takes the time of the packet that released it. B-frames make that a few frames
    late, and the steps are wrong while this delay builds up and drains.
    """
    steps = np.diff(stamps)
    usual = np.median(steps) if len(steps) else 0
    delay = round((stamps[0] - first_packet) / usual) if usual else 0
    if delay > 0:
        steps[: delay + 1] = steps[-delay - 1 :] = usual
    return [stamps[0], *(stamps[0] + steps.cumsum()).tolist()]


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


def _output(
    program: str, arguments: list[str], name: str, feedback: Feedback, allow_damage: bool = False
) -> tuple[str, str]:
    """What ffmpeg prints, and its log."""
    chunks: list[bytes] = []
    lines = 0
    with Run(program, arguments, _CHUNK_BYTES) as run:
        while not chunks or len(chunks[-1]) == _CHUNK_BYTES:
            chunks.append(run.read(feedback))
            lines += chunks[-1].count(b"\n")
            check_frame_count(name, lines // 3)
        status = run.wait(feedback)
    if status or not allow_damage:
        check_log(run.log, name, status)
    return b"".join(chunks).decode("ascii", "replace"), "\n".join(run.log)


def _packets(listing: str) -> list[_Packet]:
    """The packets that a player would show, in order of time.

    framecrc lists stream, dts, pts, duration, size, checksum, and flags unless just "key".
    """
    base = re.search(r"#tb 0: (\d+/\d+)", listing)
    rows = [
        (int(dts), int(pts), int(size), int(flags or "1", 16))
        for dts, pts, size, flags in re.findall(
            r"^0, *(-?\d+), *(-?\d+), *-?\d+, *(\d+), 0x\w+(?:, F=0x(\w+))?", listing, re.MULTILINE
        )
        if int(size)
    ]
    unit = float(Fraction(base[1])) if base else 0.0
    has_stamps = all(pts != _NO_TIME for _, pts, _, _ in rows)
    # Frames shown before the first key frame lean on others that were cut off.
    first = next((pts for _, pts, _, flags in rows if flags & _KEY), _NO_TIME)
    return sorted(
        _Packet((pts if has_stamps else dts) * unit, flags == _KEY and has_stamps, size)
        for dts, pts, size, flags in rows
        if not flags & _DISCARD and (pts >= first or not has_stamps)
    )
