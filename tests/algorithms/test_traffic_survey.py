"""From the pixels of a synthetic scene to speeds and counts, directly and through a model."""

from collections import Counter
from itertools import groupby

import numpy as np
import pytest
from osgeo import gdal
from pytest import approx
from qgis.core import (
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProcessingModelOutput,
)

from elsd.synthetic.scene import Scene, SceneSettings
from support.geo import coordinates, memory_layer, on_map, records, run, wkt

pytestmark = pytest.mark.usefixtures("qgis_app")

UTM = "EPSG:32633"
WIDTH, HEIGHT, FRAMES, RATE = 320, 240, 40, 10
GATES = [[(160, 215), (160, 25)], [(25, 120), (295, 120)]]


@pytest.fixture(scope="module")
def scene():
    return Scene(SceneSettings(WIDTH, HEIGHT, FRAMES, frame_rate=RATE))


def placed(pixels, crs):
    """A pixel is one true metre, and up is true north."""
    return on_map(np.multiply(pixels, (1, -1)), crs)


def write_stack(path, scene, crs):
    stack = gdal.GetDriverByName("GTiff").Create(str(path), WIDTH, HEIGHT, FRAMES)
    origin, right, below = placed([(0, 0), (WIDTH, 0), (0, HEIGHT)], crs or UTM)
    (a, c), (b, d) = (right - origin) / WIDTH, (below - origin) / HEIGHT
    if crs:
        stack.SetGeoTransform((origin[0], a, b, origin[1], c, d))
        stack.SetProjection(wkt(crs))
    stack.WriteRaster(0, 0, WIDTH, HEIGHT, scene.stack().tobytes())
    return str(path)


def gates(crs):
    lines = [placed(gate, crs) if crs else np.multiply(gate, (1, -1)) for gate in GATES]
    return memory_layer("LineString", crs, "", [("LineString" + coordinates(g),) for g in lines])


def true_crossings(truth):
    """To the right and to the left of each gate: vehicles drive straight, so the ends tell."""
    counts = []
    for (a, b), axis in zip(GATES, (0, 1)):
        ways = []
        for vehicle in np.unique(truth["id"]):
            path = np.column_stack([truth["x_grid"], truth["y_grid"]])[truth["id"] == vehicle]
            side = path[:, axis] > a[axis]
            at = path[np.argmax(side != side[0]), 1 - axis]
            if side[0] != side[-1] and min(a[1 - axis], b[1 - axis]) < at < max(
                a[1 - axis], b[1 - axis]
            ):
                ways.append(side[-1])
        counts.append((sum(ways), len(ways) - sum(ways)))
    return counts


@pytest.mark.parametrize("crs", [UTM, "EPSG:4326", "EPSG:3857"])
def test_speeds_headings_and_counts_are_true_at_sixty_north(tmp_path, scene, crs):
    stack = write_stack(tmp_path / "stack.tif", scene, crs)
    found = run("elsd:detect", FILE=stack, FRAME_RATE=RATE, TRACKS="memory:")
    tracks = {row["track_id"]: row for row in records(found["TRACKS"])}
    errors = {"detections": [], "tracks": []}
    for row in records(found["OUTPUT"]):
        truth = scene.truth[scene.truth["frame"] == row["frame"]]
        distance = np.hypot(truth["x_px"] - row["x_px"], truth["y_px"] - row["y_px"])
        if distance.min() > 2:
            continue
        true, track = truth[distance.argmin()], tracks[row["track_id"]]
        for kind, speed, heading in (
            ("detections", row["speed_ms"], row["heading"]),
            ("tracks", track["mean_speed_ms"], track["heading"]),
        ):
            turn = (heading - true["heading"] + 180) % 360 - 180
            errors[kind].append((100 * abs(speed / true["speed_ms"] - 1), abs(turn)))
    counted = records(
        run("elsd:traffic", INPUT=gates("EPSG:4326"), TRACKS=found["TRACKS"])["OUTPUT"]
    )
    counts = [(row["to_right"], row["to_left"]) for row in counted]
    for kind, table in errors.items():
        print(
            crs,
            kind,
            len(table),
            "median, 99%, max of (speed %, heading °):",
            np.percentile(table, [50, 99, 100], axis=0).round(2).tolist(),
        )
    print(crs, "counts", counts, "true", true_crossings(scene.truth))

    assert len(errors["detections"]) > 0.85 * len(scene.truth)
    assert np.max(errors["tracks"]) < 3
    assert np.max(errors["detections"]) < 3
    assert counts == true_crossings(scene.truth)
    assert np.sum(counts) >= 4
    assert counted[0]["per_hour"] == round(counted[0]["vehicles"] * 3600 * RATE / (FRAMES - 1))


def true_paths(truth):
    """Each vehicle's rows of x, y, seconds and speed."""
    columns = truth["x_grid"], truth["y_grid"], (truth["frame"] - 1) / RATE, truth["speed_ms"]
    return [np.column_stack(columns)[truth["id"] == each] for each in np.unique(truth["id"])]


def true_events(truth, gates):
    """Rows of vehicle, seconds, gate, direction and speed, by geometry alone."""
    events = []
    for vehicle, path in enumerate(true_paths(truth)):
        start, end = path[0, :2], path[-1, :2]
        for name, (a, b) in gates.items() if len(path) > 1 else ():
            matrix = np.column_stack([end - start, np.subtract(a, b)])
            driven, along = np.linalg.solve(matrix, a - start)
            if 0 < driven < 1 and 0 < along < 1:
                way = "to_right" if np.linalg.det(matrix) > 0 else "to_left"
                seconds = np.interp(driven, (0, 1), path[[0, -1], 2])
                events.append((vehicle, seconds, name, way, path[0, 3]))
    return sorted(events)


@pytest.fixture(scope="module")
def town_tracks(qgis_app, tmp_path_factory, scene):
    stack = write_stack(tmp_path_factory.mktemp("town") / "stack.tif", scene, UTM)
    return run("elsd:detect", FILE=stack, FRAME_RATE=RATE, TRACKS="memory:")["TRACKS"]


@pytest.mark.parametrize("each_to_next", [False, True])
def test_flows_and_crossings_of_the_town_equal_the_truth(scene, town_tracks, each_to_next):
    grid = {f"x{x}": [(x, 220), (x, 20)] for x in range(40, WIDTH - 20, 30)}
    grid.update({f"y{y}": [(20, y), (300, y)] for y in range(30, HEIGHT - 20, 30)})
    rows = [("LineString" + coordinates(placed(ends, UTM)), name) for name, ends in grid.items()]
    layer = memory_layer("LineString", UTM, "name:string", rows)
    results = run(
        "elsd:flows", INPUT=layer, TRACKS=town_tracks, TRIPS=int(each_to_next), EVENTS="memory:"
    )

    events, trips = true_events(scene.truth, grid), Counter()
    for _, own in groupby(events, lambda event: event[0]):
        names = [event[2] for event in own]
        if len(names) > 1:
            trips.update(zip(names, names[1:]) if each_to_next else [(names[0], names[-1])])
    found = records(results["OUTPUT"])
    assert {(row["origin"], row["destination"]): row["vehicles"] for row in found} == trips
    assert sum(trips.values()) >= 15

    true = sorted((name, way, seconds, speed) for _, seconds, name, way, speed in events)
    figures = ("place", "direction", "seconds", "speed_ms")
    found = sorted(tuple(row[name] for name in figures) for row in records(results["EVENTS"]))
    assert [row[:2] for row in found] == [row[:2] for row in true]
    found, true = (np.array([row[2:] for row in rows]) for rows in (found, true))
    late, fast = np.abs(found[:, 0] - true[:, 0]).max(), np.abs(found[:, 1] / true[:, 1] - 1).max()
    print(sum(trips.values()), "trips,", len(true), f"crossings within {late:.3f} s, {fast:.1%}")
    assert late < 1 / RATE and fast < 0.03


def test_cell_speeds_of_the_town_are_within_five_per_cent(scene, town_tracks):
    moments = []  # rows of x and y on the map, and speed, every 10 ms
    for path in true_paths(scene.truth):
        seconds = np.arange(path[0, 2] + 0.005, path[-1, 2], 0.01)
        x, y, speed = (np.interp(seconds, path[:, 2], path[:, axis]) for axis in (0, 1, 3))
        if len(seconds):
            moments.append(np.column_stack([placed(np.column_stack([x, y]), UTM), speed]))
    x, y, speed = np.concatenate(moments).T
    errors, covered = [], 0
    for cell in run("elsd:speedmap", TRACKS=town_tracks)["OUTPUT"].getFeatures():
        box = cell.geometry().boundingBox()
        inside = (x >= box.xMinimum()) & (x < box.xMaximum())
        inside &= (y >= box.yMinimum()) & (y < box.yMaximum())
        covered += inside.sum()
        # A cell that only an error of position reaches has no true speed.
        errors.append(cell["mean_speed_ms"] / speed[inside].mean() - 1 if inside.any() else np.nan)
    errors = np.abs(errors)
    print(len(errors), "cells; median and largest error", np.nanpercentile(errors, [50, 100]))
    assert np.nanmax(errors) < 0.05
    assert np.isnan(errors).mean() < 0.03 and covered > 0.99 * len(speed)


def test_the_long_vehicles_of_the_town_are_those_that_are_counted_apart(scene, town_tracks):
    everywhere = coordinates(placed([(-9, -9), (400, -9), (400, 300), (-9, 300), (-9, -9)], UTM))
    zone = memory_layer("Polygon", UTM, "", [(f"Polygon({everywhere})",)])
    (row,) = records(run("elsd:traffic", INPUT=zone, TRACKS=town_tracks)["OUTPUT"])
    lorries = np.unique(scene.truth["id"][scene.truth["length"] >= 6.6])
    assert row["long_vehicles"] == len(lorries) > 0


def test_under_a_pan_each_gate_has_its_own_time_in_view(tmp_path):
    """A view of 160 px slides 4 px a frame, so it shows a place for at most 4 s of the 5.9."""
    town = Scene(SceneSettings(400, 120, 60, vehicles=40, jitter_px=0, drift_px=0))
    stack = gdal.GetDriverByName("GTiff").Create(str(tmp_path / "pan.tif"), 160, 120, 60)
    views = np.array([town.frame(n)[:, 4 * n : 4 * n + 160] for n in range(60)])
    stack.WriteRaster(0, 0, 160, 120, views.tobytes())
    del stack
    pan = {"FILE": str(tmp_path / "pan.tif"), "FRAME_RATE": RATE, "PIXEL_SIZE": 1}
    found = run("elsd:detect", **pan, TRACKS="memory:", REPORT=str(tmp_path / "pan.html"))
    in_view = {110: 2.75, 200: 4.0, 290: 2.65}
    layer = memory_layer(
        "LineString", "", "", [(f"LineString({x} -110, {x} -10)",) for x in in_view]
    )
    for tracks in (found["TRACKS"], run("elsd:track", INPUT=found["OUTPUT"])["OUTPUT"]):
        rows = records(run("elsd:traffic", INPUT=layer, TRACKS=tracks)["OUTPUT"])
        assert [row["in_view_s"] for row in rows] == approx(list(in_view.values()), abs=0.15)
        for row in rows:
            assert row["vehicles"] > 0
            assert row["per_hour"] == approx(3600 * row["vehicles"] / row["in_view_s"], rel=1e-3)


def chain(*steps):
    """A model of (name, parameters), where a parameter "step.OUTPUT" is an earlier result."""
    source = QgsProcessingModelChildParameterSource
    model = QgsProcessingModelAlgorithm("chain", "tests")
    for name, parameters in steps:
        child = QgsProcessingModelChildAlgorithm(f"elsd:{name}")
        child.setChildId(name)
        for key, value in parameters.items():
            is_link = isinstance(value, tuple)
            child.addParameterSources(
                key, [source.fromChildOutput(*value) if is_link else source.fromStaticValue(value)]
            )
        if name in ("track", "traffic"):
            output = QgsProcessingModelOutput(name)
            output.setChildId(name)
            output.setChildOutputName("OUTPUT")
            child.setModelOutputs({name: output})
        model.addChildAlgorithm(child)
    model.updateDestinationParameters()
    return model


@pytest.mark.parametrize("crs", [UTM, ""])
def test_a_model_of_the_four_steps_gives_what_detect_and_traffic_give(tmp_path, scene, crs):
    frames = {
        "FILE": write_stack(tmp_path / "stack.tif", scene, crs),
        "FRAME_RATE": RATE,
        "START_TIME": "2020-05-06T07:56:22.125Z",
        # With the default solver, Detect solves only some frames and fits the others to them.
        "SOLVER": 1,
        "MAX_ITERATIONS": 8,
        "WHOLE_FOOTPRINT": True,  # which Detect always searches
    }
    scale = {} if crs else {"PIXEL_SIZE": 0.8}
    lines = run("native:savefeatures", INPUT=gates(crs), OUTPUT=str(tmp_path / "gates.gpkg"))[
        "OUTPUT"
    ]
    tracks = run("elsd:detect", **frames, **scale, TRACKS="memory:")["TRACKS"]
    traffic = run("elsd:traffic", INPUT=lines, TRACKS=tracks)["OUTPUT"]

    parts = {name: ("decompose", name) for name in ("FOREGROUND", "RESIDUAL", "BACKGROUND")}
    model = chain(
        ("decompose", frames),
        ("extract", {**parts, **scale}),
        ("track", {"INPUT": ("extract", "OUTPUT")}),
        ("traffic", {"INPUT": lines, "TRACKS": ("track", "OUTPUT")}),
    )
    outputs = [parameter.name() for parameter in model.destinationParameterDefinitions()]
    results = run(model, **dict.fromkeys(outputs, "memory:"))

    assert sum(row["vehicles"] for row in records(traffic)) >= 4
    assert all(row["mean_speed_ms"] for row in records(traffic))
    for output, direct in zip(sorted(outputs), (tracks, traffic)):
        assert results[output].featureCount() == direct.featureCount()
        for chained, expected in zip(records(results[output]), records(direct)):
            assert chained == {
                name: approx(value, rel=1e-4) if isinstance(value, float) else value
                for name, value in expected.items()
            }
