"""Frames in colour, ranges of frames, and clips that travel to other processes."""

import pickle

import numpy as np
import pytest

from elsd.geo.window import Window
from elsd.imagery.clip import ClipOptions
from elsd.imagery.opening.open_clip import open_clip
from support.deliveries import LOSSLESS, ffmpeg, noise, write_folder, write_raster, write_video

# Blocks of 8 px, whose middles survive chroma subsampling.
RGB = np.kron(noise(15, 4, 6).reshape(5, 3, 4, 6), np.ones((8, 8), np.uint8)).transpose(0, 2, 3, 1)
PLANES = RGB.transpose(0, 3, 1, 2)
GIF = "split[a][b];[a]palettegen[p];[b][p]paletteuse=dither=none"


def video(name, *arguments):
    return lambda at: write_video(at / name, RGB, *arguments, raw="rgb24")


def yuv(pixel_format, *arguments):
    encoding = ("-c:v", "ffv1", "-sws_flags", "area+accurate_rnd", "-pix_fmt", pixel_format)
    return video("a.mkv", *encoding, *arguments)


def name_the_bands(dataset):
    for number in range(dataset.RasterCount):
        dataset.GetRasterBand(number + 1).SetDescription(("red", "green", "blue")[number % 3])


def palette_pictures(at):
    ffmpeg("-i", video("a.gif", "-vf", GIF)(at), "-vf", GIF, at / "%d.png")
    return sorted(at.glob("*.png"))


# name: (writer, gain, tolerance in 8-bit levels)
IN_COLOUR = {
    "array": (lambda _: RGB, 1, 0),
    "RGBA array": (lambda _: np.concatenate([RGB, RGB[..., :1]], -1), 1, 0),
    "PNGs": (lambda at: write_folder(at, PLANES), 1, 0),
    "16-bit TIFFs": (lambda at: write_folder(at, PLANES.astype("u2") * 16, "{}.tif"), 16, 0),
    "palette PNGs": (palette_pictures, 1, 1),
    "bands": (lambda at: write_raster(at / "a.tif", PLANES, edit=name_the_bands), 1, 0),
    "GIF": (video("a.gif", "-vf", GIF), 1, 1),
    "RGB video": (video("a.mov", "-c:v", "png"), 1, 0),
    "4:2:0": (yuv("yuv420p"), 1, 4),
    "4:2:0 with alpha": (yuv("yuva420p"), 1, 4),
    "10-bit 4:2:2": (yuv("yuv422p10le"), 1023 / 255, 4),
    "BT.709": (yuv("yuv420p", "-vf", "scale=out_color_matrix=bt709", "-colorspace", "bt709"), 1, 4),
    "full range": (yuv("yuv420p", "-vf", "scale=out_range=pc", "-color_range", "pc"), 1, 4),
    "Motion JPEG": (video("a.avi", "-c:v", "mjpeg", "-q:v", 1, "-pix_fmt", "yuvj422p"), 1, 9),
}


@pytest.mark.parametrize("form", IN_COLOUR)
def test_colour_comes_with_the_very_same_grey(tmp_path, form):
    write, gain, tolerance = IN_COLOUR[form]
    window = Window(8, 8, 33, 17)
    with open_clip(write(tmp_path)) as clip:
        assert clip.has_colour
        frames = list(clip.read_colour(lambda _: window))
        greys = [grey for _, grey in clip.read(lambda _: window)]
    np.testing.assert_array_equal([frame.grey for frame in frames], greys)
    expected = RGB[:, 12:25:8, 12:41:8].astype(float)
    rgb = np.stack([frame.colour.rgb() for frame in frames])
    np.testing.assert_allclose(rgb[:, 4::8, 4::8] / gain, expected, atol=tolerance)
    red, green, blue = np.moveaxis(expected, -1, 0)
    both = np.stack([red - green, blue - (red + green) / 2], 1)
    found = np.stack([frame.colour.differences() for frame in frames])
    assert found.shape == (5, 2, 9, 17)
    np.testing.assert_allclose(found[..., 2::4, 2::4] / gain, both, atol=2 * tolerance + 1e-3)


def test_a_chosen_band_has_no_colour():
    with open_clip(RGB, ClipOptions(band=2)) as clip:
        assert not clip.has_colour
        np.testing.assert_array_equal(next(clip.read_colour()).colour.rgb(), RGB[0][..., [1] * 3])


def test_missing_pixels_are_missing_in_colour():
    frames = np.concatenate([RGB, RGB[..., :1]], -1)
    frames[:, 3, 4, 3] = 0
    colour = next(open_clip(frames).read_colour()).colour
    assert np.argwhere(np.isnan(colour.rgb()).all(-1)).tolist() == [[3, 4]]
    assert np.argwhere(np.isnan(colour.differences())).tolist() == [[0, 1, 2], [1, 1, 2]]


@pytest.mark.parametrize("form", LOSSLESS)
def test_a_range_of_a_pickled_clip_equals_the_whole_pass(tmp_path, form):
    with open_clip(LOSSLESS[form][0](tmp_path, noise(6)), ClipOptions(first_frame=2)) as clip:
        assert not clip.has_colour
        assert clip.is_portable == (form not in ("zip", "GDAL dataset"))
        whole = [grey for _, grey in clip.read()]
        copy = pickle.loads(pickle.dumps(clip)) if clip.is_portable else clip
        part = [frame.grey for frame in copy.read_colour(indices=range(2, 4))]
    assert len(part) == 2
    for found, expected in zip(part, whole[2:]):
        np.testing.assert_array_equal(found, expected)
