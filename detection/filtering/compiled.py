"""The numba kernels for filtering, where they compile."""

from __future__ import annotations

from types import ModuleType

import numpy as np

from ...common.jit import Kernels

__all__ = ["kernels"]


def _load() -> ModuleType:
    from . import loops

    line, image, stack = (np.empty((0,) * axes, np.float32) for axes in (1, 2, 3))
    indices, points, mask = np.empty(0, np.intp), np.empty(0, complex), np.empty((0, 0), bool)
    series, work = (stack, image, 1, 1, False), np.empty((2, 0, 0), np.float32)
    loops.binned(stack, 1, 1, stack)
    loops.sizes(series, indices, work, stack)
    loops.maxima(series, 0, 0, image, work, image)
    loops.patches(stack, indices, points, points, points, image)
    loops.parts_with(mask, mask)
    loops.widened(mask, 1, 1)
    loops.quantile(np.empty(0), 0.5)
    loops.remedian(image, indices, line)
    return loops


kernels = Kernels(_load)
