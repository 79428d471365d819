"""The numba kernels for filtering, where they compile."""

from __future__ import annotations

from types import ModuleType

import numpy as np

from ...common.jit import Kernels

__all__ = ["kernels"]


def _load() -> ModuleType:
    from . import loops

    line, image, stack = (np.empty((0,) * axes, np.float32) for axes in (1, 2, 3))
    indices, points = np.empty(0, np.intp), np.empty(0, complex)
    series, work = (stack, image, 1, 1, False), np.empty((3, 0, 0), np.float32)
    loops.binned(stack, 1, stack)
    loops.run_means(stack, stack, 1, stack)
    loops.sizes(series, indices, work, stack)
    loops.maxima(series, 0, 0, image, work, image)
    loops.patches(stack, indices, points, points, points, image)
    loops.part_at(np.ones((1, 1), bool), 0, np.ones((1, 1), bool))
    loops.remedian(image, line)
    return loops


kernels = Kernels(_load)
