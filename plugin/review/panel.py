"""The docked panel: a result's frames, its tracks, and the buttons that correct them."""

from __future__ import annotations

from functools import partial
from html import escape
from typing import Any, Callable

from qgis.core import QgsPointXY, QgsProject, QgsVectorLayer
from qgis.gui import QgsDockWidget
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QComboBox, QDockWidget, QLabel, QVBoxLayout, QWidget

from ...common.errors import ElsdError
from ...common.translation import tr
from ...qgis_support import temporal
from ...qgis_support.origin import clip_of
from ...qgis_support.setup_check import require_scipy
from ..clip_groups import show_only
from ..missing_speeds import why_no_speeds
from ..player import Player
from .buttons import Buttons
from .corrections import Corrections
from .frame_bar import FrameBar
from .map_marks import ClickTool, Path, PathMarks, look_at, track_at
from .results import Results
from .track_list import Row, TrackList

_CLICK_EVERY_MSECS = 700
_MOST_MARKED = 50
_MOST_NAMED = 10
# On detections that were unticked for whole tracks. It is saved with the project, as the tick is.
_MADE_WAY = "elsd/made_way"


class ReviewPanel(QgsDockWidget):
    """Works on one layer of detections and its tracks at a time."""

    def __init__(self, iface: Any, player: Player) -> None:
        super().__init__(tr("E-LSD vehicles"), iface.mainWindow())
        self.setObjectName("elsdPanel")
        self._iface, self._player, self._canvas = iface, player, iface.mapCanvas()
        self._layer: QgsVectorLayer | None = None
        self._clicks: dict[int, QgsPointXY] = {}  # of the vehicle that is being added
        self._results = Results()
        self._marks = PathMarks(self._canvas)
        self._pick_tool, self._add_tool = ClickTool(self._canvas), ClickTool(self._canvas)
        self._lay_out()
        self._connect()
        iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self)
        # Each report opens the Results Viewer, which would otherwise take half of the list.
        reports = iface.mainWindow().findChild(QDockWidget, "ResultsViewer")
        if reports is not None and not reports.isFloating():
            iface.mainWindow().tabifyDockWidget(reports, self)
        self.hide()
        self._show_result(None)

    def remove(self) -> None:
        """Take the panel, its tools and its marks out of QGIS."""
        self._leave_tools()
        self._player.changed.disconnect(self._mark_frame)
        self._canvas.destinationCrsChanged.disconnect(self._update)
        self.visibilityChanged.disconnect(self._shown_or_hidden)
        self._results.close()
        self._marks.close()
        self._iface.removeDockWidget(self)
        for part in (self._pick_tool, self._add_tool, self):
            part.deleteLater()

    @property
    def detections(self) -> QgsVectorLayer | None:
        """The layer that the panel works on."""
        return self._layer

    def review(self, detections: QgsVectorLayer | None = None) -> None:
        """Open the panel, on these detections if they are given."""
        self._results.refresh()
        if detections in self._results.detections:
            self._show_result(detections)
        self.setUserVisible(True)

    @property
    def _corrections(self) -> Corrections | None:
        return self._results.corrections_of(self._layer)

    def _lay_out(self) -> None:
        self._choice = QComboBox(objectName="elsdResult")
        self._choice.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self._frames, self._list = FrameBar(self._player), TrackList()
        self._buttons = Buttons()
        self._note, self._status = _label("elsdNote"), _label("elsdStatus")
        self.setWidget(QWidget())
        layout = QVBoxLayout(self.widget())
        for part in (
            self._choice,
            self._note,
            self._frames,
            self._buttons,
            self._list,
            self._status,
        ):
            layout.addWidget(part)

    def _connect(self) -> None:
        buttons = self._buttons
        for action, slot in (
            (buttons.delete, self._delete),
            (buttons.join, self._join),
            (buttons.split, self._split),
            (buttons.undo, Corrections.undo),
            (buttons.redo, Corrections.redo),
            (buttons.save, self._save),
        ):
            action.triggered.connect(partial(self._correct, slot))
        for action, tool in ((buttons.pick, self._pick_tool), (buttons.add, self._add_tool)):
            tool.setAction(action)
            tool.cancelled.connect(self._leave_tools)
        buttons.pick.triggered.connect(self._start_picking)
        buttons.add.triggered.connect(self._start_or_finish_adding)
        self._pick_tool.clicked.connect(self._pick)
        self._add_tool.clicked.connect(self._note_click)
        self._add_tool.finished.connect(self._finish_adding)
        self._add_tool.deactivated.connect(self._update)
        self._choice.activated.connect(self._choose_result)
        self._frames.whole_tracks_chosen.connect(self._untick_detections)
        self._list.chosen_changed.connect(self._update)
        self._list.chosen_by_user.connect(self._go_to)
        self._results.changed.connect(self._list_results)
        self._results.edited.connect(self._list_tracks)
        self._results.moved.connect(self._status.clear)
        self._results.failed.connect(self._complain)
        self._player.changed.connect(self._mark_frame)
        self._canvas.destinationCrsChanged.connect(self._update)
        self.visibilityChanged.connect(self._shown_or_hidden)

    # What is shown

    def _list_results(self) -> None:
        layers = self._results.detections
        self._choice.clear()
        self._choice.addItems([_title(layer) for layer in layers])
        self._show_result(self._layer if self._layer in layers else next(iter(layers), None))

    def _choose_result(self, position: int) -> None:
        layer = self._results.detections[position]
        self._show_result(layer)
        if clip_of(layer):
            show_only(clip_of(layer))
        self._frames.step(0)
        self._iface.setActiveLayer(layer)
        self._iface.zoomToActiveLayer()

    def _show_result(self, layer: QgsVectorLayer | None) -> None:
        if layer is not self._layer:
            self._layer = None
            self._leave_tools()
            self._list.fill(None)
            self._status.clear()
        self._layer = layer
        if self._corrections is None:
            self._leave_tools()
        self._frames.set_clip(temporal.timeline_of(layer))
        if layer is None:
            note = tr("Run “Detect moving vehicles”, or open the detections that it wrote.")
        else:
            self._choice.setCurrentIndex(self._results.detections.index(layer))
            no_tracks = tr("To correct these detections, open the tracks of the same run too.")
            note = why_no_speeds(layer) or ("" if self._corrections else no_tracks)
        self._note.setText(note)
        self._note.setVisible(bool(note))
        self._list_tracks()

    def _list_tracks(self) -> None:
        self._list.fill(self._corrections.tracks if self._corrections else None)

    def _update(self) -> None:
        corrections, chosen = self._corrections, self._list.chosen
        self._buttons.enable(corrections, len(chosen))
        paths = []
        if corrections is not None and self.isVisible():
            if self._canvas.mapTool() is self._add_tool:
                paths = [Path.of_clicks(self._clicks)] if self._clicks else []
            else:
                paths = [Path.of_track(row, corrections.tracks) for row in chosen[:_MOST_MARKED]]
        self._marks.set_paths(paths, self._layer)
        self._mark_frame()

    def _mark_frame(self) -> None:
        self._marks.show_frame(self._frames.frame)
        if not self._player.is_idle:
            for node in QgsProject.instance().layerTreeRoot().findLayers():
                if node.customProperty(_MADE_WAY):
                    node.removeCustomProperty(_MADE_WAY)
                    node.setItemVisibilityChecked(True)

    def _untick_detections(self) -> None:
        """The rings of all frames would bury the tracks."""
        if self._corrections is None:
            return
        node = QgsProject.instance().layerTreeRoot().findLayer(self._layer)
        if node is not None:
            node.setCustomProperty(_MADE_WAY, 1)
            node.setItemVisibilityChecked(False)

    def _shown_or_hidden(self, is_visible: bool) -> None:
        if not is_visible:
            self._leave_tools()
        self._update()

    def _go_to(self, row: Row) -> None:
        """Go to the track's first frame, unless it is in this one, and look at it closely."""
        corrections, timeline = self._corrections, temporal.timeline_of(self._layer)
        if corrections is None or timeline is None:
            return
        frame = self._frames.frame
        if frame is None or not row.first_frame <= frame <= row.last_frame:
            frame = row.first_frame
        self._player.go_to(timeline, frame)
        path = Path.of_track(row, corrections.tracks)
        look_at(self._canvas, corrections.detections, path, frame)

    # Corrections

    def _correct(self, edit: Callable[[Corrections], str | None], *_: Any) -> None:
        """Make an edit, and say how it went."""
        if self._corrections is None:
            return
        self._player.pause()
        self._iface.setActiveLayer(self._layer)  # QGIS's own Undo acts on the active layer
        self._say("")
        try:
            require_scipy()
            outcome = edit(self._corrections) or ""
            if not self._status.text():  # a complaint about another track matters more
                self._say(outcome)
        except ElsdError as error:
            self._complain(str(error))
        self._update()

    def _delete(self, corrections: Corrections) -> str:
        tracks = [row.track for row in self._list.chosen]
        position = self._list.rows.index(self._list.chosen[0])
        corrections.delete(tracks)
        self._list.stand_before(position)
        return tr("Deleted: {tracks}.").format(tracks=_some(tracks))

    def _join(self, corrections: Corrections) -> str:
        track = corrections.join([row.track for row in self._list.chosen])
        self._list.choose([track])
        return tr("Joined as track {track}.").format(track=track)

    def _split(self, corrections: Corrections) -> str:
        frame = self._frames.frame or 0
        track = corrections.split(self._list.chosen[0].track, frame)
        self._list.choose([track])
        return tr("From frame {frame} on, it is track {track}.").format(frame=frame, track=track)

    def _add(self, corrections: Corrections) -> str:
        timeline = temporal.timeline_of(self._layer)
        track = corrections.add(self._clicks, timeline.numbers if timeline else ())
        self._leave_tools()
        self._list.choose([track])
        return tr("Added as track {track}.").format(track=track)

    def _save(self, corrections: Corrections) -> str:
        corrections.save()
        if "memory" in (corrections.detections.providerType(), corrections.tracks.providerType()):
            return tr("Saved, but in temporary layers. Save the project, and choose “Keep them”.")
        return tr("Saved.")

    # Clicks on the map

    def _start_picking(self, checked: bool) -> None:
        self._leave_tools()
        if checked:
            self._canvas.setMapTool(self._pick_tool)
            self._say(tr("Click on a vehicle. Hold Ctrl to choose several."))

    def _pick(self, place: QgsPointXY, keep_others: bool) -> None:
        track = track_at(self._canvas, self._layer, place, self._frames.frame)
        chosen = {row.track for row in self._list.chosen} if keep_others else set()
        self._list.choose(chosen if track is None else chosen ^ {track})

    def _start_or_finish_adding(self) -> None:
        if self._canvas.mapTool() is self._add_tool:
            self._finish_adding()
            return
        self._clicks = {}
        self._frames.step(0)
        self._canvas.setMapTool(self._add_tool)
        self._say(
            tr("Click on the vehicle each time the clip steps on. Right-click after the last time.")
        )
        self._update()

    def _note_click(self, place: QgsPointXY) -> None:
        frame, timeline = self._frames.frame, temporal.timeline_of(self._layer)
        if frame is not None and timeline is not None:
            self._clicks[frame] = self._canvas.mapSettings().mapToLayerCoordinates(
                self._layer, place
            )
            self._frames.step(max(round(_CLICK_EVERY_MSECS / timeline.playing_step_msecs), 1))
            self._update()

    def _finish_adding(self) -> None:
        if self._clicks:
            self._correct(self._add)
        else:
            self._leave_tools()
        self._buttons.add.setChecked(self._canvas.mapTool() is self._add_tool)

    def _leave_tools(self) -> None:
        if self._canvas.mapTool() in (self._pick_tool, self._add_tool):
            self._iface.actionPan().trigger()
            self._say("")
            self._update()

    def _say(self, text: str) -> None:
        self._status.setStyleSheet("")
        self._status.setText(text)

    def _complain(self, text: str) -> None:
        self._status.setStyleSheet("color: #d9480f")
        self._status.setText(text)
        if not self.isVisible():
            self._iface.messageBar().pushWarning("E-LSD", escape(text))


def _title(layer: QgsVectorLayer) -> str:
    """With the CRS, which tells a georeferenced result from the one that it was made of."""
    return " · ".join(filter(None, (clip_of(layer), layer.name(), layer.crs().authid())))


def _label(name: str) -> QLabel:
    """Plain text, since messages quote the names of layers."""
    return QLabel(objectName=name, wordWrap=True, textFormat=Qt.TextFormat.PlainText)


def _some(tracks: list[int]) -> str:
    return ", ".join(map(str, tracks[:_MOST_NAMED])) + ("…" if len(tracks) > _MOST_NAMED else "")
