"""Lets a data provider find one frame's detections, so that QGIS need not test every feature.

QGIS hands a filter to SQL only if all of it is fields and constants, and a filter by the map's time
is neither. So the player names each layer's frame in a static variable of the map.
The style's test then folds to a comparison of "frame" with a number, and the test of times to true.
Without the variable, as in a layout or without the plugin, both tests work by the map's time.
"""

from __future__ import annotations

from typing import Any

from qgis.core import QgsExpressionContextScope, QgsRuleBasedRenderer, QgsVectorLayer

_VARIABLE = "elsd_frames"
FRAME = f"map_get(@{_VARIABLE}, @layer_id)"


def choose(hinted: str, otherwise: str) -> str:
    """One expression where `FRAME` is given, and another where not. No function may wrap it."""
    return f"CASE WHEN {FRAME} IS NOT NULL THEN {hinted} ELSE {otherwise} END"


def follows_hint(layer: Any) -> bool:
    """Whether the layer's style picks the frame itself. One that the user chose does not."""
    renderer = layer.renderer() if isinstance(layer, QgsVectorLayer) else None
    rules = renderer.rootRule().children() if isinstance(renderer, QgsRuleBasedRenderer) else []
    return bool(rules) and all(FRAME in rule.filterExpression() for rule in rules)


def give(scope: QgsExpressionContextScope, frames: dict[str, int]) -> None:
    """Name the frame of each of these layers, by its id, and of no other."""
    scope.setVariable(_VARIABLE, frames, True)
