import shutil
from datetime import datetime, timedelta, timezone

import numpy as np
import pytest
from osgeo import gdal, ogr

from elsd.common.errors import LimitError, OutputError, ParameterError
from elsd.geo.geodesy import as_wkt, transform_points
from elsd.pipeline import (
    Cancelled,
    ClipOptions,
    DetectionSettings,
    Feedback,
    Region,
    RunSettings,
    SolverSettings,
    detect,
)
from support.planted import misplacement, planted_clip, read_bands, write_frames

STACK, CENTRES = planted_clip()


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return write_frames(tmp_path_factory.mktemp("frames"), STACK)[0].parent


def errors(result, centres=CENTRES):
    points = [(found.x_px, found.y_px) for found in result.detections]
    return misplacement([found.frame for found in result.detections], points, centres)


def polygon(wkt):
    return bytes(ogr.CreateGeometryFromWkt(wkt).ExportToWkb())


def test_what_is_not_known_is_none():
    result = detect(STACK)
    assert len(result.detections) == 60
    assert errors(result).max() < 0.5
    assert len(result.tracks) == 3
    assert result.crs_wkt == ""
    for found in result.detections:
        assert (found.time, found.seconds, found.speed_ms, found.heading) == (None,) * 4
        assert np.allclose(found.ring[:-1].mean(axis=0), (found.x_px, -found.y_px), atol=1.5)


def test_a_part_of_the_clip_keeps_the_frame_numbers_pixels_and_times_of_the_whole(folder):
    start = datetime(2020, 1, 2, 3, 4, 5, 678000, timezone.utc)
    result = detect(
        folder,
        clip=ClipOptions(first_frame=5, last_frame=18, frame_rate=10, start_time=start),
        region=Region(extent=(500_060, 3_999_930, 500_128, 3_999_965)),
    )
    assert [found.frame for found in result.detections] == list(range(5, 19))
    assert errors(result, CENTRES[:, 1:2]).max() < 0.5
    first = result.detections[0]
    assert (first.source, first.time) == ("frame5.tif", start + timedelta(seconds=0.4))
    assert result.tracks[0].mean_speed_ms == pytest.approx(17, rel=0.03)


def test_pixel_positions_are_each_frames_own_when_the_camera_drifts():
    stack, centres = planted_clip(height=120, width=160)
    drift = np.arange(20) // 2
    drifting = np.stack([image[:100, step : step + 140] for image, step in zip(stack, drift)])
    result = detect(drifting)
    own = centres - np.stack([drift, 0 * drift], axis=1)[:, None]
    assert len(result.detections) >= 40
    assert errors(result, own).max() < 0.5


def test_an_area_in_another_crs_keeps_just_the_detections_inside_it(folder):
    corners = [
        (500_000, 3_999_990),
        (500_035, 3_999_990),
        (500_030, 3_999_960),
        (500_000, 3_999_960),
    ]
    inside = ogr.CreateGeometryFromWkb(polygon(ring_wkt(corners)))
    degrees = transform_points(corners, as_wkt("EPSG:32633"), as_wkt("EPSG:4326"))
    region = Region(area_wkb=polygon(ring_wkt(degrees.tolist())), area_crs="EPSG:4326")
    expected = [
        frame + 1
        for frame, (x, y) in enumerate(CENTRES[:, 0])
        if inside.Contains(ogr.CreateGeometryFromWkt(f"POINT({500_000 + x} {4_000_000 - y})"))
    ]
    assert 5 < len(expected) < 15
    assert [found.frame for found in detect(folder, region=region).detections] == expected


def ring_wkt(points):
    return "POLYGON((" + ", ".join(f"{x!r} {y!r}" for x, y in [*points, points[0]]) + "))"


def test_an_area_as_large_as_a_continent_is_the_whole_scene(folder):
    region = Region(
        area_wkb=polygon(ring_wkt([(-170, -80), (170, -80), (170, 80), (-170, 80)])),
        area_crs="EPSG:4326",
    )
    assert len(detect(folder, region=region).detections) == 60


def test_bridged_positions_are_flagged_and_left_out_unless_asked_for():
    hidden = STACK.astype(np.float32)
    hidden[9:11, 10:32] = np.nan
    assert len(detect(hidden).detections) == 58
    result = detect(hidden, include_bridged=True)
    bridged = [found for found in result.detections if found.bridged]
    assert [(found.frame, found.score) for found in bridged] == [(10, None), (11, None)]
    assert errors(result).max() < 0.5
    assert sum(result.counts.values()) == 60


def test_without_tracking_there_are_no_ids():
    result = detect(STACK, detection=DetectionSettings(tracking=False, shape="box"))
    assert {(found.track_id, len(found.ring)) for found in result.detections} == {(None, 5)}
    assert result.tracks == []


@pytest.mark.parametrize("scale", [16.0, 1 / 255])
def test_the_bit_depth_does_not_change_the_detections(scale):
    plain, scaled = detect(STACK), detect(STACK * scale)
    assert np.allclose(
        [(d.frame, d.x_px, d.y_px, d.area_px) for d in scaled.detections],
        [(d.frame, d.x_px, d.y_px, d.area_px) for d in plain.detections],
        atol=0.01,
    )


@pytest.mark.parametrize("image", [STACK[0], np.full((40, 50), 7), np.zeros((40, 50))])
def test_a_still_or_constant_clip_gives_nothing(image, tmp_path):
    result = detect(np.stack([image] * 6), background=tmp_path / "background.tif")
    assert (result.detections, result.tracks) == ([], [])
    assert np.allclose(read_bands(tmp_path / "background.tif"), image, atol=0.01)


@pytest.mark.parametrize("blank", [slice(None), slice(1, 3)], ids=["all", "all but two"])
def test_a_clip_with_too_few_pictures_gives_nothing_and_names_the_blanks(blank, tmp_path):
    frames, warnings = STACK[:4].astype(np.float32), []
    frames[blank] = np.nan
    rasters = {"background": tmp_path / "b.tif", "frames": tmp_path / "f.tif"}
    result = detect(
        frames, clip=ClipOptions(frame_rate=5), feedback=Feedback(warn=warnings.append), **rasters
    )
    assert (result.detections, result.tiles) == ([], 0)
    assert np.isnan(read_bands(tmp_path / "b.tif")).all()
    assert any("Blank frames" in warning for warning in warnings)


def test_the_background_has_no_vehicles_and_is_compressed_and_georeferenced(folder, tmp_path):
    rasterio = pytest.importorskip("rasterio")
    detect(folder, background=tmp_path / "each.tif", background_per_frame=True)
    with rasterio.open(tmp_path / "each.tif") as raster:
        assert (raster.count, raster.crs.to_epsg()) == (20, 32633)
        assert raster.transform.to_gdal() == (500_000, 1, 0, 4_000_000, 0, -1)
        assert raster.compression is not None
        assert np.abs(raster.read(10) - np.median(STACK, axis=0)).max() < 15


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ({"solver": SolverSettings(lambda1=-1)}, ParameterError, "lambda1"),
        ({"solver": SolverSettings(method="godec", options={"rank": 0})}, ParameterError, "rank"),
        ({"region": Region(extent=(0, 0, 10, 10))}, ParameterError, "outside the frames"),
        ({"run": RunSettings(memory_mb=1)}, LimitError, "Raise the memory budget"),
        ({"background": "/proc/none/background.tif"}, OutputError, "background.tif"),
    ],
)
def test_a_bad_job_is_refused_before_the_long_work(folder, arguments, error, words):
    progress = [0.0]
    with pytest.raises(error, match=words):
        detect(folder, feedback=Feedback(on_progress=progress.append), **arguments)
    assert max(progress) <= 0.01


def test_a_job_too_large_for_the_disk_is_refused(tmp_path, monkeypatch):
    nearly_full = shutil.disk_usage(tmp_path)._replace(free=900_000)
    monkeypatch.setattr(shutil, "disk_usage", lambda _: nearly_full)
    assert detect(STACK).detections
    with pytest.raises(LimitError, match="free"):
        detect(STACK, frames=tmp_path / "stack.tif")
    assert list(tmp_path.iterdir()) == []


def test_a_job_too_large_for_memory_is_refused(tmp_path):
    gdal.GetDriverByName("VRT").Create(str(tmp_path / "huge.vrt"), 20_000, 20_000, 5).FlushCache()
    with pytest.raises(LimitError, match="smaller extent"):
        detect(tmp_path / "huge.vrt")


def test_an_output_may_not_replace_an_input(folder):
    before = (folder / "frame3.tif").read_bytes()
    with pytest.raises(OutputError, match="already reads"):
        detect(folder, background=folder / "frame3.tif")
    assert (folder / "frame3.tif").read_bytes() == before


@pytest.mark.parametrize("when", [0.1, 0.5, 0.95])
def test_cancelling_leaves_the_earlier_raster_and_nothing_else(when, tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    (tmp_path / "background.tif").write_bytes(b"earlier")
    progress = [0.0]
    feedback = Feedback(on_progress=progress.append, is_cancelled=lambda: progress[-1] > when)
    with pytest.raises(Cancelled):
        detect(
            STACK,
            background=tmp_path / "background.tif",
            frames=tmp_path / "v.tif",
            feedback=feedback,
        )
    assert [path.name for path in tmp_path.iterdir()] == ["background.tif"]
    assert (tmp_path / "background.tif").read_bytes() == b"earlier"
    assert progress == sorted(progress)


def test_a_run_that_did_not_converge_says_so():
    warnings = []
    solver = SolverSettings(tolerance=1e-6, max_iterations=1)
    result = detect(STACK, solver=solver, feedback=Feedback(warn=warnings.append))
    assert not result.converged
    assert any("did not converge" in warning for warning in warnings)
