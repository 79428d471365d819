"""Gives each output its look: on the map when it loads, and in its file for later."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Callable

from qgis.core import (
    Qgis,
    QgsMapLayer,
    QgsMessageLog,
    QgsProcessingContext,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingUtils,
)
from qgis.PyQt import sip

from ..common.translation import tr
from . import temporal
from .crs import drop_stand_in
from .origin import Origin, remember
from .style_files import KIND_PROPERTY, file_of, style_file
from .styles import rasters, traffic, vehicles
from .styles.fields import describe_fields
from .timeline import Timeline

# Both in drawing order, from the top.
_VECTOR_STYLES = {
    "matches": vehicles.matches,
    "traffic": traffic.counts,
    "flows": traffic.flows,
    "crossings": traffic.crossings,
    "detections": vehicles.detections,
    "truth": vehicles.truth,
    "tracks": vehicles.tracks,
    "speedmap": traffic.speed_map,
}
_RASTER_STYLES = {
    "foreground": rasters.difference,
    "residual": rasters.difference,
    "frames": rasters.picture,
    "background": rasters.picture,
    "snapshot": rasters.snapshot,
}
# These sum up a clip, whatever fields or bands they have.
_TIMELESS = ("traffic", "flows", "crossings", "speedmap", "snapshot")
_STYLES = {**_VECTOR_STYLES, **_RASTER_STYLES}

# Each is called with every output that has been loaded and styled.
listeners: list[Callable[[QgsMapLayer], None]] = []


@dataclass(frozen=True)
class _Look:
    kind: str
    timeline: Timeline | None
    origin: Origin = field(default_factory=Origin)

    def apply(self, layer: QgsMapLayer) -> None:
        layer.setCustomProperty(KIND_PROPERTY, self.kind)
        self.origin.mark(layer)
        # What is made from earlier results plays with them, though it may lack some frames.
        timeline = self.origin.timeline or self.timeline
        if timeline is not None and self.kind not in _TIMELESS:
            temporal.attach(layer, timeline)
        _STYLES[self.kind](layer)
        if self.kind in _VECTOR_STYLES:
            describe_fields(layer)


class _PostProcessor(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, look: _Look) -> None:
        super().__init__()
        self._look = look

    def postProcessLayer(self, layer: QgsMapLayer, context: Any, feedback: Any) -> None:
        if layer.isSpatial():
            self._look.apply(layer)
            self._look.origin.note_frames(layer)
            layer.triggerRepaint()
            for listener in listeners:
                listener(layer)


_pending: dict[str, _Look] = {}
_post_processors: list[_PostProcessor] = []  # one with no Python reference is silently collected


def present(
    context: QgsProcessingContext, destination: str, kind: str, frames: Sequence[Any] | None = None
) -> None:
    """Note what an output holds. Safe in a worker thread: `finish` does the work."""
    if destination and kind in _STYLES:
        _pending[destination] = _Look(kind, Timeline.of(frames) if frames else None)


def finish(
    context: QgsProcessingContext, outputs: Iterable[object], origin: Origin | None = None
) -> None:
    """Style those of an algorithm's `outputs` that were presented, once their files are closed."""
    _post_processors[:] = [kept for kept in _post_processors if not sip.isdeleted(kept)]
    origin = origin or Origin()
    for destination in outputs:
        if not isinstance(destination, str) or destination not in _pending:
            continue
        look = replace(_pending.pop(destination), origin=origin)
        if look.kind in _VECTOR_STYLES:
            remember(destination, replace(origin, timeline=origin.timeline or look.timeline))
        else:
            remember(destination, Origin(origin.clip))
        if context.willLoadLayerOnCompletion(destination):
            processor = _PostProcessor(look)
            _post_processors.append(processor)
            context.layerToLoadOnCompletionDetails(destination).setPostProcessor(processor)
        path = file_of(destination)
        if path is not None and Path(QgsProcessingUtils.tempFolder()) not in path.parents:
            statistics = path.with_name(f"{path.name}.aux.xml")  # left by QGIS opening a raster
            is_litter = not statistics.exists()
            _try_to_style(destination, path, look)
            if is_litter:
                statistics.unlink(missing_ok=True)
        if look.kind in _VECTOR_STYLES and context.willLoadLayerOnCompletion(destination):
            # Processing goes on to load this very layer.
            layer = QgsProcessingUtils.mapLayerFromString(destination, context)
            if layer is not None:
                drop_stand_in(layer)


def kind_of(layer: QgsMapLayer | None) -> str:
    """What `present` called an output, such as "tracks"; "" for any other layer."""
    kind = layer.customProperty(KIND_PROPERTY) if layer is not None else None
    return kind if isinstance(kind, str) and kind in _STYLES else ""


def drawing_rank(layer: QgsMapLayer) -> int | None:
    """Where an output belongs among the others, from 0 at the top; None for any other layer."""
    return list(_STYLES).index(kind_of(layer)) if kind_of(layer) else None


def _try_to_style(destination: str, path: Path, look: _Look) -> None:
    try:
        style_file(destination, path, look.apply, is_raster=look.kind in _RASTER_STYLES)
    except OSError as error:  # The results are whole, so this must not fail the run.
        message = tr("The style of {path} was not saved: {cause}").format(path=path, cause=error)
        QgsMessageLog.logMessage(message, "E-LSD", Qgis.MessageLevel.Warning)
