"""Where an algorithm's parameters say that it reads and writes."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from osgeo import gdal
from qgis.core import (
    QgsDataSourceUri,
    QgsMapLayer,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProperty,
    QgsProviderRegistry,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

from ..common.outputs import Place, check_writable
from ..geo.gdal_errors import captured
from ..geo.vector_output import check_vector_output, is_package

_TEMPORARY = "TEMPORARY_OUTPUT"
_PROVIDER_PREFIX = re.compile(r"\w{3,}:")
_LAYER_TYPES = ("source", "vector", "raster", "layer", "multilayer")


class SinkTarget(NamedTuple):
    """What the value of a sink parameter asks for."""

    text: str
    place: Place | None
    """None for a layer in memory, in a database or in one of GDAL's virtual files."""
    is_drafted: bool
    """False where QGIS must write to the destination itself, as when appending."""

    @property
    def is_temporary(self) -> bool:
        return self.text in ("", _TEMPORARY) or self.text.startswith("memory:")


def sink_target(value: Any, context: QgsProcessingContext) -> SinkTarget:
    """Read a destination as QGIS does, and also `file.gpkg|layername=table`."""
    is_definition = isinstance(value, QgsProcessingOutputLayerDefinition)
    appends = is_definition and value.useRemapping()
    table = value.createOptions.get("layerName") if is_definition else None
    path = text = _text_of(value, context)
    if text.startswith("ogr:"):
        uri = QgsDataSourceUri(text[len("ogr:") :])
        path, table = uri.database() or text[len("ogr:") :], uri.table()
        if not is_package(path):
            return SinkTarget(text, Place(path), False)
    elif text in ("", _TEMPORARY) or _PROVIDER_PREFIX.match(text):
        database = text.startswith("spatialite:") and QgsDataSourceUri(text.partition(":")[2])
        place = Place(database.database(), database.table()) if database else None
        return SinkTarget(text, place, False)
    elif "|layername=" in text:
        path, _, options = text.partition("|layername=")
        table = options.split("|")[0]
    elif not is_package(text):
        table = None
    if path.startswith("/vsi"):
        return SinkTarget(text, None, False)
    if not QgsVectorFileWriter.driverForExtension(os.path.splitext(path)[1][1:]):
        path += ".gpkg"
    return SinkTarget(text, Place(path, table or None), not appends)


def checked_outputs(
    algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], context: QgsProcessingContext
) -> list[Place]:
    """The files and tables that the run will write. One that cannot be written is refused."""
    places = []
    for definition in algorithm.destinationParameterDefinitions():
        value = parameters.get(definition.name())
        if definition.type() == "sink":
            target = sink_target(value, context)
            if target.place and target.is_drafted:
                check_vector_output(target.place)
            elif target.place:
                check_writable(target.place.path, in_place=True)
            places += [target.place] if target.place else []
        elif definition.type() != "folderDestination":
            path = _text_of(value, context)
            if path not in ("", _TEMPORARY):
                check_writable(path)
                places.append(Place(path))
    return places


def named_inputs(
    algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], context: QgsProcessingContext
) -> list[Place]:
    """The files and tables that the input parameters name. Call this in the main thread."""
    places: list[Place] = []
    for definition in algorithm.parameterDefinitions():
        kind, value = definition.type(), parameters.get(definition.name())
        if kind == "file" or kind in _LAYER_TYPES:
            places += _places_in(value, context, kind)
    return [place for place in places if os.path.isfile(place.path)]


def _places_in(value: Any, context: QgsProcessingContext, kind: str) -> Iterator[Place]:
    if isinstance(value, (list, tuple)):
        for item in value:
            yield from _places_in(item, context, kind)
        return
    value = _unwrapped(value, context)
    if not isinstance(value, QgsMapLayer):
        text = _text_of(value, context)
        may_load = kind in ("source", "vector")  # loading hundreds of frames would be slow
        is_layer = text and kind != "file"
        value = QgsProcessingUtils.mapLayerFromString(text, context, may_load) if is_layer else None
        if value is None:
            yield Place(text)
            return
    parts = QgsProviderRegistry.instance().decodeUri(value.providerType(), value.source())
    path = parts.get("path") or value.source()
    has_table = isinstance(value, QgsVectorLayer) and is_package(path)
    yield Place(path, _table_read(path, parts) if has_table else None)


def _table_read(path: str, parts: dict[str, Any]) -> str | None:
    if parts.get("layerName"):
        return str(parts["layerName"])
    with captured():
        package = gdal.OpenEx(path, gdal.OF_VECTOR)
        layer = package and package.GetLayer(int(parts.get("layerId") or 0))
        return None if layer is None else str(layer.GetName())
    return None


def _unwrapped(value: Any, context: QgsProcessingContext) -> Any:
    if isinstance(value, QgsProcessingOutputLayerDefinition):
        value = value.sink
    elif isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source
    return value.value(context.expressionContext())[0] if isinstance(value, QgsProperty) else value


def _text_of(value: Any, context: QgsProcessingContext) -> str:
    value = _unwrapped(value, context)
    return os.fspath(value) if isinstance(value, (str, os.PathLike)) else ""
