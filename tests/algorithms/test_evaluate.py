import base64
import re
import sys
from dataclasses import replace

import motmetrics
import numpy as np
import pytest
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsFeature,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingException,
    QgsProject,
    QgsVectorLayer,
)

from elsd.evaluation.boxes import Boxes
from support.data import real_data
from support.labels import as_coco, as_mot

pytestmark = pytest.mark.usefixtures("qgis_app")

UTM = "EPSG:32611"
# Three vehicles on four frames. The third is missed, and something else is found beside it.
FRAME, TRACK = (grid.ravel() for grid in np.mgrid[1:5, 1:4])
X, Y = 40.0 * TRACK + 3 * FRAME, np.array([0, 20, 70, 40.0])[TRACK]
TRUTH = Boxes.of(FRAME, X, Y, 6, 4, track=TRACK)
FOUND = Boxes.of(FRAME, X + np.where(TRACK == 3, 7, 1), Y, 6, 4, track=TRACK, score=X)


def on_map(points, frame):
    """Half-metre pixels on a turned grid, under a camera that drifts a pixel a frame."""
    turn = np.radians(30)
    matrix = 0.5 * np.array([[np.cos(turn), np.sin(turn)], [np.sin(turn), -np.cos(turn)]])
    return (np.asarray(points) - frame) @ matrix + [660_000, 4_000_000]


def layer_of(boxes, *, crs=UTM, pixels=True, kind="Polygon", name="boxes"):
    fields = "field=Frame:int&field=track_id:int&field=score:double&field=source:string"
    if pixels:
        fields += "".join(f"&field={key}_px:double" for key in ("x", "y", "width", "height"))
    layer = QgsVectorLayer(f"{kind}?{fields}", name, "memory")
    layer.setCrs(QgsCoordinateReferenceSystem(crs))
    transform = QgsCoordinateTransform(
        QgsCoordinateReferenceSystem(UTM), layer.crs(), QgsProject.instance()
    )
    features = []
    for frame, track, score, centre, size in zip(
        *(a.tolist() for a in (boxes.frame, boxes.track, boxes.score, boxes.centre, boxes.size))
    ):
        ring = centre + np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) * size / 2
        ring = on_map(ring, frame) if crs else ring * [1, -1]
        geometry = QgsGeometry.fromPolygonXY([[QgsPointXY(*point) for point in ring]])
        geometry.transform(transform)
        feature = QgsFeature(layer.fields())
        if kind != "None":
            feature.setGeometry(geometry.centroid() if kind == "Point" else geometry)
        values = [frame, track, score, f"take_{frame * 5}.tif", *centre, *size]
        feature.setAttributes(values[: len(layer.fields())])
        features.append(feature)
    assert layer.dataProvider().addFeatures(features)[0]
    return layer


def run(algorithm="evaluate", **parameters):
    import processing

    return processing.run(f"elsd:{algorithm}", parameters)


def counts(results):
    return results["HITS"], results["MISSES"], results["FALSE_ALARMS"]


def assert_misses_lie_on_the_labels(matches):
    misses = [feature for feature in matches.getFeatures() if feature["outcome"] == "miss"]
    assert [feature["label_id"] for feature in misses] == [3] * 4
    assert matches.crs().authid() == UTM
    for feature, centre in zip(misses, TRUTH.centre[TRACK == 3]):
        point = feature.geometry().centroid().asPoint()
        assert [point.x(), point.y()] == pytest.approx(on_map(centre, feature["frame"]), abs=0.02)


@pytest.fixture
def gt(tmp_path):
    (tmp_path / "gt.txt").write_text(as_mot(TRUTH))
    return str(tmp_path / "gt.txt")


def test_a_label_file_gives_scores_a_table_and_matches_on_the_map(gt):
    results = run(INPUT=layer_of(FOUND), TRUTH_FILE=gt, MATCHES="memory:", BY_FRAME="memory:")
    assert counts(results) == (8, 4, 4)
    scores = [results[name] for name in ("RECALL", "PRECISION", "F1", "IDF1", "MOTA")]
    assert scores == pytest.approx([2 / 3] * 4 + [1 / 3])
    assert [row["hits"] for row in results["BY_FRAME"].getFeatures()] == [2] * 4
    assert_misses_lie_on_the_labels(results["MATCHES"])
    hits = [row for row in results["MATCHES"].getFeatures() if row["outcome"] == "hit"]
    assert [(row["iou"], row["distance"]) for row in hits] == [pytest.approx((5 / 7, 1))] * 8
    assert hits[0].geometry().area() == pytest.approx(6 * 4 / 4)


@pytest.mark.parametrize("crs", [UTM, "EPSG:4326", "EPSG:3857"])
def test_a_layer_without_pixel_fields_is_matched_by_geometry_in_any_crs(crs):
    found, boxes = layer_of(FOUND), layer_of(TRUTH, crs=crs, pixels=False)
    results = run(INPUT=found, TRUTH=boxes, IOU=0.71, MATCHES="memory:")
    assert counts(results) == (8, 4, 4)
    assert_misses_lie_on_the_labels(results["MATCHES"])
    assert run(INPUT=found, TRUTH=boxes, IOU=0.72)["HITS"] == 0
    points = layer_of(TRUTH, crs=crs, pixels=False, kind="Point")
    hits = [run(INPUT=found, TRUTH=points, MATCH=1, DISTANCE=px)["HITS"] for px in (6.9, 7.1)]
    assert hits == [8, 12]


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857", "EPSG:2229"])
def test_without_any_pixel_fields_distance_is_in_true_metres(crs):
    found, truth = layer_of(FOUND, crs=crs, pixels=False), layer_of(TRUTH, pixels=False)
    hits = [run(INPUT=found, TRUTH=truth, MATCH=1, DISTANCE=m)["HITS"] for m in (3.45, 3.55)]
    assert hits == [8, 12]


def test_pixel_fields_outrank_geometry_unless_some_are_empty():
    found, elsewhere = layer_of(FOUND), layer_of(TRUTH, crs="")
    assert run(INPUT=found, TRUTH=elsewhere)["HITS"] == 8
    drawn_in = layer_of(TRUTH)
    drawn_in.dataProvider().changeAttributeValues({1: {4: None, 5: None}})
    assert run(INPUT=found, TRUTH=drawn_in)["HITS"] == 8


def test_tables_unreferenced_geometry_and_files_serve_as_detections(gt, tmp_path):
    exported = run("exportmot", INPUT=layer_of(FOUND), OUTPUT=str(tmp_path / "found.txt"))
    for given in (
        {"INPUT": layer_of(FOUND, kind="None")},
        {"INPUT": layer_of(FOUND, crs="", pixels=False)},
        {"INPUT_FILE": exported["OUTPUT"]},
    ):
        results = run(**given, TRUTH_FILE=gt, MATCHES="memory:")
        assert counts(results) == (8, 4, 4)
        first = next(results["MATCHES"].getFeatures()).geometry().centroid().asPoint()
        assert (first.x(), -first.y()) == pytest.approx(FOUND.centre[0])


def test_motmetrics_reads_the_export(tmp_path):
    results = run("exportmot", INPUT=layer_of(FOUND), OUTPUT=str(tmp_path / "found.txt"))
    table = motmetrics.io.loadtxt(results["OUTPUT"], fmt="mot15-2D")
    assert results["COUNT"] == 12 and table.index.tolist() == list(zip(FRAME, TRACK))
    expected = np.column_stack([FOUND.corner, FOUND.size, FOUND.score])
    np.testing.assert_allclose(table[["X", "Y", "Width", "Height", "Confidence"]], expected)


def test_named_images_find_their_frames_through_the_source_field(tmp_path):
    path = tmp_path / "coco.json"
    path.write_text(as_coco(TRUTH, lambda number: f"take_{number * 5}.jpg"), encoding="utf-8")
    assert run(INPUT=layer_of(FOUND), TRUTH_FILE=str(path))["HITS"] == 8


def test_no_detections_score_zero(gt, tmp_path):
    nothing = layer_of(FOUND.take(FRAME < 0))
    for truth in ({"TRUTH_FILE": gt}, {"TRUTH": layer_of(TRUTH, pixels=False)}):
        results = run(INPUT=nothing, **truth, MATCHES="memory:", REPORT=str(tmp_path / "r.html"))
        assert (*counts(results), results["F1"], results["MOTA"]) == (0, 12, 0, 0, None)
        assert results["MATCHES"].featureCount() == 12


def test_the_report_stands_alone_and_keeps_names_as_text(gt, tmp_path):
    name = '<img src="x"> & $\\car$'
    run(INPUT=layer_of(FOUND, name=name), TRUTH_FILE=gt, REPORT=str(tmp_path / "report.html"))
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "&lt;img src=&quot;x&quot;&gt; &amp;" in page
    assert all(text in page for text in ("gt.txt", "IoU of at least 0.3", "0.667", "IDF1"))
    pictures = re.findall(r'(?:src|href)="([^"]*)"', page)
    assert len(pictures) == 3
    for picture in pictures:
        assert base64.b64decode(picture.removeprefix("data:image/png;base64,"))[1:4] == b"PNG"


def test_no_name_from_a_label_file_reaches_a_spreadsheet(tmp_path):
    labels, table = tmp_path / "gt.csv", tmp_path / "matches.csv"
    labels.write_text("frame,id,x,y,w,h,label\n1,=1+1,41,19,6,4,@SUM(A1)\n")
    assert run(INPUT=layer_of(FOUND), TRUTH_FILE=str(labels), MATCHES=str(table))["HITS"] == 1
    assert "false_alarm" in table.read_text() and not re.search("[=@]", table.read_text())


def test_only_the_report_needs_matplotlib(gt, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.backends.backend_agg", None)
    assert run(INPUT=layer_of(FOUND), TRUTH_FILE=gt)["HITS"] == 8
    with pytest.raises(QgsProcessingException, match=r"(?s)skip the report.*install.*matplotlib"):
        run(INPUT=layer_of(FOUND), TRUTH_FILE="unread.txt", REPORT=str(tmp_path / "r.html"))


def test_bad_input_is_refused_and_the_labels_stay_whole(gt):
    found, nameless = layer_of(FOUND), QgsVectorLayer("Point?field=a:int", "roads", "memory")
    blank, mislabelled = layer_of(FOUND), layer_of(TRUTH, pixels=False)
    blank.dataProvider().changeAttributeValues({2: {0: None}})
    mislabelled.setCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    for parameters, message in (
        ({"INPUT": nameless, "TRUTH_FILE": gt}, "roads: It has no field named frame"),
        ({"INPUT": blank, "TRUTH_FILE": gt}, "feature 2: .*“frame” is missing"),
        ({"INPUT": layer_of(FOUND, pixels=False), "TRUTH_FILE": gt}, "x_px"),
        ({"INPUT": found, "TRUTH": mislabelled}, "do not fit its CRS"),
        ({"INPUT": found, "TRUTH": layer_of(TRUTH.take(FRAME < 0))}, "no labels"),
        ({"INPUT": found, "TRUTH_FILE": gt, "REPORT": gt}, "already reads"),
    ):
        with pytest.raises(QgsProcessingException, match=message):
            run(**parameters)
    with open(gt) as file:
        assert file.read() == as_mot(TRUTH)


def test_one_label_file_scores_against_another_from_the_command_line(qgis_process, tmp_path):
    folder = real_data("las_vegas_labels")
    files = {"INPUT_FILE": folder / "001.csv", "TRUTH_FILE": folder / "001.xml"}
    results = qgis_process.run("elsd:evaluate", **files, REPORT=tmp_path / "report.html")
    assert results["F1"] >= 0.99 and results["HITS"] > 27_000
    assert "001.xml" in (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "exactly one of TRUTH" in qgis_process.fail(
        "elsd:evaluate", INPUT_FILE=folder / "001.csv"
    )


def test_the_first_pixel_applies_to_both_files_unless_the_detections_have_their_own(tmp_path, gt):
    (tmp_path / "zero.txt").write_text(as_mot(TRUTH.shifted(pixels=-1)))
    zero = str(tmp_path / "zero.txt")
    assert run(INPUT_FILE=zero, TRUTH_FILE=zero, PIXEL_BASE=0, IOU=0.9)["F1"] == 1
    assert run(INPUT_FILE=zero, TRUTH=layer_of(TRUTH), PIXEL_BASE=0, IOU=0.9)["F1"] == 1
    assert run(INPUT_FILE=zero, TRUTH_FILE=gt, INPUT_PIXEL_BASE=0, IOU=0.9)["F1"] == 1
    assert run(INPUT_FILE=gt, TRUTH_FILE=zero, PIXEL_BASE=0, INPUT_PIXEL_BASE=1, IOU=0.9)["F1"] == 1


def test_labels_drawn_on_resized_images_are_scaled_refused_or_doubted(tmp_path):
    def drawn_at(scale):
        boxes = replace(TRUTH, centre=TRUTH.centre * scale, size=TRUTH.size * scale)
        size = f'"width": {160 * scale}, "height": {100 * scale}, "file_name"'
        path = tmp_path / f"{scale}.json"
        path.write_text(as_coco(boxes).replace('"file_name"', size), encoding="utf-8")
        return str(path)

    found = layer_of(TRUTH)
    assert run(INPUT=found, TRUTH_FILE=drawn_at(0.5), FRAME_WIDTH=160, FRAME_HEIGHT=100)["F1"] == 1
    assert run(INPUT_FILE=drawn_at(1), TRUTH_FILE=drawn_at(4))["F1"] == 1
    with pytest.raises(QgsProcessingException, match=r"80 × 50 pixels, but \d+ detections lie out"):
        run(INPUT=found, TRUTH_FILE=drawn_at(0.5))
    run(INPUT=found, TRUTH_FILE=drawn_at(4), REPORT=str(tmp_path / "a.html"))
    assert "images of 640 × 400 pixels" in (tmp_path / "a.html").read_text(encoding="utf-8")
