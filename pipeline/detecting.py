"""The main job: frames in, vehicles and a background out."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, nullcontext
from dataclasses import replace
from typing import Any, NamedTuple

from ..common.feedback import Feedback
from ..common.outputs import check_distinct
from ..common.translation import tr
from ..detection.finding.extract import loading_ahead
from ..detection.settings import DetectionSettings
from ..geo.window import Window
from ..imagery.clip import ClipOptions
from ..imagery.opening.open_clip import open_clip
from ..imagery.writing.raster_output import RasterWriter
from .job import Job
from .overview import Overview
from .records import Detection, DetectResult
from .settings import Region, RunSettings, SolverSettings
from .stacks import coverage, grid_of, report_lost_ground, window_in_reference, write_frames
from .tiles.footage import Footage
from .tiles.mosaic import mean_backgrounds, write_stack
from .tiles.tile_task import Recipe, checked_solver
from .vehicles import Vehicles, with_scale
from .viewing.video_layer import VideoLayerWriter

# Where each stage ends on the progress bar.
OPENED, TILES_DONE, LINKED = 0.01, 0.85, 0.9
_WRITING_SHARE = 0.2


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
    whole_footprint: bool = False,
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
        whole_footprint: Let the rasters cover all that any frame shows, as the detections do.
            Otherwise they keep the extent of the reference frame.

    Returns:
        The detections and tracks, in the frames' CRS, and how the job went.

    Raises:
        ElsdError: With a message that names the cause and the remedy.

    Example:
        >>> result = detect("sample.tif", background="background.tif")
        >>> speeds = [track.mean_speed_ms for track in result.tracks]
        >>> 5 < sum(speeds) / len(speeds) < 25
        True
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
        whole_footprint=whole_footprint,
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
    whole_footprint: bool = False,
) -> Iterator[Found]:
    """`detect` for callers that write as they go. The rasters appear if the block ends cleanly."""
    with ExitStack() as cleanup:
        opened = cleanup.enter_context(open_clip(source, clip, feedback.part(0, OPENED)))
        check_distinct(filter(None, (background, frames, *other_outputs)), opened.files)
        near = window_in_reference(opened, region)
        count, per_frame = len(opened.frames), bool(background and background_per_frame)
        detection = with_scale(detection, opened)
        recipe = Recipe(
            checked_solver(solver, feedback), detection, ("background",) if per_frame else ()
        )
        footage = Footage(opened, colour=detection.rule != "plain" and opened.has_colour)
        end = TILES_DONE - _WRITING_SHARE * bool(frames or colour_frames)
        job = Job(cleanup, footage, clip.band, near, recipe, run, feedback.part(OPENED, end))
        bands = {frames: count, background: count if per_frame else 1, colour_frames: 0}
        job.check_rasters(near or grid_of(opened), {path: n for path, n in bands.items() if path})

        with loading_ahead() if detection.rule != "plain" else nullcontext():
            job.follow(stabilise)
        window, area, raster = covered = coverage(opened, job.camera, region, whole_footprint)
        detection = job.with_vehicle_length(detection, window)
        if any(bands):
            report_lost_ground(job.camera, covered, feedback)
        stack = job.open_raster(frames, raster, count) if frames else None
        backdrop = job.open_raster(background, raster, bands[background]) if background else None
        video = VideoLayerWriter(colour_frames, opened, raster, feedback) if colour_frames else None
        if video:
            cleanup.enter_context(video)

        vehicles = Vehicles(job, detection, area, include_bridged, feedback)
        for solved in job.solve(window, area, replace(recipe, detection=detection)):
            vehicles.add(solved)
            if backdrop and per_frame:
                with job.timings.of("write rasters"):
                    write_stack(backdrop, "background", solved, raster, feedback)
        overview = (
            Overview(window, opened.georeference, detection.pixel_size_m) if with_overview else None
        )
        with job.timings.of("write rasters"):
            if backdrop and per_frame:
                backdrop.describe(opened.frames, job.camera.alignments, job.camera.metadata(opened))
            _write_mean(job, None if per_frame else backdrop, raster, overview, feedback)
            _write_frames(
                job, stack, video, raster, stabilise, run.threads, feedback.part(end, TILES_DONE)
            )
        found = finish(job, vehicles, feedback)
        found.result.overview = overview
        yield found


def _write_mean(
    job: Job,
    writer: RasterWriter | None,
    raster: Window,
    overview: Overview | None,
    feedback: Feedback,
) -> None:
    """The mean background of the scenes whose place is known."""
    placed = [scene.frames for scene in job.camera.scenes if scene.is_placed]
    results = [each for each in job.results if any(each.tile.kept.start in run for run in placed)]
    for cell, mean in mean_backgrounds(results if writer or overview else (), feedback):
        common = cell.intersect(raster)
        if writer and common:
            writer.write(0, mean[common.relative_to(cell).slices], common)
        if overview:
            overview.add(cell, mean)


def _write_frames(
    job: Job,
    stack: RasterWriter | None,
    video: VideoLayerWriter | None,
    raster: Window,
    stabilise: bool,
    threads: int | None,
    feedback: Feedback,
) -> None:
    if stack or video:
        feedback.stage(tr("Writing rasters"))
    share = 0.5 if stack and video else float(bool(stack))
    if stack:
        write_frames(stack, job.clip, job.camera, raster, stabilise, feedback.part(0, share))
    if video:
        video.write_clip(job.clip, job.camera, feedback.part(share, 1), threads)


def finish(job: Job, vehicles: Vehicles, feedback: Feedback) -> Found:
    """Link a job's objects, and hand them over."""
    feedback.stage(tr("Tracking"))
    with job.timings.of("track"):
        vehicles.finish(feedback.part(TILES_DONE, LINKED))
    feedback.info(
        tr("Detections: {count}. Tracks: {tracks}.").format(
            count=sum(vehicles.counts.values()), tracks=len(vehicles.tracks)
        )
    )
    seconds = ", ".join(f"{stage} {taken:.1f}" for stage, taken in job.timings.items())
    feedback.info(
        tr("Seconds by stage, added up over the tasks: {seconds}").format(seconds=seconds)
    )
    result = DetectResult(**vars(job.summary), tracks=vehicles.tracks, counts=vehicles.counts)
    return Found(result, vehicles.detections(feedback.part(LINKED, 1)))
