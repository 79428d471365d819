"""Temporary results become files, and lose nothing on the way."""

import pytest
from osgeo import ogr
from qgis.core import QgsProject, QgsVectorLayer

from elsd.common.errors import OutputError
from elsd.plugin.keeping import keep, temporary_results
from elsd.plugin.review.corrections import Corrections
from elsd.qgis_support.compat import is_null
from elsd.qgis_support.style_files import KIND_PROPERTY
from support.qgis import run


@pytest.fixture
def result(qgis_app, tmp_path):
    run("elsd:sample", WIDTH=160, HEIGHT=120, FRAMES=12, OUTPUT=tmp_path / "town.tif")
    dated = {"FILE": tmp_path / "town.tif", "START_TIME": "2020-05-06T07:56:22.125Z"}
    made = run("elsd:detect", **dated, OUTPUT="memory:", TRACKS="memory:")
    project = QgsProject()
    for kind, layer in (("detections", made["OUTPUT"]), ("tracks", made["TRACKS"])):
        project.addMapLayer(layer).setCustomProperty(KIND_PROPERTY, kind)
    project.addMapLayer(QgsVectorLayer("LineString", "the user's own", "memory"))
    corrections = Corrections(made["OUTPUT"], made["TRACKS"])
    yield project, corrections
    corrections.close()


def rows(layer):
    """Less the times, which QGIS 3.22 can read from a file a millisecond short."""
    names = [name for name in layer.fields().names() if name != "fid" and "time" not in name]
    return [
        [each.geometry().asWkt(), *(None if is_null(each[name]) else each[name] for name in names)]
        for each in layer.getFeatures()
    ]


def test_unsaved_corrections_are_kept_and_correcting_goes_on(result, tmp_path):
    project, corrections = result
    layers, earlier = (corrections.detections, corrections.tracks), tmp_path / "r" / "tracks.gpkg"
    earlier.parent.mkdir()
    earlier.write_text("an earlier file")
    corrections.delete([1])
    before = list(map(rows, layers))
    keep(temporary_results(project), earlier.parent)
    assert temporary_results(project) == []
    assert [rows(QgsVectorLayer(layer.source())) for layer in layers] == before
    assert earlier.read_text() == "an earlier file"
    file = ogr.Open(str(earlier.with_name("detections.gpkg")))
    times = {row["time"] for row in file.GetLayer(0) if row["frame"] == 4}
    assert times == {"2020/05/06 07:56:22.425+00"}
    del file
    corrections.delete([2])
    for layer in layers:
        assert min(each["track_id"] for each in layer.getFeatures()) == 3


def test_results_that_cannot_be_written_stay_as_they_were(result, tmp_path):
    project, corrections = result
    before = rows(corrections.detections)
    (tmp_path / "r").write_text("a file where the folder would be")
    with pytest.raises(OutputError):
        keep(temporary_results(project), tmp_path / "r")
    assert len(temporary_results(project)) == 2
    assert rows(corrections.detections) == before
