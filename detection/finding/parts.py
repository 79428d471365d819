"""Blobs that belong to a neighbour: a lorry's cab, a shadow, the halo that sharpening adds."""

from __future__ import annotations

import numpy as np

from ..tracking.neighbours import nearby
from .blobs import Blobs
from .scores import CLEAR_SCORE
from .shapes import Shapes

__all__ = ["attach_parts"]

TOUCHING_PX = 1.0  # between two blobs' edges, which blur has already moved outwards
COUPLING_PX = 2.5
TRAILER_ELONGATION = 2.0
CAB_SHARE = 0.55  # of the trailer's length, at most
HALO_SHARE = 0.3  # of the vehicle's contrast, at most
HALO_PX = 3.0


def attach_parts(blobs: Blobs, shapes: Shapes, score: np.ndarray) -> np.ndarray:
    """For each blob, the blob it is part of: itself, another, or -1 when it is no vehicle.

    Only clear blobs claim their neighbours.
    """
    owner = np.arange(len(blobs))
    # Frames laid side by side, far apart, make one search of them all.
    place = shapes.centre + shapes.frame * (2.0 * blobs.col.max() + 1000)
    length, breadth = shapes.length, shapes.breadth
    hosts = np.flatnonzero(score >= CLEAR_SCORE)
    host, part = nearby(place[hosts], place, length[hosts] + HALO_PX, 6)
    host = hosts[host]
    mass = blobs.sum(np.abs(blobs.value))
    lighter = mass[part] < mass[host]
    host, part = host[lighter], part[lighter]

    offset = shapes.centre[part] - shapes.centre[host]
    direction = np.exp(1j * np.angle(offset))
    host_reach, part_reach = shapes.reach(host, direction), shapes.reach(part, direction)
    gap = np.abs(offset) - host_reach - part_reach
    ratio = shapes.contrast[part] / shapes.contrast[host]

    sideways = np.abs((offset * np.exp(-0.5j * np.angle(shapes.stretch[host]))).imag)
    in_line = sideways < breadth[host] / 2
    trailer = in_line & (length[host] > TRAILER_ELONGATION * breadth[host])
    coupled = (gap < COUPLING_PX) & (2 * part_reach < CAB_SHARE * length[host])
    unbroken = (gap < 0) & (ratio > 0)
    cab = trailer & (coupled | unbroken) & (np.abs(ratio) > HALO_SHARE)
    shadow = (ratio < 0) & (gap < TOUCHING_PX)
    halo = (ratio < 0) & (ratio > -HALO_SHARE) & (gap < HALO_PX)
    owner[part[shadow | halo]] = -1
    owner[part[cab]] = np.where(owner[host[cab]] < 0, -1, host[cab])
    return np.where(owner < 0, -1, owner[owner])
