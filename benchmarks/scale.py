"""How time, memory and scratch disk grow with the frames, the area and the length of a pan.

The scenes are synthetic. With the argument `large`, one run on 12000×5000×50 instead, or on as
many frames as the next argument says.
"""

from __future__ import annotations

import os
import sys
import tempfile
import threading
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import cv2
import numpy as np

from elsd.synthetic.scene import Scene, SceneSettings
from support.measuring import Measurement, measure
from support.qgis import QgisProcess


class Size(NamedTuple):
    width: int
    height: int
    frames: int
    pan_px: int = 0
    """A frame."""


STILL, PAN = Size(320, 240, 300), Size(320, 240, 200, 8)
PAIRS = {
    "Base": (STILL, STILL),
    "Ten times the frames": (STILL, STILL._replace(frames=3000)),
    "Ten times the area": (STILL, STILL._replace(width=1012, height=759)),
    "A pan": (PAN, PAN),
    "Ten times as long": (PAN, PAN._replace(frames=2000)),
}
TOWN_PX = 1280, 1000


def write_frames(folder: Path, size: Size) -> None:
    """Past the town's edge its mirror image follows, so that any size is quick to draw."""
    folder.mkdir()
    width = TOWN_PX[0] if size.pan_px else min(size.width, TOWN_PX[0])
    shake = {"drift_px": 0, "jitter_px": 0} if (width, size.height) != size[:2] else {}
    scene = Scene(
        SceneSettings(width=width, height=min(size.height, TOWN_PX[1]), frames=size.frames, **shake)
    )
    for index in range(size.frames):
        frame = scene.frame(index)
        rows = mirrored(np.arange(size.height), len(frame))
        columns = mirrored(size.pan_px * index + np.arange(size.width), width)
        frame = frame.take(columns, axis=1).take(rows, axis=0)
        if shake and not size.pan_px:
            frame = cv2.warpAffine(
                frame,
                np.float32([[1, 0, 0.07 * index], [0, 1, 0.04 * index]]),
                size[:2],
                borderMode=cv2.BORDER_REFLECT,
            )
        cv2.imwrite(str(folder / f"{index:05d}.tif"), frame, [cv2.IMWRITE_TIFF_COMPRESSION, 1])


def mirrored(positions: np.ndarray, length: int) -> np.ndarray:
    turn = positions % (2 * length)
    return np.minimum(turn, 2 * length - 1 - turn)


def bytes_in(folder: Path) -> int:
    total = 0
    for parent, _, names in os.walk(folder):
        for name in names:
            with suppress(FileNotFoundError):
                total += os.path.getsize(os.path.join(parent, name))
    return total


def run(size: Size, profile: Path) -> tuple[Measurement, int]:
    """The run, and the most bytes that it had in the temporary folder."""
    with tempfile.TemporaryDirectory() as temporary:
        folder, peak, is_over = Path(temporary), [0], threading.Event()
        write_frames(folder / "frames", size)
        (folder / "scratch").mkdir()
        program = QgisProcess(profile, TMPDIR=str(folder / "scratch"))

        def watch() -> None:
            while not is_over.wait(0.5):
                peak.append(bytes_in(folder / "scratch"))

        threading.Thread(target=watch, daemon=True).start()
        outputs = {name: folder / f"{name}.gpkg" for name in ("OUTPUT", "TRACKS")}
        known = {"FRAME_RATE": 10, "PIXEL_SIZE": 1}
        measured = measure(
            program,
            "elsd:detect",
            FOLDER=folder / "frames",
            BACKGROUND=folder / "b.tif",
            **known,
            **outputs,
        )
        is_over.set()
        return measured, max(peak)


def main(pairs: dict[str, tuple[Size, Size]], profile: Path) -> None:
    run(Size(320, 240, 30), profile)  # compiles the kernels
    start = run(Size(64, 64, 5), profile)[0].seconds
    print(f"QGIS and the plugin take {start:.1f} s to run on next to nothing.\n")
    print("| Synthetic scene | Size | Seconds | × base | Without the start | Peak GiB ", end="")
    print("| Scratch GB | Of the frames as float32 |\n|---|---|---|---|---|---|---|---|")
    seconds = {}
    for name, (base, size) in pairs.items():
        measured, scratch = run(size, profile)
        taken = seconds[size] = measured.seconds
        ratios = f"{taken / seconds[base]:.1f} | {(taken - start) / (seconds[base] - start):.1f}"
        disk = f"{scratch / 1e9:.2f} | {scratch / (4 * size.width * size.height * size.frames):.0%}"
        shape = "×".join(map(str, size[:3]))
        print(
            f"| {name} | {shape} | {taken:.1f} | {ratios} | {measured.peak_gib:.2f} | {disk} |",
            flush=True,
        )


if __name__ == "__main__":
    large = Size(12_000, 5_000, int([*sys.argv[2:], 50][0]))
    with tempfile.TemporaryDirectory() as temporary:
        main(
            {"A full Jilin-1 frame": (large, large)} if sys.argv[1:2] == ["large"] else PAIRS,
            Path(temporary),
        )
