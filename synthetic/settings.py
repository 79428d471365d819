"""What can be chosen about the synthetic scene. The dialog reads this too: no scipy here."""

from __future__ import annotations

from dataclasses import dataclass

from ..common.errors import ParameterError
from ..common.translation import tr

RANGES = {
    "width": (32, 12_000),
    "height": (32, 12_000),
    "frames": (1, 10_000),
    "vehicles": (0, 1_000_000),
    "seed": (0, 2**31 - 1),
    "noise": (0, 50),
    "jitter_px": (0, 20),
    "drift_px": (0, 500),
    "light_change": (-0.9, 0.9),
    "blur_px": (0.5, 3),
    "frame_rate": (0.1, 100),
    "pixel_size_m": (0.25, 2),
}


@dataclass(frozen=True)
class SceneSettings:
    """What the scene looks like. The same settings give the same pixels."""

    width: int = 480
    height: int = 320
    frames: int = 40
    vehicles: int | None = None  # on the roads at once, a few just out of sight; None: by area
    seed: int = 1
    noise: float = 2.0  # standard deviation, in grey levels
    jitter_px: float = 0.3  # standard deviation of each frame's own shake
    drift_px: float = 2.0  # steady movement of the view, first frame to last
    light_change: float = 0.1  # change of brightness, first frame to last, as a share
    blur_px: float = 0.65  # standard deviation of the sensor's Gaussian blur
    frame_rate: float = 10.0
    pixel_size_m: float = 1.0

    def __post_init__(self) -> None:
        for name, (low, high) in RANGES.items():
            value = getattr(self, name)
            if value is not None and not low <= value <= high:
                raise ParameterError(
                    tr("{name} must be between {low} and {high}, not {value}.").format(
                        name=name, low=low, high=high, value=value
                    )
                )
