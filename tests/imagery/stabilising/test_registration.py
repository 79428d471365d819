from functools import partial

import cv2
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from elsd.imagery.stabilising.registration import register
from support.data import real_data
from support.stabilising import WARPS, apply, homography, photograph, terrain, worst_error

SHAPE = (240, 300)
GROUND = terrain(560)


def noisy(image, seed):
    return image + np.random.default_rng(seed).normal(0, 2, image.shape)


def error(ground, matrix, spoil=lambda image: image):
    reference = noisy(photograph(ground, SHAPE, np.eye(3)), 1)
    found = register(reference, noisy(spoil(photograph(ground, SHAPE, matrix)), 2))
    assert found is not None
    return worst_error(partial(apply, found), matrix, SHAPE)


@pytest.mark.parametrize("name", WARPS)
def test_known_warps_are_recovered(name):
    assert error(GROUND, homography(SHAPE, **WARPS[name])) < 0.1


@pytest.mark.parametrize("name", WARPS)
def test_known_warps_of_a_real_frame_are_recovered(name):
    frame = cv2.imread(str(real_data("interchange", "frames", "0001.png")), cv2.IMREAD_GRAYSCALE)
    assert error(frame.astype(float), homography(SHAPE, **WARPS[name])) < 0.1


@settings(max_examples=10, deadline=None, derandomize=True)
@given(st.tuples(st.floats(-50, 50), st.floats(-50, 50)), st.floats(-20, 20), st.floats(0.96, 1.04))
def test_any_similarity_is_recovered(shift, degrees, scale):
    assert error(GROUND, homography(SHAPE, shift, degrees, scale)) < 0.1


def cloud(image):
    rows, columns = np.indices(image.shape)
    cover = np.clip(1.8 - np.hypot(rows - 90, columns - 170) / 55, 0, 1)
    return image * (1 - cover) + 250 * cover


def dead_pixels(image):
    return np.where(np.random.default_rng(3).random(image.shape) < 0.01, np.nan, image)


@pytest.mark.parametrize(
    "spoil",
    [cloud, dead_pixels, lambda image: 0.6 * image + 300, lambda image: image[:-2, :-1]],
    ids=["cloud", "dead pixels", "exposure", "smaller"],
)
def test_spoilt_frames_are_still_aligned(spoil):
    assert error(GROUND, homography(SHAPE, (14.3, -8.8), 1), spoil) < 0.1


def test_an_unmoved_frame_gives_exactly_the_identity():
    image = photograph(GROUND, SHAPE, np.eye(3))
    np.testing.assert_array_equal(register(noisy(image, 1), noisy(image, 2)), np.eye(3))


@pytest.mark.parametrize(
    "other",
    [terrain(300, seed=9), np.zeros(SHAPE), np.full(SHAPE, np.nan), np.ones((2, 3))],
    ids=["elsewhere", "blank", "missing", "tiny"],
)
def test_unrelated_pictures_do_not_match(other):
    assert register(GROUND[:240, :300], other) is None
    assert register(other, GROUND[:240, :300]) is None
