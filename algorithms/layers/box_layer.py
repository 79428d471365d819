"""Any layer with a frame field, read as boxes."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from qgis.core import (
    QgsFeature,
    QgsFeatureRequest,
    QgsGeometry,
    QgsProcessingFeatureSource,
    QgsWkbTypes,
)

from ...common.errors import InputError
from ...common.feedback import Feedback
from ...common.textfile import error_at
from ...common.translation import tr
from ...evaluation.boxes import NO_TRACK, Boxes
from ...evaluation.formats.sheet import Entry, entry_problem, missing
from ...evaluation.labels import Labels, frames_count_from, in_classes, track_numbers
from ...qgis_support.compat import is_null
from .layer_input import as_number, features_of, field_index, real_crs
from .layer_kinds import Need, require

if TYPE_CHECKING:
    from ...evaluation.map_shapes import Shapes, Side

_NUMBERS = ("frame", "x_px", "y_px", "width_px", "height_px", "score")
_SPELLINGS = {
    "frame": ("frame", "frame_id", "frame_no", "frame_number"),
    "track": ("track_id", "track", "id"),
    "class": ("class", "category", "label"),
}


class BoxLayer:
    """A layer's rows. Geometry is taken apart only on request, since that is the slow part."""

    def __init__(self, source: QgsProcessingFeatureSource, feedback: Feedback) -> None:
        require(source, Need.BOXES)
        self.name = str(source.sourceName())
        self._source, self._feedback = source, feedback.quiet()
        indices = {
            key: field_index(source.fields(), *_SPELLINGS.get(key, (key,)))
            for key in (*_NUMBERS, "track", "class", "source")
        }
        self._fields = {key: index for key, index in indices.items() if index is not None}
        if "frame" not in self._fields:
            problem = tr("It has no field named frame. Add one with each feature's frame number.")
            raise error_at(self.name, None, problem)

        self._ids: list[int] = []
        rows = []
        request = QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry)
        for feature in features_of(source, self._feedback, request):
            self._ids.append(feature.id())
            rows.append(feature.attributes())
        self._columns = {key: [row[index] for row in rows] for key, index in self._fields.items()}
        self._numbers = {key: self._floats(key) for key in _NUMBERS}
        self.has_geometry = source.wkbType() != QgsWkbTypes.Type.NoGeometry
        self.has_pixels = self._has_pixels()

    def frame_names(self) -> dict[int, str]:
        """The name of each frame that has a feature, where the layer tells."""
        frames = np.nan_to_num(self._numbers["frame"]).astype(int).tolist()
        return {frame: name for frame, name in zip(frames, self._texts("source")) if name}

    def side(
        self, *, with_shapes: bool, frame_base: int | None = None, classes: Sequence[str] = ()
    ) -> Side:
        """The boxes, with geometry if `with_shapes` or if nothing else says where they are."""
        from ...evaluation.map_shapes import Side

        self._check_rows()
        frame, x, y, width, height, score = (self._numbers[key] for key in _NUMBERS)
        if frame_base is None:
            frame_base = 0 if 0 in frame else 1
        places = np.nan_to_num([x, y, width, height])
        boxes = Boxes.of(frame + 1 - frame_base, *places, track=self._tracks(), score=score)
        count = tr("{count} features.").format(count=len(boxes))
        notes = [count, frames_count_from(frame_base)]
        kept = in_classes(self._texts("class"), classes, self.name, notes)
        wants_shapes = self.has_geometry and (with_shapes or not self.has_pixels)
        shapes = self._shapes(kept) if wants_shapes else None
        return Side(Labels(boxes.take(kept), self.name, notes), self.has_pixels, shapes)

    def _floats(self, key: str) -> np.ndarray:
        values = np.full(len(self._ids), np.nan)
        for row, value in enumerate(self._columns.get(key, ())):
            try:
                values[row] = as_number(value, "")
            except InputError:
                if key != "score":
                    as_number(value, self._place(row))  # The same error, now naming the feature.
        return values

    def _texts(self, key: str) -> list[str]:
        values = self._columns.get(key, [None] * len(self._ids))
        return ["" if is_null(value) else str(value).strip() for value in values]

    def _tracks(self) -> Any:
        tracks = track_numbers(self._texts("track"))
        # A field named id that never repeats numbers the features, not the vehicles.
        is_id = self._fields.get("track") == field_index(self._source.fields(), "id")
        return NO_TRACK if is_id and len(set(tracks)) == len(tracks) else tracks

    def _has_pixels(self) -> bool:
        """Features drawn into a copy of the detections have geometry, but these fields empty."""
        kind = QgsWkbTypes.geometryType(self._source.wkbType())
        is_sized = kind == QgsWkbTypes.GeometryType.PolygonGeometry
        needed = _NUMBERS[1:5] if is_sized else _NUMBERS[1:3]
        if not all(key in self._fields for key in needed):
            return False
        return not self.has_geometry or all(np.isfinite(self._numbers[k]).all() for k in needed)

    def _check_rows(self) -> None:
        for key in _NUMBERS[:3] if self.has_pixels else _NUMBERS[:1]:
            for row in np.flatnonzero(np.isnan(self._numbers[key]))[:1]:
                raise error_at(self._place(row), None, missing(key))
        table = np.nan_to_num(np.column_stack([self._numbers[key] for key in _NUMBERS[:5]]))
        for row, (frame, x, y, width, height) in enumerate(table.tolist()):
            problem = entry_problem(Entry(0, frame, x, y, x + width, y + height))
            if problem:
                raise error_at(self._place(row), None, problem)

    def _shapes(self, kept: np.ndarray) -> Shapes | None:
        from ...evaluation.map_shapes import Shapes

        row_of = {self._ids[row]: row for row in np.flatnonzero(kept).tolist()}
        outlines = {}
        for feature in features_of(self._source, self._feedback):
            if feature.id() in row_of:
                outlines[row_of[feature.id()]] = _outline(feature)
        for row in row_of.values():
            if not outlines.get(row):
                if self.has_pixels:
                    return None
                raise error_at(self._place(row), None, missing("geometry"))
        ordered = [outlines[row] for row in row_of.values()]
        counts = np.array([len(points) - 1 for points in ordered], np.intp)
        return Shapes(
            crs_wkt=real_crs(self._source),
            centroids=np.array([points[0] for points in ordered]).reshape(-1, 2),
            vertices=np.array([p for points in ordered for p in points[1:]]).reshape(-1, 2),
            starts=np.cumsum(counts) - counts,
        )

    def _place(self, row: int) -> str:
        return tr("{layer}, feature {id}").format(layer=self.name, id=self._ids[row])


def _outline(feature: QgsFeature) -> list[tuple[float, float]]:
    """The centroid and then the vertices; empty without a geometry."""
    geometry = feature.geometry()
    if geometry.isEmpty():
        return []
    if QgsWkbTypes.isCurvedType(geometry.wkbType()):
        geometry = QgsGeometry(geometry.constGet().segmentize())
    centroid = geometry.constGet().centroid()
    if not math.isfinite(centroid.x()):
        centroid = geometry.boundingBox().center()
    return [(point.x(), point.y()) for point in (centroid, *geometry.vertices())]
