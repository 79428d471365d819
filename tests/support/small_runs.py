"""The smallest useful run of every algorithm, for tests that must hold for all of them."""

from qgis.core import QgsApplication

from .qgis import run
from .user_files import SAMPLE, write_line_and_zone

_EXTENSIONS = {"sink": ".gpkg", "rasterDestination": ".tif"}


def make_inputs(folder):
    """Write the files that the algorithms read, and give each one's input parameters by name."""
    clip, truth, tracks = folder / "clip.tif", folder / "truth.gpkg", folder / "tracks.gpkg"
    parts = {name: folder / f"{name}.tif" for name in ("BACKGROUND", "FOREGROUND", "RESIDUAL")}
    run("elsd:sample", **SAMPLE, OUTPUT=clip, TRUTH=truth)
    run("elsd:track", INPUT=truth, OUTPUT=tracks)
    run("elsd:decompose", FILE=clip, **parts)
    video, found = folder / "video.tif", folder / "found.gpkg"
    run("elsd:detect", FILE=clip, OUTPUT=found, COLOUR_FRAMES=video)
    run("elsd:snapshot", FILE=clip, OUTPUT=folder / "frame.tif")
    line, zone = write_line_and_zone(clip, folder)
    return {
        "buildstack": {"FILE": clip},
        "compare": {"FILE": clip, "TRUTH": truth, "METHODS": [0]},
        "decompose": {"FILE": clip},
        "detect": {"FILE": clip},
        "evaluate": {"INPUT": truth, "TRUTH": truth},
        "exportmot": {"INPUT": truth},
        "extract": parts,
        "flows": {"INPUT": line, "TRACKS": tracks},
        "georeference": {"INPUT": found, "VIDEO": video, "GEOREFERENCE": folder / "frame.tif"},
        "render": {"FILE": clip, "DETECTIONS": found, "WIDTH": 320},
        "sample": SAMPLE,
        "snapshot": {"FILE": clip},
        "speedmap": {"TRACKS": tracks},
        "track": {"INPUT": truth},
        "traffic": {"INPUT": zone, "TRACKS": tracks},
    }


def algorithm_names():
    """Without starting QGIS, so that tests can be listed by them."""
    from elsd.algorithms import ALGORITHMS

    return [algorithm().name() for algorithm in ALGORITHMS]


def every_output(name, folder):
    """A path in `folder` for each file that the algorithm can write."""
    algorithm = QgsApplication.processingRegistry().algorithmById(f"elsd:{name}")
    return {
        each.name(): folder
        / (
            each.name().lower()
            + (_EXTENSIONS.get(each.type()) or f".{each.defaultFileExtension()}")
        )
        for each in algorithm.destinationParameterDefinitions()
        if each.type() != "folderDestination"
    }
