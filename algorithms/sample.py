"""`elsd:sample`: a synthetic scene to try the other algorithms on."""

from __future__ import annotations

from typing import NamedTuple

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterRasterDestination,
    QgsWkbTypes,
)

from ..common.feedback import Feedback
from ..common.translation import tr
from ..qgis_support.crs import crs_of
from ..qgis_support.presentation import present
from ..synthetic.settings import RANGES, SceneSettings
from .base import ElsdAlgorithm, Parameters
from .layers.detection_layer import detection_feature, detection_fields
from .layers.sinks import write_features
from .parameters.factories import is_set, number

_WHOLE = ("seed", "width", "height", "frames", "vehicles")


class _Setting(NamedTuple):
    parameter: str
    field: str
    label: str
    help: str


def _settings() -> list[_Setting]:
    rows = [
        ("SEED", "seed", tr("Seed"), tr("Each number gives another town.")),
        ("WIDTH", "width", tr("Width"), tr("Of a frame, in pixels.")),
        ("HEIGHT", "height", tr("Height"), tr("Of a frame, in pixels.")),
        ("FRAMES", "frames", tr("Frames"), tr("The length of the clip.")),
        (
            "VEHICLES",
            "vehicles",
            tr("Vehicles"),
            tr("Moving at once, a few of them just out of sight. Unset, it suits the area."),
        ),
        ("FRAME_RATE", "frame_rate", tr("Frame rate"), tr("Frames a second.")),
        ("PIXEL_SIZE", "pixel_size_m", tr("Pixel size"), tr("In metres.")),
        ("NOISE", "noise", tr("Noise"), tr("Its standard deviation, in grey levels of 0 to 255.")),
        ("JITTER", "jitter_px", tr("Jitter"), tr("The camera's typical shake, in pixels.")),
        ("DRIFT", "drift_px", tr("Drift"), tr("How far the view moves in the clip, in pixels.")),
        (
            "LIGHT_CHANGE",
            "light_change",
            tr("Change of light"),
            tr("0.1 makes the last frame about a tenth brighter than the first."),
        ),
    ]
    return [_Setting(*row) for row in rows]


class SampleAlgorithm(ElsdAlgorithm):
    GROUP = "frames"
    OUTPUT = "OUTPUT"
    TRUTH = "TRUTH"

    def name(self) -> str:
        return "sample"

    def displayName(self) -> str:
        return tr("Make a sample scene")

    def shortHelpString(self) -> str:
        return tr(
            "Makes a synthetic satellite video of an imaginary town, with the true position, "
            "speed and heading of every moving vehicle. Use it to try detection and evaluation."
        )

    def initAlgorithm(self, config: Parameters | None = None) -> None:
        for name, field, label, text in _settings():
            low, high = RANGES[field]
            whole, default = field in _WHOLE, getattr(SceneSettings, field)
            parameter = number(name, label, whole=whole, default=default, low=low, high=high)
            self.add(parameter, help=text, advanced=not whole)
        self.add(
            QgsProcessingParameterRasterDestination(self.OUTPUT, tr("Sample video")),
            help=tr("A georeferenced raster with a band per frame, not yet stabilised."),
        )
        polygons = QgsProcessing.SourceType.TypeVectorPolygon
        self.add(
            QgsProcessingParameterFeatureSink(
                self.TRUTH, tr("True vehicles"), polygons, optional=True, createByDefault=True
            ),
            help=tr("A polygon for each moving vehicle in each frame."),
        )

    def execute(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: Feedback
    ) -> Parameters:
        from ..pipeline.sample import SampleClip

        settings = self._scene_settings(parameters, context)
        path = self.parameterAsOutputLayer(parameters, self.OUTPUT, context)

        clip = SampleClip(settings, feedback.part(0, 0.1))
        fields = detection_fields()
        with clip.written_to(path, feedback.part(0.1, 0.7)):
            vehicles = clip.vehicles(feedback.part(0.7, 1))
            truth = write_features(
                self,
                parameters,
                self.TRUTH,
                context,
                feedback,
                fields=fields,
                wkb_type=QgsWkbTypes.Type.Polygon,
                crs=crs_of(clip.georeference.crs_wkt),
                features=(detection_feature(vehicle, fields) for vehicle in vehicles),
            )
        results = {self.OUTPUT: path}
        present(context, path, "frames", clip.frames)
        if truth:
            results[self.TRUTH] = truth
            present(context, truth, "truth", clip.frames)
        return results

    def _scene_settings(
        self, parameters: Parameters, context: QgsProcessingContext
    ) -> SceneSettings:
        values = {}
        for name, field, *_ in _settings():
            if is_set(parameters, name):
                read = self.parameterAsInt if field in _WHOLE else self.parameterAsDouble
                values[field] = read(parameters, name, context)
        return SceneSettings(**values)
