"""Makes the Temporal Controller wait for the map, so that playing shows every frame."""

from __future__ import annotations

from typing import Any, Callable

from qgis.PyQt.QtCore import QElapsedTimer, QTimer

from ..qgis_support import compat

_LOOK_AGAIN_MSECS = 30
_SHORTEST_WAIT_MSECS = 3  # a drawing that has been asked for starts after 1 ms
_NEVER_MSECS = 3_600_000


class Pacing:
    """Holds the controller's timer from each step until that frame has been drawn.

    QGIS steps by the clock and drops any drawing that the next step overtakes. On a busy
    computer that is every drawing.
    """

    def __init__(self, canvas: Any, is_our_clip: Callable[[], bool]) -> None:
        self._canvas, self._is_our_clip = canvas, is_our_clip
        self._controller = canvas.temporalController()
        self._ticks = self._controller.findChild(QTimer)
        self._since_step = QElapsedTimer()
        self._since_step.start()
        self._preview_msecs: int | None = None
        self._look = QTimer()
        self._look.setSingleShot(True)
        self._look.timeout.connect(self._go_on_if_drawn)
        canvas.temporalRangeChanged.connect(self._stepped)
        canvas.renderStarting.connect(self.hold)
        canvas.mapCanvasRefreshed.connect(self._drawn)

    def close(self) -> None:
        """Leave the controller to its own clock."""
        self._canvas.temporalRangeChanged.disconnect(self._stepped)
        self._canvas.renderStarting.disconnect(self.hold)
        self._canvas.mapCanvasRefreshed.disconnect(self._drawn)
        self._look.stop()
        self._show_unfinished_maps(True)
        if self._ticks is not None and self._is_playing:
            self._ticks.start(self._step_msecs)

    @property
    def _is_playing(self) -> bool:
        return bool(self._controller.animationState() != compat.PAUSED)

    @property
    def _step_msecs(self) -> int:
        return round(1000 / self._controller.framesPerSecond())

    def _stepped(self) -> None:
        self._since_step.start()
        self.hold()

    def hold(self) -> None:
        """If our clip is playing, let no step come before the map is drawn."""
        paced = self._ticks is not None and self._is_playing and self._is_our_clip()
        if paced:
            self._show_unfinished_maps(False)
            self._ticks.stop()
            self._look.start(_LOOK_AGAIN_MSECS)  # no drawing follows if drawing is switched off
        else:
            self._look.stop()

    def _drawn(self) -> None:
        if self._look.isActive():
            self._look.start(0)
        if not self._is_playing:
            self._show_unfinished_maps(True)

    def _go_on_if_drawn(self) -> None:
        if self._canvas.isDrawing() or not self._is_playing:
            self.hold()
        else:
            wait_msecs = self._step_msecs - self._since_step.elapsed()
            self._ticks.start(max(wait_msecs, _SHORTEST_WAIT_MSECS))

    def _show_unfinished_maps(self, show: bool) -> None:
        """A slow drawing is usually shown as it grows, which makes a video flicker."""
        if show and self._preview_msecs is not None:
            self._canvas.setMapUpdateInterval(self._preview_msecs)
            self._preview_msecs = None
        elif not show and self._preview_msecs is None:
            self._preview_msecs = self._canvas.mapUpdateInterval()
            self._canvas.setMapUpdateInterval(_NEVER_MSECS)
