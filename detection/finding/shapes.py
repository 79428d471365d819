"""The centre, size and direction of blobs, and how they stand out from their surroundings."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .blobs import Blobs
from .ground import Ground

__all__ = ["Shapes", "credible_scores", "measure", "mostly_outside"]

GHOST_SHARE = 0.6
TEXTURE = 1.4
RIM_PX = 1.2
WIDEST_PX = 6.0
WIDE_SHARE = 0.35

_AROUND = np.exp(2j * np.pi * np.arange(8) / 8)


@dataclass(frozen=True)
class Shapes:
    """One ellipse a blob. Points and directions are complex numbers, x + iy."""

    frame: np.ndarray
    centre: np.ndarray
    contrast: np.ndarray
    weight: np.ndarray  # of each pixel, summing to 1 in each blob
    variance: np.ndarray  # the mean over all directions
    stretch: np.ndarray  # what the long axis adds to it, turned by twice that axis's angle

    @property
    def length(self) -> np.ndarray:
        """Along the long axis, were the blob evenly filled."""
        return np.sqrt(12 * (self.variance + np.abs(self.stretch)))

    @property
    def breadth(self) -> np.ndarray:
        """Across the long axis."""
        return np.sqrt(12 * (self.variance - np.abs(self.stretch)))

    def reach(self, rows: np.ndarray, direction: np.ndarray) -> np.ndarray:
        """From the centre to the edge along a unit vector, were the blob evenly filled."""
        along = self.variance[rows] + (self.stretch[rows] * np.conj(direction) ** 2).real
        return np.sqrt(3 * along)


def measure(blobs: Blobs) -> Shapes:
    """Moments in which all of a blob's body counts alike, so a bright cab does not pull them."""
    height = np.abs(blobs.value)
    peak = blobs.max(height)
    rim = np.minimum(-blobs.max(-height) / peak, 0.3) * 0.8
    weight = np.minimum(height / blobs.spread(peak), 0.6).astype(float) - blobs.spread(rim)
    weight /= blobs.spread(blobs.sum(weight))
    point = (blobs.col + 0.5) + 1j * (blobs.row + 0.5)
    centre = blobs.sum(weight * point)
    offset = point - blobs.spread(centre)
    return Shapes(
        frame=blobs.first(blobs.frame),
        centre=centre,
        contrast=np.copysign(peak, blobs.sum(blobs.value)),
        weight=weight,
        variance=blobs.sum(weight * np.abs(offset) ** 2) / 2 + 1 / 12,
        stretch=blobs.sum(weight * offset**2) / 2,
    )


def mostly_outside(shapes: Shapes, ground: Ground) -> np.ndarray:
    """Blobs that are the rim of a vehicle whose centre lies beyond the edge of the picture."""
    beside = shapes.centre[:, None] + RIM_PX * _AROUND[::2]
    return np.isnan(_at(ground, shapes, beside)[0]).any(axis=1)


def _at(ground: Ground, shapes: Shapes, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    row, col = np.floor([points.imag, points.real]).astype(int)
    return ground.at(shapes.frame[:, None], row, col)


def credible_scores(blobs: Blobs, shapes: Shapes, ground: Ground, ghost_score: float) -> np.ndarray:
    """Each blob's score less what its surroundings explain; a ghost's is `ghost_score` at most."""
    rows = np.arange(len(blobs))[:, None]
    ring = shapes.centre[:, None] + _AROUND * (1.15 * shapes.reach(rows, _AROUND) + 1.5)
    outside = _at(ground, shapes, ring)
    step_in_difference, step_in_background = (
        np.nan_to_num(blobs.sum(shapes.weight * within)[:, None] - beyond)
        for within, beyond in zip(ground.at(blobs.frame, blobs.row, blobs.col), outside)
    )
    in_frame = np.abs(step_in_background + step_in_difference).mean(axis=1)
    in_background = np.abs(step_in_background).mean(axis=1)
    # A ghost, left where a vehicle stood, shows in the background alone.
    ghost = in_frame < GHOST_SHARE * in_background
    # An edge that shifts makes a change smaller than the edge itself.
    roughness = in_background / (TEXTURE * np.abs(shapes.contrast))
    # Cloud and changes of light reach beyond the blob.
    around = np.median(np.nan_to_num(outside[0]), axis=1) / shapes.contrast
    # A vehicle is a few pixels wide. Something much wider and faint is a wisp of cloud.
    narrow = np.clip((WIDEST_PX / shapes.breadth) ** 2, WIDE_SHARE, 1)
    trust = narrow * (1 - np.clip(around, 0, 1)) / np.hypot(1, roughness**2)
    return np.minimum(blobs.max(blobs.score) * trust, np.where(ghost, ghost_score, np.inf))
