"""Objects from one decomposed tile."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np
from scipy import ndimage

from ...common.feedback import Feedback
from ..objects import OBJECT_DTYPE, Objects
from ..settings import DetectionSettings
from .blobs import Blobs, hills
from .ground import Ground
from .outlines import boxes, outlines
from .parts import attach_parts
from .scores import (
    CLEAR_SCORE,
    EDGE_SCORE,
    WEAK_SCORE,
    above_noise,
    least_noise,
    noise_scale,
    overall_noise,
    sample_frames,
    temporal_noise,
)
from .shapes import credible_scores, measure, mostly_outside

__all__ = ["find_objects"]

EDGE_SHARE = 0.3  # of its peak, where a clear object ends
MOVING_SHARE = 0.35  # of an object's contrast, what must show in the solver's own D − B
PLAIN_SCORE = 4.0  # the plain rule's threshold, in standard deviations of the whole tile's noise
MIN_AREA_PX = 4
MAX_AREA_PX = 2500
PIXELS_AT_ONCE = 1 << 21


def find_objects(
    difference: np.ndarray,
    foreground: np.ndarray | None,
    background: np.ndarray,
    settings: DetectionSettings,
    feedback: Feedback | None = None,
    colour: np.ndarray | None = None,
) -> Objects:
    """The objects in each frame of a tile, in order of frame.

    Args:
        difference: D − B as a (frame, row, column) stack, NaN where data is missing.
        foreground: S, which only the plain rule reads.
        background: B.
        settings: With `tracking`, weak candidates are included for `link` to judge.
        feedback: Progress and cancelling.
    """
    feedback = feedback or Feedback()
    sampled = sample_frames(difference)
    if not len(sampled):
        return Objects.empty()
    least = least_noise(difference, background, sampled)
    noise = max(overall_noise(difference[sampled, ::6, ::6]), least)
    if settings.rule == "plain" and foreground is not None:
        noise = max(noise, temporal_noise(difference, background, sampled))
        blobs_in = partial(_above_threshold, foreground, noise, settings)
    else:
        ground = Ground(difference, background, sampled, noise)
        feedback.check()
        scale = noise_scale(map(ground.difference, sampled), ground.hidden, least, len(difference))
        blobs_in = partial(_above_noise, ground, scale, settings)

    frames = range(len(difference))
    step = max(1, PIXELS_AT_ONCE // difference[0].size)
    parts = []
    for start in frames[::step]:
        feedback.progress(start / len(frames))
        parts.append(_described(blobs_in(frames[start : start + step]), settings))
    return Objects.concatenate(parts)


def _above_threshold(
    foreground: np.ndarray, noise: float, settings: DetectionSettings, frames: range
) -> Blobs:
    """The paper's rule: connected pixels where |S| passes one threshold."""
    foreground, threshold = foreground[frames.start : frames.stop], settings.threshold
    if threshold is None:
        threshold = PLAIN_SCORE * noise * settings.strictness
    within_frame = np.pad(np.ones((1, 3, 3), bool), ((1, 1), (0, 0), (0, 0)))
    labels = ndimage.label(np.abs(foreground) > threshold, within_frame)[0]
    frame, row, col = pixels = np.unravel_index(np.flatnonzero(labels), labels.shape)
    value = foreground[pixels]
    score = np.abs(value) / noise
    return Blobs.grouped(labels[pixels], frame + frames.start, row, col, value, score)


def _above_noise(
    ground: Ground, scale: np.ndarray, settings: DetectionSettings, frames: range
) -> Blobs:
    """Hills of D − B that stand out from their pixels' noise, one for each vehicle."""
    least = WEAK_SCORE * settings.strictness**0.5
    if not settings.tracking:
        least = CLEAR_SCORE * settings.strictness
    found = [above_noise(ground.difference(i), scale, min(EDGE_SCORE, least)) for i in frames]
    pixel, value, score = map(np.concatenate, zip(*found))
    frame = np.repeat(frames, [len(pixels) for pixels, _, _ in found])
    row, col = np.divmod(pixel, scale.shape[1])
    blobs = Blobs(frame, row, col, value, score, np.array([0, len(pixel)]))
    if not np.any(score >= least):
        return blobs.only(np.zeros(1, bool))
    hill = hills(blobs)
    blobs = blobs.regrouped(np.where(np.bincount(hill, score >= least)[hill] > 0, hill, -1))
    height = np.abs(blobs.value)
    blobs = blobs.only_pixels(height >= EDGE_SHARE * blobs.spread(blobs.max(height)))

    shapes = measure(blobs)
    # A dark car on a white marking looks like a ghost, so a ghost stays as the weakest candidate.
    score = credible_scores(blobs, shapes, ground, least if settings.tracking else 0)
    score[mostly_outside(shapes, ground)] = 0
    if not settings.tracking:
        # With no track to show that a car is parked, its being wholly in the solver's B must.
        change = blobs.max(np.abs(ground.unrestored(blobs.frame, blobs.row, blobs.col)))
        score[change < MOVING_SHARE * np.abs(shapes.contrast)] = 0
    blobs = replace(blobs, score=blobs.spread(score))
    owner = attach_parts(blobs, shapes, score)
    return blobs.regrouped(blobs.spread(np.where(score[owner] >= least, owner, -1)))


def _described(blobs: Blobs, settings: DetectionSettings) -> Objects:
    area = np.diff(blobs.offsets)
    smallest = MIN_AREA_PX if settings.min_area_px is None else settings.min_area_px
    largest = settings.max_area_px or max(MAX_AREA_PX, 4 * smallest)
    blobs = blobs.only((area >= min(smallest, largest)) & (area <= largest))
    if not len(blobs):
        return Objects.empty()
    shapes = measure(blobs)
    table = np.zeros(len(blobs), OBJECT_DTYPE)
    table["frame"] = shapes.frame
    table["x"], table["y"] = shapes.centre.real, shapes.centre.imag
    table["width"] = blobs.max(blobs.col) + blobs.max(-blobs.col) + 1
    table["height"] = blobs.max(blobs.row) + blobs.max(-blobs.row) + 1
    table["area"] = np.diff(blobs.offsets)
    table["score"] = blobs.max(blobs.score)
    table["contrast"] = shapes.contrast
    if settings.shape == "box":
        return Objects(table, *boxes(table["width"], table["height"]))
    return Objects(table, *outlines(blobs))
