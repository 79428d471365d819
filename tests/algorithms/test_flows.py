import numpy as np
import pytest
from pytest import approx
from qgis.core import QgsFeature, QgsProcessingException

from support.geo import coordinates, drive, memory_layer, on_map, records, run
from support.traffic import SECONDS, UTM, lines, through, tracks, zones

pytestmark = pytest.mark.usefixtures("qgis_app")

ARMS = {
    "west": [(-20, -10), (-20, 10)],
    "east": [(20, -10), (20, 10)],
    "north": [(-10, 20), (10, 20)],
}
ARM_ZONES = {"west": (-70, -10, -20, 10), "east": (20, -10, 70, 10), "north": (-10, 20, 10, 70)}


def junction(**keywords):
    """Two straight on, one left turn, one from the north, and one that only arrives."""
    return tracks(
        [
            drive((-50, -2), 10, 90, SECONDS),
            drive((-35, -2), 10, 90, SECONDS),
            through((0, -60, -2), (6, 0, -2), (10, 0, 38)),
            through((0, -2, 40), (4, -2, 2), (10, -60, 2)),
            through((0, 60, 2), (10, 10, 2)),
        ],
        body_length_m=[4, 12, 4, 4, 4],
        **keywords,
    )


def flows(places, vehicles, **parameters):
    results = run("elsd:flows", INPUT=places, TRACKS=vehicles, EVENTS="memory:", **parameters)
    trips = {(row["origin"], row["destination"]): row for row in records(results["OUTPUT"])}
    return trips, records(results["EVENTS"]), results


def counts(trips):
    return {pair: row["vehicles"] for pair, row in trips.items()}


@pytest.mark.parametrize("crs", [UTM, "EPSG:4326"])
@pytest.mark.parametrize("kind", ["gates", "zones"])
def test_turns_at_a_junction(kind, crs):
    places = lines(crs=crs, **ARMS) if kind == "gates" else zones(crs, **ARM_ZONES)
    trips, _, results = flows(places, junction(noise=0.1))
    assert counts(trips) == {("west", "east"): 2, ("west", "north"): 1, ("north", "west"): 1}
    straight = trips["west", "east"]
    assert (results["COUNT"], straight["long_vehicles"], straight["share"]) == (4, 1, 0.667)
    assert (straight["travel_s"], straight["mean_speed_ms"]) == approx((4, 10), rel=0.01)
    # Of the clip's 20 s, only the first 16 can see the start of a whole trip.
    assert straight["per_hour"] == approx(2 * 3600 / 16, rel=0.01)
    assert (straight["origin_id"], straight["dest_id"]) == (1, 2)
    assert results["OUTPUT"].crs().authid() == crs
    line = next(results["OUTPUT"].getFeatures()).geometry()
    ends = on_map([(-20, -2), (20, -2)] if kind == "gates" else [(-31, -2), (39, -2)], crs)
    metre = 1 if crs == UTM else 1e-5
    assert np.array([(p.x(), p.y()) for p in line.vertices()]) == approx(ends, abs=2 * metre)


def test_each_crossing_has_its_time_direction_speed_and_gap():
    _, events, results = flows(lines(**ARMS), junction(noise=0.05))
    west = [row for row in events if row["place"] == "west"]
    assert [(row["track_id"], row["direction"]) for row in west] == [
        (102, "to_right"),
        (101, "to_right"),
        (103, "to_right"),
        (104, "to_left"),
    ]
    assert [row["seconds"] for row in west] == approx([1.5, 3, 4, 5.86], abs=0.02)
    assert [row["gap_s"] for row in west] == [
        None,
        approx(1.5, abs=0.03),
        approx(1, abs=0.03),
        None,
    ]
    assert [row["speed_ms"] for row in west] == approx([10, 10, 10, 9.67], rel=0.02)
    assert [row["heading"] for row in west] == approx([90, 90, 90, 270], abs=1)
    point = next(results["EVENTS"].getFeatures()).geometry().asPoint()
    assert (point.x(), point.y()) == approx(on_map([(-20, -2)], UTM)[0], abs=0.2)
    counted = records(run("elsd:traffic", INPUT=lines(**ARMS), TRACKS=junction())["OUTPUT"])
    assert [row["vehicles"] for row in counted] == [
        sum(row["place"] == name for row in events) for name in ARMS
    ]


@pytest.mark.parametrize("ending", ["gpkg", "shp", "geojson"])
def test_crossings_keep_their_frame_and_time_through_any_format(tmp_path, ending):
    start = "2020-05-06T07:56:{:06.3f}Z"
    rows = [
        (
            f"Point{coordinates(on_map([(frame - lag, 0)], UTM))}",
            frame,
            car,
            start.format(frame / 10),
        )
        for car, lag in ((1, 50.3), (2, 62.3))
        for frame in range(int(lag) - 30, int(lag) + 10)
    ]
    detections = memory_layer("Point", UTM, "frame:integer,track_id:integer,time:string", rows)
    saved = str(tmp_path / f"tracks.{ending}")
    run("elsd:track", INPUT=detections, FRAME_RATE=10, OUTPUT=saved)
    _, (first, second), _ = flows(lines([(0, -9), (0, 9)]), saved)
    assert (first["frame"], second["frame"]) == (50, 62)
    assert (first["seconds"], second["gap_s"]) == approx((4.93, 1.2), abs=0.002)
    assert first["time"].toUTC().toString("HH:mm:ss.zzz") == "07:56:05.030"


def test_trips_lead_from_first_to_last_or_from_each_place_to_the_next():
    gates = lines(**{name: [(x, -9), (x, 9)] for name, x in (("a", -30), ("b", 0), ("c", 30))})
    road = tracks([drive((-50, 0), 10, 90, SECONDS), through((0, 50, 0), (5, 15, 0), (10, 50, 3))])
    assert counts(flows(gates, road)[0]) == {("a", "c"): 1, ("c", "c"): 1}
    assert counts(flows(gates, road, TRIPS=1)[0]) == {("a", "b"): 1, ("b", "c"): 1, ("c", "c"): 1}


@pytest.mark.parametrize(
    "stops",
    [
        [(0, -20, 0), (2, 0, 0), (8, 0, 0), (10, 20, 0)],  # waits on the shared edge
        [(0, -8, -45), (1, 0, -36), (9, 0, 36), (10, 8, 45)],  # drives along it
    ],
)
def test_jitter_on_the_edge_between_two_zones_is_one_trip(stops):
    halves = zones(a=(-50, -50, 0, 50), b=(0, -50, 50, 50))
    trips, events, _ = flows(halves, tracks([through(*stops)] * 10, noise=0.2), TRIPS=1)
    assert counts(trips) == {("a", "b"): 10}
    assert sorted({(row["place"], row["direction"]) for row in events}) == [
        ("a", "out"),
        ("b", "in"),
    ]
    assert len(events) == 20


def test_where_zones_overlap_the_smallest_counts_and_the_log_says_so():
    road = tracks([drive((-50, 0), 10, 90, SECONDS)], noise=0)
    nested = zones(town=(-40, -30, 40, 30), square=(-4, -9, 4, 9))
    trips, events, results = flows(nested, road, TRIPS=1)
    assert counts(trips) == {("town", "square"): 1, ("square", "town"): 1}
    assert [row["seconds"] for row in events] == approx([1, 4.6, 5.4, 9, 4.6, 5.4], abs=0.002)
    assert "The zones “town” and “square” overlap" in results["log"]
    counted = records(run("elsd:traffic", INPUT=nested, TRACKS=road)["OUTPUT"])
    assert [row["mean_present"] for row in counted] == approx([8 / 20, 0.8 / 20], rel=0.05)

    sloppy = zones(a=(-40, -9, 2, 9), b=(-2, -9, 30, 9), copy=(-2, -9, 30, 9))
    assert counts(flows(sloppy, road, TRIPS=1)[0]) == {("a", "b"): 1}


def test_without_a_clock_or_a_crs_there_are_counts_and_frames():
    rows = [(f"Point({2 * frame} 0)", frame, 1) for frame in range(1, 31)]
    detections = memory_layer("Point", "", "frame:integer,track_id:integer", rows)
    gates = [(f"LineString({x} -9, {x} 9)", None) for x in (20.4, 40.4)] + [(None, "lost")]
    trips, events, results = flows(
        memory_layer("LineString", "", "name:string", gates),
        run("elsd:track", INPUT=detections)["OUTPUT"],
    )
    (row,) = trips.values()
    assert (row["origin"], row["destination"], row["vehicles"]) == ("1", "2", 1)
    assert {row[name] for name in ("per_hour", "per_hour_high", "travel_s")} == {None}
    assert [(row["frame"], row["seconds"], row["heading"]) for row in events] == [
        (10, None, None),
        (20, None, None),
    ]
    assert not results["OUTPUT"].crs().isValid()


def test_a_trip_that_fills_the_clip_gives_no_rate():
    gates = lines(a=[(-49, -9), (-49, 9)], b=[(49, -9), (49, 9)])
    (row,) = flows(gates, tracks([drive((-50, 0), 10, 90, SECONDS)], clip_s=10))[0].values()
    assert (row["vehicles"], row["per_hour"], row["per_hour_low"]) == (1, None, None)


def test_what_gives_no_trips_is_explained():
    assert "No track passes two" in flows(lines(ARMS["west"]), junction())[2]["log"]
    for places in (lines(**ARMS), zones(**ARM_ZONES)):
        assert "No track meets" in flows(places, tracks([]))[2]["log"]
    far = np.add(ARMS["west"], 5000)
    assert "No track meets" in flows(lines(far), junction())[2]["log"]
    assert "No track meets" in flows(zones(far=(900, 900, 950, 950)), junction())[2]["log"]
    with pytest.raises(QgsProcessingException, match="no field “street”"):
        flows(lines(**ARMS), junction(), NAME_FIELD="street")
    with pytest.raises(QgsProcessingException, match="is not tracks"):
        flows(lines(**ARMS), lines(**ARMS))


def test_unsaved_gates_with_no_names_are_numbered_in_the_order_drawn(tmp_path):
    gates, report = memory_layer("LineString", UTM, "", []), tmp_path / "flows.html"
    gates.startEditing()
    for drawn in lines(np.add(ARMS["west"], 5000), ARMS["west"], ARMS["east"]).getFeatures():
        gate = QgsFeature(gates.fields())
        gate.setGeometry(drawn.geometry())
        assert gates.addFeature(gate)
    assert counts(flows(gates, junction(), REPORT=str(report))[0]) == {("2", "3"): 2}
    assert "<td>2</td><td>3</td><td>2</td>" in report.read_text(encoding="utf-8")
