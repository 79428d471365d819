"""Planted geography: vehicles on true bearings, SkySat-shaped files, and scratch layers."""

import numpy as np
from osgeo import gdal, osr

from elsd.common.feedback import Feedback
from support.data import real_data

# A place at 60° north, far enough from UTM's central meridian for grid north to be 2.4° off.
LONGITUDE, LATITUDE = 17.8, 60.0
SKYSAT_SIZE = (2560, 1080)
INDEX_HEADER = "name,datetime,gsd,sat_az,sat_elev,bit_dpth,geom"


class Log(list):
    """The messages given to `feedback`."""

    @property
    def feedback(self):
        return Feedback(info=self.append, warn=self.append)

    def has(self, words):
        return any(words in message for message in self)


def crs(definition):
    reference = osr.SpatialReference()
    reference.SetFromUserInput(definition)
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return reference


def wkt(definition):
    return crs(definition).ExportToWkt()


def on_map(east_north, definition, longitude=LONGITUDE, latitude=LATITUDE):
    """True metres east and north of a place, as coordinates. PROJ does the geodesy."""
    local = crs(f"+proj=aeqd +lon_0={longitude} +lat_0={latitude} +datum=WGS84")
    points = np.asarray(east_north, float).reshape(-1, 2).tolist()
    moved = osr.CoordinateTransformation(local, crs(definition)).TransformPoints(points)
    return np.array(moved)[:, :2]


def drive(start, speed, heading, seconds):
    """East and north at each time."""
    bearing = np.radians(heading)
    return np.add(start, np.outer(seconds, [speed * np.sin(bearing), speed * np.cos(bearing)]))


def real_rpc_text(which=0):
    return sorted(real_data("skysat_rpc").glob("*.rpc"))[which].read_text()


def rpc_as_gdal_reads_it(text):
    """The RPC metadata that GDAL's own sidecar reader makes of the text."""
    gdal.GetDriverByName("GTiff").Create("/vsimem/rpc/a.tif", 1, 1).FlushCache()
    gdal.FileFromMemBuffer("/vsimem/rpc/a_RPC.TXT", text)
    metadata = gdal.Open("/vsimem/rpc/a.tif").GetMetadata("RPC")
    gdal.Unlink("/vsimem/rpc/a.tif")
    gdal.Unlink("/vsimem/rpc/a_RPC.TXT")
    return metadata


def gdal_rpc(metadata, points, *options, to_pixels=False):
    """GDAL's RPC transformer, from pixels to longitude and latitude or back."""
    holder = gdal.GetDriverByName("MEM").Create("", 1, 1)
    holder.SetMetadata(metadata, "RPC")
    exact = ["METHOD=RPC", "RPC_PIXEL_ERROR_THRESHOLD=0.001", "RPC_MAX_ITERATIONS=50"]
    transformer = gdal.Transformer(holder, None, [*exact, *options])
    moved, done = transformer.TransformPoints(int(to_pixels), np.asarray(points, float).tolist())
    assert all(done)
    return np.array(moved)[:, :2]


def ring_text(corners, style):
    """Old rings run clockwise from the top left and are open; new ones run back and close."""
    order, opening = (
        ([0, 1, 2, 3], "POLYGON((") if style == "old" else ([0, 3, 2, 1, 0], "POLYGON ((")
    )
    return opening + ", ".join(f"{x:.10f} {y:.10f}" for x, y in np.asarray(corners)[order]) + "))"


def frame_corners(size):
    width, height = size
    return np.array([[0, 0], [width, 0], [width, height], [0, height]], float)


def memory_layer(kind, definition, fields, rows):
    """`fields` is like "name:string,n:integer", and each row is (WKT or None, *attributes)."""
    from qgis.core import QgsCoordinateReferenceSystem, QgsFeature, QgsGeometry, QgsVectorLayer

    uri = f"{kind}?" + "&".join(f"field={field}" for field in fields.split(",") if field)
    layer = QgsVectorLayer(uri, "scratch", "memory")
    layer.setCrs(QgsCoordinateReferenceSystem(definition))
    features = []
    for shape, *attributes in rows:
        feature = QgsFeature(layer.fields())
        if shape:
            feature.setGeometry(QgsGeometry.fromWkt(shape))
        feature.setAttributes(attributes)
        features.append(feature)
    assert layer.dataProvider().addFeatures(features)[0]
    return layer


def coordinates(points):
    return "(" + ", ".join(" ".join(map(repr, row)) for row in np.asarray(points).tolist()) + ")"


def records(layer):
    """A layer's, or a file's, attributes as dictionaries, with None for NULL."""
    from qgis.core import QgsVectorLayer

    from elsd.qgis_support.compat import is_null

    layer = QgsVectorLayer(str(layer)) if not isinstance(layer, QgsVectorLayer) else layer
    names = layer.fields().names()
    return [
        {name: None if is_null(value) else value for name, value in zip(names, f.attributes())}
        for f in layer.getFeatures()
    ]


def run(algorithm, **parameters):
    """The results of an algorithm, with its messages under "log"."""
    import processing
    from qgis.core import QgsProcessingFeedback

    feedback = QgsProcessingFeedback()
    results = processing.run(algorithm, {"OUTPUT": "memory:", **parameters}, feedback=feedback)
    return {**results, "log": feedback.textLog()}
