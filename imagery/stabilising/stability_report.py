"""What the log says of stabilising."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ...common.feedback import Feedback
from ...common.translation import tr
from ...geo.alignment import Alignment, project
from ...geo.window import Window
from .warp import corners

if TYPE_CHECKING:
    from ..clip import FrameInfo

_NAMES_SHOWN = 20


class StabilityReport:
    def __init__(self, window: Window) -> None:
        self.blank: list[FrameInfo] = []
        self.repeated: list[FrameInfo] = []
        self.unaligned: list[FrameInfo] = []
        self.unmeasured: list[FrameInfo] = []  # Kept, with the alignment of the frame before
        self._corners = corners(window)
        self._residuals: list[float] = []
        self._drift = 0.0
        self._had_firm_ground = False

    def add(self, alignment: Alignment, *, firm: bool) -> None:
        moved = project(alignment.matrix, self._corners) - self._corners
        self._drift = max(self._drift, float(np.hypot(*moved.T).mean()))
        self._residuals.append(alignment.residual_px or 0.0)
        self._had_firm_ground |= firm

    def send(self, feedback: Feedback) -> None:
        if self._residuals:
            feedback.info(
                tr(
                    "Stabilised {drift:.1f} px of drift. Residual misalignment: {median:.2f} px, "
                    "and {worst:.2f} px in the worst frame."
                ).format(
                    drift=self._drift,
                    median=np.median(self._residuals),
                    worst=max(self._residuals),
                )
            )
        # In a clip with no ground to speak of, there is nothing to be misaligned.
        unmeasured = feedback.warn if self._had_firm_ground else feedback.info
        for frames, say, text in (
            (self.repeated, feedback.info, tr("Frames that repeat the one before: {names}")),
            (self.unmeasured, unmeasured, tr("Frames with too little detail to align: {names}")),
            (self.blank, feedback.warn, tr("Blank frames, left out: {names}")),
            (
                self.unaligned,
                feedback.warn,
                tr("Frames that could not be aligned, left out: {names}"),
            ),
        ):
            if frames:
                say(text.format(names=_names(frames)))


def _names(frames: list[FrameInfo]) -> str:
    """Runs of frames by number, and single frames by name as well."""
    runs: list[list[FrameInfo]] = []
    for frame in sorted(frames, key=lambda frame: frame.number):
        if runs and runs[-1][-1].number + 1 == frame.number:
            runs[-1].append(frame)
        else:
            runs.append([frame])
    names = [
        f"{run[0].number}–{run[-1].number}" if len(run) > 1 else f"{run[0].number} ({run[0].name})"
        for run in runs[:_NAMES_SHOWN]
    ]
    rest = sum(len(run) for run in runs[_NAMES_SHOWN:])
    return ", ".join(names) + (f", … (+{rest})" if rest else "")
