"""A picture carried onto a north-up raster and back."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from elsd.geo.georeference import Georeference
from elsd.geo.map_models import fit_projective
from elsd.geo.window import Window
from elsd.pipeline.viewing.north_up import NorthUp

WINDOW = Window(-7, 12, 90, 61)


@given(st.floats(0, 6.3), st.sampled_from([(1, 1), (1, -1), (2e-5, 1e-5)]), st.floats(0, 9))
def test_each_pixel_lands_at_its_place_on_the_map(turn, scale, perspective):
    corners = np.array([[0, 0], [90, 0], [90, 70], [0, 70]], float)
    leaning = corners + np.array([[perspective, 0], [-perspective, 0], [0, 0], [0, 0]])
    ground = leaning @ np.array([[np.cos(turn), np.sin(turn)], [np.sin(turn), -np.cos(turn)]])
    grid = Georeference(fit_projective(corners, ground * scale + (9, 42)))
    north_up = NorthUp.covering(WINDOW, grid)
    # Each pixel holds its own column.
    picture = np.tile(np.arange(WINDOW.width, dtype=np.float32) + WINDOW.col + 0.5, (61, 1))
    raster = north_up.to_raster(picture)

    rows, columns = np.nonzero(np.isfinite(raster))
    on_map = Georeference.from_geotransform(north_up.geotransform, "")
    expected = grid.to_grid(on_map.to_map(np.column_stack([columns, rows]) + 0.5))[:, 0]
    assert len(rows) > 0.9 * picture.size
    assert np.quantile(np.abs(raster[rows, columns] - expected), 0.9) < 0.15
    back = north_up.to_grid(np.nan_to_num(raster), WINDOW)
    assert np.abs(back - picture)[8:-8, 8:-8].max() < 0.25


def test_a_grid_that_is_north_up_already_is_left_alone():
    picture = np.ones(WINDOW.shape, np.float32)
    north_up = NorthUp.covering(WINDOW, Georeference.unknown())
    assert (
        north_up.geotransform == (-7, 1, 0, -12, 0, -1) and north_up.to_raster(picture) is picture
    )
