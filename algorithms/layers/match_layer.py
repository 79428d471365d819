"""The layer of hits, misses and false alarms, and the table of scores by frame."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np
from qgis.core import QgsFeature, QgsFields, QgsGeometry, QgsLineString, QgsPolygon

from ...evaluation.boxes import NO_TRACK, Boxes

if TYPE_CHECKING:
    from ...evaluation.assessment import Assessment
    from ...evaluation.map_shapes import Plane
    from ...evaluation.metrics import Counts

MATCH_FIELDS = {
    "frame": "int",
    "outcome": "str",
    "track_id": "long",
    "label_id": "long",
    "score": "float",
    "iou": "float",
    "distance": "float",
}
SCORE_FIELDS = {
    "recall": "float",
    "precision": "float",
    "f1": "float",
    "hits": "int",
    "misses": "int",
    "false_alarms": "int",
}


def score_values(counts: Counts) -> list[float]:
    """The attributes for `SCORE_FIELDS`."""
    return [getattr(counts, name) for name in SCORE_FIELDS]


def table_features(rows: Iterable[Sequence[Any]], fields: QgsFields) -> Iterator[QgsFeature]:
    """A feature with no geometry for each row. NaN becomes NULL."""
    for row in rows:
        feature = QgsFeature(fields)
        feature.setAttributes([_null_if_nan(value) for value in row])
        yield feature


def match_features(plane: Plane, assessment: Assessment, fields: QgsFields) -> Iterator[QgsFeature]:
    """The box that was scored: the detection's, or for a miss the label's."""
    from ...evaluation.matching import iou

    hits, hit_labels = (
        plane.found.take(assessment.matches.found),
        plane.truth.take(assessment.matches.truth),
    )
    misses, alarms = plane.truth.take(assessment.misses), plane.found.take(assessment.false_alarms)
    distance = np.hypot(*(hits.centre - hit_labels.centre).T)
    groups: dict[str, tuple[Any, ...]] = {
        "hit": (hits, _ids(hits), _ids(hit_labels), hits.score, iou(hits, hit_labels), distance),
        "miss": (misses, np.nan, _ids(misses), np.nan, np.nan, np.nan),
        "false_alarm": (alarms, _ids(alarms), np.nan, alarms.score, np.nan, np.nan),
    }
    for outcome, (boxes, *columns) in groups.items():
        filled = (np.broadcast_to(column, len(boxes)).tolist() for column in columns)
        rows = zip(boxes.frame.tolist(), [outcome] * len(boxes), *filled)
        for feature, geometry in zip(table_features(rows, fields), _rectangles(boxes, plane)):
            feature.setGeometry(geometry)
            yield feature


def _rectangles(boxes: Boxes, plane: Plane) -> Iterator[QgsGeometry]:
    if plane.placement is None or not len(boxes):
        yield from (QgsGeometry() for _ in range(len(boxes)))
        return
    # A point is drawn one unit across, so that it shows.
    visible = replace(boxes, size=np.where(boxes.size > 0, boxes.size, 1.0))
    for ring in plane.placement.corners(visible)[:, [0, 1, 2, 3, 0]]:
        yield QgsGeometry(QgsPolygon(QgsLineString(*ring.T.tolist())))


def _ids(boxes: Boxes) -> np.ndarray:
    return np.where(boxes.track == NO_TRACK, np.nan, boxes.track.astype(object))


def _null_if_nan(value: Any) -> Any:
    return None if isinstance(value, float) and math.isnan(value) else value
