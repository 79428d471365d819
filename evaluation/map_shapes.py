"""Labels and detections that come as map geometry, and a plane to compare any two sets in."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Callable, NamedTuple

import numpy as np

from ..common.textfile import error_at
from ..common.translation import tr
from ..geo.geodesy import Globe, is_on_earth, transform_points
from .boxes import Boxes
from .labels import Labels
from .placement import Placement

Transform = Callable[[np.ndarray], np.ndarray]


@dataclass(frozen=True)
class Shapes:
    """A geometry for each box: its centroid, and its vertices from `starts` on."""

    crs_wkt: str
    centroids: np.ndarray
    vertices: np.ndarray
    starts: np.ndarray

    def moved(self, transform: Transform, crs_wkt: str = "") -> Shapes:
        """The shapes after `transform`, which takes (n, 2) points into the CRS `crs_wkt`."""
        if not len(self.starts):
            return self
        return Shapes(crs_wkt, transform(self.centroids), transform(self.vertices), self.starts)

    def in_crs(self, crs_wkt: str) -> Shapes:
        """Without a CRS on either side, coordinates are taken as they are."""
        return self.moved(lambda points: transform_points(points, self.crs_wkt, crs_wkt), crs_wkt)

    def boxes(self, like: Boxes) -> Boxes:
        """The rows of `like`, at these centroids and with these extents."""
        if not len(like):
            return like
        low, high = (end.reduceat(self.vertices, self.starts) for end in (np.minimum, np.maximum))
        return replace(like, centre=self.centroids, size=high - low)


@dataclass(frozen=True)
class Side:
    """Detections or labels. Without `has_pixels`, only `shapes` tell where they are."""

    labels: Labels
    has_pixels: bool = True
    shapes: Shapes | None = None

    def in_pixels(self) -> Boxes:
        """The boxes in each frame's own pixels."""
        if self.has_pixels:
            return self.labels.boxes
        # Only over a frame with no georeferencing, drawn below the x axis, is geometry in pixels.
        if self.shapes is None or self.shapes.crs_wkt or (self.shapes.centroids[:, 1] > 1).any():
            raise error_at(
                self.labels.name,
                None,
                tr("This needs the fields x_px and y_px, the centre in each frame's own pixels."),
            )
        return self.shapes.moved(lambda points: points * [1, -1]).boxes(self.labels.boxes)

    def placed(self, shapes: Shapes) -> Boxes:
        """The boxes where `shapes`, which are this side's own transformed, put them."""
        if not np.isfinite(shapes.vertices).all():
            raise error_at(
                self.labels.name,
                None,
                tr("Its coordinates do not fit its CRS. Assign the right CRS to the layer."),
            )
        return shapes.boxes(self.labels.boxes)


class Plane(NamedTuple):
    """Both sides in the same units, and the way back to the map where there is one."""

    found: Boxes
    truth: Boxes
    unit: str
    by_geometry: bool
    crs_wkt: str
    placement: Placement | None


def common_plane(found: Side, truth: Side) -> Plane:
    """Frame pixels where both sides have them; otherwise their geometry, in the detections' CRS."""
    if found.shapes and truth.shapes and not (found.has_pixels and truth.has_pixels):
        return _by_geometry(found, found.shapes, truth, truth.shapes)
    in_pixels = found.in_pixels(), truth.in_pixels()
    crs_wkt = ""
    for boxes, shapes in zip(in_pixels, (found.shapes, truth.shapes)):
        if shapes:
            placement = Placement.fit(boxes, shapes.boxes(boxes))
            if placement:
                return Plane(*in_pixels, "px", False, shapes.crs_wkt, placement)
            crs_wkt = crs_wkt or shapes.crs_wkt
    return Plane(*in_pixels, "px", False, crs_wkt, None if crs_wkt else Placement.unreferenced())


def _by_geometry(found: Side, found_shapes: Shapes, truth: Side, truth_shapes: Shapes) -> Plane:
    crs_wkt = found_shapes.crs_wkt
    sides = ((found, found_shapes), (truth, truth_shapes.in_crs(crs_wkt)))
    on_map = [side.placed(shapes) for side, shapes in sides]
    origin = np.median(on_map[1].centre, axis=0)

    fits = [
        Placement.fit(side.labels.boxes, boxes)
        for (side, _), boxes in zip(sides, on_map)
        if side.has_pixels
    ]
    if fits and fits[0]:
        matrix, unit = fits[0].matrix, "px"
    elif is_on_earth(crs_wkt):
        matrix, unit = _metres_to_map(crs_wkt, origin), "m"
    else:
        matrix, unit = np.identity(2), tr("map units")
    to_plane = np.linalg.inv(matrix)
    found_boxes, truth_boxes = (
        side.placed(shapes.moved(lambda points: (points - origin) @ to_plane))
        for side, shapes in sides
    )
    placement = Placement(Boxes.of([1], 0, 0), Boxes.of([1], *origin), matrix)
    return Plane(found_boxes, truth_boxes, unit, True, crs_wkt, placement)


def _metres_to_map(crs_wkt: str, origin: np.ndarray) -> np.ndarray:
    """Map units for a true metre along each map axis, which one scene hardly changes."""
    step = 1e-4
    here, *moved = Globe(crs_wkt).positions(origin + step * np.array([[0, 0], [1, 0], [0, 1]]))
    return np.diag(step / np.linalg.norm(moved - here, axis=1))
