"""A lattice of small pictures of the ground, and how far each has moved in a frame."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from scipy import fft

from ...common.jit import plain
from ...geo.map_models import LEAST_DEPTH, project
from ...geo.window import Window
from . import compiled, spline
from .patch_sums import HAZE, SIDE, fine_part, mean_size, weighted_products
from .warp import MESH_STEP

_SAMPLES = SIDE * SIDE
_STRIDE = 1.5  # Pixels between samples: the spline's blur leaves little between them.
_MAX_PATCHES = 4096
_MIN_CORRELATION = 0.6
_LAND_CONTRAST = 0.02  # Of the brightness. Anything fainter may be noise that a codec has frozen.
_TINY = np.float32(1e-12)


class View(NamedTuple):
    """An image, and the homography from grid pixels to the pixels of its array."""

    pixels: np.ndarray
    matrix: np.ndarray

    def after(self, motion: np.ndarray) -> View:
        return View(self.pixels, self.matrix @ motion)


class Matches(NamedTuple):
    """What one comparison says of each patch."""

    shifts: np.ndarray  # (n, 2) grid pixels from where it was sought to where it is
    information: np.ndarray  # (n, 2, 2) the inverse covariance of the shift
    correlation: np.ndarray
    visible: np.ndarray  # Both the patch and the frame have data there.
    found: np.ndarray
    textured: np.ndarray  # Detail above the noise fills it, so it is not just a vehicle.

    @property
    def precision_px(self) -> np.ndarray:
        """The standard error of each shift in its worst direction, such as along a road."""
        xx, xy, _, yy = self.information.reshape(-1, 4).T
        return np.maximum((xx + yy) / 2 - np.hypot((xx - yy) / 2, xy), 1e-6) ** -0.5


class Patches:
    """Templates centred on a lattice over `region` of the grid."""

    def __init__(self, region: Window) -> None:
        area = region.width * region.height
        # Patches tile the region; they overlap in a small one, and spread out in a huge one.
        close = 3 if area > 256**2 else 2 if area > 96**2 else 1
        self.spacing = MESH_STEP * max(close, math.ceil(math.sqrt(area / _MAX_PATCHES) / MESH_STEP))
        self.worth = (
            min(self.spacing / (SIDE * _STRIDE), 1) ** 1.5
        )  # Overlapping ones repeat each other.
        x = self._lattice(region.col, region.width)
        y = self._lattice(region.row, region.height)
        self.shape = (len(y), len(x))
        self.centres = np.stack(np.meshgrid(x, y), axis=-1).reshape(-1, 2)
        count = len(self.centres)
        # Per patch: x and y gradient, template, and each sample's say, which is 0 if it is missing.
        self._templates = np.zeros((count, 4, _SAMPLES), np.float32)
        self.detail = np.zeros(count, np.float32)  # Gradient energy that half of it reaches
        self.distinct = np.zeros(count, bool)  # It has the contrast of land, not of calm water.
        self.usable = np.zeros(count, bool)

    def _lattice(self, start: int, length: int) -> np.ndarray:
        """Centres on the warp's mesh, so that the warp follows local shifts exactly."""
        inset = SIDE * _STRIDE / 2
        first = math.ceil((start + inset) / MESH_STEP)
        last = math.floor((start + length - inset) / MESH_STEP)
        every = self.spacing // MESH_STEP
        first += max(last - first, 0) % every // 2
        return np.arange(first, last + 1, every) * MESH_STEP + 0.5

    def learn_all(self, view: View) -> None:
        self.learn(view, np.arange(len(self.centres)), self.centres)

    def learn(self, view: View, which: np.ndarray, points: np.ndarray) -> None:
        """Take the templates of patches `which` from around `points`."""
        values = _sample(view, points)
        slopes = [_sample(view, points + h) - _sample(view, points - h) for h in np.eye(2) / 2]
        known = np.isfinite(values + slopes[0] + slopes[1])
        values, *slopes = (np.where(known, each, np.float32(0)) for each in (values, *slopes))
        present = known.astype(np.float32)
        counts = np.maximum(present.sum(1), 1)
        brightness = np.abs(values).sum(1) / counts
        scale = mean_size(fine_part(values, present, counts), counts, brightness)
        self.distinct[which] = np.isfinite(scale[:, 0]) & (
            scale[:, 0] > _LAND_CONTRAST * brightness
        )
        dx, dy = (fine_part(slope, present, counts) / scale for slope in slopes)
        energy = dx * dx + dy * dy
        blocks = np.sort(energy.reshape(-1, 4, 4, 4, 4).sum(2).sum(3).reshape(-1, 16) / 16, axis=1)
        spread, peak = blocks[:, 9], blocks[:, 15]
        # The sharpest edges of a patch are often a vehicle's, and must not decide alone.
        say = present / (1 + energy / (8 * spread[:, None] + _TINY))
        self._templates[which] = np.stack([dx, dy, values / scale, say], axis=1)
        self.detail[which] = np.where(spread > 0.01 * peak, spread, 0)
        self.usable[which] = (counts > 0.4 * _SAMPLES) & (peak > 1e-5)

    def match(self, view: View, which: np.ndarray, points: np.ndarray) -> Matches:
        """One robust Lucas–Kanade step for patches `which`, sought at `points`.

        It solves frame = gain · template(x − shift) + haze, which is good to about a pixel.
        """
        slack = 0.1 * self.detail[which]  # What a shift of a third of a pixel changes
        kernels, patches = compiled.kernels(), (self._templates, which, slack)
        if kernels and min(view.pixels.shape) >= spline.LEAST_SIDE:
            seen = plain(view.pixels)[None], plain(view.matrix, float), LEAST_DEPTH
            where = plain(points, float), (SIDE, _STRIDE, spline.BORDER)
            shifts, information, correlation, noise, counts = kernels.match(
                seen, *where, *patches, HAZE
            )
        else:
            products, counts, give = weighted_products(_sample(view, points), *patches)
            shifts, information, correlation, noise = _steps(products, give)
        visible = self.usable[which] & (counts > 0.4 * _SAMPLES)
        return Matches(
            shifts=shifts,
            information=information,
            correlation=correlation,
            visible=visible,
            found=visible & (correlation > _MIN_CORRELATION),
            textured=self.detail[which] > 1.5 * noise,
        )

    def search(self, view: View, which: np.ndarray, points: np.ndarray) -> np.ndarray:
        """The shift of each patch within about 12 px, to about half a pixel; NaN if not seen."""
        wide = 2 * SIDE
        around = _edges(_sample(view, points, wide).reshape(-1, wide, wide))
        template = np.where(
            self._templates[which, 3], self._templates[which, 2], np.float32(np.nan)
        )
        template = _edges(template.reshape(-1, SIDE, SIDE))
        spectrum = fft.fft2(around) * fft.fft2(template, s=(wide, wide)).conj()
        scores = fft.ifft2(spectrum).real[:, : SIDE + 1, : SIDE + 1]
        rows, columns = np.divmod(scores.reshape(len(which), -1).argmax(1), SIDE + 1)
        inner = (np.minimum(rows, columns) > 0) & (np.maximum(rows, columns) < SIDE)
        rows, columns, each = (
            rows.clip(1, SIDE - 1),
            columns.clip(1, SIDE - 1),
            np.arange(len(which)),
        )
        peak = scores[each, rows, columns]
        x = columns + vertex(scores[each, rows, columns - 1], peak, scores[each, rows, columns + 1])
        y = rows + vertex(scores[each, rows - 1, columns], peak, scores[each, rows + 1, columns])
        shifts = (np.column_stack([x, y]) - SIDE / 2) * _STRIDE
        shifts[~inner | (peak < 0.1 * _SAMPLES)] = np.nan
        return shifts


def _steps(products: np.ndarray, give: np.ndarray) -> tuple[np.ndarray, ...]:
    """Each patch's shift, its information, its correlation and its noise, from its sums."""
    normal, moments = products[:, :4, :4] + 1e-4 * np.eye(4), products[:, :4, 4]
    solution = np.linalg.solve(normal, moments[..., None])[..., 0]
    total, squares = normal[:, 3, 3], products[:, 4, 4]
    variance = np.maximum(squares - moments[:, 3] ** 2 / total, 1e-9) / total
    noise = np.maximum((squares - (solution * moments).sum(1)) / total, 1e-4 * variance)
    gain = solution[:, 2]
    correlation = np.sqrt(np.maximum(1 - noise / variance, 0)) * (gain > 0.1)
    gain = np.maximum(gain, 0.1)
    noise /= gain**2
    # What the gradients can tell once the gain and the offset have had their share.
    pull = normal
    for last in (3, 2):
        share = pull[:, :last, last:] * pull[:, last:, :last] / pull[:, last:, last:]
        pull = pull[:, :last, :last] - share
    # With fixed weights the step falls short, by a quarter on real video. This is Newton's.
    # It applies only to differences that the step leaves, and not to the misalignment itself.
    before = (squares - 2 * moments[:, 2] + normal[:, 2, 2]) / total
    lasting = np.minimum(noise / np.maximum(before, 1e-9), 1)
    stiffness = 1 - lasting * np.minimum(4 * give / (normal[:, 0, 0] + normal[:, 1, 1]), 0.33)
    shifts = -solution[:, :2] / (gain * stiffness)[:, None]
    return shifts, pull / (2 * noise)[:, None, None], correlation, noise


def vertex(before: np.ndarray, peak: np.ndarray, after: np.ndarray) -> np.ndarray:
    """Where the parabola through three evenly spaced values has its top, from the middle one."""
    return (after - before) / np.maximum(2 * (2 * peak - before - after), 1e-9)


def _edges(images: np.ndarray) -> np.ndarray:
    """Gradients as complex numbers, none longer than 1, so a bright roof outshines nothing."""
    edges = np.zeros(images.shape, np.complex64)
    edges.real[:, :, 1:-1] = images[:, :, 2:] - images[:, :, :-2]
    edges.imag[:, 1:-1] = images[:, 2:] - images[:, :-2]
    edges[~np.isfinite(edges)] = 0
    length = np.abs(edges)
    length += 0.3 * length.mean((1, 2), keepdims=True)
    return edges * (1 / np.maximum(length, np.float32(1e-30)))


def _sample(view: View, points: np.ndarray, side: int = SIDE) -> np.ndarray:
    ends = (np.array([0, side]) - (side - 1) / 2) * _STRIDE
    square = np.array([[(x, y) for x in ends] for y in ends])
    meshes = project(view.matrix, points[:, None, None] + square).transpose(0, 3, 1, 2) - 0.5
    return spline.evaluate(view.pixels[None], meshes, side).reshape(len(points), side * side)
