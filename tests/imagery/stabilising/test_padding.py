"""A plain border round the picture, which the file does not declare as missing."""

import cv2
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import ndimage

from elsd.common.feedback import Feedback
from elsd.geo.window import Window
from elsd.imagery.marks.padding import padding_of
from elsd.imagery.opening.open_clip import open_clip
from elsd.imagery.stabilising.stabilise import marks_around, read_raw
from support.cameras import footprint
from support.stabilising import terrain

SHAPE = (160, 200)
PICTURE = terrain(200)[: SHAPE[0]]
PICTURE = np.interp(PICTURE, (PICTURE.min(), PICTURE.max()), (40, 215)).astype(np.uint8)


@given(st.floats(-40, 40), st.floats(-40, 40), st.sampled_from([0, 16, 255]), st.booleans())
def test_the_border_is_hidden_with_no_more_than_a_fringe(degrees, shift, value, as_jpeg):
    shown = footprint(SHAPE, degrees, shift)
    frame = np.where(shown, PICTURE, value).astype(np.uint8)
    if as_jpeg:
        frame = cv2.imdecode(cv2.imencode(".jpg", frame, [cv2.IMWRITE_JPEG_QUALITY, 80])[1], -1)
    pixels = frame.astype(np.float32)
    padding_of(pixels).hide(pixels)
    assert np.isnan(pixels[~shown]).all()
    inside = ndimage.minimum_filter(shown, 11)
    assert np.array_equal(pixels[inside], frame[inside])


def with_black_sea():
    frame = PICTURE.copy()
    frame[:, 120:], frame[70:78, 150:180] = 0, 200  # a straight quay, and a ship
    return frame


@pytest.mark.parametrize(
    "frame",
    [
        PICTURE,
        np.minimum(PICTURE, np.median(PICTURE)),
        np.maximum(PICTURE, np.median(PICTURE)),
        with_black_sea(),
        np.pad(PICTURE[:6, :6], 60),
        np.zeros(SHAPE),
        np.full(SHAPE, np.nan),
    ],
    ids=["plain", "overexposed", "underexposed", "black sea", "a spot", "blank", "missing"],
)
def test_a_picture_is_not_taken_for_a_border(frame):
    assert padding_of(frame.astype(np.float32)) is None


@given(st.integers(0, 95), st.integers(0, 75), st.integers(1, 60), st.integers(1, 60))
def test_any_part_of_a_frame_is_read_as_the_whole_is(col, row, width, height):
    grey = np.array([PICTURE * footprint(SHAPE, 5 * step, step) for step in range(6)])
    with open_clip(np.stack([grey, grey // 2, grey], axis=-1)) as clip:
        marks = marks_around(clip, None, False, Feedback())
        whole, part = (
            next(read_raw(clip, lambda _, own=window: own, range(4, 5), marks, True, Feedback()))
            for window in (None, Window(2 * col, 2 * row, 2 * width, 2 * height))
        )
    assert np.array_equal(np.isnan(whole.grey) | (grey[4] > 0), np.ones(SHAPE))
    np.testing.assert_array_equal(part.grey, whole.grey[part.held.slices])
    halved = whole.colour[:, row : row + height, col : col + width]
    np.testing.assert_allclose(part.colour, halved, atol=1e-3)
