import motmetrics
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linear_sum_assignment

from elsd.common import assignment
from elsd.common.errors import LimitError, ParameterError
from elsd.common.feedback import Feedback
from elsd.evaluation.boxes import Boxes
from elsd.evaluation.identity import identity_scores
from elsd.evaluation.matching import best_matches, candidate_pairs
from elsd.evaluation.metrics import counts_by_frame, iou_curve, score, score_curve
from elsd.evaluation.rule import MatchRule
from support.labels import crowd, motmetrics_summary, spoiled

IOU, NEAR = MatchRule(), MatchRule("distance", 5)
RULES = st.sampled_from([IOU, NEAR, MatchRule("iou", 0.05), MatchRule("distance", 12)])


def test_a_label_is_found_once_and_only_on_its_own_frame():
    truth = Boxes.of([1, 2], 10, 10, 4, 4)
    found = Boxes.of([1, 1, 3], [10, 11, 10], 10, 4, 4)
    counts = score(found, truth, IOU)
    assert counts == (1, 1, 2)
    assert (counts.recall, counts.precision, counts.f1) == pytest.approx((1 / 2, 1 / 3, 2 / 5))
    assert score(found, truth, IOU, labelled_only=True) == (1, 1, 1)


def test_the_nearest_pair_gives_way_when_that_makes_two_hits():
    truth = Boxes.of([1, 1], [0, 4], 0)
    found = Boxes.of([1, 1], [3.9, 8], 0)
    matches = best_matches(candidate_pairs(found, truth, NEAR))
    assert sorted(zip(matches.found, matches.truth)) == [(0, 0), (1, 1)]


def test_an_iou_of_the_threshold_matches_and_a_distance_of_it_does_not():
    assert score(Boxes.of([1], 0.1, 0, 3, 1), Boxes.of([1], 0.1, 0, 10, 1), IOU).hits == 1
    assert score(Boxes.of([1], 3, 4), Boxes.of([1], 0, 0), NEAR).hits == 0


def test_nothing_on_either_side_scores_zero():
    nothing, one = Boxes.of([], [], []), Boxes.of([1], 0, 0, 2, 2, track=1)
    for rule in (IOU, NEAR):
        assert score(nothing, one, rule) == (0, 1, 0)
        assert score(one, nothing, rule) == (0, 0, 1)
        assert score(nothing, nothing, rule).f1 == 0
        assert identity_scores(one, one.shifted(pixels=50), rule) == (-1, 0, 0)


@pytest.mark.parametrize(
    "kind, threshold",
    [("iou", 0), ("iou", 1.1), ("distance", -1), ("distance", np.inf), ("iou", np.nan), ("x", 1)],
)
def test_a_senseless_rule_is_refused(kind, threshold):
    with pytest.raises(ParameterError):
        MatchRule(kind, threshold)


@given(st.integers(0, 10_000), RULES)
def test_crowded_scenes_score_as_in_motmetrics(seed, rule):
    truth = crowd(seed)
    found = spoiled(truth, seed)
    ours = identity_scores(found, truth, rule)
    theirs = motmetrics_summary(found, truth, rule)
    assert ours == pytest.approx((theirs["mota"], theirs["idf1"], theirs["num_switches"]))


@given(st.integers(0, 10_000), RULES)
def test_matches_are_as_many_and_as_close_as_a_dense_assignment(seed, rule):
    truth = crowd(seed, frames=1, vehicles=25)
    found = spoiled(truth, seed)
    pairs = candidate_pairs(found, truth, rule)
    costs = np.full((len(found), len(truth)), np.nan)
    costs[pairs.found, pairs.truth] = pairs.cost
    expected = costs[motmetrics.lap.linear_sum_assignment(costs, solver="scipy")]
    matches = best_matches(pairs)
    assert len(matches.cost) == len(expected) == score(found, truth, rule).hits
    assert matches.cost.sum() == pytest.approx(expected.sum())


def test_groups_too_large_for_a_table_are_assigned_alike(monkeypatch):
    truth = crowd(1, vehicles=30)
    found = spoiled(truth, 1)
    pairs = candidate_pairs(found, truth, MatchRule("distance", 12))
    dense, idf1 = best_matches(pairs), identity_scores(found, truth, NEAR).idf1
    monkeypatch.setattr(assignment, "_MAX_DENSE_CELLS", 0)
    assert len(best_matches(pairs).cost) == len(dense.cost)
    assert best_matches(pairs).cost.sum() == pytest.approx(dense.cost.sum(), rel=1e-2)
    assert identity_scores(found, truth, NEAR).idf1 == idf1


def test_a_rule_that_pairs_everything_is_refused():
    many = Boxes.of(np.ones(8000), np.arange(8000), 0)
    with pytest.raises(LimitError, match="Tighten"):
        score(many, many, MatchRule("distance", 1e6))


def test_ids_that_are_absent_or_repeat_within_a_frame_give_no_identity_scores():
    tracked = Boxes.of([1, 1], [0, 20], 0, track=[1, 2])
    assert identity_scores(Boxes.of([1, 1], [0, 20], 0), tracked, NEAR) is None
    assert identity_scores(tracked, Boxes.of([1, 1], [0, 20], 0, track=1), NEAR) is None


def test_frames_and_curves_agree_with_scoring_each_case_afresh():
    truth = crowd(3)
    found = spoiled(truth, 3)
    pairs = candidate_pairs(found, truth, IOU)
    by_frame = counts_by_frame(found, truth, best_matches(pairs))
    by_iou = iou_curve(found, truth, Feedback())
    by_score = score_curve(found, truth, pairs, Feedback())
    assert min(len(by_frame), len(by_iou), len(by_score)) > 5
    for frame, counts in by_frame.items():
        here = (boxes.take(boxes.frame == frame) for boxes in (found, truth))
        assert counts == score(*here, IOU)
    for threshold, counts in by_iou:
        assert counts == score(found, truth, MatchRule("iou", threshold))
    for lowest, counts in by_score:
        assert counts == score(found.take(found.score >= lowest), truth, IOU)


@given(st.integers(0, 10_000), st.integers(1, 400))
def test_a_sparse_assignment_weighs_as_much_as_a_dense_one(seed, count):
    random = np.random.default_rng(seed)
    table = np.zeros((300, 300))
    table[tuple(random.integers(300, size=(2, count)))] = random.uniform(0.1, 1, count)
    rows, columns = np.nonzero(table)
    chosen = assignment.heaviest_assignment(rows, columns, table[rows, columns])
    assert len(set(rows[chosen])) == len(set(columns[chosen])) == len(chosen)
    best = table[linear_sum_assignment(table, maximize=True)].sum()
    assert table[rows, columns][chosen].sum() == pytest.approx(best)
