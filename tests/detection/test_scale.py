"""Any resolution, colour, and the warnings for clips that are out of range."""

import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import ndimage

from elsd.common.feedback import Feedback
from elsd.detection.filtering import images
from elsd.detection.scale import with_vehicle_length
from elsd.pipeline import DetectionSettings, detect
from support.movers import Mover, render, straight

CARS = [Mover(straight(10 + (8 + 10 * lane) * 1j, 4 + lane / 3, 20), 45) for lane in range(4)]


def run(clip, **settings):
    """The detections, the log and the warnings."""
    log, warnings = [], []
    feedback = Feedback(info=log.append, warn=warnings.append)
    result = detect(
        clip, detection=DetectionSettings(**settings), stabilise=False, feedback=feedback
    )
    return result.detections, " ".join(log), " ".join(warnings)


@pytest.mark.parametrize(
    ("zoom", "settings", "source"),
    [
        (1, {}, "measured"),
        (3, {}, "measured"),
        (7, {}, "measured"),
        (12, {"vehicle_length_px": 60}, "as given"),
        (4, {"pixel_size_m": 0.225}, "pixel size"),
    ],
)
def test_cars_of_any_size_are_found_and_the_log_says_where_the_scale_came_from(
    zoom, settings, source
):
    clip = np.kron(render(CARS, 20), np.ones((1, zoom, zoom), np.float32))
    detections, log, warnings = run(clip, **settings)
    assert source in log
    assert not warnings
    assert len({row.track_id for row in detections}) == 4
    assert len(detections) == 80
    for row in detections:
        centre = (row.x_px + 1j * row.y_px) / zoom
        assert min(abs(centre - car.path[row.frame - 1]) for car in CARS) < 0.6
        assert row.length_px == pytest.approx(5 * zoom, rel=0.2)


def test_cars_of_under_three_pixels_are_measured_and_kept_apart_in_adjacent_lanes():
    cars = [
        Mover(straight(12 + 1j * (row + lane), 3 + row / 40, 40), 60)
        for row in (15.3, 46, 77.6)
        for lane in (0, 5.5)
    ]
    detections, log, _ = run(images.binned(render(cars, 40, shape=(96, 220)), 2))
    assert "2.5 px long, as measured" in log
    assert (len({row.track_id for row in detections}), len(detections)) == (6, 240)
    for row in detections:
        centre = 2 * (row.x_px + 1j * row.y_px)
        assert min(abs(centre - car.path[row.frame - 1]) for car in cars) < 1.5


def test_two_bright_aircraft_do_not_set_the_length_of_a_car():
    cars = [Mover(straight(20 + 1j * row, 1.2, 24), 30) for row in range(10, 70, 12)]
    aircraft = [Mover(straight(25 + 1j * row, 9, 24), 90, 20, 12) for row in (95, 130)]
    detections, log, _ = run(render(cars + aircraft, 24, shape=(150, 260)))
    assert "5.0 px long, as measured" in log
    assert len({row.track_id for row in detections}) == 7


def test_the_gaps_between_carriages_are_not_measured_as_tiny_cars():
    way = straight(120 + 24j, 1.5, 100)
    train = [Mover(way + 25 * place, 40, 24, 3.5) for place in np.arange(-3.5, 4)]
    detections, log, _ = run(render(train, 100, shape=(48, 400)))
    assert "too few movers" in log
    assert len({row.track_id for row in detections}) == 1
    assert np.median([row.length_px for row in detections]) == pytest.approx(200, rel=0.1)


def test_a_lorry_and_one_car_that_disagree_do_not_set_the_length():
    lorry, car = (straight(30 + 1j * row, 3, 24) for row in (15, 40))
    _, log, _ = run(render([Mover(lorry, 60, 16, 6), Mover(car, 15)], 24, shape=(60, 140)))
    assert "too few movers" in log


def measured_length(log):
    return float(re.search(r"A car is ([\d.]+) px long, as measured", log)[1])


@pytest.mark.parametrize("zoom", [1, 4])
def test_buses_alone_give_a_cars_length_by_their_width(zoom):
    ways = [zoom * straight(20 + 1j * row, 1.5 + row / 50, 40) for row in (12, 30, 48)]
    buses = [Mover(way, 40, 13 * zoom, 2.8 * zoom) for way in ways]
    detections, log, _ = run(render(buses, 40, shape=(60 * zoom, 140 * zoom)))
    assert measured_length(log) == pytest.approx(5 * zoom, rel=0.2)
    assert (len({row.track_id for row in detections}), len(detections)) == (3, 120)


@pytest.mark.parametrize("from_disk", [False, True])
def test_large_cars_at_many_frames_a_second_are_not_measured_by_their_parts(from_disk, monkeypatch):
    if from_disk:
        monkeypatch.setattr("elsd.pipeline.job.SPOOL_BYTES", 0)
    paths = [straight(60 + (30 + 50 * lane) * 1j, 1 + lane / 8, 100) for lane in range(4)]
    # A bonnet, a dark windscreen and a roof, 30 px long in all.
    parts = [(11, 60, 8), (4, -20, 6), (-7, 60, 16)]
    cars = [Mover(path + ahead, *look, 13) for path in paths for ahead, *look in parts]
    detections, log, _ = run(render(cars, 100, shape=(210, 260)))
    assert measured_length(log) == pytest.approx(30, rel=0.2)
    assert len({row.track_id for row in detections}) == 4


def test_cars_that_hardly_move_in_the_first_frames_are_measured_on_later_ones():
    way = np.maximum(np.arange(100) - 24, 0) * 2.5
    cars = [Mover(40 + way + 1j * row, 50, 30, 13) for row in (30, 80, 130)]
    _, log, _ = run(render(cars, 100, shape=(160, 260)))
    assert measured_length(log) == pytest.approx(30, rel=0.2)


def test_many_cars_in_later_frames_outvote_two_lorries_in_the_first():
    lorries = [Mover(straight(20 + lane, 2, 24), 60, 11, 4) for lane in (20j, 60j)]
    cars = [Mover(straight(10 + (8 + 12 * lane) * 1j, 3 + lane / 5, 24), 45) for lane in range(7)]
    samples = [render(movers, 24, (96, 128)) for movers in (lorries, cars)]
    first, both = (
        with_vehicle_length(DetectionSettings(), given, Feedback()).vehicle_length_px
        for given in (samples[:1], samples)
    )
    assert first > 9
    assert both == pytest.approx(5, abs=1)


def test_two_large_cars_that_are_lost_in_fine_pixels_are_measured():
    cars = [Mover(straight(50 + 1j * row, 12, 24), 6, 40, 18) for row in (60, 140)]
    detections, log, _ = run(render(cars, 24, shape=(200, 400), noise=10))
    assert measured_length(log) == pytest.approx(40, rel=0.2)
    assert len({row.track_id for row in detections}) == 2


def test_doubling_keeps_a_slope_in_its_place():
    def slope(size):
        return np.add.outer(np.arange(size) + 0.5, 3 * (np.arange(size) + 0.5))[None] / size

    inner = np.s_[:, 4:-4, 4:-4]
    assert images.doubled(slope(8))[inner] == pytest.approx(slope(16)[inner])


def test_a_car_of_the_grounds_own_luminance_is_found_by_its_colour():
    car = Mover(straight(10 + 24j, 2, 40), 40)
    paint = render([car], 40, noise=0, texture=0) - 110
    clip = render([], 40)[..., None] + paint[..., None] * np.float32([1, -0.4266, -0.4266])
    assert not run(clip @ np.float32([0.299, 0.587, 0.114]))[0]
    detections = run(clip)[0]
    assert [row.track_id for row in detections] == [1] * 40
    assert max(abs(row.x_px + 1j * row.y_px - car.path[row.frame - 1]) for row in detections) < 1


def test_a_lorry_of_the_grounds_own_luminance_is_one_track():
    lorry = Mover(straight(14 + 24j, 2, 40), 40, 16, 3)
    paint = render([lorry], 40, noise=0, texture=0) - 110
    clip = render([], 40)[..., None] + paint[..., None] * np.float32([1, -0.4266, -0.4266])
    detections = run(clip, vehicle_length_px=5)[0]
    assert [row.track_id for row in detections] == [1] * 40
    for row in detections:
        assert abs(row.x_px + 1j * row.y_px - lorry.path[row.frame - 1]) < lorry.length / 5


def test_a_clip_that_is_out_of_range_draws_a_warning_that_says_what_to_change():
    assert "Use more frames" in run(render(CARS, 5))[2]
    assert "Check the pixel size" in run(render(CARS, 20), pixel_size_m=5)[2]

    shifts = np.random.default_rng(0).normal(0, 3, (40, 2))
    ground = np.kron(np.random.default_rng(1).choice([60.0, 160], (6, 8)), np.ones((16, 16)))
    shaking = np.array(
        [ndimage.shift(ndimage.gaussian_filter(ground, 1), by, mode="nearest") for by in shifts]
    )
    assert "Switch stabilising on" in run(shaking)[2]

    endless = Mover(straight(50 + 24j, 0.5, 100), 50, length=1000, breadth=4)
    assert "cars long" in run(render([endless], 100, shape=(48, 620)))[2]


@given(st.integers(0, 10_000), st.integers(1, 12), st.integers(1, 12), st.integers(1, 4))
def test_smoothing_and_binning_agree_with_scipy_and_numpy(seed, rows, cols, factor):
    stack = np.random.default_rng(seed).normal(size=(2, rows, cols)).astype(np.float32)
    kernel = np.outer([1, 2, 1], [1, 2, 1])[None] / 16
    expected = ndimage.correlate(stack, kernel, mode="nearest")
    assert images.smooth(stack) == pytest.approx(expected, abs=1e-5)
    padded = np.pad(stack, ((0, 0), (0, -rows % factor), (0, -cols % factor)), "edge")
    expected = padded.reshape(2, -1, factor, padded.shape[2] // factor, factor).mean(axis=(2, 4))
    assert images.binned(stack, factor) == pytest.approx(expected, abs=1e-5)


@given(st.integers(0, 10_000), st.integers(3, 9))
def test_the_third_lowest_is_that_of_a_sort(seed, count):
    stack = np.random.default_rng(seed).normal(size=(count, 5, 6))
    stack[stack > 0.5] = np.nan
    np.testing.assert_equal(images.third_lowest(stack), np.sort(stack, axis=0)[2])
