"""Georeferencing from the four corners that a frame index gives."""

from __future__ import annotations

import os

import numpy as np

from ...common.feedback import Feedback
from ...common.textfile import error_at
from ...common.translation import tr
from ...geo.geodesy import unwrap_longitudes, wgs84
from ...geo.georeference import Georeference
from ...geo.map_models import fit_projective
from ..frame_index import IndexRow
from .plausibility import check_rounding, check_stretch

# A view from 40° above the horizon stretches the ground by less than this.
_MAX_STRETCH = 1.6


def georeference_from_footprint(
    row: IndexRow, corners: np.ndarray, size: tuple[int, int], source: str, feedback: Feedback
) -> Georeference:
    """Rings start at the frame's top-left corner, and may run either way round.

    A camera does not mirror, so top left, top right, bottom right is clockwise on the map.
    """
    width, height = size
    check_rounding(corners, True, source, feedback)
    corners = unwrap_longitudes(corners)
    flat = (corners - corners[0]) * (np.cos(np.radians(corners[0, 1])), 1)
    edges = np.roll(flat, -1, axis=0) - flat
    following = np.roll(edges, -1, axis=0)
    turns = edges[:, 0] * following[:, 1] - edges[:, 1] * following[:, 0]
    if not ((turns < 0).all() or (turns > 0).all()):
        problem = tr("The footprint crosses itself or has no area. Correct the order of corners.")
        raise error_at(source, row.line, problem)
    order = [0, 1, 2, 3] if turns[0] < 0 else [0, 3, 2, 1]
    if _starts_on_the_wrong_side(flat[order], width / height):
        # Reversing an open ring leaves the top-left corner second in clockwise order.
        order = order[1:] + order[:1]
        feedback.warn(
            tr(
                "The footprint in {file} does not start at the frame's top-left corner, so the "
                "result may be upside down. Check it against a map, or give control points."
            ).format(file=source)
        )
    pixels = np.array([[0, 0], [width, 0], [width, height], [0, height]], dtype=np.float64)
    description = tr("the footprint in {file}").format(file=os.path.basename(source))
    model = fit_projective(pixels, corners[order])
    result = Georeference(model, wgs84(), description, (width / 2, height / 2), files=(source,))
    check_stretch(result, feedback)
    measured = result.pixel_size_m
    if row.gsd and measured and max(measured / row.gsd, row.gsd / measured) > 1.25:
        feedback.warn(
            tr(
                "The footprint in {file} makes a pixel {measured:.2f} m, but its gsd is "
                "{stated:.2f} m. If the frames were cropped, give control points instead."
            ).format(file=source, measured=measured, stated=row.gsd)
        )
    return result


def _starts_on_the_wrong_side(corners: np.ndarray, aspect: float) -> bool:
    top, right, bottom, left = np.hypot(*(np.roll(corners, -1, axis=0) - corners).T)
    shape = (top + bottom) / (left + right)
    misfit, misfit_if_turned = abs(np.log(shape / aspect)), abs(np.log(shape * aspect))
    return bool(misfit > np.log(_MAX_STRETCH) and misfit_if_turned < misfit / 2)
