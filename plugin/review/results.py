"""The project's results: layers of detections, each with the tracks of the same run."""

from __future__ import annotations

from qgis.core import QgsMapLayer, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...qgis_support import temporal
from ...qgis_support.origin import run_of
from ...qgis_support.presentation import kind_of
from .corrections import Corrections

_SETTLE_MSECS = 100  # a style, which says what a layer is, can load after its layer


class Results(QObject):
    """Keeps a `Corrections` for each result, so that tracks follow with the panel closed too."""

    changed = pyqtSignal()
    """Results came or went."""
    edited = pyqtSignal()
    moved = pyqtSignal()
    """A temporary result was made permanent."""
    failed = pyqtSignal(str)

    def __init__(self) -> None:
        super().__init__()
        self.detections: list[QgsVectorLayer] = []
        self._corrections: dict[str, Corrections] = {}
        self._soon = QTimer(self)
        self._soon.setSingleShot(True)
        self._soon.timeout.connect(self.refresh)
        project = QgsProject.instance()
        self._connections = (
            (project.layerTreeRoot().addedChildren, self._refresh_soon),
            (project.layerTreeRoot().nameChanged, self._refresh_soon),
            (project.readProject, self._refresh_soon),
            (project.layersWillBeRemoved, self._let_go),
        )
        for signal, slot in self._connections:
            signal.connect(slot)
        self._refresh_soon()

    def close(self) -> None:
        """Stop watching the project."""
        self._soon.stop()
        for signal, slot in self._connections:
            signal.disconnect(slot)
        while self._corrections:
            self._corrections.popitem()[1].close()

    def corrections_of(self, detections: QgsVectorLayer | None) -> Corrections | None:
        """None for a layer whose tracks are not in the project."""
        return None if detections is None else self._corrections.get(detections.id())

    def refresh(self) -> None:
        """Look through the project again."""
        self._soon.stop()
        self.detections = layers_of_kind("detections")
        for layer in self.detections:
            tracks = partner_of(layer, "tracks")
            is_taken = any(each.tracks is tracks for each in self._corrections.values())
            if tracks is not None and not is_taken and layer.id() not in self._corrections:
                self._corrections[layer.id()] = corrections = Corrections(layer, tracks)
                corrections.follower.followed.connect(self.edited)
                corrections.follower.moved.connect(self.moved)
                corrections.follower.failed.connect(self.failed)
        self.changed.emit()

    def _refresh_soon(self) -> None:
        self._soon.start(_SETTLE_MSECS)

    def _let_go(self, layer_ids: list[str]) -> None:
        self.detections = [layer for layer in self.detections if layer.id() not in layer_ids]
        for key, corrections in list(self._corrections.items()):
            if key in layer_ids or corrections.tracks.id() in layer_ids:
                self._corrections.pop(key).close()
        self.changed.emit()


def layers_of_kind(kind: str) -> list[QgsMapLayer]:
    """The project's outputs of one kind, from the top of the Layers panel."""
    nodes = QgsProject.instance().layerTreeRoot().findLayers()
    layers = {node.layerId(): node.layer() for node in nodes}
    return [layer for layer in layers.values() if kind_of(layer) == kind and layer.isValid()]


def partner_of(layer: QgsMapLayer, kind: str) -> QgsVectorLayer | None:
    """The layer of `kind` that the same run made, if it is in the project."""
    partners = [other for other in layers_of_kind(kind) if run_of(other) == run_of(layer)]
    if run_of(layer):
        return partners[0] if partners else None
    # Layers of 0.1.0 do not name their run, so there must be no other that could be meant.
    timeline = temporal.timeline_of(layer)
    partners = [other for other in partners if temporal.timeline_of(other) == timeline]
    return partners[0] if len(partners) == 1 else None
