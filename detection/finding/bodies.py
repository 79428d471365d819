"""A mover's own size and outline, from its template."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...common.compilable import Compilable
from .. import constants as c
from ..filtering.images import quantile, row_maxima
from ..filtering.masks import box_of, part_at, values_in, widened
from ..filtering.twins import twins
from ..outlines import outlines

__all__ = ["Body", "Unbounded", "blurred_box", "body_in", "compilable", "stray_share"]

_FULL_WIDTH = 2.355  # of a Gaussian at half its height, in standard deviations

compilable = Compilable(twins)
_IMAGE, _MASK = np.zeros((0, 0)), np.zeros((0, 0), bool)


@dataclass(frozen=True, eq=False)
class Body:
    """Lengths are in pixels. Points are x + iy, with x ahead.

    Attributes:
        offset: From the middle of the template to the body's centre.
        length: Along its path, less the blur.
        width: Across its path, less the blur.
        extent: The length of all that shows of it, its dull parts and shadow too.
        area: With its blurred rim.
        contrast: Signed, in the frames' units.
        stray: How much else goes along with it, as a share of its contrast.
        is_large: Whether it is too large to be a car.
        region: Its pixels in the template.
        pixel: The size of the template's pixels.
        corners: Its outline, if the region is only a part of it.
        is_silhouette: Whether it was cut out of the frames, which shows that it has sides.
    """

    offset: complex
    length: float
    width: float
    extent: float
    area: float
    contrast: float
    stray: float
    is_large: bool
    region: np.ndarray
    pixel: int = 1
    corners: np.ndarray | None = None
    is_silhouette: bool = False

    @cached_property
    def ring(self) -> np.ndarray:
        """Its convex outline about its centre."""
        if self.corners is not None:
            return self.corners
        row, col = self.region.nonzero()
        return outlines(row, col, np.zeros(1, int))[0] @ np.array([1, 1j]) * self.pixel

    @property
    def is_stout(self) -> bool:
        """Whether it is hardly longer than it is wide."""
        return self.length <= 1.5 * self.width

    def is_ragged(self, car: float) -> bool:
        """Whether it has the size of two lorries in a bend, and fills its box as badly."""
        has_the_size = car < self.width and c.LARGE_LENGTH < self.length / car < c.LONGEST_COVER
        return has_the_size and not self.is_stout and 1.5 * self.area < self.length * self.width

    def fits_a_lane(self, car: float) -> bool:
        """Whether it is narrow and short enough to be a road vehicle."""
        return self.width < car and self.length < c.LONGEST_COVER * car

    def as_bar(self, length: float, width: float, turn: complex = 1) -> Body:
        """The large, oblong body of which this is a part. `turn` is its own heading."""
        area, corners = blurred_box(length, width)
        return replace(
            self,
            length=length,
            width=width,
            extent=length,
            area=area,
            corners=turn * corners,
            is_large=True,
        )

    def scaled(self, factor: int) -> Body:
        """The same body on a grid that is `factor` times as fine."""
        lengths = {
            name: getattr(self, name) * factor
            for name in ("offset", "length", "width", "extent", "pixel")
        }
        return replace(self, area=self.area * factor**2, **lengths)


class Unbounded(NamedTuple):
    """The directions in which a body runs off its template."""

    across: bool
    along: bool


def blurred_box(length: float, width: float) -> tuple[float, np.ndarray]:
    """The area of an oblong body with its blurred rim, and its corners about its centre."""
    corner = complex(length + c.BLUR_PX, width + c.BLUR_PX) / 2
    corners = np.array([corner, -corner.conjugate(), -corner, corner.conjugate()])
    return 4 * corner.real * corner.imag, corners


def body_in(
    template: np.ndarray, seed: tuple[int, int], car: float, noise: float, *, streaky: bool = False
) -> Body | Unbounded | None:
    """The body at `seed`, or None if it has no sharp edge, as a wisp of cloud has none.

    Args:
        template: The mover, heading for the right edge.
        seed: The row and column of a pixel on the body, at which the template is not 0.
        car: A car's length in the template's pixels.
        noise: That of one frame.
        streaky: Whether each row has an error of its own, as in a template made by summing.
    """
    region, contrast, is_large = _region_at(template, seed, car, streaky)
    if not contrast:
        return None
    spare = round(1.5 * car) if is_large else 2  # room for a cab that does not show yet
    unbounded = Unbounded(*_runs_off(region, spare))
    if any(unbounded):
        return unbounded
    centre, length, width, extent = _sizes(template, region, contrast, is_large, car, noise)
    return Body(
        offset=centre - complex(template.shape[1] // 2, template.shape[0] // 2),
        length=length,
        width=width,
        extent=extent,
        area=np.count_nonzero(region),
        contrast=contrast,
        stray=stray_share(template, region, abs(contrast), car, contrast > 0),
        is_large=is_large,
        region=region,
    )


@compilable(_IMAGE, (0, 0), 0.0, False)
def _region_at(
    template: np.ndarray, seed: tuple[int, int], car: float, streaky: bool
) -> tuple[np.ndarray, float, bool]:
    """A body's pixels, its contrast, and whether it is large. With no sharp edge, contrast is 0."""
    sign = 1.0 if template[seed] > 0 else -1.0
    height = sign * template
    solid = height > c.EDGE_SHARE * height[seed]
    lane = _own_lane(height * part_at(solid, seed), seed, car)
    region = part_at(solid & lane, seed)
    values = values_in(height, region)
    # The seed may be a dull part of the body, or a glint on a large one.
    level = quantile(values, 0.75) if len(values) > 2 * car**2 else values.max()
    if height[seed] <= c.EDGE_SHARE * level:
        seed = divmod(int((height * region).argmax()), height.shape[1])
    region = part_at(lane & (height > c.EDGE_SHARE * level), seed)
    top, bottom, left, right = box_of(region)
    values = values_in(height, region)
    level = min(level, values.max())

    is_large = max(bottom - top, right - left) > c.LARGE_LENGTH * car + c.BLUR_PX
    # What is wider than a car may well be cloud, so its edge must be twice as sharp.
    sharpness = 3 if bottom - top > car + 2 * c.BLUR_PX else 1.5
    if not streaky and _skirt(height, region) > level * c.EDGE_SHARE / sharpness:
        return region, 0.0, is_large
    if is_large:
        level = quantile(values, 0.5)
        region = _with_parts_in_line(region, height / level, seed)
    return region, float(sign * level), is_large


@compilable(_MASK, 0)
def _runs_off(region: np.ndarray, spare: int) -> tuple[bool, bool]:
    """Whether the region reaches a side of its template, and whether it comes near an end."""
    top, bottom, left, right = box_of(region)
    return top == 0 or bottom == len(region), left < spare or right > region.shape[1] - spare


@compilable(_IMAGE, _MASK, 0.0, False, 0.0, 0.0)
def _sizes(
    template: np.ndarray,
    region: np.ndarray,
    contrast: float,
    is_large: bool,
    car: float,
    noise: float,
) -> tuple[complex, float, float, float]:
    """A body's centre, length, width and extent."""
    size = np.abs(template)
    height = size / abs(contrast) if is_large else template / contrast
    own = height * widened(region, 1, 1)
    across, width = _span(row_maxima(own))
    along, length = _span(row_maxima(own.T))
    if not is_large:
        row, col = region.nonzero()
        weight = values_in(height, region)
        across, along = (weight * row).sum() / weight.sum(), (weight * col).sum() / weight.sum()
    top, left = max(0, round(across - car / 2)), max(0, round(along - car / 2))
    nearby = size[top : round(across + car / 2) + 1, left : round(along + car / 2) + 1]
    shows = row_maxima(nearby.T) > min(c.EDGE_SHARE * abs(contrast), 2 * c.PEAK_SCORE * noise)
    return complex(along, across), length, width, max(length, float(shows.sum()))


@compilable(_IMAGE, _MASK, 0.0, 0.0, False)
def stray_share(
    template: np.ndarray, region: np.ndarray, level: float, car: float, has_shadow: bool
) -> float:
    """The size of the template beside the region, as a share of `level`. In line is the queue.

    With `has_shadow`, what is dark on one side is the body's own.
    """
    (top, bottom, left, right), reach = box_of(region), round(2 * car)
    columns = template[:, max(0, left - reach) : right + reach]
    top, bottom = max(0, top - 1), bottom + 1
    one, other = (
        columns[max(0, top - reach) : top].ravel(),
        columns[bottom : bottom + reach].ravel(),
    )
    if has_shadow:
        darker, other = (other, one) if other.sum() < one.sum() else (one, other)
        one = np.maximum(darker, 0)
    return quantile(np.abs(np.concatenate((one, other))), 0.8) / level


def _skirt(height: np.ndarray, region: np.ndarray) -> float:
    """The typical height two pixels outside the region, where the blur of an edge has ended."""
    inner = widened(region, 1, 0) | widened(region, 0, 1)
    return quantile(values_in(height, widened(inner, 1, 1) > inner), 0.5)


def _own_lane(height: np.ndarray, seed: tuple[int, int], car: float) -> np.ndarray:
    """The rows up to a valley on either side, if they are as narrow as a lane; or else all."""
    row, col = seed
    profile = row_maxima(height[:, max(0, col - int(car)) : col + int(car) + 1])
    up, is_split = _to_valley(list(profile[row::-1]))
    down, is_split_too = _to_valley(list(profile[row:]))
    lane = np.ones(height.shape, np.bool_)
    if (is_split or is_split_too) and up + down - 1 <= car:
        lane[: row - up + 1] = lane[row + down :] = False
    return lane


def _to_valley(side: list[float]) -> tuple[int, bool]:
    """How far along a profile the body ends, and whether another begins there."""
    for reach, value in enumerate(side):
        if value <= 0 or value < c.SHALLOW_VALLEY * min(max(side[: reach + 1]), max(side[reach:])):
            while reach < len(side) - 1 and 0 < side[reach + 1] < side[reach]:
                reach += 1
            return reach, side[reach] > 0
    return len(side), False


def _with_parts_in_line(
    region: np.ndarray, height: np.ndarray, seed: tuple[int, int]
) -> np.ndarray:
    """A large body of height 1 with its cab, deckhouse or carriages, of either sign."""
    top, bottom, _, _ = box_of(region)
    solid = (np.abs(height) > c.EDGE_SHARE) | region
    solid[:top] = solid[bottom:] = False
    # Narrow gaps are couplings. Where the contrast changes its sign, the blur widens them.
    joined = widened(solid, 0, 1) | widened(solid & (height < 0), 0, 3)
    return solid & part_at(joined, seed)


def _span(profile: np.ndarray) -> tuple[float, float]:
    """The middle of a profile of height 1, and its full width at half of that, less the blur."""
    inside, padded = (profile >= 0.5).nonzero()[0], np.append(profile, 0.0)
    first, last = inside[0], inside[-1]
    start = first - (padded[first] - 0.5) / (padded[first] - padded[first - 1])
    stop = last + (padded[last] - 0.5) / (padded[last] - padded[last + 1])
    # This undoes a Gaussian blur of a bar to a tenth of a pixel, down to bars 2 px wide.
    size = max((stop - start) ** 4 - (_FULL_WIDTH * c.BLUR_PX) ** 4, 1) ** 0.25
    return float(start + stop) / 2, float(size)
