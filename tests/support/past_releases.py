"""What scripts/record_release.py stored of each release."""

import json
import zipfile

from .data import ROOT

_FOLDER = ROOT / "tests" / "compatibility"
RELEASES = sorted(path.parent.name for path in _FOLDER.glob("*/interface.json"))
assert RELEASES


def released_interface(release):
    return json.loads((_FOLDER / release / "interface.json").read_text(encoding="utf-8"))


def unpack_files(release, folder):
    with zipfile.ZipFile(_FOLDER / release / "files.zip") as archive:
        archive.extractall(folder)
    return folder
