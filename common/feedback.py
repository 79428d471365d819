"""The one object through which progress, messages and cancelling cross layers."""

from __future__ import annotations

import logging
from dataclasses import dataclass, replace
from typing import Callable

from .errors import Cancelled
from .translation import tr

__all__ = ["Feedback"]

_log = logging.getLogger("elsd")


def _ignore(_: object) -> None:
    return None


def _never() -> bool:
    return False


@dataclass(frozen=True)
class Feedback:
    """Callbacks for a long job. They may be called from any of its threads.

    Example:
        >>> shares = []
        >>> feedback = Feedback(on_progress=shares.append, warn=print)
        >>> feedback.part(0.5, 1).progress(0.5)
        >>> shares
        [0.75]
    """

    on_progress: Callable[[float], None] = _ignore
    """Takes the share done, from 0 to 1."""
    is_cancelled: Callable[[], bool] = _never
    """Asked often. Once it is true, the job raises `Cancelled`."""
    info: Callable[[str], None] = _log.info
    """Takes a message. By default it goes to the `elsd` logger."""
    warn: Callable[[str], None] = _log.warning
    """The same for a warning."""
    stage: Callable[[str], None] = _ignore
    """Names the step that is starting, such as "Stabilising", for a progress bar."""

    def check(self) -> None:
        """Raise `Cancelled` if the user asked to stop. Call at least twice a second."""
        if self.is_cancelled():
            raise Cancelled(tr("The run was cancelled."))

    def progress(self, fraction: float) -> None:
        """Report the share done, from 0 to 1, and `check`."""
        self.check()
        self.on_progress(min(max(fraction, 0.0), 1.0))

    def part(self, start: float, end: float) -> Feedback:
        """Feedback for a step that spans `start` to `end` of this job."""
        return replace(
            self, on_progress=lambda done: self.on_progress(start + done * (end - start))
        )

    def quiet(self) -> Feedback:
        """Feedback that only cancels, for steps that run side by side."""
        return Feedback(is_cancelled=self.is_cancelled, info=_ignore, warn=_ignore)
