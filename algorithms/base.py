"""What all the algorithms have in common."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingParameterDefinition,
)
from qgis.PyQt.QtGui import QIcon

from ..common.errors import ElsdError
from ..common.feedback import Feedback
from ..common.outputs import all_or_nothing
from ..common.translation import tr
from ..qgis_support import icons, presentation
from ..qgis_support.manual import help_url
from ..qgis_support.origin import origin_of
from ..qgis_support.setup_check import require_scipy
from ..qgis_support.threads import keeps_crs
from .destinations import checked_outputs, named_inputs

Parameters = dict[str, Any]


class ElsdAlgorithm(QgsProcessingAlgorithm):
    """Turns our errors and progress into Processing's. Subclasses give `execute`.

    Every output is checked before `execute`, and takes its name only after that has returned,
    as long as it is written by `write_features`, a `RasterWriter` or within `atomic_path`.

    Subclasses import the pipeline inside their methods, so that the plugin loads without scipy.
    """

    GROUP = "detection"
    _refusal: str | None = None

    def createInstance(self) -> ElsdAlgorithm:
        return type(self)()

    def groupId(self) -> str:
        return self.GROUP

    def group(self) -> str:
        return {
            "detection": tr("Detection"),
            "frames": tr("Frames"),
            "traffic": tr("Tracks and traffic"),
            "evaluation": tr("Evaluation"),
        }[self.GROUP]

    def tags(self) -> list[str]:
        return tr("satellite,video,vehicle,car,moving,motion,traffic").split(",")

    def helpUrl(self) -> str:
        return help_url(self.name())

    def icon(self) -> QIcon:
        return icons.icon(self.name())

    def svgIconPath(self) -> str:
        return icons.icon_path(self.name())

    def add(
        self, parameter: QgsProcessingParameterDefinition, *, help: str, advanced: bool = False
    ) -> None:
        """Add a parameter with its help, folded under Advanced on request."""
        parameter.setHelp(help)
        if advanced:
            flag = QgsProcessingParameterDefinition.Flag.FlagAdvanced
            parameter.setFlags(parameter.flags() | flag)
        self.addParameter(parameter)

    def gather(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: Feedback
    ) -> None:
        """Take what `execute` needs from layers and the project. This runs in the main thread."""

    def execute(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: Feedback
    ) -> Parameters:
        raise NotImplementedError

    @keeps_crs
    def prepareAlgorithm(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> bool:
        # Raised here, an error's message would reach neither scripts nor the task's log.
        self._refusal = None
        self._origin = origin_of(self, parameters, context)
        try:
            require_scipy()
            self.gather(parameters, context, _our_feedback(feedback))
            self._named_inputs = named_inputs(self, parameters, context)
        except (ElsdError, QgsProcessingException) as error:
            self._refusal = str(error)
        return True

    @keeps_crs
    def processAlgorithm(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Parameters:
        if self._refusal:
            raise QgsProcessingException(self._refusal)
        ours = _our_feedback(feedback)
        with _as_processing_error():
            outputs = checked_outputs(self, parameters, context)
            with all_or_nothing(outputs, self._named_inputs, ours):
                self._results = self.execute(parameters, context, ours)
        return self._results

    @keeps_crs
    def postProcessAlgorithm(
        self, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Parameters:
        presentation.finish(context, self._results.values(), self._origin)
        return self._results


@contextmanager
def _as_processing_error() -> Iterator[None]:
    try:
        yield
    except ElsdError as error:
        raise QgsProcessingException(str(error)) from None
    except MemoryError:
        raise QgsProcessingException(
            tr("The computer ran out of memory. Lower the memory budget, or use a smaller extent.")
        ) from None


def _our_feedback(feedback: QgsProcessingFeedback | None) -> Feedback:
    if feedback is None:
        return Feedback()
    stages = [""]

    def stage(name: str) -> None:
        if name != stages[-1]:  # Processing logs each one
            stages.append(name)
            feedback.setProgressText(name)

    return Feedback(
        on_progress=lambda fraction: feedback.setProgress(100 * fraction),
        is_cancelled=feedback.isCanceled,
        info=feedback.pushInfo,
        warn=feedback.pushWarning,
        stage=stage,
    )
