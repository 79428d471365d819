"""A car's length and speed, measured on the clip's own movers."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import compress
from typing import NamedTuple

import numpy as np

from ...common.workers import Workers
from .. import constants as c
from ..filtering.images import binned, remedian
from ..settings import DetectionSettings
from .extract import prepare
from .model import clear_movers
from .movers import Mover
from .scene import scene_of

__all__ = ["measure_car_length", "measure_speed"]

_BUS_WIDTH_M = 2.5


class _Measure(NamedTuple):
    """A car's length in the frames' pixels, whether cars went many times as far, and how many."""

    length: float
    goes_far: bool
    cars: int


def measure_car_length(
    samples: Iterable[np.ndarray], settings: DetectionSettings, workers: Workers
) -> float | None:
    """The typical length in pixels of what travels through the frames; None if too little does.

    Each of `samples` is a stack whose frames lie farther apart in time than those of the last.
    The next is read only if the cars went a short way, or none showed: the median ground then
    holds most of a large car, and at best its edges show. What still goes less than twice its
    length is no car, but the bow of a ship or its foam.
    """
    prepare(workers.feedback)
    settings = replace(settings, vehicle_length_px=None, pixel_size_m=None)
    movers_in = partial(_movers_in, settings=settings, workers=workers)
    best = _Measure(0.0, False, 0)
    for index, frames in enumerate(samples):
        with workers.ahead(movers_in, _halvings(frames)) as levels:
            movers = map(_travelling, levels) if index else levels
            measure = _measure(movers, len(frames), settings.polarity == "darker")
        if measure is None:
            continue
        # Too long a length merges a queue's cars, so only the step from a part to the whole counts,
        # or that from a few movers, which may be buses, to many.
        if measure.length > 1.5 * best.length or measure.cars > 2 * best.cars:
            best = measure
        if measure.goes_far and measure.cars > 2:  # two may be the ends of a train
            break
    return best.length or None


def measure_speed(frames: np.ndarray, settings: DetectionSettings, workers: Workers) -> float:
    """How many car lengths the typical mover goes in a frame; 0 if none shows."""
    car_px = settings.car_px or c.WORKING_LENGTH_PX
    undoubled = replace(settings, vehicle_length_px=max(car_px, c.WORKING_LENGTH_PX))
    movers = _movers_in(frames, undoubled, workers)
    return _typical_speed(movers) * undoubled.working_pixel / car_px if movers else 0.0


def _movers_in(frames: np.ndarray, settings: DetectionSettings, workers: Workers) -> list[Mover]:
    """Those that show clearly against the median frame."""
    scene = scene_of(frames - remedian(frames), frames, None, replace(settings, tracking=True))
    return clear_movers(scene, c.TRACK_ODDS / 2, workers) if scene else []


def _travelling(movers: list[Mover]) -> list[Mover]:
    return [mover for mover in movers if mover.way > 2 * mover.body.length]


def _typical_speed(movers: list[Mover]) -> float:
    return float(np.median([mover.speed for mover in movers]))


def _halvings(frames: np.ndarray) -> Iterator[np.ndarray]:
    """The frames at half their size, at a quarter, and so on."""
    while len(frames) >= 3 and min(frames.shape[1:]) > 4 * c.WORKING_LENGTH_PX:
        frames = binned(np.asarray(frames, np.float32), 2)
        yield frames


def _measure(levels: Iterable[list[Mover]], frames: int, is_radar: bool) -> _Measure | None:
    """The length in the coarsest pixels that still show it, from the movers in each halving.

    In fine pixels a car falls apart into roof, bonnet and shadow, and a soft or faint one does
    not show at all. So the frames are halved until movers show, and then for as long as the same
    ones do. Halved frames show no length below a pixel, so none is given below half of
    `WORKING_LENGTH_PX`. Radar smears a car's shadow along its way, which makes it slender too.
    """
    pixel, measure, most = 1, None, 0
    finer: list[Mover] = []
    for found in levels:
        pixel *= 2
        movers = [mover for mover in _less_couplings(found, frames) if _may_be_a_car(mover, pixel)]
        most = max(most, len(movers))
        if len(movers) < (3 if most > 4 else 2) or not _agree(movers):  # two do not outvote many
            if finer:
                break
            continue
        typical, longer = _length_at(movers, 0.5), pixel * _length_at(movers, 0.75)
        # Among small cars, lorries are all that is left here. They are no wider, and cover few.
        width = float(np.median([mover.body.width for mover in movers]))
        least_share = 0.15 if width > 2 * c.BLUR_PX else 0.3
        if finer and not (typical > 3 * c.BLUR_PX and _share_on(movers, finer) > least_share):
            break
        is_tiny = longer < 0.6 * c.WORKING_LENGTH_PX
        # Where only buses or wagons move, their width gives the scale.
        are_buses = not is_radar and typical > (c.SLENDER + 0.5) * max(width, 2 * c.BLUR_PX)
        length = width * c.CAR_LENGTH_M / _BUS_WIDTH_M if are_buses else typical
        length = max(pixel * length, c.WORKING_LENGTH_PX / (1 + is_tiny))
        goes_far = pixel * _typical_speed(movers) * frames > c.LONGEST_COVER * length
        measure, finer = _Measure(length, goes_far, len(movers)), movers
        if are_buses:  # coarser pixels would hide how slender they are
            break
    return measure


def _may_be_a_car(mover: Mover, pixel: int) -> bool:
    """No car is as slender as a train, or as wide as an aircraft unless it is a mere spot."""
    length, width = mover.body.length, mover.body.width
    is_spot = pixel == 2 and length < 0.6 * c.WORKING_LENGTH_PX
    return is_spot or 1.2 * width < length < 2 * c.SLENDER * max(width, 2 * c.BLUR_PX)


def _less_couplings(movers: list[Mover], frames: int) -> list[Mover]:
    """Mere points that keep exact pace in single file are the gaps in a train, and count as one."""
    points = [mover for mover in movers if mover.body.length < 2 * c.BLUR_PX]
    velocity = np.array([point.velocity[point.frames].mean() for point in points])
    place = np.array([point.centre[point.frames].mean() for point in points])
    place = place + velocity * [frames / 2 - point.frames.mean() for point in points]
    keeps_pace = np.abs(np.abs(velocity) - np.abs(velocity[:, None])) * frames < c.BLUR_PX
    # On an arc too, the line between two points lies along their mean heading.
    gap = (place - place[:, None]) * np.exp(-1j * np.angle(velocity + velocity[:, None]))
    follows = np.tril(keeps_pace & (np.abs(gap.imag) < 2 * c.BLUR_PX), -1).any(axis=1)
    coupled = set(compress(points, follows))
    return [mover for mover in movers if mover not in coupled]


def _agree(movers: list[Mover]) -> bool:
    """Whether a second mover bears out the typical length. One alone may be a lorry or a train."""
    ratios = np.array([mover.body.length for mover in movers]) / _length_at(movers, 0.5)
    return np.count_nonzero((ratios > 1 / 2) & (ratios < 2)) > 1


def _votes(movers: list[Mover]) -> list[float]:
    """A doubtful mover counts less, but no sure one outvotes another."""
    return [min(mover.odds, c.TRACK_ODDS) for mover in movers]


def _length_at(movers: list[Mover], share: float) -> float:
    """A quantile of length."""
    movers = sorted(movers, key=lambda mover: mover.body.length)
    votes = np.cumsum(_votes(movers))
    return movers[int(np.searchsorted(votes, share * votes[-1]))].body.length


def _share_on(movers: list[Mover], finer: list[Mover]) -> float:
    """The share of the `finer` movers' votes that lies on `movers`, whose pixels are double."""
    centres = 2 * np.array([mover.centre for mover in movers])
    reach = np.array([[1.5 * mover.body.length] for mover in movers])
    if centres.shape[1] != len(finer[0].centre):  # other frames were taken for repeats
        return 0.0
    on = [(np.abs(centres - part.centre) < reach).any(axis=0)[part.frames].mean() for part in finer]
    return float(np.average(on, weights=_votes(finer)))
