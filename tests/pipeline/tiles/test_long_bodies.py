"""Bodies that no single tile, or no frame, shows whole."""

import numpy as np
import pytest

from elsd.pipeline import DetectionSettings, RunSettings, detect
from support.movers import Mover, render, straight

FRAMES = 60


def found(body, size, tile_px=None, **settings):
    return detect(
        render([body], FRAMES, shape=size),
        stabilise=False,
        detection=DetectionSettings(vehicle_length_px=5, **settings),
        run=RunSettings(tile_px=tile_px),
    ).detections


@pytest.mark.parametrize(
    ("start", "length", "shape"), [(170, 200, "outline"), (215, 200, "box"), (195, 110, "outline")]
)
def test_a_train_across_a_seam_is_one_object(start, length, shape):
    train = Mover(straight(start + 30j, 0.6 * np.exp(0.05j), FRAMES), 35, length, 3.5, 0.05)
    rows = found(train, (64, 400), tile_px=200, shape=shape)
    assert [row.frame for row in rows] == list(range(1, FRAMES + 1))
    assert len({row.track_id for row in rows}) == 1
    assert np.abs([row.x_px + 1j * row.y_px for row in rows] - train.path).max() < 3
    assert [np.ptp(np.array(row.ring)[:, 0]) for row in rows] == pytest.approx(
        [length] * FRAMES, rel=0.05
    )


def test_a_train_that_enters_the_picture_is_one_object_on_the_part_that_shows():
    train = Mover(straight(-10 + 30j, 0.6, FRAMES), 35, 200, 3.5)
    rows = found(train, (64, 300))
    assert [row.frame for row in rows] == list(range(1, FRAMES + 1))
    assert len({row.track_id for row in rows}) == 1
    fronts = [np.array(row.ring)[:, 0].max() for row in rows]
    assert fronts == pytest.approx(train.path.real + 100, abs=3)
