"""How long each place along a track was in view, as text that survives any vector format.

Where the camera moves, a place is watched for only part of the clip, and its vehicles an hour
must be worked out from that part. A track carries this as pairs "m:seconds", such as
"0:4.1 2.5:9.9 8:9.9", between which the time in view is interpolated.
"""

from __future__ import annotations

import numpy as np

_MOST_PAIRS = 14  # what fits in a Shapefile's 254 characters
_TOLERANCE = 0.01


def describe_in_view(m: np.ndarray, seconds: np.ndarray, clip_seconds: float | None) -> str | None:
    """The pairs for one track; None if all its places were in view throughout, or none is known."""
    known = seconds > 0
    if not known.any() or (clip_seconds and seconds[known].min() > clip_seconds * (1 - 1e-4)):
        return None
    seconds = np.interp(m, m[known], seconds[known])
    kept = [0, len(m) - 1]
    while len(kept) < _MOST_PAIRS:
        error = np.abs(np.interp(m, m[kept], seconds[kept]) / seconds - 1)
        if error.max() <= _TOLERANCE:
            break
        kept = sorted([*kept, int(error.argmax())])
    return " ".join(f"{m[row]:.6g}:{seconds[row]:.4g}" for row in kept)


def parse_in_view(text: str) -> np.ndarray | None:
    """Rows of m and seconds; None for text that is not such pairs."""
    try:
        pairs = np.array([[float(part) for part in pair.split(":")] for pair in text.split()])
    except ValueError:
        return None
    if pairs.shape[1:] != (2,) or not np.isfinite(pairs).all():
        return None
    return pairs if (pairs[:, 1] > 0).all() and (np.diff(pairs[:, 0]) >= 0).all() else None
