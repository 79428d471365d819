"""The panel's buttons for correcting."""

from __future__ import annotations

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtWidgets import QAction, QGridLayout, QSizePolicy, QToolButton, QWidget

from ...common.translation import tr
from .corrections import Corrections

_COLUMNS = 4
_ICON_PX = 20


class Buttons(QWidget):
    """Two rows of buttons, each with an action that the panel connects."""

    def __init__(self) -> None:
        super().__init__()
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(0)
        self.delete = self._button(
            "Delete", "DeleteSelected", tr("Delete"), tr("Delete the chosen tracks.")
        )
        self.join = self._button(
            "Join", "MergeFeatures", tr("Join"), tr("Make one vehicle of the chosen tracks.")
        )
        self.split = self._button(
            "Split", "SplitFeatures", tr("Split"), tr("Start a new track at this frame.")
        )
        self.add = self._button(
            "Add", "CapturePoint", tr("Add"), tr("Add a missed vehicle, by clicking on it.")
        )
        self.pick = self._button(
            "Pick", "SelectRectangle", tr("Choose"), tr("Choose tracks by clicking on the map.")
        )
        self.undo = self._button("Undo", "Undo", tr("Undo"), tr("Take back the last edit."))
        self.redo = self._button("Redo", "Redo", tr("Redo"), tr("Make that edit again."))
        self.save = self._button(
            "Save", "SaveEdits", tr("Save"), tr("Save the edits in the detections and the tracks.")
        )
        self.add.setCheckable(True)
        self.pick.setCheckable(True)

    def enable(self, corrections: Corrections | None, chosen: int) -> None:
        """Offer what can be done with so many chosen tracks."""
        self.setEnabled(corrections is not None)
        self.delete.setEnabled(chosen >= 1)
        self.join.setEnabled(chosen >= 2)
        self.split.setEnabled(chosen == 1)
        if corrections is not None:
            layer = corrections.detections
            self.undo.setEnabled(layer.undoStack().canUndo())
            self.redo.setEnabled(layer.undoStack().canRedo())
            self.save.setEnabled(layer.isEditable() or corrections.tracks.isEditable())

    def _button(self, name: str, picture: str, title: str, tip: str) -> QAction:
        action = QAction(QgsApplication.getThemeIcon(f"/mAction{picture}.svg"), title, self)
        action.setObjectName(f"elsd{name}")
        action.setToolTip(tip)
        button = QToolButton(autoRaise=True, iconSize=QSize(_ICON_PX, _ICON_PX))
        button.setDefaultAction(action)
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
        button.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        button.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # the arrow keys stay with the list
        self._grid.addWidget(button, *divmod(self._grid.count(), _COLUMNS))
        return action
