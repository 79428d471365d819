"""Follows docs/tutorial.md inside the QGIS window. test_tutorial.py judges what it saw."""

import hashlib
import itertools
import os
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from qgis.core import QgsApplication, QgsProject, QgsWkbTypes
from qgis.PyQt.QtCore import QEvent, QObject, Qt, QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QComboBox, QMenu, QTableView, QTextBrowser

sys.path.append(str(Path(__file__).parents[1]))
from support import gates

CTRL = Qt.KeyboardModifier.ControlModifier
# Qt retires an idle thread after 30 s, and QGIS then empties the CRSs that it built.
READING_SECONDS = 40


def main(window, archive, video, points, vehicles):
    window.widget("Browser").hide()
    window.install(archive)
    window.choose("elsdSetup")
    setup = window.dialog("QDialog")
    seen = {"setup": setup.findChild(QTextBrowser).toPlainText()}
    setup.close()
    seen["menu"] = [action.text() for action in window.main.findChild(QMenu, "elsdMenu").actions()]
    seen["sample"] = try_the_sample(window)
    # Each vehicle's true place on the map, by frame.
    vehicles = [{int(frame): complex(x, y) for frame, x, y in rows} for rows in vehicles]
    seen["own"] = from_your_own_video(window, video, points)
    seen["watch"] = watch(window)
    pair, through = two_gates(vehicles)
    seen["correct"] = correct(window, through)
    seen["hand_on"] = hand_on(window, pair, vehicles)
    return seen


# Try the sample


def try_the_sample(window):
    window.choose("elsdSample")
    window.run_dialog()
    seen = {"tree": tree()}
    window.pause(READING_SECONDS)
    main_thread = QgsApplication.instance().thread()
    seen["crs"] = [each.crs().toWkt()[:40] for each in (QgsProject.instance(), *window.layers())]
    seen["in_other_threads"] = [
        layer.name()
        for layer in window.layers()
        for part in (layer, layer.dataProvider(), *layer.findChildren(QObject))
        if part.thread() != main_thread
    ]
    window.click("elsdPlayPause")
    window.wait_for(lambda: window.widget("elsdFrame").value() >= 25, "playing")
    window.click("elsdPlayPause")

    paths = true_paths(window.output("truth"))
    gate = max(
        gates.clear_gates(paths), key=lambda g: sum(abs(gates.crossing(g, p)) for p in paths)
    )
    lines = draw_lines(window, [gate])
    (drawn,) = ends_of(window, lines)
    seen["true_crossings"] = [gates.crossing(drawn, path) for path in paths]
    window.run_dialog("elsdTraffic")
    seen["counted"] = rows(window.output("traffic"), "vehicles", "to_right", "to_left")
    window.screenshot("counted")

    window.run_dialog("elsdEvaluate")
    seen["outcomes"] = [row[0] for row in rows(window.output("matches"), "outcome")]
    window.screenshot("evaluated")

    sample = next(layer for layer in window.layers() if layer.name() == "Sample video").source()
    run_model(window, "video_to_traffic", FILE=sample, LINES=lines)
    seen["model_counted"] = rows(window.output("traffic"), "vehicles", "to_right", "to_left")
    run_model(window, "detect_and_evaluate", FILE=sample, TRUTH=window.output("truth"))
    seen["model_outcomes"] = [row[0] for row in rows(window.output("matches"), "outcome")]
    seen["kinds"] = [layer.customProperty("elsd/kind") for layer in window.layers()]
    return seen


def true_paths(truth):
    paths = {}
    for feature in sorted(truth.getFeatures(), key=lambda feature: feature["frame"]):
        centre = feature.geometry().centroid().asPoint()
        paths.setdefault(feature["track_id"], []).append(complex(centre.x(), centre.y()))
    return [np.array(path) for path in paths.values()]


def draw_lines(window, lines):
    """With New Temporary Scratch Layer and Add Line Feature. The edits stay unsaved."""

    def choose_lines(dialog):
        kinds = dialog.findChild(QComboBox, "mGeometryTypeBox")
        kinds.setCurrentIndex(kinds.findText("LineString", Qt.MatchFlag.MatchStartsWith))
        dialog.accept()

    window.answer = choose_lines
    window.choose("mActionNewMemoryLayer")
    layer = window.iface.activeLayer()
    assert layer.geometryType() == QgsWkbTypes.GeometryType.LineGeometry
    window.iface.actionAddFeature().trigger()
    for start, end in lines:
        window.click_map(start.real, start.imag)
        window.click_map(end.real, end.imag)
        window.click_map(end.real, end.imag, Qt.MouseButton.RightButton)
    assert layer.featureCount() == len(lines)
    return layer


def ends_of(window, lines):
    """Where on the map the clicks fell. The layer may be in degrees: that is QGIS's default."""
    to_map = window.canvas.mapSettings().layerToMapCoordinates
    ends = [feature.geometry().asPolyline() for feature in lines.getFeatures()]
    return [[complex(*to_map(lines, end)) for end in pair] for pair in ends]


def run_model(window, name, **values):
    window.choose(f"elsd{name}")
    designer = window.dialog("ModelerDialog")
    window.screenshot(name, designer)
    window.answer = lambda dialog: window.run_dialog(**values)
    designer.actionRun().trigger()
    window.pause(0.3)
    designer.setDirty(False)
    designer.close()


# From your own video


def from_your_own_video(window, video, points):
    window.run_dialog("elsdSnapshot", FILE=video, OUTPUT=Path("frame.tif").resolve())
    window.screenshot("snapshot")
    seen = {"snapshot": view(window, window.output("snapshot"))}
    window.run_dialog("elsdDetect")
    window.screenshot("detected")
    seen["detected"] = view(window, window.output("frames"))
    names = {"OUTPUT": "vehicles.gpkg", "TRACKS": "tracks.gpkg", "PLACED_VIDEO": "video.tif"}
    files = {output: Path(name).resolve() for output, name in names.items()}
    window.run_dialog("elsdGeoreference", GEOREFERENCE=points, **files)
    window.screenshot("georeferenced")
    seen["placed"] = view(window, window.output("frames"))
    seen["tree"] = tree()
    return seen


def view(window, picture):
    """What the window shows of a picture that has just arrived."""
    screen = window.map_pixels()
    height, width = screen.shape[:2]
    middle = screen[height * 2 // 5 : height * 3 // 5, width * 2 // 5 : width * 3 // 5]
    shown, whole = window.canvas.extent(), picture.extent()
    note = window.widget("elsdNote")
    return {
        "colour": middle.mean(axis=(0, 1)).tolist(),
        "fills": max(whole.width() / shown.width(), whole.height() / shown.height()),
        "in_view": shown.contains(whole.center()),
        "note": note.text() if note.isVisible() else "",
    }


def tree():
    root = QgsProject.instance().layerTreeRoot()
    return [
        [group.name(), group.isVisible(), [[n.name(), n.isVisible()] for n in group.children()]]
        for group in root.findGroups()
    ]


def watch(window):
    """Step through the clip, and then play it too fast on a busy computer."""
    window.iface.messageBar().clearWidgets()
    frame, video = window.widget("elsdFrame"), window.output("frames")
    stills, bands = [], []
    frame.setValue(1)
    for _ in range(frame.maximum()):
        window.map_pixels()
        window.pause()
        stills.append(on_screen(window))
        bands.append(video.renderer().usesBands()[:3])
        window.click("elsdNext")

    window.click("elsdWholeTracks")
    window.screenshot("whole tracks")
    whole = {"has_time": window.canvas.mapSettings().isTemporal(), "layers": tree()[0][2][:2]}
    frame.setValue(1)
    window.map_pixels()
    window.controller.setFramesPerSecond(100)
    camera = Camera(window)
    with busy_cores():
        window.canvas.viewport().update()
        window.pause(0.2)
        window.click("elsdPlayPause")
        window.wait_for(lambda: frame.value() == frame.maximum(), "the end of the clip")
        window.wait_for(lambda: not window.canvas.isDrawing(), "the map")
        window.pause(0.5)
    window.canvas.viewport().removeEventFilter(camera)
    played = [stills.index(each) + 1 if each in stills else None for each in camera.pictures]
    return {
        "whole": whole,
        "bands": bands,
        "played": [number for number, _ in itertools.groupby(played)],
    }


def on_screen(window):
    """A digest of the map's pixels on the X server, which have therefore really been painted."""
    viewport = window.canvas.viewport()
    corner = viewport.mapToGlobal(viewport.rect().topLeft())
    picture = QgsApplication.primaryScreen().grabWindow(
        0, corner.x(), corner.y(), viewport.width(), viewport.height()
    )
    image = picture.toImage()
    return hashlib.sha256(image.constBits().asstring(image.sizeInBytes())).hexdigest()


class Camera(QObject):
    """Looks at the screen after each time that the map is painted."""

    def __init__(self, window):
        super().__init__()
        self.pictures = []
        self._look = lambda: self.pictures.append(on_screen(window))
        window.canvas.viewport().installEventFilter(self)

    def eventFilter(self, watched, event):
        if event.type() == QEvent.Type.Paint:
            QTimer.singleShot(0, self._look)
        return False


@contextmanager
def busy_cores():
    command = ["timeout", "120", "sh", "-c", "while :; do :; done"]
    loads = [subprocess.Popen(command) for _ in os.sched_getaffinity(0)]
    try:
        yield
    finally:
        for load in loads:
            load.terminate()
            load.wait()


def two_gates(vehicles):
    """The pair of gates that most vehicles pass both of, and those vehicles."""
    paths = [np.array(list(vehicle.values())) for vehicle in vehicles]
    crossed = [
        (gate, {number for number, path in enumerate(paths) if gates.crossing(gate, path)})
        for gate in gates.clear_gates(paths)
    ]
    first, second = max(
        (
            (one, other)
            for one, other in itertools.combinations(crossed, 2)
            if abs(np.mean(one[0]) - np.mean(other[0])) > 20
        ),
        key=lambda pair: len(pair[0][1] & pair[1][1]),
    )
    return (first[0], second[0]), [vehicles[number] for number in first[1] & second[1]]


def correct(window, through):
    """Edit vehicles that pass both gates, and end with each as it truly is."""
    panel, frame = window.widget("elsdPanel"), window.widget("elsdFrame")
    listed, tracks = panel.findChild(QTableView), window.output("tracks")
    vehicle = max(through, key=len)
    numbers = sorted(vehicle)
    early, middle, late = (numbers[len(numbers) * quarter // 4] for quarter in (1, 2, 3))

    def pick(number, keys=Qt.KeyboardModifier.NoModifier):
        frame.setValue(number)
        window.click_map(vehicle[number].real, vehicle[number].imag, keys=keys)

    def state(name):
        window.screenshot(name)
        chosen = [row.track for row in listed.chosen]
        figures = rows(tracks, "track_id", "first_frame", "last_frame", "mean_speed_ms")
        return {
            "count": len(figures),
            "listed": len(listed.rows),
            "chosen": [row[1:] for row in figures if row[0] in chosen],
        }

    seen = {"confidences": [row.confidence for row in listed.rows], "middle": middle}
    seen["true_frames"] = [numbers[0], numbers[-1]]
    seen["true_step_m"] = abs(vehicle[numbers[1]] - vehicle[numbers[0]])
    window.click("elsdPick")
    pick(middle)
    seen["before"] = state("chosen")
    window.click("elsdSplit")
    seen["split"] = state("split")
    pick(early)
    pick(late, CTRL)
    window.click("elsdJoin")
    seen["joined"] = state("joined")
    window.click("elsdDelete")
    seen["deleted"] = state("deleted")

    frame.setValue(numbers[0])
    window.click("elsdAdd")
    clicked = 0
    while clicked < numbers[-1]:
        frame.setValue(clicked := min(frame.value(), numbers[-1]))
        window.click_map(vehicle[clicked].real, vehicle[clicked].imag)
    window.screenshot("adding")
    window.click_map(vehicle[clicked].real, vehicle[clicked].imag, Qt.MouseButton.RightButton)
    seen["added"] = state("added")

    whole_map = window.canvas.extent()
    listed.scrollToTop()
    place = listed.visualRect(listed.model().index(0, 0)).center()
    QTest.mouseClick(listed.viewport(), Qt.MouseButton.LeftButton, pos=place)
    centre = complex(*window.canvas.center())
    nearest = min(
        abs(each[frame.value()] - centre) for each in detected(window) if frame.value() in each
    )
    seen["went_to"] = {**state("least confident"), "frame": frame.value(), "off_centre_m": nearest}
    window.click("elsdDelete")
    seen["deleted_again"] = state("deleted again")
    window.click("elsdUndo")
    seen["undone"] = state("undone")
    window.click("elsdSave")
    seen["status"] = window.widget("elsdStatus").text()
    seen["saved"] = rows(tracks, "track_id", "first_frame", "last_frame")
    window.canvas.setExtent(whole_map)
    window.canvas.refresh()
    return seen


def detected(window):
    places = {}
    for feature in window.output("detections").getFeatures():
        centre = complex(*feature.geometry().centroid().asPoint())
        places.setdefault(feature["track_id"], {})[feature["frame"]] = centre
    return places.values()


def hand_on(window, pair, vehicles):
    lines = draw_lines(window, pair)
    drawn = ends_of(window, lines)
    paths = [np.array(list(vehicle.values())) for vehicle in vehicles]
    seen = {"true_crossings": [[gates.crossing(gate, path) for gate in drawn] for path in paths]}
    window.run_dialog("elsdFlows", REPORT=Path("flows.html").resolve())
    seen["flows"] = rows(window.output("flows"), "vehicles")
    seen["crossings"] = window.output("crossings").featureCount()
    window.screenshot("flows")
    window.run_dialog("elsdSpeedmap")
    window.screenshot("speed map")
    window.run_dialog("elsdRender", OUTPUT=Path("film.mp4").resolve())

    seen["messages"] = [item.text() for item in window.iface.messageBar().items()]
    window.iface.messageBar().clearWidgets()

    project = QgsProject.instance()
    window.widget("elsdFrame").setValue(1)
    window.choose("elsdReview")
    window.click("elsdWholeTracks")
    project.write("tutorial.qgz")
    seen["before_keeping"] = contents(window)
    window.screenshot("saved")
    window.click("elsdKeep")
    seen["after_keeping"] = [item.text() for item in window.iface.messageBar().items()]
    project.clear()
    window.pause(0.3)
    seen["closed"] = window.widget("elsdResult").count()
    project.read("tutorial.qgz")
    window.pause(0.5)
    window.choose("elsdReview")
    window.click("elsdWholeTracks")
    for _ in range(4):
        window.click("elsdNext")
    window.screenshot("reopened")
    seen["kept"] = contents(window)
    ours = [layer for layer in window.layers() if layer.customProperty("elsd/kind")]
    seen["files"] = [layer.source().partition("|")[0] for layer in ours]
    video = window.output("frames")
    listed = window.widget("elsdPanel").findChild(QTableView).rows
    seen["reopened"] = {
        **view(window, video),
        "has_rings": window.output("detections") in window.canvas.layers(),
        "frame": window.widget("elsdFrame").value(),
        "bands": video.renderer().usesBands()[:3],
        "tracks": sorted([row.track, row.first_frame, row.last_frame] for row in listed),
    }
    return seen


def contents(window):
    """Of each of the plugin's layers: its kind, CRS, number of features or bands, and style."""
    return [
        [
            layer.customProperty("elsd/kind"),
            layer.crs().authid(),
            layer.bandCount() if hasattr(layer, "bandCount") else layer.featureCount(),
            layer.renderer().type(),
            layer.temporalProperties().isActive(),
        ]
        for layer in window.layers()
        if layer.customProperty("elsd/kind")
    ]


def rows(layer, *names):
    return sorted([feature[name] for name in names] for feature in layer.getFeatures())
