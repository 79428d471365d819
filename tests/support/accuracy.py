"""The labelled real clips, harder versions of them, and scoring by their rule."""

import subprocess

import cv2
import numpy as np
from scipy.optimize import linear_sum_assignment

from elsd.evaluation.boxes import Boxes
from elsd.evaluation.labels import read_labels
from elsd.evaluation.metrics import score
from elsd.evaluation.rule import MatchRule
from elsd.pipeline import Feedback, detect
from support.data import real_data

RULE = MatchRule("distance", 5)
VARIANTS = ("As published", "Inverted", "Noise, σ = 5", "JPEG, quality 50", "Every second frame")
_QUIET = Feedback().quiet()


def interchange(variant=VARIANTS[0]):
    """The frames as an 8-bit stack, and their labels."""
    files = sorted(real_data("interchange", "frames").glob("*.png"))
    frames = np.array([cv2.imread(str(path), cv2.IMREAD_GRAYSCALE) for path in files])
    truth = read_labels(real_data("interchange", "gt.txt")).boxes
    kind = VARIANTS.index(variant)
    if kind == 1:
        frames = 255 - frames
    elif kind == 2:
        noisy = frames + 5 * np.random.default_rng(0).standard_normal(frames.shape, np.float32)
        frames = noisy.round().clip(0, 255).astype(np.uint8)
    elif kind == 3:
        encoded = (cv2.imencode(".jpg", frame, [cv2.IMWRITE_JPEG_QUALITY, 50]) for frame in frames)
        frames = np.array([cv2.imdecode(data, cv2.IMREAD_GRAYSCALE) for _, data in encoded])
    elif kind == 4:
        frames, kept = frames[::2], truth.take(truth.frame % 2 == 1)
        truth = Boxes.of((kept.frame + 1) // 2, *kept.centre.T, *kept.size.T, track=kept.track)
    return frames, truth


def at_raised_rate(path, rate, crf=23):
    """Writes `interchange` as H.264, from 10 frames a second to `rate`. Gives its labels there."""
    pictures = ["-pattern_type", "glob", "-i", real_data("interchange", "frames") / "*.png"]
    coding = ["-vf", f"fps={rate}", "-pix_fmt", "yuv420p", "-crf", str(crf)]
    subprocess.run(
        ["ffmpeg", "-v", "error", "-y", "-r", "10", *pictures, *coding, path], check=True
    )
    truth = read_labels(real_data("interchange", "gt.txt")).boxes
    first = np.floor((truth.frame - 1) * rate / 10 + 0.5).astype(int) + 1
    return Boxes.of(first, *truth.centre.T, *truth.size.T, track=truth.track)


def counts(found, truth):
    """Hits, misses and false alarms in the labelled frames."""
    return score(found, truth, RULE, labelled_only=True)


# What a user would say of each airborne clip, and the least size of a box that a centre must hit.
AIRBORNE = {
    "munich_crossroad": ({"pixel_size_m": 0.15, "frame_interval_s": 0.5}, 10),
    "munich_street": ({"pixel_size_m": 0.15, "frame_interval_s": 0.5}, 10),
    "radar_gate": ({"polarity": "darker"}, 16),
}


def frames_of(clip):
    """A real clip as grey, or as red, green and blue."""
    files = sorted(real_data(clip, "frames").iterdir())
    frames = np.array([cv2.imread(str(path), cv2.IMREAD_ANYCOLOR) for path in files])
    return frames[..., ::-1] if frames.ndim == 4 else frames


def on_black(frames):
    """The frames as they drift over a black canvas, and the x + iy of each one's corner there."""
    count, height, width = frames.shape[:3]
    canvas = np.zeros((count, height * 3 // 2, width * 3 // 2, *frames.shape[3:]), frames.dtype)
    corners = np.round(np.linspace(0.2, 0.3, count) * complex(width, height))
    for image, frame, corner in zip(canvas, frames, corners):
        image[int(corner.imag) :, int(corner.real) :][:height, :width] = frame
    return canvas, corners


def in_linear_intensity(frames):
    """Eight bits for display, with their gamma undone."""
    return (4000 * (frames / 255) ** 2.2).astype(np.uint16)


def counts_on_a_copy(frames, clip, settings, zoom=1, corners=None):
    """As `counts_in_boxes`, for a copy of an airborne clip that is resized or moved."""
    found = Boxes.from_detections(detect(frames, detection=settings, feedback=_QUIET).detections)
    place = found.centre @ [1, 1j] / zoom - (0 if corners is None else corners[found.frame - 1])
    return counts_in_boxes(Boxes.of(found.frame, place.real, place.imag), clip)


def counts_in_boxes(found, clip, frames=None):
    """Recall, precision and F1, where a hit is a centre in a mover's box.

    Other detections in the box of a vehicle that stands count neither way. With `frames`, only
    their labels count.
    """
    movers = np.loadtxt(real_data(clip, "gt.txt"), delimiter=",")
    movers = movers if frames is None else movers[np.isin(movers[:, 0], frames)]
    path = real_data(clip) / "still.txt"
    still = np.loadtxt(path, delimiter=",") if path.exists() else movers[:0]
    hits = wrong = 0
    for frame in np.union1d(movers[:, 0], still[:, 0]):
        centres = found.centre[found.frame == frame]
        inside, distance = _in_boxes(centres, movers[movers[:, 0] == frame], AIRBORNE[clip][1])
        rows, columns = linear_sum_assignment(np.where(inside, distance, 1e6))
        matched = rows[inside[rows, columns]]
        others = np.delete(centres, matched, axis=0)
        hits += len(matched)
        wrong += np.sum(~_in_boxes(others, still[still[:, 0] == frame], 0)[0].any(axis=1))
    return hits / len(movers), hits / max(1, hits + wrong), 2 * hits / (len(movers) + hits + wrong)


def _in_boxes(centres, rows, least):
    offset = np.abs(centres[:, None] - (rows[:, 2:4] + rows[:, 4:6] / 2))
    inside = (offset <= np.maximum(rows[:, 4:6], least) / 2).all(axis=2)
    return inside, np.linalg.norm(offset, axis=2)


def resized(frames, zoom):
    how = cv2.INTER_AREA if zoom < 1 else cv2.INTER_CUBIC
    return np.array(
        [cv2.resize(frame, None, fx=zoom, fy=zoom, interpolation=how) for frame in frames]
    )


def in_labelled_frames(found, truth):
    return found.take(np.isin(found.frame, truth.frame))


def ids_of_the_bridges_car(found):
    """For each stretch between bridges, the car's track id in each frame; 0 where it is missed."""
    truth = read_labels(real_data("bridges", "one_car.csv")).boxes
    ids = np.zeros(len(truth), int)
    for row, (frame, centre) in enumerate(zip(truth.frame, truth.centre)):
        here = found.take(found.frame == frame)
        distance = np.hypot(*(here.centre - centre).T)
        if (distance < RULE.threshold).any():
            ids[row] = here.track[distance.argmin()]
    return np.split(ids, np.flatnonzero(np.diff(truth.frame) > 1) + 1)
