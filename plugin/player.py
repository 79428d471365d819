"""Drives the Temporal Controller, so that Play shows a clip frame by frame."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsInterval, QgsMapLayer, QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import QObject, Qt, QTimer, pyqtSignal

from ..qgis_support import compat, frame_hint, temporal
from ..qgis_support.timeline import Timeline
from .pacing import Pacing

_LOOK_MSECS = 200


class Player(QObject):
    """Cues clips, and keeps each video layer on the bands of the controller's frame."""

    changed = pyqtSignal()
    """The frame, the clip, or whether it plays."""

    def __init__(self, iface: Any) -> None:
        super().__init__()
        self._canvas = iface.mapCanvas()
        self._controller = self._canvas.temporalController()
        self._pacing = Pacing(self._canvas, lambda: self.cued is not None)
        self._canvas.temporalRangeChanged.connect(self.show_frame)
        self._restylings: list[Any] = []  # connections
        # Python cannot connect to the controller's stateChanged in QGIS 3.22.
        self._while_playing = QTimer(self, interval=_LOOK_MSECS, singleShot=True)
        self._while_playing.timeout.connect(self._announce)

    def close(self) -> None:
        """Stop following the controller."""
        self._canvas.temporalRangeChanged.disconnect(self.show_frame)
        self._drop_hints()
        self._while_playing.stop()
        self._pacing.close()

    @property
    def is_idle(self) -> bool:
        """Whether the controller is switched off, so that nothing else is using it."""
        return bool(self._controller.navigationMode() == compat.NAVIGATION_OFF)

    @property
    def is_playing(self) -> bool:
        """Whether the controller steps by itself."""
        return bool(self._controller.animationState() != compat.PAUSED)

    @property
    def cued(self) -> Timeline | None:
        """The timeline of a clip that the controller is set to, if any."""
        return next((line for _, line in _timed_layers() if self.is_cued(line)), None)

    def is_cued(self, timeline: Timeline) -> bool:
        """Whether one step of the controller is one frame of this clip."""
        span = self._controller.temporalExtents()
        return bool(
            self._controller.navigationMode() == compat.NAVIGATION_ANIMATED
            and span.begin().toMSecsSinceEpoch() == timeline.start_msecs
            and abs(span.end().toMSecsSinceEpoch() - timeline.end_msecs) < timeline.step_msecs / 2
            and abs(1000 * self._controller.frameDuration().seconds() - timeline.step_msecs) < 0.01
        )

    def frame_of(self, timeline: Timeline) -> int | None:
        """The number of the frame on the map; None unless the clip is cued."""
        if not self.is_cued(timeline):
            return None
        end_msecs = self._canvas.temporalRange().end().toMSecsSinceEpoch()
        return timeline.numbers[timeline.band_before(end_msecs) - 1]

    def cue(self, timeline: Timeline) -> None:
        """Set the controller to the clip's range and step, at its first frame."""
        controller = self._controller
        span = temporal.time_range(timeline.start_msecs, timeline.end_msecs)
        controller.pause()
        controller.setTemporalExtents(span)
        controller.setFrameDuration(QgsInterval(timeline.step_msecs, compat.MILLISECONDS))
        controller.setTemporalExtents(span)  # the panel kept milliseconds only from the step on
        controller.setTemporalRangeCumulative(False)
        controller.setFramesPerSecond(round(1000 / timeline.playing_step_msecs, 2))
        controller.setNavigationMode(compat.NAVIGATION_ANIMATED)
        controller.rewindToStart()
        _remember(controller)
        self.show_frame()

    def go_to(self, timeline: Timeline, frame: int) -> None:
        """Stop at the frame with this number."""
        if not self.is_cued(timeline):
            self.cue(timeline)
        self._controller.pause()
        self._controller.setCurrentFrameNumber(frame - timeline.numbers[0])

    def play(self, timeline: Timeline) -> None:
        """Play on from the frame on the map, or from the start if that is the last."""
        if self.frame_of(timeline) in (None, timeline.numbers[-1]):
            self.go_to(timeline, timeline.numbers[0])
        self._controller.playForward()
        self._pacing.hold()
        self._announce()

    def pause(self) -> None:
        """Stay at the frame on the map."""
        self._controller.pause()
        self._announce()

    def show_all_frames(self) -> None:
        """Switch the controller off, so that the map has every detection and whole tracks."""
        self._controller.pause()
        self._controller.setNavigationMode(compat.NAVIGATION_OFF)
        _remember(self._controller)
        self._announce()

    def show_frame(self) -> None:
        """Switch bands, which QGIS does by itself only from 3.38, and only for a grey video."""
        end = self._canvas.temporalRange().end()
        if end.isValid():
            for layer, timeline in _timed_layers():
                if isinstance(layer, QgsRasterLayer):
                    temporal.show_frame(layer, timeline.band_before(end.toMSecsSinceEpoch()))
        self._hint_frames()
        self._announce()

    def _hint_frames(self) -> None:
        """Name each layer's frame, for as long as it keeps the style that needs no other test."""
        self._drop_hints()
        step = self._controller.currentFrameNumber()
        is_one_step = not self._controller.temporalRangeCumulative() and (
            self._controller.dateTimeRangeForFrameNumber(step) == self._canvas.temporalRange()
        )
        frames = {}
        for layer, timeline in _timed_layers():
            if is_one_step and frame_hint.follows_hint(layer) and self.is_cued(timeline):
                frames[layer.id()] = timeline.numbers[0] + step
                self._restylings.append(layer.rendererChanged.connect(self._hint_frames))
        frame_hint.give(self._canvas.expressionContextScope(), frames)

    def _drop_hints(self) -> None:
        while self._restylings:
            QObject.disconnect(self._restylings.pop())
        frame_hint.give(self._canvas.expressionContextScope(), {})

    def _announce(self) -> None:
        self.changed.emit()
        if self.is_playing:
            self._while_playing.start()


def _timed_layers() -> list[tuple[QgsMapLayer, Timeline]]:
    return [
        (layer, timeline)
        for layer in QgsProject.instance().mapLayers().values()
        if (timeline := temporal.timeline_of(layer)) and layer.temporalProperties().isActive()
    ]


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
