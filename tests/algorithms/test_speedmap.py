import pytest
from pytest import approx
from qgis.core import QgsGeometry, QgsPointXY, QgsProcessingException

from support.geo import drive, memory_layer, on_map, records, run
from support.traffic import SECONDS, UTM, lines, through, tracks

pytestmark = pytest.mark.usefixtures("qgis_app")


def cell_at(layer, east, north, crs=UTM):
    point = QgsGeometry.fromPointXY(QgsPointXY(*on_map([(east, north)], crs)[0]))
    (cell,) = (each for each in layer.getFeatures() if each.geometry().contains(point))
    return cell


@pytest.mark.parametrize("crs", [UTM, "EPSG:4326", "EPSG:3857"])
def test_cells_are_true_metres_with_the_speed_heading_and_density_in_them(crs):
    paths = [drive((-50, 0), 10, 90, SECONDS), drive((200, -100), 25, 0, SECONDS)]
    layer = run("elsd:speedmap", TRACKS=tracks(paths, crs, noise=0.05))["OUTPUT"]
    slow, fast = cell_at(layer, 0, 0, crs), cell_at(layer, 200, 0, crs)
    assert (slow["mean_speed_ms"], fast["mean_speed_ms"]) == approx((10, 25), rel=0.01)
    assert (slow["heading"], (fast["heading"] + 180) % 360) == approx((90, 180), abs=0.5)
    # Grid north in UTM is 2.4° east of true north here.
    assert slow["map_angle"] == approx(87.6 if crs == UTM else 90, abs=0.5)
    # One vehicle for 2 s of the 20, in 400 m².
    assert (slow["vehicles"], slow["density"]) == (1, approx(0.1 / 400e-6, rel=0.04))
    assert sum(row["mean_present"] for row in records(layer)) == approx(2 * 10 / 20)
    assert layer.crs().authid() == crs


def test_a_queue_shows_beside_free_traffic_the_other_way():
    queue = through((0, -25, 0), (2.5, 0, 0), (7.5, 0, 0), (10, 25, 0))
    free = drive((100, 0), 20, 270, SECONDS)
    road = tracks([queue, free, free], noise=0.1)
    cell = cell_at(run("elsd:speedmap", TRACKS=road, CELL_SIZE=10_000)["OUTPUT"], 0, 0)
    assert cell["heading"] == approx(270, abs=1)
    assert (cell["forward_speed_ms"], cell["backward_speed_ms"]) == approx((20, 5), rel=0.03)
    assert cell["mean_speed_ms"] == approx((50 + 200 + 200) / 30, rel=0.02)
    small = run("elsd:speedmap", TRACKS=tracks([queue], noise=0.1), CELL_SIZE=5)["OUTPUT"]
    assert cell_at(small, 0, 0)["mean_speed_ms"] < 2
    assert cell_at(small, -20, 0)["mean_speed_ms"] == approx(10, rel=0.05)


def test_tracks_without_speeds_give_directions_and_a_warning():
    line = memory_layer("LineStringM", "", "", [("LineStringM(1 1 0, 11 1 1, 21 1 2, 31 1 3)",)])
    results = run("elsd:speedmap", TRACKS=line)
    figures = ("vehicles", "map_angle", "mean_speed_ms", "heading", "density")
    assert [[row[name] for name in figures] for row in records(results["OUTPUT"])] == [
        [1, approx(90), None, None, None]
    ] * 2
    assert "have no speeds" in results["log"]


def test_no_tracks_and_other_lines():
    results = run("elsd:speedmap", TRACKS=tracks([]))
    assert (results["OUTPUT"].featureCount(), "No tracks" in results["log"]) == (0, True)
    with pytest.raises(QgsProcessingException, match="is not tracks"):
        run("elsd:speedmap", TRACKS=lines([(0, 0), (0, 9)]))
