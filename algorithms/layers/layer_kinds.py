"""What a vector layer holds, so that an algorithm can refuse the wrong one by name.

A dialog offers every layer of a fitting geometry, so a count line is easily taken for tracks.
"""

from __future__ import annotations

from enum import Enum, auto

import numpy as np
from qgis.core import QgsFeatureRequest, QgsProcessingFeatureSource, QgsWkbTypes

from ...common.errors import InputError
from ...common.feedback import Feedback
from ...common.translation import tr
from .layer_input import features_of, field_index, vertices_of

# Lines with no M are still tracks if a field says so: ours, or those of "Points to path".
_TRACK_FIELDS = ("track_id", "duration_s", "clip_s", "track", "traj_id", "trajectory_id", "begin")
_FEATURES_SEARCHED_FOR_M = 100


class Kind(Enum):
    """What a layer holds. The last four are layers with no sign of being a result of ours."""

    DETECTIONS = auto()
    TRACKS = auto()
    MATCHES = auto()
    CROSSINGS = auto()
    POINTS = auto()
    LINES = auto()
    POLYGONS = auto()
    TABLE = auto()


class Need(Enum):
    """What a parameter needs, as the kinds of layer that will do."""

    DETECTIONS = (Kind.DETECTIONS, Kind.POINTS, Kind.POLYGONS)
    BOXES = (Kind.DETECTIONS, Kind.POINTS, Kind.POLYGONS, Kind.LINES, Kind.TABLE)
    TRACKS = (Kind.TRACKS,)
    PLACES = (Kind.LINES, Kind.POLYGONS)


def require(source: QgsProcessingFeatureSource, need: Need) -> None:
    """Raise `InputError`, saying what the layer holds and what to choose, unless it will do."""
    kind = kind_of(source)
    if kind in need.value or _serves_as(source, kind, need):
        return
    holds = {
        Kind.DETECTIONS: tr("detections"),
        Kind.TRACKS: tr("tracks"),
        Kind.MATCHES: tr("the hits, misses and false alarms of an evaluation"),
        Kind.CROSSINGS: tr("the crossings of gates or zones"),
        Kind.POINTS: tr("points"),
        Kind.LINES: tr("lines with no time in M and no field track_id"),
        Kind.POLYGONS: tr("polygons"),
        Kind.TABLE: tr("rows with no geometry"),
    }
    message = {
        Need.DETECTIONS: tr(
            "{layer} is not detections: it holds {kind}. It must hold points or polygons, one "
            "for each vehicle in each frame, such as the Detections of “Detect moving vehicles”."
        ),
        Need.BOXES: tr(
            "{layer} is not detections or labels: it holds {kind}. Choose a layer with a feature "
            "for each vehicle in each frame."
        ),
        Need.TRACKS: tr(
            "{layer} is not tracks: it holds {kind}. It must hold tracks, such as the Tracks of "
            "“Detect moving vehicles” or “Track vehicles”."
        ),
        Need.PLACES: tr(
            "{layer} is not a place to count at: it holds {kind}. It must hold lines or "
            "polygons that you have drawn across or around the roads."
        ),
    }
    raise InputError(message[need].format(layer=source.sourceName(), kind=holds[kind]))


def kind_of(source: QgsProcessingFeatureSource) -> Kind:
    """Judge by the geometry, the fields and a few values, so any format and size will do."""

    def has(*names: str) -> bool:
        return all(field_index(source.fields(), name) is not None for name in names)

    types = QgsWkbTypes.GeometryType
    geometry = QgsWkbTypes.geometryType(source.wkbType())
    if geometry == types.LineGeometry:
        is_tracks = any(map(has, _TRACK_FIELDS)) or _has_time_in_m(source)
        return Kind.TRACKS if is_tracks else Kind.LINES
    # Matches that are filtered down to the detections, or to the labels, are just that.
    if has("outcome", "label_id") and {"miss", "false_alarm"} <= _values(source, "outcome", 4):
        return Kind.MATCHES
    if has("place_id", "direction", "gap_s"):
        return Kind.CROSSINGS
    if geometry not in (types.PointGeometry, types.PolygonGeometry):
        return Kind.TABLE
    # Detections that were buffered and dissolved into a zone keep their fields, but one frame.
    if has("frame", "x_px", "y_px") and len(_values(source, "frame", 2)) > 1:
        return Kind.DETECTIONS
    return Kind.POINTS if geometry == types.PointGeometry else Kind.POLYGONS


def _serves_as(source: QgsProcessingFeatureSource, kind: Kind, need: Need) -> bool:
    """Lines that only look like another program's tracks may be roads, with mileage in M."""
    if kind is not Kind.TRACKS:
        return False
    fields = source.fields()
    if need is Need.PLACES:
        return field_index(fields, "first_frame") is None
    return need is Need.BOXES and field_index(fields, "frame") is not None


def _values(source: QgsProcessingFeatureSource, field: str, most: int) -> set[str]:
    return set(map(str, source.uniqueValues(field_index(source.fields(), field), most)))


def _has_time_in_m(source: QgsProcessingFeatureSource) -> bool:
    """A line drawn by hand into a layer with M has the same M, or none, at every vertex."""
    if not QgsWkbTypes.hasM(source.wkbType()):
        return False
    first = QgsFeatureRequest().setLimit(_FEATURES_SEARCHED_FOR_M)
    geometries = [feature.geometry() for feature in features_of(source, Feedback(), first)]
    return not geometries or any(
        (np.abs(np.diff(vertices_of(part)[:, 2])) > 0).any()
        for geometry in geometries
        for part in geometry.constParts()
    )
