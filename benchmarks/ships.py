"""The three moving ships of `harbour`, on their own and in many runs of its frames.

One run of a clip can be lucky. These show how much the result hangs on where the clip is cut.
"""

from __future__ import annotations

import numpy as np
from accuracy import Stabilised, columns_of, heading, ours, row

WATER = np.s_[200:600, 520:1000]
# Each ship's middle in the first and the last frame, as x + iy within WATER, and its length. Foam
# that is as bright as the hull counts with it. They are model-labelled.
SHIPS = {
    "A blunt ship": (249 + 72j, 307 + 81j, 43),
    "A fast boat with a white wake": (234 + 125j, 379 + 143j, 100),
    "A boat that gathers speed": (390 + 266j, 363 + 214j, 49),
}
RUNS = [range(start, start + 100) for start in (0, 30, 60, 100)]
RUNS += [range(150), range(50, 200), range(10, 80), range(120, 190)]
RUNS += [range(0, 200, 2), range(20, 170, 3), range(0, 200, 4)]


def share_found_once(
    path: np.ndarray, length: float, frame: np.ndarray, points: np.ndarray
) -> float:
    """The frames with one detection near the ship's middle, and no other on it or on its wake."""
    offset = (points - path[frame]) * np.exp(-1j * np.angle(path[-1] - path[0]))
    on_it = (offset.real > -2 * length) & (offset.real < 0.7 * length) & (np.abs(offset.imag) < 18)
    near = on_it & (np.abs(offset) < 0.4 * length)
    hits, all_on_it = (np.bincount(frame[which], minlength=len(path)) for which in (near, on_it))
    return float(np.mean((hits == 1) & (all_on_it == 1)))


def main() -> None:
    video, shares = Stabilised("harbour").rgb(WATER), []
    for run in RUNS:
        for given in ({"vehicle_length_px": 5}, {}):
            frame, points, _ = columns_of(ours(video[run], stabilise=False, **given))
            shares += [
                share_found_once(np.linspace(first, last, len(video))[run], length, frame, points)
                for first, last, length in SHIPS.values()
            ]
    heading(f"Ships in {len(RUNS)} runs of frames", "Ship", "With a car's length", "Without")
    for name, means in zip(SHIPS, np.reshape(shares, (len(RUNS), 2, -1)).mean(axis=0).T):
        row(name, *means.tolist())


if __name__ == "__main__":
    main()
