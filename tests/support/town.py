"""The synthetic town as a user gets it: a plain colour video, and points clicked on one frame."""

import subprocess

import numpy as np
from osgeo import gdal, ogr, osr

from elsd.synthetic.scene import Scene, SceneSettings

WIDTH, HEIGHT, FRAMES = 161, 121, 24
TINT = np.array([1.0, 0.85, 0.6])
# Turned by 30°, with pixels of 1 m.
GEOTRANSFORM = (500_000, 0.866025, 0.5, 4_750_000, 0.5, -0.866025)


def write_video(path, seed=3, drift_px=6):
    """Gives the frames, as (frame, row, column, 3) bytes. They are stored with no loss."""
    settings = SceneSettings(
        width=WIDTH, height=HEIGHT, frames=FRAMES, seed=seed, drift_px=drift_px
    )
    frames = np.clip(Scene(settings).stack()[..., None] * TINT, 0, 255).astype(np.uint8)
    raw = ["-f", "rawvideo", "-pix_fmt", "rgb24", "-s", f"{WIDTH}x{HEIGHT}", "-r", "10", "-i", "-"]
    command = ["ffmpeg", "-v", "error", *raw, "-c:v", "png", str(path)]
    subprocess.run(command, input=frames.tobytes(), check=True)
    return frames


def write_points(path, east_m=0):
    lines = ["#CRS: EPSG:32632", "mapX,mapY,sourceX,sourceY,enable"]
    for col, row in ((10, 10), (150, 15), (145, 110), (15, 105)):
        x, y = gdal.ApplyGeoTransform(GEOTRANSFORM, col, row)
        lines.append(f"{x + east_m},{y},{col},{-row},1")
    path.write_text("\n".join(lines))
    return path


def write_placed(snapshot, path):
    """The snapshot with a geotransform, and its pixels as they were."""
    placed, crs = gdal.Translate(str(path), str(snapshot)), osr.SpatialReference()
    crs.ImportFromEPSG(32632)
    placed.SetGeoTransform(GEOTRANSFORM)
    placed.SetSpatialRef(crs)
    return path


def read_rows(path):
    """Each feature's fields, with its centroid as "centre" and its area as "area"."""
    dataset = ogr.Open(str(path))
    rows = []
    for feature in dataset.GetLayer(0):
        shape = feature.GetGeometryRef()
        area = shape.GetArea() if shape.GetDimension() == 2 else 0
        rows.append({**feature.items(), "centre": shape.Centroid().GetPoint_2D(), "area": area})
    return rows


def messages():
    """A Processing feedback that keeps its warnings and stages."""
    from qgis.core import QgsProcessingFeedback

    class Listener(QgsProcessingFeedback):
        def pushWarning(self, text):
            if "plays faster or slower" not in text:  # said of every video
                self.warnings.append(text)

        def setProgressText(self, text):
            self.stages.append(text)

    listener = Listener()
    listener.warnings, listener.stages = [], []
    return listener
