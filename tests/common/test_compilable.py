"""Plain numpy that numba compiles as it is."""

import subprocess
import sys

import pytest

pytest.importorskip("numba")

MODULE = """
import numpy as np
import factors
from elsd.common.compilable import Compilable

compilable = Compilable(dict)

def scaled(values):
    return values * factors.FACTOR

@compilable(np.zeros(0))
def total(values):
    return scaled(values).sum()
"""
SCRIPT = """
import sums, numpy
kernel = sums.compilable.kernels()[sums.total.__wrapped__]
print(sums.total(numpy.ones(4)), len(kernel.stats.cache_hits))
"""


def test_the_cache_is_used_until_a_constant_in_another_file_changes(tmp_path):
    (tmp_path / "sums.py").write_text(MODULE)
    results = []
    for factor in (2, 2, 30):
        (tmp_path / "factors.py").write_text(f"FACTOR = {factor}")
        command = [sys.executable, "-c", SCRIPT]
        results.append(subprocess.check_output(command, cwd=tmp_path, text=True).split())
    assert results == [["8.0", "0"], ["8.0", "1"], ["120.0", "0"]]
