"""The numba twin of `follow.Follower`, one track at a time. That class explains each step.

A track is a record of `kalman.STATE`. The constants are passed in as `c`, since numba's cache would
not notice a change to them.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ...common.jit import kernel
from .kalman import HISTORY

_MOST = 12  # the longest list of neighbours


@kernel(inline="always")
def _squared(value: complex) -> float:
    return value.real * value.real + value.imag * value.imag


@kernel
def _best_first(worth: np.ndarray) -> np.ndarray:
    return np.argsort(-worth, kind="mergesort")


@kernel
def _free(peaks: Any, step: int, least: float) -> tuple[np.ndarray, np.ndarray]:
    """The step's free peaks of at least this score, and their positions, from top to bottom."""
    start, stop, count = peaks.bounds[step], peaks.bounds[step + 1], 0
    index, position = np.empty(stop - start, np.intp), np.empty(stop - start, np.complex128)
    for peak in range(start, stop):
        index[count], position[count] = peak, peaks.position[peak]
        count += (peaks.label[peak] < 0) & (peaks.score[peak] >= least)
    return index[:count], position[:count]


@kernel(inline="always")
def _nearest(
    point: complex, targets: np.ndarray, radius: float, most: int, found: np.ndarray
) -> int:
    """Puts the indices of the `most` nearest targets within the radius in `found`; counts them."""
    at, size = 0, len(targets)
    while size > 1:
        half = size >> 1
        at += half * (targets[np.uint64(at + half)].imag < point.imag - radius)
        size -= half
    count, limit = 0, radius * radius
    while at < len(targets) and targets[at].imag < point.imag + radius:
        apart = _squared(targets[at] - point)
        if apart < limit:
            slot = min(count, most - 1)
            while slot and _squared(targets[found[slot - 1]] - point) > apart:
                found[slot] = found[slot - 1]
                slot -= 1
            found[slot], count = at, min(count + 1, most)
            if count == most:
                limit = _squared(targets[found[most - 1]] - point)
        at += 1
    return count


@kernel(inline="always")
def _student(squared: float) -> float:
    return -5 * math.log(1 + squared / 8)


@kernel(inline="always")
def _likeness(log_contrast: float, other: float, score: float, c: Any) -> float:
    return _student((other - log_contrast) ** 2 / (c.contrast_spread**2 + 1 / score**2))


@kernel
def _candidates(
    states: np.ndarray, peaks: Any, step: int, elapsed: float, most: int, c: Any
) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    free, targets = _free(peaks, step, 0.0)
    rows, chosen = np.empty(len(states) * most, np.intp), np.empty(len(states) * most, np.intp)
    fits, gains = np.empty(len(rows), np.float64), np.empty(len(rows), np.float64)
    found, count = np.empty(_MOST, np.intp), 0
    for row in range(len(states)):
        state = states[row]
        noise = c.steering**2 * (_squared(state.velocity) + c.blur**2) * elapsed
        state.position += elapsed * state.velocity
        growth = elapsed * state.velocity_var
        state.position_var += elapsed * (2 * state.covariance + growth + noise * elapsed / 3)
        state.covariance += growth + noise * elapsed / 2
        state.velocity_var += noise
        state.odds += c.missed

        own, velocity = state.position_var, state.velocity + 1e-9
        gate, speed = 4 * math.sqrt(own + c.blur**2 / 2), math.sqrt(_squared(velocity))
        for rank in range(_nearest(state.position, targets, gate, most, found)):
            peak = free[found[rank]]
            miss = (targets[found[rank]] - state.position) * velocity.conjugate() * (1 / speed)
            along = own + peaks.variance[peak]
            across = own * min(c.car / speed, 1.0) + peaks.variance[peak]
            fit = _student(miss.real**2 / along + miss.imag**2 / across)
            fit -= math.log(2 * math.pi * math.sqrt(along * across))
            fit += _likeness(state.log_contrast, peaks.log_contrast[peak], peaks.score[peak], c)
            rows[count], chosen[count], fits[count] = row, peak, fit
            gains[count] = fit - peaks.rivals[peak] - c.missed
            count += gains[count] > 0
    return rows[:count], chosen[:count], fits[:count], gains[:count]


@kernel(inline="always")
def _take(state: Any, position: complex, variance: float, log_contrast: float, gain: float) -> None:
    own, shared = state.position_var, state.covariance
    total, miss = own + variance, position - state.position
    state.position += own / total * miss
    state.velocity += shared / total * miss
    state.position_var, state.covariance = own * variance / total, shared * variance / total
    state.velocity_var -= shared**2 / total
    state.log_contrast += (log_contrast - state.log_contrast) / 3
    state.odds += gain


@kernel
def _continue_confirmed(states: np.ndarray, peaks: Any, step: int, elapsed: float, c: Any) -> int:
    """Like the functions below, it moves the surviving tracks to the front and counts them."""
    count = 0
    for row in range(len(states)):
        states[count] = states[row]
        count += elapsed <= 2 or states[row].odds + c.missed * (elapsed - 1) > 0
    rows, chosen, fits, gains = _candidates(states[:count], peaks, step, elapsed, 3, c)
    served = np.zeros(count, np.uint8)
    for pair in _best_first(gains):
        row, peak = rows[pair], chosen[pair]
        if not served[row] and peaks.label[peak] < 0:
            position, variance = peaks.position[peak], peaks.variance[peak]
            _take(states[row], position, variance, peaks.log_contrast[peak], gains[pair])
            served[row], peaks.label[peak], peaks.fit[peak] = 1, states[row].label, fits[pair]
    alive = 0
    for row in range(count):
        states[row].odds = min(states[row].odds, c.lost_odds)
        states[alive] = states[row]
        alive += states[row].odds > 0
    return alive


@kernel
def _continue_tentative(states: np.ndarray, peaks: Any, step: int, elapsed: float, c: Any) -> int:
    rows, chosen, fits, gains = _candidates(states, peaks, step, elapsed, 2, c)
    pair, alive = 0, 0
    for row in range(len(states)):
        state, best = states[row], pair
        state.missed += 1
        while pair < len(rows) and rows[pair] == row:
            best = pair if gains[pair] > gains[best] else best
            pair += 1
        if best < pair:
            peak = chosen[best]
            position, variance = peaks.position[peak], peaks.variance[peak]
            _take(state, position, variance, peaks.log_contrast[peak], gains[best])
            state.history[state.hits], state.fits[state.hits] = peak, fits[best]
            state.hits += 1
            state.missed = 0
        if state.missed <= (state.hits > 2) and state.odds > 0:
            states[alive] = state
            alive += 1
    return alive


@kernel
def _confirm(
    states: np.ndarray, peaks: Any, is_last: bool, confirmed: np.ndarray, c: Any
) -> tuple[int, int]:
    """Counts the tentative tracks that are left, and those that it puts in `confirmed`."""
    ripe, worth = np.empty(len(states), states.dtype), np.empty(len(states), np.float64)
    count, left, won = 0, 0, 0
    for row in range(len(states)):
        state = states[row]
        is_over = state.missed > 0 and state.odds > c.lost_odds / 2
        if state.hits + (is_over or is_last) < HISTORY:
            states[left] = state
            left += 1
        elif state.odds > c.lost_odds / 2:
            ripe[count], worth[count] = state, state.odds
            count += 1
    for row in _best_first(worth[:count]):
        state, is_free = ripe[row], True
        for slot in range(HISTORY):
            is_free &= peaks.label[state.history[slot]] < 0
        if is_free:
            state.label = state.history[0]
            for slot in range(HISTORY):
                peaks.label[state.history[slot]] = state.label
                peaks.fit[state.history[slot]] = state.fits[slot]
            confirmed[won] = state
            won += 1
    return left, won


@kernel
def _initiate(states: np.ndarray, peaks: Any, step: int, elapsed: float, c: Any) -> int:
    """`states` has room for the new tracks."""
    found, count = np.empty(_MOST, np.intp), 0
    now, _ = _free(peaks, step, 0.0)
    partners, partner_count = np.empty((len(now), 2 * _MOST), np.intp), np.zeros(len(now), np.intp)
    for least, most in c.tiers:
        before, targets = _free(peaks, step - 1, least)
        for row in range(len(now)):
            new = now[row]
            if peaks.score[new] < least:
                continue
            position, reach = peaks.position[new], peaks.top_speed[new] * elapsed
            for rank in range(_nearest(position, targets, reach, most, found)):
                old, is_known = before[found[rank]], False
                for known in range(partner_count[row]):
                    is_known |= partners[row, known] == old
                if is_known:
                    continue
                partners[row, partner_count[row]] = old
                partner_count[row] += 1

                shift, log_contrast = position - peaks.position[old], peaks.log_contrast[new]
                octaves = math.log(1 + (reach / c.blur) ** 2)
                fit = -math.log(math.pi * octaves * (_squared(shift) + c.blur**2))
                fit += _likeness(peaks.log_contrast[old], log_contrast, peaks.score[new], c)
                if fit - peaks.rivals[new] <= -c.lost_odds / 2:
                    continue
                state, variance = states[count], peaks.variance[new]
                state.position, state.velocity = position, shift * (1 / elapsed)
                state.position_var, state.covariance = variance, variance / elapsed
                state.velocity_var = 2 * variance / elapsed**2
                state.log_contrast = (peaks.log_contrast[old] + log_contrast) / 2
                state.odds, state.hits, state.missed = fit - peaks.rivals[new], 2, 0
                for slot in range(HISTORY):
                    state.history[slot], state.fits[slot] = new if slot == 1 else old, fit
                count += 1
    return count


@kernel
def forwards(
    peaks: Any, times: np.ndarray, confirmed: np.ndarray, tentative: np.ndarray, c: Any
) -> None:
    """`confirmed` and `tentative` are room for as many tracks as can be alive at once."""
    sure, unsure = np.intp(0), np.intp(0)
    for step in range(1, len(times)):
        elapsed = times[step] - times[step - 1]
        sure = _continue_confirmed(confirmed[:sure], peaks, step, elapsed, c)
        unsure = _continue_tentative(tentative[:unsure], peaks, step, elapsed, c)
        is_last = step == len(times) - 1
        unsure, won = _confirm(tentative[:unsure], peaks, is_last, confirmed[sure:], c)
        sure += won
        unsure += _initiate(tentative[unsure:], peaks, step, elapsed, c)


@kernel
def backwards(
    peaks: Any, times: np.ndarray, states: np.ndarray, starts: np.ndarray, c: Any
) -> None:
    """`states` begin at the steps `starts`, which fall."""
    live, begun = 0, 0
    for step in range(len(times) - 1, 0, -1):
        while begun < len(states) and starts[begun] == step:
            states[live] = states[begun]
            live, begun = live + 1, begun + 1
        if live:
            elapsed = times[step] - times[step - 1]
            live = _continue_confirmed(states[:live], peaks, step - 1, elapsed, c)
