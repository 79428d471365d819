import os
import socket
from contextlib import closing

import pytest

from elsd.common.errors import SetupError
from elsd.pipeline import Feedback, RunSettings, detect
from support.cluster import Cluster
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
