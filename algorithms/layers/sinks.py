"""Writing features so that a failed or cancelled run leaves no layer that looks finished."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from itertools import islice

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureSink,
    QgsFields,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProperty,
    QgsVectorFileWriter,
    QgsWkbTypes,
)

from ...common.feedback import Feedback
from ...common.outputs import check_writable, unwritable
from ...common.translation import tr
from ..base import Parameters
from .sink_times import SinkTimes

_BATCH = 2000
# With no CRS at all, GDAL would declare the coordinates to be degrees.
_GEOPACKAGE_NO_CRS = 'LOCAL_CS["Undefined Cartesian SRS",UNIT["metre",1]]'
_FORMULA = re.compile(r"\s*(?:[=@]|[+-](?![\d.,]*$))")
_PROVIDER_PREFIX = re.compile(r"\w{3,}:")
_GEOPACKAGE_TABLE = re.compile(r"ogr:dbname='((?:[^'\\]|\\.)+)'")


def check_sink(parameters: Parameters, name: str, context: QgsProcessingContext) -> str | None:
    """Refuse an unwritable sink without touching it. Gives its path, if it is a whole file."""
    value = parameters.get(name)
    if isinstance(value, QgsProcessingOutputLayerDefinition):
        value = value.sink
    if isinstance(value, QgsProperty):
        value = value.valueAsString(context.expressionContext())[0]
    if not isinstance(value, str) or value in ("", "TEMPORARY_OUTPUT"):
        return None
    table = _GEOPACKAGE_TABLE.match(value)
    if table:
        check_writable(re.sub(r"\\(.)", r"\1", table.group(1)))
    if _PROVIDER_PREFIX.match(value) or value.startswith("/vsi"):
        return None
    check_writable(value.split("|")[0])
    return None if "|" in value else value


def write_features(
    algorithm: QgsProcessingAlgorithm,
    parameters: Parameters,
    name: str,
    context: QgsProcessingContext,
    feedback: Feedback,
    *,
    fields: QgsFields,
    wkb_type: QgsWkbTypes.Type,
    crs: QgsCoordinateReferenceSystem,
    features: Iterable[QgsFeature],
) -> str | None:
    """Fill and close the sink `name`. Gives its destination, or None if it was not asked for."""
    feedback.check()
    path = check_sink(parameters, name, context)
    times = SinkTimes(fields, path)
    if (
        not crs.isValid()
        and wkb_type != QgsWkbTypes.Type.NoGeometry
        and _has_extension(path, ".gpkg")
    ):
        crs = QgsCoordinateReferenceSystem.fromWkt(_GEOPACKAGE_NO_CRS)
    new_keys = QgsFeatureSink.SinkFlag.RegeneratePrimaryKey
    sink, destination = algorithm.parameterAsSink(
        parameters, name, context, times.fields, wkb_type, crs, new_keys
    )
    if sink is None:
        return None
    in_memory = context.temporaryLayerStore().mapLayer(destination)
    if in_memory is not None and not crs.isValid():
        in_memory.setCrs(crs)  # or QGIS takes pixels for degrees
    try:
        remaining = iter(features)
        while batch := list(islice(remaining, _BATCH)):
            feedback.check()
            times.note(batch)
            if _has_extension(path, ".csv"):
                _defuse_formulas(batch)
            if not sink.addFeatures(batch, QgsFeatureSink.Flag.FastInsert):
                raise unwritable(destination, sink.lastError() or tr("a feature was refused"))
        sink.flushBuffer()
        sink = None  # closes the file
        times.restore(destination)
    except BaseException:
        sink = None
        _discard(destination, context)
        raise
    return str(destination)


def _has_extension(path: str | None, extension: str) -> bool:
    return (path or "").lower().endswith(extension)


def _defuse_formulas(features: list[QgsFeature]) -> None:
    """Mark as text what a spreadsheet would run, such as a frame's name that starts with =."""
    for feature in features:
        for index, value in enumerate(feature.attributes()):
            if isinstance(value, str) and _FORMULA.match(value):
                feature.setAttribute(index, "'" + value)


def _discard(destination: str, context: QgsProcessingContext) -> None:
    if not os.path.isfile(destination):
        # A table among others, or a layer in memory: empty it.
        layer = QgsProcessingUtils.mapLayerFromString(destination, context)
        if layer is not None:
            layer.dataProvider().truncate()
    elif destination.lower().endswith(".shp"):
        QgsVectorFileWriter.deleteShapeFile(destination)
    else:
        os.remove(destination)
