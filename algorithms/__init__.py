"""The Processing algorithms: parameters in, one pipeline call, layers out."""

from __future__ import annotations

from .base import ElsdAlgorithm
from .buildstack import BuildStackAlgorithm
from .compare import CompareAlgorithm
from .decompose import DecomposeAlgorithm
from .detect import DetectAlgorithm
from .evaluate import EvaluateAlgorithm
from .exportmot import ExportMotAlgorithm
from .extract import ExtractAlgorithm
from .flows import FlowsAlgorithm
from .georeference import GeoreferenceAlgorithm
from .render import RenderAlgorithm
from .sample import SampleAlgorithm
from .snapshot import SnapshotAlgorithm
from .speedmap import SpeedMapAlgorithm
from .track import TrackAlgorithm
from .traffic import TrafficAlgorithm

ALGORITHMS: list[type[ElsdAlgorithm]] = [
    DetectAlgorithm,
    GeoreferenceAlgorithm,
    DecomposeAlgorithm,
    ExtractAlgorithm,
    SnapshotAlgorithm,
    BuildStackAlgorithm,
    RenderAlgorithm,
    SampleAlgorithm,
    EvaluateAlgorithm,
    ExportMotAlgorithm,
    TrackAlgorithm,
    TrafficAlgorithm,
    FlowsAlgorithm,
    SpeedMapAlgorithm,
    CompareAlgorithm,
]
