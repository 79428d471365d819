"""Vehicles an hour from a clip of a few seconds, and how little that says."""

from __future__ import annotations

from typing import Callable

import numpy as np
from scipy.special import gammaincinv

from .survey import Columns, ratio

_TAIL = 0.025  # on each side of a 95% interval
_HOUR_S = 3600.0


def hourly_rates(
    group: np.ndarray, passed: np.ndarray, watched_s: np.ndarray, idle_s: np.ndarray
) -> Columns:
    """Each group's vehicles an hour, with a 95% interval for vehicles that arrive at random.

    A vehicle at a place that was in view for t seconds stands for 3600 / t an hour. The sum of
    such unequal weights gets the gamma interval of Fay and Feuer (1997). With equal weights that
    is the exact Poisson interval. Only the weights of vehicles that came are known, so where a
    group's times in view differ severalfold, it holds the true rate slightly less often.

    Args:
        group: For each vehicle counted, its group, from 0.
        passed: How much of a passage it made: 1, or the share of a road that it drove.
        watched_s: For how long its place was in view.
        idle_s: For each group, how long it was in view if it has no vehicle; NaN if unknown.

    Returns:
        `per_hour` in whole vehicles, `per_hour_low` and `per_hour_high` rounded outwards to two
        digits, and `in_view_s`, the time on which they rest.

    Example:
        Five vehicles in 3.96 seconds:

        >>> rates = hourly_rates(np.zeros(5, int), np.ones(5), np.full(5, 3.96), np.ones(1))
        >>> [int(rates[name][0]) for name in ("per_hour_low", "per_hour", "per_hour_high")]
        [1400, 4545, 11000]
    """
    groups, weight = len(idle_s), ratio(_HOUR_S * passed, watched_s)
    rate, variance = (np.bincount(group, weight**power, groups) * 1.0 for power in (1, 2))
    is_idle = rate == 0
    # The upper end allows for one more vehicle, of the largest weight.
    largest = np.where(is_idle, ratio(np.full(groups, _HOUR_S), idle_s), 0.0)
    np.fmax.at(largest, group, np.where(weight > 0, weight, np.nan))
    high = _gamma_quantile(rate + largest, variance + largest**2, 1 - _TAIL)
    low = np.where(is_idle, 0 * high, _gamma_quantile(rate, variance, _TAIL))
    in_view = ratio(_HOUR_S * np.bincount(group, passed, groups), rate)
    return {
        "per_hour": np.where(rate < 10, _two_digits(rate, np.round), np.round(rate)),
        "per_hour_low": _two_digits(low, np.floor),
        "per_hour_high": _two_digits(high, np.ceil),
        "in_view_s": np.round(np.where(is_idle, idle_s, in_view), 3),
    }


def _gamma_quantile(mean: np.ndarray, variance: np.ndarray, share: float) -> np.ndarray:
    return ratio(variance, mean) * gammaincinv(ratio(mean**2, variance), share)


def _two_digits(values: np.ndarray, rounding: Callable[[np.ndarray], np.ndarray]) -> np.ndarray:
    unit = 10 ** (np.floor(np.log10(np.where(values > 0, values, 1))) - 1)
    return np.round(rounding(values / unit) * unit, 9)
