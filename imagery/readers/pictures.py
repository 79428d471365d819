"""Frames that are each a raster of their own: files, members of a zip, or pages of a TIFF."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...common.errors import InputError
from ...common.feedback import Feedback
from ...common.translation import tr
from ...geo.gdal_errors import unreadable
from ...geo.window import Window
from ..bands import BandPlan, plan_frame
from ..frame_source import Decoded, Frames, FrameSource, Header, WindowFor, clip_window
from ..georeferencing.geotransform import georeference_from_geotransform
from .raster import Raster
from .truncation import check_raster_length, may_be_truncated


@dataclass
class Picture:
    """Where one frame is."""

    name: str
    path: str
    siblings: list[str] | None = None

    @contextmanager
    def opened(self, *, header_only: bool = False) -> Iterator[Raster]:
        """The open raster. `header_only` promises that no pixel will be read."""
        yield Raster.open(self.path, self.name, self.siblings)


class PictureSource(FrameSource):
    """A frame from each of `pictures`, which are in order. Each is opened only while it is read."""

    def __init__(
        self, description: str, pictures: Sequence[Picture], files: list[str], band: int | None
    ) -> None:
        super().__init__(description, [picture.name for picture in pictures], files)
        self.is_named = True
        self._pictures = pictures
        self._band = band
        # Making a plan takes dozens of calls to GDAL. Frames that are alike share one.
        self._plans: dict[int, BandPlan] = {}
        self._distinct_plans: dict[object, BandPlan] = {}

    def header(self, position: int) -> Header:
        picture = self._pictures[position]
        with picture.opened(header_only=True) as raster:
            dataset, name = raster.dataset, raster.name
            if not dataset.RasterCount or self._has_pages(raster):
                raise InputError(
                    tr(
                        "{name} holds several images, so it is not one frame. Give it alone."
                    ).format(name=name)
                )
            try:
                with raster.guarded():
                    plan = plan_frame(dataset, name, self._band)
                    check_raster_length(dataset, dataset.GetDescription(), name)
                self._plans[position] = self._distinct_plans.setdefault(plan.key(), plan)
                header = raster.header(plan)
                if len(picture.siblings or ()) > 1:
                    header = _with_sidecars(header, raster)
                if may_be_truncated(dataset, dataset.GetDescription()):
                    raster.read(plan, Window(0, raster.height - 1, raster.width, 1), Feedback())
            except OSError as error:
                raise unreadable(name, error.strerror or str(error)) from error
            return header

    def read(
        self, positions: range, window_for: WindowFor, feedback: Feedback, in_colour: bool = False
    ) -> Frames:
        for position in positions:
            feedback.check()
            wanted = window_for(position)
            if wanted is not None and not wanted.area:  # The file need not even be opened.
                yield Decoded(Window(0, 0, 0, 0), np.empty((0, 0), np.float32))
                continue
            with self._pictures[position].opened() as raster:
                window = clip_window(wanted, raster.width, raster.height)
                plan = self._plans.get(position)
                if plan is None:
                    with raster.guarded():
                        plan = plan_frame(raster.dataset, raster.name, self._band)
                frame = [raster.read(plan, window, feedback, in_colour)]
            # Handed over, not kept: the caller can free a large frame before the next is read.
            yield frame.pop()

    @contextmanager
    def dataset(self, position: int) -> Iterator[Any]:
        with self._pictures[position].opened() as raster:
            yield raster.dataset

    def _has_pages(self, raster: Raster) -> bool:
        with raster.guarded():
            return len(raster.dataset.GetSubDatasets()) > 2


def _with_sidecars(header: Header, raster: Raster) -> Header:
    """GDAL reads no .prj, and misreads a world file with a byte-order mark."""
    with raster.guarded():
        placed = georeference_from_geotransform(raster.dataset, "", raster.name)
    if placed is None:
        return header
    return replace(header, geotransform=placed.geotransform, crs_wkt=placed.crs_wkt)
