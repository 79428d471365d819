"""Reading and writing frames: agreement between forms, CPU time against plain GDAL, and memory.

Usage: scripts/benchmark inputs [agreement] [h264] [speed] [memory]
"""

from __future__ import annotations

import multiprocessing
import sys
import tempfile
import time
from pathlib import Path
from typing import Callable

import numpy as np
from osgeo import gdal

from elsd.evaluation.boxes import Boxes
from elsd.evaluation.labels import read_labels
from elsd.evaluation.metrics import score
from elsd.evaluation.rule import MatchRule
from elsd.geo.georeference import Georeference
from elsd.geo.window import Window
from elsd.imagery.opening.open_clip import open_clip
from elsd.imagery.writing.raster_output import RasterWriter
from elsd.pipeline import detect
from support.agreement import FLAWED, agreement, clean_frames
from support.data import DATA
from support.deliveries import LOSSLESS, as_rgb, h264, read_all, write_folder

LARGE = Window(0, 0, 12000, 5000)


def report_agreement(scratch: Path) -> None:
    forms = {name: each[0] for name, each in LOSSLESS.items()}
    forms.update({f"H.264, CRF {crf}": h264(crf) for crf in (18, 23, 28)})
    print("| Form | F1 against the clean stack |\n|---|---|")
    for name, write in {**forms, **FLAWED}.items():
        written = write(Path(tempfile.mkdtemp(dir=scratch)), clean_frames())
        print(f"| {name} | {agreement(*written) if name in FLAWED else agreement(written):.3f} |")


def report_h264(scratch: Path) -> None:
    """On real traffic, where compression can cost the faint vehicles."""
    folder = DATA / "interchange" / "frames"
    frames = read_all(folder)[0].astype(np.uint8)
    labels = read_labels(DATA / "interchange" / "gt.txt").boxes
    clean = Boxes.from_detections(detect(folder).detections)
    print("| `interchange` | F1 against the PNGs' detections | F1 against the labels |")
    print("|---|---|---|")
    for crf in (None, 18, 23, 28):
        found = (
            Boxes.from_detections(detect(h264(crf)(scratch, frames)).detections) if crf else clean
        )
        same = score(found, clean, MatchRule("distance", 1.5)).f1
        right = score(found, labels, MatchRule("distance", 5), labelled_only=True).f1
        print(f"| {f'H.264, CRF {crf}' if crf else 'PNG'} | {same:.3f} | {right:.3f} |")


def read_clip(source: Path) -> None:
    with open_clip(source) as clip:
        frames = clip.read()
        for _ in clip.frames:
            next(frames)


def read_plainly(folder: Path) -> None:
    for path in sorted(folder.iterdir()):
        gdal.Open(str(path)).ReadAsArray().astype(np.float32).mean(axis=0)


def write_stack(path: Path, frames: np.ndarray) -> None:
    window = Window(0, 0, *frames.shape[:0:-1])
    place = Georeference.unknown()
    with RasterWriter(path, window=window, georeference=place, bands=len(frames)) as writer:
        for band, frame in enumerate(frames):
            writer.write(band, frame)


def write_plainly(path: Path, frames: np.ndarray) -> None:
    options = ["COMPRESS=DEFLATE", "TILED=YES", "INTERLEAVE=BAND"]
    size = (*frames.shape[:0:-1], len(frames))
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), *size, gdal.GDT_Float32, options)
    for band, frame in enumerate(frames, 1):
        dataset.GetRasterBand(band).WriteArray(frame)


def cpu_seconds(job: Callable[..., None], *arguments: object) -> float:
    start = time.process_time()
    job(*arguments)
    return time.process_time() - start


def report_speed(scratch: Path) -> None:
    folder = DATA / "bridges" / "frames"
    frames = np.stack([pixels for _, pixels in open_clip(folder).read()])
    print("| Job on `bridges` | E-LSD, CPU s | Plain GDAL, CPU s | Ratio |\n|---|---|---|---|")
    for name, jobs, arguments in (
        ("Open and read as grey", (read_clip, read_plainly), [folder]),
        ("Write as compressed float32", (write_stack, write_plainly), [scratch / "a.tif", frames]),
    ):
        ours, plain = (cpu_seconds(job, *arguments) for job in jobs)
        print(f"| {name} | {ours:.2f} | {plain:.2f} | {ours / plain:.2f} |")


def write_tiles(path: Path) -> None:
    tile = np.random.default_rng(0).normal(100, 10, (500, 500)).astype(np.float32)
    with RasterWriter(path, window=LARGE, georeference=Georeference.unknown(), bands=3) as writer:
        for row, col, band in np.ndindex(10, 24, 3):
            writer.write(band, tile, Window(500 * col, 500 * row, 500, 500))


def added_peak_mb(job: Callable[[Path], None], path: Path) -> float:
    """Run in a fresh process, on Linux."""

    def status_mb(key: str) -> float:
        return int(Path("/proc/self/status").read_text().split(key)[1].split()[0]) / 1000

    before = status_mb("VmRSS:")
    job(path)
    return status_mb("VmHWM:") - before


def report_memory(scratch: Path) -> None:
    frame = np.tile(clean_frames()[0], (40, 75))[LARGE.slices]
    folder = write_folder(scratch / "large", [as_rgb(frame[None])[0]] * 3, "{}.jpg")
    print("| Job at 12000 × 5000 (240 MB as float32) | Added peak, MB |\n|---|---|")
    for name, job, path in (
        ("Read RGB JPEGs", read_clip, folder),
        ("The same with plain GDAL", read_plainly, folder),
        ("Write three bands in 500 px tiles", write_tiles, scratch / "tiles.tif"),
    ):
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            print(f"| {name} | {pool.apply(added_peak_mb, (job, path)):.0f} |")


def main() -> None:
    reports = {
        "agreement": report_agreement,
        "h264": report_h264,
        "speed": report_speed,
        "memory": report_memory,
    }
    for name in sys.argv[1:] or reports:
        with tempfile.TemporaryDirectory() as scratch:
            reports[name](Path(scratch))
        print()


if __name__ == "__main__":
    main()
