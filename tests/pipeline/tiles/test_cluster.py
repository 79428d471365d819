import os
import shutil
import signal
import socket
import subprocess
import sys
import time
from contextlib import closing

import pytest

from elsd.common.errors import Cancelled, SetupError
from elsd.pipeline import Feedback, RunSettings, detect
from support.cluster import Cluster
from support.data import ROOT
from support.planted import exactly, planted_clip, write_frames

pytest.importorskip("distributed")

STACK, _ = planted_clip(frames=36, height=130, width=200)


def run(address=None, folder=None):
    return RunSettings(tile_px=67, window_frames=12, scheduler=address, work_folder=folder)


@pytest.fixture
def cluster(tmp_path_factory):
    with closing(Cluster(tmp_path_factory.mktemp("cluster"))) as started:
        yield started


def test_threads_and_a_cluster_agree_even_when_a_worker_is_killed(cluster, tmp_path):
    doomed, _ = cluster.add_worker(), cluster.add_worker()
    cluster.wait_for(2)
    expected = exactly(detect(STACK, run=run()))
    assert exactly(detect(STACK, run=run(cluster.address))) == expected != []

    def kill_part_way(_):
        if any(tmp_path.glob("elsd-checkpoints/tile-*.npz")):
            doomed.kill()

    feedback = Feedback(on_progress=kill_part_way)
    assert exactly(detect(STACK, run=run(cluster.address, tmp_path), feedback=feedback)) == expected
    assert doomed.wait(5) != 0


def test_qgis_process_runs_on_a_cluster(cluster, qgis_process, tmp_path):
    cluster.add_worker()
    cluster.wait_for(1)
    write_frames(tmp_path / "frames", STACK[:12])
    results = qgis_process.run(
        "elsd:detect",
        FOLDER=tmp_path / "frames",
        SCHEDULER=cluster.address,
        OUTPUT=tmp_path / "d.gpkg",
    )
    assert results["COUNT"] == 36
    assert "Connected to" in str(qgis_process.log)
    assert "cannot read the frames" not in str(qgis_process.log)

    # Inside QGIS, the package has the name of the plugin's folder.
    ignored = shutil.ignore_patterns(".*", "tests", "docs", "__pycache__")
    shutil.copytree(ROOT, tmp_path / "renamed", ignore=ignored)
    script = (
        "from renamed.pipeline import *; import sys\n"
        f"run = RunSettings(scheduler={cluster.address!r})\n"
        "print(len(detect('frames', run=run, feedback=Feedback(info=print)).detections))"
    )
    environment = {**os.environ, "NUMBA_DISABLE_JIT": "1"}  # or the copy would be compiled
    said = subprocess.check_output(
        [sys.executable, "-c", script], cwd=tmp_path, env=environment, text=True
    )
    assert said.endswith("\n36\n") and "cannot read the frames" not in said


def test_a_frozen_scheduler_neither_hangs_a_run_nor_blocks_cancel(cluster, monkeypatch):
    cluster.add_worker()
    cluster.wait_for(1)
    frozen_at = []

    def freeze(_):
        cluster.scheduler.send_signal(signal.SIGSTOP)
        frozen_at.append(time.monotonic())

    def gives_up():
        return bool(frozen_at) and time.monotonic() > frozen_at[0] + 1.5

    # Frozen once connected: first the user gives up, and then the limit is reached.
    feedback = Feedback(stage=freeze, is_cancelled=gives_up)
    with pytest.raises(Cancelled):
        detect(STACK, run=run(cluster.address), feedback=feedback)
    cluster.scheduler.send_signal(signal.SIGCONT)

    def freeze_with_little_patience(stage):
        monkeypatch.setattr("elsd.pipeline.tiles.cluster._ANSWER_SECONDS", 1)
        freeze(stage)

    with pytest.raises(SetupError, match="has not answered"):
        detect(
            STACK, run=run(cluster.address), feedback=Feedback(stage=freeze_with_little_patience)
        )


def test_a_worker_with_another_version_is_named(cluster, tmp_path):
    (tmp_path / "sitecustomize.py").write_text(
        f"import site\nsite.addsitedir({os.environ['PYTHONPATH']!r})\n"
        "import elsd\nelsd.__version__ = '0.0.1'\n"
    )
    cluster.add_worker(PYTHONPATH=str(tmp_path))
    cluster.wait_for(1)
    with pytest.raises(SetupError, match=r"tcp://127.0.0.1:\d+ has elsd 0\.0\.1"):
        detect(STACK, run=run(cluster.address))


def test_an_unreachable_scheduler_is_a_clear_error():
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))  # held, so that nothing else can be listening there
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        with pytest.raises(SetupError, match=f"{address} cannot be used"):
            detect(STACK, run=run(address))
