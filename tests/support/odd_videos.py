"""Videos whose packets are not their frames."""

import re
import struct

import numpy as np

from support.deliveries import ffmpeg, write_video


def _golomb(*values):
    return "".join(f"{value + 1:b}".zfill(2 * (value + 1).bit_length() - 1) for value in values)


def _packed(bits):
    bits += "0" * (-len(bits) % 8)
    return int(bits, 2).to_bytes(len(bits) // 8, "big")


def _unit(header, payload):
    escaped = re.sub(rb"\0\0(?=[\0-\3])", b"\0\0\3", payload)
    return b"\0\0\0\1" + bytes([header]) + escaped


def write_field_coded(path, frames):
    """Lossless H.264 at 10 frames a second, with a packet for each field (ITU-T H.264, 7.3).

    x264 cannot write fields, so each macroblock is stored raw. The sides are multiples of 32.
    """
    _, height, width = frames.shape
    sequence = (
        f"{77:08b}{0:08b}{30:08b}"  # Main profile, level 3
        + _golomb(0, 0, 2, 2)  # id, 4-bit frame numbers, shown as coded, two reference frames
        + "0" + _golomb(width // 16 - 1, height // 32 - 1)
        + "0010"  # fields allowed, no MBAFF, direct inference, no cropping
        + "1" + "00" + "1" + "101" + "10" + "0"  # usability information: full range
        + f"1{1:032b}{20:032b}1" + "0000" + "1"  # 20 fields a second
    )  # fmt: skip
    picture = _golomb(0, 0) + "00" + _golomb(0, 0, 0) + "000" + _golomb(0, 0, 0) + "000" + "1"
    stream = _unit(0x67, _packed(sequence)) + _unit(0x68, _packed(picture))
    for number, frame in enumerate(frames):
        for is_bottom in (0, 1):
            is_start = number == is_bottom == 0
            bits = _golomb(0, 7, 0) + f"{number % 16:04b}1{is_bottom}"
            bits += (_golomb(0) + "00" if is_start else "0") + _golomb(0)
            blocks = frame[is_bottom::2].reshape(-1, 16, width // 16, 16).swapaxes(1, 2)
            payload = b""
            for block in blocks.reshape(-1, 256):
                payload += _packed(bits + _golomb(25)) + block.tobytes() + b"\x80" * 128
                bits = ""
            stream += _unit(0x65 if is_start else 0x61, payload + b"\x80")
    raw, rough, timed = (path.with_suffix(suffix) for suffix in (".h264", ".mts", ".m2t"))
    raw.write_bytes(stream)
    # ffmpeg's versions agree on the unit of a stamp only between two MPEG-TS: 1/90000 s.
    stamps = ("-c", "copy", "-bsf:v", "setts=ts=N*4500", "-f", "mpegts")
    ffmpeg("-i", raw, *stamps, rough)
    ffmpeg("-i", rough, *stamps, timed)
    ffmpeg("-i", timed, "-c", "copy", path)
    return path


def write_with_placeholders(path, frames, skipped):
    """An MPEG-4 AVI at 10 frames a second, whose `skipped` frames are marked as not coded."""
    write_video(path, np.asarray(frames), "-c:v", "mpeg4", "-q:v", 2, "-g", 1, "-vtag", "XVID")
    data = bytearray(path.read_bytes())
    pictures = [match.end() for match in re.finditer(b"\0\0\1\xb6", data)]
    for position in skipped:
        # Type (2 bits), no whole second (1), marker (1), tenths (4), marker (1), then "coded".
        data[pictures[position] + 1] &= ~0x40
    path.write_bytes(data)
    return path


def write_packed_xvid(path, frames):
    """Xvid with B-frames as Video for Windows writes it: a lone 0x7f wherever the encoder waits."""
    write_video(path, frames, "-c:v", "libxvid", "-bf", 2, "-q:v", 2)
    data = path.read_bytes()
    start, end = data.index(b"movi"), data.rindex(b"idx1")
    movie = data[start:end].replace(b"00dc\0\0\0\0", b"00dc\1\0\0\0\x7f\0")
    assert len(movie) > end - start
    body = data[8 : start - 4] + struct.pack("<I", len(movie)) + movie
    path.write_bytes(b"RIFF" + struct.pack("<I", len(body)) + body)
    return path
