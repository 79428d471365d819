"""Georeferencing afterwards gives what georeferencing beforehand gives. Pixels are 1 m."""

import numpy as np
import pytest
from osgeo import gdal, gdal_array
from qgis.core import QgsProcessingException
from scipy import ndimage

from support import town
from support.qgis import run


def snapshot_with_points(plain, folder, frame):
    run("elsd:snapshot", FILE=plain.clip, FRAME=frame, OUTPUT=folder / "frame.tif")
    return town.write_points(folder / "frame.tif.points")


def place(plain, folder, file, feedback=None, **more):
    outputs = {"OUTPUT": folder / "after.gpkg", "TRACKS": folder / "after_tracks.gpkg"}
    run(
        "elsd:georeference",
        feedback,
        **{"INPUT": plain.found, **outputs, **more},
        GEOREFERENCE=file,
    )
    return town.read_rows(outputs["OUTPUT"])


def detect(plain, folder, file):
    outputs = {"OUTPUT": folder / "before.gpkg", "TRACKS": folder / "before_tracks.gpkg"}
    run("elsd:detect", FILE=plain.clip, GEOREFERENCE=file, BRIDGED=True, **outputs)
    return town.read_rows(outputs["OUTPUT"])


def column(rows, name):
    return np.array([row[name] for row in rows], float)


def farthest(rows, others):
    return np.hypot(*(column(rows, "centre") - column(others, "centre")).T).max()


def test_points_on_the_first_frame_give_the_same_detections_and_tracks(plain, tmp_path):
    points = snapshot_with_points(plain, tmp_path, 1)
    before, after = detect(plain, tmp_path, points), place(plain, tmp_path, points)
    assert len(after) == len(before) > 100 and farthest(before, after) < 0.1
    for name in ("area", "speed_ms", "heading", "track_id", "x_px", "seconds", "bridged"):
        assert column(after, name) == pytest.approx(column(before, name), abs=0.05, nan_ok=True)
    assert np.isfinite(column(after, "heading")).mean() > 0.9
    before, after = (
        town.read_rows(tmp_path / f"{when}_tracks.gpkg") for when in ("before", "after")
    )
    assert farthest(before, after) < 0.1
    for name in ("length_m", "mean_speed_ms", "heading", "confidence", "body_length_m"):
        assert column(after, name) == pytest.approx(column(before, name), abs=0.05, nan_ok=True)


def test_points_on_a_later_snapshot_find_their_frame_either_way(plain, tmp_path):
    points = snapshot_with_points(plain, tmp_path, 20)
    before, log = detect(plain, tmp_path, points), town.messages()
    exact = place(plain, tmp_path, points, log, VIDEO=plain.video)
    assert not log.warnings
    # Detecting on another grid moves a centre a little within its vehicle, and its own pixels too.
    # What is left of the distance on the map is the two runs' disagreement about the ground.
    to_map = np.reshape(town.GEOTRANSFORM, (2, 3))[:, 1:].T
    errors = []
    for row in exact:
        same_frame = [each for each in before if each["frame"] == row["frame"]]
        own = np.column_stack([column(same_frame, name) - row[name] for name in ("x_px", "y_px")])
        for other, offset in zip(same_frame, own):
            if np.hypot(*offset) < 1:
                errors.append(np.subtract(other["centre"], row["centre"]) - offset @ to_map)
    assert len(errors) > 0.8 * len(exact) and np.hypot(*np.transpose(errors)).max() < 0.1

    estimated = place(plain, tmp_path, points, log)
    assert farthest(exact, estimated) < 0.1 and "estimated" in log.warnings[0]


def test_a_warped_snapshot_is_matched_to_the_video(plain, tmp_path):
    points = snapshot_with_points(plain, tmp_path, 12)
    expected = place(plain, tmp_path, points, VIDEO=plain.video)
    placed = town.write_placed(tmp_path / "frame.tif", tmp_path / "placed.tif")
    assert farthest(expected, place(plain, tmp_path, placed)) < 0.1
    warped = tmp_path / "frame_modified.tif"
    gdal.Warp(str(warped), str(placed), resampleAlg="cubic", copyMetadata=False)
    for video in (plain.video, plain.stack):
        assert farthest(expected, place(plain, tmp_path, warped, VIDEO=video)) < 0.1
    for name in ("frame_modified.tif", "of_unknown_origin.tif"):
        with pytest.raises(QgsProcessingException, match=r"was warped.*Give the Video"):
            place(plain, tmp_path, warped.rename(tmp_path / name))


def check_shows_the_first_frame(video, plain, geotransform):
    """North-up, which QGIS draws without warping every band, and true to GDAL's own warp."""
    raster = gdal.Open(str(video))
    _, step, turn, _, shear, _ = raster.GetGeoTransform()
    assert (turn, shear, raster.GetGCPCount()) == (0, 0, 0) and step == pytest.approx(1, abs=0.01)
    frame = gdal_array.OpenArray(np.ascontiguousarray(plain.frames[0, ..., 0]))
    frame.SetGeoTransform(geotransform)
    expected = gdal.GetDriverByName("MEM").Create("", raster.RasterXSize, raster.RasterYSize)
    expected.SetGeoTransform(raster.GetGeoTransform())
    gdal.Warp(expected, frame, resampleAlg="cubic")
    inside = ndimage.binary_erosion(expected.ReadAsArray() > 0, iterations=8)
    mask = raster.GetRasterBand(5).GetMaskBand().ReadAsArray() > 0
    assert (mask == (expected.ReadAsArray() > 0)).mean() > 0.99 and not mask.all()
    difference = raster.GetRasterBand(1).ReadAsArray() - expected.ReadAsArray().astype(int)
    assert inside.mean() > 0.3 and np.abs(difference[inside]).mean() < 4


def test_detects_own_video_is_north_up_too(plain, tmp_path):
    given = {"FILE": plain.clip, "GEOREFERENCE": town.write_points(tmp_path / "a.points")}
    run("elsd:detect", **given, LAST_FRAME=6, OUTPUT="memory:", COLOUR_FRAMES=tmp_path / "a.tif")
    check_shows_the_first_frame(tmp_path / "a.tif", plain, town.GEOTRANSFORM)


def test_the_video_follows_and_a_placed_result_can_be_placed_again(plain, tmp_path):
    first, video = tmp_path / "first.gpkg", tmp_path / "placed.tif"
    points = town.write_points(tmp_path / "a.points")
    given = {"GEOREFERENCE": points, "VIDEO": plain.video}
    run("elsd:georeference", INPUT=plain.found, **given, OUTPUT=first, PLACED_VIDEO=video)
    raster = gdal.Open(str(video))
    assert raster.GetSpatialRef().GetAuthorityCode(None) == "32632"
    check_shows_the_first_frame(video, plain, town.GEOTRANSFORM)

    better = town.write_points(tmp_path / "b.points", east_m=7)
    again = place(plain, tmp_path, better, INPUT=first, VIDEO=video)
    moved = column(again, "centre") - column(town.read_rows(first), "centre")
    assert np.abs(moved - (7, 0)).max() < 0.01
    with pytest.raises(QgsProcessingException, match="on a map already"):
        place(plain, tmp_path, better, INPUT=first)


@pytest.mark.parametrize("extension", ["geojson", "shp"])
def test_detections_saved_in_another_format_are_placed_alike(plain, tmp_path, extension):
    points, saved = town.write_points(tmp_path / "a.points"), tmp_path / f"saved.{extension}"
    run("native:savefeatures", INPUT=plain.found, OUTPUT=saved)
    assert (
        farthest(place(plain, tmp_path, points), place(plain, tmp_path, points, INPUT=saved)) < 0.01
    )


def test_what_does_not_belong_together_is_refused(plain, tmp_path):
    points = snapshot_with_points(plain, tmp_path, 1)
    late, late_video = tmp_path / "late.gpkg", tmp_path / "late.tif"
    run("elsd:detect", FILE=plain.clip, FIRST_FRAME=8, OUTPUT=late, COLOUR_FRAMES=late_video)
    (tmp_path / "notes.txt").write_text("north of the bridge")
    for file, changes, message in (
        (points, {"INPUT": plain.tracks}, "not detections: it holds tracks"),
        (points, {"VIDEO": late_video}, "different runs"),
        (points, {"VIDEO": tmp_path / "frame.tif"}, "not the video of a run"),
        (points, {"INPUT": late}, "where frame 1 lay"),
        (points, {"INPUT": late, "VIDEO": late_video}, "snapshot of frame 8"),
        (tmp_path / "notes.txt", {}, "holds no georeferencing"),
    ):
        with pytest.raises(QgsProcessingException, match=message):
            place(plain, tmp_path, file, **changes)
    assert not (tmp_path / "after.gpkg").exists()
