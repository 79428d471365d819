"""Checks of the solver's arguments."""

from __future__ import annotations

import math
import numbers
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..common.errors import InputError, ParameterError
from ..common.translation import tr


def check_choice(name: str, value: str, choices: Sequence[str]) -> None:
    """Raise `ParameterError` unless `value` is one of `choices`."""
    if value not in choices:
        raise ParameterError(
            tr("{name} must be one of {choices}, not “{value}”.").format(
                name=name, choices=", ".join(choices), value=value
            )
        )


def check_positive(name: str, value: Any, kind: type, below: float = math.inf) -> None:
    """Raise `ParameterError` unless `value` is None, or of `kind` and between 0 and `below`."""
    if value is None:
        return
    number: Any = value if isinstance(value, kind) else math.nan
    if not 0 < number < below:
        if kind is numbers.Integral:
            text = tr("{name} must be a whole number above 0, not {value}.")
        elif below == 1:
            text = tr("{name} must be between 0 and 1, not {value}.")
        else:
            text = tr("{name} must be a number above 0, not {value}.")
        raise ParameterError(text.format(name=name, value=value))


def as_stack(frames: Any) -> np.ndarray:
    """The frames as contiguous float32, with NaN for masked values. It copies only if it must."""
    try:
        array = np.asanyarray(frames)
    except ValueError:  # Frames of different sizes.
        array = np.empty(0)
    if array.dtype.kind not in "biuf" or array.ndim != 3 or min(array.shape) < 1:
        raise InputError(tr("The frames must be one (frame, row, column) array of real numbers."))
    if len(array) < 2 or min(array.shape[1:]) < 3:
        raise InputError(tr("A decomposition needs at least 2 frames of at least 3×3 pixels."))
    with np.errstate(over="ignore"):
        return np.ascontiguousarray(np.ma.filled(array.astype(np.float32, copy=False), np.nan))
