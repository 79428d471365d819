"""Factories and readers for kinds of parameter that several algorithms use."""

from __future__ import annotations

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingParameterNumber,
)

from ...common.errors import ParameterError
from ...common.translation import tr
from ...qgis_support.compat import is_null
from ..base import Parameters


def number(
    name: str,
    description: str,
    *,
    whole: bool = False,
    default: float | None = None,
    low: float | None = None,
    high: float | None = None,
) -> QgsProcessingParameterNumber:
    """A number, which is optional unless it has a default."""
    kinds = QgsProcessingParameterNumber.Type
    kind = kinds.Integer if whole else kinds.Double
    parameter = QgsProcessingParameterNumber(name, description, kind, default, default is None)
    if default is not None and not whole:
        parameter.setMetadata({"widget_wrapper": {"decimals": 2}})
    if low is not None:
        parameter.setMinimum(low)
    if high is not None:
        parameter.setMaximum(high)
    return parameter


def is_set(parameters: Parameters, name: str) -> bool:
    value = parameters.get(name)
    return not (is_null(value) or (isinstance(value, (str, list, tuple)) and not value))


def optional_float(
    algorithm: QgsProcessingAlgorithm,
    parameters: Parameters,
    name: str,
    context: QgsProcessingContext,
) -> float | None:
    if not is_set(parameters, name):
        return None
    if isinstance(parameters[name], str):
        try:
            return float(parameters[name])
        except ValueError:  # QGIS would take it for zero
            raise ParameterError(
                tr("{name} must be a number such as 1.5, not {value}.").format(
                    name=name, value=parameters[name]
                )
            ) from None
    return float(algorithm.parameterAsDouble(parameters, name, context))


def optional_int(
    algorithm: QgsProcessingAlgorithm,
    parameters: Parameters,
    name: str,
    context: QgsProcessingContext,
) -> int | None:
    value = optional_float(algorithm, parameters, name, context)
    if value is not None and not value.is_integer():
        raise ParameterError(
            tr("{name} must be a whole number above 0, not {value}.").format(name=name, value=value)
        )
    return None if value is None else int(value)


def raster_destination(
    algorithm: QgsProcessingAlgorithm,
    parameters: Parameters,
    name: str,
    context: QgsProcessingContext,
) -> str | None:
    """The path of an optional raster output, or None if it was not asked for."""
    path = is_set(parameters, name) and algorithm.parameterAsOutputLayer(parameters, name, context)
    return str(path) if path else None
