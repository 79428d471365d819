"""One synthetic clip in every form: the same pixels, and the same detections."""

import numpy as np
import pytest

from elsd.imagery.opening.open_clip import open_clip
from support.agreement import FLAWED, agreement, clean_frames
from support.deliveries import LOSSLESS, h264

FRAMES = clean_frames()


@pytest.mark.parametrize("form", LOSSLESS)
def test_a_lossless_form_agrees_with_the_clean_stack(tmp_path, form):
    write, gain, offset = LOSSLESS[form]
    source = write(tmp_path, FRAMES)
    with open_clip(source) as clip:
        pixels = [frame[: clip.height, : clip.width] for _, frame in clip.read()]
    np.testing.assert_array_equal(pixels, FRAMES * float(gain) + offset)
    assert agreement(source) >= 0.97


@pytest.mark.parametrize("flaw", FLAWED)
def test_a_flawed_clip_agrees_with_the_clean_stack(tmp_path, flaw):
    assert agreement(*FLAWED[flaw](tmp_path, FRAMES)) >= 0.97


def test_h264_nearly_agrees(tmp_path):
    assert agreement(h264(18)(tmp_path, FRAMES)) >= 0.9
