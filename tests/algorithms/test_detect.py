import csv

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDateTime, QEventLoop, Qt, QTimer

from elsd.qgis_support.compat import is_null
from support.measuring import without
from support.planted import misplacement, planted_clip, write_frames
from support.qgis import QgisProcess, run

pytestmark = pytest.mark.usefixtures("qgis_app")

STACK, CENTRES = planted_clip()
FIELDS = "frame source time score area_px x_px y_px width_px height_px track_id speed_ms heading"


@pytest.fixture(scope="module")
def paths(tmp_path_factory):
    return write_frames(tmp_path_factory.mktemp("frames"), STACK)


@pytest.mark.parametrize("shape", [0, 1], ids=["outline", "box"])
@pytest.mark.parametrize(
    ("geotransform", "epsg"),
    [
        ((500_000, 0.8, 0, 4_000_000, 0, -0.8), 32633),
        ((500_000, 0.866, 0.5, 4_000_000, 0.5, -0.866), 32633),
        ((10.0, 1.8e-5, 0, 60.0, 0, -0.9e-5), 4326),
    ],
    ids=["north-up", "rotated", "geographic"],
)
def test_planted_targets_land_within_half_a_pixel_on_the_map(geotransform, epsg, shape, tmp_path):
    write_frames(tmp_path, STACK, geotransform, epsg)
    layer = run("elsd:detect", FOLDER=tmp_path, SHAPE=shape, OUTPUT="memory:")["OUTPUT"]
    assert layer.crs().authid() == f"EPSG:{epsg}"
    features = list(layer.getFeatures())
    assert len(features) == 60
    assert all(feature.geometry().isGeosValid() for feature in features)
    to_pixels = gdal.InvGeoTransform(geotransform)
    centroids = [feature.geometry().centroid().asPoint() for feature in features]
    points = [gdal.ApplyGeoTransform(to_pixels, point.x(), point.y()) for point in centroids]
    assert misplacement([feature["frame"] for feature in features], points, CENTRES).max() < 0.5


def test_layers_in_any_order_give_the_fields_with_milliseconds(paths):
    layers = [QgsRasterLayer(str(path), path.stem) for path in reversed(paths)]
    start = QDateTime.fromString("2021-03-04T05:06:07.089", Qt.DateFormat.ISODateWithMs)
    results = run("elsd:detect", INPUT=layers, FRAME_RATE=25, START_TIME=start, OUTPUT="memory:")
    layer = results["OUTPUT"]
    assert layer.fields().names()[:12] == FIELDS.split()
    assert results["COUNT"] == layer.featureCount() == 60
    assert "BACKGROUND" not in results
    tenth = next(layer.getFeatures("frame = 10"))
    assert tenth["source"] == "frame10.tif"
    assert tenth["time"].toUTC().toString("hh:mm:ss.zzz") == "05:06:07.449"
    assert tenth["speed_ms"] == pytest.approx(25 * np.hypot(1.3, 0.2), rel=0.05)


@pytest.mark.parametrize("name", ["d.gpkg", "d.shp", "d.geojson"])
def test_any_sink_takes_the_detections_with_nulls(paths, name, tmp_path):
    output = run("elsd:detect", FOLDER=paths[0].parent, OUTPUT=tmp_path / name)["OUTPUT"]
    features = list(QgsVectorLayer(output).getFeatures())
    assert len(features) == 60
    assert all(is_null(feature["speed_ms"]) and feature["track_id"] for feature in features)


@pytest.mark.parametrize("name", ["d.gpkg", "d.geojson", "d.csv", "d.shp", "d.fgb", "d.sqlite"])
def test_files_keep_the_milliseconds_and_the_zone(paths, name, tmp_path):
    clock = {"FRAME_RATE": 25, "START_TIME": "2021-03-04T07:06:07.089+02:00"}
    run("elsd:detect", FOLDER=paths[0].parent, OUTPUT=tmp_path / name, **clock)
    dataset = gdal.OpenEx(str(tmp_path / name))
    for row in dataset.GetLayer(0):
        milliseconds = 89 + 40 * (int(row["frame"]) - 1)
        assert row["time"][11:].replace("+00", "Z") == f"05:06:07.{milliseconds:03}Z"
    assert dataset.GetLayer(0).GetFeatureCount() == 60


@pytest.mark.parametrize("output", ["memory:", "d.gpkg"])
def test_pixels_are_never_declared_to_be_degrees(output, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_frames(tmp_path / "frames", STACK, None)
    layer = run("elsd:detect", FOLDER=tmp_path / "frames", OUTPUT=output)["OUTPUT"]
    layer = QgsVectorLayer(layer) if isinstance(layer, str) else layer
    assert not layer.crs().isGeographic()
    assert -96 < layer.extent().yMinimum() < layer.extent().yMaximum() < 0


def test_bad_parameters_leave_an_earlier_output_alone(paths, tmp_path):
    folder, output = paths[0].parent, tmp_path / "earlier.gpkg"
    output.write_bytes(b"earlier")
    (tmp_path / "broken.tif").write_bytes(b"II*\0 not an image")
    for parameters, words in [
        ({}, "exactly one source"),
        ({"FOLDER": folder, "FILE": paths[0]}, "exactly one source"),
        ({"INPUT": paths[:2]}, "Too few frames"),
        ({"INPUT": [*paths[:5], tmp_path / "broken.tif"]}, "broken.tif|INPUT"),
        ({"FOLDER": folder, "LAMBDA2": -1}, "above 0"),
        ({"FOLDER": folder, "BACKGROUND": "/proc/none/b.tif"}, "b.tif cannot be written"),
        ({"FOLDER": folder, "TRACKS": "/proc/none/t.gpkg"}, "t.gpkg cannot be written"),
        ({"FOLDER": folder, "TRACKS": output}, "already reads or writes"),
        ({"FOLDER": folder, "MEMORY": 1}, "memory"),
        ({"FOLDER": folder, "LAMBDA1": "0,01"}, "not 0,01"),
        ({"FOLDER": folder, "EXTENT": "0,9,0,9"}, "x 500000 … 500128"),
    ]:
        with pytest.raises(QgsProcessingException, match=words):
            run("elsd:detect", OUTPUT=output, **parameters)
        assert output.read_bytes() == b"earlier"


def test_an_output_may_not_replace_the_area(paths, tmp_path):
    area = run("elsd:detect", FOLDER=paths[0].parent, OUTPUT=tmp_path / "area.gpkg")["OUTPUT"]
    with pytest.raises(QgsProcessingException, match="already reads"):
        run("elsd:detect", FOLDER=paths[0].parent, AREA=area, OUTPUT=area)
    assert QgsVectorLayer(area).featureCount() == 60


def test_a_frames_name_stays_text_in_a_csv(tmp_path):
    for path in write_frames(tmp_path / "frames", STACK):
        path.rename(path.with_name("=SUM()" + path.name))
    run("elsd:detect", FOLDER=tmp_path / "frames", OUTPUT=tmp_path / "d.csv")
    with open(tmp_path / "d.csv", newline="") as file:
        assert next(csv.DictReader(file))["source"] == "'=SUM()frame1.tif"


def test_a_threshold_is_never_ignored(paths):
    high, low = (
        run("elsd:detect", FOLDER=paths[0].parent, THRESHOLD=value, OUTPUT="memory:")["COUNT"]
        for value in (200, 10)
    )
    assert (high, low) == (0, 60)


def run_as_task(parameters, cancel_at=None):
    """Gives whether it succeeded, and the progress seen at each turn of the event loop."""
    context, feedback = QgsProcessingContext(), QgsProcessingFeedback()
    algorithm = QgsApplication.processingRegistry().algorithmById("elsd:detect")
    task = QgsProcessingAlgRunnerTask(algorithm, parameters, context, feedback)
    loop, timer, outcome, progress = QEventLoop(), QTimer(), [], []

    def turn():
        progress.append(feedback.progress())
        if cancel_at and progress[-1] > cancel_at:
            task.cancel()

    timer.timeout.connect(turn)
    task.executed.connect(lambda success, _: (outcome.append(success), loop.quit()))
    timer.start(2)
    QgsApplication.taskManager().addTask(task)
    loop.exec()
    return outcome[0], progress


def test_the_event_loop_turns_while_a_task_runs(paths, tmp_path):
    output = str(tmp_path / "d.gpkg")
    success, progress = run_as_task({"FOLDER": str(paths[0].parent), "OUTPUT": output, "SOLVER": 1})
    assert success
    assert len({share for share in progress if 0 < share < 100}) > 3
    assert progress == sorted(progress)
    assert QgsVectorLayer(output).featureCount() == 60


def test_a_cancelled_task_leaves_no_output(paths, tmp_path):
    outputs = {name: str(tmp_path / f"{name}.tif") for name in ("BACKGROUND", "FRAMES")}
    slow = {"SOLVER": 1, "ENGINE": 1, "OUTPUT": str(tmp_path / "d.gpkg")}
    success, progress = run_as_task({"FOLDER": str(paths[0].parent), **slow, **outputs}, 25)
    assert not success
    assert 25 < progress[-1] < 85
    assert list(tmp_path.iterdir()) == []


def test_cancelling_while_features_are_written_removes_the_layer(paths, tmp_path):
    feedback = QgsProcessingFeedback()
    feedback.progressChanged.connect(lambda share: share > 95 and feedback.cancel())
    outputs = {"OUTPUT": tmp_path / "d.shp", "BACKGROUND": tmp_path / "b.tif"}
    with pytest.raises(QgsProcessingException, match="cancelled"):
        run("elsd:detect", feedback, FOLDER=paths[0].parent, **outputs)
    assert list(tmp_path.iterdir()) == []


def test_qgis_process_runs_the_main_job_without_numba_or_spams(paths, tmp_path):
    program = QgisProcess(tmp_path / "profile", **without(tmp_path / "blocked", "numba", "spams"))
    results = program.run(
        "elsd:detect",
        INPUT=paths,
        OUTPUT=tmp_path / "d.gpkg",
        TRACKS=tmp_path / "t.gpkg",
        BACKGROUND=tmp_path / "b.tif",
        REPORT=tmp_path / "report.html",
        WORK_FOLDER=tmp_path / "new folder",
    )
    assert "numpy engine" in str(program.log)
    assert results["COUNT"] == QgsVectorLayer(results["OUTPUT"]).featureCount() == 60
    assert QgsVectorLayer(results["TRACKS"]).featureCount() == 3
    assert QgsRasterLayer(results["BACKGROUND"]).bandCount() == 1
    assert results["RANK"] >= 1 and results["ITERATIONS"] >= 1
    assert "data:image" in (tmp_path / "report.html").read_text(encoding="utf-8")
    error = program.fail("elsd:detect", INPUT=paths, ENGINE=2, OUTPUT=tmp_path / "e.gpkg")
    assert "numba engine is not installed" in error
