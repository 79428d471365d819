"""Finding a frame that has jumped or turned too far for the patches to follow."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np
from scipy import fft, ndimage

from ...common.feedback import Feedback
from ...geo.alignment import Alignment, scaling, translation
from ...geo.window import Window
from .motion_fit import consensus
from .patches import Patches, View, vertex
from .warp import warp

_OVERVIEW_SIDE = 320
_TURNING_SIDE = 80
_TURN_STEP_DEGREES = 4  # Half a step moves the rim of the small overview by about a pixel.


class CoarseSearch:
    """Compares overviews of a frame and of `region` of the reference."""

    def __init__(self, reference: View, region: Window, feedback: Feedback) -> None:
        self._feedback = feedback
        self._factor = max(round(math.sqrt(region.width * region.height) / _OVERVIEW_SIDE), 1)
        self._to_grid = translation(region.col, region.row) @ scaling(self._factor)
        self._shape = (max(region.height // self._factor, 1), max(region.width // self._factor, 1))
        self._key = _resampled(self._overview(reference), self._shape).copy()
        self._patches: Patches | None = None

    def remember(self, aligned: View) -> None:
        """Compare with this frame from now on: the ground looks different as the view turns."""
        latest = _resampled(self._overview(aligned), self._shape)
        if np.isfinite(latest).sum() > 0.9 * np.isfinite(self._key).sum():
            self._key, self._patches = latest.copy(), None

    def motions(self, view: View, *, turning: bool) -> Iterator[np.ndarray]:
        """Motions of the grid that may align `view`, the cheapest to find first."""
        overview = self._overview(view)
        shift, _ = _best_shift(_spectrum(self._key), _resampled(overview, self._shape))
        yield self._refined(overview, translation(*shift))
        if turning:
            yield self._refined(overview, self._best_turn(overview))

    def _overview(self, view: View) -> View:
        """The view reduced, with a matrix that starts from the key's pixels."""
        return _reduced(view.after(self._to_grid), self._factor, self._feedback)

    def _best_turn(self, overview: View) -> np.ndarray:
        factor = max(round(math.sqrt(self._key.size) / _TURNING_SIDE), 1)
        key = _reduced(View(self._key, np.eye(3)), factor, self._feedback).pixels
        small = _reduced(overview.after(scaling(factor)), factor, self._feedback)
        spectrum, centre = _spectrum(key), translation(key.shape[1] / 2, key.shape[0] / 2)
        best, best_score = np.eye(3), 0.0
        for angle in np.radians(np.arange(0, 360, _TURN_STEP_DEGREES)):
            self._feedback.check()
            cos, sin = math.cos(angle), math.sin(angle)
            turn = centre @ [[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]] @ np.linalg.inv(centre)
            shift, score = _best_shift(spectrum, _resampled(small.after(turn), key.shape))
            if score > best_score:
                best, best_score = turn @ translation(*shift), score
        return scaling(factor) @ best @ scaling(1 / factor)

    def _refined(self, overview: View, motion: np.ndarray) -> np.ndarray:
        """`motion` with the scale, shear and perspective that patches show, in grid pixels."""
        if self._patches is None:
            self._patches = Patches(Window(0, 0, self._shape[1], self._shape[0]))
            self._patches.learn_all(View(self._key, np.eye(3)))
        which = np.flatnonzero(self._patches.usable)
        points = self._patches.centres[which]
        for tolerance in (2.0, 1.0) if len(which) else ():
            shifts = self._patches.search(overview.after(motion), which, points)
            further = consensus(points, shifts, tolerance)
            if further is None:
                break
            motion = motion @ further
        return self._to_grid @ motion @ np.linalg.inv(self._to_grid)


def _reduced(view: View, factor: int, feedback: Feedback) -> View:
    """The means of blocks of pixels, over those that have data."""
    rows, columns = (size // factor for size in view.pixels.shape)
    if factor == 1 or not rows or not columns:
        return view
    out = np.empty((rows, columns), np.float32)
    for row in range(0, rows, 16):
        feedback.check()
        strip = view.pixels[row * factor : min(row + 16, rows) * factor, : columns * factor]
        means = _block_sums(strip, factor) / factor**2
        if not np.isfinite(means).all():
            known = np.isfinite(strip)
            counts = _block_sums(known, factor)
            counts[counts < factor**2 / 2] = np.nan
            means = _block_sums(np.where(known, strip, np.float32(0)), factor) / counts
        out[row : row + 16] = means
    return View(out, scaling(1 / factor) @ view.matrix)


def _block_sums(pixels: np.ndarray, factor: int) -> np.ndarray:
    lines = pixels.reshape(-1, factor, pixels.shape[1]).sum(1, dtype=np.float32)
    return np.add.reduceat(lines, np.arange(0, pixels.shape[1], factor), axis=1)


def _resampled(view: View, shape: tuple[int, ...]) -> np.ndarray:
    held = Window(0, 0, view.pixels.shape[1], view.pixels.shape[0])
    return warp(view.pixels, held, Alignment(view.matrix), Window(0, 0, shape[1], shape[0]))


def _padded_shape(shape: tuple[int, ...]) -> list[int]:
    return [fft.next_fast_len(2 * size, real=True) for size in shape]


def _spectrum(image: np.ndarray) -> np.ndarray:
    """Of the fine detail, with its contrast capped so that ships and glints count little."""
    known = np.isfinite(image)
    values = np.where(known, image, 0).astype(np.float64)
    around = ndimage.uniform_filter(known.astype(np.float64), 5)
    detail = (values - ndimage.uniform_filter(values, 5) / np.maximum(around, 0.01)) * known
    detail /= np.abs(detail) + np.abs(detail).mean() + np.finfo(np.float64).tiny
    return fft.rfft2(detail.astype(np.float32), _padded_shape(image.shape))


def _best_shift(key_spectrum: np.ndarray, image: np.ndarray) -> tuple[np.ndarray, float]:
    """Where the key lies in `image`, and the height of the correlation there."""
    rows, columns = _padded_shape(image.shape)
    scores = fft.fftshift(fft.irfft2(_spectrum(image) * key_spectrum.conj(), (rows, columns)))
    row, column = np.unravel_index(scores.argmax(), scores.shape)
    near = np.array([-1, 0, 1])
    x = column - columns // 2 + vertex(*scores[row, (column + near) % columns])
    y = row - rows // 2 + vertex(*scores[(row + near) % rows, column])
    return np.array([x, y]), float(scores[row, column])
