"""Ships, trains and aircraft that turn, bend or are not bars, planted in synthetic clips."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from osgeo import ogr
from scipy import ndimage

from elsd.detection.finding.extract import find_objects
from elsd.detection.finding.leads import bent
from elsd.detection.settings import DetectionSettings
from elsd.detection.tracking.link import link
from elsd.solver.sampled import fit_background
from support.movers import (
    Mover,
    assert_followed,
    objects_in,
    red_light,
    render,
    straight,
    turning,
    vehicles_in,
)

TIME = np.arange(100) - 50


def carriages(start, radius, speed):
    """Five of 24 px. The middle one passes `start` half way through."""
    places = (turning(start, radius, speed * TIME + 25 * place) for place in range(-2, 3))
    return [Mover(path, 40, 24, 3.5, angle) for path, angle in places]


@given(st.complex_numbers(max_magnitude=90), st.floats(100, 1e4), st.sampled_from([-1, 1]))
def test_bending_keeps_the_way_along_an_arc_and_the_distance_from_it(point, size, sign):
    radius = sign * size
    from_centre = (bent(np.array(point), 1 / radius) - 1j * radius) / (-1j * radius)
    assert radius * np.angle(from_centre) == pytest.approx(point.real, abs=1e-6)
    assert radius * (1 - abs(from_centre)) == pytest.approx(point.imag, abs=1e-6)


@pytest.mark.parametrize("seed", [0, 1, 2])
def test_the_ghost_that_a_slow_train_leaves_in_the_background_is_no_lorry(seed):
    clip = render(carriages(130 + 48j, 1e5, 0.5), 100, (96, 260), noise=4, texture=10, seed=seed)
    table, ids = vehicles_in(clip)
    assert len(set(ids)) == 1
    assert table["body_length"] == pytest.approx(124, abs=8)


@pytest.mark.parametrize(("radius", "row"), [(250, 20), (-400, 70)])
def test_a_train_on_a_curve_is_one_object_whose_outline_bends_with_it(radius, row):
    train = carriages(130 + 1j * row, radius, 0.9)
    objects = objects_in(render(train, 100, shape=(90, 260), texture=10))
    ids = link(objects.table, DetectionSettings())
    objects = objects.take(ids > 0)
    whole = Mover(np.mean([carriage.path for carriage in train], axis=0))
    assert_followed(objects.table, ids[ids > 0], [whole], within=3)
    middle = objects.take(objects.table["frame"] == 50)
    assert middle.table["body_length"] == pytest.approx(124, abs=5)
    assert middle.table["body_width"] == pytest.approx(3.5, abs=1)
    ring = middle.vertices + np.column_stack([middle.table["x"], middle.table["y"]])
    corners = ", ".join(f"{x} {y}" for x, y in [*ring, ring[0]])
    outline = ogr.CreateGeometryFromWkt(f"POLYGON (({corners}))")
    assert outline.IsValid()
    centre = middle.table[["x", "y"]][0].tolist()
    assert outline.Centroid().GetPoint_2D() == pytest.approx(centre, abs=0.01)
    assert outline.GetArea() < 2 * 124 * 3.5
    for carriage in train:
        place = carriage.path[50]
        assert outline.Contains(ogr.CreateGeometryFromWkt(f"POINT ({place.real} {place.imag})"))


def test_a_fast_train_that_covers_each_place_for_half_the_time_is_one_object():
    train = [Mover(straight(110 + 25 * place + 20j, 4, 100), 40, 24, 3.5) for place in range(-4, 4)]
    whole = Mover(np.mean([carriage.path for carriage in train], axis=0))
    assert_followed(*vehicles_in(render(train, 100, shape=(40, 610))), [whole], within=3)


def test_a_train_of_sixteen_carriages_is_one_object():
    train = [Mover(straight(230 + 25 * n + 20j, 0.8, 100), 40, 24, 3.5) for n in range(-8, 8)]
    whole = Mover(np.mean([carriage.path for carriage in train], axis=0))
    assert_followed(*vehicles_in(render(train, 100, shape=(40, 530))), [whole], within=3)


def test_a_train_of_unlike_wagons_is_one_object():
    contrasts = [40, 35, 40, 45, 14, -20, 40, 12, 45, 40, 14, 35]
    train = [
        Mover(straight(25 + 14 * place + 20j, 0.9, 100), contrast, 13, 3.2)
        for place, contrast in enumerate(contrasts)
    ]
    whole = Mover(np.mean([wagon.path for wagon in train], axis=0))
    table, ids = vehicles_in(render(train, 100, shape=(40, 300)))
    assert_followed(table, ids, [whole], within=3)
    assert table["body_length"] == pytest.approx(167, abs=5)


def test_a_ship_with_containers_on_a_dull_hull_is_one_object():
    hull = Mover(straight(75 + 40j, 0.4, 100), 10, 100, 16)
    stacks = {-42: 45, -28: 40, -8: -35, 12: 30, 42: 45}
    load = [Mover(hull.path + ahead, contrast, 14, 14) for ahead, contrast in stacks.items()]
    table, ids = vehicles_in(render([hull, *load], 100, shape=(80, 200), texture=2))
    assert_followed(table, ids, [hull], within=3)
    assert table["body_length"] == pytest.approx(100, abs=5)


def test_a_ship_stays_whole_across_a_stack_as_dull_as_the_water():
    stacks = {-42: 30, -28: -25, -14: 1, 0: 1, 14: 35, 28: -20, 42: 30}
    way = straight(75 + 40j, 0.5, 100)
    ship = [Mover(way + ahead, contrast, 14, 14) for ahead, contrast in stacks.items()]
    table, ids = vehicles_in(render(ship, 100, shape=(80, 200), texture=2))
    assert_followed(table, ids, [Mover(way)], within=3)
    assert table["body_length"] == pytest.approx(98, abs=5)


def aircraft(start, velocity, contrast):
    """Its fuselage, and then its wings."""
    way = straight(start, velocity, 30)
    wings = [Mover(way + side * 6.5j, contrast, 4, 10) for side in (-1, 1)]
    return [Mover(way, contrast, 22, 3), *wings]


def test_an_aircraft_in_flight_owns_its_distant_shadow():
    flying, shadow = aircraft(60 + 25j, 8, 50), aircraft(25 + 95j, 8.2, -25)
    clip = render(flying + shadow, 30, shape=(120, 330))
    assert_followed(*vehicles_in(clip), flying[:1], within=3)


@pytest.mark.parametrize(("speed", "contrast"), [(8, 50), (6, -25)])
def test_a_second_aircraft_is_no_shadow_if_it_is_bright_or_goes_its_own_way(speed, contrast):
    one, other = aircraft(60 + 25j, 8, 50), aircraft(25 + 95j, speed, contrast)
    clip = render(one + other, 30, shape=(120, 330))
    assert_followed(*vehicles_in(clip), [one[0], other[0]], within=3)


def test_wide_lorries_that_keep_pace_are_not_assembled_to_a_ship():
    lorries = [Mover(straight(25 + 35 * place + 30j, 1, 100), 50, 17, 6) for place in range(3)]
    clip = render(lorries, 100, shape=(60, 230), texture=2)
    assert_followed(*vehicles_in(clip), lorries, within=2)


@pytest.mark.parametrize("contrast", [35, -35])
def test_a_bus_keeps_one_track_round_a_corner(contrast):
    angle = np.pi / 2 * np.clip((TIME + 15) / 30, 0, 1)
    speed = 0.8 - 0.4 * np.exp(-((TIME / 10) ** 2))
    bus = Mover(15 + 15j + np.cumsum(speed * np.exp(1j * angle)), contrast, 14, 3, angle)
    table, ids = vehicles_in(render([bus], 100, shape=(72, 80)))
    assert_followed(table, ids, [bus], within=1.5)
    assert table["body_length"] == pytest.approx(14, abs=1.5)


def test_a_bus_is_reported_while_it_waits():
    bus = Mover(50 + 20j + red_light(100, 1.2, 28, 72, 8), 35, 14, 3)
    assert_followed(*vehicles_in(render([bus], 100, shape=(40, 100))), [bus], within=1.5)


@pytest.mark.parametrize("speed", [0.7, 0.9])
def test_buses_that_the_background_half_takes_in_are_centred_in_every_frame(speed):
    starts = [12 + 10j, 25 + 23j, 10 + 44j, 18 + 56j, 30 + 73j, 11 + 90j]
    buses = [Mover(straight(start, speed, 100), 35, 12, 3) for start in starts]
    clip, settings = render(buses, 100, shape=(100, 135)), DetectionSettings()
    table = find_objects(clip - fit_background(clip).background, None, clip, settings).table
    ids = link(table, settings)
    # So many buses that are just alike can also pass for one thing that hops across three frames.
    lasting = (ids > 0) & (np.bincount(ids)[ids] > 3)
    assert_followed(table[lasting], ids[lasting], buses, share=1)


@pytest.mark.parametrize(("texture", "speed"), [(1, 0.3), (1, 0.6), (8, 0.6)])
def test_a_taxiing_aircraft_is_one_object(texture, speed):
    frames = round(50 / speed)
    fuselage = Mover(straight(30 + 35j, speed, frames), 45, 34, 4.5)
    parts = [Mover(fuselage.path + side * 9.6j, 45, 6, 14.8) for side in (-1, 1)]
    table, ids = vehicles_in(render([fuselage, *parts], frames, shape=(70, 120), texture=texture))
    assert_followed(table, ids, [fuselage], within=3)
    assert np.median(table["body_width"]) == pytest.approx(34, abs=3)


@pytest.mark.parametrize("radius", [70, -100])
def test_a_ship_that_turns_is_one_object_and_heads_as_it_lies(radius):
    path, angle = turning(70 + 45j, radius, 0.3 * TIME)
    ship = Mover(path, 40, 60, 11, angle)
    table, ids = vehicles_in(render([ship], 100, shape=(90, 140), texture=1))
    assert_followed(table, ids, [ship], within=2)
    heading = np.arctan2(table["velocity_y"], table["velocity_x"])
    assert np.median(np.abs(heading - angle[table["frame"]])) < 0.03


@pytest.mark.parametrize("angle", [0.3, 0.7])
def test_a_ship_that_is_six_cars_wide_is_one_object(angle):
    ship = Mover(straight(105 + 75j, 0.3 * np.exp(1j * angle), 100), 40, 180, 30, angle)
    table, ids = vehicles_in(render([ship], 100, shape=(180, 240), texture=1))
    assert_followed(table, ids, [ship], within=2)
    assert np.median(table["body_length"]) == pytest.approx(180, abs=4)


@pytest.mark.parametrize(
    ("length", "speed", "angle"), [(55, 0.27, 0.4), (62, 0.4, 2.5), (40, 0.5, 4)]
)
def test_a_ship_whose_foam_grows_is_one_object_through_soft_optics(length, speed, angle):
    heading, width = np.exp(1j * angle), length / 4
    ship = Mover(80 + 80j + speed * heading * TIME, 80, length, width, angle)
    clip = render([ship], 100, shape=(160, 160), texture=1, noise=0)
    rows, cols = np.indices(clip.shape[1:]) + 0.5
    for frame, (image, centre) in enumerate(zip(clip, ship.path)):
        offset = (cols + 1j * rows - centre) / heading
        astern = -offset.real - length / 2
        fading = np.clip((0.7 * speed * frame - astern) / 6, 0, 1)
        image += 64 * fading * (astern > 0) * (np.abs(offset.imag) < width / 2)
    noise = np.random.default_rng(0).normal(0, 2, clip.shape)
    clip = (ndimage.gaussian_filter(clip, (0, 2, 2)) + noise).astype(np.float32)
    settings = DetectionSettings()
    table = find_objects(clip - fit_background(clip).background, None, clip, settings).table
    ids = link(table, settings)
    assert_followed(table[ids > 0], ids[ids > 0], [ship], within=length / 8)
