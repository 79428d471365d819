import cvxpy as cp
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from elsd.common.errors import Cancelled, ParameterError
from elsd.common.feedback import Feedback
from elsd.solver import decompose
from elsd.synthetic.scene import Scene, SceneSettings

RIVALS = ["lsd", "rpca", "godec", "decolor"]


def planted(noise=0.0, frames=30, side=32):
    """A background of rank 2, and two 3×3 movers: one bright, one dark."""
    rng = np.random.default_rng(5)
    images = np.stack([rng.uniform(60, 160, (side, side)), rng.normal(0, 8, (side, side))])
    weights = np.column_stack([np.linspace(0.9, 1.1, frames), rng.normal(0, 1, frames)])
    background = np.tensordot(weights, images, 1)
    foreground = np.zeros_like(background)
    for index in range(frames):
        at = 2 * index % (side - 3)
        foreground[index, 5:8, at : at + 3] = 70
        foreground[index, 12 + at // 2 : 15 + at // 2, at : at + 3] = -50
    data = background + foreground + rng.normal(0, noise, background.shape)
    return data.astype(np.float32), background, foreground


def relative_error(found, true):
    return np.linalg.norm(found - true) / np.linalg.norm(true)


@pytest.mark.parametrize(
    ("method", "settings"),
    [
        ("lsd", {}),
        ("rpca", {}),
        ("godec", {"options": {"rank": 2, "foreground_share": 18 / 32**2}}),
        ("decolor", {"options": {"rank": 2}}),
    ],
)
def test_a_planted_decomposition_is_recovered(method, settings):
    data, background, foreground = planted()
    result = decompose(data, method=method, **settings)
    assert result.converged
    assert relative_error(result.background, background) < 1e-3
    assert relative_error(result.foreground, foreground) < 1e-2
    values = np.linalg.svd(result.background.reshape(len(data), -1), compute_uv=False)
    assert values[2] < 1e-2 * values[1]


@pytest.mark.parametrize("method", RIVALS)
def test_the_defaults_find_the_movers_in_noise(method):
    data, _, foreground = planted(noise=2)
    result = decompose(data, method=method)
    assert result.converged
    assert np.array_equal(np.abs(result.foreground) > 25, foreground != 0)


@pytest.mark.parametrize("method", ["godec", "decolor"])
def test_slow_vehicles_leave_no_ghosts(method):
    settings = {"width": 128, "height": 96, "frames": 30, "jitter_px": 0, "drift_px": 0}
    empty = Scene(SceneSettings(vehicles=0, noise=0, **settings)).stack()
    result = decompose(Scene(SceneSettings(**settings)).stack(), method=method)
    assert np.mean(np.abs(result.background - empty) > 15) < 2e-4


@pytest.mark.parametrize(("method", "weight"), [("rpca", 0.2), ("lsd", 0.25)])
def test_the_convex_methods_match_cvxpy(method, weight):
    rng = np.random.default_rng(2)
    data = (rng.uniform(5, 15, (5, 6)) + rng.normal(0, 0.5, (4, 5, 6))).astype(np.float32)
    data[1, 1:3, 2:4] += 8
    data[3, 3:, :2] -= 6
    sparse = cp.Variable((4, 30))
    if method == "rpca":
        penalty = cp.sum(cp.abs(sparse))
    else:
        pixels = np.arange(30).reshape(5, 6)
        windows = [pixels[r : r + 3, c : c + 3].ravel() for r in range(3) for c in range(4)]
        penalty = sum(cp.sum(cp.max(cp.abs(sparse[:, window]), axis=1)) for window in windows)
    objective = cp.normNuc(data.reshape(4, 30) - sparse) + weight * penalty
    optimum = cp.Problem(cp.Minimize(objective)).solve(solver=cp.CLARABEL)
    best = sparse.value.reshape(data.shape)
    assert np.abs(best).max() > 3

    usual = decompose(data, method=method, lambda1=weight)
    assert optimum <= usual.objective < 1.01 * optimum  # μ's quick growth stops it just short
    slow = decompose(
        data, method=method, lambda1=weight, options={"growth": 1.03}, max_iterations=1000
    )
    assert slow.objective == pytest.approx(optimum, rel=2e-5)
    assert np.abs(slow.foreground - best).max() < 0.05
    assert np.abs(slow.residual).max() < 1e-4
    assert len(slow.criterion) == slow.iterations
    assert slow.criterion[-1] <= 1e-7 < min(slow.criterion[:-1])


@given(rank=st.integers(1, 4), share=st.floats(0, 0.5), seed=st.integers(0, 2**31))
def test_godec_keeps_its_bounds_and_never_climbs(rank, share, seed):
    data = np.random.default_rng(seed).normal(50, 10, (6, 7, 8))
    options = {"rank": rank, "foreground_share": share}
    result = decompose(data, method="godec", options=options, max_iterations=8, threads=1)
    assert np.linalg.matrix_rank(result.background.reshape(6, -1), tol=1e-3) == rank == result.rank
    assert np.count_nonzero(result.foreground) == round(share * data.size)
    kept = np.abs(result.foreground[result.foreground != 0])
    assert np.all(kept >= np.abs(result.residual).max())
    assert np.all(np.diff(result.history) <= 1e-3)
    assert result.objective == pytest.approx(np.sum(result.residual**2), rel=1e-4, abs=1e-6)


def test_decolor_drops_lone_pixels_unless_its_smoothness_is_zero():
    data, _, foreground = planted(noise=2)
    data[10, 28, 2] += 11
    smooth = decompose(data, method="decolor", options={"rank": 2}).foreground
    rough = decompose(data, method="decolor", options={"rank": 2, "smoothness": 0}).foreground
    assert np.array_equal(smooth != 0, foreground != 0)
    assert rough[10, 28, 2] > 0


@pytest.mark.parametrize("method", RIVALS)
def test_bit_depth_and_threads_change_nothing(method):
    data = planted(noise=2, frames=12)[0]
    plain = decompose(data, method=method, threads=1)
    for scale in (256, 1 / 256):
        scaled = decompose(data * scale, method=method, threads=2)
        assert scaled.iterations == plain.iterations
        assert np.abs(scaled.foreground / scale - plain.foreground).max() < 0.05


@pytest.mark.parametrize("method", RIVALS)
def test_missing_pixels_are_not_foreground(method):
    data, _, foreground = planted(noise=2)
    data[4] = data[:9, :, :4] = data[:, 30:] = np.nan
    result = decompose(data, method=method)
    assert np.array_equal(np.abs(result.foreground) > 25, (foreground != 0) & np.isfinite(data))


@pytest.mark.parametrize("method", RIVALS)
def test_progress_rises_and_a_cancel_stops_the_run(method):
    data = planted(noise=2, frames=12)[0]
    shares = []
    decompose(data, method=method, feedback=Feedback(on_progress=shares.append))
    assert shares == sorted(shares)
    assert shares[0] < 0.5 and shares[-1] == 1
    shares.clear()
    stop_early = Feedback(on_progress=shares.append, is_cancelled=lambda: any(shares))
    with pytest.raises(Cancelled):
        decompose(data, method=method, feedback=stop_early)
    assert max(shares) < 0.5


@pytest.mark.parametrize("method", RIVALS)
def test_running_out_of_iterations_is_reported(method):
    result = decompose(planted(noise=2)[0], method=method, max_iterations=1)
    assert (result.iterations, result.converged) == (1, False)


@pytest.mark.parametrize(
    ("method", "options", "message"),
    [
        ("rpca", {"rank": 2}, "no option rank"),
        ("lsd", {"growth": 1}, "growth must be between"),
        ("godec", {"rank": 1.5}, "whole number"),
        ("godec", {"foreground_share": "2%"}, "foreground_share"),
        ("decolor", {"smoothness": float("nan")}, "smoothness"),
    ],
)
def test_bad_options_are_refused(method, options, message):
    with pytest.raises(ParameterError, match=message):
        decompose(planted(frames=4)[0], method=method, options=options)
