"""Small synthetic clips with planted vehicles, and the detector run on them."""

from dataclasses import dataclass

import numpy as np
from scipy import ndimage
from scipy.special import ndtr

from elsd.detection.finding.extract import find_objects
from elsd.detection.objects import OBJECT_DTYPE
from elsd.detection.settings import DetectionSettings
from elsd.detection.tracking.link import link
from elsd.solver import decompose

BLUR_PX = 0.7


@dataclass
class Mover:
    """A blurred rectangle. `path` has its centre, x + iy, in each frame; NaN hides it.

    `angle` is one for all frames, or one for each.
    """

    path: np.ndarray
    contrast: float = 50
    length: float = 5
    breadth: float = 2.5
    angle: object = 0


def straight(start, velocity, frames):
    return start + velocity * np.arange(frames, dtype=complex)


def turning(start, radius, way):
    """The places and the angles after each `way` round a circle, from `start` along x."""
    return start + 1j * radius * (1 - np.exp(1j * way / radius)), way / radius


def red_light(frames, speed, stops, goes, braking_frames):
    """How far past the stop line a car is in each frame. It brakes and pulls away evenly."""
    time = np.arange(frames)
    way = np.cumsum(speed * np.clip(np.maximum(stops - time, time - goes) / braking_frames, 0, 1))
    return way - way[int(max(stops, 0))]


def ground(shape, texture=6, seed=0):
    field = ndimage.gaussian_filter(np.random.default_rng(seed).normal(size=shape), 3)
    return 110 + texture * field / field.std()


def render(movers, frames, shape=(48, 128), noise=2.0, texture=6, seed=0):
    clip = np.repeat(ground(shape, texture, seed)[None], frames, axis=0)
    rows, cols = np.indices(shape) + 0.5
    for mover in movers:
        for image, centre, angle in zip(clip, mover.path, np.resize(mover.angle, frames)):
            if np.isfinite(centre):
                offset = (cols + 1j * rows - centre) * np.exp(-1j * angle)
                cover = _bar(offset.real, mover.length) * _bar(offset.imag, mover.breadth)
                image += mover.contrast * cover
    return (clip + np.random.default_rng(seed + 1).normal(0, noise, clip.shape)).astype(np.float32)


def _bar(distance, size):
    return ndtr((distance + size / 2) / BLUR_PX) - ndtr((distance - size / 2) / BLUR_PX)


def objects_in(clip, **settings):
    parts = decompose(clip, threads=1)
    return find_objects(
        parts.difference, parts.foreground, parts.frames, DetectionSettings(**settings)
    )


def vehicles_in(clip, **settings):
    """The table of detections, and their track ids."""
    table = objects_in(clip, **settings).table
    if not settings.get("tracking", True):
        return table, np.zeros(len(table), int)
    ids = link(table, DetectionSettings(**settings))
    return table[ids > 0], ids[ids > 0]


def errors(table, mover):
    """Each detection's distance from the mover."""
    return np.abs(table["x"] + 1j * table["y"] - mover.path[table["frame"]])


def assert_followed(table, ids, movers, share=0.95, within=0.5):
    """Each mover has one track of its own, and there is nothing else."""
    distances = np.array([errors(table, mover) for mover in movers])
    nearest = np.nanargmin(distances, axis=0)
    for index, mover in enumerate(movers):
        mine = nearest == index
        assert len(set(ids[mine])) == 1
        assert len(set(table["frame"][mine])) == mine.sum()
        assert mine.sum() >= share * np.isfinite(mover.path).sum()
        assert distances[index, mine].max() <= within


def table_of(paths, score=15.0, contrast=40.0, jitter=0.15, seed=0):
    """A table of objects along `paths`, sorted by frame, and the path that each row is on."""
    paths = np.asarray(paths, complex)
    frame, path = np.nonzero(np.isfinite(paths.T))
    rng = np.random.default_rng(seed)
    table = np.zeros(len(frame), OBJECT_DTYPE)
    table["frame"] = frame
    table["x"] = paths[path, frame].real + rng.normal(0, jitter, len(frame))
    table["y"] = paths[path, frame].imag + rng.normal(0, jitter, len(frame))
    table["width"], table["height"], table["area"] = 6, 4, 20
    flicker = rng.uniform(0.9, 1.1, len(frame))
    table["score"] = np.broadcast_to(score, len(paths))[path] * flicker
    table["contrast"] = np.broadcast_to(contrast, len(paths))[path] * flicker
    return table, path
