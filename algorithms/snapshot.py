"""elsd:snapshot: one frame of any clip, as a raster that QGIS can open."""

from __future__ import annotations

from qgis.core import QgsProcessingContext, QgsProcessingParameterRasterDestination

from ..common.feedback import Feedback
from ..common.translation import tr
from ..qgis_support.presentation import present
from .base import Parameters
from .parameters.factories import number, optional_int
from .parameters.frames import (
    FrameAlgorithm,
    add_band_parameter,
    add_place_parameters,
    add_source_parameters,
)


class SnapshotAlgorithm(FrameAlgorithm):
    GROUP = "frames"
    FRAME = "FRAME"
    OUTPUT = "OUTPUT"

    def name(self) -> str:
        return "snapshot"

    def displayName(self) -> str:
        return tr("Take a snapshot")

    def shortHelpString(self) -> str:
        return tr(
            "Saves one frame of a clip as a raster, in colour. Draw an extent or an area on it, "
            "or open it in the Georeferencer.\n\n"
            "The snapshot remembers its frame, so georeferencing made on it fits the clip."
        )

    def initAlgorithm(self, config: Parameters | None = None) -> None:
        add_source_parameters(self)
        self.add(
            number(self.FRAME, tr("Frame"), whole=True, low=1),
            help=tr("Counted from 1. Unset, the first, on which Detect draws its results."),
        )
        add_band_parameter(self)
        add_place_parameters(self, advanced=True)
        self.add(
            QgsProcessingParameterRasterDestination(self.OUTPUT, tr("Snapshot")),
            help=tr("The frame's own pixels. To georeference it, save it to a file."),
        )

    def execute(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: Feedback
    ) -> Parameters:
        from ..pipeline.viewing.snapshot import write_snapshot

        path = self.parameterAsOutputLayer(parameters, self.OUTPUT, context)
        frame = optional_int(self, parameters, self.FRAME, context)
        write_snapshot(self._frames.source, path, frame, self._frames.clip, feedback)
        present(context, path, "snapshot")
        return {self.OUTPUT: path}
