"""The camera is followed while marks are still being searched for."""

import threading

import numpy as np
import pytest

from elsd.common.errors import InputError
from elsd.pipeline import Feedback, RunSettings, detect
from elsd.pipeline.tiles import survey
from elsd.synthetic.scene import Scene, SceneSettings
from support.cameras import with_grid
from support.planted import exactly


@pytest.fixture(scope="module")
def marked():
    scene = Scene(SceneSettings(width=320, height=160, frames=20, drift_px=0, jitter_px=0))
    return with_grid(np.array([scene.frame(i)[:, 6 * i : 6 * i + 200] for i in range(20)]))


def search_only_after_following(monkeypatch, search):
    """Gives the list of the stretches that are followed to their end."""
    follow, has_followed, stretches = survey.follow_stretch, threading.Event(), []

    def following(*arguments, **options):
        stretches.append(follow(*arguments, **options))
        has_followed.set()
        return stretches[-1]

    def searching(*arguments):
        assert has_followed.wait(120)
        return search(*arguments)

    monkeypatch.setattr(survey, "follow_stretch", following)
    monkeypatch.setattr(survey, "marks_around", searching)
    return stretches


def test_marks_that_are_found_late_give_the_same_result(marked, monkeypatch):
    warnings = []
    expected = detect(marked, run=RunSettings(threads=1), feedback=Feedback(warn=warnings.append))
    assert any("mark" in text.lower() for text in warnings)
    stretches = search_only_after_following(monkeypatch, survey.marks_around)
    assert exactly(detect(marked, run=RunSettings(threads=2))) == exactly(expected) != []
    assert len(stretches) == 2


def test_a_search_that_fails_leaves_no_camera_to_resume_from(marked, monkeypatch, tmp_path):
    def failing(*_):
        raise InputError("damaged")

    search_only_after_following(monkeypatch, failing)
    with pytest.raises(InputError, match="damaged"):
        detect(marked, run=RunSettings(threads=2, work_folder=tmp_path))
    assert not list(tmp_path.glob("elsd-checkpoints/*"))
