"""The optional HTML report."""

from __future__ import annotations

from qgis.core import QgsProcessingContext, QgsProcessingParameterFileDestination

from ...common.translation import tr
from ...evaluation.reports.plots import require_matplotlib
from ...qgis_support import advice
from ..base import ElsdAlgorithm, Parameters
from .factories import is_set

REPORT = "REPORT"


def add_report_parameter(algorithm: ElsdAlgorithm) -> None:
    algorithm.add(
        QgsProcessingParameterFileDestination(
            REPORT, tr("Report"), tr("HTML files (*.html)"), optional=True, createByDefault=True
        ),
        help=tr("One HTML file with the scores and plots. It needs matplotlib."),
    )


def report_path(
    algorithm: ElsdAlgorithm, parameters: Parameters, context: QgsProcessingContext
) -> str | None:
    """Where the report goes, if one is asked for. One that cannot be made is refused now."""
    if not is_set(parameters, REPORT):
        return None
    require_matplotlib("\n".join(advice.for_package("matplotlib", advice.this_system())))
    return str(algorithm.parameterAsFileOutput(parameters, REPORT, context))
