"""A region on the map, as a window and an outline on the grid."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from osgeo import gdal, ogr

from ...common.errors import ParameterError
from ...common.translation import tr
from ...geo.gdal_errors import checked
from ...geo.geodesy import as_wkt, transform_points
from ...geo.georeference import Georeference
from ...geo.window import Window
from ...imagery.stabilising.warp import corners
from ..settings import Region

# Vehicles that straddle the edge of an area are still seen whole.
_AREA_MARGIN_PX = 16
# Straight edges bend between CRSs, so each is cut into pieces of this share of the scene.
_PIECES = 64
_MIN_SIDE_PX = 3
_INSIDE, _ON_EDGE = 1, 2


class Area:
    """Polygons in grid pixels."""

    def __init__(self, geometry: Any) -> None:
        self._geometry = geometry

    @classmethod
    def from_hex(cls, text: str) -> Area:
        return cls(_from_wkb(bytes.fromhex(text)))

    def to_hex(self) -> str:
        return bytes(self._geometry.ExportToWkb()).hex()

    def touches(self, window: Window) -> bool:
        return bool(self._geometry.Intersects(_outline(window)))

    def contains(self, points: np.ndarray, window: Window) -> np.ndarray:
        """Which of `points`, all in or near `window`, lie inside."""
        window = window.grow(_AREA_MARGIN_PX)
        nearby = _polygons(self._geometry.Intersection(_outline(window)))
        if nearby.IsEmpty() or not len(points):
            return np.zeros(len(points), bool)
        cols = np.clip(points[:, 0] - window.col, 0, window.width - 1).astype(int)
        rows = np.clip(points[:, 1] - window.row, 0, window.height - 1).astype(int)
        state = _rasterise(nearby, window)[rows, cols]
        inside = state == _INSIDE
        point = ogr.Geometry(ogr.wkbPoint)
        for index in np.flatnonzero(state == _ON_EDGE):
            point.SetPoint_2D(0, *points[index].tolist())
            inside[index] = nearby.Intersects(point)
        return inside


def locate(region: Region, grid: Window, georeference: Georeference) -> tuple[Window, Area | None]:
    """The window of `grid` that `region` needs, and its outline unless it fills the window."""
    if region.extent is None and region.area_wkb is None:
        return grid, None
    with checked(_unusable):
        outline = bounds = _outline(grid)
        if region.extent is not None:
            rectangle = _rectangle(*region.extent)
            outline = bounds = _on_grid(rectangle, region.extent_crs, grid, georeference)
        if region.area_wkb is not None:
            area = _on_grid(_from_wkb(region.area_wkb), region.area_crs, grid, georeference)
            outline = _polygons(outline.Intersection(area))
    window = _envelope(outline)
    if window is not None and region.area_wkb is not None:
        window = window.grow(_AREA_MARGIN_PX).intersect(_envelope(bounds) or grid)
    window = window.intersect(grid) if window else None
    if window is None or min(window.shape) < _MIN_SIDE_PX:
        x, y = georeference.to_map(corners(grid)).T
        raise ParameterError(
            tr(
                "The extent or area lies outside the frames, or covers too few pixels. Check its "
                "coordinates and its CRS. The frames span x {x} and y {y}."
            ).format(x=f"{x.min():.9g} … {x.max():.9g}", y=f"{y.min():.9g} … {y.max():.9g}")
        )
    fills_window = outline.GetArea() > window.width * window.height - 1e-3
    return window, None if fills_window else Area(outline)


def _unusable(cause: str) -> ParameterError:
    return ParameterError(
        tr("The extent or area is not a valid polygon ({cause}). Fix its geometries.").format(
            cause=cause
        )
    )


def _from_wkb(wkb: bytes) -> Any:
    with checked(_unusable):
        geometry = ogr.CreateGeometryFromWkb(wkb)
    if geometry is None:
        raise _unusable("WKB")
    geometry.FlattenTo2D()
    return _polygons(geometry.GetLinearGeometry())


def _on_grid(shape: Any, crs: str, grid: Window, georeference: Georeference) -> Any:
    crs, own = as_wkt(crs), georeference.crs_wkt
    # Cut first: far from the scene, a sensor model or a projection gives nonsense.
    around = _outline(grid.grow(2))
    around.Segmentize(max(grid.shape) / _PIECES)
    footprint = _moved(around, lambda xy: transform_points(georeference.to_map(xy), own, crs))
    if footprint.IsEmpty():
        return footprint
    near = _polygons(_valid(shape).Intersection(_valid(footprint)))
    left, right, bottom, top = footprint.GetEnvelope()
    near.Segmentize(max(right - left, top - bottom) / _PIECES)
    return _valid(_moved(near, lambda xy: georeference.to_grid(transform_points(xy, crs, own))))


def _valid(shape: Any) -> Any:
    """One valid multipolygon, even from parts that overlap or cross themselves."""
    parts = ogr.Geometry(ogr.wkbMultiPolygon)
    for part in _parts(shape):
        for polygon in _parts(part.MakeValid()):
            parts.AddGeometry(polygon)
    return parts if parts.IsEmpty() else _polygons(parts.UnionCascaded())


def _parts(shape: Any) -> Iterator[Any]:
    kind = ogr.GT_Flatten(shape.GetGeometryType())
    if kind == ogr.wkbPolygon and not shape.IsEmpty():
        yield shape
    elif kind in (ogr.wkbMultiPolygon, ogr.wkbGeometryCollection):
        for index in range(shape.GetGeometryCount()):
            yield from _parts(shape.GetGeometryRef(index))


def _polygons(shape: Any) -> Any:
    polygons = ogr.Geometry(ogr.wkbMultiPolygon)
    for part in _parts(shape):
        polygons.AddGeometry(part)
    return polygons


def _moved(shape: Any, move: Callable[[np.ndarray], np.ndarray]) -> Any:
    """`shape` with every vertex moved; empty if any has no place to go."""
    moved = ogr.Geometry(ogr.wkbMultiPolygon)
    for part in _parts(shape):
        rings = [
            move(np.array(part.GetGeometryRef(index).GetPoints())[:, :2])
            for index in range(part.GetGeometryCount())
        ]
        if not all(np.isfinite(ring).all() for ring in rings):
            return ogr.Geometry(ogr.wkbMultiPolygon)
        moved.AddGeometry(_polygon(*(ring.tolist() for ring in rings)))
    return moved


def _polygon(*rings: list[Any]) -> Any:
    polygon = ogr.Geometry(ogr.wkbPolygon)
    for points in rings:
        ring = ogr.Geometry(ogr.wkbLinearRing)
        for x, y in points:
            ring.AddPoint_2D(float(x), float(y))
        polygon.AddGeometry(ring)
    return polygon


def _rectangle(left: float, low: float, right: float, high: float) -> Any:
    return _polygon([(left, low), (right, low), (right, high), (left, high), (left, low)])


def _outline(window: Window) -> Any:
    return _rectangle(window.col, window.row, window.col + window.width, window.row + window.height)


def _envelope(shape: Any) -> Window | None:
    if shape.IsEmpty():
        return None
    # Rounding keeps an extent that was typed on pixel edges from gaining a row.
    left, right, top, bottom = (round(value, 3) for value in shape.GetEnvelope())
    col, row = math.floor(left), math.floor(top)
    return Window(col, row, math.ceil(right) - col, math.ceil(bottom) - row)


def _rasterise(shape: Any, window: Window) -> np.ndarray:
    raster = gdal.GetDriverByName("MEM").Create("", window.width, window.height, 1, gdal.GDT_Byte)
    raster.SetGeoTransform((window.col, 1, 0, window.row, 0, 1))
    # GDAL 3.11 folded the Memory driver into MEM.
    driver = ogr.GetDriverByName("MEM") or ogr.GetDriverByName("Memory")
    source = driver.CreateDataSource("")
    with checked(_unusable):
        for geometry, value in ((shape, _INSIDE), (shape.Boundary(), _ON_EDGE)):
            layer = source.CreateLayer(str(value))
            feature = ogr.Feature(layer.GetLayerDefn())
            feature.SetGeometry(geometry)
            layer.CreateFeature(feature)
            gdal.RasterizeLayer(
                raster, [1], layer, burn_values=[value], options=["ALL_TOUCHED=YES"]
            )
    return np.frombuffer(raster.ReadRaster(), np.uint8).reshape(window.shape)
