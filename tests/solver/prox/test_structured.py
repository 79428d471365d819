import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from elsd.common.workers import Workers
from elsd.solver.prox.flow import structured_norm
from elsd.solver.prox.structured import shrink_structured
from elsd.solver.shrinkage import shrink_singular_values
from support.optimum import bridges, exact_shrink, omega

OURS = ["numpy", "numba"]


def cost(stack, shrunk, threshold):
    return threshold * omega(shrunk) + ((stack - shrunk.astype(np.float64)) ** 2).sum() / 2


def check_against_spams(stack, threshold, engine):
    exact = exact_shrink(stack, threshold)
    shrunk, norm = shrink_structured(stack, threshold, engine, Workers(2), tolerance=1e-6)
    assert np.count_nonzero(exact) > 0
    assert np.abs(shrunk - exact).max() < 5e-3 * threshold
    assert cost(stack, shrunk, threshold) == pytest.approx(cost(stack, exact, threshold), rel=2e-6)
    assert norm == pytest.approx(omega(shrunk), rel=1e-5)


@pytest.mark.parametrize("engine", [*OURS, "spams"])
@pytest.mark.parametrize("threshold", [0.02, 0.3, 0.8])
def test_agrees_with_spams_on_random_frames(engine, threshold):
    check_against_spams(np.random.default_rng(0).normal(size=(2, 21, 50)), threshold, engine)


@pytest.mark.parametrize("engine", OURS)
def test_agrees_with_spams_on_real_frames(engine):
    frames = bridges(41, slice(100, 180), slice(150, 250))
    check_against_spams((frames - np.median(frames, axis=0))[::20], 2.5, engine)


@given(
    shape=st.tuples(st.integers(1, 3), st.integers(3, 8), st.integers(3, 100)),
    threshold=st.floats(0.05, 3),
    seed=st.integers(0, 1000),
)
def test_any_shape_reaches_the_exact_cost(shape, threshold, seed):
    stack = np.random.default_rng(seed).standard_t(2, shape)
    best = cost(stack, exact_shrink(stack, threshold), threshold)
    for engine in OURS:
        shrunk, _ = shrink_structured(stack, threshold, engine, Workers(), tolerance=1e-4)
        assert cost(stack, shrunk, threshold) <= best * (1 + 2e-4)


@pytest.mark.parametrize("engine", OURS)
@pytest.mark.parametrize(("row", "column", "groups"), [(0, 0, 1), (0, 4, 3), (4, 4, 9), (8, 7, 2)])
def test_a_lone_pixel_pays_for_each_group_that_holds_it(engine, row, column, groups):
    stack = np.zeros((2, 9, 9), np.float32)
    stack[1, row, column] = -50
    expected = stack / 50 * (50 - 2 * groups)
    assert np.allclose(shrink_structured(stack, 2, engine, Workers())[0], expected, atol=1e-4)


@pytest.mark.parametrize("engine", OURS)
def test_a_huge_pixel_does_not_hide_its_faint_neighbours(engine):
    stack = np.random.default_rng(1).normal(size=(1, 16, 16))
    stack[0, 8, 8] = 1e5
    shrunk, _ = shrink_structured(stack, 1, engine, Workers(), tolerance=1e-8)
    assert np.allclose(shrunk, exact_shrink(stack, 1), atol=0.01)


@pytest.mark.parametrize("engine", OURS)
@pytest.mark.parametrize("threshold", [0.5, 4, 12])
def test_a_single_group_is_exact_in_every_order(engine, threshold):
    patterns = np.arange(512)[:, None] >> np.arange(9) & 1
    stack = (2 + patterns).reshape(-1, 3, 3).astype(np.float32)
    shrunk, _ = shrink_structured(stack, threshold, engine, Workers())
    assert np.allclose(shrunk, exact_shrink(stack, threshold), atol=1e-5)


def test_the_norm_counts_overlapping_groups():
    stack = np.random.default_rng(2).normal(size=(2, 7, 11))
    assert structured_norm(stack) == pytest.approx(omega(stack))


def test_singular_value_shrinkage_matches_a_full_decomposition():
    matrix = np.random.default_rng(3).normal(100, 1, (9, 70_000))
    left, values, right = np.linalg.svd(matrix, full_matrices=False)
    threshold = np.mean(values[3:5])
    shrunk, kept = shrink_singular_values(matrix, threshold, Workers(2))
    assert np.allclose(kept, values[:4] - threshold, atol=1e-6)
    assert np.allclose(shrunk, left * np.maximum(values - threshold, 0) @ right)
