"""Linking detections that are already on the map, ours or another program's."""

from __future__ import annotations

import numpy as np

from ..common.feedback import Feedback
from ..detection.objects import OBJECT_DTYPE
from ..detection.settings import DetectionSettings
from ..detection.tracking.link import Linker
from ..imagery.opening.lost_frames import steps_by_the_clock
from .detection_table import Table
from .tracks import frame_stride


def link_rows(
    table: Table,
    pixels: np.ndarray,
    seconds: np.ndarray | None,
    pixel_size_m: float | None,
    feedback: Feedback,
) -> tuple[np.ndarray, np.ndarray]:
    """Link rows by their positions alone, whatever tracks they name.

    Args:
        table: The detections.
        pixels: Each row's centre on a still grid of pixels, (n, 2).
        seconds: Each row's time; None if there is no clock.
        pixel_size_m: The ground size of those pixels, if known.
        feedback: For progress and cancelling.

    Returns:
        Each row's track id and that track's confidence; both NaN for a row in no track.
    """
    frame = table["frame"].astype(np.int64)
    ids, confidence = np.full((2, len(frame)), np.nan)
    if not len(frame) or not np.ptp(frame):
        return ids, confidence
    objects = np.zeros(len(frame), OBJECT_DTYPE)
    objects["frame"] = (frame - frame.min()) // frame_stride(frame)
    objects["x"], objects["y"] = (pixels - pixels.min(axis=0)).T
    objects["area"] = np.nan_to_num(table["area_px"])
    objects["width"], objects["height"] = table["width_px"], table["height_px"]
    objects["body_length"] = np.nan_to_num(table["length_px"])
    objects["body_width"] = np.nan_to_num(table["breadth_px"])
    objects["contrast"] = table["contrast"]
    # Only our own scores, which come with a contrast, are multiples of the noise.
    objects["score"] = np.where(np.isfinite(table["contrast"]), table["score"], np.nan)
    interval, ticks = None, objects["frame"]
    if seconds is not None:
        shown, first, which = np.unique(ticks, return_index=True, return_inverse=True)
        steps = np.maximum(np.diff(shown), steps_by_the_clock(seconds[first]))
        ticks = np.append(0, np.cumsum(steps))[which]
        interval = float(np.ptp(seconds) / ticks.max()) or None
    linker = Linker(DetectionSettings(pixel_size_m=pixel_size_m, frame_interval_s=interval))
    order = np.lexsort((objects["x"], objects["y"], objects["frame"]))
    provisional = linker.add(objects[order], ticks=ticks[order])
    links = linker.finish(feedback)
    ids[order], confidence[order] = links.track_id[provisional], links.confidence[provisional]
    return np.where(ids > 0, ids, np.nan), np.where(ids > 0, confidence, np.nan)
