"""What QGIS calls to start and stop the plugin."""

from __future__ import annotations

from contextlib import ExitStack, closing
from typing import Any

from qgis.core import QgsApplication

from ..common.translation import set_translator
from .language import find_translator, interface_language
from .provider import ElsdProvider


class ElsdPlugin:
    """Adds the provider, and in desktop QGIS the menu and the panel, until `unload`."""

    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._provider: ElsdProvider | None = None
        self._undo = ExitStack()

    def initProcessing(self) -> None:
        if self._provider is not None:
            return
        set_translator(find_translator(interface_language()))
        self._undo.callback(set_translator, None)
        self._provider = ElsdProvider()
        registry = QgsApplication.processingRegistry()
        # A second copy of the plugin is refused, and must not remove the first one's provider.
        if registry.addProvider(self._provider):
            self._undo.callback(registry.removeProvider, "elsd")

    def initGui(self) -> None:
        self.initProcessing()  # first, since the panel imports parts of the algorithms
        from .arrivals import Arrivals
        from .keeping import Keeping
        from .menu import Menu
        from .player import Player
        from .review.panel import ReviewPanel

        player = self._undo.enter_context(closing(Player(self._iface)))
        panel = ReviewPanel(self._iface, player)
        self._undo.callback(panel.remove)
        self._undo.enter_context(closing(Arrivals(self._iface, player, panel.review)))
        self._undo.enter_context(closing(Menu(self._iface, player, panel)))
        self._undo.enter_context(closing(Keeping(self._iface)))

    def unload(self) -> None:
        self._undo.close()
        self._provider = None
