"""Clips from a camera that pans, and marks burnt into them."""

import cv2
import numpy as np

from elsd.evaluation.boxes import Boxes


def view_of(frames, truth, width, step, start=0):
    """A view `width` pixels wide that slides `step` pixels a frame, and the labels in it."""
    lefts = start + step * np.arange(len(frames))
    view = np.array([frame[:, left : left + width] for frame, left in zip(frames, lefts)])
    x = truth.centre[:, 0] - lefts[truth.frame - 1]
    moved = Boxes.of(truth.frame, x, truth.centre[:, 1], *truth.size.T, track=truth.track)
    return view, moved.take((x >= 0) & (x < width))


def with_grid(frames, every=75, ink=255):
    marked = frames.copy()
    marked[:, every // 2 :: every] = marked[:, :, every // 2 :: every] = ink
    return marked


def with_caption(frames, line_type=cv2.LINE_AA):
    """A clock and a frame counter along the bottom edge."""
    marked = frames.copy()
    for number, frame in enumerate(marked):
        text = f"10:42:{number / 6:05.2f} FRAME {number:04d}"
        cv2.putText(
            frame, text, (8, len(frame) - 10), cv2.FONT_HERSHEY_SIMPLEX, 0.5, 255, 1, line_type
        )
    return marked


def footprint(shape, degrees, shift):
    """What a view shows of a frame, once it is turned and moved sideways to lie on the ground."""
    row, col = np.indices(shape) - (np.array(shape)[:, None, None] - 1) / 2
    place = (col - shift + 1j * row) * np.exp(-1j * np.radians(degrees))
    return (np.abs(place.real) < 0.42 * shape[1]) & (np.abs(place.imag) < 0.42 * shape[0])
