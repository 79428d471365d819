"""The rules of the official QGIS plugin repository, held against the zip itself."""

import configparser
import subprocess
import sys
import zipfile
from pathlib import PurePosixPath

import pytest

import elsd
from support.release import ROOT, build_zip, run

REQUIRED = "name qgisMinimumVersion description about version author email repository tracker"


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    return build_zip(tmp_path_factory.mktemp("dist"))


@pytest.fixture(scope="module")
def plugin(archive):
    zipfile.ZipFile(archive).extractall(archive.parent)
    return archive.parent / "elsd"


def test_the_zip_is_one_small_folder_with_no_binaries(archive):
    assert archive.name == f"elsd-{elsd.__version__}.zip"
    assert archive.stat().st_size < 25_000_000
    files = [entry for entry in zipfile.ZipFile(archive).infolist() if not entry.is_dir()]
    for entry in files:
        path = PurePosixPath(entry.filename)
        assert path.parts[0] == "elsd"
        assert not any(part.startswith(".") or part == "__pycache__" for part in path.parts)
        allowed = (".py", ".txt", ".md", ".svg", ".png", ".gif", ".qm", ".model3")
        assert path.suffix in allowed or path.name == "LICENSE", path
        assert not (entry.external_attr >> 16) & 0o111, f"{path} is executable"
    assert "elsd/LICENSE" in [entry.filename for entry in files]


def test_the_zip_has_every_package(plugin):
    def packages(folder):
        return {path.parent.name for path in folder.glob("*/__init__.py")}

    assert packages(plugin) == packages(ROOT)


def test_the_metadata_is_complete(plugin):
    parser = configparser.ConfigParser()
    parser.read(plugin / "metadata.txt", encoding="utf-8")
    metadata = parser["general"]
    assert all(metadata[key] for key in REQUIRED.split())
    assert metadata["version"] == elsd.__version__
    assert metadata["qgisMaximumVersion"] == "4.99"
    assert metadata["hasProcessingProvider"] == "yes"
    assert (plugin / metadata["icon"]).is_file()
    for dependency in ("scipy", "ffmpeg", "numba", "matplotlib", "spams", "distributed"):
        assert dependency in metadata["about"]


def test_bandit_finds_nothing(plugin):
    run(sys.executable, "-m", "bandit", "--quiet", "--recursive", plugin)


def qt6_findings(*paths):
    command = [sys.executable, "-m", "flake8", "--isolated", "--jobs=1", "--select=QGS101"]
    command[-1] += ",QGS102,QGS103,QGS104,QGS107,QGS4"
    done = subprocess.run([*command, *map(str, paths)], capture_output=True, text=True)
    assert done.returncode == bool(done.stdout), done.stderr
    return done.stdout.splitlines()


def test_only_the_compatibility_module_is_written_for_qt5(plugin, tmp_path):
    (tmp_path / "old.py").write_text("from qgis.PyQt.QtCore import QRegExp\n")
    assert qt6_findings(tmp_path / "old.py"), "flake8-qgis is not running"
    findings = qt6_findings(plugin)
    assert [line for line in findings if "qgis_support/compat.py" not in line] == []
