"""The panel's table of tracks."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any, NamedTuple

from qgis.core import QgsFeatureRequest, QgsVectorLayer
from qgis.PyQt.QtCore import (
    QAbstractTableModel,
    QItemSelection,
    QItemSelectionModel,
    QModelIndex,
    Qt,
    pyqtSignal,
)
from qgis.PyQt.QtWidgets import QAbstractItemView, QHeaderView, QTableView

from ...algorithms.layers.layer_input import field_index
from ...common.translation import tr
from .detection_index import whole

_FIELDS = ("track_id", "confidence", "first_frame", "last_frame", "mean_speed_ms")
_CONFIDENCE, _FRAMES = 1, 2


class Row(NamedTuple):
    """One track. What is not known is None."""

    track: int
    confidence: float | None
    first_frame: int
    last_frame: int
    speed_kmh: float | None
    feature_id: int

    def texts(self) -> tuple[str, ...]:
        """What the table shows."""
        return (
            str(self.track),
            "–" if self.confidence is None else f"{self.confidence:.2f}",
            f"{self.first_frame}–{self.last_frame}",
            "–" if self.speed_kmh is None else f"{self.speed_kmh:.0f}",
        )

    def key(self, column: int) -> tuple[float, ...]:
        """Sorts by a column. Among equals the shortest comes first, being the most doubtful."""
        value = (self.track, self.confidence, self.first_frame, self.speed_kmh)[column]
        return (-1 if value is None else value, self.last_frame - self.first_frame, self.track)


class _Model(QAbstractTableModel):
    def __init__(self, parent: QTableView) -> None:
        super().__init__(parent)
        self.rows: list[Row] = []
        self._headings = ("Id", tr("Confidence"), tr("Frames"), "km/h")

    def rowCount(self, parent: QModelIndex | None = None) -> int:
        return len(self.rows)

    def columnCount(self, parent: QModelIndex | None = None) -> int:
        return len(self._headings)

    def data(self, index: QModelIndex, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role == Qt.ItemDataRole.DisplayRole:
            return self.rows[index.row()].texts()[index.column()]
        if role == Qt.ItemDataRole.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignCenter
        return None

    def headerData(self, section: int, orientation: Any, role: int = 0) -> Any:
        is_heading = orientation == Qt.Orientation.Horizontal
        return (
            self._headings[section] if is_heading and role == Qt.ItemDataRole.DisplayRole else None
        )


class TrackList(QTableView):
    """Lists the least confident track first, until the user sorts by another column."""

    chosen_changed = pyqtSignal()
    chosen_by_user = pyqtSignal(object)
    """The Row that the user has just chosen, by mouse or keyboard, as the only one."""

    def __init__(self) -> None:
        super().__init__()
        self._model = _Model(self)
        self._is_filling = False
        self.setModel(self._model)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.setShowGrid(False)
        self.setAlternatingRowColors(True)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 4)
        header = self.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        for column in (_CONFIDENCE, _FRAMES):
            header.setSectionResizeMode(column, QHeaderView.ResizeMode.ResizeToContents)
        header.setHighlightSections(False)
        header.setSortIndicatorShown(True)
        header.setSortIndicator(_CONFIDENCE, Qt.SortOrder.AscendingOrder)
        header.sortIndicatorChanged.connect(self._sort)
        self.selectionModel().selectionChanged.connect(self._selection_changed)

    @property
    def rows(self) -> list[Row]:
        """All tracks, from the top."""
        return self._model.rows

    @property
    def chosen(self) -> list[Row]:
        """The selected tracks, from the top."""
        positions = sorted(index.row() for index in self.selectionModel().selectedRows())
        return [self.rows[position] for position in positions]

    def fill(self, tracks: QgsVectorLayer | None) -> None:
        """List a layer's tracks. Those that were chosen stay so."""
        self._show([] if tracks is None else _read_rows(tracks))

    def choose(self, tracks: Collection[int]) -> None:
        """Select these tracks, and scroll to them."""
        selection, flags = QItemSelection(), QItemSelectionModel.SelectionFlag
        for position, row in enumerate(self.rows):
            if row.track in tracks:
                index = self._model.index(position, 0)
                selection.select(index, index)
                self.selectionModel().setCurrentIndex(index, flags.NoUpdate)
        self._is_filling = True
        self.selectionModel().select(selection, flags.ClearAndSelect | flags.Rows)
        self._is_filling = False
        self.chosen_changed.emit()

    def stand_before(self, position: int) -> None:
        """Let the Down key choose the row at `position` next."""
        index = self._model.index(min(position, len(self.rows)) - 1, 0)
        self.selectionModel().setCurrentIndex(index, QItemSelectionModel.SelectionFlag.NoUpdate)

    def _sort(self) -> None:
        self._show(self.rows)

    def _show(self, rows: list[Row]) -> None:
        chosen, header = {row.track for row in self.chosen}, self.horizontalHeader()
        column = header.sortIndicatorSection()
        descending = header.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder
        self._model.beginResetModel()
        self._model.rows = sorted(rows, key=lambda row: row.key(column), reverse=descending)
        self._model.endResetModel()
        self.choose(chosen)

    def _selection_changed(self) -> None:
        if not self._is_filling:
            self.chosen_changed.emit()
            if len(self.chosen) == 1:
                self.chosen_by_user.emit(self.chosen[0])


def _read_rows(tracks: QgsVectorLayer) -> list[Row]:
    columns = [field_index(tracks.fields(), name) for name in _FIELDS]
    rows = []
    for feature in tracks.getFeatures(
        QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry)
    ):
        values = [None if at is None else feature[at] for at in columns]
        confidence, speed_ms = (
            value if isinstance(value, (int, float)) else None for value in (values[1], values[4])
        )
        track, first, last = (whole(values[at]) for at in (0, 2, 3))
        if track is not None and first is not None and last is not None:
            speed_kmh = None if speed_ms is None else 3.6 * speed_ms
            rows.append(Row(track, confidence, first, last, speed_kmh, feature.id()))
    return rows
