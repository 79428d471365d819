"""Writing D = B + S + E as three rasters, and finding vehicles in them later."""

from __future__ import annotations

import os
import uuid
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

from ..common.errors import InputError
from ..common.feedback import Feedback
from ..common.outputs import check_distinct
from ..common.translation import tr
from ..detection.settings import DetectionSettings
from ..imagery.clip import Clip, ClipOptions
from ..imagery.opening.open_clip import open_clip
from .detecting import OPENED, TILES_DONE, Found, finish
from .job import Job
from .records import Summary
from .settings import Region, RunSettings, SolverSettings
from .stacks import coverage, grid_of, report_lost_ground, window_in_reference
from .tiles.area import Area
from .tiles.footage import Footage
from .tiles.mosaic import write_stack
from .tiles.plan import Division
from .tiles.tile_task import Recipe, checked_solver
from .vehicles import Vehicles, with_scale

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
    whole_footprint: bool = False,
) -> Summary:
    """Write each of `PARTS` that `outputs` has a path for, a band a frame."""
    with ExitStack() as cleanup:
        opened = cleanup.enter_context(open_clip(source, clip, feedback.part(0, OPENED)))
        check_distinct(outputs.values(), opened.files)
        near, count = window_in_reference(opened, region), len(opened.frames)
        recipe = Recipe(checked_solver(solver, feedback), None, tuple(outputs))
        job = Job(cleanup, Footage(opened), clip.band, near, recipe, run, feedback.part(OPENED, 1))
        job.check_rasters(near or grid_of(opened), dict.fromkeys(outputs.values(), count))
        job.follow(stabilise)
        _, area, window = covered = coverage(opened, job.camera, region, whole_footprint)
        report_lost_ground(job.camera, covered, feedback)
        writers = {part: job.open_raster(path, window, count) for part, path in outputs.items()}
        for solved in job.solve(window, area, recipe):
            for part, writer in writers.items():
                write_stack(writer, part, solved, window, feedback)
        shared = {
            "version": _FORMAT_VERSION,
            "run": uuid.uuid4().hex,
            "cut": job.plan.division,
            "area": area and area.to_hex(),
        }
        for part, writer in writers.items():
            paths = {name: _seen_from(outputs[part], path) for name, path in outputs.items()}
            facts = {**shared, "part": part, "paths": paths}
            writer.describe(
                opened.frames, job.camera.alignments, {_KEY: facts, **job.camera.metadata(opened)}
            )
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
        footage = Footage(clip, (clips["residual"], clips["background"]))
        recipe, window = Recipe(None, detection), grid_of(clip)
        job = Job(cleanup, footage, None, None, recipe, run, feedback.part(OPENED, TILES_DONE))
        job.follow(stabilise=False)
        detection = job.with_vehicle_length(with_scale(detection, clip), window)
        area = Area.from_hex(facts["area"]) if facts["area"] else None
        vehicles = Vehicles(job, detection, area, include_bridged, feedback)
        # The same tiles as when it was solved, since noise is measured within a tile. But
        # those have no room to be enlarged.
        division = Division(*facts["cut"]) if detection.working_pixel >= 1 else None
        for solved in job.solve(window, area, Recipe(None, detection), division):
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
