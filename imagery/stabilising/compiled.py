"""The numba kernels for stabilising, where they compile."""

from __future__ import annotations

import logging
import threading
from functools import cache
from types import SimpleNamespace

import numpy as np

from ...common.feedback import Feedback
from ...common.jit import numba_or_none

_log = logging.getLogger("elsd")


def kernels() -> SimpleNamespace | None:
    """`prefilter`, `evaluate` and `weighted_products`, or None if numpy has to do their work."""
    return None if numba_or_none() is None else _compile()


def wait_for_kernels(feedback: Feedback) -> None:
    """The first run ever compiles for several seconds, during which it can still be cancelled."""
    compiler = threading.Thread(target=kernels)
    compiler.start()
    while compiler.is_alive():
        feedback.check()
        compiler.join(0.1)


@cache
def _compile() -> SimpleNamespace | None:
    def empty(dimensions: int, dtype: type = np.float32) -> np.ndarray:
        return np.empty((0,) * dimensions, dtype)

    try:
        from .loops import evaluate, prefilter, weighted_products

        prefilter(empty(2), (np.float32(0),) * 8, empty(2))
        evaluate(empty(3), np.empty((0, 2, 2, 2), np.float32), 1, 0.0, empty(2))
        inputs = empty(2), empty(3), empty(1, np.intp), empty(1), empty(2)
        weighted_products(*inputs, empty(3, np.float64), empty(1), empty(1))
    except Exception as error:  # Compilers fail in many ways.
        _log.debug("The stabilising kernels do not compile: %r", error)
        return None
    return SimpleNamespace(
        prefilter=prefilter, evaluate=evaluate, weighted_products=weighted_products
    )
