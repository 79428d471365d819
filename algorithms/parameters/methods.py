"""The advanced parameters that belong to one rival method each."""

from __future__ import annotations

from typing import NamedTuple

from qgis.core import QgsProcessingContext

from ...common.translation import tr
from ...solver.baselines.method_options import OPTIONS
from ..base import ElsdAlgorithm, Parameters
from .factories import is_set, number


class _Entry(NamedTuple):
    name: str
    methods: tuple[str, ...]
    option: str
    label: str
    help: str


def _entries() -> list[_Entry]:
    return [
        _Entry(
            "PENALTY_GROWTH",
            ("lsd", "rpca"),
            "growth",
            tr("LSD, RPCA: penalty growth"),
            tr("Factor per iteration. Nearer 1 is slower, and ends nearer the optimum."),
        ),
        _Entry(
            "MAX_RANK",
            ("godec", "decolor"),
            "rank",
            tr("GoDec, DECOLOR: largest rank"),
            tr(
                "How many images the background may be a mixture of. "
                "Unset, the square root of the number of frames solved together."
            ),
        ),
        _Entry(
            "GODEC_SHARE",
            ("godec",),
            "foreground_share",
            tr("GoDec: share of moving pixels"),
            tr("0.01 is one pixel in a hundred. Unset, those beyond three times the noise."),
        ),
        _Entry(
            "DECOLOR_SMOOTHNESS",
            ("decolor",),
            "smoothness",
            tr("DECOLOR: smoothness"),
            tr("The cost of an object's outline against its area. More drops small objects."),
        ),
        _Entry(
            "DECOLOR_THRESHOLD",
            ("decolor",),
            "threshold",
            tr("DECOLOR: threshold"),
            tr("How far a moving pixel differs from the background, in multiples of the noise."),
        ),
    ]


def add_method_parameters(algorithm: ElsdAlgorithm) -> None:
    """Add every rival's own parameters, folded under Advanced."""
    for entry in _entries():
        low, high, default, whole = OPTIONS[entry.methods[0]][entry.option]
        parameter = number(
            entry.name, entry.label, whole=whole, default=default, low=low, high=high
        )
        algorithm.add(parameter, help=entry.help, advanced=True)


def read_method_options(
    algorithm: ElsdAlgorithm, parameters: Parameters, context: QgsProcessingContext, method: str
) -> dict[str, float]:
    """The `options` for `method`: those of its parameters that are set."""
    return {
        entry.option: algorithm.parameterAsDouble(parameters, entry.name, context)
        for entry in _entries()
        if method in entry.methods and is_set(parameters, entry.name)
    }
