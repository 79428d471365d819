"""The second promise: what users stored with any release opens whole.

The files come from the synthetic sample. A later detector need not repeat an earlier one's
boxes, so the vehicles are judged against the sample's truth.
"""

import json

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import (
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingModelAlgorithm,
    QgsRasterLayer,
    QgsVectorLayer,
)

from elsd.imagery import stack_format
from elsd.pipeline import Feedback, RunSettings, detect
from support.past_releases import RELEASES, unpack_files
from support.qgis import run

LEAST_F1 = 0.85


@pytest.fixture(params=RELEASES)
def stored(request, qgis_app, tmp_path):
    return unpack_files(request.param, tmp_path / "stored")


class Warnings(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.texts = []

    def pushWarning(self, text):
        self.texts.append(text)


def rows(path, *fields):
    layer = QgsVectorLayer(str(path))
    assert layer.isValid()
    return [[feature[name] for name in fields] for feature in layer.getFeatures()]


def f1_of(detections, stored):
    return run("elsd:evaluate", INPUT=detections, TRUTH=stored / "truth.gpkg", MATCH=1)["F1"]


def record_of(path):
    return json.loads(gdal.Open(str(path)).GetMetadataItem("STACK", "ELSD"))


def assert_has_the_vehicles(detections, stored):
    """They are found, with their frames' names and times, at their places on the map."""
    assert f1_of(detections, stored) >= LEAST_F1
    stamp = ("frame", "source", "time", "seconds")
    stamps = rows(stored / "detections.gpkg", *stamp)
    found = rows(detections, *stamp)
    assert all(each in stamps for each in found if each[0] in {row[0] for row in stamps})
    ours, theirs = (QgsVectorLayer(str(path)) for path in (detections, stored / "truth.gpkg"))
    assert ours.crs() == theirs.crs()
    assert theirs.extent().buffered(10).contains(ours.extent())


def check_stack(stored):
    warnings = Warnings()
    run("elsd:buildstack", warnings, FILE=stored / "stack.tif", OUTPUT=stored / "again.tif")
    assert warnings.texts == []
    old, new = (gdal.Open(str(stored / name)) for name in ("stack.tif", "again.tif"))
    np.testing.assert_array_equal(new.ReadAsArray(), old.ReadAsArray())
    assert new.GetGeoTransform() == pytest.approx(old.GetGeoTransform())
    old_frames, new_frames = (record_of(stored / n)["frames"] for n in ("stack.tif", "again.tif"))
    assert len(new_frames) == len(old_frames)
    for before, after in zip(old_frames, new_frames):
        assert before["alignment"] is not None
        assert {key: after[key] for key in before} == before


def check_decomposition(stored):
    run("elsd:extract", FOREGROUND=stored / "foreground.tif", OUTPUT=stored / "found.gpkg")
    assert_has_the_vehicles(stored / "found.gpkg", stored)


def test_a_stack_keeps_its_pixels_names_times_and_alignments(stored):
    check_stack(stored)


@pytest.mark.parametrize("name", ["stack.tif", "sample.tif"])
def test_the_vehicles_of_a_stack_are_found(stored, name):
    run("elsd:detect", FILE=stored / name, OUTPUT=stored / "found.gpkg")
    assert_has_the_vehicles(stored / "found.gpkg", stored)


def test_the_vehicles_of_a_decomposition_are_found(stored):
    check_decomposition(stored)


@pytest.mark.parametrize("check", [check_stack, check_decomposition])
def test_a_broken_reader_is_caught(stored, monkeypatch, check):
    # The reader then looks in the wrong place for the record that every raster of ours has.
    monkeypatch.setattr(stack_format, "DOMAIN", "ELSEWHERE")
    with pytest.raises((AssertionError, QgsProcessingException)):
        check(stored)


def test_detections_give_the_tracks_that_were_stored_with_them(stored):
    run("elsd:track", INPUT=stored / "detections.gpkg", OUTPUT=stored / "again.gpkg")
    exact = ("track_id", "first_frame", "last_frame", "start_time", "detections")
    assert rows(stored / "again.gpkg", *exact) == rows(stored / "tracks.gpkg", *exact)
    old, new = (rows(stored / name, "mean_speed_ms") for name in ("tracks.gpkg", "again.gpkg"))
    assert old
    np.testing.assert_allclose(new, old, rtol=0.05)


def test_detections_are_scored_and_exported_as_before(stored):
    assert f1_of(stored / "detections.gpkg", stored) >= LEAST_F1
    run("elsd:exportmot", INPUT=stored / "detections.gpkg", OUTPUT=stored / "again.txt")
    old, new = (np.loadtxt(stored / n, delimiter=",") for n in ("detections.txt", "again.txt"))
    np.testing.assert_array_equal(new, old)


def test_tracks_are_counted_as_before(stored):
    output = stored / "again.gpkg"
    run("elsd:traffic", INPUT=stored / "zone.geojson", TRACKS=stored / "tracks.gpkg", OUTPUT=output)
    counts = rows(stored / "zone_counts.gpkg", "vehicles")
    assert counts[0][0] > 0
    assert rows(output, "vehicles") == counts


@pytest.mark.parametrize("name", ["detections.gpkg", "tracks.gpkg", "stack.tif", "background.tif"])
def test_a_layer_opens_with_its_style(stored, name):
    layer = (QgsRasterLayer if name.endswith(".tif") else QgsVectorLayer)(str(stored / name))
    assert layer.isValid()
    assert layer.customProperty("elsd/kind")


def test_a_work_folder_is_used_or_solved_again_with_a_message(stored):
    messages = []
    kept = detect(
        stored / "sample.tif",
        run=RunSettings(work_folder=stored / "work"),
        feedback=Feedback(info=messages.append, warn=messages.append),
    )
    assert any("work folder" in message for message in messages), messages
    fresh = detect(stored / "sample.tif")
    assert fresh.detections
    assert [(each.frame, each.track_id) for each in kept.detections] == [
        (each.frame, each.track_id) for each in fresh.detections
    ]


def test_the_example_models_run(stored):
    def run_model(name, **parameters):
        model = QgsProcessingModelAlgorithm()
        assert model.fromFile(str(stored / "models" / f"{name}.model3"))
        assert model.validate() == (True, [])
        run(model, FILE=stored / "sample.tif", **parameters)

    found, counts = stored / "found.gpkg", stored / "counts.gpkg"
    scored = {"detect:Detections": found, "evaluate:Matches": stored / "matches.gpkg"}
    run_model("detect_and_evaluate", TRUTH=stored / "truth.gpkg", **scored)
    assert_has_the_vehicles(found, stored)
    counted = {"detect:Tracks": stored / "lines.gpkg", "traffic:Traffic": counts}
    run_model("video_to_traffic", LINES=stored / "zone.geojson", **counted)
    assert rows(counts, "vehicles")[0][0] > 0


def test_the_stored_files_name_no_folder_of_the_machine_that_wrote_them(stored):
    files = [path for path in stored.rglob("*") if path.is_file()]
    assert len(files) > 10
    for path in files:
        content = path.read_bytes()
        if path.suffix == ".npz":  # Its header is text of four bytes a letter.
            content = content.replace(b"\0", b"")
        assert not any(root in content for root in (b"/tmp/", b"/home/", b"/usr/", b"/work/")), path
