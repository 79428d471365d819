"""Detections and tracks as a GeoPackage and as GeoDataFrames, with the fields of the layers.

GDAL and GeoPandas are imported only when they are used: each function needs just one of them.
"""

from __future__ import annotations

import os
import struct
from collections.abc import Sequence
from datetime import datetime, timezone
from typing import Any, NamedTuple

import numpy as np

from ..common.errors import SetupError
from ..common.outputs import Place, all_or_nothing, drafting, unwritable
from ..common.translation import tr

_LITTLE_ENDIAN, _POLYGON, _LINE_STRING_M = 1, 3, 2002
_OGR_UTC = 100
# As on the map, a clip with no date starts here, and one with no clock has a frame a second.
_UNDATED_START = "2000-01-01"


class Rows(NamedTuple):
    """Records of one named-tuple type, whose field `shape` ("ring" or "vertices") is geometry."""

    name: str
    record_type: Any
    shape: str
    records: Sequence[Any]

    def kinds(self) -> dict[str, str]:
        """Each other field's type, by its annotation: int, bool, float, str or datetime."""
        texts = {
            name: each.__forward_arg__ for name, each in self.record_type.__annotations__.items()
        }
        return {name: text.split(" |")[0] for name, text in texts.items() if name != self.shape}


def write_geopackage(path: str | os.PathLike[str], tables: Sequence[Rows], crs_wkt: str) -> None:
    """Write a table for each of `tables`, all or none, and keep the file's other tables."""
    from osgeo import gdal

    from ..geo.gdal_errors import checked
    from ..geo.vector_output import check_vector_output, finish_layer

    path = os.fspath(path)
    if not path.lower().endswith(".gpkg"):
        raise unwritable(path, tr("the name of a GeoPackage ends in .gpkg"))
    places = [Place(path, table.name) for table in tables]
    for place in places:
        check_vector_output(place)
    with all_or_nothing(places), drafting(path) as draft:
        with checked(lambda cause: unwritable(path, cause)):
            package = gdal.GetDriverByName("GPKG").Create(
                str(draft.path), 0, 0, 0, gdal.GDT_Unknown
            )
            for table in tables if package is not None else ():
                _write_table(package, table, crs_wkt)
            del package
        for place, table in zip(places, tables):
            finish_layer(draft, place, len(table.records))


def _write_table(package: Any, table: Rows, crs_wkt: str) -> None:
    from osgeo import gdal, ogr

    from ..geo.geodesy import spatial_reference
    from ..geo.vector_output import GEOPACKAGE_NO_CRS

    is_polygon, kinds = table.shape == "ring", table.kinds()
    layer = package.CreateLayer(
        table.name,
        spatial_reference(crs_wkt or GEOPACKAGE_NO_CRS),
        ogr.wkbPolygon if is_polygon else ogr.wkbLineStringM,
    )
    if layer is None:
        raise RuntimeError(gdal.GetLastErrorMsg())
    types = {"float": ogr.OFTReal, "str": ogr.OFTString, "datetime": ogr.OFTDateTime}
    for name, kind in kinds.items():
        layer.CreateField(ogr.FieldDefn(name, types.get(kind, ogr.OFTInteger)))
    package.StartTransaction()
    for record in table.records:
        feature = ogr.Feature(layer.GetLayerDefn())
        for index, value in enumerate(getattr(record, name) for name in kinds):
            if isinstance(value, datetime):
                time = value.astimezone(timezone.utc)
                seconds = time.second + time.microsecond / 1e6
                feature.SetField(index, *time.timetuple()[:5], seconds, _OGR_UTC)
            elif isinstance(value, str):  # a file's name need not be valid Unicode
                feature.SetField(index, value.encode(errors="replace").decode())
            elif value is not None:
                feature.SetField(index, float(value))
        points = getattr(record, table.shape)
        counts = (_POLYGON, 1) if is_polygon else (_LINE_STRING_M,)
        header = struct.pack(f"<B{len(counts) + 1}I", _LITTLE_ENDIAN, *counts, len(points))
        feature.SetGeometry(ogr.CreateGeometryFromWkb(header + points.astype("<f8").tobytes()))
        if layer.CreateFeature(feature) != ogr.OGRERR_NONE:
            raise RuntimeError(gdal.GetLastErrorMsg())
    package.CommitTransaction()


def geodataframe(table: Rows, crs_wkt: str) -> Any:
    """A row for each record. Lines lose their M, which GeoPandas cannot hold."""
    try:
        import geopandas
        import pandas
        from shapely.geometry import LineString, Polygon
    except ImportError as error:
        raise SetupError(tr("This needs GeoPandas. Install it: pip install geopandas")) from error

    types = {"int": "Int64", "bool": "bool", "float": "float64", "str": "object"}
    columns = {}
    for name, kind in table.kinds().items():
        values = [getattr(record, name) for record in table.records]
        if kind == "datetime":
            columns[name] = pandas.Series(pandas.to_datetime(values, utc=True))
        else:
            columns[name] = pandas.Series(values, dtype=types[kind])
    make = Polygon if table.shape == "ring" else LineString
    shapes = [make(getattr(record, table.shape)[:, :2]) for record in table.records]
    return geopandas.GeoDataFrame(columns, geometry=shapes, crs=crs_wkt or None)


def timed_points(detections: Any) -> Any:
    """The centres of a GeoDataFrame of detections, indexed by a time that has no zone."""
    import geopandas
    import pandas

    times = detections["time"].dt.tz_localize(None)
    if times.isna().any():
        seconds = detections["seconds"]
        seconds = seconds if seconds.notna().all() else detections["frame"].astype(np.float64)
        times = pandas.Timestamp(_UNDATED_START) + pandas.to_timedelta(seconds, unit="s")
    # Not `detections.centroid`, which warns in degrees of an error that a car is too small for.
    centres = geopandas.GeoSeries(
        [each.centroid for each in detections.geometry], crs=detections.crs
    )
    return detections.set_geometry(centres.values).set_index(pandas.DatetimeIndex(times, name="t"))
