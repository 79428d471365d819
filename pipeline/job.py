"""The stages that every tiled job goes through: follow the camera, plan the tiles, solve them."""

from __future__ import annotations

import math
import os
from collections.abc import Iterator, Sequence
from concurrent.futures import Future
from contextlib import ExitStack, closing
from dataclasses import replace
from pathlib import Path

from ..common.blas import blas_threads
from ..common.feedback import Feedback
from ..common.outputs import check_writable
from ..common.translation import tr
from ..detection.finding.extract import prepare
from ..detection.scale import margins, scale_samples
from ..detection.settings import DetectionSettings
from ..geo.window import Window
from ..imagery.exposure import report_gains
from ..imagery.marks.mask import Marks
from ..imagery.opening.lost_frames import frame_ticks
from ..imagery.stabilising.camera import Camera
from ..imagery.stabilising.joining import join_stretches
from ..imagery.stabilising.legs import stretches_of, surroundings
from ..imagery.stabilising.stability_report import report_cuts
from ..imagery.writing.raster_output import RasterWriter
from .records import Sample, Summary
from .resources import check_disk, check_memory
from .settings import RunSettings
from .stacks import can_be_levelled, grid_of, warn_if_unsteady
from .tiles.area import Area
from .tiles.footage import Footage
from .tiles.plan import MEGABYTE, Division, Plan, check_budget, make_plan
from .tiles.runner import Runner
from .tiles.scheduler import SPOOL_BYTES, Solved, Tiling
from .tiles.survey import FollowTask, MarksTask, ScaleTask, central_window
from .tiles.task import Timings
from .tiles.tile_task import Recipe, TileResult
from .tiles.time_windows import USUAL_FRAMES, useful_frames
from .tiles.workspace import Workspace

# Where each stage ends, as a share of the job.
_MARKED, _FOLLOWED, _MEASURED = 0.0, 0.2, 0.22


class Job:
    """One run over a clip. What it opens is closed, and its rasters appear, with `cleanup`.

    Call `follow`, then `with_vehicle_length` if there is a detector, then `solve`.

    Args:
        cleanup: Holds the workspace, the threads and the rasters.
        footage: The frames.
        band: The band that the frames were opened with.
        window: The part of the reference frame to work on; None for all that the frames show.
        recipe: What is done to each tile, as far as it is known yet.
        run: The budget, the work folder and the cluster.
        feedback: For progress, messages and cancelling.

    Raises:
        LimitError: If the job cannot fit the budget or the machine.
        SetupError: If the cluster cannot be used.
    """

    def __init__(
        self,
        cleanup: ExitStack,
        footage: Footage,
        band: int | None,
        window: Window | None,
        recipe: Recipe,
        run: RunSettings,
        feedback: Feedback,
    ) -> None:
        self.clip = clip = footage.clip
        self.camera = Camera.as_georeferenced(clip)
        self.ticks = frame_ticks(clip.frames)
        self.timings = Timings()
        self.summary = Summary(
            clip.frames, clip.georeference.crs_wkt, seconds_by_stage=self.timings
        )
        self._cleanup, self._footage, self._window = cleanup, footage, window
        self._run, self._feedback = run, feedback
        self._raster_needs: list[tuple[Path, int]] = []
        self._spool: Path | None = None
        # A stored decomposition has its time windows already.
        self._chooses_time_windows = recipe.solver is not None and not run.window_frames
        self._useful_frames = USUAL_FRAMES
        self._identity: tuple[object, ...] = (window, footage.colour)
        self._first_recipe, self._first_plan = recipe, self._check_room(recipe)
        # Our own threads use the cores, and a fixed count keeps sums in a fixed order.
        cleanup.enter_context(blas_threads(1))
        source = footage.digest(band, feedback) if run.work_folder else ""
        self.workspace = Workspace(run.work_folder, source, f"{window} {recipe}")
        cleanup.enter_context(closing(self.workspace))
        self._runner = Runner(cleanup, run, footage, self.workspace.scratch, self.timings, feedback)

    def follow(self, stabilise: bool) -> None:
        """Find `camera`, and from then on read `clip` with its exposure levelled."""
        clip, feedback = self.clip, self._feedback
        self._identity += (stabilise,)
        if clip.stored_alignments is not None:
            if stabilise:
                warn_if_unsteady(clip, feedback)
            report_cuts(clip, self.camera, feedback)
            return
        feedback.stage(tr("Stabilising"))
        levelled, spool = clip.levelled(self._window or grid_of(clip)), self._whole_spool()
        if spool:
            self._fetch_memory_ahead()
        search = self._search_for_marks(stabilise)
        footage = replace(
            self._footage, clip=levelled, marks=search.result() if search.done() else None
        )
        tasks = [
            FollowTask(
                footage,
                indices,
                self._window,
                stabilise,
                spool,
                self._checkpoint("camera", indices),
                None if search.done() else search,
            )
            for indices in stretches_of(clip)
        ]
        is_fresh = self._run_stage(tasks, _FOLLOWED)
        followed, marks = [task.load(feedback) for task in tasks], search.result()
        with self.timings.of("read and stabilise"):
            stretches = [each.stretch for each in followed]
            self.camera = join_stretches(
                clip, stretches, window=self._window, marks=marks, feedback=feedback
            )
        gains = {number: gain for each in followed for number, gain in each.gains.items()}
        is_levelled = bool(gains) and can_be_levelled(self.camera)
        if is_levelled:
            report_gains(gains, feedback)
        self._footage = replace(self._footage, clip=levelled if is_levelled else clip, marks=marks)
        self._spool = spool if is_fresh and is_levelled == bool(gains) else None
        self.clip = self._footage.clip

    def with_vehicle_length(
        self, detection: DetectionSettings, window: Window
    ) -> DetectionSettings:
        """`detection`, with a car's length, which may have to be measured within `window`.

        In a fast video, the speed of traffic is measured too. It sets the length of time windows.
        """
        if detection.rule != "plain":
            prepare(self._feedback)  # a task could not say what the run is waiting for
        camera = self.camera
        scenes = [scene.frames for scene in camera.scenes]
        showing = camera.showing(window).tolist() or [0]
        longest = max(scenes, key=lambda frames: sum(index in frames for index in showing))
        first = next(index for index in showing if index in longest)
        samples = scale_samples(range(first, longest.stop))
        shown = camera.footprint_of(samples[0][len(samples[0]) // 2 :][:1]) or window
        middle = central_window(shown.intersect(window) or window)
        may_lengthen = (
            self._chooses_time_windows
            and detection.rule != "plain"
            and min(useful_frames(detection.frame_interval_s), len(longest)) > USUAL_FRAMES
        )
        task = ScaleTask(
            self._footage,
            detection,
            middle,
            samples,
            {index: camera.placement(index) for indices in samples for index in indices},
            self._spool,
            may_lengthen,
            self._checkpoint("scale", detection, middle, may_lengthen),
        )
        self._run_stage([task], _MEASURED)
        detection, speed = task.load(self._feedback)
        if may_lengthen:
            # A time window's frames wait on disk together.
            pixels = min(window.area, math.prod(camera.view_shape or window.shape))
            on_disk = math.ceil(SPOOL_BYTES / (pixels * self._footage.spool_bytes_per_pixel))
            self._useful_frames = min(useful_frames(detection.frame_interval_s, speed), on_disk)
        return detection

    def open_raster(self, path: str | os.PathLike[str], window: Window, bands: int) -> RasterWriter:
        """A writer for `window`, whose room on disk `solve` checks."""
        self._raster_needs.append(self._raster_need(path, window, bands))
        writer = RasterWriter(
            path,
            window=window,
            georeference=self.clip.georeference,
            bands=bands,
            feedback=self._feedback,
        )
        return self._cleanup.enter_context(writer)

    def check_rasters(self, window: Window, bands: dict[str | os.PathLike[str], int]) -> None:
        """Refuse, before the long work, rasters that could not be written."""
        check_disk([self._raster_need(path, window, count) for path, count in bands.items()])

    def solve(
        self, window: Window, area: Area | None, recipe: Recipe, division: Division | None = None
    ) -> Iterator[Solved]:
        """Plan the tiles, check the disk, and give runs of frames as their tiles finish."""
        feedback = self._feedback
        overlap = margins(recipe.detection or DetectionSettings())
        self.plan: Plan = make_plan(
            window,
            area,
            self.camera,
            self._run,
            recipe.tile_bytes,
            overlap,
            division,
            self._useful_frames,
        )
        tiling = Tiling(
            self.plan,
            recipe,
            self._footage,
            self.camera,
            self.ticks,
            self.workspace,
            self._runner,
            self._identity,
            self._spool,
            feedback,
        )
        check_disk([(self.workspace.scratch, tiling.disk_bytes), *self._raster_needs])
        feedback.stage(tr("Finding vehicles") if recipe.detection else tr("Decomposing"))
        feedback.info(
            tr(
                "Working on {width} × {height} pixels. Tiles: {tiles}. Time windows: {spans}."
            ).format(
                width=window.width,
                height=window.height,
                tiles=len({tile.cell for tile in self.plan.tiles}),
                spans=self.plan.division.time_windows,
            )
        )
        self._runner.progress.begin(1.0)
        yield from tiling.solve()
        self.results: list[TileResult] = [tiling.results[tile] for tile in self.plan.tiles]
        self.summary.tiles, self.summary.resumed_tiles = len(self.results), tiling.resumed_count
        self._summarise()

    def _check_room(self, recipe: Recipe) -> Plan:
        """Gives the plan for a camera that stands still, since that is all that is known yet."""
        clip, run = self.clip, self._run
        window = self._window or grid_of(clip)
        held = window if self.camera.stored else surroundings(clip.frames[0], self._window)
        reader = self._footage.reader_bytes(min(held.area, clip.width * clip.height))
        if self.camera.stored and self.camera.view_shape:
            reader = min(reader, self._footage.reader_bytes(math.prod(self.camera.view_shape)))
        check_budget(reader, run)
        overlap = margins(DetectionSettings())
        plan = make_plan(window, None, self.camera, run, recipe.tile_bytes, overlap)
        solving = min(len(plan.tiles) * plan.tile_bytes, int(run.memory_mb * MEGABYTE))
        check_memory(max(reader, 0 if run.scheduler else solving))
        return plan

    def _fetch_memory_ahead(self) -> None:
        """Following the camera leaves cores idle at times, and the tiles will need much memory."""
        plan, slots = self._first_plan, self._runner.slots
        if self._run.scheduler or slots == 1 or not plan.tiles:
            return
        at_once = min(
            slots, len(plan.tiles), int(self._run.memory_mb * MEGABYTE // plan.tile_bytes)
        )
        shapes = self._first_recipe.lent_shapes(plan.tiles[0].shape, self._footage.colour)
        self._runner.recycler.fetch_ahead(at_once, shapes)

    def _whole_spool(self) -> Path | None:
        """A folder for all the frames, if they are few enough to keep from their first reading."""
        clip, window = self.clip, self._window or grid_of(self.clip)
        pixels = sum(frame.width * frame.height for frame in clip.frames)
        size = pixels * self._footage.spool_bytes_per_pixel
        is_read_whole = all(
            surroundings(frame, self._window) == surroundings(frame, None) for frame in clip.frames
        )
        if size > SPOOL_BYTES or not is_read_whole or 4 * window.area < grid_of(clip).area:
            return None
        folder = self.workspace.scratch / "frames"
        check_writable(folder / "frame")
        check_disk([(folder, size)])
        return folder

    def _search_for_marks(self, stabilise: bool) -> Future[Marks | None]:
        """On this machine's threads, the search runs beside the next stage and ends with it."""
        marks: Future[Marks | None] = Future()
        task = MarksTask(self._footage, self._window, stabilise, self._checkpoint("marks"))
        if self._run.scheduler or self.workspace.is_finished(task.result):
            self._run_stage([task], _MARKED)
            marks.set_result(task.load(self._feedback))
        else:
            self._runner.start(
                task, 0.0, lambda: marks.set_result(task.load(self._feedback)), reads_frames=True
            )
        return marks

    def _checkpoint(self, kind: str, *parameters: object) -> Path:
        return self.workspace.checkpoint(kind, self._identity, *parameters)

    def _run_stage(self, tasks: Sequence[MarksTask | FollowTask | ScaleTask], end: float) -> bool:
        """Run those of `tasks` that no earlier run finished, and say whether that was all."""
        left = [task for task in tasks if not self.workspace.is_finished(task.result)]
        self._runner.run_stage(left, end)
        return len(left) == len(tasks)

    def _raster_need(
        self, path: str | os.PathLike[str], window: Window, bands: int
    ) -> tuple[Path, int]:
        check_writable(path)
        view = self.camera.view_shape or window.shape
        # Noisy floating-point pixels hardly compress, and missing ones take no room.
        pixels = window.area if bands == 1 else min(window.area, view[0] * view[1])
        return Path(path).parent, 4 * bands * pixels

    def _summarise(self) -> None:
        summary, feedback = self.summary, self._feedback
        for warning in dict.fromkeys(text for result in self.results for text in result.warnings):
            feedback.warn(warning)
        if summary.resumed_tiles:
            feedback.info(
                tr("Resumed: {resumed} of {count} tiles came from the work folder.").format(
                    resumed=summary.resumed_tiles, count=summary.tiles
                )
            )
        elif self.workspace.has_earlier_work:
            feedback.info(
                tr(
                    "No finished tile in the work folder belongs to this run. There was none, or "
                    "the inputs, the parameters or the version of E-LSD have changed."
                )
            )
        solved = [(result, result.solving) for result in self.results if result.solving]
        for result, solving in solved:
            summary.rank = max(summary.rank, solving.rank)
            summary.iterations = max(summary.iterations, len(solving.history))
            summary.objective += solving.history[-1]
            summary.converged &= solving.converged
            if summary.sample is None and solving.sample_index is not None:
                frame, background, foreground = result.sample(feedback)
                summary.sample = Sample(
                    self.clip.frames[solving.sample_index].number,
                    frame,
                    background,
                    foreground,
                    frame - background - foreground,
                    tuple(solving.history),
                    solving.lambda1,
                    solving.lambda2,
                    solving.noise,
                    solving.engine,
                )
        if solved:
            middle = summary.sample or solved[len(solved) // 2][1]
            feedback.info(
                tr(
                    "Solved with the {engine} engine. Noise: {noise:.3g}. Rank: {rank}. "
                    "Iterations: {iterations}."
                ).format(
                    engine=middle.engine,
                    noise=middle.noise,
                    rank=summary.rank,
                    iterations=summary.iterations,
                )
            )
