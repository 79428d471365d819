"""The tutorial, followed from top to bottom in the real window, at a person's pace.

Set ELSD_SCREENSHOTS to a folder to keep a picture of each step.
"""

import re
import subprocess
from pathlib import Path

import numpy as np
import pytest

from support.release import ROOT, build_zip
from support.town_video import TownVideo
from support.window import run_in_window

FRAMES, FRAME_RATE = 30, 10


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    return tmp_path_factory.mktemp("tutorial")


@pytest.fixture(scope="module")
def seen(home):
    town = TownVideo(home, width=256, height=192, frames=FRAMES, frame_rate=FRAME_RATE)
    vehicles = []
    for rows in town.vehicles().values():
        places = town.to_map(rows["x_grid"], rows["y_grid"])
        vehicles.append(np.column_stack([rows["frame"], places.real, places.imag]).tolist())
    arguments = {
        "archive": str(build_zip(home)),
        "video": str(town.path),
        "points": str(town.write_points(home / "frame.tif.points")),
        "vehicles": vehicles,
    }
    return run_in_window(Path(__file__).with_name("tutorial_reader.py"), home, arguments)


def test_the_menu_has_each_entry_that_the_tutorial_runs(seen):
    text = " ".join((ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8").split())
    named = set(re.findall(r"(?:[Rr]un|Choose|Open) \*\*([^*>]+)\*\*", text))
    assert len(named) >= 9
    assert named <= {entry.rstrip("…") for entry in seen["menu"]}
    assert "E-LSD is ready" in seen["setup"]


def test_the_samples_results_arrive_in_its_group_with_the_vehicles_on_top(seen):
    ((name, _, layers),) = seen["sample"]["tree"]
    assert name == "Sample scene"
    assert [layer for layer, shown in layers if shown] == [
        *("Detections", "Tracks", "Video", "Background")
    ]


def test_nothing_of_the_run_dies_with_its_thread(seen):
    assert len(seen["sample"]["crs"]) == 7
    assert all("UTM zone 32N" in wkt for wkt in seen["sample"]["crs"])
    assert seen["sample"]["in_other_threads"] == []


@pytest.mark.parametrize("counted", ["counted", "model_counted"])
def test_the_count_is_the_true_one(seen, counted):
    right, left = (seen["sample"]["true_crossings"].count(way) for way in (1, -1))
    assert right + left >= 3
    assert seen["sample"][counted] == [[right + left, right, left]]


@pytest.mark.parametrize("scored", ["outcomes", "model_outcomes"])
def test_the_sample_scores_well_against_its_truth(seen, scored):
    outcomes = seen["sample"][scored]
    assert outcomes.count("hit") > 0.9 * len(outcomes) > 1000


def test_each_model_loads_its_own_result(seen):
    assert [seen["sample"]["kinds"].count(kind) for kind in ("traffic", "matches")] == [2, 2]


@pytest.mark.parametrize("step", ["snapshot", "detected", "placed"])
def test_the_map_goes_to_each_new_picture_and_shows_it_in_colour(seen, step):
    view = seen["own"][step]
    red, green, blue = view["colour"]
    assert view["in_view"] and 0.7 < view["fills"] <= 1
    assert red > green + 10 > blue + 20


def test_the_panel_says_why_speeds_are_missing_until_they_are_not(seen):
    assert "Speeds need a scale" in seen["own"]["detected"]["note"]
    assert seen["own"]["placed"]["note"] == ""


def test_a_new_clip_gets_its_own_group_and_placed_layers_replace_the_others(seen):
    (name, is_shown, layers), sample = seen["own"]["tree"]
    assert (name, is_shown, sample[:2]) == ("town", True, ["Sample scene", False])
    assert [shown for _, shown in layers] == [True] * 3 + [False] * 5


def test_each_step_shows_its_frames_three_bands(seen):
    assert seen["watch"]["bands"] == np.arange(1, 3 * FRAMES + 1).reshape(-1, 3).tolist()


def test_whole_tracks_are_not_buried_under_every_frames_rings(seen):
    layers = [["Detections", False], ["Tracks", True]]
    assert seen["watch"]["whole"] == {"has_time": False, "layers": layers}


def test_playing_puts_every_frame_on_the_screen_while_the_cores_are_busy(seen):
    assert seen["watch"]["played"] == list(range(1, FRAMES + 1))


def test_the_least_confident_track_is_first_and_a_click_goes_to_it(seen):
    confidences, went = seen["correct"]["confidences"], seen["correct"]["went_to"]
    assert confidences == sorted(confidences, key=lambda value: value or 0)
    ((first, last, _),) = went["chosen"]
    assert first <= went["frame"] <= last
    assert went["off_centre_m"] < 1


def test_split_join_delete_add_and_undo_reach_the_tracks_and_the_list(seen):
    steps = seen["correct"]
    names = ("before", "split", "joined", "deleted", "added", "deleted_again", "undone")
    count = steps["before"]["count"]
    assert [steps[name]["count"] - count for name in names] == [0, 1, 0, -1, 0, -1, 0]
    assert all(steps[name]["listed"] == steps[name]["count"] for name in names)
    assert steps["split"]["chosen"][0][0] == steps["middle"]
    np.testing.assert_allclose(steps["joined"]["chosen"], steps["before"]["chosen"], rtol=1e-4)
    true_track = [*steps["true_frames"], steps["true_step_m"] * FRAME_RATE]
    assert steps["added"]["chosen"] == [pytest.approx(true_track, rel=0.02)]
    assert steps["status"] == "Saved."


def test_the_flows_of_the_corrected_tracks_are_the_true_ones(seen, home):
    crossings = np.array(seen["hand_on"]["true_crossings"])
    trips = crossings[(crossings != 0).all(axis=1), 0]
    assert len(trips) >= 1
    each_way = np.unique(trips, return_counts=True)[1]
    assert seen["hand_on"]["flows"] == [[count] for count in sorted(each_way)]
    assert seen["hand_on"]["crossings"] == np.count_nonzero(crossings)
    assert (home / "flows.html").stat().st_size


def test_the_film_has_every_frame(seen, home):
    shrink = ["-s", "8x8", "-pix_fmt", "gray", "-f", "rawvideo", "-"]
    command = ["ffmpeg", "-v", "error", "-i", str(home / "film.mp4"), *shrink]
    assert len(subprocess.run(command, capture_output=True, check=True).stdout) == 64 * FRAMES
    assert any((home / "film.mp4").as_uri() in text for text in seen["hand_on"]["messages"])


def test_the_saved_project_reopens_corrected_and_plays(seen):
    reopened = seen["hand_on"]["reopened"]
    assert seen["hand_on"]["closed"] == 0
    assert reopened["tracks"] == seen["correct"]["saved"]
    assert (reopened["frame"], reopened["bands"]) == (5, [13, 14, 15])
    assert reopened["has_rings"], "it was saved with whole tracks, which untick them"


def test_temporary_results_are_kept_with_the_project(seen, home):
    hand_on = seen["hand_on"]
    assert hand_on["after_keeping"] == []
    assert hand_on["kept"] == hand_on["before_keeping"]
    assert {Path(file).parent for file in hand_on["files"]} == {home, home / "tutorial_results"}
