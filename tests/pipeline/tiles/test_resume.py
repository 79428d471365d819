import subprocess
import sys
import time

import numpy as np
import pytest

from elsd.common.errors import InputError
from elsd.pipeline import DetectionSettings, Feedback, RunSettings, detect
from elsd.pipeline.tiles import checkpoint
from support.planted import exactly, planted_clip, read_bands, write_frames

STACK, _ = planted_clip(frames=24, height=130, width=130)


def run(folder):
    return RunSettings(tile_px=65, window_frames=12, work_folder=folder)


def checkpoints(folder):
    return sorted(folder.glob("elsd-checkpoints/tile-*.npz"))


def test_a_killed_run_resumes_and_equals_one_that_was_not(tmp_path):
    np.save(tmp_path / "stack.npy", STACK)
    # It stalls for good once the first tiles are finished, so the kill always falls mid-run.
    script = """
import pathlib, time, numpy
from elsd.pipeline import Feedback, RunSettings, detect
def stall():
    if len(list(pathlib.Path("work").glob("*/tile-*.npz"))) >= 3:
        time.sleep(600)
detect(numpy.load("stack.npy"), feedback=Feedback(is_cancelled=stall),
       run=RunSettings(tile_px=65, window_frames=12, work_folder="work", threads=2),
       background="resumed.tif", background_per_frame=True)
"""
    work = tmp_path / "work"
    with subprocess.Popen([sys.executable, "-c", script], cwd=tmp_path) as process:
        while len(checkpoints(work)) < 3 and process.poll() is None:
            time.sleep(0.02)
        process.kill()
    assert not (tmp_path / "resumed.tif").exists()

    resumed = detect(
        STACK, run=run(work), background=tmp_path / "resumed.tif", background_per_frame=True
    )
    whole = detect(
        STACK, run=run(None), background=tmp_path / "whole.tif", background_per_frame=True
    )
    assert 3 <= resumed.resumed_tiles < resumed.tiles
    assert exactly(resumed) == exactly(whole) != []
    assert np.array_equal(read_bands(tmp_path / "resumed.tif"), read_bands(tmp_path / "whole.tif"))
    assert [path.name for path in work.iterdir()] == ["elsd-checkpoints"]


def test_a_finished_run_repeats_no_stage(tmp_path):
    write_frames(tmp_path / "frames", STACK)
    first = detect(tmp_path / "frames", run=run(tmp_path))
    stamps = {path: path.stat().st_mtime_ns for path in tmp_path.glob("elsd-checkpoints/*")}
    assert {path.name.split("-")[0] for path in stamps} == {"marks", "camera", "scale", "tile"}
    second = detect(tmp_path / "frames", run=run(tmp_path))
    assert {path: path.stat().st_mtime_ns for path in tmp_path.glob("*-checkpoints/*")} == stamps
    assert "warp" not in second.seconds_by_stage
    assert exactly(second) == exactly(first)

    write_frames(tmp_path / "frames", np.concatenate([STACK[:9], STACK[10:11], STACK[10:]]))
    assert detect(tmp_path / "frames", run=run(tmp_path)).resumed_tiles == 0


def test_changed_pixels_or_parameters_are_noticed(tmp_path):
    detect(STACK, run=run(tmp_path), stabilise=False)
    assert detect(STACK, run=run(tmp_path), stabilise=False).resumed_tiles == 8
    changed = STACK.copy()
    changed[9, 99, 99] += 1
    assert detect(changed, run=run(tmp_path), stabilise=False).resumed_tiles == 0
    said = []
    result = detect(
        STACK,
        run=run(tmp_path),
        stabilise=False,
        detection=DetectionSettings(sensitivity=0.4),
        feedback=Feedback(info=said.append),
    )
    assert result.resumed_tiles == 0
    assert any("have changed" in line for line in said)


def test_a_damaged_checkpoint_is_solved_again(tmp_path):
    first = detect(STACK, run=run(tmp_path))
    short, flipped = checkpoints(tmp_path)[:2]
    short.write_bytes(short.read_bytes()[:500])
    data = bytearray(flipped.read_bytes())
    data[len(data) // 2] ^= 1
    flipped.write_bytes(data)
    second = detect(STACK, run=run(tmp_path))
    assert second.resumed_tiles == 6
    assert exactly(second) == exactly(first)


def test_checkpoints_hold_no_pickles_and_a_newer_one_is_refused(tmp_path):
    detect(STACK, run=run(tmp_path))
    path = checkpoints(tmp_path)[0]
    with np.load(path, allow_pickle=False) as file:
        arrays = dict(file)
    header = str(arrays["header"])
    version = f'"format": {checkpoint.FORMAT_VERSION}'
    assert version in header
    np.savez(path, **{**arrays, "header": header.replace(version, '"format": 99')})
    with pytest.raises(InputError, match="newer"):
        detect(STACK, run=run(tmp_path))
