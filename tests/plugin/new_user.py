"""Clocks, files, batches, languages and reloading, in the window. test_window.py judges it."""

import gc
import sys
from pathlib import Path

import numpy as np
import qgis.utils
from osgeo import gdal
from qgis import processing
from qgis.core import (
    QgsApplication,
    QgsProcessingContext,
    QgsProject,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)
from qgis.PyQt.QtWidgets import QAction, QDockWidget, QTextEdit
from scipy import ndimage

RING_RADIUS_MM = 1.8


def main(window, archive):
    seen = {}
    before = footprint(window)
    window.install(archive)
    seen["installed_in"] = sys.modules["elsd"].__file__

    window.choose("elsdSample")
    window.run_dialog()
    seen["sample"] = step_through(window, steps=(0, 1, 2, 17))
    window.press("Rewind to start")
    window.press("Play")
    window.wait_for(lambda: window.controller.currentFrameNumber() >= 3, "playing")
    window.controller.pause()
    seen["restyled"] = restyle(window)

    frames = split_into_pictures(window.output("frames").source(), Path("pictures").resolve())
    seen["no_clock"] = run_detect(window, FOLDER=frames)
    seen["30_fps"] = run_detect(
        window, FOLDER=frames, FIRST_FRAME=3, FRAME_RATE=30, START_TIME="2021-03-04T05:06:59.789"
    )
    QgsProject.instance().write("saved.qgz")
    QgsProject.instance().clear()
    QgsProject.instance().read("saved.qgz")
    window.pause(0.3)
    seen["reopened"] = step_through(window, steps=(0, 1, 8))

    seen["opened"] = open_files(window, "run1.gpkg", "run1_video.tif")
    seen["batch"] = run_batch(window, frames)
    QgsProject.instance().clear()
    installed = footprint(window)
    QgsApplication.setTranslation("es")
    qgis.utils.reloadPlugin("elsd")
    seen["spanish"] = run_with_no_frames(window)
    seen["footprints"] = {"before": before, "installed": installed, "reloaded": footprint(window)}
    qgis.utils.unloadPlugin("elsd")
    seen["footprints"]["unloaded"] = footprint(window)
    return seen


def restyle(window):
    """The frames on the screen once the detections have a plain style, with the same symbol."""
    window.controller.setCurrentFrameNumber(9)
    window.map_pixels()
    layer = window.output("detections")
    symbol = layer.renderer().rootRule().children()[0].symbol().clone()
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))
    layer.triggerRepaint()
    return frames_on_screen(window, window.map_pixels(), layer)


def run_detect(window, **parameters):
    QgsProject.instance().clear()
    name = f"run{len(list(Path().glob('run*.gpkg')))}"
    outputs = {"OUTPUT": f"{name}.gpkg", "FRAMES": f"{name}_video.tif"}
    outputs = {key: str(Path(file).resolve()) for key, file in outputs.items()}
    processing.runAndLoadResults("elsd:detect", {**parameters, **outputs})
    window.pause(0.3)
    complaints = [item.text() for item in window.iface.messageBar().items()]
    assert not any("transform" in text for text in complaints), complaints
    # Adding any layer makes the controller work out its range again.
    QgsProject.instance().addMapLayer(QgsVectorLayer("LineString", "count lines", "memory"))
    return step_through(window, steps=(0, 1, 2, 3, 8))


def open_files(window, detections, video):
    QgsProject.instance().clear()
    window.iface.addVectorLayer(str(Path(detections).resolve()), "detections", "ogr")
    window.iface.addRasterLayer(str(Path(video).resolve()), "video", "gdal")
    window.pause(0.3)
    return step_through(window, steps=(0, 1))


def run_batch(window, frames):
    from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog

    QgsProject.instance().clear()
    algorithm = QgsApplication.processingRegistry().createAlgorithmById("elsd:detect")
    dialog = BatchAlgorithmDialog(algorithm, parent=window.main)
    dialog.show()
    panel = dialog.mainWidget()
    panel.addRow()
    panel.checkLoadLayersOnCompletion.setChecked(True)
    for row, last in enumerate((10, 12)):
        for name, value in {"FOLDER": frames, "LAST_FRAME": last}.items():
            wrapper = panel.wrappers[row][panel.parameter_to_column[name]]
            wrapper.setParameterValue(value, QgsProcessingContext())
        output = panel.tblParameters.cellWidget(row + 1, panel.parameter_to_column["OUTPUT"])
        output.setValue(str(Path(f"batch{row}.gpkg").resolve()))
    dialog.runButton().click()
    window.wait_for(lambda: len(window.layers()) >= 2, "the batch")
    dialog.close()
    return sorted(
        [layer.customProperty("elsd/kind"), layer.maximumValue(layer.fields().indexOf("frame"))]
        for layer in window.layers()
    )


def run_with_no_frames(window):
    Path("empty").mkdir()
    window.choose("elsdDetect")
    dialog = window.dialog("AlgorithmDialog")
    dialog.setParameters({"FOLDER": str(Path("empty").resolve())})
    dialog.runButton().click()
    window.wait_for(lambda: not dialog.cancelButton().isEnabled(), "the error")
    window.pause()
    log = dialog.findChild(QTextEdit, "txtLog")
    seen = {"title": dialog.windowTitle(), "log": log.toPlainText()}
    dialog.close()
    return seen


def split_into_pictures(video, folder):
    folder.mkdir()
    for band in range(1, 17):
        gdal.Translate(
            str(folder / f"{band}.png"),
            video,
            bandList=[band],
            outputType=gdal.GDT_Byte,
            noData="none",
            srcWin=(10, 100, 240, 140),
        )
    for sidecar in folder.glob("*.xml"):
        sidecar.unlink()
    return str(folder)


def step_through(window, steps):
    """Press Next up to each of `steps`, and then Last, and look at the screen each time."""
    detections, video = window.output("detections"), window.output("frames")
    window.canvas.setExtent(video.extent().scaled(1.1))
    window.canvas.refresh()
    window.press("Rewind to start")
    views = {}
    for step in range(max(steps) + 1):
        if step in steps:
            views[step] = look(window, detections, video)
        window.press("Go to next frame")
    window.press("Fast forward to end")
    views[window.controller.currentFrameNumber()] = look(window, detections, video)
    return {
        "views": views,
        "steps": window.controller.totalFrameCount(),
        "bands": video.bandCount(),
        "step_ms": 1000 * window.controller.frameDuration().seconds(),
        "start_ms": window.controller.temporalExtents().begin().toMSecsSinceEpoch(),
    }


def look(window, detections, video):
    screen = window.map_pixels()
    return {
        "frames": frames_on_screen(window, screen, detections),
        "band": band_on_screen(window, screen, video),
    }


def frames_on_screen(window, screen, detections):
    """The frames whose detections explain the yellow on the screen, no more and no less."""
    yellow = np.abs(screen - (255, 225, 25)).sum(axis=2) < 70
    if not yellow.any():
        return []
    to_yellow = ndimage.distance_transform_edt(~yellow)
    to_screen = window.canvas.getCoordinateTransform().transform
    by_frame = {}
    for feature in detections.getFeatures():
        shape = feature.geometry()
        box, centre = shape.boundingBox(), to_screen(shape.centroid().asPoint())
        size = np.hypot(box.width(), box.height()) / window.canvas.mapUnitsPerPixel()
        by_frame.setdefault(feature["frame"], []).append((centre.x(), centre.y(), size))
    rows, columns = np.nonzero(yellow)
    radius = RING_RADIUS_MM * window.canvas.mapSettings().outputDpi() / 25.4
    ring = radius * np.exp(2j * np.pi * np.arange(12) / 12)[:, None]
    frames = []
    for frame, found in by_frame.items():
        x, y, size = np.array(found).T
        distance = np.hypot(columns[:, None] - x, rows[:, None] - y)
        nothing_else = (distance <= np.maximum(radius, size) + 2).any(axis=1).all()
        gaps = to_yellow[(y + ring.imag).astype(int), (x + ring.real).astype(int)]
        if nothing_else and gaps.max() <= 1.5:
            frames.append(frame)
    return frames


def band_on_screen(window, screen, video):
    """The band that is most like the grey pixels on the screen."""
    bands = gdal.Open(video.source()).ReadAsArray()
    shown, whole = window.canvas.extent(), video.extent()
    rows, columns = np.nonzero(np.ptp(screen, axis=2) == 0)
    unit = window.canvas.mapUnitsPerPixel()
    x = (shown.xMinimum() + (columns + 0.5) * unit - whole.xMinimum()) / whole.width()
    y = (whole.yMaximum() - shown.yMaximum() + (rows + 0.5) * unit) / whole.height()
    inside = np.flatnonzero((np.abs(x - 0.5) < 0.45) & (np.abs(y - 0.5) < 0.45))[::3]
    values = bands[
        :, (y[inside] * video.height()).astype(int), (x[inside] * video.width()).astype(int)
    ]
    grey = screen[rows[inside], columns[inside], 0]
    return 1 + int(np.argmax([np.corrcoef(grey, band)[0, 1] for band in values]))


def footprint(window):
    """Everything in QGIS that the plugin adds to."""
    from processing.core.ProcessingConfig import ProcessingConfig

    for _ in range(3):  # deleting a menu only schedules the deletion of its slots
        window.pause()
    gc.collect()
    project, canvas = QgsProject.instance(), window.canvas
    return {
        "provider": QgsApplication.processingRegistry().providerById("elsd") is not None,
        "actions": sum(
            a.objectName().startswith("elsd") for a in window.main.findChildren(QAction)
        ),
        "options": sum(name.startswith("ELSD") for name in ProcessingConfig.settings),
        "objects": sum(type(o).__name__ in ("Player", "ReviewPanel") for o in gc.get_objects()),
        "panels": len(window.main.findChildren(QDockWidget, "elsdPanel")),
        "marks": len(canvas.scene().items()),
        "project_slots": project.receivers(project.layersAdded),
        "canvas_slots": canvas.receivers(canvas.temporalRangeChanged),
    }
