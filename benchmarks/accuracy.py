"""The scoreboard: every labelled clip beside two peers, and movers planted on real video.

Arguments choose among the tables: labelled, sizes, harder, copies, planted, unusual, fast, waits
and empty.
"""

from __future__ import annotations

import sys
import tempfile
from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from itertools import product
from pathlib import Path

import cv2
import numpy as np

from elsd.common.feedback import Feedback
from elsd.detection.finding.extract import find_objects
from elsd.detection.scale import scale_samples, with_vehicle_length
from elsd.detection.tracking.link import link
from elsd.evaluation.boxes import Boxes
from elsd.imagery.clip import ClipOptions
from elsd.imagery.opening.open_clip import open_clip
from elsd.imagery.stabilising.stabilise import stable_frames
from elsd.pipeline import Detection, DetectionSettings, detect
from elsd.pipeline.stacks import grid_of
from elsd.solver.sampled import fit_background
from support import planting
from support.accuracy import (
    AIRBORNE,
    VARIANTS,
    at_raised_rate,
    counts,
    counts_in_boxes,
    counts_on_a_copy,
    frames_of,
    in_linear_intensity,
    interchange,
    on_black,
    resized,
)
from support.data import real_data

SILENT = Feedback().quiet()
Scorer = Callable[[Boxes], tuple[float, float, float]]
SMALL_CAR_PX = 7
RADAR_CAR_PX = 20
CARS = ["car, contrast 10", "car, contrast 6", "red car", "waiting car", "pair of cars"]
LARGE = ["train"] * 2 + ["ship"] * 4 + ["lorry"] * 6
# Where movers are planted: the clip, its rows and columns, and what is planted there.
PLANTINGS = [
    ("bridges", np.s_[:334, :498], CARS * 6 + ["aircraft"] * 3),
    ("bridges", np.s_[:334, :498], LARGE),
    ("harbour", np.s_[100:460, 100:560], LARGE + CARS * 2),
]
UNUSUAL = ["train on a curve", "fast train", "taxiing aircraft", "turning ship", "long ship"]
UNUSUAL += ["bus"] * 3
UNEVEN = ["freight train", "container ship"] + ["bus at a corner", "waiting bus"] * 3
# Chosen by eye as places where nothing moves, up to this frame.
EMPTY = {
    "Water": ("harbour", np.s_[20:460, 20:560], None),
    "Water under wisps of cloud": ("harbour", np.s_[20:240, 560:860], None),
    "Water with whitecaps": ("harbour", np.s_[20:240, 860:1000], None),
    "Water behind the ships": ("harbour", np.s_[360:460, 560:850], None),
    "A pier with moored ships": ("harbour", np.s_[460:620, 630:860], None),
    "A park and a pitch": ("harbour", np.s_[480:600, 20:310], None),
    "Roofs that glint": ("bridges", np.s_[:130, :160], None),
    "A full car park": ("bridges", np.s_[116:236, 350:498], None),
    "Roofs, a car park and an apron": ("bridges", np.s_[200:334, :390], 100),
}


class Stabilised:
    """A real clip's frames on the grid of the first, with their colour differences."""

    def __init__(self, name: str, frames: int | None = None) -> None:
        with open_clip(real_data(name, "frames"), ClipOptions(last_frame=frames), SILENT) as clip:
            laid = list(stable_frames(clip, grid_of(clip), colour=True, feedback=SILENT))
        self.grey = np.array([frame.pixels for frame in laid])
        self.alignments = [frame.alignment for frame in laid]
        self.colour = None
        if laid[0].colour is not None:
            self.colour = np.stack([frame.colour for frame in laid], axis=1)

    def boxes(self, frame: np.ndarray, points: np.ndarray) -> Boxes:
        """Points on the grid, in the frames' own pixels as the labels are."""
        points = np.array(points, float)
        for index, alignment in enumerate(self.alignments):
            points[frame == index] = alignment.to_frame(points[frame == index])
        return Boxes.of(frame + 1, *points.T)

    def rgb(self, part: tuple[slice, slice]) -> np.ndarray:
        """A part of the frames as red, green and blue."""
        grey = self.grey[(slice(None), *part)]
        red_green, blue_yellow = (
            channel.repeat(2, axis=1).repeat(2, axis=2)[(slice(None), *part)]
            for channel in self.colour
        )
        rgb = np.stack([red_green / 2, -red_green / 2, blue_yellow], axis=-1)
        return rgb + (grey - rgb @ planting.LUMINANCE)[..., None]


def ours(source: object, stabilise: bool = True, **settings: object) -> list[Detection]:
    detection = DetectionSettings(**settings)
    return detect(source, detection=detection, stabilise=stabilise, feedback=SILENT).detections


def columns_of(found: list[Detection]) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The frames from 0, the centres as x + iy, and the track ids."""
    frame, track = np.array([(d.frame - 1, d.track_id) for d in found]).T
    return frame, np.array([d.x_px + 1j * d.y_px for d in found]), track


def on_background(clip: Stabilised, background: np.ndarray, settings: DetectionSettings) -> Boxes:
    """What our detector finds in one tile, given this background."""
    table = find_objects(
        clip.grey - background, None, clip.grey, settings, SILENT, clip.colour
    ).table
    table = table[link(table, settings) > 0]
    return clip.boxes(table["frame"], np.column_stack([table["x"], table["y"]]))


def best_mog2(clip: Stabilised, car_px: float, score: Scorer) -> float:
    """The F1 of OpenCV's MOG2 at the blur, threshold and least area that suit these labels."""
    filled = clip.grey.copy()
    for before, frame in zip(filled, filled[1:]):
        np.copyto(frame, before, where=np.isnan(frame))
    best = 0.0
    for blur, threshold in product((0.01, 0.1, 0.2), (4, 9, 16, 36, 64)):
        model, rows = cv2.createBackgroundSubtractorMOG2(50, threshold, False), []
        for index, frame in enumerate(np.nan_to_num(filled)):
            image = cv2.GaussianBlur(frame, (0, 0), blur * car_px).round().clip(0, 255)
            _, _, sizes, centres = cv2.connectedComponentsWithStats(model.apply(image.astype("u1")))
            area = sizes[1:, cv2.CC_STAT_AREA] / car_px**2
            rows.append(np.column_stack([area * 0 + index, area, centres[1:] + 0.5]))
        blobs = np.concatenate(rows)
        for least in (0.08, 0.16, 0.32):
            kept = blobs[(blobs[:, 1] >= least) & (blobs[:, 1] <= 16)]
            best = max(best, score(clip.boxes(kept[:, 0].astype(int), kept[:, 2:]))[2])
    return best


def scorer(name: str, truth: Boxes | None = None) -> Scorer:
    if name in AIRBORNE:
        return lambda found: counts_in_boxes(found, name)
    labels = interchange()[1] if truth is None else truth
    return lambda found: ((c := counts(found, labels)).recall, c.precision, c.f1)


def row(*cells: object) -> None:
    shown = (f"{cell:.3f}" if isinstance(cell, float) else str(cell) for cell in cells)
    print("| " + " | ".join(shown) + " |", flush=True)


def heading(title: str, *columns: str) -> None:
    print(f"\n## {title}\n")
    row(*columns)
    print("|---" * len(columns) + "|")


def labelled() -> None:
    peers = ("One tile, on E-LSD", "The same on a median", "Tuned MOG2")
    heading("Labelled clips", "Clip", "Recall", "Precision", "F1", "No pixel size", *peers)
    for name in ("interchange", *AIRBORNE):
        given, score = AIRBORNE.get(name, ({},))[0], scorer(name)
        path, clip = real_data(name, "frames"), Stabilised(name)
        figures = score(Boxes.from_detections(ours(path, **given)))
        unscaled = score(Boxes.from_detections(ours(path)))[2] if "pixel_size_m" in given else ""
        samples = [clip.grey[list(indices)] for indices in scale_samples(range(len(clip.grey)))]
        settings = with_vehicle_length(DetectionSettings(**given), samples, SILENT)
        median = np.broadcast_to(
            np.nanmedian(clip.grey[:: 1 + len(clip.grey) // 40], axis=0), clip.grey.shape
        )
        backgrounds = (fit_background(clip.grey).background, median)
        tiles = [score(on_background(clip, stack, settings))[2] for stack in backgrounds]
        row(f"`{name}`", *figures, unscaled, *tiles, best_mog2(clip, settings.car_px, score))


def sizes() -> None:
    heading("interchange at other sizes", "Size", "Recall", "Precision", "F1", "Best F1", "At")
    frames, score = interchange()[0], scorer("interchange")
    for zoom in (1, 0.5, 3):
        found = ours(resized(frames, zoom))
        columns = np.array([(d.frame, d.x_px / zoom, d.y_px / zoom, d.confidence) for d in found]).T
        boxes = Boxes.of(columns[0].astype(int), *columns[1:3])
        cuts = np.arange(0.5, 0.9, 0.01)
        best = max((score(boxes.take(columns[3] >= cut))[2], cut) for cut in cuts)
        row(f"×{zoom:g}", *score(boxes), *best)
    row(
        "×1, the plain rule",
        *score(Boxes.from_detections(ours(frames, rule="plain", tracking=False))),
        "",
        "",
    )


def harder() -> None:
    heading("interchange made harder", "Copy", "Recall", "Precision", "F1")
    for variant in VARIANTS[1:]:
        frames, truth = interchange(variant)
        row(variant, *scorer("interchange", truth)(Boxes.from_detections(ours(frames))))
    with tempfile.TemporaryDirectory() as folder:
        for rate, crf in ((25, 23), (20, 28), (125, 18)):
            video = Path(folder, "clip.mp4")
            score = scorer("interchange", at_raised_rate(video, rate, crf))
            name = f"From 10 to {rate} frames a second, H.264 at CRF {crf}"
            row(name, *score(Boxes.from_detections(ours(video))))


def copies() -> None:
    columns = ["Backwards", "Every second frame", "Cars taken 25% shorter", "25% longer"]
    columns += ["On a black canvas", "Linear intensity", f"Cars of {SMALL_CAR_PX} px"]
    heading("F1 on copies of the airborne clips", "Clip", *columns)
    for name, (given, _) in AIRBORNE.items():
        frames = frames_of(name)
        every, car_px = np.arange(len(frames)), DetectionSettings(**given).car_px or RADAR_CAR_PX
        runs = [(every[::-1], {}), (every[::2], {})]
        runs += [(every, {"vehicle_length_px": share * car_px}) for share in (0.75, 1.25)]
        scores = []
        for shown, more in runs:
            found = Boxes.from_detections(ours(frames[shown], **given, **more))
            found = Boxes.of(shown[found.frame - 1] + 1, *found.centre.T)
            scores.append(counts_in_boxes(found, name, shown + 1)[2])
        settings, (canvas, corners) = DetectionSettings(**given), on_black(frames)
        scores.append(counts_on_a_copy(canvas, name, settings, corners=corners)[2])
        scores.append(counts_on_a_copy(in_linear_intensity(frames), name, settings)[2])
        zoom = SMALL_CAR_PX / car_px
        small = replace(settings, vehicle_length_px=SMALL_CAR_PX)
        scores.append(counts_on_a_copy(resized(frames, zoom), name, small, zoom)[2])
        row(f"`{name}`", *scores)


def planted() -> None:
    tally = recalls(PLANTINGS * 16, first_seed=800)
    heading("Synthetic movers on real video", "Mover", "Planted", "Recall")
    for kind, figures in tally.items():
        row(kind, *figures)


def unusual() -> None:
    columns = ("Planted on each", "On land", "On water", "On water, with a car's length")
    heading("Recall of other shapes and ways", "Mover", *columns)
    queues = ["car in a slow queue"] * 4, ["car in a tight queue"] * 4
    lorries = ["staggered lorries"] * 6, ["car beside a lorry", "red lorry"] * 3
    for kinds in (UNUSUAL, UNEVEN, *queues, *lorries):
        land, water = ([(name, part, kinds)] * 16 for name, part, _ in PLANTINGS[1:])
        runs = recalls(land, 1000), recalls(water, 1000), recalls(water, 1000, vehicle_length_px=5)
        for kind, (count, _) in runs[0].items():
            row(kind, count, *(run[kind][1] for run in runs))


def recalls(
    plantings: list[tuple], first_seed: int, **settings: object
) -> dict[str, tuple[int, float]]:
    """How many of each kind were planted, and the share of their frames with one detection."""
    clips = {name: Stabilised(name, planting.FRAMES) for name in {each[0] for each in plantings}}
    tally = defaultdict(list)
    for seed, (name, part, kinds) in enumerate(plantings, first_seed):
        video = clips[name].rgb(part)
        movers = planting.plant(video, kinds, seed)
        found = columns_of(ours(video, stabilise=False, **settings))
        for mover in movers:
            tally[mover.kind].append(planting.found_once(mover, video, *found))
    totals = {kind: np.sum(frames, axis=0) for kind, frames in tally.items()}
    return {kind: (len(tally[kind]), float(hits / shown)) for kind, (shown, hits) in totals.items()}


def fast() -> None:
    clip, tally = Stabilised("bridges", 3 * planting.FRAMES), defaultdict(list)
    for seed, (_, part, kinds) in enumerate(PLANTINGS[:2] * 8, 900):
        video = clip.rgb(part)
        movers = planting.plant(video, kinds, seed)
        runs = [
            columns_of(ours(video, stabilise=False, frame_interval_s=s)) for s in (1 / 30, None)
        ]
        for mover in movers:
            tally[mover.kind].append([planting.found_once(mover, video, *run) for run in runs])
    columns = ("Mover", "Planted", "Recall at 30 frames a second", "With no clock")
    heading("The same movers, a third as fast for three times the frames", *columns)
    for kind, frames in tally.items():
        in_view, hits = np.sum(frames, axis=0).T
        row(kind, len(frames), *(hits / in_view).tolist())


def waits() -> None:
    grey, tally = Stabilised("bridges").grey, defaultdict(list)
    for seed in range(20, 26):
        video = grey[..., None].copy()
        cars = planting.plant_red_lights(video, seed)
        frame, point, track = columns_of(ours(video[..., 0], stabilise=False))
        for car in cars:
            near = np.abs(point - car.path[frame]) < 2.5
            waiting = np.flatnonzero(np.diff(car.path) == 0)
            has_one_id = np.count_nonzero(np.bincount(track[near]) > 20) == 1
            tally[car.kind].append((np.isin(waiting, frame[near]).mean(), has_one_id))
    heading("Synthetic cars at long red lights", "Cars", "Planted", "Recall at rest", "One id")
    for kind, figures in tally.items():
        row(kind, len(figures), *np.mean(figures, axis=0).tolist())


def empty() -> None:
    heading("Places where nothing moves", "Place", "Megapixels × 100 frames", "Tracks")
    for place, (name, part, frames) in EMPTY.items():
        video = Stabilised(name, frames).rgb(part)
        tracks = {found.track_id for found in ours(video, stabilise=False)}
        row(f"{place} of `{name}`", float(np.isfinite(video[..., 0]).sum() / 1e8), len(tracks))


if __name__ == "__main__":
    for table in (labelled, sizes, harder, copies, planted, unusual, fast, waits, empty):
        if table.__name__ in sys.argv[1:] or not sys.argv[1:]:
            table()
