"""Symbols, labels and map tips for detections, labels, matches and tracks."""

from __future__ import annotations

import statistics
from html import escape

from qgis.core import (
    QgsCentroidFillSymbolLayer,
    QgsFeatureRequest,
    QgsFillSymbol,
    QgsGeometryGeneratorSymbolLayer,
    QgsLineSymbol,
    QgsMarkerLineSymbolLayer,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsProperty,
    QgsSimpleLineSymbolLayer,
    QgsSymbol,
    QgsSymbolLayer,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...common.translation import tr
from .. import frame_hint, temporal
from .symbols import (
    Rule,
    column,
    define,
    label_settings,
    line_symbol,
    set_labels,
    set_rules,
    speed_classes,
)
from .trails import trail_expression

_DETECTION = "#ffe119"
_TRUTH = "#19e6ff"
_RING_MM = 3.6
# Labels would bury a whole scene, so they wait until the map is this many vehicles wide.
_LABELLED_VIEW_VEHICLES = 70
_SIZE_SAMPLE = 200


def detections(layer: QgsVectorLayer) -> None:
    """Outlines, each in a ring of fixed size: a car is too small to see at scene scale."""
    set_rules(layer, [Rule("", _near_the_maps_time(layer), _ringed(layer, _DETECTION))])
    _set_map_tip(layer, "speed_ms")
    size = typical_size(layer)
    if size:
        speed = f"round({column(layer, 'speed_ms')} * 3.6)"
        labels = label_settings(
            f"concat({column(layer, 'track_id')}, ' · ' || {speed} || ' km/h')", 8
        )
        labels.dist = _RING_MM
        is_close = f"@map_extent_width < {_LABELLED_VIEW_VEHICLES * size:.6g}"
        labels.dataDefinedProperties().setProperty(
            QgsPalLayerSettings.Property.Show, QgsProperty.fromExpression(is_close)
        )
        set_labels(layer, labels)


def truth(layer: QgsVectorLayer) -> None:
    """Squares, which frame the rings of the detections that match them."""
    set_rules(layer, [Rule("", _near_the_maps_time(layer), _ringed(layer, _TRUTH, "square", 4.4))])
    _set_map_tip(layer, "speed_ms")


def matches(layer: QgsVectorLayer) -> None:
    """Hits, misses and false alarms, told apart by shape as well as colour."""
    outcomes = (
        ("hit", tr("Hit"), "#3ddc84", "circle"),
        ("miss", tr("Miss"), "#ff3b3b", "square"),
        ("false_alarm", tr("False alarm"), "#ffb020", "diamond"),
    )
    rules = [
        Rule(label, f"\"outcome\" = '{outcome}'", _ringed(layer, colour, shape))
        for outcome, label, colour, shape in outcomes
    ]
    set_rules(layer, rules)


def tracks(layer: QgsVectorLayer) -> None:
    """Arrows coloured by mean speed. While a clip plays, each is a short trail."""
    timeline = temporal.timeline_of(layer)
    trail = trail_expression(layer, timeline) if timeline else None
    rules = [
        Rule(label, test, _track(colour, trail)) for label, test, colour in speed_classes(layer)
    ]
    set_rules(layer, rules)
    _set_map_tip(layer, "mean_speed_ms")


def typical_size(layer: QgsVectorLayer) -> float:
    """The side, in map units, of a square as large as the usual polygon; 0 for no polygons."""
    some = layer.getFeatures(QgsFeatureRequest().setLimit(_SIZE_SAMPLE).setNoAttributes())
    areas = [area for feature in some if (area := feature.geometry().area()) > 0]
    return float(statistics.median(areas) ** 0.5) if areas else 0.0


def _near_the_maps_time(layer: QgsVectorLayer) -> str:
    """Passes over other frames' features several times faster than QGIS's own test of times."""
    timeline, frame = temporal.timeline_of(layer), column(layer, "frame")
    if timeline is None:
        return ""
    first, last = map(timeline.frame_before_expression, ("@map_start_time", "@map_end_time"))
    # A print layout's times are local ones, which only QGIS's own test reads as intended.
    low, high = (
        frame_hint.choose(
            frame_hint.FRAME, f"coalesce(if(@layout_name IS NULL, {bound}, NULL), {frame})"
        )
        for bound in (first, f"{last} + 1")
    )
    return f"{frame} >= {low} AND {frame} <= {high}"


def _set_map_tip(layer: QgsVectorLayer, speed_field: str) -> None:
    # Only numbers go in, since a map tip is HTML.
    lines = (
        (tr("Track"), f"try(to_int({column(layer, 'track_id')}))"),
        (tr("Speed (km/h)"), f"round({column(layer, speed_field)} * 3.6)"),
        (tr("Confidence"), f"round({column(layer, 'confidence')}, 2)"),
    )
    layer.setMapTipTemplate(
        "<br>".join(f"{escape(name)}: <b>[% coalesce({value}, '–') %]</b>" for name, value in lines)
    )


def _ringed(
    layer: QgsVectorLayer, colour: str, shape: str = "circle", size_mm: float = _RING_MM
) -> QgsSymbol:
    outline = {"color": "0,0,0,0", "outline_color": colour}
    ring = QgsMarkerSymbol.createSimple(
        {**outline, "name": shape, "size": str(size_mm), "outline_width": "0.35"}
    )
    if layer.geometryType() == QgsWkbTypes.GeometryType.PointGeometry:
        return ring
    symbol = QgsFillSymbol.createSimple({**outline, "outline_width": "0.15"})
    centre = QgsCentroidFillSymbolLayer()
    centre.setSubSymbol(ring)
    symbol.appendSymbolLayer(centre)
    return symbol


def _track(colour: str, trail: str | None) -> QgsSymbol:
    line = {"color": colour, "width": "0.4", "capstyle": "round"}
    head = {"name": "filled_arrowhead", "color": colour, "outline_style": "no", "size": "3"}
    heads = QgsMarkerLineSymbolLayer.create({"placement": "lastvertex", "rotate": "1"})
    heads.setSubSymbol(QgsMarkerSymbol.createSimple(head))
    arrow = [QgsSimpleLineSymbolLayer.create(line), heads]
    if trail is None:
        return line_symbol(arrow)
    # The map has no time while the controller is off, and neither has the legend.
    for part in arrow:
        define(part, QgsSymbolLayer.Property.PropertyLayerEnabled, "@map_end_time IS NULL")
    generator = QgsGeometryGeneratorSymbolLayer.create(
        {"geometryModifier": trail, "SymbolType": "Line"}
    )
    generator.setSubSymbol(QgsLineSymbol.createSimple(line))
    return line_symbol([*arrow, generator])
