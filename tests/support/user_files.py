"""A user's session in miniature: every algorithm of the first release, on a tiny sample."""

import json

from osgeo import gdal

from .qgis import run

SAMPLE = {"WIDTH": 80, "HEIGHT": 48, "FRAMES": 18, "VEHICLES": 4, "SEED": 3}
LAYERS = (
    "truth",
    "detections",
    "tracks",
    "extracted",
    "relinked",
    "matches",
    "by_frame",
    "line_counts",
    "road_counts",
    "zone_counts",
    "comparison",
)


def run_every_algorithm(folder):
    """Write a file of each kind into `folder`, with `LAYERS` as GeoPackages."""
    layer = {name: folder / f"{name}.gpkg" for name in LAYERS}
    sample = folder / "sample.tif"
    parts = {
        name: folder / f"{name.lower()}.tif" for name in ("BACKGROUND", "FOREGROUND", "RESIDUAL")
    }

    run("elsd:sample", **SAMPLE, OUTPUT=sample, TRUTH=layer["truth"])
    run("elsd:buildstack", FILE=sample, OUTPUT=folder / "stack.tif")
    run("elsd:decompose", FILE=sample, **parts)
    run("elsd:extract", FOREGROUND=parts["FOREGROUND"], OUTPUT=layer["extracted"])
    run(
        "elsd:detect",
        FILE=sample,
        WORK_FOLDER=folder / "work",
        OUTPUT=layer["detections"],
        TRACKS=layer["tracks"],
    )
    run("elsd:track", INPUT=layer["detections"], RELINK=True, OUTPUT=layer["relinked"])
    run("elsd:exportmot", INPUT=layer["detections"], OUTPUT=folder / "detections.txt")
    run(
        "elsd:evaluate",
        INPUT=layer["detections"],
        TRUTH=layer["truth"],
        MATCHES=layer["matches"],
        BY_FRAME=layer["by_frame"],
    )
    run("elsd:compare", FILE=sample, TRUTH=layer["truth"], METHODS=[0], OUTPUT=layer["comparison"])
    line, zone = write_line_and_zone(sample, folder)
    for name, shapes, mode in (("line", line, 0), ("road", line, 1), ("zone", zone, 0)):
        output = layer[f"{name}_counts"]
        run("elsd:traffic", INPUT=shapes, TRACKS=layer["tracks"], LINE_MODE=mode, OUTPUT=output)


def write_line_and_zone(raster, folder):
    """A diagonal of the raster and its outline, as GeoJSON files."""
    dataset = gdal.Open(str(raster))
    left, width, _, top, _, height = dataset.GetGeoTransform()
    right, bottom = left + width * dataset.RasterXSize, top + height * dataset.RasterYSize
    code = dataset.GetSpatialRef().GetAuthorityCode(None)
    crs = {"type": "name", "properties": {"name": f"EPSG:{code}"}}
    ring = [[left, top], [right, top], [right, bottom], [left, bottom], [left, top]]
    line, zone = folder / "line.geojson", folder / "zone.geojson"
    line.write_text(json.dumps({"type": "LineString", "coordinates": ring[:3:2], "crs": crs}))
    zone.write_text(json.dumps({"type": "Polygon", "coordinates": [ring], "crs": crs}))
    return line, zone
