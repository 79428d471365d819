import itertools
import tracemalloc

import numpy as np
import pytest

from elsd.common.errors import Cancelled, InputError, ParameterError
from elsd.common.feedback import Feedback
from elsd.solver import decompose
from elsd.solver.memory import working_bytes
from support.optimum import road

ENGINES = ["numpy", "numba"]


def assert_finds_the_cars(result, cars):
    found = np.abs(result.foreground) > 15
    assert (found & cars).sum() >= 0.98 * cars.sum()
    assert (found & ~cars).sum() <= 0.02 * cars.sum()


@pytest.mark.parametrize("noise", [0, 0.2, 2])
def test_separates_cars_from_ground(noise):
    frames, ground, cars = road(noise=noise)
    frames.flags.writeable = False
    result = decompose(frames)
    assert result.converged
    assert_finds_the_cars(result, cars)
    assert np.abs(result.mean_background - ground).mean() < 1
    assert np.allclose(result.background + result.foreground + result.residual, frames, atol=1e-3)
    assert np.array_equal(result.difference, frames - result.background)


@pytest.mark.parametrize("solver", ["fast", "admm"])
@pytest.mark.parametrize("scale", [2.0**-70, 1 / 256, 16, 2.0**70])
def test_scaling_by_a_power_of_two_scales_the_result_exactly(solver, scale):
    frames = road(12, 24)[0]
    plain, scaled = (
        decompose(each, solver=solver) for each in (frames, frames * np.float32(scale))
    )
    assert np.array_equal(scaled.foreground, plain.foreground * np.float32(scale))
    assert np.array_equal(scaled.background, plain.background * np.float32(scale))


def test_bit_depth_does_not_matter():
    frames = road()[0].round().astype(np.uint8)
    plain = decompose(frames)
    for other, scale in ((frames.astype(">u2") * 257, 257), (frames / 255, 1 / 255)):
        result = decompose(other)
        assert result.iterations == plain.iterations
        assert np.allclose(result.foreground / scale, plain.foreground, atol=0.05)


def test_a_large_offset_costs_no_accuracy():
    frames = road(speed=0.5)[0]
    result = decompose(frames + 30_000)
    assert np.abs(result.foreground - decompose(frames).foreground).max() < 5


@pytest.mark.parametrize("engine", ENGINES)
def test_threads_do_not_change_the_result(engine):
    frames = np.tile(road(20, 50)[0], (1, 5, 5))
    frames[:7, :9] = np.nan
    one, three = (decompose(frames, engine=engine, threads=count) for count in (1, 3))
    assert np.array_equal(one.background, three.background)
    assert np.array_equal(one.foreground, three.foreground)
    assert one.history == three.history


@pytest.mark.parametrize("method", ["elsd", "rpca"])
@pytest.mark.parametrize("image", [0, 7, np.nan, np.diag([0, 0, 9000, 0, 0])])
def test_a_still_clip_has_no_foreground(method, image):
    frames = np.zeros((4, 5, 5)) + image
    frames[1, 0] = np.nan
    result = decompose(frames, method=method)
    assert result.converged
    assert not result.foreground.any()
    assert not np.nan_to_num(result.difference).any()


def test_a_change_of_light_alone_is_no_foreground():
    ground = road()[1]
    result = decompose(ground * np.linspace(0.8, 1.2, 12)[:, None, None])
    assert result.converged
    assert not result.foreground.any()


@pytest.mark.parametrize("solver", ["fast", "admm"])
def test_missing_data_pulls_on_neither_background_nor_noise(solver):
    frames, _, cars = road(30)
    frames *= np.random.default_rng(1).uniform(0.9, 1.1, (30, 1, 1))
    whole = decompose(frames, solver=solver)
    frames[3:, 40:] = frames[:, :, -2:] = frames[[0, 11]] = np.nan
    frames[5, 3, 3] = np.inf
    frames[np.random.default_rng(2).random(frames.shape) < 0.02] = np.nan
    before, missing = frames.copy(), ~np.isfinite(frames)

    result = decompose(frames, solver=solver)
    assert np.array_equal(frames, before, equal_nan=True)
    assert result.noise == pytest.approx(whole.noise, rel=0.05)
    assert_finds_the_cars(result, cars & ~missing)
    assert not result.foreground[missing].any()
    assert np.array_equal(np.isnan(result.residual), missing)
    assert np.array_equal(np.isnan(result.difference), missing)
    assert np.array_equal(np.isnan(result.mean_background), missing.all(axis=0))
    seldom_seen = (result.background - whole.background)[1:3, 40:, :-2]
    assert abs(np.nanmean(seldom_seen)) < 0.5


def test_masked_values_are_missing():
    frames = road()[0].astype(np.int16)
    frames[2, :5] = -9999
    masked = decompose(np.ma.masked_equal(frames, -9999))
    assert np.array_equal(
        masked.foreground, decompose(np.where(frames < 0, np.nan, frames)).foreground
    )


def test_given_weights_apply_unscaled():
    frames = road()[0]
    assert decompose(frames).lambda1 == 1 / 48
    result = decompose(frames, lambda1=1, lambda2=0.01)
    assert (result.lambda1, result.lambda2) == (1, 0.01)
    assert not result.foreground.any()


@pytest.mark.parametrize("solver", ["fast", "admm"])
def test_a_run_that_did_not_converge_says_so(solver):
    warnings, shares = [], []
    feedback = Feedback(warn=warnings.append, on_progress=shares.append)
    result = decompose(road()[0], solver=solver, max_iterations=2, feedback=feedback)
    assert (result.converged, result.iterations) == (False, 2)
    assert "did not converge in 2" in warnings[0]
    assert shares == sorted(shares)
    assert shares[-1] == 1


def test_a_weight_that_the_method_lacks_is_reported():
    warnings = []
    decompose(road(6, 12)[0], method="rpca", lambda2=1, feedback=Feedback(warn=warnings.append))
    assert warnings == ["rpca does not use λ2."]


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("threads", [1, 2])
def test_cancelling_stops_a_long_run(engine, threads):
    frames = np.random.default_rng(0).normal(100, 20, (8, 100, 100))
    iterations, checks = [], itertools.count()
    # The third check within the second iteration says to stop.
    feedback = Feedback(iterations.append, lambda: bool(iterations) and next(checks) >= 2)
    slow = {"lambda1": 1e-4, "lambda2": 1e-4, "tolerance": 1e-9}
    with pytest.raises(Cancelled):
        decompose(frames, engine=engine, threads=threads, feedback=feedback, **slow)
    assert len(iterations) == 1


@pytest.mark.parametrize(
    ("solver", "engine"), [("fast", "numpy"), ("fast", "numba"), ("admm", "numba")]
)
def test_working_bytes_bounds_the_peak(solver, engine):
    frames = np.random.default_rng(0).normal(100, 9, (40, 300, 300)).astype(np.float32)
    frames[:9, :40] = frames[20] = np.nan
    dense = {"lambda1": 1e-4, "lambda2": 1e-4, "max_iterations": 1}
    decompose(frames[:3], engine=engine, **dense)
    tracemalloc.start()
    decompose(frames, solver=solver, engine=engine, threads=1, **dense)
    peak = tracemalloc.get_traced_memory()[1] + frames.nbytes
    tracemalloc.stop()
    assert peak <= working_bytes(frames.shape, "elsd", solver, engine, threads=1) <= 3 * peak


@pytest.mark.parametrize(
    "arguments",
    [
        {"lambda1": -1},
        {"lambda1": 0},
        {"lambda2": np.nan},
        {"lambda2": "1"},
        {"lambda2": 1e30},
        {"tolerance": 1},
        {"max_iterations": 2.5},
        {"threads": 0},
        {"method": "pca"},
        {"solver": "slow"},
        {"engine": "cuda"},
        {"options": {"rank": 2}},
    ],
)
def test_bad_arguments_are_refused(arguments):
    with pytest.raises(ParameterError):
        decompose(road(4, 12)[0], **arguments)


@pytest.mark.parametrize(
    "frames",
    [
        np.ones((5, 5)),
        np.ones((1, 5, 5)),
        np.ones((5, 2, 5)),
        np.ones((3, 5, 5), complex),
        [np.ones((4, 4)), np.ones((5, 5))],
        "frames.tif",
    ],
)
def test_what_is_no_stack_is_refused(frames):
    with pytest.raises(InputError):
        decompose(frames)


def test_an_undeclared_no_data_value_is_named():
    frames = road()[0]
    frames[:5, :4] = np.finfo(np.float32).min
    with pytest.raises(InputError, match=r"-3\.40282e\+38.*no-data"):
        decompose(frames)
