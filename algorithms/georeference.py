"""elsd:georeference: finished detections put on the map, without detecting again."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import islice
from typing import TYPE_CHECKING, Any

import numpy as np
from qgis.core import (
    QgsFeature,
    QgsGeometry,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterRasterLayer,
)
from qgis.PyQt.QtGui import QTransform

from ..common.errors import InputError, ParameterError
from ..common.feedback import Feedback
from ..common.outputs import protect_inputs
from ..common.translation import tr
from ..qgis_support.presentation import present
from .base import ElsdAlgorithm, Parameters
from .layers.detection_input import DetectionInput, frame_column, read_detections
from .layers.frame_names import frame_names
from .layers.layer_input import as_number, features_of, field_index, open_source, real_crs
from .layers.layer_kinds import Need, require
from .layers.vehicle_outputs import NewLayer, write_detections_and_tracks
from .parameters.factories import raster_destination
from .parameters.frames import add_place_parameters, raster_path, read_place

if TYPE_CHECKING:
    from ..pipeline.placing import Placement
    from ..traffic.track_rebuild import Rebuilt

_BATCH = 2000


class GeoreferenceAlgorithm(ElsdAlgorithm):
    INPUT = "INPUT"
    VIDEO = "VIDEO"
    OUTPUT = "OUTPUT"
    TRACKS = "TRACKS"
    PLACED_VIDEO = "PLACED_VIDEO"

    def name(self) -> str:
        return "georeference"

    def displayName(self) -> str:
        return tr("Georeference detections")

    def shortHelpString(self) -> str:
        return tr(
            "Puts finished detections on the map, with true speeds and headings, and without "
            "detecting again. Corrections made by hand are kept.\n\n"
            "Take a snapshot, place a few points on it in the Georeferencer, and give the saved "
            "points here."
        )

    def initAlgorithm(self, config: Parameters | None = None) -> None:
        kinds = QgsProcessing.SourceType
        self.add(
            QgsProcessingParameterFeatureSource(
                self.INPUT, tr("Detections"), [kinds.TypeVectorPolygon, kinds.TypeVectorPoint]
            ),
            help=tr("One feature for each vehicle in each frame."),
        )
        add_place_parameters(self, required=True)
        self.add(
            QgsProcessingParameterRasterLayer(self.VIDEO, tr("Video"), optional=True),
            help=tr(
                "The Video of the same run, to place it too. It is needed for a warped raster, "
                "and for detections that are on a map already."
            ),
        )
        self.add(
            QgsProcessingParameterFeatureSink(self.OUTPUT, tr("Detections")),
            help=tr("The detections on the map, with speeds and headings measured there."),
        )
        self.add(
            QgsProcessingParameterFeatureSink(
                self.TRACKS, tr("Tracks"), kinds.TypeVectorLine, None, True
            ),
            help=tr("One line for each vehicle, with time in seconds in M."),
        )
        self.add(
            QgsProcessingParameterRasterDestination(self.PLACED_VIDEO, tr("Video"), None, True),
            help=tr("A copy of the video on the map. It is written only if a video is given."),
        )

    def gather(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: Feedback
    ) -> None:
        self._source = open_source(self, parameters, self.INPUT, context)
        require(self._source, Need.DETECTIONS)
        self._frame_column = frame_column(self._source.fields(), "", self._source.sourceName())
        self._options = read_place(self, parameters, context)
        self._video = raster_path(parameters, self.VIDEO, context)
        if not self._options.georeference_file:
            raise ParameterError(tr("Give the georeferencing file."))

    def execute(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: Feedback
    ) -> Parameters:
        from ..pipeline.placing import place_detections
        from ..pipeline.viewing.video_layer import VideoLayer

        source, layer = self._source, self._source.sourceName()
        video = VideoLayer(self._video) if self._video else None
        feedback.stage(tr("Reading the detections"))
        read = read_detections(source, self._frame_column, feedback.part(0, 0.15))
        if not read.feature_ids:
            raise InputError(tr("{layer} has no detections to place.").format(layer=layer))
        names = frame_names(source, self._frame_column, read)
        placement = place_detections(
            read.table, layer, bool(real_crs(source)), video, self._options, feedback, names
        )
        protect_inputs(placement.georeference.files)
        rebuilt = _measured(read, placement, feedback.part(0.15, 0.2))

        moved = self._moved(read, rebuilt, placement, feedback.part(0.2, 0.4))
        results = write_detections_and_tracks(
            self,
            parameters,
            context,
            feedback,
            NewLayer(source.fields(), source.wkbType(), moved),
            rebuilt.tracks,
            placement.georeference.crs_wkt,
            video.frames if video else rebuilt.frames,
        )
        path = video and raster_destination(self, parameters, self.PLACED_VIDEO, context)
        if video and path:
            video.save_placed(path, placement.of_the_grid(), feedback.part(0.4, 1))
            results[self.PLACED_VIDEO] = path
            present(context, path, "frames", video.frames)
        return results

    def _moved(
        self, read: DetectionInput, rebuilt: Rebuilt, placement: Placement, feedback: Feedback
    ) -> Iterator[QgsFeature]:
        fields, layer = self._source.fields(), self._source.sourceName()
        columns = [field_index(fields, name) for name in ("speed_ms", "heading")]
        track = field_index(fields, "track_id")
        seen = dict(zip(read.feature_ids, zip(rebuilt.table["speed_ms"], rebuilt.table["heading"])))
        gaps = rebuilt.bridged
        bridged = dict(zip(zip(gaps.track_id, gaps.frame), zip(gaps.speed_ms, gaps.heading)))
        remaining = features_of(self._source, feedback)
        while batch := list(islice(remaining, _BATCH)):
            geometries = _on_the_map([feature.geometry() for feature in batch], placement)
            for feature, geometry in zip(batch, geometries):
                motion: Any = seen.get(feature.id())
                if motion is None and track is not None and fields[track].isNumeric():
                    frame = as_number(feature[self._frame_column], layer)
                    motion = bridged.get((as_number(feature[track], layer), frame))
                for column, value in zip(columns, motion or (math.nan, math.nan)):
                    if column is not None:
                        feature.setAttribute(column, None if math.isnan(value) else float(value))
                feature.setGeometry(geometry)
                yield feature


def _measured(read: DetectionInput, placement: Placement, feedback: Feedback) -> Rebuilt:
    from ..traffic.track_rebuild import rebuild_tracks

    table = {name: values for name, values in read.table.items() if not name.startswith("map_")}
    table["x"], table["y"] = placement.to_map(np.column_stack([table["x"], table["y"]])).T
    crs = placement.georeference.crs_wkt
    if crs:  # without one, the old speeds are all that tells the scale
        del table["speed_ms"]
    return rebuild_tracks(
        table, crs, pixel_size_m=placement.georeference.pixel_size_m, feedback=feedback
    )


def _on_the_map(geometries: list[QgsGeometry], placement: Placement) -> list[QgsGeometry]:
    """A vehicle is so small that the transform is linear across it."""
    shapes = [geometry for geometry in geometries if not geometry.isEmpty()]
    centres = np.array([(p.x(), p.y()) for p in (each.centroid().asPoint() for each in shapes)])
    centres, step = centres.reshape(-1, 2), placement.earlier.pixel_size
    placed = placement.to_map(centres)
    along_x, along_y = (
        (placement.to_map(centres + offset) - placed) / step for offset in step * np.eye(2)
    )
    origins = placed - centres[:, :1] * along_x - centres[:, 1:] * along_y
    for geometry, numbers in zip(shapes, np.hstack([along_x, along_y, origins]).tolist()):
        geometry.transform(QTransform(*numbers))
    return geometries
