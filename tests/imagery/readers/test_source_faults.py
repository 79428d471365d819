"""Damaged, missing and oversized input, with GDAL's exceptions on and off."""

import struct
import zipfile

import numpy as np
import pytest
from osgeo import gdal

from elsd.common.errors import Cancelled, InputError, LimitError, ParameterError
from elsd.common.feedback import Feedback
from elsd.imagery import limits
from elsd.imagery.opening import archive
from elsd.imagery.opening.open_clip import open_clip
from support.data import ROOT
from support.deliveries import (
    LOSSLESS,
    Log,
    as_rgb,
    noise,
    read_all,
    write_folder,
    write_netcdf,
    write_raster,
    write_zip,
)

FRAMES = noise(8, 64, 96)


@pytest.fixture(autouse=True, params=["exceptions", "return codes"])
def gdal_mode(request):
    before = gdal.GetUseExceptions()
    (gdal.UseExceptions if request.param == "exceptions" else gdal.DontUseExceptions)()
    yield
    assert bool(gdal.GetUseExceptions()) == (request.param == "exceptions")
    (gdal.UseExceptions if before else gdal.DontUseExceptions)()


def truncate(path, share=0.7):
    data = path.read_bytes()
    path.write_bytes(data[: int(len(data) * share)])


@pytest.mark.parametrize("extension", ["jpg", "png", "tif"])
@pytest.mark.parametrize("share", [0, 0.7, 0.99])
def test_a_truncated_frame_is_named_on_opening(tmp_path, capfd, extension, share):
    truncate(write_folder(tmp_path, as_rgb(FRAMES), "{}." + extension) / f"7.{extension}", share)
    with pytest.raises(InputError, match=rf"7\.{extension} cannot be read: \S"):
        open_clip(tmp_path)
    assert not capfd.readouterr().err


def test_a_jpeg_that_ends_well_but_lacks_its_middle_is_not_read_as_whole(tmp_path):
    path = write_folder(tmp_path, as_rgb(FRAMES), "{}.jpg") / "7.jpg"
    path.write_bytes(path.read_bytes()[:1500] + b"\xff\xd9")
    with pytest.raises(InputError, match=r"7\.jpg cannot be read: .*premature end"):
        read_all(tmp_path)


def test_bytes_after_the_end_of_a_jpeg_are_harmless(tmp_path):
    expected, _ = read_all(write_folder(tmp_path, FRAMES, "{}.jpg"))
    (tmp_path / "7.jpg").write_bytes((tmp_path / "7.jpg").read_bytes() + b"maker's notes")
    np.testing.assert_array_equal(read_all(tmp_path)[0], expected)


@pytest.mark.parametrize("form", ["zip", "multi-page TIFF", "band per frame", "NetCDF", "GIF"])
@pytest.mark.parametrize("share", [0.5, 0.995])
def test_a_truncated_file_is_named_on_opening(tmp_path, form, share):
    path = LOSSLESS[form][0](tmp_path, FRAMES)
    truncate(path, share)
    with pytest.raises(InputError, match=f"{path.name}.* cannot be read: .*truncated"):
        open_clip(path)


def test_a_short_raw_file_is_not_padded_with_zeros(tmp_path):
    truncate(write_raster(tmp_path / "a.dat", FRAMES))
    with pytest.raises(InputError, match="truncated"):
        open_clip(tmp_path / "a.dat")


def test_a_vrt_names_the_source_it_has_lost(tmp_path):
    path = LOSSLESS["VRT"][0](tmp_path, FRAMES)
    (tmp_path / "007.tif").unlink()
    with pytest.raises(InputError, match=r"clip\.vrt cannot be read: .*007\.tif"):
        open_clip(path)


@pytest.mark.parametrize(("verified_early", "attempt"), [(2**30, open_clip), (0, read_all)])
def test_one_wrong_bit_in_a_zip_is_caught(tmp_path, monkeypatch, verified_early, attempt):
    monkeypatch.setattr(archive, "_VERIFIED_EARLY_BYTES", verified_early)
    folder = write_folder(tmp_path / "f", FRAMES, "{}.tif")
    path = write_zip(tmp_path / "a.zip", folder, method=zipfile.ZIP_STORED)
    data = bytearray(path.read_bytes())
    data[data.index(FRAMES[6, 30].tobytes())] ^= 1
    path.write_bytes(data)
    with pytest.raises(InputError, match=r"a\.zip/7\.tif cannot be read: Bad CRC"):
        attempt(path)


def test_a_zip_with_a_password(tmp_path):
    path = write_zip(tmp_path / "a.zip", write_folder(tmp_path / "f", FRAMES))
    data = bytearray(path.read_bytes())
    data[data.index(b"PK\x01\x02") + 8] |= 1
    path.write_bytes(data)
    with pytest.raises(InputError, match="it has a password"):
        open_clip(path)


def test_too_few_frames(tmp_path):
    (tmp_path / "empty").mkdir()
    two = write_folder(tmp_path / "two", FRAMES[:2])
    for source in (tmp_path / "empty", two, list(two.iterdir()), two / "1.png", FRAMES[:2]):
        with pytest.raises(InputError, match=r"Too few frames in .*: [012]\."):
            open_clip(source)


def test_what_is_no_source_at_all(tmp_path):
    (tmp_path / "notes.txt").write_text("Not a raster.")
    with pytest.raises(InputError, match=r"notes\.txt cannot be read"):
        open_clip(tmp_path / "notes.txt")
    with pytest.raises(InputError, match=r"gone\.mp4 does not exist"):
        open_clip(tmp_path / "gone.mp4")
    for source in (None, "", [], 3):
        with pytest.raises(ParameterError, match="Give the frames"):
            open_clip(source)


def test_an_oversized_frame_is_refused_unread(tmp_path):
    bands = '<VRTRasterBand dataType="Byte"/>' * 5
    vrt = f'<VRTDataset rasterXSize="90000" rasterYSize="90000">{bands}</VRTDataset>'
    (tmp_path / "a.vrt").write_text(vrt)
    (tmp_path / "a.gif").write_bytes(struct.pack("<6sHH3x", b"GIF89a", 60000, 60000))
    for name in ("a.vrt", "a.gif"):
        with pytest.raises(LimitError, match="past the limit of 500,000,000 pixels"):
            open_clip(tmp_path / name)


def test_too_many_frames():
    with pytest.raises(LimitError, match="more than 50,000 frames"):
        open_clip(np.broadcast_to(FRAMES[0], (50_001, 64, 96)))


@pytest.mark.parametrize(("size", "culprit"), [(10**12, r"a\.zip"), (10**10, r"0\.tif")])
def test_a_zip_that_unpacks_past_the_limit_is_refused_unread(tmp_path, size, culprit):
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as packed:
        for number in range(5):
            packed.writestr(f"{number}.tif", b"x")
            packed.getinfo(f"{number}.tif").file_size = size
    with pytest.raises(LimitError, match=f"{culprit} unpacks to"):
        open_clip(tmp_path / "a.zip")


def test_the_manual_states_the_limits():
    page = (ROOT / "docs" / "inputs.md").read_text(encoding="utf-8")
    for limit in (limits.MAX_FRAMES, limits.MAX_FRAME_PIXELS, limits.MAX_LISTED_FILES):
        assert f"| {limit:,} " in page
    for limit in (limits.MAX_UNPACKED_BYTES, limits.MAX_FRAME_BYTES):
        assert f"| {limit // 10**9:,} GB" in page


def test_opening_and_reading_can_be_cancelled(tmp_path):
    cancelled = Feedback(is_cancelled=lambda: True)
    with pytest.raises(Cancelled):
        open_clip(write_folder(tmp_path, FRAMES), None, cancelled)
    with pytest.raises(Cancelled):
        next(open_clip(tmp_path).read(None, cancelled))


def test_a_warning_that_bands_are_lost_is_an_error(tmp_path, monkeypatch):
    monkeypatch.setattr("elsd.geo.gdal_errors._MOST_BANDS", "4")
    with pytest.raises(InputError, match=r"a\.nc cannot be read: .*4 instead of 5"):
        open_clip(write_netcdf(tmp_path / "a.nc", {"pan": noise()}))


def test_other_warnings_of_gdal_reach_the_log_once(tmp_path):
    for path in write_folder(tmp_path, noise()).iterdir():
        data = path.read_bytes()
        # After the header, a text chunk whose checksum is wrong.
        path.write_bytes(data[:33] + b"\0\0\0\3tEXta\0b\0\0\0\0" + data[33:])
    log = Log()
    read_all(tmp_path, log.feedback)
    assert log.warnings == ["GDAL warns about 1.png: libpng: tEXt: CRC error"]
