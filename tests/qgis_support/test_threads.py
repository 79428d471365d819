"""What a background run makes keeps its CRS once Qt has retired the run's thread."""

import time

import pytest
from osgeo import gdal
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingModelAlgorithm,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QThreadPool

from support.qgis import run
from support.release import ROOT

TEMPORARY = "TEMPORARY_OUTPUT"


def in_background(algorithm, **parameters):
    """Run as the toolbox does. Gives the results, and the context that owns their layers."""
    if isinstance(algorithm, str):
        algorithm = QgsApplication.processingRegistry().algorithmById(algorithm)
    context, feedback, ended = QgsProcessingContext(), QgsProcessingFeedback(), []
    context.setProject(QgsProject.instance())
    task = QgsProcessingAlgRunnerTask(algorithm, parameters, context, feedback)
    task.executed.connect(lambda successful, results: ended.append((successful, results)))
    QgsApplication.taskManager().addTask(task)
    while not ended:
        QgsApplication.processEvents()
        time.sleep(0.01)
    assert ended[0][0], feedback.textLog()
    return ended[0][1], context


def retire_threads():
    """What Qt does by itself to a thread that has been idle for 30 s."""
    manager = QgsApplication.taskManager()
    getattr(manager, "threadPool", QThreadPool.globalInstance)().waitForDone()


@pytest.fixture(scope="module")
def scene(qgis_app, tmp_path_factory):
    path = tmp_path_factory.mktemp("scene") / "scene.tif"
    run("elsd:sample", WIDTH=96, HEIGHT=96, FRAMES=12, OUTPUT=path)
    return path


@pytest.fixture
def clip_in(scene, tmp_path):
    def make(crs):
        QgsCoordinateReferenceSystem.invalidateCache()
        gdal.Translate(str(tmp_path / "clip.tif"), str(scene), outputSRS=crs)
        return str(tmp_path / "clip.tif")

    yield make
    QgsProject.instance().clear()


@pytest.mark.parametrize("crs", ["EPSG:32611", "+proj=tmerc +lon_0=11.3 +datum=WGS84"])
def test_a_temporary_output_keeps_its_crs(clip_in, crs):
    results, context = in_background("elsd:detect", FILE=clip_in(crs), OUTPUT=TEMPORARY)
    layer = context.getMapLayer(results["OUTPUT"])
    before = layer.crs().toWkt()
    drawn_by_hand = QgsVectorLayer(f"LineString?crs={layer.crs().authid()}", "", "memory")
    retire_threads()
    assert "Transverse" in before
    assert layer.crs().toWkt() == layer.dataProvider().crs().toWkt() == before
    assert drawn_by_hand.crs().toWkt() == before or not layer.crs().authid()


def test_a_models_files_keep_their_crs(clip_in, tmp_path):
    model = QgsProcessingModelAlgorithm()
    model.fromFile(str(ROOT / "models" / "video_to_traffic.model3"))
    lines = QgsVectorLayer("LineString?crs=EPSG:4326", "lines", "memory")
    outputs = {"detect:Tracks": "tracks.gpkg", "detect:Video": "v.tif", "traffic:Traffic": "t.gpkg"}
    outputs = {name: str(tmp_path / file) for name, file in outputs.items()}
    in_background(model, FILE=clip_in("EPSG:32612"), LINES=lines, **outputs)
    layers = QgsVectorLayer(outputs["detect:Tracks"]), QgsRasterLayer(outputs["detect:Video"])
    retire_threads()
    assert all("12N" in layer.crs().toWkt() for layer in layers)


def test_the_next_tool_keeps_the_crs_of_an_open_layer(clip_in):
    clip = clip_in("EPSG:32613")
    roads = QgsProject.instance().addMapLayer(
        QgsVectorLayer("LineString?crs=EPSG:32614", "roads", "memory")
    )
    in_background("elsd:detect", FILE=clip, OUTPUT=TEMPORARY)
    results, context = in_background("native:centroids", INPUT=roads, OUTPUT=TEMPORARY)
    retire_threads()
    assert "14N" in context.getMapLayer(results["OUTPUT"]).crs().toWkt()
