"""The job: read, stabilise, decompose, detect and track. It needs GDAL, and no QGIS.

docs/python.md is the reference. Without GDAL's bindings this package still imports, and `detect`
says how to get them.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NoReturn

from ..common.errors import Cancelled, ElsdError, SetupError
from ..common.feedback import Feedback
from ..common.translation import tr
from ..detection.settings import DetectionSettings
from ..imagery.clip import ClipOptions
from .records import Detection, DetectResult
from .settings import Region, RunSettings, SolverSettings

__all__ = [
    "Cancelled",
    "ClipOptions",
    "DetectResult",
    "Detection",
    "DetectionSettings",
    "ElsdError",
    "Feedback",
    "Region",
    "RunSettings",
    "SolverSettings",
    "Track",
    "detect",
]


def _gdal_fault() -> str | None:
    try:
        # gdal_array is what pip leaves out when it builds the bindings without numpy.
        from osgeo import gdal, gdal_array  # noqa: F401
    except ImportError as error:
        return str(error)
    return None


def _needs_gdal(*arguments: Any, **options: Any) -> NoReturn:
    raise SetupError(
        tr(
            "E-LSD needs GDAL's Python bindings, which cannot be loaded: {cause}. They must match "
            "the GDAL library, so get them with it. With conda: conda install -c conda-forge gdal. "
            "On Debian or Ubuntu: apt install python3-gdal, and make the virtual environment with "
            "--system-site-packages. On Windows: use the Python of the OSGeo4W Shell."
        ).format(cause=_gdal_fault())
    )


if TYPE_CHECKING or _gdal_fault() is None:
    from ..traffic.tracks import Track
    from .detecting import detect
else:
    detect = Track = _needs_gdal
