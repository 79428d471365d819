"""Functions in plain numpy that numba compiles just as they are, so that they need no twin.

This suits work that is made of many calls on small arrays. The functions must keep to what numba
knows: no reductions along an axis, no masks as indices in two dimensions, and no generators.
"""

from __future__ import annotations

import inspect
import zlib
from collections.abc import Callable, Mapping
from functools import wraps
from pathlib import Path
from types import FunctionType
from typing import Any, TypeVar, cast

from .jit import Kernels, kernel, numba_or_none

Function = TypeVar("Function", bound=Callable[..., Any])


class Compilable:
    """A decorator for such functions of one module. The functions that they call are compiled too.

    Args:
        twins: Gives the kernels to call in place of functions that numba cannot compile.

    Attributes:
        kernels: The compiled versions.
    """

    def __init__(self, twins: Callable[[], Mapping[Any, Any]]) -> None:
        self._twins = twins
        self._examples: dict[Any, tuple[object, ...]] = {}
        self.kernels = Kernels(self._load)

    def __call__(self, *example: object) -> Callable[[Function], Function]:
        """`example` has a value for each argument. Other types would be compiled in mid-run."""

        def decorate(function: Function) -> Function:
            self._examples[function] = example

            @wraps(function)
            def on_the_best_engine(*arguments: Any) -> Any:
                compiled = self.kernels()
                return (compiled[function] if compiled else function)(*arguments)

            return cast(Function, on_the_best_engine)

        return decorate

    def _load(self) -> dict[Any, Any]:
        compiled = dict(self._twins())
        used = [*next(iter(self._examples)).__globals__.values()]
        stamp = _checksum_of_sources([*used, *(twin.py_func for twin in compiled.values())])
        for function, example in self._examples.items():
            signature = tuple(map(numba_or_none().typeof, example))
            _compiled(function, compiled, stamp).compile(signature)
        return compiled


def _compiled(function: Any, compiled: dict[Any, Any], stamp: int) -> Any:
    """A kernel with the code of `function`, in which each function's name means its kernel."""
    if function not in compiled:
        names = dict(function.__globals__)
        for name in function.__code__.co_names:
            if inspect.isfunction(names.get(name)):
                names[name] = _compiled(inspect.unwrap(names[name]), compiled, stamp)
        copy = FunctionType(function.__code__, names)
        # numba's cache watches only the function's own file, and not the constants that it uses.
        copy.__qualname__ += f"_{stamp:x}"
        compiled[function] = kernel(copy)
    return compiled[function]


def _checksum_of_sources(things: list[Any]) -> int:
    """Of the files that the modules and functions among `things` come from."""
    modules = (inspect.getmodule(thing) for thing in things)
    files = {getattr(module, "__file__", None) or "" for module in modules}
    sources = sorted(file for file in files if file.endswith(".py"))
    return zlib.crc32(b"".join(Path(file).read_bytes() for file in sources))
