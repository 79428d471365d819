"""The detections and tracks that Detect and Extract both write."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import (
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
    from ...pipeline.detecting import Found

OUTPUT = "OUTPUT"
TRACKS = "TRACKS"
COUNT = "COUNT"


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
    results: Parameters = {COUNT: sum(found.result.counts.values())}
    polygons, lines = detection_fields(), track_fields()
    detections = (detection_feature(detection, polygons) for detection in found.detections)
    tracks = (track_feature(track, lines) for track in found.result.tracks)
    for name, kind, fields, wkb_type, features in (
        (OUTPUT, "detections", polygons, QgsWkbTypes.Type.Polygon, detections),
        (TRACKS, "tracks", lines, TRACK_WKB_TYPE, tracks),
    ):
        destination = write_features(
            algorithm,
            parameters,
            name,
            context,
            feedback,
            fields=fields,
            wkb_type=wkb_type,
            crs=crs_of(found.result.crs_wkt),
            features=features,
        )
        if destination:
            results[name] = destination
            present(context, destination, kind, found.result.frames)
    return results
