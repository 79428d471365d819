"""elsd:flows: trips between gates or zones, and a row for each crossing."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsGeometry,
    QgsLineString,
    QgsPoint,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingOutputNumber,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsWkbTypes,
)

from ..common.feedback import Feedback
from ..common.translation import tr
from ..evaluation.reports.page import noting_warnings
from ..qgis_support.presentation import present
from .base import Parameters
from .layers.place_input import Places, read_places
from .parameters.report import report_path
from .survey_base import SurveyAlgorithm

if TYPE_CHECKING:
    from ..traffic.survey import Columns

_FIRST_TO_LAST, _EACH_TO_NEXT = 0, 1
_MOST_OVERLAPS_NAMED = 5


class FlowsAlgorithm(SurveyAlgorithm):
    TRIPS = "TRIPS"
    EVENTS = "EVENTS"
    COUNT = "COUNT"

    def name(self) -> str:
        return "flows"

    def displayName(self) -> str:
        return tr("Count flows")

    def shortHelpString(self) -> str:
        return tr(
            "Counts the vehicles from each gate or zone to each other: the turns at a junction, "
            "or origins and destinations. Draw a line across each arm, or a polygon over it.\n"
            "It also lists every crossing, with its time, direction and speed, and the gap to the "
            "vehicle before. Only a trip that one track makes within the clip is counted."
        )

    def initAlgorithm(self, config: Any = None) -> None:
        kinds = QgsProcessing.SourceType
        self.add_places(
            tr("Gates or zones"),
            help=tr("Lines or polygons, in any CRS. Where zones overlap, the smallest counts."),
        )
        self.add_tracks()
        trips = [tr("From a vehicle's first place to its last"), tr("From each place to the next")]
        self.add(
            QgsProcessingParameterEnum(self.TRIPS, tr("Trips"), trips, defaultValue=_FIRST_TO_LAST),
            help=tr("They differ only for a vehicle that passes three or more places."),
        )
        self.add_duration()
        self.add(
            QgsProcessingParameterFeatureSink(self.OUTPUT, tr("Flows"), kinds.TypeVectorLine),
            help=tr("A line for each origin and destination between which a vehicle drove."),
        )
        self.add(
            QgsProcessingParameterFeatureSink(
                self.EVENTS, tr("Crossings"), kinds.TypeVectorPoint, None, True
            ),
            help=tr("A point for each crossing of a gate, or of a zone's edge."),
        )
        self.add_count_options()
        self.addOutput(QgsProcessingOutputNumber(self.COUNT, tr("Number of trips")))

    def execute(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: Feedback
    ) -> Parameters:
        from ..traffic import flows

        report = report_path(self, parameters, context)
        feedback, warnings = noting_warnings(feedback)
        survey = self.read_survey(parameters, context, feedback.part(0, 0.5))
        places = read_places(
            self._places, self._name_column, survey.samples, 1.0, feedback.part(0.5, 0.6)
        )
        if places.are_zones:
            stops, crossed, overlaps = flows.zone_stops(
                survey, places.shapes, feedback.part(0.6, 0.9)
            )
            _warn_of_overlaps(overlaps, places, feedback)
        else:
            stops, crossed = flows.gate_stops(survey, places.shapes, feedback.part(0.6, 0.9))
        each_to_next = self.parameterAsEnum(parameters, self.TRIPS, context) == _EACH_TO_NEXT
        trips, lines = flows.flows(survey, stops, each_to_next=each_to_next)
        crossings, points = flows.crossing_rows(survey, crossed)
        if not len(stops.feature):
            feedback.warn(tr("No track meets any feature. Check that the two layers overlap."))
        elif not len(lines):
            feedback.warn(
                tr("No track passes two of the places. Draw them closer together, or more of them.")
            )

        results: Parameters = {self.COUNT: int(trips["vehicles"].sum())}
        ways = ("in", "out") if places.are_zones else ("to_right", "to_left")
        events = _named(crossings, places, place="place_id")
        events["direction"] = [ways[0] if way > 0 else ways[1] for way in crossings["direction"]]
        for name, kind, columns, geometries, wkb_type in (
            (
                self.OUTPUT,
                "flows",
                _named(trips, places, origin="origin_id", destination="dest_id"),
                (QgsGeometry(QgsLineString(*line.T.tolist())) for line in lines),
                QgsWkbTypes.Type.LineString,
            ),
            (
                self.EVENTS,
                "crossings",
                events,
                (QgsGeometry(QgsPoint(*point)) for point in points.tolist()),
                QgsWkbTypes.Type.Point,
            ),
        ):
            destination = self.write_figures(
                name, columns, geometries, wkb_type, parameters, context, feedback
            )
            if destination:
                present(context, destination, kind)
                results[name] = destination
        if report:
            from ..traffic.report import write_flows_report

            facts = self.report_facts()
            write_flows_report(report, survey, places, trips, lines, crossings, warnings, facts)
            results[self.REPORT] = report
        return results


def _named(columns: Columns, places: Places, **id_fields: str) -> dict[str, Any]:
    """`columns` with the places' names, and at the end their feature ids, for joining."""
    named: dict[str, Any] = dict(columns)
    for field, id_field in id_fields.items():
        named[field] = [places.names[place] for place in columns[field]]
        named[id_field] = [places.ids[place] for place in columns[field]]
    return named


def _warn_of_overlaps(overlaps: list[tuple[int, int]], places: Places, feedback: Feedback) -> None:
    for larger, smaller in overlaps[:_MOST_OVERLAPS_NAMED]:
        feedback.warn(
            tr(
                "The zones “{larger}” and “{smaller}” overlap. "
                "A vehicle in both is taken to be in “{smaller}”."
            ).format(larger=places.names[larger], smaller=places.names[smaller])
        )
    if len(overlaps) > _MOST_OVERLAPS_NAMED:
        feedback.warn(tr("In all, {count} pairs of zones overlap.").format(count=len(overlaps)))
