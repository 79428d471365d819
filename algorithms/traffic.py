"""elsd:traffic: counts, flow and speed for each line or zone."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count
from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsFeature,
    QgsFields,
    QgsProcessingContext,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
)

from ..common.feedback import Feedback
from ..common.translation import tr
from ..evaluation.reports.page import noting_warnings
from ..qgis_support.compat import make_field
from ..qgis_support.presentation import present
from .base import Parameters
from .layers.figure_layer import figure_attributes, figure_kind
from .layers.layer_input import features_of, stored_name
from .layers.place_input import read_places
from .layers.sinks import write_features
from .parameters.factories import number
from .parameters.report import report_path
from .survey_base import SurveyAlgorithm

if TYPE_CHECKING:
    from ..traffic.survey import Columns

_COUNT_LINES, _ROAD_SEGMENTS = 0, 1


class TrafficAlgorithm(SurveyAlgorithm):
    LINE_MODE = "LINE_MODE"
    DISTANCE = "DISTANCE"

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
        self.add_places(
            tr("Lines or zones"),
            help=tr("Count lines, road segments or polygons, in any CRS. Attributes are kept."),
        )
        self.add_tracks()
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
        self.add_duration()
        self.add(
            QgsProcessingParameterFeatureSink(self.OUTPUT, tr("Traffic")),
            help=tr("The lines or zones with their counts, and speeds in metres a second."),
        )
        self.add_count_options()

    def execute(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: Feedback
    ) -> Parameters:
        from ..traffic import counts as traffic

        report = report_path(self, parameters, context)
        feedback, warnings = noting_warnings(feedback)
        survey = self.read_survey(parameters, context, feedback.part(0, 0.5))
        reach = self.parameterAsDouble(parameters, self.DISTANCE, context)
        places = read_places(
            self._places, self._name_column, survey.samples, reach, feedback.part(0.5, 0.6)
        )
        # The last row, of no shape, stands for every feature that is far from the tracks.
        listed: list[Any] = [*places.shapes, []]
        counting = feedback.part(0.6, 0.9)
        if places.are_zones:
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
            features=self._features(fields, places.ids, columns, feedback.part(0.9, 1)),
        )
        present(context, destination or "", "traffic")
        if not report:
            return {self.OUTPUT: destination}
        from ..traffic.report import write_counts_report

        write_counts_report(report, survey, places, columns, warnings, self.report_facts())
        return {self.OUTPUT: destination, self.REPORT: report}

    def _features(
        self, fields: QgsFields, ids: list[int], columns: Columns, feedback: Feedback
    ) -> Iterator[QgsFeature]:
        row_of = {feature_id: row for row, feature_id in enumerate(ids)}
        for place in features_of(self._places, feedback):
            figures = figure_attributes(columns, row_of.get(place.id(), -1))
            feature = QgsFeature(fields)
            feature.setGeometry(place.geometry())
            feature.setAttributes(place.attributes() + figures)
            yield feature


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
        fields.append(make_field(free, figure_kind(name)))
    return fields
