"""Reading vector layers that other programs or formats may have been through."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

import numpy as np
from qgis.core import (
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
)
from qgis.PyQt.QtCore import QDateTime, Qt

from ...common.dates import parse_time
from ...common.errors import InputError
from ...common.feedback import Feedback
from ...common.numbers import parse_number
from ...qgis_support.compat import is_null
from ...qgis_support.crs import is_real, wkt_of
from ..base import Parameters

_SHAPEFILE_NAME_LENGTH = 10


def open_source(
    algorithm: QgsProcessingAlgorithm,
    parameters: Parameters,
    name: str,
    context: QgsProcessingContext,
) -> QgsProcessingFeatureSource:
    """The features of the parameter `name`. Raises `InputError` if it names no layer."""
    source = algorithm.parameterAsSource(parameters, name, context)
    if source is None:
        raise InputError(algorithm.invalidSourceError(parameters, name))
    return source


def features_of(
    source: QgsProcessingFeatureSource, feedback: Feedback, request: QgsFeatureRequest | None = None
) -> Iterator[QgsFeature]:
    """Every feature, valid or not: a track may well cross itself."""
    unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
    total = max(source.featureCount(), 1)
    for done, feature in enumerate(source.getFeatures(request or QgsFeatureRequest(), unchecked)):
        if done % 256 == 0:
            feedback.progress(done / total)
        yield feature


def real_crs(source: QgsProcessingFeatureSource) -> str:
    """The layer's CRS as WKT; "" for none, or for the stand-ins that a GeoPackage has for none."""
    return wkt_of(source.sourceCrs()) if is_real(source.sourceCrs()) else ""


def stored_name(name: str) -> str:
    """What is left of a field's name in the least faithful format."""
    return name.lower()[:_SHAPEFILE_NAME_LENGTH]


def field_index(fields: QgsFields, *names: str) -> int | None:
    """The first of `names` that is a field, in any case, whole or as a Shapefile cuts it."""
    present = [field.lower() for field in fields.names()]
    for name in names:
        for spelling in (name.lower(), stored_name(name)):
            if spelling in present:
                return present.index(spelling)
    return None


def as_number(value: Any, source: str) -> float:
    """An attribute as a number, also from a text field; NaN for NULL."""
    if isinstance(value, (int, float)):
        return float(value)
    if is_null(value) or not str(value).strip():
        return math.nan
    return parse_number(str(value), source)


def epoch_seconds(value: Any) -> float:
    """A date and time, also from a text field, in seconds since 1970; NaN for anything else."""
    if isinstance(value, QDateTime) and value.isValid():
        # A format that keeps no zone hands UTC's clock back as local time.
        if value.timeSpec() == Qt.TimeSpec.LocalTime:
            return (value.toMSecsSinceEpoch() + 1000 * value.offsetFromUtc()) / 1000
        return value.toMSecsSinceEpoch() / 1000
    return _epoch_of_text(value) if isinstance(value, str) else math.nan


@lru_cache(maxsize=4096)
def _epoch_of_text(text: str) -> float:
    try:
        return parse_time(text, "").timestamp() if ":" in text else math.nan
    except InputError:  # the log then asks for the frame rate
        return math.nan


def vertices_of(curve: Any) -> np.ndarray:
    """The x, y and m of a line or ring; m is NaN if it has none."""
    line = curve.curveToLine()
    axes = 2 + line.is3D() + line.isMeasure()
    # After the byte order, the type and the count come the coordinates, in this machine's order.
    table = np.frombuffer(bytes(line.asWkb()), np.float64, offset=9).reshape(-1, axes)
    m = table[:, -1] if line.isMeasure() else np.full(len(table), np.nan)
    return np.column_stack([table[:, :2], m])
