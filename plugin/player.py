"""Drives the Temporal Controller, so that Play shows a clip frame by frame."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsInterval, QgsMapLayer, QgsProject, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QDockWidget

from ..qgis_support import compat, temporal
from ..qgis_support.timeline import Timeline

# QGIS drops a drawing that the next step overtakes, so playing too fast shows nothing at all.
_DRAW_SECONDS = 0.08
_DRAW_SECONDS_PER_FEATURE = 7e-6
_PANEL_LINES = 8


class Player:
    """Cues clips, and keeps each video layer on the band of the controller's frame."""

    def __init__(self, iface: Any) -> None:
        self._window = iface.mainWindow()
        self._canvas = iface.mapCanvas()
        self._canvas.temporalRangeChanged.connect(self.show_frame)

    def close(self) -> None:
        """Stop following the controller."""
        self._canvas.temporalRangeChanged.disconnect(self.show_frame)

    @property
    def is_idle(self) -> bool:
        """Whether the controller is switched off, so that nothing else is using it."""
        return bool(self._canvas.temporalController().navigationMode() == compat.NAVIGATION_OFF)

    @property
    def cued(self) -> Timeline | None:
        """The timeline of the clip that the controller is set to, if any."""
        start_ms = self._canvas.temporalController().temporalExtents().begin().toMSecsSinceEpoch()
        return next((line for _, line in _timed_layers() if line.start_ms == start_ms), None)

    def cue(self, timeline: Timeline) -> None:
        """Set the controller to the clip's range and step, at its first frame, and show it."""
        controller = self._canvas.temporalController()
        span = temporal.time_range(timeline.start_ms, timeline.end_ms)
        step = QgsInterval(timeline.step_ms, compat.MILLISECONDS)
        controller.pause()
        controller.setTemporalExtents(span)
        controller.setFrameDuration(step)
        controller.setTemporalExtents(span)  # the panel kept milliseconds only from the step on
        controller.setTemporalRangeCumulative(False)
        controller.setFramesPerSecond(_playing_rate(timeline))
        controller.setNavigationMode(compat.NAVIGATION_ANIMATED)
        controller.rewindToStart()
        _remember(controller)
        panel = self._window.findChild(QDockWidget, "Temporal Controller")
        if panel is not None and not panel.isVisible():
            panel.show()
            panel.raise_()
            # It opens twice as tall as its controls, at the map's expense.
            height = _PANEL_LINES * panel.fontMetrics().height()
            self._window.resizeDocks([panel], [height], Qt.Orientation.Vertical)
        self.show_frame()

    def play(self, timeline: Timeline) -> None:
        """Cue the clip and start it."""
        self.cue(timeline)
        self._canvas.temporalController().playForward()

    def show_frame(self) -> None:
        """Switch bands, which QGIS cannot do by itself before 3.38."""
        end = self._canvas.temporalRange().end()
        if not end.isValid():
            return
        for layer, timeline in _timed_layers():
            if isinstance(layer, QgsRasterLayer) and layer.bandCount() == len(timeline.numbers):
                temporal.show_band(layer, timeline.band_before(end.toMSecsSinceEpoch()))


def _timed_layers() -> list[tuple[QgsMapLayer, Timeline]]:
    return [
        (layer, timeline)
        for layer in QgsProject.instance().mapLayers().values()
        if (timeline := temporal.timeline_of(layer)) and layer.temporalProperties().isActive()
    ]


def _playing_rate(timeline: Timeline) -> float:
    """The clip's own rate, or as near to it as the map can be drawn."""
    features = sum(
        max(layer.featureCount(), 0)
        for layer, _ in _timed_layers()
        if isinstance(layer, QgsVectorLayer)
    )
    own_seconds = timeline.step_ms / 1000 if timeline.step_ms < 1000 else 0.0
    return round(1 / max(own_seconds, _DRAW_SECONDS + features * _DRAW_SECONDS_PER_FEATURE), 2)


def _remember(controller: Any) -> None:
    """Store the settings in the project, as the panel does only when they are set by hand."""
    project = QgsProject.instance()
    project.timeSettings().setFramesPerSecond(controller.framesPerSecond())
    project.timeSettings().setIsTemporalRangeCumulative(False)
    span = controller.temporalExtents()
    project.timeSettings().setTemporalRange(span)  # the panel falls back on it as layers are added
    for key, value in (
        ("NavigationMode", int(controller.navigationMode())),
        ("StartDateTime", span.begin().toString(Qt.DateFormat.ISODateWithMs)),
        ("EndDateTime", span.end().toString(Qt.DateFormat.ISODateWithMs)),
    ):
        project.writeEntry("TemporalControllerWidget", f"/{key}", value)
