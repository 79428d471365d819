"""Keeps a layer's style with its file, so that the file opens styled."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Callable

from qgis.core import QgsMapLayer, QgsProviderRegistry, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt import sip

from . import compat

KIND_PROPERTY = "elsd/kind"
_STYLE_NAME = "E-LSD"
_RASTER_SUFFIXES = (".tif", ".tiff")


def file_of(destination: str) -> Path | None:
    """The file that holds an output, or None for a layer in memory or in a database."""
    path = Path(QgsProviderRegistry.instance().decodeUri("ogr", destination).get("path") or "")
    try:
        return path if path.is_file() else None
    except OSError:  # a connection string can be too long to be a name
        return None


def style_file(
    destination: str, path: Path, apply: Callable[[QgsMapLayer], None], *, is_raster: bool
) -> None:
    """Style the output in `path` with `apply`, save that style, and leave the file closed.

    The style goes in a .qml file beside `path`, or inside it where a .qml would be shared. Inside
    is second best: QGIS then asks which table to open, the layer or its styles.
    """
    is_geopackage = not is_raster and path.suffix.lower() == ".gpkg"
    is_shared = "|" in destination or any(path.with_suffix(s).exists() for s in _RASTER_SUFFIXES)
    # QGIS 3.22 remembers when a GeoPackage was last changed, but only on opening a table by name.
    # If that time is out of date, reading the styles of an unnamed table uses freed memory.
    source = _with_table_name(destination) if is_geopackage else destination
    with _opened(source, is_raster) as layer:
        if not (layer.isValid() and layer.isSpatial()):
            return
        apply(layer)
        if is_geopackage and is_shared:
            _save_inside(layer)
        else:
            _save_beside(layer, path.with_suffix(".qml"))
    if is_geopackage and is_shared:
        with _opened(source, is_raster):
            pass  # brings that time up to date for the next reader


def _with_table_name(destination: str) -> str:
    provider = QgsProviderRegistry.instance().providerMetadata("ogr")
    tables = [] if "|" in destination else provider.querySublayers(destination)
    return f"{destination}|layername={tables[0].name()}" if tables else destination


@contextmanager
def _opened(source: str, is_raster: bool) -> Iterator[QgsMapLayer]:
    layer_type, provider = (QgsRasterLayer, "gdal") if is_raster else (QgsVectorLayer, "ogr")
    options = layer_type.LayerOptions()
    options.loadDefaultStyle = False
    options.skipCrsValidation = True
    layer = layer_type(source, "", provider, options)
    try:
        yield layer
    finally:
        if layer.isValid() and not is_raster:
            # Closes the connection that reading features left, which would outlive the layer.
            layer.dataProvider().reloadData()
        sip.delete(layer)


def _save_beside(layer: QgsMapLayer, sidecar: Path) -> None:
    # An earlier run's style has that run's times and must go; any other is not ours to replace.
    if not sidecar.exists() or KIND_PROPERTY.encode() in sidecar.read_bytes():
        layer.saveNamedStyle(str(sidecar))


def _save_inside(layer: QgsVectorLayer) -> None:
    # Over a style of the same name, QGIS 3.22 asks a question that qgis_process cannot show.
    own_count, ids, names, *_ = layer.listStylesInDatabase()
    for style_id, name in list(zip(ids, names))[: max(own_count, 0)]:
        if name == _STYLE_NAME:
            layer.deleteStyleFromDatabase(style_id)
    compat.save_default_style(layer, _STYLE_NAME)
