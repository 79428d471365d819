import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import ndimage

from elsd.common.errors import Cancelled, InputError
from elsd.common.feedback import Feedback
from elsd.geo.alignment import Alignment, LocalShifts, translation
from elsd.geo.window import Window
from elsd.imagery.stabilising import compiled
from elsd.imagery.stabilising.warp import warp, warp_halved
from support.stabilising import homography, pixel_centres, terrain

SHAPE = (90, 120)
WHOLE = Window(0, 0, 120, 90)
IMAGE = terrain(120)[:90].astype(np.float32)


@pytest.fixture(params=["numba", "numpy"], autouse=True)
def engine(request, monkeypatch):
    if request.param == "numpy":
        monkeypatch.setattr(compiled, "kernels", lambda: None)
    else:
        pytest.importorskip("numba")
        assert compiled.kernels() is not None


def bent(degrees=7, relief=1.0):
    shifts = np.random.default_rng(0).normal(0, relief, size=(3, 4, 2))
    local = LocalShifts.rounded((16.5, 24.5), 24, shifts)
    return Alignment(homography(SHAPE, (2.3, -1.6), degrees, 1.02, (0.01, 0)), local, 0.25)


@pytest.mark.parametrize(("degrees", "relief"), [(7, 1.0), (2, 0.5), (0.2, 0.2)])
def test_agrees_with_scipy_at_the_points_that_to_frame_gives(degrees, relief):
    alignment, window = bent(degrees, relief), Window(13, 11, 91, 66)
    x, y = np.moveaxis(alignment.to_frame(pixel_centres(SHAPE)[window.slices]) - 0.5, -1, 0)
    expected = ndimage.map_coordinates(IMAGE, [y, x], order=3, mode="nearest")
    hundredth_of_a_pixel = 0.01 * abs(np.diff(IMAGE)).max()
    assert abs(warp(IMAGE, WHOLE, alignment, window) - expected).max() < hundredth_of_a_pixel


def test_each_colour_plane_is_smoothed_at_its_own_blocks():
    planes, alignment = [IMAGE[::2, ::2], -IMAGE[1::2, 1::2]], bent(0.2, 0.2)
    blocks = 2 * pixel_centres((45, 60))[8:38, 8:52]
    x, y = np.moveaxis(alignment.to_frame(blocks) / 2 - 0.5, -1, 0)
    for plane, moved in zip(planes, warp_halved(planes, WHOLE, alignment, Window(16, 16, 88, 60))):
        expected = ndimage.map_coordinates(plane, [y, x], order=3, prefilter=False)
        assert abs(moved - expected).max() < 0.05 * abs(np.diff(plane)).max()


@pytest.mark.parametrize("phase", [0.1, 0.3, 0.5])
def test_fine_detail_keeps_its_contrast_between_pixels(phase):
    # Stripes four pixels apart. Bilinear keeps 71% of them at worst, cubic convolution 88%.
    stripes = np.tile(np.float32([1, 0, -1, 0]), (90, 30))
    moved = warp(stripes, WHOLE, Alignment(translation(phase, 0)), Window(20, 20, 80, 40))
    assert moved.std() / stripes.std() > 0.97


def test_a_whole_shift_copies_and_opens_a_border():
    moved = warp(IMAGE, WHOLE, Alignment(translation(3, -2)), WHOLE)
    np.testing.assert_array_equal(moved[2:, :-3], IMAGE[:-2, 3:])
    assert np.isnan(moved[:2]).all() and np.isnan(moved[:, -3:]).all()


def test_only_points_outside_the_frame_are_missing():
    moved = warp(IMAGE, WHOLE, Alignment(translation(1.5, -0.5)), WHOLE)
    expected = np.ones(SHAPE, bool)
    expected[1:, :-2] = False
    np.testing.assert_array_equal(np.isnan(moved), expected)


def test_holes_stay_missing_and_neither_spread_nor_ring():
    holed = IMAGE.copy()
    holed[30:50, 40:70] = holed[70, 20] = np.nan
    holed[10, 100] = np.inf
    alignment = Alignment(translation(0.4, 0.3))
    clean, moved = (warp(image, WHOLE, alignment, WHOLE) for image in (IMAGE, holed))
    lost = np.isnan(moved) & ~np.isnan(clean)
    assert lost[~np.isfinite(holed)].all()
    assert not lost[~ndimage.binary_dilation(~np.isfinite(holed), np.ones((3, 3)))].any()
    assert np.nanmax(abs(moved - clean)) < 0.1 * IMAGE.std()


@pytest.mark.parametrize("shift", [0, 0.5])
def test_thin_lines_are_bridged_if_asked_and_wide_holes_are_not(shift):
    holed, alignment = IMAGE.copy(), Alignment(translation(shift, shift))
    holed[:, 20] = holed[30:50, 40:70] = np.nan
    between = IMAGE.copy()
    between[:, 20] = (IMAGE[:, 19] + IMAGE[:, 21]) / 2
    expected = warp(between, WHOLE, alignment, WHOLE)
    bridged = warp(holed, WHOLE, alignment, WHOLE, bridge_lines=True)
    assert abs(bridged - expected)[:-1, 15:25].max() < 0.1
    assert np.isnan(bridged[31:48, 41:68]).all()


def test_tiles_and_threads_leave_no_seam():
    image = np.tile(IMAGE, (7, 9))
    whole, alignment = Window(0, 0, *image.shape[::-1]), bent()
    part = Window(481, 479, 60, 60)
    alone = warp(image, whole, alignment, whole)
    np.testing.assert_array_equal(warp(image, whole, alignment, whole, threads=3), alone)
    np.testing.assert_allclose(warp(image, whole, alignment, part), alone[part.slices], atol=0.02)


def test_cancels():
    with pytest.raises(Cancelled):
        warp(IMAGE, WHOLE, bent(), WHOLE, feedback=Feedback(is_cancelled=lambda: True))


@settings(max_examples=25, deadline=None, derandomize=True)
@given(
    st.tuples(st.floats(-200, 200), st.floats(-200, 200)),
    st.floats(-180, 180),
    st.integers(1, 40),
    st.integers(1, 40),
)
def test_a_constant_stays_constant_under_any_motion(shift, degrees, width, height):
    flat = np.full((height, width), 1234.5, np.float32)
    alignment = Alignment(homography(SHAPE, shift, degrees))
    moved = warp(flat, Window(40, 30, width, height), alignment, WHOLE)
    assert moved.shape == SHAPE
    np.testing.assert_allclose(moved[~np.isnan(moved)], 1234.5, rtol=1e-5)


def test_an_alignment_survives_json_exactly():
    restored = Alignment.from_json(json.loads(json.dumps(bent().to_json())))
    points = pixel_centres(SHAPE, 7) - 20
    np.testing.assert_array_equal(restored.to_frame(points), bent().to_frame(points))
    assert (restored.residual_px, restored.aligned) == (0.25, True)
    assert restored.to_frame(np.empty((0, 2))).shape == (0, 2)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 2}, "newer"),
        ({"matrix": [1, 2]}, "damaged"),
        ({"matrix": [0] * 9}, "damaged"),
        ({"local": {"origin": [0, 0], "spacing": 8, "columns": 3, "steps": "AAAA"}}, "damaged"),
    ],
)
def test_a_newer_or_damaged_alignment_is_refused(change, message):
    with pytest.raises(InputError, match=message):
        Alignment.from_json({**bent().to_json(), **change})
