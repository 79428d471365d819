"""A series of images that are made from a stack of frames when they are needed."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .images import binned, patches

__all__ = ["Series"]


class Series(NamedTuple):
    """Making each image as it is filtered saves memory, and its frames are then in the cache.

    Attributes:
        stack: The frames, as contiguous float32.
        ground: An image that is taken from each of them, or an empty one. It needs `factor` 1.
        run: How many frames are averaged to one image.
        factor: How many times the images are binned.
        sharp: Whether they get the sharper of the two filters.
    """

    stack: np.ndarray
    ground: np.ndarray = np.zeros((0, 0), np.float32)
    run: int = 1
    factor: int = 1
    sharp: bool = False

    @property
    def shape(self) -> tuple[int, int, int]:
        """That of the images."""
        frames, rows, cols = self.stack.shape
        return frames // self.run, -(-rows // self.factor), -(-cols // self.factor)

    def images(self, steps: slice) -> np.ndarray:
        """Some of the images."""
        frames = self.stack[steps.start * self.run : steps.stop * self.run]
        if self.run > 1:
            frames = frames.reshape(-1, self.run, *frames.shape[1:]).mean(axis=1)
        return frames - self.ground if self.ground.size else binned(frames, self.factor)

    def patches(
        self, frame: np.ndarray, centre: np.ndarray, heading: np.ndarray, offsets: np.ndarray
    ) -> np.ndarray:
        """As `images.patches`, of the frames less the ground."""
        values = patches(self.stack, frame, centre, heading, offsets)
        if self.ground.size:
            values -= patches(self.ground[None], 0 * frame, centre, heading, offsets)
        return values
