"""Movers as objects: one row and one outline for each frame in which a mover shows."""

from __future__ import annotations

import numpy as np

from .. import constants as c
from ..objects import OBJECT_DTYPE, Objects
from .leads import bent
from .movers import Mover
from .scene import Scene

__all__ = ["objects_of"]


def objects_of(movers: list[Mover], scene: Scene) -> Objects:
    """The movers' rows in the tile's own pixels and frames, in order of frame."""
    objects = Objects.concatenate([_rows(mover, scene) for mover in movers])
    return objects.take(np.argsort(objects.table["frame"], kind="stable"))


def _rows(mover: Mover, scene: Scene) -> Objects:
    body, pixel = mover.body, scene.pixel
    shift, ring = _outline(mover)
    _, rows, cols = scene.difference.shape
    centre = mover.centre + shift * mover.heading
    x, y = centre.real, centre.imag
    shows = (mover.score > 0) & (x >= 0) & (x < cols) & (y >= 0) & (y < rows)
    frame = np.flatnonzero(np.append(shows, False)[scene.shown])  # a blank frame has −1
    at = scene.shown[frame]
    rings = pixel * ring * mover.heading[at, None]
    table = np.zeros(len(frame), OBJECT_DTYPE)
    table["frame"], table["x"], table["y"] = frame, pixel * x[at], pixel * y[at]
    table["width"], table["height"] = np.ptp(rings.real, axis=1), np.ptp(rings.imag, axis=1)
    table["area"], table["score"], table["contrast"] = (
        body.area * pixel**2,
        mover.score[at],
        body.contrast,
    )
    table["velocity_x"], table["velocity_y"] = (
        pixel * mover.velocity[at].real,
        pixel * mover.velocity[at].imag,
    )
    table["body_length"], table["body_width"] = body.length * pixel, body.width * pixel
    # Shared evenly, the odds add up again whichever tile or time window gives each row.
    table["log_odds"] = mover.odds / max(1, len(frame))
    vertices = np.column_stack([rings.real.ravel(), rings.imag.ravel()]).astype(np.float32)
    return Objects(table, vertices, len(ring) * np.arange(len(frame) + 1, dtype=np.int64))


def _outline(mover: Mover) -> tuple[complex, np.ndarray]:
    """The centroid of its outline, which lies inside a bend, and the outline about that."""
    ring = mover.body.ring
    if not mover.curvature:
        return 0j, ring
    # A straight side needs corners to bend at.
    sides = [
        np.linspace(start, stop, 1 + int(abs(stop - start) / c.WORKING_LENGTH_PX), endpoint=False)
        for start, stop in zip(ring, np.roll(ring, -1))
    ]
    ring = bent(np.concatenate(sides), mover.curvature)
    following = np.roll(ring, -1)
    areas = (ring.conjugate() * following).imag  # the shoelace formula
    centroid = complex(((ring + following) * areas).sum() / (3 * areas.sum()))
    return centroid, ring - centroid
