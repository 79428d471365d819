"""Symbols for the vector outputs, chosen to stand out on grey imagery."""

from __future__ import annotations

import re

from qgis.core import (
    QgsCentroidFillSymbolLayer,
    QgsExpression,
    QgsFillSymbol,
    QgsLineSymbol,
    QgsMarkerLineSymbolLayer,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsRuleBasedRenderer,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
    QgsWkbTypes,
)

from ..common.translation import tr

_DETECTION = "#ffe119"
_TRUTH = "#19e6ff"
_UNKNOWN_SPEED = "#c79bff"
# Fixed classes, so that two runs can be compared. Slow is red, as on traffic maps.
_SPEED_LIMITS_KMH = (0, 15, 30, 50, 80, None)
_SPEED_COLOURS = ("#e8262d", "#ff8c2e", "#4cd964", "#2fd8e0", "#3d8bff")


def detections(layer: QgsVectorLayer) -> None:
    """Outlines, each in a ring of fixed size: a car is too small to see at scene scale."""
    layer.setRenderer(QgsSingleSymbolRenderer(_ringed(layer, _DETECTION)))


def truth(layer: QgsVectorLayer) -> None:
    """Squares, which frame the rings of the detections that match them."""
    layer.setRenderer(QgsSingleSymbolRenderer(_ringed(layer, _TRUTH, "square", 4.4)))


def matches(layer: QgsVectorLayer) -> None:
    """Hits, misses and false alarms, told apart by shape as well as colour."""
    outcomes = (
        ("hit", tr("Hit"), "#3ddc84", "circle"),
        ("miss", tr("Miss"), "#ff3b3b", "square"),
        ("false_alarm", tr("False alarm"), "#ffb020", "diamond"),
    )
    rules = [
        (label, f"\"outcome\" = '{outcome}'", _ringed(layer, colour, shape))
        for outcome, label, colour, shape in outcomes
    ]
    _set_rules(layer, rules)


def tracks(layer: QgsVectorLayer) -> None:
    """Arrows coloured by mean speed."""
    rules = [(label, test, _arrow(colour)) for label, test, colour in _speed_classes(layer)]
    _set_rules(layer, rules)


def traffic(layer: QgsVectorLayer) -> None:
    """Lines or zones coloured by mean speed, and labelled with their count."""
    is_line = layer.geometryType() == QgsWkbTypes.GeometryType.LineGeometry
    symbol = _road if is_line else _zone
    rules = [(label, test, symbol(colour)) for label, test, colour in _speed_classes(layer)]
    _set_rules(layer, rules)

    labels = QgsPalLayerSettings()
    labels.fieldName = _field(layer, "vehicles")
    if is_line:
        labels.placement = QgsPalLayerSettings.Placement.Horizontal
    text = labels.format()
    halo = text.buffer()
    halo.setEnabled(True)
    text.setBuffer(halo)
    labels.setFormat(text)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
    layer.setLabelsEnabled(True)


def _field(layer: QgsVectorLayer, name: str) -> str:
    """Ours is the last of its name: numbered if the input had one, cut short in a Shapefile."""
    pattern = re.compile(rf"{name}(_\d+)?|{name[:10]}")
    return next(filter(pattern.fullmatch, reversed(layer.fields().names())), name)


def _speed_classes(layer: QgsVectorLayer) -> list[tuple[str, str, str]]:
    speed = f"{QgsExpression.quotedColumnRef(_field(layer, 'mean_speed_ms'))} * 3.6"
    classes = []
    for low, high, colour in zip(_SPEED_LIMITS_KMH, _SPEED_LIMITS_KMH[1:], _SPEED_COLOURS):
        if high is None:
            classes.append((f"≥ {low} km/h", f"{speed} >= {low}", colour))
        else:
            classes.append((f"{low}–{high} km/h", f"{speed} >= {low} AND {speed} < {high}", colour))
    return [*classes, (tr("Speed unknown"), "ELSE", _UNKNOWN_SPEED)]


def _set_rules(layer: QgsVectorLayer, rules: list[tuple[str, str, QgsSymbol]]) -> None:
    root = QgsRuleBasedRenderer.Rule(None)
    for label, test, symbol in rules:
        root.appendChild(QgsRuleBasedRenderer.Rule(symbol, 0, 0, test, label))
    layer.setRenderer(QgsRuleBasedRenderer(root))


def _ringed(
    layer: QgsVectorLayer, colour: str, shape: str = "circle", size_mm: float = 3.6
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


def _arrow(colour: str) -> QgsSymbol:
    head = {"name": "filled_arrowhead", "color": colour, "outline_style": "no", "size": "3"}
    heads = QgsMarkerLineSymbolLayer.create({"placement": "lastvertex", "rotate": "1"})
    heads.setSubSymbol(QgsMarkerSymbol.createSimple(head))
    symbol = QgsLineSymbol.createSimple({"color": colour, "width": "0.3"})
    symbol.appendSymbolLayer(heads)
    return symbol


def _road(colour: str) -> QgsSymbol:
    return QgsLineSymbol.createSimple({"color": colour, "width": "1.2"})


def _zone(colour: str) -> QgsSymbol:
    symbol = QgsFillSymbol.createSimple({"color": colour, "outline_color": "white"})
    symbol.setOpacity(0.55)
    return symbol
