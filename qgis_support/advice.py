"""How to install a package or ffmpeg, for the way QGIS was installed on this computer."""

from __future__ import annotations

import shlex
import sys
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..common.translation import tr

_DEBIAN_PACKAGES = ("scipy", "numba", "matplotlib", "distributed")
_CONDA_NAMES = {"spams-bin": "python-spams"}
_FFMPEG_COMMANDS = {
    "windows": "winget install Gyan.FFmpeg",
    "macos": "brew install ffmpeg",
    "conda": "conda install -c conda-forge ffmpeg",
    "debian": "sudo apt install ffmpeg",
    "fedora": "sudo dnf install ffmpeg-free",
}


class Advice(NamedTuple):
    """A sentence, and the command that it introduces (or "")."""

    text: str
    command: str


def this_system() -> str:
    """One of conda, windows, macos, flatpak, debian, fedora and other."""
    if (Path(sys.prefix) / "conda-meta").is_dir():
        return "conda"
    if sys.platform in ("win32", "darwin"):
        return "windows" if sys.platform == "win32" else "macos"
    marks = {
        "flatpak": "/.flatpak-info",
        "debian": "/etc/debian_version",
        "fedora": "/etc/fedora-release",
    }
    return next((system for system, mark in marks.items() if Path(mark).exists()), "other")


def for_package(package: str, system: str) -> Advice:
    """How to give QGIS's Python the package that PyPI calls `package`."""
    in_terminal = tr("Run this in a terminal, then restart QGIS:")
    # QGIS and GDAL are built against this numpy, so pip must not replace it.
    install = f"install --user {package} numpy=={np.__version__}"
    if system == "windows":
        text = tr("Run this in the OSGeo4W Shell, from the Start menu, then restart QGIS:")
        return Advice(text, f"python -m pip {install}")
    if system == "conda":
        command = f"conda install -c conda-forge {_CONDA_NAMES.get(package, package)}"
    elif system == "macos":
        command = f"{shlex.quote(_bundled_python())} -m pip {install}"
    elif system == "flatpak":
        command = f"flatpak run --command=pip3 org.qgis.qgis {install}"
    elif system == "debian" and package in _DEBIAN_PACKAGES:
        command = f"sudo apt install python3-{package}"
    elif system == "fedora" and package in ("scipy", "matplotlib"):
        command = f"sudo dnf install python3-{package}"
    else:
        # As a variable, the option is ignored by a pip too old to know it.
        command = f"PIP_BREAK_SYSTEM_PACKAGES=1 /usr/bin/python3 -m pip {install}"
    return Advice(in_terminal, command)


def for_ffmpeg(system: str) -> Advice:
    """How to get the program ffmpeg."""
    if system in _FFMPEG_COMMANDS:
        return Advice(tr("Run this in a terminal, then restart QGIS:"), _FFMPEG_COMMANDS[system])
    return Advice(tr("Get it from ffmpeg.org, and give its path in the Processing options."), "")


def _bundled_python() -> str:
    """The Python inside QGIS.app, where `sys.executable` is QGIS itself."""
    folder = Path(sys.executable).parent
    candidates = (folder / "bin" / "python3", folder / "python", Path(sys.prefix, "bin", "python3"))
    return str(next((path for path in candidates if path.is_file()), "python3"))
