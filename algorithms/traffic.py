"""elsd:traffic: counts, flow and speed for each line or zone."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import count
from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsCoordinateTransform,
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsGeometry,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsRectangle,
    QgsWkbTypes,
)

from ..common.feedback import Feedback
from ..common.translation import tr
from ..qgis_support.compat import make_field
from ..qgis_support.presentation import present
from .base import ElsdAlgorithm, Parameters
from .layers.layer_input import features_of, open_source, real_crs, stored_name, vertices_of
from .layers.layer_kinds import Need, require
from .layers.sinks import write_features
from .layers.track_input import TrackInput, crs_of_tracks
from .parameters.factories import number, optional_float

if TYPE_CHECKING:
    from ..traffic.counts import Columns, Survey

_COUNT_LINES, _ROAD_SEGMENTS = 0, 1
_COUNTS = ("vehicles", "to_right", "to_left", "forward", "backward")


class TrafficAlgorithm(ElsdAlgorithm):
    GROUP = "traffic"
    INPUT = "INPUT"
    TRACKS = "TRACKS"
    LINE_MODE = "LINE_MODE"
    DISTANCE = "DISTANCE"
    DURATION = "DURATION"
    OUTPUT = "OUTPUT"

    def name(self) -> str:
        return "traffic"

    def displayName(self) -> str:
        return tr("Count traffic")

    def shortHelpString(self) -> str:
        return tr(
            "Adds traffic figures to a copy of a line or polygon layer.\n"
            "Count lines get the vehicles that cross them each way, vehicles an hour and mean "
            "speed. Road segments get the same for the vehicles that drive along them. Polygons "
            "get the vehicles seen inside, the mean number present and their mean speed.\n"
            "Only moving vehicles are tracked, so parked ones are not counted."
        )

    def initAlgorithm(self, config: Any = None) -> None:
        kinds = QgsProcessing.SourceType
        self.add(
            QgsProcessingParameterFeatureSource(
                self.INPUT, tr("Lines or zones"), [kinds.TypeVectorLine, kinds.TypeVectorPolygon]
            ),
            help=tr("Count lines, road segments or polygons, in any CRS. Attributes are kept."),
        )
        self.add(
            QgsProcessingParameterFeatureSource(self.TRACKS, tr("Tracks"), [kinds.TypeVectorLine]),
            help=tr("One line for each vehicle, with time in seconds in M."),
        )
        modes = [tr("Count lines, drawn across the road"), tr("Road segments, drawn along it")]
        self.add(
            QgsProcessingParameterEnum(
                self.LINE_MODE, tr("The lines are"), modes, defaultValue=_COUNT_LINES
            ),
            help=tr(
                "Left, right and forward are as seen along a line from its start. Clip road "
                "segments to the frames, or their vehicles an hour come out too low."
            ),
        )
        self.add(
            number(self.DISTANCE, tr("Distance from a road segment (m)"), default=15, low=0.1),
            help=tr("A vehicle belongs to the nearest segment this close. With no scale, pixels."),
            advanced=True,
        )
        self.add(
            number(self.DURATION, tr("Duration of the clip (s)"), low=0.001),
            help=tr("Turns counts into vehicles an hour. Unset, it comes from the tracks."),
            advanced=True,
        )
        self.add(
            QgsProcessingParameterFeatureSink(self.OUTPUT, tr("Traffic")),
            help=tr("The lines or zones with their counts, and speeds in metres a second."),
        )

    def gather(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: Feedback
    ) -> None:
        self._places = open_source(self, parameters, self.INPUT, context)
        self._tracks = open_source(self, parameters, self.TRACKS, context)
        require(self._tracks, Need.TRACKS)
        require(self._places, Need.PLACES)
        kind = QgsWkbTypes.geometryType(self._places.wkbType())
        self._are_zones = kind == QgsWkbTypes.GeometryType.PolygonGeometry

    def execute(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: Feedback
    ) -> Parameters:
        from ..traffic import counts as traffic

        duration = optional_float(self, parameters, self.DURATION, context)
        survey = self._survey(context, duration, feedback.part(0, 0.5))
        reach = self.parameterAsDouble(parameters, self.DISTANCE, context)
        nearby = QgsFeatureRequest(QgsRectangle(*survey.samples.map_bounds(reach)))
        shapes = {
            feature.id(): self._shape(feature.geometry())
            for feature in features_of(self._places, feedback.part(0.5, 0.6), nearby)
        }
        # The last row, of no shape, stands for every feature that is far from the tracks.
        listed, counting = [*shapes.values(), []], feedback.part(0.6, 0.9)
        if self._are_zones:
            columns = traffic.zones(survey, listed, counting)
        elif self.parameterAsEnum(parameters, self.LINE_MODE, context) == _ROAD_SEGMENTS:
            columns = traffic.road_segments(survey, listed, reach, counting)
        else:
            columns = traffic.count_lines(survey, listed, counting)
        if not columns["vehicles"].any():
            feedback.warn(tr("No track meets any feature. Check that the two layers overlap."))
        fields = _output_fields(self._places.fields(), list(columns), feedback)
        destination = write_features(
            self,
            parameters,
            self.OUTPUT,
            context,
            feedback,
            fields=fields,
            wkb_type=self._places.wkbType(),
            crs=self._places.sourceCrs(),
            features=self._features(fields, list(shapes), columns, feedback.part(0.9, 1)),
        )
        present(context, destination or "", "traffic")
        return {self.OUTPUT: destination}

    def _survey(
        self, context: QgsProcessingContext, duration: float | None, feedback: Feedback
    ) -> Survey:
        """The tracks go into the features' CRS, in which those features' edges are straight."""
        from ..traffic.counts import Survey
        from ..traffic.samples import sample_tracks
        from ..traffic.tracks import log_what_is_missing

        tracks_crs, places_crs = crs_of_tracks(self._tracks), real_crs(self._places)
        transform = None
        if tracks_crs and places_crs:
            transform = QgsCoordinateTransform(
                self._tracks.sourceCrs(), self._places.sourceCrs(), context.transformContext()
            )
        elif tracks_crs or places_crs:
            feedback.warn(tr("One layer has no CRS, so both are taken to share coordinates."))
        tracks = TrackInput(self._tracks, transform, feedback.part(0, 0.5))
        crs = places_crs if transform is not None else tracks_crs
        samples = sample_tracks(tracks.lines, crs, tracks.timed, feedback.part(0.5, 1))
        if tracks.lines:
            log_what_is_missing(samples.is_scaled, tracks.timed, feedback)
        return Survey(samples, tracks.duration(duration, feedback), tracks.timed)

    def _shape(self, geometry: QgsGeometry) -> list[Any]:
        parts = (part for part in geometry.constParts() if not part.isEmpty())
        if not self._are_zones:
            return [vertices_of(line)[:, :2] for line in parts]
        return [
            [
                vertices_of(ring)[:, :2]
                for ring in (
                    part.exteriorRing(),
                    *map(part.interiorRing, range(part.numInteriorRings())),
                )
            ]
            for part in parts
        ]

    def _features(
        self, fields: QgsFields, ids: list[int], columns: Columns, feedback: Feedback
    ) -> Iterator[QgsFeature]:
        row_of = {feature_id: row for row, feature_id in enumerate(ids)}
        for place in features_of(self._places, feedback):
            row = row_of.get(place.id(), -1)
            figures = [_attribute(name, float(column[row])) for name, column in columns.items()]
            feature = QgsFeature(fields)
            feature.setGeometry(place.geometry())
            feature.setAttributes(place.attributes() + figures)
            yield feature


def _attribute(name: str, value: float) -> float | None:
    if math.isnan(value):
        return None
    return round(value) if name in _COUNTS else value


def _output_fields(kept: QgsFields, names: list[str], feedback: Feedback) -> QgsFields:
    """The input's fields as they are, then ours, numbered where a name is taken."""
    fields = QgsFields(kept)
    for name in names:
        taken = {field.lower() for field in fields.names()}
        free = name
        if {name, stored_name(name)} & taken:
            free = next(f"{name}_{n}" for n in count(2) if f"{name}_{n}" not in taken)
            feedback.info(
                tr("The input has a field {name}, so the new one is {free}.").format(
                    name=name, free=free
                )
            )
        fields.append(make_field(free, "int" if name in _COUNTS else "float"))
    return fields
