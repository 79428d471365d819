"""The parameters that only the rival methods have. The dialogs read this too: no scipy here."""

from __future__ import annotations

from collections.abc import Mapping
from numbers import Real
from typing import Any, NamedTuple

from ...common.errors import ParameterError
from ...common.translation import tr


class Option(NamedTuple):
    """A number's limits, ends included. A default of None is derived from the data."""

    low: float
    high: float
    default: float | None
    whole: bool = False


_GROWTH = Option(1.001, 10, 1.5)
_RANK = Option(1, 10_000, None, whole=True)

OPTIONS: dict[str, dict[str, Option]] = {
    "lsd": {"growth": _GROWTH},
    "rpca": {"growth": _GROWTH},
    "godec": {"rank": _RANK, "foreground_share": Option(0, 0.5, None)},
    "decolor": {"rank": _RANK, "smoothness": Option(0, 20, 1), "threshold": Option(0.5, 100, 3)},
}


def read_options(method: str, given: Mapping[str, Any]) -> dict[str, Any]:
    """Every option of `method`: the given value, checked, or else its default."""
    known = OPTIONS[method]
    values = {name: option.default for name, option in known.items()}
    for name, value in given.items():
        if name not in known:
            raise ParameterError(
                tr("{method} has no option {name}. It has: {names}.").format(
                    method=method, name=name, names=", ".join(known)
                )
            )
        if value is None:
            continue
        low, high, _, whole = known[name]
        if not isinstance(value, Real) or not low <= float(value) <= high:
            raise ParameterError(
                tr("{name} must be between {low} and {high}, not {value}.").format(
                    name=name, low=low, high=high, value=repr(value)
                )
            )
        if whole and value % 1:
            raise ParameterError(tr("{name} must be a whole number.").format(name=name))
        values[name] = int(float(value)) if whole else float(value)
    return values
