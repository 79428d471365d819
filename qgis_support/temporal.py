"""Ties a layer's features or bands to a timeline."""

from __future__ import annotations

from functools import lru_cache

from qgis.core import (
    Qgis,
    QgsDateTimeRange,
    QgsMapLayer,
    QgsMessageLog,
    QgsRasterLayer,
    QgsSingleBandGrayRenderer,
    QgsSingleBandPseudoColorRenderer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDateTime, Qt

from ..common.translation import tr
from . import compat
from .timeline import Timeline

_PROPERTY = "elsd/timeline"
_FRAME_FIELDS = (("frame", "frame"), ("first_frame", "last_frame"))


def time_range(start_ms: int, end_ms: int) -> QgsDateTimeRange:
    """The closed range between two times in milliseconds since 1970."""
    return QgsDateTimeRange(
        *(QDateTime.fromMSecsSinceEpoch(ms, Qt.TimeSpec.UTC) for ms in (start_ms, end_ms))
    )


def attach(layer: QgsMapLayer, timeline: Timeline) -> None:
    """Make the layer follow the controller, if it has frame numbers or a band per frame."""
    if isinstance(layer, QgsRasterLayer):
        attached = _time_bands(layer, timeline)
    else:
        attached = _time_features(layer, timeline)
    if attached:
        layer.temporalProperties().setIsActive(True)
        layer.setCustomProperty(_PROPERTY, timeline.to_json())


def restore(layer: QgsMapLayer) -> None:
    """Mend what loading loses: bands' milliseconds, and on QGIS 3.22 a style's time settings."""
    timeline = timeline_of(layer)
    if timeline is not None:
        attach(layer, timeline)


def timeline_of(layer: QgsMapLayer | None) -> Timeline | None:
    """The timeline that `attach` gave the layer, in this session or an earlier one."""
    stored = layer.customProperty(_PROPERTY) if layer is not None else None
    return _parse(stored) if isinstance(stored, str) else None


@lru_cache(maxsize=32)  # asked for at every step of playback
def _parse(stored: str) -> Timeline | None:
    try:
        return Timeline.from_json(stored)
    except ValueError:
        message = tr("A layer's frame times are damaged or from a newer E-LSD, so it cannot play.")
        QgsMessageLog.logMessage(message, "E-LSD", Qgis.MessageLevel.Warning)
        return None


def _time_features(layer: QgsVectorLayer, timeline: Timeline) -> bool:
    # A Shapefile cuts names to ten characters.
    names = {name[:10]: name for name in layer.fields().names()}
    for first, last in _FRAME_FIELDS:
        if first[:10] in names and last[:10] in names:
            properties = layer.temporalProperties()
            properties.setMode(compat.TIME_FROM_EXPRESSIONS)
            properties.setStartExpression(timeline.instant_expression(names[first[:10]]))
            properties.setEndExpression(timeline.instant_expression(names[last[:10]]))
            return True
    return False


def _time_bands(layer: QgsRasterLayer, timeline: Timeline) -> bool:
    if layer.bandCount() != len(timeline.numbers):
        return False
    properties = layer.temporalProperties()
    properties.setFixedTemporalRange(time_range(timeline.start_ms, timeline.end_ms))
    instants = map(timeline.instant_ms, timeline.numbers)
    compat.set_band_times(properties, [time_range(instant, instant) for instant in instants])
    return True


def show_band(layer: QgsRasterLayer, band: int) -> None:
    """Draw another band with the same stretch or colours."""
    renderer = layer.renderer()
    switchable = (QgsSingleBandGrayRenderer, QgsSingleBandPseudoColorRenderer)
    if isinstance(renderer, switchable) and renderer.usesBands() != [band]:
        compat.set_input_band(renderer, band)
        layer.triggerRepaint()
