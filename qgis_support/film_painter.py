"""Draws a film's frame: the picture, its vehicles, a clock, a key to the speeds and a scale bar.

It paints on images alone, which Qt allows in any thread. Text is drawn as it is, never as markup.
"""

from __future__ import annotations

import math
from bisect import bisect_right
from datetime import timezone
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from qgis.PyQt.QtCore import QPointF, QRect, QRectF, Qt
from qgis.PyQt.QtGui import (
    QColor,
    QFont,
    QFontMetrics,
    QImage,
    QPainter,
    QPainterPath,
    QPen,
    QPolygonF,
)

from ..common.speed_classes import SPEED_CLASSES, UNKNOWN_SPEED
from ..common.translation import tr

if TYPE_CHECKING:
    from ..imagery.clip import FrameInfo
    from ..pipeline.viewing.marks import Mark
    from ..pipeline.viewing.pictures import Picture

_KMH = 3.6
_LOWEST_KMH = [lowest for lowest, _ in SPEED_CLASSES]
_COLOURS = [colour for _, colour in SPEED_CLASSES]
_SHADE = QColor(0, 0, 0, 170)
_TEXT_PER_FILM_PX = 1 / 60
_LEAST_TEXT_PX = 11


class FilmLook(NamedTuple):
    """What is the same in every frame of a film."""

    size: tuple[int, int]
    """The film's width and height in pixels."""
    zoom: float
    """Pixels of the film for each pixel of a picture."""
    pixel_size_m: float | None
    """Of a picture. With None the scale bar counts pixels."""
    title: str
    has_speeds: bool
    shows_speeds: bool
    shows_ids: bool


class FilmPainter:
    """Paints one frame after another in one `look`."""

    def __init__(self, look: FilmLook) -> None:
        self._look, self._font = look, QFont()
        self._em = max(round(max(look.size) * _TEXT_PER_FILM_PX), _LEAST_TEXT_PX)
        self._font.setPixelSize(self._em)
        self._metrics = QFontMetrics(self._font)
        self._line = self._metrics.height()
        self._pens = [QPen(QColor(c), self._em / 9) for c in (*_COLOURS, UNKNOWN_SPEED)]
        self._label = lru_cache(maxsize=2048)(self._outlined_text)
        self._footer = self._draw_footer()

    def paint(self, picture: Picture, marks: list[Mark]) -> np.ndarray:
        """The finished frame: uint8 (rows, columns, 3)."""
        (width, height), canvas = self._look.size, self._scaled(picture.bands)
        painter = QPainter(canvas)
        try:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._draw_vehicles(painter, marks)
            painter.drawImage(0, height - self._footer.height(), self._footer)
            painter.setFont(self._font)
            self._draw_caption(painter, 0, _clock(picture.info))
            if self._look.title:
                self._draw_caption(painter, 1, self._look.title)
        finally:
            painter.end()
        packed = canvas.convertToFormat(QImage.Format.Format_RGB888)
        data = packed.constBits().asstring(packed.bytesPerLine() * height)
        return (
            np.frombuffer(data, np.uint8)
            .reshape(height, -1)[:, : 3 * width]
            .reshape(height, width, 3)
        )

    def _scaled(self, bands: np.ndarray) -> QImage:
        _, rows, columns = bands.shape
        pixels = np.full((rows, columns, 4), 255, np.uint8)
        for channel in range(3):
            pixels[..., channel] = bands[channel % len(bands)]
        data = pixels.tobytes()
        image = QImage(data, columns, rows, 4 * columns, QImage.Format.Format_RGBX8888)
        zoom = self._look.zoom
        image = image.convertToFormat(QImage.Format.Format_RGB32).scaled(
            max(round(columns * zoom), 1),
            max(round(rows * zoom), 1),
            Qt.AspectRatioMode.IgnoreAspectRatio,
            Qt.TransformationMode.SmoothTransformation,
        )
        return image.copy(0, 0, *self._look.size)  # an odd side gains a black line

    def _draw_vehicles(self, painter: QPainter, marks: list[Mark]) -> None:
        look, zoom, rings = self._look, self._look.zoom, []
        for mark in marks:
            x, y = mark.x * zoom, mark.y * zoom
            if not (0 <= x < look.size[0] and 0 <= y < look.size[1]):
                continue
            radius = max(0.75 * mark.size * zoom, self._em / 3)
            painter.setPen(self._pens[_speed_class(mark.speed_ms)])
            painter.drawEllipse(QPointF(x, y), radius, radius)
            trail = _up_to_ring([(a * zoom, b * zoom) for a, b in mark.trail], radius)
            if trail:
                painter.drawPolyline(QPolygonF([QPointF(*point) for point in trail]))
            rings.append((mark, x, y, radius))
        # Older tracks come first, so that labels do not take turns where they meet.
        taken: list[QRect] = []
        for mark, x, y, radius in sorted(rings, key=lambda ring: ring[0].track_id or 0):
            words = [f"#{mark.track_id}"] if look.shows_ids and mark.track_id is not None else []
            if look.shows_speeds and not math.isnan(mark.speed_ms):
                words.append(f"{mark.speed_ms * _KMH:.0f}")
            if words:
                label = self._label(" ".join(words))
                box = label.rect().translated(
                    round(x + 0.7 * radius), round(y - 0.7 * radius) - self._em
                )
                box.moveTo(min(box.left(), look.size[0] - box.width()), max(box.top(), 0))
                if not any(map(box.intersects, taken)):
                    taken.append(box)
                    painter.drawImage(box.topLeft(), label)

    def _outlined_text(self, text: str) -> QImage:
        image = _clear_image(self._metrics.horizontalAdvance(text) + 4, self._em + 2)
        outline = QPainterPath()
        outline.addText(2, self._em - 2, self._font, text)
        painter = QPainter(image)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.strokePath(outline, QPen(_SHADE, 3))
        painter.fillPath(outline, QColor("white"))
        painter.end()
        return image

    def _draw_caption(self, painter: QPainter, line: int, text: str) -> None:
        room = self._look.size[0] - self._em
        text = self._metrics.elidedText(" ".join(text.split()), Qt.TextElideMode.ElideRight, room)
        top = line * self._line
        painter.fillRect(
            0, top, self._metrics.horizontalAdvance(text) + self._em, self._line, _SHADE
        )
        painter.setPen(QColor("white"))
        painter.drawText(self._em // 2, top + self._metrics.ascent(), text)

    def _draw_footer(self) -> QImage:
        """The key to the speeds at the left, if it fits, and the scale bar at the right."""
        look, em, middle = self._look, self._em, self._line / 2 + 2
        footer = _clear_image(look.size[0], self._line + 4)
        footer.fill(_SHADE)
        painter, baseline = QPainter(footer), self._metrics.ascent() + 2
        painter.setFont(self._font)
        painter.setPen(QColor("white"))
        length_px, text = scale_bar(look.size[0], look.zoom, look.pixel_size_m)
        left = look.size[0] - em // 2 - round(length_px)
        painter.fillRect(QRectF(left, middle - em / 8, length_px, em / 4), QColor("white"))
        left -= self._metrics.horizontalAdvance(text) + em // 2
        painter.drawText(left, baseline, text)
        texts = [f"{low}+" for low in _LOWEST_KMH]
        texts[-1] += " km/h"
        widths = [self._metrics.horizontalAdvance(each) + 3 * em // 2 for each in texts]
        if look.has_speeds and sum(widths) + em < left:
            x = em // 2
            for colour, each, width in zip(_COLOURS, texts, widths):
                painter.fillRect(QRectF(x, middle - em / 3, em * 2 / 3, em * 2 / 3), QColor(colour))
                painter.drawText(x + em, baseline, each)
                x += width
        painter.end()
        return footer


def scale_bar(film_width: int, zoom: float, pixel_size_m: float | None) -> tuple[float, str]:
    """A round length of up to a fifth of the film's width: in the film's pixels, and in words."""
    per_film_px = (pixel_size_m or 1) / zoom
    most = film_width / 5 * per_film_px
    power = 10.0 ** math.floor(math.log10(most))
    length = power * max(step for step in (1, 2, 5) if step == 1 or step * power <= most)
    if not pixel_size_m:
        return length / per_film_px, f"{length:g} px"
    return length / per_film_px, f"{length / 1000:g} km" if length >= 1000 else f"{length:g} m"


def _clock(frame: FrameInfo) -> str:
    parts = [tr("Frame {number}").format(number=frame.number)]
    if frame.time is not None:
        time = frame.time.astimezone(timezone.utc)
        parts.append(f"{time:%Y-%m-%d %H:%M:%S}.{time.microsecond // 100_000} UTC")
    elif frame.seconds is not None:
        parts.append(f"{frame.seconds:.1f} s")
    return " · ".join(parts)


def _speed_class(speed_ms: float) -> int:
    """The index of its colour; −1 if it is not known."""
    return bisect_right(_LOWEST_KMH, speed_ms * _KMH) - 1 if speed_ms >= 0 else -1


def _up_to_ring(trail: list[tuple[float, float]], radius: float) -> list[tuple[float, float]]:
    """The trail as far as the ring around its end, so that it does not hide the vehicle."""
    x, y = trail[-1]
    for count in range(len(trail) - 1, 0, -1):
        a, b = trail[count - 1]
        share = radius / max(math.hypot(a - x, b - y), 1e-9)
        if share < 1:
            return [*trail[:count], (x + (a - x) * share, y + (b - y) * share)]
    return []


def _clear_image(width: int, height: int) -> QImage:
    image = QImage(width, height, QImage.Format.Format_ARGB32_Premultiplied)
    image.fill(0)
    return image
