"""Movers as objects: one row and one outline for each frame in which a mover shows."""

from __future__ import annotations

import numpy as np

from ..objects import OBJECT_DTYPE, Objects
from .movers import Mover
from .scene import Scene

__all__ = ["objects_of"]


def objects_of(movers: list[Mover], scene: Scene) -> Objects:
    """The movers' rows in the tile's own pixels and frames, in order of frame."""
    objects = Objects.concatenate([_rows(mover, scene) for mover in movers])
    return objects.take(np.argsort(objects.table["frame"], kind="stable"))


def _rows(mover: Mover, scene: Scene) -> Objects:
    body, ring, pixel = mover.body, mover.ring, scene.pixel
    _, rows, cols = scene.difference.shape
    x, y = mover.centre.real, mover.centre.imag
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
