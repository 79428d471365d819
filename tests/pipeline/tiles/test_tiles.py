import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from osgeo import ogr

from elsd.common.errors import LimitError
from elsd.detection.objects import OBJECT_DTYPE
from elsd.detection.scale import Margins
from elsd.evaluation.boxes import Boxes
from elsd.evaluation.labels import read_labels
from elsd.evaluation.metrics import score
from elsd.evaluation.rule import MatchRule
from elsd.geo.alignment import Alignment, translation
from elsd.geo.window import Window
from elsd.imagery.stabilising.camera import Camera, Scene
from elsd.pipeline import Region, RunSettings, detect
from elsd.pipeline.tiles.plan import MEGABYTE, make_plan
from elsd.pipeline.tiles.seams import keep_once
from support.data import real_data
from support.planted import misplacement, planted_clip, read_bands


def tile_bytes(shape):
    return 24 * int(np.prod(shape))


def panning(width, height, frames, step):
    alignments = [Alignment(translation(*np.multiply(step, -i))) for i in range(frames)]
    return Camera(alignments, np.tile((width, height), (frames, 1)), [Scene(range(frames), True)])


def plan_for(camera, useful_frames=150, overlap=25, **run):
    run, margins = RunSettings(**run), Margins(overlap, 5)
    return make_plan(camera.footprint, None, camera, run, tile_bytes, margins, None, useful_frames)


@settings(max_examples=40, deadline=None, derandomize=True)
@given(
    st.integers(40, 1500),
    st.integers(40, 1000),
    st.integers(3, 400),
    st.tuples(st.integers(-4, 4), st.integers(-4, 4)),
    st.integers(1, 2000),
    st.sampled_from([150, 450]),
)
def test_each_pixel_of_each_frame_is_kept_once_within_the_budget(
    width, height, frames, step, mb, useful
):
    try:
        plan = plan_for(panning(width, height, frames, step), useful, memory_mb=mb)
    except LimitError:
        assume(False)
    for tile in plan.tiles:
        assert tile.extent.intersect(tile.core) == tile.core == tile.cell.intersect(tile.core)
        assert tile_bytes(tile.shape) <= mb * MEGABYTE
    # Near the ends of a pan, ground that fewer than three frames show has no tile.
    for index in {min(2, frames // 2), frames // 2, max(frames - 3, frames // 2)}:
        view = Window(step[0] * index, step[1] * index, width, height)
        cover = np.zeros(view.shape, np.uint8)
        for tile in plan.tiles:
            if index in tile.kept and (common := tile.core.intersect(view)):
                cover[common.relative_to(view).slices] += 1
        assert cover.max() == 1
        assert (cover[9:-9, 9:-9] == 1).all()


def test_time_windows_are_longer_only_if_that_is_affordable_and_left_to_the_plan():
    camera = panning(2000, 1000, 900, (0, 0))
    assert plan_for(camera, 450).time_window_frames == 450
    assert 150 <= plan_for(camera, 450, overlap=120).time_window_frames < 300
    assert plan_for(camera, 450, window_frames=100).time_window_frames == 100


def test_a_long_diagonal_strip_costs_its_area_and_not_its_bounding_box():
    def cost(frames):
        plan = plan_for(panning(500, 500, frames, (7, 7)))
        return sum(np.prod(tile.shape) for tile in plan.tiles) / (500 * 500 * frames)

    assert cost(3000) < 1.1 * cost(300) < 3.5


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
    result = detect(stack, run=run, background=tmp_path / "background.tif")
    assert result.tiles == 12
    assert set(result.counts.values()) == {3}
    assert [track.detections for track in result.tracks] == [48] * 3
    points = [(found.x_px, found.y_px) for found in result.detections]
    assert misplacement([found.frame for found in result.detections], points, centres).max() < 0.5
    assert np.abs(read_bands(tmp_path / "background.tif") - np.median(stack, axis=0)).max() < 8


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
