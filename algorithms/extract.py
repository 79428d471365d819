"""elsd:extract: vehicles from a decomposition."""

from __future__ import annotations

from qgis.core import QgsProcessingContext, QgsProcessingParameterRasterLayer

from ..common.errors import InputError
from ..common.feedback import Feedback
from ..common.translation import tr
from .base import ElsdAlgorithm, Parameters
from .layers.vehicle_outputs import add_vehicle_outputs, write_vehicles
from .parameters.detection import BRIDGED, add_detection_parameters, read_detection
from .parameters.frames import raster_path
from .parameters.solver import add_run_parameters, read_run


class ExtractAlgorithm(ElsdAlgorithm):
    FOREGROUND = "FOREGROUND"
    RESIDUAL = "RESIDUAL"
    BACKGROUND = "BACKGROUND"

    def name(self) -> str:
        return "extract"

    def displayName(self) -> str:
        return tr("Extract vehicles from a decomposition")

    def shortHelpString(self) -> str:
        return tr(
            "Finds vehicles in what Decompose wrote, just as Detect would. Use it to try another "
            "sensitivity or threshold without solving again."
        )

    def initAlgorithm(self, config: Parameters | None = None) -> None:
        self.add(
            QgsProcessingParameterRasterLayer(self.FOREGROUND, tr("Foreground")),
            help=tr("The foreground that Decompose wrote."),
        )
        for name, label in ((self.RESIDUAL, tr("Residual")), (self.BACKGROUND, tr("Background"))):
            self.add(
                QgsProcessingParameterRasterLayer(name, label, optional=True),
                help=tr("From the same run. Unset, it is looked for where that run wrote it."),
            )
        add_detection_parameters(self)
        add_run_parameters(self, solves=False)
        add_vehicle_outputs(self)

    def gather(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: Feedback
    ) -> None:
        from ..pipeline.decomposing import PARTS

        paths = {part: raster_path(parameters, part.upper(), context) for part in PARTS}
        self._inputs = {part: path for part, path in paths.items() if path}
        if "foreground" not in self._inputs:
            raise InputError(self.invalidRasterError(parameters, self.FOREGROUND))

    def execute(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: Feedback
    ) -> Parameters:
        from ..pipeline.decomposing import extracting

        with extracting(
            self._inputs,
            detection=read_detection(self, parameters, context),
            run=read_run(self, parameters, context),
            include_bridged=self.parameterAsBoolean(parameters, BRIDGED, context),
            feedback=feedback,
        ) as found:
            return write_vehicles(self, parameters, context, feedback, found)
