"""The paper's study on `interchange`: the five methods, its sweeps, and a verdict on each claim.

Usage: scripts/benchmark paper_study [side of the crop, 400 by default]
"""

from __future__ import annotations

import sys
import time
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from elsd.common.feedback import Feedback
from elsd.evaluation.labels import read_labels
from elsd.evaluation.map_shapes import Side
from elsd.evaluation.reports.study_report import METHOD_TITLES, Trial
from elsd.evaluation.rule import MatchRule
from elsd.pipeline.compare import compare
from elsd.pipeline.labelled_clip import LabelledClip, load_labelled_clip
from elsd.pipeline.settings import Region, SolverSettings
from elsd.pipeline.study import Study
from elsd.solver import decompose
from support.data import DATA

CENTRE = (680, 200)  # where the interchange's roads cross
STUDY = Study(rule=MatchRule("distance", 5))
SCORES = ["Threshold", "Recall", "Precision", "F1", "Rank"]
QUIET = Feedback(info=lambda _: None)
ADMM = SolverSettings(solver="admm")


class Claim(NamedTuple):
    text: str
    holds: bool


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n### {title}\n")
    for row in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(map(str, row)) + " |", flush=True)


def scores(trial: Trial) -> list[str]:
    counts = trial.counts
    shares = (f"{share:.3f}" for share in (counts.recall, counts.precision, counts.f1))
    return [f"{trial.threshold:.3g}", *shares, f"{round(trial.rank, 1):g}"]


def run(clip: LabelledClip, **changes: Any) -> list[Trial]:
    study = replace(STUDY, **{"methods": ["elsd"], **changes})
    return compare(clip, study, QUIET).trials


def five_methods(clip: LabelledClip, lambda1: float) -> list[Claim]:
    runs: dict[str, dict[str, Any]] = {
        "E-LSD, the paper's λ2 and ADMM": {"solver": replace(ADMM, lambda2=lambda1 / 5)},
        **{title: {"methods": [method]} for method, title in METHOD_TITLES.items()},
    }
    trials, seconds, rows = {}, [], []
    for title, changes in runs.items():
        began = time.process_time()
        trial = trials[title] = run(clip, **changes)[0]
        seconds.append(time.process_time() - began)
        rows.append([title, *scores(trial), f"{trial.iterations:g}", f"{seconds[-1]:.1f}"])
    print_table("Five methods", ["Method", *SCORES, "Iterations", "CPU s"], rows)

    paper, _, lsd, *others = trials.values()
    return [
        Claim("E-LSD has a lower rank than LSD", paper.rank < lsd.rank),
        Claim("It needs fewer iterations than LSD", paper.iterations < lsd.iterations),
        Claim("It takes less time than LSD", seconds[0] < seconds[2]),
        Claim("It is more precise than LSD", paper.counts.precision > lsd.counts.precision),
        Claim("It has a higher F1 than LSD", paper.counts.f1 > lsd.counts.f1),
        Claim(
            "It is more precise than RPCA-PCP, GoDec and DECOLOR",
            all(paper.counts.precision > other.counts.precision for other in others),
        ),
        Claim(
            "It has a higher F1 than those three",
            all(paper.counts.f1 > other.counts.f1 for other in others),
        ),
    ]


def towards_lsd(clip: LabelledClip) -> list[Claim]:
    """Compares the decompositions themselves, on the middle quarter of the crop's area."""
    quarter = clip.frames.pixels.shape[1] // 4
    frames = clip.frames.pixels[:, quarter:-quarter, quarter:-quarter]
    lsd = decompose(frames, method="lsd")
    rows, distances, ranks = [], [], []
    for ratio in (0.02, 0.2, 2, 20, 2000):
        result = decompose(frames, solver="admm", lambda2=ratio * lsd.lambda1)
        gap = np.linalg.norm(result.foreground - lsd.foreground) / np.linalg.norm(lsd.foreground)
        distances.append(gap)
        ranks.append(result.rank)
        residual = f"{np.nanstd(result.residual):.2g}"
        rows.append([f"{ratio:g}", f"{gap:.2g}", residual, result.rank, result.iterations])
    rows.append(["LSD", "0", "0", lsd.rank, lsd.iterations])
    header = ["λ2/λ1", "Distance of S from LSD's", "Spread of E", "Rank", "Iterations"]
    print_table("Towards LSD", header, rows)
    # Both solvers take the operator to 1e-3, so smaller distances are all as good as nothing.
    closes_in = np.all(np.diff(np.maximum(distances, 1e-3)) <= 0) and distances[-1] <= 1e-3
    return [
        Claim("It tends to LSD as λ2 grows", closes_in),
        Claim("The rank falls with λ2", ranks == sorted(ranks) and ranks[0] < ranks[-1]),
    ]


def weights(clip: LabelledClip, lambda1: float) -> list[Claim]:
    ratios, factors = (0.02, 0.06, 0.2, 0.6), (0.25, 0.5, 1, 2, 4)
    by_lambda2 = run(clip, lambda2=[ratio * lambda1 for ratio in ratios])
    rows = [[f"{ratio:g}", *scores(trial)] for ratio, trial in zip(ratios, by_lambda2)]
    print_table("λ2, with λ1 = 1/√p", ["λ2/λ1", *SCORES], rows)
    by_lambda1 = run(clip, lambda1=[factor * lambda1 for factor in factors], lambda2=[lambda1 / 5])
    rows = [[f"{factor:g}", *scores(trial)] for factor, trial in zip(factors, by_lambda1)]
    print_table("λ1, with λ2 = 1/(5√p)", ["λ1·√p", *SCORES], rows)
    precision = [trial.counts.precision for trial in by_lambda2]
    peak = int(np.argmax([trial.counts.f1 for trial in by_lambda1]))
    return [
        Claim("Precision rises as λ2 falls", precision == sorted(precision, reverse=True)),
        Claim("F1 rises with λ1, then falls", 0 < peak < len(factors) - 1),
    ]


def batch_lengths(clip: LabelledClip, lambda1: float) -> list[Claim]:
    trials = run(clip, batch_frames=[3, 5, 10, 17, 34], lambda2=[lambda1 / 5])
    rows = [[trial.batch_frames, *scores(trial)] for trial in trials]
    print_table("Batch length", ["Frames", *SCORES], rows)
    best = max(trials, key=lambda trial: trial.counts.f1)
    return [Claim("Longer batches help: the longest scores best", best is trials[-1])]


def main(side: int = 400) -> None:
    (x, y), half, folder = CENTRE, side // 2, DATA / "interchange"
    region = Region(extent=(x - half, -y - half, x + half, -y + half))
    truth = Side(read_labels(folder / "gt.txt"))
    clip = load_labelled_clip(
        folder / "frames", lambda _: truth, STUDY, region=region, feedback=QUIET
    )
    split = STUDY.split(clip.numbers.tolist(), clip.labels.boxes)
    scored = np.count_nonzero(clip.labels.boxes.frame > split)
    print(f"{clip.frames.window}: thresholds from frames 1–{split}, {scored} labels in the rest.")
    decompose(clip.frames.pixels[:4, :32, :32])  # Compiles the kernels before any timing.

    lambda1 = 1 / side
    claims = five_methods(clip, lambda1) + towards_lsd(clip)
    claims += weights(clip, lambda1) + batch_lengths(clip, lambda1)
    verdicts = [[text, "holds" if holds else "FAILS"] for text, holds in claims]
    print_table("Claims", ["Claim", "Here"], verdicts)
    print(f"\n{time.process_time():.0f} s of CPU in all.")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
