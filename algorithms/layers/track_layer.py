"""The fields and features of a tracks layer."""

from __future__ import annotations

import struct
from datetime import datetime
from typing import TYPE_CHECKING

from qgis.core import QgsFeature, QgsFields, QgsGeometry, QgsWkbTypes

from .attributes import make_fields, moment

if TYPE_CHECKING:
    from ...traffic.tracks import Track

TRACK_WKB_TYPE = QgsWkbTypes.Type.LineStringM

# The names differ within their first ten characters, which is all that a Shapefile keeps.
_FIELDS = {
    "track_id": "int",
    "first_frame": "int",
    "last_frame": "int",
    "start_time": "datetime",
    "end_time": "datetime",
    "duration_s": "float",
    "detections": "int",
    "bridged": "int",
    "length_m": "float",
    "mean_speed_ms": "float",
    "top_speed_ms": "float",
    "heading": "float",
    "clip_s": "float",
    "confidence": "float",
    "body_length_m": "float",
    "body_width_m": "float",
    "in_view": "str",
}
_LITTLE_ENDIAN, _ISO_LINE_STRING_M = 1, 2002


def track_fields() -> QgsFields:
    """The fields of a tracks layer."""
    return make_fields(_FIELDS)


def track_feature(track: Track, fields: QgsFields) -> QgsFeature:
    """A track as a line with M, with the `fields` of `track_fields`."""
    feature = QgsFeature(fields)
    feature.setAttributes([_attribute(getattr(track, name)) for name in _FIELDS])
    header = struct.pack("<BII", _LITTLE_ENDIAN, _ISO_LINE_STRING_M, len(track.vertices))
    line = QgsGeometry()
    line.fromWkb(header + track.vertices.astype("<f8").tobytes())
    feature.setGeometry(line)
    return feature


def _attribute(value: object) -> object:
    return moment(value) if isinstance(value, datetime) else value
