from dataclasses import replace

import numpy as np
import pytest

from elsd.common.errors import Cancelled, LimitError, ParameterError
from elsd.common.feedback import Feedback
from elsd.detection.settings import DetectionSettings
from elsd.evaluation.boxes import Boxes
from elsd.evaluation.labels import Labels
from elsd.evaluation.map_shapes import Side
from elsd.evaluation.reports.study_report import write_comparison_report
from elsd.evaluation.rule import MatchRule
from elsd.imagery.clip import ClipOptions
from elsd.pipeline.compare import compare
from elsd.pipeline.labelled_clip import load_labelled_clip
from elsd.pipeline.settings import Region, SolverSettings
from elsd.pipeline.study import Study
from elsd.synthetic.scene import Scene, SceneSettings

# The drift is larger than the matching distance, so a slip between grid and frame pixels shows.
SCENE = Scene(SceneSettings(width=160, height=120, frames=28, frame_rate=5, drift_px=8, seed=1))
TRUTH = Boxes.of(*(SCENE.truth[key] for key in ("frame", "x_px", "y_px", "width", "height")))
STUDY = Study(methods=["elsd"], rule=MatchRule("distance", 2))


def load(study=STUDY, truth=TRUTH, **options):
    return load_labelled_clip(SCENE.stack(), lambda _: Side(Labels(truth, "gt")), study, **options)


def with_labels(clip, boxes):
    return replace(clip, labels=Labels(boxes, "gt"))


@pytest.fixture(scope="module")
def clip():
    return load()


@pytest.fixture(scope="module")
def trial(clip):
    return compare(clip, STUDY).trials[0]


def test_the_best_threshold_on_the_first_frames_is_scored_on_the_rest(trial):
    assert trial.counts.hits + trial.counts.misses == (TRUTH.frame > 8).sum()
    assert trial.counts.f1 > 0.8 and trial.batch_frames == 20
    tried = dict(trial.tuning)
    assert tried[trial.threshold].f1 == max(counts.f1 for counts in tried.values())
    assert {counts.hits + counts.misses for counts in tried.values()} == {(TRUTH.frame <= 8).sum()}


def test_the_scored_labels_have_no_say_in_the_threshold(clip, trial):
    moved = replace(TRUTH, centre=TRUTH.centre + 30 * (TRUTH.frame > 8)[:, None])
    other = compare(with_labels(clip, moved), STUDY).trials[0]
    assert other.threshold == trial.threshold and other.counts.f1 < 0.1


def test_batches_that_do_not_divide_the_clip_score_each_frame_once(clip):
    (short,) = compare(clip, replace(STUDY, batch_frames=[15])).trials
    assert short.batch_frames == 15 and short.counts.precision > 0.8 and short.counts.recall > 0.7


def test_the_full_detector_is_tuned_by_its_sensitivity():
    study = replace(STUDY, detection=DetectionSettings())
    (full,) = compare(load(study), study).trials
    assert full.counts.f1 > 0.8 and 0 <= full.threshold <= 1


def test_labels_outside_the_extent_or_the_frames_are_not_misses():
    part = load(region=Region(extent=(60, -120, 160, 0)), clip=ClipOptions(last_frame=21))
    expected = (SCENE.truth["x_grid"] >= 60) & (TRUTH.frame <= 21)
    assert len(part.labels.boxes) == pytest.approx(expected.sum(), abs=2)
    assert compare(part, STUDY).trials[0].counts.f1 > 0.75


def test_a_grid_of_weights_is_run_and_reported(clip, tmp_path):
    study = replace(STUDY, lambda1=[0.02, 0.007], lambda2=[0.002, 0.0005], tuning_frames=0)
    comparison = compare(clip, study)
    weights = [(trial.lambda1, trial.lambda2) for trial in comparison.trials]
    assert weights == [(0.007, 0.0005), (0.007, 0.002), (0.02, 0.0005), (0.02, 0.002)]
    assert comparison.trials[0].rank <= comparison.trials[1].rank
    assert comparison.scored_frames == list(range(1, 29))
    write_comparison_report(tmp_path / "r.html", comparison, {"Labels": "<b>"}, [], Feedback())
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    for text in (
        "Rank of B",
        "E-LSD: Precision",
        "Convergence",
        "Stop criterion",
        "residual E",
        "&lt;b&gt;",
    ):
        assert text in page


def test_a_method_runs_only_with_the_values_it_has_a_use_for():
    study = Study(methods=["godec", "lsd", "elsd"], lambda1=[1, 2], lambda2=[3, 4, 4])
    assert [variant.method for variant in study.variants()] == ["godec"] + ["lsd"] * 2 + [
        "elsd"
    ] * 4


def test_the_split_follows_the_labelled_frames():
    numbers = list(range(1, 701))
    assert Study().split(numbers, Boxes.of(numbers, 0, 0, 1, 1)) == 200
    assert Study().split(numbers, Boxes.of(numbers[100:170], 0, 0, 1, 1)) == 120


@pytest.mark.parametrize(
    "changes, message",
    [
        ({"methods": []}, "at least one"),
        ({"lambda1": [0.1, -1]}, "above 0"),
        ({"lambda2": [np.nan]}, "above 0"),
        ({"methods": ["godec"], "lambda2": [1]}, "Add E-LSD"),
        ({"batch_frames": [4.5]}, "whole number"),
        ({"batch_frames": [21]}, "longer than the 20"),
        ({"tuning_frames": 27}, "first 27 frames"),
        ({"lambda1": range(1, 12), "lambda2": range(1, 11)}, "110 runs"),
        ({"solver": SolverSettings(tolerance=2)}, "tolerance"),
    ],
)
def test_a_senseless_study_is_refused_before_a_frame_is_read(changes, message):
    progress = []
    with pytest.raises((ParameterError, LimitError), match=message):
        load(replace(STUDY, **changes), feedback=Feedback(on_progress=progress.append))
    assert not progress


def test_progress_rises_and_cancelling_stops(clip):
    progress = []
    feedback = Feedback(progress.append, lambda: bool(progress) and progress[-1] > 0.6)
    with pytest.raises(Cancelled):
        compare(clip, replace(STUDY, methods=["elsd", "godec"]), feedback)
    assert len(progress) > 10 and (np.diff(progress) > -1e-9).all()
