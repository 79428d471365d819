import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from elsd.traffic.in_view import describe_in_view, parse_in_view
from elsd.traffic.rates import hourly_rates


@pytest.mark.parametrize("true_rate", [300, 2000, 20_000])
@pytest.mark.parametrize(
    ("seconds", "least"), [((5, 5, 5), 0.95), ((4, 5, 6), 0.95), ((2, 5, 12), 0.92)]
)
def test_the_interval_holds_the_true_rate(true_rate, seconds, least):
    """Each of many gates spans three lanes, which were in view for `seconds`."""
    gates, watched = 2000, np.array(seconds, float)
    seen = np.random.default_rng(5).poisson(true_rate / 3 * watched / 3600, (gates, 3))
    gate, lane = np.divmod(np.repeat(np.arange(seen.size), seen.ravel()), 3)
    rates = hourly_rates(gate, np.ones(len(gate)), watched[lane], np.full(gates, 5.0))
    assert rates["per_hour"].mean() == approx(true_rate, rel=0.1)
    holds = (rates["per_hour_low"] <= true_rate) & (true_rate <= rates["per_hour_high"])
    assert least <= holds.mean() < 1


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.lists(st.floats(0.5, 90), min_size=2, max_size=5))
def test_the_time_in_view_survives_as_text(corners):
    m = np.linspace(3, 11, 121)
    seconds = np.interp(m, np.linspace(3, 11, len(corners)), corners)
    text = describe_in_view(m, seconds, 100)
    assert len(text) <= 254
    assert np.interp(m, *parse_in_view(text).T) == approx(seconds, rel=0.012)
    assert describe_in_view(m, np.full(len(m), 100.0), 100) is None
