"""Smooth models from pixels to the map: fitted, applied and inverted on whole arrays."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np

# Polynomials swing wildly far from their points, so past this share of the frame's half-size
# they carry on as planes.
_CURVED_REACH = 1.25
LEAST_DEPTH = 1e-3


def lattice(width: float, height: float, columns: int, rows: int) -> np.ndarray:
    """Evenly spaced points over a frame, row by row, its corners included."""
    x, y = np.meshgrid(np.linspace(0, width, columns), np.linspace(0, height, rows))
    return np.column_stack([x.ravel(), y.ravel()])


@dataclass(frozen=True, eq=False)
class Projective:
    """`origin` plus a 3×3 matrix applied to (x, y, 1). An affine map is the special case."""

    origin: np.ndarray
    matrix: np.ndarray

    @property
    def is_affine(self) -> bool:
        """Whether there is no perspective."""
        return not self.matrix[2, :2].any()

    @property
    def whole_matrix(self) -> np.ndarray:
        """One matrix that includes `origin`. Large map coordinates lose digits in it."""
        x, y = self.origin
        return np.array([[1, 0, x], [0, 1, y], [0, 0, 1]]) @ self.matrix

    def forward(self, points: np.ndarray) -> np.ndarray:
        """Pixels (n, 2) in map units."""
        return project(self.matrix, points) + self.origin

    def inverse(self, points: np.ndarray) -> np.ndarray:
        """Map points (n, 2) in pixels."""
        return project(np.linalg.inv(self.matrix), points - self.origin)


def project(matrix: np.ndarray, points: np.ndarray) -> np.ndarray:
    """Points of shape (..., 2) through a 3×3 homography, scaled to divide by about 1.

    Points past its horizon go far out on their own side.
    """
    x, y = points[..., 0], points[..., 1]
    (a, b, c), (d, e, f), (g, h, i) = matrix.tolist()
    moved = np.empty_like(points, np.float64)
    depth = 1 if (g, h, i) == (0, 0, 1) else np.maximum(g * x + h * y + i, LEAST_DEPTH)
    np.divide(a * x + b * y + c, depth, out=moved[..., 0])
    np.divide(d * x + e * y + f, depth, out=moved[..., 1])
    return moved


def fit_affine(pixels: np.ndarray, targets: np.ndarray) -> Projective:
    """By least squares, from three or more (n, 2) `pixels` to their map points."""
    centre, origin = pixels.mean(axis=0), targets.mean(axis=0)
    linear = np.linalg.lstsq(pixels - centre, targets - origin, rcond=None)[0].T
    matrix = np.eye(3)
    matrix[:2, :2] = linear
    return Projective(origin - linear @ centre, matrix)


def fit_projective(pixels: np.ndarray, targets: np.ndarray) -> Projective:
    """Through four or more points, by the direct linear transform on normalised coordinates."""
    centre, origin = pixels.mean(axis=0), targets.mean(axis=0)
    pixel_scale, target_scale = (pixels - centre).std(), (targets - origin).std()
    p, g = (pixels - centre) / pixel_scale, (targets - origin) / target_scale
    p1, zeros = np.column_stack([p, np.ones(len(p))]), np.zeros((len(p), 3))
    design = np.block([[p1, zeros, -g[:, :1] * p], [zeros, p1, -g[:, 1:] * p]])
    solution = np.linalg.lstsq(design, g.T.ravel(), rcond=None)[0]
    normalise = np.array([[1, 0, -centre[0]], [0, 1, -centre[1]], [0, 0, pixel_scale]])
    matrix = np.append(solution, 1).reshape(3, 3) @ normalise / pixel_scale
    return Projective(origin, np.diag([target_scale, target_scale, 1]) @ matrix)


@dataclass(frozen=True, eq=False)
class Polynomial:
    """Second or third order in coordinates that run from −1 to 1 across a frame of `size`.

    `coefficients` has a row for each of 1, x, y, x², xy, y² and then x³, x²y, xy², y³.
    """

    size: np.ndarray
    coefficients: np.ndarray

    def forward(self, points: np.ndarray) -> np.ndarray:
        """Pixels (n, 2) in map units."""
        terms = _terms(points, self.size, len(self.coefficients))
        moved = np.empty(points.shape)
        for axis in (0, 1):
            # Summed term by term: a matrix product's last digit depends on the batch.
            total = terms[0] * self.coefficients[1, axis]
            for term, coefficient in zip(terms[1:], self.coefficients[2:, axis]):
                total += term * coefficient
            moved[:, axis] = total + self.coefficients[0, axis]
        return moved

    def inverse(self, points: np.ndarray) -> np.ndarray:
        """Map points (n, 2) in pixels."""
        plane = np.linalg.inv(self.coefficients[1:3])
        guess = ((points - self.coefficients[0]) @ plane + 1) * self.size / 2
        return invert(self.forward, points, guess)


def _terms(points: np.ndarray, size: np.ndarray, count: int) -> list[np.ndarray]:
    """The first `count` terms, less the constant."""
    x, y = points[:, 0] * (2 / size[0]) - 1, points[:, 1] * (2 / size[1]) - 1
    u, v = np.clip(x, -_CURVED_REACH, _CURVED_REACH), np.clip(y, -_CURVED_REACH, _CURVED_REACH)
    uu, vv = u * u, v * v
    terms = [x, y, uu, u * v, vv]
    return terms if count == 6 else [*terms, uu * u, uu * v, u * vv, vv * v]


def fit_polynomial(
    pixels: np.ndarray, targets: np.ndarray, size: tuple[int, int], order: int
) -> Polynomial:
    """By least squares, of `order` 2 or 3, for a frame of `size` (width, height) in pixels."""
    extent, origin = np.array(size, dtype=np.float64), targets.mean(axis=0)
    terms = _terms(pixels, extent, 6 if order == 2 else 10)
    design = np.column_stack([np.ones(len(pixels)), *terms])
    coefficients = np.linalg.lstsq(design, targets - origin, rcond=None)[0]
    coefficients[0] += origin
    return Polynomial(extent, coefficients)


@dataclass(frozen=True, eq=False)
class Relief:
    """How far terrain displaces each pixel: (rows, columns, 2) shifts on a frame's `lattice`."""

    size: np.ndarray
    shifts: np.ndarray

    def forward(self, points: np.ndarray) -> np.ndarray:
        """Pixels (n, 2), moved to where level ground would show the same places."""
        from scipy.ndimage import map_coordinates  # the plugin loads without scipy

        rows, columns, _ = self.shifts.shape
        nodes = (np.nan_to_num(points) * ((columns - 1, rows - 1) / self.size)).T[::-1]
        shifts = [
            map_coordinates(plane, nodes, np.float64, order=1, mode="nearest")
            for plane in self.shifts.transpose(2, 0, 1)
        ]
        return points + np.column_stack(shifts)

    def inverse(self, points: np.ndarray) -> np.ndarray:
        """The inverse of `forward`."""
        return invert(self.forward, points, 2 * points - self.forward(points))


def invert(
    forward: Callable[[np.ndarray], np.ndarray], targets: np.ndarray, guess: np.ndarray
) -> np.ndarray:
    """The pixels that `forward` takes to `targets`, by Newton's method with step halving."""
    pixels, active = guess.copy(), np.flatnonzero(np.isfinite(guess).all(axis=1))
    stride = np.ones((len(pixels), 1))
    for _ in range(40):
        here, wanted = pixels[active], targets[active]
        reached = forward(here)
        miss = wanted - reached
        (a, c), (b, d) = (((forward(here + nudge) - reached) * 8).T for nudge in np.eye(2) / 8)
        with np.errstate(divide="ignore", invalid="ignore"):
            step = np.column_stack(
                [miss[:, 0] * d - miss[:, 1] * b, miss[:, 1] * a - miss[:, 0] * c]
            )
            step = np.nan_to_num(step / (a * d - b * c)[:, None], posinf=0, neginf=0)
        step *= stride[active]
        better = np.hypot(*(wanted - forward(here + step)).T) <= np.hypot(*miss.T)
        pixels[active[better]] += step[better]
        stride[active] = np.where(better[:, None], 1.0, stride[active] / 2)
        active = active[np.abs(step).max(axis=1) > 1e-6]
        if not len(active):
            break
    return pixels
