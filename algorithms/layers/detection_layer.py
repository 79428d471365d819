"""The fields and features of a detections layer."""

from __future__ import annotations

import struct
from operator import attrgetter
from typing import TYPE_CHECKING

from qgis.core import QgsFeature, QgsFields, QgsGeometry

from .attributes import make_fields, moment

if TYPE_CHECKING:
    from ...pipeline.records import Detection

# No name is longer than the ten characters of a Shapefile.
_FIELDS = {
    "frame": "int",
    "source": "str",
    "time": "datetime",
    "score": "float",
    "area_px": "float",
    "x_px": "float",
    "y_px": "float",
    "width_px": "float",
    "height_px": "float",
    "track_id": "int",
    "speed_ms": "float",
    "heading": "float",
    "seconds": "float",
    "contrast": "float",
    "bridged": "int",
    "clip_s": "float",
    "confidence": "float",
    "length_px": "float",
    "breadth_px": "float",
    "in_view_s": "float",
}
_attributes_of = attrgetter(*_FIELDS)
_TIME, _BRIDGED = (list(_FIELDS).index(name) for name in ("time", "bridged"))
_LITTLE_ENDIAN, _POLYGON = 1, 3


def detection_fields() -> QgsFields:
    """The fields of a detections layer."""
    return make_fields(_FIELDS)


def detection_feature(detection: Detection, fields: QgsFields) -> QgsFeature:
    """A detection as a polygon, with the `fields` of `detection_fields`."""
    values: list[object] = list(_attributes_of(detection))
    values[_TIME], values[_BRIDGED] = (
        detection.time and moment(detection.time),
        int(detection.bridged),
    )
    feature = QgsFeature(fields)
    feature.setAttributes(values)
    header = struct.pack("<BIII", _LITTLE_ENDIAN, _POLYGON, 1, len(detection.ring))
    polygon = QgsGeometry()
    polygon.fromWkb(header + detection.ring.astype("<f8", copy=False).tobytes())
    feature.setGeometry(polygon)
    return feature
