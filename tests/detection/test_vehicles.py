"""Each kind of vehicle and of false alarm, planted in a synthetic clip."""

import numpy as np
import pytest
from scipy import ndimage

from elsd.detection.filtering.evidence import noise_of
from elsd.detection.filtering.series import Series
from support.movers import Mover, assert_followed, errors, ground, render, straight, vehicles_in


@pytest.mark.parametrize(
    ("speed", "frames"),
    [(0.1, 150), (0.25, 60), (0.5, 20), (1, 10), (1, 60), (3, 5), (6, 15), (15, 7), (28, 5)],
)
@pytest.mark.parametrize("noise", [0, 2])
def test_a_lone_car_is_centred_within_half_a_pixel_at_any_pace(speed, frames, noise):
    car = Mover(straight(8.3 + 20.6j, speed + 0.03j, frames))
    assert_followed(*vehicles_in(render([car], frames, noise=noise)), [car])


@pytest.mark.parametrize("noise", [0, 2])
def test_a_car_on_featureless_ground(noise):
    car = Mover(straight(10 + 20j, 2, 20))
    assert_followed(*vehicles_in(render([car], 20, noise=noise, texture=0)), [car])


def test_a_faint_dark_car_is_found_beside_bright_ones():
    cars = [
        Mover(straight(10 + 10j, 2, 40), 90),
        Mover(straight(118 + 24j, -2, 40), -10),
        Mover(straight(20 + 38j, 2.3, 40), 70),
    ]
    assert_followed(*vehicles_in(render(cars, 40)), cars, within=1.5)


def test_tracking_finds_a_car_too_faint_for_one_frame():
    car = Mover(straight(10 + 24j, 2, 50), 8)
    clip = render([car], 50, noise=3.5, texture=2)
    assert len(vehicles_in(clip, tracking=False)[0]) < 10
    assert_followed(*vehicles_in(clip), [car], share=0.7, within=3)


@pytest.mark.parametrize("seed", range(3))
def test_a_faint_car_that_leaves_a_trail_needs_few_frames(seed):
    car = Mover(straight(20 + 24j, 3.5, 22), 7)
    table, ids = vehicles_in(render([car], 22, noise=3, texture=2, seed=seed))
    assert_followed(table, ids, [car], share=0.7, within=3)


@pytest.mark.parametrize("frames", [50, 80, 140])
@pytest.mark.parametrize("contrast", [60, -35])
def test_a_long_slow_lorry_is_one_whole_object(frames, contrast):
    lorry = Mover(straight(20 + 24j, 0.5, frames), contrast, length=20, breadth=4)
    table, ids = vehicles_in(render([lorry], frames))
    assert_followed(table, ids, [lorry], share=0.9, within=2)
    assert 19 <= np.median(table["width"]) <= 24


@pytest.mark.parametrize(
    ("length", "breadth", "velocity", "frames", "contrast"),
    [(20, 4, 0.5, 30, 60), (20, 4, 0.4 + 0.3j, 30, -60), (40, 12, 1, 40, 60)],
)
def test_a_vehicle_that_moves_less_than_its_length(length, breadth, velocity, frames, contrast):
    lorry = Mover(
        straight(35 + 24j, velocity, frames), contrast, length, breadth, np.angle(velocity)
    )
    assert_followed(*vehicles_in(render([lorry], frames, shape=(64, 128))), [lorry], within=1)


def test_a_lorry_that_moves_less_than_its_length_over_uneven_ground():
    lorry = Mover(straight(30 + 32j, 0.5, 30), 60, length=20, breadth=4)
    clip = render([lorry], 30, shape=(64, 128), texture=18)
    assert_followed(*vehicles_in(clip), [lorry], within=1)


@pytest.mark.parametrize("seed", range(2))
def test_a_faint_lorry_that_creeps(seed):
    lorry = Mover(straight(50 + 24j, 0.12, 100), 5, length=17, breadth=3.5)
    assert_followed(*vehicles_in(render([lorry], 100, seed=seed)), [lorry], within=3)


@pytest.mark.parametrize(("angle", "is_found"), [(0, True), (np.pi, True), (1.2, False)])
def test_a_short_track_is_believed_only_along_a_road(angle, is_found):
    road = [Mover(straight(start + 12j, 3, 30)) for start in (5, -25)]
    step = 2 * np.exp(1j * angle)
    car = Mover(straight(70 + 22j - 10 * step, step, 30), 25, angle=angle)
    car.path[:10] = car.path[14:] = np.nan
    table, _ = vehicles_in(render([*road, car], 30))
    assert np.count_nonzero(errors(table, car) < 2) == 4 * is_found


@pytest.mark.parametrize("cab_contrast", [90, -40])
@pytest.mark.parametrize("speed", [0.5, 3])
def test_cab_and_trailer_are_one_object(cab_contrast, speed):
    frames = 100 if speed < 1 else 30
    lorry = Mover(straight(16 + 24j, speed, frames))
    trailer = Mover(lorry.path - 2.5, 50, length=15, breadth=3.5)
    cab = Mover(lorry.path + 8.25, cab_contrast, length=3.5, breadth=3.5)
    assert_followed(*vehicles_in(render([trailer, cab], frames)), [lorry], share=0.9, within=2.5)


@pytest.mark.parametrize("contrasts", [(50, 50, 50, 50), (80, 35, 60, 45), (50, -40, 60, -30)])
@pytest.mark.parametrize(("speed", "frames"), [(0.5, 120), (2, 40)])
def test_a_queue_is_several_cars(contrasts, speed, frames):
    queue = [
        Mover(straight(10 + 7.5 * place + 24j, speed, frames), contrast)
        for place, contrast in enumerate(contrasts)
    ]
    assert_followed(*vehicles_in(render(queue, frames)), queue, share=0.9, within=1.2)


@pytest.mark.parametrize("frames", [60, 100])
@pytest.mark.parametrize("seed", range(4))
def test_the_duller_cars_of_a_crawling_queue_are_found_too(seed, frames):
    rng = np.random.default_rng(seed)
    places = 24j + np.cumsum(rng.uniform(10, 14, 6))
    contrasts = rng.permutation([22, 25, -25, 45, 50, -45])
    ways = [straight(place, 35 / frames, frames) for place in places]
    queue = [Mover(way, contrast) for way, contrast in zip(ways, contrasts)]
    assert_followed(*vehicles_in(render(queue, frames, seed=seed)), queue, share=0.9, within=1.2)


@pytest.mark.parametrize("tracking", [True, False])
@pytest.mark.parametrize("offset", [2.5j, 1.5 + 2.5j, 3 + 1.5j])
def test_a_car_and_its_shadow_are_one_object(tracking, offset):
    car = Mover(straight(10 + 24j, 2, 40), 60)
    clip = render([car, Mover(car.path + offset, -35)], 40)
    assert_followed(*vehicles_in(clip, tracking=tracking), [car], within=1.2)


@pytest.mark.parametrize("tracking", [True, False])
@pytest.mark.parametrize("waits", [20, 30, 42])
def test_a_car_that_drives_off_leaves_no_ghost(tracking, waits):
    car = Mover(20 + 24j + 2.0 * np.maximum(np.arange(60) - waits, 0))
    table, _ = vehicles_in(render([car], 60), tracking=tracking)
    assert errors(table, car).max() < 2
    assert set(table["frame"]) >= set(range(waits + 3, 60))


def test_a_car_that_waits_is_reported_only_on_a_track():
    car = Mover(20 + 24j + 2.0 * np.maximum(np.arange(60) - 42, 0))
    clip = render([car], 60, shape=(160, 160))
    assert_followed(*vehicles_in(clip), [car], share=1, within=1.5)
    assert 42 <= vehicles_in(clip, tracking=False)[0]["frame"].min() <= 45


@pytest.mark.parametrize("contrast", [40, -25])
def test_a_car_keeps_its_id_through_a_red_light_and_a_parked_one_has_none(contrast):
    speed = np.convolve(np.repeat([1.5, 0, 1.5], [24, 60, 24]), np.ones(9) / 9, "valid")
    car = Mover(20 + 24j + np.cumsum(speed), contrast)
    parked = Mover(straight(50 + 34j, 0, 100), 50)
    assert_followed(*vehicles_in(render([car, parked], 100)), [car], within=2)


@pytest.mark.parametrize("speed", [0.6, 3])
def test_cars_in_adjacent_lanes_stay_two(speed):
    frames = int(60 / speed)
    cars = [Mover(straight(20 + 20j + lane, speed, frames), 40) for lane in (0, 3.6j)]
    assert_followed(*vehicles_in(render(cars, frames)), cars, within=0.8)


@pytest.mark.parametrize(
    ("length", "breadth", "speed"),
    [(17, 3.5, 0.12), (30, 7, 0.3), (70, 12, 0.3), (70, 16, 0.3), (200, 3.5, 0.6)],
)
def test_a_large_slow_body_is_one_object_of_its_own_size(length, breadth, speed):
    heading = np.exp(0.1j)
    body = Mover(straight(125 + 30j, speed * heading, 100), 35, length, breadth, 0.1)
    table, ids = vehicles_in(render([body], 100, shape=(72, 310)))
    assert_followed(table, ids, [body], within=1 + length / 50)
    assert table["body_length"] == pytest.approx(length, rel=0.1)
    assert table["body_width"] == pytest.approx(breadth, abs=1)


@pytest.mark.parametrize("speed", [0.4, 2])
def test_a_ship_that_sails_along_the_edge_of_the_picture_is_found(speed):
    frames = int(40 / speed) + 20
    ship = Mover(straight(30 + 3j, speed, frames), 70, 36, 8)
    assert_followed(*vehicles_in(render([ship], frames, shape=(48, 160))), [ship], within=2)


def test_a_ship_owns_its_wake():
    ship = Mover(straight(110 + 32j, 0.4, 100), 70, 36, 8)
    wake = [Mover(ship.path - 24 - 14 * part, 18 - 4 * part, 9, 6 + part) for part in range(3)]
    table, ids = vehicles_in(render([ship, *wake], 100, shape=(64, 200), texture=1))
    assert_followed(table, ids, [ship], within=2)


def test_a_boat_that_crosses_a_ships_wake_is_its_own():
    ship = Mover(straight(130 + 32j, 0.4, 100), 70, 36, 8)
    boat = Mover(straight(95 + 17j, 0.3j, 100), 30, angle=np.pi / 2)
    found = vehicles_in(render([ship, boat], 100, shape=(64, 200), texture=1))
    assert_followed(*found, [ship, boat], within=2)


def test_a_lorry_is_reported_and_not_its_long_shadow():
    lorry = Mover(straight(20 + 20j, 4, 24), 80, 16, 2.8)
    clip = render([lorry, Mover(lorry.path + 2 + 4.5j, -50, 19, 6)], 24, shape=(48, 140))
    assert_followed(*vehicles_in(clip), [lorry], within=1.5)


def test_a_clear_fast_car_needs_only_three_frames_of_a_long_clip():
    car = Mover(straight(103 + 24j, 10, 40), 80)
    car.path[3:] = np.nan
    assert_followed(*vehicles_in(render([car], 40)), [car], share=1)


def test_a_fast_aircraft_is_one_object():
    body = Mover(straight(30 + 40j, 22, 12), 45, 34, 5)
    clip = render([body, Mover(body.path, 45, 6, 32)], 12, shape=(80, 320))
    assert_followed(*vehicles_in(clip), [body], within=2)


@pytest.mark.parametrize(
    ("polarity", "kept"), [("any", [0, 1]), ("brighter", [0]), ("darker", [1])]
)
@pytest.mark.parametrize("tracking", [True, False])
def test_polarity_chooses_between_bright_and_dark_movers(polarity, kept, tracking):
    cars = [Mover(straight(10 + 12j, 3, 30), 40), Mover(straight(110 + 34j, -3, 30), -40)]
    found = vehicles_in(render(cars, 30), polarity=polarity, tracking=tracking)
    assert_followed(*found, [cars[index] for index in kept])


def test_ground_that_is_clipped_to_white_does_not_lower_the_noise_of_the_rest():
    difference = np.random.default_rng(0).normal(0, 4, (27, 60, 200)).astype(np.float32)
    expected = np.median(noise_of(Series(difference), 0.05)[:, :50])
    difference[:, :, 60:] = 0
    assert np.median(noise_of(Series(difference), 0.05)[:, :50]) == pytest.approx(expected, 0.05)


def test_a_dark_car_is_kept_as_it_crosses_a_white_marking():
    car = Mover(straight(10 + 24j, 5, 20), -50)
    marking = Mover(straight(60 + 24j, 0, 20), 50)
    assert_followed(*vehicles_in(render([car, marking], 20)), [car], share=1)


def test_a_car_is_not_reported_once_its_centre_has_left_the_picture():
    table, _ = vehicles_in(render([Mover(straight(30 + 20.3j, 0.5j, 64), breadth=3)], 64))
    assert set(range(53)) <= set(table["frame"]) <= set(range(57))


def test_flicker_that_does_not_travel_is_dropped():
    rng = np.random.default_rng(3)
    glints = [
        Mover(np.where(rng.random(60) < 0.3, place + rng.normal(0, 0.3, 60), np.nan), 120, 3, 3)
        for place in rng.uniform(8, 120, 12) + 1j * rng.uniform(6, 26, 12)
    ]
    car = Mover(straight(6 + 40j, 1.8, 60), 25)
    clip = render([*glints, car], 60)
    assert len(vehicles_in(clip, tracking=False)[0]) > 200
    assert_followed(*vehicles_in(clip), [car], within=1)


def test_roofs_that_lean_as_the_satellite_passes_are_not_vehicles():
    roofs = [
        Mover(straight(place, 0.04 + 0.03j, 60), contrast, length, breadth)
        for place, contrast, length, breadth in (
            (20 + 20j, 80, 22, 16),
            (60 + 26j, -50, 14, 24),
            (100 + 22j, 100, 8, 8),
        )
    ]
    assert len(vehicles_in(render(roofs, 60))[0]) == 0


def test_drifting_cloud_is_not_a_vehicle():
    cloud = ndimage.gaussian_filter(np.random.default_rng(5).normal(size=(96, 200)), 9)
    cloud = 14 * np.maximum(cloud / cloud.std(), 0)
    car = Mover(straight(120 + 60j, -2, 50))
    clip = render([car], 50, shape=(96, 128))
    clip += np.array([cloud[:, 60 - frame : 188 - frame] for frame in range(50)])
    assert_followed(*vehicles_in(clip), [car], share=0.9, within=1.5)


@pytest.mark.parametrize("order", [1, -1], ids=["leaves", "enters"])
def test_a_car_is_found_while_most_of_it_is_in_view_and_not_on_the_dark_rim_after(order):
    car = Mover(straight(41.6 + 24j, 3, 40)[::order], -50)
    clip = render([car], 40)
    clip[:, :, 99] -= 30 * (np.arange(40) > 20)[::order, None]
    clip[:, :, 100:] = np.nan
    car.path[car.path.real > 100] = np.nan
    assert_followed(*vehicles_in(clip), [car], share=1, within=1.5)


def on_calm_water(contrast, speed=0.25):
    """A small, slow spot with this contrast in each of 100 frames."""
    spot = Mover(straight(40 + 24j, speed, 100), 1, length=4, breadth=3)
    cover = render([spot], 100, noise=0, texture=0) - 110
    return spot, render([], 100, texture=0) + cover * np.reshape(contrast, (-1, 1, 1))


@pytest.mark.parametrize("period", [35, 50, 90])
def test_a_whitecap_that_flares_and_fades_is_not_a_boat(period):
    _, clip = on_calm_water(12 + 11 * np.sin(2 * np.pi * np.arange(100) / period))
    assert len(vehicles_in(clip)[0]) == 0


def test_a_boat_that_is_as_faint_but_steady_is_found():
    boat, clip = on_calm_water(np.full(100, 12))
    assert_followed(*vehicles_in(clip), [boat], share=0.8, within=1.5)


def test_a_slow_car_that_drives_into_shade_is_no_whitecap():
    car, clip = on_calm_water(np.full(100, 40), speed=0.35)
    clip[:, :, 57:] *= 0.3
    assert_followed(*vehicles_in(clip), [car], share=0.5, within=1.5)


def test_waves_are_not_vehicles():
    waves = ndimage.gaussian_filter(np.random.default_rng(7).normal(size=(60, 96, 128)), (2, 1, 2))
    clip = render([], 60, shape=(96, 128))
    clip[:, :48] += 3 * (waves[:, :48] / waves.std()) ** 3
    assert len(vehicles_in(clip)[0]) == 0


@pytest.mark.parametrize(
    "clip",
    [
        np.zeros((8, 32, 32)),
        np.full((8, 32, 32), 77.0),
        np.repeat(ground((48, 64), 30)[None], 12, axis=0),
        (ground((48, 64), 30) * np.linspace(0.9, 1.1, 12)[:, None, None]).round(),
    ],
    ids=["black", "constant", "still", "brightening"],
)
@pytest.mark.parametrize(
    "settings", [{}, {"tracking": False}, {"rule": "plain", "tracking": False}], ids=str
)
def test_a_clip_in_which_nothing_moves_gives_nothing(clip, settings):
    assert len(vehicles_in(clip, **settings)[0]) == 0


@pytest.mark.parametrize("frames", [3, 5, 10, 60])
@pytest.mark.parametrize("tracking", [True, False])
def test_noise_alone_gives_nothing(frames, tracking):
    clip = render([], frames, shape=(160, 160), noise=5)
    assert len(vehicles_in(clip, tracking=tracking)[0]) == 0


@pytest.mark.parametrize("blank", [np.nan, None], ids=["blank", "repeated"])
def test_blank_and_repeated_frames_do_not_break_a_track(blank):
    car = Mover(straight(8 + 24j, 4, 28))
    clip = render([car], 28)
    for frame in (6, 13, 14, 22):
        clip[frame] = blank or clip[frame - 1]
        car.path[frame] = blank or car.path[frame - 1]
    assert_followed(*vehicles_in(clip), [car], share=1)


def test_frames_in_which_only_a_faint_car_moves_on_frozen_ground_are_no_repeats():
    bright = [Mover(straight(10 + 1j * y, 5, 50), 120) for y in (7.5, 14.5)]
    faint = Mover(straight(10 + 35.5j, 2, 50), 15)
    table, ids = vehicles_in(render([*bright, faint], 50, noise=0))
    own = table["y"] > 28
    assert_followed(table[own], ids[own], [faint], within=2.5)


@pytest.mark.parametrize("seed", range(3))
def test_rough_ground_is_not_taken_for_the_middle_of_a_lorry(seed):
    cars = [Mover(straight(12 + 12j, 2, 20), 80), Mover(straight(70 + 34j, 1, 20), -80)]
    rough = np.random.default_rng(seed).uniform(-40, 40, (48, 128))
    clip = render(cars, 20, texture=0, seed=seed) + rough
    assert_followed(*vehicles_in(clip), cars)
