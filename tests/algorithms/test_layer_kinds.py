"""Every algorithm that reads a layer says so when it is given one of the wrong kind."""

import pytest
from qgis.core import QgsProcessingException

from support.geo import memory_layer, records, run

UTM = "EPSG:32633"


def box(x):
    return f"Polygon(({x} 0, {x + 4} 0, {x + 4} 2, {x} 2, {x} 0))"


@pytest.fixture(scope="module")
def layers(qgis_app):
    fields = "frame:integer,track_id:integer,seconds:double,x_px:double,y_px:double"
    rows = [(box(5 * n), n, 1, n / 2, 5 * n + 2, 1, 4, 2) for n in range(1, 9)]
    detections = memory_layer("Polygon", UTM, fields + ",width_px:double,height_px:double", rows)
    rows = [(box(0), 1, "miss", 1), (box(9), 2, "false_alarm", None)]
    gate = memory_layer("LineString", UTM, "name:string", [("LineString(20 -9, 20 9)", "gate")])
    tracks = run("elsd:track", INPUT=detections)["OUTPUT"]
    return {
        "detections": detections,
        "tracks": tracks,
        "gate": gate,
        "gate with M": memory_layer("LineStringM", UTM, "", [("LineStringM(20 -9 0, 20 9 0)",)]),
        "counts": run("elsd:traffic", INPUT=gate, TRACKS=tracks)["OUTPUT"],
        "matches": memory_layer(
            "Polygon", UTM, "frame:integer,outcome:string,label_id:integer", rows
        ),
        "table": memory_layer("None", "", "frame:integer", [(None, 1)]),
    }


@pytest.mark.parametrize(
    ("algorithm", "given", "words"),
    [
        ("traffic", {"INPUT": "gate", "TRACKS": "gate"}, "is not tracks: it holds lines"),
        ("traffic", {"INPUT": "gate", "TRACKS": "gate with M"}, "is not tracks"),
        ("traffic", {"INPUT": "gate", "TRACKS": "counts"}, "is not tracks"),
        ("traffic", {"INPUT": "tracks", "TRACKS": "gate"}, "is not tracks"),
        ("traffic", {"INPUT": "gate", "TRACKS": "detections"}, "not tracks: it holds detections"),
        ("traffic", {"INPUT": "tracks", "TRACKS": "tracks"}, "count at: it holds tracks"),
        ("traffic", {"INPUT": "detections", "TRACKS": "tracks"}, "count at: it holds detections"),
        ("track", {"INPUT": "tracks"}, "not detections: it holds tracks"),
        ("track", {"INPUT": "matches"}, "not detections: it holds the hits"),
        ("track", {"INPUT": "table"}, "not detections: it holds rows"),
        ("evaluate", {"INPUT": "tracks", "TRUTH": "detections"}, "labels: it holds tracks"),
        ("evaluate", {"INPUT": "detections", "TRUTH": "matches"}, "labels: it holds the hits"),
        ("exportmot", {"INPUT": "tracks"}, "labels: it holds tracks"),
    ],
)
def test_a_layer_of_the_wrong_kind_is_named(layers, tmp_path, algorithm, given, words):
    output = tmp_path / ("out.txt" if algorithm == "exportmot" else "out.gpkg")
    inputs = {name: layers[kind] for name, kind in given.items()}
    with pytest.raises(QgsProcessingException, match=words):
        run(f"elsd:{algorithm}", **inputs, OUTPUT=str(output))
    assert not output.exists()


def test_layers_that_only_resemble_the_wrong_kind_still_serve(layers):
    def vehicles(places, tracks, **parameters):
        results = run("elsd:traffic", INPUT=places, TRACKS=tracks, **parameters)
        return [row["vehicles"] for row in records(results["OUTPUT"])]

    plain = memory_layer("LineString", UTM, "track_id:integer", [("LineString(0 0, 40 0)", 1)])
    assert vehicles(layers["gate"], plain) == [1]
    with_mileage = memory_layer("LineStringM", UTM, "", [("LineStringM(0 0 0, 50 0 50)",)])
    assert vehicles(with_mileage, layers["tracks"], LINE_MODE=1) == [1]
    dissolved = run("native:buffer", INPUT=layers["detections"], DISTANCE=5, DISSOLVE=True)
    assert vehicles(dissolved["OUTPUT"], layers["tracks"]) == [1]
