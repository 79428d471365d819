"""Decompose, and what is built on its rasters and on Build stack's."""

import shutil

import numpy as np
import pytest
from qgis.core import QgsFeature, QgsGeometry, QgsProcessingException, QgsVectorLayer

from elsd.pipeline import Feedback, detect
from elsd.solver.prox.flow import structured_norm
from support.planted import planted_clip, read_bands, write_frames
from support.qgis import run

pytestmark = pytest.mark.usefixtures("qgis_app")

STACK, _ = planted_clip(frames=24, height=130, width=130)
DRIFTING = np.stack([image[:110, n // 3 : n // 3 + 110] for n, image in enumerate(STACK)])
PARTS = ("BACKGROUND", "FOREGROUND", "RESIDUAL")
CLOCK = {"FRAME_RATE": 30, "START_TIME": "2021-03-04T05:06:07.089Z"}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return write_frames(tmp_path_factory.mktemp("frames"), STACK)[0].parent


def decompose(target, **parameters):
    return run("elsd:decompose", **{part: target / f"{part}.tif" for part in PARTS}, **parameters)


def assert_same(layer, expected):
    assert layer.featureCount() == expected.featureCount() > 0
    for ours, theirs in zip(layer.getFeatures(), expected.getFeatures()):
        for value, wanted in zip(ours.attributes(), theirs.attributes()):
            assert value == (
                pytest.approx(wanted, rel=1e-3) if isinstance(wanted, float) else wanted
            )
        assert ours.geometry().hausdorffDistance(theirs.geometry()) < 1e-3


@pytest.mark.parametrize("cut", [{}, {"TILE_SIZE": 65, "WINDOW_FRAMES": 12}])
def test_the_parts_add_up_to_the_frames(folder, cut, tmp_path):
    results = decompose(tmp_path, FOLDER=folder, STABILIZE=False, **cut)
    background, foreground, residual = (read_bands(results[part]) for part in PARTS)
    assert np.abs(background + foreground + residual - STACK).max() < 1e-3
    assert np.abs(foreground).max() > 30
    assert (np.abs(foreground) > 1).mean() < 0.02


def test_the_objective_is_that_of_the_rasters_with_the_given_weights(
    folder, qgis_process, tmp_path
):
    outputs = {part: tmp_path / f"{part}.tif" for part in PARTS}
    results = qgis_process.run(
        "elsd:decompose", FOLDER=folder, STABILIZE="false", LAMBDA1=0.01, LAMBDA2=0.002, **outputs
    )
    background, foreground, residual = (read_bands(results[part]) for part in PARTS)
    values = np.linalg.svd(background.reshape(24, -1).astype(float), compute_uv=False)
    objective = values.sum() + 0.01 * structured_norm(foreground) + 0.002 * np.sum(residual**2.0)
    assert results["OBJECTIVE"] == pytest.approx(objective, rel=1e-4)
    assert results["RANK"] == (values > 1e-5 * values[0]).sum()


def test_extract_gives_what_detect_gives_even_after_the_folder_moves(folder, tmp_path):
    area = QgsVectorLayer("Polygon?crs=EPSG:32633", "area", "memory")
    feature = QgsFeature()
    feature.setGeometry(
        QgsGeometry.fromWkt(
            "POLYGON((500000 4000000, 500130 4000000, 500130 3999880, 500000 4000000))"
        )
    )
    area.dataProvider().addFeatures([feature])
    source = {"FOLDER": folder, "FIRST_FRAME": 3, "AREA": area, **CLOCK}
    decompose(tmp_path / "first", **source)
    moved = shutil.move(tmp_path / "first", tmp_path / "moved")
    extracted = run("elsd:extract", FOREGROUND=moved / "FOREGROUND.tif", OUTPUT="memory:")
    assert_same(extracted["OUTPUT"], run("elsd:detect", OUTPUT="memory:", **source)["OUTPUT"])


def test_extract_refuses_rasters_that_do_not_belong_together(folder, tmp_path):
    first, second = (decompose(tmp_path / name, FOLDER=folder, LAST_FRAME=5) for name in "ab")
    (tmp_path / "b" / "BACKGROUND.tif").unlink()
    for inputs, words in [
        ({"FOREGROUND": first["RESIDUAL"]}, "is not the FOREGROUND"),
        ({"FOREGROUND": first["FOREGROUND"], "RESIDUAL": second["RESIDUAL"]}, "different runs"),
        ({"FOREGROUND": second["FOREGROUND"]}, "BACKGROUND written with"),
    ]:
        with pytest.raises(QgsProcessingException, match=words):
            run("elsd:extract", OUTPUT="memory:", **inputs)


def test_detecting_on_a_built_stack_gives_the_same_fields(tmp_path):
    write_frames(tmp_path / "frames", DRIFTING)
    source = {"FOLDER": tmp_path / "frames", "FIRST_FRAME": 4, **CLOCK}
    source["EXTENT"] = "500010,500105,3999900,3999995 [EPSG:32633]"
    stack = run("elsd:buildstack", OUTPUT=tmp_path / "stack.tif", **source)["OUTPUT"]
    assert read_bands(stack).shape == (21, 95, 95)
    direct = run("elsd:detect", OUTPUT="memory:", **source)["OUTPUT"]
    assert_same(run("elsd:detect", INPUT=[stack], OUTPUT="memory:")["OUTPUT"], direct)


def test_a_stack_built_without_stabilising_is_not_taken_for_steady(tmp_path):
    write_frames(tmp_path / "frames", DRIFTING)
    source = {"FOLDER": tmp_path / "frames", **CLOCK}
    stack = run("elsd:buildstack", OUTPUT=tmp_path / "s.tif", STABILIZE=False, **source)["OUTPUT"]
    direct = run("elsd:detect", OUTPUT="memory:", **source)["OUTPUT"]
    assert_same(run("elsd:detect", FILE=stack, OUTPUT="memory:")["OUTPUT"], direct)

    extent = "500010,500105,3999900,3999995"
    run("elsd:buildstack", OUTPUT=stack, STABILIZE=False, EXTENT=extent, **source)
    warnings = []
    detect(stack, feedback=Feedback(warn=warnings.append))
    assert any("without stabilising" in warning for warning in warnings)
