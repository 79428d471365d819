"""A film of `bridges`, beside reading and stabilising it and ffmpeg's own encoding of that film."""

from __future__ import annotations

import os
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

from elsd.common.blas import blas_threads
from elsd.common.feedback import Feedback
from elsd.geo.window import Window
from elsd.imagery.opening.open_clip import open_clip
from elsd.imagery.stabilising.stabilise import stable_frames
from elsd.imagery.writing.film_output import FilmFile
from support.data import real_data
from support.qgis import run, start_qgis

REPEATS = 3


def timed(work: Callable[[], object]) -> np.ndarray:
    """Seconds on the clock, and of CPU in this process and its children."""
    started, used = time.perf_counter(), sum(os.times()[:4])
    work()
    return np.array([time.perf_counter() - started, sum(os.times()[:4]) - used])


def stabilise(folder: Path) -> None:
    """In grey, as Detect reads it. The film's colour is counted against the film."""
    with open_clip(str(folder)) as clip, blas_threads(1):
        for _ in stable_frames(clip, Window(0, 0, clip.width, clip.height)):
            pass


def encoder_of(film: Path) -> Callable[[], object]:
    """ffmpeg alone, with the film's own settings, on the film's frames as a raw file."""
    raw, form = film.with_suffix(".raw"), ["-f", "rawvideo", "-pix_fmt", "rgb24"]
    subprocess.run(["ffmpeg", "-v", "error", "-y", "-i", film, *form, raw], check=True)
    probe = ["ffprobe", "-v", "error", "-show_entries", "stream=width,height", "-of", "csv=p=0:s=x"]
    size = subprocess.check_output([*probe, film], text=True).strip()
    encoding = FilmFile(str(film), None, Feedback()).encoding
    command = ["ffmpeg", "-v", "error", "-y", *form, "-s", size, "-r", "25", "-i", raw, *encoding]
    return lambda: subprocess.run([*command, film.with_stem("peer")], check=True)


def report(folder: Path, found: Path, film: Path) -> None:
    def render() -> None:
        run("elsd:render", FOLDER=folder, FRAME_RATE=25, DETECTIONS=found, OUTPUT=film)

    render()
    works = (render, lambda: stabilise(folder), encoder_of(film))
    ours, steady, encoding = np.median([[timed(w) for w in works] for _ in range(REPEATS)], axis=0)
    for column, measure in enumerate(("clock", "CPU")):
        seconds = " | ".join(f"{each[column]:.1f}" for each in (ours, steady, encoding))
        ratio = ours[column] / (steady[column] + encoding[column])
        print(f"| {film.suffix[1:]}, {measure} | {seconds} | {ratio:.2f} |")


if __name__ == "__main__":
    frames = real_data("bridges", "frames")
    with tempfile.TemporaryDirectory() as temporary:
        start_qgis(Path(temporary, "profile"))
        detections = Path(temporary, "found.gpkg")
        run("elsd:detect", FOLDER=frames, FRAME_RATE=25, PIXEL_SIZE=1, OUTPUT=detections)
        print("| Film | Render, s | Read and stabilise, s | ffmpeg, s | Ratio |")
        print("|---|---|---|---|---|")
        for name in ("film.mp4", "film.gif"):
            report(frames, detections, Path(temporary, name))
