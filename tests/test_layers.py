"""The layout: small folders, and imports that run only downward and never in a cycle."""

import ast
import fnmatch
import graphlib
from collections import defaultdict

import pytest

from support.data import ROOT

LAYERS = [
    "plugin",
    "algorithms",
    "qgis_support",
    "pipeline",
    "traffic",
    "evaluation",
    "synthetic",
    "imagery",
    "geo",
    "detection",
    "solver",
    "common",
]
FORBIDDEN = {
    "qgis": LAYERS[3:],
    "processing": LAYERS[3:],
    "osgeo": ["detection", "solver", "common"],
    **dict.fromkeys(["PyQt5", "PyQt6", "rasterio", "multiprocessing", "pickle", "cv2"], LAYERS),
}
# Tasks travel to Dask's workers as pickles, as all that Dask sends does. None is ever stored.
ALLOWED = {("pipeline.tiles.cluster", "pickle"), ("pipeline.tiles.worker", "pickle")}
MOST_FILES = 22


def modules_in(root):
    """Each source file by its dotted name below `root`. A package is `package.__init__`."""
    files = (path for layer in LAYERS for path in sorted((root / layer).rglob("*.py")))
    return {".".join(path.relative_to(root).with_suffix("").parts): path for path in files}


def pattern_of(text):
    """A string or an f-string as a pattern, with * for each value that is filled in."""
    parts = text.values if isinstance(text, ast.JoinedStr) else [text]
    return "".join(part.value if isinstance(part, ast.Constant) else "*" for part in parts)


def names_imported(path):
    """What a file imports, also inside functions and by string. Relative names keep their dots."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            start = "." * node.level + (f"{node.module}." if node.module else "")
            yield from (start + alias.name for alias in node.names)
        elif isinstance(node, ast.Call) and ast.unparse(node.func).endswith("import_module"):
            name = pattern_of(node.args[0])
            # A worker on another machine knows our modules only by their full name.
            yield "/" + name.removeprefix("elsd.") if name.startswith("elsd.") else name


def own_modules(name, importer, modules):
    """The modules that a relative name, or one that starts at the root with /, stands for."""
    dots = len(name) - len(name.lstrip("."))
    parts = (importer.split(".")[:-dots] if dots else []) + name.lstrip("./").split(".")
    for length in (len(parts), len(parts) - 1):  # The last part may be a name inside a module.
        stem = ".".join(parts[:length])
        found = fnmatch.filter(modules, stem) or fnmatch.filter(modules, f"{stem}.__init__")
        if found:
            return found
    return [] if len(parts) == 1 else [f"{name}, which does not exist"]


def faults_in(root):
    """Every breach of the layout below `root`, in words."""
    modules, faults = modules_in(root), []
    folders = defaultdict(lambda: defaultdict(set))
    for importer, path in modules.items():
        layer = importer.partition(".")[0]
        for name in names_imported(path):
            package = name.partition(".")[0]
            is_forbidden = package == "elsd" or layer in FORBIDDEN.get(package, [])
            if is_forbidden and (importer, package) not in ALLOWED:
                faults.append(f"{importer} may not import {package}")
            for imported in own_modules(name, importer, modules) if name[0] in "./" else []:
                if imported not in modules:
                    faults.append(f"{importer} imports {imported}")
                elif imported.partition(".")[0] in LAYERS[: LAYERS.index(layer)]:
                    faults.append(f"{importer} imports upward: {imported}")
                elif imported != importer:
                    # In the deepest folder that holds both, one entry needs another.
                    ours, theirs = importer.split("."), imported.split(".")
                    depth = next(at for at, part in enumerate(ours) if part != theirs[at])
                    folders["/".join(ours[:depth])][ours[depth]].add(theirs[depth])
    for folder, needs in folders.items():
        try:
            graphlib.TopologicalSorter(needs).prepare()
        except graphlib.CycleError as error:
            faults.append(f"{folder}/ has a cycle: {' ← '.join(error.args[1])}")
    for folder in {path.parent for path in modules.values()}:
        if len(set(folder.glob("*.py")) - {folder / "__init__.py"}) > MOST_FILES:
            faults.append(f"{folder.relative_to(root)}/ has too many files")
        if not (folder / "__init__.py").exists():
            faults.append(f"{folder.relative_to(root)}/ has no __init__.py")
    return faults


def test_the_source_keeps_to_the_layout():
    assert {path.parent.name for path in ROOT.glob("*/__init__.py")} == set(LAYERS)
    faults = faults_in(ROOT)
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize(
    ("files", "fault"),
    [
        ({"geo/a/b/low": "from ....plugin import high", "plugin/high": ""}, "upward"),
        ({"geo/low": "import_module('elsd.plugin.high')", "plugin/high": ""}, "upward"),
        ({"geo/a/one": "from .two import x", "geo/a/two": "def f(): from . import one"}, "cycle"),
        ({"geo/one": "import_module(f'.t{x}', y)", "geo/two": "from .one import x"}, "cycle"),
        (
            {"geo/a/x": "from ..b import y", "geo/b/y": "", "geo/b/z": "from ..a import x"},
            "cycle",
        ),
        ({"geo/one": "import_module('elsd.geo.moved.away')"}, "does not exist"),
        ({"solver/a/one": "from osgeo import gdal"}, "may not import osgeo"),
        ({f"geo/a/file{number}": "" for number in range(MOST_FILES + 1)}, "too many files"),
    ],
)
def test_each_kind_of_breach_is_noticed(tmp_path, files, fault):
    for name, text in files.items():
        path = tmp_path / f"{name}.py"
        path.parent.mkdir(parents=True, exist_ok=True)
        (path.parent / "__init__.py").touch()
        path.write_text(text)
    assert any(fault in each for each in faults_in(tmp_path))
