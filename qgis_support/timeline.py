"""Where a clip's frames sit on the Temporal Controller's clock."""

from __future__ import annotations

import json
import math
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timezone
from typing import Any

_VERSION = 1
_UNDATED_START_MSECS = 946_684_800_000  # 2000-01-01: local time before 1970 fails on Windows
_UNTIMED_STEP_MSECS = 1000.0
_UNTIMED_PLAYING_STEP_MSECS = 100.0
_SHORTEST_STEP_MSECS = 6.0  # QGIS rounds each end of a step by up to 2 ms


@dataclass(frozen=True)
class Timeline:
    """Equal steps, one a frame number, so that one step of the controller is one frame.

    A frame counts as the instant in the middle of its step. The rounding of 33.3 ms to whole
    milliseconds can then never move it into a neighbour's step.
    """

    numbers: tuple[int, ...]
    start_msecs: int  # since 1970, UTC
    step_msecs: float

    @classmethod
    def of(cls, frames: Sequence[Any]) -> Timeline:
        """The timeline of frames that have `number`, `time` and `seconds`."""
        first, last = frames[0], frames[-1]
        numbers = tuple(int(frame.number) for frame in frames)
        step_msecs = 0.0
        if first.seconds is not None and last.seconds is not None and len(frames) > 1:
            step_msecs = 1000 * float(last.seconds - first.seconds) / (numbers[-1] - numbers[0])
        if step_msecs < _SHORTEST_STEP_MSECS:
            start_msecs = _UNDATED_START_MSECS + numbers[0] * _UNTIMED_STEP_MSECS
            step_msecs = _UNTIMED_STEP_MSECS
        elif first.time is None:
            start_msecs = _UNDATED_START_MSECS + 1000 * float(first.seconds)
        else:
            start_msecs = 1000 * first.time.timestamp()
        # The controller's step box holds three decimals.
        return cls(numbers, round(start_msecs), round(step_msecs, 3))

    @property
    def end_msecs(self) -> int:
        """The end of the last step, rounded down so that no empty step follows it."""
        steps = self.numbers[-1] - self.numbers[0] + 1
        return self.start_msecs + math.ceil(steps * self.step_msecs) - 1

    @property
    def playing_step_msecs(self) -> float:
        """How long a frame stays on the screen: its own time, unless that is unknown or long."""
        return (
            self.step_msecs
            if self.step_msecs < _UNTIMED_STEP_MSECS
            else _UNTIMED_PLAYING_STEP_MSECS
        )

    def instant_msecs(self, number: int) -> int:
        """The instant that stands for a frame."""
        return self.start_msecs + math.floor((number - self.numbers[0] + 0.5) * self.step_msecs)

    def band_before(self, end_msecs: int) -> int:
        """The position, from 1, of the last frame before `end_msecs`, or else the first."""
        number = self.numbers[0] + (end_msecs - self.start_msecs) / self.step_msecs - 0.5
        return max(bisect_right(self.numbers, number), 1)

    def instant_expression(self, number: str) -> str:
        """`instant_msecs` as a QGIS expression, for the frame that the expression `number` gives.

        QGIS compares features with the controller's UTC clock read as local time, so the start
        is built in the same way. Adding an interval to it would drop the milliseconds.
        """
        second, millisecond = divmod(self.start_msecs, 1000)
        clock = ", ".join(map(str, datetime.fromtimestamp(second, timezone.utc).timetuple()[:6]))
        offset = f"floor(({number} - {self.numbers[0] - 0.5}) * {self.step_msecs})"
        return f"datetime_from_epoch(epoch(make_datetime({clock})) + {millisecond} + {offset})"

    def frame_before_expression(self, time: str) -> str:
        """As a QGIS expression: the number of the last frame before the expression `time`."""
        before_first_msecs = self.start_msecs - (self.numbers[0] - 1) * self.step_msecs
        return f"round((epoch({time}) - {before_first_msecs:.3f}) / {self.step_msecs})"

    def to_json(self) -> str:
        """The form kept in a layer's style and in projects."""
        # These keys are released, and so keep their ending for milliseconds.
        times = {"start_ms": self.start_msecs, "step_ms": self.step_msecs}
        stored = {"version": _VERSION, "numbers": self.numbers, **times}
        return json.dumps(stored, separators=(",", ":"))

    @classmethod
    def from_json(cls, text: str) -> Timeline:
        """The inverse of `to_json`. Raises ValueError for a damaged or newer form."""
        try:
            stored = json.loads(text)
            if stored["version"] != _VERSION:
                raise ValueError(f"timeline version {stored['version']}")
            numbers = tuple(map(int, stored["numbers"]))
            timeline = cls(numbers, int(stored["start_ms"]), float(stored["step_ms"]))
        except (KeyError, TypeError, OverflowError) as error:
            raise ValueError("damaged timeline") from error
        if not numbers or not _SHORTEST_STEP_MSECS <= timeline.step_msecs < math.inf:
            raise ValueError("damaged timeline")
        return timeline
