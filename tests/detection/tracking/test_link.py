"""Linking, on tables of objects whose true paths are known."""

from itertools import permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from elsd.common.errors import Cancelled
from elsd.common.feedback import Feedback
from elsd.detection.settings import DetectionSettings
from elsd.detection.tracking import neighbours
from elsd.detection.tracking.link import Linker, link
from support.movers import straight, table_of

DEFAULTS = DetectionSettings()


def assert_one_track_a_path(ids, path):
    assert ids.all()
    assert len(set(zip(ids, path))) == len(set(ids)) == len(set(path))


def hidden(path, start, stop):
    path = path.copy()
    path[start:stop] = np.nan
    return path


@pytest.mark.parametrize("speed", [0.3, 2, 12, 30])
def test_crossing_vehicles_keep_their_ids(speed):
    paths = [straight(-30 * step, step, 61) for step in speed * np.array([1, 1j, -0.7 - 0.7j])]
    table, path = table_of(paths, jitter=0.05)
    apart = np.abs(table["x"] + 1j * table["y"]) > 2  # nearer than this, they are one blob
    assert_one_track_a_path(link(table[apart], DEFAULTS), path[apart])


def test_dense_traffic_that_moves_farther_in_a_frame_than_the_gaps_between_vehicles():
    rng = np.random.default_rng(1)
    paths = [
        straight(start + 4j * lane, (13 + lane / 2) * (1 if lane < 3 else -1), 25)
        for lane in range(6)
        for start in np.cumsum(rng.uniform(7, 30, 25))
    ]
    table, path = table_of(paths, contrast=rng.uniform(20, 90, len(paths)))
    assert_one_track_a_path(link(table, DEFAULTS), path)


@pytest.mark.parametrize(("speed", "gap"), [(0.5, 30), (2, 10), (10, 3), (10, 6)])
def test_a_track_is_bridged_across_an_occlusion(speed, gap):
    paths = [hidden(straight(5j * lane, speed, 60 + gap), 30, 30 + gap) for lane in range(3)]
    table, path = table_of(paths)
    assert_one_track_a_path(link(table, DEFAULTS), path)


def test_a_run_of_blank_frames_is_bridged():
    table, path = table_of([hidden(straight(40j * lane, 6, 50), 20, 32) for lane in range(3)])
    assert_one_track_a_path(link(table, DEFAULTS), path)


def test_a_vehicle_that_comes_out_the_other_way_is_another_vehicle():
    going = hidden(straight(0, 1, 90), 40, 90)
    coming = hidden(straight(95 + 3j, -1, 90), 0, 50)
    table, path = table_of([going, coming])
    assert_one_track_a_path(link(table, DEFAULTS), path)


@pytest.mark.parametrize(("speed", "radius"), [(0.3, 10), (1, 15), (5, 25), (12, 100)])
def test_a_vehicle_is_followed_round_a_roundabout(speed, radius):
    turn = np.arange(0, 2 * np.pi, speed / radius)
    table, path = table_of([radius * np.exp(1j * turn)])
    assert_one_track_a_path(link(table, DEFAULTS), path)


def test_a_vehicle_keeps_its_id_while_it_waits():
    brake = np.linspace(2, 0, 15)
    speeds = np.concatenate([[2] * 10, brake, [0] * 30, brake[::-1], brake, [0] * 40])
    table, _ = table_of([np.cumsum(speeds)])
    assert (link(table, DEFAULTS) == 1).all()


def test_a_weak_object_on_a_good_track_stays_and_a_strong_one_going_nowhere_goes():
    table, path = table_of([straight(0, 2, 40), straight(30 + 30j, 0, 40)], score=[12, 80])
    table["score"][(path == 0) & (table["frame"] % 3 == 0)] = 3.2
    assert np.array_equal(link(table, DEFAULTS), 1 - path)


def test_an_edge_that_creeps_among_fast_traffic_is_dropped_and_a_slow_vehicle_is_not():
    traffic = [straight(40j * lane, 6, 25) for lane in range(4)]
    table, path = table_of([*traffic, straight(200j, 0.5, 25), straight(300j, 0.16, 25)])
    ids = link(table, DEFAULTS)
    assert_one_track_a_path(ids[path < 5], path[path < 5])
    assert not ids[path == 5].any()


def test_sensitivity_is_one_threshold_on_the_confidence():
    paths = [
        hidden(straight(20j * lane, 3, 40), stop, 40) for lane, stop in enumerate([40, 40, 11])
    ]
    table, path = table_of(paths, score=[30, 4.5, 4.5], contrast=[60, 7, 7])
    for sensitivity, kept in ((0, {0}), (0.5, {0, 1}), (1, {0, 1, 2})):
        settings = DetectionSettings(sensitivity=sensitivity)
        linker = Linker(settings)
        numbers = linker.add(table)
        ids, confidence = (column[numbers] for column in linker.finish())
        assert set(path[ids > 0]) == kept
        assert np.array_equal(ids > 0, confidence >= settings.least_confidence)
        assert all(len(set(confidence[path == lane])) == 1 for lane in kept)
        assert 0 <= confidence.min() <= confidence.max() < 1


@pytest.mark.parametrize("window", [15, 20])
def test_time_windows_are_linked_as_the_whole_clip_is_but_not_across_a_cut(window):
    table, path = table_of([straight(9j * lane, 3 - lane * 2, 60) for lane in range(4)])
    for cut, tracks in ((False, 4), (True, 8)):
        linker, numbers = Linker(DEFAULTS), []
        for start in range(0, 60, window):
            if cut and start == 2 * window:
                linker.cut()
            numbers.append(linker.add(table[table["frame"] // window == start // window]))
        ids = linker.finish().track_id[np.concatenate(numbers)]
        assert ids.all()
        assert len(set(zip(ids, path))) == len(set(ids)) == tracks


def test_random_objects_make_no_tracks():
    rng = np.random.default_rng(2)
    points = rng.uniform(0, 300, (60, 80)) + 1j * rng.uniform(0, 300, (60, 80))
    table, _ = table_of(points)
    table["score"] = 3 + rng.exponential(2, len(table))
    table["contrast"] = 2 * table["score"] * rng.choice([-1, 1], len(table))
    assert not link(table, DEFAULTS).any()


@pytest.mark.parametrize("extra", [True, False], ids=["extra frame", "in place of a lost one"])
def test_repeated_frames_take_the_ids_of_their_originals(extra):
    table, path = table_of([straight(30j * lane, 8 + lane, 30) for lane in range(4)])
    shown = np.arange(30)
    shown = np.sort([*shown, *shown[3::4]]) if extra else shown - (shown % 4 == 3)
    rows = np.concatenate([np.flatnonzero(table["frame"] == frame) for frame in shown])
    table, path = table[rows], path[rows]
    table["frame"] = np.repeat(np.arange(len(shown)), 4)
    assert_one_track_a_path(link(table, DEFAULTS), path)


def test_frames_with_one_mover_among_many_fixed_objects_are_not_repeats():
    paths = [straight(0, 3, 20), *(straight(30j + 20 * place, 0, 20) for place in range(12))]
    table, path = table_of(paths, jitter=0)
    table["contrast"] = 40
    assert np.array_equal(link(table, DEFAULTS), path == 0)


@pytest.mark.parametrize("every", [1, 5, 10])
def test_frames_may_be_numbered_with_gaps(every):
    table, path = table_of([straight(9j * lane, 6 + lane, 20) for lane in range(4)])
    table["frame"] = 100 + every * table["frame"]
    assert_one_track_a_path(link(table, DEFAULTS), path)


def test_a_known_scale_widens_the_search():
    table, path = table_of([straight(0, 70, 12)])
    assert not link(table, DEFAULTS).any()
    settings = DetectionSettings(pixel_size_m=0.5, frame_interval_s=1.0)
    assert_one_track_a_path(link(table, settings), path)


@pytest.mark.parametrize("unknown", [0, np.nan])
def test_positions_alone_are_enough(unknown):
    table, path = table_of([straight(9j * lane, 3 - lane * 2, 20) for lane in range(4)])
    for column in ("width", "height", "area", "score", "contrast"):
        table[column] = unknown
    assert_one_track_a_path(link(table, DEFAULTS), path)


def test_a_thousand_vehicles_a_frame():
    rng = np.random.default_rng(4)
    starts = (np.arange(40)[:, None] * 60 + 60j * np.arange(25)).ravel()
    paths = [straight(start, 2 * np.exp(1j * rng.uniform(0, 7)), 12) for start in starts]
    table, path = table_of(paths)
    assert_one_track_a_path(link(table, DEFAULTS), path)


def test_linking_can_be_cancelled():
    table, _ = table_of([straight(0, 2, 10)])
    with pytest.raises(Cancelled):
        link(table, DEFAULTS, Feedback(is_cancelled=lambda: True))


@given(st.integers(0, 10_000), st.integers(0, 8), st.integers(1, 25), st.floats(0, 2))
def test_ids_count_from_one_in_order_and_never_repeat_in_a_frame(seed, vehicles, frames, jitter):
    rng = np.random.default_rng(seed)
    start, velocity = rng.normal(0, [[[15]], [[3]]], (2, vehicles, 2)) @ [1, 1j]
    paths = start[:, None] + velocity[:, None] * np.arange(frames)
    paths[rng.random(paths.shape) < 0.2] = np.nan
    table, _ = table_of(paths, jitter=jitter)
    ids = link(table, DEFAULTS)
    kept = ids[ids > 0]
    assert ids.dtype == np.int32
    assert len(ids) == len(table)
    assert list(dict.fromkeys(kept)) == list(range(1, len(set(kept)) + 1))
    assert len(set(zip(kept, table["frame"][ids > 0]))) == len(kept)


@given(seed=st.integers(0, 10_000))
def test_the_assignment_is_the_best_of_all(seed):
    rng = np.random.default_rng(seed)
    gains = rng.normal(1, 1, (6, 6)) * (rng.random((6, 6)) < 0.3)
    left, right = np.nonzero(gains)
    chosen = neighbours.best_pairs(left, right, gains[left, right])
    best = np.maximum(gains, 0)[range(6), list(permutations(range(6)))].sum(axis=1).max()
    assert len(set(left[chosen])) == len(set(right[chosen])) == len(chosen)
    assert gains[left[chosen], right[chosen]].sum() == pytest.approx(best)


@pytest.mark.parametrize(("length", "width", "tracks"), [(5, 3, 1), (60, 4, 1), (50, 24, 2)])
def test_a_car_may_be_the_end_of_a_train_but_not_of_something_broad(length, width, tracks):
    path = straight(10 + 10j, 1, 60)
    table, piece = table_of([hidden(path, 30, 60), hidden(path, 0, 30)])
    table["velocity_x"], table["log_odds"] = 1, 10
    table["body_length"], table["body_width"] = np.array([(5, 3), (length, width)])[piece].T
    assert len(set(link(table, DetectionSettings(vehicle_length_px=5))) - {0}) == tracks
