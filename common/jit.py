"""Optional compiled kernels. Every kernel has a numpy twin, so numba may be absent or broken."""

from __future__ import annotations

import importlib
import itertools
import logging
import threading
from functools import cache
from typing import Any, Callable

import numpy as np

from .feedback import Feedback
from .translation import tr

_log = logging.getLogger("elsd")


@cache
def numba_or_none() -> Any:
    """The numba module, or None where it is absent, blocked, broken or switched off."""
    try:
        numba = importlib.import_module("numba")
        return None if numba.config.DISABLE_JIT or not callable(numba.njit) else numba
    except Exception as error:  # A numba built for another numpy raises almost anything.
        _log.debug("numba is not usable: %r", error)
        return None


def kernel(function: Callable[..., Any] | None = None, **options: Any) -> Any:
    """Compile with numba, cached and without the GIL: `@kernel` or `@kernel(fastmath=...)`.

    Use it only in modules that are imported after `numba_or_none()` gave a module. The cache
    goes beside the source, or to the user's cache folder where the source is read-only.
    """
    if function is None:
        return lambda later: kernel(later, **options)
    njit = numba_or_none().njit
    # Python's check for division by zero would keep loops from vectorising.
    options = {"nogil": True, "error_model": "numpy", **options}
    try:
        return njit(cache=True, **options)(function)
    except RuntimeError:  # No folder at all is writable: compile in each process.
        return njit(**options)(function)


def plain(array: np.ndarray, dtype: type = np.float32) -> np.ndarray:
    """The one kind of array that the kernels are compiled for."""
    array = np.ascontiguousarray(array, dtype)
    return array if array.flags.writeable else array.copy()


def read_only(array: np.ndarray) -> np.ndarray:
    """A view that cannot be written, so that any input takes one compiled version of a kernel."""
    view = array.view()
    view.flags.writeable = False
    return view


class Kernels:
    """A module of kernels that is imported and compiled once, when it is first wanted.

    `load` imports the module, calls each kernel so that it compiles, and returns the module.
    """

    def __init__(self, load: Callable[[], Any]) -> None:
        self._load, self._lock = load, threading.Lock()
        self._module: Any = None
        self._untold_error: Exception | None = None
        self._loaded = threading.Event()

    def __call__(self) -> Any:
        """The module, or None if numpy has to do its work."""
        if numba_or_none() is None:
            return None
        if not self._loaded.is_set():
            self._compile()
        return self._module

    def wait(self, feedback: Feedback) -> None:
        """Load the kernels, and warn once if that fails.

        The first run ever compiles for several seconds, and can be cancelled meanwhile.
        """
        if numba_or_none() is not None and not self._loaded.is_set():
            threading.Thread(target=self).start()
            for tenths in itertools.count():
                if self._loaded.wait(0.1):
                    break
                feedback.check()
                if tenths == 30:
                    feedback.info(tr("numba is compiling. Later runs do not wait for this."))
        error, self._untold_error = self._untold_error, None
        if error:
            feedback.warn(
                tr(
                    "numba failed ({error}), so the slower numpy is used. Delete the plugin's "
                    "__pycache__ folders, or update numba."
                ).format(error=f"{type(error).__name__}: {error}".splitlines()[0])
            )

    def _compile(self) -> None:
        with self._lock:
            try:
                if not self._loaded.is_set():
                    self._module = self._load()
            except Exception as error:  # Compilers fail in many ways.
                self._untold_error = error
            self._loaded.set()
