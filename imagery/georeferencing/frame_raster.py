"""Georeferencing by way of a georeferenced raster of one frame.

The Georeferencer and gdalwarp turn and rescale the frame, and pad it out to a rectangle. The
corners of what is not padding say roughly where the frame lies, and registration does the rest.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any, Callable

import numpy as np
from osgeo import gdal
from scipy import ndimage

from ...common.errors import InputError
from ...common.feedback import Feedback
from ...common.translation import tr
from ...geo.gdal_errors import checked, unreadable
from ...geo.georeference import Georeference
from ...geo.map_models import fit_projective, lattice, project
from ..stabilising.registration import register

_WORKING_SIDE_PX = 1600
_GLANCE_STEP = 4
_LEAST_CORRELATION = 0.5
_GUESSES_TRIED = 3


def georeference_through_raster(
    raster: Any,
    placed: Georeference,
    size: tuple[int, int],
    read_frame: Callable[[], np.ndarray] | None,
    feedback: Feedback,
) -> Georeference:
    """`placed` georeferences `raster`, which shows the frame of `size` that `read_frame` gives."""
    name = raster.GetDescription()
    matrix = None if read_frame is None else _locate(read_frame(), raster, feedback)
    if matrix is None:
        if (raster.RasterXSize, raster.RasterYSize) != size:
            raise InputError(
                tr(
                    "{file} does not match the frame. Give a georeferenced copy of one whole "
                    "frame, or its points file."
                ).format(file=name)
            )
        if read_frame is not None:
            text = tr("{file} does not look like the frame, but has its size and is used as it is.")
            feedback.warn(text.format(file=name))
        return placed
    return placed.through(lambda pixels: project(matrix, pixels), size)


def _locate(frame: np.ndarray, raster: Any, feedback: Feedback) -> np.ndarray | None:
    """The 3×3 matrix from the frame's pixels to the raster's."""
    shrink = math.ceil(max(frame.shape) / _WORKING_SIDE_PX)
    rows, columns = frame.shape[0] // shrink, frame.shape[1] // shrink
    blocks = frame[: rows * shrink, : columns * shrink].reshape(rows, shrink, columns, shrink)
    frame = blocks.mean(axis=(1, 3))
    picture = _picture(raster, 2 * max(frame.shape))
    guesses = sorted(
        _guesses(frame, picture, shrink * picture.shape[1] / raster.RasterXSize),
        key=lambda guess: -_correlation(frame, picture, guess),
    )
    for guess in guesses[:_GUESSES_TRIED]:
        feedback.check()
        rest = register(frame, _seen_as_frame(picture, guess, frame.shape, 1))
        if rest is not None and _correlation(frame, picture, guess @ rest) > _LEAST_CORRELATION:
            grow = raster.RasterXSize / picture.shape[1], raster.RasterYSize / picture.shape[0]
            return np.diag([*grow, 1]) @ guess @ rest @ np.diag([1 / shrink, 1 / shrink, 1])
    return None


def _picture(raster: Any, longest: int) -> np.ndarray:
    """The raster in grey, no longer than `longest`, with NaN for nodata and for black padding."""
    scale = min(1.0, longest / max(raster.RasterXSize, raster.RasterYSize))
    shape = {
        "buf_xsize": max(round(raster.RasterXSize * scale), 1),
        "buf_ysize": max(round(raster.RasterYSize * scale), 1),
    }
    with checked(lambda cause: unreadable(raster.GetDescription(), cause)):
        bands = [
            raster.GetRasterBand(n + 1) for n in range(3 if raster.RasterCount in (3, 4) else 1)
        ]
        grey = np.mean(
            [band.ReadAsArray(resample_alg=gdal.GRIORA_Average, **shape) for band in bands], axis=0
        ).astype(np.float32)
        grey[bands[0].GetMaskBand().ReadAsArray(**shape) == 0] = np.nan
    blank = ~(np.abs(grey) > 0)
    edge = np.ones(grey.shape, bool)
    edge[1:-1, 1:-1] = False
    regions = ndimage.label(blank)[0]
    grey[np.isin(regions, np.unique(regions[edge & blank]))] = np.nan
    return grey


def _guesses(frame: np.ndarray, picture: np.ndarray, same_scale: float) -> Iterator[np.ndarray]:
    yield np.diag([same_scale, same_scale, 1.0])
    corners = _corners(np.isfinite(picture))
    if corners is None:
        return
    own = lattice(frame.shape[1], frame.shape[0], 2, 2)[[0, 1, 3, 2]]
    for turn in range(4):
        yield fit_projective(own, np.roll(corners, turn, axis=0)).whole_matrix


def _corners(valid: np.ndarray) -> np.ndarray | None:
    """The corners of a roughly rectangular area, clockwise on the screen."""
    rows = np.flatnonzero(valid.any(axis=1))
    if len(rows) < 2:
        return None
    left, right = valid[rows].argmax(axis=1), valid.shape[1] - valid[rows, ::-1].argmax(axis=1)
    outline = np.vstack([np.column_stack([x, rows + y]) for x in (left, right) for y in (0, 1)])
    first = outline[np.hypot(*(outline - outline.mean(axis=0)).T).argmax()]
    third = outline[np.hypot(*(outline - first).T).argmax()]
    (dx, dy), (x, y) = third - first, (outline - first).T
    side = dx * y - dy * x
    return np.array([first, outline[side.argmin()], third, outline[side.argmax()]], np.float64)


def _seen_as_frame(
    picture: np.ndarray, matrix: np.ndarray, shape: tuple[int, ...], step: int
) -> np.ndarray:
    y, x = np.mgrid[0 : shape[0] : step, 0 : shape[1] : step] + 0.5
    at = project(matrix, np.column_stack([x.ravel(), y.ravel()])) - 0.5
    return ndimage.map_coordinates(picture, at.T[::-1], order=1, cval=np.nan).reshape(x.shape)


def _correlation(frame: np.ndarray, picture: np.ndarray, matrix: np.ndarray) -> float:
    one = frame[::_GLANCE_STEP, ::_GLANCE_STEP]
    other = _seen_as_frame(picture, matrix, frame.shape, _GLANCE_STEP)
    both = np.isfinite(one) & np.isfinite(other)
    if both.sum() < 16 or not np.ptp(one[both]) or not np.ptp(other[both]):
        return -1.0
    return float(np.corrcoef(one[both], other[both])[0, 1])
