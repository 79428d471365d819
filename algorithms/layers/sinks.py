"""Writing features to a sink parameter: aside first, and into place when the run has succeeded."""

from __future__ import annotations

import itertools
import os
from collections.abc import Iterable, Iterator
from typing import Any, Callable, NamedTuple

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureSink,
    QgsFields,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsVectorFileWriter,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt import sip

from ...common.feedback import Feedback
from ...common.outputs import Draft, Place, at_commit, check_room, drafting, unwritable
from ...common.translation import tr
from ...geo.gdal_errors import captured
from ...geo.vector_output import GEOPACKAGE_NO_CRS, address_of, finish_layer, is_package, table_of
from ..base import Parameters
from ..destinations import SinkTarget, sink_target
from .sink_times import SinkTimes
from .spreadsheet_text import defuse_values, defused_fields

_BATCH = 2000
_KEYS = {"GPKG": "fid", "SQLite": "ogc_fid"}
_NEW_KEYS = QgsFeatureSink.SinkFlag.RegeneratePrimaryKey


class _Schema(NamedTuple):
    fields: QgsFields
    wkb_type: QgsWkbTypes.Type
    crs: QgsCoordinateReferenceSystem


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
    """Write the sink `name`. Gives its destination, or None if it was not asked for.

    Only a layer in memory is there at once. Any other appears when the algorithm has succeeded.
    """
    feedback.check()
    value = parameters.get(name)
    target = sink_target(value, context)
    if value:
        feedback.stage(tr("Writing the results"))
    schema, batches = _Schema(fields, wkb_type, crs), _batches(features, feedback)

    def open_sink() -> tuple[Any, str]:
        sink, destination = algorithm.parameterAsSink(parameters, name, context, *schema, _NEW_KEYS)
        return sink, str(destination)

    if target.is_temporary:
        sink, destination = open_sink()
        if sink is None:
            return None
        in_memory = context.temporaryLayerStore().mapLayer(destination)
        if in_memory is not None and not crs.isValid():
            in_memory.setCrs(crs)  # or QGIS takes pixels for degrees
        _fill(sink, batches, destination)
        return destination
    if not (target.place and target.is_drafted):
        waiting = list(batches)
        at_commit(lambda: _write_directly(open_sink, waiting, target))
        return str(target.place or target.text)

    definition = value if isinstance(value, QgsProcessingOutputLayerDefinition) else None
    encoding = definition and definition.createOptions.get("fileEncoding")
    destination = _write_file(target.place, schema, batches, encoding, context)
    if definition and definition.destinationProject is not None:
        details = QgsProcessingContext.LayerDetails(
            definition.destinationName or algorithm.parameterDefinition(name).description(),
            definition.destinationProject,
            name,
            QgsProcessingUtils.LayerHint.Vector,
        )
        context.addLayerToLoadOnCompletion(destination, details)
    return destination


def copy_layer(layer: QgsVectorLayer, path: os.PathLike[str]) -> str:
    """Write a layer's features to a file as an output is written. Gives the copy's address."""
    schema = _Schema(layer.fields(), layer.wkbType(), layer.crs())
    batches = _batches(layer.getFeatures(), Feedback())
    return _write_file(Place(os.fspath(path)), schema, batches, "UTF-8", QgsProcessingContext())


def _batches(features: Iterable[QgsFeature], feedback: Feedback) -> Iterator[list[QgsFeature]]:
    remaining = iter(features)
    while batch := list(itertools.islice(remaining, _BATCH)):
        feedback.check()
        yield batch


def _fill(sink: Any, batches: Iterable[list[QgsFeature]], name: Place | str) -> int:
    count = 0
    for batch in batches:
        with captured() as log:
            is_taken = sink.addFeatures(batch, QgsFeatureSink.Flag.FastInsert)
        if not is_taken:
            causes = [*log.failures, sink.lastError() or tr("a feature was refused")]
            raise unwritable(name, causes[0])
        count += len(batch)
    if not sink.flushBuffer():
        raise unwritable(name, sink.lastError() or tr("a feature was refused"))
    return count


def _write_directly(
    open_sink: Callable[[], tuple[Any, str]], batches: list[list[QgsFeature]], target: SinkTarget
) -> None:
    sink, _ = open_sink()
    for batch in batches:
        defuse_values(batch, _driver_for(target.place))
    _fill(sink, batches, target.text)
    with captured() as log:
        del sink  # closes it
    if log.failures:
        raise unwritable(target.text, log.failures[0])
    if target.place:
        check_room(target.place.path)


def _write_file(
    place: Place,
    schema: _Schema,
    batches: Iterable[list[QgsFeature]],
    encoding: str | None,
    context: QgsProcessingContext,
) -> str:
    driver = _driver_for(place)
    fields, key = _without_key(schema.fields, driver)
    times = SinkTimes(fields, place.path)
    schema = schema._replace(fields=defused_fields(times.fields, driver))
    has_geometry = schema.wkb_type != QgsWkbTypes.Type.NoGeometry
    if driver == "GPKG" and has_geometry and not schema.crs.isValid():
        schema = schema._replace(crs=QgsCoordinateReferenceSystem.fromWkt(GEOPACKAGE_NO_CRS))

    def prepared() -> Iterator[list[QgsFeature]]:
        for batch in batches:
            for feature in batch if key is not None else ():
                feature.deleteAttribute(key)
            times.note(batch)
            defuse_values(batch, driver)
            yield batch

    with drafting(place.path) as draft:
        writer = _open_writer(draft, place, schema, encoding, context)
        try:
            if writer.hasError():
                raise unwritable(place, writer.errorMessage())
            count = _fill(writer, prepared(), place)
        finally:
            # QGIS drops the faults of closing, where a full disk shows, but GDAL reports them.
            with captured() as log:
                sip.delete(writer)
        if log.failures:
            raise unwritable(place, log.failures[0])
        times.restore(str(draft.path), table_of(place), place)
        finish_layer(draft, place, count)
        if driver == "ESRI Shapefile" and not draft.path.exists():  # a table has only its .dbf
            return os.path.splitext(place.path)[0] + ".dbf"
    return address_of(place)


def _without_key(fields: QgsFields, driver: str) -> tuple[QgsFields, int | None]:
    """The fields less a copied key of the format's own name, and the index that it had.

    Such a key may repeat, and QGIS 3.44 shifts the other values unless it comes first. A field of
    that name that holds no numbers is the user's own, and is renamed.
    """
    fields = QgsFields(fields)
    index = fields.lookupField(_KEYS[driver]) if driver in _KEYS else -1
    if index < 0:
        return fields, None
    if fields[index].isNumeric():
        fields.remove(index)
        return fields, index
    names = (f"{fields[index].name()}_{number}" for number in itertools.count(2))
    fields.rename(index, next(name for name in names if fields.lookupField(name) < 0))
    return fields, None


def _open_writer(
    draft: Draft, place: Place, schema: _Schema, encoding: str | None, context: QgsProcessingContext
) -> QgsVectorFileWriter:
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = driver = _driver_for(place)
    options.fileEncoding = encoding or context.defaultEncoding() or "system"
    options.datasourceOptions = QgsVectorFileWriter.defaultDatasetOptions(driver)
    options.layerOptions = QgsVectorFileWriter.defaultLayerOptions(driver)
    if is_package(place.path):
        options.layerName = table_of(place)
    if driver == "SQLite":  # or GDAL would respell the table's name
        options.layerOptions = ["LAUNDER=NO", *options.layerOptions]
    if draft.path.exists():  # another table of this run is in it
        actions = QgsVectorFileWriter.ActionOnExistingFile
        options.actionOnExistingFile = actions.CreateOrOverwriteLayer
    return QgsVectorFileWriter.create(
        str(draft.path), *schema, context.transformContext(), options, _NEW_KEYS
    )


def _driver_for(place: Place | None) -> str:
    extension = os.path.splitext(place.path)[1][1:] if place else ""
    return str(QgsVectorFileWriter.driverForExtension(extension))
