"""Keeps a tracks layer true to its detections, whatever edits them or undoes an edit."""

from __future__ import annotations

from collections.abc import Collection
from typing import TYPE_CHECKING, Any

from qgis.core import QgsFeature, QgsFeatureRequest, QgsVectorLayer, QgsWkbTypes
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...algorithms.layers.layer_input import field_index
from ...algorithms.layers.track_layer import track_feature, track_fields
from ...common.errors import ElsdError, OutputError
from ...common.translation import tr
from .detection_index import DetectionIndex, whole
from .measuring import by_column, measure

if TYPE_CHECKING:
    from ...traffic.tracks import Track


class TrackFollower(QObject):
    """Only the detections are corrected; the tracks are derived from them.

    One undo stack, that of the detections, therefore serves both layers, and QGIS's own tools
    work as the panel's do. Saving or discarding the detections' edits does the same to the tracks.
    """

    followed = pyqtSignal()
    moved = pyqtSignal()
    failed = pyqtSignal(str)

    def __init__(self, detections: QgsVectorLayer, tracks: QgsVectorLayer) -> None:
        super().__init__()
        self.detections, self.tracks = detections, tracks
        self._index: DetectionIndex | None = None
        self._edited: set[int] = set()  # features that the index has yet to read again
        self._stale: set[int] = set()  # tracks whose lines are out of date
        self._unsaved: set[int] = set()  # tracks that have changed since the last save
        self._removed: dict[int, QgsFeature] = {}  # so that undo restores the user's own fields
        self._is_saving = False
        self._soon = QTimer(self)
        self._soon.setSingleShot(True)
        self._soon.timeout.connect(self.follow)
        self._connections = (
            (detections.editingStarted, self._start),
            (detections.featureAdded, self._note),
            (detections.featureDeleted, self._note),
            (detections.geometryChanged, self._note),
            (detections.attributeValueChanged, self._note),
            (detections.beforeCommitChanges, self._before_saving),
            (detections.afterCommitChanges, self._saved),
            (detections.afterRollBack, self._discarded),
            (tracks.afterCommitChanges, self._tracks_saved),
            (tracks.afterRollBack, self._tracks_discarded),
            # A layer that is made permanent has its features numbered anew.
            (detections.dataSourceChanged, self._forget),
            (tracks.dataSourceChanged, self.followed),
            (tracks.dataSourceChanged, self.moved),
        )
        for signal, slot in self._connections:
            signal.connect(slot)
        if detections.isEditable():
            self._start()

    def close(self) -> None:
        """Stop following. Call this before either layer is deleted."""
        self._soon.stop()
        for signal, slot in self._connections:
            signal.disconnect(slot)

    @property
    def index(self) -> DetectionIndex:
        """Of the detections as they are now."""
        if self._index is None:
            self._index = DetectionIndex(self.detections)
        elif self._edited:
            self._stale |= self._index.update(self._edited)
        self._edited = set()
        return self._index

    def store_measures(self, tracks: Collection[int]) -> None:
        """Give these tracks' detections their new speeds, and drawn ones their other fields."""
        layer = self.detections
        moved = set(layer.editBuffer().changedGeometries())
        for feature_id, values in measure(layer, self.index, tracks, moved).values.items():
            layer.changeAttributeValues(feature_id, by_column(layer.fields(), values))

    def follow(self) -> None:
        """Bring the lines up to date. One that has to wait for a repair is named by `failed`."""
        index = self.index
        stale, self._stale = self._stale, set()
        self._unsaved |= stale
        try:
            self._replace_lines(stale, measure(self.detections, index, stale).tracks)
        except ElsdError:
            for track in sorted(stale):
                try:
                    self._replace_lines({track}, measure(self.detections, index, {track}).tracks)
                except ElsdError as error:
                    self._stale.add(track)
                    self.failed.emit(str(error))
        self._soon.stop()
        self.followed.emit()

    def _start(self) -> None:
        self._index, self._edited = DetectionIndex(self.detections), set()

    def _note(self, feature_id: int, *_: Any) -> None:
        self._edited.add(feature_id)
        self._soon.start(0)

    def _replace_lines(self, ids: set[int], tracks: list[Track]) -> None:
        if not ids:
            return
        layer, at = self.tracks, field_index(self.tracks.fields(), "track_id")
        start_editing(layer)
        request = QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry)
        old = {whole(f[at]): f for f in layer.getFeatures(request) if whole(f[at]) in ids}
        layer.beginEditCommand(tr("Follow the detections"))
        for track in tracks:
            self._write_line(track, old.pop(track.track_id, None))
        for track_id, feature in old.items():
            self._removed[track_id or 0] = feature
            layer.deleteFeature(feature.id())
        layer.endEditCommand()
        layer.triggerRepaint()

    def _write_line(self, track: Track, old: QgsFeature | None) -> None:
        layer, new = self.tracks, track_feature(track, track_fields())
        values = by_column(layer.fields(), dict(zip(new.fields().names(), new.attributes())))
        line = new.geometry()
        if QgsWkbTypes.isMultiType(layer.wkbType()):
            line.convertToMultiType()
        if old is not None:
            layer.changeGeometry(old.id(), line)
            layer.changeAttributeValues(old.id(), values)
            return
        feature, earlier = QgsFeature(layer.fields()), self._removed.pop(track.track_id, None)
        if earlier is not None:
            kept = by_column(
                layer.fields(), dict(zip(earlier.fields().names(), earlier.attributes()))
            )
            keys = layer.primaryKeyAttributes()
            values = {**{at: value for at, value in kept.items() if at not in keys}, **values}
        for at, value in values.items():
            feature.setAttribute(at, value)
        feature.setGeometry(line)
        layer.addFeature(feature)

    def _before_saving(self) -> None:
        """QGIS's own tools leave speeds as they were, so they are measured now."""
        self.follow()
        if sound := self._unsaved - self._stale:
            self.store_measures(sound)

    def _saved(self) -> None:
        self._forget()
        self._save(self.tracks)

    def _tracks_saved(self) -> None:
        if self._unsaved:
            self._save(self.detections)

    def _save(self, layer: QgsVectorLayer) -> None:
        if self._is_saving or not layer.isEditable():
            return
        self._is_saving = True
        try:
            save_edits(layer)
        except ElsdError as error:
            self.failed.emit(str(error))
        finally:
            self._is_saving = False
        self.followed.emit()

    def _discarded(self) -> None:
        had_followed = bool(self._unsaved)
        self._forget()
        if had_followed:
            self.tracks.rollBack()
        self.followed.emit()

    def _tracks_discarded(self) -> None:
        if self._unsaved:
            self._stale |= self._unsaved
            self._soon.start(0)

    def _forget(self) -> None:
        self._soon.stop()
        self._edited, self._stale, self._unsaved, self._removed = set(), set(), set(), {}
        # Saving renumbers the new features, and need not end the editing.
        self._index = DetectionIndex(self.detections) if self.detections.isEditable() else None


def start_editing(layer: QgsVectorLayer) -> None:
    """Raises OutputError for a layer that cannot be edited."""
    if not (layer.isEditable() or layer.startEditing()):
        problem = tr("{layer} cannot be edited. Save it as a GeoPackage in a folder of your own.")
        raise OutputError(problem.format(layer=layer.name()))


def save_edits(layer: QgsVectorLayer) -> None:
    """Commit and end the editing. Raises OutputError, and keeps the edits, if that fails."""
    if layer.isEditable() and not layer.commitChanges():
        problem = tr("The edits to {layer} were not saved: {cause}")
        raise OutputError(problem.format(layer=layer.name(), cause=" ".join(layer.commitErrors())))
