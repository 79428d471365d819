"""Kernels that cannot be loaded."""

import importlib

import pytest

from elsd.common.feedback import Feedback
from elsd.common.jit import Kernels


def test_kernels_that_fail_to_load_are_left_to_numpy_with_one_warning():
    pytest.importorskip("numba")
    kernels, warnings = Kernels(lambda: importlib.import_module("moved_away")), []
    for _ in range(2):
        kernels.wait(Feedback(warn=warnings.append))
    assert kernels() is None
    (warning,) = warnings
    assert "moved_away" in warning
    assert "__pycache__" in warning
