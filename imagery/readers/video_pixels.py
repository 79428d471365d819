"""The raw form in which ffmpeg hands over a pixel format without losing depth."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np

from ...geo.window import Window
from ..colour import Colour, check_band, to_colour, to_grey
from ..frame_source import Decoded
from .video_probe import VideoFacts

_PLANAR_DEPTHS = (8, 9, 10, 12, 14, 16)
_PLANAR_YUV = re.compile(r"yuvj?\d{3}p(\d+le)?")
_DEPTH = re.compile(r"(?:(?:gray|ya|gbra?p|\d{3}p)|^[py][024](?=1\d))(\d+)")
# The shares of red and of blue in the luma, by ffmpeg's name. Untagged video is taken as BT.601.
_LUMA_SHARES = {"bt709": (0.2126, 0.0722), "bt2020nc": (0.2627, 0.0593)}
_BT601 = (0.299, 0.114)


@dataclass(frozen=True)
class RawFormat:
    """The pixel format and the filter to ask of ffmpeg, and how to read what it then sends."""

    pixel_format: str
    filter: str
    dtype: np.dtype
    planes: int
    channels: tuple[int, ...]
    """Which planes are grey and alpha, or red, green, blue and alpha."""
    band: int | None
    black_and_gain: tuple[float, float] | None = None
    yuv_to_rgb: tuple[np.ndarray, np.ndarray] | None = None
    """A matrix and an offset, where the first three planes are Y, Cb and Cr."""

    def frame_bytes(self, width: int, height: int) -> int:
        """The size of one frame in the pipe."""
        return width * height * self.planes * self.dtype.itemsize

    def convert(
        self, data: bytes, width: int, height: int, window: Window, in_colour: bool
    ) -> Decoded:
        """A window of the frame that `data` holds."""
        samples = np.frombuffer(data, self.dtype)
        if self.pixel_format.startswith(("rgb", "ya")):
            samples = samples.reshape(height, width, self.planes)[window.slices]
        else:
            planes = samples.reshape(self.planes, height, width)
            parts = [planes[channel][window.slices] for channel in self.channels]
            samples = np.stack(parts, -1) if len(parts) > 1 else parts[0][..., None]
        pixels = to_grey(samples, self.band)
        if self.black_and_gain:
            pixels -= self.black_and_gain[0]
            pixels *= self.black_and_gain[1]
        colour = to_colour(samples, self.band) if in_colour else None
        if self.yuv_to_rgb:
            colour = Colour(np.moveaxis(planes[:3], 0, -1)[window.slices], *self.yuv_to_rgb)
        return Decoded(window, pixels, colour)


def stretch_filter(facts: VideoFacts) -> str:
    """The filter that makes pixels square, and keeps their format and range of values."""
    if not facts.is_stretched:
        return "null"
    scale = f"scale={facts.width}:{facts.height}:flags=bicubic+accurate_rnd"
    if not facts.pixel_format.startswith("yuv"):
        return scale
    levels = "pc" if facts.is_full_range or facts.pixel_format.startswith("yuvj") else "tv"
    return f"{scale}:in_range={levels}:out_range={levels},format={facts.pixel_format}"


def raw_format(facts: VideoFacts, name: str, band: int | None, in_colour: bool) -> RawFormat:
    """The raw form for a video. Unless it is wanted `in_colour`, YUV gives only its luma."""
    stored = facts.pixel_format
    match = _DEPTH.search(stored)
    depth = int(match[1]) if match else 16 if re.search("48|64|16|f32|xyz|x2", stored) else 8
    depth = next((each for each in _PLANAR_DEPTHS if each >= depth), 16)
    dtype = np.dtype("<u2" if depth > 8 else "u1")
    suffix = f"{depth}le" if depth > 8 else ""
    has_alpha = bool(re.search("yuva|ayuv|^ya|gbrap|rgba|bgra|argb|abgr|pal8", stored))
    is_grey = stored.startswith(("gray", "ya", "mono"))
    check_band(name, band, 1 if is_grey else 3)
    if stored.startswith("grayf"):
        return RawFormat("grayf32le", "null", np.dtype("<f4"), 1, (0,), None)
    if is_grey and has_alpha:
        return RawFormat("ya16le" if depth > 8 else "ya8", "null", dtype, 2, (0, 1), None)
    if is_grey:
        return RawFormat("gray" + suffix, "null", dtype, 1, (0,), None)
    if band is None and not re.search("rgb|bgr|gbr|pal|bayer|xyz", stored):
        # The luma plane is the luminance. ffmpeg would stretch limited range by rounding.
        limited = None
        if not (facts.is_full_range or stored.startswith("yuvj")):
            limited = (16.0 * 2 ** (depth - 8), (2**depth - 1) / (219 * 2 ** (depth - 8)))
        planar = ("yuva444p" if has_alpha else "yuv444p") + suffix
        unpack = f"scale=in_range=tv:out_range=tv,format={planar}"  # equal ranges: no stretch
        to_rgb = _yuv_to_rgb(facts.colour_space, depth, bool(limited)) if in_colour else None
        if has_alpha:
            return RawFormat(planar, unpack, dtype, 4, (0, 3), None, limited, to_rgb)
        if in_colour and stored.startswith("yuvj"):
            return RawFormat("yuvj444p", "null", dtype, 3, (0,), None, None, to_rgb)
        if in_colour:
            return RawFormat(planar, unpack, dtype, 3, (0,), None, limited, to_rgb)
        luma = "extractplanes=y" if _PLANAR_YUV.fullmatch(stored) else unpack + ",extractplanes=y"
        return RawFormat("gray" + suffix, luma, dtype, 1, (0,), None, limited)
    planes = 3 + has_alpha
    if depth == 8:
        return RawFormat("rgba" if has_alpha else "rgb24", "null", dtype, planes, (), band)
    planar = ("gbrap" if has_alpha else "gbrp") + suffix
    return RawFormat(planar, "null", dtype, planes, (2, 0, 1, 3)[:planes], band)


def _yuv_to_rgb(colour_space: str, depth: int, is_limited: bool) -> tuple[np.ndarray, np.ndarray]:
    """Limited range has Y from 16 to 235 and chroma from 16 to 240, at 8 bits (ITU-R BT.601)."""
    red, blue = _LUMA_SHARES.get(colour_space, _BT601)
    luma = np.array([red, 1 - red - blue, blue])
    cb, cr = ([0, 0, 1] - luma) / (2 - 2 * blue), ([1, 0, 0] - luma) / (2 - 2 * red)
    from_rgb = np.column_stack([luma, cb, cr])
    step = 2 ** (depth - 8)
    spans = np.array([219, 224, 224]) * step / (2**depth - 1) if is_limited else np.ones(3)
    zero = np.array([16 * is_limited, 128, 128]) * step
    matrix = np.linalg.inv(from_rgb * spans)
    return matrix, -zero @ matrix
