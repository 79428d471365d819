"""The background fitted from key frames beside the exact one: its cost, and what is detected.

Usage: scripts/benchmark background [CLIP ...]. Only `interchange` has every mover labelled, so
the other real clips get synthetic cars, and the share of those that is found is given.
"""

from __future__ import annotations

import sys
import time

import numpy as np

from elsd.detection.finding.extract import find_objects
from elsd.detection.settings import DetectionSettings
from elsd.detection.tracking.link import Linker
from elsd.evaluation.boxes import Boxes
from elsd.evaluation.labels import read_labels
from elsd.pipeline import ClipOptions, Region
from elsd.pipeline.loading import LoadedFrames, load_frames
from elsd.solver import decompose
from elsd.solver.sampled import fit_background
from support.accuracy import counts
from support.data import real_data

CLIPS = {
    "interchange": {},
    "bridges": {"clip": ClipOptions(last_frame=200)},
    "harbour": {"clip": ClipOptions(last_frame=120), "region": Region((512, -1024, 1024, -512))},
}
METHODS = {"Exact": decompose, "Fitted": fit_background}
CARS, SPEEDS_PX, CONTRASTS_IN_NOISE = 60, (0.3, 1.0), (6, -6, 20)


def plant_cars(frames: np.ndarray) -> Boxes:
    """Add blurred cars on straight paths to the frames."""
    random, noise = np.random.default_rng(0), decompose(frames[:24]).noise
    size, near = np.array(frames.shape[:0:-1]), np.arange(-5, 6)
    rows = []
    for car in range(CARS):
        angle, middle = random.uniform(0, 2 * np.pi), random.uniform(30, size - 30)
        velocity = SPEEDS_PX[car % 2] * np.array([np.cos(angle), np.sin(angle)])
        for frame, image in enumerate(frames):
            x, y = centre = middle + (frame - len(frames) / 2) * velocity
            across, down = int(x) + near, int(y) + near[:, None]
            if (centre > 6).all() and (centre < size - 6).all():
                blob = np.exp(-((across + 0.5 - x) ** 2 + (down + 0.5 - y) ** 2) / 4.5)
                image[down, across] += CONTRASTS_IN_NOISE[car % 3] * noise * blob
                if np.isfinite(image[int(y), int(x)]):
                    rows.append((frame + 1, x, y))
    return Boxes.of(*np.transpose(rows))


def in_frame_pixels(found: Boxes, loaded: LoadedFrames) -> Boxes:
    centres = found.centre.copy()
    for frame in np.unique(found.frame):
        here = found.frame == frame
        centres[here] = loaded.alignments[frame - 1].to_frame(centres[here])
    return Boxes.of(found.frame, *centres.T)


def detections(frames: np.ndarray, background: np.ndarray) -> Boxes:
    settings = DetectionSettings()
    table = find_objects(frames - background, None, frames, settings).table
    linker = Linker(settings)
    numbers = linker.add(table)
    table = table[linker.finish().track_id[numbers] > 0]
    return Boxes.of(table["frame"] + 1, table["x"], table["y"])


def main() -> None:
    print("| Clip | B | CPU ns a value, numba | numpy | Detections | Recall | F1 |")
    print("|---|---|---|---|---|---|---|")
    for name in sys.argv[1:] or CLIPS:
        loaded = load_frames(real_data(name, "frames"), **CLIPS[name])
        frames, labelled = loaded.pixels, name == "interchange"
        truth = read_labels(real_data(name, "gt.txt")).boxes if labelled else plant_cars(frames)
        for label, method in METHODS.items():
            costs = []
            for engine in ("numba", "numpy"):
                method(frames[:30, 100:140, 100:140], engine=engine)  # Loads the kernels.
                started = time.process_time()
                background = method(frames, engine=engine, threads=1).background
                costs.append(f"{(time.process_time() - started) / frames.size * 1e9:.0f}")
            found = detections(frames, background)
            score = counts(in_frame_pixels(found, loaded) if labelled else found, truth)
            f1 = f"{score.f1:.3f}" if labelled else ""
            row = (name, label, *costs, str(len(found)), f"{score.recall:.3f}", f1)
            print(f"| {' | '.join(row)} |", flush=True)


if __name__ == "__main__":
    main()
