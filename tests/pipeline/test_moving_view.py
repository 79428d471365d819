"""A camera that pans, turns, zooms or cuts, and marks that are burnt into its frames."""

import numpy as np
import pytest
from osgeo import gdal

from elsd.pipeline import ClipOptions, DetectionSettings, Feedback, Region, RunSettings, detect
from elsd.synthetic.scene import Scene, SceneSettings
from support.cameras import footprint, with_caption, with_grid
from support.planted import read_bands

WIDTH, STEP, COUNT = 200, 8, 41
RATE = ClipOptions(frame_rate=10)
METRE = DetectionSettings(pixel_size_m=1.0)


def town(width, frames, **settings):
    settings = {"height": 160, "frame_rate": 10, "pixel_size_m": 1.0, **settings}
    return Scene(SceneSettings(width=width, frames=frames, **settings))


@pytest.fixture(scope="module")
def strip():
    """The last frame shares nothing with the first."""
    scene = town(WIDTH + STEP * (COUNT - 1), COUNT, drift_px=0, jitter_px=0)
    frames = np.array([scene.frame(i)[:, STEP * i : STEP * i + WIDTH] for i in range(COUNT)])
    truth = scene.truth
    x = truth["x_px"] - STEP * (truth["frame"] - 1)
    return frames, truth[(x > 0) & (x < WIDTH)]


@pytest.fixture(scope="module")
def panned(strip, tmp_path_factory):
    folder, said = tmp_path_factory.mktemp("pan"), []
    result = detect(
        strip[0],
        clip=RATE,
        detection=METRE,
        background=folder / "background.tif",
        frames=folder / "frames.tif",
        whole_footprint=True,
        feedback=Feedback(info=said.append, warn=said.append),
    )
    return result, folder, said


def on_grid(found):
    return found.ring[:-1].mean(axis=0) * (1, -1)


def matches(result, truth):
    """Each detection that lies on a vehicle, with that vehicle's row."""
    pairs = []
    for found in result.detections:
        rows = truth[truth["frame"] == found.frame]
        distances = np.hypot(
            *(np.column_stack([rows["x_grid"], rows["y_grid"]]) - on_grid(found)).T
        )
        if len(rows) and distances.min() < 3:
            pairs.append((found, rows[distances.argmin()]))
    return pairs


def f1(result, truth):
    return 2 * len(matches(result, truth)) / (len(result.detections) + len(truth))


def test_vehicles_are_found_and_timed_beyond_the_first_frame(strip, panned):
    result, _, said = panned
    assert f1(result, strip[1]) > 0.8
    beyond = [pair for pair in matches(result, strip[1]) if pair[1]["x_grid"] > WIDTH + 50]
    assert len(beyond) > 0.7 * (strip[1]["x_grid"] > WIDTH + 50).sum() > 50
    assert np.median([abs(found.speed_ms / row["speed_ms"] - 1) for found, row in beyond]) < 0.03
    own = [found.x_px + STEP * (found.frame - 1) - on_grid(found)[0] for found, _ in beyond]
    assert np.abs(own).max() < 2
    assert any("error grows" in line for line in said)


def test_each_place_knows_how_long_it_was_in_view(panned):
    lefts = STEP * np.arange(COUNT)
    for found in panned[0].detections[::10]:
        x = on_grid(found)[0]
        assert found.in_view_s == pytest.approx(
            ((lefts <= x) & (x <= lefts + WIDTH)).sum() / 10, abs=0.25
        )
    assert all(track.in_view for track in panned[0].tracks)


def test_rasters_cover_the_whole_footprint_if_asked(strip, panned, tmp_path):
    result, folder, _ = panned
    whole = read_bands(folder / "background.tif")
    assert whole.shape[1] == pytest.approx(WIDTH + STEP * (COUNT - 1), abs=2)
    assert np.isfinite(whole[3:-3, 30:-30]).all()

    said = []
    detect(strip[0][:12], background=tmp_path / "first.tif", feedback=Feedback(info=said.append))
    assert read_bands(tmp_path / "first.tif").shape == (160, WIDTH)
    assert gdal.Open(str(tmp_path / "first.tif")).GetGeoTransform()[::3] == (0, 0)
    assert any("whole footprint" in line for line in said)

    again = detect(folder / "frames.tif", detection=METRE)
    assert again.tiles == result.tiles
    assert len(again.detections) == pytest.approx(len(result.detections), rel=0.02)
    assert again.detections[-1].in_view_s == pytest.approx(result.detections[-1].in_view_s, abs=0.3)


def test_an_extent_may_lie_outside_the_first_frame(strip):
    result = detect(strip[0], clip=RATE, detection=METRE, region=Region(extent=(250, -160, 400, 0)))
    truth = strip[1][(strip[1]["x_grid"] > 250) & (strip[1]["x_grid"] < 400)]
    assert f1(result, truth) > 0.75


@pytest.mark.parametrize("stabilise", [True, False])
def test_a_black_border_that_moves_hides_only_what_it_covers(stabilise, tmp_path):
    scene, said = town(WIDTH, 30, drift_px=0, jitter_px=0), []
    shown = np.array([footprint((160, WIDTH), 0.5 * i, i - 15) for i in range(30)])
    result = detect(
        scene.stack() * shown,
        detection=METRE,
        stabilise=stabilise,
        frames=tmp_path / "frames.tif",
        feedback=Feedback(info=said.append),
    )
    assert any("plain border of value 0" in line for line in said)
    assert np.nanmin(read_bands(tmp_path / "frames.tif")) > scene.stack().min() / 2
    assert len(matches(result, scene.truth)) > 0.95 * len(result.detections)
    truth = scene.truth[(scene.truth["x_px"] < WIDTH) & (scene.truth["y_px"] < 160)]
    in_view = shown[truth["frame"] - 1, truth["y_px"].astype(int), truth["x_px"].astype(int)]
    assert f1(result, truth[in_view]) > 0.8


def test_burnt_in_marks_are_reported_and_are_not_taken_for_vehicles(strip, panned):
    warnings = []
    marked = with_caption(with_grid(strip[0]))
    result = detect(marked, clip=RATE, detection=METRE, feedback=Feedback(warn=warnings.append))
    assert sum("fixed to the frame" in warning for warning in warnings) == 1
    assert len(matches(result, strip[1])) > 0.9 * len(result.detections)
    assert f1(result, strip[1]) > f1(panned[0], strip[1]) - 0.15  # the caption hides a seventh
    assert not any("fixed to the frame" in line for line in panned[2])


def test_no_track_crosses_a_cut():
    first, second = (town(WIDTH, 16, seed=seed).stack() for seed in (1, 2))
    warnings = []
    result = detect(
        np.concatenate([first, second]),
        clip=RATE,
        detection=METRE,
        run=RunSettings(window_frames=40),
        feedback=Feedback(warn=warnings.append),
    )
    assert any("another scene at frame 17 " in warning for warning in warnings)
    sides = {(track.first_frame <= 16, track.last_frame <= 16) for track in result.tracks}
    assert sides == {(True, True), (False, False)}
    assert max(found.in_view_s for found in result.detections) == pytest.approx(1.5)
