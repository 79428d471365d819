"""Fills in a dialog with the result that the user is working on."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsMapLayer, QgsProject, QgsVectorLayer, QgsWkbTypes

from ..qgis_support import temporal
from ..qgis_support.origin import clip_of, frames_of
from ..qgis_support.presentation import kind_of
from .review.results import layers_of_kind, partner_of


def suggested_parameters(
    algorithm: str, detections: QgsVectorLayer | None, active: QgsMapLayer | None
) -> dict[str, Any]:
    """Values for the dialog of `algorithm`. QGIS by itself offers any layer of the right shape.

    Args:
        algorithm: Its name, such as "traffic".
        detections: The layer in the panel.
        active: The layer that is selected in the Layers panel.
    """
    if algorithm == "detect":
        return frames_of(active) if active is not None and kind_of(active) == "snapshot" else {}
    if detections is None:
        return {}
    tracks = partner_of(detections, "tracks")
    suggestions: dict[str, dict[str, Any]] = {
        "georeference": {"INPUT": detections, "VIDEO": _video_of(detections)},
        "track": {"INPUT": detections, "DETECTIONS": "TEMPORARY_OUTPUT"},
        "traffic": {"TRACKS": tracks, "INPUT": _drawn_places(active)},
        "flows": {"TRACKS": tracks, "INPUT": _drawn_places(active)},
        "speedmap": {"TRACKS": tracks},
        "render": {**frames_of(detections), "DETECTIONS": detections},
        "evaluate": {"INPUT": detections, "TRUTH": _truth_of(detections)},
    }
    return {
        name: value.id() if isinstance(value, QgsMapLayer) else value
        for name, value in suggestions.get(algorithm, {}).items()
        if value is not None
    }


def _video_of(detections: QgsVectorLayer) -> QgsMapLayer | None:
    """That of the same run, or else one of the same frames on the same map."""
    timeline = temporal.timeline_of(detections)
    alike = (
        layer
        for layer in _of_the_same_clip(detections, "frames")
        if temporal.timeline_of(layer) == timeline and layer.crs() == detections.crs()
    )
    own = partner_of(detections, "frames")
    return own if own is not None else next(alike, None)


def _truth_of(detections: QgsVectorLayer) -> QgsMapLayer | None:
    return next(iter(_of_the_same_clip(detections, "truth")), None)


def _of_the_same_clip(detections: QgsVectorLayer, kind: str) -> list[QgsMapLayer]:
    return [layer for layer in layers_of_kind(kind) if clip_of(layer) == clip_of(detections)]


def _drawn_places(active: QgsMapLayer | None) -> QgsMapLayer | None:
    """The user's own lines or zones: the selected layer, or else the highest."""
    shapes = (QgsWkbTypes.GeometryType.LineGeometry, QgsWkbTypes.GeometryType.PolygonGeometry)
    nodes = QgsProject.instance().layerTreeRoot().findLayers()
    for layer in (active, *(node.layer() for node in nodes)):
        if (
            isinstance(layer, QgsVectorLayer)
            and layer.geometryType() in shapes
            and not kind_of(layer)
        ):
            return layer
    return None
