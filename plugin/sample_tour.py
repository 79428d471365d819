"""'Try on a sample scene': makes a scene, shows it, and opens Detect on it."""

from __future__ import annotations

from typing import Any, Callable

from qgis.core import (
    Qgis,
    QgsApplication,
    QgsProcessing,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
)
from qgis.PyQt.QtCore import QTimer

from ..common.errors import SetupError
from ..common.translation import tr
from ..qgis_support.setup_check import require_scipy

_SETTLE_MSECS = 300  # the dialog opens once the scene is on the map


class SampleTour:
    """Runs `elsd:sample` in the background, then hands its video to `open_detect`."""

    def __init__(self, iface: Any, open_detect: Callable[[dict[str, Any]], Any]) -> None:
        self._iface = iface
        self._open_detect = open_detect
        self._task: QgsProcessingAlgRunnerTask | None = None
        self._settled = QTimer()
        self._settled.setSingleShot(True)
        self._settled.timeout.connect(self._show)

    def start(self) -> None:
        """Begin, unless a scene is being made already."""
        if self._task is not None:
            return
        try:
            require_scipy()
        except SetupError as error:
            self._warn(str(error))
            return
        project = QgsProject.instance()
        # The task only borrows these two.
        self._context, self._feedback = QgsProcessingContext(), QgsProcessingFeedback()
        self._context.setProject(project)
        parameters = {}
        for output, name in (("OUTPUT", tr("Sample video")), ("TRUTH", tr("True vehicles"))):
            parameters[output] = QgsProcessingOutputLayerDefinition(
                QgsProcessing.TEMPORARY_OUTPUT, project
            )
            parameters[output].destinationName = name
        self._algorithm = QgsApplication.processingRegistry().algorithmById("elsd:sample")
        self._task = QgsProcessingAlgRunnerTask(
            self._algorithm, parameters, self._context, self._feedback
        )
        self._task.executed.connect(self._finished)
        QgsApplication.taskManager().addTask(self._task)

    def close(self) -> None:
        """Stop a scene that is still being made."""
        self._settled.stop()
        if self._task is not None:
            self._task.executed.disconnect(self._finished)
            self._task.cancel()
            self._task.waitForFinished()
            self._task = None

    def _finished(self, successful: bool, results: dict[str, Any]) -> None:
        self._task = None
        if not successful:
            if not self._feedback.isCanceled():
                self._warn(self._feedback.textLog().strip())
            return
        from processing.gui.Postprocessing import handleAlgorithmResults

        handleAlgorithmResults(self._algorithm, self._context, self._feedback)
        # The answers would give the game away; they stay at hand for Evaluate.
        truth = QgsProject.instance().layerTreeRoot().findLayer(results["TRUTH"])
        truth.setItemVisibilityChecked(False)
        self._video = results["OUTPUT"]
        self._settled.start(_SETTLE_MSECS)

    def _show(self) -> None:
        self._open_detect({"FILE": self._video}).messageBar().pushMessage(
            tr("Press Run, and close this dialog when it has finished."), Qgis.MessageLevel.Info, 0
        )

    def _warn(self, message: str) -> None:
        self._iface.messageBar().pushMessage("E-LSD", message, Qgis.MessageLevel.Warning, 0)
