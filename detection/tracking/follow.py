"""Peaks to tracks, frame by frame: predict, associate, confirm and initiate.

Confirmed tracks share out the peaks, the best fit first. Tentative ones start from pairs of the
peaks that are left, and may overlap until one of them is confirmed. Each carries the log of its
odds against chance (the track score of Sittler, doi:10.1109/TME.1964.4323129).
"""

from __future__ import annotations

from types import ModuleType
from typing import NamedTuple

import numpy as np

from ...common.feedback import Feedback
from ...common.jit import Kernels
from .. import constants as c
from . import kalman
from .neighbours import best_first, nearby
from .peaks import Peaks

__all__ = ["Follower", "following_order", "kernels"]

_APART = 1e7j  # puts each group's bright and dark peaks in places of their own
_MISSED = float(np.log(1 - c.DETECTION_CHANCE))
# A new peak of at least this score is paired with so many: the rarer it is, the wider its search.
_TIERS = ((0.0, 1), (1.5 * c.PEAK_SCORE, 3), (3 * c.PEAK_SCORE, 12))


class _Columns(NamedTuple):
    """What the follower knows of each peak. `bounds` has the first peak of each step."""

    bounds: np.ndarray
    position: np.ndarray
    variance: np.ndarray
    score: np.ndarray
    log_contrast: np.ndarray
    rivals: np.ndarray
    top_speed: np.ndarray
    label: np.ndarray
    fit: np.ndarray


class _Constants(NamedTuple):
    """Those that the kernels need."""

    blur: float = c.BLUR_PX
    car: float = c.WORKING_LENGTH_PX
    steering: float = c.STEERING
    contrast_spread: float = c.CONTRAST_SPREAD
    lost_odds: float = c.LOST_ODDS
    missed: float = _MISSED
    tiers: tuple[tuple[float, int], ...] = _TIERS


def _load() -> ModuleType:
    from . import loops

    indices, values, states = (np.zeros(0, dtype) for dtype in (np.intp, float, kalman.STATE))
    peaks = _Columns(indices, np.zeros(0, complex), *[values] * 5, indices, values)  # type: ignore
    loops.forwards(peaks, values, states, states, _Constants())
    loops.backwards(peaks, values, states, indices, _Constants())
    return loops


kernels = Kernels(_load)


def following_order(peaks: Peaks, group: np.ndarray) -> np.ndarray:
    """The order in which `Follower` needs the peaks: by step, group and sign, then downwards."""
    y = peaks.position.imag - peaks.position.imag.min()
    part = (peaks.step * (group.max() + 1) + group) * 2 + (peaks.contrast < 0)
    return np.argsort(part * (y.max() + 1) + y, kind="stable")


class Follower:
    """Labels peaks with their tracks. A track keeps to one sign and one `group`.

    For each peak, `rivals` is the density of those at least as strong, other vehicles' too, and
    `top_speed` the most pixels that it may go in a unit of time.

    Attributes:
        label: Each peak's track, or −1.
        fit: The log density of each labelled peak, as its track predicted it.
    """

    def __init__(
        self,
        peaks: Peaks,
        group: np.ndarray,
        rivals: np.ndarray,
        times: np.ndarray,
        top_speed: np.ndarray,
    ) -> None:
        self._times = np.array(times, float)
        self.label, self.fit = np.full(len(group), -1, np.intp), np.zeros(len(group))
        self._peaks = _Columns(
            bounds=np.searchsorted(peaks.step, np.arange(len(times) + 1)),
            position=peaks.position + _APART * (2 * group + (peaks.contrast < 0)),
            variance=kalman.position_variance(peaks.score),
            score=peaks.score,
            log_contrast=np.log(np.abs(peaks.contrast)),
            rivals=rivals,
            top_speed=top_speed.astype(float),
            label=self.label,
            fit=self.fit,
        )

    def forwards(self, feedback: Feedback) -> None:
        """Find the tracks."""
        feedback.check()
        kernels.wait(feedback)
        if loops := kernels():
            # A confirmed track has a peak of its own. A tentative one lives for under 5 steps.
            most = np.diff(self._peaks.bounds).max() * sum(most for _, most in _TIERS) * 5
            room = (np.empty(size, kalman.STATE) for size in (len(self.label), most))
            loops.forwards(self._peaks, self._times, *room, _Constants())
            return
        confirmed = tentative = np.zeros(0, kalman.STATE)
        for step in range(1, len(self._times)):
            feedback.check()
            elapsed = self._times[step] - self._times[step - 1]
            confirmed = self._continue_confirmed(confirmed, step, elapsed)
            tentative = self._continue_tentative(tentative, step, elapsed)
            # Three peaks must do where the clip ends, or a clear mover leaves the picture.
            is_over = (tentative["missed"] > 0) & (tentative["odds"] > c.LOST_ODDS / 2)
            ripe = tentative["hits"] + (is_over | (step == len(self._times) - 1)) >= kalman.HISTORY
            confirmed = _joined(confirmed, self._confirm(tentative[ripe]))
            tentative = _joined(tentative[~ripe], self._initiate(step, elapsed))

    def backwards(
        self, kept: np.ndarray, first: np.ndarray, velocity: np.ndarray, feedback: Feedback
    ) -> None:
        """Free all peaks but those `kept`, and extend their tracks back from the `first`."""
        peaks, labels = self._peaks, self.label[kept]
        self.label[:] = -1
        self.label[kept] = labels
        latest = np.argsort(-first)
        first, velocity = first[latest], velocity[latest]
        states = kalman.started(peaks.position[first], -velocity, peaks.variance[first], 2.0)
        states["log_contrast"], states["label"] = peaks.log_contrast[first], self.label[first]
        states["odds"] = c.LOST_ODDS / 2
        starts = np.searchsorted(peaks.bounds, first, "right") - 1
        if loops := kernels():
            loops.backwards(peaks, self._times, states, starts, _Constants())
            return
        live = states[:0]
        for step in range(starts.max(initial=0), 0, -1):
            feedback.check()
            live = _joined(live, states[starts == step])
            live = self._continue_confirmed(
                live, step - 1, self._times[step] - self._times[step - 1]
            )

    def _free(self, step: int) -> np.ndarray:
        start, stop = self._peaks.bounds[step : step + 2]
        return start + np.flatnonzero(self.label[start:stop] < 0)

    def _candidates(
        self, states: np.ndarray, step: int, elapsed: float, most: int
    ) -> tuple[np.ndarray, ...]:
        """Predict. Gives pairs of state and peak, their fit, and their gain over a miss."""
        kalman.predict(states, elapsed)
        free = self._free(step)
        gate = 4 * np.sqrt(states["position_var"] + c.BLUR_PX**2 / 2)
        row, near = nearby(states["position"], self._peaks.position[free], gate, most)
        peak = free[near]
        miss = self._peaks.position[peak] - states["position"][row]
        # A fast vehicle is on a straight road: it may be early or late, but hardly to one side.
        velocity, own = states["velocity"][row] + 1e-9, states["position_var"][row]
        speed = np.abs(velocity)
        miss *= speed / velocity
        along = own + self._peaks.variance[peak]
        across = own * np.minimum(c.WORKING_LENGTH_PX / speed, 1) + self._peaks.variance[peak]
        fit = _student(miss.real**2 / along + miss.imag**2 / across)
        fit -= np.log(2 * np.pi * np.sqrt(along * across))
        fit += self._likeness(states["log_contrast"][row], peak)
        return row, peak, fit, fit - self._peaks.rivals[peak] - _MISSED

    def _likeness(self, log_contrast: np.ndarray, peak: np.ndarray) -> np.ndarray:
        """The log likelihood that the peak has this contrast, relative to a perfect match."""
        squared = (self._peaks.log_contrast[peak] - log_contrast) ** 2
        return _student(squared / (c.CONTRAST_SPREAD**2 + 1 / self._peaks.score[peak] ** 2))

    def _take(
        self, states: np.ndarray, row: np.ndarray, peak: np.ndarray, gain: np.ndarray
    ) -> None:
        kalman.update(states, row, self._peaks.position[peak], self._peaks.variance[peak])
        states["log_contrast"][row] += (
            self._peaks.log_contrast[peak] - states["log_contrast"][row]
        ) / 3
        states["odds"] += _MISSED
        states["odds"][row] += gain

    def _continue_confirmed(self, states: np.ndarray, step: int, elapsed: float) -> np.ndarray:
        # Frames without any peak are misses too.
        states = states[states["odds"] + _MISSED * (elapsed - 1) > 0] if elapsed > 2 else states
        if not len(states):
            return states
        row, peak, fit, gain = self._candidates(states, step, elapsed, 3)
        chosen = np.flatnonzero(gain > 0)
        chosen = chosen[best_first(np.column_stack([~row, peak])[chosen], gain[chosen])]
        row, peak = row[chosen], peak[chosen]
        self._take(states, row, peak, gain[chosen])
        self.label[peak], self.fit[peak] = states["label"][row], fit[chosen]
        # However good its past, a track ends after a few steps without support.
        states["odds"] = np.minimum(states["odds"], c.LOST_ODDS)
        return states[states["odds"] > 0]

    def _continue_tentative(self, states: np.ndarray, step: int, elapsed: float) -> np.ndarray:
        if not len(states):
            return states
        row, peak, fit, gain = self._candidates(states, step, elapsed, 2)
        order = np.argsort(-gain, kind="stable")
        chosen = order[np.unique(row[order], return_index=True)[1]]
        chosen = chosen[gain[chosen] > 0]
        row, peak = row[chosen], peak[chosen]
        self._take(states, row, peak, gain[chosen])
        slot = states["hits"][row]
        states["history"][row, slot], states["fits"][row, slot] = peak, fit[chosen]
        states["hits"][row] += 1
        states["missed"] += 1
        states["missed"][row] = 0
        # It may miss a step only once its velocity has been tested.
        alive = states["missed"] <= (states["hits"] > 2)
        return states[alive & (states["odds"] > 0)]

    def _confirm(self, states: np.ndarray) -> np.ndarray:
        """The best of these tracks that share no peak, now with labels."""
        states = states[states["odds"] > c.LOST_ODDS / 2]
        states = states[(self.label[states["history"]] < 0).all(axis=1)]
        won = states[best_first(states["history"], states["odds"])]
        won["label"] = won["history"][:, 0]
        self.label[won["history"]] = won["label"][:, None]
        self.fit[won["history"]] = won["fits"]
        return won

    def _initiate(self, step: int, elapsed: float) -> np.ndarray:
        """Tentative tracks from pairs of free peaks."""
        before, now, pairs = self._free(step - 1), self._free(step), []
        for least, most in _TIERS:
            old, new = (free[self._peaks.score[free] >= least] for free in (before, now))
            one, other = nearby(
                self._peaks.position[new],
                self._peaks.position[old],
                self._peaks.top_speed[new] * elapsed,
                most,
            )
            pairs.append(new[one] * len(self.label) + old[other])
        new, old = np.divmod(np.unique(np.concatenate(pairs)), len(self.label))
        shift = self._peaks.position[new] - self._peaks.position[old]
        # Every octave of speed is equally likely.
        octaves = np.log1p((self._peaks.top_speed[new] * elapsed / c.BLUR_PX) ** 2)
        fit = -np.log(np.pi * octaves * (np.abs(shift) ** 2 + c.BLUR_PX**2))
        fit += self._likeness(self._peaks.log_contrast[old], new)
        states = kalman.started(
            self._peaks.position[new], shift / elapsed, self._peaks.variance[new], elapsed
        )
        states["log_contrast"] = (self._peaks.log_contrast[old] + self._peaks.log_contrast[new]) / 2
        states["odds"], states["hits"] = fit - self._peaks.rivals[new], 2
        states["history"], states["fits"] = old[:, None], fit[:, None]
        states["history"][:, 1] = new
        return states[states["odds"] > -c.LOST_ODDS / 2]


def _student(squared: np.ndarray) -> np.ndarray:
    """Like −squared/2, but after Student's t: drivers swerve more than a Gaussian allows."""
    return -5 * np.log1p(squared / 8)


def _joined(*states: np.ndarray) -> np.ndarray:
    # As plain bytes, since numpy is slow to join records field by field.
    return np.concatenate([part.view(np.uint8) for part in states]).view(kalman.STATE)
