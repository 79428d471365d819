"""elsd:detect, the main job."""

from __future__ import annotations

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingOutputNumber,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterRasterDestination,
)

from ..common.feedback import Feedback
from ..common.translation import tr
from ..evaluation.reports.page import noting_warnings
from ..qgis_support.presentation import present
from .base import Parameters
from .layers.vehicle_outputs import add_vehicle_outputs, write_vehicles
from .parameters.detection import BRIDGED, add_detection_parameters, read_detection
from .parameters.factories import raster_destination
from .parameters.frames import (
    WHOLE_FOOTPRINT,
    FrameAlgorithm,
    add_footprint_parameter,
    add_frame_parameters,
)
from .parameters.report import report_path
from .parameters.solver import add_run_parameters, add_solver_parameters, read_run, read_solver


class DetectAlgorithm(FrameAlgorithm):
    BACKGROUND_PER_FRAME = "BACKGROUND_PER_FRAME"
    BACKGROUND = "BACKGROUND"
    COLOUR_FRAMES = "COLOUR_FRAMES"
    FRAMES = "FRAMES"
    REPORT = "REPORT"
    RANK = "RANK"
    ITERATIONS = "ITERATIONS"

    def name(self) -> str:
        return "detect"

    def displayName(self) -> str:
        return tr("Detect moving vehicles")

    def shortHelpString(self) -> str:
        return tr(
            "Finds the moving vehicles in a satellite video. Choose a file, a folder of frames or "
            "raster layers, and run: the defaults adapt to the video.\n\n"
            "The frames are stabilised and split into a background and what moves over it. What "
            "travels is linked into tracks, with speeds where the frames have a place and a time."
        )

    def initAlgorithm(self, config: Parameters | None = None) -> None:
        add_frame_parameters(self)
        add_detection_parameters(self)
        self.add(
            QgsProcessingParameterBoolean(
                self.BACKGROUND_PER_FRAME, tr("A background band for each frame"), False
            ),
            help=tr("Otherwise the background is one band, the mean over the clip."),
            advanced=True,
        )
        add_solver_parameters(self)
        add_run_parameters(self)
        add_vehicle_outputs(self)
        self.add(
            QgsProcessingParameterRasterDestination(self.BACKGROUND, tr("Background"), None, True),
            help=tr("The scene without its moving vehicles."),
        )
        self.add(
            QgsProcessingParameterRasterDestination(
                self.FRAMES, tr("Stabilised frames"), None, True, False
            ),
            help=tr(
                "The exact grey values, a band a frame, to analyse. Far larger than the video."
            ),
        )
        self.add(
            QgsProcessingParameterFileDestination(
                self.REPORT, tr("Report"), tr("HTML files (*.html)"), None, True, False
            ),
            help=tr(
                "The tracks on the background, counts, speeds, warnings, and the solver's plots."
            ),
        )
        self.add(
            QgsProcessingParameterRasterDestination(self.COLOUR_FRAMES, tr("Video"), None, True),
            help=tr(
                "The stabilised frames, compressed and in colour, to play under the detections."
            ),
        )
        add_footprint_parameter(self)
        self.addOutput(QgsProcessingOutputNumber(self.RANK, tr("Rank of the background")))
        self.addOutput(QgsProcessingOutputNumber(self.ITERATIONS, tr("Iterations")))

    def execute(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: Feedback
    ) -> Parameters:
        from ..pipeline.detecting import detecting

        solver = read_solver(self, parameters, context)
        detection = read_detection(self, parameters, context)
        per_frame = self.parameterAsBoolean(parameters, self.BACKGROUND_PER_FRAME, context)
        background = raster_destination(self, parameters, self.BACKGROUND, context)
        stack = raster_destination(self, parameters, self.FRAMES, context)
        video = raster_destination(self, parameters, self.COLOUR_FRAMES, context)
        report = report_path(self, parameters, context)
        feedback, warnings = noting_warnings(feedback)
        with detecting(
            self._frames.source,
            clip=self._frames.clip,
            region=self._frames.region,
            stabilise=self._frames.stabilise,
            solver=solver,
            detection=detection,
            run=read_run(self, parameters, context),
            include_bridged=self.parameterAsBoolean(parameters, BRIDGED, context),
            background=background,
            background_per_frame=per_frame,
            frames=stack,
            colour_frames=video,
            with_overview=bool(report),
            whole_footprint=self.parameterAsBoolean(parameters, WHOLE_FOOTPRINT, context),
            feedback=feedback,
        ) as found:
            results = write_vehicles(self, parameters, context, feedback, found)
        summary = found.result
        if report:
            from ..pipeline.run_report import write_run_report

            frames = self._frames
            settings = {
                "source": frames.source,
                **{name: value for name, value in vars(frames.clip).items() if value is not None},
                "extent": frames.region.extent,
                "area": frames.region.area_wkb is not None,
                "stabilise": frames.stabilise,
                **vars(solver),
                **vars(detection),
            }
            write_run_report(report, summary, settings, warnings)
            results[self.REPORT] = report
        if background:
            results[self.BACKGROUND] = background
            present(context, background, "background", summary.frames if per_frame else None)
        for name, path in ((self.FRAMES, stack), (self.COLOUR_FRAMES, video)):
            if path:
                results[name] = path
                present(context, path, "frames", summary.frames)
        return {**results, self.RANK: summary.rank, self.ITERATIONS: summary.iterations}
