import numpy as np
import pytest
from scipy import ndimage

from elsd.common.errors import Cancelled
from elsd.common.feedback import Feedback
from elsd.geo.window import Window
from elsd.imagery.clip import ClipOptions
from elsd.imagery.opening.open_clip import open_clip
from elsd.imagery.stabilising import compiled
from elsd.imagery.stabilising.stabilise import stable_frames
from elsd.imagery.writing.raster_output import RasterWriter
from support.data import real_data
from support.stabilising import (
    HARBOUR_LOW_RISE,
    Run,
    apply,
    block_shifts,
    homography,
    photograph,
    pixel_centres,
    terrain,
    worst_error,
    write_frames,
)

SHAPE = (200, 260)
GROUND = terrain(520)


def shaky(count, shape=SHAPE, drift=(1.7, -0.9), shake=1.0):
    rng = np.random.default_rng(5)
    return [np.eye(3)] + [
        homography(
            shape, np.multiply(drift, i) + rng.normal(0, shake, 2), 0.1 * i, 1, (i * 2e-4, 0)
        )
        for i in range(1, count)
    ]


def with_noise(frames, sigma=2):
    frames = np.asarray(frames)
    return (frames + np.random.default_rng(1).normal(0, sigma, frames.shape)).astype(np.float32)


def filmed(matrices, shape=SHAPE):
    return with_noise([photograph(GROUND, shape, matrix) for matrix in matrices])


def worst(run, matrices, shape=SHAPE):
    return max(
        worst_error(alignment.to_frame, matrix, shape)
        for alignment, matrix in zip(run.alignments, matrices)
        if alignment.aligned
    )


def add_convoy(frames, count, speed, size=(3, 5)):
    """Bright vehicles that all move alike: the worst case for telling them from the ground."""
    places = np.random.default_rng(2).random((count, 2)) * frames.shape[1:]
    cars = np.zeros(frames.shape[1:])
    for row, column in places.astype(int):
        cars[row : row + size[0], column : column + size[1]] = 90
    for i, frame in enumerate(frames):
        frame += ndimage.shift(cars, (0, speed * i), order=1, mode="grid-wrap")
    return frames


@pytest.fixture(scope="module")
def clip():
    matrices = shaky(16)
    return filmed(matrices), matrices


def test_drift_rotation_perspective_and_flicker_are_followed(clip):
    frames, matrices = clip
    gains = np.float32(1 + 0.2 * np.sin(np.arange(16) * 2))[:, None, None]
    run = Run(frames * gains)
    assert worst(run, matrices) < 0.1
    assert np.nanstd(run.pixels / gains - photograph(GROUND, SHAPE, np.eye(3))) < 2.1
    np.testing.assert_array_equal(run.pixels[0], frames[0])
    assert not run.warnings
    assert any("Residual misalignment: 0.0" in note for note in run.notes)


@pytest.mark.parametrize("scale", [1e-6, 257, 1e9])
def test_the_scale_of_the_values_does_not_matter(clip, scale):
    frames = clip[0][:6]
    points = pixel_centres(SHAPE, 40)
    for plain, scaled in zip(Run(frames).alignments, Run(frames * np.float32(scale)).alignments):
        np.testing.assert_allclose(scaled.to_frame(points), plain.to_frame(points), atol=1e-3)


def test_blank_repeated_and_foreign_frames_are_named(clip):
    frames, matrices = clip[0].copy(), list(clip[1])
    frames[1] = frames[9] = terrain(260, seed=4)[:200]
    frames[4], frames[12] = 0, np.nan
    frames[7], matrices[7] = frames[6], matrices[6]
    run = Run(frames)
    left_out = [1, 4, 9, 12]
    assert [i for i, alignment in enumerate(run.alignments) if not alignment.aligned] == left_out
    assert np.flatnonzero(np.isnan(run.pixels).all((1, 2))).tolist() == left_out
    np.testing.assert_array_equal(run.pixels[7], run.pixels[6])
    assert worst(run, matrices) < 0.1
    blank, unaligned = run.warnings
    assert "Blank" in blank and ": 5 (" in blank and ", 13 (" in blank
    assert "not be aligned" in unaligned and ": 2 (" in unaligned and ", 10 (" in unaligned
    assert any("repeat" in note and ": 8 (" in note for note in run.notes)


def test_the_ground_is_found_again_after_a_long_gap():
    matrices = shaky(24, drift=(3.5, 2))
    frames = filmed(matrices)
    frames[4:20] = with_noise(np.full((16, *SHAPE), 240))
    run = Run(frames)
    assert [alignment.aligned for alignment in run.alignments[19:]] == [False] + [True] * 4
    assert worst(run, matrices) < 0.15
    assert "5–20" in run.warnings[0]


@pytest.mark.parametrize(
    "first",
    [with_noise(np.full(SHAPE, 240)), terrain(260, seed=4)[:200]],
    ids=["cloud", "title card"],
)
def test_a_clip_with_a_useless_first_frame_is_steadied_all_the_same(first):
    frames = filmed(shaky(16, drift=(0.3, 0.2)))
    frames[0] = first
    run = Run(frames)
    assert np.nanstd(run.pixels[-1] - run.pixels[-6]) < 3
    assert all(alignment.aligned for alignment in run.alignments[1:])
    assert ": 1 (" in run.warnings[0]


@pytest.mark.parametrize("size", [32, 64, 200])
@pytest.mark.parametrize("ground", ["flat", "clean", "ramp", "swell", "textured", "grainy"])
def test_a_still_clip_with_traffic_passes_through_untouched(size, ground):
    rows, columns = np.indices((size, size))
    picture = {
        "flat": 100 + 0 * rows,
        "clean": 100 + 0 * rows,
        "ramp": 60 + 0.5 * rows + 0.2 * columns,
        "swell": 100 + 20 * np.sin(rows / 9) * np.cos(columns / 13),
        "textured": GROUND[:size, :size],
        "grainy": np.random.default_rng(0).uniform(60, 140, (size, size)),
    }[ground]
    frames = with_noise([picture] * 20, sigma=0 if ground == "clean" else 2)
    add_convoy(frames, count=2 + size**2 // 1500, speed=1.3)
    run = Run(frames)
    np.testing.assert_array_equal(run.pixels, frames)
    assert not run.warnings


@pytest.mark.parametrize("shape", [(5, 5), (3, 50), (40, 40)])
def test_a_constant_clip_is_not_blank(shape):
    frames = np.full((4, *shape), 7, np.float32) + np.float32([0, 0, 1, 2])[:, None, None]
    run = Run(frames)
    np.testing.assert_array_equal(run.pixels, frames)
    assert not run.warnings


def test_noise_that_a_codec_froze_is_not_taken_for_ground():
    key_frames = with_noise(np.full((3, *SHAPE), 80))
    frames = add_convoy(np.repeat(key_frames, 5, axis=0), count=3, speed=2)
    run = Run(frames)
    np.testing.assert_array_equal(run.pixels, frames)
    assert not run.warnings


@pytest.mark.parametrize("speed", [0.1, 0.4, 2])
def test_neither_slow_traffic_nor_a_large_ship_is_followed(speed):
    shape = (330, 400)
    scene = GROUND[:330, :400].copy()
    scene[:190] = 50
    ship = np.zeros(shape)
    ship[50:95, 40:260] = GROUND[400:445, :220]
    frames = with_noise([scene + ndimage.shift(ship, (0, speed * i), order=1) for i in range(25)])
    run = Run(add_convoy(frames, count=120, speed=speed))
    assert worst(run, [np.eye(3)] * 25, shape) < 0.1


@pytest.mark.parametrize("speed", [0.2, 0.6])
def test_a_creeping_queue_across_the_whole_frame_is_not_followed(speed):
    shape = (400, 300)
    frames = with_noise([GROUND[:400, :300]] * 20)
    frames[:, 170:215] = with_noise(np.full((20, 45, 300), 60))
    add_convoy(frames[:, 170:215], count=200, speed=speed)
    assert worst(Run(frames), [np.eye(3)] * 20, shape) < 0.1


def test_a_lone_ship_on_open_water_is_not_taken_for_land():
    ship = np.zeros(SHAPE)
    ship[80:115, 30:190] = GROUND[:35, :160]
    frames = with_noise([50 + ndimage.shift(ship, (0.2 * i, 0.7 * i), order=1) for i in range(12)])
    np.testing.assert_array_equal(Run(frames).pixels, frames)


def test_ground_is_held_under_a_drifting_cloud():
    matrices = shaky(20, shake=0.3)
    rng = np.random.default_rng(8)
    cover = np.clip(0.4 + 15 * ndimage.gaussian_filter(rng.normal(size=(520, 520)), 12), 0, 1)
    scenes = (GROUND + (255 - GROUND) * np.roll(cover, 2 * i, axis=1) for i in range(20))
    run = Run(with_noise([photograph(scene, SHAPE, m) for scene, m in zip(scenes, matrices)]))
    assert all(alignment.aligned for alignment in run.alignments)
    assert worst(run, matrices) < 0.5  # In the worst corner, while the cloud moves 38 px


def local_errors(reliefs, shape=(300, 300)):
    """Per frame and point, how far the alignment is from the truth, and how far a plane is."""
    matrices = shaky(len(reliefs), shape, drift=(0.4, 0.2), shake=0.3)
    run = Run(with_noise([photograph(GROUND, shape, *each) for each in zip(matrices, reliefs)]))
    points = pixel_centres(shape, 10)[3:-3, 3:-3]
    errors, sizes = [], []
    for alignment, matrix, relief in zip(run.alignments, matrices, reliefs):
        bent = apply(np.linalg.inv(matrix), alignment.to_frame(points))
        errors.append(bent - relief(bent) - points)
        sizes.append(relief(points))
    return np.array(errors), np.array(sizes)


def test_the_parallax_of_a_hill_is_corrected_without_jitter():
    def hill(height):
        return lambda p: np.exp(-((p - 150) ** 2).sum(-1, keepdims=True) / 6000) * (0, height)

    errors, sizes = local_errors([hill(0.1 * i) for i in range(40)])
    assert abs(sizes[-1]).max() > 3.5
    assert abs(errors[-1]).max() < 0.6
    assert abs(errors[-1]).mean() < 0.1
    assert np.diff(errors, 2, axis=0).std() < 0.02


@pytest.mark.parametrize("size", [0.15, 0.6])
def test_rolling_shutter_wobble_is_corrected(size):
    def ripple(phase, size):
        return lambda p: np.sin(p[..., 1:] / 35 + phase) * (size, size / 2)

    errors, sizes = local_errors([ripple(2.4 * i, size * (i > 0)) for i in range(20)])
    # What makes edges flicker is the part that changes from frame to frame.
    assert errors[8:].std(0).mean() < 0.35 * sizes[8:].std(0).mean()


def test_numpy_and_numba_agree(clip, monkeypatch):
    pytest.importorskip("numba")
    frames = clip[0][:6].copy()
    frames[:, 60:90, 100:140] = np.nan
    fast = Run(frames)
    monkeypatch.setattr(compiled, "kernels", lambda: None)
    np.testing.assert_allclose(Run(frames).pixels, fast.pixels, atol=0.02)


def test_a_small_window_is_aligned_by_its_surroundings():
    shape, window = (460, 460), Window(215, 222, 12, 9)
    matrices = shaky(5, shape, drift=(9, -6))
    frames = filmed(matrices, shape)
    part = Run(frames, window)
    assert part.pixels.shape == (5, 9, 12)
    np.testing.assert_allclose(part.pixels, Run(frames).pixels[(..., *window.slices)], atol=0.5)


def test_a_window_on_open_water_is_aligned_by_the_nearest_land():
    shape, matrices = (200, 900), shaky(4, (200, 900))
    scene = np.hstack([GROUND[:300], np.full((300, 480), 50)])
    scene[:, 400:] = 50
    frames = with_noise([photograph(scene, shape, matrix) for matrix in matrices])
    run = Run(frames, Window(560, 80, 40, 40))
    centre = np.array([[580.0, 100.0]])
    assert abs(run.alignments[-1].to_frame(centre) - apply(matrices[-1], centre)).max() < 0.3


@pytest.mark.parametrize("stabilise", [True, False])
def test_frames_on_other_grids_and_of_other_sizes_are_brought_to_one(tmp_path, stabilise):
    origins = [(0, 0), (30, -20), (-12.5, 7.25), (0, 0)]
    matrices = [homography(SHAPE, (-x, -y)) for x, y in origins]
    frames = [frame[: 200 - i % 3] for i, frame in enumerate(filmed(matrices))]
    run = Run(write_frames(tmp_path, frames, origins), stabilise=stabilise)
    assert worst(run, matrices) < 1e-6
    assert np.nanstd(run.pixels - photograph(GROUND, SHAPE, np.eye(3))) < 2.1
    np.testing.assert_array_equal(run.pixels[1, :179, 30:], frames[1][20:, :230])


def test_the_reference_may_be_a_later_frame(tmp_path):
    matrices = shaky(6, drift=(11, 6))[::-1]
    folder = write_frames(tmp_path, filmed(matrices), [(0, 0)] * 6)
    with open_clip(folder, ClipOptions(georeference_frame=6)) as opened:
        frames = list(stable_frames(opened, Window(0, 0, 260, 200)))
    for frame, matrix in zip(frames, matrices):
        assert worst_error(frame.alignment.to_frame, matrix, SHAPE) < 0.15


def test_a_stored_stack_is_not_resampled_again(tmp_path, clip):
    window, path = Window(20, 30, 100, 80), str(tmp_path / "stack.tif")
    first = Run(clip[0][:4], window)
    with open_clip(clip[0][:4]) as opened:
        writer = RasterWriter(path, window=window, georeference=opened.georeference, bands=4)
        with writer:
            for band, pixels in enumerate(first.pixels):
                writer.write(band, pixels)
            writer.describe(opened.frames, first.alignments)
    again = Run(path, Window(25, 40, 50, 30))
    np.testing.assert_array_equal(again.pixels, first.pixels[:, 10:40, 5:55])
    assert [a.to_json() for a in again.alignments] == [a.to_json() for a in first.alignments]


def test_without_stabilising_frames_are_only_cut(clip):
    window = Window(5, 7, 100, 60)
    run = Run(clip[0], window, stabilise=False)
    np.testing.assert_array_equal(run.pixels, clip[0][(..., *window.slices)])


def test_cancelling_stops_at_the_next_frame(clip):
    done = []
    feedback = Feedback(is_cancelled=lambda: len(done) == 3)
    with open_clip(clip[0]) as opened, pytest.raises(Cancelled):
        done.extend(stable_frames(opened, Window(0, 0, 260, 200), feedback=feedback))
    assert len(done) == 3


def test_harbour_is_held_to_half_a_pixel_on_low_rise_land():
    with open_clip(str(real_data("harbour", "frames"))) as harbour:
        first, shifts = harbour.read_reference(), []
        for frame in stable_frames(harbour, Window(0, 0, 1024, 1024)):
            assert frame.alignment.aligned
            if frame.info.number % 10 == 0:
                shifts.append(block_shifts(first, frame.pixels, HARBOUR_LOW_RISE))
    assert np.hypot(*frame.alignment.to_frame([512, 512]) - 512) > 100
    assert np.nanmedian(shifts) < 0.5
