"""Lines across the synthetic town's main road, and which vehicles truly cross them.

Places are complex numbers, x + iy. A path is a vehicle's places in order, and a gate its two ends.
"""

import numpy as np

_HALF_WIDTH_M = 15


def _seen_from(gate, path):
    """Metres along the gate from its middle, + i × metres to its left."""
    return (path - np.mean(gate)) * np.conj(gate[1] - gate[0]) / abs(gate[1] - gate[0])


def crossing(gate, path):
    """+1 if the path crosses the gate to its right, −1 if to its left, and else 0."""
    local = _seen_from(gate, path)
    nearest = local[np.abs(local.imag).argmin()]
    if local[0].imag * local[-1].imag >= 0 or abs(nearest.real) > abs(gate[1] - gate[0]) / 2:
        return 0
    return int(np.sign(local[0].imag))


def is_clear(gate, paths):
    """Whether no path starts or ends at the gate or grazes its end, so that the count is plain."""
    for path in paths:
        ends = _seen_from(gate, path)[[0, -1]]
        if ((np.abs(ends.imag) < 2.5) & (np.abs(ends.real) < _HALF_WIDTH_M + 2)).any():
            return False
        if np.abs(path[:, None] - np.array(gate)).min() < 1.5:
            return False
    return True


def clear_gates(paths):
    """Gates a metre or two apart across the main road, on which the fastest vehicles drive."""
    paths = [path for path in paths if len(path) > 1]
    speeds = np.array([abs(path[1] - path[0]) for path in paths])
    gates = []
    for path in (path for path, speed in zip(paths, speeds) if speed > 0.85 * speeds.max()):
        across = 1j * _HALF_WIDTH_M * (path[1] - path[0]) / abs(path[1] - path[0])
        gates += [(place - across, place + across) for place in path]
    return [gate for gate in gates if is_clear(gate, paths)]
