"""The video layer, whose runs of frames are written side by side."""

import numpy as np
import pytest

from elsd.common.errors import Cancelled
from elsd.common.feedback import Feedback
from elsd.imagery.opening.open_clip import open_clip
from elsd.imagery.stabilising.camera import Camera
from elsd.pipeline.stacks import grid_of
from elsd.pipeline.viewing.video_layer import VideoLayer, VideoLayerWriter

FRAMES = 300


def numbered_frames():
    """Each frame has a flat colour of its own, and a white corner."""
    colours = np.random.default_rng(0).integers(30, 220, (FRAMES, 1, 1, 3))
    frames = np.broadcast_to(colours, (FRAMES, 32, 48, 3)).astype(np.uint8)
    frames[:, :8, :8] = 255
    return frames


def write(path, threads, feedback):
    with open_clip(numbered_frames()) as clip:
        writer = VideoLayerWriter(path, clip, grid_of(clip), feedback)
        with writer:
            writer.write_clip(clip, Camera.as_georeferenced(clip), feedback, threads)


@pytest.mark.parametrize("threads", [1, 3])
def test_each_frame_lands_in_its_own_bands(tmp_path, threads):
    shares = []
    write(tmp_path / "video.tif", threads, Feedback(on_progress=shares.append))
    layer = VideoLayer(str(tmp_path / "video.tif"))
    found = np.array([layer.read(index, layer.window) for index in range(FRAMES)])
    # Colour is kept at half the resolution, so it runs over the corner's edge.
    assert np.abs(found - numbered_frames())[:, 16:].max() <= 2
    assert shares == pytest.approx(np.arange(1, FRAMES + 1) / FRAMES)


def test_cancelling_leaves_no_file(tmp_path):
    shares = []
    with pytest.raises(Cancelled):
        write(tmp_path / "video.tif", 3, Feedback(shares.append, lambda: len(shares) > 100))
    assert not list(tmp_path.iterdir())
