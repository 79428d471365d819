"""A tile as the detector works on it: resized until a car is a few pixels long."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...common.jit import plain
from ...common.stacks import frames_with_data
from .. import constants as c
from ..filtering.evidence import least_noise
from ..filtering.fresh import fresh_frames
from ..filtering.images import binned, doubled
from ..filtering.speckle import in_logarithms
from ..settings import DetectionSettings

__all__ = ["Scene", "scene_of"]

_IGNORED_SIGN = {"any": 0, "brighter": -1, "darker": 1}


@dataclass(frozen=True)
class Scene:
    """The frames of a tile that show something new. Its pixels are the *working pixels*.

    Attributes:
        difference: D − B, NaN where data is missing.
        frames: D.
        unbinned: D as the tile has it, with all of its frames.
        colour: The colour differences at half that resolution; none for grey frames.
        times: Each frame's time, in frames.
        repeats: The times of the tile's frames that only repeat one of these.
        shown: For each frame of the tile, the frame here that shows it, or −1 if it is blank.
        pixel: How many of the tile's pixels a working pixel is across.
        car: A car's length.
        top_speed: How far anything moves in a frame, at most.
        least_noise: No noise is taken to be lower.
        ignored_sign: +1 if movers brighter than the ground are not wanted, −1 if darker; or 0.
        shortest: The length of the shortest body that is a vehicle.
    """

    difference: np.ndarray
    frames: np.ndarray
    unbinned: np.ndarray
    colour: tuple[np.ndarray, ...]
    times: np.ndarray
    repeats: np.ndarray
    shown: np.ndarray
    pixel: float
    car: float
    top_speed: float
    least_noise: float
    ignored_sign: int
    shortest: float


def scene_of(
    difference: np.ndarray,
    frames: np.ndarray,
    colour: np.ndarray | None,
    settings: DetectionSettings,
    ticks: np.ndarray | None = None,
) -> Scene | None:
    """The scene of a tile's stacks, or None if no frame has data. See `find_objects`."""
    car_px = settings.car_px or c.WORKING_LENGTH_PX
    pixel = settings.working_pixel

    def resized(stack: np.ndarray) -> np.ndarray:
        stack = np.asarray(stack, np.float32)
        return doubled(stack) if pixel < 1 else binned(stack, int(pixel))

    unbinned, difference, frames = frames, resized(difference), resized(frames)
    usable = frames_with_data(difference)
    if not len(usable):
        return None
    middle = usable[len(usable) // 2]
    if settings.polarity == "darker":
        difference, frames = in_logarithms(difference, frames, frames[middle])
    least = least_noise(frames[middle] - difference[middle])
    fresh = fresh_frames(difference, frames, usable, least) if settings.tracking else usable
    shown = np.full(len(difference), -1)
    shown[usable] = np.searchsorted(fresh, usable, "right") - 1
    clock = np.arange(len(shown)) if ticks is None or not settings.tracking else ticks
    kept = slice(fresh[0], fresh[-1] + 1) if fresh[-1] - fresh[0] < len(fresh) else fresh
    car = max(car_px / pixel, 3 * c.BLUR_PX)
    # Only where a car is clearly more than one spot can a cyclist be told from it. And a radar
    # shadow, or whatever else has one polarity, need not be as long as its vehicle.
    sees_cyclists = (
        car_px > c.WORKING_LENGTH_PX + c.BLUR_PX
        and settings.polarity == "any"
        and settings.min_area_px is None
    )
    return Scene(
        difference=plain(difference[kept]),
        frames=plain(frames[kept]),
        unbinned=unbinned,
        colour=() if colour is None else tuple(plain(resized(channel[kept])) for channel in colour),
        times=clock[fresh].astype(float),
        repeats=clock[np.setdiff1d(usable, fresh)],
        shown=shown,
        pixel=pixel,
        car=car,
        top_speed=settings.top_speed_px(car_px) / pixel,
        least_noise=least,
        ignored_sign=_IGNORED_SIGN[settings.polarity],
        shortest=c.SHORTEST * car * sees_cyclists,
    )
