"""Vehicles that wait for longer than a time window."""

import numpy as np
import pytest

from elsd.pipeline import (
    ClipOptions,
    DetectionSettings,
    Feedback,
    Region,
    RunSettings,
    SolverSettings,
    detect,
)
from elsd.pipeline.decomposing import extracting, write_decomposition
from support.movers import Mover, red_light, render

FRAMES = 600  # four time windows
CARS, QUIET = DetectionSettings(vehicle_length_px=5), Feedback().quiet()


def waiting(stops, goes, row=24, contrast=40, heading=1):
    """At 30 frames a second and 1 m a pixel, it goes 10 m/s and brakes in 4 s."""
    return Mover(64 + 1j * row + heading * red_light(FRAMES, 0.33, stops, goes, 120), contrast)


def found_in(cars):
    clip = render(cars, FRAMES)
    return detect(clip, detection=CARS, stabilise=False, feedback=QUIET).detections


def assert_followed(detections, car):
    own = [row for row in detections if abs(row.y_px - car.path[0].imag) < 3]
    frames = np.array([row.frame - 1 for row in own])
    assert len({row.track_id for row in own}) == 1
    assert len(set(frames)) == len(frames)
    assert set(frames) >= set(np.flatnonzero(np.abs(car.path.real - 64) < 55))
    assert np.abs([row.x_px + 1j * row.y_px for row in own] - car.path[frames]).max() < 3


@pytest.mark.parametrize(
    ("stops", "goes"), [(125, 470), (175, 430), (140, 320), (170, np.inf), (-np.inf, 460)]
)
def test_a_car_is_reported_under_one_id_all_through_a_long_red_light(stops, goes):
    cars = [waiting(stops, goes, 14), waiting(stops + 10, goes + 10, 34, -30, heading=-1)]
    detections = found_in(cars)
    for car in cars:
        assert_followed(detections, car)


def test_a_waiting_car_is_reported_only_while_the_frames_show_it():
    car = waiting(170, np.inf)
    car.path[450:] = np.nan
    assert max(row.frame for row in found_in([car])) == 450


def test_a_mark_on_the_ground_is_not_taken_for_a_car_that_vanished_beside_it():
    car, mark = waiting(190, np.inf), Mover(np.full(FRAMES, 68 + 24j), 40)
    car.path[155:] = np.nan
    assert max(row.frame for row in found_in([car, mark])) == 150


def test_a_car_that_leaves_is_not_the_one_that_stopped_in_the_other_lane():
    cars = [waiting(140, np.inf, 22), waiting(-np.inf, 460, 27, heading=-1)]
    detections = found_in(cars)
    assert len({row.track_id for row in detections}) == 2
    assert_followed(detections, cars[1])


def test_a_stored_decomposition_gives_the_waiting_car_too(tmp_path):
    car = waiting(140, 460)
    parts = {
        name: str(tmp_path / f"{name}.tif") for name in ("foreground", "residual", "background")
    }
    shared = {"run": RunSettings(), "feedback": QUIET}
    choices = {"clip": ClipOptions(), "region": Region(), "solver": SolverSettings()}
    write_decomposition(render([car], FRAMES), parts, stabilise=False, **choices, **shared)
    with extracting(parts, detection=CARS, include_bridged=False, **shared) as found:
        assert_followed(found.collect().detections, car)
