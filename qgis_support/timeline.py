"""Where a clip's frames sit on the Temporal Controller's clock."""

from __future__ import annotations

import json
import math
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from datetime import datetime, timezone
from typing import Any

_VERSION = 1
_UNDATED_START_MS = 946_684_800_000  # 2000-01-01: local time before 1970 fails on Windows
_UNTIMED_STEP_MS = 1000.0
_UNTIMED_PLAYING_STEP_MS = 100.0
_SHORTEST_STEP_MS = 6.0  # QGIS rounds each end of a step by up to 2 ms


@dataclass(frozen=True)
class Timeline:
    """Equal steps, one a frame number, so that one step of the controller is one frame.

    A frame counts as the instant in the middle of its step. The rounding of 33.3 ms to whole
    milliseconds can then never move it into a neighbour's step.
    """

    numbers: tuple[int, ...]
    start_ms: int  # since 1970, UTC
    step_ms: float

    @classmethod
    def of(cls, frames: Sequence[Any]) -> Timeline:
        """The timeline of frames that have `number`, `time` and `seconds`."""
        first, last = frames[0], frames[-1]
        numbers = tuple(int(frame.number) for frame in frames)
        step_ms = 0.0
        if first.seconds is not None and last.seconds is not None and len(frames) > 1:
            step_ms = 1000 * float(last.seconds - first.seconds) / (numbers[-1] - numbers[0])
        if step_ms < _SHORTEST_STEP_MS:
            start_ms = _UNDATED_START_MS + numbers[0] * _UNTIMED_STEP_MS
            step_ms = _UNTIMED_STEP_MS
        elif first.time is None:
            start_ms = _UNDATED_START_MS + 1000 * float(first.seconds)
        else:
            start_ms = 1000 * first.time.timestamp()
        # The controller's step box holds three decimals.
        return cls(numbers, round(start_ms), round(step_ms, 3))

    @property
    def end_ms(self) -> int:
        """The end of the last step, rounded down so that no empty step follows it."""
        steps = self.numbers[-1] - self.numbers[0] + 1
        return self.start_ms + math.ceil(steps * self.step_ms) - 1

    @property
    def playing_step_ms(self) -> float:
        """How long a frame stays on the screen: its own time, unless that is unknown or long."""
        return self.step_ms if self.step_ms < _UNTIMED_STEP_MS else _UNTIMED_PLAYING_STEP_MS

    def instant_ms(self, number: int) -> int:
        """The instant that stands for a frame."""
        return self.start_ms + math.floor((number - self.numbers[0] + 0.5) * self.step_ms)

    def band_before(self, end_ms: int) -> int:
        """The position, from 1, of the last frame before `end_ms`, or else the first."""
        number = self.numbers[0] + (end_ms - self.start_ms) / self.step_ms - 0.5
        return max(bisect_right(self.numbers, number), 1)

    def instant_expression(self, field: str) -> str:
        """`instant_ms` as a QGIS expression, for the frame number in `field`.

        QGIS compares features with the controller's UTC clock read as local time, so the start
        is built in the same way. Adding an interval to it would drop the milliseconds.
        """
        second, millisecond = divmod(self.start_ms, 1000)
        clock = ", ".join(map(str, datetime.fromtimestamp(second, timezone.utc).timetuple()[:6]))
        offset = f'floor(("{field}" - {self.numbers[0] - 0.5}) * {self.step_ms})'
        return f"datetime_from_epoch(epoch(make_datetime({clock})) + {millisecond} + {offset})"

    def frame_before_expression(self, time: str) -> str:
        """As a QGIS expression: the number of the last frame before the expression `time`."""
        before_first_ms = self.start_ms - (self.numbers[0] - 1) * self.step_ms
        return f"round((epoch({time}) - {before_first_ms:.3f}) / {self.step_ms})"

    def to_json(self) -> str:
        """The form kept in a layer's style and in projects."""
        return json.dumps({"version": _VERSION, **asdict(self)}, separators=(",", ":"))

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
        if not numbers or not _SHORTEST_STEP_MS <= timeline.step_ms < math.inf:
            raise ValueError("damaged timeline")
        return timeline
