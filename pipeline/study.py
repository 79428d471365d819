"""What a comparison runs, and on which frames. All of it is checked before any solving."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import product
from typing import Any

import numpy as np

from ..common.errors import LimitError, ParameterError
from ..common.translation import tr
from ..detection.settings import DetectionSettings
from ..evaluation.assessment import check_scorable
from ..evaluation.boxes import Boxes
from ..evaluation.reports.study_report import METHOD_TITLES, Variant
from ..evaluation.rule import MatchRule
from .settings import SolverSettings

MAX_VARIANTS = 100
_FEWEST_FRAMES = 3
# The paper chooses parameters on 200 of its 700 frames.
_TUNING_SHARE = 2 / 7
_WITH_LAMBDA1 = ("elsd", "lsd", "rpca")
_WITH_LAMBDA2 = ("elsd",)


@dataclass(frozen=True)
class Study:
    """Every method runs with every combination of the listed values that it has a use for."""

    methods: Sequence[str] = tuple(METHOD_TITLES)
    lambda1: Sequence[float] = ()
    lambda2: Sequence[float] = ()
    batch_frames: Sequence[float] = ()
    tuning_frames: int | None = None
    """None follows the paper's share. With 0, `detection` is used as it is, on all frames."""
    rule: MatchRule = field(default_factory=MatchRule)
    labelled_only: bool = True
    solver: SolverSettings = field(default_factory=SolverSettings)
    """What all the runs share. Its λ applies where no values are listed."""
    options: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    """Each rival's own parameters, by method."""
    detection: DetectionSettings = field(
        default_factory=lambda: DetectionSettings(rule="plain", tracking=False)
    )

    def __post_init__(self) -> None:
        if not self.methods or not set(self.methods) <= set(METHOD_TITLES):
            raise ParameterError(tr("Choose at least one of the five methods."))
        if not all(0 < value < math.inf for value in (*self.lambda1, *self.lambda2)):
            raise ParameterError(tr("Every λ to try must be above 0."))
        if not all(length >= _FEWEST_FRAMES and length % 1 == 0 for length in self.batch_frames):
            raise ParameterError(tr("Every batch length must be a whole number from 3."))
        for values, users in ((self.lambda1, _WITH_LAMBDA1), (self.lambda2, _WITH_LAMBDA2)):
            if values and not set(users) & set(self.methods):
                raise ParameterError(
                    tr("None of the chosen methods has that λ. Add {methods}.").format(
                        methods=" / ".join(METHOD_TITLES[method] for method in users)
                    )
                )
        count = sum(math.prod(map(len, self._values(method))) for method in set(self.methods))
        if count > MAX_VARIANTS:
            raise LimitError(
                tr("That makes {count} runs, and the limit is {limit}. List fewer values.").format(
                    count=count, limit=MAX_VARIANTS
                )
            )

    def variants(self) -> list[Variant]:
        return [
            Variant(method, *values)
            for method in dict.fromkeys(self.methods)
            for values in product(*self._values(method))
        ]

    def solver_settings(self, variant: Variant) -> SolverSettings:
        method = variant.method
        return replace(
            self.solver,
            method=method,
            lambda1=(variant.lambda1 or self.solver.lambda1) if method in _WITH_LAMBDA1 else None,
            lambda2=(variant.lambda2 or self.solver.lambda2) if method in _WITH_LAMBDA2 else None,
            options=self.options.get(method, {}),
        )

    def split(self, numbers: Sequence[int], truth: Boxes) -> int:
        """How many of the frames with these numbers come before the scored ones."""
        check_scorable(truth.take(np.isin(truth.frame, numbers)), self.rule)
        labelled = np.flatnonzero(np.isin(numbers, truth.frame))
        split = self.tuning_frames
        if split is None:
            last = labelled[max(round(_TUNING_SHARE * len(labelled)), 1) - 1]
            split = max(int(last) + 1, _FEWEST_FRAMES)
        scored = len(numbers) - split
        if split and (
            min(split, scored) < _FEWEST_FRAMES or not labelled[0] < split <= labelled[-1]
        ):
            raise ParameterError(
                tr(
                    "The first {count} frames and the rest must each be at least 3 frames with "
                    "some labels. Change the number of frames for choosing thresholds."
                ).format(count=split)
            )
        if max(self.batch_frames, default=0) > scored:
            raise ParameterError(
                tr("A batch cannot be longer than the {count} frames that are scored.").format(
                    count=scored
                )
            )
        return split

    def _values(self, method: str) -> list[list[Any]]:
        listed = (
            self.lambda1 if method in _WITH_LAMBDA1 else (),
            self.lambda2 if method in _WITH_LAMBDA2 else (),
            [int(length) for length in self.batch_frames],
        )
        return [sorted(set(values)) or [None] for values in listed]
