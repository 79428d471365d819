"""Keeps the CRSs that a background run builds alive after its thread has gone.

QGIS caches every CRS. When a thread ends, which Qt makes an idle one do after 30 s, QGIS empties
each cached CRS that was first built in that thread, along with all its copies: a layer's, the
project's, a transform's. A run builds many unawares, whenever it opens a file or a sink. A CRS that
has left the cache is not touched, so the cache is cleared after each step of a background run.

The cache is then filled again from the main thread, or the next background run of any other tool
would be the first to build the CRSs in use, and lose them in turn.
"""

from __future__ import annotations

import threading
from functools import wraps
from typing import Any, Callable, TypeVar, cast

from qgis.core import QgsApplication, QgsCoordinateReferenceSystem, QgsProject, QgsTask
from qgis.PyQt.QtCore import QThread

_Step = TypeVar("_Step", bound=Callable[..., Any])
_ran_in_background = threading.Event()


def keeps_crs(step: _Step) -> _Step:
    """Decorate a step of an algorithm. In a model, all three steps can run in a worker thread."""

    @wraps(step)
    def guarded(*arguments: Any) -> Any:
        try:
            return step(*arguments)
        finally:
            if QThread.currentThread() != QgsApplication.instance().thread():
                QgsCoordinateReferenceSystem.invalidateCache()
                _ran_in_background.set()

    return cast(_Step, guarded)


def watch_tasks() -> None:
    """Refill the cache whenever a task ends in which one of our algorithms may have run."""
    QgsApplication.taskManager().statusChanged.connect(_task_changed)


def unwatch_tasks() -> None:
    """Undo `watch_tasks`."""
    QgsApplication.taskManager().statusChanged.disconnect(_task_changed)


def _task_changed(task_id: int, status: int) -> None:
    has_ended = status in (QgsTask.TaskStatus.Complete, QgsTask.TaskStatus.Terminated)
    if not (has_ended and _ran_in_background.is_set()):
        return
    if not any(task.isActive() for task in QgsApplication.taskManager().activeTasks()):
        _ran_in_background.clear()
    # Again, since other tools can follow ours in a model.
    QgsCoordinateReferenceSystem.invalidateCache()
    project = QgsProject.instance()
    in_use = [project.crs(), *(layer.crs() for layer in project.mapLayers().values())]
    for crs in [QgsCoordinateReferenceSystem("EPSG:4326"), *in_use]:
        if crs.isValid():
            # Spelt as a temporary layer's source spells it, since that text is the cache's key.
            wkt = crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED)
            QgsCoordinateReferenceSystem(crs.authid() or f"wkt:{wkt}")
