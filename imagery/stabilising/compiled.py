"""The numba kernels for stabilising, where they compile."""

from __future__ import annotations

from types import ModuleType

import numpy as np

from ...common.jit import Kernels


def _load() -> ModuleType:
    def empty(dimensions: int, dtype: type = np.float32) -> np.ndarray:
        return np.empty((0,) * dimensions, dtype)

    from . import loops

    loops.prefilter(empty(2), (np.float32(0),) * 8, empty(2))
    loops.evaluate(empty(3), empty(4), 1, 0.0, empty(2))
    inputs = empty(2), empty(3), empty(1, np.intp), empty(1), empty(2)
    loops.weighted_products(*inputs, empty(3, np.float64), empty(1), empty(1))
    return loops


kernels = Kernels(_load)
wait_for_kernels = kernels.wait
