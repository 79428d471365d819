"""Whatever stops a run, and whichever algorithm it is, the earlier files stay as they were."""

import os
import shutil
from contextlib import ExitStack
from pathlib import Path
from typing import NamedTuple

import pytest
from qgis.core import QgsProcessingException, QgsProcessingFeedback

from support.disks import contents, filled, size_limit, small_disk
from support.qgis import run
from support.small_runs import algorithm_names, every_output, make_inputs

NO_ROOM = "disk is full|File too large|cannot be written|on the disk of"


class GoodRun(NamedTuple):
    name: str
    inputs: dict
    folder: Path
    last_progress: float

    def again(self, folder, feedback=None):
        run(f"elsd:{self.name}", feedback, **self.inputs, **every_output(self.name, folder))

    @property
    def largest(self):
        return max(path.stat().st_size for path in every_output(self.name, self.folder).values())


@pytest.fixture(scope="module")
def inputs(qgis_app, tmp_path_factory):
    return make_inputs(tmp_path_factory.mktemp("inputs"))


@pytest.fixture(scope="module", params=algorithm_names())
def good(request, inputs, tmp_path_factory):
    """A run that has written every output that the algorithm has."""
    name, folder = request.param, tmp_path_factory.mktemp("outputs")
    assert name in inputs, "add the new algorithm to support/small_runs.py"
    feedback, outputs = QgsProcessingFeedback(), every_output(name, folder)
    run(f"elsd:{name}", feedback, **inputs[name], **outputs)
    assert all(path.is_file() for path in outputs.values())
    assert not list(folder.glob(".*"))
    return GoodRun(name, inputs[name], folder, feedback.progress())


@pytest.mark.parametrize("is_real", [True, False], ids=["tmpfs", "size limit"])
def test_a_full_disk_fails_the_run_and_changes_nothing(good, tmp_path, is_real):
    folder = tmp_path / "results"
    with ExitStack() as stack:
        if is_real:
            stack.enter_context(small_disk(tmp_path))
        shutil.copytree(good.folder, folder)
        before = contents(folder)
        shortage = (filled if is_real else size_limit)(folder, good.largest * 3 // 4)
        with pytest.raises(QgsProcessingException, match=NO_ROOM) as failure, shortage:
            good.again(folder)
        assert "Traceback" not in str(failure.value) and "0.0 " not in str(failure.value)
        assert not is_real or "disk" in str(failure.value)
        assert contents(folder) == before


def test_a_cancel_at_the_last_step_changes_nothing(good):
    before, feedback = contents(good.folder), QgsProcessingFeedback()
    feedback.progressChanged.connect(lambda done: done >= good.last_progress and feedback.cancel())
    if not good.last_progress:  # too quick to report any
        feedback.cancel()
    with pytest.raises(QgsProcessingException, match="cancelled"):
        good.again(good.folder, feedback)
    assert contents(good.folder) == before


def test_an_output_that_is_an_input_or_another_output_is_refused(good, tmp_path):
    outputs, tried = every_output(good.name, tmp_path), 0
    files = [value for value in good.inputs.values() if isinstance(value, Path)]
    for name, path in outputs.items():
        for taken in {*files, *outputs.values()} - {path}:
            if path.suffix == ".gpkg" and taken.suffix not in (".gpkg", ".geojson"):
                continue  # a layer named clip.tif is written to clip.tif.gpkg
            before = contents(taken.parent)
            with pytest.raises(QgsProcessingException, match="already reads or writes"):
                run(f"elsd:{good.name}", **good.inputs, **{**outputs, name: taken})
            assert contents(taken.parent) == before
            tried += 1
    assert tried


def test_the_command_line_says_so_by_its_exit_code(qgis_process, inputs, tmp_path):
    truth = Path(shutil.copy(inputs["track"]["INPUT"], tmp_path / "a.gpkg"))
    before = contents(tmp_path)
    assert "already reads" in qgis_process.fail("elsd:track", INPUT=truth, OUTPUT=tmp_path / "a")
    assert contents(tmp_path) == before

    copy = tmp_path / "copy.gpkg"
    copy.write_text("earlier")
    arguments = qgis_process.arguments("elsd:track", INPUT=truth, OUTPUT="memory:", DETECTIONS=copy)
    done = qgis_process.call(*arguments, file_size_limit=80_000)
    assert done.returncode and "copy.gpkg cannot be written" in done.stdout + done.stderr
    assert copy.read_text() == "earlier" and sorted(os.listdir(tmp_path)) == ["a.gpkg", copy.name]
