"""The structured-sparsity operator in numpy alone. `flow` explains the method."""

from __future__ import annotations

from itertools import combinations_with_replacement

import numpy as np

from ...common.feedback import Feedback
from ...common.workers import spans
from ..products import product
from . import flow

# Many frames at once make each numpy call long, and so the GIL seldom wanted.
PIECE_PIXELS = 1 << 20

_CACHED_PIXELS = 1 << 16
_GROUPS_AT_ONCE = 1 << 14
# With the rows and the columns of a group sorted, its k largest values form one of these 19
# staircases. Trying them all in one matrix product is quicker than finishing the sort.
_STAIRCASES = np.array(
    [
        (np.arange(3) < np.array(lengths)[:, None]).ravel()
        for lengths in combinations_with_replacement((3, 2, 1, 0), 3)
        if any(lengths)
    ]
)
_LEVELS = (np.c_[_STAIRCASES, -np.ones(19)] / _STAIRCASES.sum(axis=1)[:, None]).astype(np.float32)


def shrink(
    frames: np.ndarray, threshold: float, accuracy: float, feedback: Feedback
) -> flow.Shrunk:
    """The proximal operator of threshold·Ω on contiguous float32 frames."""
    _, height, width = frames.shape
    candidates = np.empty(frames.shape, bool)
    for part in spans(len(frames), max(_CACHED_PIXELS // (height * width), 1)):
        _screen(frames[part], threshold, accuracy, candidates[part].reshape(-1), feedback)
    indices = np.flatnonzero(candidates)
    signed = frames.reshape(-1)[indices]
    left = np.zeros(frames.size, np.float32)
    left[indices] = np.abs(signed)
    state = _Flow(left, _groups_by_colour(candidates), width, threshold)
    norm, gap = flow.settle(state, frames.size, threshold, accuracy, feedback)
    return flow.Shrunk(indices, np.copysign(left[indices], signed), norm, gap)


def blend(
    data: np.ndarray,
    mean: np.ndarray,
    rest: np.ndarray,
    point: np.ndarray,
    factors: tuple[float, ...],
) -> np.ndarray:
    """The dense part of a step of `splitting`, on rows of frames, with factors (s, a, b, g).

    With c = s·(data − mean), returns z = c + a·point + b·rest, and sets rest = c, point = c + g·z.
    """
    scale, of_point, of_rest, growth = np.array(factors, np.float32)
    out = np.empty_like(point)
    for frames in spans(len(data), max(_CACHED_PIXELS // data.shape[1], 1)):
        centred, mixed, value = rest[frames], point[frames], out[frames]
        np.multiply(centred, of_rest, out=value)
        mixed *= of_point
        value += mixed
        np.subtract(data[frames], mean, out=centred)
        centred *= scale
        value += centred
        np.multiply(value, growth, out=mixed)
        mixed += centred
    return out


def subtract_at(array: np.ndarray, indices: np.ndarray, values: np.ndarray, factor: float) -> None:
    """array[indices] -= factor * values"""
    array[indices] -= np.float32(factor) * values


def clip_rest(values: np.ndarray, first: int, fitted: np.ndarray, limit: float) -> None:
    """Replace `fitted` with what it leaves of the columns of `values` from `first` on.

    That rest is held within ±`limit`, and is 0 where a value is missing.
    """
    rest = np.subtract(values[:, first : first + fitted.shape[1]], fitted, out=fitted)
    known = np.isfinite(rest)
    if not known.all():
        np.copyto(rest, 0, where=~known)
    # Against a row of limits numpy is several times quicker than against one number.
    limits = np.full(rest.shape[1], limit, np.float32)
    np.maximum(np.minimum(rest, limits, out=rest), -limits, out=rest)


def _screen(
    frames: np.ndarray, threshold: float, accuracy: float, out: np.ndarray, feedback: Feedback
) -> None:
    steps, margin = flow.screening_plan(accuracy)
    width, size = frames.shape[2], frames.size
    budgets = np.zeros(frames.shape[1:], np.float32)
    budgets[1:-1, 1:-1] = threshold
    demand = np.abs(frames).reshape(-1)
    padded = np.zeros(size + 2 * width + 2, np.float32)
    inner = padded[width + 1 : -width - 1]
    across, box = np.empty(size + 2 * width, np.float32), np.empty_like(demand)

    def box_sum() -> np.ndarray:
        np.add(padded[:-2], padded[1:-1], out=across)
        np.add(across, padded[2:], out=across)
        np.add(across[:size], across[width:-width], out=box)
        return np.add(box, across[2 * width :], out=box)

    inner[:] = demand
    asked = demand * np.float32(margin + flow.OVERBID)
    weights, per_frame = np.empty_like(demand), frames.shape
    for step in range(steps):
        feedback.check()
        if step:
            np.divide(asked, box, out=box)
            np.minimum(box, flow.MAX_WEIGHT, out=inner)
        if step == steps - 1:
            weights[:] = inner
        np.add(box_sum(), flow.IDLE_WEIGHT, out=box)
        np.divide(budgets, box.reshape(per_frame), out=inner.reshape(per_frame))
        box_sum()
    box *= weights
    demand *= np.float32(margin)
    np.less(box, demand, out=out)
    out |= weights > flow.CANDIDATE_WEIGHT


def _groups_by_colour(candidates: np.ndarray) -> list[np.ndarray]:
    """The flat top-left corners of the groups that touch a candidate, in batches of a colour."""
    width, flat = candidates.shape[2], candidates.reshape(-1)
    across = flat[:-2] | flat[1:-1] | flat[2:]
    touched = np.zeros(candidates.shape, bool)
    touched.reshape(-1)[: -2 * width - 2] = (
        across[: -2 * width] | across[width:-width] | across[2 * width :]
    )
    touched[:, -2:] = touched[:, :, -2:] = False
    corners = np.flatnonzero(touched)
    rows = corners // width
    columns = corners - rows * width
    colours = ((rows - rows // 3 * 3) * 3 + columns - columns // 3 * 3).astype(np.uint8)
    by_colour = (corners[colours == colour] for colour in range(9))
    return [
        batch
        for same in by_colour
        if len(same)
        for batch in np.array_split(same, len(same) // _GROUPS_AT_ONCE + 1)
    ]


class _Flow:
    def __init__(
        self, left: np.ndarray, batches: list[np.ndarray], width: int, threshold: float
    ) -> None:
        self._left = left
        self._threshold = threshold
        self._offsets = (np.arange(3)[:, None] * width + np.arange(3)).reshape(9, 1)
        self._batches = [(each, np.zeros((9, len(each)), np.float32)) for each in batches]

    def sweep(self, count: int) -> None:
        for corners, absorbed in self._batches * count:
            pixels = corners + self._offsets
            stays = self._left.take(pixels, mode="wrap")
            absorbed += stays
            np.minimum(absorbed, _water_levels(absorbed, self._threshold), out=stays)
            absorbed -= stays
            self._left[pixels.reshape(-1)] = stays.reshape(-1)

    def measure(self) -> tuple[float, float]:
        norm = paid = 0.0
        for corners, absorbed in self._batches:
            stays = self._left.take(corners + self._offsets, mode="wrap")
            norm += float(stays.max(axis=0).sum(dtype=np.float64))
            stays *= absorbed
            paid += float(stays.sum(axis=0).sum(dtype=np.float64))
        return norm, self._threshold * norm - paid


def _water_levels(values: np.ndarray, budget: float) -> np.ndarray:
    """For each column of nine values, the level above which they sum to `budget`, or zero."""
    by_row = np.empty((3, 3, values.shape[1]), np.float32)
    terms = np.empty((10, values.shape[1]), np.float32)
    _sort_three(values.reshape(by_row.shape), by_row)
    _sort_three(by_row.transpose(1, 0, 2), terms[:9].reshape(by_row.shape))
    terms[9] = budget
    return product(_LEVELS, terms).max(axis=0, initial=0)


def _sort_three(values: np.ndarray, out: np.ndarray) -> None:
    first, second, third = values
    high = np.maximum(first, second)
    np.minimum(first, second, out=out[2])
    np.maximum(out[2], third, out=out[1])
    np.minimum(out[2], third, out=out[2])
    np.maximum(high, out[1], out=out[0])
    np.minimum(high, out[1], out=out[1])
