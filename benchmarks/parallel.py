"""What a second thread gains, and how much work stays with the caller of a Dask cluster.

An argument chooses the clip; `harbour` by default.
"""

from __future__ import annotations

import os
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from contextlib import closing
from multiprocessing import get_context
from pathlib import Path

from elsd.pipeline import ClipOptions, Feedback, RunSettings, detect
from support.cluster import Cluster
from support.data import real_data

QUIET = Feedback().quiet()
REPEATS = 5
# A virtual machine hands freed memory back to its host within seconds, and is slow to get it again.
# Without a pause, a run would gain or lose by how much the one before it had freed.
SETTLING_SECONDS = 8
FEW = ClipOptions(last_frame=26)


def seconds(source: Path, run: RunSettings) -> float:
    time.sleep(SETTLING_SECONDS)
    started = time.perf_counter()
    detect(source, run=run, feedback=QUIET)
    return time.perf_counter() - started


def warm_up() -> None:
    detect(real_data("bridges", "frames"), clip=FEW, feedback=QUIET)


def compare_threads(folder: Path) -> None:
    """The peer is two processes that each run the whole job: what the machine's cores can give."""
    alone, runs = RunSettings(threads=1), []
    with ProcessPoolExecutor(2, get_context("spawn"), warm_up) as pool:
        for _ in range(REPEATS):
            one, two = seconds(folder, alone), seconds(folder, RunSettings(threads=2))
            side_by_side = statistics.mean(pool.map(seconds, [folder] * 2, [alone] * 2))
            runs.append((one, one / two, 2 * one / side_by_side))
    print("| Run | Median | Least | Most |\n|---|---|---|---|")
    names = ("One thread, seconds", "Two threads, times as fast", "Two processes, times the work")
    for name, values in zip(names, zip(*runs)):
        print(
            f"| {name} | {statistics.median(values):.2f} | {min(values):.2f} | {max(values):.2f} |"
        )
    print()


def own_cpu_seconds() -> float:
    """With that of the decoders which this process has run."""
    return sum(os.times()[:4])


def as_mp4(folder: Path, path: Path) -> Path:
    frames = ["-pattern_type", "glob", "-i", str(folder / "*.jpg")]
    even = ["-vf", "crop=trunc(iw/2)*2:trunc(ih/2)*2", "-pix_fmt", "yuv420p"]
    coding = ["-c:v", "libx264", "-preset", "veryfast", "-crf", "18"]
    subprocess.run(["ffmpeg", "-loglevel", "error", *frames, *even, *coding, path], check=True)
    return path


def main(folder: Path, scratch: Path) -> None:
    warm_up()
    compare_threads(folder)
    print("| On two Dask workers | Seconds | CPU seconds | With the caller |\n|---|---|---|---|")
    with closing(Cluster(scratch)) as cluster:
        cluster.add_worker(), cluster.add_worker()
        cluster.wait_for(2)
        run = RunSettings(scheduler=cluster.address, work_folder=scratch / "work")
        detect(
            real_data("bridges", "frames"),
            clip=FEW,
            run=RunSettings(scheduler=cluster.address, tile_px=250),
            feedback=QUIET,
        )
        for name, source in (("Folder", folder), ("MP4", as_mp4(folder, scratch / "clip.mp4"))):
            ours, theirs = own_cpu_seconds(), cluster.cpu_seconds()
            taken = seconds(source, run)
            ours, theirs = own_cpu_seconds() - ours, cluster.cpu_seconds() - theirs
            print(
                f"| {name} | {taken:.1f} | {ours + theirs:.1f} | {ours / (ours + theirs):.1%} |",
                flush=True,
            )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(real_data([*sys.argv[1:], "harbour"][0], "frames"), Path(temporary))
