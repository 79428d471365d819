"""Tiles in batches whose frames fit on disk, and their results in order of time."""

from __future__ import annotations

import math
import shutil
import zlib
from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ...common.feedback import Feedback
from ...common.outputs import check_writable
from ...geo.window import Window
from ...imagery.stabilising.camera import Camera
from ...imagery.stabilising.warp import source_window
from .ending import Ending
from .footage import Footage
from .plan import Plan, Tile
from .runner import Runner
from .spool import SpoolTask
from .tile_task import Recipe, TileResult, TileTask, load_tile, stack_path
from .workspace import Workspace

# Frames on disk take up to this, or a byte for each pixel of a time window if that is more. What
# does not fit is spooled in bands, each of which decodes the frames again.
SPOOL_BYTES = 2 * 2**30
# A video with no index is decoded from its start for each batch, so it gets larger batches.
_UNSEEKABLE_FACTOR = 4
_SLOTS_PER_SPOOL = 8
_LEAST_SPOOLED_FRAMES = 16
_LEAST_RELEASED_FRAMES = 32
_SAMPLED_TILES = 3


class Solved(NamedTuple):
    """A run of frames within one scene, and the finished tiles that keep any of them."""

    frames: range
    tiles: list[TileResult]


@dataclass(eq=False)
class _Batch:
    """Tiles that share spooled frames."""

    tiles: list[Tile]
    window: Window
    frames: range
    size: int
    folder: Path
    spooling: int = 0
    """How many of its spool tasks have yet to finish."""
    unfinished: int = field(init=False, default=0)


class Tiling:
    """Solves a plan's tiles, less those that an earlier run finished.

    Args:
        ticks: Each frame's time, in frames.
        identity: All that decides the camera, for naming checkpoints.
        spool: A folder that holds every frame already, if there is one.
    """

    def __init__(
        self,
        plan: Plan,
        recipe: Recipe,
        footage: Footage,
        camera: Camera,
        ticks: np.ndarray,
        workspace: Workspace,
        runner: Runner,
        identity: object,
        spool: Path | None,
        feedback: Feedback,
    ) -> None:
        self._plan, self._recipe, self._footage, self._camera = plan, recipe, footage, camera
        self._workspace, self._runner, self._feedback = workspace, runner, feedback
        self._spool, self._ticks = spool, ticks
        # Times may come from a parameter or an index, which the source's digest leaves out.
        identity = identity, zlib.crc32(ticks.tobytes())
        middle = [tile for tile in plan.tiles if tile.kept.start == plan.tiles[0].kept.start]
        self._sampled = middle[len(middle) // 2 :][:_SAMPLED_TILES]
        self._paths = {
            tile: workspace.checkpoint("tile", identity, recipe, tile, tile in self._sampled)
            for tile in plan.tiles
        }
        self._total_pixels = sum(math.prod(tile.shape) for tile in plan.tiles)
        self.results: dict[Tile, TileResult] = {}
        for tile in plan.tiles:
            self._resume(tile)
        self.resumed_count = len(self.results)
        # Where frames are spooled between tiles, that needs the memory.
        runner.recycler.expect(len(plan.tiles) - len(self.results) if spool else 0)

        view = camera.view_shape or plan.window.shape
        time_window_pixels = min(view[0] * view[1], plan.window.area) * plan.time_window_frames
        allowance = max(SPOOL_BYTES, time_window_pixels)
        allowance *= 1 if footage.clip.is_seekable else _UNSEEKABLE_FACTOR
        self._allowance = allowance * math.ceil(runner.slots / _SLOTS_PER_SPOOL)
        # Where two time windows fit, one is spooled while the other is solved.
        is_small = 2 * time_window_pixels * footage.spool_bytes_per_pixel <= allowance
        self._unspooled = deque(self._batches(allowance // 2 if is_small else allowance))
        self._alive: list[_Batch] = []
        self._ready: deque[tuple[Tile, _Batch]] = deque()
        self._ending = Ending()

    @property
    def disk_bytes(self) -> int:
        """The most that waiting frames, checkpoints and unwritten rasters will take on disk."""
        spooled = min(sum(batch.size for batch in self._unspooled), self._allowance)
        spooled = max([spooled, *(batch.size for batch in self._unspooled)])
        tiles = [tile for batch in self._unspooled for tile in batch.tiles]
        stacks = (
            4 * len(self._recipe.stacks) * sum(tile.core.area * len(tile.kept) for tile in tiles)
        )
        if not self._workspace.is_kept:
            stacks = min(
                stacks * 3 * self._plan.time_window_frames // len(self._camera.alignments), stacks
            )
        return int((0 if self._spool else spooled) + stacks + 4 * sum(t.core.area for t in tiles))

    def solve(self) -> Iterator[Solved]:
        """Runs of frames in order. Where they begin and end depends on the plan alone."""
        for tile in self.results:
            self._runner.skip(self._weight(tile))
        later, touching = deque(self._plan.tiles), list[Tile]()
        for frames in self._runs():
            while later and later[0].kept.start < frames.stop:
                touching.append(later.popleft())
            while not all(tile in self.results for tile in touching):
                self._start_tasks(frames, is_watching=True)
                self._runner.poll()
            self._start_tasks(frames, is_watching=False)
            self._runner.progress.report()
            yield Solved(frames, [self.results[tile] for tile in touching])
            for tile in touching:
                if tile.kept.stop <= frames.stop and not self._workspace.is_kept:
                    for name in self._recipe.stacks:
                        stack_path(self._paths[tile], name).unlink(missing_ok=True)
            touching = [tile for tile in touching if tile.kept.stop > frames.stop]

    def _runs(self) -> list[range]:
        cuts = {scene.frames.start for scene in self._camera.scenes}
        edges = [0]
        for start in sorted(cuts | {tile.kept.start for tile in self._plan.tiles}):
            if start and (start in cuts or start - edges[-1] >= _LEAST_RELEASED_FRAMES):
                edges.append(start)
        return list(map(range, edges, [*edges[1:], len(self._camera.alignments)]))

    def _resume(self, tile: Tile) -> None:
        self._feedback.check()
        path, size = self._paths[tile], 4 * tile.core.area * len(tile.kept)
        if self._workspace.is_finished(path):
            result = load_tile(tile, path, self._feedback)
            sizes = (self._workspace.earlier_size(stack_path(path, n)) for n in self._recipe.stacks)
            if result.is_empty or all(each == size for each in sizes):
                self.results[tile] = result

    def _batches(self, most_bytes: int) -> list[_Batch]:
        batches: list[_Batch] = []
        for tile in self._plan.tiles:
            if tile in self.results:
                continue
            if batches:
                last = batches[-1]
                window = last.window.union(tile.extent)
                start, stop = last.frames.start, last.frames.stop
                frames = range(min(start, tile.frames.start), max(stop, tile.frames.stop))
                size = self._spool_bytes(window, frames)
                if size <= most_bytes or self._spool:
                    last.tiles.append(tile)
                    last.window, last.frames, last.size = window, frames, size
                    continue
            folder = self._spool or self._workspace.scratch / f"frames-{len(batches)}"
            size = self._spool_bytes(tile.extent, tile.frames)
            batches.append(_Batch([tile], tile.extent, tile.frames, size, folder))
        return batches

    def _spool_bytes(self, window: Window, frames: range) -> int:
        return self._camera.pixels_within(window, frames) * self._footage.spool_bytes_per_pixel

    def _start_tasks(self, awaited: range, *, is_watching: bool) -> None:
        """With `is_watching`, this is called again as soon as a task ends."""
        runner = self._runner
        while self._unspooled:
            size = sum(batch.size for batch in (*self._alive, self._unspooled[0]))
            if self._alive and size > self._allowance:
                break
            self._start_spooling(self._unspooled.popleft())
        # Tiles are queued a time window ahead, to run while the caller works on what is finished.
        horizon = awaited.stop + self._plan.time_window_frames
        while self._ready and not self._ready[0][1].spooling:
            if runner.is_full and self._ready[0][0].kept.start >= horizon:
                break
            index = 0
            if self._is_ending:
                # The later a tile is chosen, the more is known of the places that are left.
                if is_watching and not runner.has_idle_slot:
                    break
                index = self._ending.choose([tile for tile, _ in self._ready])
            tile, batch = self._ready[index]
            del self._ready[index]
            task = TileTask(
                self._recipe,
                tile,
                [self._camera.placement(index) for index in tile.frames],
                self._ticks[tile.frames.start : tile.frames.stop] - self._ticks[tile.frames.start],
                self._footage.colour,
                self._footage.has_fixed_marks,
                tile in self._sampled,
                batch.folder,
                self._paths[tile],
                runner.recycler,
            )
            runner.start(
                task, self._weight(tile), partial(self._finish, tile, batch), reads_frames=False
            )

    @property
    def _is_ending(self) -> bool:
        """Whether a few tiles are left for this machine's threads, and all have their frames."""
        is_few = not self._unspooled and len(self._ready) <= 2 * self._runner.threads
        return is_few and not any(batch.spooling for batch in self._alive)

    def _start_spooling(self, batch: _Batch) -> None:
        self._alive.append(batch)
        self._ready.extend((tile, batch) for tile in batch.tiles)
        batch.unfinished = len(batch.tiles)
        if self._spool:
            return
        check_writable(batch.folder / "frame")
        most = self._runner.slots if self._footage.clip.is_seekable else 1
        batch.spooling = parts = max(min(most, len(batch.frames) // _LEAST_SPOOLED_FRAMES), 1)
        reach = max(max(tile.extent.shape) for tile in batch.tiles)

        def on_done() -> None:
            batch.spooling -= 1

        for part in range(parts):
            count = len(batch.frames)
            indices = batch.frames[count * part // parts : count * (part + 1) // parts]
            windows = self._windows(batch.window, indices, reach)
            task = SpoolTask(self._footage, indices, windows, batch.folder)
            self._runner.start(task, 0.0, on_done, reads_frames=True)

    def _windows(self, window: Window, indices: Sequence[int], reach: int) -> dict[int, Window]:
        """What each frame holds for the tiles in `window`, none of which is longer than `reach`."""
        windows = {}
        for index in indices:
            placement, shown = (
                self._camera.placement(index),
                self._camera.footprint_of(range(index, index + 1)),
            )
            # Far from the frame, a homography may pass its horizon.
            near = shown and window.intersect(shown.grow(reach))
            if placement and near:
                info = self._footage.clip.frames[index]
                held = source_window(placement, near).intersect(
                    Window(0, 0, info.width, info.height)
                )
                if held:
                    windows[index] = held
        return windows

    def _finish(self, tile: Tile, batch: _Batch) -> None:
        self.results[tile] = result = load_tile(tile, self._paths[tile], self._feedback)
        self._ending.note(tile, result.object_count)
        batch.unfinished -= 1
        if not batch.unfinished:
            self._alive.remove(batch)
            if self._unspooled:  # The next batch needs the room.
                shutil.rmtree(batch.folder, ignore_errors=True)
            else:
                self._workspace.discard(batch.folder)

    def _weight(self, tile: Tile) -> float:
        return math.prod(tile.shape) / self._total_pixels
