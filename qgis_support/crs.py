"""Between QGIS's CRS objects and the WKT that the layers below QGIS use."""

from __future__ import annotations

from qgis.core import QgsCoordinateReferenceSystem


def wkt_of(crs: QgsCoordinateReferenceSystem) -> str:
    """WKT for the pipeline; "" for no CRS."""
    if not crs.isValid():
        return ""
    return str(crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED))


def crs_of(wkt: str) -> QgsCoordinateReferenceSystem:
    return QgsCoordinateReferenceSystem.fromWkt(wkt) if wkt else QgsCoordinateReferenceSystem()
