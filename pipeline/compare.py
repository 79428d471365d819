"""Methods and sweeps on labelled frames, by the paper's protocol.

The first frames and the rest are decomposed apart. The threshold that scores best on the first
is applied to the rest, and only the rest are reported.
"""

from __future__ import annotations

import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Callable, NamedTuple

import numpy as np

from ..common.feedback import Feedback
from ..common.translation import tr
from ..detection.finding.extract import find_objects
from ..detection.scale import scale_samples, with_vehicle_length
from ..detection.settings import DetectionSettings
from ..detection.tracking.link import link
from ..evaluation.assessment import assess
from ..evaluation.boxes import Boxes
from ..evaluation.metrics import Counts, Curve, score
from ..evaluation.reports.plots import FrameParts, central_part
from ..evaluation.reports.study_report import Comparison, Trial, Variant
from ..geo.alignment import Alignment
from ..solver import decompose
from ..solver.result import Decomposition
from .labelled_clip import LabelledClip
from .study import Study
from .tiles.survey import central_window

# The plain threshold starts at the largest |S| and halves this often at most.
_HALVINGS = 16
_SENSITIVITY_STEPS = 4
_STEPS_PAST_PEAK = 4
_REFINEMENTS = 3


class _Batch(NamedTuple):
    start: int
    """Its first frame, as an index into the clip."""
    fresh: int
    """The first frame that no earlier batch held."""
    result: Decomposition
    seconds: float


def compare(clip: LabelledClip, study: Study, feedback: Feedback | None = None) -> Comparison:
    """Run every variant of `study`."""
    feedback = feedback or Feedback()
    numbers = clip.numbers.tolist()
    split = study.split(numbers, clip.labels.boxes)
    middle = central_window(clip.frames.window).relative_to(clip.frames.window)
    pixels = clip.frames.pixels[(slice(None), *middle.slices)]
    samples = (pixels[list(indices)] for indices in scale_samples(range(len(pixels))))
    detection = with_vehicle_length(clip.detection, samples, feedback)
    bench = _Bench(replace(clip, detection=detection), study)
    variants, trials = study.variants(), []
    warnings: list[str] = []
    for index, variant in enumerate(variants):
        part = feedback.part(index / len(variants), (index + 1) / len(variants))
        trial, trial_warnings = bench.run(variant, split, replace(part, info=lambda _: None))
        trials.append(trial)
        feedback.info(f"{variant.title()}: F1 {trial.counts.f1:.3f}")
        for text in trial_warnings:
            warnings.append(f"{variant.title()}: {text}")
            feedback.warn(warnings[-1])
    return Comparison(
        trials=trials,
        tuning_frames=numbers[:split],
        scored_frames=numbers[split:],
        shown_frame=numbers[_shown(split, len(numbers))],
        is_plain=study.detection.rule == "plain",
        warnings=warnings,
    )


def _shown(split: int, count: int) -> int:
    return (split + count) // 2


@dataclass(frozen=True)
class _Bench:
    """What all the variants share."""

    clip: LabelledClip
    study: Study

    def run(self, variant: Variant, split: int, feedback: Feedback) -> tuple[Trial, list[str]]:
        count, shown = len(self.clip.numbers), _shown(split, len(self.clip.numbers))
        warnings: list[str] = []
        feedback = replace(feedback, warn=warnings.append)
        tuning: Curve = []
        settings = self.clip.detection
        if split:
            settings, tuning = self._tune(variant, split, feedback.part(0, split / count))

        tables, figures = [], []
        for batch in self._solve(variant, split, count, feedback.part(split / count, 1)):
            result = batch.result
            tables.append(self._objects(batch, settings, feedback))
            figures.append(_figures(batch))
            if batch.fresh <= shown < batch.start + len(result.frames):
                history, criterion = result.history, result.criterion
                parts = _parts(result, shown - batch.start)
        assessment = assess(
            self._boxes(tables, settings, feedback),
            self._labels(split, count),
            self.study.rule,
            labelled_only=self.study.labelled_only,
            feedback=feedback.quiet(),
        )
        lambda1, lambda2, rank, iterations, converged, seconds = np.mean(figures, axis=0).tolist()
        trial = Trial(
            variant=variant,
            lambda1=None if np.isnan(lambda1) else lambda1,
            lambda2=None if np.isnan(lambda2) else lambda2,
            batch_frames=len(result.frames),
            threshold=_knob(settings),
            tuning=tuning,
            counts=assessment.counts,
            by_iou=assessment.by_iou,
            rank=rank,
            iterations=iterations,
            converged=converged == 1,
            seconds=seconds * len(figures),
            history=history,
            criterion=criterion,
            parts=parts,
        )
        if tuning and not any(counts.hits for _, counts in tuning):
            warnings.append(tr("No threshold finds any label on the first frames."))
        return trial, list(dict.fromkeys(warnings + assessment.warnings))

    def _tune(
        self, variant: Variant, split: int, feedback: Feedback
    ) -> tuple[DetectionSettings, Curve]:
        batches = list(self._solve(variant, 0, split, feedback.part(0, 0.6)))
        labels, given = self._labels(0, split), self.clip.detection
        largest = max(float(np.abs(batch.result.foreground).max()) for batch in batches) or 1.0

        def settings_at(step: float) -> DetectionSettings:
            if given.rule == "plain":
                return replace(given, threshold=largest / 2**step)
            return replace(given, sensitivity=step / _SENSITIVITY_STEPS)

        def counts_at(step: float) -> Counts:
            settings = settings_at(step)
            tables = [self._objects(batch, settings, feedback) for batch in batches]
            found = self._boxes(tables, settings, feedback)
            return score(found, labels, self.study.rule, labelled_only=self.study.labelled_only)

        steps = _HALVINGS if given.rule == "plain" else _SENSITIVITY_STEPS
        best, tried = _search(counts_at, steps, feedback.part(0.6, 1))
        return settings_at(best), sorted((_knob(settings_at(s)) or 0, tried[s]) for s in tried)

    def _solve(
        self, variant: Variant, start: int, stop: int, feedback: Feedback
    ) -> Iterator[_Batch]:
        length = min(variant.batch_frames or stop - start, stop - start)
        starts = range(start, stop, length)
        for index, fresh in enumerate(starts):
            # The last batch reaches back, so that every batch has the length under test.
            first = min(fresh, stop - length)
            began = time.perf_counter()
            result = decompose(
                self.clip.frames.pixels[first : first + length],
                **vars(self.study.solver_settings(variant)),
                feedback=feedback.part(index / len(starts), (index + 1) / len(starts)),
            )
            yield _Batch(first, fresh, result, time.perf_counter() - began)

    def _objects(
        self, batch: _Batch, settings: DetectionSettings, feedback: Feedback
    ) -> np.ndarray:
        """The batch's objects, on the grid and by frame number."""
        result = batch.result
        table = find_objects(
            result.difference, result.foreground, result.frames, settings, feedback.quiet()
        ).table
        table = table[table["frame"] >= batch.fresh - batch.start]
        table["frame"] = self.clip.numbers[table["frame"] + batch.start]
        table["x"] += self.clip.frames.window.col
        table["y"] += self.clip.frames.window.row
        return table

    def _boxes(
        self, tables: Sequence[np.ndarray], settings: DetectionSettings, feedback: Feedback
    ) -> Boxes:
        """The objects that survive tracking, in each frame's own pixels."""
        table = np.concatenate(tables)
        table = table[np.argsort(table["frame"], kind="stable")]
        if settings.tracking and len(table):
            table = table[link(table, settings, feedback.quiet()) > 0]
        boxes = Boxes.of(*(table[key] for key in ("frame", "x", "y", "width", "height")))
        return self.clip.by_frame(boxes.take(self.clip.in_area(boxes.centre)), Alignment.to_frame)

    def _labels(self, start: int, stop: int) -> Boxes:
        truth = self.clip.labels.boxes
        return truth.take(np.isin(truth.frame, self.clip.numbers[start:stop]))


def _search(
    counts_at: Callable[[float], Counts], steps: int, feedback: Feedback
) -> tuple[float, dict[float, Counts]]:
    """The best step from 0 (strict) to `steps` (lax): whole steps first, then ever finer ones."""
    tried: dict[float, Counts] = {}

    def attempt(step: float) -> None:
        if 0 <= step <= steps and step not in tried:
            feedback.progress(len(tried) / (steps + 1 + 2 * _REFINEMENTS))
            tried[step] = counts_at(step)

    def best() -> float:
        highest = max(counts.f1 for counts in tried.values())
        tied = sorted(step for step, counts in tried.items() if counts.f1 == highest)
        return tied[len(tied) // 2]

    for step in range(steps + 1):
        attempt(step)
        # Well past the peak, or once false alarms swamp the labels, going on only takes longer.
        last, peak = tried[step], tried[best()]
        is_swamped = last.false_alarms > 3 * (last.hits + last.misses) and last.f1 < peak.f1 / 2
        if is_swamped or (peak.hits and step >= best() + _STEPS_PAST_PEAK):
            break
    for refinement in range(1, _REFINEMENTS + 1):
        centre = best()
        attempt(centre - 0.5**refinement)
        attempt(centre + 0.5**refinement)
    return best(), tried


def _knob(settings: DetectionSettings) -> float | None:
    return settings.threshold if settings.rule == "plain" else settings.sensitivity


def _figures(batch: _Batch) -> tuple[float, ...]:
    result = batch.result
    weights = (result.lambda1 or np.nan, result.lambda2 or np.nan)
    return (*weights, result.rank, result.iterations, result.converged, batch.seconds)


def _parts(result: Decomposition, index: int) -> FrameParts:
    frame, background, foreground = (
        stack[index] for stack in (result.frames, result.background, result.foreground)
    )
    return central_part(FrameParts(frame, background, foreground, frame - background - foreground))
