from datetime import datetime, timedelta, timezone

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from elsd.traffic.tracks import measure_tracks
from support.geo import Log, drive, on_map, wkt

UTM = "EPSG:32633"
FEET = "+proj=utm +zone=33 +datum=WGS84 +units=us-ft"
START = datetime(2020, 5, 6, 7, 56, 22, 125000, timezone.utc)


def measure(path, seconds, crs=UTM, noise=0.3, frame=None, **place):
    noisy = path + np.random.default_rng(3).normal(0, noise, path.shape)
    frame = np.arange(len(path)) + 1 if frame is None else frame
    points = on_map(noisy, crs, **place)
    return measure_tracks(np.ones(len(path)), frame, seconds, points, wkt(crs), START)


def turn(one, other):
    return np.abs((np.subtract(one, other) + 180) % 360 - 180)


@pytest.mark.parametrize("rate", [30, 6])
@pytest.mark.parametrize("crs", [UTM, FEET, "EPSG:4326", "EPSG:3857"])
def test_speed_and_heading_are_true_in_any_crs(crs, rate):
    seconds = np.arange(8 * rate + 1) / rate
    for speed, heading in [(6, 0), (14, 47), (30, 270)]:
        measured = measure(drive((0, 0), speed, heading, seconds), seconds, crs)
        assert measured.speed_ms == approx(speed, rel=0.03)
        assert turn(measured.heading, heading).max() < 2
        (track,) = measured.tracks
        assert (track.length_m, track.mean_speed_ms) == approx((8 * speed, speed), rel=0.01)
        assert track.mean_speed_ms <= track.top_speed_ms < 1.03 * speed
        assert turn(track.heading, heading) < 0.5


def test_the_antimeridian_is_no_jump():
    seconds = np.arange(60) / 10
    measured = measure(drive((-40, 0), 15, 90, seconds), seconds, "EPSG:4326", longitude=180)
    assert np.ptp(measured.tracks[0].vertices[:, 0]) > 359
    assert measured.speed_ms == approx(15, rel=0.03)


def test_a_bend_and_a_change_of_speed_are_followed():
    seconds = np.arange(361) / 30
    angle = (8 * seconds + 0.5 * seconds**2) / 100
    measured = measure(100 * np.column_stack([1 - np.cos(angle), np.sin(angle)]), seconds)
    inner = slice(30, -30)
    assert measured.speed_ms[inner] == approx(8 + seconds[inner], rel=0.03)
    assert turn(measured.heading, np.degrees(angle))[inner].max() < 3
    assert measured.tracks[0].length_m == approx(168, rel=0.01)


def test_a_few_positions_far_off_barely_count():
    seconds = np.arange(30) / 6
    path = drive((0, 0), 8, 90, seconds)
    path[[0, 14], 0] += 5
    assert measure(path, seconds, noise=0.1).speed_ms == approx(8, rel=0.03)


def test_a_vehicle_sliding_out_of_view_keeps_its_speed():
    seconds = np.arange(45) / 30
    east = 12 * seconds
    # Its front leaves at 13 m, and then the centre of what is left moves half as fast.
    path = np.column_stack([np.minimum(east, (east + 13) / 2), 0 * east])
    assert measure(path, seconds, noise=0.05).speed_ms == approx(12, rel=0.02)


def test_a_smooth_wander_at_the_end_is_not_taken_for_sliding_out_of_view():
    seconds = np.arange(37) / 10
    wander = 0.7 * np.exp(-(((seconds - 2.5) / 0.4) ** 2)) - 0.5 * np.maximum(seconds - 3.2, 0)
    path = np.column_stack([8.4 * seconds + wander, 0 * seconds])
    assert measure(path, seconds, noise=0).speed_ms == approx(8.4, rel=0.045)


def test_a_standing_vehicle_gains_no_length_and_has_no_heading():
    measured = measure(np.zeros((300, 2)), np.arange(300) / 30)
    assert measured.tracks[0].length_m < 1
    assert np.isnan(measured.heading).all()


@pytest.mark.parametrize("rate", [30, 10, 2])
@pytest.mark.parametrize(
    ("moments", "speeds"),
    [([0, 2, 6, 14, 18, 20], [10, 10, 0, 0, 10, 10]), ([0, 16, 20], [0, 0, 6])],
    ids=["waits at a light", "pulls away as the clip ends"],
)
def test_a_vehicle_that_waits_keeps_its_true_length_and_speeds(moments, speeds, rate):
    seconds = np.arange(20 * rate + 1) / rate
    speed = np.interp(seconds, moments, speeds)
    east = np.append(0, np.cumsum(speed[1:] + speed[:-1]) / 2 / rate)
    measured = measure(np.column_stack([east, 0 * east]), seconds, noise=0.25)
    assert measured.tracks[0].length_m == approx(east[-1], abs=1.5)
    assert np.sqrt(np.mean((measured.speed_ms - speed) ** 2)) < 0.4


def test_gaps_are_bridged_and_times_are_kept():
    frame = np.array([3, 4, 5, 8, 9, 11])
    seconds = (frame - 1) / 10
    measured = measure(drive((0, 0), 10, 0, seconds), seconds, noise=0, frame=frame)
    (track,), bridged = measured.tracks, measured.bridged
    assert (track.first_frame, track.last_frame, track.detections, track.bridged) == (3, 11, 6, 3)
    assert (track.start_time, track.duration_s) == (START + timedelta(seconds=0.2), approx(0.8))
    assert track.vertices[:, 2].tolist() == seconds.tolist()
    assert (bridged.frame.tolist(), bridged.before.tolist()) == ([6, 7, 10], [2, 2, 4])
    expected = on_map(drive((0, 0), 10, 0, [0.5, 0.6, 0.9]), UTM)
    assert np.abs(bridged.points - expected).max() < 1e-3
    assert turn(bridged.heading, 0).max() < 0.1


def test_what_is_not_known_is_null_and_the_log_says_what_to_supply():
    frame = np.arange(20) + 1
    points = drive((0, 0), 2, 90, frame)

    def outcome(seconds, crs, **keywords):
        log = Log()
        track = measure_tracks(
            np.ones(20), frame, seconds, points, crs, None, feedback=log.feedback, **keywords
        ).tracks[0]
        return track.mean_speed_ms, track.heading is not None, log.has("pixel"), log.has("rate")

    assert outcome(frame / 10, "") == (None, False, True, False)
    assert outcome(None, wkt(UTM)) == (None, True, False, True)
    assert outcome(frame / 10, "", pixel_size_m=0.5) == (approx(10), False, False, False)
    assert outcome(frame / 10, "", pixel_size_m=0.5, pixel_size=2)[0] == approx(5)


@given(st.integers(0, 1000))
def test_the_order_of_rows_and_the_other_tracks_change_nothing(seed):
    rng = np.random.default_rng(seed)
    counts = rng.integers(1, 30, 6)
    ids, frame = np.repeat(np.arange(6), counts), np.concatenate([np.arange(n) for n in counts])
    points = frame[:, None] * rng.normal(0, 2, (6, 2))[ids] + rng.normal(0, 0.3, (len(ids), 2))

    def speeds(rows):
        return measure_tracks(
            ids[rows], frame[rows], frame[rows] / 10, points[rows], "", None, pixel_size_m=1
        ).speed_ms

    shuffled = rng.permutation(len(ids))
    together = speeds(shuffled)[np.argsort(shuffled)]
    assert np.array_equal(np.isnan(together), (ids == 0) | (counts[ids] == 1))
    assert together[ids == 3] == approx(speeds(ids == 3), nan_ok=True)
