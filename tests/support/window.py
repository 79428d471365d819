"""Runs a script inside the real QGIS window, under Xvfb."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

from support.release import run, user_environment

# A first start would otherwise ask the internet for news, updates and fonts.
_SETTINGS = r"""
[qgis]
checkVersion=false
[core]
NewsFeed\httpsfeedqgisorg\disabled=true
httpsfeedqgisorg\disabled=true
[fonts]
downloadMissingFonts=false
[app]
plugin_installer\checkOnStart=false
[plugin-manager]
automatically-check-for-updates=false
[migration]
fileVersion=2
settings=true
"""


def _without_network():
    """A command prefix that takes the network away, where this user is allowed to."""
    prefix = ["unshare", "--net"]
    allowed = subprocess.run([*prefix, "true"], capture_output=True).returncode == 0
    return prefix if allowed else []


def _qgis():
    """The QGIS program that belongs to this Python, and the variables that it needs."""
    if not (Path(sys.prefix) / "conda-meta").is_dir():
        return shutil.which("qgis.bin") or "qgis", {}
    prefixes = ("CONDA", "GDAL", "PROJ", "QGIS_PREFIX", "QT_PLUGIN")
    variables = {name: value for name, value in os.environ.items() if name.startswith(prefixes)}
    variables["PATH"] = f"{sys.prefix}/bin:/usr/bin:/bin"
    return f"{sys.prefix}/bin/qgis", variables


def run_in_window(script, home, arguments, **environment):
    """Call `main(window, **arguments)` of `script` in a new profile, and return its result."""
    settings = home / "profiles" / "default" / "QGIS" / "QGIS3.ini"
    settings.parent.mkdir(parents=True)
    settings.write_text(_SETTINGS)
    report = home / "report.json"
    job = {"script": str(script), "arguments": arguments, "report": str(report)}
    program, variables = _qgis()
    variables["QT_FONT_DPI"] = "96"  # a later QGIS would scale its pixels by the screen's 100 dpi
    variables.update(QT_QPA_PLATFORM="xcb", ELSD_JOB=json.dumps(job), **environment)
    if "ELSD_SCREENSHOTS" in os.environ:
        variables["ELSD_SCREENSHOTS"] = os.environ["ELSD_SCREENSHOTS"]
    run(
        *_without_network(),
        *("xvfb-run", "--auto-servernum", "--server-args=-screen 0 1400x900x24"),
        program,
        *("--nologo", "--noversioncheck", "--profiles-path", home),
        *("--code", Path(__file__).with_name("window_driver.py")),
        cwd=home,
        env=user_environment(home, **variables),
    )
    outcome = json.loads(report.read_text())
    assert not outcome["errors"], "\n".join(outcome["errors"])
    return outcome["result"]
