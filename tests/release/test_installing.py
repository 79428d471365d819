"""The main job, run away from the checkout after each way of installing it."""

import json
import shutil
import sys
import zipfile

import numpy as np
import pytest
from osgeo import gdal, ogr

from elsd.plugin.language import read_messages
from support.release import (
    ROOT,
    build_zip,
    plugins_folder,
    repository_copy,
    run,
    user_environment,
)

FRAMES = 14
CARS = 2
# With QGIS and numba out of reach, as on a server; compiling would also take the tests' time.
API_JOB = """
import json, sys
sys.modules["qgis"] = sys.modules["numba"] = None
sys.path.insert(0, sys.argv[1])
import elsd.pipeline, rasterio
with rasterio.open(sys.argv[2]) as dataset:
    results = [elsd.pipeline.detect(source) for source in (sys.argv[2], dataset)]
print(json.dumps([elsd.__file__, [[len(r.detections), len(r.tracks)] for r in results]]))
"""


@pytest.fixture(scope="module")
def clip(tmp_path_factory):
    """A bright and a dark car, driving over textured ground."""
    random = np.random.default_rng(0)
    ground = np.kron(random.uniform(90, 150, (16, 24)), np.ones((4, 4)))
    path = tmp_path_factory.mktemp("clip") / "clip.tif"
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), 96, 64, FRAMES, gdal.GDT_Byte)
    dataset.SetGeoTransform((500000, 1, 0, 5000000, 0, -1))
    for index in range(FRAMES):
        frame = ground + random.normal(0, 1, ground.shape)
        frame[20:23, 20 + 3 * index : 25 + 3 * index] = 230
        frame[44:47, 70 - 3 * index : 75 - 3 * index] = 20
        dataset.GetRasterBand(index + 1).WriteArray(frame)
    return path


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    return repository_copy(tmp_path_factory.mktemp("repository"))


def qgis_process(home, *arguments, **environment):
    program = shutil.which("qgis_process.bin") or "qgis_process"
    return run(program, *arguments, cwd=home, env=user_environment(home, **environment))


def detect_through_qgis(home, clip, **environment):
    output = home / "cars.gpkg"
    arguments = ("run", "elsd:detect", "--", f"INPUT={clip}", f"OUTPUT={output}")
    printed = qgis_process(home, *arguments, **environment)
    dataset = ogr.Open(str(output))
    assert dataset.GetLayerByName("cars").GetFeatureCount() == CARS * FRAMES
    assert output.with_suffix(".qml").is_file()
    return printed


def detect_through_python(site, clip):
    printed = run(sys.executable, "-c", API_JOB, site, clip, cwd=site.parent)
    file, counts = json.loads(printed)
    assert file == str(site / "elsd" / "__init__.py")
    assert counts == [[CARS * FRAMES, CARS]] * 2


def pip_install(requirement, site):
    run(
        sys.executable, "-m", "pip", "install", "--no-deps", "--no-compile", "-t", site, requirement
    )


def test_the_zip_runs_in_an_empty_profile(tmp_path, clip):
    zipfile.ZipFile(build_zip(tmp_path)).extractall(plugins_folder(tmp_path))
    qgis_process(tmp_path, "plugins", "enable", "elsd")
    detect_through_qgis(tmp_path, clip)


def test_without_scipy_the_plugin_loads_and_a_run_says_how_to_get_it(tmp_path, clip):
    zipfile.ZipFile(build_zip(tmp_path)).extractall(plugins_folder(tmp_path))
    (tmp_path / "scipy.py").write_text("raise ModuleNotFoundError('No scipy', name='scipy')")
    qgis_process(tmp_path, "plugins", "enable", "elsd", PYTHONPATH=str(tmp_path))
    with pytest.raises(AssertionError, match=r"(?s)needs the Python package scipy.*install"):
        detect_through_qgis(tmp_path, clip, PYTHONPATH=str(tmp_path))


def test_a_clone_runs_under_any_name_and_speaks_spanish(tmp_path, clip, repository):
    run("git", "clone", repository, plugins_folder(tmp_path) / "e-lsd-main")
    qgis_process(tmp_path, "plugins", "enable", "e-lsd-main")
    printed = detect_through_qgis(tmp_path, clip, LANG="es_ES.UTF-8", LC_CTYPE="C.UTF-8")
    spanish = read_messages(ROOT / "i18n" / "elsd_es.ts")
    summary = spanish["Detections: {count}. Tracks: {tracks}."]
    assert summary.format(count=CARS * FRAMES, tracks=CARS) in printed


def test_the_wheel_runs_without_qgis(tmp_path, clip, repository):
    run(sys.executable, "-m", "build", "--wheel", "--outdir", tmp_path, repository, cwd=tmp_path)
    pip_install(next(tmp_path.glob("elsd-*.whl")), tmp_path / "site")
    detect_through_python(tmp_path / "site", clip)
    installed = tmp_path / "site" / "elsd"
    assert {path.relative_to(installed) for path in installed.rglob("*.py")} == {
        path.relative_to(repository)
        for init in repository.glob("*/__init__.py")
        if init.parent.name not in ("plugin", "algorithms", "qgis_support")
        for path in (*init.parent.rglob("*.py"), repository / "__init__.py")
    }


def test_pip_installs_from_git(tmp_path, clip, repository):
    pip_install(f"git+{repository.as_uri()}", tmp_path / "site")
    detect_through_python(tmp_path / "site", clip)
