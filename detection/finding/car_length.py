"""A car's length, measured on the clip's own movers."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...common.feedback import Feedback
from .. import constants as c
from ..filtering.images import binned, remedian
from ..settings import DetectionSettings
from .extract import prepare
from .model import clear_movers
from .movers import Mover
from .scene import scene_of

__all__ = ["measure_car_length"]


def measure_car_length(
    frames: np.ndarray, settings: DetectionSettings, feedback: Feedback
) -> float | None:
    """The typical length in pixels of what travels through `frames`; None if too little does.

    In fine pixels a car falls apart into roof, bonnet and shadow. So the frames are halved for as
    long as the same movers show, and come out longer. Halved frames show no length below a
    pixel, so none is given below half of `WORKING_LENGTH_PX`.
    """
    prepare(feedback)
    settings = replace(settings, tracking=True, vehicle_length_px=None, pixel_size_m=None)
    frames, pixel, length = np.asarray(frames, np.float32), 1, None
    finer: list[Mover] = []
    while len(frames) >= 3 and min(frames.shape[1:]) > 4 * c.WORKING_LENGTH_PX:
        frames, pixel = binned(frames, 2), 2 * pixel
        ground = np.broadcast_to(remedian(frames), frames.shape)
        scene = scene_of(frames - ground, ground, None, settings)
        movers = clear_movers(scene, c.TRACK_ODDS / 2, feedback) if scene else []
        movers = [mover for mover in movers if _may_be_a_car(mover, pixel)]
        if len(movers) < 3:
            if pixel == 2:  # faint movers may yet show in coarser pixels
                continue
            break
        typical, longer = _length_at(movers, 0.5), _length_at(movers, 0.75)
        is_resolved = typical > 0.6 * c.WORKING_LENGTH_PX
        if finer and not (is_resolved and _share_on(movers, finer) > 0.25):
            break
        has_settled = pixel * typical < 1.25 * (length or 0)
        is_tiny = pixel * longer < 0.6 * c.WORKING_LENGTH_PX
        length, finer = max(pixel * typical, c.WORKING_LENGTH_PX / (1 + is_tiny)), movers
        if has_settled or not is_resolved:
            break
    return length


def _may_be_a_car(mover: Mover, pixel: int) -> bool:
    """Aircraft are as wide as they are long. So is a car, but only as a mere spot."""
    is_spot = pixel == 2 and mover.body.length < 0.6 * c.WORKING_LENGTH_PX
    return is_spot or mover.body.length > 1.2 * mover.body.width


def _length_at(movers: list[Mover], share: float) -> float:
    """A quantile of length. A doubtful mover counts less, but no sure one outvotes another."""
    movers = sorted(movers, key=lambda mover: mover.body.length)
    votes = np.cumsum([min(mover.odds, c.TRACK_ODDS) for mover in movers])
    return movers[int(np.searchsorted(votes, share * votes[-1]))].body.length


def _share_on(movers: list[Mover], finer: list[Mover]) -> float:
    """The share of the `finer` movers' odds that lies on `movers`, whose pixels are double."""
    centres = 2 * np.array([mover.centre for mover in movers])
    reach = np.array([[1.5 * mover.body.length] for mover in movers])
    if centres.shape[1] != len(finer[0].centre):  # other frames were taken for repeats
        return 0.0
    on = [(np.abs(centres - part.centre) < reach).any(axis=0)[part.frames].mean() for part in finer]
    return float(np.average(on, weights=[part.odds for part in finer]))
