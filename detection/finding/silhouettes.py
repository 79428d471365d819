"""A large body on plain ground, such as water or an apron, which each frame shows whole.

The spot at one edge of such a body wanders along that edge, and so tells its way badly. The middle
and the axis of its silhouette tell that well, whatever its shape, and also while it turns.
"""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from .. import constants as c
from ..filtering.images import patches, quantile, remedian, spread_over
from ..filtering.masks import box_of, part_at, widened
from ..tracking import kalman
from ..tracking.smoothing import smoothed_track
from .bodies import Body
from .leads import Lead
from .scene import Scene

__all__ = ["silhouette_of"]

# The blur of an edge has ended so many pixels from it.
_RIM_PX = round(3 * c.BLUR_PX)


class _Silhouette(NamedTuple):
    """Its middle, its pixels about that as x + iy, and how much each differs from the ground."""

    centre: complex
    offsets: np.ndarray
    heights: np.ndarray

    def part(self, which: np.ndarray) -> _Silhouette:
        middle = self.offsets[which].mean()
        return _Silhouette(self.centre + middle, self.offsets[which] - middle, self.heights[which])


def silhouette_of(lead: Lead, scene: Scene) -> tuple[Lead, Body] | None:
    """The way and the body of the silhouette at whose edge a lead of the slow search lies.

    None if the ground is not plain, or the silhouette does not go along with that edge.
    """
    rows = spread_over(np.flatnonzero(lead.found), c.SLOW_STEPS)
    frame = np.searchsorted(scene.times, lead.search.times[lead.step[rows]])
    edge, heading, middle = lead.position[rows], lead.heading[rows], len(rows) // 2
    # The body lies ahead of the edge or behind it, on the side that is less like the ground.
    sides, reach = np.array([-_RIM_PX, _RIM_PX]), c.CLUTTER_REACH * scene.car
    ground = quantile(_square(scene.frames[frame[middle]], edge[middle], reach)[0], 0.5)
    sizes = np.abs(remedian(patches(scene.frames, frame, edge, heading, sides)) - ground)
    seeds, least = edge + sides[sizes.argmax()] * heading, c.EDGE_SHARE * float(sizes.max())
    # A dull part may hang on by a thread, and come and go. Lower down, it stays.
    for level in (least, least / 2):
        typical = _silhouette(scene.frames[frame[middle]], seeds[middle], level, reach, scene.car)
        if typical is None or (radius := np.abs(typical.offsets).max()) < scene.car:
            return None
        found = {}
        for row, own, seed in zip(rows, frame, seeds):
            if each := _silhouette(
                scene.frames[own], seed, level, 2 * radius + scene.car, scene.car
            ):
                found[row] = each
        alike = _alike(found, lead.heading)
        if len(alike) >= max(c.DETECTION_CHANCE * len(rows), 3):
            whole = _lead_through(alike, lead)
            if whole is None:
                return None
            return whole, _body(list(alike.values()), whole.heading[whole.found])
    return None


def _alike(silhouettes: dict[int, _Silhouette], heading: np.ndarray) -> dict[int, _Silhouette]:
    """Those of the usual area, once all are cut to one length from the front.

    A dull tail is a wake. So is a tail that grows, as foam does while a ship gathers speed.
    """
    behind, lengths = {}, []
    for row, each in silhouettes.items():
        along, size = (each.offsets / heading[row]).real, np.abs(each.heights)
        behind[row] = along.max() - along
        lengths.append(behind[row][size > c.EDGE_SHARE * quantile(size, 0.75)].max())
    length = quantile(np.array(lengths), 0.25) + 1
    cut = {row: each.part(behind[row] <= length) for row, each in silhouettes.items()}
    area = quantile(np.array([len(each.offsets) for each in cut.values()]), 0.5)
    leeway = area * c.CONTRAST_SPREAD / 2
    return {row: each for row, each in cut.items() if abs(len(each.offsets) - area) < leeway}


def _lead_through(silhouettes: dict[int, _Silhouette], lead: Lead) -> Lead | None:
    """The lead through their middles. They are given by the rows of `lead` that show them."""
    rows = np.array(list(silhouettes))
    centre = np.array([each.centre for each in silhouettes.values()])
    way, edge_way = centre[-1] - centre[0], lead.position[rows[-1]] - lead.position[rows[0]]
    if not way or not 1 / 2 < (edge_way / way).real < 2:  # foam makes its edge slip
        return None
    span = np.arange(rows[0], rows[-1] + 1)
    times, found = lead.search.times[lead.step[span]], np.isin(span, rows)
    weight = found / kalman.position_variance(lead.score[span])
    points = np.interp(span, rows, centre)
    position, velocity = smoothed_track(points, weight, times, abs(way) / np.ptp(times))
    # Squaring doubles each pixel's angle, so that both ends of an axis count alike.
    squares = [(each.offsets / way) ** 2 for each in silhouettes.values()]
    axis = np.array([each.sum() / np.abs(each).sum() for each in squares])
    if abs(axis.mean()) > 1 / 2:  # it is slender, and heads along its axis
        turn = np.interp(span, rows, np.angle(axis) / 2)
        velocity = np.abs(velocity) * np.exp(1j * (np.angle(way) + turn))
    seen = replace(lead, step=lead.step[span], found=found, peaks=centre, score=lead.score[span])
    return replace(seen, position=position, velocity=velocity)


def _body(silhouettes: list[_Silhouette], heading: np.ndarray) -> Body:
    """What most of them show. Patches of ground that touch the body stay behind."""
    offsets = np.concatenate([each.offsets / own for each, own in zip(silhouettes, heading)])
    corner = complex(offsets.real.min(), offsets.imag.min())
    pixels = np.round(offsets - corner)
    row, col = pixels.imag.astype(np.intp), pixels.real.astype(np.intp)
    votes = np.zeros((row.max() + 1, col.max() + 1))
    np.add.at(votes, (row, col), 1)
    region = votes >= min(c.DETECTION_CHANCE * len(silhouettes), votes.max())
    top, bottom, left, right = box_of(region)
    length, width = float(right - left), float(bottom - top)
    return Body(
        offset=corner + complex(left + right - 1, top + bottom - 1) / 2,
        length=length,
        width=width,
        extent=length,
        area=np.count_nonzero(region),
        contrast=float(np.median([quantile(each.heights, 0.5) for each in silhouettes])),
        stray=0.0,
        is_large=True,
        region=region,
        is_silhouette=True,
    )


def _square(image: np.ndarray, centre: complex, reach: float) -> tuple[np.ndarray, complex]:
    """The part of the image within `reach` of `centre`, and its top-left corner."""
    top, bottom = (max(round(centre.imag + way), 0) for way in (-reach, reach))
    left, right = (max(round(centre.real + way), 0) for way in (-reach, reach))
    return image[top:bottom, left:right], complex(left, top)


def _silhouette(
    image: np.ndarray, seed: complex, level: float, reach: float, car: float
) -> _Silhouette | None:
    """All that is joined to `seed` and differs from the ground by `level`, in either direction.

    It is sought within `reach`, and then ever farther. None if it has no plain ground round it.
    """
    while level > 0 and reach < 2 * c.LONGEST * car:
        square, corner = _square(image, seed, reach)
        at = int((seed - corner).imag), int((seed - corner).real)
        if not (0 <= at[0] < square.shape[0] and 0 <= at[1] < square.shape[1]):
            return None
        every = 1 + len(square) // c.SAMPLED_FRAMES
        height = square - quantile(square[::every, ::every], 0.5)
        size = np.abs(height)
        if quantile(size[::every, ::every], 0.5) > level / 2:
            return None
        region = part_at(size > level, at)
        if not region.any():
            return None
        top, bottom, left, right = box_of(region)
        box = np.s_[
            max(top - 2 * _RIM_PX, 0) : bottom + 2 * _RIM_PX,
            max(left - 2 * _RIM_PX, 0) : right + 2 * _RIM_PX,
        ]
        # Cloud has no edge. A bright hull's ends within twice the blur, with its glare and foam.
        near, far = (widened(region[box], rim, rim) for rim in (_RIM_PX, 2 * _RIM_PX))
        if quantile(size[box][far > near], 0.5) > level / 2:
            return None
        row, col = region[box].nonzero()
        points = corner + (col + box[1].start + 0.5) + 1j * (row + box[0].start + 0.5)
        if np.abs(points - seed).max() < reach - _RIM_PX:
            centre = complex(points.mean())
            return _Silhouette(centre, points - centre, height[box][region[box]])
        reach *= 2
    return None
