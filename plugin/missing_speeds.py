"""Says why a layer of detections has no speeds."""

from __future__ import annotations

from qgis.core import QgsFeatureRequest, QgsVectorLayer

from ..common.translation import tr
from ..qgis_support.crs import is_real
from ..qgis_support.styles.symbols import column


def why_no_speeds(detections: QgsVectorLayer) -> str:
    """The cause and the remedy; "" if the layer has speeds, or no vehicles."""
    if not _has_any(detections, "frame") or _has_any(detections, "speed_ms"):
        return ""
    if not _has_any(detections, "track_id"):
        return tr("There are no speeds, because there are no tracks. Run “Track vehicles”.")
    causes = []
    if not is_real(detections.crs()):
        causes.append(
            tr(
                "Speeds need a scale, and this clip is not on the map. Georeference the result, "
                "or give “Track vehicles” the pixel size."
            )
        )
    if not _has_any(detections, "seconds"):
        causes.append(
            tr(
                "Speeds need a clock, and these frames have no times. Give “Track vehicles” the "
                "frame rate."
            )
        )
    return " ".join(causes)


def _has_any(layer: QgsVectorLayer, field: str) -> bool:
    request = QgsFeatureRequest().setFilterExpression(f"{column(layer, field)} IS NOT NULL")
    request.setFlags(QgsFeatureRequest.Flag.NoGeometry).setLimit(1)
    return bool(list(layer.getFeatures(request)))
