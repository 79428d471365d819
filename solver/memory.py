"""How much memory a decomposition needs, so that callers can size their tiles."""

from __future__ import annotations

from .methods import method_module
from .prox.engine_numpy import PIECE_PIXELS

# The input, and its copy with missing values filled.
_INPUT_STACKS = 2
# The input, and B and S before and after blank frames are put back.
_LEAST_STACKS = 5
# Per pixel of a thread's piece, when every group is active; and per pixel of SPAMS's graph.
_OPERATOR_BYTES, _SPAMS_BYTES = 100, 2000
_IMAGES, _GRAM_MATRICES, _FIXED_BYTES = 6, 10, 16 << 20


def working_bytes(
    shape: tuple[int, ...],
    method: str = "elsd",
    solver: str = "fast",
    engine: str = "auto",
    threads: int = 2,
) -> int:
    """The peak memory of `decompose` on a float32 stack of `shape`, the input included."""
    count, pixels = shape[0], shape[1] * shape[2]
    stacks = max(_INPUT_STACKS + method_module(method, solver).WORKING_STACKS, _LEAST_STACKS)
    # The same for numba as for numpy, so that both cut a job into the same tiles.
    if engine == "spams":
        operator = _SPAMS_BYTES * pixels * min(threads, count)
    else:
        operator = _OPERATOR_BYTES * min(max(pixels, PIECE_PIXELS) * threads, count * pixels)
    dense = 4 * pixels * (count * stacks + _IMAGES) + 8 * _GRAM_MATRICES * count**2
    return int(dense + operator + _FIXED_BYTES)
