"""A mover's own size and outline, from its template."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from .. import constants as c
from ..filtering.images import part_at, quantile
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
    region = part_at(solid & lane, seed)
    # The seed may be a dull part of the body, or a glint on a large one.
    level = quantile(height[region], 0.75 if region.sum() > 2 * car**2 else 1)
    if height[seed] <= c.EDGE_SHARE * level:
        seed = divmod(int(np.argmax(height * region)), height.shape[1])
    region = part_at(lane & (height > c.EDGE_SHARE * level), seed)
    level = min(level, float(height[region].max()))

    is_large = (
        max(region.any(axis=0).sum(), region.any(axis=1).sum()) > c.LARGE_LENGTH * car + c.BLUR_PX
    )
    # What is wider than a car may well be cloud, so its edge must be twice as sharp.
    sharpness = 3 if region.any(axis=1).sum() > car + 2 * c.BLUR_PX else 1.5
    if not streaky and _skirt(height, region) > level * c.EDGE_SHARE / sharpness:
        return None
    if is_large:
        level = quantile(height[region], 0.5)
        region = _with_parts_in_line(region, height / level, seed)
        height = np.abs(height)
    spare = round(1.5 * car) if is_large else 2  # room for a cab that does not show yet
    unbounded = Unbounded(
        bool(region[[0, -1]].any()), bool(region[:, :spare].any() or region[:, -spare:].any())
    )
    if any(unbounded):
        return unbounded

    row, col = np.nonzero(region)
    own = np.where(_widened(_widened(region).T).T, height, 0)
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
        is_large=bool(is_large),
        region=region,
    )


def stray_share(
    template: np.ndarray, region: np.ndarray, level: float, car: float, has_shadow: bool = False
) -> float:
    """The size of the template beside the region, as a share of `level`. In line is the queue.

    With `has_shadow`, what is dark on one side is the body's own.
    """
    row, col = np.nonzero(region)
    reach = round(2 * car)
    columns = template[:, max(0, col.min() - reach) : col.max() + reach + 1]
    above, below = max(0, row.min() - 1), row.max() + 2
    sides = [columns[max(0, above - reach) : above], columns[below : below + reach]]
    if has_shadow:
        darker = int(sides[1].sum() < sides[0].sum())
        sides[darker] = np.maximum(sides[darker], 0)
    return quantile(np.abs(np.concatenate(sides)), 0.8) / level


def _widened(mask: np.ndarray) -> np.ndarray:
    """The mask with a column more on either side."""
    wider = mask.copy()
    wider[:, 1:] |= mask[:, :-1]
    wider[:, :-1] |= mask[:, 1:]
    return wider


def _skirt(height: np.ndarray, region: np.ndarray) -> float:
    """The typical height two pixels outside the region, where the blur of an edge has ended."""
    inner = _widened(region) | _widened(region.T).T
    return quantile(height[_widened(_widened(inner).T).T & ~inner], 0.5)


def _own_lane(height: np.ndarray, seed: tuple[int, int], car: float) -> np.ndarray:
    """The rows up to a valley on either side, if they are as narrow as a lane; or else all."""
    profile = height[:, max(0, seed[1] - int(car)) : seed[1] + int(car) + 1].max(axis=1)
    reaches, is_split = [], False
    for side in (profile[seed[0] :: -1], profile[seed[0] :]):
        lower_summit = np.minimum(
            np.maximum.accumulate(side), np.maximum.accumulate(side[::-1])[::-1]
        )
        is_valley = (side < c.SHALLOW_VALLEY * lower_summit) | (side <= 0)
        reach = int(np.argmax(np.append(is_valley, True)))
        while reach < len(side) - 1 and 0 < side[reach + 1] < side[reach]:
            reach += 1
        reaches.append(reach)
        is_split |= reach < len(side) and side[reach] > 0
    offset = np.arange(len(height))[:, None] - seed[0]
    return (offset > -reaches[0]) & (offset < reaches[1]) | (not is_split or sum(reaches) - 1 > car)


def _with_parts_in_line(
    region: np.ndarray, height: np.ndarray, seed: tuple[int, int]
) -> np.ndarray:
    """A large body of height 1 with its cab, deckhouse or carriages, of either sign."""
    solid = (np.abs(height) > c.EDGE_SHARE) & region.any(axis=1, keepdims=True) | region
    # Narrow gaps are couplings. Where the contrast changes its sign, the blur widens them.
    joined = _widened(solid | _widened(_widened(solid & (height < 0))))
    return solid & part_at(joined, seed)


def _span(profile: np.ndarray, half: float) -> tuple[float, float]:
    """The middle of a profile, and its full width at the height `half`, less the blur."""
    inside = np.flatnonzero(profile >= half)
    first, last = inside[0], inside[-1]
    padded = np.append(profile, 0)
    start = first - (profile[first] - half) / (profile[first] - padded[first - 1])
    stop = last + (profile[last] - half) / (profile[last] - padded[last + 1])
    # This undoes a Gaussian blur of a bar to a tenth of a pixel, down to bars 2 px wide.
    size = max((stop - start) ** 4 - (_FULL_WIDTH * c.BLUR_PX) ** 4, 1) ** 0.25
    return float(start + stop) / 2, float(size)
