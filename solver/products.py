"""The solvers' large matrix products, on scipy's BLAS.

Inside QGIS, numpy's products can be tens of times slower than outside. On Linux, QGIS loads GSL,
whose plain loops then answer numpy's CBLAS calls; scipy calls the Fortran names, which GSL lacks.
`scipy.linalg.blas` would copy strided blocks and hold the GIL, so this uses `cython_blas`.
"""

from __future__ import annotations

import ctypes
from functools import cache, lru_cache
from typing import Any

import numpy as np

_PREFIXES = {np.dtype(np.float32): "s", np.dtype(np.float64): "d"}
_SCALARS: dict[str, Any] = {"s": ctypes.c_float, "d": ctypes.c_double}
_LARGEST_INT = 2**31 - 1


def gram(matrix: np.ndarray) -> np.ndarray:
    """matrix @ matrix.T"""
    routine, layout = _routine("syrk", matrix.dtype), _layout(matrix)
    if routine is None or layout is None:
        return matrix @ matrix.T
    (rows, columns), (order, stride) = matrix.shape, layout
    lower = np.zeros((rows, rows), matrix.dtype)
    flipped = b"T" if order == b"N" else b"N"
    _call(routine, lower.dtype, b"U", flipped, rows, columns, 1.0, matrix, stride, 0.0, lower, rows)
    whole = lower + lower.T
    np.fill_diagonal(whole, lower.diagonal())
    return whole


def product(left: np.ndarray, right: np.ndarray) -> np.ndarray:
    """left @ right"""
    out = np.empty((len(left), right.shape[1]), np.result_type(left, right))
    product_into(out, left, right)
    return out


def product_into(out: np.ndarray, left: np.ndarray, right: np.ndarray, add: bool = False) -> None:
    """out = left @ right, or out += left @ right."""
    routine = _routine("gemm", out.dtype)
    of_out, of_left, of_right = _layout(out), _layout(left), _layout(right)
    if (
        routine is None
        or not (of_out and of_left and of_right and of_out[0] == b"N" and out.flags.writeable)
        or not out.dtype == left.dtype == right.dtype
        or (*out.shape, left.shape[1]) != (len(left), right.shape[1], len(right))
    ):
        out[:] = out + left @ right if add else left @ right
        return
    if np.may_share_memory(out, left) or np.may_share_memory(out, right):
        out[:] = out + product(left, right) if add else product(left, right)
        return
    # Fortran sees every matrix transposed, and so computes outᵀ = rightᵀ·leftᵀ.
    sizes = right.shape[1], len(left), len(right)
    operands = 1.0, right, of_right[1], left, of_left[1], float(add), out, of_out[1]
    _call(routine, out.dtype, of_right[0], of_left[0], *sizes, *operands)


def _layout(matrix: np.ndarray) -> tuple[bytes, int] | None:
    """Whether rows (N) or columns (T) are contiguous, and how far apart; None if neither is."""
    if matrix.size and matrix.flags.aligned:
        for order, view in ((b"N", matrix), (b"T", matrix.T)):
            stride, remainder = divmod(view.strides[0], view.itemsize)
            is_dense = view.strides[1] == view.itemsize and not remainder
            if is_dense and view.shape[1] <= stride and max(stride, len(view)) <= _LARGEST_INT:
                return order, stride
    return None


def _call(routine: Any, dtype: np.dtype, *arguments: Any) -> None:
    routine(
        *(
            each.ctypes.data if isinstance(each, np.ndarray) else _by_reference(each, dtype)
            for each in arguments
        )
    )


@lru_cache(1024, typed=True)
def _by_reference(argument: Any, dtype: np.dtype) -> Any:
    """BLAS only reads these, so that one copy serves all calls and threads."""
    if isinstance(argument, bytes):
        return argument
    kind = _SCALARS[_PREFIXES[dtype]] if isinstance(argument, float) else ctypes.c_int
    return ctypes.byref(kind(argument))


@cache
def _routine(name: str, dtype: np.dtype) -> Any:
    """A BLAS routine that takes 32-bit integers, or None."""
    try:
        from scipy.linalg import cython_blas
    except ImportError:
        return None
    capsule = getattr(cython_blas, "__pyx_capi__", {}).get(_PREFIXES.get(dtype, "?") + name)
    if capsule is None:
        return None
    signature = ctypes.PYFUNCTYPE(ctypes.c_char_p, ctypes.py_object)(
        ("PyCapsule_GetName", ctypes.pythonapi)
    )(capsule)
    if not signature.startswith(b"void (char *, char *, int *, int *"):
        return None
    address = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)(
        ("PyCapsule_GetPointer", ctypes.pythonapi)
    )(capsule, signature)
    return ctypes.CFUNCTYPE(None, *[ctypes.c_void_p] * (signature.count(b",") + 1))(address)
