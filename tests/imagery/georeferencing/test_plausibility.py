"""Georeferencing that is well formed, and wrong."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from osgeo import gdal

from elsd.common.errors import InputError
from elsd.imagery.clip import ClipOptions
from elsd.imagery.opening.choose_georeference import find_georeference
from support.deliveries import Log, in_memory, wkt
from support.geo import on_map

SIZE = (256, 192)
PIXELS = np.array([[20, 20], [230, 25], [225, 170], [25, 175], [120, 90], [70, 140.0]])
CORNERS = np.array([[0, 0], [256, 0], [256, 192], [0, 192]])


def placed(pixels, crs="EPSG:4326"):
    """Pixels of 1 m, north up."""
    return np.array(on_map(pixels * (1, -1), crs, 9.0123456, 42.9123456))


def warnings(path=None, dataset=None):
    log, options = Log(), ClipOptions(georeference_file=path and str(path))
    find_georeference(dataset, "a", SIZE, options, None, log.feedback)
    return log.warnings


def points_file(folder, pixels, ground, crs="EPSG:4326"):
    rows = [f"{x!r},{y!r},{c},{-r}" for (x, y), (c, r) in zip(ground.tolist(), pixels.tolist())]
    path = folder / "a.points"
    path.write_text("\n".join([f"#CRS: {crs}", "mapX,mapY,sourceX,sourceY", *rows]))
    return path


def index_file(folder, corners):
    ring = ",".join(f"{x!r} {y!r}" for x, y in corners.tolist())
    path = folder / "index.csv"
    path.write_text(f'name,geom\na,"POLYGON(({ring}))"')
    return path


def with_gcps(pixels, ground):
    dataset = in_memory(np.zeros(SIZE[::-1], np.uint8))
    pairs = zip(ground.tolist(), pixels.tolist())
    dataset.SetGCPs([gdal.GCP(*at, 0, *pixel) for at, pixel in pairs], wkt(4326))
    return dataset


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:32632", "EPSG:3857"])
@given(seed=st.integers(0, 1000), count=st.integers(3, 6))
def test_points_placed_to_half_a_pixel_draw_no_warning(tmp_path_factory, crs, seed, count):
    clicked = PIXELS[:count] + np.random.default_rng(seed).uniform(-0.5, 0.5, (count, 2))
    path = points_file(tmp_path_factory.mktemp("a"), clicked, placed(PIXELS[:count], crs), crs)
    assert warnings(path) == []


def test_a_mirror_image_is_named_whatever_its_source(tmp_path):
    swapped = placed(PIXELS)[:, ::-1]
    upward = in_memory(np.zeros((2, 2), np.uint8), geotransform=(5e5, 1, 0, 4e6, 0, 1), epsg=32632)
    for found in (
        warnings(points_file(tmp_path, PIXELS, swapped)),
        warnings(dataset=with_gcps(PIXELS, swapped)),
        warnings(dataset=upward),
    ):
        assert "mirror image" in found[-1] and "X and Y may be swapped" in found[-1]


@pytest.mark.parametrize("count", [4, 5, 6])
@pytest.mark.parametrize("wild", range(4))
def test_a_wild_point_is_named_by_its_line(tmp_path, count, wild):
    pixels, slip = PIXELS[:count], np.arange(count)[:, None] == wild
    place = rf"a\.points, line {wild + 3}: The point lies"
    for ground in (placed(pixels) + slip * (0, 1), placed(pixels) * np.where(slip, 10, 1)):
        with pytest.raises(InputError, match=place):
            warnings(points_file(tmp_path, pixels, ground))
    with pytest.raises(InputError, match=place + " outside the frame"):
        warnings(points_file(tmp_path, pixels + slip * 5e5, placed(pixels)))
    found = warnings(points_file(tmp_path, pixels, placed(pixels + slip * (0, 30))))
    assert f"line {wild + 3}: The point lies 30 pixels" in found[0]


def test_a_wild_gcp_is_named_by_its_number():
    ground = placed(PIXELS)
    ground[4, 0] += 1
    with pytest.raises(InputError, match="GCP 5: The point lies"):
        warnings(dataset=with_gcps(PIXELS, ground))


def test_rounded_coordinates_say_how_uncertain_the_speeds_are(tmp_path):
    assert warnings(index_file(tmp_path, placed(CORNERS).round(6))) == []
    # The frame spans 0.0017° of latitude.
    for digits, share in ((3, "0.001°, which makes speeds uncertain by up to 100%"), (4, " 6%")):
        assert share in warnings(index_file(tmp_path, placed(CORNERS).round(digits)))[0]
    found = warnings(points_file(tmp_path, PIXELS, placed(PIXELS).round(4)))
    assert "rounded to 0.0001°" in found[0]


def test_a_footprint_of_another_shape_than_the_frame_is_flagged(tmp_path):
    assert warnings(index_file(tmp_path, placed(CORNERS * (1.2, 1)))) == []
    (found,) = warnings(index_file(tmp_path, placed(CORNERS * (2, 1))))
    assert "a pixel is 2.0 times as long as it is wide" in found and "60°" in found
