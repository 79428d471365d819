"""Where frames are missing from a clip, as its times or the numbers in its names tell."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..frame_info import FrameInfo
from ..readers.frame_names import counter_steps

# A shorter step is the clock's jitter, or a frame rate that does not divide another.
_LEAST_GAP = 1.75
# No vehicle is followed across a longer gap, and in a name it may be a minute's turn.
_LONGEST_GAP = 20


def frame_ticks(frames: Sequence[FrameInfo]) -> np.ndarray:
    """The index that each frame would have if none were missing."""
    seconds = np.array([frame.seconds for frame in frames], np.float64)
    steps, counted = steps_by_the_clock(seconds), counter_steps([frame.name for frame in frames])
    if (steps == 1).all() and counted and 2 * counted.count(min(counted)) > len(counted):
        steps = _in_frames(np.array(counted, np.float64), doubt=0)
    return np.append(0, np.cumsum(steps))


def steps_by_the_clock(seconds: np.ndarray) -> np.ndarray:
    """How many of the usual intervals lie between each frame and the next; 1 if any time is NaN."""
    # A clock of whole seconds may show an interval too long.
    return _in_frames(np.diff(seconds), doubt=0.5 * (seconds == seconds.round()).all())


def _in_frames(intervals: np.ndarray, doubt: float) -> np.ndarray:
    usual = float(np.median(intervals)) if len(intervals) else 0
    is_gap = (intervals - doubt >= _LEAST_GAP * usual) & (intervals <= _LONGEST_GAP * usual)
    steps = np.ones(len(intervals), int)
    if usual > 0:
        steps[is_gap] = np.round(intervals[is_gap] / usual)
    return steps
