"""The decompositions on offer, and the module that computes each."""

from __future__ import annotations

import importlib
from collections.abc import Sequence
from types import ModuleType

from ..common.errors import ParameterError
from ..common.translation import tr

METHODS = ("elsd", "lsd", "rpca", "godec", "decolor")
SOLVERS = ("fast", "admm")


def method_module(method: str, solver: str) -> ModuleType:
    """The module with a method's `solve` and `WORKING_STACKS`. Only E-LSD has two solvers."""
    check_choice("method", method, METHODS)
    check_choice("solver", solver, SOLVERS)
    name = solver if method == "elsd" else f"baselines.{method}"
    return importlib.import_module(f".{name}", __package__)


def check_choice(name: str, value: str, choices: Sequence[str]) -> None:
    """Raise `ParameterError` unless `value` is one of `choices`."""
    if value not in choices:
        raise ParameterError(
            tr("{name} must be one of {choices}, not “{value}”.").format(
                name=name, choices=", ".join(choices), value=value
            )
        )
