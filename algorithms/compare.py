"""elsd:compare: methods and parameter sweeps on labelled frames."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterString,
    QgsWkbTypes,
)

from ..common.errors import ParameterError
from ..common.feedback import Feedback
from ..common.translation import tr
from ..qgis_support.presentation import present
from .base import Parameters
from .layers.attributes import make_fields
from .layers.match_layer import SCORE_FIELDS, score_values, table_features
from .layers.sinks import write_features
from .parameters.factories import is_set, number, optional_float, optional_int
from .parameters.frames import FrameAlgorithm, add_frame_parameters
from .parameters.labels import add_label_parameters, read_label_choice
from .parameters.report import REPORT, add_report_parameter, report_path
from .parameters.solver import METHODS, add_solver_parameters, read_solver

if TYPE_CHECKING:
    from ..evaluation.reports.study_report import Trial
    from ..pipeline.study import Study


_FIELDS = {
    "method": "str",
    "lambda1": "float",
    "lambda2": "float",
    "batch": "int",
    "threshold": "float",
    **SCORE_FIELDS,
    "rank": "float",
    "iterations": "float",
    "converged": "int",
    "seconds": "float",
}


class CompareAlgorithm(FrameAlgorithm):
    """Decomposes labelled frames by several methods or settings, and scores each run."""

    GROUP = "evaluation"
    METHODS = "METHODS"
    DETECTOR = "DETECTOR"
    TUNING_FRAMES = "TUNING_FRAMES"
    LAMBDA1_VALUES = "LAMBDA1_VALUES"
    LAMBDA2_VALUES = "LAMBDA2_VALUES"
    BATCH_LENGTHS = "BATCH_LENGTHS"
    MIN_AREA = "MIN_AREA"
    MAX_AREA = "MAX_AREA"
    OUTPUT = "OUTPUT"

    def name(self) -> str:
        return "compare"

    def displayName(self) -> str:
        return tr("Compare methods and parameters")

    def shortHelpString(self) -> str:
        return tr(
            "Runs each method on labelled frames, with every combination of the values you list. "
            "As in the paper, each run's threshold is chosen on the first frames and scored on "
            "the rest.\n\nThe frames are held in memory, and some methods are slow: start with a "
            "small extent."
        )

    def initAlgorithm(self, config: Parameters | None = None) -> None:
        add_frame_parameters(self)
        add_label_parameters(self, labelled_only=True)
        self.add(
            QgsProcessingParameterEnum(
                self.METHODS,
                tr("Methods"),
                list(METHODS.values()),
                allowMultiple=True,
                optional=True,
            ),
            help=tr("Unset, all five are compared, or E-LSD alone if values are listed."),
        )
        for name, title, example in (
            (self.LAMBDA1_VALUES, tr("Values of λ1"), "0.001 0.002 0.004"),
            (self.LAMBDA2_VALUES, tr("Values of λ2"), "0.0001 0.001 0.01"),
            (self.BATCH_LENGTHS, tr("Batch lengths (frames)"), "5 10 20"),
        ):
            self.add(
                QgsProcessingParameterString(name, title, optional=True),
                help=tr("A list to sweep, such as {example}").format(example=example),
            )
        self.add(
            QgsProcessingParameterEnum(
                self.DETECTOR, tr("Find vehicles by"), _detectors(), defaultValue=0
            ),
            help=tr(
                "The full detector judges each pixel by its own noise, and keeps what travels."
            ),
        )
        self.add(
            number(self.TUNING_FRAMES, tr("Frames for choosing thresholds"), whole=True, low=0),
            help=tr("Unset, two sevenths, as in the paper. With 0, thresholds are automatic."),
            advanced=True,
        )
        self.add(
            number(self.MIN_AREA, tr("Smallest area (pixels)"), low=0),
            help=tr("Smaller objects are dropped. Unset, it is automatic."),
            advanced=True,
        )
        self.add(
            number(self.MAX_AREA, tr("Largest area (pixels)"), low=0),
            help=tr(
                "Larger objects are dropped. Unset, it is automatic. Raise it for ships or trains."
            ),
            advanced=True,
        )
        add_solver_parameters(self, method=False)
        self.add(
            QgsProcessingParameterFeatureSink(
                self.OUTPUT, tr("Comparison"), QgsProcessing.SourceType.TypeVector
            ),
            help=tr("A table with a row for each run: its scores, rank, iterations and time."),
        )
        add_report_parameter(self)

    def gather(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: Feedback
    ) -> None:
        super().gather(parameters, context, feedback)
        self._labels = read_label_choice(self, parameters, context)

    def execute(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: Feedback
    ) -> Parameters:
        from ..evaluation.reports.study_report import write_comparison_report
        from ..pipeline.compare import compare
        from ..pipeline.labelled_clip import load_labelled_clip

        study = self._study(parameters, context)
        report = report_path(self, parameters, context)
        clip = load_labelled_clip(
            self._frames.source,
            lambda frame_names: self._labels.read(frame_names, feedback.part(0, 0)),
            study,
            clip=self._frames.clip,
            region=self._frames.region,
            stabilise=self._frames.stabilise,
            feedback=feedback.part(0, 0.05),
        )
        comparison = compare(clip, study, feedback.part(0.05, 0.95))

        fields = make_fields(_FIELDS)
        table = write_features(
            self,
            parameters,
            self.OUTPUT,
            context,
            feedback,
            fields=fields,
            wkb_type=QgsWkbTypes.Type.NoGeometry,
            crs=QgsCoordinateReferenceSystem(),
            features=table_features(map(_row, comparison.trials), fields),
        )
        present(context, table or "", "table")
        if not report:
            return {self.OUTPUT: table}
        facts = {
            tr("Source"): clip.description,
            **self._labels.facts(clip.labels),
            tr("Find vehicles by"): _detectors()[not comparison.is_plain],
            **self._settings_given(parameters, context),
        }
        write_comparison_report(report, comparison, facts, clip.labels.warnings, feedback)
        return {self.OUTPUT: table, REPORT: report}

    def _study(self, parameters: Parameters, context: QgsProcessingContext) -> Study:
        from ..detection.settings import DetectionSettings
        from ..pipeline.study import Study

        lambda1, lambda2, batches = (
            _listed(self.parameterAsString(parameters, name, context), name)
            for name in (self.LAMBDA1_VALUES, self.LAMBDA2_VALUES, self.BATCH_LENGTHS)
        )
        methods = ["elsd"] if lambda1 or lambda2 or batches else list(METHODS)
        if is_set(parameters, self.METHODS):
            methods = [
                list(METHODS)[i] for i in self.parameterAsEnums(parameters, self.METHODS, context)
            ]
        solvers = {method: read_solver(self, parameters, context, method) for method in METHODS}
        is_full = self.parameterAsEnum(parameters, self.DETECTOR, context) == 1
        return Study(
            methods=methods,
            lambda1=lambda1,
            lambda2=lambda2,
            batch_frames=batches,
            tuning_frames=optional_int(self, parameters, self.TUNING_FRAMES, context),
            rule=self._labels.rule,
            labelled_only=self._labels.labelled_only,
            solver=solvers["elsd"],
            options={method: solver.options for method, solver in solvers.items()},
            detection=DetectionSettings(
                rule="noise" if is_full else "plain",
                tracking=is_full,
                min_area_px=optional_float(self, parameters, self.MIN_AREA, context),
                max_area_px=optional_float(self, parameters, self.MAX_AREA, context),
            ),
        )

    def _settings_given(self, parameters: Parameters, context: QgsProcessingContext) -> Parameters:
        """For the report: the solver and the engine, and whatever else departs from its default."""
        given = {}
        for definition in self.parameterDefinitions():
            name, kind = definition.name(), definition.type()
            if (
                kind not in ("number", "boolean", "extent", "enum", "string")
                or name == self.METHODS
            ):
                continue
            is_changed = is_set(parameters, name) and parameters[name] != definition.defaultValue()
            if kind == "enum" and name in ("SOLVER", "ENGINE"):
                index = self.parameterAsEnum(parameters, name, context)
                given[definition.description()] = definition.options()[index]
            elif is_changed and kind != "enum":
                text = definition.valueAsPythonString(parameters[name], context).strip("'")
                given[definition.description()] = text
        return given


def _detectors() -> list[str]:
    return [tr("One threshold on |S|, as in the paper"), tr("The full detector")]


def _listed(text: str, name: str) -> list[float]:
    """Numbers between spaces or semicolons, where a comma may be decimal; or between commas."""
    text = text.strip().strip("[]()")
    has_decimal_commas = re.search(r"[\s;]|^0,\d+$", text)
    words = re.split(r",?[\s;]+" if has_decimal_commas else ",", text)
    try:
        return [float(word.replace(",", ".")) for word in words if word]
    except ValueError:
        raise ParameterError(
            tr("{name} must be numbers separated by spaces, not “{text}”.").format(
                name=name, text=text[:60]
            )
        ) from None


def _row(trial: Trial) -> list[object]:
    return [
        METHODS[trial.variant.method],
        *(trial.lambda1, trial.lambda2, trial.batch_frames, trial.threshold),
        *score_values(trial.counts),
        *(trial.rank, trial.iterations, int(trial.converged), trial.seconds),
    ]
