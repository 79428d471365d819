"""What a second thread gains, and how much work stays with the caller of a Dask cluster.

An argument chooses the clip; `harbour` by default.
"""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
import time
from contextlib import closing
from pathlib import Path

from elsd.pipeline import ClipOptions, Feedback, RunSettings, detect
from support.cluster import Cluster
from support.data import real_data

QUIET = Feedback().quiet()
FEW = ClipOptions(last_frame=26)


def seconds(source: Path, run: RunSettings) -> float:
    started = time.perf_counter()
    detect(source, run=run, feedback=QUIET)
    return time.perf_counter() - started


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
    warm_up = real_data("bridges", "frames")
    detect(warm_up, clip=FEW, feedback=QUIET)
    one, two = (seconds(folder, RunSettings(threads=threads)) for threads in (1, 2))
    print(f"One thread: {one:.1f} s. Two: {two:.1f} s, or {one / two:.2f} times as fast.\n")
    print("| On two Dask workers | Seconds | CPU seconds | With the caller |\n|---|---|---|---|")
    with closing(Cluster(scratch)) as cluster:
        cluster.add_worker(), cluster.add_worker()
        cluster.wait_for(2)
        run = RunSettings(scheduler=cluster.address, work_folder=scratch / "work")
        detect(
            warm_up,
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
