from concurrent.futures import ThreadPoolExecutor

import pytest

from elsd.common.cores import in_turn
from elsd.common.errors import Cancelled
from elsd.common.feedback import Feedback


def take_a_turn(feedback):
    with in_turn(feedback):
        return "had a turn"


def test_a_thread_that_waits_for_its_turn_can_be_cancelled():
    with ThreadPoolExecutor(1) as pool, in_turn(Feedback()), pytest.raises(Cancelled):
        pool.submit(take_a_turn, Feedback(is_cancelled=lambda: True)).result(timeout=60)


def test_an_error_ends_the_turn():
    with pytest.raises(ZeroDivisionError), in_turn(Feedback()):
        raise ZeroDivisionError
    with ThreadPoolExecutor(1) as pool:
        cancelled = Feedback(is_cancelled=lambda: True)  # so that it could not wait for ever
        assert pool.submit(take_a_turn, cancelled).result() == "had a turn"
