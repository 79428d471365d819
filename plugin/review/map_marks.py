"""What the panel draws on the map, and the tool that reports clicks on it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from qgis.core import (
    QgsFeatureRequest,
    QgsGeometry,
    QgsPointXY,
    QgsRectangle,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.gui import QgsMapTool, QgsRubberBand
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor

from ...algorithms.layers.layer_input import field_index
from ...qgis_support.styles.vehicles import typical_size
from .detection_index import whole
from .track_list import Row

_COLOUR = "#ff4fd8"
_BOX_PX = 26
_REACH_PX = 14
_CLOSE_VIEW_VEHICLES = 50


class ClickTool(QgsMapTool):
    """Reports left clicks. A right click or Enter finishes, and Escape gives up."""

    clicked = pyqtSignal(QgsPointXY, bool)
    """The place on the map, and whether Ctrl or Shift was held."""
    finished = pyqtSignal()
    cancelled = pyqtSignal()

    def __init__(self, canvas: Any) -> None:
        super().__init__(canvas)
        self.setCursor(Qt.CursorShape.CrossCursor)

    def canvasReleaseEvent(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            keys = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.ShiftModifier
            self.clicked.emit(event.mapPoint(), bool(event.modifiers() & keys))
        elif event.button() == Qt.MouseButton.RightButton:
            self.finished.emit()

    def keyPressEvent(self, event: Any) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.finished.emit()
        elif event.key() == Qt.Key.Key_Escape:
            self.cancelled.emit()


def track_at(
    canvas: Any, layer: QgsVectorLayer, place: QgsPointXY, frame: int | None
) -> int | None:
    """The track of the detection nearest to a click, in `frame` or with None in any frame."""
    settings = canvas.mapSettings()
    reach = (
        QgsGeometry.fromPointXY(place).boundingBox().buffered(_REACH_PX * canvas.mapUnitsPerPixel())
    )
    request = QgsFeatureRequest(settings.mapToLayerCoordinates(layer, reach))
    point = QgsGeometry.fromPointXY(settings.mapToLayerCoordinates(layer, place))
    frame_column, track_column = (
        field_index(layer.fields(), name) for name in ("frame", "track_id")
    )
    if frame_column is None or track_column is None:
        return None
    near = [f for f in layer.getFeatures(request) if frame in (None, whole(f[frame_column]))]
    nearest = min(near, key=lambda feature: feature.geometry().distance(point), default=None)
    return None if nearest is None else whole(nearest[track_column])


class Path(NamedTuple):
    """A vehicle's vertices, and the frame of each."""

    frames: np.ndarray
    points: np.ndarray

    @classmethod
    def of_clicks(cls, places: Mapping[int, QgsPointXY]) -> Path:
        """From a vehicle's place in each of some frames."""
        frames = sorted(places)
        return cls(np.array(frames), np.array([tuple(places[frame]) for frame in frames]))

    @classmethod
    def of_track(cls, row: Row, tracks: QgsVectorLayer) -> Path:
        """M is seconds or frame numbers, so it runs evenly from the first frame to the last."""
        line = tracks.getFeature(row.feature_id).geometry()
        x, y, m = np.array([(v.x(), v.y(), v.m()) for v in line.vertices()]).reshape(-1, 3).T
        if not (len(m) and np.ptp(m) > 0):
            m = np.arange(len(m), dtype=float)
        share = (m - m[:1]) / (np.ptp(m) if len(m) > 1 else 1)
        return cls(
            row.first_frame + share * (row.last_frame - row.first_frame), np.column_stack([x, y])
        )

    def at(self, frame: int | None) -> QgsPointXY | None:
        """Where the vehicle is; None outside its frames."""
        if frame is None or not len(self.frames) or not self.frames[0] <= frame <= self.frames[-1]:
            return None
        return QgsPointXY(*(np.interp(frame, self.frames, axis) for axis in self.points.T))


def look_at(canvas: Any, detections: QgsVectorLayer, path: Path, frame: int) -> None:
    """Centre the map on a vehicle, closely enough to judge it."""
    place, size = path.at(frame), _CLOSE_VIEW_VEHICLES * typical_size(detections)
    if place is None:
        return
    settings = canvas.mapSettings()
    view = settings.layerExtentToOutputExtent(
        detections, QgsRectangle.fromCenterAndSize(place, size, size / 2)
    )
    if 0 < view.width() < canvas.extent().width():
        canvas.setExtent(view)
    else:
        canvas.setCenter(settings.layerToMapCoordinates(detections, place))
    canvas.refresh()


class PathMarks:
    """Draws whole paths as dotted lines, with a box where each vehicle is in the current frame."""

    def __init__(self, canvas: Any) -> None:
        self._canvas = canvas
        self._paths: list[Path] = []
        self._lines = QgsRubberBand(canvas, QgsWkbTypes.GeometryType.LineGeometry)
        self._lines.setLineStyle(Qt.PenStyle.DotLine)
        self._boxes = QgsRubberBand(canvas, QgsWkbTypes.GeometryType.PointGeometry)
        self._boxes.setIcon(QgsRubberBand.IconType.ICON_BOX)
        self._boxes.setIconSize(_BOX_PX)
        for band in (self._lines, self._boxes):
            band.setColor(QColor(_COLOUR))
            band.setWidth(2)

    def close(self) -> None:
        """Take the marks off the map for good."""
        for band in (self._lines, self._boxes):
            self._canvas.scene().removeItem(band)

    def set_paths(self, paths: Sequence[Path], layer: QgsVectorLayer | None) -> None:
        """Mark these paths, which are in the CRS of `layer`."""
        settings = self._canvas.mapSettings()
        self._paths = [
            Path(path.frames, np.array([tuple(point) for point in _on_map(settings, layer, path)]))
            for path in paths
        ]
        self._lines.reset(QgsWkbTypes.GeometryType.LineGeometry)
        for path in self._paths:
            line = [QgsPointXY(*point) for point in path.points]
            self._lines.addGeometry(QgsGeometry.fromPolylineXY(line), None)

    def show_frame(self, frame: int | None) -> None:
        """Move the boxes to this frame."""
        self._boxes.reset(QgsWkbTypes.GeometryType.PointGeometry)
        for path in self._paths:
            if (place := path.at(frame)) is not None:
                self._boxes.addGeometry(QgsGeometry.fromPointXY(place), None)


def _on_map(settings: Any, layer: QgsVectorLayer | None, path: Path) -> Iterable[QgsPointXY]:
    return (settings.layerToMapCoordinates(layer, QgsPointXY(*point)) for point in path.points)
