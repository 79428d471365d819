import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import ndimage, optimize, sparse

from elsd.common.errors import Cancelled
from elsd.common.feedback import Feedback
from elsd.solver.baselines import graph_cut
from elsd.solver.baselines.graph_cut import boundary_length, minimum_cut


def energy(masks, cost, smoothness):
    masks = masks.astype(float)
    edges = sum(np.abs(np.diff(masks, axis=axis)).sum(axis=(-2, -1)) for axis in (-2, -1))
    return (masks * cost).sum(axis=(-2, -1)) + smoothness * edges


@settings(max_examples=150)
@given(
    shape=st.sampled_from([(1, 1), (1, 12), (12, 1), (2, 7), (3, 4), (3, 5)]),
    smoothness=st.sampled_from([0, 0.1, 0.5, 1, 4]),
    share=st.floats(0.05, 0.7),
    seed=st.integers(0, 2**31),
)
def test_the_cut_matches_brute_force(shape, smoothness, share, seed):
    rng = np.random.default_rng(seed)
    cost = np.where(rng.random(shape) < share, -rng.exponential(4, shape), rng.random(shape))
    every_mask = (np.arange(2**cost.size)[:, None] >> np.arange(cost.size) & 1).reshape(-1, *shape)
    mask = minimum_cut(cost, smoothness, Feedback())
    best = energy(every_mask, cost, smoothness).min()
    assert energy(mask, cost, smoothness) == pytest.approx(best, abs=1e-4)
    assert boundary_length(mask) == energy(mask, 0, 1)


@pytest.mark.parametrize("smoothness", [0.5, 2, 6])
def test_growing_patches_find_the_optimum_of_the_whole_grid(smoothness, monkeypatch):
    """The linear programme's optimum is integral, and it sees all the pixels at once."""
    monkeypatch.setattr(graph_cut, "_BATCH_PIXELS", 50)
    side = 36
    field = ndimage.gaussian_filter(np.random.default_rng(3).standard_normal((side, side)), 1.2)
    cost = 1 - 0.35 * (field / field.std()) ** 4
    step = sparse.diags([-1.0, 1.0], [0, 1], shape=(side - 1, side))
    edges = sparse.vstack([sparse.kron(step, np.eye(side)), sparse.kron(np.eye(side), step)])
    slack = -sparse.eye(edges.shape[0])
    optimum = optimize.linprog(
        np.concatenate([cost.ravel(), np.full(edges.shape[0], smoothness)]),
        A_ub=sparse.bmat([[edges, slack], [-edges, slack]]),
        b_ub=np.zeros(2 * edges.shape[0]),
        bounds=(0, 1),
        method="highs",
    ).fun
    mask = minimum_cut(cost, smoothness, Feedback())
    assert 0 < mask.sum() < mask.size
    assert energy(mask, cost, smoothness) == pytest.approx(optimum, abs=1e-2)


def test_the_cut_can_be_cancelled():
    with pytest.raises(Cancelled):
        minimum_cut(-np.ones((4, 4)), 1, Feedback(is_cancelled=lambda: True))
