"""Which pieces of track continue each other: across a tile's seam, a bridge, or a wait."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from .. import constants as c
from .neighbours import best_pairs
from .stops import CRAWL

__all__ = ["END", "joins", "joins_at_rest"]

# One end of a piece of track. Times are in steps, and lengths in working pixels.
END = np.dtype(
    [
        ("time", float),
        ("position", complex),
        ("velocity", complex),
        ("length", float),
        ("width", float),
        ("contrast", float),
    ]
)

_COVER_PX = c.LONGEST_COVER * c.WORKING_LENGTH_PX
_SPARE_STEPS = 12  # for a fast vehicle, and for a run of blank frames
_GATE = 3.0**2  # squared standard deviations
_WIDTH_SPREAD = 0.4  # of the log of a body's width, with and without its shadow or its wake


def joins(ends: np.ndarray, starts: np.ndarray, across_gaps: bool) -> tuple[np.ndarray, np.ndarray]:
    """Indices of the ends and of the starts that continue them, each used at most once."""
    if not (len(ends) and len(starts)):
        return np.zeros(0, np.intp), np.zeros(0, np.intp)
    speed = np.abs(ends["velocity"])
    # A slow vehicle stays longer under the same bridge, and one that waits stays longest.
    longest = _COVER_PX / np.maximum(speed, c.STEERING * c.BLUR_PX) + _SPARE_STEPS
    end, start = _candidates(ends, starts, longest if across_gaps else np.full(len(ends), 1.5))
    cost = _cost(ends[end], starts[start])
    # The nearer in time, the better: a piece that lies between two others belongs between them.
    elapsed = starts["time"][start] - ends["time"][end]
    chosen = best_pairs(end, start, (_GATE - cost) / (1 + np.log(np.maximum(elapsed, 1))))
    return end[chosen], start[chosen]


def joins_at_rest(ends: np.ndarray, starts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """As `joins`, for vehicles that stop and go on from the same place, however much later."""
    if not (len(ends) and len(starts)):
        return np.zeros(0, np.intp), np.zeros(0, np.intp)
    trees = _tree(ends["position"]), _tree(starts["position"])
    pairs = cKDTree.sparse_distance_matrix(*trees, _COVER_PX / 2, output_type="ndarray")
    pairs = pairs[starts["time"][pairs["j"]] > ends["time"][pairs["i"]]]
    end, start = ends[pairs["i"]], starts[pairs["j"]]
    velocity = end["velocity"] + start["velocity"]
    shift = (start["position"] - end["position"]) * np.exp(-1j * np.angle(velocity))
    # It may have rolled on, the farther the faster it went.
    roll = np.hypot(c.BLUR_PX, c.WORKING_LENGTH_PX * np.sqrt(np.abs(velocity) / CRAWL))
    cost = (shift.real / roll) ** 2 + (shift.imag / (c.BLUR_PX + c.STEERING * np.abs(shift))) ** 2
    cost += _unlike(end, start)
    chosen = best_pairs(
        pairs["i"], pairs["j"], (_GATE - cost) / (1 + np.log1p(start["time"] - end["time"]))
    )
    return pairs["i"][chosen], pairs["j"][chosen]


def _candidates(ends: np.ndarray, starts: np.ndarray, longest: np.ndarray) -> np.ndarray:
    """The pairs in which the start is at most `longest` after the end, and within its reach."""
    pairs = [np.zeros((2, 0), np.intp)]
    travel = np.abs(ends["velocity"]) * longest
    reach = 0.75 * travel + np.maximum(ends["length"] / 2, c.WORKING_LENGTH_PX)
    reach[longest > _SPARE_STEPS] += _COVER_PX / 2
    middle = ends["position"] + ends["velocity"] * longest / 2
    # Ends are searched in groups, each with a tree in which time is stretched to suit it.
    scales, spans = 2 ** np.ceil(np.log2([reach / longest * 2, longest]))
    for scale, span in sorted(set(zip(scales.tolist(), spans.tolist()))):
        group = np.flatnonzero((scales == scale) & (spans == span))
        radius = longest[group] / 2 * scale
        centres = _tree(middle[group], ends["time"][group] * scale + radius)
        near = centres.sparse_distance_matrix(
            _tree(starts["position"], starts["time"] * scale),
            radius.max(),
            p=np.inf,
            output_type="ndarray",
        )
        near = near[near["v"] <= radius[near["i"]]]
        pairs.append(np.array([group[near["i"]], near["j"]]))
    end, start = joined = np.concatenate(pairs, axis=1)
    return joined[:, starts["time"][start] > ends["time"][end]]


def _tree(points: np.ndarray, *more: np.ndarray) -> cKDTree:
    columns = np.column_stack([points.real, points.imag, *more])
    return cKDTree(columns, balanced_tree=False, compact_nodes=False)


def _cost(end: np.ndarray, start: np.ndarray) -> np.ndarray:
    """How ill a start continues an end, as a sum of squared standard deviations."""
    elapsed, shift = start["time"] - end["time"], start["position"] - end["position"]
    speeds = np.abs([end["velocity"], start["velocity"]])
    slower, faster = speeds.min(axis=0), speeds.max(axis=0)
    shift = shift * np.exp(-1j * np.angle(end["velocity"] + start["velocity"]))
    # Out of sight, it kept to some speed between the two.
    along = shift.real - np.clip(shift.real, slower * elapsed, faster * elapsed)
    # A long body's centre is unsure, since a tile or a bridge may hide a part of it.
    length = np.maximum(np.maximum(end["length"], start["length"]), c.WORKING_LENGTH_PX)
    travel = np.abs(shift)
    cost = (along / np.hypot(length / 4, c.STEERING * travel)) ** 2
    cost += (shift.imag / np.hypot(c.BLUR_PX + length / 25, c.STEERING * travel)) ** 2
    change = (
        c.SAME_VELOCITY * np.hypot(faster, c.BLUR_PX / 2)
        + c.STEERING * c.BLUR_PX * np.sqrt(elapsed) / 2
    )
    cost += (np.abs(start["velocity"] - end["velocity"]) / change) ** 2
    # A part of a long body is shorter than the whole, but as wide. Cars all count as one width.
    widths = np.maximum([end["width"], start["width"]], c.WORKING_LENGTH_PX)
    cost += (np.log(widths[0] / widths[1]) / _WIDTH_SPREAD) ** 2
    # From one frame to the next, a car and its shadow may take turns to be the clearer.
    return cost + np.minimum(_unlike(end, start), np.where(elapsed < 2.5, _GATE / 3, _GATE))


def _unlike(end: np.ndarray, start: np.ndarray) -> np.ndarray:
    """How much their contrasts differ, in squared standard deviations."""
    alike = end["contrast"] * start["contrast"] > 0
    ratio = np.log(np.where(alike, end["contrast"] / start["contrast"], 1))
    return np.where(alike, (ratio / (2 * c.CONTRAST_SPREAD)) ** 2, np.inf)
