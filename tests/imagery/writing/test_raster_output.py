"""Writing rasters, and reading our stacks back."""

import os
from dataclasses import replace
from datetime import datetime, timedelta, timezone

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from osgeo import gdal

from elsd.common.errors import Cancelled, InputError, OutputError, ParameterError
from elsd.geo.alignment import Alignment
from elsd.geo.georeference import Georeference
from elsd.geo.window import Window
from elsd.imagery.clip import FrameInfo
from elsd.imagery.opening.open_clip import open_clip
from elsd.imagery.writing.raster_output import RasterWriter
from support.deliveries import GRID, Log, noise, read_all, wkt

PLACE = Georeference.from_geotransform(GRID, wkt(32611))
WINDOW = Window(7, 5, 32, 24)
PIXELS = noise(5, dtype=np.float32) + np.float32(0.25)
PIXELS[:, :2] = np.nan
START = datetime(2020, 5, 6, 7, 56, 22, 123456, timezone.utc)
FRAMES = [
    FrameInfo(n, f"<кадр> & '{n}'.png", START + timedelta(seconds=(n - 1) / 8), (n - 1) / 8, 32, 24)
    for n in range(11, 16)
]
ALIGNMENTS = [
    replace(Alignment.identity(), matrix=np.array([[1, 0, n / 3], [0, 1, -n / 7], [0, 0, 1]]))
    for n in range(5)
]


def write(path, pixels=PIXELS, *, described=True, alignments=ALIGNMENTS, **options):
    options = {"window": WINDOW, "georeference": PLACE, "bands": len(pixels), **options}
    with RasterWriter(path, **options) as writer:
        for band, frame in enumerate(pixels):
            writer.write(band, frame)
        if described:
            writer.describe(FRAMES, alignments, {"noise": np.float32(1.5)})
    return path


def test_other_software_sees_a_compressed_georeferenced_timed_raster(tmp_path):
    rasterio = pytest.importorskip("rasterio")
    with rasterio.open(write(tmp_path / "a.tif")) as dataset:
        np.testing.assert_array_equal(dataset.read(), PIXELS)
        assert dataset.transform.to_gdal() == (500007, 1, 0, 3999995, 0, -1)
        assert (dataset.crs.to_epsg(), dataset.compression.name) == (32611, "deflate")
        assert np.isnan(dataset.nodata)
        assert dataset.descriptions[0] == FRAMES[0].name
        assert dataset.tags(1)["ACQUISITIONDATETIME"] == FRAMES[0].time.isoformat()
    assert os.listdir(tmp_path) == ["a.tif"]


@pytest.mark.parametrize("extension", ["tif", "TIFF", "img", "dat", "bil"])
@pytest.mark.parametrize("place", [PLACE, Georeference.unknown()])
def test_a_stack_reads_back_exactly(tmp_path, extension, place):
    log = Log()
    pixels, clip = read_all(write(tmp_path / f"a.{extension}", georeference=place), log.feedback)
    np.testing.assert_array_equal(pixels, PIXELS)
    assert (clip.frames, clip.stored_window, clip.metadata) == (FRAMES, WINDOW, {"noise": 1.5})
    assert [a.to_json() for a in clip.stored_alignments] == [a.to_json() for a in ALIGNMENTS]
    assert clip.georeference.to_json() == place.to_json()
    assert not log.warnings


def test_a_range_of_a_stack_counts_in_the_original_frames(tmp_path):
    pixels, clip = read_all(write(tmp_path / "a.tif"), first_frame=13, frame_rate=1)
    np.testing.assert_array_equal(pixels, PIXELS[2:])
    np.testing.assert_array_equal(clip.read_reference(WINDOW), PIXELS[2])
    np.testing.assert_array_equal(clip.stored_alignments[0].matrix, ALIGNMENTS[2].matrix)
    assert (clip.frames[0].number, clip.frames[0].time) == (13, START + timedelta(seconds=12))


def test_a_stack_without_alignments_is_still_to_be_stabilised(tmp_path):
    clip = open_clip(write(tmp_path / "a.tif", alignments=None))
    assert (clip.frames, clip.stored_alignments) == (FRAMES, None)
    assert clip.georeference.geotransform == (500007, 1, 0, 3999995, 0, -1)


def test_an_aligned_stack_takes_no_new_georeferencing(tmp_path):
    with pytest.raises(ParameterError, match="build it again"):
        read_all(write(tmp_path / "a.tif"), georeference_file=str(tmp_path / "a.tif"))


@pytest.mark.parametrize(
    ("key", "value", "message"),
    [("FORMAT_VERSION", "2", "stack format 2.*Update the plugin"), ("STACK", "{}", "damaged")],
)
def test_a_newer_or_damaged_record_is_refused(tmp_path, key, value, message):
    path = write(tmp_path / "a.tif")
    gdal.Open(str(path), gdal.GA_Update).SetMetadataItem(key, value, "ELSD")
    with pytest.raises(InputError, match=message):
        open_clip(path)


def test_a_stack_that_was_cropped_or_moved_is_a_plain_one_with_its_times(tmp_path):
    path, cropped = write(tmp_path / "a.tif"), tmp_path / "cropped.tif"
    gdal.Translate(str(cropped), str(path), srcWin=[3, 3, 20, 20])
    gdal.Open(str(path), gdal.GA_Update).SetGeoTransform((0, 2, 0, 0, 0, -2))
    for changed, origin in ((cropped, 500010), (path, 0)):
        log = Log()
        clip = open_clip(changed, None, log.feedback)
        assert (clip.stored_window, clip.georeference.geotransform[0]) == (None, origin)
        assert [frame.time for frame in clip.frames] == [frame.time for frame in FRAMES]
        assert "was changed" in log.warnings[0]


@pytest.mark.parametrize(
    ("dtype", "expected"), [(np.uint8, [0, 2, 254, np.nan]), (np.int16, [-3, 2, 300, np.nan])]
)
def test_floats_are_rounded_into_integers_and_never_become_nodata(tmp_path, dtype, expected):
    pixels = np.tile(np.float32([-3, 1.6, 300, np.nan]), (5, 24, 8))
    found, clip = read_all(write(tmp_path / "a.tif", pixels, dtype=dtype))
    np.testing.assert_array_equal(found[0, 0, :4], expected)
    assert clip.dtype == dtype


def test_bytes_are_kept_whole(tmp_path):
    pixels = np.tile(np.uint8([0, 255]), (5, 24, 16))
    np.testing.assert_array_equal(
        read_all(write(tmp_path / "a.tif", pixels, dtype="u1"))[0], pixels
    )


LARGE = noise(2, 520, 600, np.float32)


@given(
    st.lists(st.builds(Window, *[st.integers(0, 500)] * 2, *[st.integers(1, 600)] * 2), max_size=6)
)
def test_windows_in_any_order_and_overlap_land_as_in_an_array(tmp_path_factory, windows):
    path, whole = tmp_path_factory.mktemp("windows") / "a.tif", Window(0, 0, 600, 520)
    expected = np.full(whole.shape, np.nan)
    with RasterWriter(path, window=whole, georeference=PLACE, bands=1) as writer:
        for value, wanted in enumerate(windows):
            window = wanted.intersect(whole)
            expected[window.slices] = value
            writer.write(0, np.full(window.shape, value, np.float32), window)
    np.testing.assert_array_equal(gdal.Open(str(path)).ReadAsArray(), expected)


def test_tiles_make_no_larger_a_file_than_whole_bands(tmp_path, monkeypatch):
    monkeypatch.setattr("elsd.imagery.writing.block_writer._FLUSH_BYTES", 1)
    whole = Window(10, 20, 600, 520)
    write(tmp_path / "bands.tif", LARGE, described=False, window=whole)
    with RasterWriter(tmp_path / "tiles.tif", window=whole, georeference=PLACE, bands=2) as writer:
        for row, col, band in np.ndindex(4, 4, 2):
            tile = Window(10 + 150 * col, 20 + 130 * row, 150, 130)
            writer.write(band, LARGE[band][tile.relative_to(whole).slices], tile)
    np.testing.assert_array_equal(gdal.Open(str(tmp_path / "tiles.tif")).ReadAsArray(), LARGE)
    assert (tmp_path / "tiles.tif").stat().st_size <= 1.01 * (tmp_path / "bands.tif").stat().st_size


def test_a_cancelled_write_leaves_the_earlier_file_and_nothing_else(tmp_path):
    before = write(tmp_path / "a.tif").read_bytes()
    writer = RasterWriter(tmp_path / "a.tif", window=WINDOW, georeference=PLACE, bands=2)
    with pytest.raises(Cancelled), writer:
        writer.write(0, PIXELS[1])
        raise Cancelled
    assert os.listdir(tmp_path) == ["a.tif"]
    assert (tmp_path / "a.tif").read_bytes() == before


def test_the_statistics_and_overviews_of_a_replaced_file_go_with_it(tmp_path):
    dataset = gdal.Open(str(write(tmp_path / "a.tif")))
    dataset.BuildOverviews("NEAREST", [2])
    dataset.GetRasterBand(1).ComputeStatistics(False)
    del dataset
    assert len(os.listdir(tmp_path)) > 1
    write(tmp_path / "a.tif")
    assert os.listdir(tmp_path) == ["a.tif"]


@pytest.mark.parametrize(
    ("name", "message"),
    [("gone/a.tif", "cannot be written"), ("a.png", r"Use one of: \.tif"), ("", "it is a folder")],
)
def test_an_impossible_output_is_refused_before_any_pixel(tmp_path, name, message):
    with pytest.raises(OutputError, match=message):
        RasterWriter(tmp_path / name, window=WINDOW, georeference=PLACE, bands=1).__enter__()
    assert not os.listdir(tmp_path)
