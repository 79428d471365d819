"""Corrections of the sample's true vehicles, so that the right result of each is known."""

import itertools
import random
from contextlib import suppress

import numpy as np
import pytest
from qgis import processing
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureRequest,
    QgsGeometry,
    QgsVectorLayer,
)

from elsd.common.errors import InputError, OutputError
from elsd.plugin.review.corrections import Corrections
from elsd.qgis_support.compat import is_null, make_field
from support.qgis import run

FRAMES = range(1, 21)
TEMPORARY = "TEMPORARY_OUTPUT"
FORMS = ("memory", "gpkg", "one_gpkg", "shp", "no_crs", "degrees")


@pytest.fixture(scope="module")
def truth(qgis_app, tmp_path_factory):
    folder = tmp_path_factory.mktemp("town")
    size = {"WIDTH": 200, "HEIGHT": 140, "FRAMES": len(FRAMES)}
    run("elsd:sample", **size, OUTPUT=folder / "town.tif", TRUTH=folder / "truth.gpkg")
    return str(folder / "truth.gpkg")


@pytest.fixture
def result_in(truth, tmp_path):
    opened = []

    def make(form):
        source, options = QgsVectorLayer(truth).materialize(QgsFeatureRequest()), {}
        if form == "no_crs":
            source.setCrs(QgsCoordinateReferenceSystem())
            options["PIXEL_SIZE"] = 1
        if form == "degrees":
            moved = {"INPUT": source, "TARGET_CRS": "EPSG:4326", "OUTPUT": TEMPORARY}
            source = processing.run("native:reprojectlayer", moved)["OUTPUT"]
        for name in ("DETECTIONS", "OUTPUT"):
            options[name] = {
                "gpkg": tmp_path / f"{name}.gpkg",
                "one_gpkg": f"{tmp_path}/both.gpkg|layername={name}",
                "shp": tmp_path / f"{name}.shp",
            }.get(form, TEMPORARY)
        made = run("elsd:track", INPUT=source, **options)
        layers = [made["DETECTIONS"], made["OUTPUT"]]
        opened.append(
            Corrections(*(QgsVectorLayer(x) if isinstance(x, str) else x for x in layers))
        )
        return opened[-1]

    yield make
    for corrections in opened:
        corrections.close()


@pytest.fixture(params=FORMS)
def result(request, result_in):
    return result_in(request.param)


def value(feature, name):
    found = feature[name if name in feature.fields().names() else name[:10]]
    return np.nan if is_null(found) else found


def table(layer, *names):
    return np.array(sorted([value(f, name) for name in names] for f in layer.getFeatures()))


def lines(layer):
    figures = ("track_id", "first_frame", "last_frame", "detections", "mean_speed_ms", "length_m")
    return table(layer, *figures)


def marks(layer):
    return table(layer, "track_id", "frame", "speed_ms", "x_px", "y_px", "seconds")


def whole_tracks(result):
    return [int(row[0]) for row in lines(result.tracks) if row[3] == len(FRAMES)]


def centres(result, track):
    features = result.detections.getFeatures(f"track_id = {track}")
    return {feature["frame"]: feature.geometry().centroid().asPoint() for feature in features}


def assert_same(new, old, tolerance=1e-3):
    np.testing.assert_allclose(new, old, atol=tolerance)


def test_a_deleted_track_is_gone_from_both_layers_until_undo(result):
    before, track = (marks(result.detections), lines(result.tracks)), whole_tracks(result)[0]
    result.delete([track])
    for layer, read, old in zip((result.detections, result.tracks), (marks, lines), before):
        assert_same(read(layer), old[old[:, 0] != track])
    result.undo()
    assert_same(marks(result.detections), before[0])
    assert_same(lines(result.tracks), before[1])
    result.redo()
    assert track not in lines(result.tracks)[:, 0]


def test_the_halves_of_a_split_track_join_to_what_it_was(result):
    before, track = lines(result.tracks), whole_tracks(result)[0]
    speed = before[before[:, 0] == track, 4][0]
    second = result.split(track, 8)
    halves = lines(result.tracks)[np.isin(lines(result.tracks)[:, 0], [track, second])]
    assert speed > 3 and second not in before[:, 0]
    assert_same(halves[:, 1:5], [[1, 7, 7, speed], [8, 20, 13, speed]], 0.01)
    assert result.join([second, track]) == track
    assert_same(lines(result.tracks), before)


def test_three_clicks_give_a_missed_vehicle_its_true_speed_times_and_pixels(result):
    track = whole_tracks(result)[1]
    true_marks, true_line = (
        rows[rows[:, 0] == track] for rows in (marks(result.detections), lines(result.tracks))
    )
    names = {f["frame"]: f["source"] for f in result.detections.getFeatures()}
    clicks = {
        frame: place for frame, place in centres(result, track).items() if frame in (1, 9, 20)
    }
    result.delete([track])
    added = result.add(clicks, FRAMES)
    result.save()

    new_marks, new_line = (
        rows[rows[:, 0] == added] for rows in (marks(result.detections), lines(result.tracks))
    )
    assert_same(new_marks[:, 1:], true_marks[:, 1:], 0.02)
    assert_same(new_line[:, 1:], true_line[:, 1:], 0.02)
    for feature in result.detections.getFeatures(f"track_id = {added}"):
        assert feature["source"] == names[feature["frame"]]
        assert not is_null(feature["time"])


@pytest.mark.parametrize("form", ["gpkg", "one_gpkg", "shp"])
def test_saved_corrections_are_in_the_files_and_serve_as_labels(result_in, truth, form):
    result = result_in(form)
    missed, false = whole_tracks(result)[:2]
    clicks = {frame: place for frame, place in centres(result, missed).items() if frame in (1, 20)}
    result.delete([missed, false])
    result.add(clicks, FRAMES)
    expected = lines(result.tracks)
    result.save()

    assert_same(lines(QgsVectorLayer(result.tracks.source())), expected)
    scores = run("elsd:evaluate", INPUT=truth, TRUTH=result.detections.source(), MATCH=1)
    count = QgsVectorLayer(truth).featureCount()
    assert scores["RECALL"] == 1
    assert scores["PRECISION"] == pytest.approx(1 - len(FRAMES) / count)


@pytest.mark.parametrize("seed", range(3))
def test_after_any_edits_the_tracks_are_those_of_track_vehicles(result_in, seed):
    result, chance = result_in("gpkg"), random.Random(seed)
    before = marks(result.detections), lines(result.tracks)
    for _ in range(14):
        tracks = lines(result.tracks)[:, 0].astype(int).tolist()
        track = chance.choice(tracks)
        with suppress(InputError):
            edit = chance.choice(["delete", "split", "split", "join", "add", "undo", "redo"])
            arguments = {
                "delete": ([track],),
                "split": (track, chance.choice(FRAMES)),
                "join": ([track, tracks[-1]],),
                "add": (dict(list(centres(result, track).items())[::4]), FRAMES),
            }
            getattr(result, edit)(*arguments.get(edit, ()))
    assert result.detections.undoStack().index() > 3
    afresh = run("elsd:track", INPUT=result.detections, OUTPUT=TEMPORARY, DETECTIONS=TEMPORARY)
    assert_same(lines(result.tracks), lines(afresh["OUTPUT"]))
    assert_same(marks(result.detections), marks(afresh["DETECTIONS"]))

    while result.detections.undoStack().canUndo():
        result.undo()
    assert_same(marks(result.detections), before[0])
    assert_same(lines(result.tracks), before[1])


def test_tracks_follow_the_edits_of_qgis_own_tools(result_in):
    result = result_in("gpkg")
    layer, track = result.detections, whole_tracks(result)[0]
    before = marks(layer)
    last = next(layer.getFeatures(f"track_id = {track} AND frame = 20"))
    layer.startEditing()
    layer.deleteFeature(last.id())
    QgsApplication.processEvents()
    assert [track, 1, 19] in lines(result.tracks)[:, :3].tolist()

    drawn = QgsFeature(layer.fields())
    drawn.setGeometry(last.geometry())
    drawn["frame"], drawn["track_id"] = 20, track
    layer.addFeature(drawn)
    assert layer.commitChanges()
    assert not result.tracks.isEditable()
    assert [track, 1, 20] in lines(QgsVectorLayer(result.tracks.source()))[:, :3].tolist()
    assert_same(marks(layer), before, 0.02)


def test_a_moved_polygon_is_saved_with_its_new_pixels(result_in):
    result = result_in("gpkg")
    layer = result.detections
    feature = next(layer.getFeatures("frame = 5"))
    shape = QgsGeometry(feature.geometry())
    shape.translate(3, -2)
    layer.startEditing()
    layer.changeGeometry(feature.id(), shape)
    result.save()
    moved = layer.getFeature(feature.id())
    assert_same([moved[k] - feature[k] for k in ("x_px", "y_px")], [3, 2], 0.02)


def test_both_layers_are_saved_or_discarded_together(result_in):
    result = result_in("gpkg")
    before, (first, second) = lines(result.tracks), whole_tracks(result)[:2]
    result.delete([first])
    result.detections.rollBack()
    QgsApplication.processEvents()
    assert not result.tracks.isEditable()
    assert_same(lines(result.tracks), before)

    result.delete([second])
    result.tracks.commitChanges()
    assert second not in marks(QgsVectorLayer(result.detections.source()))[:, 0]


def test_undo_brings_back_what_the_user_noted_on_a_track(result_in):
    result = result_in("gpkg")
    result.tracks.dataProvider().addAttributes([make_field("note", "str")])
    result.tracks.updateFields()
    line = next(result.tracks.getFeatures())
    result.tracks.dataProvider().changeAttributeValues({line.id(): {len(line.fields()) - 1: "bus"}})
    result.delete([line["track_id"]])
    result.undo()
    result.save()
    assert next(result.tracks.getFeatures(f"track_id = {line['track_id']}"))["note"] == "bus"


def test_a_vehicle_marked_twice_joins_to_one_mark_a_frame(result_in):
    result = result_in("memory")
    before, track = lines(result.tracks), whole_tracks(result)[0]
    twin = result.add({n: p for n, p in centres(result, track).items() if n in (5, 12)}, FRAMES)
    result.join([track, twin])
    assert_same(lines(result.tracks), before, 0.01)


def test_what_cannot_be_done_is_refused_and_changes_nothing(result_in):
    result = result_in("memory")
    before = marks(result.detections)
    first, second = max(
        itertools.combinations(whole_tracks(result), 2),
        key=lambda pair: centres(result, pair[0])[1].distance(centres(result, pair[1])[1]),
    )
    with pytest.raises(InputError, match="far apart in frame 1"):
        result.join([first, second])
    with pytest.raises(InputError, match="Each part needs two"):
        result.split(first, 2)
    with pytest.raises(InputError, match="two frames or more"):
        result.add({3: centres(result, first)[3]}, FRAMES)
    assert_same(marks(result.detections), before)
    assert not result.detections.undoStack().canUndo()


def test_a_filtered_or_read_only_layer_is_not_edited(result_in):
    result = result_in("gpkg")
    result.detections.setSubsetString("frame < 5")
    with pytest.raises(InputError, match="Clear the filter"):
        result.delete([1])
    result.detections.setSubsetString("")
    result.detections.setReadOnly(True)
    with pytest.raises(OutputError, match="cannot be edited"):
        result.delete([1])
    assert not result.tracks.isEditable()


def test_one_faulty_track_is_named_and_does_not_stop_the_others(result_in):
    result, complaints = result_in("memory"), []
    result.follower.failed.connect(complaints.append)
    faulty, other = whole_tracks(result)[:2]
    result.detections.startEditing()
    result.detections.addFeature(next(result.detections.getFeatures(f"track_id = {faulty}")))
    QgsApplication.processEvents()
    assert f"Track {faulty} has two detections" in complaints[0]
    assert result.split(other, 10) in lines(result.tracks)[:, 0]
