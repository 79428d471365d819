"""A SkySat-shaped zip, through the whole pipeline, against GDAL's own RPC transformer."""

import re
import zipfile
from datetime import datetime, timedelta, timezone

import numpy as np
import pytest
from osgeo import gdal, ogr
from scipy.spatial import cKDTree

from elsd.pipeline import Region, detect
from elsd.synthetic.scene import Scene, SceneSettings
from support.geo import (
    INDEX_HEADER,
    SKYSAT_SIZE,
    coordinates,
    frame_corners,
    gdal_rpc,
    real_rpc_text,
    ring_text,
    rpc_as_gdal_reads_it,
    wkt,
)

FRAMES, RATE, HEIGHT = 16, 10, "RPC_HEIGHT=140"
START = datetime(2020, 5, 6, 7, 56, 22, 125000, timezone.utc)
START_GPS_S = 1272787000.125
# The town fills only this part of each frame, far from the pixel origin, to keep the test quick.
CORNER, TOWN = np.array([1900, 700]), (256, 192)


@pytest.fixture(scope="module")
def scene():
    return Scene(SceneSettings(*TOWN, frames=FRAMES, frame_rate=RATE, drift_px=4, seed=3))


def shifted(rpc_text, offset):
    """The RPCs of a frame in which the ground has moved by `offset` pixels."""
    for key, shift in zip(("SAMP_OFF", "LINE_OFF"), offset):
        old = re.search(rf"{key}: (\S+)", rpc_text)
        rpc_text = rpc_text.replace(old[0], f"{key}: {float(old[1]) + shift}")
    return rpc_text


def deliver(folder, scene, rpc_text, camera, style):
    """`camera` is where the RPCs go: "sidecar", "embedded", or None for footprints alone."""
    rows, frame = [INDEX_HEADER], folder / "frame.tiff"
    with zipfile.ZipFile(folder / "video.zip", "w") as archive:
        for index in range(FRAMES):
            name = f"{START_GPS_S + index / RATE:.8f}_sc00004_c1_PAN"
            text = shifted(rpc_text, scene.offsets[index])
            rpc = rpc_as_gdal_reads_it(text)
            options = ["TILED=YES", "SPARSE_OK=YES"]
            tiff = gdal.GetDriverByName("GTiff").Create(
                str(frame), *SKYSAT_SIZE, 1, gdal.GDT_UInt16, options
            )
            tiff.GetRasterBand(1).WriteArray(
                scene.frame(index).astype(np.uint16) * 16, *CORNER.tolist()
            )
            if camera == "embedded":
                tiff.SetMetadata(rpc, "RPC")
            tiff = None
            archive.write(frame, f"video/{name}.tiff")
            if camera == "sidecar":
                archive.writestr(f"video/{name}_RPC.txt", text)
            ring = ring_text(gdal_rpc(rpc, frame_corners(SKYSAT_SIZE), HEIGHT), style)
            time = START + timedelta(seconds=index / RATE)
            rows.append(f'{name},{time.isoformat()},0.757,64.6,58.9,16,"{ring}"')
        archive.writestr("video/frame_index.csv", "\n".join(rows))
    return folder / "video.zip"


@pytest.mark.parametrize(
    ("which", "camera", "style"),
    [(0, "sidecar", "old"), (1, "embedded", "new"), (1, None, "old"), (0, None, "new")],
)
def test_planted_vehicles_land_within_a_pixel_of_gdal(tmp_path, scene, which, camera, style):
    rpc = rpc_as_gdal_reads_it(real_rpc_text(which))
    town = gdal_rpc(rpc, CORNER + 8 + frame_corners(np.subtract(TOWN, 16)), HEIGHT)
    region = Region((*town.min(axis=0), *town.max(axis=0)), wkt("EPSG:4326"))
    result = detect(deliver(tmp_path, scene, real_rpc_text(which), camera, style), region=region)

    centres = [
        ogr.CreateGeometryFromWkt(f"POLYGON({coordinates(found.ring)})").Centroid().GetPoint_2D()
        for found in result.detections
    ]
    misses, placing = [], []
    for index in range(FRAMES):
        own_rpc = rpc_as_gdal_reads_it(shifted(real_rpc_text(which), scene.offsets[index]))
        rows = [row for row, found in enumerate(result.detections) if found.frame == index + 1]
        by_gdal = gdal_rpc(own_rpc, np.take(centres, rows, axis=0), HEIGHT, to_pixels=True)
        in_frame = [(result.detections[row].x_px, result.detections[row].y_px) for row in rows]
        placing += np.hypot(*(by_gdal - in_frame).T).tolist()
        truth = scene.truth[scene.truth["frame"] == index + 1]
        planted = np.column_stack([truth["x_px"], truth["y_px"]])
        clear_of_edge = (np.abs(planted - np.divide(TOWN, 2)) < np.divide(TOWN, 2) - 20).all(axis=1)
        misses += cKDTree(by_gdal).query(CORNER + planted[clear_of_edge])[0].tolist()

    misses = np.array(misses)
    print(
        f"{camera}, {style} ring: {np.sum(misses < 1)} of {len(misses)} planted within 1 px, "
        f"median {np.median(misses):.2f} px, worst {misses.max():.2f} px; "
        f"georeferencing alone at most {max(placing):.2f} px"
    )
    assert max(placing) < (0.2 if camera else 1)
    assert len(misses) > 50
    assert np.mean(misses < 1) > 0.95
    assert result.detections[0].time == START
