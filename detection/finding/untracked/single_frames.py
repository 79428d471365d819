"""Objects from each frame alone: the paper's plain rule, and the clear blobs without tracking."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy import ndimage

from ....common.feedback import Feedback
from ... import constants as c
from ...filtering.evidence import (
    contrast_of,
    excess_of,
    least_noise,
    noise_of,
    overall_noise,
)
from ...filtering.images import patches, spread_over
from ...filtering.series import Series
from ...objects import OBJECT_DTYPE, Objects
from ...outlines import outlines
from ...settings import DetectionSettings
from ...tracking.neighbours import nearby
from ..scene import Scene
from .blobs import Blobs, hills

__all__ = ["clear_objects", "plain_objects"]

PLAIN_SCORE = 4.0  # the plain rule's threshold, in standard deviations of the whole tile's noise
PIXELS_AT_ONCE = 1 << 21  # it bounds the memory, and changes no result
_AROUND = np.exp(2j * np.pi * np.arange(8) / 8)


def plain_objects(
    difference: np.ndarray,
    foreground: np.ndarray,
    frames: np.ndarray,
    settings: DetectionSettings,
    feedback: Feedback,
) -> Objects:
    """The paper's rule: connected pixels where |S| passes one threshold."""
    usable = np.flatnonzero([np.isfinite(image[::2, ::2]).any() for image in difference])
    if not len(usable):
        return Objects.empty()
    sampled, middle = spread_over(usable, 31), usable[len(usable) // 2]
    now, before = frames[sampled[1:], ::6, ::6], frames[sampled[1:] - 1, ::6, ::6]
    noise = max(
        overall_noise(difference[sampled, ::6, ::6]),
        overall_noise((now - before) / np.sqrt(2)),  # some methods take the noise into B
        least_noise(frames[middle] - difference[middle]),
    )
    threshold = (
        PLAIN_SCORE * noise * settings.strictness
        if settings.threshold is None
        else settings.threshold
    )
    within_frame = np.pad(np.ones((1, 3, 3), bool), ((1, 1), (0, 0), (0, 0)))
    parts = []
    for run in _runs(foreground, feedback):
        labels = ndimage.label(np.abs(foreground[run]) > threshold, within_frame)[0]
        frame, row, col = pixels = np.unravel_index(np.flatnonzero(labels), labels.shape)
        value = foreground[run][pixels]
        parts.append(
            _described(
                Blobs.grouped(
                    labels[pixels], frame + run.start, row, col, value, np.abs(value) / noise
                ),
                1,
            )
        )
    return Objects.concatenate(parts)


def clear_objects(scene: Scene, settings: DetectionSettings, feedback: Feedback) -> Objects:
    """The hills of D − B that are too high to need a track, less ghosts and shadows."""
    noise = noise_of(Series(scene.difference), scene.least_noise)
    clear = 2 * c.PEAK_SCORE * settings.strictness
    parts = []
    for frames in _runs(scene.difference, feedback):
        contrast = contrast_of(scene.difference[frames])
        excess = excess_of(contrast, noise).astype(np.float32)
        scores = np.abs(contrast) / noise / excess[:, None, None]
        frame, row, col = pixels = np.nonzero(scores > min(c.FAINT_SCORE, clear))
        if not np.any(scores[pixels] >= clear):
            continue
        blobs = Blobs(
            frame + frames.start,
            row,
            col,
            contrast[pixels],
            scores[pixels],
            np.array([0, len(row)]),
        )
        blobs = blobs.regrouped(hills(blobs))
        blobs = blobs.only(
            (blobs.max(blobs.score) >= clear)
            & (np.sign(blobs.first(blobs.value)) != scene.ignored_sign)
        )
        height = np.abs(blobs.value)
        objects = _described(
            blobs.only_pixels(height >= 0.75 * c.EDGE_SHARE * blobs.spread(blobs.max(height))),
            scene.pixel,
        )
        objects = objects.take(
            ~(_is_ghost(objects.table, scene) | _is_at_rim(objects.table, scene))
        )
        objects = objects.take(~_is_shadow(objects.table, scene))
        objects.table["frame"] = scene.times[objects.table["frame"]]
        parts.append(objects)
    return Objects.concatenate(parts)


def _runs(stack: np.ndarray, feedback: Feedback) -> Iterator[slice]:
    step = max(1, PIXELS_AT_ONCE // stack[0].size)
    for start in range(0, len(stack), step):
        feedback.progress(start / len(stack))
        yield slice(start, start + step)


def _is_ghost(table: np.ndarray, scene: Scene) -> np.ndarray:
    """Where a vehicle stood for most of the time, it shows in B and no longer in the frame."""
    radius = np.hypot(table["width"], table["height"]) / 2 / scene.pixel + c.BLUR_PX
    centre = (table["x"] + 1j * table["y"]) / scene.pixel
    difference, frames = (
        patches(stack, table["frame"], centre, radius, np.append(0, _AROUND))
        for stack in (scene.difference, scene.frames)
    )
    in_frame, in_background = (
        np.nansum(np.abs(values[:, :1] - values), axis=1)
        for values in (frames, frames - difference)
    )
    return in_frame < (1 - c.EDGE_SHARE) * in_background


def _is_at_rim(table: np.ndarray, scene: Scene) -> np.ndarray:
    """The edge of a vehicle whose centre lies beyond the picture."""
    centre, radius = (
        (table["x"] + 1j * table["y"]) / scene.pixel,
        np.full(len(table), 1.5 * c.BLUR_PX),
    )
    return np.isnan(patches(scene.difference, table["frame"], centre, radius, _AROUND[::2])).any(
        axis=1
    )


def _is_shadow(table: np.ndarray, scene: Scene) -> np.ndarray:
    """The weaker of two objects of opposite sign that lie closer than two cars can."""
    points = (table["x"] + 1j * table["y"]) / scene.pixel + 2j * (
        scene.difference.shape[1] + scene.car
    ) * table["frame"]
    one, other = nearby(points, points, scene.car * 1.1, 4)
    contrast = table["contrast"]
    weaker = (np.sign(contrast[one]) != np.sign(contrast[other])) & (
        np.abs(contrast[one]) < np.abs(contrast[other])
    )
    return np.isin(np.arange(len(table)), one[weaker])


def _described(blobs: Blobs, pixel: float) -> Objects:
    """A row and an outline for each blob, whose pixels are `pixel` across."""
    if not len(blobs):
        return Objects.empty()
    height = np.abs(blobs.value)
    peak = blobs.max(height)
    # All of the body counts alike, so that a bright cab does not pull the centre.
    rim = np.minimum(-blobs.max(-height) / peak, 0.3) * 0.8
    weight = np.minimum(height / blobs.spread(peak), 0.6).astype(float) - blobs.spread(rim)
    table = np.zeros(len(blobs), OBJECT_DTYPE)
    table["frame"] = blobs.first(blobs.frame)
    for centre, size, along in (("x", "width", blobs.col), ("y", "height", blobs.row)):
        table[centre] = pixel * (blobs.sum(weight * along) / blobs.sum(weight) + 0.5)
        table[size] = pixel * (blobs.max(along) + blobs.max(-along) + 1)
    table["area"] = pixel**2 * np.diff(blobs.offsets)
    table["score"], table["contrast"] = (
        blobs.max(blobs.score),
        np.copysign(peak, blobs.sum(blobs.value)),
    )
    vertices, offsets = outlines(blobs.row, blobs.col, blobs.offsets[:-1])
    return Objects(table, pixel * vertices, offsets)
