"""The reports' pictures. They are drawn in background threads, so nothing here uses pyplot."""

from __future__ import annotations

import importlib
import io
import threading
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from ...common.errors import SetupError
from ...common.speed_classes import SPEED_CLASSES, UNKNOWN_SPEED
from ...common.translation import tr
from .page import Picture

# Okabe and Ito's colours, which stay apart for colour-blind readers.
_COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
_DASHES = ("-", "--", ":", "-.")
_SPEED_BIN_KMH, _MOST_SPEED_BINS = 5, 40
_MOST_MARKERS = 25
_MOST_IN_LEGEND = 14
_HISTOGRAM_BINS = 81
_LARGEST_PANEL_PX = 900
# Figures share matplotlib's parser for tick labels such as 10⁻³, and two runs may report at once.
_DRAWING = threading.Lock()

Series = Mapping[str, tuple[Any, Any]]


class FrameParts(NamedTuple):
    """One frame as D, B, S and E."""

    frame: np.ndarray
    background: np.ndarray
    foreground: np.ndarray
    residual: np.ndarray


def require_matplotlib(how_to_get_it: str = "python3 -m pip install matplotlib") -> None:
    """Raise `SetupError` unless reports can be drawn. Call it before the long work."""
    try:
        importlib.import_module("matplotlib.backends.backend_agg")
    except Exception as error:  # A build for another numpy raises more than ImportError.
        problem = tr("Reports need the Python package matplotlib. Install it, or skip the report.")
        raise SetupError(f"{problem}\n{how_to_get_it}") from error


def lines(series: Series, caption: str, *, whole_x: bool = False, **axis: Any) -> Picture | None:
    """A line for each name's (x, y). `axis` is passed to `Axes.set`. None if all are empty."""
    drawn = sum(len(x) > 0 for x, _ in series.values())
    if not drawn:
        return None
    figure = new_figure(5.2, 3.4)
    axes = figure.subplots()
    for index, (name, (x, y)) in enumerate(series.items()):
        # An empty series still takes its turn, so that a name has one colour in every plot.
        if not len(x):
            continue
        round_, colour = divmod(index, len(_COLOURS))
        axes.plot(
            x,
            y,
            label=name,
            color=_COLOURS[colour],
            linestyle=_DASHES[round_ % len(_DASHES)],
            marker="o" if len(x) <= _MOST_MARKERS else "",
            markersize=3,
        )
    _dress(axes, axis)
    if whole_x:
        axes.locator_params(axis="x", integer=True)
    if len(series) > 1 and drawn <= _MOST_IN_LEGEND:
        axes.legend(fontsize=8, framealpha=0.8, edgecolor="none")
    return picture_of(figure, caption)


def speed_colours(speeds_ms: np.ndarray) -> list[str]:
    """The colour of each speed's class."""
    limits = [low for low, _ in SPEED_CLASSES]
    classes = np.searchsorted(limits, 3.6 * np.nan_to_num(speeds_ms), side="right") - 1
    return [
        SPEED_CLASSES[index][1] if is_known else UNKNOWN_SPEED
        for index, is_known in zip(classes, np.isfinite(speeds_ms))
    ]


def speed_histogram(speeds_ms: np.ndarray) -> Picture | None:
    """How many tracks have each mean speed, in km/h. None if no speed is known."""
    speeds = 3.6 * speeds_ms[np.isfinite(speeds_ms)]
    if not len(speeds):
        return None
    step = _SPEED_BIN_KMH * (1 + speeds.max() // (_SPEED_BIN_KMH * _MOST_SPEED_BINS))
    counts = np.bincount((speeds // step).astype(int))
    middles = step * (np.arange(len(counts)) + 0.5)
    figure = new_figure(5.2, 3.4)
    axes = figure.subplots()
    axes.bar(middles, counts, 0.9 * step, color=speed_colours(middles / 3.6))
    _dress(axes, {"xlabel": "km/h", "ylabel": tr("Tracks"), "xlim": (0, None)})
    axes.locator_params(axis="y", integer=True)
    return picture_of(figure, tr("Mean speed of the tracks"))


def heat_map(
    values: np.ndarray, x: Sequence[float], y: Sequence[float], caption: str, **axis: Any
) -> Picture:
    """Scores from 0 to 1, a row for each of `y`, each written in its cell."""
    figure = new_figure(5.2, 3.4)
    axes = figure.subplots()
    axes.imshow(values, cmap="Blues", vmin=0, vmax=1, origin="lower", aspect="auto")
    for (row, column), value in np.ndenumerate(values):
        colour = "white" if value > 0.6 else "black"
        axes.text(column, row, f"{value:.2f}", ha="center", va="center", color=colour, fontsize=8)
    axes.set(xticks=range(len(x)), yticks=range(len(y)), **axis)
    axes.set_xticklabels([f"{value:.3g}" for value in x], fontsize=8)
    axes.set_yticklabels([f"{value:.3g}" for value in y], fontsize=8)
    return picture_of(figure, caption)


def convergence(histories: Mapping[str, Sequence[float]]) -> Picture | None:
    """The relative change of each objective from one iteration to the next."""
    series = {}
    for name, history in histories.items():
        values = np.asarray(history, np.float64)
        change = np.abs(np.diff(values)) / np.maximum(np.abs(values[1:]), np.finfo(float).tiny)
        series[name] = (np.arange(2, len(values) + 1)[change > 0], change[change > 0])
    return lines(
        series,
        tr("Convergence"),
        whole_x=True,
        xlabel=tr("Iteration"),
        ylabel=tr("Relative change of the objective"),
        yscale="log",
    )


def stop_criterion(criteria: Mapping[str, Sequence[float]]) -> Picture | None:
    """What each solver compares with its tolerance, by iteration."""
    series = {}
    for name, criterion in criteria.items():
        values = np.asarray(criterion, np.float64)
        shown = np.flatnonzero(np.isfinite(values) & (values > 0))
        series[name] = (shown + 1, values[shown])
    return lines(series, tr("Stop criterion"), whole_x=True, xlabel=tr("Iteration"), yscale="log")


def residual_histogram(residuals: Mapping[str, np.ndarray]) -> Picture | None:
    """The spread of E, on common bins. A method whose E is all zero has no line."""
    values = {name: part[np.isfinite(part)] for name, part in residuals.items()}
    reaches = {name: _reach(part, 99.9) for name, part in values.items()}
    reach = max(reaches.values(), default=0.0)
    edges = np.linspace(-reach, reach, _HISTOGRAM_BINS + 1)
    series: dict[str, tuple[Any, Any]] = dict.fromkeys(values, ((), ()))
    for name, part in values.items():
        if reaches[name] > 1e-3 * reach:
            share = 100 * np.histogram(part, edges)[0] / len(part)
            series[name] = ((edges[1:] + edges[:-1]) / 2, share)
    return lines(series, tr("Histogram of the residual E"), xlabel="E", ylabel=tr("% of pixels"))


def decomposition(parts: FrameParts, caption: str, *, in_a_row: bool = False) -> Picture:
    """D and B in grey on one scale; S and E each on its own, red above zero and blue below."""
    parts = central_part(parts)
    height, width = parts.frame.shape
    shown = parts.frame[np.isfinite(parts.frame)]
    black, white = np.percentile(shown, [0.5, 99.5]) if len(shown) else (0, 1)
    rows, columns = (1, 4) if in_a_row or height > width else (2, 2)
    panel_inches = 10.4 / columns * min(max(height / width, 0.2), 1.6)
    figure = new_figure(10.4, rows * (0.85 * panel_inches + 0.4))
    titles = (tr("Frame D"), tr("Background B"), tr("Foreground S"), tr("Residual E"))
    for index, axes in enumerate(figure.subplots(rows, columns).ravel()):
        part = parts[index]
        if index < 2:
            image = axes.imshow(part, cmap="gray", vmin=black, vmax=white)
        else:
            # Rounding errors in a part that is zero must not be stretched into a pattern.
            reach = max(_reach(part, 99.8), 1e-3 * (white - black)) or 1.0
            image = axes.imshow(part, cmap="RdBu_r", vmin=-reach, vmax=reach)
        axes.set(xticks=[], yticks=[])
        axes.set_title(titles[index], fontsize=10)
        bar = figure.colorbar(image, cax=axes.inset_axes([1.02, 0, 0.03, 1]))
        bar.ax.tick_params(labelsize=7)
    return picture_of(figure, caption, is_wide=True)


def decomposition_caption() -> str:
    """The usual caption for `decomposition`."""
    return tr("D = B + S + E. Of a large scene, only a part is shown.")


def central_part(parts: FrameParts) -> FrameParts:
    """A copy of the middle of a large frame: shrinking it would hide vehicles of a few pixels."""
    top, left = (max(0, (length - _LARGEST_PANEL_PX) // 2) for length in parts.frame.shape)
    middle = np.s_[top : top + _LARGEST_PANEL_PX, left : left + _LARGEST_PANEL_PX]
    return FrameParts(*(np.array(part[middle]) for part in parts))


def _dress(axes: Any, axis: Mapping[str, Any]) -> None:
    axes.set(axisbelow=True, **axis)
    axes.grid(color="#e4e8ec")
    for side in ("top", "right"):
        axes.spines[side].set_visible(False)


def _reach(values: np.ndarray, percentile: float) -> float:
    sizes = np.abs(values[np.isfinite(values)])
    return float(np.percentile(sizes, percentile) or sizes.max()) if len(sizes) else 0.0


def new_figure(width: float, height: float) -> Any:
    """An empty matplotlib figure, sized in inches."""
    require_matplotlib()
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from matplotlib.figure import Figure

    figure = Figure(figsize=(width, height), dpi=150, facecolor="white", constrained_layout=True)
    FigureCanvasAgg(figure)
    return figure


def picture_of(figure: Any, caption: str, *, is_wide: bool = False) -> Picture:
    """A finished figure as a picture for a page."""
    png = io.BytesIO()
    with _DRAWING:
        figure.canvas.print_png(png)
    return Picture(png.getvalue(), caption, is_wide)
