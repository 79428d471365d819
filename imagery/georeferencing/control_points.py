"""Georeferencing fitted to control points: a raster's own, or those of a points file."""

from __future__ import annotations

import os
from contextlib import suppress
from functools import partial
from typing import Any, Callable, Union

import numpy as np
from osgeo import gdal

from ...common.errors import InputError
from ...common.feedback import Feedback
from ...common.textfile import error_at, place_in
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
from .plausibility import check_rounding, check_stretch, find_wild_point
from .points_file import ControlPoints

_Model = Union[Projective, Polynomial]
_Fit = Callable[[np.ndarray, np.ndarray], _Model]
_CLICK_ERROR_PX = 1.0
_SUSPECT_ERROR_PX = 3.0
_LEAST_SPREAD_PX = 5.0
# A point that is off by this share of the frame is no slip of the mouse, and ruins the fit.
_RUINOUS_ERROR = 0.5


def georeference_from_gcps(
    dataset: Any, crs_wkt: str, size: tuple[int, int], source: str, feedback: Feedback
) -> Georeference:
    """The model that GDAL picks, so that results overlay the frame as QGIS draws it."""
    table = np.array([(p.GCPPixel, p.GCPLine, p.GCPX, p.GCPY) for p in dataset.GetGCPs()])
    pixels, places = table[:, :2], [f"{source}, GCP {n + 1}" for n in range(len(table))]
    on_map = _checked_map_points(pixels, table[:, 2:], crs_wkt, size, source, places, feedback)
    model: _Model = fit_affine(pixels, on_map)
    if _fix_a_quadratic(pixels):
        model = fit_polynomial(pixels, on_map, size, order=2)
    elif len(pixels) in (4, 5):
        model = _gdal_perspective(pixels, on_map, model, size) or model
    description = tr("{count} control points in {file}").format(
        count=len(pixels), file=os.path.basename(source)
    )
    return Georeference(model, crs_wkt, description, (size[0] / 2, size[1] / 2))


def _gdal_perspective(
    pixels: np.ndarray, on_map: np.ndarray, plane: _Model, size: tuple[int, int]
) -> Projective | None:
    """Newer GDAL fits a perspective to four or five points. None where it fits `plane`."""
    holder, corners = gdal.GetDriverByName("MEM").Create("", 1, 1), lattice(*size, 2, 2)
    pairs = zip(on_map.tolist(), pixels.tolist())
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
    if len(points.source) < 3:
        raise _too_few(source)
    pixels = _as_pixels(points, drawn, size, source)
    places = [place_in(source, line) for line in points.lines]
    on_map = _checked_map_points(
        pixels, points.on_map, points.crs_wkt, size, source, places, feedback
    )
    model = _best_fit(pixels, on_map, size)(pixels, on_map)
    # Any four points fit a perspective exactly, so only a plane can show a mistake among them.
    errors = _errors_px(model if len(pixels) > 4 else fit_affine(pixels, on_map), pixels, on_map)
    if errors.max() > _SUSPECT_ERROR_PX and not find_wild_point(
        pixels, _evenly_scaled(on_map, points.crs_wkt)
    ):
        feedback.warn(
            tr(
                "The control points in {file} disagree by up to {error:.1f} pixels, most on "
                "line {line}. Check them in the Georeferencer."
            ).format(file=source, error=errors.max(), line=points.lines[int(errors.argmax())])
        )
    description = tr("{count} control points in {file}").format(
        count=len(pixels), file=os.path.basename(source)
    )
    result = Georeference(model, points.crs_wkt, description, (size[0] / 2, size[1] / 2))
    if points.crs_wkt:
        check_stretch(result, feedback)
    return result


def _checked_map_points(
    pixels: np.ndarray,
    on_map: np.ndarray,
    crs_wkt: str,
    size: tuple[int, int],
    source: str,
    places: list[str],
    feedback: Feedback,
) -> np.ndarray:
    """The map coordinates, fit for use. `places` tells where in `source` each point stands."""
    if len(pixels) < 3 or not (_span_a_plane(pixels) and np.isfinite(on_map).all()):
        raise _too_few(source)
    in_degrees = _is_in_degrees(crs_wkt)
    is_in_range = not in_degrees or (np.abs(on_map) <= (360, 90)).all()
    check_rounding(on_map, in_degrees, source, feedback)
    if in_degrees and is_in_range:
        on_map = unwrap_longitudes(on_map)
    wild = find_wild_point(pixels, _evenly_scaled(on_map, crs_wkt))
    if wild:
        problem = tr(
            "The point lies {error:.0f} pixels from where the other points put it. "
            "Correct or remove it."
        )
        message = f"{places[wild[0]]}: {problem.format(error=wild[1])}"
        if wild[1] > _RUINOUS_ERROR * max(size):
            raise InputError(message)
        feedback.warn(message)
    if not is_in_range:
        problem = tr("The CRS is in degrees, but the control points are not. Correct the CRS.")
        raise error_at(source, None, problem)
    if not _span_a_plane(on_map):
        raise _too_few(source)
    return on_map


def _is_in_degrees(crs_wkt: str) -> bool:
    return bool(crs_wkt and spatial_reference(crs_wkt).IsGeographic())


def _evenly_scaled(on_map: np.ndarray, crs_wkt: str) -> np.ndarray:
    """Map coordinates with one scale along both axes, which degrees lack."""
    latitude = np.radians(np.median(on_map[:, 1])) if _is_in_degrees(crs_wkt) else 0
    return on_map * (np.cos(latitude), 1)


def _too_few(source: str) -> InputError:
    problem = tr("Three or more control points are needed, and not in a line. Add some.")
    return error_at(source, None, problem)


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
    if not _span_a_plane(readings[best]):
        raise _too_few(source)
    if np.ptp(readings[best], axis=0).min() < _LEAST_SPREAD_PX:
        problem = tr("The points all lie within a few pixels. Spread them over the frame.")
        raise error_at(source, None, problem)
    return readings[best]


def _best_fit(pixels: np.ndarray, on_map: np.ndarray, size: tuple[int, int]) -> _Fit:
    """The file names no transformation, so take the simplest that explains the points."""
    rivals: list[tuple[_Fit, int]] = [(fit_projective, 8)] if len(pixels) >= 4 else []
    if len(pixels) >= 8:
        rivals.append((partial(fit_polynomial, size=size, order=2), 12))
    best: _Fit = fit_affine
    scatter = _scatter_px(fit_affine, 6, pixels, on_map)
    for fit, unknowns in rivals:
        # A richer model always fits better. It must cut the scatter by 40%, or by 95% if the
        # scatter is already no more than the error of clicking.
        needed = scatter * (0.6 if scatter > _CLICK_ERROR_PX else 0.05) - 0.01
        own = _scatter_px(fit, unknowns, pixels, on_map)
        if own < needed and _is_steady(fit, pixels, on_map, size):
            best, scatter = fit, own
    return best


def _scatter_px(fit: _Fit, unknowns: int, pixels: np.ndarray, on_map: np.ndarray) -> float:
    plane = fit_affine(pixels, on_map)
    squares = (
        _errors_px(plane, plane.inverse(on_map), fit(pixels, on_map).forward(pixels)) ** 2
    ).sum()
    return float(np.sqrt(squares / max(pixels.size - unknowns, 1)))


def _is_steady(fit: _Fit, pixels: np.ndarray, on_map: np.ndarray, size: tuple[int, int]) -> bool:
    """Whether the frame's edge stays near a plane, and moves little when the points slip."""
    edge, plane = lattice(*size, 3, 3), fit_affine(pixels, on_map)
    slips = np.random.default_rng(0).normal(0, 1, (8, *pixels.shape))
    edges = np.array([plane.inverse(fit(pixels + slip, on_map).forward(edge)) for slip in slips])
    return bool(edges.std(axis=0).max() < 10 and np.abs(edges - edge).max() < 0.2 * max(size))


def _errors_px(model: _Model, pixels: np.ndarray, on_map: np.ndarray) -> np.ndarray:
    return np.hypot(*(model.inverse(on_map) - pixels).T)
