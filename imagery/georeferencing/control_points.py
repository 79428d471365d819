"""Georeferencing fitted to control points: a raster's own, or those of a points file."""

from __future__ import annotations

import os
from contextlib import suppress
from functools import partial
from typing import Any, Callable, Union

import numpy as np
from osgeo import gdal

from ...common.feedback import Feedback
from ...common.textfile import error_at
from ...common.translation import tr
from ...geo.gdal_errors import captured
from ...geo.geodesy import spatial_reference, unwrap_longitudes
from ...geo.georeference import Georeference
from ...geo.map_models import (
    Polynomial,
    Projective,
    fit_affine,
    fit_polynomial,
    fit_projective,
    lattice,
)
from .points_file import ControlPoints

_Model = Union[Projective, Polynomial]
_Fit = Callable[[np.ndarray, np.ndarray], _Model]
_CLICK_ERROR_PX = 1.0
_SUSPECT_ERROR_PX = 3.0
_LEAST_SPREAD_PX = 5.0


def georeference_from_gcps(
    dataset: Any, crs_wkt: str, size: tuple[int, int], source: str
) -> Georeference:
    """The model that GDAL picks, so that results overlay the frame as QGIS draws it."""
    table = np.array([(p.GCPPixel, p.GCPLine, p.GCPX, p.GCPY) for p in dataset.GetGCPs()])
    pixels, ground = table[:, :2], _checked_ground(table[:, :2], table[:, 2:], crs_wkt, source)
    model: _Model = fit_affine(pixels, ground)
    if _fix_a_quadratic(pixels):
        model = fit_polynomial(pixels, ground, size, order=2)
    elif len(pixels) in (4, 5):
        model = _gdal_perspective(pixels, ground, model, size) or model
    description = tr("{count} control points in {file}").format(
        count=len(pixels), file=os.path.basename(source)
    )
    return Georeference(model, crs_wkt, description, (size[0] / 2, size[1] / 2))


def _gdal_perspective(
    pixels: np.ndarray, ground: np.ndarray, plane: _Model, size: tuple[int, int]
) -> Projective | None:
    """Newer GDAL fits a perspective to four or five points. None where it fits `plane`."""
    holder, corners = gdal.GetDriverByName("MEM").Create("", 1, 1), lattice(*size, 2, 2)
    pairs = zip(ground.tolist(), pixels.tolist())
    holder.SetGCPs([gdal.GCP(*at, 0.0, *pixel) for at, pixel in pairs], "")
    with captured(), suppress(TypeError, AttributeError):
        points, placed = gdal.Transformer(holder, None, []).TransformPoints(0, corners.tolist())
        moved = np.array(points)[:, :2]
        if all(placed) and _errors_px(plane, corners, moved).max() > 1e-3:
            return fit_projective(corners, moved)
    return None


def georeference_from_points(
    points: ControlPoints,
    drawn: Georeference | None,
    size: tuple[int, int],
    source: str,
    feedback: Feedback,
) -> Georeference:
    """`drawn` is the georeferencing by which the Georeferencer showed the frame, if any."""
    ground = _checked_ground(points.source, points.ground, points.crs_wkt, source)
    pixels = _as_pixels(points, drawn, size, source)
    model = _best_fit(pixels, ground, size)(pixels, ground)
    # Any four points fit a perspective exactly, so only a plane can show a mistake among them.
    errors = _errors_px(model if len(pixels) > 4 else fit_affine(pixels, ground), pixels, ground)
    if errors.max() > _SUSPECT_ERROR_PX:
        feedback.warn(
            tr(
                "The control points in {file} disagree by up to {error:.1f} pixels, most on "
                "line {line}. Check them in the Georeferencer."
            ).format(file=source, error=errors.max(), line=points.lines[int(errors.argmax())])
        )
    description = tr("{count} control points in {file}").format(
        count=len(pixels), file=os.path.basename(source)
    )
    return Georeference(model, points.crs_wkt, description, (size[0] / 2, size[1] / 2))


def _checked_ground(
    pixels: np.ndarray, ground: np.ndarray, crs_wkt: str, source: str
) -> np.ndarray:
    if len(ground) and crs_wkt and spatial_reference(crs_wkt).IsGeographic():
        if not (np.abs(ground) <= (360, 90)).all():
            problem = tr("The CRS is in degrees, but the control points are not. Correct the CRS.")
            raise error_at(source, None, problem)
        ground = unwrap_longitudes(ground)
    if len(pixels) < 3 or not (_span_a_plane(pixels) and _span_a_plane(ground)):
        problem = tr("Three or more control points are needed, and not in a line. Add some.")
        raise error_at(source, None, problem)
    return ground


def _span_a_plane(points: np.ndarray) -> bool:
    if not np.isfinite(points).all():
        return False
    spread = np.linalg.svd(points - points.mean(axis=0), compute_uv=False)
    return bool(spread[1] > 0.005 * spread[0])


def _fix_a_quadratic(pixels: np.ndarray) -> bool:
    """Six or more points do, unless they lie on two lines or another conic."""
    if len(pixels) < 6:
        return False
    x, y = ((pixels - pixels.mean(axis=0)) / pixels.std(axis=0)).T
    design = np.column_stack([np.ones(len(x)), x, y, x * x, x * y, y * y])
    return bool(np.linalg.cond(design) < 1e3)


def _as_pixels(
    points: ControlPoints, drawn: Georeference | None, size: tuple[int, int], source: str
) -> np.ndarray:
    """Source coordinates as the Georeferencer writes them, or else as plain columns and rows."""
    readings = [points.source * (1, -1), points.source]
    if drawn is not None:
        readings.insert(0, drawn.to_grid(points.source))
    half = np.array(size) / 2
    outside = [(np.abs(pixels - half) > 1.05 * half).any(axis=1) for pixels in readings]
    best = int(np.argmin([flags.sum() for flags in outside]))
    if outside[best].any():
        problem = tr(
            "The point lies outside the frame of {width}×{height} pixels. "
            "Use points that were placed on a frame of this clip."
        ).format(width=size[0], height=size[1])
        raise error_at(source, points.lines[int(outside[best].argmax())], problem)
    if np.ptp(readings[best], axis=0).min() < _LEAST_SPREAD_PX:
        problem = tr("The points all lie within a few pixels. Spread them over the frame.")
        raise error_at(source, None, problem)
    return readings[best]


def _best_fit(pixels: np.ndarray, ground: np.ndarray, size: tuple[int, int]) -> _Fit:
    """The file names no transformation, so take the simplest that explains the points."""
    rivals: list[tuple[_Fit, int]] = [(fit_projective, 8)] if len(pixels) >= 4 else []
    if len(pixels) >= 8:
        rivals.append((partial(fit_polynomial, size=size, order=2), 12))
    best: _Fit = fit_affine
    scatter = _scatter_px(fit_affine, 6, pixels, ground)
    for fit, unknowns in rivals:
        # While the scatter is no more than clicking explains, a small gain is mere luck.
        needed = scatter * (0.6 if scatter > _CLICK_ERROR_PX else 0.05) - 0.01
        own = _scatter_px(fit, unknowns, pixels, ground)
        if own < needed and _is_steady(fit, pixels, ground, size):
            best, scatter = fit, own
    return best


def _scatter_px(fit: _Fit, unknowns: int, pixels: np.ndarray, ground: np.ndarray) -> float:
    plane = fit_affine(pixels, ground)
    squares = (
        _errors_px(plane, plane.inverse(ground), fit(pixels, ground).forward(pixels)) ** 2
    ).sum()
    return float(np.sqrt(squares / max(pixels.size - unknowns, 1)))


def _is_steady(fit: _Fit, pixels: np.ndarray, ground: np.ndarray, size: tuple[int, int]) -> bool:
    """Whether the frame's edge stays near a plane, and moves little when the points slip."""
    edge, plane = lattice(*size, 3, 3), fit_affine(pixels, ground)
    slips = np.random.default_rng(0).normal(0, 1, (8, *pixels.shape))
    edges = np.array([plane.inverse(fit(pixels + slip, ground).forward(edge)) for slip in slips])
    return bool(edges.std(axis=0).max() < 10 and np.abs(edges - edge).max() < 0.2 * max(size))


def _errors_px(model: _Model, pixels: np.ndarray, ground: np.ndarray) -> np.ndarray:
    return np.hypot(*(model.inverse(ground) - pixels).T)
