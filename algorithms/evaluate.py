"""elsd:evaluate: detections against labels."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingOutputNumber,
    QgsProcessingParameterFeatureSink,
    QgsWkbTypes,
)

from ..common.errors import ParameterError
from ..common.feedback import Feedback
from ..common.translation import tr
from ..evaluation.labels import Labels, describe_size, read_labels
from ..qgis_support.crs import crs_of
from ..qgis_support.presentation import present
from .base import ElsdAlgorithm, Parameters
from .layers.attributes import make_fields
from .layers.box_layer import BoxLayer
from .layers.match_layer import (
    MATCH_FIELDS,
    SCORE_FIELDS,
    match_features,
    score_values,
    table_features,
)
from .layers.sinks import write_features
from .parameters.factories import is_set, number, optional_int
from .parameters.labels import (
    add_label_parameters,
    box_file,
    box_source,
    read_label_choice,
    read_layer_or_file,
)
from .parameters.report import REPORT, add_report_parameter, report_path

if TYPE_CHECKING:
    from ..evaluation.assessment import Assessment
    from ..evaluation.map_shapes import Plane, Side

# Below this F1, labels for images of another size are a likely cause.
_POOR_F1 = 0.5


class EvaluateAlgorithm(ElsdAlgorithm):
    """Scores a layer or a file of detections against labels."""

    GROUP = "evaluation"
    INPUT = "INPUT"
    INPUT_FILE = "INPUT_FILE"
    INPUT_PIXEL_BASE = "INPUT_PIXEL_BASE"
    FIRST_FRAME = "FIRST_FRAME"
    LAST_FRAME = "LAST_FRAME"
    FRAME_WIDTH = "FRAME_WIDTH"
    FRAME_HEIGHT = "FRAME_HEIGHT"
    MATCHES = "MATCHES"
    BY_FRAME = "BY_FRAME"

    def name(self) -> str:
        return "evaluate"

    def displayName(self) -> str:
        return tr("Evaluate detections")

    def shortHelpString(self) -> str:
        return tr(
            "Matches detections to labels, one to one in each frame, and gives recall, precision "
            "and F1. Where both have ids it also gives MOTA and IDF1. The layer of matches shows "
            "each hit, miss and false alarm on the map."
        )

    def initAlgorithm(self, config: Parameters | None = None) -> None:
        self.add(
            box_source(self.INPUT, tr("Detections"), optional=True),
            help=tr("Any layer with a frame field."),
        )
        self.add(
            box_file(self.INPUT_FILE, tr("Detections as a file")),
            help=tr("Instead of a layer: another detector's results, or a second set of labels."),
            advanced=True,
        )
        add_label_parameters(self, labelled_only=False)
        for name, title in (
            (self.FIRST_FRAME, tr("First frame")),
            (self.LAST_FRAME, tr("Last frame")),
        ):
            self.add(
                number(name, title, whole=True, low=1),
                help=tr(
                    "Scores part of the video. Frames count from 1, and both ends are included."
                ),
                advanced=True,
            )
        kinds = QgsProcessing.SourceType
        self.add(
            QgsProcessingParameterFeatureSink(
                self.MATCHES,
                tr("Matches"),
                kinds.TypeVectorPolygon,
                optional=True,
                createByDefault=True,
            ),
            help=tr("A box for each hit, miss and false alarm."),
        )
        self.add(
            QgsProcessingParameterFeatureSink(
                self.BY_FRAME,
                tr("Scores by frame"),
                kinds.TypeVector,
                optional=True,
                createByDefault=False,
            ),
            help=tr("A table with a row for each frame."),
        )
        add_report_parameter(self)
        title = tr("Number of the detections' first pixel")
        self.add(
            number(self.INPUT_PIXEL_BASE, title, whole=True, low=0, high=1),
            help=tr("0 or 1, for detections in a file. Unset, it follows the labels' setting."),
            advanced=True,
        )
        for name, title in (
            (self.FRAME_WIDTH, tr("Frame width")),
            (self.FRAME_HEIGHT, tr("Frame height")),
        ):
            self.add(
                number(name, title, whole=True, low=1),
                help=tr("In pixels. Files that declare another image size are scaled to it."),
                advanced=True,
            )
        for name, title in {
            "RECALL": tr("Recall"),
            "PRECISION": tr("Precision"),
            "F1": "F1",
            "HITS": tr("Hits"),
            "MISSES": tr("Misses"),
            "FALSE_ALARMS": tr("False alarms"),
            "ZERO_SIZE": tr("Labels of zero size"),
            "MOTA": "MOTA",
            "IDF1": "IDF1",
        }.items():
            self.addOutput(QgsProcessingOutputNumber(name, title))

    def gather(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: Feedback
    ) -> None:
        self._found = read_layer_or_file(self, parameters, self.INPUT, context)
        self._labels = read_label_choice(self, parameters, context)
        self._found_pixel_base = optional_int(self, parameters, self.INPUT_PIXEL_BASE, context)
        width, height = (
            optional_int(self, parameters, name, context)
            for name in (self.FRAME_WIDTH, self.FRAME_HEIGHT)
        )
        if bool(width) != bool(height):
            raise ParameterError(tr("Give both the frames' width and their height, or neither."))
        self._frame_size = (width, height) if width and height else None

    def execute(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: Feedback
    ) -> Parameters:
        from ..evaluation.assessment import assess
        from ..evaluation.map_shapes import common_plane
        from ..evaluation.reports.assessment_report import write_report

        report = report_path(self, parameters, context)
        found, truth = self._read(is_set(parameters, self.MATCHES), feedback.part(0, 0.3))
        plane = common_plane(found, truth)
        first, last = (
            optional_int(self, parameters, n, context) for n in (self.FIRST_FRAME, self.LAST_FRAME)
        )
        assessment = assess(
            plane.found,
            plane.truth,
            self._labels.rule,
            first_frame=first,
            last_frame=last,
            labelled_only=self._labels.labelled_only,
            pixel_base=None if plane.by_geometry else truth.labels.pixel_base,
            curves=bool(report),
            feedback=feedback.part(0.3, 0.7),
        )
        declared = truth.labels.image_size
        is_size_known = self._frame_size or found.labels.image_size
        if declared and not is_size_known and assessment.counts.f1 < _POOR_F1:
            text = tr(
                "The labels are for images of {own}. If the frames differ, give their width "
                "and height, and the labels will be scaled."
            )
            assessment.warnings.append(text.format(own=describe_size(declared)))
        facts = {
            tr("Detections"): found.labels.describe(),
            **self._labels.facts(truth.labels, plane.unit),
            tr("Compared in"): tr("Map geometry") if plane.by_geometry else tr("Frame pixels"),
            tr("Scored on frames"): f"{min(assessment.by_frame)}–{max(assessment.by_frame)}",
        }
        for title, fact in list(facts.items())[2:]:
            feedback.info(f"{title}: {fact}")
        for warning in assessment.warnings:
            feedback.warn(warning)

        results = _numbers(assessment)
        results.update(self._write_layers(plane, assessment, parameters, context, feedback))
        if report:
            write_report(report, assessment, facts, found.labels.warnings + truth.labels.warnings)
            results[REPORT] = report
        return results

    def _read(self, for_the_map: bool, feedback: Feedback) -> tuple[Side, Side]:
        """Both sides, each with geometry only where matching or the map needs it."""
        from ..evaluation.map_shapes import Side

        if self._found.layer is None:
            truth = self._labels.read({}, feedback, with_shapes=for_the_map)
            found = Side(self._read_found_file(feedback))
        else:
            layer = BoxLayer(self._found.layer, feedback)
            with_shapes = for_the_map or not layer.has_pixels
            truth = self._labels.read(layer.frame_names(), feedback, with_shapes=with_shapes)
            found = layer.side(with_shapes=for_the_map or not truth.has_pixels)
        found.labels.log(feedback)
        size = self._frame_size or found.labels.image_size
        if size:
            found, truth = (
                replace(side, labels=side.labels.scaled_to(size, feedback))
                for side in (found, truth)
            )
        elif found.has_pixels:
            truth.labels.check_covers(found.labels.boxes)
        return found, truth

    def _read_found_file(self, feedback: Feedback) -> Labels:
        base, shared = self._found_pixel_base, self._labels.pixel_base
        if base is None and shared is not None:
            base = shared
            text = tr(
                "The first pixel is {number} in the detections' file too. "
                "If it is not, set the number of the detections' first pixel."
            )
            feedback.warn(text.format(number=base))
        return read_labels(self._found.path, pixel_base=base, is_truth=False, feedback=feedback)

    def _write_layers(
        self,
        plane: Plane,
        assessment: Assessment,
        parameters: Parameters,
        context: QgsProcessingContext,
        feedback: Feedback,
    ) -> Parameters:
        match_fields = make_fields(MATCH_FIELDS)
        frame_fields = make_fields({"frame": "int", **SCORE_FIELDS})
        matches = match_features(plane, assessment, match_fields)
        rows = ([frame, *score_values(counts)] for frame, counts in assessment.by_frame.items())
        by_frame = table_features(rows, frame_fields)
        results = {}
        for name, kind, fields, wkb_type, features in (
            (self.MATCHES, "matches", match_fields, QgsWkbTypes.Type.Polygon, matches),
            (self.BY_FRAME, "table", frame_fields, QgsWkbTypes.Type.NoGeometry, by_frame),
        ):
            if not is_set(parameters, name):
                continue
            destination = write_features(
                self,
                parameters,
                name,
                context,
                feedback,
                fields=fields,
                wkb_type=wkb_type,
                crs=crs_of(plane.crs_wkt),
                features=features,
            )
            if destination:
                present(context, destination, kind)
                results[name] = destination
        return results


def _numbers(assessment: Assessment) -> Parameters:
    identity = assessment.identity
    return {
        **{
            name.upper(): value
            for name, value in zip(SCORE_FIELDS, score_values(assessment.counts))
        },
        "ZERO_SIZE": assessment.zero_size,
        "MOTA": identity.mota if identity else None,
        "IDF1": identity.idf1 if identity else None,
    }
