"""Whether tiles, a Dask cluster or a kill and resume change the result, on `interchange`."""

from __future__ import annotations

import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from elsd.evaluation.boxes import Boxes
from elsd.pipeline import DetectResult, Feedback, RunSettings, detect
from support.accuracy import counts, interchange
from support.cluster import Cluster
from support.data import real_data
from support.planted import exactly

FRAMES, TRUTH = real_data("interchange", "frames"), interchange()[1]
TILED = RunSettings(tile_px=256)


def finished_tiles(work: Path) -> int:
    return len(list(work.glob("elsd-checkpoints/tile-*.npz")))


def on_a_cluster(folder: Path) -> Iterator[tuple[str, DetectResult]]:
    with closing(Cluster(folder)) as cluster:
        doomed, _ = cluster.add_worker(), cluster.add_worker()
        cluster.wait_for(2)
        run = replace(TILED, scheduler=cluster.address)
        yield "Two Dask workers", detect(FRAMES, run=run)

        work = folder / "shared"
        feedback = Feedback(on_progress=lambda _: doomed.kill() if finished_tiles(work) else None)
        result = detect(FRAMES, run=replace(run, work_folder=work), feedback=feedback)
        doomed.wait(5)
        yield "One of them killed mid-run", result


def killed_and_resumed(work: Path) -> tuple[str, DetectResult]:
    with subprocess.Popen([sys.executable, __file__, str(work)]) as process:
        while finished_tiles(work) < 3 and process.poll() is None:
            time.sleep(0.01)
        process.kill()
    result = detect(FRAMES, run=replace(TILED, work_folder=work))
    return f"Killed after {result.resumed_tiles} tiles, and resumed", result


def main(folder: Path) -> None:
    tiled = detect(FRAMES, run=TILED)
    runs = [
        ("Whole", detect(FRAMES, run=RunSettings(memory_mb=4000))),
        ("Two time windows", detect(FRAMES, run=RunSettings(window_frames=25))),
        ("Tiles of 256 px, on threads", tiled),
        ("The same on one thread", detect(FRAMES, run=replace(TILED, threads=1))),
        *on_a_cluster(folder),
        killed_and_resumed(folder / "work"),
    ]
    print("| Run | Tiles | F1 | Identical to the tiles on threads |\n|---|---|---|---|")
    for name, result in runs:
        f1 = counts(Boxes.from_detections(result.detections), TRUTH).f1
        print(f"| {name} | {result.tiles} | {f1:.3f} | {exactly(result) == exactly(tiled)} |")


if __name__ == "__main__":
    if sys.argv[1:]:  # the run that is killed
        detect(FRAMES, run=replace(TILED, work_folder=sys.argv[1]))
    else:
        with tempfile.TemporaryDirectory() as temporary:
            main(Path(temporary))
