"""The kernels that `Compilable` code calls in place of this folder's functions."""

from __future__ import annotations

from typing import Any

from . import images, masks

__all__ = ["twins"]


def twins() -> dict[Any, Any]:
    """Each function that numba cannot compile, with the kernel of the same name."""
    from . import loops

    of_images = images.quantile, images.row_maxima, images.row_sums
    of_masks = masks.parts_with, masks.row_counts, masks.widened
    return {function: getattr(loops, function.__name__) for function in (*of_images, *of_masks)}
