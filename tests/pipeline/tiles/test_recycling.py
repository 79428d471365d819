import pickle
import threading
import weakref

import numpy as np

from elsd.pipeline.tiles.recycling import Recycler

SHAPES = [(2, 3, 4), (0, 5), (10, 10)]


def expecting(tiles):
    recycler = Recycler()
    recycler.expect(tiles)
    return recycler


def wait_for_fetching():
    for thread in threading.enumerate():
        if thread.name == "elsd-memory":
            thread.join()


def block_lent_by(recycler, shapes=SHAPES):
    with recycler.lend(shapes) as arrays:
        return weakref.ref(arrays[0].base)


def test_tiles_that_run_at_once_share_no_memory():
    recycler = expecting(3)
    block_lent_by(recycler)
    with recycler.lend(SHAPES) as one, recycler.lend(SHAPES) as other:
        assert [array.shape for array in one] == SHAPES
        for number, array in enumerate(one + other):
            array[:] = number
        assert all(np.all(array == number) for number, array in enumerate(one + other))


def test_memory_goes_to_the_next_tile_and_is_freed_after_the_last():
    recycler = expecting(3)
    first = block_lent_by(recycler)
    assert block_lent_by(recycler)() is first() is not None
    block_lent_by(recycler)
    assert first() is None


def test_a_much_smaller_tile_does_not_hold_a_large_block():
    recycler = expecting(3)
    large = block_lent_by(recycler)
    with recycler.lend([(4,)]):
        assert large() is None


def test_a_worker_keeps_nothing():
    recycler = pickle.loads(pickle.dumps(expecting(3)))
    assert block_lent_by(recycler)() is None


def test_memory_that_was_fetched_ahead_serves_a_somewhat_larger_tile():
    recycler = Recycler()
    recycler.fetch_ahead(2, [(100,)])
    wait_for_fetching()
    recycler.expect(2)
    assert recycler.spare_bytes == 800
    with recycler.lend([(130,)]) as (array,):
        assert (array.base.size, recycler.spare_bytes) == (150, 400)


def test_fetching_never_writes_into_a_tile():
    recycler = Recycler()
    recycler.fetch_ahead(1, [(2**26,)])
    recycler.expect(1)
    with recycler.lend([(2**26,)]) as (array,):
        array[::-1] = 1
        wait_for_fetching()
        assert array.all()


def test_memory_that_no_tile_will_borrow_is_freed():
    recycler = Recycler()
    recycler.fetch_ahead(2, SHAPES)
    recycler.expect(0)
    assert recycler.spare_bytes == 0
