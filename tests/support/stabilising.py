"""Known warps, and measures of misalignment that share no code with the stabiliser."""

import cv2
import numpy as np
from osgeo import gdal
from scipy import ndimage

from elsd.common.feedback import Feedback
from elsd.geo.window import Window
from elsd.imagery.opening.open_clip import open_clip
from elsd.imagery.stabilising.stabilise import stable_frames

WARPS = {
    "sub-pixel": {"shift": (0.3, -0.45)},
    "drift": {"shift": (-83.4, 61.7)},
    "rotation": {"shift": (4, 9), "degrees": 12},
    "upside down": {"degrees": 171},
    "scale": {"scale": 1.06, "degrees": -2},
    "perspective": {"shift": (20, -7), "degrees": 3, "tilt": (0.03, -0.02)},
}
BLOCK = 48
# Top-left corners of blocks in harbour's first frame: the park, the yards, the pier and the
# waterfront road. Model-labelled from the picture.
HARBOUR_LOW_RISE = [
    *((x, y) for x in range(72, 456, BLOCK) for y in (520, 568, 616)),
    *((x, y) for x in (456, 504) for y in (568, 616)),
    *((x, y) for x in (664, 712, 760) for y in (480, 560)),
    *((x, y) for x in (824, 872) for y in (680, 728)),
]


def block_shift(first, second, x, y):
    """How far one block has moved, by OpenCV's ECC. Infinite if it cannot be found again."""
    template = first[y : y + BLOCK, x : x + BLOCK]
    around = second[y - 8 : y + BLOCK + 8, x - 8 : x + BLOCK + 8]
    if np.isnan(template).any() or np.isnan(around).any():
        return np.nan
    template, around = (np.ascontiguousarray(part, np.float32) for part in (template, around))
    _, _, _, start = cv2.minMaxLoc(cv2.matchTemplate(around, template, cv2.TM_CCOEFF_NORMED))
    matrix = np.float32([[1, 0, start[0]], [0, 1, start[1]]])
    stop = (cv2.TERM_CRITERIA_COUNT | cv2.TERM_CRITERIA_EPS, 30, 1e-5)
    try:
        cv2.findTransformECC(template, around, matrix, cv2.MOTION_TRANSLATION, stop, None, 3)
    except cv2.error:
        return np.inf
    return float(np.hypot(*(matrix[:, 2] - 8)))


def block_shifts(first, second, blocks):
    return np.array([block_shift(first, second, x, y) for x, y in blocks])


def all_blocks(shape):
    rows, columns = (range(16, size - BLOCK - 16, BLOCK) for size in shape)
    return [(x, y) for y in rows for x in columns]


def terrain(size=400, seed=0):
    """Random ground with detail at every scale, in grey levels."""
    rng = np.random.default_rng(seed)
    layers = (s * ndimage.gaussian_filter(rng.normal(size=(size, size)), s) for s in (1, 2, 5))
    return 120 + 45 * sum(layers)


def homography(shape, shift=(0, 0), degrees=0, scale=1, tilt=(0, 0)):
    """About the centre of a frame. `tilt` is the change of scale from the centre to an edge."""
    height, width = shape
    cos, sin = scale * np.cos(np.radians(degrees)), scale * np.sin(np.radians(degrees))
    about = [[cos, -sin, 0], [sin, cos, 0], [2 * tilt[0] / width, 2 * tilt[1] / height, 1]]
    back = np.array([[1, 0, width / 2 + shift[0]], [0, 1, height / 2 + shift[1]], [0, 0, 1]])
    return back @ about @ [[1, 0, -width / 2], [0, 1, -height / 2], [0, 0, 1]]


def apply(matrix, points):
    return cv2.perspectiveTransform(points.reshape(1, -1, 2), matrix).reshape(points.shape)


def pixel_centres(shape, every=1):
    rows, columns = np.mgrid[: shape[0] : every, : shape[1] : every]
    return np.stack([columns, rows], axis=-1) + 0.5


def photograph(ground, shape, matrix, relief=None):
    """The frame in which grid point p lies at matrix·p. The grid is the middle of `ground`."""
    points = apply(np.linalg.inv(matrix), pixel_centres(shape))
    if relief is not None:
        points = points - relief(points)
    x, y = np.moveaxis(points - 0.5 + (np.subtract(ground.shape, shape) // 2)[::-1], -1, 0)
    return ndimage.map_coordinates(ground, [y, x], order=3, mode="mirror").astype(np.float32)


def worst_error(to_frame, matrix, shape):
    """Over the part of the grid that the frame shows."""
    points = pixel_centres(shape, 16)
    truth = apply(matrix, points)
    shown = ((truth >= 0) & (truth <= shape[::-1])).all(-1)
    return np.linalg.norm(to_frame(points) - truth, axis=-1)[shown].max()


def write_frames(folder, frames, origins):
    for number, (frame, (x, y)) in enumerate(zip(frames, origins), 1):
        path, (height, width) = str(folder / f"{number}.tif"), frame.shape
        dataset = gdal.GetDriverByName("GTiff").Create(path, width, height, 1, gdal.GDT_Float32)
        dataset.SetGeoTransform((1000 + x, 1, 0, 5000 - y, 0, -1))
        dataset.GetRasterBand(1).WriteArray(frame)
        dataset = None
    return str(folder)


class Run:
    """A source put through the stabiliser, with what it said."""

    def __init__(self, source, window=None, **options):
        self.notes, self.warnings = [], []
        feedback = Feedback(info=self.notes.append, warn=self.warnings.append)
        with open_clip(np.array(source) if isinstance(source[0], np.ndarray) else source) as clip:
            window = window or Window(0, 0, clip.width, clip.height)
            frames = list(stable_frames(clip, window, feedback=feedback, **options))
        self.pixels = np.array([frame.pixels for frame in frames])
        self.alignments = [frame.alignment for frame in frames]
