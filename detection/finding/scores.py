"""How far each pixel is from its background, in multiples of its own noise."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
from scipy import ndimage

__all__ = [
    "above_noise",
    "least_noise",
    "noise_scale",
    "overall_noise",
    "sample_frames",
    "smooth",
    "spread_over",
    "temporal_noise",
]

# In standard deviations of the noise.
EDGE_SCORE = 2.5  # where a faint object ends
WEAK_SCORE = 3.0  # a candidate, which only a track can confirm
CLEAR_SCORE = 6.0  # an object that needs no track

SAMPLED_FRAMES = 31
RANGE_SHARE = 1 / 500
LEVEL_SHARE = 2e-6  # float32 resolves little more
MAD_TO_SIGMA = 1.4826
NORMAL_FOUR_FIFTHS = 1.2816  # four fifths of normal noise is smaller than this many deviations


def smooth(image: np.ndarray) -> np.ndarray:
    """An image under a 3×3 binomial kernel, about the blur of the optics. NaN counts as 0."""
    padded = np.zeros((image.shape[0] + 2, image.shape[1] + 2), np.float32)
    np.copyto(padded[1:-1, 1:-1], image, where=np.isfinite(image))
    padded = padded[1:] + padded[:-1]
    padded = padded[1:] + padded[:-1]
    padded = padded[:, 1:] + padded[:, :-1]
    padded = padded[:, 1:] + padded[:, :-1]
    padded *= 1 / 16
    return padded


def sample_frames(difference: np.ndarray) -> np.ndarray:
    """Indices of frames that hold data, evenly spread, and few enough to sort."""
    usable = np.flatnonzero([np.isfinite(image[::2, ::2]).any() for image in difference])
    return spread_over(usable, SAMPLED_FRAMES)


def spread_over(items: np.ndarray, most: int) -> np.ndarray:
    """At most so many of `items`, evenly spread from the first to the last."""
    return items[np.linspace(0, len(items) - 1, min(len(items), most)).round().astype(int)]


def least_noise(difference: np.ndarray, background: np.ndarray, sampled: np.ndarray) -> float:
    """A floor under every estimate: noise-free video still has rounding and resampling errors."""
    middle = sampled[len(sampled) // 2]
    ground = background[middle][np.isfinite(background[middle] + difference[middle])]
    low, high = np.percentile(ground, [0.5, 99.5])
    return float(max(RANGE_SHARE * (high - low), LEVEL_SHARE * max(-low, high), 1e-30))


def overall_noise(samples: np.ndarray) -> float:
    """One standard deviation for all of `samples`, in spite of the vehicles among them."""
    sizes = np.abs(samples)
    sizes = sizes[np.isfinite(sizes)]
    # Codecs freeze flat ground, which drags the median down; a higher quantile suffers less.
    return float(np.percentile(sizes, 80)) / NORMAL_FOUR_FIFTHS if len(sizes) else 0.0


def temporal_noise(difference: np.ndarray, background: np.ndarray, sampled: np.ndarray) -> float:
    """The noise that D shows from frame to frame, which some methods take into B."""
    now, before = (
        difference[frames, ::6, ::6] + background[frames, ::6, ::6]
        for frames in (sampled[1:], sampled[1:] - 1)
    )
    return overall_noise((now - before) / np.sqrt(2))


def noise_scale(
    differences: Iterable[np.ndarray], hidden: np.ndarray, least: float, frames: int
) -> np.ndarray:
    """The standard deviation of each pixel's smoothed difference, from a few frames of it.

    It is the median size over time, pooled with the neighbours', and never below the tile's
    median: video codecs freeze flat ground, which then looks quieter than it is. The pixels that
    `hidden` marks take their neighbours' noise.
    """
    # Smoothing leaves little that every second pixel does not show.
    sizes = np.array(
        [np.abs(smooth(image)[::2, ::2]) + 0 * image[::2, ::2] for image in differences]
    )
    count = np.isfinite(sizes).sum(axis=0) * ~hidden[::2, ::2]
    sizes.sort(axis=0)
    median = np.take_along_axis(sizes, count[None] // 2, axis=0)[0]
    seen = count >= min(3, count.max())
    if not count.any():
        return np.full(hidden.shape, least, np.float32)

    # The fewer the frames, the more neighbours it takes to know the noise as well.
    reach = np.sqrt(SAMPLED_FRAMES / len(sizes))
    weight = ndimage.gaussian_filter(seen.astype(np.float32), reach)
    pooled = ndimage.gaussian_filter(np.where(seen, median, 0), reach) / np.maximum(weight, 1e-6)
    scale = pooled * MAD_TO_SIGMA
    # Of a short window's `frames`, one slow car fills so many that it would pass for noise.
    noisiest = max(4.0, frames / 6)
    floor = max(np.median(scale[seen]), least)
    return _doubled(np.clip(scale, floor, noisiest * floor), hidden.shape)


def above_noise(
    difference: np.ndarray, scale: np.ndarray, least: float
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The flat index, smoothed value and score of each pixel of a frame that scores over `least`.

    Scores are lowered in a frame that is noisier than the rest, such as one badly aligned.
    """
    smoothed = smooth(difference)
    scores = np.abs(smoothed)
    scores /= scale
    sample = scores[::5, ::5]
    sample = sample[sample > 0]
    excess = 1.0
    if len(sample) > max(100, scores.size // 100):
        rank = len(sample) * 4 // 5
        excess = max(1.0, float(np.partition(sample, rank)[rank]) / NORMAL_FOUR_FIFTHS)
    pixels = np.flatnonzero(scores > least * excess)
    pixels = pixels[np.isfinite(difference.take(pixels))]
    return pixels, smoothed.take(pixels), scores.take(pixels) / excess


def _doubled(image: np.ndarray, shape: tuple[int, ...]) -> np.ndarray:
    """An image of every second pixel, interpolated back to `shape`."""
    for size in shape:
        index = np.arange(size)
        image = ((image[index // 2] + image[np.minimum((index + 1) // 2, len(image) - 1)]) / 2).T
    return np.ascontiguousarray(image, np.float32)
