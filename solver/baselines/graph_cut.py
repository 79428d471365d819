"""The exact minimum of a binary Markov random field on a pixel grid, by maximum flow."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np
from scipy import ndimage, sparse
from scipy.sparse import csgraph

from ...common.feedback import Feedback

# scipy's flows are integers: the smoothness becomes this many units, and costs are rounded.
_EDGE_CAPACITY = 1 << 16
_BATCH_PIXELS = 10_000


def minimum_cut(cost: np.ndarray, smoothness: float, feedback: Feedback) -> np.ndarray:
    """The smallest mask s that minimises Σ cost·s + smoothness·Σ|sᵢ − sⱼ| over 4-neighbours.

    Flow starts at the pixels of negative cost, which are few, and seldom travels far. So it is
    found in patches around them. Where the source's side of a patch's cut stays clear of the
    patch's rim, no path leads out and the cut is that of the whole grid; other patches grow.
    """
    if smoothness <= 0:
        return cost < 0
    # A pixel's four edges cannot outweigh a cost beyond this, so clipping changes no label.
    limit = 5 * smoothness
    units = np.rint(np.clip(cost, -limit, limit) * (_EDGE_CAPACITY / smoothness)).astype(np.int32)
    network, mask = _Network(units), np.zeros(cost.shape, bool)
    region, reach = _grow(units < 0, 1), 1
    # Any flow is a valid start. Pushing it piecemeal first leaves few sources, in small patches.
    for pixels in _pieces(np.flatnonzero(region), cost.shape[1]):
        feedback.check()
        mask.ravel()[pixels] = network.saturate(pixels)
    leaks = region = _grow(mask, 2)
    while leaks.any():
        patches, count = ndimage.label(region)
        unsettled = np.zeros(count + 1, bool)
        unsettled[patches[leaks]] = True
        for pixels in _batches(patches, unsettled):
            if len(pixels) > 2 * _BATCH_PIXELS:
                for piece in _pieces(pixels, cost.shape[1], shift=reach):
                    feedback.check()
                    network.saturate(piece)
            feedback.check()
            mask.ravel()[pixels] = network.saturate(pixels)
        leaks = mask & _grow(~region, 1)
        reach *= 2
        region = region | _grow(leaks, reach)
    return mask


def boundary_length(mask: np.ndarray) -> int:
    """How many pairs of 4-neighbours differ."""
    return int(
        np.count_nonzero(mask[1:] != mask[:-1]) + np.count_nonzero(mask[:, 1:] != mask[:, :-1])
    )


def _grow(mask: np.ndarray, steps: int) -> np.ndarray:
    for _ in range(steps):
        grown = mask.copy()
        grown[1:] |= mask[:-1]
        grown[:-1] |= mask[1:]
        grown[:, 1:] |= mask[:, :-1]
        grown[:, :-1] |= mask[:, 1:]
        mask = grown
    return mask


def _batches(patches: np.ndarray, wanted: np.ndarray) -> Iterator[np.ndarray]:
    """Sorted flat indices of whole patches, in groups small enough to cancel between."""
    pixels = np.flatnonzero(wanted[patches])
    return _grouped(pixels, patches.ravel()[pixels])


def _pieces(pixels: np.ndarray, columns: int, shift: int = 0) -> Iterator[np.ndarray]:
    """The same, but cut along a square grid, whatever the patches."""
    side = math.isqrt(_BATCH_PIXELS)
    row, column = (np.array(np.divmod(pixels, columns)) + shift * side // 3) // side
    return _grouped(pixels, row * (column.max(initial=0) + 1) + column)


def _grouped(pixels: np.ndarray, unit: np.ndarray) -> Iterator[np.ndarray]:
    batch = (np.cumsum(np.bincount(unit)) // _BATCH_PIXELS)[unit]
    for number in np.flatnonzero(np.bincount(batch)):
        yield pixels[batch == number]


class _Network:
    """The grid with the flow found so far."""

    def __init__(self, units: np.ndarray) -> None:
        self._columns = units.shape[1]
        self._demand = units.flatten()  # negative at a source
        self._flows = np.zeros((2, units.size), np.int32)  # rightwards and downwards

    def saturate(self, pixels: np.ndarray) -> np.ndarray:
        """Add the most flow that can pass among `pixels`. Gives those the source still reaches."""
        count, columns = len(pixels), self._columns
        nodes, source, sink = np.arange(count), count, count + 1
        left = nodes[:-1][(np.diff(pixels) == 1) & (pixels[1:] % columns != 0)]
        below = np.minimum(np.searchsorted(pixels, pixels + columns), count - 1)
        upper = nodes[pixels[below] == pixels + columns]
        first, second = np.concatenate([left, upper]), np.concatenate([left + 1, below[upper]])
        edges = np.repeat([0, 1], [len(left), len(upper)]), pixels[first]
        used, demand = self._flows[edges], self._demand[pixels]
        tails = np.concatenate([first, second, np.where(demand < 0, source, nodes)])
        heads = np.concatenate([second, first, np.where(demand < 0, nodes, sink)])
        room = np.concatenate([_EDGE_CAPACITY - used, _EDGE_CAPACITY + used, np.abs(demand)])
        graph = sparse.csr_matrix((room, (tails, heads)), (count + 2, count + 2), np.int32)

        result = csgraph.maximum_flow(graph, source, sink)
        flow = result.flow if hasattr(result, "flow") else result.residual  # before scipy 1.8
        added = np.asarray(flow[tails, heads]).ravel()
        self._flows[edges] += added[: len(first)]
        self._demand[pixels] -= np.sign(demand) * added[-count:]
        reached = np.zeros(count + 2, bool)
        reached[csgraph.breadth_first_order((graph - flow) > 0, source, True, False)] = True
        return reached[:count]
