"""Which frames show something new. A video whose frame rate was raised repeats the others."""

from __future__ import annotations

import numpy as np
from scipy import ndimage

from ...common.stacks import frames_with_data
from .. import constants as c
from .evidence import least_noise, overall_noise
from .images import chunks, spread_over

__all__ = ["fresh_frames", "fresh_if_rate_was_raised"]

# A good copy's change is below this share of the noise. Radar frames differ little more.
_CLEAN_SHARE = 0.1
# A codec goes on refining a repeated picture. Its change at the spots, and its strongest anywhere,
# stay below these shares of a fresh frame's.
_SPOT_SHARE, _STRONGEST_SHARE = 1 / 6, 2 / 3
# One of so many frames in a row is fresh, as at 5 frames a second raised to 30, or at 1.
_SHORT_RUN, _LONG_RUN = 7, 31
# A spot is three pixels across, so every third pixel shows them all.
_SPOTS = np.s_[:, ::3, ::3]


def fresh_frames(
    difference: np.ndarray, frames: np.ndarray, usable: np.ndarray, least: float
) -> np.ndarray:
    """Those of the `usable` frames that differ from the last one kept by more than a copy would."""
    return _fresh(difference[_SPOTS], frames, usable, least)


def fresh_if_rate_was_raised(frames: np.ndarray, background: np.ndarray) -> np.ndarray | None:
    """The fresh frames, if so many others repeat them that B should be fitted again; or None."""
    usable = frames_with_data(frames)
    least = least_noise(background[_SPOTS][usable[len(usable) // 2]])
    fresh = _fresh(frames[_SPOTS] - background[_SPOTS], frames, usable, least)
    return fresh if 3 <= len(fresh) <= 2 / 3 * len(usable) else None


def _fresh(spots: np.ndarray, frames: np.ndarray, usable: np.ndarray, least: float) -> np.ndarray:
    """As `fresh_frames`, from D − B at `_SPOTS`. No noise is taken to be lower than `least`."""
    if len(usable) < 2:
        return usable
    noise = max(overall_noise(spots[spread_over(usable, 5), ::2, ::2]), least)

    def strongest(one: int, other: int) -> float:
        return float(np.fmax.reduce(np.abs(frames[one] - frames[other]), None, initial=0))

    changes = _changes_at_spots(spots, usable, noise)
    step, is_dip = _dips(changes, _LONG_RUN)
    # A few spoilt frames make all others look quiet too, but they come at no steady pace.
    pace = np.diff(np.flatnonzero(~is_dip))
    if len(pace) < 3 or np.mean(pace >= _SHORT_RUN) < 3 / 4:
        step, is_dip = _dips(changes, _SHORT_RUN)
    by_chance = c.PEAK_SCORE * noise
    refined = _STRONGEST_SHARE * (strongest(usable[step], usable[step + 1]) - by_chance)
    limits = np.maximum((changes <= _CLEAN_SHARE) * by_chance, is_dip * refined)
    fresh = [usable[0]]
    for frame, limit in zip(usable[1:], limits):
        if not limit or strongest(frame, fresh[-1]) > limit:
            fresh.append(frame)
    return np.array(fresh)


def _dips(changes: np.ndarray, run: int) -> tuple[int, np.ndarray]:
    """A step to a fresh frame, if one in each `run` is, and which steps change far less than it."""
    # Not the largest: a codec's key frames change more.
    step = int(np.argsort(changes, kind="stable")[-max(len(changes) // run, 1)])
    is_quiet = changes < _SPOT_SHARE * changes[step]
    # Repeats are a short dip between fresh frames, not a quiet stretch of the clip.
    return step, is_quiet > ndimage.grey_opening(is_quiet, run, mode="constant")


def _changes_at_spots(spots: np.ndarray, usable: np.ndarray, noise: float) -> np.ndarray:
    """The mean change of D − B from each frame to the next over the noise, weighed by its square.

    A codec may renew as much of the ground in a repeat as in a fresh frame, but it moves no spot.
    """
    changes = []
    for steps in chunks(len(usable) - 1, spots.shape):
        samples = spots[usable[steps.start : steps.stop + 1]] / np.float32(noise)
        squares, change = samples * samples, np.fmax(np.abs(samples[1:] - samples[:-1]), 0)
        weight = np.fmax(np.maximum(squares[:-1], squares[1:]), 0)
        total = weight.sum(axis=(1, 2))
        changes.append((weight * change).sum(axis=(1, 2)) / np.where(total, total, 1))
    return np.concatenate(changes)
