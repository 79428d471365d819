"""The reports' maps: tracks coloured by speed, on the background or among counting places."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ...common.speed_classes import SPEED_CLASSES
from ...common.translation import tr
from .page import Picture
from .plots import new_figure, picture_of, speed_colours

_WIDTH_INCHES, _TALLEST_INCHES = 10.4, 8.0
_MOST_VERTICES = 40  # of one track, which is more than a page can show
_MOST_ARROWHEADS = 400
_INK = "#1c2430"


def tracks_on_background(
    paths: Sequence[np.ndarray],
    speeds_ms: np.ndarray,
    background: np.ndarray | None,
    pixel_size_m: float | None,
) -> Picture | None:
    """Tracks over the scene. None if there is neither.

    Args:
        paths: Each track's (n, 2) points, in the pixels of `background`, with y down.
        speeds_ms: Each track's speed, or NaN.
        background: A grey image, NaN where it is missing.
        pixel_size_m: The ground size of those pixels, for a scale bar.
    """
    if background is None or not np.isfinite(background).any():
        if not paths:
            return None
        figure, axes = _map_axes(*_bounds(paths))
    else:
        rows, columns = background.shape
        figure, axes = _map_axes(np.zeros(2), np.array([columns, rows]))
        black, white = np.nanpercentile(background, [0.5, 99.5])
        # White is shown as light grey, so that the colours stand out on roofs too.
        levels = {"vmin": black, "vmax": white + 0.25 * (white - black) + 1e-9}
        axes.imshow(background, cmap="gray", extent=(0, columns, rows, 0), **levels)
    axes.set_ylim(sorted(axes.get_ylim(), reverse=True))
    _draw_tracks(axes, paths, speeds_ms, opacity=1.0)
    _draw_scale_bar(axes, pixel_size_m, "m")
    return picture_of(figure, tr("Tracks, coloured by mean speed"), is_wide=True)


def places_among_tracks(
    paths: Sequence[np.ndarray],
    speeds_ms: np.ndarray,
    outlines: Mapping[int, Sequence[np.ndarray]],
    arrows: Sequence[tuple[np.ndarray, int]],
    *,
    are_directed: bool,
    unit: str,
) -> Picture | None:
    """Numbered lines or zones among the tracks, all on one plane with y up. None with no tracks.

    Args:
        paths: Each track's (n, 2) points.
        speeds_ms: Each track's speed, or NaN.
        outlines: The parts of each place, by its number.
        arrows: Flows, each as its two ends and its count. With any, the map shows just those.
        are_directed: Show which way each outline was drawn.
        unit: The plane's unit, for a scale bar.
    """
    if not paths:
        return None
    parts = [part for each in outlines.values() for part in each]
    low, high = _bounds(paths)
    if arrows:
        low, high = _bounds([np.clip(part, low, high) for part in parts], margin=0.08)
    figure, axes = _map_axes(low, high)
    _draw_tracks(axes, paths, speeds_ms, opacity=0.35 if arrows else 0.8)
    for number, each in outlines.items():
        for part in each:
            axes.plot(*part.T, color=_INK, linewidth=1.6)
            if are_directed and len(part) > 1:
                _draw_arrow(axes, part[-2], part[-1], _INK, 1.6)
        if each:
            # Places meet at their ends and corners, and the traffic passes a gate's middle.
            shown = np.clip(each[0], low, high)
            middle = (shown.min(axis=0) + shown.max(axis=0)) / 2
            at = 0.85 * shown[0] + 0.15 * shown[:2][-1] if are_directed else middle
            _draw_label(axes, at, number, "circle", _INK)
    most = max((count for _, count in arrows), default=1)
    for (start, end), count in arrows:
        _draw_arrow(axes, start, end, "#6a3d9a", 1 + 4 * count / most)
        _draw_label(axes, start + 0.3 * (end - start), count, "round", "#6a3d9a")
    _draw_scale_bar(axes, 1.0, unit)
    caption = tr("Places by number, and the vehicles between them")
    return picture_of(figure, caption if arrows else tr("Places by number"), is_wide=True)


def _bounds(paths: Sequence[np.ndarray], margin: float = 0.04) -> tuple[np.ndarray, np.ndarray]:
    points = np.concatenate(paths)
    low, high = np.nanmin(points, axis=0), np.nanmax(points, axis=0)
    pad = margin * max((high - low).max(), 1.0)
    return low - pad, high + pad


def _map_axes(low: np.ndarray, high: np.ndarray) -> tuple[Any, Any]:
    width, height = high - low
    inches = np.clip(_WIDTH_INCHES * height / width, 1.5, _TALLEST_INCHES)
    figure = new_figure(_WIDTH_INCHES, float(inches) + 0.4)
    axes = figure.subplots()
    axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), xticks=[], yticks=[], aspect="equal")
    axes.autoscale(False)
    for spine in axes.spines.values():
        spine.set_color("#dde2e8")
    return figure, axes


def _draw_tracks(
    axes: Any, paths: Sequence[np.ndarray], speeds_ms: np.ndarray, opacity: float
) -> None:
    from matplotlib.collections import LineCollection
    from matplotlib.lines import Line2D

    if not paths:
        return
    thinned = [path[np.linspace(0, len(path) - 1, _MOST_VERTICES).astype(int)] for path in paths]
    colours, is_crowded = speed_colours(speeds_ms), len(paths) > _MOST_ARROWHEADS
    width = 0.5 if is_crowded else 1.0
    axes.add_collection(LineCollection(thinned, colors=colours, linewidths=width, alpha=opacity))
    if not is_crowded:
        ends = np.array([path[-1] for path in thinned])
        ways = ends - np.array([path[-_MOST_VERTICES // 4] for path in thinned])
        ways /= np.maximum(np.hypot(*ways.T), 1e-9)[:, None]
        head = {"width": 0.016, "headwidth": 4, "headlength": 5, "headaxislength": 5, "scale": 12}
        placing = {"angles": "xy", "units": "inches", "scale_units": "inches", "pivot": "middle"}
        axes.quiver(*ends.T, *ways.T, color=colours, alpha=opacity, **head, **placing)
    if np.isfinite(speeds_ms).any():
        limits = [low for low, _ in SPEED_CLASSES]
        labels = [f"{low}–{high}" for low, high in zip(limits, limits[1:])]
        axes.legend(
            [Line2D([], [], color=colour, linewidth=3) for _, colour in SPEED_CLASSES],
            [*labels, f"≥ {limits[-1]} km/h"],
            loc="upper center",
            bbox_to_anchor=(0.5, 0),
            ncol=len(limits),
            fontsize=9,
            frameon=False,
        )


def _draw_arrow(axes: Any, start: np.ndarray, end: np.ndarray, colour: str, width: float) -> None:
    style = {"arrowstyle": "-|>", "color": colour, "linewidth": width, "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", end, start, arrowprops={**style, "mutation_scale": 14}).set_in_layout(False)


def _draw_label(axes: Any, point: np.ndarray, number: int, shape: str, colour: str) -> None:
    box = {"boxstyle": f"{shape},pad=0.25", "facecolor": colour, "edgecolor": "white"}
    text = {"color": "white", "fontsize": 9, "ha": "center", "va": "center", "zorder": 5}
    axes.text(*point, str(number), bbox=box, **text).set_in_layout(False)


def _draw_scale_bar(axes: Any, scale: float | None, unit: str) -> None:
    """`scale` is the length in `unit` of one step along the axes."""
    if not scale:
        return
    across = abs(np.diff(axes.get_xlim())[0]) * scale
    power = 10 ** math.floor(math.log10(across / 5))
    length = max(step * power for step in (1, 2, 5) if step * power <= across / 5 * 1.001)
    on_axes = {"transform": axes.transAxes, "zorder": 6}
    for colour, width in (("white", 5), (_INK, 2)):
        axes.plot([0.02, 0.02 + length / across], [0.03] * 2, color=colour, lw=width, **on_axes)
    box = {"boxstyle": "square,pad=0.15", "facecolor": "white", "edgecolor": "none"}
    label = f"{length:g} {unit}"
    axes.text(0.03 + length / across, 0.03, label, fontsize=8, va="center", bbox=box, **on_axes)
