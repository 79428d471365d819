"""elsd:buildstack: any source as one stabilised, georeferenced, timed GeoTIFF."""

from __future__ import annotations

from qgis.core import QgsProcessingContext, QgsProcessingParameterRasterDestination

from ..common.feedback import Feedback
from ..common.translation import tr
from ..qgis_support.presentation import present
from .base import Parameters
from .parameters.frames import (
    WHOLE_FOOTPRINT,
    FrameAlgorithm,
    add_footprint_parameter,
    add_frame_parameters,
)


class BuildStackAlgorithm(FrameAlgorithm):
    GROUP = "frames"
    OUTPUT = "OUTPUT"

    def name(self) -> str:
        return "buildstack"

    def displayName(self) -> str:
        return tr("Build a frame stack")

    def shortHelpString(self) -> str:
        return tr(
            "Turns a video, a zip or a folder of frames into one stabilised, georeferenced GeoTIFF "
            "with a band a frame.\n\n"
            "It keeps each frame's name, time and transform, so detecting on it gives what "
            "detecting on the source gives."
        )

    def initAlgorithm(self, config: Parameters | None = None) -> None:
        add_frame_parameters(self)
        self.add(
            QgsProcessingParameterRasterDestination(self.OUTPUT, tr("Video")),
            help=tr("The stabilised frames, a band each, which play under the detections."),
        )
        add_footprint_parameter(self)

    def execute(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: Feedback
    ) -> Parameters:
        from ..pipeline.loading import build_stack

        path = self.parameterAsOutputLayer(parameters, self.OUTPUT, context)
        frames = build_stack(
            self._frames.source,
            path,
            clip=self._frames.clip,
            region=self._frames.region,
            stabilise=self._frames.stabilise,
            whole_footprint=self.parameterAsBoolean(parameters, WHOLE_FOOTPRINT, context),
            feedback=feedback,
        )
        present(context, path, "frames", frames)
        return {self.OUTPUT: path}
