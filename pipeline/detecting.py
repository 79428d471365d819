"""The main job: frames in, vehicles and a background out."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from typing import Any, NamedTuple

from ..common.feedback import Feedback
from ..common.outputs import check_distinct
from ..common.translation import tr
from ..detection.scale import margins, with_vehicle_length
from ..detection.settings import DetectionSettings
from ..imagery.clip import ClipOptions
from ..imagery.opening.open_clip import open_clip
from .job import Job, describe_stack, grid_of
from .overview import Overview
from .records import Detection, DetectResult
from .settings import Region, RunSettings, SolverSettings
from .tiles.area import locate
from .tiles.mosaic import mean_background, write_span
from .tiles.plan import make_plan
from .tiles.tile_task import Recipe, checked_solver
from .vehicles import Vehicles, central_frames, with_scale
from .viewing.pictures import laid_on_grid
from .viewing.video_layer import VideoLayerWriter

# Where each stage ends on the progress bar.
OPENED, TILES_DONE, LINKED = 0.01, 0.85, 0.9


class Found(NamedTuple):
    """A job's results while it is still open: `detections` streams from disk, once."""

    result: DetectResult
    """All but the detections."""
    detections: Iterator[Detection]

    def collect(self) -> DetectResult:
        return replace(self.result, detections=list(self.detections))


def detect(
    source: Any,
    *,
    clip: ClipOptions | None = None,
    region: Region | None = None,
    solver: SolverSettings | None = None,
    detection: DetectionSettings | None = None,
    run: RunSettings | None = None,
    stabilise: bool = True,
    include_bridged: bool = False,
    background: str | os.PathLike[str] | None = None,
    background_per_frame: bool = False,
    frames: str | os.PathLike[str] | None = None,
    feedback: Feedback | None = None,
) -> DetectResult:
    """Find the moving vehicles in a satellite video.

    Args:
        source: A folder, a file, a list of files, a GDAL or rasterio dataset, or a
            (frame, row, column) array.
        clip: Which band and frames to read, and their times and georeferencing.
        region: The part of the scene to work on.
        solver: The decomposition's method and weights.
        detection: How objects are found and linked.
        run: The memory budget, work folder and cluster.
        stabilise: Align the frames first.
        include_bridged: Also give the positions interpolated where a vehicle was hidden.
        background: A raster to write the background to.
        background_per_frame: Give that raster a band for each frame, not one for their mean.
        frames: A raster to write the stabilised frames to.
        feedback: Callbacks for progress, messages and cancelling.

    Raises:
        ElsdError: With a message that names the cause and the remedy.
    """
    with detecting(
        source,
        clip=clip or ClipOptions(),
        region=region or Region(),
        solver=solver or SolverSettings(),
        detection=detection or DetectionSettings(),
        run=run or RunSettings(),
        stabilise=stabilise,
        include_bridged=include_bridged,
        background=background,
        background_per_frame=background_per_frame,
        frames=frames,
        feedback=feedback or Feedback(),
    ) as found:
        return found.collect()


@contextmanager
def detecting(
    source: Any,
    *,
    clip: ClipOptions,
    region: Region,
    solver: SolverSettings,
    detection: DetectionSettings,
    run: RunSettings,
    stabilise: bool,
    include_bridged: bool,
    background: str | os.PathLike[str] | None,
    background_per_frame: bool,
    frames: str | os.PathLike[str] | None,
    feedback: Feedback,
    other_outputs: tuple[str, ...] = (),
    colour_frames: str | os.PathLike[str] | None = None,
    with_overview: bool = False,
) -> Iterator[Found]:
    """`detect` for callers that write as they go. The rasters appear if the block ends cleanly."""
    with ExitStack() as cleanup:
        opened = cleanup.enter_context(open_clip(source, clip, feedback.part(0, OPENED)))
        check_distinct(filter(None, (background, frames, *other_outputs)), opened.files)
        window, area = locate(region, grid_of(opened), opened.georeference)
        detection = with_vehicle_length(
            with_scale(detection, opened),
            lambda: central_frames(opened, window, stabilise, feedback),
            feedback,
        )
        per_frame = bool(background and background_per_frame)
        recipe = Recipe(
            checked_solver(solver, feedback), detection, ("background",) if per_frame else ()
        )
        count = len(opened.frames)
        plan = make_plan(window, area, count, run, recipe.tile_bytes, overlap=margins(detection))
        job = Job(cleanup, opened, plan, recipe, run, feedback.part(OPENED, TILES_DONE))
        stack = job.open_raster(frames, count) if frames else None
        ground = job.open_raster(background, count if per_frame else 1) if background else None
        video = VideoLayerWriter(colour_frames, opened, window, feedback) if colour_frames else None
        if video:
            cleanup.enter_context(video)

        vehicles, spans = Vehicles(job, detection, include_bridged), []
        for solved in job.solve(job.read(stabilise, copy_to=stack)):
            vehicles.add(solved)
            spans.append(solved)
            if ground and per_frame:
                with job.timed("write rasters"):
                    write_span(ground, "background", solved, window, feedback)
        with job.timed("write rasters"):
            if video:
                for index, pixels in enumerate(
                    laid_on_grid(opened, window, job.alignments, feedback.quiet())
                ):
                    video.write(index, pixels)
                video.describe(job.alignments)
            if stack:
                describe_stack(stack, opened, window, job.alignments, stabilise)
            if ground and per_frame:
                ground.describe(opened.frames, job.alignments)
            elif ground:
                ground.write(0, mean_background(spans, window, feedback))
        found = finish(job, vehicles, feedback)
        if with_overview:
            mean = mean_background(spans, window, feedback)
            found.result.overview = Overview(window, opened.georeference, detection.pixel_size_m)
            found.result.overview.add(window, mean)
        yield found


def finish(job: Job, vehicles: Vehicles, feedback: Feedback) -> Found:
    """Link a job's objects, and hand them over."""
    with job.timed("track"):
        vehicles.finish(feedback.part(TILES_DONE, LINKED))
    feedback.info(
        tr("Detections: {count}. Tracks: {tracks}.").format(
            count=sum(vehicles.counts.values()), tracks=len(vehicles.tracks)
        )
    )
    result = DetectResult(**vars(job.summary), tracks=vehicles.tracks, counts=vehicles.counts)
    return Found(result, vehicles.detections(feedback.part(LINKED, 1)))
