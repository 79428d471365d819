"""What every tiled job does around its tiles: checks, a workspace, an executor and a summary."""

from __future__ import annotations

import os
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

import numpy as np

from ..common.blas import blas_threads
from ..common.feedback import Feedback
from ..common.outputs import check_writable
from ..common.threads import available_cores
from ..common.translation import tr
from ..geo.alignment import Alignment
from ..geo.window import Window
from ..imagery.clip import Clip
from ..imagery.stabilising.stabilise import stable_frames
from ..imagery.writing.raster_output import RasterWriter
from .records import Sample, Summary
from .resources import check_disk, check_memory
from .settings import RunSettings
from .tiles.cluster import ClusterExecutor
from .tiles.executors import Executor, ThreadExecutor
from .tiles.plan import Plan
from .tiles.scheduler import SolvedSpan, SolvedTile, Tiling
from .tiles.tile_task import Recipe
from .tiles.workspace import Workspace

_UNSTEADY = "not_stabilised"


def grid_of(clip: Clip) -> Window:
    """The part of the grid that the clip has pixels for."""
    return clip.stored_window or Window(0, 0, clip.width, clip.height)


def describe_stack(
    writer: RasterWriter, clip: Clip, window: Window, alignments: list[Alignment], stabilise: bool
) -> None:
    """Record a stack's frames, so that one that was never stabilised is not taken for steady."""
    is_steady = stabilise if clip.stored_alignments is None else _UNSTEADY not in clip.metadata
    is_as_read = window == grid_of(clip) and all(frame.prior is None for frame in clip.frames)
    if not is_steady and is_as_read and clip.stored_alignments is None:
        writer.describe(clip.frames, None)
    else:
        writer.describe(clip.frames, alignments, {} if is_steady else {_UNSTEADY: True})


class Job:
    """One pass over a clip. What it opens is closed, and its rasters appear, with `cleanup`."""

    def __init__(
        self,
        cleanup: ExitStack,
        clip: Clip,
        plan: Plan,
        recipe: Recipe,
        run: RunSettings,
        feedback: Feedback,
    ) -> None:
        self.clip, self.plan, self.recipe = clip, plan, recipe
        self.summary = Summary(clip.frames, clip.georeference.crs_wkt, tiles=plan.task_count)
        self.alignments: list[Alignment] = []
        self._cleanup, self._feedback = cleanup, feedback
        self._cores = run.threads or available_cores()
        self._raster_needs: list[tuple[Path, int]] = []
        self._warnings: dict[str, None] = {}  # an ordered set
        # Our own threads use the cores, and a fixed count keeps sums in a fixed order.
        cleanup.enter_context(blas_threads(1))
        name = f"{clip.files[:1]} {plan.window} {plan.spans} {recipe}"
        self.workspace = cleanup.enter_context(closing(Workspace(run.work_folder, name)))
        executor: Executor
        if run.scheduler:
            executor = ClusterExecutor(run.scheduler, self.workspace.scratch, feedback)
        else:
            executor = ThreadExecutor(plan, self._cores, feedback)
        cleanup.callback(executor.close)
        check_memory(plan.reader_bytes + (0 if run.scheduler else executor.slots * plan.tile_bytes))
        self._tiling = Tiling(plan, recipe, self.workspace, executor, feedback)

    def open_raster(self, path: str | os.PathLike[str], bands: int) -> RasterWriter:
        check_writable(path)
        window = self.plan.window
        # Noisy floating-point pixels hardly compress.
        self._raster_needs.append((Path(path).parent, 4 * bands * window.width * window.height))
        writer = RasterWriter(
            path,
            window=window,
            georeference=self.clip.georeference,
            bands=bands,
            feedback=self._feedback,
        )
        return self._cleanup.enter_context(writer)

    def read(
        self, stabilise: bool, copy_to: RasterWriter | None = None
    ) -> Iterator[tuple[np.ndarray]]:
        """The clip's frames on the grid, noting their alignments."""
        said = self._feedback
        if stabilise and _UNSTEADY in self.clip.metadata:
            said.warn(
                tr("This stack was cropped without stabilising. If it drifts, build it again.")
            )
        frames = stable_frames(
            self.clip,
            self.plan.window,
            stabilise=stabilise,
            threads=self._cores,
            feedback=Feedback(is_cancelled=said.is_cancelled, info=said.info, warn=said.warn),
        )
        self._cleanup.callback(frames.close)  # stops the decoder
        while True:
            with self.timed("read and stabilise"):
                frame = next(frames, None)
            if frame is None:
                return
            if copy_to:
                with self.timed("write rasters"):
                    copy_to.write(len(self.alignments), frame.pixels)
            self.alignments.append(frame.alignment)
            yield (frame.pixels,)
            del frame  # or two frames would be alive while the next is made

    def solve(self, frames: Iterable[Sequence[np.ndarray]]) -> Iterator[SolvedSpan]:
        """Check the disk, then give each time window as its tiles finish."""
        check_disk([(self.workspace.scratch, self._tiling.disk_bytes), *self._raster_needs])
        plan = self.plan
        self._feedback.info(
            tr(
                "Working on {width} × {height} pixels. Tiles: {tiles}. Time windows: {spans}."
            ).format(
                width=plan.window.width,
                height=plan.window.height,
                tiles=len(plan.tiles),
                spans=len(plan.spans),
            )
        )
        for solved in self._tiling.solve(frames):
            # From the middle outwards, so that the sample shows the middle of the scene.
            middle = len(solved.tiles) // 2
            for tile in solved.tiles[middle:] + solved.tiles[:middle]:
                self._count(solved, tile)
            yield solved
            for tile in solved.tiles:
                self.workspace.release_stacks(tile.task)
        self._log_outcome()

    @contextmanager
    def timed(self, stage: str) -> Iterator[None]:
        started = time.perf_counter()
        yield
        self._add_seconds(stage, time.perf_counter() - started)

    def _add_seconds(self, stage: str, seconds: float) -> None:
        by_stage = self.summary.seconds_by_stage
        by_stage[stage] = by_stage.get(stage, 0.0) + seconds

    def _count(self, solved: SolvedSpan, tile: SolvedTile) -> None:
        summary, facts = self.summary, tile.checkpoint.facts
        summary.resumed_tiles += tile.was_resumed
        for stage, seconds in facts["seconds"].items():
            self._add_seconds(stage, 0.0 if tile.was_resumed else seconds)
        self._warnings.update(dict.fromkeys(facts["warnings"]))
        if "history" not in facts:
            return
        summary.rank = max(summary.rank, facts["rank"])
        summary.iterations = max(summary.iterations, len(facts["history"]))
        summary.objective += facts["history"][-1]
        summary.converged &= facts["converged"]
        if summary.sample is None:
            frame, background, foreground = tile.checkpoint.arrays("sample")[0]
            summary.sample = Sample(
                self.clip.frames[(solved.span.core.start + solved.span.core.stop) // 2].number,
                frame,
                background,
                foreground,
                frame - background - foreground,
                tuple(facts["history"]),
                *(facts[name] for name in ("lambda1", "lambda2", "noise", "engine")),
            )

    def _log_outcome(self) -> None:
        summary, feedback = self.summary, self._feedback
        for warning in self._warnings:
            feedback.warn(warning)
        if summary.resumed_tiles:
            feedback.info(
                tr("Resumed: {resumed} of {count} tiles came from the work folder.").format(
                    resumed=summary.resumed_tiles, count=summary.tiles
                )
            )
        elif self.workspace.earlier_count:
            feedback.info(
                tr("The inputs or parameters have changed, so no tile in the work folder was used.")
            )
        if summary.sample:
            feedback.info(
                tr(
                    "Solved with the {engine} engine. Noise: {noise:.3g}. Rank: {rank}. "
                    "Iterations: {iterations}."
                ).format(
                    engine=summary.sample.engine,
                    noise=summary.sample.noise,
                    rank=summary.rank,
                    iterations=summary.iterations,
                )
            )
