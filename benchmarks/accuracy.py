"""Accuracy on the labelled clips: beside tuned rivals, stage by stage, and on harder copies."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from itertools import product
from unittest.mock import patch

import cv2
import numpy as np

from elsd.detection.finding import blobs, extract, ground
from elsd.detection.objects import OBJECT_DTYPE
from elsd.detection.tracking.link import link
from elsd.evaluation.boxes import Boxes
from elsd.pipeline import DetectionSettings, detect
from elsd.pipeline.loading import LoadedFrames, load_frames
from elsd.solver import decompose
from elsd.synthetic.scene import Scene, SceneSettings
from support.accuracy import (
    RULE,
    VARIANTS,
    counts,
    ids_of_the_bridges_car,
    in_labelled_frames,
    interchange,
)
from support.data import real_data
from support.labels import motmetrics_summary

HISTORY = 50
BLURS_PX = (0.0, 1.0)
RIVAL_AREAS_PX = (4, 400)
Masks = Callable[[np.ndarray, float], Iterator[np.ndarray]]


def mog2(frames: np.ndarray, threshold: float) -> Iterator[np.ndarray]:
    return map(cv2.createBackgroundSubtractorMOG2(HISTORY, threshold, False).apply, frames)


def knn(frames: np.ndarray, threshold: float) -> Iterator[np.ndarray]:
    cv2.setRNGSeed(0)
    return map(cv2.createBackgroundSubtractorKNN(HISTORY, threshold, False).apply, frames)


def median(frames: np.ndarray, threshold: float) -> Iterator[np.ndarray]:
    background = np.median(frames, axis=0)
    return ((np.abs(frame - background) > threshold).astype(np.uint8) for frame in frames)


RIVALS: dict[str, tuple[Masks, Sequence[float]]] = {
    "OpenCV MOG2": (mog2, (4, 6, 8, 12, 16, 24, 32, 48, 64)),
    "OpenCV KNN": (knn, (25, 50, 100, 200, 400, 800)),
    "Temporal median": (median, (8, 12, 16, 20, 26, 32)),
}

# Each stage, and the stand-ins that switch it off.
STAGES = {
    "+ neighbours split at valleys": [(blobs, "SHALLOW_VALLEY", 0)],
    "+ ghosts, edges and cloud discounted": [
        (extract, "credible_scores", lambda found, *_: found.max(found.score))
    ],
    "+ cabs, shadows and halos attached": [
        (extract, "attach_parts", lambda found, *_: np.arange(len(found)))
    ],
    "+ ground recovered under slow vehicles": [(ground, "OTHER_LEVEL", np.inf)],
}


def table_of(masks: Iterator[np.ndarray]) -> np.ndarray:
    parts = []
    for frame, mask in enumerate(masks):
        _, _, statistics, centres = cv2.connectedComponentsWithStats(mask)
        area = statistics[:, cv2.CC_STAT_AREA]
        kept = (area >= RIVAL_AREAS_PX[0]) & (area <= RIVAL_AREAS_PX[1])
        part = np.zeros(kept.sum(), OBJECT_DTYPE)
        part["frame"], part["area"] = frame, area[kept]
        part["x"], part["y"] = centres[kept].T + 0.5
        parts.append(part)
    return np.concatenate(parts)


def boxes_of(table: np.ndarray, loaded: LoadedFrames, *, tracking: bool = False) -> Boxes:
    """Objects on the stabilised grid, in the frames' own pixels as the labels are."""
    ids = link(table, DetectionSettings()) if tracking else np.full(len(table), -1)
    table, ids = table[ids != 0], ids[ids != 0]
    points = np.column_stack([table["x"], table["y"]])
    for frame, alignment in enumerate(loaded.alignments):
        here = table["frame"] == frame
        points[here] = alignment.to_frame(points[here])
    return Boxes.of(table["frame"] + 1, *points.T, track=ids)


def tuned(rival: str, loaded: LoadedFrames, truth: Boxes) -> tuple[np.ndarray, str]:
    """The rival's objects at the blur and threshold that score best on these very labels."""
    subtract, thresholds = RIVALS[rival]
    filled = loaded.pixels.copy()
    for before, frame in zip(filled, filled[1:]):
        np.copyto(frame, before, where=np.isnan(frame))
    filled = np.nan_to_num(filled)
    stacks = {
        blur: np.array(
            [cv2.GaussianBlur(frame, (0, 0), blur) if blur else frame for frame in filled]
        )
        .round()
        .clip(0, 255)
        .astype(np.uint8)
        for blur in BLURS_PX
    }
    tables = {
        f"blur {blur:g} px, threshold {threshold:g}": table_of(subtract(stacks[blur], threshold))
        for blur, threshold in product(BLURS_PX, thresholds)
    }
    best = max(tables, key=lambda name: counts(boxes_of(tables[name], loaded), truth).f1)
    return tables[best], best


def row(*cells: object) -> None:
    shown = (f"{cell:.3f}" if isinstance(cell, float) else str(cell) for cell in cells)
    print("| " + " | ".join(shown) + " |", flush=True)


def heading(title: str, *columns: str) -> None:
    print(f"\n## {title}\n")
    row(*columns)
    print("|---" * len(columns) + "|")


def figures(found: Boxes, truth: Boxes) -> list[object]:
    """Recall, precision and F1, then motmetrics' MOTA and IDF1 if there are tracks."""
    result = counts(found, truth)
    identity: list[object] = ["", ""]
    if (found.track > 0).any():
        summary = motmetrics_summary(in_labelled_frames(found, truth), truth, RULE)
        identity = [float(summary["mota"]), float(summary["idf1"])]
    return [result.recall, result.precision, result.f1, *identity]


def ours(frames: object, *, bridged: bool = False, **settings: object) -> Boxes:
    result = detect(frames, detection=DetectionSettings(**settings), include_bridged=bridged)
    return Boxes.from_detections(result.detections)


def print_interchange() -> None:
    frames, truth = interchange()
    loaded = load_frames(frames)
    columns = ("Recall", "Precision", "F1", "MOTA", "IDF1")
    heading("interchange: beside rivals tuned on its labels", "Method", *columns)
    for rival in RIVALS:
        table, setting = tuned(rival, loaded, truth)
        row(f"{rival} ({setting})", *figures(boxes_of(table, loaded), truth))
        row(f"{rival}, then our tracking", *figures(boxes_of(table, loaded, tracking=True), truth))
    row("E-LSD, defaults", *figures(ours(frames), truth))

    heading("interchange: what each stage adds", "Stage", *columns)
    parts = decompose(loaded.pixels)
    stacks = (parts.difference, parts.foreground, parts.background)
    table = extract.find_objects(*stacks, DetectionSettings(rule="plain", tracking=False)).table
    row("One threshold on S (the plain rule)", *figures(boxes_of(table, loaded), truth))
    for done, stage in enumerate(["D − B over each pixel's noise", *STAGES]):
        with ExitStack() as switched_off:
            for later in list(STAGES.values())[done:]:
                for stand_in in later:
                    switched_off.enter_context(patch.object(*stand_in))
            table = extract.find_objects(*stacks, DetectionSettings(tracking=False)).table
        row(stage, *figures(boxes_of(table, loaded), truth))
    table = extract.find_objects(*stacks, DetectionSettings()).table
    row("+ tracking (the defaults)", *figures(boxes_of(table, loaded, tracking=True), truth))
    row("+ bridged positions, on request", *figures(ours(frames, bridged=True), truth))

    heading("interchange: sensitivity", "Sensitivity", *columns)
    for sensitivity in (0, 0.25, 0.75, 1):
        row(f"{sensitivity:g}", *figures(ours(frames, sensitivity=sensitivity), truth))


def print_variants() -> None:
    heading("interchange made harder", "Copy", "Our F1", "Our IDF1", "MOG2 F1", "MOG2 tuned to")
    for variant in VARIANTS[1:]:
        frames, truth = interchange(variant)
        loaded = load_frames(frames)
        _, _, f1, _, idf1 = figures(ours(frames), truth)
        table, setting = tuned("OpenCV MOG2", loaded, truth)
        row(variant, f1, idf1, counts(boxes_of(table, loaded), truth).f1, setting)


def print_bridges() -> None:
    heading("bridges: the labelled car", "Stretch", "Frames", "Found in", "Track ids")
    stretches = ids_of_the_bridges_car(ours(real_data("bridges", "frames")))
    for number, ids in enumerate(stretches, 1):
        row(number, len(ids), np.count_nonzero(ids), ", ".join(map(str, np.unique(ids[ids > 0]))))


def print_empty_scenes() -> None:
    heading("Synthetic scenes that drift, with no movers", "Noise", "Frames", "False alarms")
    for noise in (0, 2, 8):
        scenes = [Scene(SceneSettings(vehicles=0, noise=noise, seed=seed)) for seed in range(3)]
        stacks = [scene.stack() for scene in scenes]
        row(noise, sum(map(len, stacks)), sum(len(ours(stack)) for stack in stacks))


if __name__ == "__main__":
    print_interchange()
    print_variants()
    print_bridges()
    print_empty_scenes()
