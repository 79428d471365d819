import sys

import numpy as np
import pytest
from qgis.core import QgsSettings

from elsd.common.errors import SetupError
from elsd.plugin.setup_dialog import setup_report
from elsd.qgis_support import advice, settings
from elsd.qgis_support.setup_check import findings, require_scipy

pytestmark = pytest.mark.usefixtures("qgis_app")


def test_what_is_installed_is_found():
    found = {finding.name: finding.found for finding in findings()}
    assert found["scipy"] == sys.modules["scipy"].__version__
    assert found["ffmpeg"].endswith("ffmpeg")
    assert "E-LSD is ready" in setup_report()


def test_without_scipy_both_the_check_and_a_run_say_how_to_get_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "scipy.ndimage", None)
    command = advice.for_package("scipy", advice.this_system()).command
    with pytest.raises(SetupError, match="scipy") as raised:
        require_scipy()
    assert command in str(raised.value)
    assert "cannot run" in setup_report() and command in setup_report()


def test_a_broken_package_is_told_from_an_absent_one(monkeypatch, tmp_path):
    (tmp_path / "distributed.py").write_text("raise ValueError('built for <b>another</b> numpy')")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "distributed", raising=False)
    monkeypatch.setitem(sys.modules, "spams", None)
    report = setup_report()
    assert "Not working" in report and "built for &lt;b&gt;another" in report
    assert "Not found" in report and "spams-bin" in report


def test_the_ffmpeg_option_is_used_and_a_wrong_one_is_named(tmp_path):
    key, wrong = "Processing/Configuration/ELSD_FFMPEG", str(tmp_path / "no ffmpeg")
    assert settings.ffmpeg_path() is None
    QgsSettings().setValue(key, f' "{wrong}" ')
    try:
        assert settings.ffmpeg_path() == wrong
        ffmpeg = next(finding for finding in findings() if finding.name == "ffmpeg")
    finally:
        QgsSettings().remove(key)
    assert ffmpeg.found is None and wrong in ffmpeg.problem


@pytest.mark.parametrize(
    "system", ["windows", "macos", "conda", "flatpak", "debian", "fedora", "other"]
)
def test_advice_never_lets_pip_replace_numpy(system):
    for package in ("scipy", "numba", "spams-bin"):
        command = advice.for_package(package, system).command
        assert package.partition("-")[0] in command
        assert "pip" not in command or f"numpy=={np.__version__}" in command
    assert "ffmpeg" in " ".join(advice.for_ffmpeg(system)).lower()
