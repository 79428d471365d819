"""Following a view that leaves its first frame behind, in stretches that are joined afterwards."""

import numpy as np
import pytest

from elsd.common.feedback import Feedback
from elsd.geo.alignment import translation
from elsd.imagery.clip import ClipOptions
from elsd.imagery.opening.open_clip import open_clip
from elsd.imagery.stabilising.legs import stretches_of
from elsd.imagery.stabilising.stabilise import follow_camera
from support.accuracy import frames_of, resized
from support.cameras import with_caption, with_grid
from support.stabilising import apply, homography, photograph, pixel_centres, terrain, write_frames

SHAPE = (160, 200)
GROUND = terrain(1000)


def filmed(matrices, ground=GROUND):
    frames = np.array([photograph(ground, SHAPE, matrix) for matrix in matrices])
    return frames + np.random.default_rng(1).normal(0, 2, frames.shape).astype(np.float32)


def followed(source, options=None):
    warnings = []
    with open_clip(source, options) as clip:
        return follow_camera(clip, feedback=Feedback(warn=warnings.append)), warnings


def errors(camera, matrices):
    """For each frame that is aligned, the worst error on the grid of what it shows."""
    points = pixel_centres(SHAPE, 20)
    return {
        index: np.abs(alignment.to_grid(points) - apply(np.linalg.inv(matrix), points)).max()
        for index, (alignment, matrix) in enumerate(zip(camera.alignments, matrices))
        if alignment.aligned
    }


@pytest.fixture(scope="module")
def pan():
    matrices = [translation(-5.3 * i, 1.1 * i) for i in range(70)]
    return filmed(matrices), matrices


def test_a_pan_is_followed_across_stretches(pan):
    with open_clip(pan[0]) as clip:
        assert stretches_of(clip) == [range(35), range(34, 70)]
    camera, warnings = followed(pan[0])
    assert len(errors(camera, pan[1])) == 70
    assert max(errors(camera, pan[1]).values()) < 0.3
    assert camera.footprint.width == pytest.approx(200 + 5.3 * 69, abs=2)
    assert not warnings


@pytest.mark.parametrize("change", [{"degrees": 3}, {"scale": 1.025}, {"scale": 0.975}])
def test_a_view_that_turns_or_zooms_is_followed(change):
    matrices = [np.linalg.matrix_power(homography(SHAPE, **change), i) for i in range(30)]
    camera, warnings = followed(filmed(matrices))
    assert len(errors(camera, matrices)) == 30
    assert max(errors(camera, matrices).values()) < 0.5
    assert not warnings


@pytest.mark.parametrize("gap", [range(34, 35), range(30, 41)], ids=["one frame", "cloud"])
def test_a_gap_where_two_stretches_meet_is_no_cut(pan, gap):
    frames = pan[0].copy()
    frames[gap] = np.random.default_rng(2).normal(240, 2, (len(gap), *SHAPE))
    camera, warnings = followed(frames)
    assert set(range(70)) - set(errors(camera, pan[1])) == set(gap)
    assert max(errors(camera, pan[1]).values()) < 0.4
    assert len(camera.scenes) == len(warnings) == 1


@pytest.mark.parametrize("first", [20, 33, 34, 35, 36])
def test_a_cut_is_found_wherever_it_falls(pan, first):
    frames = np.concatenate([pan[0][:first], pan[0][first:, ::-1]])
    camera, warnings = followed(frames)
    assert camera.scenes == [(range(first), True), (range(first, 70), False)]
    assert all(alignment.aligned for alignment in camera.alignments)
    assert len(warnings) == 1 and f"at frame {first + 1} " in warnings[0]


def test_the_first_scene_is_known_again_after_another():
    matrices = [translation(0.8 * i, 0) for i in range(24)]
    frames = filmed(matrices)
    frames[8:16] = frames[8:16, ::-1]
    camera, _ = followed(frames)
    assert [scene.is_placed for scene in camera.scenes] == [True, False, True]
    assert max(errors(camera, matrices)[index] for index in range(16, 24)) < 0.2


def test_the_reference_may_lie_at_the_far_end_of_a_pan(pan, tmp_path):
    folder = write_frames(tmp_path, pan[0][:50], [(0, 0)] * 50)
    camera, _ = followed(folder, ClipOptions(georeference_frame=50))
    matrices = [matrix @ np.linalg.inv(pan[1][49]) for matrix in pan[1]]
    assert max(errors(camera, matrices).values()) < 0.3


def test_the_frames_own_georeferencing_holds_a_long_pan_in_place(tmp_path):
    # The georeferencing and the chain of alignments part by 2% of the way.
    lefts = 12.0 * np.arange(90)
    wide = np.hstack([GROUND[:200], GROUND[300:500]])
    frames = filmed([translation(700 - left, 0) for left in lefts], wide)
    told = [(left * 1.02, 0) for left in lefts]
    camera, _ = followed(write_frames(tmp_path, frames, told))
    middle = np.array([100.0, 80.0])
    assert np.abs(camera.alignments[-1].to_grid(middle) - middle - told[-1]).max() < 5  # of 21
    # The ground stays still all the same.
    for before, after in zip(camera.alignments, camera.alignments[1:]):
        moved = after.to_frame(before.to_grid(pixel_centres(SHAPE, 50))) - pixel_centres(SHAPE, 50)
        assert np.abs(moved - (-12, 0)).max() < 0.3


@pytest.mark.parametrize("step", [0.2, 6], ids=["drift", "pan"])
def test_marks_are_found_and_do_not_hold_the_view_still(step):
    matrices = [translation(step * i, 0.7 * step * i) for i in range(20)]
    clean = (filmed(matrices) / 2 + 40).clip(0, 255).astype(np.uint8)
    marked = with_caption(with_grid(clean, every=40))
    marked[:, 70, 90] = 0
    camera, warnings = followed(marked)
    hidden = np.zeros(SHAPE, np.float32)
    camera.marks.hide(camera.marks.window, hidden)
    inked = (marked != clean).any(axis=0)
    assert np.isnan(hidden[inked]).mean() > 0.97 and np.isnan(hidden[70, 90])
    assert np.isnan(hidden[:130][~inked[:130]]).mean() < 0.01
    assert max(errors(camera, matrices).values()) < 0.3
    assert "fixed to the frame" in warnings[0]
    assert followed(clean)[0].marks is None


@pytest.mark.parametrize("name", ["munich_crossroad", "radar_gate"])
def test_sharp_rows_of_real_cars_and_posts_are_no_caption(name):
    assert followed(resized(frames_of(name), 0.25))[0].marks is None
