"""The noise level of a clip, from which the automatic weights follow."""

from __future__ import annotations

import numpy as np

from ..common.errors import InputError
from ..common.translation import tr

GOLDEN_RATIO = 0.6180339887498949

_SAMPLE_PIXELS = 4096
_LEAST_EXPOSURE_PIXELS = 16
_MAX_PAIRS = 16
# Compression repeats its errors in neighbouring frames, so frames further apart are compared.
_MAX_LAG = 12
# The mean of the smallest three quarters of |x|, for a standard normal x.
_KEPT_SHARE, _KEPT_MEAN = 0.75, 0.5147
# Pixels that keep changing are noise if they are many, or change little. Otherwise they are
# taken for traffic in a noise-free clip.
_SURELY_NOISE_SHARE, _SURELY_NOISE_IN_RANGE, _LEAST_NOISY_PIXELS = 0.1, 1 / 40, 32
# Following noise further than this below the largest changes would only cost iterations.
_MAX_SIGNAL_TO_NOISE = 200
# In a noise-free clip, the noise is taken as half a step of 8 bits over the range of values.
_STEPS_IN_RANGE = 500
# Past this many noise levels float32 cannot hold the noise beside the value.
_MAX_VALUE_IN_NOISE = 1e9


def scatter(count: int, length: int) -> np.ndarray:
    """`count` positions below `length`, in order, evenly spread but never in step with the rows."""
    return np.sort((np.arange(count) * GOLDEN_RATIO % 1 * length).astype(np.intp))


def sample_pixels(frames: np.ndarray, shown: np.ndarray) -> np.ndarray:
    """A float64 (frame, pixel) sample, scattered over the pixels that `shown` marks."""
    positions = np.flatnonzero(shown)
    if len(positions) > _SAMPLE_PIXELS:
        positions = positions[scatter(_SAMPLE_PIXELS, len(positions))]
    sample = frames.reshape(len(frames), -1)[:, positions].astype(np.float64)
    sample[np.isinf(sample)] = np.nan
    return sample


def fit_exposures(values: np.ndarray, reference: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Columns of each row's gain and offset: values ≈ gain·reference + offset.

    NaN and movers are left out. A row with too few values gets 1 and 0.
    """
    known = np.isfinite(values + reference)
    is_judged = known.sum(axis=1, keepdims=True) >= _LEAST_EXPOSURE_PIXELS
    values, reference = (np.where(known & is_judged, each, 0) for each in (values, reference))
    known |= ~is_judged
    gain, offset = np.ones(is_judged.shape), _middles(values - reference, known)
    for _ in range(2):
        errors = np.abs(values - gain * reference - offset)
        fitting = known & (errors <= 5 * _middles(errors, known))
        # Least squares would shrink the gain, since the reference is noisy too.
        (ours, _), (theirs, level) = (_spreads(each, fitting) for each in (values, reference))
        ratio = np.divide(ours, theirs, out=gain, where=theirs > 1e-9 * np.abs(level))
        gain = ratio.clip(0.2, 5.0)
        offset = _middles(values - gain * reference, fitting)
    return gain, offset


def _middles(values: np.ndarray, counted: np.ndarray) -> np.ndarray:
    """A column of the upper median of each row's `counted` values."""
    middle, left_out = values.shape[1] // 2, ~counted
    # Those left out go to both ends, so that every row has its median at the same rank.
    goes_first = left_out.cumsum(axis=1) <= middle - counted.sum(axis=1, keepdims=True) // 2
    ranked = np.where(counted, values, np.where(goes_first, -np.inf, np.inf))
    ranked.partition(middle, axis=1)
    return ranked[:, middle, None]


def _spreads(values: np.ndarray, counted: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Columns of how far each row's `counted` values spread about their mean, and of that mean."""
    mean = (values * counted).sum(axis=1, keepdims=True) / counted.sum(axis=1, keepdims=True)
    return np.linalg.norm((values - mean) * counted, axis=1, keepdims=True), mean


def checked_noise(sample: np.ndarray, lowest: float, highest: float) -> float:
    """The noise of a clip with this range. Raises `InputError` for an undeclared no-data value."""
    extreme = max(lowest, highest, key=abs)
    noise = estimate_noise(sample, highest - lowest or abs(extreme) or 1.0)
    if abs(extreme) > _MAX_VALUE_IN_NOISE * noise:
        raise InputError(
            tr(
                "The frames hold the value {value}, far outside the rest. "
                "If it marks missing data, declare it as the no-data value."
            ).format(value=f"{extreme:g}")
        )
    return noise


def estimate_noise(sample: np.ndarray, span: float) -> float:
    """The standard deviation of the noise in a sample. It is positive and scales with the values.

    `span` is the range of the whole clip's values, which sets the level of a noise-free clip.
    """
    earlier, later = _distant_pairs(sample)
    known = np.isfinite(earlier + later)
    if not known.any():
        return span / _STEPS_IN_RANGE
    # Saturated and constant areas say nothing about the noise of the rest.
    with np.errstate(invalid="ignore"):
        changes = (np.abs(later - earlier) > 1e-5 * np.minimum(np.abs(later), span)).sum(axis=0)
    noisy = changes > 0.5 * known.sum(axis=0)
    share = noisy.sum() / known.any(axis=0).sum()
    if share >= _SURELY_NOISE_SHARE or noisy.sum() >= _LEAST_NOISY_PIXELS:
        noise = _noise_between(earlier[:, noisy], later[:, noisy], span)
        if share >= _SURELY_NOISE_SHARE or noise < span * _SURELY_NOISE_IN_RANGE:
            return noise
    return _noise_between(earlier, later, span)


def _noise_between(earlier: np.ndarray, later: np.ndarray, span: float) -> float:
    gain, offset = fit_exposures(later, earlier)
    sizes = np.abs(later - gain * earlier - offset) / np.hypot(1, gain)
    sizes = np.sort(sizes[np.isfinite(sizes)])
    noise = sizes[: int(_KEPT_SHARE * len(sizes)) + 1].mean() / _KEPT_MEAN
    peak, levels = sizes[int(0.999 * len(sizes))], np.abs(later[np.isfinite(later)])
    typical = np.partition(levels, len(levels) // 2)[len(levels) // 2]
    if sizes[len(sizes) // 2] <= 1e-6 * min(typical, span):
        # Noise that is under one step of the values, or absent, leaves most errors at nothing.
        floor = span / _STEPS_IN_RANGE
        return float(max(noise, floor, 2 * np.minimum(sizes, 10 * floor).mean()))
    return float(max(noise, min(peak / _MAX_SIGNAL_TO_NOISE, typical / _STEPS_IN_RANGE)))


def _distant_pairs(sample: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    with np.errstate(invalid="ignore"):
        repeats = (sample[1:] == sample[:-1]) | (np.isnan(sample[1:]) & np.isnan(sample[:-1]))
    distinct = np.flatnonzero(np.r_[True, ~repeats.all(axis=1)])
    lag = min(max(len(distinct) // 4, 1), _MAX_LAG)
    pairs = len(distinct) - lag
    firsts = np.linspace(0, max(pairs - 1, 0), min(pairs, _MAX_PAIRS)).astype(np.intp)
    return sample[distinct[firsts]], sample[distinct[firsts + lag]]
