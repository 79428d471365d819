"""Where the real clips are. They are not part of the project."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
DATA = Path(os.environ.get("ELSD_DATA", ROOT.parent / "shared" / "data"))


def real_data(*parts):
    """A path inside the real data. Without it the test skips, or fails under `.ci/run`."""
    path = DATA.joinpath(*parts)
    if not path.exists():
        reason = f"real satellite data not found at {path}; see CONTRIBUTING.md"
        if os.environ.get("ELSD_REQUIRE_DATA"):
            pytest.fail(reason)
        pytest.skip(reason)
    return path
