import numpy as np
import pytest
from pytest import approx
from qgis.core import QgsProcessingException, QgsWkbTypes
from qgis.PyQt.QtCore import QDateTime, Qt

from support.geo import coordinates, drive, memory_layer, on_map, records, run

pytestmark = pytest.mark.usefixtures("qgis_app")

UTM = "EPSG:32633"
RATE, FRAMES = 10, 40
START_MSECS = 1_588_751_782_125
# Start, speed and heading. The first two cross.
VEHICLES = [((-30, 0), 15, 90), ((0, -30), 12, 0), ((60, 70), 20, 225)]
SQUARE = np.array([(-2, -1), (2, -1), (2, 1), (-2, 1), (-2, -1)])


def sightings(crs=UTM, kind="Point"):
    """Rows of WKT, frame from 1 and vehicle from 0. With no CRS, a unit is half a metre."""
    rng, rows = np.random.default_rng(2), []
    for vehicle, (start, speed, heading) in enumerate(VEHICLES):
        path = drive(start, speed, heading, np.arange(FRAMES) / RATE)
        for frame, centre in enumerate(path + rng.normal(0, 0.2, path.shape), 1):
            points = centre + (SQUARE if kind == "Polygon" else np.zeros((1, 2)))
            text = coordinates(on_map(points, crs) if crs else 2 * points + (500, -500))
            rows.append(
                (f"Polygon({text})" if kind == "Polygon" else f"Point{text}", frame, vehicle)
            )
    return [rows[row] for row in rng.permutation(len(rows))]


def moment(frame):
    return QDateTime.fromMSecsSinceEpoch(START_MSECS + (frame - 1) * 1000 // RATE, Qt.TimeSpec.UTC)


def timed_layer(crs=UTM):
    rows = [
        (at, frame, car + 1, moment(frame), (frame - 1) / RATE, 8.0)
        for at, frame, car in sightings(crs, "Polygon")
    ]
    fields = "frame:integer,track_id:integer,time:datetime,seconds:double,clip_s:double"
    return memory_layer("Polygon", crs, fields, rows)


def gate_on_the_first_road():
    return memory_layer(
        "LineString", UTM, "", [("LineString" + coordinates(on_map([(9, -9), (9, 9)], UTM)),)]
    )


def by_speed(layer, speed="mean_speed_ms"):
    return sorted(records(layer), key=lambda row: row[speed])


@pytest.mark.parametrize(
    ("crs", "kind"), [(UTM, "Point"), ("EPSG:4326", "Polygon"), ("EPSG:3857", "Point")]
)
def test_a_layer_with_only_frame_numbers_is_linked(crs, kind):
    layer = memory_layer(kind, crs, "Frame:integer,car:integer", sightings(crs, kind))
    results = run("elsd:track", INPUT=layer, FRAME_RATE=RATE, DETECTIONS="memory:")
    tracks = by_speed(results["OUTPUT"])
    assert results["COUNT"] == 3
    assert results["OUTPUT"].wkbType() == QgsWkbTypes.Type.LineStringM
    assert [row["mean_speed_ms"] for row in tracks] == approx([12, 15, 20], rel=0.02)
    assert [(row["heading"] + 1) % 360 for row in tracks] == approx([1, 91, 226], abs=1)
    copies = records(results["DETECTIONS"])
    assert len(copies) == 3 * FRAMES
    assert len({(row["car"], row["track_id"]) for row in copies if row["track_id"]}) == 3
    for row in copies:
        assert row["speed_ms"] == approx(VEHICLES[row["car"]][1], rel=0.03)


def test_every_fifth_frame_under_another_name_as_text():
    rows = [(at, str(frame * 5)) for at, frame, _ in sightings()] + [
        (None, "5"),
        ("Point(0 0)", None),
    ]
    layer = memory_layer("Point", UTM, "image:string", rows)
    with pytest.raises(QgsProcessingException, match="no field “frame”"):
        run("elsd:track", INPUT=layer)
    results = run("elsd:track", INPUT=layer, FRAME_FIELD="image", FRAME_RATE=5 * RATE)
    tracks = by_speed(results["OUTPUT"])
    assert [row["mean_speed_ms"] for row in tracks] == approx([12, 15, 20], rel=0.02)
    assert [(row["detections"], row["bridged"]) for row in tracks] == [(FRAMES, 0)] * 3
    assert "2 features" in results["log"]


@pytest.mark.parametrize("kind", ["datetime", "string"])
def test_a_time_field_is_a_clock(kind):
    spell = (
        moment if kind == "datetime" else lambda n: moment(n).toString("yyyy/MM/dd HH:mm:ss.zzz")
    )
    rows = [(at, frame, spell(frame)) for at, frame, _ in sightings()]
    layer = memory_layer("Point", UTM, f"frame:integer,time:{kind}", rows)
    first = by_speed(run("elsd:track", INPUT=layer)["OUTPUT"])[0]
    assert first["start_time"].toMSecsSinceEpoch() == START_MSECS
    assert first["mean_speed_ms"] == approx(12, rel=0.02)


def test_ids_are_kept_unless_linking_again_is_asked_for():
    rows = [(at, frame, 7 * car + 100 * (frame > 20)) for at, frame, car in sightings()]
    layer = memory_layer("Point", UTM, "frame:integer,track_id:integer", rows)
    kept = records(run("elsd:track", INPUT=layer)["OUTPUT"])
    assert [row["track_id"] for row in kept] == [0, 7, 14, 100, 107, 114]
    assert run("elsd:track", INPUT=layer, RELINK=True)["COUNT"] == 3


def test_ids_that_repeat_in_a_frame_are_refused():
    rows = [(at, frame, 4) for at, frame, _ in sightings()]
    layer = memory_layer("Point", UTM, "frame:integer,track_id:integer", rows)
    with pytest.raises(QgsProcessingException, match="Track 4 has two detections in frame 1"):
        run("elsd:track", INPUT=layer)


@pytest.mark.parametrize("ending", ["shp", "gpkg", "geojson"])
def test_detections_and_tracks_survive_a_file(tmp_path, ending):
    gate = gate_on_the_first_road()
    saved = str(tmp_path / f"detections.{ending}")
    run("elsd:track", INPUT=timed_layer(), DETECTIONS=saved)
    first = by_speed(run("elsd:track", INPUT=saved)["OUTPUT"])[0]
    # Older QGIS writes whole seconds, from which the start can be told to within a frame.
    assert first["start_time"].toMSecsSinceEpoch() == approx(START_MSECS, abs=1000 / RATE)
    assert first["start_time"].msecsTo(first["end_time"]) == 3900
    tracks = run("elsd:track", INPUT=saved, OUTPUT=str(tmp_path / f"tracks.{ending}"))["OUTPUT"]
    (row,) = records(run("elsd:traffic", INPUT=gate, TRACKS=tracks)["OUTPUT"])
    assert (row["vehicles"], row["per_hour"]) == (1, approx(3600 / 8))
    assert row["mean_speed_ms"] == approx(15, rel=0.02)


@pytest.mark.parametrize("ending", ["shp", "gpkg", "geojson"])
def test_without_a_crs_speed_needs_a_pixel_size_and_north_is_unknown(tmp_path, ending):
    saved, tracks = str(tmp_path / f"a.{ending}"), str(tmp_path / f"b.{ending}")
    gate = memory_layer("LineString", "EPSG:4326", "", [("LineString(518 -518, 518 -482)",)])
    run("elsd:track", INPUT=timed_layer(""), DETECTIONS=saved)
    results = run("elsd:track", INPUT=saved, OUTPUT=tracks)
    assert "pixel size" in results["log"]
    assert {(row["length_m"], row["heading"]) for row in records(tracks)} == {(None, None)}
    (row,) = records(run("elsd:traffic", INPUT=gate, TRACKS=tracks)["OUTPUT"])
    assert (row["vehicles"], row["per_hour"], row["mean_speed_ms"]) == (1, approx(450), None)

    scaled = run("elsd:track", INPUT=saved, PIXEL_SIZE=0.5, DETECTIONS="memory:")
    (row,) = records(run("elsd:traffic", INPUT=gate, TRACKS=scaled["OUTPUT"])["OUTPUT"])
    assert row["mean_speed_ms"] == approx(15, rel=0.02)


def test_without_a_clock_m_is_the_frame_and_nothing_is_per_hour():
    layer = memory_layer("Point", UTM, "frame:integer,track_id:integer", sightings())
    results = run("elsd:track", INPUT=layer)
    assert "frame rate" in results["log"]
    line = next(results["OUTPUT"].getFeatures()).geometry()
    assert [vertex.m() for vertex in line.vertices()] == list(range(1, FRAMES + 1))
    gate = gate_on_the_first_road()
    (row,) = records(run("elsd:traffic", INPUT=gate, TRACKS=results["OUTPUT"])["OUTPUT"])
    assert (row["vehicles"], row["per_hour"], row["mean_speed_ms"]) == (1, None, None)


def test_an_empty_layer_gives_an_empty_one():
    results = run("elsd:track", INPUT=memory_layer("Polygon", UTM, "frame:integer", []))
    assert (results["COUNT"], results["OUTPUT"].featureCount()) == (0, 0)


@pytest.mark.parametrize("crs", [UTM, ""])
def test_a_polygon_drawn_by_hand_joins_its_track_and_every_speed_stays(crs):
    scale = {} if crs else {"PIXEL_SIZE": 0.5}
    layer = run("elsd:track", INPUT=timed_layer(crs), **scale, DETECTIONS="memory:")["DETECTIONS"]
    missed = next(layer.getFeatures('"frame" = 21 AND "track_id" = 1'))
    blank = dict.fromkeys(range(2, len(layer.fields())))  # all but frame and track_id
    assert layer.dataProvider().changeAttributeValues({missed.id(): blank})

    results = run("elsd:track", INPUT=layer, DETECTIONS="memory:")
    tracks = by_speed(results["OUTPUT"])
    assert [row["mean_speed_ms"] for row in tracks] == approx([12, 15, 20], rel=0.02)
    assert [row["detections"] for row in tracks] == [FRAMES] * 3
    (drawn,) = results["DETECTIONS"].getFeatures('"frame" = 21 AND "track_id" = 1')
    assert (drawn["seconds"], drawn["speed_ms"]) == approx((2, 15), rel=0.02)
    assert drawn["time"] == moment(21)
