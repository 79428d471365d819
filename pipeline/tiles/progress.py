"""One steady progress figure, and the time left, from tasks that run side by side."""

from __future__ import annotations

import time
from collections.abc import Callable
from datetime import timedelta

from ...common.feedback import Feedback
from ...common.translation import tr

_FIRST_ESTIMATE_SECONDS = 5.0
_LONGEST_SILENCE_SECONDS = 600.0


class Progress:
    """Tasks note their share from any thread. The thread that runs the job calls `report`."""

    def __init__(self, feedback: Feedback) -> None:
        self._feedback = feedback
        self._start = self._end = self._finished = 0.0
        self._running: dict[object, float] = {}
        self._first_report: tuple[float, float] | None = None
        self._next_estimate = _FIRST_ESTIMATE_SECONDS

    def begin(self, end: float) -> None:
        """Start a stage that lasts from the end of the last one until the share `end` is done."""
        self._start, self._end, self._finished, self._running = self._end, end, 0.0, {}

    def add_task(self, weight: float) -> Callable[[float], None]:
        """The callback for a task that is `weight` of this stage. `finish` it when it is done."""
        running = self._running

        def note(share: float) -> None:
            running[note] = max(running.get(note, 0.0), share * weight)

        return note

    def finish(self, note: Callable[[float], None]) -> None:
        note(1.0)
        self._finished += self._running.pop(note, 0.0)  # none if it began before this stage

    def report(self) -> None:
        share = min(self._finished + sum(self._running.copy().values()), 1.0)
        # Rounded, or the order of a sum could take the figure back by its last digit.
        done = round(self._start + share * (self._end - self._start), 6)
        self._feedback.progress(done)
        if not done:
            return  # What comes first, such as compiling, says nothing of the pace.
        self._first_report = self._first_report or (time.monotonic(), done)
        started, done_then = self._first_report
        elapsed = time.monotonic() - started
        if elapsed >= self._next_estimate and done_then < done < 1:
            self._next_estimate = elapsed + min(2 * elapsed, _LONGEST_SILENCE_SECONDS)
            left = timedelta(seconds=round(elapsed * (1 - done) / (done - done_then)))
            self._feedback.info(
                tr("{done:.0%} done. Time left: about {left}.").format(done=done, left=left)
            )
