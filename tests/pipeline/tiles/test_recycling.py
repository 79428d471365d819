import pickle
import weakref

import numpy as np

from elsd.pipeline.tiles.recycling import Recycler

SHAPES = [(2, 3, 4), (0, 5), (10, 10)]


def block_lent_by(recycler, shapes=SHAPES):
    with recycler.lend(shapes) as arrays:
        return weakref.ref(arrays[0].base)


def test_tiles_that_run_at_once_share_no_memory():
    recycler = Recycler(3)
    block_lent_by(recycler)
    with recycler.lend(SHAPES) as one, recycler.lend(SHAPES) as other:
        assert [array.shape for array in one] == SHAPES
        for number, array in enumerate(one + other):
            array[:] = number
        assert all(np.all(array == number) for number, array in enumerate(one + other))


def test_memory_goes_to_the_next_tile_and_is_freed_after_the_last():
    recycler = Recycler(3)
    first = block_lent_by(recycler)
    assert block_lent_by(recycler)() is first() is not None
    block_lent_by(recycler)
    assert first() is None


def test_a_much_smaller_tile_does_not_hold_a_large_block():
    recycler = Recycler(3)
    large = block_lent_by(recycler)
    with recycler.lend([(4,)]):
        assert large() is None


def test_a_worker_keeps_nothing():
    recycler = pickle.loads(pickle.dumps(Recycler(3)))
    assert block_lent_by(recycler)() is None
