import numpy as np
import pytest
from pytest import approx
from qgis.core import QgsProcessingException

from support.geo import drive, memory_layer, records, run
from support.traffic import SECONDS, UTM, lines, shape, through, tracks, zones

pytestmark = pytest.mark.usefixtures("qgis_app")

GATE = [(0, -20), (0, 20)]  # drawn northwards, so eastbound traffic crosses to its right


def count(places, vehicles, **parameters):
    return records(run("elsd:traffic", INPUT=places, TRACKS=vehicles, **parameters)["OUTPUT"])


def two_way_road():
    return [
        drive((-50, -2), 10, 90, SECONDS),
        drive((-120, -2), 20, 90, SECONDS),
        drive((90, 2), 30, 270, SECONDS),
        drive((-50, 60), 10, 90, SECONDS),  # on another road
    ]


@pytest.mark.parametrize(
    ("tracks_crs", "lines_crs"),
    [(UTM, UTM), (UTM, "EPSG:4326"), ("EPSG:4326", "EPSG:3857"), ("EPSG:3857", UTM)],
)
def test_count_lines_give_crossings_by_direction_flow_and_speed(tracks_crs, lines_crs):
    far_away = [(9000, 0), (9000, 50)]
    gate, other = count(lines(GATE, far_away, crs=lines_crs), tracks(two_way_road(), tracks_crs))
    assert (gate["name"], gate["vehicles"], gate["to_right"], gate["to_left"]) == (
        "line 0",
        3,
        2,
        1,
    )
    assert gate["per_hour"] == approx(3 / 20 * 3600)
    speeds = gate["mean_speed_ms"], gate["right_speed_ms"], gate["left_speed_ms"]
    assert speeds == approx((20, 15, 30), rel=0.02)
    assert (other["vehicles"], other["per_hour"], other["mean_speed_ms"]) == (0, 0, None)


def test_a_vehicle_that_waits_on_the_line_counts_once():
    east = np.interp(SECONDS, [0, 2, 8, 10], [-20, 0, 0, 20])
    waiting = tracks([np.column_stack([east, 0 * east])])
    gate = lines(GATE)
    line, track = next(gate.getFeatures()).geometry(), next(waiting.getFeatures()).geometry()
    assert len(line.intersection(track).asMultiPoint()) > 50
    (row,) = count(gate, waiting)
    assert (row["vehicles"], row["to_right"], row["to_left"]) == (1, 1, 0)


def test_a_u_turn_counts_once_each_way():
    east = 30 - 12 * np.abs(SECONDS - 5)
    (row,) = count(lines(GATE), tracks([np.column_stack([east, SECONDS - 5])]))
    assert (row["to_right"], row["to_left"]) == (1, 1)


def test_vertices_exactly_on_the_line_and_on_its_vertices_count_once():
    gate = memory_layer("LineString", "", "", [("LineString(0 -20, 0 0, 0 10, 0 20)",)])
    paths = [f"LineStringM(-10 {y} 0, 0 {y} 1, 10 {y} 2)" for y in (-10, 0, 3, 10)]
    (row,) = count(gate, memory_layer("LineStringM", "", "", [(path,) for path in paths]))
    assert (row["vehicles"], row["to_right"], row["mean_speed_ms"]) == (4, 4, None)


def test_parts_of_one_line_share_a_count():
    parts = shape([(0, -20), (0, 0)]), shape([(9, -20), (9, 0)]), shape([(0, 50), (0, 70)])
    gates = memory_layer("MultiLineString", UTM, "", [(f"MultiLineString({', '.join(parts)})",)])
    (row,) = count(gates, tracks(two_way_road()))
    assert (row["to_right"], row["to_left"]) == (3, 0)


def test_a_long_line_is_straight_in_its_own_crs():
    # Straight in UTM, this parallel would pass 340 m further north.
    parallel = memory_layer("LineString", "EPSG:4326", "", [("LineString(16.9 60, 18.7 60)",)])
    (row,) = count(parallel, tracks([drive((0, -25), 5, 0, SECONDS)]))
    assert (row["vehicles"], row["to_left"]) == (1, 1)


def test_road_segments_take_the_traffic_along_them_and_not_across():
    roads = lines([(-40, 0), (0, 0), (40, 0)], [(20, -200), (20, 200)], [(-40, 12), (40, 12)])
    crossing = drive((20, 50), 10, 180, SECONDS)
    main, side, parallel = count(roads, tracks([*two_way_road(), crossing]), LINE_MODE=1)
    assert (main["vehicles"], main["forward"], main["backward"]) == (3, 2, 1)
    assert main["per_hour"] == approx(3 / 20 * 3600, rel=0.02)
    assert main["mean_speed_ms"] == approx(3 / (1 / 10 + 1 / 20 + 1 / 30), rel=0.02)
    assert main["backward_speed_ms"] == approx(30, rel=0.02)
    assert (side["forward"], side["backward"], parallel["vehicles"]) == (0, 1, 0)
    # It drove a quarter of the road, and so passed an average point of it a quarter of a time.
    assert side["per_hour"] == approx(0.25 / 20 * 3600, rel=0.02)


def test_each_direction_of_a_road_drawn_twice_takes_its_own_traffic():
    east, west = count(
        lines([(-40, 0), (40, 0)], [(40, 0), (-40, 0)]), tracks(two_way_road()), LINE_MODE=1
    )
    assert [(road["forward"], road["backward"]) for road in (east, west)] == [(2, 0), (1, 0)]


def test_zones_with_holes_and_parts_count_who_was_inside():
    def box(west, south, east, north):
        ring = [(west, south), (east, south), (east, north), (west, north), (west, south)]
        return shape(ring, "EPSG:4326")

    shapes = [
        f"MultiPolygon(({box(-30, -10, 30, 10)}))",
        f"MultiPolygon(({box(-300, -99, 300, 99)}, {box(-290, -10, 290, 10)}))",
        f"MultiPolygon(({box(-30, 50, -10, 70)}), ({box(10, 50, 30, 70)}))",
        None,
    ]
    polygons = memory_layer("MultiPolygon", "EPSG:4326", "", [(zone,) for zone in shapes])
    rows = count(polygons, tracks(two_way_road()))
    assert [row["vehicles"] for row in rows] == [3, 1, 1, 0]
    assert [row["mean_present"] for row in rows] == approx([11 / 20, 10 / 20, 4 / 20, 0], abs=0.01)
    assert rows[0]["mean_speed_ms"] == approx(180 / 11, rel=0.02)


@pytest.mark.parametrize("ending", ["gpkg", "shp"])
def test_attributes_are_kept_when_names_clash(tmp_path, ending):
    fields = "Vehicles:string,mean_speed:double,fid:integer"
    gates = memory_layer(
        "LineString", UTM, fields, [("LineString" + shape(GATE), "bus", 50, 7)] * 2
    )
    row, _ = count(gates, tracks(two_way_road()), OUTPUT=str(tmp_path / f"out.{ending}"))
    assert (row["Vehicles"], row["mean_speed"], row["vehicles_2"]) == ("bus", 50, 3)
    assert any(value == approx(20, rel=0.02) for name, value in row.items() if "mean" in name)


def test_duration_comes_from_the_parameter_the_tracks_field_or_their_span():
    gate, road = lines(GATE), two_way_road()
    assert count(gate, tracks(road), DURATION=60)[0]["per_hour"] == approx(180)
    results = run("elsd:traffic", INPUT=gate, TRACKS=tracks(road, clip_s=None))
    assert records(results["OUTPUT"])[0]["per_hour"] == approx(1080)
    assert "taken to be 10.0 s" in results["log"]
    too_short = run("elsd:traffic", INPUT=gate, TRACKS=tracks(road), DURATION=2)
    assert "given as 2 s, but the tracks span 10.0 s" in too_short["log"]


def test_no_tracks_give_zeros_and_a_warning():
    for mode in (0, 1):
        results = run("elsd:traffic", INPUT=lines(GATE), TRACKS=tracks([]), LINE_MODE=mode)
        assert records(results["OUTPUT"])[0]["vehicles"] == 0
        assert "No track meets" in results["log"]


def test_wrong_layers_and_overwriting_an_input_are_refused(tmp_path):
    points = memory_layer("Point", UTM, "", [("Point(0 0)",)])
    with pytest.raises(QgsProcessingException, match="must hold tracks"):
        count(lines(GATE), points)
    with pytest.raises(QgsProcessingException, match="lines or polygons"):
        count(points, tracks([]))
    saved = run("native:savefeatures", INPUT=lines(GATE), OUTPUT=str(tmp_path / "a.gpkg"))["OUTPUT"]
    with pytest.raises(QgsProcessingException, match="already reads"):
        count(saved, tracks([]), OUTPUT=saved)
    assert records(saved)[0]["name"] == "line 0"


def test_five_vehicles_in_four_seconds_are_a_round_rate_with_a_wide_interval():
    paths = [drive((-10 - 5 * n, 0), 20, 90, SECONDS[:100]) for n in range(5)]
    gates = lines(GATE, [(5, 10), (5, 20)], [(9000, 0), (9000, 50)])
    busy, idle, far = count(gates, tracks(paths, clip_s=3.96))
    figures = ("per_hour", "per_hour_low", "per_hour_high", "in_view_s")
    # The exact Poisson limits are 1.62 to 11.67 vehicles for five, and 0 to 3.69 for none.
    assert [busy[name] for name in figures] == [4545, 1400, 11000, 3.96]
    assert [far[name] for name in figures] == [0, None, None, None]
    assert [idle[name] for name in figures] == [0, 0, 3400, 3.96]


def test_long_vehicles_are_counted_apart_and_each_way_has_a_heading():
    road = tracks(two_way_road(), body_length_m=[4.5, 16, 7, 12])
    (gate,) = count(lines(GATE), road)
    assert (gate["vehicles"], gate["long_vehicles"]) == (3, 2)
    assert (gate["right_heading"], gate["left_heading"]) == approx((90, 270), abs=1)
    assert count(lines(GATE), road, LONG_VEHICLE=10)[0]["long_vehicles"] == 1
    assert count(lines([(-40, 0), (40, 0)]), road, LINE_MODE=1)[0]["long_vehicles"] == 2
    assert count(zones(north=(-30, 50, 30, 70)), road)[0]["long_vehicles"] == 1
    assert count(lines(GATE), tracks(two_way_road()))[0]["long_vehicles"] is None


def test_rates_use_the_time_for_which_the_place_was_in_view():
    # Places west of the gate were in view for 5 s of the 20, and those well east of it for 10.
    road = tracks([drive((-50, 0), 10, 90, SECONDS)] * 2, in_view=["0:5 6:5 7:10 10:10"] * 2)
    west, east, idle = count(lines(GATE, [(30, -9), (30, 9)], [(0, 5), (0, 9)]), road)
    assert (west["per_hour"], west["in_view_s"]) == (2 * 3600 / 5, 5)
    assert (east["per_hour"], east["in_view_s"]) == (2 * 3600 / 10, 10)
    assert (idle["per_hour"], idle["per_hour_high"]) == (0, None)
    (segment,) = count(lines([(-40, 0), (0, 0)]), road, LINE_MODE=1)
    assert segment["per_hour"] == approx(2 * 3600 / 5, rel=0.02)
    (zone,) = count(zones(west=(-40, -9, 0, 9)), road)
    assert zone["mean_present"] == approx(2 * 4 / 5, rel=0.02)
    with pytest.raises(QgsProcessingException, match="feature 1: the field in_view is damaged"):
        count(lines(GATE), tracks([drive((-50, 0), 10, 90, SECONDS)], in_view=["0:5 6:"]))


@pytest.mark.parametrize(
    ("stops", "fewest", "most"),
    [
        ([(0, -20, 0), (2, 0, 0), (8, 0, 0), (10, 20, 0)], 1, 1),  # waits on the line
        ([(0, -20, 20), (2, 0, 20), (8, 0, 20), (10, 20, 20)], 0, 1),  # on its very end
        ([(0, -20, 0), (2, 0, 0), (10, 0, 0)], 0, 1),  # until the clip ends
        ([(0, 0, 0), (8, 0, 0), (10, 20, 0)], 0, 1),  # since it began
        ([(0, -20, 0), (2, 0, 0), (8, 0, 0), (10, -20, 0)], 0, 0),  # and backs away
        ([(0, 0, 0), (10, 0, 0)], 0, 0),  # throughout
    ],
)
def test_jitter_while_waiting_never_counts_twice_or_the_wrong_way(stops, fewest, most):
    vehicles = 30
    (row,) = count(lines(GATE), tracks([through(*stops)] * vehicles, noise=0.6))
    assert row["to_left"] == 0
    assert fewest * vehicles <= row["to_right"] <= most * vehicles


def test_a_lorry_whose_centre_jumps_while_it_waits_counts_once():
    jumps = [(second, 6 * (-1) ** second, 0) for second in range(2, 9)]
    lorry = tracks([through((0, -30, 0), *jumps, (10, 30, 0))], body_length_m=[16])
    (row,) = count(lines(GATE), lorry)
    assert (row["to_right"], row["to_left"]) == (1, 0)


@pytest.mark.parametrize("algorithm", ["elsd:traffic", "elsd:flows"])
def test_the_report_has_a_map_the_figures_and_the_warnings_and_names_stay_text(tmp_path, algorithm):
    gates = lines(**{"<b>$x^$ 东门": GATE, "east": [(30, -20), (30, 20)]})
    report = tmp_path / "traffic.html"
    run(algorithm, INPUT=gates, TRACKS=tracks(two_way_road(), clip_s=None), REPORT=str(report))
    page = report.read_text(encoding="utf-8")
    assert "&lt;b&gt;$x^$ 东门" in page and "<b>$x" not in page
    assert "<figcaption>Places by number" in page and "<figcaption>Mean speed" in page
    assert '<p class="warning">The clip&#x27;s duration is taken to be 10.0 s' in page
    assert ("<td>1080</td><td>220–3200</td>" if "traffic" in algorithm else "<td>100%</td>") in page
    run(algorithm, INPUT=gates, TRACKS=tracks([]), REPORT=str(report))
    assert "No track meets" in report.read_text(encoding="utf-8")
