"""Each compiled kernel against its numpy twin."""

from contextlib import contextmanager

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import ndimage

from elsd.common import jit
from elsd.common.feedback import Feedback
from elsd.detection.filtering import compiled, images, masks, presence
from elsd.detection.filtering.evidence import noise_of
from elsd.detection.filtering.maxima import find_peaks
from elsd.detection.filtering.series import Series
from elsd.detection.filtering.twins import twins
from elsd.detection.finding import bodies, ownership, templates
from elsd.detection.tracking import follow, neighbours, smoothing
from elsd.detection.tracking.paths import find_paths
from elsd.detection.tracking.peaks import Peaks
from support.movers import Mover, render, straight, vehicles_in

pytest.importorskip("numba")
SEEDS, SIDES = st.integers(0, 10_000), st.integers(1, 40)


@pytest.fixture(scope="module", autouse=True)
def the_kernels_compile():
    assert all(module.kernels() for module in (compiled, follow, presence, smoothing))
    assert all(module.compilable.kernels() for module in (bodies, ownership, templates))


@contextmanager
def without_numba():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(jit, "numba_or_none", lambda: None)
        assert compiled.kernels() is None
        yield


def on_both(function, *arguments):
    # Kernels first: a solver's engine that is first wanted without numba stays lost to later tests.
    found = function(*arguments)
    with without_numba():
        return found, function(*arguments)


def with_gaps(rng, shape):
    stack = rng.normal(size=shape).astype(np.float32)
    stack[rng.random(shape) < 0.02] = np.nan
    stack[::3, :, : shape[2] // 4] = np.nan
    return stack


@given(SEEDS, st.integers(1, 30), SIDES, SIDES, st.integers(1, 6))
def test_operations_on_images(seed, frames, rows, cols, factor):
    rng = np.random.default_rng(seed)
    stack = with_gaps(rng, (frames, rows, cols))
    centre, offsets = (rng.uniform(-3, rows, (n, 2)) @ [1, 1j] for n in (frames, 9))
    heading = np.exp(1j * rng.uniform(0, 7, frames))
    for function, *arguments in (
        (images.binned, factor),
        (images.run_means, factor),
        (images.remedian,),
        (images.remedian, 3),
        (images.patches, np.arange(frames), centre, heading, offsets.reshape(3, 3) / 4),
    ):
        np.testing.assert_allclose(*on_both(function, stack, *arguments), atol=1e-4)


@given(SEEDS, SIDES, SIDES, st.integers(0, 3), st.integers(0, 3))
def test_operations_on_masks(seed, rows, cols, down, across):
    image = np.random.default_rng(seed).normal(size=(rows, cols))
    np.testing.assert_equal(*on_both(masks.parts_with, image > -0.4, np.abs(image) > 2))
    expected = ndimage.maximum_filter(image > 1.5, (2 * down + 1, 2 * across + 1))
    for found in on_both(masks.widened, image > 1.5, down, across):
        np.testing.assert_equal(found, expected)


@given(SEEDS, SIDES, SIDES)
def test_operations_on_rows(seed, rows, cols):
    image, kernels = np.random.default_rng(seed).normal(size=(rows, cols)), twins()
    for function in (images.row_maxima, images.row_sums):
        np.testing.assert_allclose(kernels[function](image), function(image))
    np.testing.assert_equal(kernels[masks.row_counts](image > 0), masks.row_counts(image > 0))


@given(SEEDS, st.integers(2, 30), st.integers(1, 7), st.sampled_from([-30, 30]), st.booleans())
def test_measuring_a_body(seed, length, width, contrast, streaky):
    template = np.random.default_rng(seed).normal(size=(17, 51))
    template[8 - width // 2 :, 25 - length // 2 :][:width, :length] += contrast
    template = ndimage.gaussian_filter(template, 0.8)
    found, expected = on_both(lambda: bodies.body_in(template, (8, 25), 5.0, 1.0, streaky=streaky))
    assert expected.length == pytest.approx(length, abs=1.5)
    for name, value in vars(expected).items():
        assert getattr(found, name) == pytest.approx(value)


@given(st.lists(st.sampled_from([np.nan, np.inf, 0, 1]) | st.floats(-9, 9)), st.floats(0, 1))
def test_quantiles_are_numpys_of_the_finite_values(values, share):
    values = np.array(values, float)
    finite, before = values[np.isfinite(values)], values.copy()
    expected = np.quantile(finite, share) if len(finite) else 0
    assert on_both(images.quantile, values, share) == pytest.approx([expected] * 2, abs=1e-9)
    np.testing.assert_equal(values, before)


@pytest.mark.parametrize(
    "how", [{}, {"factor": 2}, {"factor": 4}, {"run": 2, "sharp": True}, {"ground": True}], ids=str
)
@pytest.mark.parametrize("shape", [(12, 61, 83), (7, 4, 50), (4, 3, 3)], ids=str)
def test_peaks(how, shape):
    stack = with_gaps(np.random.default_rng(1), shape)
    series = Series(stack, **({"ground": stack[1].copy()} if "ground" in how else how))
    found, expected = on_both(
        lambda: find_peaks(series, 1.2, noise_of(series, 0.01), 0, Feedback())
    )
    assert len(expected.step) > 20 or shape[1] < 10
    for column, twin in zip(found, expected):
        np.testing.assert_allclose(column, twin, rtol=1e-3, atol=1e-3)


@pytest.mark.parametrize("seed", range(5))
def test_following_through_clutter(seed):
    rng = np.random.default_rng(seed)
    times = np.cumsum(rng.choice([1.0, 1, 1, 2, 3], 30))
    start, velocity = rng.uniform(0, 150, (25, 2)) @ [1, 1j], rng.normal(0, 2, (25, 2)) @ [1, 1j]
    position = np.hstack(
        [start + velocity * times[:, None], rng.uniform(0, 150, (30, 60, 2)) @ [1, 1j]]
    )
    step, which = np.nonzero(rng.random(position.shape) < 0.85)
    score = 3 + rng.exponential(1, len(step)) + np.append(rng.uniform(0, 20, 25), [0] * 60)[which]
    position = position[step, which] + rng.normal(0, 0.3, (len(step), 2)) @ [1, 1j]
    peaks = Peaks(step, position, score * (-1) ** which, score, score)
    (found,), (expected,) = on_both(find_paths, [peaks], times, [20], 5, Feedback())
    assert len(expected) >= 15
    assert [path.peak.tolist() for path in found] == [path.peak.tolist() for path in expected]
    assert [path.odds for path in found] == pytest.approx([path.odds for path in expected])


@given(SEEDS, st.lists(st.integers(2, 40), min_size=1, max_size=4))
def test_smoothing_tracks(seed, lengths):
    rng, track = np.random.default_rng(seed), np.repeat(np.arange(len(lengths)), lengths)
    time = np.concatenate([np.cumsum(rng.choice([1.0, 2, 5], length)) for length in lengths])
    is_end = (np.diff(track, prepend=-1) != 0) | (np.diff(track, append=-1) != 0)
    weight = rng.uniform(0.5, 9, len(track)) * (is_end | (rng.random(len(track)) < 0.7))
    points = (2 + 1j) * time + rng.normal(size=(len(track), 2)) @ [1, 1j]
    acceleration = rng.uniform(0.01, 1, len(track))
    found, expected = on_both(smoothing.smoothed, points, weight, time, track, acceleration)
    np.testing.assert_allclose(found, expected, atol=1e-5)


@pytest.mark.parametrize("car", [2.5, 5.0, 6.4])
def test_the_presence_of_cars(car):
    rng = np.random.default_rng(3)
    frames = with_gaps(rng, (20, 60, 70))
    centre = rng.uniform(-4, 66, (200, 2)) @ [1, 1j]
    for spot in centre[:20]:
        frames[1, round(spot.imag) :, round(spot.real) :][:3, :3] += rng.choice([4, 40])
    shown = np.vstack([np.ones(200, int), rng.integers(2, 20, (14, 200))])
    contrast = rng.choice(np.float32([-3, 3]), 200)
    variance = rng.uniform(0.1, 3, 200)
    found, expected = on_both(presence.presence, frames, shown, contrast, centre, variance, car)
    assert (expected[0] > 0).any()
    assert (expected[0] < 0).any()
    np.testing.assert_allclose(found, expected, atol=1e-4)


def test_the_whole_detector():
    movers = [
        Mover(straight(10 + 8j, 2, 50), 40),
        Mover(straight(118 + 20j, -1.5, 50), -12),
        Mover(straight(40 + 36j, 0.4, 50), 50, length=22, breadth=4),
    ]
    (found, ids), (expected, twin_ids) = on_both(vehicles_in, render(movers, 50))
    assert len(set(ids)) == 3
    assert ids.tolist() == twin_ids.tolist()
    for field in ("x", "y", "body_length"):
        assert found[field] == pytest.approx(expected[field], abs=0.02)


@given(SEEDS)
def test_the_worthiest_chooses_first(seed):
    rng = np.random.default_rng(seed)
    claims, worth = rng.integers(0, 30, (20, 3)), rng.random(20)
    taken, expected = set(), set()
    for row in np.argsort(-worth):
        if taken.isdisjoint(claims[row]):
            taken.update(claims[row])
            expected.add(row)
    assert set(neighbours.best_first(claims, worth)) == expected
