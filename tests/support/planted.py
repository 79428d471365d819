"""Small clips with a few movers at known places, and ways to compare detections."""

import numpy as np
from osgeo import gdal, osr
from scipy import ndimage

# Start and step of each mover, as shares of the frame and in pixels, then its contrast.
_MOVERS = [
    ((0.15, 0.2), (1.3, 0.2), 60),
    ((0.85, 0.5), (-1.7, 0.1), -50),
    ((0.3, 0.85), (1.1, -0.4), 45),
]
UTM = (500_000.0, 1.0, 0.0, 4_000_000.0, 0.0, -1.0), 32633


def planted_clip(frames=20, height=96, width=128, seed=0):
    """A uint8 stack, and the movers' centres as (frame, mover, xy)."""
    rng = np.random.default_rng(seed)
    ground = 120 + 110 * ndimage.gaussian_filter(rng.standard_normal((height, width)), 2)
    stack = ground + rng.normal(0, 1.5, (frames, height, width))
    x, y = np.arange(width) + 0.5, np.arange(height)[:, None] + 0.5
    centres = np.empty((frames, len(_MOVERS), 2))
    for mover, (start, step, contrast) in enumerate(_MOVERS):
        centres[:, mover] = np.multiply(start, (width, height)) + np.outer(range(frames), step)
        for image, (cx, cy) in zip(stack, centres[:, mover]):
            image += contrast * np.exp(-(((x - cx) / 1.9) ** 2) - ((y - cy) / 1.5) ** 2)
    return np.clip(np.rint(stack), 0, 255).astype(np.uint8), centres


def write_frames(folder, stack, geotransform=UTM[0], epsg=UTM[1]):
    """One GeoTIFF a frame, numbered without padding. Gives their paths."""
    folder.mkdir(parents=True, exist_ok=True)
    paths = [folder / f"frame{number}.tif" for number in range(1, len(stack) + 1)]
    kind = gdal.GDT_Byte if stack.dtype == np.uint8 else gdal.GDT_Float32
    for path, image in zip(paths, stack):
        dataset = gdal.GetDriverByName("GTiff").Create(str(path), *image.shape[::-1], 1, kind)
        if geotransform:
            crs = osr.SpatialReference()
            crs.ImportFromEPSG(epsg)
            dataset.SetGeoTransform(geotransform)
            dataset.SetSpatialRef(crs)
        dataset.GetRasterBand(1).WriteArray(image)
        del dataset
    return paths


def read_bands(path):
    dataset = gdal.Open(str(path))
    return dataset.ReadAsArray()


def misplacement(frames, points, centres):
    """How far each detection is from the nearest mover of its frame, which counts from 1."""
    offsets = centres[np.asarray(frames) - 1] - np.asarray(points)[:, None]
    return np.linalg.norm(offsets, axis=2).min(axis=1)


def exactly(result):
    """A result's detections as plain values, for `==`."""
    return [found._replace(ring=found.ring.tolist()) for found in result.detections]
