"""Queues: cars that keep pace in single file, and so pass for one long body."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy import ndimage

from .. import constants as c
from ..filtering.images import patches, spread_over
from .leads import bent
from .movers import Mover
from .ownership import Owners
from .scene import Scene

__all__ = ["cars_of", "is_convoy"]


def cars_of(mover: Mover, scene: Scene) -> list[Mover]:
    """The cars that a long body consists of, if the frames show the road between them; or none."""
    body, car = mover.body, scene.car
    if not body.is_large or body.width > car:
        return []
    reach = round(body.length / 2 + car)
    along = np.arange(-reach, reach + 1)
    profile = _profile(mover, scene, along)
    # No car and no gap is as long as this, so the first leaves the roofs and the second the road.
    size = 2 * round(c.LARGE_LENGTH * car / 2) + 1
    roofs, road = ndimage.grey_closing(profile, size), ndimage.grey_opening(profile, size)
    is_uneven = roofs - road > c.EDGE_SHARE
    if not is_uneven[np.abs(along) < (body.length - car) / 2].all():
        return []
    is_on = is_uneven & (2 * profile > roofs + road)
    runs = [run for (run,) in ndimage.find_objects(ndimage.label(is_on)[0])]
    runs = [run for run in runs if abs(along[run].mean()) < body.length / 2]
    places = [float(np.average(along[run], weights=(profile - road)[run])) for run in runs]
    if not _are_a_queue(places, car):
        return []
    return [
        _part(mover, place, run.stop - run.start, (profile - road)[run].max())
        for place, run in zip(places, runs)
    ]


def is_convoy(mover: Mover, clear: Owners, car: float) -> bool:
    """Whether `clear` cars explain a slow body better. The gaps between them may change."""
    if not (mover.body.is_large and mover.body.fits_a_lane(car)):
        return False
    cars = clear.cars_on(mover)
    ahead = ((each.centre - mover.centre) * mover.heading.conjugate() for each in cars)
    places = [np.nanmean(offsets.real) for offsets in ahead]
    return _are_a_queue(places, car) and sum(each.odds for each in cars) > mover.odds


def _are_a_queue(places: list[float], car: float) -> bool:
    """Whether spots at these places along a lane are cars, and not the parts of a lorry.

    Two may be its ends, or itself and its trailer. Those with no room for a gap are its load.
    """
    return len(places) > 2 and bool(np.median(np.diff(sorted(places))) > car + c.BLUR_PX)


def _profile(mover: Mover, scene: Scene, along: np.ndarray) -> np.ndarray:
    """How far its lane stands out from both sides, as a share of its contrast.

    It is a mean over the frames, in which the ground slides by and evens out.
    """
    body, frame = mover.body, spread_over(mover.frames, c.SAMPLED_FRAMES)
    beside = 1j * np.array([[0], [-1], [1]]) * (body.width / 2 + 2 * c.BLUR_PX)
    offsets = bent(along + beside, mover.curvature)
    values = patches(scene.frames, frame, mover.centre[frame], mover.heading[frame], offsets)
    steps = (values[:, 0] - values[:, 1:].mean(axis=1)) / body.contrast
    return np.nansum(steps, axis=0) / np.maximum(np.isfinite(steps).sum(axis=0), 1)


def _part(mover: Mover, ahead: float, length: float, share: float) -> Mover:
    """The car that lies so far ahead of the mover's centre, with this share of its contrast."""
    bar = mover.body.as_bar(length, mover.body.width)
    return replace(
        mover,
        body=replace(bar, contrast=float(share * bar.contrast), is_large=False),
        centre=mover.centre + bent(np.array(ahead + 0j), mover.curvature) * mover.heading,
        score=mover.score.copy(),
        curvature=0.0,
    )
