"""Started by `qgis --code`: gives a script a user's hands and eyes, then reports and quits."""

import faulthandler
import json
import os
import runpy
import sys
import time
import traceback
from pathlib import Path

import numpy as np
from qgis.core import (
    QgsApplication,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
)
from qgis.PyQt.QtCore import QEvent, QEventLoop, QPoint, Qt, QTimer
from qgis.PyQt.QtGui import QImage
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import (
    QAbstractButton,
    QAction,
    QApplication,
    QDockWidget,
    QLabel,
    QTextEdit,
    QWidget,
)
from qgis.utils import iface

_NO_KEYS = Qt.KeyboardModifier.NoModifier


class Window:
    def __init__(self, errors):
        self.errors = errors
        self.answer = None  # called once, with the next dialog that blocks the window
        self.is_answering = False
        self.iface = iface
        self.main = iface.mainWindow()
        self.canvas = iface.mapCanvas()
        self.controller = self.canvas.temporalController()

    def pause(self, seconds=0.05):
        loop = QEventLoop()
        QTimer.singleShot(round(seconds * 1000), loop.quit)
        loop.exec()
        QgsApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def wait_for(self, condition, what, seconds=120):
        deadline = time.monotonic() + seconds
        while not (found := condition()):
            if self.errors or time.monotonic() > deadline:
                raise TimeoutError(what)
            self.pause()
        return found

    def install(self, archive):
        import pyplugin_installer

        pyplugin_installer.instance().installFromZipFile(archive)

    def choose(self, name):
        self.main.findChild(QAction, name).trigger()

    def dialog(self, class_name):
        def find():
            widgets = QApplication.topLevelWidgets()
            return [w for w in widgets if type(w).__name__ == class_name and w.isVisible()]

        return self.wait_for(find, class_name)[0]

    def run_dialog(self, action=None, **values):
        """Open a menu entry's dialog, change some values, press Run and close it. Gives its log."""
        if action:
            self.choose(action)
        dialog = self.dialog("AlgorithmDialog")
        self.fill(dialog, **values)
        self.screenshot(f"{dialog.algorithm().name()} dialog", dialog)
        finished = []
        dialog.algorithmFinished.connect(lambda successful, _: finished.append(successful))
        dialog.runButton().click()
        self.pause()
        self.wait_for(lambda: finished or not dialog.cancelButton().isEnabled(), "the run", 400)
        log = dialog.findChild(QTextEdit, "txtLog").toPlainText()
        assert finished == [True], log
        dialog.close()
        if not self.is_answering:  # whoever waits for the dialog must not find it deleted
            self.pause(0.3)
        return log

    def fill(self, dialog, **values):
        """Set some of a dialog's fields, and leave the others as they are."""
        panel, context = dialog.mainWidget(), QgsProcessingContext()
        context.setProject(QgsProject.instance())
        for name, value in values.items():
            if dialog.algorithm().parameterDefinition(name).isDestination() and value:
                value = QgsProcessingOutputLayerDefinition(str(value), QgsProject.instance())
            wrapper = panel.wrappers[name]
            wrapper.setParameterValue(str(value) if isinstance(value, Path) else value, context)

    def widget(self, name):
        return self.main.findChild(QWidget, name)

    def click(self, name):
        """Click a button of the plugin's panel, which must be within reach."""
        action = self.widget("elsdPanel").findChild(QAction, name)
        button = self.widget(name) if action is None else action.associatedWidgets()[0]
        assert button.isVisible() and button.isEnabled(), name
        place = QPoint(8, button.height() // 2)  # a tick box reacts only on its own part
        QTest.mouseClick(button, Qt.MouseButton.LeftButton, pos=place)
        self.pause()

    def click_map(self, x, y, button=Qt.MouseButton.LeftButton, keys=_NO_KEYS):
        """Click at a place given in the map's CRS."""
        pixel = self.canvas.getCoordinateTransform().transform(x, y)
        place = QPoint(round(pixel.x()), round(pixel.y()))
        assert self.canvas.viewport().rect().contains(place), "that place is not in view"
        QTest.mouseMove(self.canvas.viewport(), place)
        QTest.mouseClick(self.canvas.viewport(), button, keys, place)
        self.pause()

    def screenshot(self, name, widget=None):
        """Keep a picture of the window, if $ELSD_SCREENSHOTS names a folder for it."""
        if folder := os.environ.get("ELSD_SCREENSHOTS"):
            self.map_pixels()
            number = len(list(Path(folder).glob("*.png")))
            (widget or self.main).grab().save(f"{folder}/{number:02} {name}.png")

    def press(self, tooltip):
        """Click a button of the Temporal Controller."""
        panel = self.main.findChild(QDockWidget, "Temporal Controller")
        if not panel.isVisible():
            panel.show()
            self.pause(1)  # the map is drawn again half a second after its size changes
        buttons = [button for button in panel.findChildren(QAbstractButton) if button.isVisible()]
        {button.toolTip(): button for button in buttons}[tooltip].click()

    def layers(self):
        """From the top of the Layers panel."""
        return [node.layer() for node in QgsProject.instance().layerTreeRoot().findLayers()]

    def output(self, kind):
        """The highest of the plugin's layers of a kind, such as "tracks"; None if there is none."""
        return next((one for one in self.layers() if one.customProperty("elsd/kind") == kind), None)

    def map_pixels(self):
        """The map as it is on the screen once drawn, as (row, column, RGB)."""
        self.pause()
        self.wait_for(lambda: not self.canvas.isDrawing(), "the map")
        image = self.canvas.viewport().grab().toImage()
        image = image.convertToFormat(QImage.Format.Format_RGBA8888)
        pixels = np.frombuffer(image.constBits().asstring(image.sizeInBytes()), np.uint8)
        return pixels.reshape(image.height(), image.width(), 4)[..., :3].astype(int)

    def attend_to_questions(self):
        """Nothing should stop to ask, unless the script has left an answer."""
        box = QApplication.activeModalWidget()
        if box is None or self.is_answering:
            return
        answer, self.answer, self.is_answering = self.answer, None, True
        try:
            labels = [label.text() for label in box.findChildren(QLabel)]
            assert answer, f"QGIS asked: {box.windowTitle()} {labels}"
            answer(box)
        except BaseException:
            self.errors.append(traceback.format_exc())
            box.close()
        finally:
            self.is_answering = False


def drive():
    job = json.loads(os.environ["ELSD_JOB"])
    outcome = {"errors": [], "result": None}
    # An error in a slot would otherwise open a box that waits for a click.
    sys.excepthook = lambda *error: outcome["errors"].append(
        "".join(traceback.format_exception(*error))
    )
    faulthandler.enable(sys.__stderr__)
    faulthandler.dump_traceback_later(550, exit=True, file=sys.__stderr__)
    window = Window(outcome["errors"])
    watch = QTimer()
    watch.timeout.connect(window.attend_to_questions)
    watch.start(500)
    try:
        window.main.setGeometry(0, 0, 1400, 900)
        outcome["result"] = runpy.run_path(job["script"])["main"](window, **job["arguments"])
    except BaseException:
        outcome["errors"].append(traceback.format_exc())
    Path(job["report"]).write_text(json.dumps(outcome, default=repr))
    os._exit(0)  # quitting would ask about unsaved work


QTimer.singleShot(0, drive)
