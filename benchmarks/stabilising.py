"""How still the stabiliser holds real clips and known warps, and what that costs beside OpenCV."""

from __future__ import annotations

import time
import tracemalloc
from collections.abc import Iterator, Sequence
from functools import partial
from unittest import mock

import cv2
import numpy as np

from elsd.common.feedback import Feedback
from elsd.geo.window import Window
from elsd.imagery.opening.open_clip import open_clip
from elsd.imagery.stabilising import compiled
from elsd.imagery.stabilising.registration import register
from elsd.imagery.stabilising.stabilise import stable_frames
from support import stabilising as known
from support.data import DATA

CLIPS = ("interchange", "bridges", "harbour")


def load(name: str) -> np.ndarray:
    with open_clip(str(DATA / name / "frames")) as clip:
        return np.array([pixels for _, pixels in clip.read()])


def ours(frames: np.ndarray) -> Iterator[np.ndarray]:
    with open_clip(frames) as clip:
        window = Window(0, 0, clip.width, clip.height)
        for frame in stable_frames(clip, window, threads=1, feedback=Feedback().quiet()):
            yield frame.pixels


def ours_on_numpy(frames: np.ndarray) -> Iterator[np.ndarray]:
    with mock.patch.object(compiled, "kernels", lambda: None):
        yield from ours(frames)


def opencv_ecc(frames: np.ndarray) -> Iterator[np.ndarray]:
    """One affine fit to the first frame, started from the last, and a cubic warp."""
    matrix = np.eye(2, 3, dtype=np.float32)
    stop = (cv2.TERM_CRITERIA_COUNT | cv2.TERM_CRITERIA_EPS, 20, 1e-4)
    flags = cv2.INTER_CUBIC | cv2.WARP_INVERSE_MAP
    for frame in frames:
        cv2.findTransformECC(frames[0], frame, matrix, cv2.MOTION_AFFINE, stop, None, 5)
        yield cv2.warpAffine(frame, matrix, frame.shape[::-1], flags=flags, borderValue=np.nan)


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def table(*headings: str) -> None:
    print()
    row(*headings)
    row(*["---"] * len(headings))


def measure(
    first: np.ndarray, stream: Iterator[np.ndarray], blocks: Sequence[tuple[int, int]]
) -> tuple[float, float, float, float]:
    """Misalignment of every tenth frame with the first and with the last, and CPU ms a frame."""
    residuals, jitters, previous, seconds = [], [], first, 0.0
    start = time.process_time()
    for number, pixels in enumerate(stream, 1):
        seconds += time.process_time() - start
        if number % 10 == 0:
            residuals.extend(known.block_shifts(first, pixels, blocks))
            jitters.extend(known.block_shifts(previous, pixels, blocks))
        previous, start = pixels, time.process_time()
    median, high = np.nanpercentile(np.minimum(residuals, 99), [50, 90])
    return median, high, np.nanmedian(jitters), 1000 * seconds / number


def real_clips() -> None:
    table("Clip", "Method", "Median px", "90th percentile", "Frame to frame", "CPU ms", "÷ OpenCV")
    for name in CLIPS:
        frames = load(name)
        blocks = known.all_blocks(frames.shape[1:])
        blocks = known.HARBOUR_LOW_RISE if name == "harbour" else blocks
        list(ours(frames[:3]))  # Compiles the kernels
        methods = {"OpenCV ECC": opencv_ecc, "numba": ours, "numpy": ours_on_numpy}
        peer = None
        for label, method in methods.items():
            *errors, cost = measure(frames[0], method(frames), blocks)
            peer = peer or cost
            row(name, label, *(f"{e:.2f}" for e in errors), f"{cost:.1f}", f"{cost / peer:.2f}")


def known_warps() -> None:
    table("Synthetic warp of a real frame, noise 2", "Worst error px")
    ground, shape = load("interchange")[0].astype(float), (300, 400)
    rng = np.random.default_rng(0)
    for name, warp in known.WARPS.items():
        matrix = known.homography(shape, **warp)
        pair = [
            known.photograph(ground, shape, each) + rng.normal(0, 2, shape)
            for each in (np.eye(3), matrix)
        ]
        row(name, f"{known.worst_error(partial(known.apply, register(*pair)), matrix, shape):.3f}")


def large_frames() -> None:
    table("Synthetic frame", "CPU ms a megapixel", "Peak MB")
    tile = known.terrain(1000).clip(0, 255).astype(np.uint8)
    for width, height in ((3000, 1250), (6000, 2500), (12000, 5000)):
        scene = np.tile(tile, (5, 12))[:height, :width]
        moves = (np.float32([[1, 0, 0.3 * i], [0, 1, 0.4 * i]]) for i in range(6))
        frames = np.array([cv2.warpAffine(scene, move, (width, height)) for move in moves])
        tracemalloc.start()
        start = time.process_time()
        count = sum(1 for _ in ours(frames))
        cost = 1e9 * (time.process_time() - start) / count / scene.size
        row(f"{width}×{height}", f"{cost:.0f}", tracemalloc.get_traced_memory()[1] >> 20)
        tracemalloc.stop()


if __name__ == "__main__":
    cv2.setNumThreads(1)
    real_clips()
    known_warps()
    large_frames()
