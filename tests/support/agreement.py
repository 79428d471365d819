"""How far detections from some form of one synthetic clip agree with those from its clean stack."""

from dataclasses import replace
from functools import cache

import numpy as np
from osgeo import gdal

from elsd.evaluation.boxes import Boxes
from elsd.evaluation.metrics import score
from elsd.evaluation.rule import MatchRule
from elsd.pipeline import detect
from elsd.synthetic.scene import Scene, SceneSettings
from support.deliveries import GRID, as_rgb, in_memory, write_folder, write_raster

SETTINGS = SceneSettings(width=160, height=128, frames=20, vehicles=8, seed=3)
BORDER = 12
ODD_FRAME = 9


@cache
def clean_frames():
    return Scene(SETTINGS).stack()


@cache
def clean_detections():
    return Boxes.from_detections(detect(in_memory(clean_frames())).detections)


def agreement(source, restore=None):
    """F1, with centres within 1.5 px. `restore(found, clean)` makes the two comparable."""
    found, clean = Boxes.from_detections(detect(source).detections), clean_detections()
    assert len(clean) > 100
    found, clean = restore(found, clean) if restore else (found, clean)
    return score(found, clean, MatchRule("distance", 1.5)).f1


def _bordered(frames, fill):
    return np.pad(frames, ((0, 0), (BORDER,) * 2, (BORDER,) * 2), constant_values=fill)


def _unborder(found, clean):
    return found.shifted(pixels=-BORDER), clean


def _nodata(folder, frames):
    padded = _bordered(frames.astype(np.int16), -9999)
    return write_folder(folder, padded, "{}.tif", nodata=-9999), _unborder


def _nan(folder, frames):
    return write_folder(folder, _bordered(frames.astype(np.float32), np.nan), "{}.tif"), _unborder


def _alpha(folder, frames):
    colour = as_rgb(_bordered(frames, 255))
    alpha = _bordered(np.full_like(frames, 255), 0)[:, None]
    return write_folder(folder, np.concatenate([colour, alpha], 1)), _unborder


def _other_grids(folder, frames):
    """Every second frame is stored upside down, in a CRS with another false easting."""
    height = frames.shape[1]
    shifted = "+proj=tmerc +lon_0=-117 +k=0.9996 +x_0=0 +datum=WGS84"
    for number, frame in enumerate(frames, 1):
        path = folder / f"{number}.tif"
        if number % 2:
            write_raster(path, frame, geotransform=GRID, epsg=32611)
        else:
            flipped = in_memory(frame[::-1], geotransform=(0, 1, 0, GRID[3] - height, 0, 1))
            gdal.Translate(str(path), flipped, outputSRS=shifted)

    def restore(found, clean):
        turned = found.centre * (1, -1) + (0, height)
        centre = np.where(found.frame[:, None] % 2, found.centre, turned)
        return replace(found, centre=centre), clean

    return folder, restore


def _flicker(_, frames):
    gains = np.random.default_rng(0).uniform(0.8, 1.2, (len(frames), 1, 1))
    return (frames * gains).astype(np.float32), None


def _gain_jump(_, frames):
    frames = frames.astype(np.uint16)
    frames[len(frames) // 2 :] *= 16
    return frames, None


def _repeated(_, frames):
    def restore(found, clean):
        found = found.take(found.frame != ODD_FRAME + 1)
        return replace(found, frame=found.frame - (found.frame > ODD_FRAME)), clean

    return np.insert(frames, ODD_FRAME, frames[ODD_FRAME - 1], axis=0), restore


def _blank(_, frames):
    frames = frames.copy()
    frames[ODD_FRAME - 1] = 0
    return frames, lambda found, clean: (found, clean.take(clean.frame != ODD_FRAME))


# name: writer(folder, frames) -> (source, restore)
FLAWED = {
    "nodata border": _nodata,
    "NaN border": _nan,
    "transparent border": _alpha,
    "two grids and CRSs": _other_grids,
    "exposure flicker of ±20%": _flicker,
    "a sudden gain of 16": _gain_jump,
    "a repeated frame": _repeated,
    "a blank frame": _blank,
}
