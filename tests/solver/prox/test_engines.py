"""Loading the engines, in fresh processes, and limiting BLAS."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from threadpoolctl import threadpool_info, threadpool_limits

import elsd
from elsd.common.blas import blas_threads
from elsd.solver.prox.engines import available_engines, resolve_engine


def run_python(code, folder, **variables):
    environment = {**os.environ, **variables}
    environment.pop("NUMBA_CACHE_DIR", None)
    done = subprocess.run(
        [sys.executable, "-c", code], cwd=folder, env=environment, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


def test_numba_is_preferred():
    assert available_engines() == ["numpy", "numba", "spams"]
    assert resolve_engine("auto") == "numba"


@pytest.mark.parametrize(
    "numba_source",
    [
        "raise ImportError",
        "raise SystemError('built for another numpy')",
        "class config: DISABLE_JIT = False\ndef njit(**options): raise OSError",
    ],
)
def test_a_broken_numba_leaves_the_numpy_engine(tmp_path, numba_source):
    (tmp_path / "numba.py").write_text(numba_source)
    code = """
import sys
sys.modules["spams"] = sys.modules["scipy"] = None
import numpy as np
from elsd.common.errors import SetupError
from elsd.solver import decompose
frames = np.random.default_rng(0).random((4, 8, 8))
print(decompose(frames).engine)
for engine in ("numba", "spams"):
    try:
        decompose(frames, engine=engine)
    except SetupError as error:
        print(error)
"""
    engine, no_numba, no_spams = run_python(code, tmp_path).splitlines()
    assert engine == "numpy"
    assert "package numba" in no_numba
    assert "package spams-bin" in no_spams


def test_kernels_are_cached_where_the_plugin_folder_is_read_only(tmp_path):
    source = Path(elsd.__file__).parent
    for name in ("common", "solver"):
        target = tmp_path / "elsd" / name
        shutil.copytree(source / name, target, ignore=shutil.ignore_patterns("__pycache__"))
        # Permissions do not stop root, but a file in the cache folder's place stops everyone.
        for package in list(target.rglob("__init__.py")):
            package.with_name("__pycache__").touch()
    shutil.copy(source / "__init__.py", tmp_path / "elsd")
    code = """
from elsd.solver.prox import engines, kernels
print(engines.resolve_engine("auto"), sum(kernels.sweep.stats.cache_hits.values()))
"""
    home = {"HOME": str(tmp_path / "home"), "XDG_CACHE_HOME": str(tmp_path / "home")}
    assert [run_python(code, tmp_path, **home) for _ in range(2)] == ["numba 0", "numba 1"]


def test_overlapping_blas_limits_restore_the_original():
    def fewest_threads():
        return min(
            each["num_threads"] for each in threadpool_info() if each["filepath"] in threaded
        )

    with threadpool_limits(2):
        # Other packages' wheels bring BLAS builds that only ever have one thread.
        threaded = {each["filepath"] for each in threadpool_info() if each["num_threads"] == 2}
        first, second = blas_threads(1), blas_threads(8)
        first.__enter__()
        second.__enter__()
        assert fewest_threads() == 1
        first.__exit__(None, None, None)
        assert fewest_threads() == 2
        second.__exit__(None, None, None)
        assert fewest_threads() == 2
