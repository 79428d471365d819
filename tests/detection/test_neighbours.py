"""Vehicles in single file or in adjacent lanes stay apart, and lorries and trains stay whole."""

import numpy as np
import pytest

from elsd.detection.settings import DetectionSettings
from support.accuracy import counts_on_a_copy, frames_of, resized
from support.movers import Mover, assert_followed, render, straight, vehicles_in


def in_a_row(places, speed, contrast=35, length=5):
    return [Mover(straight(20 + x + 24j, speed, 100), contrast, length) for x in places]


@pytest.mark.parametrize("contrast", [35, -35])
@pytest.mark.parametrize(
    ("places", "speed"),
    [([0, 7, 14], 0.25), ([0, 7, 14.5, 21, 28], 0.3), (np.arange(7) * 7.3, 0.4)],
)
def test_like_cars_that_crawl_bumper_to_bumper_are_one_track_each(places, speed, contrast):
    cars = in_a_row(places, speed, contrast)
    assert_followed(*vehicles_in(render(cars, 100)), cars)


@pytest.mark.parametrize(
    ("places", "length"),
    [([0, 9.5], 8), ([0, 15, 30], 14), (np.arange(6) * 4.5, 2.5)],
    ids=["a lorry and its trailer", "three wagons", "a lorry's load"],
)
def test_the_parts_of_one_vehicle_are_no_queue(places, length):
    table, ids = vehicles_in(render(in_a_row(places, 0.3, length=length), 100))
    whole = Mover(straight(20 + np.mean(places) + 24j, 0.3, 100))
    assert_followed(table, ids, [whole])


def test_a_convoy_of_radar_shadows_is_not_taken_for_a_train():
    frames, settings = resized(frames_of("radar_gate"), 0.5), DetectionSettings(polarity="darker")
    assert counts_on_a_copy(frames, "radar_gate", settings, zoom=0.5)[2] >= 0.75


@pytest.mark.parametrize(("contrasts", "speed"), [((20, 44), 0.45), ((-32, 24), 0.9)])
def test_a_car_that_creeps_past_a_lorry_is_not_its_part_or_shadow(contrasts, speed):
    lorry = Mover(straight(20 + 22j, speed, 100), contrasts[0], 16, 3)
    car = Mover(straight(16 + 25.8j, speed + 0.08, 100), contrasts[1])
    assert_followed(*vehicles_in(render([lorry, car], 100)), [lorry, car], within=1.5)


def test_trains_that_pass_each_other_are_two():
    ways = straight(110 + 22j, 0.6, 100), straight(180 + 26.5j, -0.8, 100)
    trains = [Mover(way, 40, 150, 3.2) for way in ways]
    assert_followed(*vehicles_in(render(trains, 100, shape=(48, 300))), trains, within=5)


def test_a_train_has_no_wake_to_own_a_duller_car_behind_it():
    train = Mover(straight(170 + 16j, 0.6, 100), 60, 150, 4)
    car = Mover(straight(30 + 32j, 0.5, 100), 20)
    table, ids = vehicles_in(render([train, car], 100, shape=(48, 330)))
    assert_followed(table, ids, [train, car], within=5)
