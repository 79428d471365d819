"""Receives outputs as they reach the map: groups them, goes to them, and cues their clip."""

from __future__ import annotations

from typing import Any, Callable

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsMapLayer,
    QgsProject,
    QgsRasterLayer,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QTimer

from ..qgis_support import presentation, temporal
from ..qgis_support.crs import drop_stand_in, is_real
from ..qgis_support.origin import clip_of, run_of
from . import clip_groups
from .player import Player

_SETTLE_MSECS = 100  # the outputs of one run load one by one
_MARGIN = 1.04


class Arrivals:
    """Watches for outputs that a run loads, and for output files that the user opens.

    `on_vehicles` is called with each new layer of detections whose clip has been cued.
    """

    def __init__(
        self, iface: Any, player: Player, on_vehicles: Callable[[QgsVectorLayer], None]
    ) -> None:
        self._iface = iface
        self._player = player
        self._on_vehicles = on_vehicles
        self._waiting: dict[str, bool] = {}  # by layer id: whether a run loaded it
        self._timer = QTimer()
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._settle)
        presentation.listeners.append(self._loaded_by_run)
        QgsProject.instance().layersAdded.connect(self._opened)
        QgsProject.instance().layerTreeRoot().addedChildren.connect(self._wait)
        QgsProject.instance().readProject.connect(self._project_read)

    def close(self) -> None:
        """Stop watching."""
        self._timer.stop()
        presentation.listeners.remove(self._loaded_by_run)
        QgsProject.instance().layersAdded.disconnect(self._opened)
        QgsProject.instance().layerTreeRoot().addedChildren.disconnect(self._wait)
        QgsProject.instance().readProject.disconnect(self._project_read)

    def _loaded_by_run(self, layer: QgsMapLayer) -> None:
        self._waiting[layer.id()] = True
        self._wait()

    def _opened(self, layers: list[QgsMapLayer]) -> None:
        # Which of them are ours shows later: a style can load after its layer.
        for layer in layers:
            if presentation.kind_of(layer):
                drop_stand_in(layer)
            self._waiting.setdefault(layer.id(), False)
        self._wait()

    def _wait(self) -> None:
        if self._waiting:
            self._timer.start(_SETTLE_MSECS)

    def _project_read(self) -> None:
        # A saved project keeps its own order and controller.
        self._waiting.clear()
        for layer in QgsProject.instance().mapLayers().values():
            if isinstance(layer, QgsRasterLayer) and layer.temporalProperties().isActive():
                temporal.restore(layer)
        self._player.show_frame()

    def _settle(self) -> None:
        project = QgsProject.instance()
        batches: dict[tuple[bool, str], list[QgsMapLayer]] = {}
        for layer_id, from_run in list(self._waiting.items()):
            layer = project.mapLayer(layer_id)
            if layer is not None and project.layerTreeRoot().findLayer(layer_id) is None:
                continue  # its node comes later
            del self._waiting[layer_id]
            if presentation.kind_of(layer):
                batches.setdefault((from_run, run_of(layer) if from_run else ""), []).append(layer)
        for (from_run, _), layers in batches.items():
            self._receive(layers, from_run=from_run)

    def _receive(self, layers: list[QgsMapLayer], *, from_run: bool) -> None:
        clip = clip_of(layers[0]) if from_run else ""
        self._iface.setActiveLayer(clip_groups.arrange(layers, clip))
        if clip:
            clip_groups.show_only(clip)
        takes_over = from_run or self._player.is_idle
        self._start_clock(layers, take_controller=takes_over)
        for layer in layers:
            if takes_over and presentation.kind_of(layer) == "detections":
                self._on_vehicles(layer)
        if from_run:
            self._go_to(layers)

    def _start_clock(self, layers: list[QgsMapLayer], *, take_controller: bool) -> None:
        for layer in layers:
            temporal.restore(layer)
        timeline = next(filter(None, map(temporal.timeline_of, layers)), None)
        if timeline and take_controller:
            self._player.cue(timeline)
        cued = self._player.cued
        for layer in layers:
            # Matches of a file know their frames' numbers but not their times: they join the clip.
            if (
                cued
                and presentation.kind_of(layer) == "matches"
                and not temporal.timeline_of(layer)
            ):
                temporal.attach(layer, cued)
            layer.triggerRepaint()
        self._player.show_frame()

    def _go_to(self, layers: list[QgsMapLayer]) -> None:
        """Show the whole of a new picture or new vehicles. Counts only have to be in view."""
        project, canvas = QgsProject.instance(), self._iface.mapCanvas()
        if is_real(layers[0].crs()) and not is_real(project.crs()):
            project.setCrs(layers[0].crs())
        elif not any(is_real(layer.crs()) for layer in project.mapLayers().values()):
            project.setCrs(QgsCoordinateReferenceSystem())  # pixels are no degrees
        extent = QgsRectangle()
        extent.setMinimal()
        for layer in layers:
            if isinstance(layer, QgsRasterLayer) or layer.featureCount():
                on_map = canvas.mapSettings().layerExtentToOutputExtent(layer, layer.extent())
                extent.combineExtentWith(on_map)
        is_new_scene = any(
            isinstance(layer, QgsRasterLayer) or presentation.kind_of(layer) == "detections"
            for layer in layers
        )
        if not extent.isEmpty() and (is_new_scene or not canvas.extent().intersects(extent)):
            canvas.setExtent(extent.scaled(_MARGIN))
            canvas.refresh()
