"""The numba kernels for stabilising, where they compile."""

from __future__ import annotations

from types import SimpleNamespace

import numpy as np

from ...common.jit import Kernels


def _load() -> SimpleNamespace:
    def empty(dimensions: int, dtype: type = np.float32) -> np.ndarray:
        return np.empty((0,) * dimensions, dtype)

    from .loops import fit, match, spline, warp

    taps, window = (np.float32(0),) * 8, (0, 0, 0, 0)
    spline.prefilter(empty(2), taps, empty(2))
    placement, cubic = (np.eye(3), 0.0, np.zeros((1, 1, 2)), (0.0, 0.0), 1.0), (taps, 2.0, 2, 8)
    warp.warp_tile(empty(2), window, placement, window, cubic, empty(2), window)
    colour = tuple(np.zeros((2, 1, 1), np.float32))
    warp.warp_halved(colour, window, placement, window, cubic, (empty(2), empty(2)))
    spline.evaluate(empty(3), empty(4), 1, 0.0, empty(2))
    view, patches = (empty(3), np.eye(3), 0.0), (empty(3), empty(1, np.intp), empty(1), empty(2))
    match.match(view, empty(2, np.float64), (1, 1.0, 0.0), *patches)
    pairs, models = empty(2, np.float64), empty(2, np.int64)
    information, trust = empty(3, np.float64), empty(1, np.float64)
    fit.fit(pairs, 1.0, pairs, pairs, information, trust, 0.0, 0, 0.0, models, 0.0)
    return SimpleNamespace(
        prefilter=spline.prefilter,
        evaluate=spline.evaluate,
        match=match.match,
        fit=fit.fit,
        warp_tile=warp.warp_tile,
        warp_halved=warp.warp_halved,
    )


kernels = Kernels(_load)
wait_for_kernels = kernels.wait
