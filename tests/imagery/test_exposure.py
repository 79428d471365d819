"""Frames whose exposure is far from the reference frame's."""

import numpy as np
import pytest
from scipy import ndimage

from elsd.geo.window import Window
from elsd.imagery.exposure import report_gains
from elsd.imagery.opening.open_clip import open_clip
from support.deliveries import LOSSLESS, Log

NOISE = 1.5
RANDOM = np.random.default_rng(3)
SCENE = 120 + 300 * ndimage.gaussian_filter(RANDOM.normal(size=(140, 700)), 3)
FRAMES = (SCENE + RANDOM.normal(0, NOISE, (8, 140, 700))).clip(1, 255).astype(np.uint8)
WHOLE = Window(0, 0, 700, 140)


def levelled(frames):
    clip = open_clip(frames).levelled(WHOLE)
    return np.stack([grey for _, grey in clip.read()]), clip


def with_gain(gain, offset=0, frames=FRAMES):
    frames = frames.astype(np.float32)
    frames[4:] = frames[4:] * gain + offset
    return frames


@pytest.mark.parametrize(("gain", "offset"), [(16, 0), (1 / 16, 0), (3, 500), (256, -40)])
def test_a_jump_in_gain_is_taken_out_and_reported(gain, offset):
    pixels, clip = levelled(with_gain(gain, offset))
    np.testing.assert_array_equal(pixels[:4], FRAMES[:4])
    np.testing.assert_allclose(pixels, FRAMES, atol=NOISE)
    assert clip.gains() == pytest.approx(dict.fromkeys(range(5, 9), gain), rel=0.01)
    log = Log()
    report_gains(clip.gains(), log.feedback)
    assert "4, from frame 5 on" in log.warnings[0]


def test_any_frames_and_any_window_are_levelled_as_in_a_whole_pass():
    frames = with_gain(16, frames=np.stack([FRAMES, FRAMES // 2, FRAMES], -1))
    whole = list(open_clip(frames).levelled(WHOLE).read_colour())[6]
    corner = Window(650, 100, 40, 30)
    clip = open_clip(frames).levelled(WHOLE)
    for _ in ("measured", "remembered"):
        (part,) = clip.read_colour(lambda _: corner, None, range(6, 7))
        np.testing.assert_array_equal(part.grey, whole.grey[corner.slices])
        np.testing.assert_allclose(part.colour.rgb(), frames[6][corner.slices] / 16, atol=NOISE)
    outside = Window(900, 0, 5, 5)
    assert next(clip.read(lambda _: outside))[1].size == 0


def test_flicker_cloud_blur_and_noise_are_not_gains():
    frames = FRAMES.astype(np.float32)
    frames[3] *= 1.7
    frames[4, :, :300] = 900
    frames[5] = ndimage.gaussian_filter(frames[5], 8)
    frames[6] = RANDOM.normal(3, 1, SCENE.shape)
    frames[7] = 0
    pixels, clip = levelled(frames)
    np.testing.assert_array_equal(pixels, frames)
    assert clip.gains() == {}


def test_a_stored_stack_is_left_as_it_is(tmp_path):
    frames = with_gain(16)
    np.testing.assert_array_equal(levelled(LOSSLESS["E-LSD stack"][0](tmp_path, frames))[0], frames)
