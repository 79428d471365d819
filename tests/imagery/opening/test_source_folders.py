"""Finding the frames in folders, lists and zips."""

import os
import shutil
import tempfile
import zipfile

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from elsd.common.errors import InputError, ParameterError
from elsd.geo.georeference import Georeference
from elsd.geo.window import Window
from elsd.imagery.clip import ClipOptions
from elsd.imagery.opening import archive
from elsd.imagery.opening.open_clip import open_clip
from elsd.imagery.readers.frame_names import natural_key, natural_order
from elsd.imagery.writing.raster_output import RasterWriter
from support.deliveries import Log, noise, read_all, write_folder, write_raster, write_zip

FRAMES = noise(11)
MASKS = (FRAMES > 128).astype(np.uint8)


def assert_reads(source, frames=FRAMES, **options):
    log = Log()
    np.testing.assert_array_equal(read_all(source, log.feedback, **options)[0], frames)
    return log


def write_ours(path, frame):
    window = Window(0, 0, *frame.shape[::-1])
    with RasterWriter(path, window=window, georeference=Georeference.unknown(), bands=1) as writer:
        writer.write(0, frame)


@given(st.lists(st.integers(0, 10**12), unique=True), st.randoms(use_true_random=False))
def test_names_sort_by_number_whatever_their_case_padding_and_extension(numbers, random):
    styles = ["Frame {}.PNG", "frame {:04}.tif", "FRAME {}.jpeg"]
    names = {random.choice(styles).format(number): number for number in numbers}
    assert [names[name] for name in sorted(names, key=natural_key)] == sorted(numbers)


@pytest.mark.parametrize(
    "pattern",
    ["{}.PNG", "帧 {}.tif", "-i {}%d.png", "a:b{}.png", "preview_{}.png", "{} [x] {{y}}.bmp"],
)
def test_any_name_works_in_a_folder_a_list_and_a_zip(tmp_path, pattern):
    folder = write_folder(tmp_path / "día 1", FRAMES, pattern)
    for source in (folder, sorted(folder.iterdir()), write_zip(tmp_path / "é {1}.ZIP", folder)):
        assert f"in order: {pattern.format(1)}, {pattern.format(2)}" in assert_reads(source)


def test_clutter_is_left_out_and_logged(tmp_path):
    write_folder(tmp_path, FRAMES, "f{}.png")
    write_folder(tmp_path, MASKS, "f{}_udm2.tif")
    write_folder(tmp_path, FRAMES[:, :8, :8], "f{}_thumb.jpg")
    write_folder(tmp_path / "masks", MASKS)
    write_raster(tmp_path / "logo.png", FRAMES[0])
    shutil.copy(tmp_path / "f3.png", tmp_path / "f3 (copy).png")
    write_ours(tmp_path / "background.tif", FRAMES[0])
    for name in ("._f1.png", ".DS_Store", "Thumbs.db", "preview.mp4", "notes.txt"):
        (tmp_path / name).write_bytes(b"not a picture")
    (tmp_path / "f1.png.aux.xml").write_text("<PAMDataset/>")
    shutil.copy(tmp_path / "f1_udm2.tif", tmp_path / "f1.png.ovr")
    log = assert_reads(tmp_path)
    assert "11 frames of 32 × 24 pixels" in log
    assert log.warnings == ["Left out, as not frames (3): background.tif, f3 (copy).png, logo.png"]
    assert "Left out, as not frames (27)" in log


@pytest.mark.parametrize(
    ("pattern", "others", "other_pattern"),
    [
        ("{}.tif", FRAMES, "{}.jpg"),  # the same frames, lossy
        ("{}.bmp", MASKS, "{}.png"),  # masks that nothing in the name gives away
        ("{}.png", FRAMES[:, ::4, ::4], "{}_s.png"),
        ("{}.png", FRAMES[:3], "figure{}.png"),
    ],
)
def test_a_second_set_of_pictures_is_told_from_the_frames(tmp_path, pattern, others, other_pattern):
    write_folder(tmp_path, FRAMES, pattern)
    assert_reads(write_folder(tmp_path, others, other_pattern))


def test_our_own_numbered_outputs_are_not_frames(tmp_path):
    for number in range(12):
        write_ours(tmp_path / f"run{number}.tif", FRAMES[0])
    assert_reads(write_folder(tmp_path, FRAMES))


def test_names_without_a_pattern_are_frames_in_natural_order(tmp_path):
    for letter, frame in zip("aBcDeFghijk", FRAMES):
        write_raster(tmp_path / f"{letter}.png", frame)
    write_raster(tmp_path / "icon.png", FRAMES[0, :4, :4])
    write_ours(tmp_path / "empty roads.tif", FRAMES[0])
    assert_reads(tmp_path)


def test_mixed_extensions_make_one_series(tmp_path):
    for number, frame in enumerate(FRAMES):
        write_raster(tmp_path / f"f{number}{('.png', '.TIF', '.tiff')[number % 3]}", frame)
    assert_reads(tmp_path)


def test_two_equal_series_are_not_guessed_between(tmp_path):
    write_folder(write_folder(tmp_path, FRAMES, "left{}.png"), FRAMES, "right{}.png")
    with pytest.raises(InputError, match=r"several series of frames: left1\.png, right1\.png"):
        open_clip(tmp_path)


def test_two_cameras_told_apart_only_by_a_digit_are_not_interleaved(tmp_path):
    write_folder(write_folder(tmp_path, FRAMES, "{}_c1.png"), FRAMES, "{}_c2.png")
    with pytest.raises(InputError, match=r"several series of frames: 1_c1\.png, 1_c2\.png"):
        open_clip(tmp_path)


def test_a_gap_in_the_numbering_is_reported(tmp_path):
    (write_folder(tmp_path, FRAMES) / "5.png").unlink()
    assert "missing after 4.png" in assert_reads(tmp_path, np.delete(FRAMES, 4, 0)).warnings[0]


def test_frames_are_found_in_a_subfolder(tmp_path):
    write_folder(tmp_path / "order" / "frames", FRAMES)
    write_folder(tmp_path / "order" / "thumbnails", MASKS)
    write_raster(tmp_path / "cover.png", FRAMES[0])
    assert "/order/frames" in assert_reads(tmp_path)
    write_folder(tmp_path / "order" / "second pass", FRAMES)
    with pytest.raises(InputError, match="several clips: order/frames, order/second pass"):
        open_clip(tmp_path)


def test_a_folder_stands_for_its_zip_rather_than_its_video(tmp_path):
    (tmp_path / "delivery").mkdir()
    write_zip(tmp_path / "delivery" / "frames.zip", write_folder(tmp_path / "f", FRAMES))
    (tmp_path / "delivery" / "video.mp4").write_bytes(b"unused")
    assert "Reading frames.zip in delivery" in assert_reads(tmp_path / "delivery")
    assert_reads(write_zip(tmp_path / "order.zip", tmp_path / "delivery"))


def test_layers_with_one_name_are_ordered_by_their_folders(tmp_path):
    write_folder(tmp_path, FRAMES, "t{}/image.png")
    paths = sorted(tmp_path.glob("*/image.png"))
    assert "t1/image.png, t2/image.png" in assert_reads([*paths, paths[0]])


@pytest.mark.parametrize("verified_early", [2**30, 0])
def test_a_zip_from_a_mac_keeps_its_sidecars_and_leaves_nothing(
    tmp_path, monkeypatch, verified_early
):
    monkeypatch.setattr(archive, "_VERIFIED_EARLY_BYTES", verified_early)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "scratch"))
    (tmp_path / "scratch").mkdir()
    folder = write_folder(tmp_path / "f", FRAMES)
    for number in range(1, 12):
        (folder / f"{number}.pgw").write_text(f"2\n0\n0\n-2\n{99 + 2 * number}\n199\n")
    path = write_zip(tmp_path / "a.zip", folder, "clip/")
    with zipfile.ZipFile(path, "a") as packed:
        for number in range(12):
            packed.writestr(f"__MACOSX/clip/._{number}.png", b"resource fork")
    pixels, clip = read_all(path)
    np.testing.assert_array_equal(pixels, FRAMES)
    assert clip.georeference.geotransform == (100, 2, 0, 200, 0, -2)
    np.testing.assert_allclose(clip.frames[3].prior, [[1, 0, -3], [0, 1, 0], [0, 0, 1]], atol=1e-9)
    assert clip.files == [str(path)]
    assert not os.listdir(tmp_path / "scratch")


@pytest.mark.parametrize("prefix", ["clip\\", "../../", "/"])
def test_odd_member_paths_are_read_and_unpack_nowhere_else(tmp_path, prefix):
    folder = write_folder(tmp_path / "f", FRAMES)
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as packed:
        for file in folder.iterdir():
            packed.writestr(zipfile.ZipInfo(prefix + file.name), file.read_bytes())
    assert_reads(tmp_path / "a.zip")
    assert sorted(os.listdir(tmp_path)) == ["a.zip", "f"]


def test_messages_name_a_zips_members_not_their_temporary_copies(tmp_path):
    (write_folder(tmp_path / "f", FRAMES) / "frame_index.csv").write_text("name,datetime\n1,soon")
    with pytest.raises(InputError, match=r"^frame_index\.csv"):
        open_clip(write_zip(tmp_path / "a.zip", tmp_path / "f"))


def test_a_range_keeps_its_numbers_and_opens_no_other_frame(tmp_path):
    write_folder(tmp_path, FRAMES)
    for name in ("1.png", "9.png"):
        (tmp_path / name).write_bytes(b"damaged")
    pixels, clip = read_all(tmp_path, first_frame=3, last_frame=6)
    np.testing.assert_array_equal(pixels, FRAMES[2:6])
    assert [(f.number, f.name) for f in clip.frames] == [(n, f"{n}.png") for n in (3, 4, 5, 6)]


def test_a_range_past_the_end():
    assert "ends at frame 11" in assert_reads(FRAMES, FRAMES[8:], first_frame=9, last_frame=99)
    with pytest.raises(ParameterError, match="no frame 12"):
        read_all(FRAMES, first_frame=12)
    with pytest.raises(InputError, match="Too few frames in the chosen range: 2"):
        read_all(FRAMES, first_frame=10)


@pytest.mark.parametrize(
    "options",
    [{"band": 0}, {"first_frame": 5, "last_frame": 4}, {"frame_rate": 0}, {"frame_rate": np.nan}],
)
def test_impossible_options_are_refused(options):
    with pytest.raises(ParameterError):
        ClipOptions(**options)


@pytest.mark.parametrize(
    "numbers",
    [
        [step / 4 for step in range(11)],
        [round(step / 30, 3) for step in range(40)],
        [0, 0.25, 0.5, 0.75, 1, 1.25],
        [f"1.{count}" for count in range(1, 13)],
        ["1.3", "1.6", "1.9", "1.12", "1.15"],
        [f"1.2.{count}" for count in (2, 9, 11)],
    ],
)
def test_digits_after_a_point_are_a_fraction_unless_they_count(numbers):
    names = [f"t_{number}.png" for number in numbers]
    backwards = names[::-1]
    assert [backwards[at] for at in natural_order(backwards)] == names


def test_our_outputs_named_like_frames_are_left_out(tmp_path):
    for number, frame in enumerate(FRAMES, 1):
        write_raster(tmp_path / f"scene_{number}.tif", frame)
    for number in (0, 2023, 2024):
        write_ours(tmp_path / f"scene_{number}.tif", FRAMES[0])
    assert "scene_0.tif, scene_2023.tif, scene_2024.tif" in assert_reads(tmp_path).warnings[0]
