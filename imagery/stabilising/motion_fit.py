"""Robust homographies through the shifts of patches."""

from __future__ import annotations

import numpy as np

from ...geo.alignment import project
from . import compiled

# Shift first, then the affine terms, then perspective: a simpler model is a prefix.
_TRANSLATION, _AFFINE, _PERSPECTIVE = 2, 6, 8
# For each larger model: the patches that it needs, and the χ² of its terms at about p = 0.001.
_MODELS = np.array([(_AFFINE, 6, 18), (_PERSPECTIVE, 16, 14)], np.int64)
_PATCH_FLOOR_PX = 0.03  # However sharp a patch is, it gets no more say than this error gives it.


def median(values: np.ndarray) -> float:
    """The upper median: `np.median` costs several times more on short arrays."""
    return float(np.partition(values, len(values) // 2)[len(values) // 2])


def lengths(vectors: np.ndarray) -> np.ndarray:
    return np.hypot(vectors[..., 0], vectors[..., 1])


class MotionFit:
    """Iteratively reweighted least squares for the homography that moves `points` by `shifts`.

    `matrix` has as many terms as the data prove. `errors` is each point's distance from it, along
    the directions that the point can tell.
    Relief and wobble can pass for perspective, so that must explain `perspective_share` of the
    error which an affine model leaves. `tolerance` is in pixels; at 0 it follows the errors.
    """

    def __init__(
        self,
        points: np.ndarray,
        shifts: np.ndarray,
        information: np.ndarray | None = None,
        *,
        trust: np.ndarray | float = 1.0,
        start: np.ndarray | None = None,
        tolerance: float = 0.0,
        rounds: int = 3,
        perspective_share: float = 0.0,
    ) -> None:
        centre = points.mean(0)
        centred = points - centre
        radius = max(float(np.abs(centred).max()), 1.0)
        if start is None:
            misfit = shifts - (median(shifts[:, 0]), median(shifts[:, 1]))
        else:
            misfit = shifts - (project(start, points) - points)
        data = centred / radius, radius, np.ascontiguousarray(shifts), np.ascontiguousarray(misfit)
        choices = np.full(len(points), trust, float), float(tolerance), rounds
        kernels, share = compiled.kernels(), float(perspective_share)
        if kernels is None or information is None:
            terms, self.errors = _fit(*data, information, *choices, share)
        else:
            information = np.ascontiguousarray(information)
            terms, self.errors = kernels.fit(
                *data, information, *choices, share, _MODELS, _PATCH_FLOOR_PX
            )
        x, y, xx, xy, yx, yy, px, py = (terms / radius).tolist()
        to_unit = np.array([[1, 0, -centre[0]], [0, 1, -centre[1]], [0, 0, radius]])
        from_unit = np.array([[radius, 0, centre[0]], [0, radius, centre[1]], [0, 0, 1]])
        matrix = from_unit @ np.array([[1 + xx, xy, x], [yx, 1 + yy, y], [px, py, 1]]) @ to_unit
        self.matrix = matrix / matrix[2, 2]


def _fit(
    points: np.ndarray,
    radius: float,
    shifts: np.ndarray,
    misfit: np.ndarray,
    information: np.ndarray | None,
    trust: np.ndarray,
    tolerance: float,
    rounds: int,
    perspective_share: float,
) -> tuple[np.ndarray, np.ndarray]:
    """The eight terms, and each point's error. `points` are in units of `radius` pixels."""
    design = _design(points, points + shifts / radius)
    root, precision = _whitening(information, len(points))
    flat = (root @ np.concatenate([design, shifts[..., None]], axis=2)).reshape(-1, 9)
    distances = lengths((root @ misfit[..., None])[..., 0])
    for _ in range(rounds):
        allowed = tolerance * precision + 1e-9 if tolerance else 3 * max(median(distances), 1e-3)
        weights = trust / (1 + (distances / allowed) ** 2) ** 2
        normal = (flat.T * weights.repeat(2)) @ flat
        terms = _simplest_terms(normal, float(weights.sum()), len(points), perspective_share)
        distances = lengths((flat[:, 8] - flat[:, :8] @ terms).reshape(-1, 2))
    return terms, distances / precision


def consensus(points: np.ndarray, shifts: np.ndarray, tolerance: float) -> np.ndarray | None:
    """The homography that most of the shifts agree on, where most may be wild or NaN."""
    seen = np.isfinite(shifts[:, 0])
    points, shifts = points[seen], shifts[seen]
    if len(points) < 3:
        return None
    # As complex numbers, a similarity is shift = a·point + b, and two points fix it.
    z, moved = points @ [1, 1j], shifts @ [1, 1j]
    first, second = np.random.default_rng(0).integers(len(z), size=(2, 200))
    apart = z[first] - z[second]
    a = (moved[first] - moved[second]) / np.where(apart == 0, 1, apart)
    a[:40] = 0
    b = moved[first] - a * z[first]
    misfit = np.abs(a[:, None] * z + b[:, None] - moved) / tolerance
    best = np.maximum(1 - misfit**2, 0).sum(1).argmax()
    if (misfit[best] < 1).sum() < max(3, len(z) // 12):
        return None
    a, b = a[best], b[best]
    start = np.array([[1 + a.real, -a.imag, b.real], [a.imag, 1 + a.real, b.imag], [0, 0, 1]])
    return MotionFit(points, shifts, start=start, tolerance=tolerance, rounds=6).matrix


def _design(points: np.ndarray, targets: np.ndarray) -> np.ndarray:
    design = np.zeros((len(points), 2, 8))
    design[:, 0, 0] = design[:, 1, 1] = 1
    design[:, 0, 2:4] = design[:, 1, 4:6] = points
    design[:, :, 6:] = -targets[:, :, None] * points[:, None, :]
    return design


def _whitening(information: np.ndarray | None, count: int) -> tuple[np.ndarray, np.ndarray]:
    """Matrices that turn each shift's error into unit noise, and how much they stretch it."""
    root = np.zeros((count, 2, 2))
    if information is None:
        root[:, 0, 0] = root[:, 1, 1] = 1
        return root, np.ones(count)
    xx, xy, yy = information[:, 0, 0], information[:, 0, 1], information[:, 1, 1]
    # The inverse of (covariance + floor² · I), then its Cholesky factor.
    floor = _PATCH_FLOOR_PX**2
    determinant = np.maximum(xx * yy - xy * xy, 0)
    divisor = 1 + floor * (xx + yy) + floor**2 * determinant
    xx, xy, yy = (
        (xx + floor * determinant) / divisor,
        xy / divisor,
        (yy + floor * determinant) / divisor,
    )
    root[:, 0, 0] = np.sqrt(np.maximum(xx, 0) + 1e-3)
    root[:, 0, 1] = xy / root[:, 0, 0]
    root[:, 1, 1] = np.sqrt(np.maximum(yy - root[:, 0, 1] ** 2, 1e-3))
    return root, np.sqrt(np.maximum(xx + yy, 0) / 2 + 1e-3)


def _simplest_terms(
    normal: np.ndarray, weight: float, count: int, perspective_share: float
) -> np.ndarray:
    """The terms of the simplest model that the data do not refute."""
    # The last row of the Cholesky factor holds what each term in turn takes off the squared error.
    factor = np.linalg.cholesky(normal + np.diag(1e-12 * normal.diagonal() + 1e-12))
    explained = (factor[8] ** 2).tolist()
    size = _TRANSLATION
    for larger, patches, significant in _MODELS.tolist():
        if count < patches or 2 * weight <= larger + 2:
            break
        left = sum(explained[larger:])
        bend = sum(explained[_AFFINE:larger])
        if larger == _PERSPECTIVE and bend < perspective_share * (bend + left):
            break
        if sum(explained[size:larger]) > significant * left / (2 * weight - larger):
            size = larger
    terms = np.zeros(8)
    terms[:size] = np.linalg.solve(factor[:size, :size].T, factor[8, :size])
    return terms
