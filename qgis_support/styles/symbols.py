"""What the vector styles share: speed classes, rules, labels, and finding our fields."""

from __future__ import annotations

import re
from typing import NamedTuple

from qgis.core import (
    QgsExpression,
    QgsLineSymbol,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRuleBasedRenderer,
    QgsSymbol,
    QgsSymbolLayer,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor, QFont

from ...common.speed_classes import SPEED_CLASSES, UNKNOWN_SPEED
from ...common.translation import tr


class Rule(NamedTuple):
    """An entry of the legend."""

    label: str
    test: str
    symbol: QgsSymbol


def stored_field(layer: QgsVectorLayer, name: str) -> str | None:
    """What the layer calls our field `name`; None if it has no such field.

    Ours is the last of its name: numbered if the input had one, and cut short in a Shapefile.
    """
    pattern = re.compile(rf"{name}(_\d+)?|{name[:10]}")
    return next(filter(pattern.fullmatch, reversed(layer.fields().names())), None)


def column(layer: QgsVectorLayer, name: str) -> str:
    """Our field `name` as an expression, which is NULL if the layer lacks it."""
    stored = stored_field(layer, name)
    return str(QgsExpression.quotedColumnRef(stored)) if stored else "NULL"


def speed_classes(
    layer: QgsVectorLayer, field: str = "mean_speed_ms"
) -> list[tuple[str, str, str]]:
    """The label, test and colour of each class of `field`, which is in m/s."""
    speed = f"{column(layer, field)} * 3.6"
    classes = []
    for (low, colour), (high, _) in zip(SPEED_CLASSES, [*SPEED_CLASSES[1:], (None, None)]):
        if high is None:
            classes.append((f"≥ {low} km/h", f"{speed} >= {low}", colour))
        else:
            classes.append((f"{low}–{high} km/h", f"{speed} >= {low} AND {speed} < {high}", colour))
    return [*classes, (tr("Speed unknown"), f"{column(layer, field)} IS NULL", UNKNOWN_SPEED)]


def set_rules(layer: QgsVectorLayer, rules: list[Rule]) -> None:
    """Draw each feature with every rule whose test it passes."""
    root = QgsRuleBasedRenderer.Rule(None)
    for label, test, symbol in rules:
        root.appendChild(QgsRuleBasedRenderer.Rule(symbol, 0, 0, test, label))
    layer.setRenderer(QgsRuleBasedRenderer(root))


def line_symbol(parts: list[QgsSymbolLayer]) -> QgsLineSymbol:
    """A symbol of just these parts. The constructor would not keep them alive, and QGIS crashes."""
    symbol = QgsLineSymbol()
    for part in parts:
        symbol.appendSymbolLayer(part)
    symbol.deleteSymbolLayer(0)
    return symbol


def define(part: QgsSymbolLayer, key: QgsSymbolLayer.Property, expression: str) -> None:
    """Let an expression decide a property of one part of a symbol."""
    part.setDataDefinedProperty(key, QgsProperty.fromExpression(expression))


def label_settings(expression: str, size_pt: float = 10) -> QgsPalLayerSettings:
    """White text in a dark halo, which can be read on any imagery."""
    settings = QgsPalLayerSettings()
    settings.fieldName, settings.isExpression = expression, True
    text = QgsTextFormat()
    text.setFont(QFont())  # QGIS would try to download its default font
    text.setSize(size_pt)
    text.setColor(QColor("white"))
    halo = text.buffer()
    halo.setEnabled(True)
    halo.setSize(0.7)
    halo.setColor(QColor("#14202b"))
    text.setBuffer(halo)
    settings.setFormat(text)
    return settings


def set_labels(layer: QgsVectorLayer, settings: QgsPalLayerSettings) -> None:
    """Label every feature in the same way."""
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)
