"""One steady progress figure, and the time left, from stages that run side by side."""

from __future__ import annotations

import time
from collections.abc import Callable
from datetime import timedelta

from ...common.feedback import Feedback
from ...common.translation import tr
from .plan import Plan

# About the share of the time that reading and stabilising take.
_READING_SHARE = 0.25
_FIRST_ESTIMATE_SECONDS = 5.0
_LONGEST_SILENCE_SECONDS = 600.0


class Progress:
    """Tiles note their share from any thread. The thread that runs the job calls `report`."""

    def __init__(self, plan: Plan, feedback: Feedback) -> None:
        self._feedback = feedback
        self._frame_count = plan.spans[-1].core.stop
        self._task_count = plan.task_count
        self._tiles: list[float] = []
        self._first_report: tuple[float, float] | None = None
        self._next_estimate = _FIRST_ESTIMATE_SECONDS
        self.frames_read = 0

    def add_tile(self) -> Callable[[float], None]:
        """The callback for a new tile's share done."""
        index = len(self._tiles)
        self._tiles.append(0.0)

        def note(share: float) -> None:
            self._tiles[index] = max(self._tiles[index], share)

        return note

    def report(self) -> None:
        solved = sum(self._tiles) / self._task_count
        done = _READING_SHARE * self.frames_read / self._frame_count + (1 - _READING_SHARE) * solved
        self._feedback.progress(done)
        # What comes before the first frame, such as compiling, says nothing of the pace.
        self._first_report = self._first_report or (time.monotonic(), done)
        started, done_then = self._first_report
        elapsed = time.monotonic() - started
        if elapsed >= self._next_estimate and done_then < done < 1:
            self._next_estimate = elapsed + min(2 * elapsed, _LONGEST_SILENCE_SECONDS)
            left = timedelta(seconds=round(elapsed * (1 - done) / (done - done_then)))
            self._feedback.info(
                tr("{done:.0%} done. Time left: about {left}.").format(done=done, left=left)
            )
