"""Python's names and values as a layer's fields and attributes."""

from __future__ import annotations

from collections.abc import Mapping
from datetime import datetime
from functools import lru_cache

from qgis.core import QgsFields
from qgis.PyQt.QtCore import QDateTime, Qt

from ...qgis_support.compat import make_field


def make_fields(kinds: Mapping[str, str]) -> QgsFields:
    """A field for each name, of a kind that `make_field` knows."""
    fields = QgsFields()
    for name, kind in kinds.items():
        fields.append(make_field(name, kind))
    return fields


@lru_cache(maxsize=4)  # a frame's detections all have the same time
def moment(time: datetime) -> QDateTime:
    """A date and time as an attribute, in UTC and to the millisecond."""
    return QDateTime.fromMSecsSinceEpoch(round(time.timestamp() * 1000), Qt.TimeSpec.UTC)
