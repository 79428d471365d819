"""Writing D = B + S + E as three rasters, and finding vehicles in them later."""

from __future__ import annotations

import os
import uuid
from collections.abc import Generator, Iterator, Mapping
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from ..common.errors import InputError
from ..common.feedback import Feedback
from ..common.outputs import check_distinct
from ..common.translation import tr
from ..detection.scale import margins, with_vehicle_length
from ..detection.settings import DetectionSettings
from ..imagery.clip import Clip, ClipOptions
from ..imagery.opening.open_clip import open_clip
from .detecting import OPENED, TILES_DONE, Found, finish
from .job import Job, grid_of
from .records import Summary
from .settings import Region, RunSettings, SolverSettings
from .tiles.area import Area, locate
from .tiles.mosaic import write_span
from .tiles.plan import make_plan
from .tiles.tile_task import Recipe, checked_solver
from .vehicles import Vehicles, central_frames, with_scale

PARTS = ("background", "foreground", "residual")
_KEY = "decomposition"
_FORMAT_VERSION = 1


def write_decomposition(
    source: Any,
    outputs: Mapping[str, str],
    *,
    clip: ClipOptions,
    region: Region,
    solver: SolverSettings,
    run: RunSettings,
    stabilise: bool,
    feedback: Feedback,
) -> Summary:
    """Write each of `PARTS` that `outputs` has a path for, a band a frame."""
    with ExitStack() as cleanup:
        opened = cleanup.enter_context(open_clip(source, clip, feedback.part(0, OPENED)))
        check_distinct(outputs.values(), opened.files)
        window, area = locate(region, grid_of(opened), opened.georeference)
        recipe = Recipe(checked_solver(solver, feedback), None, tuple(outputs))
        plan = make_plan(window, area, len(opened.frames), run, recipe.tile_bytes)
        job = Job(cleanup, opened, plan, recipe, run, feedback.part(OPENED, 1))
        writers = {
            part: job.open_raster(path, len(opened.frames)) for part, path in outputs.items()
        }
        for solved in job.solve(job.read(stabilise)):
            for part, writer in writers.items():
                write_span(writer, part, solved, window, feedback)
        shared = {
            "version": _FORMAT_VERSION,
            "run": uuid.uuid4().hex,
            "cut": plan.cut,
            "area": area and area.to_hex(),
        }
        for part, writer in writers.items():
            paths = {name: _seen_from(outputs[part], path) for name, path in outputs.items()}
            facts = {**shared, "part": part, "paths": paths}
            writer.describe(opened.frames, job.alignments, {_KEY: facts})
        feedback.check()
        return job.summary


def _seen_from(origin: str, path: str) -> str:
    try:
        return Path(os.path.relpath(path, os.path.dirname(origin) or ".")).as_posix()
    except ValueError:  # on another drive
        return os.path.abspath(path)


@contextmanager
def extracting(
    inputs: Mapping[str, str],
    *,
    detection: DetectionSettings,
    run: RunSettings,
    include_bridged: bool,
    feedback: Feedback,
    other_outputs: tuple[str, ...] = (),
) -> Iterator[Found]:
    """What `detecting` finds, from the foreground in `inputs` and the parts written with it."""
    with ExitStack() as cleanup:
        clips = _open_parts(cleanup, inputs, feedback.part(0, OPENED))
        check_distinct(other_outputs, [path for clip in clips.values() for path in clip.files])
        clip = clips["foreground"]
        facts = clip.metadata[_KEY]
        detection = with_vehicle_length(
            with_scale(detection, clip),
            lambda: np.sum(
                [central_frames(part, grid_of(clip), False, feedback) for part in clips.values()],
                axis=0,
            ),
            feedback,
        )
        recipe = Recipe(None, detection)
        area = Area.from_hex(facts["area"]) if facts["area"] else None
        # The same cut as when it was solved, since noise is measured within a tile.
        spans, rows, cols = facts["cut"]
        plan = make_plan(
            grid_of(clip),
            area,
            len(clip.frames),
            run,
            recipe.tile_bytes,
            (spans, rows, cols),
            margins(detection),
        )
        job = Job(cleanup, clip, plan, recipe, run, feedback.part(OPENED, TILES_DONE))
        job.alignments = clip.stored_alignments or []
        vehicles = Vehicles(job, detection, include_bridged)
        for solved in job.solve(cleanup.enter_context(closing(_layers(clips, feedback)))):
            vehicles.add(solved)
        yield finish(job, vehicles, feedback)


def _open_parts(
    cleanup: ExitStack, inputs: Mapping[str, str], feedback: Feedback
) -> dict[str, Clip]:
    origin = inputs["foreground"]
    clips = {"foreground": _open_part(cleanup, origin, "foreground", feedback)}
    facts = clips["foreground"].metadata[_KEY]
    for part in ("residual", "background"):
        path = inputs.get(part) or os.path.join(
            os.path.dirname(origin), facts["paths"].get(part, "")
        )
        if part not in inputs and not os.path.isfile(path):
            raise InputError(
                tr(
                    "The {part} written with {path} was not found. Choose it as an input, or "
                    "run Decompose again and keep all three outputs."
                ).format(part=part.upper(), path=origin)
            )
        clips[part] = _open_part(cleanup, path, part, feedback.quiet())
        if clips[part].metadata[_KEY]["run"] != facts["run"]:
            raise InputError(
                tr("{path} and {other} come from different runs. Choose those of one run.").format(
                    path=origin, other=path
                )
            )
    return clips


def _open_part(cleanup: ExitStack, path: str, part: str, feedback: Feedback) -> Clip:
    clip = cleanup.enter_context(open_clip(path, ClipOptions(), feedback))
    facts = clip.metadata.get(_KEY, {})
    if facts.get("version", 0) > _FORMAT_VERSION:
        raise InputError(tr("The stack comes from a newer E-LSD. Update the plugin."))
    if facts.get("part") != part:
        raise InputError(
            tr(
                "{path} is not the {part} of a decomposition. Choose that output of Decompose."
            ).format(path=path, part=part.upper())
        )
    return clip


def _layers(
    clips: Mapping[str, Clip], feedback: Feedback
) -> Generator[list[np.ndarray], None, None]:
    """Each frame's D − B, S and B."""
    with ExitStack() as cleanup:
        passes = [
            cleanup.enter_context(closing(clips[part].read(None, feedback))) for part in PARTS
        ]
        for (_, background), (_, foreground), (_, residual) in zip(*passes):
            residual += foreground
            foreground[np.isnan(foreground)] = 0
            yield [residual, foreground, background]
