"""Layers in each format and in shared GeoPackages, and what Windows and macOS do differently."""

import os
import re
import shutil
import sys
import tempfile
import zipfile
from contextlib import ExitStack

import pytest
from osgeo import gdal, ogr
from qgis.core import QgsProcessingException, QgsProcessingFeedback, QgsVectorLayer

from elsd.qgis_support.compat import make_field
from support.disks import contents, filled, size_limit, small_disk
from support.geo import memory_layer
from support.qgis import run
from support.user_files import SAMPLE

FORMATS = ["gpkg", "geojson", "gml", "fgb", "shp", "csv", "kml", "sqlite", "ods", "xlsx"]


@pytest.fixture(scope="module")
def scene(qgis_app, tmp_path_factory):
    folder = tmp_path_factory.mktemp("scene")
    run("elsd:sample", **SAMPLE, OUTPUT=folder / "clip.tif", TRUTH=folder / "truth.gpkg")
    return folder


@pytest.fixture
def package(scene, tmp_path):
    """A GeoPackage with the tables v and roads."""
    path = tmp_path / "b.gpkg"
    gdal.VectorTranslate(str(path), str(scene / "truth.gpkg"), layerName="v")
    gdal.VectorTranslate(
        str(path), str(scene / "truth.gpkg"), layerName="roads", accessMode="update"
    )
    return path


def copy(source, output, **more):
    return run("elsd:track", INPUT=source, **{"OUTPUT": "memory:", "DETECTIONS": output, **more})


def tables(path):
    dataset = ogr.Open(str(path))
    counts = {layer.GetName(): layer.GetFeatureCount() for layer in dataset}
    return {name: count for name, count in counts.items() if name != "layer_styles"}


def table(path, name):
    return f"ogr:dbname='{path}' table=\"{name}\" (geom)"


@pytest.mark.parametrize("is_real", [True, False], ids=["tmpfs", "size limit"])
@pytest.mark.parametrize("extension", FORMATS)
def test_no_format_is_left_cut_off_by_a_full_disk(scene, tmp_path, extension, is_real):
    folder = tmp_path / "results"
    path = folder / f"copy.{extension}"
    with ExitStack() as stack:
        if is_real:
            stack.enter_context(small_disk(tmp_path))
        copy(scene / "truth.gpkg", path)
        assert list(tables(path).values()) == list(tables(scene / "truth.gpkg").values())
        before = contents(folder)
        size = max(file.stat().st_size for file in folder.iterdir() if file.suffix != ".qml")
        for free in (size // 2, size - 1):
            shortage = (filled if is_real else size_limit)(folder, free // 4096 * 4096 or free)
            with pytest.raises(QgsProcessingException, match="cannot be written"), shortage:
                copy(scene / "truth.gpkg", path)
            assert contents(folder) == before


@pytest.mark.parametrize("spelling", ["{}|layername=veh", table("{}", "veh"), "{}"])
def test_a_geopackage_keeps_its_other_layers(scene, package, spelling):
    before, on_the_map = tables(package), QgsVectorLayer(f"{package}|layername=roads")
    for _ in range(2):  # the second run replaces the table
        results = run("elsd:track", INPUT=scene / "truth.gpkg", OUTPUT=spelling.format(package))
        name = "veh" if "veh" in spelling else "b"
        assert tables(package) == {**before, name: results["COUNT"]}
    assert QgsVectorLayer(results["OUTPUT"]).featureCount() == results["COUNT"] > 0
    assert len(list(on_the_map.getFeatures())) == before["roads"]


def test_a_run_reads_one_table_and_writes_two_others(package):
    before = tables(package)
    found = copy(f"{package}|layername=v", table(package, "d"), OUTPUT=f"{package}|layername=t")
    assert tables(package) == {**before, "d": before["v"], "t": found["COUNT"]}


def test_a_table_is_not_added_to_a_geopackage_on_a_full_disk(scene, package, tmp_path_factory):
    disk = tmp_path_factory.mktemp("disk")
    with small_disk(disk):
        shutil.copytree(package.parent, disk / "results")
        path, before = disk / "results" / package.name, tables(package)
        with pytest.raises(QgsProcessingException, match="disk is full"):  # noqa: SIM117
            with filled(path.parent, 200_000):
                copy(scene / "truth.gpkg", f"{path}|layername=v")
        assert tables(path) == before and os.listdir(path.parent) == [path.name]


@pytest.mark.parametrize(
    "source, tracks, detections",
    [
        ("{}|layername=v", table("{}", "v"), None),
        ("{}|layername=v", "{}|layername=V", None),
        ("{}", table("{}", "v"), None),  # the first table is the one that is read
        ("{}|layername=v", "{}", None),
        (None, table("{}", "new"), "{}"),
    ],
)
def test_tables_that_meet_are_refused(scene, package, source, tracks, detections):
    before = package.read_bytes()
    source = source.format(package) if source else scene / "truth.gpkg"
    with pytest.raises(QgsProcessingException, match="already reads or writes"):
        copy(source, detections and detections.format(package), OUTPUT=tracks.format(package))
    assert package.read_bytes() == before


def test_a_raster_that_shares_the_header_of_the_input_is_refused(scene, tmp_path):
    gdal.Translate(str(tmp_path / "clip.dat"), str(scene / "clip.tif"), format="ENVI")
    before = contents(tmp_path)
    with pytest.raises(QgsProcessingException, match=r"clip\.hdr belongs to .*clip\.dat"):
        run(
            "elsd:detect",
            FILE=tmp_path / "clip.dat",
            OUTPUT="memory:",
            BACKGROUND=tmp_path / "clip.bil",
        )
    assert contents(tmp_path) == before


def test_a_frame_of_the_folder_is_refused_as_output(scene, tmp_path):
    for band in (1, 2, 3):
        gdal.Translate(str(tmp_path / f"{band}.tif"), str(scene / "clip.tif"), bandList=[band])
    before = contents(tmp_path)
    with pytest.raises(QgsProcessingException, match="already reads"):
        run("elsd:buildstack", FOLDER=tmp_path, OUTPUT=tmp_path / "2.tif")
    assert contents(tmp_path) == before


def test_a_link_to_the_input_is_refused(scene, tmp_path):
    (tmp_path / "link.gpkg").symlink_to(scene / "truth.gpkg")
    with pytest.raises(QgsProcessingException, match="already reads"):
        copy(scene / "truth.gpkg", tmp_path / "link.gpkg")


def test_a_pipe_is_not_replaced_by_a_file(scene, tmp_path):
    os.mkfifo(tmp_path / "pipe.txt")
    with pytest.raises(QgsProcessingException, match="pipe"):
        run("elsd:exportmot", INPUT=scene / "truth.gpkg", OUTPUT=tmp_path / "pipe.txt")
    assert (tmp_path / "pipe.txt").is_fifo()


def test_macos_simulated_names_that_differ_in_case_are_one_file(scene, monkeypatch):
    monkeypatch.setattr(sys, "platform", "darwin")
    with pytest.raises(QgsProcessingException, match="already reads"):
        run("elsd:buildstack", FILE=scene / "clip.tif", OUTPUT=scene / "Clip.tif")


def test_windows_simulated_an_unwritable_folder_is_tried_once(scene, tmp_path, monkeypatch):
    """There `os.access` says yes, and `tempfile` takes each refusal for a name in use."""
    tries = []

    def refusing(opener):
        def opened(path, *arguments, **options):
            if str(path).startswith(f"{tmp_path}/"):
                tries.append(path)
                raise PermissionError(13, "Permission denied")
            return opener(path, *arguments, **options)

        return opened

    class WindowsOs:
        name = "nt"

        def __getattr__(self, name):
            return getattr(os, name)

    monkeypatch.setattr(tempfile, "_os", WindowsOs())
    monkeypatch.setattr(tempfile, "TMP_MAX", 1000)
    monkeypatch.setattr(os, "open", refusing(os.open))
    monkeypatch.setattr("builtins.open", refusing(open))
    with pytest.raises(QgsProcessingException, match="Permission denied"):
        run("elsd:buildstack", FILE=scene / "clip.tif", OUTPUT=tmp_path / "stack.tif")
    assert len(tries) == 1


@pytest.fixture
def open_files(monkeypatch):
    """Paths that cannot be renamed or replaced, like files that are open on Windows."""
    held, replace = set(), os.replace

    def refusing(old, new):
        if held & {str(old), str(new)}:
            raise PermissionError(13, "The process cannot access the file")
        replace(old, new)

    monkeypatch.setattr(os, "replace", refusing)
    return held


def test_windows_simulated_an_open_raster_is_refused_at_once(scene, tmp_path, open_files):
    path, feedback = tmp_path / "stack.tif", QgsProcessingFeedback()
    path.write_text("earlier")
    open_files.add(str(path))
    with pytest.raises(QgsProcessingException, match="while it is open"):
        run("elsd:buildstack", feedback, FILE=scene / "clip.tif", OUTPUT=path)
    assert feedback.progress() == 0 and path.read_text() == "earlier"


def test_windows_simulated_results_outlive_a_file_opened_meanwhile(scene, tmp_path, open_files):
    outputs = {"OUTPUT": tmp_path / "a.tif", "TRUTH": tmp_path / "b.geojson"}
    for path in outputs.values():
        path.write_text("earlier")
    feedback = QgsProcessingFeedback()
    feedback.progressChanged.connect(lambda _: open_files.add(str(outputs["TRUTH"])))
    with pytest.raises(QgsProcessingException, match="results are kept in") as failure:
        run("elsd:sample", feedback, **SAMPLE, **outputs)
    assert [path.read_text() for path in outputs.values()] == ["earlier", "earlier"]
    (kept,) = (path for path in tmp_path.iterdir() if path.is_dir())
    assert str(kept) in str(failure.value) and tables(kept / "b.geojson")["b"] > 0
    assert gdal.Open(str(kept / "a.tif")).RasterCount == SAMPLE["FRAMES"]


@pytest.mark.parametrize("extension", ["csv", "ods", "xlsx"])
def test_no_name_or_value_becomes_a_formula(scene, tmp_path, extension):
    texts = ["=1+1", "of:=3+3", "@SUM(1)", "+cmd"]
    layer = run("native:dropmzvalues", INPUT=scene / "truth.gpkg", OUTPUT="memory:")["OUTPUT"]
    first = len(layer.fields())
    layer.dataProvider().addAttributes([make_field(text, "str") for text in texts])
    layer.updateFields()
    row = dict(enumerate(texts, first))
    layer.dataProvider().changeAttributeValues(dict.fromkeys(layer.allFeatureIds(), row))
    path = tmp_path / f"copy.{extension}"
    copy(layer, path)
    if extension == "csv":
        text = path.read_text()
        assert "'=1+1" in text.splitlines()[0] and not re.search(r'(^|,)"?[=@+]', text, re.M)
    else:
        with zipfile.ZipFile(path) as sheet:
            text = "".join(sheet.read(name).decode() for name in sheet.namelist())
        assert "=3+3" in text and "table:formula" not in text and "<f>" not in text


@pytest.mark.parametrize("extension, key", [("gpkg", "fid"), ("sqlite", "ogc_fid")])
@pytest.mark.parametrize("kind, value", [("integer", 7), ("long", 7), ("string", "north")])
def test_a_field_named_like_the_key_shifts_no_value(
    qgis_app, tmp_path, extension, key, kind, value
):
    rows = [(f"Point({3 * frame} 0)", frame, value, 20 + frame) for frame in (1, 2, 3)]
    layer = memory_layer("Point", "EPSG:32632", f"frame:integer,{key}:{kind},b:integer", rows)
    copy(layer, tmp_path / f"a.{extension}")
    package = ogr.Open(str(tmp_path / f"a.{extension}"))
    found = [feature.items() for feature in package.GetLayer(0)]
    assert [(row["frame"], row["b"]) for row in found] == [(1, 21), (2, 22), (3, 23)]
    assert found[0].get(f"{key}_2") == (value if kind == "string" else None)
