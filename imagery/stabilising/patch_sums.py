"""The sums over a patch's samples from which its shift is solved."""

from __future__ import annotations

import numpy as np

from . import compiled

SIDE = 16  # Samples along a patch


def _quadratics() -> np.ndarray:
    """An orthonormal basis, a row each, for brightness that varies smoothly across a patch."""
    y, x = np.indices((SIDE, SIDE)).reshape(2, -1)
    terms = np.column_stack([np.ones(SIDE * SIDE), x, y, x * x, x * y, y * y])
    return np.ascontiguousarray(np.linalg.qr(terms)[0].T, dtype=np.float32)


_HAZE = _quadratics()


def weighted_products(
    samples: np.ndarray, templates: np.ndarray, which: np.ndarray, slack: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """For each patch, a 5×5 matrix of robust sums, its count of samples, and its give.

    `templates[which]` holds the x and y gradient, the template, and each sample's say. The sums are
    of the products of: both gradients, the template, 1, and the frame's `samples`. A sample counts
    for little where the two differ by more than noise and `slack` explain, which is traffic.
    The give is the gradient energy that those weights let go of as the difference grows.
    """
    kernels = compiled.kernels()
    if kernels is not None:
        products = np.empty((len(which), 5, 5))
        counts, give = np.empty((2, len(which)), np.float32)
        kernels.weighted_products(samples, templates, which, slack, _HAZE, products, counts, give)
        return products, counts, give
    known, say = np.isfinite(samples), templates[which, 3]
    present = (known & (say > 0)).astype(np.float32)
    counts = np.maximum(present.sum(1), 1)
    template = _standardised(templates[which, 2], present, counts)
    values = _standardised(np.where(known, samples, np.float32(0)), present, counts)
    errors = np.abs(values - template)
    typical = np.minimum(errors, (2 * errors.sum(1) / counts)[:, None]).sum(1) / counts
    allowed = (slack + (4 * typical) ** 2 + np.float32(1e-6))[:, None]
    likeness = allowed / (allowed + errors * errors)
    weights = likeness * likeness * present * say
    dx, dy = templates[which, 0], templates[which, 1]
    give = np.einsum("ij,ij->i", weights * (1 - likeness), dx * dx + dy * dy)
    rows = np.stack([dx, dy, template, present, values], axis=1)
    return ((rows * weights[:, None]) @ rows.transpose(0, 2, 1)).astype(np.float64), counts, give


def fine_part(samples: np.ndarray, present: np.ndarray, counts: np.ndarray) -> np.ndarray:
    """Without the smooth part, which haze, glint and thin cloud change; 0 where not `present`."""
    fine = samples - (np.einsum("ij,ij->i", samples, present) / counts)[:, None]
    fine *= present
    # A product per patch is too small for BLAS to wake its threads, which would cost more.
    fine -= (fine[:, None] @ _HAZE.T @ _HAZE)[:, 0]
    fine *= present
    return fine


def mean_size(fine: np.ndarray, counts: np.ndarray, brightness: np.ndarray) -> np.ndarray:
    """A column of each row's mean absolute value; infinite where that is nothing but rounding."""
    size = np.abs(fine).sum(1) / counts
    size[size <= 2e-6 * brightness] = np.inf
    return size[:, None]


def _standardised(samples: np.ndarray, present: np.ndarray, counts: np.ndarray) -> np.ndarray:
    fine = fine_part(samples, present, counts)
    fine /= mean_size(fine, counts, np.abs(samples[:, samples.shape[1] // 2]))
    return fine
