"""Symbols and labels for counts, flows, crossings and speed maps."""

from __future__ import annotations

from qgis.core import (
    QgsCentroidFillSymbolLayer,
    QgsFillSymbol,
    QgsFontMarkerSymbolLayer,
    QgsLineSymbol,
    QgsMarkerLineSymbolLayer,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsSymbol,
    QgsSymbolLayer,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor, QFont

from ...common.translation import tr
from .symbols import (
    Rule,
    column,
    define,
    label_settings,
    line_symbol,
    set_labels,
    set_rules,
    speed_classes,
    stored_field,
)

_DARK = "#14202b"
_FLOW = "#ff5fd2"
_PROPERTY = QgsSymbolLayer.Property
# For each count: its arrow's turn, clockwise from the line's left, and its side (+1 is right).
_DIRECTIONS = {
    "to_left": (0, -1),
    "to_right": (180, 1),
    "forward": (90, 1),
    "backward": (270, -1),
}


def counts(layer: QgsVectorLayer) -> None:
    """Lines or zones coloured by mean speed, with their count, and a line's count each way."""
    is_line = layer.geometryType() == QgsWkbTypes.GeometryType.LineGeometry
    symbol = _road if is_line else _zone
    rules = [Rule(label, test, symbol(colour)) for label, test, colour in speed_classes(layer)]
    directions = [name for name in _DIRECTIONS if is_line and stored_field(layer, name)]
    if directions:
        has_traffic = f"{column(layer, 'vehicles')} > 0"
        rules.append(Rule(tr("Vehicles each way"), has_traffic, _each_way(layer, directions)))
    set_rules(layer, rules)

    labels = label_settings(column(layer, "vehicles"))
    if is_line:
        labels.placement = QgsPalLayerSettings.Placement.Horizontal
    set_labels(layer, labels)


def flows(layer: QgsVectorLayer) -> None:
    """Arrows from origin to destination, as wide as their share of the traffic."""
    vehicles = column(layer, "vehicles")
    busiest = layer.maximumValue(layer.fields().indexOf(stored_field(layer, "vehicles") or ""))
    share = f"{vehicles} / {busiest if isinstance(busiest, int) and busiest > 0 else 1}"
    # Each keeps to its right, so that the two directions lie side by side.
    symbol = QgsLineSymbol.createSimple({"color": _FLOW, "offset": "2", "capstyle": "flat"})
    define(symbol.symbolLayer(0), _PROPERTY.PropertyStrokeWidth, f"0.4 + 1.6 * {share}")
    head = QgsMarkerSymbol.createSimple(
        {"name": "filled_arrowhead", "color": _FLOW, "outline_style": "no", "offset": "2,0"}
    )
    define(head.symbolLayer(0), _PROPERTY.PropertySize, f"5 + 3 * {share}")
    symbol.appendSymbolLayer(_along_line(head, "lastvertex", 2))
    symbol.appendSymbolLayer(_along_line(_number(vehicles), "centralpoint", 6, rotate=False))
    # Beside the layer's name, so tall a symbol would shrink to nothing.
    set_rules(layer, [Rule(tr("Vehicles"), "", symbol)])


def crossings(layer: QgsVectorLayer) -> None:
    """Dots coloured by the vehicle's speed as it crossed."""
    dot = {"name": "circle", "size": "2.2", "outline_color": _DARK}
    rules = [
        Rule(label, test, QgsMarkerSymbol.createSimple({**dot, "color": colour}))
        for label, test, colour in speed_classes(layer, "speed_ms")
    ]
    set_rules(layer, rules)


def speed_map(layer: QgsVectorLayer) -> None:
    """Cells coloured by mean speed, with an arrow for the heading."""
    heading = column(layer, "map_angle")
    rules = []
    for label, test, colour in speed_classes(layer):
        arrow = QgsMarkerSymbol.createSimple(
            {"name": "arrow", "color": _DARK, "outline_style": "no", "size": "2"}
        )
        define(arrow.symbolLayer(0), _PROPERTY.PropertyAngle, heading)
        define(arrow.symbolLayer(0), _PROPERTY.PropertyLayerEnabled, f"{heading} IS NOT NULL")
        centre = QgsCentroidFillSymbolLayer()
        centre.setSubSymbol(arrow)
        symbol = QgsFillSymbol.createSimple({"color": colour, "outline_style": "no"})
        symbol.appendSymbolLayer(centre)
        symbol.setOpacity(0.7)
        rules.append(Rule(label, test, symbol))
    set_rules(layer, rules)


def _each_way(layer: QgsVectorLayer, directions: list[str]) -> QgsSymbol:
    """On each side of the line's middle, an arrow and the number that drove that way."""
    parts = []
    for name in directions:
        angle, side = _DIRECTIONS[name]
        arrow = {"name": "arrow", "color": "white", "outline_color": _DARK, "size": "4"}
        marker = QgsMarkerSymbol.createSimple({**arrow, "angle": str(angle)})
        parts.append(_along_line(marker, "centralpoint", 5.5 * side))
        number = _number(column(layer, name))
        parts.append(_along_line(number, "centralpoint", 11 * side, rotate=False))
    return line_symbol(parts)


def _number(expression: str) -> QgsMarkerSymbol:
    """The expression's value, in white on a dark disc."""
    symbol = QgsMarkerSymbol.createSimple({"color": _DARK, "outline_style": "no"})
    digits = f"length(to_string({expression}))"
    define(symbol.symbolLayer(0), _PROPERTY.PropertySize, f"3.4 + 1.2 * {digits}")
    text = QgsFontMarkerSymbolLayer(QFont().family(), "n", 3.2, QColor("white"))
    define(text, _PROPERTY.PropertyCharacter, f"to_string({expression})")
    symbol.appendSymbolLayer(text)
    return symbol


def _along_line(
    marker: QgsMarkerSymbol, placement: str, right_mm: float, *, rotate: bool = True
) -> QgsSymbolLayer:
    markers = QgsMarkerLineSymbolLayer.create(
        {"placement": placement, "rotate": str(int(rotate)), "offset": str(right_mm)}
    )
    markers.setSubSymbol(marker)
    return markers


def _road(colour: str) -> QgsSymbol:
    return QgsLineSymbol.createSimple({"color": colour, "width": "1.2"})


def _zone(colour: str) -> QgsSymbol:
    symbol = QgsFillSymbol.createSimple({"color": colour, "outline_color": "white"})
    symbol.setOpacity(0.55)
    return symbol
