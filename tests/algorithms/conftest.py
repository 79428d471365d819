from types import SimpleNamespace

import pytest

from support import town
from support.qgis import run


@pytest.fixture(scope="session")
def plain(qgis_app, tmp_path_factory):
    """A drifting colour video of an odd size with no georeferencing, and what Detect made of it."""
    folder = tmp_path_factory.mktemp("plain")
    names = ("clip.mp4", "found.gpkg", "tracks.gpkg", "video.tif", "stack.tif")
    made = SimpleNamespace(**{name.split(".")[0]: folder / name for name in names})
    made.frames, made.log = town.write_video(made.clip), town.messages()
    outputs = {"TRACKS": made.tracks, "COLOUR_FRAMES": made.video, "FRAMES": made.stack}
    run(
        "elsd:detect",
        made.log,
        FILE=made.clip,
        PIXEL_SIZE=1,
        BRIDGED=True,
        OUTPUT=made.found,
        **outputs,
    )
    return made
