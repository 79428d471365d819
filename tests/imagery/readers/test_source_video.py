"""Video files and GIFs."""

import os
import socket
import struct
import subprocess
import sys
import threading

import numpy as np
import pytest

from elsd.common.errors import Cancelled, InputError, SetupError
from elsd.common.feedback import Feedback
from elsd.imagery.clip import ClipOptions
from elsd.imagery.ffmpeg import find_ffmpeg, passthrough_arguments
from elsd.imagery.opening.open_clip import open_clip
from support.deliveries import Log, ffmpeg, noise, read_all, write_video, write_zip
from support.odd_videos import write_field_coded, write_packed_xvid, write_with_placeholders

FRAMES = noise(6, 32, 48)
FFV1 = ("-c:v", "ffv1")
# A texture that slides, so that the encoder uses B-frames.
SLIDING = np.stack([np.roll(noise(1, 64, 96)[0], shift, 1) for shift in range(40)])
H264 = ("-c:v", "libx264", "-pix_fmt", "yuv420p", "-x264-params", "keyint=8:b-adapt=0:open-gop=1")
posix_only = pytest.mark.skipif(os.name != "posix", reason="uses a shell script or process ids")


@pytest.fixture(scope="module")
def mp4(tmp_path_factory):
    path = tmp_path_factory.mktemp("video") / "clip.mp4"
    return write_video(path, SLIDING, *H264, "-movflags", "+faststart", rate=30)


@pytest.fixture(scope="module")
def decoded(mp4):
    return read_all(mp4)[0]


def turned(mp4, path):
    data = bytearray(mp4.read_bytes())
    matrix = data.index(b"tkhd") + 44
    data[matrix : matrix + 20] = struct.pack(">5i", 0, 2**16, 0, -(2**16), 0)
    path.write_bytes(data)
    return path


def remux(source, path, *before):
    ffmpeg(*before, "-i", source, "-c", "copy", path)
    return path


@pytest.mark.parametrize(("depth", "range_"), [(8, "tv"), (10, "tv"), (12, "pc")])
def test_luma_keeps_its_depth_and_limited_range_is_stretched(tmp_path, depth, range_):
    step = 2 ** (depth - 8)
    luma = FRAMES.astype(np.uint16) * step + (step - 1)
    planes = np.stack([luma, luma * 0 + 90 * step, luma * 0 + 160 * step], 1)
    raw = "yuv444p" + (f"{depth}le" if depth > 8 else "")
    path, data = tmp_path / "a.mkv", planes.astype("<u2" if depth > 8 else "u1").tobytes()
    ffmpeg(
        "-f", "rawvideo", "-pix_fmt", raw, "-s", "48x32", "-color_range", range_, "-i", "-",
        *FFV1, "-color_range", range_, path, data=data,
    )  # fmt: skip
    expected = luma if range_ == "pc" else (luma - 16.0 * step) * (2**depth - 1) / (219 * step)
    np.testing.assert_allclose(read_all(path)[0], expected, rtol=1e-6)


def test_packed_luma_is_unpacked(tmp_path):
    packed = np.stack([FRAMES, np.full_like(FRAMES, 128)], -1)
    path = write_video(tmp_path / "a.avi", packed, "-c:v", "copy", raw="yuyv422")
    np.testing.assert_allclose(read_all(path)[0], (FRAMES - 16.0) * 255 / 219, rtol=1e-6)


def test_deep_colour_keeps_its_bands(tmp_path):
    green_blue_red = noise(18, 32, 48, np.uint16).reshape(6, 3, 32, 48) * 4 + 1
    path = write_video(tmp_path / "a.mkv", green_blue_red, *FFV1, raw="gbrp10le", size=(32, 48))
    np.testing.assert_array_equal(read_all(path, band=1)[0], green_blue_red[:, 2])


def test_transparent_video_pixels_are_missing(tmp_path):
    rgba = np.stack([FRAMES] * 3 + [np.where(FRAMES > 50, 255, 0).astype(np.uint8)], -1)
    path = write_video(tmp_path / "a.mov", rgba, "-c:v", "png", raw="rgba")
    np.testing.assert_array_equal(read_all(path)[0], np.where(FRAMES > 50, FRAMES, np.nan))


@pytest.mark.parametrize("name", ["a.mp4", "a.mkv", "a.ts", "a.avi"])
def test_a_range_gives_the_very_frames_of_a_whole_pass(tmp_path, mp4, decoded, name):
    pixels, clip = read_all(remux(mp4, tmp_path / name), first_frame=24)
    np.testing.assert_array_equal(pixels, decoded[23:])
    assert [f.seconds for f in clip.frames] == pytest.approx(np.arange(23, 40) / 30, abs=5e-4)
    assert (clip.frames[0].number, clip.frames[0].name) == (24, f"{name} #24")


def test_a_clip_cut_without_encoding_starts_where_a_player_starts_it(tmp_path, mp4, decoded):
    np.testing.assert_array_equal(
        read_all(remux(mp4, tmp_path / "a.mp4", "-ss", 0.4))[0], decoded[12:]
    )


def test_a_variable_frame_rate_neither_repeats_nor_drops_frames(tmp_path):
    uneven = ("-vf", "setpts=N*N", *passthrough_arguments(""))
    log = Log()
    pixels, clip = read_all(write_video(tmp_path / "a.mkv", FRAMES, *uneven, *FFV1), log.feedback)
    np.testing.assert_array_equal(pixels, FRAMES)
    assert [frame.seconds for frame in clip.frames] == [0, 0.1, 0.4, 0.9, 1.6, 2.5]
    assert "Times come from the video file" in log


def test_rotation_is_applied_as_a_player_would(tmp_path, mp4, decoded):
    pixels = read_all(turned(mp4, tmp_path / "a.mp4"))[0]
    np.testing.assert_array_equal(pixels, np.rot90(decoded, -1, (1, 2)))


@pytest.mark.parametrize("name", ["a.ts", "a.mkv"])
def test_two_fields_are_one_frame(tmp_path, name):
    path = write_field_coded(tmp_path / name, noise(6, 32, 64))
    pixels, clip = read_all(path, first_frame=2)
    np.testing.assert_array_equal(pixels, noise(6, 32, 64)[1:])
    assert [frame.seconds for frame in clip.frames] == [0.1, 0.2, 0.3, 0.4, 0.5]


def test_a_packet_that_only_holds_a_place_is_no_frame(tmp_path):
    whole = read_all(write_with_placeholders(tmp_path / "a.avi", SLIDING[:8], []))[0]
    pixels, clip = read_all(write_with_placeholders(tmp_path / "b.avi", SLIDING[:8], [2, 5]))
    np.testing.assert_array_equal(pixels, whole[[0, 1, 3, 4, 6, 7]])
    assert [frame.seconds for frame in clip.frames] == [0, 0.1, 0.3, 0.4, 0.6, 0.7]


def test_xvid_with_packed_b_frames_has_a_steady_rate(tmp_path):
    if "libxvid" not in subprocess.check_output(["ffmpeg", "-v", "0", "-encoders"], text=True):
        pytest.skip("this ffmpeg cannot write Xvid")
    frames = np.full((20, 48, 96), 100, np.uint8)
    for position, frame in enumerate(frames):
        frame[20:26, 4 * position : 4 * position + 4] = 200
    pixels, clip = read_all(write_packed_xvid(tmp_path / "a.avi", frames))
    shown = [np.square(frames - frame).mean((1, 2)).argmin() for frame in pixels]
    assert len(shown) >= 17  # the encoder keeps the last few
    assert [frame.seconds for frame in clip.frames][:-1] == pytest.approx(np.divide(shown[:-1], 10))


def test_a_large_video_is_decoded_whole_only_if_its_packets_are_not_frames(
    tmp_path, monkeypatch, mp4, decoded
):
    odd = write_with_placeholders(tmp_path / "a.avi", SLIDING[:9], [2])
    monkeypatch.setattr("elsd.imagery.readers.video_probe._TRIAL_PIXELS", 0)
    monkeypatch.setattr("elsd.imagery.readers.video_probe._LEAST_TRIAL_FRAMES", 5)
    assert len(read_all(odd)[0]) == 8
    limits, popen = [], subprocess.Popen

    def watched(command, **options):
        if "-frames:v" in command:
            limits.append(int(command[command.index("-frames:v") + 1]))
        return popen(command, **options)

    monkeypatch.setattr(subprocess, "Popen", watched)
    with open_clip(mp4) as clip:
        assert max(limits) <= 41 and 5 in limits
        np.testing.assert_array_equal([grey for _, grey in clip.read()], decoded)


@pytest.mark.parametrize("pixel_format", ["yuv420p", "yuvj420p", "gray", "gbrp"])
def test_pixels_are_as_square_as_a_player_shows_them(tmp_path, pixel_format):
    def waves(width):
        across = (np.arange(width) + 0.5) / width
        return np.tile(128 + 90 * np.cos(4 * np.pi * across), (4, 32, 1))

    codec = ("-c:v", "libx264", "-qp", 0) if "yuv" in pixel_format else FFV1
    arguments = (*codec, "-pix_fmt", pixel_format, "-aspect", "2:1")
    path = write_video(tmp_path / "a.mkv", waves(48).round().astype(np.uint8), *arguments)
    pixels, clip = read_all(path)
    np.testing.assert_allclose(pixels, waves(64), atol=2.5)
    np.testing.assert_array_equal([frame.grey for frame in clip.read_colour()], pixels)


def test_a_turned_video_is_stretched_along_its_stored_rows(tmp_path):
    path = write_video(tmp_path / "a.mp4", FRAMES, *H264, "-aspect", "2:1")
    upright = read_all(path)[0]
    assert upright.shape == (6, 32, 64)
    np.testing.assert_allclose(
        read_all(turned(path, path))[0], np.rot90(upright, -1, (1, 2)), atol=2.5
    )


def test_the_recording_time_dates_the_frames(tmp_path):
    stamp = ("-metadata", "creation_time=2020-05-06T07:56:22.250000Z")
    log = Log()
    clip = read_all(write_video(tmp_path / "a.mkv", FRAMES, *FFV1, *stamp), log.feedback)[1]
    assert clip.frames[1].time.isoformat() == "2020-05-06T07:56:22.350000+00:00"
    assert "when the file was made" in log


@posix_only
def test_no_name_becomes_an_option_a_protocol_or_a_command(tmp_path, monkeypatch, mp4, decoded):
    monkeypatch.chdir(tmp_path)
    for name in ("-y corrupt %03d $(touch x); é.mp4", "concat:a|b"):
        (tmp_path / name).write_bytes(mp4.read_bytes())
        np.testing.assert_array_equal(read_all(name)[0], decoded)
    assert len(os.listdir()) == 2


def test_a_video_in_a_zip(tmp_path, mp4, decoded):
    np.testing.assert_array_equal(read_all(write_zip(tmp_path / "a.zip", mp4.parent))[0], decoded)


@pytest.mark.parametrize(
    "text",
    [
        "#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\nhttp://127.0.0.1:{port}/a.ts\n#EXT-X-ENDLIST\n",
        "ffconcat version 1.0\nfile real.mp4\n",
    ],
)
def test_a_playlist_posing_as_a_video_opens_nothing(tmp_path, mp4, text):
    (tmp_path / "real.mp4").write_bytes(mp4.read_bytes())
    with socket.create_server(("127.0.0.1", 0)) as server:
        (tmp_path / "a.mp4").write_text(text.format(port=server.getsockname()[1]))
        with pytest.raises(InputError, match=r"a\.mp4 is a playlist"):
            open_clip(tmp_path / "a.mp4")
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()


@pytest.mark.parametrize("name", ["a.mp4", "a.mkv", "a.ts", "a.avi", "faststart.mp4"])
def test_a_truncated_video_is_refused_on_opening(tmp_path, mp4, name):
    data = (mp4 if name == "faststart.mp4" else remux(mp4, tmp_path / name)).read_bytes()
    (tmp_path / name).write_bytes(data[: len(data) * 7 // 10 | 1])
    with pytest.raises(InputError, match=f"{name} cannot be read: the file is truncated"):
        open_clip(tmp_path / name)


def test_damage_inside_a_video_is_not_concealed(tmp_path, mp4):
    data = bytearray(mp4.read_bytes())
    data[len(data) // 2 : len(data) // 2 + 600] = bytes(600)
    (tmp_path / "a.mp4").write_bytes(data)
    with pytest.raises(InputError, match=r"a\.mp4 cannot be read: the file is damaged"):
        read_all(tmp_path / "a.mp4")


def test_sound_alone_is_not_a_video(tmp_path):
    ffmpeg("-f", "lavfi", "-i", "sine=d=0.1", tmp_path / "a.mp4")
    with pytest.raises(InputError, match="holds no video"):
        open_clip(tmp_path / "a.mp4")


def test_without_ffmpeg_the_message_says_how_to_get_it(monkeypatch, tmp_path, mp4):
    program = find_ffmpeg(None)
    with pytest.raises(SetupError, match="nowhere cannot be run"):
        open_clip(mp4, ClipOptions(ffmpeg=str(tmp_path / "nowhere")))
    monkeypatch.setenv("PATH", str(tmp_path))
    assert find_ffmpeg(os.path.dirname(program)) == find_ffmpeg(f'"{program}"') == program
    if sys.platform != "darwin":
        with pytest.raises(SetupError, match="winget install ffmpeg"):
            open_clip(mp4)


@posix_only
def test_cancelling_stops_an_ffmpeg_that_says_nothing(tmp_path, mp4):
    stuck, pid = tmp_path / "ffmpeg", tmp_path / "pid"
    stuck.write_text(f"#!/bin/sh\necho $$ > '{pid}'\nexec sleep 60\n")
    stuck.chmod(0o755)
    feedback = Feedback(is_cancelled=lambda: pid.exists() and bool(pid.read_text()))
    with pytest.raises(Cancelled):
        open_clip(mp4, ClipOptions(ffmpeg=str(stuck)), feedback)
    with pytest.raises(ProcessLookupError):
        os.kill(int(pid.read_text()), 0)


def test_cancelling_or_closing_in_mid_pass_stops_ffmpeg(monkeypatch, mp4):
    started, popen = [], subprocess.Popen
    monkeypatch.setattr(
        subprocess, "Popen", lambda *a, **k: started.append(popen(*a, **k)) or started[-1]
    )
    cancelled = threading.Event()
    with open_clip(mp4) as clip:
        abandoned, frames = clip.read(), clip.read(None, Feedback(is_cancelled=cancelled.is_set))
        next(abandoned), next(frames)
        cancelled.set()
        with pytest.raises(Cancelled):
            next(frames)
        assert [process.poll() is None for process in started[-2:]] == [True, False]
    assert all(process.poll() is not None for process in started)


def test_a_gif_of_partial_frames_matches_ffmpeg_and_needs_none(tmp_path, monkeypatch):
    frames = np.repeat(noise(3, 32, 48).transpose(1, 2, 0)[None], 6, 0)
    for index in range(6):
        frames[index, 10:14, 5 * index : 5 * index + 4] = (255, 0, 0)
    palette = "split[a][b];[a]palettegen[p];[b][p]paletteuse=dither=none"
    path = write_video(tmp_path / "a.gif", frames, "-vf", palette, raw="rgb24", rate=5)
    ffmpeg("-i", path, "-f", "rawvideo", "-pix_fmt", "rgb24", tmp_path / "raw")
    expected = np.fromfile(tmp_path / "raw", np.uint8).reshape(frames.shape) @ [0.299, 0.587, 0.114]
    assert path.stat().st_size < 2 * frames[0].size
    monkeypatch.setenv("PATH", "")
    pixels, clip = read_all(path, first_frame=3)
    np.testing.assert_allclose(pixels, expected[2:], atol=0.01)
    assert [frame.seconds for frame in clip.frames] == [0.4, 0.6, 0.8, 1.0]


def test_gif_images_are_kept_cleared_or_undone_as_they_ask(tmp_path):
    def dot(col, entry, disposal):
        control = struct.pack("<3sBHBx", b"!\xf9\x04", disposal << 2, 0, 0)
        codes = 4 | entry << 3 | 5 << 6  # clear, the entry, end: three bits each
        return control + struct.pack("<c4HxBBHx", b",", col, 0, 1, 1, 2, 2, codes)

    greys = bytes(level for level in (10, 20, 30, 40) for _ in "rgb")
    images = [dot(0, 0, 1), dot(0, 1, 3), dot(1, 2, 2), dot(2, 3, 1)]
    screen = struct.pack("<6sHHBxx", b"GIF89a", 3, 1, 0x81)
    (tmp_path / "a.gif").write_bytes(b"".join([screen, greys, *images, b";"]))
    pixels, clip = read_all(tmp_path / "a.gif")
    gap = np.nan
    expected = [[10, gap, gap], [20, gap, gap], [10, 30, gap], [10, gap, 40]]
    np.testing.assert_array_equal(pixels[:, 0], expected)
    assert clip.frames[1].seconds is None
