"""Frames on different grids or CRSs, related to the reference frame's."""

from __future__ import annotations

import numpy as np

from ...common.errors import InputError
from ...common.translation import tr
from ...geo.geodesy import transform_points
from ...geo.map_models import fit_projective, lattice, project
from ..frame_source import Header

_SAME_GRID_PX = 1e-3
_LEAST_SIZE_RATIO = 0.75
_SAMPLES = lattice(1, 1, 7, 7)


def prior_transform(
    reference: Header, reference_name: str, frame: Header, name: str
) -> np.ndarray | None:
    """The 3×3 from the reference's pixels to the frame's; None where nothing says they differ."""
    if not (reference.geotransform and frame.geotransform):
        _check_sizes(reference, reference_name, frame, name)
        return None
    same_crs = reference.crs_wkt == frame.crs_wkt or not (reference.crs_wkt and frame.crs_wkt)
    if same_crs and reference.geotransform == frame.geotransform:
        return None
    to_map, from_frame = _matrix(reference.geotransform), _matrix(frame.geotransform)
    points = _SAMPLES * (reference.width, reference.height)
    prior = None
    if np.linalg.det(from_frame) != 0:
        prior = np.linalg.solve(from_frame, to_map)
        if not same_crs:
            mapped = transform_points(project(to_map, points), reference.crs_wkt, frame.crs_wkt)
            targets = project(np.linalg.inv(from_frame), mapped)
            is_defined = np.isfinite(targets).all()
            prior = fit_projective(points, targets).whole_matrix if is_defined else None
    if prior is None or not _overlaps(prior, reference, frame):
        raise InputError(
            tr(
                "{name} does not overlap {reference}. Choose frames of one scene, "
                "and check their georeferencing."
            ).format(name=name, reference=reference_name)
        )
    return None if np.abs(project(prior, points) - points).max() < _SAME_GRID_PX else prior


def similar_size(first: Header, second: Header) -> bool:
    sides = ((first.width, second.width), (first.height, second.height))
    return all(min(pair) >= _LEAST_SIZE_RATIO * max(pair) for pair in sides)


def _check_sizes(reference: Header, reference_name: str, frame: Header, name: str) -> None:
    if not similar_size(reference, frame):
        raise InputError(
            tr(
                "{name} is {size} pixels but {reference} is {reference_size}. "
                "Leave out the pictures that are not frames of this clip."
            ).format(
                name=name,
                size=f"{frame.width} × {frame.height}",
                reference=reference_name,
                reference_size=f"{reference.width} × {reference.height}",
            )
        )


def _matrix(geotransform: tuple[float, ...]) -> np.ndarray:
    x, xx, xy, y, yx, yy = geotransform
    return np.array([[xx, xy, x], [yx, yy, y], [0, 0, 1.0]])


def _overlaps(prior: np.ndarray, reference: Header, frame: Header) -> bool:
    """Two convex outlines overlap unless an edge of one separates them."""
    if not np.isfinite(prior).all() or np.linalg.det(prior) == 0:
        return False
    for matrix, first, second in (
        (prior, reference, frame),
        (np.linalg.inv(prior), frame, reference),
    ):
        moved = project(matrix, _SAMPLES * (first.width, first.height))
        if (moved.max(0) <= 0).any() or (moved.min(0) >= (second.width, second.height)).any():
            return False
    return True
