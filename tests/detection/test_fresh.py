import numpy as np
import pytest

from elsd.detection.filtering.fresh import fresh_frames, fresh_if_rate_was_raised
from support.movers import Mover, render, straight


def traffic(frames, speed):
    return render(
        [Mover(straight(8 + 1j * row, speed, frames), 80) for row in (10, 24, 38)], frames
    )


def fresh_of(clip):
    usable = np.arange(len(clip))
    return fresh_frames(clip - np.median(clip, axis=0), clip, usable, 0.1).tolist()


@pytest.mark.parametrize("run", [2, 2.5, 6, 12.5, 30])
def test_repeats_are_found_although_a_codec_changes_their_ground(run):
    shown = (np.arange(round(10 * run)) / run).astype(int)
    clip = traffic(10, 8)[shown]
    clip += np.random.default_rng(0).normal(0, 1.5, clip.shape).astype(np.float32)
    assert fresh_of(clip) == np.searchsorted(shown, range(10)).tolist()


def test_a_few_spoilt_frames_make_no_repeats_of_the_others():
    clip = traffic(100, 0.3)
    clip[5::18, 20:30] += 120
    assert fresh_of(clip) == list(range(100))


@pytest.mark.parametrize(
    ("shown", "fresh"),
    [
        (np.arange(10).repeat(3), range(0, 30, 3)),
        (np.arange(10), None),
        (np.r_[0:5, 4:10], None),
        (np.zeros(30, int), None),
    ],
)
def test_the_background_is_fitted_again_only_for_many_repeats_of_several_frames(shown, fresh):
    clip = traffic(10, 8)[shown]
    found = fresh_if_rate_was_raised(clip, np.broadcast_to(np.median(clip, axis=0), clip.shape))
    assert found is None if fresh is None else found.tolist() == list(fresh)
