"""The work on one tile of one time window. It reads a file and writes one, wherever it runs."""

from __future__ import annotations

import json
import time
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from ...common.feedback import Feedback
from ...detection.finding.extract import find_objects
from ...detection.settings import DetectionSettings
from ...geo.window import Window
from ...imagery.limits import MIN_FRAMES
from ...solver import decompose
from ...solver.baselines.method_options import read_options
from ...solver.memory import working_bytes
from ..settings import SolverSettings
from .checkpoint import Checkpoint

# D − B, S and B are held while objects are found, and finding them takes up to three stacks more.
_DETECTION_STACKS = 6
_SOLVING_SHARE = 0.7


@dataclass(frozen=True)
class Recipe:
    """What is done to every tile."""

    solver: SolverSettings | None
    """None when the tile is given already decomposed, as D − B, S and B."""
    detection: DetectionSettings | None
    stacks: tuple[str, ...] = ()
    """Which of background, foreground and residual to keep for every frame."""

    @property
    def layers(self) -> int:
        """How many images a frame has in a tile's input."""
        return 1 if self.solver else 3

    def tile_bytes(self, shape: tuple[int, int, int], threads: int = 2) -> int:
        # Counted with or without detection, so that `decompose` cuts a job as `detect` does.
        needed = 4 * _DETECTION_STACKS * shape[0] * shape[1] * shape[2]
        if self.solver is None:
            return needed
        choices = self.solver.method, self.solver.solver, self.solver.engine
        return max(needed, working_bytes(shape, *choices, threads))


def checked_solver(settings: SolverSettings, feedback: Feedback) -> SolverSettings:
    """Raise now whatever the solver would raise about `settings` on the first tile."""
    decompose(np.zeros((MIN_FRAMES, 3, 3)), **vars(settings), feedback=feedback.quiet())
    if settings.method != "elsd":
        read_options(settings.method, settings.options)
    return replace(settings, options=dict(settings.options))


@dataclass(frozen=True)
class TileTask:
    recipe: Recipe
    shape: tuple[int, int, int]
    core: Window
    core_frames: tuple[int, int]
    """The part that is kept, counted within the tile."""
    pixels: str = field(default="", compare=False)
    """Raw float32, as (layer, frame, row, column)."""
    result: str = field(default="", compare=False)

    def to_json(self) -> str:
        return json.dumps(asdict(self), sort_keys=True, default=_plain_number)

    @classmethod
    def from_json(cls, text: str) -> TileTask:
        task = json.loads(text)
        solver, detection, stacks = (
            task["recipe"][key] for key in ("solver", "detection", "stacks")
        )
        recipe = Recipe(
            solver and SolverSettings(**solver),
            detection and DetectionSettings(**detection),
            tuple(stacks),
        )
        frames, rows, cols = task["shape"]
        start, stop = task["core_frames"]
        core = Window(**task["core"])
        return cls(
            recipe, (frames, rows, cols), core, (start, stop), task["pixels"], task["result"]
        )

    def stack_path(self, name: str) -> Path:
        """Raw float32 of the core alone, as (frame, row, column)."""
        return Path(self.result).with_suffix(f".{name}.f32")


def _plain_number(value: np.generic) -> Any:
    return value.item()


def run_tile(task: TileTask, threads: int, feedback: Feedback) -> None:
    """Do the task, and write its checkpoint last."""
    feedback.check()
    layers = list(np.fromfile(task.pixels, "<f4").reshape(-1, *task.shape))
    facts: dict[str, Any] = {"is_empty": not _has_enough_frames(layers[0]), "seconds": {}}
    arrays: dict[str, np.ndarray] = {}
    facts["warnings"] = []
    feedback = replace(feedback, warn=facts["warnings"].append)
    if not facts["is_empty"] and task.recipe.solver:
        started = time.perf_counter()
        share = _SOLVING_SHARE if task.recipe.detection else 1
        layers = _solve(task, layers.pop(), threads, feedback.part(0, share), facts, arrays)
        facts["seconds"]["decompose"] = time.perf_counter() - started
        feedback = feedback.part(share, 1)
    if not facts["is_empty"] and task.recipe.detection:
        started = time.perf_counter()
        difference, foreground, background = layers
        objects = find_objects(difference, foreground, background, task.recipe.detection, feedback)
        arrays.update(table=objects.table, vertices=objects.vertices, offsets=objects.offsets)
        facts["seconds"]["extract"] = time.perf_counter() - started
    Checkpoint.write(Path(task.result), facts, arrays)


def _has_enough_frames(stack: np.ndarray) -> bool:
    shown = (frame for frame in stack if not np.isnan(frame).all())
    return all(next(shown, None) is not None for _ in range(MIN_FRAMES))


def _solve(
    task: TileTask,
    frames: np.ndarray,
    threads: int,
    feedback: Feedback,
    facts: dict[str, Any],
    arrays: dict[str, np.ndarray],
) -> list[np.ndarray]:
    """Gives D − B, S and B, and fills in `facts` and `arrays`."""
    result = decompose(frames, **vars(task.recipe.solver), threads=threads, feedback=feedback)
    background, foreground = result.background, result.foreground
    facts.update(
        rank=int(result.rank),
        history=[float(value) for value in result.history],
        converged=bool(result.converged),
        lambda1=result.lambda1 and float(result.lambda1),
        lambda2=result.lambda2 and float(result.lambda2),
        noise=float(result.noise),
        engine=result.engine,
    )
    core = (slice(*task.core_frames), *task.core.slices)
    middle = (sum(task.core_frames) // 2, *task.core.slices)
    arrays["sample"] = np.stack([frames[middle], background[middle], foreground[middle]])
    arrays["mean_background"] = background[core].mean(axis=0, dtype=np.float64).astype("<f4")
    # D is not needed again, and this saves a stack.
    difference = np.subtract(frames, background, out=frames)
    for name in task.recipe.stacks:
        with open(task.stack_path(name), "wb") as file:
            for left, sparse, low_rank in zip(difference[core], foreground[core], background[core]):
                feedback.check()
                if name == "background":
                    image = low_rank
                elif name == "foreground":
                    image = np.where(np.isnan(left), left, sparse)
                else:
                    image = left - sparse
                file.write(image.astype("<f4").tobytes())
    return [difference, foreground, background]
