"""The fast solver against the paper's ADMM with SPAMS, on 200×200×60 of `bridges`.

Usage: scripts/benchmark solver [--skip-baseline]. The baseline takes minutes.
"""

from __future__ import annotations

import argparse
import os
import re
import subprocess
import sys
import tempfile
import time
from typing import Any, Callable

import numpy as np
from threadpoolctl import threadpool_limits

from elsd.common.cores import available_cores
from elsd.common.feedback import Feedback
from elsd.solver import decompose
from support.optimum import bridges, objective

SIDE, FRAMES = 200, 60
PAPER_WEIGHTS = {"lambda1": 1 / SIDE, "lambda2": 1 / SIDE / 5}
CLOSE = 1e-3


def timed(work: Callable[[], Any], repeats: int = 5) -> tuple[float, Any]:
    """The median seconds of several runs, and the last result."""
    seconds = []
    for _ in range(repeats):
        started = time.perf_counter()
        result = work()
        seconds.append(time.perf_counter() - started)
    return float(np.median(seconds)), result


def print_table(*rows: tuple[Any, ...]) -> None:
    for row in (rows[0], ["---"] * len(rows[0]), *rows[1:]):
        print("| " + " | ".join(map(str, row)) + " |")
    print(flush=True)


def compare_solvers(frames: np.ndarray, with_baseline: bool) -> None:
    best = objective(frames, decompose(frames, tolerance=1e-6, **PAPER_WEIGHTS))
    settings = {
        "fast, numba": {"engine": "numba"},
        "fast, numpy": {"engine": "numpy"},
        "fast, numba, tolerance 1e-5": {"engine": "numba", "tolerance": 1e-5},
        "ADMM, numba": {"engine": "numba", "solver": "admm"},
    }
    runs = {
        name: timed(lambda chosen=chosen: decompose(frames, **chosen, **PAPER_WEIGHTS))
        for name, chosen in settings.items()
    }
    whole = early = float("nan")
    if with_baseline:
        # Progress is reported once an iteration.
        stamps = [time.perf_counter()]
        clock = Feedback(on_progress=lambda _: stamps.append(time.perf_counter()))
        result = decompose(frames, solver="admm", engine="spams", feedback=clock, **PAPER_WEIGHTS)
        runs["ADMM, SPAMS"] = (whole := stamps[-1] - stamps[0]), result
        needed = next(
            at for at, value in enumerate(result.history, 1) if value <= best * (1 + CLOSE)
        )
        early = stamps[needed] - stamps[0]
        print(
            f"ADMM with SPAMS is first within {CLOSE:g} after {needed} iterations, {early:.0f} s.\n"
        )
    print_table(
        ("Solver", "Seconds", "Iterations", "Above the best", "Speed-up", "If ADMM stops at 1e-3"),
        *(
            (
                name,
                f"{seconds:.3f}",
                result.iterations,
                f"{objective(frames, result) / best - 1:.1e}",
                f"{whole / seconds:.0f}×",
                f"{early / seconds:.0f}×",
            )
            for name, (seconds, result) in runs.items()
        ),
    )


def compare_with_products(frames: np.ndarray) -> None:
    """The peer is a float32 Gram matrix and a rank-r projection per iteration, and once more."""
    matrix, out = frames.reshape(FRAMES, -1), np.empty((FRAMES, SIDE * SIDE), np.float32)
    rows = []
    for engine in ("numba", "numpy"):

        def solve(threads: int | None, engine: str = engine) -> Any:
            return decompose(frames, engine=engine, threads=threads, **PAPER_WEIGHTS)

        alone, result = timed(lambda: solve(1))
        threaded, _ = timed(lambda: solve(None))
        basis = np.ones((FRAMES, result.rank), np.float32)
        with threadpool_limits(1):
            single_blas, _ = timed(lambda: solve(None))
            once, _ = timed(
                lambda v=basis: (matrix @ matrix.T, np.matmul(v, v.T @ matrix, out=out))
            )
        products = once * (result.iterations + 1)
        seconds = (f"{each:.3f}" for each in (threaded, single_blas, alone, products))
        rows.append((engine, *seconds, f"{alone / products:.1f}×"))
    header = ("Engine", "All threads", "BLAS set to one", "One thread", "Products", "Multiple")
    print_table(header, *rows)


def report_compiling() -> None:
    code = (
        "import time; from elsd.solver.prox.engines import resolve_engine; t = time.perf_counter();"
        "resolve_engine('numba'); print(time.perf_counter() - t)"
    )
    with tempfile.TemporaryDirectory() as cache:
        environment = {**os.environ, "NUMBA_CACHE_DIR": cache}
        first, later = (
            float(subprocess.check_output([sys.executable, "-c", code], env=environment))
            for _ in range(2)
        )
    print(f"Importing numba and compiling: {first:.1f} s. From the cache: {later:.1f} s.\n")


def report_vectorising() -> None:
    """Counts float32 arithmetic in x86 assembly. numba shows none for cached code, so recompile."""
    import numba

    from elsd.solver.prox import kernels

    rows = []
    for name in ("blend", "screen", "sweep", "measure"):
        cached = getattr(kernels, name)
        fresh = numba.njit(cached.signatures[0], error_model="numpy")(cached.py_func)
        assembly = fresh.inspect_asm(fresh.signatures[0])
        kinds = re.findall(r"\bv?(?:add|sub|mul|div)([ps])s\b", assembly)
        widest = next((kind for kind in ("zmm", "ymm", "xmm") if kind in assembly), "not x86")
        rows.append((name, kinds.count("p"), kinds.count("s"), widest))
    print_table(("Kernel", "Vector instructions", "Scalar", "Registers"), *rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--skip-baseline", action="store_true")
    arguments = parser.parse_args()
    frames = np.ascontiguousarray(bridges(FRAMES, slice(70, 70 + SIDE), slice(150, 150 + SIDE)))
    print(f"The paper's weights; every solver has {available_cores()} threads.\n")
    report_compiling()
    compare_solvers(frames, not arguments.skip_baseline)
    compare_with_products(frames)
    report_vectorising()


if __name__ == "__main__":
    main()
