"""Ties a layer's features or bands to a timeline."""

from __future__ import annotations

from functools import lru_cache

from qgis.core import (
    Qgis,
    QgsDateTimeRange,
    QgsMapLayer,
    QgsMessageLog,
    QgsMultiBandColorRenderer,
    QgsRasterLayer,
    QgsSingleBandGrayRenderer,
    QgsSingleBandPseudoColorRenderer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDateTime, Qt

from ..common.translation import tr
from . import compat, frame_hint
from .timeline import Timeline

_PROPERTY = "elsd/timeline"
_FRAME_FIELDS = (("frame", "frame"), ("first_frame", "last_frame"))


def time_range(start_msecs: int, end_msecs: int) -> QgsDateTimeRange:
    """The closed range between two times in milliseconds since 1970."""
    return QgsDateTimeRange(
        *(QDateTime.fromMSecsSinceEpoch(at, Qt.TimeSpec.UTC) for at in (start_msecs, end_msecs))
    )


def attach(layer: QgsMapLayer, timeline: Timeline) -> None:
    """Make the layer follow the controller, if it has frame numbers or bands for each frame."""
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
            start, end = (timeline.instant_expression(f'"{names[n[:10]]}"') for n in (first, last))
            if first == last:
                start = end = frame_hint.choose(timeline.instant_expression(frame_hint.FRAME), end)
            properties.setStartExpression(start)
            properties.setEndExpression(end)
            return True
    return False


def _time_bands(layer: QgsRasterLayer, timeline: Timeline) -> bool:
    per_frame = _picture_bands(layer) / len(timeline.numbers)
    if per_frame not in (1, 3):
        return False
    properties = layer.temporalProperties()
    properties.setFixedTemporalRange(time_range(timeline.start_msecs, timeline.end_msecs))
    if per_frame == 1:
        instants = map(timeline.instant_msecs, timeline.numbers)
        compat.set_band_times(properties, [time_range(instant, instant) for instant in instants])
    else:
        properties.setMode(compat.ONE_TIME_RANGE)  # no QGIS switches three bands by itself
    return True


def bands_per_frame(layer: QgsRasterLayer) -> int:
    """1 for a grey video, 3 for one in colour, and 0 for any other raster."""
    timeline = timeline_of(layer)
    return _picture_bands(layer) // len(timeline.numbers) if timeline else 0


def alpha_band(layer: QgsRasterLayer) -> int | None:
    """The last band, if it says where the raster is empty. QGIS shows a file's mask as one."""
    last = layer.bandCount()
    return (
        last
        if last > 1 and layer.dataProvider().colorInterpretation(last) == compat.ALPHA
        else None
    )


def _picture_bands(layer: QgsRasterLayer) -> int:
    return int(layer.bandCount()) - (alpha_band(layer) is not None)


def show_frame(layer: QgsRasterLayer, position: int) -> None:
    """Draw the frame at `position`, from 1, with the same stretch or colours."""
    renderer, per_frame = layer.renderer(), bands_per_frame(layer)
    if not per_frame:
        return
    bands = [per_frame * (position - 1) + band + 1 for band in range(per_frame)]
    single_band = (QgsSingleBandGrayRenderer, QgsSingleBandPseudoColorRenderer)
    in_colour = isinstance(renderer, QgsMultiBandColorRenderer) and per_frame == 3
    if isinstance(renderer, single_band) and renderer.usesBands()[:1] != bands[:1]:
        compat.set_input_band(renderer, bands[0])
        layer.triggerRepaint()
    elif in_colour and renderer.usesBands()[:3] != bands:
        renderer.setRedBand(bands[0])
        renderer.setGreenBand(bands[1])
        renderer.setBlueBand(bands[2])
        layer.triggerRepaint()
