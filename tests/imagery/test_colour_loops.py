import numpy as np
import pytest

from elsd.imagery import colour


@pytest.mark.parametrize("shape", [(1, 1), (7, 10), (8, 2111)])
def test_the_compiled_loops_give_the_very_values_that_numpy_gives(shape, monkeypatch):
    pytest.importorskip("numba")
    samples = np.random.default_rng(0).integers(0, 256, (*shape, 3), np.uint8)
    assert colour._loops_for(samples)
    fast = colour.to_grey(samples, None), colour.Colour(samples).differences()
    monkeypatch.setattr(colour, "_compiled_loops", lambda: None)
    np.testing.assert_array_equal(fast[0], colour.to_grey(samples, None))
    np.testing.assert_array_equal(fast[1], colour.Colour(samples).differences())
