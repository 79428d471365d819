"""The decompositions on offer, and the module that computes each."""

from __future__ import annotations

import importlib
from types import ModuleType

from . import admm, fast
from .checks import check_choice

METHODS = ("elsd", "lsd", "rpca", "godec", "decolor")
SOLVERS = ("fast", "admm")


def method_module(method: str, solver: str) -> ModuleType:
    """The module with a method's `solve` and `WORKING_STACKS`. Only E-LSD has two solvers."""
    check_choice("method", method, METHODS)
    check_choice("solver", solver, SOLVERS)
    if method != "elsd":  # Imported late: some need scipy, and the plugin loads without it.
        return importlib.import_module(f".baselines.{method}", __package__)
    return admm if solver == "admm" else fast
