"""The example models, run as their users would from the command line."""

import json

import numpy as np
import pytest
from osgeo import gdal
from qgis import processing
from qgis.core import QgsProcessingModelAlgorithm, QgsVectorLayer

from support.qgis import run
from support.release import ROOT
from support.town_video import TownVideo

MODELS = ROOT / "models"


@pytest.fixture(scope="module")
def sample(qgis_app, tmp_path_factory):
    folder = tmp_path_factory.mktemp("sample")
    outputs = {"OUTPUT": str(folder / "scene.tif"), "TRUTH": str(folder / "truth.gpkg")}
    processing.run("elsd:sample", {"WIDTH": 200, "HEIGHT": 140, "FRAMES": 30, **outputs})
    return outputs


@pytest.mark.parametrize("name", ["video_to_traffic", "detect_and_evaluate"])
def test_the_designer_finds_nothing_missing(qgis_app, name):
    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(MODELS / f"{name}.model3"))
    assert model.validate() == (True, [])


def test_video_to_traffic_counts(qgis_process, sample, tmp_path):
    left, width, _, top, _, height = gdal.Open(sample["OUTPUT"]).GetGeoTransform()
    x = left + 100 * width
    line = {"type": "LineString", "coordinates": [[x, top], [x, top + 140 * height]]}
    crs = {"type": "name", "properties": {"name": QgsVectorLayer(sample["TRUTH"]).crs().authid()}}
    (tmp_path / "line.geojson").write_text(json.dumps({**line, "crs": crs}))
    sides = {}
    for vehicle in QgsVectorLayer(sample["TRUTH"]).getFeatures():
        east = vehicle.geometry().centroid().asPoint().x() > x
        sides.setdefault(vehicle["track_id"], set()).add(east)
    crossings = sum(len(seen) == 2 for seen in sides.values())

    qgis_process.run(
        MODELS / "video_to_traffic.model3",
        FILE=sample["OUTPUT"],
        LINES=tmp_path / "line.geojson",
        **{"detect:Tracks": tmp_path / "tracks.gpkg", "traffic:Traffic": tmp_path / "traffic.gpkg"},
    )

    traffic = QgsVectorLayer(str(tmp_path / "traffic.gpkg"))
    assert crossings > 0
    assert [feature["vehicles"] for feature in traffic.getFeatures()] == [crossings]
    assert traffic.labelsEnabled()


@pytest.mark.parametrize("placed_by", ["PIXEL_SIZE", "GEOREFERENCE"])
def test_video_to_traffic_takes_the_scale_and_the_clock(qgis_app, tmp_path, placed_by):
    town = TownVideo(tmp_path, width=160, height=120, frames=20)
    gate = QgsVectorLayer(
        "LineString?crs=" + ("" if placed_by == "PIXEL_SIZE" else town.CRS), "", "memory"
    )
    model = QgsProcessingModelAlgorithm()
    model.fromFile(str(MODELS / "video_to_traffic.model3"))
    place = {"PIXEL_SIZE": 1, "GEOREFERENCE": town.write_points(tmp_path / "town.points")}
    outputs = dict.fromkeys(("detect:Tracks", "traffic:Traffic"), "TEMPORARY_OUTPUT")

    # Twice the file's own rate, so that the speeds show which was used.
    results = run(
        model, FILE=town.path, LINES=gate, FRAME_RATE=20, **{placed_by: place[placed_by]}, **outputs
    )

    tracks = results["detect:Tracks"]
    speeds = [track["mean_speed_ms"] for track in tracks.getFeatures()]
    true_speeds = [rows["speed_ms"][0] for rows in town.vehicles().values()]
    assert np.mean(speeds) == pytest.approx(2 * np.mean(true_speeds), rel=0.15)
    assert (tracks.crs().authid() == town.CRS) == (placed_by == "GEOREFERENCE")


def test_detect_then_evaluate(qgis_process, sample, tmp_path):
    outputs = {
        "detect:Detections": tmp_path / "detections.gpkg",
        "evaluate:Matches": tmp_path / "matches.gpkg",
        "evaluate:Report": tmp_path / "report.html",
    }
    model = MODELS / "detect_and_evaluate.model3"
    qgis_process.run(model, FILE=sample["OUTPUT"], TRUTH=sample["TRUTH"], **outputs)

    matches = QgsVectorLayer(str(outputs["evaluate:Matches"]))
    outcomes = [feature["outcome"] for feature in matches.getFeatures()]
    assert outcomes.count("hit") > 0.8 * len(outcomes)
    assert matches.customProperty("elsd/kind") == "matches"
    assert "F1" in outputs["evaluate:Report"].read_text(encoding="utf-8")
