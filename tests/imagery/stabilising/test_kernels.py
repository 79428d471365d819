"""The kernels that join several steps, against their numpy twins."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from elsd.geo.alignment import Alignment, LocalShifts
from elsd.geo.window import Window
from elsd.imagery.stabilising import compiled
from elsd.imagery.stabilising.patches import Patches, View
from elsd.imagery.stabilising.warp import warp, warp_halved
from support.stabilising import homography, terrain

pytest.importorskip("numba")
IMAGE = terrain(120).astype(np.float32)
CORNERS, SIDES = st.integers(-40, 130), st.integers(1, 70)
WINDOWS = st.builds(Window, CORNERS, CORNERS, SIDES, SIDES)


def on_both(function, *arguments):
    assert compiled.kernels() is not None
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(compiled, "kernels", lambda: None)
        expected = function(*arguments)
    return function(*arguments), expected


@settings(max_examples=150, deadline=None, derandomize=True)
@given(st.integers(0, 999), WINDOWS, WINDOWS)
def test_any_part_of_a_frame_is_warped_alike_onto_any_window(seed, held, window):
    rng = np.random.default_rng(seed)
    local = LocalShifts.rounded((16.5, 24.5), 24, rng.normal(0, 0.5, (3, 4, 2)))
    shift = np.subtract((held.col, held.row), (window.col, window.row)) + rng.normal(0, 9, 2)
    matrix = homography(IMAGE.shape, shift, rng.normal(0, 5), 1.02, (0.01, 0))
    alignment = Alignment(matrix, local if seed % 2 else None)
    pixels = IMAGE[: held.height, : held.width]
    for function, given_pixels in ((warp, pixels), (warp_halved, [pixels[::2, ::2]])):
        found, expected = on_both(function, given_pixels, held, alignment, window)
        np.testing.assert_allclose(found, expected, atol=0.01 * abs(np.diff(IMAGE)).max())


@pytest.mark.parametrize("shift", [(0, 0), (0.4, -0.3), (30, 1)])
def test_patches_are_matched_alike(shift):
    patches = Patches(Window(0, 0, 120, 120))
    patches.learn_all(View(IMAGE, np.eye(3)))
    later = 1.2 * IMAGE + np.random.default_rng(0).normal(9, 2, IMAGE.shape).astype(np.float32)
    later[40:60, 30:50] = np.nan
    view = View(later, homography(IMAGE.shape, shift, 0.1, 1, (0.001, 0)))
    every = np.arange(len(patches.centres))
    found, expected = on_both(patches.match, view, every, patches.centres)
    seen = expected.visible
    assert 0 < seen.sum() < len(seen)
    for flags in ("visible", "found", "textured"):
        assert getattr(found, flags).tolist() == getattr(expected, flags).tolist()
    for name in ("shifts", "correlation", "precision_px"):
        values, twins = (getattr(each, name)[seen] for each in (found, expected))
        np.testing.assert_allclose(values, twins, rtol=0.01, atol=0.002)
