"""One frame as a raster, and Detect's compact video."""

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsProcessingException, QgsProcessingParameterDefinition

from elsd.pipeline.viewing import snapshot
from support import town
from support.qgis import run


def bands(path):
    return gdal.Open(str(path)).ReadAsArray()


@pytest.mark.parametrize("frame", [None, 17, town.FRAMES])
def test_a_snapshot_has_the_frames_own_pixels_in_colour(plain, tmp_path, frame, monkeypatch):
    monkeypatch.setattr(snapshot, "_STRIP_PIXELS", 10_000)
    run("elsd:snapshot", FILE=plain.clip, FRAME=frame, OUTPUT=tmp_path / "frame.tif")
    raster = gdal.Open(str(tmp_path / "frame.tif"))
    assert np.array_equal(np.moveaxis(raster.ReadAsArray(), 0, 2), plain.frames[(frame or 1) - 1])
    assert raster.GetRasterBand(1).GetColorInterpretation() == gdal.GCI_RedBand
    assert raster.GetRasterBand(1).GetNoDataValue() is None
    assert raster.GetGeoTransform() == (0, 1, 0, 0, 0, -1)  # where Detect draws its results


def test_a_deep_grey_frame_keeps_its_type_and_its_place(qgis_app, tmp_path):
    values = np.random.default_rng(0).integers(0, 65536, (4, 31, 45), dtype=np.uint16)
    stack = gdal.GetDriverByName("GTiff").Create(
        str(tmp_path / "a.tif"), 45, 31, 4, gdal.GDT_UInt16
    )
    stack.SetGeoTransform(town.GEOTRANSFORM)
    stack.WriteRaster(0, 0, 45, 31, values.tobytes())
    del stack
    run("elsd:snapshot", FILE=tmp_path / "a.tif", FRAME=3, OUTPUT=tmp_path / "b.tif")
    assert bands(tmp_path / "b.tif").dtype == np.uint16
    assert np.array_equal(bands(tmp_path / "b.tif"), values[2])
    assert gdal.Open(str(tmp_path / "b.tif")).GetGeoTransform() == pytest.approx(town.GEOTRANSFORM)


def test_a_later_frame_is_placed_where_the_ground_has_drifted_to(plain, tmp_path):
    points = town.write_points(tmp_path / "first.points")
    run("elsd:snapshot", FILE=plain.clip, FRAME=20, GEOREFERENCE=points, OUTPUT=tmp_path / "a.tif")
    to_map = gdal.Transformer(gdal.Open(str(tmp_path / "a.tif")), None, [])
    rows = [row for row in town.read_rows(plain.found) if row["frame"] == 20]
    assert (
        rows
        and np.hypot(rows[0]["x_px"] - rows[0]["centre"][0], rows[0]["y_px"] + rows[0]["centre"][1])
        > 2
    )
    for row in rows:
        expected = gdal.ApplyGeoTransform(town.GEOTRANSFORM, row["centre"][0], -row["centre"][1])
        found = to_map.TransformPoint(0, row["x_px"], row["y_px"])[1][:2]
        assert found == pytest.approx(expected, abs=0.2)


def test_a_frame_past_the_end_is_refused(plain, tmp_path):
    with pytest.raises(QgsProcessingException, match=r"no frame 99.*frames 1 to 24"):
        run("elsd:snapshot", FILE=plain.clip, FRAME=99, OUTPUT=tmp_path / "frame.tif")
    assert not list(tmp_path.iterdir())


def test_the_video_layer_is_steady_in_colour_and_compact(plain):
    video = bands(plain.video).reshape(town.FRAMES, 3, town.HEIGHT, town.WIDTH).astype(float)
    inner = np.s_[..., 12:-12, 12:-12]
    assert np.abs(video[0] - np.moveaxis(plain.frames[0], 2, 0)).mean() < 3
    grey = np.tensordot([0.299, 0.587, 0.114], video, (0, 1))
    assert np.abs(grey - bands(plain.stack))[inner].mean(axis=(1, 2)).max() < 3
    tint = video[-1][inner].mean(axis=(1, 2))
    assert tint / tint[0] == pytest.approx(town.TINT, abs=0.02)
    assert plain.video.stat().st_size < plain.stack.stat().st_size / 4


def test_the_video_layer_is_not_mistaken_for_frames(plain):
    with pytest.raises(QgsProcessingException, match="video for playing"):
        run("elsd:detect", FILE=plain.video, OUTPUT="memory:")


def test_detect_shows_what_a_plain_video_needs_and_names_its_stages(qgis_app, plain):
    detect = qgis_app.processingRegistry().algorithmById("elsd:detect")
    advanced = QgsProcessingParameterDefinition.Flag.FlagAdvanced
    main = {each.name() for each in detect.parameterDefinitions() if not each.flags() & advanced}
    assert {"PIXEL_SIZE", "FRAME_RATE", "GEOREFERENCE"} <= main
    assert detect.parameterDefinition("COLOUR_FRAMES").createByDefault()
    assert not detect.parameterDefinition("FRAMES").createByDefault()
    assert plain.log.stages[0] == "Opening the frames" and "Writing the results" in plain.log.stages
