import numpy as np
import pytest

from elsd.geo.window import Window
from elsd.pipeline import RunSettings, detect
from elsd.pipeline.tiles.ending import Ending
from elsd.pipeline.tiles.plan import Tile
from elsd.pipeline.tiles.tile_task import TileTask
from support.planted import exactly, planted_clip


def tile(place):
    cell = Window(100 * place, 0, 100, 100)
    return Tile(cell, cell, cell, range(10), range(10))


def order_of(ending, places):
    left = list(places)
    return [left.pop(ending.choose([tile(place) for place in left])) for _ in places]


@pytest.mark.parametrize(
    ("objects", "order"),
    [
        ({}, [0, 1, 2, 3]),
        ({0: 10, 1: 20, 2: 900, 3: 800}, [2, 1, 3, 0]),
        ({0: 900, 1: 800, 2: 20, 3: 10}, [0, 2, 1, 3]),
        ({0: 10, 1: 20, 3: 900}, [3, 1, 2, 0]),
    ],
)
def test_busy_and_quiet_tiles_take_turns_and_the_quietest_is_last(objects, order):
    ending = Ending()
    for place, count in objects.items():
        ending.note(tile(place), count)
    assert order_of(ending, range(4)) == order


def test_a_busy_tile_waits_for_the_time_window_before_it():
    ending = Ending()
    ending.note(tile(1), 900)
    ending.note(tile(0), 10)
    assert ending.choose([tile(0), tile(1)._replace(kept=range(10, 20))]) == 0


def test_the_last_time_window_begins_where_the_traffic_is(monkeypatch):
    busy, _ = planted_clip(frames=48)
    stack = np.concatenate([np.repeat(busy[:1], 48, axis=0), busy], axis=2)
    started, run = [], TileTask.run

    def noted(task, *arguments):
        started.append((task.tile.kept.start > 0, task.tile.cell.col > 0))
        return run(task, *arguments)

    monkeypatch.setattr(TileTask, "run", noted)
    alone, shared = (
        detect(stack, stabilise=False, run=RunSettings(tile_px=128, window_frames=24, threads=n))
        for n in (1, 2)
    )
    assert started[:4] == [(False, False), (False, True), (True, True), (True, False)]
    assert alone.detections and exactly(alone) == exactly(shared)
