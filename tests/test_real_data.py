"""Without the real clips a test skips, unless the project's own CI requires them."""

import pytest

from support.data import real_data


def test_missing_clips_skip_in_any_ci_but_ours(monkeypatch):
    monkeypatch.setenv("CI", "true")
    monkeypatch.delenv("ELSD_REQUIRE_DATA", raising=False)
    with pytest.raises(pytest.skip.Exception):
        real_data("no such clip")
    monkeypatch.setenv("ELSD_REQUIRE_DATA", "1")
    with pytest.raises((pytest.fail.Exception, pytest.skip.Exception)) as outcome:
        real_data("no such clip")
    assert outcome.type is pytest.fail.Exception
