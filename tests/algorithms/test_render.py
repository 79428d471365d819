"""Films, decoded again and looked at."""

import os
import re
import shutil
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from qgis.core import QgsProcessingException

from elsd.qgis_support.film_painter import scale_bar
from support import town
from support.qgis import run

ZOOM = 4


def decoded(path):
    """The frames as (frame, row, column, 3), and the film's duration in seconds."""
    raw = ["-f", "rawvideo", "-pix_fmt", "rgb24", "-"]
    done = subprocess.run(["ffmpeg", "-i", path, *raw], capture_output=True, check=True)
    width, height = map(int, re.search(rb"Video: .*?, (\d+)x(\d+)", done.stderr).groups())
    frames = np.frombuffer(done.stdout, np.uint8).reshape(-1, height, width, 3)
    return frames.astype(np.int16), float(re.search(rb"Duration: 00:00:([\d.]+)", done.stderr)[1])


def film(plain, path, feedback=None, **changes):
    usual = {"FILE": plain.video, "DETECTIONS": plain.found, "WIDTH": ZOOM * town.WIDTH}
    run("elsd:render", feedback, **{**usual, **changes}, OUTPUT=path)
    return decoded(path)[0]


def without(plain, expression="false"):
    kept = run(
        "native:extractbyexpression", INPUT=plain.found, EXPRESSION=expression, OUTPUT="memory:"
    )
    return kept["OUTPUT"]


def drawn(frames, bare):
    return np.abs(frames - bare).max(axis=-1) > 50


@pytest.fixture(scope="module")
def bare(plain, tmp_path_factory):
    """The film with no vehicle marked."""
    log = town.messages()
    frames = film(plain, tmp_path_factory.mktemp("bare") / "a.mp4", log, DETECTIONS=without(plain))
    assert "is empty" in log.warnings[0]
    return frames


def check_rings(plain, frames, bare):
    """In the last frame, which has drifted most, each vehicle has a ring and there is no other."""
    rows, columns = np.nonzero(drawn(frames[-1], bare[-1])[20:-20])
    ink = np.column_stack([columns, rows + 20]) / ZOOM
    found = [row for row in town.read_rows(plain.found) if row["frame"] == town.FRAMES]
    centres = np.array([row["centre"] for row in found]) * (1, -1)
    distances = np.hypot(*(ink[:, None] - centres).T)
    radii = np.array([[0.75 * max(row["width_px"], row["height_px"])] for row in found])
    is_ring = np.abs(distances - radii) < 0.7
    inside = ((centres > 12) & (centres < (town.WIDTH - 12, town.HEIGHT - 12))).all(axis=1)
    assert inside.sum() >= 3 and is_ring.any(axis=0).mean() > 0.9
    assert (is_ring.sum(axis=1)[inside] > np.pi * ZOOM * radii[inside, 0]).all()


@pytest.mark.parametrize("extension", ["mp4", "gif"])
def test_a_film_of_an_odd_size_is_steady_in_colour_and_in_real_time(plain, tmp_path, extension):
    path, log = tmp_path / f"-a 100%d: 'b'.{extension}", town.messages()
    frames = film(plain, path, log, FILE=plain.clip, WIDTH=town.WIDTH, LABELS=3, TRAIL=0)
    assert frames.shape == (town.FRAMES, town.HEIGHT + 1, town.WIDTH + 1, 3)
    assert decoded(path)[1] == pytest.approx(town.FRAMES / 10, abs=0.05)
    inner = np.s_[25:-25, 12:-12]
    first, last = plain.frames[0][inner], frames[-1, :-1, :-1][inner]
    assert np.median(np.abs(last - first * last.mean() / first.mean())) < 4
    assert last.mean(axis=(0, 1)) / last[..., 0].mean() == pytest.approx(town.TINT, abs=0.05)
    assert not log.warnings and log.stages[-1] == "Drawing the film"


def test_rings_lie_on_the_vehicles_however_the_layer_is_placed(plain, bare, tmp_path):
    points = town.write_points(tmp_path / "a.points")
    videos = {"VIDEO": plain.video, "PLACED_VIDEO": tmp_path / "placed.tif"}
    placed = run(
        "elsd:georeference", INPUT=plain.found, GEOREFERENCE=points, OUTPUT="memory:", **videos
    )
    fields = ["frame", "track_id", "width_px", "height_px"]
    geometry = run("native:retainfields", INPUT=placed["OUTPUT"], FIELDS=fields, OUTPUT="memory:")
    for changes in (
        {"FILE": plain.clip},
        {"DETECTIONS": geometry["OUTPUT"], "FILE": plain.clip, "GEOREFERENCE": points},
    ):
        check_rings(plain, film(plain, tmp_path / "a.mp4", LABELS=3, TRAIL=0, **changes), bare)
    turned = {"FILE": None, "INPUT": [videos["PLACED_VIDEO"]], "LABELS": 3, "TRAIL": 0}
    layers = placed["OUTPUT"], without(plain)
    check_rings(
        plain, *(film(plain, tmp_path / "a.mp4", DETECTIONS=each, **turned) for each in layers)
    )


def test_a_trail_covers_where_the_vehicle_was_and_a_label_is_added(plain, bare, tmp_path):
    rows = town.read_rows(plain.found)
    by_track = [
        [row for row in rows if row["track_id"] == each] for each in {r["track_id"] for r in rows}
    ]
    rows = max(
        by_track, key=lambda track: np.hypot(*np.subtract(track[0]["centre"], track[-1]["centre"]))
    )
    one, index = without(plain, f"track_id = {rows[0]['track_id']}"), rows[-1]["frame"] - 1
    trailed, labelled = (
        drawn(
            film(plain, tmp_path / "a.mp4", DETECTIONS=one, TRAIL=1, LABELS=labels)[index],
            bare[index],
        )
        for labels in (3, 2)
    )
    for frames_back, is_drawn in ((8, True), (16, False)):
        x, y = np.multiply(rows[-1 - frames_back]["centre"], (ZOOM, -ZOOM)).astype(int)
        assert trailed[y - 2 : y + 3, x - 2 : x + 3].any() == is_drawn
    assert (labelled & ~trailed)[20:-20].sum() > 30


def test_the_clock_runs_and_the_scale_bar_has_the_length_that_the_speeds_imply(
    plain, bare, tmp_path
):
    frames = film(plain, tmp_path / "a.mp4", LAST_FRAME=12)
    assert drawn(frames[0], frames[-1])[:12, 40:90].sum() > 20
    for each, length in ((frames, 20 * ZOOM), (bare, 20 * ZOOM)):  # 20 m, and 20 px
        assert (each[0, -12:-6, -100:].min(axis=2) > 200).sum(axis=1).max() == pytest.approx(
            length, abs=8
        )
    assert drawn(frames[0], bare[0])[-16:, -130:-84].any()
    wider = film(plain, tmp_path / "a.mp4", LAST_FRAME=3, PIXEL_SIZE=1.6)  # 50 m
    assert (wider[0, -12:-6, -140:].min(axis=2) > 200).sum(axis=1).max() == pytest.approx(
        125, abs=8
    )


@given(st.integers(64, 8192), st.floats(0.05, 20), st.floats(0.01, 3000))
def test_a_scale_bar_is_as_long_as_it_says(width, zoom, pixel_size_m):
    length_px, text = scale_bar(width, zoom, pixel_size_m)
    number, unit = text.split()
    assert float(number) * {"m": 1, "km": 1000}[unit] == pytest.approx(
        length_px / zoom * pixel_size_m
    )
    assert width / 13 < length_px <= width / 4.99


def test_a_title_is_drawn_as_it_is(plain, tmp_path):
    def width_of(title):
        frame = film(plain, tmp_path / "a.mp4", LAST_FRAME=3, LABELS=3, TITLE=title)[0]
        return np.flatnonzero((frame[18:27].min(axis=2) > 200).any(axis=0)).max()

    assert width_of("<b>a</b>';%{pts}[0]\n&amp;") > 10 * width_of("a")


def test_detections_of_another_clip_are_noticed_early(plain, tmp_path):
    other, log = tmp_path / "other.mp4", town.messages()
    town.write_video(other, seed=8)
    with pytest.raises(QgsProcessingException, match=r"another clip.*nothing moves"):
        film(plain, tmp_path / "a.mp4", log, FILE=other)
    assert "Drawing the film" not in log.stages and not (tmp_path / "a.mp4").exists()
    film(
        plain, tmp_path / "a.mp4", log, FILE=other.rename(tmp_path / plain.clip.name), LAST_FRAME=12
    )
    assert "another clip" in log.warnings[0]
    log = town.messages()
    renamed = shutil.copy(plain.clip, tmp_path / "renamed.mp4")
    film(plain, tmp_path / "a.mp4", log, FILE=renamed, LAST_FRAME=12)
    assert not log.warnings


def test_bad_input_is_refused_before_any_frame_is_drawn(plain, tmp_path):
    run("elsd:sample", WIDTH=64, HEIGHT=48, FRAMES=18, OUTPUT=tmp_path / "small.tif")
    for name, changes, message in (
        ("a.avi", {}, r"must end in \.mp4 or \.gif"),
        ("a.mp4", {"DETECTIONS": plain.tracks}, "not detections: it holds tracks"),
        (
            "a.mp4",
            {"DETECTIONS": without(plain, "frame > 9"), "LAST_FRAME": 5},
            "none lies in frames 1 to 5",
        ),
        ("a.mp4", {"FILE": tmp_path / "small.tif"}, "outside the frames"),
        ("a.mp4", {"FILE": plain.video, "FIRST_FRAME": 99}, "no frame 99"),
    ):
        log = town.messages()
        with pytest.raises(QgsProcessingException, match=message):
            film(plain, tmp_path / name, log, **changes)
        assert "Drawing the film" not in log.stages and not (tmp_path / name).exists()


def test_a_missing_ffmpeg_or_encoder_is_named(plain, tmp_path, monkeypatch):
    real, given = shutil.which("ffmpeg"), {"FILE": plain.video, "DETECTIONS": plain.found}
    with monkeypatch.context() as patch:
        patch.setenv("PATH", str(tmp_path))
        with pytest.raises(QgsProcessingException, match="need the program ffmpeg"):
            run("elsd:render", **given, OUTPUT=tmp_path / "a.mp4")

    # The real program, less a few lines of its list of encoders.
    listing = f'[ "$2" = -encoders ] && {{ "{real}" "$@" | grep -vE "264| gif "; exit; }}'
    (tmp_path / "ffmpeg").write_text(f'#!/bin/sh\n{listing}\nexec "{real}" "$@"\n')
    (tmp_path / "ffmpeg").chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")
    with pytest.raises(QgsProcessingException, match=r"none of the encoders.*gif"):
        run("elsd:render", **given, OUTPUT=tmp_path / "a.gif")
    log = town.messages()
    assert len(film(plain, tmp_path / "a.mp4", log, WIDTH=160)) == town.FRAMES
    assert "lacks H.264" in log.warnings[0]


def test_the_command_line_makes_a_film(qgis_process, plain, tmp_path):
    given = {"FILE": plain.video, "DETECTIONS": plain.found, "LAST_FRAME": 3, "WIDTH": 320}
    qgis_process.run("elsd:render", **given, OUTPUT=tmp_path / "a.gif")
    assert (decoded(tmp_path / "a.gif")[0][0, :12, :60].min(axis=2) > 200).any()  # there is a font


def test_a_dying_encoder_does_not_take_qgis_with_it(tmp_path):
    """QGIS 3.44, unlike Python itself, leaves the signal of a broken pipe fatal."""
    code = """
import signal, sys
from elsd.imagery.ffmpeg import Run
signal.signal(signal.SIGPIPE, signal.SIG_DFL)
with Run("true", [], 1, is_fed=True) as encoder:
    sys.exit(encoder.feed(memoryview(bytes(2**20))))
"""
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
