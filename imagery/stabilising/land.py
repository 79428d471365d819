"""Telling land from ships by the layout of the patches that match. Sizes assume metre pixels."""

from __future__ import annotations

import numpy as np
from scipy import ndimage

_LAND_PATCHES = 100  # A 400 m ship touches about 70.
_SHIP_SPREAD_PX = (24.0, 150.0)  # Standard deviation of its patches across it and along it


def mainland(matched: np.ndarray, shape: tuple[int, int]) -> np.ndarray:
    """Which patches join up into the largest body of land, or into more than any ship holds."""
    # Scattered boats and cars must not bridge the water between a ship and the shore.
    thick = ndimage.uniform_filter(matched.reshape(shape).astype(float), 3) > 0.5
    labels, _ = ndimage.label(thick)
    sizes = np.bincount(labels.ravel())
    sizes[0] = 0
    land = (sizes >= min(_LAND_PATCHES, max(int(sizes.max()), 1)))[labels]
    return ndimage.maximum_filter(land, 3).ravel()


def trust(matched: np.ndarray, land: np.ndarray) -> np.ndarray:
    """A weight for each patch: little offshore, unless there is hardly any mainland."""
    offshore = 0.01 if (matched & land).sum() > matched.sum() / 2 else 1.0
    return np.where(land, 1.0, offshore)


def could_be_one_ship(points: np.ndarray, lattice: np.ndarray) -> bool:
    """Whether `points` lie as closely as on a ship, in a lattice with room for more."""
    across, along = _spread(points)
    widest, longest = _SHIP_SPREAD_PX
    return bool(across < widest and along < longest and across < 0.5 * _spread(lattice)[0])


def _spread(points: np.ndarray) -> np.ndarray:
    centred = points - points.mean(0)
    return np.sqrt(np.abs(np.linalg.eigvalsh(centred.T @ centred / len(points))))
