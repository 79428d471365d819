import numpy as np
import pytest

from elsd.geo.map_models import project
from elsd.imagery.stabilising import compiled
from elsd.imagery.stabilising.motion_fit import MotionFit
from support.stabilising import homography


@pytest.mark.parametrize("options", [{}, {"tolerance": 0.3, "perspective_share": 0.5}])
@pytest.mark.parametrize("count", [5, 12, 200])
@pytest.mark.parametrize(("degrees", "tilt"), [(0, 0), (0.2, 0), (0.2, 0.01)])
def test_numba_and_numpy_fit_alike(degrees, tilt, count, options, monkeypatch):
    pytest.importorskip("numba")
    assert compiled.kernels() is not None
    random = np.random.default_rng(count)
    truth = homography((300, 400), (0.7, -0.4), degrees, 1.0, (tilt, 0))
    points = random.uniform(0, 300, (count, 2))
    shifts = project(truth, points) - points + random.normal(0, 0.02, (count, 2))
    shifts[::5] += 3
    roots = random.normal(0, 30, (count, 2, 4))
    inputs, trust = (points, shifts, roots @ roots.swapaxes(1, 2)), random.uniform(0.5, 1, count)
    fast = MotionFit(*inputs, trust=trust, **options)
    monkeypatch.setattr(compiled, "kernels", lambda: None)
    plain = MotionFit(*inputs, trust=trust, **options)
    np.testing.assert_allclose(fast.matrix, plain.matrix, atol=1e-8)
    np.testing.assert_allclose(fast.errors, plain.errors, atol=1e-8)
    if count == 200:
        assert abs(project(fast.matrix, points) - project(truth, points)).max() < 0.1
