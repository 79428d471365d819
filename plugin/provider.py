"""The Processing provider, `elsd`."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .. import __version__
from ..common.translation import tr
from ..qgis_support import icons, settings, threads


class ElsdProvider(QgsProcessingProvider):
    """Offers the algorithms to the toolbox, the modeler and qgis_process."""

    def id(self) -> str:
        return "elsd"

    def name(self) -> str:
        return "E-LSD"

    def longName(self) -> str:
        return tr("E-LSD: moving vehicles in satellite video")

    def versionInfo(self) -> str:
        return __version__

    def icon(self) -> QIcon:
        return icons.icon()

    def svgIconPath(self) -> str:
        return icons.icon_path()

    def load(self) -> bool:
        settings.register(self.name())
        threads.watch_tasks()
        self.refreshAlgorithms()
        return True

    def unload(self) -> None:
        settings.unregister(self.name())
        threads.unwatch_tasks()

    def loadAlgorithms(self) -> None:
        from ..algorithms import ALGORITHMS

        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
