"""A result in a GeoPackage, in GeoPandas and MovingPandas, and the Python API without GDAL."""

import json
import re
import subprocess
import sys
from importlib.util import find_spec

import pytest
from osgeo import gdal, ogr

from elsd.common.errors import OutputError, SetupError
from elsd.pipeline import DetectResult, detect
from support.data import ROOT
from support.disks import contents, size_limit
from support.qgis import run
from support.user_files import SAMPLE

# After the manual's own examples. GeoPandas' wheels must stay out of the process that has QGIS.
MOVINGPANDAS_JOB = """
import dataclasses, json
lengths = {each.id: each.get_length() for each in trajectories}
seconds = {each.id: each.get_duration().total_seconds() for each in trajectories}
rows = [[lengths[t.track_id], t.length_m, seconds[t.track_id], t.duration_s] for t in result.tracks]
bare = [each._replace(time=None, seconds=None) for each in result.detections]
bare = dataclasses.replace(result, detections=bare, crs_wkt="").to_geodataframe()
first = movingpandas.TrajectoryCollection(bare, "track_id").trajectories[0]
tables = [result.to_geodataframe(kind) for kind in ("points", "detections", "tracks")]
print(json.dumps({
    "tracks": rows,
    "frames": [first.get_duration().total_seconds(), result.tracks[0].duration_s * 10],
    "kinds": [[table.geom_type.iloc[0], table.crs.is_projected] for table in tables],
    "empty": len(type(result)().to_geodataframe()),
}))
"""


@pytest.fixture(scope="module")
def sample(qgis_app, tmp_path_factory):
    path = tmp_path_factory.mktemp("python") / "sample.tif"
    run("elsd:sample", **{**SAMPLE, "FRAMES": 20}, FRAME_RATE=10, OUTPUT=path)
    return path


@pytest.fixture(scope="module")
def result(sample):
    return detect(sample)


def python(code, folder):
    done = subprocess.run([sys.executable, "-c", code], cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.splitlines()[-1]


def describe(path, name):
    package = ogr.Open(str(path))
    layer = package.GetLayerByName(name)
    fields = [(field.name, field.GetTypeName()) for field in layer.schema]
    rows = [(feature.items(), feature.GetGeometryRef().ExportToIsoWkb()) for feature in layer]
    return fields, layer.GetGeomType(), layer.GetSpatialRef().GetAuthorityCode(None), rows


def test_a_saved_result_equals_what_the_algorithm_writes(sample, result, tmp_path):
    path, theirs = tmp_path / "saved.gpkg", tmp_path / "layers.gpkg"
    tables = {"OUTPUT": f"{theirs}|layername=detections", "TRACKS": f"{theirs}|layername=tracks"}
    run("elsd:detect", FILE=sample, **tables)
    result.to_geopackage(path)
    for name in ("detections", "tracks"):
        assert describe(path, name) == describe(theirs, name) and describe(path, name)[-1]


def test_saving_keeps_other_tables_and_a_failure_keeps_everything(result, tmp_path):
    path = tmp_path / "a.gpkg"
    gdal.VectorTranslate(str(path), '{"type": "Point", "coordinates": [1, 2]}', layerName="gates")
    result.to_geopackage(path)
    DetectResult().to_geopackage(path)
    package = ogr.Open(str(path))
    assert {each.GetName(): len(each) for each in package} == {
        "gates": 1,
        "detections": 0,
        "tracks": 0,
    }
    assert "Undefined Cartesian" in package.GetLayerByName("tracks").GetSpatialRef().GetName()
    before = contents(tmp_path)
    for free in (4096, 70_000):
        with pytest.raises(OutputError), size_limit(tmp_path, free):
            result.to_geopackage(path)
    with pytest.raises(OutputError, match="ends in"):
        result.to_geopackage(tmp_path / "a.shp")
    assert contents(tmp_path) == before
    # This limit may let the draft through, and break off the copying into the file.
    with pytest.raises(OutputError), size_limit(tmp_path, 110_000):
        result.to_geopackage(path)
    package = ogr.Open(str(path), update=True)
    assert [len(package.GetLayerByName(name)) for name in ("gates", "detections")] == [1, 0]


@pytest.mark.skipif(not find_spec("movingpandas"), reason="requirements-dev.txt has movingpandas")
def test_the_manuals_examples_run_and_movingpandas_agrees(sample):
    examples = re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "python.md").read_text(), re.S)
    found = json.loads(python("".join(examples) + MOVINGPANDAS_JOB, sample.parent))
    assert found["tracks"]
    for length, own_length, seconds, own_seconds in found["tracks"]:
        assert length == pytest.approx(own_length, rel=0.05)  # ours is smoothed
        assert seconds == pytest.approx(own_seconds)
    assert found["frames"][0] == pytest.approx(found["frames"][1]) and found["empty"] == 0
    assert found["kinds"] == [["Point", True], ["Polygon", True], ["LineString", True]]


def test_without_geopandas_the_error_says_how_to_get_it(result, monkeypatch):
    monkeypatch.setitem(sys.modules, "geopandas", None)
    with pytest.raises(SetupError, match="pip install geopandas"):
        result.to_geodataframe()


@pytest.mark.parametrize("missing", ["osgeo", "osgeo.gdal_array"])
def test_without_gdal_the_package_imports_and_detect_says_how_to_get_it(tmp_path, missing):
    code = f"""
import sys
sys.modules["{missing}"] = None
from elsd.pipeline import *
try:
    detect("clip.mp4", clip=ClipOptions(frame_rate=30))
except ElsdError as error:
    print(error)
"""
    assert "conda install -c conda-forge gdal" in python(code, tmp_path)
