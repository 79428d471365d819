"""A synthetic satellite video of a town, with the true position of every vehicle."""

from __future__ import annotations

import math
from functools import cached_property

import numpy as np

from ..common.feedback import Feedback
from .settings import SceneSettings
from .town import Town
from .vehicles import Traffic

__all__ = ["Scene", "SceneSettings"]

TRUTH_DTYPE = np.dtype(
    [("frame", np.int32), ("id", np.int32)]
    + [
        (name, np.float64)
        for name in (
            *("x_px", "y_px", "x_grid", "y_grid", "width", "height"),
            *("length", "breadth", "speed_ms", "heading"),
        )
    ]
)
_STRIP_PIXELS = 1 << 18


class Scene:
    """Draws any frame on request, so a long clip needs no more memory than a short one.

    The grid is the first frame's pixels. `offsets[i]` is what to add to a point of the grid to
    find it in frame `i`.
    """

    def __init__(self, settings: SceneSettings, feedback: Feedback | None = None) -> None:
        self.settings = settings
        self.offsets = _camera_path(settings, self._rng(0))
        self._blur_reach = math.ceil(3 * settings.blur_px) + 1
        self._margin = math.ceil(np.abs(self.offsets).max()) + self._blur_reach + 1
        size = (settings.width, settings.height)
        town = Town(*size, self._margin, settings.pixel_size_m, self._rng(1))
        self._traffic = Traffic(
            town, size, self._margin, settings.pixel_size_m, settings.vehicles, self._rng(2)
        )
        self._picture = town.render(feedback or Feedback())

    def frame(self, index: int, feedback: Feedback | None = None) -> np.ndarray:
        """The frame at `index`, counted from 0, as uint8."""
        settings = self.settings
        if not 0 <= index < settings.frames:
            raise IndexError(index)
        centres = self._traffic.at(index / settings.frame_rate)[0] + self.offsets[index]
        # The light changes more on one side, so that no single gain undoes it.
        change = settings.light_change * index / max(settings.frames - 1, 1)
        light = 1 + change * np.linspace(0.7, 1.1, settings.width, dtype=np.float32)
        rng = self._rng(3, index)
        picture = np.empty((settings.height, settings.width), np.uint8)
        step = max(_STRIP_PIXELS // settings.width, 64)
        for top in range(0, settings.height, step):
            if feedback:
                feedback.check()
            strip = self._view(top, min(step, settings.height - top), self.offsets[index])
            self._traffic.paint(strip, centres - (0, top), settings.blur_px)
            strip *= light
            if settings.noise:
                strip += settings.noise * rng.standard_normal(strip.shape, np.float32)
            picture[top : top + step] = np.clip(np.rint(strip, out=strip), 0, 255, out=strip)
        return picture

    def stack(self) -> np.ndarray:
        """Every frame, as one (frame, row, column) array."""
        return np.stack([self.frame(index) for index in range(self.settings.frames)])

    @cached_property
    def truth(self) -> np.ndarray:
        """A row for each vehicle whose centre is in a frame, sorted by frame.

        `frame` and `id` count from 1. `width` and `height` are those of the upright box around a
        vehicle of `length` by `breadth` pixels. `heading` is in degrees clockwise from up.
        """
        table = np.concatenate([self.truth_in(index) for index in range(self.settings.frames)])
        table["id"] = np.unique(table["id"], return_inverse=True)[1] + 1
        return table

    def truth_in(self, index: int) -> np.ndarray:
        """The rows of one frame. Their ids are as lasting as those of `truth`, but have gaps."""
        traffic = self._traffic
        on_grid, identity = traffic.at(index / self.settings.frame_rate)
        in_frame = on_grid + self.offsets[index]
        east, south = traffic.direction.T
        rows = np.empty(len(identity), TRUTH_DTYPE)
        rows["frame"], rows["id"] = index + 1, identity + 1
        rows["x_px"], rows["y_px"] = in_frame.T
        rows["x_grid"], rows["y_grid"] = on_grid.T
        rows["length"], rows["breadth"] = traffic.length_px, traffic.breadth_px
        rows["width"] = traffic.length_px * np.abs(east) + traffic.breadth_px * np.abs(south)
        rows["height"] = traffic.length_px * np.abs(south) + traffic.breadth_px * np.abs(east)
        rows["speed_ms"] = traffic.speed_ms
        rows["heading"] = np.degrees(np.arctan2(east, -south)) % 360
        size = (self.settings.width, self.settings.height)
        return rows[np.all((in_frame >= 0) & (in_frame < size), axis=1)]

    def _rng(self, *purpose: int) -> np.random.Generator:
        return np.random.default_rng([*purpose, self.settings.seed])

    def _view(self, top: int, rows: int, offset: np.ndarray) -> np.ndarray:
        """Rows of the ground as the sensor sees them: one off-centre kernel shifts and blurs."""
        reach, columns = self._blur_reach, self.settings.width
        whole = np.rint(offset).astype(int)
        left, upper = self._margin - reach - whole + (0, top)
        picture = self._picture[upper : upper + rows + 2 * reach, left : left + columns + 2 * reach]
        distance = np.arange(-reach, reach + 1) + (offset - whole)[:, None]
        kernels = np.exp(-0.5 * (distance / self.settings.blur_px) ** 2)
        across, down = (kernels / kernels.sum(axis=1, keepdims=True)).astype(np.float32)
        picture = picture.astype(np.float32)
        blurred = np.zeros((rows, picture.shape[1]), np.float32)
        for tap, weight in enumerate(down):
            blurred += weight * picture[tap : tap + rows]
        view = np.zeros((rows, columns), np.float32)
        for tap, weight in enumerate(across):
            view += weight * blurred[:, tap : tap + columns]
        return view


def _camera_path(settings: SceneSettings, rng: np.random.Generator) -> np.ndarray:
    bearing = rng.uniform(0, 2 * math.pi)
    drift = settings.drift_px * np.array([math.cos(bearing), math.sin(bearing)])
    offsets = np.linspace(0, 1, settings.frames)[:, None] * drift
    offsets[1:] += settings.jitter_px * rng.standard_normal((settings.frames - 1, 2))
    return offsets
