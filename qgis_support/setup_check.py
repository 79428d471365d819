"""What the plugin finds on this computer. It installs nothing."""

from __future__ import annotations

import importlib
import sys
from typing import NamedTuple

from ..common.errors import SetupError
from ..common.translation import tr
from . import advice, settings
from .advice import Advice


class Finding(NamedTuple):
    """One package or program. `found` is its version or path, or None with `problem` or not."""

    name: str
    purpose: str
    found: str | None
    problem: str
    advice: Advice


def require_scipy() -> None:
    """Raise `SetupError`, saying how to get scipy, unless it can be imported."""
    scipy = _scipy()
    if scipy.found is None:
        missing = tr("E-LSD needs the Python package scipy, which QGIS could not load.")
        raise SetupError("\n".join(filter(None, (missing, scipy.problem, *scipy.advice))))


def findings() -> list[Finding]:
    """Everything that the plugin can use, the most needed first."""
    return [
        _scipy(),
        _ffmpeg(),
        _package("numba", "numba", tr("Optional: makes runs several times faster")),
        _package("matplotlib", "matplotlib", tr("Optional: draws the plots in reports")),
        _package("spams-bin", "spams", tr("Optional: the paper's slow reference engine")),
        _package("distributed", "distributed", tr("Optional: runs on a Dask cluster")),
    ]


def best_engine() -> str | None:
    """The engine that a run uses by default, or None if nothing can run."""
    if _scipy().found is None:
        return None
    from ..solver.prox.engines import resolve_engine

    return resolve_engine("auto")


def _scipy() -> Finding:
    return _package("scipy", "scipy.ndimage", tr("Required"))


def _package(name: str, module: str, purpose: str) -> Finding:
    top = module.partition(".")[0]
    found, problem = None, ""
    try:
        importlib.import_module(module)
        found = str(getattr(sys.modules[top], "__version__", ""))
    except Exception as error:  # A build for another numpy raises more than ImportError.
        absent = isinstance(error, ModuleNotFoundError) and error.name in (top, module)
        problem = "" if absent else f"{type(error).__name__}: {error}"
    return Finding(name, purpose, found, problem, advice.for_package(name, advice.this_system()))


def _ffmpeg() -> Finding:
    from ..imagery.ffmpeg import find_ffmpeg

    chosen = settings.ffmpeg_path()
    found, problem = None, ""
    try:
        found = str(find_ffmpeg(chosen))
    except SetupError as error:
        problem = str(error) if chosen else ""
    purpose = tr("Needed for video files")
    return Finding("ffmpeg", purpose, found, problem, advice.for_ffmpeg(advice.this_system()))
