import json
import os
import time
from datetime import datetime, timedelta, timezone
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from qgis.core import (
    QgsFeature,
    QgsFeatureRequest,
    QgsInterval,
    QgsTemporalNavigationObject,
    QgsVectorLayer,
    QgsVectorLayerTemporalContext,
)

from elsd.qgis_support import compat, temporal
from elsd.qgis_support.timeline import Timeline

START = datetime(2021, 3, 4, 23, 59, 58, 789000, timezone.utc)


def frames(numbers, rate=None, start=None):
    seconds = [rate and (number - 1) / rate for number in numbers]
    return [
        SimpleNamespace(number=number, seconds=s, time=start and start + timedelta(seconds=s))
        for number, s in zip(numbers, seconds)
    ]


def controller_ranges(timeline):
    controller = QgsTemporalNavigationObject()
    controller.setTemporalExtents(temporal.time_range(timeline.start_msecs, timeline.end_msecs))
    controller.setFrameDuration(QgsInterval(timeline.step_msecs, compat.MILLISECONDS))
    return [controller.dateTimeRangeForFrameNumber(n) for n in range(controller.totalFrameCount())]


def timed_layer(timeline, rows, fields=("frame",)):
    layer = QgsVectorLayer("Point?" + "&".join(f"field={f}:integer" for f in fields), "", "memory")
    for row in rows:
        feature = QgsFeature(layer.fields())
        feature.setAttributes(list(row))
        layer.dataProvider().addFeature(feature)
    temporal.attach(layer, timeline)
    return layer


def shown(layer, time_range):
    context = QgsVectorLayerTemporalContext()
    context.setLayer(layer)
    test = layer.temporalProperties().createFilterString(context, time_range)
    return [f[0] for f in layer.getFeatures(QgsFeatureRequest().setFilterExpression(test))]


@given(
    first=st.integers(1, 4000),
    count=st.integers(3, 40),
    rate=st.sampled_from([None, 0.2, 6, 25, 29.97, 30, 60, 120]),
    dated=st.booleans(),
)
def test_each_step_shows_one_frame_and_its_band(qgis_app, first, count, rate, dated):
    numbers = range(first, first + count)
    timeline = Timeline.of(frames(numbers, rate, START if rate and dated else None))
    layer = timed_layer(timeline, zip(numbers))
    ranges = controller_ranges(timeline)
    assert [shown(layer, step) for step in ranges] == [[number] for number in numbers]
    bands = [timeline.band_before(step.end().toMSecsSinceEpoch()) for step in ranges]
    assert bands == list(range(1, count + 1))


@pytest.fixture
def far_time_zone():
    before = os.environ.get("TZ")
    os.environ["TZ"] = "XYZ-5:45"
    time.tzset()
    yield
    os.environ.pop("TZ") if before is None else os.environ.update(TZ=before)
    time.tzset()


def test_steps_do_not_drift_in_two_minutes_in_another_time_zone(qgis_app, far_time_zone):
    timeline = Timeline.of(frames(range(1, 3601), 30, START))
    layer = timed_layer(timeline, zip(range(3590, 3601)))
    ranges = controller_ranges(timeline)
    assert [shown(layer, step) for step in ranges[-3:]] == [[3598], [3599], [3600]]
    true_start = START + timedelta(seconds=3599 / 30)
    assert abs(ranges[-1].begin().toMSecsSinceEpoch() - 1000 * true_start.timestamp()) < 3


def test_a_track_shows_from_its_first_frame_to_its_last(qgis_app):
    timeline = Timeline.of(frames(range(1, 7), 30))
    layer = timed_layer(timeline, [(2, 4)], fields=("first_frame", "last_frame"))
    assert [len(shown(layer, step)) for step in controller_ranges(timeline)] == [0, 1, 1, 1, 0, 0]


def test_the_video_holds_its_band_over_a_gap_in_the_numbers():
    timeline = Timeline.of(frames([1, 2, 5], 10))
    ends = [timeline.start_msecs + 100 * step for step in range(1, 6)]
    assert [timeline.band_before(end) for end in ends] == [1, 2, 2, 2, 3]


def test_a_timeline_survives_saving():
    timeline = Timeline.of(frames([4, 5, 6], 30, START))
    assert Timeline.from_json(timeline.to_json()) == timeline


@pytest.mark.parametrize(
    "change", [{"version": 2}, {"numbers": []}, {"step_ms": 0}, {"start_ms": None}]
)
def test_a_newer_or_damaged_timeline_is_not_played(qgis_app, change):
    timeline = Timeline.of(frames([1, 2, 3]))
    layer = timed_layer(timeline, [])
    layer.setCustomProperty("elsd/timeline", json.dumps(json.loads(timeline.to_json()) | change))
    assert temporal.timeline_of(layer) is None
