"""Columns of traffic figures as a layer's fields and features."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping
from datetime import datetime, timezone
from typing import Any

from qgis.core import QgsFeature, QgsFields, QgsGeometry

from .attributes import moment

# Every other figure is a float.
_KINDS = {
    **dict.fromkeys(("vehicles", "long_vehicles", "frame"), "int"),
    **dict.fromkeys(("to_right", "to_left", "forward", "backward"), "int"),
    **dict.fromkeys(("track_id", "place_id", "origin_id", "dest_id"), "long"),
    **dict.fromkeys(("place", "origin", "destination", "direction"), "str"),
    "time": "datetime",
}


def figure_kind(name: str) -> str:
    """The kind of field that holds a figure, for `make_field`."""
    return _KINDS.get(name, "float")


def figure_attributes(columns: Mapping[str, Any], row: int) -> list[Any]:
    """One row as attributes. NaN becomes NULL, and `time` is given in seconds since 1970."""
    return [_attribute(figure_kind(name), column[row]) for name, column in columns.items()]


def figure_features(
    columns: Mapping[str, Any], geometries: Iterable[QgsGeometry], fields: QgsFields
) -> Iterator[QgsFeature]:
    """A feature for each geometry, with that row of `columns`."""
    for row, geometry in enumerate(geometries):
        feature = QgsFeature(fields)
        feature.setGeometry(geometry)
        feature.setAttributes(figure_attributes(columns, row))
        yield feature


def _attribute(kind: str, value: Any) -> Any:
    if kind == "str":
        return value
    if math.isnan(value):
        return None
    if kind == "datetime":
        return moment(datetime.fromtimestamp(value, timezone.utc))
    return float(value) if kind == "float" else round(float(value))
