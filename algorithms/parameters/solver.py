"""The parameters of the decomposition, and of where and in what pieces it runs."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFile,
    QgsProcessingParameterString,
)

from ...common.translation import tr
from ..base import ElsdAlgorithm, Parameters
from .factories import number, optional_float, optional_int
from .methods import add_method_parameters, read_method_options

if TYPE_CHECKING:
    from ...pipeline.settings import RunSettings, SolverSettings

METHOD = "METHOD"
SOLVER = "SOLVER"
ENGINE = "ENGINE"
LAMBDA1 = "LAMBDA1"
LAMBDA2 = "LAMBDA2"
TOLERANCE = "TOLERANCE"
MAX_ITERATIONS = "MAX_ITERATIONS"
MEMORY = "MEMORY"
WINDOW_FRAMES = "WINDOW_FRAMES"
TILE_SIZE = "TILE_SIZE"
THREADS = "THREADS"
WORK_FOLDER = "WORK_FOLDER"
SCHEDULER = "SCHEDULER"

# Scripts and models store positions in these lists: add only at the end.
METHODS = {
    "elsd": "E-LSD",
    "lsd": "LSD",
    "rpca": "RPCA-PCP",
    "godec": "GoDec",
    "decolor": "DECOLOR",
}
_SOLVERS = ("fast", "admm")
_ENGINES = ("auto", "numpy", "numba", "spams")


def add_solver_parameters(algorithm: ElsdAlgorithm, method: bool = True) -> None:
    """Add the decomposition's parameters. Compare has its own choice of `method`."""

    def choice(name: str, label: str, options: list[str], explanation: str) -> None:
        parameter = QgsProcessingParameterEnum(name, label, options, defaultValue=0)
        algorithm.add(parameter, help=explanation, advanced=True)

    if method:
        choice(
            METHOD,
            tr("Method"),
            list(METHODS.values()),
            tr("How movers are split from the background. The others are there to compare with."),
        )
    choice(
        SOLVER,
        tr("Solver"),
        [tr("Fast"), tr("The paper's ADMM")],
        tr("For E-LSD. Both reach the same optimum; the paper's is far slower."),
    )
    choice(
        ENGINE,
        tr("Engine"),
        [tr("Best available"), "numpy", "numba", "SPAMS"],
        tr("What computes the sparsity step. numba is the quickest; numpy is always there."),
    )
    for parameter, explanation in (
        (
            number(LAMBDA1, tr("λ1, the weight of the foreground")),
            tr("Above zero. More leaves fewer moving pixels. Unset, 1/√(pixels in a frame)."),
        ),
        (
            number(LAMBDA2, tr("λ2, the weight of the residual")),
            tr(
                "Above zero, for the input's own values. More treats less as noise. "
                "Unset, it follows from the noise of the frames."
            ),
        ),
        (
            number(TOLERANCE, tr("Tolerance")),
            tr("How close to the optimum to stop, as a fraction. Unset, the method's default."),
        ),
        (
            number(MAX_ITERATIONS, tr("Most iterations"), whole=True, low=1),
            tr("Stop here, with a warning, even if the solver has not converged."),
        ),
    ):
        algorithm.add(parameter, help=explanation, advanced=True)
    add_method_parameters(algorithm)


def read_solver(
    algorithm: ElsdAlgorithm,
    parameters: Parameters,
    context: QgsProcessingContext,
    method: str | None = None,
) -> SolverSettings:
    """The settings for `method`, or else for the METHOD parameter."""
    from ...pipeline.settings import SolverSettings

    method = method or list(METHODS)[algorithm.parameterAsEnum(parameters, METHOD, context)]
    return SolverSettings(
        method=method,
        solver=_SOLVERS[algorithm.parameterAsEnum(parameters, SOLVER, context)],
        engine=_ENGINES[algorithm.parameterAsEnum(parameters, ENGINE, context)],
        lambda1=optional_float(algorithm, parameters, LAMBDA1, context),
        lambda2=optional_float(algorithm, parameters, LAMBDA2, context),
        tolerance=optional_float(algorithm, parameters, TOLERANCE, context),
        max_iterations=optional_int(algorithm, parameters, MAX_ITERATIONS, context),
        options=read_method_options(algorithm, parameters, context, method),
    )


def add_run_parameters(algorithm: ElsdAlgorithm, *, solves: bool = True) -> None:
    """An algorithm that does not solve takes its tiles from the run that did."""
    algorithm.add(
        number(MEMORY, tr("Memory budget (MB)"), whole=True, low=1),
        help=tr("Sizes the tiles. Unset, 1400 MB, which keeps the whole run under 2 GiB."),
        advanced=True,
    )
    if not solves:
        return
    folder = QgsProcessingParameterFile.Behavior.Folder
    for parameter, explanation in (
        (
            number(WINDOW_FRAMES, tr("Frames in a time window"), whole=True, low=3),
            tr(
                "The most frames that share one background. Unset, 150, and up to 450 when "
                "detecting in a video of over 10 frames a second."
            ),
        ),
        (
            number(TILE_SIZE, tr("Tile size (pixels)"), whole=True, low=64),
            tr("The longest side of a tile. Unset, as large as the memory budget allows."),
        ),
        (
            number(THREADS, tr("Threads"), whole=True, low=1),
            tr("How many processor cores to use. Unset, all of them."),
        ),
        (
            QgsProcessingParameterFile(WORK_FOLDER, tr("Work folder"), folder, optional=True),
            tr("Keeps finished tiles, so that the same run resumes after it was stopped."),
        ),
        (
            QgsProcessingParameterString(SCHEDULER, tr("Dask scheduler"), optional=True),
            tr(
                "The address of a cluster that you trust, such as tcp://127.0.0.1:8786. Its "
                "workers must see the work folder. Unset, the job runs on this computer."
            ),
        ),
    ):
        algorithm.add(parameter, help=explanation, advanced=True)


def read_run(
    algorithm: ElsdAlgorithm, parameters: Parameters, context: QgsProcessingContext
) -> RunSettings:
    """Read the parameters of `add_run_parameters`."""
    from ...pipeline.settings import DEFAULT_MEMORY_MB, RunSettings

    def whole(name: str) -> int | None:
        return optional_int(algorithm, parameters, name, context)

    return RunSettings(
        memory_mb=whole(MEMORY) or DEFAULT_MEMORY_MB,
        window_frames=whole(WINDOW_FRAMES),
        tile_px=whole(TILE_SIZE),
        threads=whole(THREADS),
        work_folder=algorithm.parameterAsFile(parameters, WORK_FOLDER, context) or None,
        scheduler=algorithm.parameterAsString(parameters, SCHEDULER, context).strip() or None,
    )
