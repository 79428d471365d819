"""The numba twin of `motion_fit._fit`, whose many small steps keep threads waiting in numpy."""

from __future__ import annotations

import math

import numpy as np

from ....common.jit import kernel


@kernel
def _median(values: np.ndarray) -> float:
    """The upper median, by Hoare's selection. numba's own takes seconds to compile."""
    values, middle = values.copy(), len(values) // 2
    low, high = 0, len(values) - 1
    while low < high:
        pivot, up, down = values[middle], low, high
        while up <= down:
            while values[up] < pivot:
                up += 1
            while pivot < values[down]:
                down -= 1
            if up <= down:
                values[up], values[down] = values[down], values[up]
                up, down = up + 1, down - 1
        low, high = up if down < middle else low, down if middle < up else high
    return values[middle]


@kernel
def _simplest_terms(
    factor: np.ndarray, weight: float, count: int, perspective_share: float, models: np.ndarray
) -> np.ndarray:
    """`factor` comes with the normal equations in its lower half."""
    left = np.zeros(10)  # The squared error that so many terms leave
    for column in range(9):
        factor[column, column] += 1e-12 * factor[column, column] + 1e-12
        for row in range(column, 9):
            rest = factor[row, column]
            for k in range(column):
                rest -= factor[row, k] * factor[column, k]
            factor[row, column] = (
                rest / factor[column, column] if row > column else abs(rest) ** 0.5
            )
    for k in range(8, -1, -1):
        left[k] = left[k + 1] + factor[8, k] ** 2
    size, affine = 2, models[0, 0]
    for model in range(len(models)):
        larger, patches, significant = models[model, 0], models[model, 1], models[model, 2]
        if count < patches or 2 * weight <= larger + 2:
            break
        if larger > affine and left[affine] - left[larger] < perspective_share * left[affine]:
            break
        if left[size] - left[larger] > significant * left[larger] / (2 * weight - larger):
            size = larger
    terms = np.zeros(8)
    for row in range(size - 1, -1, -1):
        rest = factor[8, row]
        for k in range(row + 1, size):
            rest -= factor[k, row] * terms[k]
        terms[row] = rest / factor[row, row]
    return terms


@kernel
def _root(information: np.ndarray, floor_px: float) -> tuple[float, float, float, float]:
    """One patch of `motion_fit._whitening`: the three entries of its matrix, and its stretch."""
    xx, xy, yy, floor = information[0, 0], information[0, 1], information[1, 1], floor_px**2
    determinant = max(xx * yy - xy * xy, 0.0)
    divisor = 1 + floor * (xx + yy) + floor**2 * determinant
    xx, yy = (xx + floor * determinant) / divisor, (yy + floor * determinant) / divisor
    first = math.sqrt(max(xx, 0.0) + 1e-3)
    mixed = xy / divisor / first
    return first, mixed, math.sqrt(max(yy - mixed**2, 1e-3)), math.sqrt(max(xx + yy, 0) / 2 + 1e-3)


@kernel(fastmath={"contract", "reassoc"})
def fit(
    points: np.ndarray,
    radius: float,
    shifts: np.ndarray,
    misfit: np.ndarray,
    information: np.ndarray,
    trust: np.ndarray,
    tolerance: float,
    rounds: int,
    perspective_share: float,
    models: np.ndarray,
    floor_px: float,
) -> tuple[np.ndarray, np.ndarray]:
    count = len(points)
    rows, weights = np.zeros((9, 2 * count)), np.empty(2 * count)
    distances, precision, terms = np.empty(count), np.empty(count), np.zeros(8)
    for i in range(count):
        a, b, d, precision[i] = _root(information[i], floor_px)
        x, y, dx, dy = points[i, 0], points[i, 1], shifts[i, 0], shifts[i, 1]
        u, v = x + dx / radius, y + dy / radius
        across = (1.0, 0.0, x, y, 0.0, 0.0, -u * x, -u * y, dx)
        down = (0.0, 1.0, 0.0, 0.0, x, y, -v * x, -v * y, dy)
        for k in range(9):
            rows[k, 2 * i], rows[k, 2 * i + 1] = a * across[k] + b * down[k], d * down[k]
        distances[i] = math.hypot(a * misfit[i, 0] + b * misfit[i, 1], d * misfit[i, 1])
    for _ in range(rounds):
        usual, weight, normal = 3 * max(_median(distances), 1e-3), 0.0, np.zeros((9, 9))
        for i in range(count):
            allowed = tolerance * precision[i] + 1e-9 if tolerance else usual
            weights[2 * i] = weights[2 * i + 1] = (
                trust[i] / (1 + (distances[i] / allowed) ** 2) ** 2
            )
            weight += weights[2 * i]
        for row in range(9):
            for column in range(row + 1):
                total = 0.0
                for i in range(2 * count):
                    total += weights[i] * rows[row, i] * rows[column, i]
                normal[row, column] = total
        terms = _simplest_terms(normal, weight, count, perspective_share, models)
        for i in range(count):
            dx, dy = rows[8, 2 * i], rows[8, 2 * i + 1]
            for k in range(8):
                dx, dy = dx - rows[k, 2 * i] * terms[k], dy - rows[k, 2 * i + 1] * terms[k]
            distances[i] = math.sqrt(dx * dx + dy * dy)
    for i in range(count):
        distances[i] /= precision[i]
    return terms, distances
