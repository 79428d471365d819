"""How far each pixel stands out from its surroundings, and how much it does so by chance."""

from __future__ import annotations

import numpy as np
from scipy import ndimage

from .. import constants as c
from . import compiled
from .images import binned, enlarged, quantile, remedian, smooth, spread_over, third_lowest
from .series import Series

__all__ = ["contrast_of", "excess_of", "least_noise", "noise_beside", "noise_of", "overall_noise"]

MAD_TO_SIGMA = 1.4826
_NORMAL_FOUR_FIFTHS = 1.2816  # four fifths of normal noise is within this many deviations


def contrast_of(change: np.ndarray, *, sharp: bool = False) -> np.ndarray:
    """Images filtered for spots of a car's size; 0 where data is missing.

    The `sharp` filter is a difference of Gaussians. It shows faint cars best, since most noise in
    real video is broader than they are, but it rings round bright ones.
    """
    missing = np.isnan(change)
    has_gaps = missing.any()
    if has_gaps:
        change = change.copy()
        change[missing] = 0
    if sharp:
        contrast = smooth(smooth(change - enlarged(smooth(binned(change, 2)), 2, change.shape)))
    else:
        contrast = smooth(change - _surroundings(change))
    if has_gaps:
        contrast[missing] = 0
    return contrast


def _surroundings(images: np.ndarray) -> np.ndarray:
    """The broad changes that cloud and light make. A median, so that cars leave no halo."""
    cells = binned(images, 4)  # a car fills about one cell
    for _ in range(2):
        index = np.arange(cells.shape[1])
        apart = [np.maximum(index - 2, 0), index, np.minimum(index + 2, index[-1])]
        cells = remedian(cells[:, apart].swapaxes(0, 1)).swapaxes(1, 2)
    return enlarged(smooth(cells), 4, images.shape)


def noise_of(series: Series, least: float) -> np.ndarray:
    """Each pixel's standard deviation of contrast.

    It is the median size over time, pooled with the neighbours', and never below `least`.
    """
    shape = series.shape
    sizes = _sizes(series, spread_over(np.arange(shape[0]), c.SAMPLED_FRAMES))
    median = remedian(sizes)
    known = np.isfinite(median)
    # The fewer the frames, the more neighbours it takes to know the noise as well.
    reach = np.sqrt(c.SAMPLED_FRAMES / len(sizes))
    weight = ndimage.gaussian_filter(known.astype(np.float32), reach, truncate=2)
    pooled = ndimage.gaussian_filter(np.where(known, median, 0), reach, truncate=2)
    pooled *= MAD_TO_SIGMA / np.maximum(weight, 1e-6)
    # What is clipped to black or white has no noise, and tells nothing of that of the rest.
    sample = pooled[known][::3]
    if np.count_nonzero(has_noise := sample > least / 4) > len(sample) / 10:
        sample = sample[has_noise]
    # Codecs freeze flat ground, which then looks quieter than it is.
    quiet, usual = (max(quantile(sample, share), least) for share in (0.25, 0.5))
    return enlarged(np.clip(pooled, quiet, min(c.NOISIEST, len(sizes)) * usual), 2, shape)


def _sizes(series: Series, steps: np.ndarray) -> np.ndarray:
    """The size of the contrast at every second pixel, which is all that smoothing leaves."""
    _, rows, cols = series.shape
    sizes = np.empty((len(steps), -(-rows // 2), -(-cols // 2)), np.float32)
    if loops := compiled.kernels():
        loops.sizes(tuple(series), steps, np.empty((2, rows, cols), np.float32), sizes)
        return sizes
    for size, step in zip(sizes, steps):
        image = series.images(slice(step, step + 1))
        np.abs(contrast_of(image, sharp=series.sharp)[0, ::2, ::2], out=size)
        size += 0 * image[0, ::2, ::2]  # NaN where data is missing
    return sizes


def noise_beside(noise: np.ndarray) -> np.ndarray:
    """For every second pixel, the third highest noise of eight places two cars away.

    A mover's own lane takes up two of them.
    """
    reach = round(c.WORKING_LENGTH_PX)
    padded = np.pad(-noise[::2, ::2], reach, "edge")
    rows, cols = noise[::2, ::2].shape
    places = reach * (1 + 1j) + np.round(reach * np.exp(2j * np.pi * np.arange(8) / 8))
    return -third_lowest(padded[int(at.imag) :, int(at.real) :][:rows, :cols] for at in places)


def excess_of(contrast: np.ndarray, noise: np.ndarray) -> np.ndarray:
    """How much noisier each image is than the rest, as a badly aligned one is; at least 1."""
    scores = contrast[:, ::9, ::9] / noise[::9, ::9]
    shown = (image[image != 0] for image in scores)
    return np.array([max(overall_noise(values), 1) if len(values) > 100 else 1 for values in shown])


def overall_noise(samples: np.ndarray) -> float:
    """One standard deviation for all of `samples`, in spite of the vehicles among them."""
    # Frozen ground drags the median down; a higher quantile suffers less.
    return quantile(np.abs(samples), 0.8) / _NORMAL_FOUR_FIFTHS


def least_noise(image: np.ndarray) -> float:
    """A floor under every estimate: noise-free video still has rounding and resampling errors."""
    low, high = quantile(image, 0.005), quantile(image, 0.995)
    rounding = 16 * float(np.finfo(np.float32).eps) * max(-low, high)
    return max(c.RANGE_SHARE * (high - low), rounding, 1e-30)
