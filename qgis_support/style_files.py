"""Keeps a layer's style with its file, so that the file opens styled."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsMapLayer, QgsProviderRegistry, QgsVectorLayer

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


def save_style(layer: QgsMapLayer, path: Path) -> None:
    """Write the style to a .qml file beside `path`, or inside it where a .qml would be shared.

    Inside is second best: QGIS then asks which table to open, the layer or its styles.
    """
    sidecar = path.with_suffix(".qml")
    is_shared = "|" in layer.source() or any(path.with_suffix(s).exists() for s in _RASTER_SUFFIXES)
    if isinstance(layer, QgsVectorLayer) and path.suffix.lower() == ".gpkg" and is_shared:
        _save_inside(layer)
    # An earlier run's style has that run's times and must go; any other is not ours to replace.
    elif not sidecar.exists() or KIND_PROPERTY.encode() in sidecar.read_bytes():
        layer.saveNamedStyle(str(sidecar))


def _save_inside(layer: QgsVectorLayer) -> None:
    # Over a style of the same name, QGIS 3.22 asks a question that qgis_process cannot show.
    own_count, ids, names, *_ = layer.listStylesInDatabase()
    for style_id, name in list(zip(ids, names))[: max(own_count, 0)]:
        if name == _STYLE_NAME:
            layer.deleteStyleFromDatabase(style_id)
    compat.save_default_style(layer, _STYLE_NAME)
