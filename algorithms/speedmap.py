"""elsd:speedmap: where traffic is slow, with no road layer."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsGeometry,
    QgsLineString,
    QgsPolygon,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterFeatureSink,
    QgsWkbTypes,
)

from ..common.feedback import Feedback
from ..common.translation import tr
from ..qgis_support.presentation import present
from .base import Parameters
from .parameters.factories import number, optional_float
from .survey_base import SurveyAlgorithm

_CELL_SIZE_M = 20


class SpeedMapAlgorithm(SurveyAlgorithm):
    CELL_SIZE = "CELL_SIZE"

    def name(self) -> str:
        return "speedmap"

    def displayName(self) -> str:
        return tr("Map speeds")

    def shortHelpString(self) -> str:
        return tr(
            "Shows where traffic is slow, from the tracks alone. Each square cell that a vehicle "
            "was in gets the mean speed there, the main direction, and the density in vehicles a "
            "square kilometre. Time spent waiting lowers the speed."
        )

    def initAlgorithm(self, config: Any = None) -> None:
        self.add_tracks()
        self.add(
            number(self.CELL_SIZE, tr("Cell size (m)"), default=_CELL_SIZE_M, low=1, high=100_000),
            help=tr("Smaller cells tell the carriageways apart. With no scale, pixels."),
        )
        self.add_duration()
        self.add(
            QgsProcessingParameterFeatureSink(
                self.OUTPUT, tr("Speed map"), QgsProcessing.SourceType.TypeVectorPolygon
            ),
            help=tr("The cells, with speeds in metres a second."),
        )

    def execute(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: Feedback
    ) -> Parameters:
        from ..traffic.speed_map import SAMPLES_ACROSS_A_CELL, speed_map

        size = optional_float(self, parameters, self.CELL_SIZE, context) or _CELL_SIZE_M
        spacing = size / SAMPLES_ACROSS_A_CELL
        survey = self.read_survey(parameters, context, feedback.part(0, 0.7), spacing)
        columns, rings = speed_map(survey, size)
        feedback.progress(0.9)
        if not len(rings):
            feedback.warn(tr("No tracks were found."))
        elif not (survey.timed and survey.samples.is_scaled):
            feedback.warn(
                tr(
                    "The tracks have no speeds, so neither has the map. Run “Track vehicles” on "
                    "the detections, with the frame rate and the pixel size."
                )
            )
        cells = (QgsGeometry(QgsPolygon(QgsLineString(*ring.T.tolist()))) for ring in rings)
        destination = self.write_figures(
            self.OUTPUT, columns, cells, QgsWkbTypes.Type.Polygon, parameters, context, feedback
        )
        present(context, destination or "", "speedmap")
        return {self.OUTPUT: destination}
