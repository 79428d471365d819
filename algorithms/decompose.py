"""elsd:decompose: D = B + S + E."""

from __future__ import annotations

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingOutputNumber,
    QgsProcessingParameterRasterDestination,
    QgsProcessingUtils,
)

from ..common.feedback import Feedback
from ..common.translation import tr
from ..qgis_support.presentation import present
from .base import Parameters
from .parameters.factories import raster_destination
from .parameters.frames import (
    WHOLE_FOOTPRINT,
    FrameAlgorithm,
    add_footprint_parameter,
    add_frame_parameters,
)
from .parameters.solver import add_run_parameters, add_solver_parameters, read_run, read_solver


class DecomposeAlgorithm(FrameAlgorithm):
    BACKGROUND = "BACKGROUND"
    FOREGROUND = "FOREGROUND"
    RESIDUAL = "RESIDUAL"
    RANK = "RANK"
    ITERATIONS = "ITERATIONS"
    OBJECTIVE = "OBJECTIVE"

    def name(self) -> str:
        return "decompose"

    def displayName(self) -> str:
        return tr("Decompose frames")

    def shortHelpString(self) -> str:
        return tr(
            "Splits the stabilised frames into a background, a foreground and a residual that add "
            "up to them. Each has a band a frame, in the input's units.\n\n"
            "Extract then finds the vehicles in them, as often as you like, without solving again."
        )

    def initAlgorithm(self, config: Parameters | None = None) -> None:
        add_frame_parameters(self)
        add_solver_parameters(self)
        add_run_parameters(self)
        for name, label, explanation in (
            (self.BACKGROUND, tr("Background"), tr("The scene without its moving vehicles.")),
            (self.FOREGROUND, tr("Foreground"), tr("What moves: zero nearly everywhere else.")),
            (self.RESIDUAL, tr("Residual"), tr("What is left: noise, and small misalignments.")),
        ):
            self.add(
                QgsProcessingParameterRasterDestination(name, label, None, True), help=explanation
            )
        add_footprint_parameter(self)
        self.addOutput(QgsProcessingOutputNumber(self.RANK, tr("Rank of the background")))
        self.addOutput(QgsProcessingOutputNumber(self.ITERATIONS, tr("Iterations")))
        self.addOutput(QgsProcessingOutputNumber(self.OBJECTIVE, tr("Objective")))

    def execute(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: Feedback
    ) -> Parameters:
        from ..pipeline.decomposing import PARTS, write_decomposition

        # Extract needs all three, so those not asked for are still written, as temporary files.
        outputs = {
            part: raster_destination(self, parameters, part.upper(), context)
            or QgsProcessingUtils.generateTempFilename(f"{part}.tif")
            for part in PARTS
        }
        summary = write_decomposition(
            self._frames.source,
            outputs,
            clip=self._frames.clip,
            region=self._frames.region,
            stabilise=self._frames.stabilise,
            solver=read_solver(self, parameters, context),
            run=read_run(self, parameters, context),
            whole_footprint=self.parameterAsBoolean(parameters, WHOLE_FOOTPRINT, context),
            feedback=feedback,
        )
        for part, path in outputs.items():
            present(context, path, part, summary.frames)
        return {
            **{part.upper(): path for part, path in outputs.items()},
            self.RANK: summary.rank,
            self.ITERATIONS: summary.iterations,
            self.OBJECTIVE: summary.objective,
        }
