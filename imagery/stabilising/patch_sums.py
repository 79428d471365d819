"""The sums over a patch's samples from which its shift is solved."""

from __future__ import annotations

import numpy as np

SIDE = 16  # Samples along a patch
_BAND_PATCHES = 256  # Their arrays stay in the cache.


def _quadratics() -> np.ndarray:
    """An orthonormal basis, a row each, for brightness that varies smoothly across a patch."""
    y, x = np.indices((SIDE, SIDE)).reshape(2, -1)
    terms = np.column_stack([np.ones(SIDE * SIDE), x, y, x * x, x * y, y * y])
    return np.ascontiguousarray(np.linalg.qr(terms)[0].T, dtype=np.float32)


HAZE = _quadratics()


def weighted_products(
    samples: np.ndarray, templates: np.ndarray, which: np.ndarray, slack: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """For each patch, a 5×5 matrix of robust sums, its count of samples, and its give.

    `templates[which]` holds the x and y gradient, the template, and each sample's say. The sums are
    of the products of: both gradients, the template, 1, and the frame's `samples`. A sample counts
    for little where the two differ by more than noise and `slack` explain, which is traffic.
    The give is the gradient energy that those weights let go of as the difference grows.
    """
    products = np.empty((len(which), 5, 5))
    counts, give = np.empty((2, len(which)), np.float32)
    for start in range(0, len(which), _BAND_PATCHES):
        part = slice(start, start + _BAND_PATCHES)
        products[part], counts[part], give[part] = _products(
            samples[part], templates[which[part]], slack[part]
        )
    return products, counts, give


def _products(
    samples: np.ndarray, templates: np.ndarray, slack: np.ndarray
) -> tuple[np.ndarray, ...]:
    dx, dy, template, say = templates.swapaxes(0, 1).copy()
    known = np.isfinite(samples)
    present = (known & (say > 0)).astype(np.float32)
    counts = np.maximum(_sums(present), 1)
    template = _standardised(template, present, counts)
    values = samples if known.all() else np.where(known, samples, np.float32(0))
    values = _standardised(values, present, counts)
    errors = np.abs(values - template)
    typical = _sums(np.minimum(errors, (2 * _sums(errors) / counts)[:, None])) / counts
    allowed = (slack + (4 * typical) ** 2 + np.float32(1e-6))[:, None]
    likeness = allowed / (allowed + errors * errors)
    weights = likeness * likeness * present * say
    give = np.einsum("ij,ij->i", weights * (1 - likeness), dx * dx + dy * dy)
    rows, products = (dx, dy, template, present, values), np.empty((5, 5, len(samples)))
    for first, row in enumerate(rows):
        weighted = weights * row
        for second in range(first + 1):
            products[first, second] = np.einsum("ij,ij->i", weighted, rows[second])
            products[second, first] = products[first, second]
    return products.transpose(2, 0, 1), counts, give


def _sums(rows: np.ndarray) -> np.ndarray:
    """Several times quicker than `rows.sum(1)`."""
    return np.einsum("ij->i", rows)


def fine_part(samples: np.ndarray, present: np.ndarray, counts: np.ndarray) -> np.ndarray:
    """Without the smooth part, which haze, glint and thin cloud change; 0 where not `present`."""
    fine = samples - (np.einsum("ij,ij->i", samples, present) / counts)[:, None]
    fine *= present
    # Inside QGIS, numpy's matrix products are slower than these sums.
    fine -= np.einsum("ik,kj->ij", np.einsum("ij,kj->ik", fine, HAZE), HAZE)
    fine *= present
    return fine


def mean_size(fine: np.ndarray, counts: np.ndarray, brightness: np.ndarray) -> np.ndarray:
    """A column of each row's mean absolute value; infinite where that is nothing but rounding."""
    size = _sums(np.abs(fine)) / counts
    size[size <= 2e-6 * brightness] = np.inf
    return size[:, None]


def _standardised(samples: np.ndarray, present: np.ndarray, counts: np.ndarray) -> np.ndarray:
    fine = fine_part(samples, present, counts)
    fine /= mean_size(fine, counts, np.abs(samples[:, samples.shape[1] // 2]))
    return fine
