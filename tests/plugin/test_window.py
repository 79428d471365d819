"""One visit to the real QGIS window, from Install from ZIP to unloading, in a far time zone."""

import re
from datetime import datetime, timezone
from pathlib import Path

import pytest

from elsd.plugin.language import read_messages
from support.release import ROOT, build_zip
from support.window import run_in_window


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    return tmp_path_factory.mktemp("window")


@pytest.fixture(scope="module")
def seen(home):
    script = Path(__file__).with_name("new_user.py")
    return run_in_window(script, home, {"archive": str(build_zip(home))}, TZ="JST-9")


def test_the_zip_installs(seen, home):
    assert home in Path(seen["installed_in"]).parents


@pytest.mark.parametrize(
    ("clip", "first_frame"),
    [("sample", 1), ("no_clock", 1), ("30_fps", 3), ("reopened", 3), ("opened", 3)],
)
def test_each_step_draws_just_that_frames_detections_over_its_picture(seen, clip, first_frame):
    played = seen[clip]
    assert played["steps"] == played["bands"]
    assert str(played["steps"] - 1) in played["views"]
    for step, view in played["views"].items():
        assert view == {"frames": [first_frame + int(step)], "band": 1 + int(step)}, step


@pytest.mark.parametrize("clip", ["30_fps", "reopened", "opened"])
def test_the_controller_has_the_clips_own_clock(seen, clip):
    third_frame = datetime(2021, 3, 4, 5, 6, 59, 789000, timezone.utc).timestamp() + 2 / 30
    assert seen[clip]["start_ms"] == pytest.approx(1000 * third_frame, abs=1)
    assert seen[clip]["step_ms"] == pytest.approx(1000 / 30, abs=0.001)


def test_detections_in_the_users_own_style_still_show_one_frame(seen):
    assert seen["restyled"] == [10]


def test_batch_mode_loads_a_styled_layer_for_each_row(seen):
    assert seen["batch"] == [["detections", 10], ["detections", 12]]


def test_the_dialog_title_and_a_core_error_are_translated(seen):
    spanish = read_messages(ROOT / "i18n" / "elsd_es.ts")
    assert seen["spanish"]["title"].lower().endswith("detectar vehículos en movimiento")
    error = next(text for source, text in spanish.items() if source.startswith("Too few frames in"))
    assert max(re.split(r"\{.*?\}", error), key=len) in seen["spanish"]["log"]
    assert "Too few frames" not in seen["spanish"]["log"]


def test_reloading_adds_nothing_and_unloading_leaves_nothing(seen):
    footprints = seen["footprints"]
    assert all(footprints["installed"][key] != value for key, value in footprints["before"].items())
    assert footprints["reloaded"] == footprints["installed"]
    assert footprints["unloaded"] == footprints["before"]
