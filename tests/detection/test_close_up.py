"""Cars that go too short a way for the other searches, in frames that show them large."""

import numpy as np
import pytest
from scipy import ndimage

from elsd.common.feedback import Feedback
from elsd.detection.finding.close_up.following import CloseUp, follow_patches
from support.movers import Mover, assert_followed, red_light, render, straight, vehicles_in

CAR, FRAMES, SHAPE = 20, 20, (120, 240)


def with_windows(path, angle=0.0, contrast=70):
    """A car's body, its windscreen and its rear window."""
    ahead = np.exp(1j * angle)
    return [
        Mover(path, contrast, CAR, 8, angle),
        Mover(path + 4 * ahead, -1.2 * contrast, 3, 7, angle),
        Mover(path - 6 * ahead, -contrast, 2, 6, angle),
    ]


def street(parts, shape=SHAPE):
    """On ground with detail down to the pixel."""
    grain = ndimage.gaussian_filter(np.random.default_rng(3).normal(0, 10, shape), 0.8)
    return render(parts, FRAMES, shape, texture=3) + grain.astype(np.float32)


def pulling_away(start=100 + 60j, angle=0.0):
    """It stands, and goes three quarters of its length in the last six frames."""
    return start + np.exp(1j * angle) * red_light(FRAMES, 5, 0, FRAMES - 7, 7)


def found_in(clip, **settings):
    return vehicles_in(clip, vehicle_length_px=CAR, **settings)


@pytest.mark.parametrize(("angle", "contrast"), [(0, 70), (2, -50), (4, 40)])
@pytest.mark.parametrize("order", [1, -1], ids=["starts", "stops"])
def test_a_car_that_goes_less_than_its_length_is_found_in_every_frame(angle, contrast, order):
    parts = with_windows(pulling_away(angle=angle)[::order], angle, contrast)
    table, ids = found_in(street(parts))
    assert_followed(table, ids, parts[:1], share=1, within=CAR / 4)
    assert table["body_length"] == pytest.approx(CAR, rel=0.35)


def test_it_is_found_through_a_change_of_light_and_a_blank_frame():
    parts = with_windows(pulling_away())
    clip = street(parts) * np.linspace(1, 0.6, FRAMES, dtype=np.float32)[:, None, None]
    clip[5], parts[0].path[5] = np.nan, np.nan
    assert_followed(*found_in(clip), parts[:1], share=1, within=CAR / 4)


def test_a_dormer_that_leans_as_far_at_a_steady_pace_is_no_car():
    assert len(found_in(street(with_windows(straight(100 + 60j, 0.75, FRAMES))))[0]) == 0


def test_dormers_that_swerve_with_the_camera_are_no_cars():
    places = [x + 1j * y for x in range(30, 440, 55) for y in range(25, 230, 40)]
    parts = [part for place in places for part in with_windows(pulling_away(place))]
    assert len(found_in(street(parts, (240, 460)))[0]) == 0


def test_a_cyclist_who_pulls_away_is_left_out():
    assert len(found_in(street([Mover(pulling_away(), 90, 7, 3)]))[0]) == 0


@pytest.mark.parametrize("seed", range(5))
def test_patches_are_followed_to_a_fraction_of_a_pixel(seed):
    rng = np.random.default_rng(seed)
    image = ndimage.gaussian_filter(rng.normal(size=(96, 96)), 1.5)
    way = np.cumsum(np.cumsum(rng.normal(0, 0.3, (2, 8)), axis=1), axis=1)
    frames = np.array([ndimage.shift(image, shift) for shift in way.T[:, ::-1]], np.float32)
    view = CloseUp(frames, np.arange(8), np.arange(8.0), zoom=1, sample=1)
    seeds, way = rng.uniform(36, 60, (20, 2)) @ [1, 1j], way[0] + 1j * way[1]
    paths = follow_patches(view, np.full(20, 3), seeds, Feedback())
    assert len(paths) >= 10
    assert np.abs(paths - paths[:, 3:4] - (way - way[3])).max() < 0.5


def test_a_straight_edge_is_not_followed():
    frames = np.tile(np.tanh(np.arange(40.0) - 20), (4, 40, 1)).astype(np.float32)
    view = CloseUp(frames, np.arange(4), np.arange(4.0), zoom=1, sample=1)
    assert len(follow_patches(view, np.array([1]), np.array([20 + 20j]), Feedback())) == 0
