import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsProcessingException, QgsProcessingFeedback, QgsVectorLayer

from elsd.imagery.opening.open_clip import open_clip
from elsd.synthetic.scene import Scene, SceneSettings

SMALL = {"WIDTH": 160, "HEIGHT": 112, "FRAMES": 12, "SEED": 4}


@pytest.fixture
def run(qgis_app):
    import processing

    return processing.run


@pytest.fixture
def outputs(tmp_path):
    return {"OUTPUT": str(tmp_path / "scene.tif"), "TRUTH": str(tmp_path / "truth.gpkg")}


def test_the_raster_is_the_scene_timed_and_still_to_be_stabilised(run, outputs):
    run("elsd:sample", {**SMALL, **outputs, "FRAME_RATE": 5, "PIXEL_SIZE": 0.8})
    scene = Scene(SceneSettings(160, 112, 12, seed=4, frame_rate=5, pixel_size_m=0.8))
    raster = gdal.Open(outputs["OUTPUT"])
    assert np.array_equal(raster.ReadAsArray(), scene.stack())
    assert raster.GetSpatialRef().GetAuthorityCode(None) == "32632"
    assert raster.GetGeoTransform()[1::4] == (0.8, -0.8)
    assert raster.GetRasterBand(1).GetNoDataValue() is None
    with open_clip(outputs["OUTPUT"]) as clip:
        assert clip.stored_alignments is None
        assert (clip.frames[-1].time - clip.frames[0].time).total_seconds() == pytest.approx(2.2)


def test_the_truth_lies_on_the_ground_and_gives_each_frames_own_pixels(run, outputs):
    run("elsd:sample", {**SMALL, **outputs})
    truth = Scene(SceneSettings(160, 112, 12, seed=4)).truth
    layer = QgsVectorLayer(outputs["TRUTH"])
    features = list(layer.getFeatures())
    assert layer.crs().authid() == "EPSG:32632"
    assert len(features) == len(truth) > 50
    assert len({(f["track_id"], row["id"]) for f, row in zip(features, truth)}) == len(
        set(truth["id"])
    )
    to_grid = gdal.InvGeoTransform(gdal.Open(outputs["OUTPUT"]).GetGeoTransform())
    for feature, row in zip(features, truth):
        for name in ("frame", "x_px", "y_px", "speed_ms", "heading"):
            assert feature[name] == pytest.approx(row[name])
        box = feature.geometry().boundingBox()
        centre = gdal.ApplyGeoTransform(to_grid, box.center().x(), box.center().y())
        assert centre == pytest.approx([row["x_grid"], row["y_grid"]], abs=1e-6)
        assert (box.width(), box.height()) == pytest.approx(
            (feature["width_px"], feature["height_px"])
        )
        assert feature.geometry().area() == pytest.approx(feature["area_px"], rel=1e-3)


def test_an_empty_town_has_an_empty_truth(run, outputs):
    run("elsd:sample", {**SMALL, **outputs, "VEHICLES": 0})
    layer = QgsVectorLayer(outputs["TRUTH"])
    assert layer.isValid() and layer.featureCount() == 0


def test_the_truth_can_be_skipped(run):
    assert run("elsd:sample", {**SMALL, "OUTPUT": "TEMPORARY_OUTPUT"}).keys() == {"OUTPUT"}


def test_too_many_vehicles_are_refused(run, outputs, tmp_path):
    with pytest.raises(QgsProcessingException, match="hold at most"):
        run("elsd:sample", {**SMALL, **outputs, "VEHICLES": 5000})
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("percent", [30, 80])
def test_a_cancel_leaves_nothing(run, outputs, tmp_path, percent):
    feedback = QgsProcessingFeedback()
    feedback.progressChanged.connect(lambda done: done > percent and feedback.cancel())
    with pytest.raises(QgsProcessingException, match="cancelled"):
        run("elsd:sample", {**SMALL, **outputs}, feedback=feedback)
    assert not list(tmp_path.iterdir())
