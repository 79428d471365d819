"""Tests of a mover against its surroundings, in the frames themselves."""

from __future__ import annotations

import numpy as np

from .. import constants as c
from ..filtering.images import patches, quantile, remedian, spread_over
from .leads import bent
from .movers import Mover
from .scene import Scene

__all__ = [
    "carried",
    "is_echo",
    "is_ghost",
    "on_plain_ground",
    "seen_round",
    "standing_out",
    "steadiness",
]

# Where on a mover's way its pairs of frames begin, and the points that are compared round it.
_STARTS, _GRID = np.linspace(0, 1, 4), np.linspace(-1, 1, 17)
_RING = np.exp(2j * np.pi * np.arange(16) / 16)


def carried(mover: Mover, scene: Scene) -> float:
    """From −1 if the surroundings stay where they are, to +1 if they go with the mover.

    Roofs and treetops slide as the camera passes, and their dormers and branches look like traffic.
    In a few pairs of frames, "they stay" and "they move as it does" each leave an error.
    """
    frames = mover.frames
    centres = mover.centre[frames]
    travelled = np.cumsum(np.abs(np.diff(centres, prepend=centres[0])))
    stride = min(scene.car / 2, travelled[-1])
    first = np.searchsorted(travelled, _STARTS * (travelled[-1] - stride))
    first = np.minimum(first, len(frames) - 2)
    second = np.searchsorted(travelled, travelled[first] + stride)
    second = np.minimum(np.maximum(second, first + 1), len(frames) - 1)
    first, second = frames[first], frames[second]
    shift = mover.centre[second] - mover.centre[first]

    half = np.array([mover.body.width, mover.body.length]) / 2 + 2 * c.BLUR_PX
    across, along = (_GRID * (size + scene.car) for size in half)
    around = (np.abs(across[:, None]) > half[0]) | (np.abs(along) > half[1] + np.abs(shift).mean())
    before, stayed, moved = patches(
        scene.frames,
        np.concatenate([first, second, second]),
        mover.centre[np.concatenate([first, first, second])],
        mover.heading[np.concatenate([first] * 3)],
        (along + 1j * across[:, None])[around],
    ).reshape(3, -1)
    known = np.isfinite(before + stayed + moved)
    if not known.any():
        return 0.0
    changes = (stayed - before)[known], (moved - before)[known]
    if_still, if_carried = (np.abs(change - quantile(change, 0.5)).mean() for change in changes)
    return float((if_still - if_carried) / (if_still + if_carried + scene.least_noise))


def steadiness(mover: Mover, scene: Scene) -> float:
    """The share of its full contrast that a small spot keeps, less what the ground can explain.

    A vehicle's own brightness lasts, so on plain ground its contrast does. The foam on a wave's
    crest travels as steadily, but it flares up and fades.
    """
    frames, runs = mover.frames, c.SLOW_STEPS
    frames = spread_over(frames, len(frames) // runs * runs)
    if not len(frames):
        return 1.0
    offsets = np.append(c.BLUR_PX * _RING[::4], 1.5 * scene.car * _RING)
    values = patches(scene.frames, frames, mover.centre[frames], mover.heading[frames], offsets)
    means = np.sign(mover.body.contrast) * values.reshape(runs, -1, len(offsets)).mean(axis=1)
    own, ground = np.split(means, [-len(_RING)], axis=1)
    level = remedian(ground.T)[:, None]
    low, high = (quantile((own - level).max(axis=1), end / (runs - 1)) for end in (1, runs - 2))
    kept = max(low, 0) + c.PEAK_SCORE * quantile(np.abs(ground - level), 0.8)
    return float(kept / high) if kept < high else 1.0


def standing_out(mover: Mover, scene: Scene) -> float:
    """The step from the ground to a large body at its sides, as a share of its contrast."""
    body, frame = mover.body, spread_over(mover.frames, 3)
    inside, outside = max(body.width / 2 - 2 * c.BLUR_PX, 0), body.width / 2 + 3 * c.BLUR_PX
    beside = 1j * np.array([[-inside], [inside], [-outside], [outside]])
    offsets = bent(np.linspace(-0.4, 0.4, 40) * body.length + beside, mover.curvature)
    values = patches(scene.frames, frame, mover.centre[frame], mover.heading[frame], offsets)
    # At the edge of a road or a roof the two steps cancel. Each must show along most of the body.
    steps = (values[:, :2] - values[:, 2:]) / body.contrast
    return sum(quantile(steps[:, side], 1 / 3) for side in range(2)) / 2


def on_plain_ground(mover: Mover, scene: Scene, *, may_have_gaps: bool) -> bool:
    """Whether a large body differs from the ground far more than that varies."""
    body, frame = mover.body, spread_over(mover.frames, c.SAMPLED_FRAMES // 3)
    along, across = (_GRID * (size / 2 + 2 * scene.car) for size in (body.length, body.width))
    inside = (_GRID * body.length + 1j * _GRID[:, None] * body.width) / 2
    around = (along + 1j * across[:, None])[np.abs(across) > body.width / 2 + 3 * c.BLUR_PX]
    places = frame, mover.centre[frame], mover.heading[frame]
    own, ground = (remedian(patches(scene.frames, *places, each)) for each in (inside, around))
    level = quantile(ground, 0.5)
    step, roughness = np.abs(own - level), quantile(np.abs(ground - level), 0.8)
    if may_have_gaps:
        return c.EDGE_SHARE * quantile(step, 0.8) > roughness
    has_gaps = quantile(step.mean(axis=0), 0.1) < roughness
    return c.EDGE_SHARE * quantile(step, 0.5) > roughness and not has_gaps


def seen_round(mover: Mover, scene: Scene) -> float:
    """The share of the ground round a body that shows at the start, middle or end of its way."""
    body, frame = mover.body, spread_over(mover.frames, 3)
    length, width = body.length / 2 + scene.car / 2, body.width / 2 + scene.car / 2
    offsets = length * _RING.real + 1j * width * _RING.imag
    values = patches(scene.frames, frame, mover.centre[frame], mover.heading[frame], offsets)
    return float(np.isfinite(values).any(axis=0).mean())


def is_ghost(mover: Mover, others: list[Mover], scene: Scene) -> bool:
    """Whether it is a lorry with no sides on the track of a train, which leaves those in B."""
    if not (mover.kind == "clear" and mover.body.is_large and mover.body.fits_a_lane(scene.car)):
        return False
    frames = mover.frames
    for train in (other for other in others if other.body.length > c.LONGEST_COVER * scene.car):
        offset = (mover.centre[frames] - train.centre[frames]) * train.heading[frames].conjugate()
        beside = np.abs(offset.imag - train.curvature * offset.real**2 / 2)
        if np.mean((beside < scene.car / 2) & (np.abs(offset.real) < train.body.length)) > 0.5:
            return standing_out(mover, scene) < c.EDGE_SHARE / 4
    return False


def is_echo(mover: Mover, scene: Scene) -> bool:
    """Whether it is a small spot that the frames do not show against their median.

    What B takes in of a bus or a ship leaves such echoes, and they travel as cars do. So does the
    gap between two cars of a queue.
    """
    if mover.body.is_large or mover.kind == "colour":
        return False
    frame = spread_over(mover.frames, c.SAMPLED_FRAMES // 3)
    others = spread_over(np.arange(len(scene.times)), c.SAMPLED_FRAMES // 3)
    places = mover.centre[frame], mover.heading[frame]
    offsets = np.array([0, -1j, 1j]) * (mover.body.width / 2 + 2 * c.BLUR_PX)
    centres, headings = (np.tile(each, len(others)) for each in places)
    values = patches(scene.frames, np.repeat(others, len(frame)), centres, headings, offsets)
    ground = remedian(values.reshape(len(others), len(frame), -1))
    # What only the slow search finds is in the median too, so the frames alone must show it.
    shown = patches(scene.frames, frame, *places, offsets) - (mover.kind != "slow") * ground
    shares = (shown[:, :1] - shown[:, 1:]) / mover.body.contrast
    # Standing out from one side is enough: a neighbour may drive on the other.
    share = max(quantile(side, 0.5) for side in shares.T)
    return bool(np.isfinite(shares).any()) and share < c.EDGE_SHARE / 2
