"""Records a release's interface, and files that it writes, for tests/compatibility.

Run it once for each release, with that release importable as `elsd` (docs/release.md).
Every later version is tested against what it stores.
"""

from __future__ import annotations

import json
import shutil
import sys
import tempfile
import zipfile
from pathlib import Path

import elsd

TESTS = Path(__file__).resolve().parents[1] / "tests"
# Files of these names are kept, each with its style and other sidecars.
KEPT = {"sample", "truth", "stack", "background", "foreground", "residual", "detections", "tracks"}
KEPT |= {"line", "zone", "zone_counts"}


def main() -> None:
    sys.path.insert(0, str(TESTS))
    from support import interface, user_files
    from support.qgis import start_qgis

    target = TESTS / "compatibility" / elsd.__version__
    if target.exists():
        sys.exit(f"{target} exists. A release's record is never rewritten.")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch) / "files"
        folder.mkdir()
        start_qgis(Path(scratch) / "profile")
        user_files.run_every_algorithm(folder)
        shutil.copytree(Path(elsd.__file__).parent / "models", folder / "models")
        record = {
            "algorithms": interface.describe_algorithms(),
            "python": interface.describe_python(),
            "layers": {
                name: interface.describe_layer(folder / f"{name}.gpkg")
                for name in user_files.LAYERS
            },
        }
        target.mkdir(parents=True)
        text = json.dumps(record, indent=1, ensure_ascii=False)
        (target / "interface.json").write_text(text + "\n", encoding="utf-8")
        with zipfile.ZipFile(target / "files.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            for path in sorted(folder.rglob("*")):
                if path.is_file() and (path.parent != folder or path.name.split(".")[0] in KEPT):
                    archive.write(path, path.relative_to(folder))
    print(target)


if __name__ == "__main__":
    main()
