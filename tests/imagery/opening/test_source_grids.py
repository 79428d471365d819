"""The reference frame, and frames on other grids."""

import numpy as np
import pytest
from osgeo import gdal

from elsd.common.errors import InputError
from elsd.geo.geodesy import transform_points
from elsd.imagery.clip import ClipOptions
from elsd.imagery.opening.open_clip import open_clip
from support.deliveries import GRID, Log, in_memory, noise, wkt, write_folder, write_raster

FRAMES = noise(8)


@pytest.mark.parametrize("blank", [0, 255, np.nan, noise(1)[0] % 3])
def test_a_blank_first_frame_does_not_define_the_grid(blank):
    frames = FRAMES.astype(np.float32)
    frames[0] = blank
    clip = open_clip(frames)
    assert (clip.reference_number, len(clip.frames)) == (2, 8)
    np.testing.assert_array_equal(clip.read_reference(), FRAMES[1])


def test_a_constant_clip_opens():
    assert open_clip(np.zeros((4, 8, 8))).reference_number == 1


def test_the_one_frame_with_a_world_file_defines_the_grid(tmp_path):
    (write_folder(tmp_path, FRAMES) / "4.pgw").write_text("2\n0\n0\n-2\n101\n199\n")
    clip = open_clip(tmp_path)
    assert clip.reference_number == 4
    assert clip.georeference.geotransform == (100, 2, 0, 200, 0, -2)
    assert str(tmp_path / "4.pgw") in clip.files


@pytest.mark.parametrize(
    ("file", "frame", "expected"),
    [("placed.tif", None, 1), ("2_modified.tif", None, 2), ("2_modified.tif", 7, 7)],
)
def test_a_georeferencing_file_keeps_its_frame_whatever_the_range(tmp_path, file, frame, expected):
    path = write_raster(tmp_path / file, FRAMES[expected - 1], geotransform=GRID, epsg=32611)
    options = ClipOptions(first_frame=4, georeference_file=str(path), georeference_frame=frame)
    clip = open_clip(write_folder(tmp_path / "frames", FRAMES), options)
    assert clip.reference_number == expected
    np.testing.assert_array_equal(clip.read_reference(), FRAMES[expected - 1])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_world_files_shift_frames_however_they_were_saved(tmp_path, encoding):
    write_folder(tmp_path, FRAMES)
    for number in range(1, 9):
        (tmp_path / f"{number}.pgw").write_text(f"2\n0\n0\n-2\n{2 * number}\n9\n", encoding)
    assert open_clip(tmp_path).frames[5].prior[0, 2] == pytest.approx(-5)


def test_frames_on_one_grid_have_no_prior(tmp_path):
    clip = open_clip(write_folder(tmp_path, FRAMES, "{}.tif", geotransform=GRID, epsg=32611))
    assert all(frame.prior is None for frame in clip.frames)


@pytest.mark.parametrize("epsg", [32611, 32612, 4326, 3857])
def test_the_prior_leads_to_the_same_ground_in_another_crs(tmp_path, epsg):
    write_folder(tmp_path, FRAMES, "{}.tif", geotransform=GRID, epsg=32611)
    wide = in_memory(noise(1, 90, 90), geotransform=(499000, 30, 0, 4001000, 0, -30), epsg=32611)
    target = gdal.Warp(str(tmp_path / "9.tif"), wide, dstSRS=wkt(epsg)).GetGeoTransform()
    clip = open_clip(tmp_path)
    points = np.array([[0, 0], [32, 24], [5.5, 20]])
    ground = transform_points(clip.georeference.to_map(points), wkt(32611), wkt(epsg))
    expected = [gdal.ApplyGeoTransform(gdal.InvGeoTransform(target), *point) for point in ground]
    found = np.c_[points, np.ones(3)] @ clip.frames[8].prior.T
    np.testing.assert_allclose(found[:, :2] / found[:, 2:], expected, atol=1e-4)


@pytest.mark.parametrize(("east", "epsg"), [(40, 32611), (0, 32633)])
def test_a_frame_of_another_place_is_refused(tmp_path, east, epsg):
    write_folder(tmp_path, FRAMES, "{}.tif", geotransform=GRID, epsg=32611)
    write_raster(tmp_path / "5.tif", FRAMES[4], geotransform=(GRID[0] + east, *GRID[1:]), epsg=epsg)
    with pytest.raises(InputError, match=r"5\.tif does not overlap 1\.tif"):
        open_clip(tmp_path)


def test_a_picture_of_quite_another_size_is_refused(tmp_path):
    write_raster(write_folder(tmp_path, FRAMES) / "9.png", FRAMES[0, :12, :16])
    with pytest.raises(InputError, match=r"9\.png is 16 × 12 pixels but 1\.png is 32 × 24"):
        open_clip(tmp_path)


def test_a_range_that_starts_later_keeps_the_first_frames_georeferencing(tmp_path):
    for number, frame in enumerate(FRAMES, 1):
        write_raster(tmp_path / f"{number}.png", frame)
    (tmp_path / "1.pgw").write_text("2\n0\n0\n-2\n1001\n4999\n")
    clip = open_clip(tmp_path, ClipOptions(first_frame=3))
    assert (clip.reference_number, clip.frames[0].number) == (1, 3)
    assert clip.georeference.to_map(np.zeros((1, 2))).tolist() == [[1000, 5000]]


def test_points_left_beside_the_frames_are_pointed_out(tmp_path):
    for number, frame in enumerate(FRAMES, 1):
        write_raster(tmp_path / f"{number}.png", frame)
    (tmp_path / "2.png.points").write_text("mapX,mapY,sourceX,sourceY,enable\n")
    log = Log()
    open_clip(tmp_path, feedback=log.feedback)
    assert any(text.startswith("2.png.points lies beside") for text in log.warnings)


def test_a_pan_may_leave_the_reference_frame_but_not_skip(tmp_path):
    for number, frame in enumerate(noise(5)):
        grid = (GRID[0] + 20 * number, *GRID[1:])
        write_raster(tmp_path / f"{number}.tif", frame, geotransform=grid, epsg=32611)
    for reference in (1, 4):
        with open_clip(tmp_path, ClipOptions(georeference_frame=reference)) as clip:
            assert clip.frames[4].prior[0, 2] == pytest.approx(20 * (reference - 5))
    (tmp_path / "2.tif").unlink()
    with pytest.raises(InputError, match=r"3\.tif does not overlap"):
        open_clip(tmp_path)
