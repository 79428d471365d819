"""How many frames share a background.

Slow movers need time to get anywhere, but with time towers lean and the light changes.
"""

from __future__ import annotations

USUAL_FRAMES = 150
# What the usual frames last at 10 a second. A faster video gets more of them, up to this many.
_SECONDS, _MOST_FRAMES = 15, 450
# How far traffic of 45 km/h goes in that time. If it goes farther, the video may be a time-lapse.
_CAR_LENGTHS = 40


def useful_frames(interval_s: float | None, speed: float = 0.0) -> int:
    """The frames of a time window, if the typical mover goes `speed` car lengths in each."""
    frames = min(_SECONDS / interval_s, _MOST_FRAMES) if interval_s else USUAL_FRAMES
    if speed:
        frames = min(frames, _CAR_LENGTHS / speed)
    return max(round(frames), USUAL_FRAMES)
