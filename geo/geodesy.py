"""Coordinates in any CRS as true metres and bearings, a whole array at a time."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Any

import numpy as np
from osgeo import osr

from ..common.errors import InputError
from ..common.translation import tr
from .gdal_errors import captured

_CHUNK = 100_000


def spatial_reference(wkt: str) -> Any:
    """The CRS with x as easting or longitude, whatever order its authority gives."""
    crs = osr.SpatialReference()
    code, failed = wkt.strip().upper(), True
    # SetFromUserInput would open any file or address that the text names.
    with captured():
        if re.fullmatch(r"EPSG:[0-9]{1,7}", code):
            failed = crs.ImportFromEPSG(int(code[5:]))
        elif code.startswith("+PROJ="):
            failed = crs.ImportFromProj4(wkt)
        else:
            failed = crs.ImportFromWkt(wkt)
    if failed:
        raise InputError(
            tr("“{text}” is not a known CRS. Give it as WKT or as an EPSG code.").format(
                text=wkt[:60]
            )
        )
    crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return crs


@lru_cache(maxsize=32)
def as_wkt(crs: str) -> str:
    """WKT for a CRS given as WKT, an EPSG code or a PROJ string; "" for none."""
    if not crs.strip():
        return ""
    reference = spatial_reference(crs)
    return crs if "[" in crs else reference.ExportToWkt(["FORMAT=WKT2_2018"])


def wgs84() -> str:
    """The WKT of EPSG:4326."""
    return as_wkt("EPSG:4326")


def is_on_earth(wkt: str) -> bool:
    """Whether coordinates in this CRS have a longitude and latitude. A site grid's have not."""
    if not wkt:
        return False
    crs = spatial_reference(wkt)
    return bool(crs.IsGeographic() or crs.IsProjected())


def transform_points(points: np.ndarray, from_wkt: str, to_wkt: str) -> np.ndarray:
    """Points in another CRS, NaN where it has no place for them. "" on either side is a no-op."""
    points = np.asarray(points, dtype=np.float64).reshape(-1, 2)
    if not from_wkt or not to_wkt or from_wkt == to_wkt:
        return points.copy()
    return _transform(points, spatial_reference(from_wkt), spatial_reference(to_wkt))


def _transform(points: np.ndarray, source: Any, target: Any) -> np.ndarray:
    if source.IsSame(target):
        return points.copy()
    moved = np.full(points.shape, np.nan)
    transformation = _transformation(source, target)
    finite = np.flatnonzero(np.isfinite(points).all(axis=1))
    for start in range(0, len(finite), _CHUNK):
        rows = finite[start : start + _CHUNK]
        moved[rows] = _transform_some(transformation, points[rows])
    moved[~np.isfinite(moved).all(axis=1)] = np.nan
    return moved


def _transformation(source: Any, target: Any) -> Any:
    transformation = None
    with captured():
        transformation = osr.CreateCoordinateTransformation(source, target)
    if transformation is None:
        raise InputError(
            tr("There is no transformation from {source} to {target}. Use one CRS.").format(
                source=source.GetName(), target=target.GetName()
            )
        )
    return transformation


def _transform_some(transformation: Any, points: np.ndarray) -> np.ndarray:
    with captured():
        return np.array(transformation.TransformPoints(points.tolist()))[:, :2]
    # With GDAL's exceptions on, one bad point fails them all.
    if len(points) == 1:
        return np.full((1, 2), np.nan)
    halves = np.array_split(points, 2)
    return np.concatenate([_transform_some(transformation, half) for half in halves])


class Globe:
    """The ellipsoid of a CRS. Positions on it are earth-centred x, y, z in metres.

    Differences of such positions are true metres in any direction, at the poles and across the
    antimeridian too. A chord falls short of the geodesic by 1 mm in 10 km.
    """

    def __init__(self, wkt: str) -> None:
        self._crs = spatial_reference(wkt)
        self._geographic = self._crs.CloneGeogCS()
        self._geographic.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
        self._radius = self._crs.GetSemiMajor()
        self._squash = (self._crs.GetSemiMinor() / self._radius) ** 2

    def positions(self, points: np.ndarray) -> np.ndarray:
        """Map points as (n, 3) positions; NaN for those that are not on the globe."""
        points = np.asarray(points, dtype=np.float64).reshape(-1, 2)
        angles = _transform(points, self._crs, self._geographic)
        longitude, latitude = angles.T * self._geographic.GetAngularUnits()
        latitude = np.where(np.abs(latitude) <= np.pi / 2 + 1e-9, latitude, np.nan)
        sine = np.sin(latitude)
        normal = self._radius / np.sqrt(1 - (1 - self._squash) * sine**2)
        from_axis = normal * np.cos(latitude)
        return np.column_stack(
            [
                from_axis * np.cos(longitude),
                from_axis * np.sin(longitude),
                normal * self._squash * sine,
            ]
        )

    def east_north(self, at: np.ndarray, vectors: np.ndarray) -> np.ndarray:
        """The (n, 2) east and north parts of `vectors` at the positions `at`."""
        x, y, z = np.moveaxis(at, -1, 0)
        longitude = np.arctan2(y, x)
        latitude = np.arctan2(z, self._squash * np.hypot(x, y))
        dx, dy, dz = np.moveaxis(vectors, -1, 0)
        cosine, sine = np.cos(longitude), np.sin(longitude)
        outward = cosine * dx + sine * dy
        north = np.cos(latitude) * dz - np.sin(latitude) * outward
        return np.stack([cosine * dy - sine * dx, north], axis=-1)


def metres_per_unit(point: np.ndarray, wkt: str) -> np.ndarray:
    """The 2×2 matrix that turns small map offsets at `point`, as rows, into east and north."""
    globe = Globe(wkt)
    nudge = 1e-5 if spatial_reference(wkt).IsGeographic() else 1.0
    positions = globe.positions(point + nudge * np.array([[0, 0], [1, 0], [0, 1]]))
    matrix = globe.east_north(positions[:1], positions[1:] - positions[0]) / nudge
    if not np.isfinite(matrix).all():
        raise InputError(tr("The coordinates do not fit the layer's CRS. Correct or clear it."))
    return matrix


def bearings(east_north: np.ndarray) -> np.ndarray:
    """Degrees clockwise from north, from 0 up to 360; NaN for no movement at all."""
    east, north = east_north[..., 0], east_north[..., 1]
    degrees = (np.degrees(np.arctan2(east, north)) + 360) % 360
    return np.where((east == 0) & (north == 0), np.nan, degrees)


def unwrap_longitudes(points: np.ndarray) -> np.ndarray:
    """Longitudes and latitudes with no jump at the antimeridian: −179° beside 179° is 181°."""
    unwrapped = np.array(points, dtype=np.float64)
    unwrapped[:, 0] -= 360 * np.round((unwrapped[:, 0] - unwrapped[0, 0]) / 360)
    return unwrapped
