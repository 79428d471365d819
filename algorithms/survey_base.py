"""What the algorithms that count tracks have in common."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsGeometry,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFileDestination,
    QgsWkbTypes,
)

from ..common.feedback import Feedback
from ..common.translation import tr
from ..qgis_support.crs import crs_of
from .base import ElsdAlgorithm, Parameters
from .layers.attributes import make_fields
from .layers.figure_layer import figure_features, figure_kind
from .layers.layer_input import open_source, real_crs
from .layers.layer_kinds import Need, require
from .layers.place_input import name_column
from .layers.sinks import write_features
from .layers.track_input import TrackInput, crs_of_tracks
from .parameters.factories import number, optional_float

if TYPE_CHECKING:
    from ..traffic.survey import Survey

# Longer than a van, and shorter than the smallest buses and lorries.
_LONG_VEHICLE_M = 6.6


class SurveyAlgorithm(ElsdAlgorithm):
    """Reads `TRACKS`, and the lines or zones of `INPUT` if the subclass has that parameter."""

    GROUP = "traffic"
    INPUT = "INPUT"
    TRACKS = "TRACKS"
    DURATION = "DURATION"
    LONG_VEHICLE = "LONG_VEHICLE"
    NAME_FIELD = "NAME_FIELD"
    OUTPUT = "OUTPUT"
    REPORT = "REPORT"

    _places: QgsProcessingFeatureSource = None

    def add_places(self, description: str, *, help: str) -> None:
        """Add `INPUT`, a layer of lines or polygons."""
        kinds = QgsProcessing.SourceType
        types = [kinds.TypeVectorLine, kinds.TypeVectorPolygon]
        self.add(QgsProcessingParameterFeatureSource(self.INPUT, description, types), help=help)

    def add_tracks(self) -> None:
        """Add `TRACKS`."""
        types = [QgsProcessing.SourceType.TypeVectorLine]
        self.add(
            QgsProcessingParameterFeatureSource(self.TRACKS, tr("Tracks"), types),
            help=tr("One line for each vehicle, with time in seconds in M."),
        )

    def add_duration(self) -> None:
        """Add `DURATION`."""
        self.add(
            number(self.DURATION, tr("Duration of the clip (s)"), low=0.001),
            help=tr("Turns counts into vehicles an hour. Unset, it comes from the tracks."),
            advanced=True,
        )

    def add_count_options(self) -> None:
        """Add `NAME_FIELD`, `LONG_VEHICLE` and `REPORT`."""
        self.add(
            QgsProcessingParameterField(
                self.NAME_FIELD, tr("Field with the names"), None, self.INPUT, optional=True
            ),
            help=tr("Unset, a field called name, label or id, or else the feature's number."),
        )
        self.add(
            number(self.LONG_VEHICLE, tr("Length of a long vehicle (m)"), low=0.1),
            help=tr("Vehicles of at least this length are also counted apart. Unset, 6.6 m."),
            advanced=True,
        )
        self.add(
            QgsProcessingParameterFileDestination(
                self.REPORT, tr("Report"), tr("HTML files (*.html)"), None, True, False
            ),
            help=tr("One HTML file with a map, the counts and the speeds. It needs matplotlib."),
        )

    def gather(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: Feedback
    ) -> None:
        self._tracks = open_source(self, parameters, self.TRACKS, context)
        require(self._tracks, Need.TRACKS)
        if self.parameterDefinition(self.INPUT):
            self._places = open_source(self, parameters, self.INPUT, context)
            require(self._places, Need.PLACES)
            chosen = self.parameterAsString(parameters, self.NAME_FIELD, context)
            self._name_column = name_column(self._places, chosen)

    def read_survey(
        self,
        parameters: Parameters,
        context: QgsProcessingContext,
        feedback: Feedback,
        spacing: float = math.inf,
    ) -> Survey:
        """The tracks, sampled at least every `spacing` metres.

        They go into the CRS of the places, in which the places' edges are straight.
        """
        from ..traffic.samples import SPACING, sample_tracks
        from ..traffic.survey import Survey
        from ..traffic.tracks import log_what_is_missing

        duration = optional_float(self, parameters, self.DURATION, context)
        long_vehicle = optional_float(self, parameters, self.LONG_VEHICLE, context)
        feedback.stage(tr("Reading the tracks"))
        crs, transform = crs_of_tracks(self._tracks), None
        if self._places is not None:
            if crs and real_crs(self._places):
                crs = real_crs(self._places)
                transform = QgsCoordinateTransform(
                    self._tracks.sourceCrs(), self._places.sourceCrs(), context.transformContext()
                )
            elif crs or real_crs(self._places):
                feedback.warn(tr("One layer has no CRS, so both are taken to share coordinates."))
        tracks = TrackInput(self._tracks, transform, feedback.part(0, 0.5))
        samples = sample_tracks(
            tracks.lines, crs, tracks.timed, feedback.part(0.5, 1), min(spacing, SPACING)
        )
        if tracks.lines:
            log_what_is_missing(samples.is_scaled, tracks.timed, feedback)
        duration = tracks.duration(duration, feedback)
        feedback.stage(tr("Counting"))
        return Survey(
            samples, tracks.vehicles, duration, tracks.timed, long_vehicle or _LONG_VEHICLE_M
        )

    def write_figures(
        self,
        name: str,
        columns: Mapping[str, Any],
        geometries: Iterable[QgsGeometry],
        wkb_type: QgsWkbTypes.Type,
        parameters: Parameters,
        context: QgsProcessingContext,
        feedback: Feedback,
    ) -> str | None:
        """Write a new layer to the sink `name`, with geometries on the survey's map."""
        fields = make_fields({field: figure_kind(field) for field in columns})
        return write_features(
            self,
            parameters,
            name,
            context,
            feedback,
            fields=fields,
            wkb_type=wkb_type,
            crs=self._map_crs(),
            features=figure_features(columns, geometries, fields),
        )

    def _map_crs(self) -> QgsCoordinateReferenceSystem:
        if not crs_of_tracks(self._tracks):
            return crs_of("")
        has_own = self._places is not None and real_crs(self._places)
        return (self._places if has_own else self._tracks).sourceCrs()

    def report_facts(self) -> dict[str, object]:
        """The inputs, for the end of a report."""
        return {
            self.parameterDefinition(name).description(): source.sourceName()
            for name, source in ((self.INPUT, self._places), (self.TRACKS, self._tracks))
        }
