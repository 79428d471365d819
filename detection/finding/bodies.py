"""A mover's own size and outline, from its template."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from .. import constants as c
from ..filtering.images import quantile
from ..filtering.masks import part_at, widened
from .outlines import outlines

__all__ = ["Body", "Unbounded", "body_in", "stray_share"]

_FULL_WIDTH = 2.355  # of a Gaussian at half its height, in standard deviations


@dataclass(frozen=True, eq=False)
class Body:
    """Lengths are in pixels. Points are x + iy, with x ahead.

    Attributes:
        offset: From the middle of the template to the body's centre.
        length: Along its path, less the blur.
        width: Across its path, less the blur.
        extent: The length of all that shows of it, its dull parts and shadow too.
        area: With its blurred rim.
        ring: Its convex outline about its centre.
        contrast: Signed, in the frames' units.
        stray: How much else goes along with it, as a share of its contrast.
        is_large: Whether it is too large to be a car.
        region: Its pixels in the template.
    """

    offset: complex
    length: float
    width: float
    extent: float
    area: float
    ring: np.ndarray
    contrast: float
    stray: float
    is_large: bool
    region: np.ndarray

    def fits_a_lane(self, car: float) -> bool:
        """Whether it is narrow and short enough to be a road vehicle."""
        return self.width < car and self.length < c.LONGEST_COVER * car

    def scaled(self, factor: int) -> Body:
        """The same body on a grid that is `factor` times as fine."""
        lengths = {
            name: getattr(self, name) * factor
            for name in ("offset", "length", "width", "extent", "ring")
        }
        return replace(self, area=self.area * factor**2, **lengths)


class Unbounded(NamedTuple):
    """The directions in which a body runs off its template."""

    across: bool
    along: bool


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
    sign = np.sign(template[seed])
    height = sign * template
    solid = height > c.EDGE_SHARE * height[seed]
    lane = _own_lane(height * part_at(solid, seed), seed, car)
    values = height[region := part_at(solid & lane, seed)]
    # The seed may be a dull part of the body, or a glint on a large one.
    level = quantile(values, 0.75) if len(values) > 2 * car**2 else float(values.max())
    if height[seed] <= c.EDGE_SHARE * level:
        seed = divmod(int(np.argmax(height * region)), height.shape[1])
    region = part_at(lane & (height > c.EDGE_SHARE * level), seed)
    rows, cols = box = _box(region)
    level = min(level, float(height[box][region[box]].max()))

    is_large = max(region[box].shape) > c.LARGE_LENGTH * car + c.BLUR_PX
    # What is wider than a car may well be cloud, so its edge must be twice as sharp.
    sharpness = 3 if len(region[box]) > car + 2 * c.BLUR_PX else 1.5
    near = tuple(slice(max(part.start - 2, 0), part.stop + 2) for part in box)
    if not streaky and _skirt(height[near], region[near]) > level * c.EDGE_SHARE / sharpness:
        return None
    if is_large:
        level = quantile(height[region], 0.5)
        region = _with_parts_in_line(region, height / level, seed)
        height, (rows, cols) = np.abs(height), _box(region)
    spare = round(1.5 * car) if is_large else 2  # room for a cab that does not show yet
    unbounded = Unbounded(
        rows.start == 0 or rows.stop == len(region),
        cols.start < spare or cols.stop > region.shape[1] - spare,
    )
    if any(unbounded):
        return unbounded

    row, col = region.nonzero()
    own = height * widened(region, 1, 1)
    (across, width), (along, length) = (_span(own.max(axis=axis), level / 2) for axis in (1, 0))
    if not is_large:
        weight = np.minimum(height[region] / level, 2 * c.EDGE_SHARE) - 0.9 * c.EDGE_SHARE
        across, along = float(weight @ row / weight.sum()), float(weight @ col / weight.sum())
    top, left = max(0, round(across - car / 2)), max(0, round(along - 0.6 * car))
    nearby = np.abs(
        template[top : round(across + car / 2) + 1, left : round(along + 0.6 * car) + 1]
    )
    return Body(
        offset=complex(along - template.shape[1] // 2, across - template.shape[0] // 2),
        length=length,
        width=width,
        extent=max(
            length, (nearby > min(c.EDGE_SHARE * level, 2 * c.PEAK_SCORE * noise)).any(axis=0).sum()
        ),
        area=len(row),
        ring=outlines(row, col, np.zeros(1, int))[0] @ np.array([1, 1j]),
        contrast=float(sign * level),
        stray=stray_share(template, region, level, car, has_shadow=sign > 0),
        is_large=is_large,
        region=region,
    )


def stray_share(
    template: np.ndarray, region: np.ndarray, level: float, car: float, has_shadow: bool = False
) -> float:
    """The size of the template beside the region, as a share of `level`. In line is the queue.

    With `has_shadow`, what is dark on one side is the body's own.
    """
    (rows, cols), reach = _box(region), round(2 * car)
    columns = template[:, max(0, cols.start - reach) : cols.stop + reach]
    above, below = max(0, rows.start - 1), rows.stop + 1
    sides = [columns[max(0, above - reach) : above], columns[below : below + reach]]
    if has_shadow:
        darker = int(sides[1].sum() < sides[0].sum())
        sides[darker] = np.maximum(sides[darker], 0)
    return quantile(np.abs(np.concatenate(sides)), 0.8) / level


def _box(region: np.ndarray) -> tuple[slice, slice]:
    """The rows and the columns that the region reaches."""
    row, col = (indices.tolist() for indices in region.nonzero())
    return slice(row[0], row[-1] + 1), slice(min(col), max(col) + 1)


def _skirt(height: np.ndarray, region: np.ndarray) -> float:
    """The typical height two pixels outside the region, where the blur of an edge has ended."""
    inner = widened(region, 1, 0) | widened(region, 0, 1)
    return quantile(height[widened(inner, 1, 1) > inner], 0.5)


def _own_lane(height: np.ndarray, seed: tuple[int, int], car: float) -> np.ndarray:
    """The rows up to a valley on either side, if they are as narrow as a lane; or else all."""
    row, col = seed
    profile = height[:, max(0, col - int(car)) : col + int(car) + 1].max(axis=1).tolist()
    (up, is_split), (down, is_split_too) = _to_valley(profile[row::-1]), _to_valley(profile[row:])
    lane = np.ones((len(height), 1), bool)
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
    solid = (np.abs(height) > c.EDGE_SHARE) & region.any(axis=1, keepdims=True) | region
    # Narrow gaps are couplings. Where the contrast changes its sign, the blur widens them.
    joined = widened(solid, 0, 1) | widened(solid & (height < 0), 0, 3)
    return solid & part_at(joined, seed)


def _span(profile: np.ndarray, half: float) -> tuple[float, float]:
    """The middle of a profile, and its full width at the height `half`, less the blur."""
    inside, padded = (profile >= half).nonzero()[0], [*profile.tolist(), 0.0]
    first, last = int(inside[0]), int(inside[-1])
    start = first - (padded[first] - half) / (padded[first] - padded[first - 1])
    stop = last + (padded[last] - half) / (padded[last] - padded[last + 1])
    # This undoes a Gaussian blur of a bar to a tenth of a pixel, down to bars 2 px wide.
    size = max((stop - start) ** 4 - (_FULL_WIDTH * c.BLUR_PX) ** 4, 1) ** 0.25
    return (start + stop) / 2, size
