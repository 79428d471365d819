"""The panel's controls for stepping and playing."""

from __future__ import annotations

from bisect import bisect_left
from typing import Any, Callable

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QSignalBlocker, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QHBoxLayout,
    QSlider,
    QSpinBox,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from ...common.translation import tr
from ...qgis_support.timeline import Timeline
from ..player import Player


class FrameBar(QWidget):
    """Shows the Temporal Controller's time as a clip's frame number, and sets it."""

    whole_tracks_chosen = pyqtSignal()

    def __init__(self, player: Player) -> None:
        super().__init__()
        self._player = player
        self._timeline: Timeline | None = None
        back = self._button("Back", "previous", tr("One frame back"), lambda: self.step(-1))
        self._play = self._button("PlayPause", "forward", tr("Play or pause"), self._play_or_pause)
        on = self._button("Next", "next", tr("One frame on"), lambda: self.step(1))
        back.setAutoRepeat(True)
        on.setAutoRepeat(True)
        self._number = QSpinBox(objectName="elsdFrame", keyboardTracking=False)
        self._number.setToolTip(tr("Frame"))
        self._slider = QSlider(Qt.Orientation.Horizontal)
        self._all = QCheckBox(tr("Whole tracks"), objectName="elsdWholeTracks")
        self._all.setToolTip(tr("Show all tracks from start to end, in place of one frame."))
        self._number.valueChanged.connect(self._go_to)
        self._slider.valueChanged.connect(self._go_to)
        self._all.clicked.connect(self._show_all)
        player.changed.connect(self._update)

        row = QHBoxLayout()
        for widget in (back, self._play, on, self._number):
            row.addWidget(widget)
        row.addStretch()
        row.addWidget(self._all)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(row)
        layout.addWidget(self._slider)

    @property
    def frame(self) -> int | None:
        """The frame on the map; None if the map shows all frames, or another clip."""
        return self._player.frame_of(self._timeline) if self._timeline else None

    def set_clip(self, timeline: Timeline | None) -> None:
        """Control this clip from now on."""
        self._timeline = timeline
        self.setEnabled(timeline is not None)
        first, last = (timeline.numbers[0], timeline.numbers[-1]) if timeline else (0, 0)
        for widget in (self._number, self._slider):
            with QSignalBlocker(widget):
                widget.setRange(first, last)
        self._number.setSuffix(f" / {last}")
        self._update()

    def step(self, frames: int) -> None:
        """Go so many frames on, or back if negative, as far as the clip goes."""
        if self._timeline is not None:
            numbers = self._timeline.numbers
            position = bisect_left(numbers, self.frame or self._number.value()) + frames
            self._go_to(numbers[min(max(position, 0), len(numbers) - 1)])

    def _button(self, name: str, picture: str, tip: str, slot: Callable[[], Any]) -> QToolButton:
        button = QToolButton(objectName=f"elsd{name}", toolTip=tip, autoRaise=True)
        button.setIcon(_icon(picture))
        button.clicked.connect(lambda: slot())
        return button

    def _go_to(self, frame: int) -> None:
        if self._timeline is not None:
            self._player.go_to(self._timeline, frame)

    def _play_or_pause(self) -> None:
        if self._player.is_playing:
            self._player.pause()
        elif self._timeline is not None:
            self._player.play(self._timeline)

    def _show_all(self, checked: bool) -> None:
        if checked:
            self._player.show_all_frames()
            self.whole_tracks_chosen.emit()
        else:
            self._go_to(self._number.value())

    def _update(self) -> None:
        frame = self.frame
        if frame is not None:
            for widget in (self._number, self._slider):
                with QSignalBlocker(widget):
                    widget.setValue(frame)
        self._all.setChecked(self._timeline is not None and self._player.is_idle)
        self._play.setIcon(_icon("pause" if self._player.is_playing else "forward"))


def _icon(name: str) -> Any:
    return QgsApplication.getThemeIcon(f"/temporal_navigation/{name}.svg")
