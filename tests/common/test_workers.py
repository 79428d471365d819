import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given
from hypothesis import strategies as st

from elsd.common.cores import Cores, in_turn
from elsd.common.errors import Cancelled
from elsd.common.feedback import Feedback
from elsd.common.workers import Workers

PATIENCE_S = 60


def thread_of(_):
    time.sleep(0.002)
    return threading.get_ident()


@given(st.integers(1, 5), st.lists(st.integers()))
def test_results_come_in_order(threads, numbers):
    assert list(Workers(threads).map(abs, numbers)) == [abs(number) for number in numbers]


def test_pieces_run_side_by_side():
    all_there = threading.Barrier(3, timeout=PATIENCE_S)
    assert sorted(Workers(3).map(lambda _: all_there.wait(), range(3))) == [0, 1, 2]


def test_a_task_takes_no_core_that_another_task_has():
    cores = Cores(2)
    with cores.one_taken(), cores.one_taken():
        assert set(Workers(2).map(thread_of, range(20))) == {threading.get_ident()}


def test_a_core_helps_as_soon_as_its_task_ends():
    cores, has_begun, may_end, helped = Cores(2), *(threading.Event() for _ in range(3))

    def other_task():
        with cores.one_taken():
            has_begun.set()
            may_end.wait(PATIENCE_S)

    with ThreadPoolExecutor(1) as pool, cores.one_taken():
        pool.submit(other_task)
        has_begun.wait(PATIENCE_S)
        with Workers(2).ahead(lambda _: helped.set(), [0]):
            assert not helped.wait(0.05)
            may_end.set()
            assert helped.wait(PATIENCE_S)


def test_a_task_that_waits_for_its_turn_lends_its_core():
    helped = threading.Event()

    def task():
        with Cores(1).one_taken(), Workers(2).ahead(lambda _: helped.set(), [0]):
            take_a_turn()

    def take_a_turn():
        with in_turn(Feedback()):
            pass

    with ThreadPoolExecutor(1) as pool, in_turn(Feedback()):
        pool.submit(task)
        assert helped.wait(PATIENCE_S)


def test_after_an_error_no_piece_is_still_at_work():
    begun, ended = [], []

    def work(piece):
        if piece == 3:
            raise ZeroDivisionError
        begun.append(piece)
        time.sleep(0.02)
        ended.append(piece)

    with pytest.raises(ZeroDivisionError):
        Workers(3).run(work, range(500))
    assert sorted(begun) == sorted(ended)
    assert len(begun) < 499


@pytest.mark.parametrize("threads", [1, 3])
def test_cancelling_stops_the_pieces(threads):
    done = []
    with pytest.raises(Cancelled):
        Workers(threads, Feedback(is_cancelled=lambda: len(done) > 4)).run(done.append, range(500))
    assert len(done) < 10


@given(st.integers(1, 3), st.integers(1, 4), st.integers(0, 12))
def test_prefetching_keeps_the_order_and_stays_near(threads, batch, count):
    begun = []

    def make(piece):
        begun.append(piece)
        return -piece

    for piece, result in enumerate(Workers(threads).prefetch(make, range(count), batch)):
        assert result == -piece
        assert len(begun) <= piece + 2 * batch
    assert begun == list(range(count))


def test_the_next_piece_is_made_while_the_caller_works():
    made = [threading.Event() for _ in range(3)]
    for piece, _ in enumerate(Workers(2).prefetch(lambda at: made[at].set(), range(3), 1)):
        assert made[min(piece + 1, 2)].wait(PATIENCE_S)
