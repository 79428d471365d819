"""Whole jobs through qgis_process, beside OpenCV's MOG2 in the same run.

Arguments choose the clips, and a number the repeats, of which the median is given.
"""

from __future__ import annotations

import os
import re
import statistics
import sys
import tempfile
import time
from pathlib import Path

import cv2

from support.data import real_data
from support.measuring import measure, without
from support.qgis import QgisProcess

AS_IN_THE_DIALOG = "numba, with all layers"


def opencv_seconds(folder: Path) -> float:
    """Decode to grey, subtract the background and label the blobs, with OpenCV's own threads."""
    started = time.perf_counter()
    model = cv2.createBackgroundSubtractorMOG2(detectShadows=False)
    for path in sorted(folder.iterdir()):
        cv2.connectedComponentsWithStats(model.apply(cv2.imread(str(path), cv2.IMREAD_GRAYSCALE)))
    return time.perf_counter() - started


def main(clips: list[str], repeats: int, scratch: Path) -> None:
    profile, output = scratch / "profile", scratch / "detections.gpkg"
    # An installed plugin is compiled to bytecode once, whatever this shell asks for.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    programs = {
        "numba": QgisProcess(profile),
        "numpy alone": QgisProcess(profile, **without(scratch / "no", "numba", "spams")),
    }
    # The dialog asks for these outputs too, unless they are switched off.
    layers = {"TRACKS": "tracks.gpkg", "BACKGROUND": "background.tif", "COLOUR_FRAMES": "video.tif"}
    programs[AS_IN_THE_DIALOG] = programs["numba"]
    more = {AS_IN_THE_DIALOG: {name: scratch / file for name, file in layers.items()}}
    # Compiles the kernels
    measure(
        programs["numba"],
        "elsd:detect",
        FOLDER=real_data("bridges", "frames"),
        LAST_FRAME=30,
        OUTPUT=output,
    )
    print("| Clip | Run | Seconds | Megapixels a second | × OpenCV | Peak GiB | Seconds by stage |")
    print("|---|---|---|---|---|---|---|")
    for clip in clips:
        folder = real_data(clip, "frames")
        files = sorted(folder.iterdir())
        megapixels = len(files) * cv2.imread(str(files[0]), cv2.IMREAD_GRAYSCALE).size / 1e6
        seconds: dict[str, list[float]] = {name: [] for name in ("OpenCV", *programs)}
        notes = {"OpenCV": " | "}
        for _ in range(repeats):
            seconds["OpenCV"].append(opencv_seconds(folder))
            for name, program in programs.items():
                run = measure(
                    program, "elsd:detect", FOLDER=folder, OUTPUT=output, **more.get(name, {})
                )
                seconds[name].append(run.seconds)
                notes[name] = (
                    f"{run.peak_gib:.2f} | " + re.findall("over the tasks: (.*)", run.log)[0]
                )
        peer = statistics.median(seconds["OpenCV"])
        for name, times in seconds.items():
            taken = statistics.median(times)
            figures = f"{taken:.1f} | {megapixels / taken:.1f} | {taken / peer:.1f}"
            print(f"| `{clip}` | {name} | {figures} | {notes[name]} |", flush=True)


if __name__ == "__main__":
    names = [word for word in sys.argv[1:] if not word.isdigit()] or ["bridges", "harbour"]
    count = next((int(word) for word in sys.argv[1:] if word.isdigit()), 1)
    with tempfile.TemporaryDirectory() as temporary:
        main(names, count, Path(temporary))
