"""Bands, types and missing data."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from osgeo import gdal

from elsd.common.errors import InputError, ParameterError
from elsd.geo.window import Window
from elsd.imagery.opening.open_clip import open_clip
from elsd.imagery.readers import band_stack, raster
from support.deliveries import (
    GRID,
    Log,
    in_memory,
    noise,
    read_all,
    write_folder,
    write_netcdf,
    write_pages,
    write_raster,
)

FRAMES = noise()
COLOUR = noise(15).reshape(5, 3, 24, 32)
LUMINANCE = np.einsum("c,fcyx->fyx", [0.299, 0.587, 0.114], COLOUR)


def set_roles(*roles):
    def edit(dataset):
        for number, role in enumerate(roles, 1):
            dataset.GetRasterBand(number).SetColorInterpretation(role)

    return edit


def test_colour_becomes_luminance_unless_a_band_is_chosen(tmp_path):
    write_folder(tmp_path, COLOUR)
    np.testing.assert_allclose(read_all(tmp_path)[0], LUMINANCE, atol=0.01)
    np.testing.assert_array_equal(read_all(tmp_path, band=3)[0], COLOUR[:, 2])
    with pytest.raises(ParameterError, match="no band 4"):
        read_all(tmp_path, band=4)


def test_bands_are_weighted_by_their_colour_not_their_place(tmp_path):
    bgr = set_roles(gdal.GCI_BlueBand, gdal.GCI_GreenBand, gdal.GCI_RedBand)
    write_folder(tmp_path, COLOUR[:, ::-1].astype(np.uint16), "{}.tif", edit=bgr)
    np.testing.assert_allclose(read_all(tmp_path)[0], LUMINANCE, atol=0.01)


def test_frames_of_one_folder_each_keep_their_own_bands_and_nodata(tmp_path):
    bgr = set_roles(gdal.GCI_BlueBand, gdal.GCI_GreenBand, gdal.GCI_RedBand)
    frames, expected = holed(COLOUR.clip(1), 0).astype(np.uint16), []
    for index, frame in enumerate(frames):
        order, edit = (np.s_[::-1], bgr) if index % 2 else (np.s_[:], None)
        nodata = 0 if index > 2 else None
        write_raster(tmp_path / f"{index}.tif", frame[order], edit=edit, nodata=nodata)
        grey = np.einsum("c,cyx->yx", [0.299, 0.587, 0.114], frame)
        expected.append(holed(grey, np.nan) if index > 2 else grey)
    np.testing.assert_allclose(read_all(tmp_path)[0], expected, atol=0.01)


def holed(values, fill):
    values = values.copy()
    values[..., 2:5, 3:9] = fill
    return values


def add_mask(dataset):
    dataset.CreateMaskBand(gdal.GMF_PER_DATASET)
    dataset.GetRasterBand(1).GetMaskBand().WriteArray(holed(np.full_like(FRAMES[0], 255), 0))


ALPHA = holed(np.full_like(FRAMES, 255), 0)
LOWEST = float(np.finfo(np.float32).min)


@pytest.mark.parametrize(
    ("frames", "pattern", "described"),
    [
        (holed(FRAMES, 0), "{}.tif", {"nodata": 0}),
        (holed(FRAMES.astype(np.int16), -9999), "{}.tif", {"nodata": -9999}),
        (holed(FRAMES.astype(np.float32), np.nan), "{}.tif", {}),
        (holed(FRAMES.astype(np.float32), np.inf), "{}.tif", {}),
        (holed(FRAMES.astype(np.float32), LOWEST), "{}.tif", {"nodata": LOWEST}),
        (holed(FRAMES.astype(np.float32), -0.1), "{}.tif", {"nodata": -0.1}),
        (np.stack([FRAMES, ALPHA], 1), "{}.png", {}),
        (np.stack([FRAMES, FRAMES, FRAMES, ALPHA], 1), "{}.png", {}),
        (FRAMES, "{}.tif", {"edit": add_mask}),
    ],
)
def test_missing_data_is_nan(tmp_path, frames, pattern, described):
    pixels, _ = read_all(write_folder(tmp_path, frames, pattern, **described))
    np.testing.assert_array_equal(pixels, holed(FRAMES.astype(np.float32), np.nan))


@pytest.mark.parametrize("pattern", ["{}.tif", "{}.png"])
def test_a_colour_pixel_is_missing_only_if_every_band_is_nodata(tmp_path, pattern):
    frames = holed(COLOUR, 0)
    frames[:, 2, 10, 10] = 0
    pixels, _ = read_all(write_folder(tmp_path, frames, pattern, nodata=0))
    np.testing.assert_array_equal(np.isnan(pixels), ALPHA == 0)


def test_scale_and_offset_apply_after_nodata(tmp_path):
    def rescale(dataset):
        dataset.GetRasterBand(1).SetScale(0.5)
        dataset.GetRasterBand(1).SetOffset(-3)

    pixels, clip = read_all(
        write_folder(tmp_path, holed(FRAMES, 0), "{}.tif", nodata=0, edit=rescale)
    )
    np.testing.assert_array_equal(pixels, holed(FRAMES * 0.5 - 3, np.nan))
    assert clip.dtype == np.float32


@pytest.mark.parametrize(("dtype", "scale"), [("uint16", 4), ("uint16", 257), ("float32", 1 / 255)])
@pytest.mark.parametrize("odd", [0, 3])
def test_a_frame_at_another_bit_depth_is_named(tmp_path, dtype, scale, odd):
    for index, frame in enumerate(FRAMES):
        write_raster(
            tmp_path / f"{index}.tif", frame.astype(dtype) * scale if index == odd else frame
        )
    with pytest.raises(InputError, match=rf"{odd}\.tif \({dtype}\).*one bit depth"):
        open_clip(tmp_path)


def test_the_same_values_in_another_type_are_read_as_they_are(tmp_path):
    for index, frame in enumerate(FRAMES):
        write_raster(
            tmp_path / f"{index}.tif", frame.astype(["uint8", "uint16", "float32"][index % 3])
        )
    np.testing.assert_array_equal(read_all(tmp_path)[0], FRAMES)


def test_signed_bytes_keep_their_sign(tmp_path):
    write_folder(tmp_path, FRAMES, "{}.tif", options=["PIXELTYPE=SIGNEDBYTE"])
    np.testing.assert_array_equal(read_all(tmp_path)[0], FRAMES.view(np.int8))


def test_complex_radar_frames_become_magnitude(tmp_path):
    path = write_raster(tmp_path / "sar.tif", (FRAMES * (0.6 + 0.8j)).astype(np.complex64))
    np.testing.assert_allclose(read_all(path)[0], FRAMES, rtol=1e-6)


@pytest.mark.parametrize(("name", "bands"), [("a.jpg", 3), ("a.png", 4), ("a.tif", 3)])
def test_a_lone_colour_picture_is_not_a_clip(tmp_path, name, bands):
    path = write_raster(
        tmp_path / name, FRAMES[:bands], options=["PHOTOMETRIC=RGB"] * (name == "a.tif")
    )
    with pytest.raises(InputError, match=f"{name} is one colour picture"):
        open_clip([path])


@pytest.mark.parametrize("count", [3, 4])
def test_three_or_four_grey_bands_are_frames_with_a_caution(tmp_path, count):
    path = write_raster(tmp_path / "a.tif", FRAMES[:count], options=["PHOTOMETRIC=MINISBLACK"])
    log = Log()
    np.testing.assert_array_equal(read_all(path, log.feedback, frame_rate=1)[0], FRAMES[:count])
    assert f"The {count} bands of a.tif are read as frames" in log.warnings[0]


def test_a_deep_picture_whose_colours_are_not_marked_is_not_three_frames(tmp_path):
    path = write_raster(tmp_path / "a.tif", FRAMES[:3].astype(np.uint16))
    with pytest.raises(InputError, match="three bands, like one colour picture"):
        open_clip(path)


def test_a_stack_of_colour_frames_is_read_three_bands_at_a_time():
    dataset = in_memory(COLOUR)
    set_roles(*[gdal.GCI_RedBand, gdal.GCI_GreenBand, gdal.GCI_BlueBand] * 5)(dataset)
    np.testing.assert_allclose(read_all(dataset)[0], LUMINANCE, atol=0.01)


def test_the_alpha_band_of_a_warped_stack_is_not_a_frame(tmp_path):
    source = in_memory(holed(FRAMES, 0), geotransform=GRID, epsg=32611, nodata=0)
    gdal.Warp(str(tmp_path / "warped.tif"), source, dstAlpha=True)
    np.testing.assert_array_equal(read_all(tmp_path / "warped.tif")[0], holed(FRAMES * 1.0, np.nan))


def test_several_stacks_are_not_averaged_into_frames(tmp_path):
    with pytest.raises(InputError, match=r"1\.tif has 5 bands"):
        open_clip(write_folder(tmp_path, [FRAMES] * 3, "{}.tif"))


def test_a_thumbnail_page_and_overviews_are_not_frames(tmp_path):
    path = write_pages(tmp_path / "pages.tif", [*FRAMES, FRAMES[0, :8, :8]], ["BIGTIFF=YES"])
    gdal.Open(str(path), gdal.GA_Update).BuildOverviews("NEAREST", [2])
    np.testing.assert_array_equal(read_all(path)[0], FRAMES)


@pytest.mark.parametrize("up", [True, False])
def test_netcdf_rows_come_north_first_however_they_are_stored(tmp_path, up):
    path = write_netcdf(tmp_path / "a b.nc", {"pan": FRAMES, "cloud_mask": FRAMES * 0}, up=up)
    pixels, clip = read_all(path)
    np.testing.assert_array_equal(pixels, FRAMES)
    np.testing.assert_allclose(clip.georeference.to_map([[0, 0]]), [[GRID[0], GRID[3]]])


def test_band_chooses_among_netcdf_variables(tmp_path):
    path = write_netcdf(tmp_path / "a.nc", {"nir": FRAMES // 2, "pan": FRAMES})
    with pytest.raises(InputError, match="1 nir, 2 pan"):
        open_clip(path)
    np.testing.assert_array_equal(read_all(path, band=2)[0], FRAMES)
    np.testing.assert_array_equal(read_all(f'NETCDF:"{path}":pan')[0], FRAMES)


def test_arrays_may_be_colour_masked_or_a_list():
    np.testing.assert_allclose(read_all(np.moveaxis(COLOUR, 1, -1))[0], LUMINANCE, atol=0.01)
    masked = np.ma.masked_array(FRAMES, ALPHA == 0)
    for source in (masked, list(masked)):
        np.testing.assert_array_equal(read_all(source)[0], holed(FRAMES * 1.0, np.nan))


@pytest.mark.parametrize("array", [FRAMES[0], np.zeros((24, 32, 3)), FRAMES.astype(str)])
def test_an_array_that_is_not_frames_is_refused(array):
    with pytest.raises(InputError, match="frame, row, column"):
        open_clip(array)


def test_frames_are_copies_of_the_callers_array():
    frames = FRAMES.astype(np.float32)
    assert not any(np.shares_memory(pixels, frames) for _, pixels in open_clip(frames).read())


def test_rasterio_datasets_with_and_without_a_file(tmp_path):
    rasterio = pytest.importorskip("rasterio")
    path = write_raster(
        tmp_path / "a.tif", holed(FRAMES, 0), geotransform=GRID, epsg=32611, nodata=0
    )
    with rasterio.open(path) as on_disk, rasterio.MemoryFile(path.read_bytes()) as memory:
        for dataset in (on_disk, memory.open()):
            pixels, clip = read_all(dataset)
            np.testing.assert_array_equal(pixels, holed(FRAMES * 1.0, np.nan))
            assert clip.georeference.geotransform == GRID
            assert "32611" in clip.georeference.crs_wkt


LARGER = noise(6, 70, 90)
windows = st.builds(
    Window, st.integers(-20, 100), st.integers(-20, 80), st.integers(1, 120), st.integers(1, 90)
)


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    """The same frames in each layout, read in strips and batches as large frames are."""
    folder = tmp_path_factory.mktemp("layouts")
    tiles = ["TILED=YES", "BLOCKXSIZE=16", "BLOCKYSIZE=16", "COMPRESS=LZW"]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(raster, "_STRIP_BYTES", 1000)
        patch.setattr(band_stack, "_BATCH_BYTES", 15000)
        yield [
            open_clip(source)
            for source in (
                LARGER,
                write_folder(folder / "frames", LARGER),
                write_raster(folder / "band.tif", LARGER, options=["INTERLEAVE=BAND", *tiles]),
                write_raster(folder / "pixel.tif", LARGER, options=["INTERLEAVE=PIXEL", *tiles]),
            )
        ]


@given(st.lists(windows, min_size=6, max_size=6))
def test_any_window_is_the_same_as_cropping(stored, wanted):
    padded = np.pad(LARGER[0] * 1.0, 150, constant_values=np.nan)
    for clip in stored:
        for frame, asked, (window, pixels) in zip(LARGER, wanted, clip.read(wanted.__getitem__)):
            assert window == (asked.intersect(Window(0, 0, 90, 70)) or Window(0, 0, 0, 0))
            np.testing.assert_array_equal(pixels, frame[window.slices])
        inside = wanted[0].relative_to(Window(-150, -150, 0, 0))
        np.testing.assert_array_equal(clip.read_reference(wanted[0]), padded[inside.slices])
