"""Receives outputs as they reach the map: stacks them in order and cues their clip."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsMapLayer, QgsProject, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtCore import QTimer

from ..qgis_support import presentation, temporal
from .player import Player

_SETTLE_MS = 100  # the outputs of one run load one by one


class Arrivals:
    """Watches for outputs that a run loads, and for output files that the user opens."""

    def __init__(self, iface: Any, player: Player) -> None:
        self._iface = iface
        self._player = player
        self._layer_ids: set[str] = set()
        self._from_run = False
        self._timer = QTimer()
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._settle)
        presentation.listeners.append(self._loaded_by_run)
        QgsProject.instance().layersAdded.connect(self._opened)
        QgsProject.instance().readProject.connect(self._project_read)

    def close(self) -> None:
        """Stop watching."""
        self._timer.stop()
        presentation.listeners.remove(self._loaded_by_run)
        QgsProject.instance().layersAdded.disconnect(self._opened)
        QgsProject.instance().readProject.disconnect(self._project_read)

    def _loaded_by_run(self, layer: QgsMapLayer) -> None:
        self._from_run = True
        self._opened([layer])

    def _opened(self, layers: list[QgsMapLayer]) -> None:
        # Which of them are ours shows later: a style can load after its layer.
        self._layer_ids.update(layer.id() for layer in layers)
        self._timer.start(_SETTLE_MS)

    def _project_read(self) -> None:
        # A saved project keeps its own order and controller.
        self._layer_ids.clear()
        for layer in QgsProject.instance().mapLayers().values():
            if isinstance(layer, QgsRasterLayer) and layer.temporalProperties().isActive():
                temporal.restore(layer)
        self._player.show_frame()

    def _settle(self) -> None:
        # While a project is being read, its layers are not in the tree yet.
        layers = [
            layer
            for node in QgsProject.instance().layerTreeRoot().findLayers()
            if node.layerId() in self._layer_ids
            and (layer := node.layer()) is not None
            and presentation.drawing_rank(layer) is not None
        ]
        from_run, self._from_run, self._layer_ids = self._from_run, False, set()
        if layers:
            self._iface.setActiveLayer(_restack(layers))
            self._start_clock(layers, take_controller=from_run or self._player.is_idle)

    def _start_clock(self, layers: list[QgsMapLayer], *, take_controller: bool) -> None:
        for layer in layers:
            temporal.restore(layer)
        timeline = next(filter(None, map(temporal.timeline_of, layers)), None)
        if timeline and take_controller:
            self._player.cue(timeline)
        cued = self._player.cued
        for layer in layers:
            # Matches know their frames' numbers but not their times, so they join the clip.
            if cued and isinstance(layer, QgsVectorLayer) and not temporal.timeline_of(layer):
                temporal.attach(layer, cued)
            layer.triggerRepaint()
        self._player.show_frame()


def _restack(layers: list[QgsMapLayer]) -> QgsMapLayer:
    """Put vectors over rasters, which Processing loads in the order of names. Gives the top one."""
    root = QgsProject.instance().layerTreeRoot()
    nodes = [root.findLayer(layer) for layer in layers]
    for node, layer in zip(nodes, layers):
        if isinstance(layer, QgsRasterLayer):
            node.setExpanded(False)  # its legend would go on naming the first band
    group = nodes[0].parent()
    nodes = [node for node in nodes if node.parent() is group]
    ordered = sorted(nodes, key=lambda node: presentation.drawing_rank(node.layer()) or 0)
    top = ordered[0].layer()
    # Fresh nodes also get the legend of a style that was applied after loading. They go in first,
    # since a layer whose last node is removed leaves the project.
    group.insertChildNodes(group.children().index(nodes[0]), [node.clone() for node in ordered])
    for node in nodes:
        group.removeChildNode(node)
    return top
