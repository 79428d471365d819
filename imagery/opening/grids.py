"""Frames on different grids or CRSs, related to the reference frame's."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from ...common.errors import InputError
from ...common.translation import tr
from ...geo.geodesy import transform_points
from ...geo.map_models import fit_projective, lattice, project
from ..frame_source import Header

_SAME_GRID_PX = 1e-3
_LEAST_SIZE_RATIO = 0.75
_SAMPLES = lattice(1, 1, 7, 7)


def prior_transforms(
    headers: Mapping[int, Header], names: Sequence[str], reference: int, positions: range
) -> list[np.ndarray | None]:
    """For each of `positions`, the 3×3 from the reference frame's pixels to its own.

    `headers` and `names` are by position. A transform is None where nothing says that the two
    frames differ.

    Raises:
        InputError: A frame overlaps neither the reference nor its neighbour on that side, which
            the frames of a pan do. Or it has no georeferencing, and quite another size.
    """
    grid, priors = headers[reference], {reference: np.eye(3)}
    for position in sorted(positions, key=lambda position: abs(position - reference)):
        frame, name = headers[position], names[position]
        if not (grid.geotransform and frame.geotransform):
            _check_sizes(grid, names[reference], frame, name)
        prior = _prior(grid, frame)
        neighbour = position - 1 if position > reference else position + 1
        if prior is None or not any(
            _overlaps(prior @ np.linalg.inv(priors[other]), headers[other], frame)
            for other in (reference, neighbour)
            if other in priors
        ):
            raise InputError(
                tr(
                    "{name} does not overlap {reference}. Choose frames of one scene, "
                    "and check their georeferencing."
                ).format(name=name, reference=names[reference])
            )
        priors[position] = prior
    points = _SAMPLES * (grid.width, grid.height)
    return [
        None if np.abs(project(prior, points) - points).max() < _SAME_GRID_PX else prior
        for prior in map(priors.__getitem__, positions)
    ]


def _prior(reference: Header, frame: Header) -> np.ndarray | None:
    """From the reference's pixels to the frame's; None if the georeferencing relates none."""
    if not (reference.geotransform and frame.geotransform):
        return np.eye(3)
    to_map, from_frame = _matrix(reference.geotransform), _matrix(frame.geotransform)
    same_crs = reference.crs_wkt == frame.crs_wkt or not (reference.crs_wkt and frame.crs_wkt)
    if same_crs and reference.geotransform == frame.geotransform:
        return np.eye(3)
    if np.linalg.det(from_frame) == 0:
        return None
    if same_crs:
        return np.linalg.solve(from_frame, to_map)
    points = _SAMPLES * (reference.width, reference.height)
    mapped = transform_points(project(to_map, points), reference.crs_wkt, frame.crs_wkt)
    targets = project(np.linalg.inv(from_frame), mapped)
    return fit_projective(points, targets).whole_matrix if np.isfinite(targets).all() else None


def _check_sizes(reference: Header, reference_name: str, frame: Header, name: str) -> None:
    sides = ((reference.width, frame.width), (reference.height, frame.height))
    if any(min(pair) < _LEAST_SIZE_RATIO * max(pair) for pair in sides):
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
    if np.array_equal(prior, np.eye(3)):
        return True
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
