"""Vector files on their way into place: reading them back, and keeping a package's other tables."""

from __future__ import annotations

import errno
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr

from ..common.outputs import Draft, Place, check_room, check_writable, is_locked, unwritable
from ..common.translation import tr
from .gdal_errors import captured

# With no CRS at all, GDAL would declare the coordinates to be degrees.
GEOPACKAGE_NO_CRS = 'LOCAL_CS["Undefined Cartesian SRS",UNIT["metre",1]]'
_PACKAGES = (".gpkg", ".sqlite")
_STYLES = "layer_styles"
# Tables that a package keeps about its layers, by how their names start.
_BOOKKEEPING = ("gpkg_", "rtree_", "sqlite_", "geometry_columns", "spatial_ref_sys")
# Formats that give back a feature for each one written. DXF, GPX and the like do not.
_COUNTED = (
    ".gpkg", ".sqlite", ".shp", ".dbf", ".geojson", ".json", ".geojsonl", ".geojsons", ".gml",
    ".kml", ".fgb", ".csv", ".tab", ".mif", ".xlsx", ".ods",
)  # fmt: skip
_READABLE_WHEN_EMPTY = (".gpkg", ".shp", ".geojson", ".json", ".gml", ".fgb")
_LINE_BY_LINE = (".csv", ".geojsonl", ".geojsons")


def is_package(path: str | os.PathLike[str]) -> bool:
    """Whether a file of this name holds tables, of which one can be written alone."""
    return Path(path).suffix.lower() in _PACKAGES


def table_of(place: Place) -> str:
    """The name of the layer that is written there."""
    return place.table or Path(place.path).stem


def check_vector_output(place: Place) -> None:
    """Raise `OutputError` unless a layer can be written there."""
    if place.table and not is_package(place.path):
        raise unwritable(place, tr("only a GeoPackage can hold a named table"))
    check_writable(place.path, in_place=is_package(place.path))
    _other_tables(place)


def address_of(place: Place) -> str:
    """What will open the layer once it is written: the path, with the table if that is needed."""
    is_shared = place.table or _other_tables(place) - {_STYLES}
    return str(Place(place.path, table_of(place))) if is_shared else place.path


def finish_layer(draft: Draft, place: Place, count: int) -> None:
    """Check that the closed `draft` holds its `count` features, and settle how it is placed."""
    fault = _fault_in(draft, table_of(place), count)
    # GDAL's writers do not all report a full disk, nor do its readers all notice a cut file.
    check_room(place.path)
    if fault:
        raise unwritable(place, fault)
    is_open = os.path.exists(f"{place.path}-wal") or is_locked(place.path)
    if _is_database(place.path) and (is_open or _other_tables(place)):
        draft.merge = lambda: _merging(draft)


def _fault_in(draft: Draft, table: str, count: int) -> str | None:
    path = draft.path if draft.path.exists() else draft.path.with_suffix(".dbf")
    extension = path.suffix.lower()
    cut_short = tr("it was cut short, perhaps because the disk is full")
    if not draft.files():
        return cut_short
    if extension not in (_COUNTED if count else _READABLE_WHEN_EMPTY) or not path.exists():
        return None
    if extension in _LINE_BY_LINE and not _ends_a_line(path):
        return cut_short
    found, before = None, draft.files()
    with captured() as log:
        found = _count_features(path, table)
    for litter in set(draft.files()) - set(before):  # reading GML leaves a schema
        litter.unlink()
    if log.failures or found is None:
        return cut_short
    if found < count:
        return tr("only {found} of its {count} features were stored").format(
            found=found, count=count
        )
    return None


def _count_features(path: Path, table: str) -> int | None:
    """By reading them all: a header's count outlives the features of a cut file."""
    dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR)
    if dataset is None:
        return None
    layer = dataset.GetLayerByName(table) if is_package(path) else dataset.GetLayer(0)
    if layer is None:
        return 0
    if is_package(path):
        layer.SetAttributeFilter("1 = 1")  # SQLite then goes through the rows, far more quickly
        return int(layer.GetFeatureCount())
    return sum(1 for _ in iter(layer.GetNextFeature, None))


def _ends_a_line(path: Path) -> bool:
    with open(path, "rb") as file:
        file.seek(max(path.stat().st_size - 1, 0))
        return file.read() == b"\n"


def _is_database(path: str) -> bool:
    if not (is_package(path) and os.path.isfile(path)):
        return False
    with open(path, "rb") as file:
        return file.read(15) == b"SQLite format 3"


def _other_tables(place: Place) -> set[str]:
    """What else the package on disk holds: layers, rasters, styles and projects."""
    if not _is_database(place.path):
        if place.table and os.path.isfile(place.path) and os.path.getsize(place.path):
            raise unwritable(place, tr("the file is not a GeoPackage"))
        return set()
    names, is_layer, own = None, False, table_of(place).lower()
    with captured() as log:
        package = _open_to_change(place.path)
        rows = package and package.ExecuteSQL(
            "SELECT name FROM sqlite_master WHERE type IN ('table', 'view')"
        )
        if rows is not None:
            names = {row.GetField(0).lower() for row in iter(rows.GetNextFeature, None)}
            package.ReleaseResultSet(rows)
            is_layer = _layer_index(package, own) is not None
        del package
    if names is None:
        raise unwritable(place, log.failures[0] if log.failures else tr("unknown format"))
    if own in names and not is_layer:
        raise unwritable(place, tr("a raster in it has the same name"))
    return {name for name in names - {own} if not name.startswith(_BOOKKEEPING)}


def _open_to_change(path: str) -> Any:
    return gdal.OpenEx(path, gdal.OF_VECTOR | gdal.OF_UPDATE | gdal.OF_VERBOSE_ERROR)


def _layer_index(package: Any, name: str) -> int | None:
    names = [package.GetLayer(i).GetName().lower() for i in range(package.GetLayerCount())]
    return names.index(name.lower()) if name.lower() in names else None


@contextmanager
def _merging(draft: Draft) -> Iterator[None]:
    """Copy the draft's tables into the target, in one transaction.

    Replacing the file would cut off those of its other layers that are open on the map.
    """
    # Once for the new rows, and once for SQLite's journal of those that they replace.
    if shutil.disk_usage(draft.scratch).free < 2 * draft.path.stat().st_size:
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
    package = None
    try:
        with _as_os_error():
            package = _open_to_change(str(draft.target))
        with _as_os_error():
            _succeed(package.StartTransaction())
            _copy_tables(gdal.OpenEx(str(draft.path), gdal.OF_VECTOR), package)
        yield
        with _as_os_error():
            _succeed(package.CommitTransaction())
    except BaseException:
        with captured():
            if package is not None:
                package.RollbackTransaction()
        raise
    finally:
        with captured():
            package = None


def _copy_tables(source: Any, package: Any) -> None:
    is_geopackage = package.GetDriver().ShortName == "GPKG"
    for layer in map(source.GetLayer, range(source.GetLayerCount())):
        name, column = layer.GetName(), layer.GetGeometryColumn()
        earlier = _layer_index(package, name)
        if earlier is not None:
            _succeed(package.DeleteLayer(earlier))
        # Left to itself, GDAL would build the index after the transaction.
        options = [f"FID={layer.GetFIDColumn()}", "SPATIAL_INDEX=NO"]
        options += [f"GEOMETRY_NAME={column}"] if column else []
        options += [] if is_geopackage else ["LAUNDER=NO"]
        copy = package.CreateLayer(name, layer.GetSpatialRef(), layer.GetGeomType(), options)
        if copy is None:
            raise RuntimeError(gdal.GetLastErrorMsg())
        _succeed(copy.CreateFields(layer.schema) or 0)
        for feature in iter(layer.GetNextFeature, None):
            row = ogr.Feature(copy.GetLayerDefn())
            row.SetFrom(feature)
            _succeed(copy.CreateFeature(row))
        _succeed(copy.SyncToDisk())
        if is_geopackage and column:
            texts = ", ".join("'" + text.replace("'", "''") + "'" for text in (name, column))
            package.ReleaseResultSet(package.ExecuteSQL(f"SELECT CreateSpatialIndex({texts})"))


def _succeed(code: int) -> None:
    if code != ogr.OGRERR_NONE:
        raise RuntimeError(gdal.GetLastErrorMsg())


@contextmanager
def _as_os_error() -> Iterator[None]:
    with captured() as log:
        yield
    if log.failures:
        raise OSError(log.failures[0])
