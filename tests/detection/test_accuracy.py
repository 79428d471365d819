"""The accuracy targets, through the whole pipeline with its defaults."""

import re

import numpy as np
import pytest

from elsd.evaluation.boxes import Boxes
from elsd.evaluation.identity import identity_scores
from elsd.pipeline import ClipOptions, DetectionSettings, Feedback, Region, detect
from elsd.synthetic.scene import Scene, SceneSettings
from support import planting
from support.accuracy import (
    AIRBORNE,
    RULE,
    VARIANTS,
    at_raised_rate,
    counts,
    counts_in_boxes,
    counts_on_a_copy,
    frames_of,
    ids_of_the_bridges_car,
    in_labelled_frames,
    in_linear_intensity,
    interchange,
    resized,
)
from support.data import real_data


def boxes(source, **options):
    return Boxes.from_detections(detect(source, **options).detections)


@pytest.fixture(scope="module")
def on_interchange():
    frames, truth = interchange()
    return detect(frames).detections, truth


def test_interchange(on_interchange):
    detections, truth = on_interchange
    found = in_labelled_frames(Boxes.from_detections(detections), truth)
    assert counts(found, truth).recall >= 0.96
    assert counts(found, truth).f1 >= 0.92
    assert identity_scores(found, truth, RULE).idf1 >= 0.85
    # The labels omit faint cars, and confidence sets those apart.
    every, confidence = Boxes.from_detections(detections), [row.confidence for row in detections]
    cuts = (every.take(np.greater(confidence, cut)) for cut in np.arange(0.7, 0.85, 0.01))
    assert max(counts(sure, truth).f1 for sure in cuts) >= 0.95


def test_fast_traffic_in_a_short_clip_draws_no_warning_of_size():
    said = []
    assert detect(interchange()[0][:30], feedback=Feedback(warn=said.append)).detections
    assert not [line for line in said if "cars long" in line]


@pytest.mark.parametrize(
    ("clip", "least"), [("munich_crossroad", 0.87), ("munich_street", 0.9), ("radar_gate", 0.7)]
)
def test_airborne_video_and_radar(clip, least):
    settings = DetectionSettings(**AIRBORNE[clip][0])
    assert counts_in_boxes(boxes(real_data(clip, "frames"), detection=settings), clip)[2] >= least


def test_radar_is_still_found_when_its_cars_are_taken_to_be_a_third_longer():
    settings = DetectionSettings(polarity="darker", vehicle_length_px=28)
    found = boxes(real_data("radar_gate", "frames"), detection=settings)
    assert counts_in_boxes(found, "radar_gate")[2] >= 0.65


def test_a_cyclist_is_left_out_of_a_sharp_video_at_half_its_size():
    frames, settings = (
        resized(frames_of("munich_crossroad"), 0.5),
        DetectionSettings(pixel_size_m=0.3),
    )
    assert counts_on_a_copy(frames, "munich_crossroad", settings, zoom=0.5)[1] >= 0.95


def test_radar_in_linear_intensity():
    frames = in_linear_intensity(resized(frames_of("radar_gate"), 0.5))
    settings = DetectionSettings(polarity="darker")
    assert counts_on_a_copy(frames, "radar_gate", settings, zoom=0.5)[2] >= 0.75


@pytest.mark.parametrize("clip", ["munich_crossroad", "munich_street"])
def test_cyclists_are_left_out_where_a_car_is_seven_pixels_long(clip):
    frames, settings = resized(frames_of(clip), 0.23), DetectionSettings(pixel_size_m=0.15 / 0.23)
    assert counts_on_a_copy(frames, clip, settings, zoom=0.23)[2] >= 0.75


@pytest.mark.parametrize("given", [AIRBORNE["munich_street"][0], {}])
def test_three_lorries_that_creep_on_the_motorway_are_one_object_each(given):
    settings = DetectionSettings(**given)
    found = detect(real_data("motorway", "frames"), detection=settings).detections
    # Their middles in the first frame, and their lengths, model-labelled.
    for x, y, length in ((283, 165, 50), (335, 218, 98), (534, 571, 96)):
        (first,) = (d for d in found if d.frame == 1 and np.hypot(d.x_px - x, d.y_px - y) < 15)
        assert first.length_px == pytest.approx(length, rel=0.15)
        assert sum(d.track_id == first.track_id for d in found) >= 20


def test_a_planted_train_on_a_curve_across_real_roofs_is_one_object():
    video = frames_of("bridges")[:100, :334, :498].astype(np.float32)
    (train,) = planting.plant(video, ["train on a curve"], seed=4006)
    found = detect(video, detection=DetectionSettings(vehicle_length_px=5)).detections
    lengths = [row.length_px for row in found if row.length_px > 20]
    assert lengths == pytest.approx([train.length] * 100, rel=0.1)


@pytest.fixture(scope="module")
def on_harbour():
    return detect(real_data("harbour", "frames")).detections


def test_the_harbours_city_has_no_broad_body_and_no_long_one_at_the_edge(on_harbour):
    in_city = [d for d in on_harbour if d.y_px > 650]
    assert len(in_city) > 10_000
    assert max(d.breadth_px for d in in_city) < 12
    assert max(d.length_px for d in in_city if d.y_px > 1010) < 12


def test_each_moving_ship_of_the_harbour_is_one_track(on_harbour):
    found = on_harbour
    # Boxes round the three ships and their wakes, in frames 30 and 150, model-labelled.
    ships = [
        ((690, 270, 800, 310), (720, 355, 810, 395)),
        ((600, 315, 830, 370), (680, 405, 890, 460)),
        ((870, 445, 930, 510), (830, 500, 905, 590)),
    ]
    for boxes_of_ship in ships:
        ids = [
            d.track_id
            for frame, (left, top, right, bottom) in zip((30, 150), boxes_of_ship)
            for d in found
            if d.frame == frame and left < d.x_px < right and top < d.y_px < bottom
        ]
        assert ids == ids[:1] * 2 != []
        assert sum(d.track_id == ids[0] for d in found) == 200


def test_ships_on_their_own_do_not_set_the_length_of_a_car():
    water, first = Region(extent=(520, -560, 1000, -200)), ClipOptions(last_frame=100)
    found = detect(real_data("harbour", "frames"), region=water, clip=first).detections
    ships = [d.track_id for d in found if d.length_px > 30]
    assert np.unique(ships, return_counts=True)[1].tolist() == [100] * 3


@pytest.mark.parametrize("variant", VARIANTS[2:])
def test_interchange_made_harder(variant):
    frames, truth = interchange(variant)
    assert counts(boxes(frames), truth).f1 >= 0.91


@pytest.mark.parametrize(("rate", "crf", "least"), [(25, 23, 0.91), (20, 28, 0.85)])
def test_a_video_whose_frame_rate_was_raised_by_repeating_frames(tmp_path, rate, crf, least):
    truth = at_raised_rate(tmp_path / "clip.mp4", rate, crf)
    assert counts(boxes(tmp_path / "clip.mp4"), truth).f1 >= least


@pytest.mark.parametrize("repeats", [3, 5])
def test_repeated_frames_do_not_put_the_cars_into_the_background(repeats):
    settings = DetectionSettings(pixel_size_m=0.15, frame_interval_s=0.5 / repeats)
    found = boxes(frames_of("munich_street").repeat(repeats, axis=0), detection=settings)
    found = found.take(found.frame % repeats == 1)
    found = Boxes.of(found.frame // repeats + 1, *found.centre.T)
    assert counts_in_boxes(found, "munich_street")[2] >= 0.9


@pytest.mark.parametrize(("clip", "step"), [("harbour", 5), ("harbour", 6), ("interchange", 5)])
def test_lorries_do_not_set_the_length_of_a_car_at_few_frames_a_second(clip, step):
    log = []
    detect(frames_of(clip)[::step][:24], feedback=Feedback(info=log.append))
    assert float(re.search(r"A car is ([\d.]+) px long, as measured", " ".join(log))[1]) < 6.5


def test_no_slow_car_of_bridges_is_drawn_out_along_its_lane():
    found = detect(real_data("bridges", "frames")).detections
    # The one long vehicle is a bus, model-labelled.
    assert len({d.track_id for d in found if d.length_px > 13}) == 1


@pytest.fixture(scope="module")
def stretches():
    road = Region(extent=(0, -230, 330, -110))
    return ids_of_the_bridges_car(boxes(real_data("bridges", "frames"), region=road))


def test_the_car_on_bridges_keeps_one_id_between_the_bridges(stretches):
    assert np.mean(np.concatenate(stretches) > 0) >= 0.9
    assert [len(set(ids) - {0}) for ids in stretches[:2]] == [1, 1]


@pytest.mark.xfail(reason="it goes less than its own length before the clip ends", strict=True)
def test_the_car_on_bridges_is_found_in_its_last_ten_frames(stretches):
    assert len(set(stretches[2]) - {0}) == 1


@pytest.mark.parametrize(
    ("frame_rate", "frames"), [(30, 60), (10, 10), (3, 5), (1, 12)], ids=lambda value: str(value)
)
def test_the_same_defaults_serve_any_frame_rate(frame_rate, frames):
    scene = Scene(SceneSettings(width=256, height=192, frames=frames, frame_rate=frame_rate))
    truth = Boxes.of(scene.truth["frame"], scene.truth["x_px"], scene.truth["y_px"])
    assert counts(boxes(scene.stack()), truth).f1 >= 0.93


@pytest.mark.parametrize("noise", [0, 2, 8])
def test_a_drifting_scene_with_no_movers_gives_under_one_false_alarm_in_ten_frames(noise):
    scene = Scene(SceneSettings(width=256, height=192, vehicles=0, noise=noise, drift_px=5))
    stack = scene.stack()
    assert len(boxes(stack)) < len(stack) / 10


def test_the_two_ends_of_a_train_do_not_set_the_length_of_a_car():
    video, log = frames_of("bridges")[:100].astype(np.float32), []
    planting.plant(video, ["train"], 1006)
    detect(video, stabilise=False, feedback=Feedback(info=log.append))
    assert "A car is 5.0 px long, as measured" in " ".join(log)
