"""Between QGIS's CRS objects and the WKT that the layers below QGIS use."""

from __future__ import annotations

from qgis.core import QgsCoordinateReferenceSystem, QgsMapLayer


def wkt_of(crs: QgsCoordinateReferenceSystem) -> str:
    """WKT for the pipeline; "" for no CRS."""
    if not crs.isValid():
        return ""
    return str(crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED))


def crs_of(wkt: str) -> QgsCoordinateReferenceSystem:
    return QgsCoordinateReferenceSystem.fromWkt(wkt) if wkt else QgsCoordinateReferenceSystem()


def is_real(crs: QgsCoordinateReferenceSystem) -> bool:
    """False for no CRS, and for the stand-ins that a GeoPackage has for none."""
    return bool(crs.isValid()) and '["Undefined ' not in wkt_of(crs)[:30]


def drop_stand_in(layer: QgsMapLayer) -> None:
    """QGIS draws a layer with no CRS as it is, but fails to reproject a stand-in, and complains."""
    if layer.crs().isValid() and not is_real(layer.crs()):
        layer.setCrs(QgsCoordinateReferenceSystem())
