import cv2
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from elsd.imagery.frame_info import FrameInfo
from elsd.imagery.opening.lost_frames import frame_ticks
from elsd.pipeline import DetectionSettings, RunSettings, detect
from support.movers import Mover, render, straight


def ticks(seconds=None, names=None):
    count = len(seconds or names)
    pairs = zip(names or ["frame"] * count, seconds or [None] * count)
    return frame_ticks([FrameInfo(1, name, seconds=time) for name, time in pairs]).tolist()


@settings(derandomize=True)
@given(st.sets(st.integers(1, 38), max_size=12), st.floats(0.01, 0.9), st.integers(1, 5))
def test_times_and_names_each_tell_which_frames_are_lost(lost, interval, step):
    kept = [index for index in range(40) if index not in lost]
    jitter = np.random.default_rng(0).uniform(-0.05, 0.05, len(kept))
    assert ticks(seconds=((kept + jitter) * interval).tolist()) == kept
    names = [f"clip2_{step * index:04}.png" for index in kept]
    assert ticks(names=names) == kept
    assert ticks(seconds=[index / 10 for index in range(len(kept))], names=names) == kept


@pytest.mark.parametrize(
    "given",
    [
        {"seconds": [0, 1, 2, 4, 5, 6]},
        {"seconds": [0, 0.08, 0.2, 0.28, 0.4, 0.48]},
        {"seconds": [0.5] * 6},
        {"names": [f"{time}.png" for time in (120057, 120058, 120059, 120100, 120101, 120102)]},
        {"names": [f"{number}.png" for number in (1, 7, 23, 24, 90, 94)]},
        {"names": [f"{number}.png" for number in (6, 5, 4, 3, 2, 1)]},
    ],
    ids=["whole seconds", "10 of 25", "one time", "a minute's turn", "no counter", "backwards"],
)
def test_what_only_looks_like_a_gap(given):
    assert ticks(**given) == list(range(6))


@pytest.mark.parametrize("window_frames", [None, 12])
def test_fast_cars_keep_their_tracks_across_lost_files(tmp_path, window_frames):
    cars = [Mover(straight(10 + 1j * row, 6 + row / 20, 32)) for row in (10, 24, 38)]
    kept = [index for index in range(32) if index not in (3, 4, 9, 15, 16, 21, 26, 27)]
    for index, frame in zip(kept, render(cars, 32, shape=(48, 280))[kept]):
        cv2.imwrite(str(tmp_path / f"{index:03}.png"), frame.round().astype(np.uint8))
    result = detect(
        tmp_path,
        detection=DetectionSettings(vehicle_length_px=5),
        run=RunSettings(window_frames=window_frames),
        stabilise=False,
    )
    assert [track.detections for track in result.tracks] == [len(kept)] * 3
    for found in result.detections:
        centre = found.x_px + 1j * found.y_px
        assert min(abs(centre - car.path[kept[found.frame - 1]]) for car in cars) < 0.6
