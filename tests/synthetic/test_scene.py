from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import ndimage
from scipy.spatial import cKDTree

from elsd.common.errors import Cancelled, ParameterError
from elsd.common.feedback import Feedback
from elsd.synthetic import scene as scene_module
from elsd.synthetic.scene import Scene, SceneSettings

CLEAN = SceneSettings(width=240, height=160, frames=8, noise=0, light_change=0, jitter_px=1.0)


def test_the_seed_alone_decides_the_pixels():
    settings = SceneSettings(width=96, height=64, frames=3)
    first, again = Scene(settings), Scene(settings)
    last = again.frame(2)  # out of order on purpose
    assert last.dtype == np.uint8
    assert np.array_equal(first.stack()[2], last)
    assert not np.array_equal(Scene(replace(settings, seed=2)).frame(2), last)


def test_vehicles_are_drawn_where_the_truth_says():
    scene, empty = Scene(CLEAN), Scene(replace(CLEAN, vehicles=0))
    assert len(empty.truth) == 0
    errors, signs = [], set()
    for index in range(CLEAN.frames):
        change = scene.frame(index).astype(float) - empty.frame(index)
        blobs, count = ndimage.label(np.abs(change) > 0)
        found = np.array(ndimage.center_of_mass(np.abs(change), blobs, range(1, count + 1)))
        rows = scene.truth[scene.truth["frame"] == index + 1]
        true = np.column_stack([rows["y_px"], rows["x_px"]])
        errors.extend(cKDTree(found + 0.5).query(true)[0])
        signs.update(np.sign(change[tuple(true.astype(int).T)]))
    assert len(errors) > 50
    assert np.median(errors) < 0.06
    assert signs == {-1, 1}


def test_the_ground_moves_by_the_stated_offsets():
    scene = Scene(replace(CLEAN, vehicles=0, blur_px=1.2))
    inner = np.s_[10:-10, 10:-10]
    reference = scene.frame(0).astype(float)
    for index in (3, 7):
        offset = scene.offsets[index][::-1]
        misfit = [
            np.std((ndimage.shift(reference, offset + nudge) - scene.frame(index))[inner])
            for nudge in np.array([(0, 0), (0.04, 0), (-0.04, 0), (0, 0.04), (0, -0.04)])
        ]
        assert np.argmin(misfit) == 0


def test_speed_and_heading_agree_with_the_positions():
    settings = replace(CLEAN, frames=120, frame_rate=5, pixel_size_m=0.8)
    truth = np.sort(Scene(settings).truth, order=["id", "frame"])
    same = np.diff(truth["id"]) == 0
    frames = np.diff(truth["frame"])[same]
    east, south = (np.diff(truth[name])[same] / frames for name in ("x_grid", "y_grid"))
    assert truth["speed_ms"][1:][same] == pytest.approx(np.hypot(east, south) * 0.8 * 5)
    assert truth["heading"][1:][same] == pytest.approx(np.degrees(np.arctan2(east, -south)) % 360)


def test_noise_and_light_are_as_asked():
    still = replace(CLEAN, vehicles=0, jitter_px=0, drift_px=0)
    plain = Scene(still).frame(7).astype(float)
    assert np.std(Scene(replace(still, noise=4)).frame(7) - plain) == pytest.approx(4, rel=0.03)
    darker = Scene(replace(still, light_change=-0.2)).frame(7)
    assert darker.mean() / plain.mean() == pytest.approx(0.82, abs=0.02)


def test_strips_leave_no_seam(monkeypatch):
    scene = Scene(CLEAN)
    whole = scene.frame(4)
    monkeypatch.setattr(scene_module, "_STRIP_PIXELS", 1)
    assert np.array_equal(scene.frame(4), whole)


@given(
    width=st.integers(32, 150),
    height=st.integers(32, 150),
    seed=st.integers(0, 2**31 - 1),
    jitter_px=st.floats(0, 20),
    pixel_size_m=st.floats(0.25, 2),
)
def test_any_scene_has_its_truth_inside_its_frames(**values):
    scene = Scene(SceneSettings(frames=3, **values))
    assert scene.stack().shape == (3, values["height"], values["width"])
    assert np.all((scene.truth["x_px"] >= 0) & (scene.truth["x_px"] < values["width"]))
    assert len(np.unique(scene.truth[["frame", "id"]])) == len(scene.truth)


@pytest.mark.parametrize(
    ("change", "message"),
    [({"width": 8}, "width"), ({"noise": float("nan")}, "noise"), ({"vehicles": 9999}, "at most")],
)
def test_impossible_scenes_are_refused(change, message):
    with pytest.raises(ParameterError, match=message):
        Scene(replace(CLEAN, **change))


def test_building_the_town_can_be_cancelled():
    with pytest.raises(Cancelled):
        Scene(CLEAN, Feedback(is_cancelled=lambda: True))
