"""The detections and tracks that Detect and Extract both write."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from qgis.core import (
    QgsFeature,
    QgsFields,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingOutputNumber,
    QgsProcessingParameterFeatureSink,
    QgsWkbTypes,
)

from ...common.feedback import Feedback
from ...common.translation import tr
from ...qgis_support.crs import crs_of
from ...qgis_support.presentation import present
from ..base import ElsdAlgorithm, Parameters
from .detection_layer import detection_feature, detection_fields
from .sinks import write_features
from .track_layer import TRACK_WKB_TYPE, track_feature, track_fields

if TYPE_CHECKING:
    from ...imagery.clip import FrameInfo
    from ...pipeline.detecting import Found
    from ...traffic.tracks import Track

OUTPUT = "OUTPUT"
TRACKS = "TRACKS"
COUNT = "COUNT"


class NewLayer(NamedTuple):
    """What to write to a sink."""

    fields: QgsFields
    wkb_type: QgsWkbTypes.Type
    features: Iterable[QgsFeature]


def add_vehicle_outputs(algorithm: ElsdAlgorithm) -> None:
    """Add the two layers, and the number of detections."""
    kinds = QgsProcessing.SourceType
    algorithm.add(
        QgsProcessingParameterFeatureSink(OUTPUT, tr("Detections"), kinds.TypeVectorPolygon),
        help=tr("A polygon for each vehicle in each frame, with its track, speed and heading."),
    )
    algorithm.add(
        QgsProcessingParameterFeatureSink(TRACKS, tr("Tracks"), kinds.TypeVectorLine, None, True),
        help=tr("A line for each vehicle, with its length, speeds and heading, and time in M."),
    )
    algorithm.addOutput(QgsProcessingOutputNumber(COUNT, tr("Number of detections")))


def write_vehicles(
    algorithm: ElsdAlgorithm,
    parameters: Parameters,
    context: QgsProcessingContext,
    feedback: Feedback,
    found: Found,
) -> Parameters:
    """Write and present those of the layers that were asked for, and give the results."""
    result, fields = found.result, detection_fields()
    features = (detection_feature(detection, fields) for detection in found.detections)
    detections = NewLayer(fields, QgsWkbTypes.Type.Polygon, features)
    written = write_detections_and_tracks(
        algorithm,
        parameters,
        context,
        feedback,
        detections,
        result.tracks,
        result.crs_wkt,
        result.frames,
    )
    return {COUNT: sum(result.counts.values()), **written}


def write_detections_and_tracks(
    algorithm: ElsdAlgorithm,
    parameters: Parameters,
    context: QgsProcessingContext,
    feedback: Feedback,
    detections: NewLayer,
    tracks: Iterable[Track],
    crs_wkt: str,
    frames: Sequence[FrameInfo],
) -> Parameters:
    """Write and present the sinks OUTPUT and TRACKS, and give the destinations of those written."""
    fields, results = track_fields(), {}
    lines = NewLayer(fields, TRACK_WKB_TYPE, (track_feature(track, fields) for track in tracks))
    for name, kind, layer in ((OUTPUT, "detections", detections), (TRACKS, "tracks", lines)):
        destination = write_features(
            algorithm, parameters, name, context, feedback, crs=crs_of(crs_wkt), **layer._asdict()
        )
        if destination:
            results[name] = destination
            present(context, destination, kind, frames)
    return results
