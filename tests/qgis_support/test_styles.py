"""Output files open styled, and what they draw can be seen."""

import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import (
    QgsCoordinateTransformContext,
    QgsExpression,
    QgsExpressionContext,
    QgsExpressionContextScope,
    QgsExpressionContextUtils,
    QgsFeature,
    QgsGeometry,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsProcessingContext,
    QgsRasterLayer,
    QgsRectangle,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsVectorFileWriter,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QColor, QImage

from elsd.qgis_support import frame_hint, presentation, temporal
from support import user_files
from support.qgis import run

pytestmark = pytest.mark.usefixtures("qgis_app")

FRAMES = [SimpleNamespace(number=n, seconds=(n - 1) / 30, time=None) for n in (1, 2, 3)]
CAR = "Polygon((500 500, 503 500, 503 502, 500 502, 500 500))"
ROAD = "LineString(100 500, 900 500)"


def write_vector(path, wkt, name="out", crs="EPSG:32633", **attributes):
    kinds = {int: "integer", str: "string"}
    fields = "".join(f"&field={k}:{kinds.get(type(v), 'double')}" for k, v in attributes.items())
    layer = QgsVectorLayer(f"{wkt.partition('(')[0]}?crs={crs}{fields}", name, "memory")
    feature = QgsFeature(layer.fields())
    feature.setGeometry(QgsGeometry.fromWkt(wkt))
    feature.setAttributes(list(attributes.values()))
    layer.dataProvider().addFeature(feature)
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = QgsVectorFileWriter.driverForExtension(path.suffix)
    options.layerName = name
    if path.exists():
        options.actionOnExistingFile = QgsVectorFileWriter.CreateOrOverwriteLayer
    QgsVectorFileWriter.writeAsVectorFormatV3(
        layer, str(path), QgsCoordinateTransformContext(), options
    )
    return str(path)


def write_raster(path, stack):
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), 50, 50, len(stack), gdal.GDT_Float32)
    dataset.SetGeoTransform((0, 20, 0, 1000, 0, -20))
    for number, pixels in enumerate(stack, start=1):
        dataset.GetRasterBand(number).WriteArray(pixels)
        dataset.GetRasterBand(number).SetNoDataValue(float("nan"))
    return str(path)


def presented(destination, kind, frames=FRAMES):
    """The file as QGIS opens it after a run that did not load it."""
    context = QgsProcessingContext()
    presentation.present(context, destination, kind, frames)
    presentation.finish(context, [destination, 7, None])
    layer = (QgsRasterLayer if destination.endswith(".tif") else QgsVectorLayer)(destination)
    temporal.restore(layer)
    return layer


def drawn(layer, time_range=None, extent=(0, 0, 1000, 1000), hinted_frame=None):
    """A square kilometre on black, at 2.5 m a pixel."""
    settings = QgsMapSettings()
    settings.setLayers([layer])
    settings.setExtent(QgsRectangle(*extent))
    settings.setOutputSize(QSize(400, 400))
    settings.setOutputDpi(96)
    settings.setBackgroundColor(QColor("black"))
    if time_range is not None:
        settings.setIsTemporal(True)
        settings.setTemporalRange(time_range)
    context = QgsExpressionContext()
    context.appendScope(QgsExpressionContextUtils.mapSettingsScope(settings))
    if hinted_frame is not None:
        context.appendScope(QgsExpressionContextScope())
        frame_hint.give(context.lastScope(), {layer.id(): hinted_frame})
    settings.setExpressionContext(context)
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    image = job.renderedImage().convertToFormat(QImage.Format.Format_RGBA8888)
    pixels = np.frombuffer(image.constBits().asstring(image.sizeInBytes()), np.uint8)
    return pixels.reshape(400, 400, 4)[..., :3].astype(int)


def brightest(picture):
    return tuple(picture.reshape(-1, 3)[np.ptp(picture, axis=2).argmax()])


@pytest.mark.parametrize("suffix", [".gpkg", ".shp", ".geojson"])
def test_a_car_of_one_screen_pixel_can_be_seen_in_its_own_frame(tmp_path, suffix):
    layer = presented(write_vector(tmp_path / f"détections{suffix}", CAR, frame=2), "detections")
    timeline = temporal.timeline_of(layer)
    lit = []
    for step in range(3):
        start = timeline.start_msecs + round(step * timeline.step_msecs)
        lit.append(drawn(layer, temporal.time_range(start, start + 33)).any(axis=2).sum())
    assert lit[0] == lit[2] == 0
    assert lit[1] > 40


@pytest.mark.parametrize("suffix", [".gpkg", ".shp"])
def test_tracks_are_arrows_coloured_by_speed(tmp_path, suffix):
    colours = set()
    for index, speed in enumerate((2.0, 6.0, 12.0, 20.0, 30.0, None)):
        path = tmp_path / f"{index}{suffix}"
        fields = {"first_frame": 1, "last_frame": 2, "mean_speed_ms": speed}
        layer = presented(write_vector(path, ROAD, **fields), "tracks")
        picture = drawn(layer)
        thickness = picture.any(axis=2).sum(axis=0)
        assert thickness[350:370].max() > 2 * thickness[30:50].max() > 0
        assert layer.temporalProperties().isActive()
        colours.add(brightest(picture))
    assert len(colours) == 6


@pytest.mark.parametrize("suffix", [".gpkg", ".shp"])
def test_a_hinted_frame_is_drawn_as_its_time_is(tmp_path, suffix):
    layer = presented(write_vector(tmp_path / f"cars{suffix}", CAR, frame=2), "detections")
    for frame in (1, 2, 3):
        hinted = drawn(layer, step_of(layer, frame), hinted_frame=frame)
        assert (hinted == drawn(layer, step_of(layer, frame))).all()
        assert hinted.any() == (frame == 2)
    assert not drawn(layer, step_of(layer, 2), hinted_frame=1).any()
    assert frame_hint.follows_hint(layer)
    layer.setRenderer(QgsSingleSymbolRenderer(QgsSymbol.defaultSymbol(layer.geometryType())))
    assert not frame_hint.follows_hint(layer)


def step_of(layer, frame):
    timeline = temporal.timeline_of(layer)
    start = timeline.start_msecs + round((frame - timeline.numbers[0]) * timeline.step_msecs)
    return temporal.time_range(start, start + round(timeline.step_msecs))


@pytest.mark.parametrize("suffix", [".gpkg", ".shp"])
@pytest.mark.parametrize(
    ("frame", "head", "tail"), [(45, 45, 25), (65, 59, 39), (80, 80, 50), (15, 15, 11)]
)
def test_a_trail_ends_at_its_vehicle_and_is_two_seconds_long(tmp_path, suffix, frame, head, tail):
    """The vehicle drives 10 m a frame, and is hidden in frames 60 to 69."""
    frames = [SimpleNamespace(number=n, seconds=(n - 1) / 10, time=None) for n in range(5, 101)]
    seen = [n for n in range(11, 96) if not 60 <= n < 70]
    line = "LineStringM(" + ", ".join(f"{10 * n} 500 {(n - 1) / 10}" for n in seen) + ")"
    fields = {"first_frame": 11, "last_frame": 95, "detections": len(seen), "bridged": 10}
    path = write_vector(tmp_path / f"tracks{suffix}", line, **fields, mean_speed_ms=9.0)
    layer = presented(path, "tracks", frames)

    def frames_covered(picture):
        return np.flatnonzero(picture.any(axis=(0, 2)))[[0, -1]] / 4

    assert frames_covered(drawn(layer, step_of(layer, frame))) == pytest.approx(
        [tail, head], abs=0.5
    )
    assert frames_covered(drawn(layer)) == pytest.approx([11, 95], abs=0.5)


def test_a_vehicle_is_labelled_close_up_and_has_a_map_tip(tmp_path):
    fields = {"frame": 1, "track_id": 7, "speed_ms": 10.0, "confidence": 0.4321}
    layer = presented(write_vector(tmp_path / "cars.gpkg", CAR, **fields), "detections")

    def has_text(picture):
        return (picture.min(axis=2) > 150).any()

    assert has_text(drawn(layer, extent=(450, 450, 550, 550)))
    assert not has_text(drawn(layer))
    context = layer.createExpressionContext()
    context.setFeature(next(layer.getFeatures()))
    tip = QgsExpression.replaceExpressionText(layer.mapTipTemplate(), context)
    assert tip == "Track: <b>7</b><br>Speed (km/h): <b>36</b><br>Confidence: <b>0.43</b>"


@pytest.mark.parametrize("ways", [("to_left", "to_right"), ("backward", "forward")])
def test_each_direction_has_its_count_on_its_own_side_of_the_line(tmp_path, ways):
    """The line runs east, so its left is the top half of the picture."""
    pictures = []
    for left in (1, 88):
        counts = {"vehicles": 9, ways[0]: left, ways[1]: 3, "mean_speed_ms": 9.0}
        path = write_vector(tmp_path / f"{left}.gpkg", ROAD, **counts)
        pictures.append(drawn(presented(path, "traffic")))
    changed = (pictures[0] != pictures[1]).any(axis=2)
    assert changed[:195].sum() == changed.sum() > 20


def test_a_speed_map_points_the_way_of_its_traffic(tmp_path):
    def arrow(angle):
        cell = "Polygon((400 400, 600 400, 600 600, 400 600, 400 400))"
        path = write_vector(tmp_path / f"{angle}.gpkg", cell, mean_speed_ms=9.0, map_angle=angle)
        return drawn(presented(path, "speedmap"))[190:210, 190:210, 1]

    up, right = arrow(0.0), arrow(90.0)
    assert np.abs(np.rot90(up, -1) - right).sum() < np.abs(up - right).sum() / 3


@pytest.mark.parametrize("masked", [False, True])
def test_a_colour_video_shows_each_frame_in_its_colours(tmp_path, masked):
    path = str(tmp_path / "colour.tif")
    video = gdal.GetDriverByName("GTiff").Create(path, 50, 50, 9, gdal.GDT_Byte)
    video.SetGeoTransform((0, 20, 0, 1000, 0, -20))
    for band, value in enumerate(20 + 200 * np.eye(3).ravel(), start=1):
        video.GetRasterBand(band).Fill(value)
    if masked:
        video.CreateMaskBand(gdal.GMF_PER_DATASET)
        mask = np.tile(np.repeat([255, 0], 25), (50, 1))
        video.GetRasterBand(1).GetMaskBand().WriteArray(mask)
    del video
    layer = presented(path, "frames")
    for frame in (1, 2, 3):
        temporal.show_frame(layer, frame)
        picture = drawn(layer, step_of(layer, frame))
        assert picture[200, 100].tolist() == [255 * (n == frame) for n in (1, 2, 3)]
        assert picture[200, 300].any() != masked


def test_every_field_that_is_written_has_a_heading(tmp_path):
    user_files.run_every_algorithm(tmp_path)
    files = {name: tmp_path / f"{name}.gpkg" for name in ("flows", "crossings", "cells", "gates")}
    tracks = tmp_path / "tracks.gpkg"
    box = QgsVectorLayer(str(tracks)).extent()
    gate = f"LineString({box.center().x()} {box.yMinimum()}, {box.center().x()} {box.yMaximum()})"
    gates = write_vector(tmp_path / "gate.gpkg", gate, crs="EPSG:32632")
    run("elsd:flows", INPUT=gates, TRACKS=tracks, OUTPUT=files["flows"], EVENTS=files["crossings"])
    run("elsd:traffic", INPUT=gates, TRACKS=tracks, OUTPUT=files["gates"])
    run("elsd:speedmap", TRACKS=tracks, OUTPUT=files["cells"])
    layers = [QgsVectorLayer(str(path)) for path in tmp_path.glob("*.gpkg")]
    styled = [layer for layer in layers if presentation.kind_of(layer)]
    assert len({presentation.kind_of(layer) for layer in styled}) == 8
    plain = {field.name() for layer in styled for field in layer.fields() if not field.alias()}
    assert plain == {"fid"}


def test_hits_misses_and_false_alarms_differ(tmp_path):
    pictures = [
        drawn(presented(write_vector(tmp_path / f"{o}.gpkg", CAR, frame=1, outcome=o), "matches"))
        for o in ("hit", "miss", "false_alarm")
    ]
    assert len({brightest(picture) for picture in pictures} - {(0, 0, 0)}) == 3


@pytest.mark.parametrize("wkt", [ROAD, "Polygon((100 100, 900 100, 900 900, 100 100))"])
def test_traffic_is_labelled_with_its_count(tmp_path, wkt):
    few, many = (
        drawn(
            presented(
                write_vector(tmp_path / f"{n}.gpkg", wkt, vehicles=n, mean_speed_ms=9.0), "traffic"
            )
        )
        for n in (1, 888)
    )
    assert (few != many).any()


def test_traffic_shows_its_own_figures_rather_than_the_inputs(tmp_path):
    new = {"vehicles_2": 7, "mean_speed_ms_2": 30.0}
    again = write_vector(tmp_path / "again.gpkg", ROAD, vehicles=1, mean_speed_ms=1.0, **new)
    once = write_vector(tmp_path / "once.gpkg", ROAD, vehicles=7, mean_speed_ms=30.0)
    assert (drawn(presented(again, "traffic")) == drawn(presented(once, "traffic"))).all()


def test_a_dim_picture_with_a_glint_and_a_blank_frame_is_stretched(tmp_path):
    stack = np.random.default_rng(0).uniform(900, 1100, (3, 50, 50)).astype(np.float32)
    stack[0, 0, 0], stack[2] = 60000, np.nan
    layer = presented(write_raster(tmp_path / "video.tif", stack), "frames")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["video.qml", "video.tif"]
    dark, bright = np.percentile(drawn(layer), [5, 95])
    assert dark < 30 and bright > 225
    assert temporal.timeline_of(layer).numbers == (1, 2, 3)


def test_a_one_band_background_stays_through_the_clip(tmp_path):
    layer = presented(write_raster(tmp_path / "flat.tif", np.ones((1, 50, 50))), "background")
    assert layer.customProperty("elsd/kind") == "background"
    assert not layer.temporalProperties().isActive()


def test_dark_and_bright_movers_show_on_grey(tmp_path):
    stack = np.zeros((3, 50, 50), np.float32)
    stack[:, 10, 10], stack[:, 20, 20] = 0.3, -0.3
    picture = drawn(presented(write_raster(tmp_path / "s.tif", stack), "foreground"))[..., 0]
    assert picture[84, 84] > 250 and picture[164, 164] < 5 and abs(picture[300, 300] - 127) <= 1


def test_layers_of_one_geopackage_keep_their_own_styles_when_rewritten(tmp_path):
    path = tmp_path / "all.gpkg"
    for _ in range(2):
        for kind, wkt in (("detections", CAR), ("tracks", ROAD)):
            presented(f"{write_vector(path, wkt, kind, frame=1)}|layername={kind}", kind)
    for kind in ("detections", "tracks"):
        layer = QgsVectorLayer(f"{path}|layername={kind}")
        assert layer.customProperty("elsd/kind") == kind
        assert layer.listStylesInDatabase()[0] == 1


def test_a_style_that_the_user_made_is_kept(tmp_path):
    destination = write_vector(tmp_path / "cars.shp", CAR, frame=1)
    QgsVectorLayer(destination).saveNamedStyle(str(tmp_path / "cars.qml"))
    before = (tmp_path / "cars.qml").read_bytes()
    presented(destination, "detections")
    assert (tmp_path / "cars.qml").read_bytes() == before


def test_a_raster_and_a_geopackage_of_one_name_each_open_styled(tmp_path):
    video = write_raster(tmp_path / "out.tif", np.ones((3, 50, 50)))
    cars = write_vector(tmp_path / "out.gpkg", CAR, frame=1)
    presented(cars, "detections")
    assert presented(video, "frames").customProperty("elsd/kind") == "frames"
    assert QgsVectorLayer(cars).customProperty("elsd/kind") == "detections"


@pytest.mark.parametrize("name", ["out.gpkg", "alone.gpkg", "alone.shp"])
def test_styling_leaves_no_file_open(tmp_path, name):
    write_raster(tmp_path / "out.tif", np.ones((3, 50, 50)))
    cars, context = write_vector(tmp_path / name, CAR, frame=1), QgsProcessingContext()
    presentation.present(context, cars, "detections", FRAMES)
    presentation.finish(context, [cars])
    open_files = [os.path.realpath(link) for link in Path("/proc/self/fd").iterdir()]
    assert not [file for file in open_files if str(tmp_path) in file]


WRITE_AND_OPEN_TWICE = """
import os, pathlib, runpy, sys
from support.qgis import start_qgis

tests, folder = runpy.run_path(sys.argv[1]), pathlib.Path(sys.argv[2])
start_qgis(folder / "profile")
(folder / "out.tif").touch()
for _ in range(2):
    cars = tests["write_vector"](folder / "out.gpkg", tests["CAR"], frame=1)
    assert tests["presented"](cars, "detections").customProperty("elsd/kind") == "detections"
os._exit(0)
"""


def test_a_style_inside_a_geopackage_makes_qgis_read_no_freed_memory(tmp_path):
    """With glibc spoiling all that is freed, such a read crashes every time instead of rarely."""
    spoiling = {"MALLOC_PERTURB_": "165", "GLIBC_TUNABLES": "glibc.malloc.tcache_count=0"}
    command = [sys.executable, "-c", WRITE_AND_OPEN_TWICE, __file__, tmp_path]
    environment = {**os.environ, **spoiling, "PYTHONPATH": os.pathsep.join(sys.path)}
    done = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stderr
