"""Peaks to tracks, frame by frame: predict, associate, confirm and initiate.

Confirmed tracks share out the peaks by optimal assignment. Tentative ones start from pairs of the
peaks that are left, and may overlap until one of them is confirmed. Each carries the log of its
odds against chance (the track score of Sittler, doi:10.1109/TME.1964.4323129).
"""

from __future__ import annotations

import numpy as np

from ...common.feedback import Feedback
from .. import constants as c
from . import kalman
from .neighbours import best_pairs, nearby
from .peaks import Peaks

__all__ = ["Follower"]

_APART = 1e7j  # puts each group's bright and dark peaks in places of their own
_MISSED = np.log(1 - c.DETECTION_CHANCE)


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
        self._times, self._top_speed = times, top_speed
        self._bounds = np.searchsorted(peaks.step, np.arange(len(times) + 1))
        self._position = peaks.position + _APART * (2 * group + (peaks.contrast < 0))
        self._score, self._rivals = peaks.score, rivals
        self._log_contrast = np.log(np.abs(peaks.contrast))
        self._variance = kalman.position_variance(peaks.score)
        self._labels_used = 0
        self.label = np.full(len(peaks.step), -1)
        self.fit = np.zeros(len(peaks.step))

    def forwards(self, feedback: Feedback) -> None:
        """Find the tracks."""
        confirmed = tentative = np.zeros(0, kalman.STATE)
        for step in range(1, len(self._times)):
            feedback.check()
            elapsed = self._times[step] - self._times[step - 1]
            confirmed = self._continue_confirmed(confirmed, step, elapsed)
            tentative = self._continue_tentative(tentative, step, elapsed)
            # Three peaks must do where the clip ends, or a clear mover leaves the picture.
            is_over = (tentative["missed"] > 0) & (tentative["odds"] > 1.5 * c.LOST_ODDS)
            ripe = tentative["hits"] + (is_over | (step == len(self._times) - 1)) >= kalman.HISTORY
            confirmed = _joined(confirmed, self._confirm(tentative[ripe]))
            tentative = _joined(tentative[~ripe], self._initiate(step, elapsed))

    def backwards(
        self, kept: np.ndarray, first: np.ndarray, velocity: np.ndarray, feedback: Feedback
    ) -> None:
        """Free all peaks but those `kept`, and extend their tracks back from the `first`."""
        label, self.label = self.label, np.full(len(self.label), -1)
        self.label[kept] = label[kept]
        states = kalman.started(self._position[first], -velocity, self._variance[first], 2.0)
        states["log_contrast"], states["label"] = self._log_contrast[first], self.label[first]
        states["odds"] = c.LOST_ODDS / 2
        starts = np.searchsorted(self._bounds, first, "right") - 1
        live = states[:0]
        for step in range(starts.max(initial=0), 0, -1):
            feedback.check()
            live = _joined(live, states[starts == step])
            live = self._continue_confirmed(
                live, step - 1, self._times[step] - self._times[step - 1]
            )

    def _free(self, step: int) -> np.ndarray:
        start, stop = self._bounds[step : step + 2]
        return start + np.flatnonzero(self.label[start:stop] < 0)

    def _candidates(
        self, states: np.ndarray, step: int, elapsed: float, most: int
    ) -> tuple[np.ndarray, ...]:
        """Predict. Gives pairs of state and peak, their fit, and their gain over a miss."""
        kalman.predict(states, elapsed)
        free = self._free(step)
        gate = 4 * np.sqrt(states["position_var"] + c.BLUR_PX**2 / 2)
        row, near = nearby(states["position"], self._position[free], gate, most)
        peak = free[near]
        miss = self._position[peak] - states["position"][row]
        # A fast vehicle is on a straight road: it may be early or late, but hardly to one side.
        velocity, own = states["velocity"][row] + 1e-9, states["position_var"][row]
        speed = np.abs(velocity)
        miss *= speed / velocity
        along = own + self._variance[peak]
        across = own * np.minimum(c.WORKING_LENGTH_PX / speed, 1) + self._variance[peak]
        fit = _student(miss.real**2 / along + miss.imag**2 / across)
        fit -= np.log(2 * np.pi * np.sqrt(along * across))
        fit += self._likeness(states["log_contrast"][row], peak)
        return row, peak, fit, fit - self._rivals[peak] - _MISSED

    def _likeness(self, log_contrast: np.ndarray, peak: np.ndarray) -> np.ndarray:
        """The log likelihood that the peak has this contrast, relative to a perfect match."""
        squared = (self._log_contrast[peak] - log_contrast) ** 2
        return _student(squared / (c.CONTRAST_SPREAD**2 + 1 / self._score[peak] ** 2))

    def _take(
        self, states: np.ndarray, row: np.ndarray, peak: np.ndarray, gain: np.ndarray
    ) -> None:
        kalman.update(states, row, self._position[peak], self._variance[peak])
        states["log_contrast"][row] += (self._log_contrast[peak] - states["log_contrast"][row]) / 3
        states["odds"] += _MISSED
        states["odds"][row] += gain

    def _continue_confirmed(self, states: np.ndarray, step: int, elapsed: float) -> np.ndarray:
        # Frames without any peak are misses too.
        states = states[states["odds"] + _MISSED * (elapsed - 1) > 0] if elapsed > 2 else states
        if not len(states):
            return states
        row, peak, fit, gain = self._candidates(states, step, elapsed, 3)
        chosen = best_pairs(row, peak - self._bounds[step], gain)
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
        if not len(states):
            return states
        states, winners = states[np.argsort(-states["odds"], kind="stable")], [states[:0]]
        while len(states := states[(self.label[states["history"]] < 0).all(axis=1)]):
            _, first, inverse = np.unique(
                states["history"].ravel(), return_index=True, return_inverse=True
            )
            best_user = (first // kalman.HISTORY)[inverse].reshape(len(states), -1)
            won = states[(best_user == np.arange(len(states))[:, None]).all(axis=1)]
            won["label"] = self._labels_used + np.arange(len(won))
            self._labels_used += len(won)
            self.label[won["history"]] = won["label"][:, None]
            self.fit[won["history"]] = won["fits"]
            winners.append(won)
        return _joined(*winners)

    def _initiate(self, step: int, elapsed: float) -> np.ndarray:
        """Tentative tracks from pairs of free peaks. The rarer a peak, the wider its search."""
        before, now, pairs = self._free(step - 1), self._free(step), []
        for strength, most in ((0, 1), (1.5, 3), (3, 12)):
            old, new = (
                free[self._score[free] >= strength * c.PEAK_SCORE] for free in (before, now)
            )
            one, other = nearby(
                self._position[new], self._position[old], self._top_speed[new] * elapsed, most
            )
            pairs.append(new[one] * len(self.label) + old[other])
        new, old = np.divmod(np.unique(np.concatenate(pairs)), len(self.label))
        shift = self._position[new] - self._position[old]
        # Every octave of speed is equally likely.
        octaves = np.log1p((self._top_speed[new] * elapsed / c.BLUR_PX) ** 2)
        fit = -np.log(np.pi * octaves * (np.abs(shift) ** 2 + c.BLUR_PX**2))
        fit += self._likeness(self._log_contrast[old], new)
        states = kalman.started(self._position[new], shift / elapsed, self._variance[new], elapsed)
        states["log_contrast"] = (self._log_contrast[old] + self._log_contrast[new]) / 2
        states["odds"], states["hits"] = fit - self._rivals[new], 2
        states["history"], states["fits"] = old[:, None], fit[:, None]
        states["history"][:, 1] = new
        return states[states["odds"] > -c.LOST_ODDS / 2]


def _student(squared: np.ndarray) -> np.ndarray:
    """Like −squared/2, but after Student's t: drivers swerve more than a Gaussian allows."""
    return -5 * np.log1p(squared / 8)


def _joined(*states: np.ndarray) -> np.ndarray:
    # As plain bytes, since numpy is slow to join records field by field.
    return np.concatenate([part.view(np.uint8) for part in states]).view(kalman.STATE)
