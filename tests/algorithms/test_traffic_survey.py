"""From the pixels of a synthetic scene to speeds and counts, directly and through a model."""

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
    assert counted[0]["per_hour"] == approx(counted[0]["vehicles"] * 3600 * RATE / (FRAMES - 1))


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
