"""The synthetic scene as a delivery: on the map, with times, and with its vehicles as records."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta, timezone

import numpy as np
from osgeo import osr

from ..common.feedback import Feedback
from ..geo.georeference import Georeference
from ..geo.window import Window
from ..imagery.clip import FrameInfo
from ..imagery.writing.raster_output import RasterWriter
from ..synthetic.scene import Scene, SceneSettings
from .records import Detection

_START = datetime(2024, 6, 1, 10, 30, tzinfo=timezone.utc)
# In open sea, so that nobody takes the town for a real one, and on the zone's central meridian,
# where the grid's north is true north.
_EPSG, _CENTRE = 32632, (500_000, 4_750_000)
_CORNERS = np.array([(1, 1), (1, -1), (-1, -1), (-1, 1), (1, 1)]) / 2
_ROWS_AT_ONCE = 1024


class SampleClip:
    """The georeferencing is that of the first frame; the others shake and drift from it."""

    def __init__(self, settings: SceneSettings, feedback: Feedback) -> None:
        self._scene = Scene(settings, feedback)
        size, width, height = settings.pixel_size_m, settings.width, settings.height
        crs = osr.SpatialReference()
        crs.ImportFromEPSG(_EPSG)
        west, north = _CENTRE[0] - width * size / 2, _CENTRE[1] + height * size / 2
        self.georeference = Georeference.from_geotransform(
            (west, size, 0, north, 0, -size), crs.ExportToWkt()
        )
        self.frames = []
        for number in range(1, settings.frames + 1):
            seconds = (number - 1) / settings.frame_rate
            time = _START + timedelta(seconds=seconds)
            self.frames.append(FrameInfo(number, f"sample_{number}", time, seconds, width, height))

    @contextmanager
    def written_to(self, path: str, feedback: Feedback) -> Iterator[None]:
        """Write the frames. The file appears at `path` only if the block ends cleanly too."""
        settings = self._scene.settings
        with RasterWriter(
            path,
            window=Window(0, 0, settings.width, settings.height),
            georeference=self.georeference,
            bands=settings.frames,
            dtype=np.uint8,
            feedback=feedback,
        ) as writer:
            writer.describe(self.frames, None)
            for index in range(settings.frames):
                feedback.progress(index / settings.frames)
                picture = self._scene.frame(index, feedback)
                for top in range(0, settings.height, _ROWS_AT_ONCE):
                    feedback.check()
                    rows = picture[top : top + _ROWS_AT_ONCE]
                    writer.write(index, rows, Window(0, top, settings.width, len(rows)))
            yield

    def vehicles(self, feedback: Feedback) -> Iterator[Detection]:
        """Every moving vehicle in every frame, outlined where it is on the ground."""
        track_ids: dict[int, int] = {}
        for index, info in enumerate(self.frames):
            feedback.progress(index / len(self.frames))
            truth = self._scene.truth_in(index)
            for row, ring in zip(truth.tolist(), self._outlines(truth)):
                vehicle = dict(zip(truth.dtype.names or (), row))
                yield Detection(
                    frame=info.number,
                    source=info.name,
                    time=info.time,
                    score=None,
                    area_px=vehicle["length"] * vehicle["breadth"],
                    x_px=vehicle["x_px"],
                    y_px=vehicle["y_px"],
                    width_px=vehicle["width"],
                    height_px=vehicle["height"],
                    track_id=track_ids.setdefault(vehicle["id"], len(track_ids) + 1),
                    speed_ms=vehicle["speed_ms"],
                    heading=vehicle["heading"],
                    seconds=info.seconds,
                    contrast=None,
                    bridged=False,
                    clip_s=self.frames[-1].seconds,
                    ring=ring,
                )

    def _outlines(self, truth: np.ndarray) -> np.ndarray:
        heading = np.radians(truth["heading"])
        ahead = np.column_stack([np.sin(heading), -np.cos(heading)]) * truth["length"][:, None]
        aside = np.column_stack([np.cos(heading), np.sin(heading)]) * truth["breadth"][:, None]
        centres = np.column_stack([truth["x_grid"], truth["y_grid"]])
        rings = centres[:, None] + _CORNERS @ np.stack([ahead, aside], axis=1)
        return self.georeference.to_map(rings.reshape(-1, 2)).reshape(rings.shape)
