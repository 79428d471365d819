import numpy as np
import pytest

from elsd.pipeline import ClipOptions, DetectionSettings, detect
from support.movers import Mover, render, straight

FRAMES = 300


def detect_at(rate, movers, **settings):
    return detect(
        render(movers, FRAMES, shape=(64, 160)),
        clip=ClipOptions(frame_rate=rate),
        detection=DetectionSettings(**{"vehicle_length_px": 5, **settings}),
        stabilise=False,
    )


def traffic(speed):
    return [Mover(straight(10 + 1j * y, speed, FRAMES)) for y in (10, 25, 55)]


def test_a_creeping_lorry_is_found_at_thirty_frames_a_second():
    lorry = Mover(straight(60 + 40j, 0.035, FRAMES), 30, 17, 3.5)
    found = detect_at(30, [lorry]).detections
    assert [d.frame for d in found] == list(range(1, FRAMES + 1))
    assert np.abs([d.x_px + 1j * d.y_px for d in found] - lorry.path).max() < 2


@pytest.mark.parametrize(
    ("rate", "speed", "windows"),
    [(30, 0.4, 1), (10, 0.4, 2), (None, 0.4, 2), (30, 1.5, 2)],
    ids=["fast video", "slow video", "no clock", "time-lapse"],
)
def test_time_windows_are_long_where_the_clock_and_the_traffic_agree(rate, speed, windows):
    result = detect_at(rate, traffic(speed))
    assert (result.tiles, len(result.tracks)) == (windows, 3)


def test_the_plain_rule_keeps_its_time_windows():
    assert detect_at(30, traffic(0.4), rule="plain").tiles == 2
