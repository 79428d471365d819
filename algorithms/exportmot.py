"""elsd:exportmot: detections as MOT text, for other tools' scorers."""

from __future__ import annotations

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingOutputNumber,
    QgsProcessingParameterFileDestination,
)

from ..common.feedback import Feedback
from ..common.outputs import atomic_path
from ..common.translation import tr
from ..evaluation.formats.mot import write_mot
from .base import ElsdAlgorithm, Parameters
from .layers.box_layer import BoxLayer
from .parameters.labels import box_source, pixel_base_parameter, read_layer


class ExportMotAlgorithm(ElsdAlgorithm):
    GROUP = "evaluation"
    INPUT = "INPUT"
    PIXEL_BASE = "PIXEL_BASE"
    OUTPUT = "OUTPUT"
    COUNT = "COUNT"

    def name(self) -> str:
        return "exportmot"

    def displayName(self) -> str:
        return tr("Export detections as MOT text")

    def shortHelpString(self) -> str:
        return tr(
            "Writes a line for each detection: frame, id, left, top, width, height and score, in "
            "each frame's own pixels. TrackEval and motmetrics read this format."
        )

    def initAlgorithm(self, config: Parameters | None = None) -> None:
        self.add(
            box_source(self.INPUT, tr("Detections"), optional=False),
            help=tr("A layer with the fields frame, x_px, y_px, width_px and height_px."),
        )
        self.add(
            pixel_base_parameter(1),
            help=tr("MOT counts from 1. Choose 0 if the labels you will score against do."),
            advanced=True,
        )
        self.add(
            QgsProcessingParameterFileDestination(self.OUTPUT, tr("MOT text"), "MOT (*.txt *.csv)"),
            help=tr("Comma-separated, with no header. Frames count from 1."),
        )
        self.addOutput(QgsProcessingOutputNumber(self.COUNT, tr("Detections")))

    def gather(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: Feedback
    ) -> None:
        self._found = read_layer(self, parameters, self.INPUT, context)

    def execute(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: Feedback
    ) -> Parameters:
        path = self.parameterAsFileOutput(parameters, self.OUTPUT, context)
        boxes = BoxLayer(self._found.layer, feedback).side(with_shapes=False).in_pixels()
        pixel_base = self.parameterAsInt(parameters, self.PIXEL_BASE, context)
        with atomic_path(path) as temporary, open(temporary, "w", encoding="ascii") as file:
            write_mot(file, boxes, feedback, pixel_base=pixel_base)
        return {self.OUTPUT: path, self.COUNT: len(boxes)}
