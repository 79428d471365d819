"""Frames that are the bands of one raster."""

from __future__ import annotations

import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from datetime import datetime
from typing import Any, Callable

import numpy as np
from osgeo import gdal

from ...common.errors import InputError
from ...common.feedback import Feedback
from ...common.translation import tr
from ...geo.window import Window
from ..bands import RGB, BandPlan, colour_roles, plan_frame
from ..frame_source import (
    Decoded,
    Frames,
    FrameSource,
    Header,
    WindowFor,
    clip_window,
    numbered_names,
)
from ..limits import check_frame_count
from ..stack_format import read_record
from .metadata_times import times_in_metadata
from .netcdf import netcdf_frames
from .raster import Raster

_BATCH_BYTES = 96 * 2**20
_BATCH_MARGIN_PX = 32  # lets the wanted window drift without a new batch


class BandStack(FrameSource):
    """`reopen` gives each pass a raster of its own, or with `is_shared` the same one to all."""

    def __init__(
        self,
        reopen: Callable[[], Raster],
        files: list[str],
        band: int | None,
        feedback: Feedback,
        *,
        has_frame_rate: bool,
        is_shared: bool = False,
    ) -> None:
        raster = reopen()
        dataset, name = raster.dataset, raster.name
        with raster.guarded():
            record = read_record(dataset, name, feedback)
            groups, self._times = netcdf_frames(dataset, name, feedback)
            groups = groups or _frame_bands(
                dataset, name, record is not None, has_frame_rate, feedback
            )
            check_frame_count(name, len(groups))
            self._plans = [plan_frame(dataset, name, band, group) for group in groups]
            firsts = [dataset.GetRasterBand(group[0]) for group in groups]
            labels = [first.GetDescription() for first in firsts]
            self._times = self._times or [_band_time(first) for first in firsts]
        is_named = all(labels) and len(set(labels)) == len(labels)
        super().__init__(name, labels if is_named else numbered_names(name, len(groups)), files)
        self.is_named, self.record = is_named, record
        self._header = raster.header(self._plans[0])
        self._reopen = reopen
        self._lock = threading.Lock() if is_shared else nullcontext()
        self.is_portable = bool(files) and not is_shared
        if dataset.GetDriver().ShortName == "VRT":
            self._unchecked: Raster | None = raster
            self.cleanup.callback(setattr, self, "_unchecked", None)
        else:
            self._unchecked = None

    def __getstate__(self) -> dict[str, Any]:
        return {**super().__getstate__(), "_unchecked": None}

    def header(self, position: int) -> Header:
        plan = self._plans[position]
        if self._unchecked:
            # A VRT opens its sources only when it is read.
            middle = Window(self._header.width // 2, 0, 1, 1)
            self._unchecked.read(plan, middle, Feedback())
        time = self._times[position] or self._header.time
        return replace(self._header, dtype=plan.value_type, time=time, saved=None)

    def read(
        self, positions: range, window_for: WindowFor, feedback: Feedback, in_colour: bool = False
    ) -> Frames:
        raster = self._reopen()
        plans = self._plans[positions.start : positions.stop]
        batches = _Batches(raster, plans) if raster.is_pixel_interleaved else None
        for index, position in enumerate(positions):
            feedback.check()
            window = clip_window(window_for(position), raster.width, raster.height)
            with self._lock:
                if batches and window.width:
                    frame = [batches.read(index, window, feedback, in_colour)]
                else:
                    frame = [raster.read(plans[index], window, feedback, in_colour)]
            yield frame.pop()  # no name holds it, so the caller can free it

    @contextmanager
    def dataset(self, position: int) -> Iterator[Any]:
        raster = self._reopen()
        yield raster.dataset


class _Batches:
    """Many frames at a time, from a file that must decode every band to give one."""

    def __init__(self, raster: Raster, plans: Sequence[BandPlan]) -> None:
        self._raster, self._plans = raster, plans
        self._window = Window(0, 0, 0, 0)
        self._held: dict[int, np.ndarray] = {}

    def read(self, index: int, window: Window, feedback: Feedback, in_colour: bool) -> Decoded:
        plan = self._plans[index]
        if window.intersect(self._window) != window or not set(plan.fetched) <= self._held.keys():
            self._fetch(index, window, feedback)
        part = window.relative_to(self._window).slices
        out = np.empty(window.shape, np.float32)
        samples = np.stack([self._held[band][part] for band in plan.fetched], -1)
        plan.convert(samples, out)
        if plan.has_mask:
            out[self._raster.mask(plan.bands[0], window) == 0] = np.nan
        return Decoded(window, out, plan.colour(samples) if in_colour else None)

    def _fetch(self, index: int, window: Window, feedback: Feedback) -> None:
        raster, plan = self._raster, self._plans[index]
        self._held = {}
        self._window = area = clip_window(
            window.grow(_BATCH_MARGIN_PX), raster.width, raster.height
        )
        dtype = plan.sample_type
        count = _BATCH_BYTES // (area.width * area.height * dtype.itemsize * len(plan.fetched))
        plans = self._plans[index : index + max(count, 1)]
        bands = sorted({band for each in plans for band in each.fetched})
        stack = np.empty((len(bands), *area.shape), dtype)
        for strip in raster.strips(area, raster.dataset.RasterCount * dtype.itemsize):
            feedback.check()
            rows = strip.relative_to(area).slices[0]
            stack[:, rows] = np.moveaxis(raster.samples(bands, dtype, strip), -1, 0)
        self._held = dict(zip(bands, stack))


def _band_time(band: Any) -> datetime | None:
    captured, saved = times_in_metadata(band.GetMetadata())
    return captured or saved


def _frame_bands(
    dataset: Any, name: str, is_ours: bool, has_frame_rate: bool, feedback: Feedback
) -> list[list[int]]:
    """The bands of each frame."""
    numbers = list(range(1, dataset.RasterCount + 1))
    if is_ours or len({_band_time(dataset.GetRasterBand(n)) for n in numbers[:3]} - {None}) == 3:
        return [[number] for number in numbers]
    roles = colour_roles(dataset, numbers)
    for period in (3, 4):
        first, repeats = roles[:period], len(roles) // period
        if repeats > 1 and set(RGB) <= set(first) and roles == first * repeats:
            return [numbers[start : start + period] for start in range(0, len(numbers), period)]
    # Tools that stack bands often leave the first three marked red, green and blue.
    stacked_over_rgb = len(roles) > 4 and tuple(roles[:3]) == RGB
    if set(RGB) <= set(roles) and not stacked_over_rgb:
        raise InputError(
            tr(
                "{name} is one colour picture, not a clip. Choose the folder of frames, several "
                "layers, or a video. If its bands are frames, save it with PHOTOMETRIC=MINISBLACK."
            ).format(name=name)
        )
    alpha = numbers[-1:] if len(numbers) > 1 and roles[-1] == gdal.GCI_AlphaBand else []
    frames = [[number, *alpha] for number in numbers if number not in alpha]
    # GDAL marks no colours in a picture of more than 8 bits unless it is told to.
    if len(frames) == len(RGB) and not has_frame_rate:
        raise InputError(
            tr(
                "{name} has three bands, like one colour picture. Choose the folder of frames, "
                "several layers, or a video. If its bands are frames, give the frame rate."
            ).format(name=name)
        )
    if stacked_over_rgb or len(frames) in (3, 4):
        feedback.warn(
            tr(
                "The {count} bands of {name} are read as frames. "
                "If they are the colours of one picture, the result means nothing."
            ).format(count=len(frames), name=name)
        )
    return frames
