"""What a caller can choose about a job, beyond reading and detection."""

from __future__ import annotations

import math
import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ..common.errors import ParameterError
from ..common.translation import tr

__all__ = ["Region", "RunSettings", "SolverSettings"]

# With QGIS itself and the compiled kernels, the process then stays under 2 GiB.
DEFAULT_MEMORY_MB = 1400
MIN_TILE_PX = 64


@dataclass(frozen=True)
class Region:
    """The part of the scene to work on.

    Attributes:
        extent: x min, y min, x max and y max, in the units of `extent_crs`.
        area_wkb: Polygons, such as buffered roads, as WKB in `area_crs`.
        extent_crs, area_crs: WKT. "" means the clip's own CRS, or pixels at (x, −y) if it has none.

    Example:
        >>> from elsd.pipeline import detect
        >>> west = Region(extent=(499_920, 4_749_940, 500_000, 4_750_060))
        >>> found = detect("sample.tif", region=west).detections
        >>> max(car.x_px for car in found) < 85  # of 160
        True
    """

    extent: tuple[float, float, float, float] | None = None
    extent_crs: str = ""
    area_wkb: bytes | None = None
    area_crs: str = ""


@dataclass(frozen=True)
class SolverSettings:
    """The arguments of `elsd.solver.decompose`, for every tile. None is automatic.

    Attributes:
        method: "elsd", or for comparison "lsd", "rpca", "godec" or "decolor".
        solver: For E-LSD, "fast" or the paper's "admm".
        engine: "auto", "numpy", "numba" or "spams".
        lambda1, lambda2: The weights of S and E, for the frames' values as they are.
        tolerance: The relative error at which the solver stops.
        max_iterations: The most that it may take.
        options: The parameters of a method other than E-LSD.

    Example:
        >>> from elsd.pipeline import detect
        >>> detect("sample.tif", solver=SolverSettings(method="godec", options={"rank": 1})).rank
        1
    """

    method: str = "elsd"
    solver: str = "fast"
    engine: str = "auto"
    lambda1: float | None = None
    lambda2: float | None = None
    tolerance: float | None = None
    max_iterations: int | None = None
    options: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class RunSettings:
    """How the work is split, and where it runs. None is automatic.

    Raises:
        ParameterError: If a number is too low.

    Example:
        >>> from elsd.pipeline import detect
        >>> run = RunSettings(threads=1, work_folder="work")
        >>> [detect("sample.tif", run=run).resumed_tiles for _ in range(2)]
        [0, 1]
    """

    memory_mb: int = DEFAULT_MEMORY_MB
    """Megabytes for the job's arrays. It sizes the tiles."""
    window_frames: int | None = None
    """The most frames in a time window, not counting its overlap."""
    tile_px: int | None = None
    """The longest side of a tile in pixels, not counting its overlap."""
    threads: int | None = None
    """How many threads work at once; all cores by default."""
    work_folder: str | os.PathLike[str] | None = None
    """Keeps finished tasks, so that a run can resume."""
    scheduler: str | None = None
    """The address of a Dask scheduler."""

    def __post_init__(self) -> None:
        lowest = {"memory_mb": 1, "window_frames": 3, "tile_px": MIN_TILE_PX, "threads": 1}
        for name, low in lowest.items():
            value = getattr(self, name)
            if value is not None and not low <= value < math.inf:
                raise ParameterError(
                    tr("{name} must be at least {low}, not {value}.").format(
                        name=name, low=low, value=value
                    )
                )
