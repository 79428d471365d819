"""Resampling a frame onto the grid."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ...common.feedback import Feedback
from ...common.jit import plain
from ...common.workers import Workers
from ...geo.alignment import Alignment
from ...geo.map_models import LEAST_DEPTH
from ...geo.window import Window
from . import compiled, spline

MESH_STEP = 8  # The alignment is evaluated at grid pixels whose row and column are multiples.
_TILE = 1024
_SPLINE_MARGIN = 2
WARP_REACH = _SPLINE_MARGIN + spline.PREFILTER_REACH  # Pixels around a point that bear on it
# Of the spline's weight. Beside a straight edge of missing data, a pixel centre sees a sixth.
_MAX_MISSING_SHARE = 0.18
# On a missing line one pixel wide, it sees two thirds.
_MAX_BRIDGED_SHARE = 0.7
_SPLINE = spline.TAPS, spline.BORDER, _SPLINE_MARGIN, MESH_STEP  # for the kernels


def warp(
    pixels: np.ndarray,
    held: Window,
    alignment: Alignment,
    window: Window,
    *,
    bridge_lines: bool = False,
    threads: int = 1,
    feedback: Feedback | None = None,
    out: np.ndarray | None = None,
) -> np.ndarray:
    """`window` of the grid, from `pixels`, which are the part `held` of a frame.

    An interpolating cubic B-spline blurs far less between pixels than cubic convolution does, so
    edges flicker less as the frame drifts. A shift by whole pixels is a plain copy. With
    `bridge_lines`, missing lines one pixel wide are interpolated. `out` is a contiguous float32
    array to put the result in.
    """
    shift = None if bridge_lines else _whole_shift(alignment)
    most_missing = _MAX_BRIDGED_SHARE if bridge_lines else _MAX_MISSING_SHARE
    if shift is not None:
        wanted = Window(window.col + shift[0], window.row + shift[1], window.width, window.height)
        if out is None:
            return cut(pixels, held, wanted)
        out[:] = cut(pixels, held, wanted)
        return out
    result = np.empty(window.shape, np.float32) if out is None else out
    kernels = compiled.kernels()
    if kernels:
        given = plain(pixels), _as_tuple(held), _as_arrays(alignment)

    def fill(tile: Window) -> None:
        part = tile.intersect(window)
        if part is None:
            return
        into = part.relative_to(window)
        if not (
            kernels and kernels.warp_tile(*given, _as_tuple(tile), _SPLINE, result, _as_tuple(into))
        ):
            warped = _warp_tile(pixels, held, alignment, tile, most_missing)
            result[into.slices] = warped[part.relative_to(tile).slices]

    tiles = _tiles(window)
    Workers(threads if len(tiles) > 2 else 1, feedback or Feedback()).run(fill, tiles)
    return result


def warp_halved(
    planes: Sequence[np.ndarray],
    held: Window,
    alignment: Alignment,
    window: Window,
    out: np.ndarray | None = None,
) -> np.ndarray:
    """As `warp`, for images of half the size, such as colour.

    The pixels of `planes` are counted from the corner of `held`, and the result's from that of
    `window`. The spline only smooths here: colour has no fine detail to keep.
    """
    height, width = -(-window.height // 2), -(-window.width // 2)
    out = np.empty((len(planes), height, width), np.float32) if out is None else out
    if kernels := compiled.kernels():
        given = _as_tuple(held), _as_arrays(alignment), _as_tuple(window), _SPLINE
        kernels.warp_halved(tuple(map(plain, planes)), *given, tuple(out))
        return out
    # Colour needs no more than a coarse mesh. Its nodes are the centres of 2×2 blocks.
    mesh = _mesh(alignment, window.col + 1, window.row + 1, 2 * width, 2 * height, 2 * MESH_STEP)
    mesh = (mesh - [[[held.col]], [[held.row]]]) / 2 + (_SPLINE_MARGIN - 0.5)
    whole = Window(0, 0, planes[0].shape[1], planes[0].shape[0])
    padded = _padded(planes, whole, whole.grow(_SPLINE_MARGIN))
    out[:] = spline.evaluate(padded, mesh[None], MESH_STEP)[:, 0, :height, :width]
    return out


def source_window(alignment: Alignment, window: Window) -> Window:
    """The pixels of a frame that `window` of the grid needs, with even edges as colour has."""
    local = 0 if alignment.local is None else math.ceil(alignment.local.largest_px)
    # The mesh reaches up to a step beyond the window.
    outline = bounds_after(alignment.matrix, window.grow(MESH_STEP + local))
    col, row = outline.col // 2, outline.row // 2
    right, bottom = -(-(outline.col + outline.width) // 2), -(-(outline.row + outline.height) // 2)
    needed = Window(col, row, right - col, bottom - row).grow(WARP_REACH // 2 + 1)
    return Window(2 * needed.col, 2 * needed.row, 2 * needed.width, 2 * needed.height)


def cut(pixels: np.ndarray, held: Window, wanted: Window) -> np.ndarray:
    """The part `wanted` of a frame, NaN outside the part `held`. It may be `pixels` itself."""
    if wanted == held:
        return pixels
    out = np.full(wanted.shape, np.nan, np.float32)
    common = wanted.intersect(held)
    if common is not None:
        out[common.relative_to(wanted).slices] = pixels[common.relative_to(held).slices]
    return out


def bounds(points: np.ndarray) -> Window:
    """The whole pixels that hold all of `points`."""
    x, y = points[..., 0], points[..., 1]
    return _holding(x.min(), y.min(), x.max(), y.max())


def bounds_after(matrix: np.ndarray, window: Window) -> Window:
    """The bounds of `window` through a homography. For four corners, numpy is far slower."""
    (a, b, c), (d, e, f), (g, h, i) = matrix.tolist()
    across, down = [], []
    for x in (window.col, window.col + window.width):
        for y in (window.row, window.row + window.height):
            depth = max(g * x + h * y + i, LEAST_DEPTH)
            across.append((a * x + b * y + c) / depth)
            down.append((d * x + e * y + f) / depth)
    return _holding(min(across), min(down), max(across), max(down))


def _holding(*edges: float) -> Window:
    """The whole pixels from the left and the top to the right and the bottom. NaN is far away."""
    left, top, right, bottom = (min(max(-1e9, edge), 1e9) for edge in edges)
    col, row = math.floor(left), math.floor(top)
    return Window(col, row, math.ceil(right) - col, math.ceil(bottom) - row)


def corners(window: Window) -> np.ndarray:
    left, top = window.col, window.row
    right, bottom = left + window.width, top + window.height
    return np.array([left, top, right, top, right, bottom, left, bottom], float).reshape(4, 2)


def _whole_shift(alignment: Alignment) -> tuple[int, int] | None:
    if alignment.local is not None:
        return None
    matrix = alignment.matrix / alignment.matrix[2, 2]
    shift = np.rint(matrix[:2, 2])
    # What arithmetic on geotransforms leaves of an exact fit.
    rounding = np.array([[1e-9, 1e-9, 1e-4], [1e-9, 1e-9, 1e-4], [1e-13, 1e-13, 1e-9]])
    whole = np.eye(3)
    whole[:2, 2] = shift
    return (int(shift[0]), int(shift[1])) if (abs(matrix - whole) < rounding).all() else None


def _as_tuple(window: Window) -> tuple[int, int, int, int]:
    return int(window.col), int(window.row), int(window.width), int(window.height)


def _as_arrays(alignment: Alignment) -> tuple[object, ...]:
    """The homography and its least depth, then the local shifts with their origin and spacing."""
    homography, local = (plain(alignment.matrix, float), LEAST_DEPTH), alignment.local
    if local is None:
        return *homography, np.zeros((1, 1, 2)), (0.0, 0.0), 1.0
    origin = float(local.origin[0]), float(local.origin[1])
    return *homography, np.ascontiguousarray(local.shifts), origin, float(local.spacing)


def _tiles(window: Window) -> list[Window]:
    right, bottom = window.col + window.width, window.row + window.height
    return [
        Window(col, row, min(_TILE, right - col), min(_TILE, bottom - row))
        for row in range(window.row - window.row % MESH_STEP, bottom, _TILE)
        for col in range(window.col - window.col % MESH_STEP, right, _TILE)
    ]


def _mesh(
    alignment: Alignment, x: float, y: float, width: int, height: int, step: int
) -> np.ndarray:
    """In the frame, a lattice from (x, y) that reaches at least `width` and `height` on."""
    columns, rows = np.arange(0, width + step, step), np.arange(0, height + step, step)
    return alignment.mesh_to_frame(x + columns, y + rows)


def _warp_tile(
    pixels: np.ndarray, held: Window, alignment: Alignment, tile: Window, most_missing: float
) -> np.ndarray:
    mesh = _mesh(alignment, tile.col + 0.5, tile.row + 0.5, tile.width, tile.height, MESH_STEP)
    source = bounds(mesh.transpose(1, 2, 0)).grow(1).intersect(held)
    if source is None:
        return np.full(tile.shape, np.nan, np.float32)
    mesh[0] -= source.col + 0.5 - _SPLINE_MARGIN
    mesh[1] -= source.row + 0.5 - _SPLINE_MARGIN
    padded = _padded([pixels], held, source.grow(WARP_REACH))[0]
    known = np.isfinite(padded)
    if known.all():
        return spline.evaluate(spline.coefficients(padded)[None], mesh[None], MESH_STEP)[0, 0]
    if not known.any():
        return np.full(tile.shape, np.nan, np.float32)
    inner = slice(spline.PREFILTER_REACH, -spline.PREFILTER_REACH)
    both = np.stack([spline.coefficients(_filled(padded, known)), ~known[inner, inner]])
    out, missing = spline.evaluate(both, mesh[None], MESH_STEP)[:, 0]
    out[missing > most_missing] = np.nan
    return out


def _padded(planes: Sequence[np.ndarray], held: Window, wanted: Window) -> np.ndarray:
    """A stack of the part `wanted` of each plane, in which the edge pixels repeat outwards."""
    common = wanted.intersect(held) or held
    rows, columns = common.relative_to(wanted).slices
    out = np.empty((len(planes), *wanted.shape), np.float32)
    for padded, plane in zip(out, planes):
        padded[rows, columns] = plane[common.relative_to(held).slices]
    out[:, rows, : columns.start] = out[:, rows, columns.start, None]
    out[:, rows, columns.stop :] = out[:, rows, columns.stop - 1, None]
    out[:, : rows.start] = out[:, rows.start, None]
    out[:, rows.stop :] = out[:, rows.stop - 1, None]
    return out


def _filled(pixels: np.ndarray, known: np.ndarray) -> np.ndarray:
    """Holes filled from their rims, since a step at a hole's edge would ring into good pixels."""
    width = pixels.shape[1] + 2
    values = np.pad(np.where(known, pixels, np.float32(0)), 1)
    done = np.pad(known, 1)
    neighbours = np.array([-width, -1, 1, width])[:, None]
    for _ in range(4):
        rim = np.zeros_like(done)
        rim[1:-1, 1:-1] = done[:-2, 1:-1] | done[2:, 1:-1] | done[1:-1, :-2] | done[1:-1, 2:]
        at = np.flatnonzero(rim & ~done)
        around = at + neighbours
        values.ravel()[at] = values.ravel()[around].sum(0) / done.ravel()[around].sum(0)
        done.ravel()[at] = True
    values[~done] = pixels[known].mean(dtype=np.float64)
    return values[1:-1, 1:-1]
