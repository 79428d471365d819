"""What a user can choose about detection. Importing this needs no scipy."""

from __future__ import annotations

import math
from dataclasses import dataclass

from ..common.errors import ParameterError
from ..common.translation import tr
from . import constants as c

__all__ = ["DetectionSettings"]

RULES = ("noise", "plain")
SHAPES = ("outline", "box")
POLARITIES = ("any", "brighter", "darker")


@dataclass(frozen=True)
class DetectionSettings:
    """How objects are found and linked.

    Attributes:
        sensitivity: From 0 (only the clearest vehicles) to 1 (the faintest, and more false alarms).
        min_area_px: The smallest object kept; None is automatic.
        max_area_px: The largest object kept; None is automatic.
        rule: "noise" scores each pixel against its own noise; "plain" is one threshold on |S|.
        threshold: The plain rule's threshold in the input's units; None derives it from the data.
        tracking: Link objects into tracks, and keep only those that travel.
        shape: "outline" or "box".
        pixel_size_m: A pixel's size on the ground in metres, if known.
        frame_interval_s: The seconds from one frame number to the next, if known.
        polarity: "any", or only movers that are "brighter" or "darker" than the ground.
        vehicle_length_px: A car's length. None takes it from the pixel size, or measures it.

    Raises:
        ParameterError: If a value is out of range.

    Example:
        >>> from elsd.pipeline import detect
        >>> bright = DetectionSettings(polarity="brighter", shape="box")
        >>> {len(car.ring) for car in detect("sample.tif", detection=bright).detections}
        {5}
    """

    sensitivity: float = 0.5
    min_area_px: float | None = None
    max_area_px: float | None = None
    rule: str = "noise"
    threshold: float | None = None
    tracking: bool = True
    shape: str = "outline"
    pixel_size_m: float | None = None
    frame_interval_s: float | None = None
    polarity: str = "any"
    vehicle_length_px: float | None = None

    def __post_init__(self) -> None:
        if not 0 <= self.sensitivity <= 1:
            raise ParameterError(
                tr("Sensitivity must be from 0 to 1, not {value}.").format(value=self.sensitivity)
            )
        for name, choices in (("rule", RULES), ("shape", SHAPES), ("polarity", POLARITIES)):
            if getattr(self, name) not in choices:
                raise ParameterError(
                    tr("{name} must be one of {choices}, not {value}.").format(
                        name=name, choices=", ".join(choices), value=getattr(self, name)
                    )
                )
        for name in ("min_area_px", "threshold"):
            value = getattr(self, name)
            if value is not None and not 0 <= value < math.inf:
                raise ParameterError(
                    tr("{name} must be zero or more, not {value}.").format(name=name, value=value)
                )
        for name in ("max_area_px", "pixel_size_m", "frame_interval_s", "vehicle_length_px"):
            value = getattr(self, name)
            if value is not None and not 0 < value < math.inf:
                raise ParameterError(
                    tr("{name} must be more than zero, not {value}.").format(name=name, value=value)
                )
        if (self.min_area_px or 0) > (self.max_area_px or math.inf):
            raise ParameterError(
                tr("The smallest area ({low} px) is above the largest ({high} px).").format(
                    low=self.min_area_px, high=self.max_area_px
                )
            )

    @property
    def strictness(self) -> float:
        """The factor on every automatic threshold: 2 at sensitivity 0, and 1/2 at 1."""
        return 2.0 ** (1 - 2 * self.sensitivity)

    @property
    def least_confidence(self) -> float:
        """What a track needs: 0.75 at sensitivity 0, 0.5 by default, and 0.25 at 1."""
        return 0.75 - self.sensitivity / 2

    @property
    def least_odds(self) -> float:
        """The log odds against clutter that a track needs for that confidence."""
        return 2 * c.TRACK_ODDS * self.least_confidence

    @property
    def car_px(self) -> float | None:
        """A car's length in pixels, if it is given or follows from the pixel size."""
        from_scale = c.CAR_LENGTH_M / self.pixel_size_m if self.pixel_size_m else None
        return self.vehicle_length_px or from_scale

    @property
    def working_pixel(self) -> float:
        """How many of the frames' pixels the detector makes one of its own: ½, 1, 2, 3, …

        Smoothing would merge the smallest cars with their neighbours, so their frames are enlarged.
        """
        cars = (self.car_px or c.WORKING_LENGTH_PX) / c.WORKING_LENGTH_PX
        return 0.5 if cars < 0.5**0.5 and self.rule != "plain" else max(1, round(cars))

    def top_speed_px(self, car_px: float) -> float:
        """The most pixels that anything is taken to move in a frame."""
        usual = c.TOP_SPEED * max(car_px, c.WORKING_LENGTH_PX)
        if not (self.frame_interval_s and self.pixel_size_m):
            return usual
        # A known scale only widens the search, since it may be a user's guess.
        return min(
            max(c.TOP_SPEED_MS * self.frame_interval_s / self.pixel_size_m, usual), 3 * usual
        )
