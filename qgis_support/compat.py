"""Every call that differs between QGIS 3.22 and 4.x."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    Qgis,
    QgsDateTimeRange,
    QgsField,
    QgsRaster,
    QgsRasterLayerTemporalProperties,
    QgsSingleBandGrayRenderer,
    QgsTemporalNavigationObject,
    QgsUnitTypes,
    QgsVectorLayerTemporalProperties,
)
from qgis.PyQt import QtCore

_VERSION = Qgis.QGIS_VERSION_INT

if _VERSION >= 33800:
    _TYPE = QtCore.QMetaType.Type
    _FIELD_TYPES = {
        "int": _TYPE.Int,
        "long": _TYPE.LongLong,
        "float": _TYPE.Double,
        "str": _TYPE.QString,
        "datetime": _TYPE.QDateTime,
        "bool": _TYPE.Bool,
    }
else:
    _TYPE = QtCore.QVariant
    _FIELD_TYPES = {
        "int": _TYPE.Int,
        "long": _TYPE.LongLong,
        "float": _TYPE.Double,
        "str": _TYPE.String,
        "datetime": _TYPE.DateTime,
        "bool": _TYPE.Bool,
    }

# Spelt as in 3.22. Later versions keep these as aliases of enums that moved to `Qgis`.
MILLISECONDS = QgsUnitTypes.TemporalMilliseconds
NAVIGATION_OFF = QgsTemporalNavigationObject.NavigationOff
NAVIGATION_ANIMATED = QgsTemporalNavigationObject.Animated
ALPHA = QgsRaster.AlphaBand
PAUSED = QgsTemporalNavigationObject.Idle
ONE_TIME_RANGE = QgsRasterLayerTemporalProperties.ModeFixedTemporalRange
TIME_FROM_EXPRESSIONS = (
    QgsVectorLayerTemporalProperties.ModeFeatureDateTimeStartAndEndFromExpressions
)


def make_field(name: str, kind: str) -> QgsField:
    """A field of kind "int", "long", "float", "str", "datetime" or "bool"."""
    return QgsField(name, _FIELD_TYPES[kind])


def is_null(value: object) -> bool:
    """Whether an attribute is NULL, which is a QVariant under Qt 5 and None under Qt 6."""
    if isinstance(value, (QtCore.QVariant, QtCore.QDateTime)):
        return bool(value.isNull())
    return value is None


def set_band_times(properties: Any, ranges: list[QgsDateTimeRange]) -> None:
    """Give a raster a time per band, which QGIS has from 3.38, or else one fixed range."""
    if _VERSION >= 33800:
        properties.setMode(Qgis.RasterTemporalMode.FixedRangePerBand)
        properties.setFixedRangePerBand(dict(enumerate(ranges, start=1)))
    else:
        properties.setMode(ONE_TIME_RANGE)


def set_input_band(renderer: Any, band: int) -> None:
    """Point a grey or pseudocolour renderer at a band."""
    if _VERSION >= 33800:
        renderer.setInputBand(band)
    elif isinstance(renderer, QgsSingleBandGrayRenderer):
        renderer.setGrayBand(band)
    else:
        renderer.setBand(band)


def save_default_style(layer: Any, name: str) -> None:
    """Store the layer's style in its GeoPackage, as the one that it opens with."""
    save = getattr(layer, "saveStyleToDatabaseV2", layer.saveStyleToDatabase)
    save(name, "", True, "")
