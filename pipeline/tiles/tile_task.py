"""The work on one tile: warp its frames, split off the background, and find the objects."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ...common.feedback import Feedback
from ...common.stacks import frames_with_data
from ...common.workers import Workers
from ...detection.filtering.fresh import fresh_if_rate_was_raised
from ...detection.finding.extract import find_objects
from ...detection.objects import Objects
from ...detection.settings import DetectionSettings
from ...geo.alignment import Alignment
from ...geo.window import Window
from ...imagery.limits import MIN_FRAMES
from ...imagery.stabilising.warp import source_window, warp, warp_halved
from ...solver import decompose, sampled
from ...solver.baselines.method_options import read_options
from ...solver.memory import working_bytes
from ...solver.result import Decomposition
from ..settings import SolverSettings
from .checkpoint import open_checkpoint, write_checkpoint
from .footage import NO_PLANES, Planes
from .plan import Tile
from .recycling import Recycler
from .spool import read_frame
from .task import Timings, writing

# D, D − B, and S or colour are held while objects are found, which takes about one stack more.
_DETECTION_STACKS = 4.5
# In fewer frames than this, the slow search compares single frames, and holds all their changes.
_FEW_FRAMES, _CHANGE_STACKS = 45, 1.25
# Colour is two planes of a quarter of the pixels.
_COLOUR_STACKS = 0.5
# Where each step ends on a tile's progress.
_WARPED, _SOLVED = 0.15, 0.4


@dataclass(frozen=True)
class Recipe:
    """What is done to every tile."""

    solver: SolverSettings | None
    """None when the tile is given already decomposed, as D − B, S and B."""
    detection: DetectionSettings | None
    stacks: tuple[str, ...] = ()
    """Which of background, foreground and residual to keep for every frame."""

    @property
    def needs_only_background(self) -> bool:
        """Whether B may be fitted from E-LSD on a few frames, which gives no S for the others."""
        is_default = self.solver and (self.solver.method, self.solver.solver) == ("elsd", "fast")
        return bool(is_default and self.detection and self.detection.rule != "plain")

    def tile_bytes(self, shape: tuple[int, int, int], threads: int = 2) -> int:
        stack, pixel = 4 * math.prod(shape), self.detection.working_pixel if self.detection else 1
        # Counted even without a detector, since Extract works on the tiles of Decompose.
        is_radar = self.detection is not None and self.detection.polarity == "darker"
        stacks = _DETECTION_STACKS + 2 * is_radar  # for the logarithms of D and D − B
        if self.needs_only_background and shape[0] < _FEW_FRAMES:
            stacks += _CHANGE_STACKS
        needed = round(stacks * stack) * (4 if pixel < 1 else 1)  # for enlarged copies
        if self.solver is None:
            return needed
        if self.needs_only_background and self.solver.engine != "spams":
            fitting = sampled.working_bytes(shape, threads)
            if pixel <= 1:
                return max(needed, fitting)
            # The detector's copies are small. Larger tiles then give it a longer look at each car.
            return round(_COLOUR_STACKS * stack) + max(
                2 * stack + round(needed / pixel**2), fitting
            )
        choices = self.solver.method, self.solver.solver, self.solver.engine
        return max(needed, working_bytes(shape, *choices, threads))

    def lends_background(self, shape: tuple[int, int, int]) -> bool:
        """Whether the budget lets B's memory be held while the key frames are solved."""
        held = (1 + _COLOUR_STACKS) * 4 * math.prod(shape)
        fits = held + sampled.working_bytes(shape, 1) <= self.tile_bytes(shape, 1)
        return self.needs_only_background and fits

    def lent_shapes(self, shape: tuple[int, int, int], has_colour: bool) -> list[tuple[int, ...]]:
        """Of the arrays that a tile borrows: its colour, the stacks that it is given, and B."""
        count, rows, columns = shape
        colour = 2 * has_colour, count, -(-rows // 2), -(-columns // 2)
        return [colour, *[shape] * ((1 if self.solver else 3) + self.lends_background(shape))]


def checked_solver(settings: SolverSettings, feedback: Feedback) -> SolverSettings:
    """Raise now whatever the solver would raise about `settings` on the first tile."""
    decompose(np.zeros((MIN_FRAMES, 3, 3)), **vars(settings), feedback=feedback.quiet())
    if settings.method != "elsd":
        read_options(settings.method, settings.options)
    return replace(settings, options=dict(settings.options))


@dataclass(frozen=True)
class Solving:
    """How the solver did on one tile."""

    rank: int
    history: Sequence[float]
    converged: bool
    lambda1: float | None
    lambda2: float | None
    noise: float
    engine: str
    sample_index: int | None
    """The frame of the clip whose D, B and S are kept as a sample, if any is."""


@dataclass(frozen=True)
class TileResult:
    """A finished tile. Its arrays stay on disk until they are asked for."""

    tile: Tile
    path: Path
    is_empty: bool
    """Whether too few frames show it, so that it has no arrays."""
    solving: Solving | None
    warnings: Sequence[str]
    object_count: int

    def objects(self, feedback: Feedback) -> Objects:
        """Counted from the corner of the tile's extent, and from its first frame."""
        if self.is_empty:
            return Objects.empty()
        with open_checkpoint(self.path, feedback) as (_, arrays):
            return Objects(arrays["table"], arrays["vertices"], arrays["offsets"])

    def mean_background(self, feedback: Feedback) -> np.ndarray:
        with open_checkpoint(self.path, feedback) as (_, arrays):
            return arrays["mean_background"]

    def sample(self, feedback: Feedback) -> np.ndarray:
        with open_checkpoint(self.path, feedback) as (_, arrays):
            return arrays["sample"]


def stack_path(checkpoint: Path, name: str) -> Path:
    """Where a tile keeps a stack: raw float32 of its core and kept frames alone."""
    return checkpoint.with_suffix(f".{name}.f32")


class _Layers(NamedTuple):
    frames: np.ndarray
    foreground: np.ndarray | None
    background: np.ndarray


@dataclass(frozen=True, eq=False)
class TileTask:
    recipe: Recipe
    tile: Tile
    placements: Sequence[Alignment | None]
    """For each of the tile's frames, from the grid to its spooled pixels."""
    ticks: np.ndarray
    """The time of each, in frames."""
    has_colour: bool
    has_marks: bool
    keeps_sample: bool
    spool: Path
    result: Path
    recycler: Recycler

    def memory_bytes(self, threads: int) -> int:
        return self.recipe.tile_bytes(self.tile.shape, threads)

    def run(self, threads: int, feedback: Feedback) -> Timings:
        shapes = self.recipe.lent_shapes(self.tile.shape, self.has_colour)
        with self.recycler.lend(shapes) as (colour, *stacks):
            room = stacks.pop() if self.recipe.lends_background(self.tile.shape) else None
            return self._work(stacks, colour, room, threads, feedback)

    @property
    def _kept(self) -> tuple[slice, ...]:
        """The part of the tile's stacks that is kept."""
        tile = self.tile
        frames = slice(tile.kept.start - tile.frames.start, tile.kept.stop - tile.frames.start)
        return frames, *tile.core.relative_to(tile.extent).slices

    def _work(
        self,
        stacks: list[np.ndarray],
        colour: np.ndarray,
        room: np.ndarray | None,
        threads: int,
        feedback: Feedback,
    ) -> Timings:
        """All three are empty arrays to work in. `room` is for B."""
        timings, warnings, solving = Timings(), list[str](), None
        arrays: dict[str, np.ndarray] = {}
        feedback = replace(feedback, warn=warnings.append)
        with timings.of("warp"):
            self._warp(stacks, colour, threads, feedback.part(0, _WARPED))
        is_empty = len(frames_with_data(stacks[0])) < MIN_FRAMES
        if not is_empty:
            solved = _SOLVED if self.recipe.detection else 1
            if self.recipe.solver:
                with timings.of("decompose"):
                    part = feedback.part(_WARPED, solved)
                    layers, solving = self._solve(
                        self.recipe.solver, stacks[0], room, threads, part, arrays
                    )
            else:
                stacks[0] += stacks[2]  # D − B becomes D
                layers = _Layers(*stacks)
            kept = self._kept
            arrays["mean_background"] = layers.background[kept[0]].mean(axis=0)[kept[1:]]
            if self.recipe.detection:
                with timings.of("extract"):
                    part, tints = feedback.part(solved, 1), colour if self.has_colour else None
                    frames, foreground, background = layers
                    # B is not needed again, and this saves a stack.
                    parts = np.subtract(frames, background, out=background), foreground, frames
                    objects = find_objects(
                        *parts, self.recipe.detection, part, tints, threads, self.ticks
                    )
                    arrays.update(vars(objects))
        facts = {
            "is_empty": is_empty,
            "solving": solving and asdict(solving),
            "warnings": warnings,
            "object_count": len(arrays.get("table", ())),
        }
        write_checkpoint(self.result, facts, **arrays)
        return timings

    def _warp(
        self, stacks: list[np.ndarray], colour: np.ndarray, threads: int, feedback: Feedback
    ) -> None:
        """Fill one stack or three, and the colour, with the tile's extent in each of its frames."""
        tile, count = self.tile, len(self.tile.frames)

        def fill(part: slice) -> None:
            for at in range(count)[part]:
                placement, frame = self.placements[at], NO_PLANES
                if placement:
                    wanted = source_window(placement, tile.extent)
                    frame = read_frame(self.spool, tile.frames[at], wanted, feedback)
                full = [stack[at] for stack in stacks]
                lay_planes(frame, placement, tile.extent, self.has_marks, full, colour[:, at])

        Workers(threads, feedback).run(fill, [slice(at, at + 2) for at in range(0, count, 2)])
        if len(stacks) > 1:
            np.nan_to_num(stacks[1], copy=False)
        feedback.progress(1.0)

    def _solve(
        self,
        solver: SolverSettings,
        frames: np.ndarray,
        room: np.ndarray | None,
        threads: int,
        feedback: Feedback,
        arrays: dict[str, np.ndarray],
    ) -> tuple[_Layers, Solving]:
        """Also fills in `arrays`, and writes the stacks."""
        result: Decomposition
        if self.recipe.needs_only_background:
            choices = {
                k: v for k, v in vars(solver).items() if k not in ("method", "solver", "options")
            }
            fitted = partial(sampled.fit_background, frames, **choices, threads=threads)
            fit = fitted(feedback=feedback, out=room)
            if (fresh := fresh_if_rate_was_raised(frames, fit.background)) is not None:
                del fit  # its memory is needed again
                fit = fitted(feedback=feedback.part(1, 1), out=room, fresh=fresh)
            result, keys, background, foreground = fit.solved, fit.keys, fit.background, None
        else:
            result = decompose(frames, **vars(solver), threads=threads, feedback=feedback)
            keys, background, foreground = (
                np.arange(len(frames)),
                result.background,
                result.foreground,
            )
        tile, key = self.tile, len(keys) // 2
        if self.keeps_sample:
            images = frames[keys[key]], result.background[key], result.foreground[key]
            arrays["sample"] = np.stack([image[self._kept[1:]] for image in images])
        layers = _Layers(frames, foreground, background)
        for name in self.recipe.stacks:
            _write_stack(stack_path(self.result, name), name, layers, self._kept, feedback)
        return layers, Solving(
            int(result.rank),
            [float(value) for value in result.history],
            bool(result.converged),
            result.lambda1 and float(result.lambda1),
            result.lambda2 and float(result.lambda2),
            float(result.noise),
            result.engine,
            tile.frames[keys[key]] if self.keeps_sample else None,
        )


def load_tile(tile: Tile, path: Path, feedback: Feedback) -> TileResult:
    with open_checkpoint(path, feedback) as (facts, _):
        solving = Solving(**facts["solving"]) if facts["solving"] else None
        count = facts.get("object_count", 0)
        return TileResult(tile, path, facts["is_empty"], solving, facts["warnings"], count)


def lay_planes(
    frame: Planes,
    placement: Alignment | None,
    window: Window,
    has_marks: bool,
    full: Sequence[np.ndarray],
    halved: np.ndarray | None = None,
) -> None:
    """Fill `full` and `halved` with a frame's planes and its colour on `window` of the grid."""
    if placement is None or not frame.held.area:
        for image in full if halved is None else (*full, halved):
            image[:] = np.nan
        return
    for plane, image in zip(frame.full, full):
        # A car is wider than a grid's line, and would be missed each time that it crossed a gap.
        warp(plane, frame.held, placement, window, bridge_lines=has_marks, out=image)
    if frame.halved and halved is not None:
        warp_halved(frame.halved, frame.held, placement, window, halved)


def _write_stack(
    path: Path, name: str, layers: _Layers, kept: tuple[slice, ...], feedback: Feedback
) -> None:
    with writing(path) as file:
        for at, frame in enumerate(layers.frames[kept]):
            feedback.check()
            if name == "background" or layers.foreground is None:
                image = layers.background[kept][at]
            elif name == "foreground":
                image = np.where(np.isnan(frame), frame, layers.foreground[kept][at])
            else:
                image = frame - layers.background[kept][at] - layers.foreground[kept][at]
            file.write(np.ascontiguousarray(image, "<f4").data)
