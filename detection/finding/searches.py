"""The searches: one model of a travelling spot, at several scales of space and of time."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...common.feedback import Feedback
from .. import constants as c
from ..filtering.evidence import noise_beside, noise_of
from ..filtering.images import enlarged, remedian, run_means
from ..filtering.maxima import find_peaks
from ..filtering.series import Series
from ..tracking.peaks import Peaks
from .scene import Scene

__all__ = [
    "Search",
    "clear_searches",
    "colour_searches",
    "crawl_search",
    "faint_search",
    "slow_searches",
]


@dataclass
class Search:
    """A series of images in which some kind of mover is a small spot that travels.

    Attributes:
        kind: "clear" is D − B. "faint" is its mean over a few frames, under a sharper filter.
            "colour" is a colour difference less its median over time. "slow" is the change from one
            run of frames to the next, which shows a body's front and back however much of the
            body B has taken in. "crawl" is the means of runs of frames, less their median.
        series: Its images. Bodies are measured on the frames that they are made from.
        stack_pixel: The size of those frames' pixels, in working pixels.
        times: The time of each image, in frames.
        top_speed: How far a spot moves from one image to the next at most, in its own pixels.
        least_noise: No noise is taken to be lower.
        ignored_sign: The sign of the spots that are not wanted, or 0.
        lag: How many runs apart the two are that a slow search compares; 0 in the others.
        known_noise: Each pixel's noise, if that is given or has been measured.
    """

    kind: str
    series: Series
    stack_pixel: int
    times: np.ndarray
    top_speed: float
    least_noise: float
    ignored_sign: int = 0
    lag: int = 0
    known_noise: np.ndarray | None = None

    @property
    def pixel(self) -> int:
        """The size of the images' pixels, in working pixels."""
        return self.stack_pixel * self.series.factor

    @property
    def spots(self) -> int:
        """How many spots a body makes. Its front and its back each change the frames."""
        return 2 if self.kind == "slow" else 1

    @cached_property
    def interval(self) -> float:
        """The usual time from one image to the next."""
        return float(np.sort(np.diff(self.times))[len(self.times) // 2 - 1])

    @property
    def span(self) -> float:
        """The time over which a slow search's image shows the change; 0 in the others."""
        return self.lag * self.interval

    def noise(self) -> np.ndarray:
        """Each pixel's standard deviation of contrast."""
        # Not a cached property: up to Python 3.11 those make all threads wait for each other.
        if self.known_noise is None:
            self.known_noise = noise_of(self.series, self.least_noise)
        return self.known_noise

    def peaks(self, feedback: Feedback) -> Peaks:
        """The spots in its images."""
        # A codec's blocks of colour flicker far more often than noise would.
        least = {"faint": c.FAINT_SCORE, "colour": 1.5 * c.PEAK_SCORE}.get(self.kind, c.PEAK_SCORE)
        peaks = find_peaks(self.series, least, self.noise(), self.ignored_sign, feedback)
        if self.kind != "slow":
            return peaks
        # A slow body raises the noise of its own pixels, so the noise beside them counts too.
        # In the other searches, that would mostly favour roofs that lean.
        row, col = (along.astype(np.intp) for along in (peaks.position.imag, peaks.position.real))
        beside = np.abs(peaks.contrast) / noise_beside(self.noise())[row // 2, col // 2]
        return peaks._replace(score_beside=np.maximum(peaks.score, beside))


def clear_searches(scene: Scene) -> list[Search]:
    """D − B at the scale of a car, and of a lorry or an aircraft."""
    return [
        Search(
            "clear",
            Series(scene.difference, factor=pixel),
            1,
            scene.times,
            scene.top_speed / pixel,
            scene.least_noise,
            scene.ignored_sign,
        )
        for pixel in (1, 2)
    ]


def colour_searches(scene: Scene) -> list[Search]:
    """Each colour difference. Codecs round colour about twice as coarsely as brightness."""
    return [
        Search(
            "colour",
            Series(channel, ground=remedian(channel, c.SAMPLED_FRAMES)),
            2,
            scene.times,
            scene.top_speed / 2,
            2 * scene.least_noise,
        )
        for channel in scene.colour
    ]


def faint_search(scene: Scene) -> Search:
    """Runs of frames, for cars that are too faint for one and move less than their length."""
    # By default a long time window means slow traffic, which more frames show in one place.
    run = min(max(2, len(scene.times) // (6 * c.SLOW_STEPS)), 4)
    return replace(
        clear_searches(scene)[0],
        kind="faint",
        series=Series(scene.difference, run=run, sharp=True),
        times=_means(scene.times, run),
        top_speed=scene.car,
        least_noise=scene.least_noise / 2,
    )


def crawl_search(scene: Scene, clear: Search) -> Search:
    """Runs of frames, for cars that crawl, alone or in a queue.

    B takes in more of such a car than a median does. And a queue passes for its lane's noise in the
    `clear` search, so the noise beside each pixel is used here.
    """
    run = max(2, round(len(scene.times) / (3 * c.SLOW_STEPS)))
    means = run_means(scene.frames, run)
    for mean in means:
        mean *= _gain(mean, scene.frames[len(scene.times) // 2])
    ground = remedian(means, c.SAMPLED_FRAMES)
    return replace(
        clear,
        kind="crawl",
        # Means of two frames would take half a stack, and the light changes little in so few.
        series=Series(means, ground) if run > 2 else Series(scene.frames, ground, run),
        times=_means(scene.times, run),
        top_speed=scene.car / 2,
        known_noise=enlarged(noise_beside(clear.noise()), 2, means.shape[1:]),
    )


def slow_searches(scene: Scene) -> Iterator[Search]:
    """Long runs of frames for ships and for what creeps, then short ones for what is less slow.

    What hardly moves in a run changes twice as much in two, against the same noise. Over short
    runs a spot may move four car lengths, as the end of a train does that B still takes in.
    """
    run = max(1, round(len(scene.times) / (3 * c.SLOW_STEPS)))
    short = run_means(scene.frames, run)
    short_times = _means(scene.times, run)
    join = max(2, min(3, round(len(short) / c.SLOW_STEPS)))
    long, long_times = run_means(short, join), _means(short_times, join)
    yield _slow_search(scene, long.copy(), long_times, pixel=1, lag=1)
    yield _slow_search(scene, long, long_times, pixel=1, lag=2)
    yield _slow_search(scene, short, short_times, pixel=2, lag=1)


def _slow_search(
    scene: Scene, means: np.ndarray, times: np.ndarray, *, pixel: int, lag: int
) -> Search:
    """The changes between the means of runs of frames, which are overwritten."""
    for before, after in zip(means, means[lag:]):
        before *= -_gain(before, after)
        before += after
    series, between = Series(means[:-lag], factor=pixel), (times[lag:] + times[:-lag]) / 2
    return Search("slow", series, 1, between, scene.car * pixel / lag, scene.least_noise, lag=lag)


def _means(times: np.ndarray, run: int) -> np.ndarray:
    """The mean time of each `run` of frames."""
    return times[: len(times) // run * run].reshape(-1, run).mean(axis=1)


def _gain(before: np.ndarray, after: np.ndarray) -> float:
    """How much more contrast the later image has. Its offset goes with the surroundings."""
    every = max(1, min(before.shape) // 64)
    known = np.isfinite(before[::every, ::every] + after[::every, ::every])
    if not known.any():
        return 1.0
    old, new = (float(image[::every, ::every][known].std(dtype=float)) for image in (before, after))
    return new / old if old and new else 1.0
