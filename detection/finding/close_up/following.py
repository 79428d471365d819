"""Following small patches of the frames by normalised cross-correlation."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import ndimage

from ....common.feedback import Feedback
from ....common.jit import plain
from ... import constants as c
from ...filtering.images import binned, patches, spread_over
from ..scene import Scene
from ..templates import grid

__all__ = ["SAMPLES", "CloseUp", "close_up_of", "follow_patches"]

# A car's length is sampled so many times: enough for its windscreen and its roof.
SAMPLES = 12
# In samples: half a patch, and how far it is sought from where it should be. At first its speed
# is unknown.
_HALF, _REACH, _FIRST_REACH = 4, 4, 9
_WEIGHTS = np.exp(-((np.arange(-_HALF, _HALF + 1) / _HALF) ** 2)).astype(np.float32)
_WEIGHTS /= _WEIGHTS.sum()
# Below these correlations a patch is lost, or is cut anew. Cutting it at each step would drift.
_LOST, _WORN = 0.7, 0.92
# How far the slopes in a patch may agree: 1 along a straight edge, and 0 round a spot.
_MOST_COHERENCE = 0.7
# The detail of one octave over that of the next. Sharp aerial frames have 0.65 to 0.85.
_LEAST_DETAIL = 0.5


class CloseUp(NamedTuple):
    """Some of a scene's frames, in which a car is two or three times as long as in the scene.

    Attributes:
        frames: Those frames.
        shown: The index of each in the scene.
        times: Each one's time.
        zoom: How many of their pixels a working pixel is across.
        sample: The distance between samples, in working pixels.
    """

    frames: np.ndarray
    shown: np.ndarray
    times: np.ndarray
    zoom: float
    sample: float

    def patches(
        self, step: np.ndarray, centre: np.ndarray, heading: np.ndarray, samples: np.ndarray
    ) -> np.ndarray:
        """As `images.patches`. `centre` is in working pixels, and the offsets are in samples."""
        offsets = samples * self.sample * self.zoom
        return patches(self.frames, step, centre * self.zoom, heading, offsets)

    def squares(self, step: np.ndarray, centre: np.ndarray, half: int) -> np.ndarray:
        """Upright patches of so many samples to each side."""
        return self.patches(step, centre, np.ones(len(step)), grid(half, half))

    def is_sharp(self) -> bool:
        """Whether it shows more than the scene does, as a soft or an enlarged video would not."""
        image = self.frames[len(self.frames) // 2]
        blurs = c.BLUR_PX * self.sample * self.zoom * np.array([0.75, 1.5, 3])
        blurred = [ndimage.gaussian_filter(image, blur) for blur in blurs]
        fine, coarse = (np.nansum(np.abs(band)) for band in np.diff(blurred, axis=0))
        return bool(fine > _LEAST_DETAIL * coarse)


def close_up_of(scene: Scene) -> CloseUp:
    """The close-up of a scene whose frames were binned."""
    shown, factor = spread_over(np.arange(len(scene.times)), c.SAMPLED_FRAMES), scene.pixel // 2
    firsts = (scene.shown == shown[:, None]).argmax(axis=1)
    frames = [binned(plain(scene.unbinned[at : at + 1]), int(factor)) for at in firsts]
    stack = np.concatenate(frames)
    return CloseUp(stack, shown, scene.times[shown], scene.pixel / factor, scene.car / SAMPLES)


def follow_patches(
    view: CloseUp, start: np.ndarray, seed: np.ndarray, feedback: Feedback
) -> np.ndarray:
    """The (patch, step) paths of the patches round `seed` at the steps `start`; NaN once lost.

    A patch that shows only a straight edge could slide along it, and is left out.
    """
    first = view.squares(start, seed, _HALF)
    is_distinct = _has_a_corner(first)
    start, seed, first = start[is_distinct], seed[is_distinct], first[is_distinct]
    paths = np.full((len(seed), len(view.times)), np.nan, complex)
    paths[np.arange(len(seed)), start] = seed
    for direction in (1, -1):
        live, step, reach = np.arange(len(seed)), start + direction, _FIRST_REACH
        velocity, template = np.zeros(len(seed), complex), first.copy()
        while len(live := live[(step[live] >= 0) & (step[live] < len(view.times))]):
            feedback.check()
            now, before = step[live], step[live] - direction
            last, elapsed = paths[live, before], view.times[now] - view.times[before]
            expected = last + velocity[live] * elapsed
            shift, likeness = _best_match(
                template[live], view.squares(now, expected, _HALF + reach)
            )
            place, is_found = expected + shift * view.sample, likeness > _LOST
            velocity[live] = (place - last) / elapsed
            paths[live[is_found], now[is_found]] = place[is_found]
            worn = is_found & (likeness < _WORN)
            template[live[worn]] = view.squares(now[worn], place[worn], _HALF)
            live, step, reach = live[is_found], step + direction, _REACH
    return paths


def _has_a_corner(squares: np.ndarray) -> np.ndarray:
    """Whether the slopes in each point more ways than one, by the structure tensor."""
    down, across = np.gradient(squares, axis=(1, 2))
    tensor = (across + 1j * down) ** 2
    return np.abs(_weighted_means(tensor)) < _MOST_COHERENCE * _weighted_means(np.abs(tensor))


def _weighted_means(squares: np.ndarray) -> np.ndarray:
    return np.einsum("nij,i,j->n", squares, _WEIGHTS, _WEIGHTS)


def _best_match(template: np.ndarray, around: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Where each template fits in its larger square, from the middle, and the correlation there."""
    known = np.isfinite(around)
    around = np.where(known, around, np.float32(0))
    level = around.sum(axis=(1, 2)) / np.maximum(known.sum(axis=(1, 2), dtype=np.float32), 1)
    around = (around - level[:, None, None]) * known
    template = np.nan_to_num(template - _weighted_means(template)[:, None, None])
    windows = sliding_window_view(around, (1, *template.shape[1:]))[:, :, :, 0]
    products = np.einsum("nabij,nij->nab", windows, template * np.outer(_WEIGHTS, _WEIGHTS))
    variance = np.maximum(_window_means(around**2) - _window_means(around) ** 2, 0)
    spread = np.sqrt(variance) * np.sqrt(_weighted_means(template**2))[:, None, None]
    likeness = products / np.where(spread > 0, spread, np.inf)

    reach = likeness.shape[1] // 2
    # Of two places that fit alike, the nearer is the likelier.
    worth = likeness - c.STEERING * np.abs(grid(reach, reach) / reach) ** 2
    best = worth[:, 1:-1, 1:-1].reshape(len(worth), -1).argmax(axis=1)
    row, col = np.divmod(best, 2 * reach - 1)
    nine = sliding_window_view(likeness, (1, 3, 3))[np.arange(len(best)), row, col, 0]
    return col + 1j * row - (reach - 1) * (1 + 1j) + _summit(nine), nine[:, 1, 1]


def _window_means(squares: np.ndarray) -> np.ndarray:
    """The weighted mean under a patch, at each place where it fits."""
    rows = ndimage.correlate1d(squares, _WEIGHTS, axis=1)[:, _HALF:-_HALF]
    return ndimage.correlate1d(rows, _WEIGHTS, axis=2)[:, :, _HALF:-_HALF]


def _summit(nine: np.ndarray) -> np.ndarray:
    """Where a quadratic through each 3×3 values is highest, from the middle; 0 if it has no top."""
    (left, middle, right), (up, _, down) = nine[:, 1].T, nine[:, :, 1].T
    dx, dy = (right - left) / 2, (down - up) / 2
    xx, yy = 2 * middle - left - right, 2 * middle - up - down
    xy = (nine[:, 0, 2] + nine[:, 2, 0] - nine[:, 0, 0] - nine[:, 2, 2]) / 4
    determinant = xx * yy - xy**2
    has_top = (determinant > 0) & (xx > 0)
    top = (yy * dx - xy * dy + 1j * (xx * dy - xy * dx)) / np.where(has_top, determinant, np.inf)
    return top / np.maximum(np.abs(top), 1)
