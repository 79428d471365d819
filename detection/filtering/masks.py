"""Operations on the mask of one small image."""

from __future__ import annotations

import numpy as np
from scipy import ndimage

from ...common.jit import plain
from . import compiled

__all__ = ["box_of", "part_at", "parts_with", "row_counts", "values_in", "widened"]

_BY_SIDES = ndimage.generate_binary_structure(2, 1)


def box_of(mask: np.ndarray) -> tuple[int, int, int, int]:
    """The first row and the one after the last that a mask reaches, then the same columns."""
    row, col = mask.nonzero()
    return row[0], row[-1] + 1, col.min(), col.max() + 1


def row_counts(mask: np.ndarray) -> np.ndarray:
    """How many pixels of each row are in the mask."""
    return mask.sum(axis=1)


def values_in(image: np.ndarray, mask: np.ndarray) -> np.ndarray:
    """`image[mask]`, in a form that numba can compile."""
    return image.ravel()[mask.ravel()]


def part_at(mask: np.ndarray, seed: tuple[int, int]) -> np.ndarray:
    """The pixels of the mask that are joined to `seed` by their sides."""
    seeds = np.zeros(mask.shape, np.bool_)
    seeds[seed] = True
    return parts_with(mask, seeds)


def parts_with(mask: np.ndarray, seeds: np.ndarray) -> np.ndarray:
    """The same for all pixels of the mask `seeds`."""
    if loops := compiled.kernels():
        return loops.parts_with(plain(mask, bool), plain(seeds, bool))
    labels, count = ndimage.label(mask, _BY_SIDES)
    is_kept = np.zeros(count + 1, bool)
    is_kept[labels[seeds & mask]] = True
    return is_kept.take(labels)


def widened(mask: np.ndarray, rows: int, cols: int) -> np.ndarray:
    """The mask with so many rows more above and below, and columns on either side."""
    if loops := compiled.kernels():
        return loops.widened(plain(mask, bool), rows, cols)
    wider = mask.copy()
    for lines in [wider] * rows + [wider.T] * cols:
        lines[1:] |= lines[:-1]
        lines[:-1] |= lines[1:]
    return wider
