"""The job: read, stabilise, decompose, detect and track. It needs GDAL, and no QGIS."""

from ..common.errors import Cancelled, ElsdError
from ..common.feedback import Feedback
from ..detection.settings import DetectionSettings
from ..imagery.clip import ClipOptions
from ..traffic.tracks import Track
from .detecting import detect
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
