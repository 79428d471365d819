"""The background of many frames, from E-LSD on a few of them.

B has low rank, so a few key frames show the images that every background is a mix of. The
authors' online method rests on the same fact (arXiv:1911.12989).

1. Solve E-LSD on key frames spread over the clip. Their B gives the images U.
2. Fit every frame to those images by robust regression on a sample of pixels: B₀ = C·U.
3. Take the vehicles out of the frames, as S does in E-LSD: X = B₀ + clip(D − B₀).
4. Shrink the singular values of X, which is E-LSD's step for B. This averages the images over
   all frames, and adds the changes that the key frames were too few to show.

Steps 3 and 4 run on one block of pixels at a time, while it is in the cache.
"""

from __future__ import annotations

import math
import numbers
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np

from ..common.blas import blas_threads
from ..common.cores import available_cores
from ..common.feedback import Feedback
from ..common.stacks import frames_with_data
from ..common.workers import Workers, spans
from . import gaps, memory
from .api import decompose
from .checks import as_stack, check_positive
from .noise import GOLDEN_RATIO, checked_noise, sample_pixels, scatter
from .products import gram, product, product_into
from .prox.engines import engine_module
from .result import Decomposition
from .shrinkage import singular_pairs
from .weights import weights_for

_FRAMES_PER_KEY, _LEAST_KEYS, _MOST_KEYS = 8, 12, 24
# A pixel that fewer key frames show could hold a vehicle in most of them.
_LEAST_VIEWS = 7
# Later iterations refine S over water and cloud at great cost, and hardly move B.
_KEY_TOLERANCE = 0.1
# Beyond this, slow vehicles enter B.
_MOST_LAMBDA1_GAIN = 2.0
_REGRESSION_ROUNDS = 3
# Noise passes the clip almost whole. A vehicle adds no more to B than a peak of noise does.
_CLIP_IN_NOISE = 2.5
# With this many pixels for each frame, white noise stays under the threshold of step 4.
_PIXELS_PER_FRAME, _LEAST_PIXELS = 150, 1 << 14
_RUN_PIXELS = 16  # one cache line
# Smaller blocks are no quicker, and each waits several times for Python's lock.
_BLOCK_VALUES = 1 << 20
_SOLVING_SHARE = 0.6


@dataclass(frozen=True, eq=False)
class FittedBackground:
    """What `fit_background` returns."""

    background: np.ndarray = field(repr=False)
    """B as float32 (frame, row, column). It is NaN only at pixels that no frame shows."""
    keys: np.ndarray
    """The positions of the key frames."""
    solved: Decomposition
    """E-LSD of the key frames alone. Its weights and noise are given as for the whole clip."""


def fit_background(
    frames: Any,
    *,
    engine: str = "auto",
    lambda1: float | None = None,
    lambda2: float | None = None,
    tolerance: float | None = None,
    max_iterations: int | None = None,
    threads: int | None = None,
    feedback: Feedback | None = None,
    out: np.ndarray | None = None,
    fresh: np.ndarray | None = None,
) -> FittedBackground:
    """B for every frame, several times sooner than `decompose`, whose arguments these are.

    A clip too short to gain from key frames is solved exactly. Otherwise B is put in `out`, if
    that is given: a contiguous float32 array of the frames' shape. It raises what `decompose` does.

    `fresh` has the positions of the frames that show something new, if the others repeat them.
    """
    check_positive("lambda1", lambda1, numbers.Real)
    check_positive("lambda2", lambda2, numbers.Real)
    stack, feedback = as_stack(frames), feedback or Feedback()
    solve = partial(decompose, engine=engine, max_iterations=max_iterations, threads=threads)
    usable = frames_with_data(stack)
    if len(stack) <= _MOST_KEYS or len(usable) < 2:
        solved = solve(
            stack, lambda1=lambda1, lambda2=lambda2, tolerance=tolerance, feedback=feedback
        )
        return FittedBackground(solved.background, np.arange(len(stack)), solved)

    fresh = usable if fresh is None else fresh
    keys = fresh[_spread(len(fresh))]
    workers = Workers(threads or available_cores(), feedback)
    with blas_threads(1):
        key_frames, shown = _key_frames(stack, keys, workers)
        sample = sample_pixels(stack, shown)
        noise = checked_noise(sample[fresh], float(np.nanmin(sample)), float(np.nanmax(sample)))
        lambda1, lambda2 = weights_for(int(np.count_nonzero(shown)), noise, lambda1, lambda2)
        # ‖B‖* grows as the root of the number of frames, and Ω(S) in proportion. Among few frames
        # S is therefore too cheap, and would take the towers that lean. A higher λ1 makes up.
        solved = solve(
            key_frames,
            lambda1=lambda1 * min(math.sqrt(len(fresh) / len(keys)), _MOST_LAMBDA1_GAIN),
            lambda2=lambda2,
            tolerance=tolerance or _KEY_TOLERANCE,
            feedback=feedback.part(0, _SOLVING_SHARE),
        )
        solved = replace(solved, lambda1=lambda1, noise=noise)
        images = _images(solved, shown, workers)
        coefficients = _regress(sample, sample_pixels(images, shown), keys, solved, shown)
        cleaned = _Cleaned(stack, coefficients, images, _CLIP_IN_NOISE * noise, solved.engine)
        background = np.empty(stack.shape, np.float32) if out is None else out
        # E-LSD's own threshold. Showing each frame n times raises all singular values by √n, and
        # those of the noise and the vehicles must not pass it for that.
        threshold = math.sqrt(len(usable) / len(fresh)) / (2 * lambda2)
        cleaned.shrink(threshold, background.reshape(len(stack), -1), workers)
    feedback.progress(1.0)
    return FittedBackground(background, keys, solved)


def _key_count(frames: int) -> int:
    """How many of so many frames are key frames."""
    return min(max(frames // _FRAMES_PER_KEY, _LEAST_KEYS), _MOST_KEYS, frames)


def working_bytes(shape: tuple[int, ...], threads: int = 2) -> int:
    """The peak memory of `fit_background` on a float32 stack of `shape`, the input included."""
    count, pixels = shape[0], shape[1] * shape[2]
    if count <= _MOST_KEYS:
        return memory.working_bytes(shape, threads=threads)
    keys = _key_count(count)
    solving = memory.working_bytes((keys, *shape[1:]), threads=threads)
    return 4 * pixels * count + max(solving, 4 * pixels * (count + 4 * keys) + (32 << 20))


def _spread(frames: int) -> np.ndarray:
    """Positions from the first frame to the last, at uneven steps.

    Even steps could fall in time with the traffic, or with a codec's own key frames.
    """
    count = _key_count(frames)
    if count == frames:
        return np.arange(frames)
    jitter = (np.arange(count) * GOLDEN_RATIO % 1 - 0.5) / 2
    jitter[[0, -1]] = 0
    return np.rint((np.arange(count) + jitter) * (frames - 1) / (count - 1)).astype(np.intp)


def _key_frames(
    stack: np.ndarray, keys: np.ndarray, workers: Workers
) -> tuple[np.ndarray, np.ndarray]:
    """The key frames, and a flat mask of the pixels that any frame of the stack shows.

    At the rim of a drifting view few key frames show a pixel, or none. There the key frames
    take the pixel's median over all frames.
    """
    key_frames = stack[keys]
    matrix, key_matrix = stack.reshape(len(stack), -1), key_frames.reshape(len(keys), -1)
    views = np.isfinite(key_matrix).sum(axis=0, dtype=np.uint8)
    shown = views > 0
    if views.min() >= _LEAST_VIEWS:
        return key_frames, shown
    unseen, step = np.flatnonzero(~shown), max(_BLOCK_VALUES // len(stack), 1)
    for part in spans(len(unseen), step):
        shown[unseen[part]] = np.isfinite(matrix.take(unseen[part], axis=1)).any(axis=0)
    rim = np.flatnonzero(shown & (views < _LEAST_VIEWS))
    if len(rim):
        exposures = gaps.Exposures(sample_pixels(stack, shown))

        def fill(part: slice) -> None:
            key_matrix[:, rim[part]] = exposures.typical(matrix.take(rim[part], axis=1))[keys]

        workers.run(fill, spans(len(rim), step))
    return key_frames, shown


def _images(solved: Decomposition, shown: np.ndarray, workers: Workers) -> np.ndarray:
    """Flat images that span the key frames' B, with a mean of 0 and an RMS of 1, and a constant."""
    matrix = solved.background.reshape(len(solved.background), -1)
    if not shown.all():
        matrix = np.where(shown, matrix, np.float32(0))
    vectors = singular_pairs(matrix, workers)[1][:, : solved.rank]
    images = np.empty((solved.rank + 1, len(shown)), np.float32)
    product_into(images[:-1], vectors.T.astype(np.float32), matrix)
    images[-1], pixels = shown, np.count_nonzero(shown)
    for image in images[:-1]:
        image -= images[-1] * np.float32(image.sum(dtype=np.float64) / pixels)
        image /= np.float32(math.sqrt(np.square(image, dtype=np.float64).sum() / pixels) or 1)
    return images


def _regress(
    sample: np.ndarray,
    images: np.ndarray,
    keys: np.ndarray,
    solved: Decomposition,
    shown: np.ndarray,
) -> np.ndarray:
    """Each frame's coefficients, by iteratively reweighted least squares with Cauchy's weights.

    They start between those of the key frames before and after, and each step is damped by the
    weight of one pixel. So what a frame with few pixels leaves open stays as it started.
    """
    size = len(images)
    of_keys = np.linalg.lstsq(images.T, sample_pixels(solved.background, shown).T, rcond=1e-6)[0]
    coefficients = np.array([np.interp(np.arange(len(sample)), keys, row) for row in of_keys]).T
    pairs = (images[:, None] * images).reshape(size * size, -1).T
    known = np.isfinite(sample)
    counts = np.maximum(known.sum(axis=1, keepdims=True), 1)
    for _ in range(_REGRESSION_ROUNDS):
        left = np.where(known, sample - product(coefficients, images), 0)
        scale = np.maximum(3 * np.abs(left).sum(axis=1, keepdims=True) / counts, solved.noise)
        weights = known / (1 + np.square(left / scale))
        normal = product(weights, pairs).reshape(-1, size, size) + np.eye(size)
        pull = product(weights * left, images.T)
        coefficients += np.linalg.solve(normal, pull[:, :, None])[:, :, 0]
    return coefficients


class _Cleaned:
    """X = C·U + clip(D − C·U), which is never held whole."""

    def __init__(
        self,
        stack: np.ndarray,
        coefficients: np.ndarray,
        images: np.ndarray,
        limit: float,
        engine: str,
    ) -> None:
        self._engine = engine_module(engine)
        self._matrix = stack.reshape(len(stack), -1)
        self._coefficients, self._images = coefficients.astype(np.float32), images
        self._shown, self._limit = images[-1] > 0, limit
        self._block_pixels = max(_BLOCK_VALUES // len(stack) // _RUN_PIXELS, 16) * _RUN_PIXELS

    def shrink(self, threshold: float, background: np.ndarray, workers: Workers) -> None:
        """Fill in B, with a row per frame: X with `threshold` taken off its singular values."""
        values, vectors = self._singular_pairs(workers)
        rank = max(np.count_nonzero(values > threshold), 1)
        # The first is the brightness of the scene. Shrinking it would leave a trace in D − B.
        gains = np.r_[1, 1 - threshold / values[1:rank]]
        # B = V·diag(gains)·Vᵀ·X
        reduce = product((vectors[:, :rank] * gains).T, self._mix()).astype(np.float32)
        expand = vectors[:, :rank].astype(np.float32)

        def shrink_block(block: slice) -> None:
            unseen = ~self._shown[block]
            if unseen.all():
                background[:, block] = np.nan
                return
            images = product(reduce, self._parts(self._matrix, block.start, self._images[:, block]))
            images[0, unseen] = np.nan
            product_into(background[:, block], expand, images)

        workers.run(shrink_block, spans(len(self._shown), self._block_pixels))

    def _singular_pairs(self, workers: Workers) -> tuple[np.ndarray, np.ndarray]:
        """The singular values, largest first, and the left vectors, from a sample of the pixels."""
        shown = np.flatnonzero(self._shown)
        wanted = max(_PIXELS_PER_FRAME * len(self._matrix), _LEAST_PIXELS)
        sampled = shown
        if len(shown) > wanted:
            runs = shown[: len(shown) // _RUN_PIXELS * _RUN_PIXELS].reshape(-1, _RUN_PIXELS)
            sampled = runs[scatter(wanted // _RUN_PIXELS, len(runs))].ravel()

        def gram_of(part: slice) -> np.ndarray:
            at = sampled[part]
            values, images = self._matrix.take(at, axis=1), self._images.take(at, axis=1)
            return gram(self._parts(values, 0, images))

        mix = self._mix()
        total = np.zeros((mix.shape[1], mix.shape[1]))
        for part in workers.map(gram_of, spans(len(sampled), self._block_pixels)):
            total += part
        total *= len(shown) / len(sampled)
        squares, vectors = np.linalg.eigh(product(product(mix, total), mix.T))
        return np.sqrt(np.maximum(squares[::-1], 0)), vectors[:, ::-1]

    def _mix(self) -> np.ndarray:
        """[I C], so that X = mix·parts. Summed in float32, X would lose its noise to rounding."""
        return np.c_[np.eye(len(self._matrix)), self._coefficients]

    def _parts(self, values: np.ndarray, first: int, images: np.ndarray) -> np.ndarray:
        """For pixels from `first` on: clip(D − C·U), or 0 where D is missing, and below it U."""
        parts = np.empty((len(values) + len(images), images.shape[1]), np.float32)
        fitted, parts[len(values) :] = parts[: len(values)], images
        product_into(fitted, self._coefficients, images)
        self._engine.clip_rest(values, first, fitted, self._limit)
        return parts
