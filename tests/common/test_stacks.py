import numpy as np
import pytest

from elsd.common.stacks import frames_with_data


@pytest.mark.parametrize("rows", [3, 33, 200])
def test_one_finite_value_anywhere_is_data(rows):
    stack = np.full((rows + 2, rows, 4), np.nan, np.float32)
    stack[0] = np.inf
    stack[np.arange(rows) + 1, np.arange(rows), 2] = 0
    assert frames_with_data(stack).tolist() == list(range(1, rows + 1))
