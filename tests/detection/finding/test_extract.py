"""What `find_objects` promises of its table, outlines and settings."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from osgeo import ogr
from scipy import ndimage

from elsd.common.errors import Cancelled, ParameterError
from elsd.common.feedback import Feedback
from elsd.detection.finding import extract
from elsd.detection.finding.untracked import single_frames
from elsd.detection.objects import Objects
from elsd.detection.settings import DetectionSettings
from elsd.solver import decompose
from support.movers import Mover, errors, objects_in, render, straight, vehicles_in

CAR = Mover(straight(10 + 12j, 4, 24), 60)
LORRY = Mover(straight(20 + 30j, 3 + 0.3j, 24), -45, length=16, breadth=4, angle=0.6)


@pytest.fixture(scope="module")
def stacks():
    parts = decompose(render([CAR, LORRY], 24), threads=1)
    return parts.difference, parts.foreground, parts.frames


def found(stacks, **settings):
    return extract.find_objects(*stacks, DetectionSettings(**{"tracking": False, **settings}))


def polygons(objects):
    for vertices in np.split(objects.vertices, objects.offsets[1:])[:-1]:
        ring = ", ".join(f"{x} {y}" for x, y in [*vertices, vertices[0]])
        yield ogr.CreateGeometryFromWkt(f"POLYGON (({ring}))")


@given(st.integers(0, 10_000), st.sampled_from(["outline", "box"]), st.booleans())
def test_every_ring_is_valid_and_centred_on_its_object(seed, shape, plain):
    rng = np.random.default_rng(seed)
    field = ndimage.gaussian_filter(rng.normal(size=(4, 30, 30)), (0, 1, 1.5)) * 5
    blots = (field**3).astype(np.float32)
    settings = {"rule": "plain", "threshold": 0.5} if plain else {}
    objects = found((blots, blots, blots + 1), shape=shape, min_area_px=0, **settings)
    assert len(objects) > 0
    assert (np.diff(objects.table["frame"]) >= 0).all()
    for polygon in polygons(objects):
        assert polygon.IsValid()
        assert polygon.Centroid().GetPoint_2D() == pytest.approx((0, 0), abs=1e-4)


def test_an_outline_follows_a_slanted_lorry_and_a_box_does_not(stacks):
    outlined, boxed = (found(stacks, shape=shape, min_area_px=50) for shape in ("outline", "box"))
    assert np.array_equal(outlined.table, boxed.table)
    assert len(boxed) == 24
    for row, outline, box in zip(boxed.table, polygons(outlined), polygons(boxed)):
        assert box.Area() == row["width"] * row["height"]
        assert row["area"] <= outline.Area() < 0.65 * box.Area()


def test_contrast_is_signed_and_size_limits_choose_between_car_and_lorry(stacks):
    cars, lorries = found(stacks, max_area_px=50).table, found(stacks, min_area_px=50).table
    assert len(cars) == len(lorries) == 24
    assert errors(cars, CAR).max() < 0.5
    assert errors(lorries, LORRY).max() < 0.5
    assert (cars["contrast"] > 30).all()
    assert (lorries["contrast"] < -30).all()


@pytest.mark.parametrize("factor", [1 / 255e3, 257, -1])
@pytest.mark.parametrize("rule", ["noise", "plain"])
def test_scaling_or_inverting_the_values_changes_only_contrast(stacks, factor, rule):
    usual = found(stacks, rule=rule, tracking=True).table
    scaled = [stack * np.float32(factor) for stack in stacks]
    table = found(scaled, rule=rule, tracking=True).table
    table["contrast"] /= factor
    for column in usual.dtype.names:
        assert table[column] == pytest.approx(usual[column], rel=1e-3)


def test_a_large_offset_changes_nothing(stacks):
    raised = found((stacks[0], stacks[1], stacks[2] + np.float32(1e6))).table
    assert raised["x"] == pytest.approx(found(stacks).table["x"], abs=0.05)


def test_the_result_does_not_depend_on_how_many_frames_are_done_at_once(stacks, monkeypatch):
    together = found(stacks, tracking=True)
    monkeypatch.setattr(single_frames, "PIXELS_AT_ONCE", 1)
    singly = found(stacks, tracking=True)
    assert np.array_equal(together.table, singly.table)
    assert np.array_equal(together.vertices, singly.vertices)


def test_the_inputs_are_left_alone():
    parts = decompose(render([Mover(straight(20 + 24j, 0.5, 50), 60, 20, 4)], 50), threads=1)
    stacks = [parts.difference, parts.foreground, parts.frames]
    before = np.array(stacks)
    assert len(found(stacks, tracking=True)) >= 50
    assert len(found(stacks)) > 0
    assert np.array_equal(before, stacks)


def test_the_plain_rule_is_one_threshold_on_the_foreground():
    foreground = np.zeros((3, 20, 20), np.float32)
    foreground[1, 2:4, 2:5], foreground[1, 10:13, 10:13], foreground[2, 10:12, 10:12] = 9, -20, 11
    nothing = np.zeros_like(foreground)
    table = found((nothing, foreground, nothing), rule="plain", threshold=10).table
    assert table[["frame", "area", "contrast"]].tolist() == [(1, 9, -20), (2, 4, 11)]
    assert table["x"] == pytest.approx([11.5, 11])


@pytest.mark.parametrize("method", ["elsd", "lsd", "rpca", "godec", "decolor"])
@pytest.mark.parametrize("rule", ["noise", "plain"])
def test_any_methods_foreground_serves_with_the_default_threshold(method, rule):
    car = Mover(straight(6 + 12j, 3, 16), 60)
    parts = decompose(render([car], 16, shape=(24, 64)), method=method, threads=1)
    table = found((parts.difference, parts.foreground, parts.frames), rule=rule).table
    assert table["frame"].tolist() == list(range(16))
    assert errors(table, car).max() < 1


def test_more_sensitivity_finds_fainter_cars():
    cars = [Mover(straight(8 + (8 + 10 * lane) * 1j, 4, 24), 5 * 2**lane) for lane in range(4)]
    clip = render(cars, 24, texture=2)
    counts = [len(objects_in(clip, sensitivity=level, tracking=False)) for level in (0, 0.5, 1)]
    assert counts[0] + 10 < counts[1] < counts[2] - 10


def test_missing_data_gives_no_objects_and_hides_no_others():
    clip = render([CAR], 24)
    for frame, image in enumerate(clip):
        image[40 - frame // 2 :] = image[:, 120 - frame % 3 :] = np.nan
    table, _ = vehicles_in(clip, tracking=False)
    assert len(table) == 24
    assert errors(table, CAR).max() < 0.5


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("rule", ["noise", "plain"])
@given(st.integers(0, 10_000), st.integers(1, 9), st.integers(1, 9), st.sampled_from([0, 0.9, 1]))
def test_slivers_of_tiles_with_little_or_no_data(rule, seed, rows, cols, missing):
    rng = np.random.default_rng(seed)
    values = rng.standard_cauchy((3, rows, cols)).astype(np.float32)
    absent = rng.random(values.shape) < missing
    difference = np.where(absent, np.nan, values)
    tile = difference, values * ~absent, difference + 1
    table = found(tile, rule=rule, tracking=True, min_area_px=1).table
    assert all(np.isfinite(table[column]).all() for column in table.dtype.names)
    assert table["area"].sum() <= np.count_nonzero(~absent)


def test_extraction_can_be_cancelled(stacks):
    with pytest.raises(Cancelled):
        extract.find_objects(*stacks, DetectionSettings(), Feedback(is_cancelled=lambda: True))


def test_taking_and_joining_objects_keeps_each_with_its_ring(stacks):
    objects = found(stacks)
    dark = objects.table["contrast"] < 0
    joined = Objects.concatenate([objects.take(dark), objects.take([]), objects.take([3, 0])])
    rows = [*np.flatnonzero(dark), 3, 0]
    rings = [polygon.ExportToWkt() for polygon in polygons(objects)]
    assert np.array_equal(joined.table, objects.table[rows])
    assert [polygon.ExportToWkt() for polygon in polygons(joined)] == [rings[row] for row in rows]


@pytest.mark.parametrize(
    "settings",
    [
        {"sensitivity": 1.5},
        {"sensitivity": np.nan},
        {"rule": "best"},
        {"shape": "circle"},
        {"threshold": -1},
        {"max_area_px": 0},
        {"min_area_px": 30, "max_area_px": 20},
        {"pixel_size_m": np.inf},
    ],
    ids=str,
)
def test_settings_out_of_range_are_refused(settings):
    with pytest.raises(ParameterError):
        DetectionSettings(**settings)
