"""Offers to store temporary results with a saved project, in which they would come back empty."""

from __future__ import annotations

import itertools
import shutil
from html import escape
from pathlib import Path
from typing import Any

from qgis.core import (
    Qgis,
    QgsDataProvider,
    QgsMapLayer,
    QgsProcessingUtils,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QApplication, QPushButton

from ..algorithms.layers.sinks import copy_layer
from ..common.errors import ElsdError
from ..common.outputs import atomic_path, check_writable
from ..common.translation import tr
from ..qgis_support import temporal
from ..qgis_support.crs import drop_stand_in
from ..qgis_support.presentation import kind_of
from ..qgis_support.style_files import file_of
from .review.track_follower import save_edits


class Keeping:
    """Makes the offer in the message bar, each time that a project with such results is saved."""

    def __init__(self, iface: Any) -> None:
        self._bar = iface.messageBar()
        self._offer: Any = None
        QgsProject.instance().projectSaved.connect(self._make_offer)
        QgsProject.instance().cleared.connect(self._withdraw)

    def close(self) -> None:
        """Stop watching."""
        QgsProject.instance().projectSaved.disconnect(self._make_offer)
        QgsProject.instance().cleared.disconnect(self._withdraw)
        self._withdraw()

    def _withdraw(self) -> None:
        if self._offer is not None and not sip.isdeleted(self._offer):
            self._bar.popWidget(self._offer)
        self._offer = None

    def _make_offer(self) -> None:
        self._withdraw()
        project = QgsProject.instance()
        if not temporary_results(project):
            return
        text = tr("Some results are temporary, and will be lost when the project is closed.")
        self._offer = self._bar.createMessage("E-LSD", text)
        if project.projectStorage() is None:  # a file, and not a database
            button = QPushButton(tr("Keep them"), objectName="elsdKeep")
            button.setToolTip(tr("Store them in a folder beside the project, and save it again."))
            button.clicked.connect(self._keep)
            self._offer.layout().addWidget(button)
        self._bar.pushWidget(self._offer, Qgis.MessageLevel.Warning, 0)

    def _keep(self) -> None:
        project = QgsProject.instance()
        file = Path(project.absoluteFilePath())
        QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
        try:
            keep(temporary_results(project), file.with_name(f"{file.stem}_results"))
            problem = "" if project.write() else project.error()
        except ElsdError as error:
            problem = str(error)
        finally:
            QApplication.restoreOverrideCursor()
        if problem:
            self._bar.pushCritical("E-LSD", escape(problem))


def temporary_results(project: QgsProject) -> list[QgsMapLayer]:
    """Our layers that lie in memory, or in the folder that QGIS deletes as it closes."""
    folder = Path(QgsProcessingUtils.tempFolder())

    def is_temporary(layer: QgsMapLayer) -> bool:
        path = file_of(layer.source())
        return layer.providerType() == "memory" or (path is not None and folder in path.parents)

    # From the top, so that the layers in use get the plain names.
    layers = dict.fromkeys(node.layer() for node in project.layerTreeRoot().findLayers())
    return [layer for layer in layers if kind_of(layer) and layer.isValid() and is_temporary(layer)]


def keep(layers: list[QgsMapLayer], folder: Path) -> None:
    """Move each layer, with its edits, to a new file in `folder`. It keeps its id and its style.

    Raises:
        OutputError: If one cannot be written. That one and the rest stay as they were.
    """
    for layer in layers:
        if isinstance(layer, QgsVectorLayer):
            save_edits(layer)
    for layer in layers:
        is_vector = isinstance(layer, QgsVectorLayer)
        path = _new_path(folder, kind_of(layer), ".gpkg" if is_vector else ".tif")
        if is_vector:
            source = copy_layer(layer, path)
        else:
            with atomic_path(path) as draft:
                shutil.copyfile(layer.source(), draft)
            source = str(path)
        layer.setDataSource(
            source, layer.name(), "ogr" if is_vector else "gdal", QgsDataProvider.ProviderOptions()
        )
        drop_stand_in(layer)
        temporal.restore(layer)
        layer.triggerRepaint()


def _new_path(folder: Path, stem: str, suffix: str) -> Path:
    names = itertools.chain([stem], (f"{stem}_{number}" for number in itertools.count(2)))
    path = next(itertools.filterfalse(Path.exists, (folder / f"{name}{suffix}" for name in names)))
    check_writable(path)
    return path
