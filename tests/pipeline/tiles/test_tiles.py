import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from osgeo import ogr

from elsd.common.errors import LimitError
from elsd.detection.objects import OBJECT_DTYPE
from elsd.evaluation.boxes import Boxes
from elsd.evaluation.labels import read_labels
from elsd.evaluation.metrics import score
from elsd.evaluation.rule import MatchRule
from elsd.geo.window import Window
from elsd.pipeline import Region, RunSettings, detect
from elsd.pipeline.tiles.plan import MEGABYTE, make_plan
from elsd.pipeline.tiles.seams import keep_once
from support.data import real_data
from support.planted import misplacement, planted_clip, read_bands


def tile_bytes(shape):
    return 24 * int(np.prod(shape))


@given(st.integers(3, 3000), st.integers(3, 2000), st.integers(3, 900), st.integers(1, 2000))
def test_cores_cover_the_job_once_and_tiles_fit_the_budget(width, height, frames, memory_mb):
    window = Window(7, 11, width, height)
    try:
        plan = make_plan(window, None, frames, RunSettings(memory_mb=memory_mb), tile_bytes)
    except LimitError:
        assume(False)
    cover = np.zeros(window.shape, np.uint8)
    longest = max(len(span.extent) for span in plan.spans)
    for core, extent in plan.tiles:
        cover[core.relative_to(window).slices] += 1
        assert (extent.intersect(core), window.intersect(extent)) == (core, extent)
        assert tile_bytes((longest, *extent.shape)) <= memory_mb * MEGABYTE
    assert (cover == 1).all()
    assert [frame for span in plan.spans for frame in span.core] == list(range(frames))


@given(st.floats(-1, 1), st.floats(-1, 1), st.integers(0, 99))
def test_an_object_that_four_tiles_see_a_little_apart_is_kept_once(x, y, seed):
    cores = [Window(col, row, 50, 50) for col in (0, 50) for row in (0, 50)]
    tables = [np.zeros(1, OBJECT_DTYPE) for _ in cores]
    for table, (dx, dy) in zip(tables, np.random.default_rng(seed).uniform(-1, 1, (4, 2))):
        table["x"], table["y"] = 50 + x + dx, 50 + y + dy
    assert keep_once(tables, cores).sum() == 1


def test_tracks_cross_seams_in_space_and_time(tmp_path):
    stack, centres = planted_clip(frames=48, height=130, width=130)
    run = RunSettings(tile_px=65, window_frames=16)
    result = detect(stack, run=run, background=tmp_path / "ground.tif")
    assert result.tiles == 12
    assert set(result.counts.values()) == {3}
    assert [track.detections for track in result.tracks] == [48] * 3
    points = [(found.x_px, found.y_px) for found in result.detections]
    assert misplacement([found.frame for found in result.detections], points, centres).max() < 0.5
    assert np.abs(read_bands(tmp_path / "ground.tif") - np.median(stack, axis=0)).max() < 8


def test_tiles_outside_the_area_are_not_solved():
    stack, _ = planted_clip(frames=8, height=256, width=256)
    corners = (
        "MULTIPOLYGON(((0 0, 60 0, 60 -60, 0 -60, 0 0)), "
        "((256 -256, 220 -256, 256 -220, 256 -256)))"
    )
    region = Region(area_wkb=bytes(ogr.CreateGeometryFromWkt(corners).ExportToWkb()))
    result = detect(stack, region=region, run=RunSettings(tile_px=64))
    assert result.tiles == 2
    assert len(result.detections) == 8


def test_tiling_hardly_changes_the_score_on_real_frames():
    labels = read_labels(real_data("interchange", "gt.txt")).boxes

    def f1(run, tiles):
        result = detect(real_data("interchange", "frames"), run=run)
        assert result.tiles == tiles
        found = Boxes.from_detections(result.detections)
        return score(found, labels, MatchRule("distance", 5), labelled_only=True).f1

    whole = f1(RunSettings(memory_mb=4000), 1)
    assert f1(RunSettings(tile_px=256), 8) == pytest.approx(whole, abs=0.01)
