"""The background from key frames, against the known background of synthetic clips."""

import tracemalloc

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import ndimage

from elsd.common.errors import Cancelled, InputError
from elsd.common.feedback import Feedback
from elsd.solver import decompose
from elsd.solver.sampled import fit_background, working_bytes

NOISE = 2.0


def scene(count=96, rows=64, columns=96):
    """Frames, their true background and their cars. Light flickers, and haze and glare drift."""
    random = np.random.default_rng(0)
    land = 120 + 200 * ndimage.gaussian_filter(random.standard_normal((rows, columns)), 2)
    time, y, x = np.ogrid[0 : 1 : count * 1j, :rows, :columns]
    truth = land * (1 + 0.03 * random.standard_normal((count, 1, 1)))
    truth += 20 * time * np.sin(x / 40 + 2 * time)
    truth += 40 * np.exp(-((x - 30 - 2 * time) ** 2) / 60 - (y - 40) ** 2 / 200)
    cars = np.zeros(truth.shape)
    for row, speed, contrast in ((8, 1.0, 60), (20, 0.6, -40), (56, 2.5, 25)):
        cars += contrast * ((abs(y - row) < 2) & ((x - speed * time * count) % columns < 5))
    return (truth + cars + random.normal(0, NOISE, truth.shape)).astype(np.float32), truth, cars


def fitted(frames, **options):
    return fit_background(frames, engine="numpy", **options).background


def error(background, truth, where):
    return np.sqrt(np.mean((background - truth)[where] ** 2))


def test_it_follows_light_haze_and_parallax_and_holds_no_cars():
    frames, truth, cars = scene()
    time, y, x = np.ogrid[0:1:96j, :64, :96]
    tower = 60 * np.clip(8 - abs(x - 70 - 3 * time), 0, 1) * (abs(y - 38) < 8)  # with sharp edges
    frames, truth = frames + tower, truth + tower
    fit = fit_background(frames, engine="numpy")
    assert len(fit.keys) == len(fit.solved.frames) <= len(frames) / 6
    exact = decompose(frames, engine="numpy")
    assert (fit.solved.lambda1, fit.solved.lambda2) == pytest.approx((exact.lambda1, exact.lambda2))
    edges = np.broadcast_to(np.ptp(tower, axis=0) > 0, frames.shape)
    for where, most in ((cars == 0, 1.1), (cars != 0, 1.2), (edges, 1.4)):
        assert error(fit.background, truth, where) < most * error(exact.background, truth, where)
    assert error(fit.background, truth, cars == 0) < 0.5 * NOISE


def test_a_flash_between_key_frames_is_background():
    frames, truth, cars = scene()
    frames[4], truth[4] = 1.5 * frames[4] + 30, 1.5 * truth[4] + 30
    fit = fit_background(frames, engine="numpy")
    assert 4 not in fit.keys
    exact = decompose(frames, engine="numpy").background
    errors = [error(each[4], truth[4], cars[4] == 0) for each in (fit.background, exact)]
    assert errors[0] < min(errors[1], 2 * NOISE)


def test_a_panning_view_has_a_background_wherever_any_frame_shows_the_pixel():
    frames, truth, cars = scene(columns=160)
    for position, frame in enumerate(frames):
        frame[:, :position] = frame[:, position + 50 :] = np.nan
    frames[0] = frames[40:43] = np.nan
    before = frames.copy()
    background, known = fitted(frames), np.isfinite(frames)
    np.testing.assert_array_equal(frames, before)
    assert (np.isfinite(background) == known.any(axis=0)).all()
    exact, often = decompose(frames, engine="numpy").background, known & (known.sum(axis=0) > 20)
    for where in (often & (cars == 0), often & (cars != 0)):
        assert error(background, truth, where) < 1.1 * error(exact, truth, where)


@pytest.mark.parametrize(("scale", "offset"), [(1e-4, 0), (250, 0), (1, 30000)])
def test_the_units_of_the_values_do_not_matter(scale, offset):
    frames, truth, cars = scene()
    background = (fitted(frames * scale + offset) - offset) / scale
    assert error(background, truth, cars == 0) < 0.5 * NOISE


def test_the_result_does_not_depend_on_the_threads():
    frames = scene()[0]
    np.testing.assert_array_equal(fitted(frames, threads=1), fitted(frames, threads=3))


def test_an_undeclared_no_data_value_between_key_frames_is_refused():
    frames = scene()[0]
    frames[4, :9] = np.finfo(np.float32).min
    with pytest.raises(InputError, match="declare it as the no-data value"):
        fitted(frames)


def test_a_short_clip_is_solved_exactly():
    frames = scene(count=20)[0]
    np.testing.assert_array_equal(fitted(frames), decompose(frames, engine="numpy").background)


@pytest.mark.filterwarnings("error")
@given(
    count=st.integers(25, 60),
    side=st.integers(6, 12),
    level=st.sampled_from([0, 100]),
    noise=st.sampled_from([0, 2]),
    missing=st.sampled_from([0, 0.3, 0.9, 1]),
    mark=st.sampled_from([np.nan, np.inf]),
)
def test_flat_tiny_and_sparse_stacks_give_their_level(count, side, level, noise, missing, mark):
    random = np.random.default_rng(count)
    frames = random.normal(level, noise, (count, side, side))
    frames[random.random(frames.shape) < missing] = mark
    background, known = fitted(frames), np.isfinite(frames)
    assert (np.isfinite(background) == known.any(axis=0)).all()
    assert (abs(background - level)[known] <= 5 * noise + 0.01).all()


def test_it_can_be_cancelled_after_the_key_frames_are_solved():
    done = [0.0]
    with pytest.raises(Cancelled):
        fitted(scene()[0], feedback=Feedback(done.append, lambda: done[-1] >= 0.6))
    assert done[-1] < 1


def test_the_memory_stays_within_the_estimate():
    frames = scene(count=100, rows=300, columns=300)[0]
    frames[50:, :20] = np.nan
    tracemalloc.start()
    fitted(frames, threads=2)
    peak = tracemalloc.get_traced_memory()[1] + frames.nbytes
    tracemalloc.stop()
    assert working_bytes(frames.shape) / 3 < peak < working_bytes(frames.shape)


@pytest.mark.parametrize("repeats", [3, 8])
def test_repeating_each_frame_leaves_the_background_as_it_was(repeats):
    frames = scene(count=32)[0]
    repeated = frames.repeat(repeats, axis=0)
    told = fitted(repeated, fresh=np.arange(0, len(repeated), repeats))
    assert np.abs(told[::repeats] - fitted(frames)).mean() < 0.02 * NOISE
    assert np.abs(fitted(repeated)[::repeats] - fitted(frames)).mean() > 0.2 * NOISE
