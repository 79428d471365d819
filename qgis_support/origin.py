"""Which clip a run's outputs belong to, so that they can be grouped and played together."""

from __future__ import annotations

import json
import os
import uuid
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import PurePath
from typing import Any

from qgis.core import (
    QgsMapLayer,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingUtils,
    QgsVectorLayer,
)

from ..common.translation import tr
from . import temporal
from .timeline import Timeline

CLIP_PROPERTY = "elsd/clip"
RUN_PROPERTY = "elsd/run"
_FRAMES_PROPERTY = "elsd/frames"
_MOST_RECENT = 100
# The parameters that say which frames a run read, and where and when they were taken.
_FRAME_PARAMETERS = (
    *("FILE", "FOLDER", "FIRST_FRAME", "LAST_FRAME", "BAND", "STABILIZE"),
    *("FRAME_RATE", "PIXEL_SIZE", "GEOREFERENCE", "GEOREFERENCE_FRAME", "HEIGHT"),
)


@dataclass(frozen=True)
class Origin:
    """What all the outputs of one run have in common."""

    clip: str = ""
    """The clip's name; "" if it is not known."""
    timeline: Timeline | None = None
    """That of the vehicles which the run took as input, if it took any."""
    frames: dict[str, Any] = field(default_factory=dict)
    """The values of `_FRAME_PARAMETERS`, with which the next step's dialog is filled in."""
    run: str = field(default_factory=lambda: uuid.uuid4().hex)
    """Pairs the run's detections with its tracks."""

    def mark(self, layer: QgsMapLayer) -> None:
        """Note the clip and the run in the layer, and so in its style and its project."""
        layer.setCustomProperty(RUN_PROPERTY, self.run)
        if self.clip:
            layer.setCustomProperty(CLIP_PROPERTY, self.clip)

    def note_frames(self, layer: QgsMapLayer) -> None:
        """Note the frames too. Their paths suit a project, but no style that is handed on."""
        layer.setCustomProperty(_FRAMES_PROPERTY, json.dumps(self.frames))


_recent: dict[str, Origin] = {}  # by destination


def origin_of(
    algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], context: QgsProcessingContext
) -> Origin:
    """The origin that a run's inputs tell: an earlier result's, or else the frames' name."""
    frames = {
        name: value
        for name in _FRAME_PARAMETERS
        if isinstance(value := parameters.get(name), (str, int, float)) and value != ""
    }
    inputs = list(_inputs(algorithm, parameters, context))
    for each in inputs:
        earlier = _recent.get(each) if isinstance(each, str) else _stored_in(each)
        if earlier is not None and earlier.clip:
            return Origin(earlier.clip, earlier.timeline, {**earlier.frames, **frames})
    for each in inputs:
        if isinstance(each, QgsMapLayer):
            return Origin(each.name(), frames=frames)
    for name in ("FILE", "FOLDER"):
        if algorithm.parameterDefinition(name) and parameters.get(name):
            path = PurePath(os.path.abspath(algorithm.parameterAsFile(parameters, name, context)))
            return Origin(path.name if name == "FOLDER" else path.stem, frames=frames)
    return Origin(tr("Sample scene") if algorithm.name() == "sample" else "")


def frames_of(layer: QgsMapLayer) -> dict[str, Any]:
    """The parameters with which a layer's frames were read, as far as they are known."""
    try:
        stored = json.loads(layer.customProperty(_FRAMES_PROPERTY))
        return {name: stored[name] for name in _FRAME_PARAMETERS if name in stored}
    except (TypeError, ValueError):
        return {}


def clip_of(layer: QgsMapLayer) -> str:
    """The name of the clip that a layer came from, or ""."""
    return str(layer.customProperty(CLIP_PROPERTY) or "")


def run_of(layer: QgsMapLayer) -> str:
    """What the layer shares with the other outputs of its run; "" if 0.1.0 made it."""
    return str(layer.customProperty(RUN_PROPERTY) or "")


def remember(destination: str, origin: Origin) -> None:
    """Note an output's origin for the next step of a model, which gets the output unstyled."""
    _recent[destination] = origin
    for old in list(_recent)[:-_MOST_RECENT]:
        _recent.pop(old, None)


def _stored_in(layer: QgsMapLayer) -> Origin:
    # A run on a raster chooses its own frames from it.
    if isinstance(layer, QgsVectorLayer):
        return Origin(clip_of(layer), temporal.timeline_of(layer), frames_of(layer))
    return Origin(clip_of(layer))


def _inputs(
    algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], context: QgsProcessingContext
) -> Iterator[QgsMapLayer | str]:
    """The open layers that hold the run's frames or vehicles, and then their names as given."""
    for name in ("TRACKS", "DETECTIONS", "INPUT", "FOREGROUND", "FILE"):
        definition, value = algorithm.parameterDefinition(name), parameters.get(name)
        if definition is None or definition.isDestination():
            continue
        if isinstance(value, (list, tuple)):
            value = value[0] if value else None
        if isinstance(value, QgsProcessingFeatureSourceDefinition):
            value = value.source.staticValue()
        if isinstance(value, QgsMapLayer):
            yield value
        elif isinstance(value, str) and value:
            layer = QgsProcessingUtils.mapLayerFromString(value, context, False)
            yield from [value] if layer is None else [layer, value]
