"""Keeping names and values from being run as formulas when a spreadsheet opens the file."""

from __future__ import annotations

import re

from qgis.core import QgsFeature, QgsField, QgsFields

# By GDAL's driver. XLSX needs none: GDAL stores every text in it as text.
_FORMULAS = {
    "CSV": re.compile(r"\s*(?:[=@]|[+-](?![\d.,]*$))"),
    "ODS": re.compile(r"of:="),
}


def defused_fields(fields: QgsFields, driver: str) -> QgsFields:
    """`fields`, with a quote before each name that would be a formula in the header."""
    safe = QgsFields()
    for field in map(QgsField, fields):
        field.setName(_defused(field.name(), driver))
        safe.append(field)
    return safe


def defuse_values(features: list[QgsFeature], driver: str) -> None:
    """Put a quote before each text that would be a formula, such as a frame named =SUM()."""
    for feature in features if driver in _FORMULAS else ():
        for index, value in enumerate(feature.attributes()):
            if isinstance(value, str):
                feature.setAttribute(index, _defused(value, driver))


def _defused(text: str, driver: str) -> str:
    return "'" + text if driver in _FORMULAS and _FORMULAS[driver].match(text) else text
