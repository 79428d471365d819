"""Chooses what computes the structured-sparsity operator: numba, numpy or SPAMS."""

from __future__ import annotations

import importlib
import logging
from types import ModuleType

import numpy as np

from ...common.errors import Cancelled, SetupError
from ...common.feedback import Feedback
from ...common.jit import numba_or_none
from ...common.translation import tr
from ..checks import check_choice

ENGINES = ("auto", "numpy", "numba", "spams")
_PACKAGES = {"numba": "numba", "spams": "spams-bin"}

_log = logging.getLogger("elsd")
_loaded: dict[str, ModuleType | None] = {}


def resolve_engine(name: str, feedback: Feedback | None = None) -> str:
    """The engine that `name` means here. The first call for numba may compile its kernels."""
    check_choice("engine", name, ENGINES)
    if name == "auto":
        return "numba" if _load("numba", feedback) else "numpy"
    engine_module(name, feedback)
    return name


def available_engines() -> list[str]:
    """The engines that work here."""
    return [name for name in ENGINES if name != "auto" and _load(name)]


def engine_module(name: str, feedback: Feedback | None = None) -> ModuleType:
    """The module with an engine's functions, which are those of `engine_numpy`."""
    module = _load(name, feedback)
    if module is None:
        raise SetupError(
            tr(
                "The {name} engine is not installed or does not work. Install the Python "
                "package {package}, or choose the best available engine."
            ).format(name=name, package=_PACKAGES.get(name, name))
        )
    return module


def _load(name: str, feedback: Feedback | None = None) -> ModuleType | None:
    if name == "numba" and numba_or_none() is None:
        return None
    if name not in _loaded:
        try:
            module = importlib.import_module(f".engine_{name}", __package__)
            _try_out(module, feedback or Feedback())
            _loaded[name] = module
        except Cancelled:
            raise
        except Exception as error:  # Compilers and binary packages fail in many ways.
            _log.debug("The %s engine is not usable: %r", name, error)
            _loaded[name] = None
    return _loaded[name]


def _try_out(module: ModuleType, feedback: Feedback) -> None:
    """Run every kernel once: a lone pixel in a lone group loses exactly the threshold."""
    spike, rest, point = np.zeros((3, 1, 9), np.float32)
    spike[0, 4] = 3
    feedback.check()
    blended = module.blend(spike, np.zeros(9, np.float32), rest, point, (1.0, 0.0, 0.0, 0.0))
    feedback.check()
    shrunk = module.shrink(blended.reshape(1, 3, 3), 1.0, 1e-3, feedback)
    module.subtract_at(rest[0], shrunk.indices, shrunk.values, 1.0)
    clipped = np.zeros_like(spike)
    module.clip_rest(spike, 0, clipped, 2.0)
    if not (np.allclose(rest, spike / 3) and np.allclose(clipped, np.minimum(spike, 2))):
        raise ArithmeticError("wrong result")
