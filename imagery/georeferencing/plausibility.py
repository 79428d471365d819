"""Signs that a georeference is wrong although its file is well formed."""

from __future__ import annotations

import math

import numpy as np

from ...common.feedback import Feedback
from ...common.translation import tr
from ...geo.geodesy import is_on_earth, metres_per_unit
from ...geo.georeference import Georeference
from ...geo.map_models import fit_affine

# A view 40° from the vertical stretches a pixel on the ground by this factor.
_MOST_STRETCH = 1.3
# The share by which rounded coordinates may change a speed without remark.
_HARMLESS_ROUNDING = 0.02
# Coordinates that are all multiples of more than these were chosen so, not rounded.
_COARSEST_DEGREES, _COARSEST_UNITS = 0.01, 1.0
# The other points must agree this many times better for one to be blamed.
_BLAME_RATIO = 10.0
_MOST_SUSPECTS = 30


def check_mirror(georeference: Georeference, feedback: Feedback) -> None:
    """Warn if the frame lies face down on the map, which no camera's picture does."""
    # Rows count downward and north upward, so a true picture has a negative determinant.
    if np.linalg.det(_pixel_sides(georeference)) > 0:
        text = tr(
            "The frame is a mirror image on the map, by {source}. X and Y may be swapped, or the "
            "rows counted upward. If so, positions, speeds and headings are wrong."
        )
        feedback.warn(text.format(source=georeference.description))


def check_stretch(georeference: Georeference, feedback: Feedback) -> None:
    """Warn if square pixels become much longer than they are wide on the ground."""
    long, short = np.linalg.svd(_pixel_sides(georeference), compute_uv=False)
    if long > _MOST_STRETCH * short > 0:
        text = tr(
            "The shape from {source} does not fit the frame: a pixel is {ratio:.1f} times as "
            "long as it is wide. Unless the view is {angle:.0f}° from the vertical, speeds are "
            "wrong."
        )
        angle = math.degrees(math.acos(short / long))
        feedback.warn(text.format(source=georeference.description, ratio=long / short, angle=angle))


def _pixel_sides(georeference: Georeference) -> np.ndarray:
    """A step along a row and one down a column, as rows of east and north."""
    corners = georeference.central_pixel()
    sides = corners[1:] - corners[0]
    if is_on_earth(georeference.crs_wkt) and georeference.pixel_size_m:
        return sides @ metres_per_unit(corners[0], georeference.crs_wkt)
    return sides


def check_rounding(points: np.ndarray, in_degrees: bool, source: str, feedback: Feedback) -> None:
    """Warn if the map `points` in the file `source` have too few digits to give the scale."""
    steps = (_COARSEST_DEGREES if in_degrees else _COARSEST_UNITS) / 10.0 ** np.arange(6)
    whole = (step for step in steps if np.abs(points / step - np.rint(points / step)).max() < 1e-5)
    step = next(whole, 0.0)
    # Each end of the shorter side may be off by half a step.
    share = step / max(np.ptp(points, axis=0).min(), step) if step else 0.0
    if share > _HARMLESS_ROUNDING:
        text = tr(
            "The coordinates in {file} are rounded to {step}, which makes speeds uncertain by up "
            "to {share:.0%}. Give them with more digits."
        )
        shown = np.format_float_positional(step, 8, trim="-") + ("°" if in_degrees else "")
        feedback.warn(text.format(file=source, step=shown, share=share))


def find_wild_point(pixels: np.ndarray, on_map: np.ndarray) -> tuple[int, float] | None:
    """The one control point that the others contradict, and by how many pixels.

    Each is left out in turn: a fit to all would spread its error over the rest. `on_map` must
    have the same scale along both axes.
    """
    if len(pixels) < 4:
        return None
    far = np.hypot(*(on_map - np.median(on_map, axis=0)).T).argmax()
    residuals = np.hypot(*(fit_affine(on_map, pixels).forward(on_map) - pixels).T)
    trials = []
    for suspect in {int(far), *np.argsort(-residuals)[:_MOST_SUSPECTS].tolist()}:
        others = np.arange(len(pixels)) != suspect
        if np.linalg.matrix_rank(pixels[others] - pixels[others].mean(axis=0)) == 2:
            errors = _errors_px(pixels, on_map, others)
            trials.append((errors[others].max(), errors[suspect], suspect))
    disagreement, error, suspect = min(trials, default=(0, 0, 0))
    return (suspect, float(error)) if error > _BLAME_RATIO * max(disagreement, 1.0) else None


def _errors_px(pixels: np.ndarray, on_map: np.ndarray, fitted: np.ndarray) -> np.ndarray:
    """Each point's distance from a fit to those that `fitted` marks."""
    if fitted.sum() > 3:
        return np.hypot(*(fit_affine(on_map[fitted], pixels[fitted]).forward(on_map) - pixels).T)
    # Any three points fit an affine map, so they get only a shift, a turn and a scale.
    x, y = (on_map - on_map[fitted].mean(axis=0)).T
    design, targets = np.column_stack([x - 1j * y, np.ones(len(x))]), pixels @ [1, 1j]
    return np.abs(
        design @ np.linalg.lstsq(design[fitted], targets[fitted], rcond=None)[0] - targets
    )
