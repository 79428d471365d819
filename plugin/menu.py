"""The E-LSD menu, under Plugins."""

from __future__ import annotations

from functools import partial
from html import escape
from pathlib import Path
from typing import Any, Callable

from qgis.core import Qgis, QgsApplication, QgsProcessingModelAlgorithm
from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction, QApplication, QMenu, QWidget

from ..common.translation import tr
from ..qgis_support import temporal
from ..qgis_support.icons import icon
from .next_step import suggested_parameters
from .player import Player
from .review.panel import ReviewPanel
from .sample_tour import SampleTour
from .setup_dialog import setup_dialog

_MODELS = Path(__file__).resolve().parent.parent / "models"
_DIALOG_HEIGHT_SHARE = 0.9
_DESIGNER_PX = (1200, 700)


class Menu:
    """The menu, which lists the steps in the order of the work, and the dialogs that it opens."""

    def __init__(self, iface: Any, player: Player, panel: ReviewPanel) -> None:
        self._iface = iface
        self._player = player
        self._panel = panel
        self._tour = SampleTour(iface, partial(self._open, "detect"))
        self._menu = menu = QMenu("E-LSD", iface.pluginMenu())
        menu.setObjectName("elsdMenu")
        menu.setIcon(icon())
        theme = QgsApplication.getThemeIcon

        self._add_algorithms("snapshot", "detect", "georeference")
        menu.addSeparator()
        _add(menu, "Review", icon("review"), tr("Watch and correct"), self._review)
        _add(menu, "Play", theme("/mActionPlay.svg"), tr("Play the selected layer"), self._play)
        menu.addSeparator()
        self._add_algorithms("track", "traffic", "flows", "speedmap", "render", "evaluate")
        menu.addSeparator()
        _add(menu, "Sample", icon("sample"), tr("Try on a sample scene"), self._tour.start)
        models = menu.addMenu(theme("/processingModel.svg"), tr("Example models"))
        for name, title in (
            ("video_to_traffic", tr("Video to traffic counts…")),
            ("detect_and_evaluate", tr("Detect, then evaluate…")),
        ):
            _add(models, name, QIcon(), title, partial(_open_model, name))
        _add(menu, "Setup", theme("/mActionOptions.svg"), tr("Check set-up…"), self._check_setup)
        iface.pluginMenu().addMenu(menu)

    def close(self) -> None:
        """Remove the menu and its set-up dialog."""
        self._tour.close()
        for dialog in self._iface.mainWindow().findChildren(QWidget, "elsdSetup"):
            dialog.close()
        self._iface.pluginMenu().removeAction(self._menu.menuAction())
        self._menu.deleteLater()

    def _add_algorithms(self, *names: str) -> None:
        for name in names:
            algorithm = QgsApplication.processingRegistry().algorithmById(f"elsd:{name}")
            if algorithm is not None:
                title = f"{algorithm.displayName()}…"
                _add(self._menu, name.title(), icon(name), title, partial(self._open, name))

    def _open(self, name: str, parameters: dict[str, Any] | None = None) -> QWidget:
        from qgis import processing

        if parameters is None:
            parameters = suggested_parameters(
                name, self._panel.detections, self._iface.activeLayer()
            )
        dialog = processing.createAlgorithmDialog(f"elsd:{name}", parameters)
        # At QGIS's own size, the pixel size and the outputs are out of sight.
        height = round(_DIALOG_HEIGHT_SHARE * self._iface.mainWindow().height())
        dialog.resize(dialog.width(), max(dialog.height(), height))
        if name == "render":
            dialog.algorithmFinished.connect(self._offer_film)
        dialog.show()
        return dialog

    def _offer_film(self, successful: bool, results: dict[str, Any]) -> None:
        """QGIS cannot show a film, and a temporary one is hard to find."""
        if successful:
            film = Path(results["OUTPUT"]).resolve()
            link = f'<a href="{escape(film.as_uri())}">{escape(film.name)}</a>'
            message = tr("The film is ready: {link}").format(link=link)
            self._iface.messageBar().pushMessage("E-LSD", message, Qgis.MessageLevel.Success, 0)

    def _review(self) -> None:
        self._panel.review(self._iface.activeLayer())

    def _play(self) -> None:
        timeline = temporal.timeline_of(self._iface.activeLayer())
        if timeline is None:
            message = tr("Select a video, detections or tracks that E-LSD made.")
            self._iface.messageBar().pushMessage("E-LSD", message, Qgis.MessageLevel.Info)
        else:
            self._player.play(timeline)

    def _check_setup(self) -> None:
        QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)  # importing numba takes seconds
        try:
            dialog = setup_dialog(self._iface.mainWindow())
        finally:
            QApplication.restoreOverrideCursor()
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.show()


def _add(menu: QMenu, name: str, picture: QIcon, title: str, slot: Callable[[], Any]) -> None:
    action = menu.addAction(picture, title)
    action.setObjectName(f"elsd{name}")
    action.triggered.connect(lambda: slot())  # without the `checked` argument


def _open_model(name: str) -> None:
    from processing.modeler.ModelerDialog import ModelerDialog

    # With no source path, Save asks for a new file and leaves the example as it is.
    model = QgsProcessingModelAlgorithm()
    model.fromFile(str(_MODELS / f"{name}.model3"))
    # QGIS 3.22 crashes on running a model that has no provider.
    model.setProvider(QgsApplication.processingRegistry().providerById("model"))
    designer = ModelerDialog.create(model)
    designer.resize(designer.size().expandedTo(QSize(*_DESIGNER_PX)))
    designer.show()
    if (whole_model := designer.findChild(QAction, "mActionZoomToItems")) is not None:
        whole_model.trigger()
